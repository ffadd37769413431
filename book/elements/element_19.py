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
from fishrpa.analysis.outlook.recovery import planning_horizon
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
#   {% set is_given = model.parameters.gives_recruits and model.density.acts %}
#   {{ ref("measures") }} turns each measure into survival rates and a growth rate at
#   {{ "the density of the given rates" if is_given else "the present density" }}
#   ({ref}`methods <methods-measures>`).
#   {% if inputs.measures_are_illustrative(model) %}
#     The measures are **illustrative**: they show what a change would be worth, not that it can
#     be made.
#   {% endif %}
# {% endcall %}

# %%
page.table(
    "measures",
    by_population(scenarios.each(effects, outlook.measure_table)),
    "Each measure as a change in yearly vital rates, averaged over the stable structure.",
    effects,
)
horizon = scenarios.each(populations, planning_horizon)

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {% set found = effects[label] %}
#   {% if found.equilibrium.notnull().all() %}
#     {% set changes = found.equilibrium[1:] - 1 %}
#     Once compensation has cancelled any gain in λ, the measures change adult numbers by
#     {{ [changes.min(), changes.max()] | map("change") | unique | join(" to ") }}.
#   {% else %}
#     {% set gain = found.growth_rate.max() / found.growth_rate[0] %}
#     A gain in λ compounds only while the population is below its carrying capacity. There, the
#     largest multiplies numbers by {{ (gain ** horizon[label]) | fixed(1) }} in
#     {{ horizon[label] }} years, relative to doing nothing.
#   {% endif %}
# {% endcall %}

# %%
page.end()
