# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios
from fishrpa.report.exhibits import life_history, sources
from fishrpa.report.page import Page
from fishrpa.report.page.tables import by_population

page = Page("element_21", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.life_histories(model)
listed = (
    populations if len(populations) > 1 else scenarios.each(populations, inputs.with_all_morphs)
)
rates = scenarios.each(listed, analysis.life_table)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   Later models of {{ say.phrases.subject(model) }} should start from the rates in
#   {{ ref("rates") }}.
#   {% if model.cycle.has_eggs %}
#     They go with a {{ say.phrases.egg_survival(model) }} of **{{ model.egg_survival | number }}**.
#   {% endif %}
#   {% if "booming" in model.growth_states %}
#     The highest growth rate is **λ = {{ model.maximum_growth_rate | fixed(2) }}**.
#   {% endif %}
#   Such models should keep
#   {{ say.life_history.features(model).splitlines() | map("safe") | listing }}.
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {% if model.parameters.gives_recruits %}
#     The rates are all given, so a change in any of them changes λ.
#   {% else %}
#     First-year survival balances the other rates, and holds only with them. A model that changes
#     fecundity or natural mortality should solve it again, or the change will pass for a trend. A
#     model of a threat or a remedy should do the opposite: keep first-year survival, and apply the
#     effect on top.
#   {% endif %}
#   {% if model.cycle.has_eggs %}
#     Of the eggs in {{ ref("rates") }}, {{ model.parameters.spawning.female_share | share }} are
#     female.
#   {% endif %}
# {% endcall %}

# %%
table = by_population(scenarios.each(rates, life_history.rates_table))
page.table("rates", table, page.say.captions.rates(model), rates)

# %% language="prose"
# {{ ref("settings") }} lists what else went into the simulations. Any value marked as assumed,
# reconstructed or illustrative should give way to a measurement as soon as there is one. The page
# on {{ link("uncertainty", "uncertainty") }} says which would matter most.

# %%
settings = inputs.side_by_side(scenarios.each(scenarios.populations(model), inputs.dynamics_values))
page.table("settings", sources.value_table(settings), "Dynamics and criteria of the assessment.")
page.download("values.yml", inputs.values_as_yaml(model), page.say.captions.values_file())

# %%
page.end()
