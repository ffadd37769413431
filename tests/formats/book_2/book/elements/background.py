# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # The species and its data

# %% tags=["parameters"]
species = "reed_darter"
overrides = []

# %%
from fishrpa.report.page import Page

# All of this chapter is the species' own: book/SPECIES/background.notes.md
page = Page("background", species, overrides)
model = page.model

# %%
page.end()
