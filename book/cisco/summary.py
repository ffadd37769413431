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
page.finding(
    f"{stocked_findings.outlook(page.model)} {stocked_findings.both_fertilities(page.model)}"
)

# %% [markdown]
# Could hatcheries bring Cisco (*Coregonus artedi*) back to Lake Erie? This part rebuilds the
# viability analysis of an unsigned working paper {cite:p}`cisco`, here called the report, whose 22
# models are our scenarios, under the same numbers. Growth and fecundity are borrowed from the other
# Great Lakes, and boom years follow {cite:t}`fielder2024`. Egg survival comes from an experiment in
# Lake Ontario, on existing and on improved substrate, and has not been measured in Lake Erie. The
# report is not a recovery potential assessment, so the mapping to elements is ours.
#
# The results below follow the authors' code {cite:p}`ciscocode`, in which parents must survive a
# further year to spawn. Their printed equation has no such term, and the advice on improved
# substrate turns on that difference.

# %%
summary.answers(page)
