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
from fishrpa import analysis, assess
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_19", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
life_histories = assessment.by_life_history

# What would each measure do to survival, to population growth and to the number of adults?
effects = life_histories.ask(analysis.measure_effects)

# %% magic_args="finding" language="prose"
# {{ say.recovery.measures(life_histories) }}
# {% if assessment.all_populations.where("trend.is_below_one") %}
#   We assume that no measure halts a decline whose cause is unknown.
# {% endif %}

# %% language="prose"
# {{ ref("measures") }} gives the survival rates and the population growth rate under each measure
# ({ref}`methods <methods-measures>`).
# {% if life_histories.where("measures.are_illustrative") %}
#   **The measures are illustrative.** They show what a change of that size would be worth, not that
#   it can be achieved.
# {% endif %}
# {% call(population) say.phrases.by_population(life_histories) %}
#   {% set measures = population.measures %}
#   {% if measures.gain_in_adults is known %}
#     Any gain in growth rate fades as the population fills its habitat, so the lasting effect of a
#     measure is on the number of adults.
#   {% elif measures.best_for_growth %}
#     A gain in growth rate compounds only while the population is below its carrying capacity. In
#     that case the best measure would give {{ measures.compounded | fixed(1) }} times as many fish
#     after {{ measures.years }} years as the status quo.
#   {% endif %}
# {% endcall %}

# %%
page.table(
    "measures",
    effects.map(outlook.measure_table),
    f"Annual vital rates of {page.name} under each measure, averaged over the stable structure.",
    effects,
)

# %%
page.end()
