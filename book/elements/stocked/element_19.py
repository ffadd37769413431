# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Effects of measures (element 19)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import programmes, scenarios
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_19", species, overrides, written_for="stocked")
model = page.model

# %%
options = programmes.levers(model)
outcomes = scenarios.each(options, analysis.reintroduction)
trajectories = scenarios.each(options, analysis.stocked_trajectories)

# %% magic_args="finding" language="prose"
# {{ say.stocking.measures(model) }}

# %% language="prose"
# A programme can release more fish, release them for longer, or improve the ground on which their
# eggs land. The sizes of the options in {{ ref("options") }} are **illustrative**.
#
# {% set planned, _, tenfold, longer = (outcomes.values() | list)[:4] %}
# {% if not model.density.acts %}
#   Without density dependence, more fish multiply every run by the same factor, and cannot change
#   the rate at which it grows or shrinks.
# {% endif %}
# With ten times the fish, the chance of extinction within {{ model.parameters.simulation.years }}
# years {{ say.phrases.shift(planned.extinction, tenfold.extinction) }}, and with longer stocking it
# {{ say.phrases.shift(planned.extinction, longer.extinction) }}. That chance is a poor measure of
# success. A declining population that starts larger, or later, may simply not have run out when the
# simulation stops. Only an option that raises λ changes where it is heading, and λ itself is
# measured over fewer years when stocking lasts longer, which gives the last stocked spawners more
# weight in it.

# %%
page.table(
    "options",
    stocking.lever_table(trajectories, outcomes),
    f"What each option buys for {page.name}. Adults are for the median run.",
)

# %%
page.end()
