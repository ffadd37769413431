# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page

page = Page("element_12", species, overrides, written_for="established")
model = page.model
assessment = assess(model)

# %%
# How many adults keep the risk of extinction to the accepted level, given uncertain parameters?
targets = assessment.by_target.ask(analysis.recovery_target)

# %% magic_args="finding" language="prose"
# {{ say.target.finding(assessment.by_target) }}

# %% language="prose"
# {{ say.target.method(assessment.by_target) }}
# {{ say.target.predictive(assessment.by_target) }}
# {% call(population) say.phrases.by_population(assessment.by_target) %}
#   {% set target = population.target %}
#   The target corresponds to {{ target.fish | rough }} {{ say.phrases.older(population) }}, of both
#   sexes{% if target.biomass is known %}, weighing {{ target.biomass | rough }} kg in
#   all{% endif %}.
# {% endcall %}
#
# {{ ref("curves") }} shows how the risk falls as the population grows, at the best estimates of the
# parameters, and {{ ref("targets") }} gives the minimum viable population (MVP) at several levels
# of risk.
# {{ say.target.choices(assessment.by_target) }}
# {{ say.summary.recalibration(assessment) }}

# %%
# The target is for a population that is unfished, and whose decline has been halted.
viable = assessment.by_life_history.with_scenarios.at_target

# How does the risk fall with abundance, and where does it cross each level?
# The ceiling only matters to a model without density dependence.
curves = viable.ask(analysis.extinction_curve, ceiling=True)
sizes = viable.ask(analysis.mvp, ceiling=True)

page.figure(
    "curves",
    viability.risk_figure(curves, targets=sizes),
    f"""Risk of extinction of {page.name} against abundance, at the best estimates. A diamond marks
    the minimum viable population (MVP), and dashed lines mark the risks in the table.""",
    alt="Extinction risk falls with the number of adults, on logarithmic axes.",
)
page.table(
    "targets",
    viability.target_table(sizes, viable.ask(analysis.per_adult)),
    page.say.captions.minimum_viable(assessment),
    sizes.joined("scenario"),
)

# %% language="prose"
# The target applies to each isolated population. The chapter on
# {{ link("uncertainty", "uncertainty") }} examines the assumptions behind it.

# %%
page.end()
