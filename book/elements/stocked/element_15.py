# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_15", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# In each scenario without fishing, how often does the population sustain itself, or die out?
names = programmes.unfished(model)
if names:
    outcomes = analysis.scenario_outcomes(model, names)

# %% magic_args="finding" language="prose"
# Under the planned programme, the chance that {{ say.phrases.who(assessment) }} becomes
# self-sustaining is **{{ assessment.stocking.chance_of_growth | chance }}**. This is the proportion
# of simulations with a long-term λ of at least 1.
# {{ say.stocking.scenarios(assessment) }}

# %% language="prose"
# {% if names %}
#   {{ ref("outcomes") }} and {{ ref("violins") }} compare the scenarios without fishing. Each
#   simulation keeps the vital rates that it drew at the start, so the spread within a scenario
#   includes our uncertainty about those rates. A scenario can therefore have a median λ above 1 and
#   still carry an appreciable risk of extinction.
# {% endif %}

# %%
if names:
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"""Outcomes for {page.name} in each scenario without fishing. Success is a long-term λ of
        at least 1, and extinction is within {model.parameters.simulation.years} years.""",
        outcomes.drop_vars(["growth_rate", "long_term_rates"]),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"""Long-term λ of {page.name} in each scenario without fishing. Each violin holds 99% of
        simulations, with their median and interquartile range marked.""",
        alt="Violin plots of the growth rate by scenario, against a line at 1.",
    )

# %% language="prose"
# {% if assessment.stocking.eggs %}
#   {{ ref("grid") }} gives the chance of success over a range of egg survival.
#   {% if assessment.parameters.stocking.boom_intervals %}
#     Managers cannot control how often strong year classes (booms) occur, so a cautious plan would
#     assume that there are none.
#   {% endif %}
# {% endif %}

# %%
if assessment.stocking.eggs:
    # How does the chance of success change with egg survival and the frequency of booms?
    grids = programmes.persistence_grids(model)
    page.figure(
        "grid",
        stocking.persistence_figure(grids),
        f"""Chance (%) that {page.name} becomes self-sustaining, by mean egg survival and the
        frequency of boom years. The panels differ in the coefficient of variation (CV) of egg
        survival among simulations.""",
        alt="Two grids of probabilities over egg survival and boom frequency.",
    )

# %%
page.end()
