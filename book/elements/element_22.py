# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.harm import harm_by_interval
from fishrpa.analysis.response import harmed_model, with_surplus
from fishrpa.report.exhibits import growth_harm, harm
from fishrpa.report.page import Page, formats

page = Page("element_22", species, overrides)
model = page.model

# %%
scope = analysis.scope_for_harm(model)

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(model, scope) }}

# %% language="prose"
# {{ say.scope.section(model) }}

# %%
if model.parameters.activities:
    risks = analysis.activity_risk(model)
    page.table(
        "activities", harm.activity_table(risks), page.say.scope.activities_caption(model), risks
    )

# %%
harmed = harmed_model(model)  # under harm.scenario, with any decline halted
cases = {model.parameters.name: harmed}
elasticities = scenarios.each(cases, analysis.growth_elasticity)

# %% language="prose"
# ## Which rates matter
#
# {{ say.response.sensitivity(harmed) }}
# {{ ref("elasticity") }} gives all four growth states ({ref}`methods <methods-harm>`).
# {{ say.response.proviso(model) }}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    f"Elasticity of the growth rate of {page.name} to fecundity and to survival.",
    alt="Bars of elasticity by life stage and growth state.",
)

# %% language="prose"
# ## The response to harm
#
# {% if harmed.density.acts %}
#   In a stable population, density dependence makes up for part of any loss, so harm shows as a
#   smaller population. {{ ref("numbers") }} gives that response, and {{ ref("limits") }} the harm
#   that reaches the reference line.
#   {{ say.response.by_stage(harmed) }}
# {% else %}
#   Without density dependence, nothing makes up for a loss.
#   {{ say.response.to_stability(harmed) }}
#   {{ ref("changes") }} gives each stage, and {{ ref("once") }} what a single removal costs.
# {% endif %}

# %%
if harmed.density.acts:
    numbers = scenarios.each(cases, analysis.number_elasticity)
    limits = scenarios.each(cases, harm_by_interval)
    grids = scenarios.each(cases, analysis.harm_grid)
    page.figure("numbers", harm.number_figure(numbers), "Elasticity of numbers at equilibrium.")
    page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(harmed))
else:
    states = ("declining", "growing", "booming")
    changes = {state: analysis.change_to_stability(harmed, state) for state in states}
    page.table(
        "changes",
        growth_harm.change_table(changes, harmed.growth_states),
        page.say.response.change_caption(),
    )
    adults = float(analysis.recovery_target(model).adults)
    page.table(
        "once",
        growth_harm.transient_table(analysis.transient_harm(harmed), adults),
        f"""One-time removals from a hypothetical growing population, judged over ten years.
        Fish are for {formats.rough(adults)} {formats.adults(model.parameters)}.""",
    )

# %% language="prose"
# {% if harmed.density.acts %}
#   {{ say.response.chance("simulated") }}
#   {{ say.response.caution(harmed, grids[model.parameters.name]) }}
# {% endif %}

# %%
if harmed.density.acts:
    page.figure("simulated", harm.grid_figure(grids), page.say.response.grid_caption())

# %% language="prose"
# {{ say.response.timing_section() }}

# %%
responding = with_surplus(model)
after = analysis.harm_response(responding, timing="after_spawning")
before = analysis.harm_response(responding, timing="before_spawning")
page.table(
    "timing", harm.timing_table(after, before), page.say.response.timing_caption(model, responding)
)

# %% language="prose"
# ## Habitat, and limits
#
# {{ say.response.habitat_loss(model) }}
# Each response in this chapter is to one kind of harm on its own. The scope is for all kinds
# together.

# %%
page.end()
