# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # All comparisons with the reports

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.report.page import Page

page = Page("comparisons")

# %%
page.end()
