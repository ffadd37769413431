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
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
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
# The target is a growth rate, so there is no year in which it is reached. We timed instead how long
# each {{ link("element_19", "option") }} keeps wild adults in the water ({{ ref("persistence") }}).
# In {{ ref("medians") }}, the height of a curve shows what stocking has built, and its final slope
# shows whether that will last.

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
    f"""How long wild adult {page.name} last in the median run under each option, in years from the
    first release.""",
)

# %%
page.end()
