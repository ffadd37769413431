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

# %% [markdown]
# Pygmy Whitefish (*Prosopium coulterii*) in Lake Superior has been assessed as Threatened. This
# part rebuilds the model of {cite:t}`pygmy`, here called the report, from the growth data of
# {cite:t}`stewart2016` and the reproductive data of {cite:t}`eschmeyer1955`. The trawl surveys
# behind the report are not available, so its estimates of mortality, biomass and habitat are
# inputs, and its map is not redrawn. Those surveys show biomass falling since 2013. The report
# gives no rate, so we project the decline at an assumed one.

# %%
summary.answers(page)
