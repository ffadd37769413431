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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_20", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# Under each option, how long do wild adults persist, and how many are left at the end?
options = programmes.levers(model)
trajectories = scenarios.each(options, analysis.stocked_trajectories)
outcomes = scenarios.each(options, analysis.reintroduction)

# %% magic_args="finding" language="prose"
# {{ say.stocking.recovery(assessment) }}

# %% language="prose"
# {{ ref("persistence") }} gives how long wild adults persist under each
# {{ link("element_19", "option") }}, and {{ ref("medians") }} follows their numbers. The height of
# a curve reflects how many wild fish the releases produce, and its final slope shows whether those
# fish replace themselves.

# %%
page.figure(
    "medians",
    stocking.median_figure(trajectories),
    f"Median number of wild adult {page.name} under each option, on a logarithmic scale.",
    alt="Median trajectories of wild adults on a logarithmic scale, by option.",
)
page.table(
    "persistence",
    stocking.persistence_table(trajectories, outcomes),
    f"""Persistence of wild adult {page.name} in the median simulation under each option. Years are
    counted from the first release.""",
)

# %%
page.end()
