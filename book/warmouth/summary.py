# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Summary

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, summary, words
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %%
page.finding(f"""
    {findings.target(page.model)} {findings.other_targets(page.model)} Between catastrophes the
    simulated population {words.trend(analysis.yearly_growth(page.model).stochastic)}, and
    {page.link("element_12", "the target depends greatly on that trend")}.
""")

# %% [markdown]
# Warmouth (*Lepomis gulosus*) has been assessed as Endangered in Canada, where it lives in three
# isolated places. This part rebuilds the model of {cite:t}`warmouth`, here called the report. Its
# life history is borrowed from the United States, and it has no density dependence. Nobody knows
# how far the ages of one population share their good and bad years, so the report tries three
# levels of correlation. The chapters lead with the lowest, and assess harm at the highest, as the
# report does.

# %%
summary.answers(page)
