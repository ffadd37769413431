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
from fishrpa import analysis
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.stocking.outcomes import share_caught
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="stocked")
model = page.model

# %%
limits = programmes.fishing_limits(model)  # analysis.highest_fishing, for each scenario that grows

# %% magic_args="finding" language="prose"
# {{ say.stocking.harm(model) }}

# %% language="prose"
# We treat harm as a fishing mortality $F$, added to natural mortality from age
# {{ model.parameters.fishing.from_age }} and from the first year of stocking.
# {% if limits %}
#   {{ ref("limits") }} gives, for each scenario that grows, the $F$ at which the median λ falls
#   to 1. Half of the runs decline at that rate, so it is a ceiling and not a safe level.
# {% endif %}

# %%
if limits:
    page.table(
        "limits",
        stocking.fishing_table(limits, [share_caught(model, rate) for rate in limits.values()]),
        f"""The fishing mortality at which wild {page.name} break even. The share taken allows for
        natural deaths by Baranov's equation, at the mean natural mortality of the fished ages.""",
    )
names = programmes.fished(model)

# %% language="prose"
# {% if names %}
#   {{ ref("outcomes") }} and {{ ref("violins") }} give the outcomes at fixed rates.
# {% endif %}

# %%
if names:
    outcomes = analysis.scenario_outcomes(model, names)
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"""Long-term λ of {page.name}, and the chance of extinction within
        {model.parameters.simulation.years} years, in each scenario with fishing.""",
        outcomes.drop_vars(["growth_rate", "long_term_rates"]),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"""Long-term λ of {page.name} in each scenario with fishing.
        {page.say.captions.violins()}""",
        alt=page.say.captions.violins_alt(),
    )

# %%
page.end()
