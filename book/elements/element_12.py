# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page

page = Page("element_12", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.by_target(model)
target = scenarios.each(populations, analysis.recovery_target)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.target.finding(model) }}
# {% endcall %}

# %%
viable = scenarios.at_target(populations)  # unfished, and with any decline halted
cases = scenarios.at_target(scenarios.with_headlines(scenarios.life_histories(model)))
curves = {label: analysis.extinction_curve(each, ceiling=True) for label, each in cases.items()}
targets = {label: analysis.mvp(each, ceiling=True) for label, each in cases.items()}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.target.method(model) }}
# {% endcall %}
# {{ ref("curves") }} shows how the risk at the best estimates falls as the population grows, and
# {{ ref("targets") }} reads minimum viable populations from those curves.
# {{ say.summary.recalibration(model) }}
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.target.predictive(model) }}
#   {{ say.target.choices(viable[label]) }}
#   {% if target[label].biomass is known %}
#     The target stands for {{ target[label].biomass | rough }} kg of
#     {{ say.phrases.all_fish(model) }}.
#   {% else %}
#     The biomass of the target cannot be given without the weights of the fish.
#   {% endif %}
# {% endcall %}

# %%
page.figure(
    "curves",
    viability.risk_figure(curves, targets=targets),
    f"""Risk of extinction of {page.name} against its numbers, at the best estimates. A diamond
    marks the minimum viable population (MVP). {page.say.captions.risks_marked()}""",
    alt="Extinction risk falls with the number of adults, on logarithmic axes.",
)
page.table(
    "targets",
    viability.target_table(targets, scenarios.each(cases, analysis.per_adult)),
    f"{page.say.captions.targets(model)} {page.say.captions.both_sexes(model)}",
    scenarios.across(cases, lambda each: analysis.mvp(each, ceiling=True)),
)

# %% language="prose"
# The target applies to each isolated population, and the error in its parameters is weighed under
# {{ link("uncertainty", "uncertainty") }}. {{ say.target.not_a_floor() }}

# %%
page.end()
