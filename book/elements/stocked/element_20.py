# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import programmes, scenarios
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_20", species, overrides, written_for="stocked")
model = page.model

# %%
options = programmes.levers(model)
outcomes = scenarios.each(options, analysis.reintroduction)
trajectories = scenarios.each(options, analysis.stocked_trajectories)

# %% magic_args="finding" language="prose"
# {{ say.stocking.recovery(model) }}

# %% language="prose"
# The target is a rate and not a number, so there is no year in which it is reached: a population
# either sustains itself once stocking ends or does not. What can be timed is how long each of the
# {{ link("element_19", "options") }} keeps wild adults in the lake. In {{ ref("medians") }} the
# height of a curve shows what stocking has built, and its final slope shows whether that will last.
# {{ ref("persistence") }} gives the last year in which the median run holds a wild adult.
#
# A median hides much. Half of the runs do better than these curves and half do worse, and the
# {{ link("element_15", "chance of success") }} is the better guide to a decision.

# %%
page.figure(
    "medians",
    stocking.median_figure(trajectories),
    f"Median number of wild adult {page.name} under each option.",
    alt="Median trajectories of wild adults on a logarithmic scale, by option.",
)
page.table(
    "persistence",
    stocking.persistence_table(trajectories, outcomes),
    "How long wild adults last in the median run, counted from the first release.",
)

# %%
page.end()
