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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_19", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# What would come of releasing more fish, stocking for longer, or improving the habitat?
options = programmes.levers(model)
outcomes = scenarios.each(options, analysis.reintroduction)
trajectories = scenarios.each(options, analysis.stocked_trajectories)

# Do more fish change the growth rate, or only put off the end?
planned, doubled, tenfold, longer, *on_improved_habitat = outcomes.values()
gain_from_numbers = tenfold.long_term_growth_rate - planned.long_term_growth_rate
numbers_only_scale = abs(gain_from_numbers) < 0.001 and not assessment.life_history.compensates
numbers_delay = tenfold.long_term_growth_rate < 1 and tenfold.extinction < planned.extinction - 0.01
longer_seems_better = longer.long_term_growth_rate > planned.long_term_growth_rate + 0.005

# %% magic_args="finding" language="prose"
# {{ say.stocking.measures(assessment) }}

# %% language="prose"
# {{ ref("options") }} compares the planned programme with several options, whose sizes are
# illustrative.
# {% if numbers_only_scale %}
#   The model has no density dependence, so larger releases raise abundance in proportion and leave
#   the growth rate unchanged.
# {% endif %}
# {% if numbers_delay %}
#   A tenfold release does lower the risk of extinction within
#   {{ assessment.parameters.simulation.years }} years, from {{ planned.extinction | chance }} to
#   {{ tenfold.extinction | chance }}, but only because a larger population takes longer to
#   disappear.
# {% endif %}
# {% if longer_seems_better %}
#   Longer stocking raises the median λ to {{ longer.long_term_growth_rate | fixed(3) }} without
#   changing any vital rate, because λ is then measured over fewer years, in which the last stocked
#   spawners have more influence.
# {% endif %}

# %%
page.table(
    "options",
    stocking.lever_table(trajectories, outcomes),
    f"""Outcomes for {page.name} under each option, taken alone. Numbers of adults are medians,
    success is a long-term λ of at least 1, and extinction is within
    {model.parameters.simulation.years} years.""",
)

# %%
page.end()
