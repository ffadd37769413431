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
from fishrpa import analysis
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_15", species, overrides, written_for="stocked")
model = page.model

# %%
names = programmes.unfished(model)
if names:
    outcomes = analysis.scenario_outcomes(model, names)

# %% magic_args="finding" language="prose"
# {{ say.stocking.probability(model) }}

# %% language="prose"
# {% if names %}
#   {{ ref("outcomes") }} and {{ ref("violins") }} give the scenarios without fishing. Each run
#   keeps the vital rates that it drew, so the spread within a scenario includes our uncertainty
#   about them, and a median λ above 1 can go with a real chance of extinction.
# {% endif %}

# %%
if names:
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"""Long-term λ of {page.name}, and the chance of extinction within
        {model.parameters.simulation.years} years, in each scenario without fishing.""",
        outcomes.drop_vars(["growth_rate", "long_term_rates"]),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"""Long-term λ of {page.name} in each scenario without fishing.
        {page.say.captions.violins()}""",
        alt=page.say.captions.violins_alt(),
    )

# %% language="prose"
# {% if model.parameters.first_year.stages %}
#   {{ ref("grid") }} gives the chance that λ ≥ 1 over a range of egg survival.
#   {% if model.parameters.stocking.boom_intervals %}
#     No manager controls boom years, so a cautious plan would use the rows that have none.
#   {% endif %}
# {% endif %}

# %%
if model.parameters.first_year.stages:
    page.figure(
        "grid",
        stocking.persistence_figure(programmes.persistence_grids(model)),
        f"""Chance (%) that the long-term λ of {page.name} is at least 1, by mean egg
        survival and the frequency of boom years, at two CVs of egg survival among runs.""",
        alt="Two grids of probabilities over egg survival and boom frequency.",
    )

# %%
page.end()
