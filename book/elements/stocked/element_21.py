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
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import life_history, stocking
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
# The programme and the yearly variation are in the [appendix of settings](/book/settings.md). Mean
# rates alone will not repeat our results, since each run draws its own.

# %%
page.table("rates", life_history.rates_table(rates), page.say.captions.rates(model), rates)
page.download("values.yml", inputs.values_as_yaml(model), page.say.captions.values_file())

# %%
has_timings = model.parameters.census == "pre_breeding" and len(programmes.unfished(model)) > 1

# %% language="prose"
# {% if has_timings %}
#   ## Two forms of fertility
#
#   Fertility can count the eggs of every female alive at the census, as in equation
#   {eq}`eq-matrix`, or only of those that also survive the year. The second form cuts every
#   fertility by a year's mortality, fishing included. {{ ref("timing") }} gives both.
# {% endif %}

# %%
if has_timings:
    by_timing = scenarios.each(programmes.timings(model), programmes.unfished_outcomes)
    page.table(
        "timing",
        stocking.timing_table(by_timing),
        f"""Median long-term λ of {page.name}, and the chance that λ ≥ 1, if only the
        parents that survive the year spawn and if all do.""",
    )

# %%
page.end()
