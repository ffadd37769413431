# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "perch"
overrides = []

# %%
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %% language="prose"
# See {{ link("element_12", "the targets") }} for {{ model.parameters.name }}.
