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
from fishrpa import analysis, assess
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import life_history, stocking
from fishrpa.report.page import Page

page = Page("element_21", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# What are the mean vital rates at each age or stage?
rates = analysis.life_table(model)

# Does it matter whether parents must survive a further year to spawn?
has_two_equations = model.parameters.census == "pre_breeding"
compares_scenarios = has_two_equations and assessment.stocking.scenarios is not None
if has_two_equations:
    by_equation = scenarios.each(programmes.timings(model), programmes.unfished_outcomes)
    survivors_spawn, all_spawn = (each.long_term_growth_rate for each in by_equation.values())
    successes = [int((growth >= 1).sum()) for growth in (survivors_spawn, all_spawn)]

# %% magic_args="finding" language="prose"
# Later models of {{ say.phrases.who(assessment) }} should start from the vital rates in
# {{ ref("rates") }}.
# {% if assessment.life_history.counts_eggs %}
#   Mean young-of-year survival is **{{ assessment.life_history.first_year_survival | number }}**,
#   and a later model should allow for its uncertainty.
# {% endif %}
# {% if compares_scenarios %}
#   It should also state its fertility equation: of the {{ all_spawn.size }} scenarios without
#   fishing, {{ successes[0] or "none" }} reached the target when parents had to survive a further
#   year to spawn, and {{ successes[1] or "none" }} when they did not.
# {% elif has_two_equations %}
#   It should also state its fertility equation, since the median long-term λ is
#   {{ survivors_spawn[0] | fixed(3) }} if parents must survive a further year to spawn, and
#   {{ all_spawn[0] | fixed(3) }} if they need not. We assumed the
#   {{ "former" if assessment.parameters.spawning.parent_must_survive else "latter" }}.
# {% endif %}

# %% language="prose"
# Mean rates alone will not reproduce our results, because the rates vary among simulations. That
# variation and the stocking programme are given in the [appendix of settings](/book/settings.md).

# %%
page.table(
    "rates", life_history.rates_table(rates), f"Mean annual vital rates of {page.name}.", rates
)
page.download("values.yml", inputs.values_as_yaml(model), "the values of all the parameters.")

# %% language="prose"
# {% if compares_scenarios %}
#   ## Two fertility equations
#
#   Fertility can count the eggs of every mature female alive at the census, as in equation
#   {eq}`eq-matrix`, or only the eggs of those that survive a further year. The second equation
#   reduces fertility by a year's mortality, including any from fishing. {{ ref("timing") }}
#   compares the two.
# {% endif %}

# %%
if compares_scenarios:
    page.table(
        "timing",
        stocking.timing_table(by_equation),
        f"""Median long-term λ of {page.name}, and the chance of success (λ ≥ 1), if only the
        females that survive a further year spawn and if all mature females do.""",
    )

# %%
page.end()
