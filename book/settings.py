# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Settings of the simulations

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.report.page import Page

page = Page("settings")

# %%
page.end()
