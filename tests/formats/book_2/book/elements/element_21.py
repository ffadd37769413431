# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "reed_darter"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios
from fishrpa.report.exhibits import life_history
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
#   Later models of {{ say.phrases.fish(model) }} should start from the rates in
#   {% if model.cycle.has_eggs %}
#     {{ ref("rates") }}, with a young-of-year survival of **{{ model.egg_survival | number }}**.
#   {% else %}
#     {{ ref("rates") }}.
#   {% endif %}
#   {% if "booming" in model.growth_states %}
#     The maximum growth rate is **λ = {{ model.maximum_growth_rate | fixed(2) }}**.
#   {% endif %}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   A later model should keep
#   {{ say.life_history.features(model).splitlines() | map("safe") | listing }}
#   ({ref}`methods <methods-later-models>`; [settings](/book/settings.md)).
# {% endcall %}

# %%
table = by_population(scenarios.each(rates, life_history.rates_table))
page.table("rates", table, page.say.captions.rates(model), rates)
page.download("values.yml", inputs.values_as_yaml(model), page.say.captions.values_file())

# %%
page.end()
