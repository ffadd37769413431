# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "perch"
overrides = []

# %%
from fishrpa.report.page import Page

page = Page("summary", species, overrides)
page.text(f"See {page.link('element_12', 'the targets')} for {page.name}.")
