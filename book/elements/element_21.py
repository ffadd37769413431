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
from fishrpa import analysis, assess
from fishrpa.analysis import inputs
from fishrpa.report.exhibits import life_history
from fishrpa.report.page import Page

page = Page("element_21", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
life_histories = assessment.by_life_history

# Morphs are listed together, unless populations already show them apart.
listed = life_histories.models
if len(listed) == 1:
    listed = listed.map(inputs.with_all_morphs)

# What are the mean vital rates at each age or stage?
rates = listed.map(analysis.life_table)

# %% magic_args="finding" language="prose"
# {% set with_eggs = life_histories.where("life_history.counts_eggs") %}
# {% set growing = life_histories.where("life_history.can_grow") %}
# Later models of {{ say.phrases.who(life_histories) }} should start from the vital rates in
# {{ ref("rates") }}.
# {% if with_eggs %}
#   Young-of-year survival is
#   {% call(population) say.phrases.for_each(with_eggs) %}
#     **{{ population.life_history.first_year_survival | number }}**
#   {% endcall %}.
# {% endif %}
# {% if growing %}
#   The maximum population growth rate is
#   {% call(population) say.phrases.for_each(growing) %}
#     **λ = {{ population.life_history.maximum_growth_rate | fixed(2) }}**
#   {% endcall %}.
# {% endif %}

# %% language="prose"
# {% call(population) say.phrases.by_population(life_histories) %}
#   {% set life, parameters = population.life_history, population.parameters %}
#   {% set variation = parameters.variation %}
#   Mean rates alone will not repeat our results. A later model should also keep
#   {{ [
#     "the structure by stage" if life.stages else "the structure by age",
#     life.dies_at_spawning and "the deaths at spawning",
#     life.compensates and (parameters.density.form | value) ~ " density dependence",
#     parameters.morphs and "the separate morphs",
#     (variation.mortality_cv or variation.recruitment_sd) and "environmental variation",
#     parameters.catastrophes.rate and "catastrophes",
#     parameters.first_year.boom_interval and "boom years",
#     parameters.patches.count != 1 and "the patches",
#   ] | select | listing }}
#   ({ref}`methods <methods-later-models>`; [settings](/book/settings.md)).
# {% endcall %}

# %%
page.table(
    "rates", rates.map(life_history.rates_table), f"Mean annual vital rates of {page.name}.", rates
)
page.download("values.yml", inputs.values_as_yaml(model), "the values of all the parameters.")

# %%
page.end()
