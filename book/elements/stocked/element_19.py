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
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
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
# {% set planned, _, tenfold, longer = (outcomes.values() | list)[:4] %}
# {{ ref("options") }} compares the planned programme with options of **illustrative** size.
# {% if not model.density.acts
#   and (tenfold.long_term_growth_rate - planned.long_term_growth_rate) | abs < 0.001 %}
#   Without compensation, releasing more fish scales a run up and leaves its growth rate as it was.
# {% endif %}
# {% if tenfold.long_term_growth_rate < 1 and tenfold.extinction < planned.extinction - 0.01 %}
#   Ten times the fish do lower the chance of extinction within
#   {{ model.parameters.simulation.years }} years, from {{ planned.extinction | chance }} to
#   {{ tenfold.extinction | chance }}, but a declining population that starts larger has only
#   further to fall.
# {% endif %}
# {% if longer.long_term_growth_rate > planned.long_term_growth_rate + 0.005 %}
#   Longer stocking raises the median λ to {{ longer.long_term_growth_rate | fixed(3) }} without
#   changing any vital rate: λ is then measured over fewer years, in which the last stocked spawners
#   weigh more.
# {% endif %}

# %%
page.table(
    "options",
    stocking.lever_table(trajectories, outcomes),
    f"""Outcomes for wild {page.name} under each option, taken alone. Adults are medians over runs,
    and extinction is within {model.parameters.simulation.years} years.""",
)

# %%
page.end()
