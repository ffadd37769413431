# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)

# %%
# In each scenario that grows, what fishing mortality would halt that growth?
# For a single model, the question is analysis.highest_fishing(model).
limits = programmes.fishing_limits(model)
names = programmes.fished(model)  # of the scenarios with fishing

# What proportion of the fished ages would that take each year?
exploitation = [programmes.share_caught(model, mortality) for mortality in limits.values()]

# %% magic_args="finding" language="prose"
# {{ say.stocking.harm(assessment) }}

# %% language="prose"
# {% if limits or names %}
#   We represent harm as a fishing mortality, $F$, that is added to natural mortality from age
#   {{ assessment.parameters.fishing.from_age }}, beginning in the first year of stocking.
# {% endif %}
# {% if limits %}
#   For each scenario in which the population grows, {{ ref("limits") }} gives the $F$ at which the
#   median long-term λ falls to 1. Half of the simulations decline at that rate, so any safe level
#   would be lower.
# {% endif %}

# %%
if limits:
    page.table(
        "limits",
        stocking.fishing_table(limits, exploitation),
        f"""Fishing mortality at which the median long-term λ of {page.name} is 1. The exploitation
        rate is the proportion of the fished ages caught each year, from Baranov's equation at their
        mean natural mortality.""",
    )

# %%
# What happens at the fixed rates of the scenarios with fishing?
if names:
    outcomes = analysis.scenario_outcomes(model, names)

# %% language="prose"
# {% if names %}
#   {{ ref("outcomes") }} and {{ ref("violins") }} give the outcomes at fixed rates of fishing.
# {% endif %}

# %%
if names:
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"""Outcomes for {page.name} in each scenario with fishing. Success is a long-term λ of at
        least 1, and extinction is within {model.parameters.simulation.years} years.""",
        outcomes.drop_vars(["growth_rate", "long_term_rates"]),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"""Long-term λ of {page.name} in each scenario with fishing. Each violin holds 99% of
        simulations, with their median and interquartile range marked.""",
        alt="Violin plots of the growth rate by scenario, against a line at 1.",
    )

# %%
page.end()
