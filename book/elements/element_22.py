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
from fishrpa import analysis, assess
from fishrpa.report.exhibits import growth_harm, harm
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

# What is the greatest yearly harm that passes both the depletion test and the test of risk?
scopes = populations.ask(analysis.scope_for_harm)

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(populations) }}

# %% language="prose"
# {{ say.scope.section(populations) }}

# %%
# Do the named activities pass the same two tests, alone and together?
impacts = populations.where("activities").ask(analysis.activity_risk)

page.table(
    "activities",
    impacts.map(harm.activity_table),
    page.say.scope.activities_caption(assessment),
    impacts.map(lambda impact: impact[["adults_lost", "risk"]]),
)

# %% language="prose"
# ## Which rates matter
#
# {% if populations.where("activities") %}{{ say.response.most_sensitive(populations) }}{% endif %}
# {{ say.response.sensitivity(assessment.by_life_history) }}
# {{ ref("elasticity") }} gives the elasticities at each rate of population growth
# ({ref}`methods <methods-harm>`).
# {{ say.response.proviso(assessment.by_life_history) }}
#
# {{ say.life_history.advance(assessment.by_life_history) }}

# %%
# To which vital rate is population growth most sensitive?
life_histories = assessment.by_life_history
elasticities = life_histories.as_harmed.ask(analysis.growth_elasticity)

page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    f"Elasticity of the population growth rate of {page.name} to fecundity and to survival.",
    alt="Bars of elasticity by life stage and growth state.",
)

# %% language="prose"
# ## Sensitivity to harm
#
# {{ say.response.finding(populations) }}
# {{ ref("timing") }} compares a kill before spawning with one after it.

# %%
# What added mortality reaches the limit, if fish are killed after spawning and if before it?
responding = populations.with_surplus
after = responding.ask(analysis.harm_response, timing="after_spawning")
before = responding.ask(analysis.harm_response, timing="before_spawning")

caption = page.say.response.timing_note(populations)
page.table("timing", after.map(harm.timing_table, before), caption)

# %%
# With density dependence, how far does harm lower the number of adults, on average and by chance?
compensating = life_histories.where("sensitivity.compensates")
numbers = compensating.as_harmed.ask(analysis.number_elasticity)
limits = compensating.as_harmed.ask(analysis.harm_by_interval)
simulated = compensating.as_harmed.ask(analysis.harm_grid)

# %% language="prose"
# {% if compensating %}
#   {% call say.phrases.within(compensating) %}
#     In the model, better survival of the young at low density makes up for part of a loss, so a
#     stable population that is lightly harmed settles at a lower level ({{ ref("numbers") }}).
#   {% endcall %}
#   {{ say.response.by_stage(compensating) }}
#   {{ ref("limits") }} gives other intervals.
#
#   Environmental variation widens the range of outcomes ({{ ref("simulated") }}).
#   {% call(population) say.phrases.by_population(compensating) %}
#     {{ say.response.simulated(population, population.sensitivity.simulated) }}
#   {% endcall %}
# {% endif %}

# %%
if compensating:
    whose = page.name if compensating.are_all else page.say.phrases.who(compensating)
    page.figure(
        "numbers",
        harm.number_figure(numbers),
        f"Elasticity of the equilibrium abundance of {whose} to each vital rate.",
    )
    page.table(
        "limits", harm.limits_table(limits), page.say.response.limits_caption(compensating.first)
    )
    caption = f"Harm to {whose}. {page.say.response.grid_caption()}"
    page.figure("simulated", harm.grid_figure(simulated), caption)

# %%
# Without density dependence, what lasting change, or single removal, brings growth to a halt?
uncompensated = life_histories.unless("sensitivity.compensates")
growth_states = uncompensated.as_harmed.get("life_history.growth_states")
changes = uncompensated.as_harmed.ask(
    lambda model: {
        state: analysis.change_to_stability(model, state)
        for state in model.growth_states
        if state != "stable"
    }
)
removals = uncompensated.as_harmed.where("life_history.can_grow").ask(analysis.transient_harm)

# %% language="prose"
# {% if changes %}
#   {{ say.response.to_stability(uncompensated) }}
#   {{ ref("changes") }} gives the change for each life stage.
#   {% if removals %}{{ ref("once") }} gives the effect of a single removal.{% endif %}
# {% endif %}

# %%
page.table(
    "changes",
    changes.map(growth_harm.change_table, growth_states),
    page.say.response.change_caption(),
)
page.table(
    "once",
    removals.map(growth_harm.transient_table, uncompensated.get("target.adults")),
    f"""One-time removals from a hypothetical growing population of {page.name}, judged over ten
    years. Numbers of fish are for a population at the recovery target.""",
)

# %% language="prose"
# ## Loss of habitat
#
# {{ say.response.habitat_loss(populations) }}
#
# Each sensitivity in this chapter is to one kind of harm on its own. The scope for harm applies to
# all kinds together.

# %%
page.end()
