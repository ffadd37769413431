# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa.report import findings, summary
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %%
page.finding(findings.target(page.model))
summary.answers(page)
