# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import inputs, programmes, scenarios
from fishrpa.report.exhibits import life_history, sources, stocking
from fishrpa.report.page import Page

page = Page("element_21", species, overrides, written_for="stocked")
model = page.model

# %%
rates = analysis.life_table(model)

# %% magic_args="finding" language="prose"
# Later models of {{ page.name }} should start from the rates in {{ ref("rates") }}, with a mean
# {{ say.phrases.egg_survival(model) }} of **{{ model.egg_survival | number }}**, and should carry
# the uncertainty of that survival.
# {{ say.stocking.timing(model) }}

# %% language="prose"
# {{ ref("rates") }} averages over any alternative curves, and {{ ref("settings") }} lists the
# programme and the yearly variation. Averages are not enough to repeat this analysis, because much
# of the spread in its outcomes comes from drawing the rates once for each replicate.
# {% if model.cycle.plus_group %}
#   The last {{ "stage" if model.cycle.stages else "age" }} is a plus group.
# {% endif %}

# %%
page.table("rates", life_history.rates_table(rates), page.say.captions.rates(model), rates)
settings = inputs.dynamics_values(model)
page.table(
    "settings", sources.value_table(settings), "The programme, and the dynamics of the model."
)
page.download("values.yml", inputs.values_as_yaml(model), page.say.captions.values_file())

# %% language="prose"
# {% if model.parameters.census == "pre_breeding" %}
#   ## When do the parents die?
#
#   Fertility can count the eggs of every female alive at the census, as in equation
#   {eq}`eq-matrix`, or only of those who also survive that year. The second cuts every fertility by
#   a year's mortality, fishing included. {{ ref("timing") }} gives both. A later model should state
#   which it uses, and should match it to the season in which lengths and survival were measured.
# {% endif %}

# %%
if model.parameters.census == "pre_breeding":
    by_timing = scenarios.each(programmes.timings(model), programmes.unfished_outcomes)
    page.table(
        "timing",
        stocking.timing_table(by_timing),
        """Median post-stocking λ, and the chance that it is at least 1, when parents must survive
        the year to spawn and when they need not.""",
    )

# %%
page.end()
