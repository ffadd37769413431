# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Effects of measures (element 19)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.projections import planning_horizon
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page
from fishrpa.report.page.tables import by_population

page = Page("element_19", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.life_histories(model)
effects = scenarios.each(populations, analysis.measure_effects)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.measures(model) }}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {% if inputs.measures_are_illustrative(model) %}
#     The parameter file cites no study of a real measure, so the measures are **illustrative**:
#     they show what a given change would be worth. Measured effects can replace them under
#     `measures` in the parameter file.
#   {% else %}
#     The effect of each measure comes from the parameter file.
#   {% endif %}
#   {% set is_given = model.parameters.gives_recruits and model.density.acts %}
#   {{ ref("measures") }} turns each into survival rates and a growth rate at
#   {{ "the density of the given rates" if is_given else "today's density" }}
#   ({ref}`methods <methods-projections>`). Any trend acts on top of that rate.
# {% endcall %}

# %%
page.table(
    "measures",
    by_population(scenarios.each(effects, outlook.measure_table)),
    """Each measure as a change in vital rates. Juvenile and adult survival are yearly, and are
    averaged over the stable structure.""",
    effects,
)
horizon = scenarios.each(populations, planning_horizon)

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {% set found = effects[label] %}
#   {% if found.equilibrium.notnull().all() %}
#     Under density dependence a gain in λ does not last: numbers rise until crowding cancels it.
#     What remains is a new equilibrium, and the largest change in adults there is
#     {{ (found.equilibrium[1:].max() - 1) | change }}. More habitat works only in this second way,
#     since it changes no rate at a given density.
#   {% else %}
#     {% set gain = found.growth_rate.max() / found.growth_rate[0] %}
#     With no equilibrium to stop it, a gain in λ compounds. The largest here multiplies numbers by
#     {{ (gain ** horizon[label]) | fixed(1) }} in {{ horizon[label] }} years, relative to doing
#     nothing.
#   {% endif %}
# {% endcall %}
#
# The measures can be ranked on both counts ({{ say.phrases.figures("effects", populations) }}). The
# ranking depends on the changes chosen, and takes no account of cost.

# %%
page.figures(
    "effects",
    {label: outlook.measure_figure(effects[label], horizon[label]) for label in populations},
    f"Effect of each measure on the growth rate and the abundance of {page.name}.",
    alt="Bars for the change in growth rate and in adult numbers under each measure.",
)

# %%
page.end()
