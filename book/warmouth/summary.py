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
from fishrpa.report import findings, summary
from fishrpa.report.page import Page

page = Page("summary", species, overrides)

# %%
page.finding(f"{findings.target(page.model)} {findings.other_targets(page.model)}")

# %% [markdown]
# Warmouth (*Lepomis gulosus*) has been assessed as Endangered in Canada, where it lives in three
# isolated places. This part rebuilds the model of {cite:t}`warmouth`, here called the report. Its
# life history is borrowed from the United States, and it has no density dependence. Nobody knows
# how far the ages of one population share their good and bad years, so the report tries three
# levels of correlation. It gives 6,302 to 383,291 adults, and 41 to 2,477 ha used by Warmouth
# alone. The answers below are for the lowest level, which is the least cautious, and areas are
# at the density of a whole fish community unless stated. Harm is assessed at the highest level, as
# in the report.

# %%
summary.answers(page)
