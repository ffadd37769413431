# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # General discussion

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.report.page import Page

page = Page("discussion")

# %%
page.end()
