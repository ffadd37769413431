# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa.report import stocked_findings, summary
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %%
page.finding(stocked_findings.outlook(page.model))
summary.answers(page)
