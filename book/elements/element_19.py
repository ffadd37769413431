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
from fishrpa.analysis.projections import planning_horizon
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_19", species, overrides)
model = page.model

# %%
effects = analysis.measure_effects(model)

# %% magic_args="finding" language="prose"
# {{ say.recovery.measures(model) }}

# %% language="prose"
# {% if inputs.measures_are_illustrative(model) %}
#   The parameter file cites no study of a real measure, so the measures are **illustrative**: they
#   show what a change of a given size would be worth. Measured effects can replace them under
#   `measures` in the parameter file.
# {% else %}
#   The size of each measure comes from the parameter file.
# {% endif %}
# {{ ref("measures") }} turns each into survival rates and a growth rate at today's density
# ({ref}`methods <methods-projections>`). Any trend acts on top of that rate.

# %%
page.table(
    "measures",
    outlook.measure_table(effects),
    """Each measure as a change in vital rates. Juvenile and adult survival are yearly, and are
    averaged over the stable structure.""",
    effects,
)

# %%
horizon = planning_horizon(model)
gain = effects.growth_rate.max() / effects.growth_rate[0]

# %% language="prose"
# {% if effects.equilibrium.notnull().all() %}
#   Under density dependence a gain in λ does not last: numbers rise until crowding cancels it. What
#   remains is a new equilibrium, and the largest change in adults there is
#   {{ (effects.equilibrium[1:].max() - 1) | change }}. More habitat works only in this second way,
#   since it changes no rate at a given density.
# {% else %}
#   With no equilibrium to stop it, a gain in λ compounds. The largest here multiplies numbers by
#   {{ (gain ** horizon) | fixed(1) }} in {{ horizon }} years, relative to doing nothing.
# {% endif %}
# {{ ref("effects") }} compares the measures on both counts. The ranking depends on the sizes
# chosen, and takes no account of cost.

# %%
page.figure(
    "effects",
    outlook.measure_figure(effects, horizon),
    f"Effect of each measure on the growth rate and the abundance of {page.name}.",
    alt="Bars for the change in growth rate and in adult numbers under each measure.",
)

# %%
page.end()
