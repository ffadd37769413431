# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa.report import findings, summary
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %%
page.finding(f"{findings.target(page.model)} {findings.other_targets(page.model)}")

# %% [markdown]
# Lake Opeongo holds a large-bodied and a small-bodied form of Lake Whitefish (*Coregonus
# clupeaformis*), both assessed as Threatened. They may be two isolated populations, or two paths
# within one. This part rebuilds DFO's model {cite:p}`lakewhitefish`, here called the report, which
# covers both cases through the share $p$ of age-1 fish that become large-bodied. Only the
# large-bodied form has been counted, so the chapters lead with it. Nothing below shows that
# the small-bodied form is safe, or that it can bear any harm.

# %%
summary.answers(page)
