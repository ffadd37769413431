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
from fishrpa.analysis import scenarios
from fishrpa.analysis.harm.adult_loss import harm_by_interval
from fishrpa.analysis.harm.sensitivity import with_surplus
from fishrpa.report.exhibits import growth_harm, harm
from fishrpa.report.page import Page, formats
from fishrpa.report.page.markup import escape
from fishrpa.report.page.tables import by_population

page = Page("element_22", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
scopes = scenarios.each(populations, analysis.scope_for_harm)

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.scope.finding(model, scopes[label]) }}
# {% endcall %}

# %% language="prose"
# {{ say.scope.section(model) }}

# %%
at_risk = {label: each for label, each in populations.items() if each.parameters.activities}
if at_risk:
    risks = scenarios.each(at_risk, analysis.activity_risk)
    table = by_population(scenarios.each(risks, harm.activity_table), len(populations) > 1)
    tests = {label: each[["adults_lost", "risk"]] for label, each in risks.items()}
    page.table("activities", table, page.say.scope.activities_caption(model), tests)

# %%
life_histories = scenarios.life_histories(model)
harmed = scenarios.assessed(life_histories)  # under harm.scenario, with any decline halted
elasticities = scenarios.each(harmed, analysis.growth_elasticity)

# %% language="prose"
# ## Which rates matter
#
# {% call(model, label) say.phrases.each(life_histories) %}
#   {{ say.response.sensitivity(harmed[label]) }}
#   {{ ref("elasticity") }} gives each growth state ({ref}`methods <methods-harm>`).
#   {{ say.response.proviso(model) }}
# {% endcall %}
#
# {% call(model, label) say.phrases.each(life_histories, always=false) %}
#   {{ say.life_history.advance(model) }}
# {% endcall %}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    f"Elasticity of the growth rate of {page.name} to fecundity and to survival.",
    alt="Bars of elasticity by life stage and growth state.",
)

# %%
crowded = {label: each for label, each in harmed.items() if each.density.acts}
uncrowded = {label: each for label, each in harmed.items() if label not in crowded}
can_grow = {label: each for label, each in uncrowded.items() if "growing" in each.growth_states}
grids = scenarios.each(crowded, analysis.harm_grid)

# %% language="prose"
# ## Sensitivity to harm
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.response.finding(model) }}
# {% endcall %}
#
# {% call(model, label) say.phrases.each(harmed) %}
#   {% if model.density.acts %}
#     In a stable population, compensation makes up for part of any loss, so harm shows as a
#     smaller population. {{ ref("numbers") }} gives that effect, and {{ ref("limits") }} the harm
#     that reaches the depletion limit.
#     {{ say.response.by_stage(model) }}
#   {% else %}
#     {{ say.response.to_stability(model) }}
#     {{ ref("changes") }} gives each stage.
#     {% if label in can_grow %}{{ ref("once") }} gives what a single removal costs.{% endif %}
#   {% endif %}
# {% endcall %}

# %%
are_several = len(harmed) > 1
whose = f"*{escape(formats.listing(crowded))}.* " if crowded and uncrowded else ""
if crowded:
    numbers = scenarios.each(crowded, analysis.number_elasticity)
    limits = scenarios.each(crowded, harm_by_interval)
    caption = page.say.response.limits_caption(next(iter(crowded.values())))
    page.figure(
        "numbers", harm.number_figure(numbers), f"{whose}Elasticity of numbers at equilibrium."
    )
    page.table("limits", harm.limits_table(limits), caption)
if uncrowded:
    tables = {}
    for label, each in uncrowded.items():
        states = [state for state in each.growth_states if state != "stable"]
        changes = {state: analysis.change_to_stability(each, state) for state in states}
        tables[label] = growth_harm.change_table(changes, each.growth_states)
    page.table("changes", by_population(tables, are_several), page.say.response.change_caption())
if can_grow:
    adults = {k: assess(life_histories[k]).target.adults for k in can_grow}
    tables = {
        label: growth_harm.transient_table(analysis.transient_harm(each), adults[label])
        for label, each in can_grow.items()
    }
    page.table(
        "once",
        by_population(tables, are_several),
        f"""One-time removals from a hypothetical growing population, judged over ten years. Fish
        are for {formats.listing(map(formats.rough, adults.values()))}
        {formats.adults(model.parameters)}.""",
    )

# %% language="prose"
# {% call(model, label) say.phrases.each(crowded) %}
#   {{ say.response.chance("simulated") }}
#   {{ say.response.caution(model, grids[label]) }}
# {% endcall %}

# %%
if crowded:
    page.figure("simulated", harm.grid_figure(grids), whose + page.say.response.grid_caption())

# %% language="prose"
# {{ say.response.timing_section() }}

# %%
responding = scenarios.each(populations, with_surplus)
tables = {
    label: harm.timing_table(
        analysis.harm_response(each, timing="after_spawning"),
        analysis.harm_response(each, timing="before_spawning"),
    )
    for label, each in responding.items()
}
page.table(
    "timing", by_population(tables), page.say.response.timing_captions(populations, responding)
)

# %% language="prose"
# ## Loss of habitat
#
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.response.habitat_loss(model) }}
# {% endcall %}
#
# Each sensitivity in this chapter is to one kind of harm on its own. The scope is for all kinds
# together.

# %%
page.end()
