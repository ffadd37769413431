# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_15", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

# How does the chance of having the target number change with mortality and young-of-year survival?
# A population that already has that number starts from today's abundance.
from_today = populations.get("status.has_number")
chances = populations.ask(analysis.target_probability, from_today)
drawn = populations.where("chances.vary").distinct(analysis.target_probability, from_today)

# %% magic_args="finding" language="prose"
# {{ say.recovery.probability(populations) }}
# {{ say.recovery.gain(populations) }}

# %% language="prose"
# In a smaller set of simulations, we projected lasting changes in mortality and in young-of-year
# survival, and found the chance of ending the simulation with the number of adults in the target
# ({ref}`methods <methods-recovery>`).
# {% call(population) say.phrases.by_population(populations) %}
#   {% set chances = population.chances %}
#   {% if population.abundance.verdict == "unknown" %}
#     Abundance is unknown, but {{ say.recovery.experiment(population) }}, the chance
#   {% elif population.recovery.reason == "decline" %}
#     Having that number would not be recovery while the trend is downward. The chance
#   {% else %}
#     The chance
#   {% endif %}
#   {% if chances.vary %}
#     is {{ chances.unchanged | chance }} with no change. It is
#     {{ chances.mortality_a_tenth_lower | chance }} if the mortality of
#     {{ say.phrases.older(population) }} falls by 10%,
#     {{ chances.mortality_a_tenth_higher | chance }} if that mortality rises by 10%, and
#     {{ chances.first_year_a_fifth_higher | chance }} if young-of-year survival rises by 20%.
#   {% else %}
#     remains {{ chances.extremes | map("chance") | unique | join(" to ") }} for changes of up to
#     {{ chances.widest_mortality | share }} in mortality and
#     {{ chances.widest_first_year | share }} in young-of-year survival.
#   {% endif %}
# {% endcall %}
# {% if drawn %}
#   Other combinations are shown in {{ say.phrases.figures("grid", drawn) }}.
# {% endif %}

# %%
grids = drawn.ask(analysis.target_probability, drawn.get("status.has_number"))
page.figures(
    "grid",
    grids.map(outlook.probability_figure),
    f"""Probability (%) that {page.name} has the number of adults in its recovery target, under
    lasting changes in instantaneous mortality and in young-of-year survival. These values rest on
    fewer simulations than the finding. Reaching the number in one good year is not recovery.""",
    alt="Grids of probabilities over changes in mortality and young-of-year survival.",
)
page.downloads("grid", chances, "the probability of having the target number, under each change.")

# %%
page.end()
