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
from fishrpa.analysis import programmes
from fishrpa.analysis.stocking import share_caught
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="stocked")
model = page.model

# %%
limits = programmes.fishing_limits(model)  # analysis.highest_fishing, for each scenario that grows

# %% magic_args="finding" language="prose"
# {{ say.stocking.harm(model) }}

# %% language="prose"
# Harm is taken here as fishing, which adds an instantaneous rate $F$ to the mortality of age
# {{ model.parameters.fishing.from_age }} and older, from the first year on. Only a population that
# would otherwise grow has fish to spare.
#
# {% if limits %}
#   For each scenario that does grow, we solved for the $F$ at which the median λ is 1
#   ({{ ref("limits") }}). That is a ceiling and not a safe rate, since half of the runs decline
#   under it.
# {% endif %}

# %%
if limits:
    page.table(
        "limits",
        stocking.fishing_table(limits, [share_caught(model, rate) for rate in limits.values()]),
        f"""The highest fishing mortality at which wild {page.name} breaks even. The share taken is
        by Baranov's equation, at the mean natural mortality of the fished ages.""",
    )
names = programmes.fished(model)

# %% language="prose"
# {% if names %}
#   {{ ref("outcomes") }} and {{ ref("violins") }} step through fixed rates instead.
#   {{ say.stocking.by_group(model, names) }}
#   Fishing strikes the weak replicates as hard as the strong, so it can add to the risk of
#   extinction while the median λ is still above 1. A fishery should wait until surveys have shown
#   which kind of population the lake has.
# {% endif %}

# %%
if names:
    outcomes = analysis.scenario_outcomes(model, names)
    page.table(
        "outcomes",
        stocking.outcome_table(outcomes),
        f"Outcomes under fishing, over {model.parameters.simulation.years} years.",
        outcomes.drop_vars("growth_rate"),
    )
    page.figure(
        "violins",
        stocking.violin_figure(outcomes),
        f"Post-stocking growth rate under fishing. {page.say.captions.violins()}",
        alt=page.say.captions.violins_alt(),
    )

# %%
page.end()
