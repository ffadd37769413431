# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.harm import harm_by_interval
from fishrpa.analysis.response import with_surplus
from fishrpa.report.exhibits import harm
from fishrpa.report.page import Page
from fishrpa.report.page.tables import by_population

page = Page("element_22", species, overrides, written_for="lake_whitefish")
model = page.model

# %%
populations = scenarios.populations(model)
scopes = scenarios.each(populations, analysis.scope_for_harm)
forms = scenarios.assessed(populations)
large, small = forms.values()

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
    page.table("activities", table, page.say.scope.activities_caption(model), risks)

# %% language="prose"
# ## Which rates matter
#
# Take each form on its own first ({{ ref("elasticity") }}; {ref}`methods <methods-harm>`).
#
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.response.sensitivity(forms[label]) }}
#   {{ say.response.proviso(model) }}
# {% endcall %}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(scenarios.each(forms, analysis.growth_elasticity)),
    "Elasticity of the growth rate of each isolated form, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for the two forms.",
)

# %%
cases = scenarios.assessed(scenarios.named(model, ["p10", "p25", "p50", "p75", "p90"]))
mixed = {case.parameters.morphs["large"].share: case for case in cases.values()}
by_share = scenarios.each(mixed, analysis.growth_elasticity)
stable, booming = by_share[0.5].to_share.sel(morph="large", state=["stable", "booming"])

# %% language="prose"
# If the forms are one population, each has its own elasticities, and so does $p$ itself
# ({{ ref("morphs") }}). At $p$ = 0.5 the elasticity of λ to $p$ is {{ stable | fixed(2) }} in a
# stable population and {{ booming | fixed(2) }} in a booming one.
# {% if stable > 0 > booming %}
#   The sign changes because timing matters only to a growing population. A large-bodied fish leaves
#   more eggs in her lifetime, but a small-bodied one leaves them sooner.
# {% else %}
#   The sign is the same in both, so one path serves growth better in either state.
# {% endif %}

# %%
page.figure(
    "morphs",
    harm.morph_elasticity_figure(by_share, "large"),
    """Elasticity of the growth rate of a mixed population to each form's fecundity and survival,
    and to the share $p$ that becomes large-bodied.""",
    alt="Eight panels of elasticity against p, each with a line for four growth states.",
)

# %%
if large.density.acts:
    limits = scenarios.each(forms, harm_by_interval)
    grids = scenarios.each(forms, analysis.harm_grid, ("first_year", "older"))

# %% language="prose"
# {% if large.density.acts %}
#   ## The response to harm
#
#   {{ ref("limits") }} gives the harm that reaches the reference line.
#   {{ say.response.chance("isolated") }}
#
#   {% call(model, label) say.phrases.each(forms) %}
#     {{ say.response.by_stage(model) }}
#     {{ say.response.caution(model, grids[label]) }}
#   {% endcall %}
# {% endif %}

# %%
if large.density.acts:
    page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(large))
    page.figure("isolated", harm.grid_figure(grids), page.say.response.grid_caption())

# %%
if large.density.acts:
    grid = analysis.harm_grid(mixed[0.5], ("first_year", "small:older", "large:older", "older"))
    struck = grid.sel(every=1, bound="median", stage="large:older", level=[0, 0.5])
    share_before, share_after = struck.morph_share.sel(morph="large")

# %% language="prose"
# {% if large.density.acts %}
#   ## Harm to one form of a mixed population
#
#   With $p$ = 0.5, killing half of the large-bodied fish each year leaves adults at
#   {{ struck.adults[1] | share }} of carrying capacity ({{ ref("mixed") }}). Their large-bodied
#   share goes from {{ share_before | share }} to {{ share_after | share }} ({{ ref("realised") }}).
#   A count of all adults can therefore hide what is happening to one form, and monitoring should
#   tell the two apart.
# {% endif %}

# %%
if large.density.acts:
    page.figure(
        "mixed",
        harm.grid_figure({"Mixed": grid}),
        f"A mixed population, with $p$ = 0.5. {page.say.response.grid_caption()}",
    )
    page.figure(
        "realised",
        harm.grid_figure({"Mixed": grid}, morph="large"),
        "The large-bodied share of adults in the same simulations, with bands for 95% of runs.",
    )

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
# ## Habitat, and limits
#
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.response.habitat_loss(model) }}
# {% endcall %}
#
# The report names invasive species as the chief threat. An invader that changes the lake for good
# would act as harm and as lost habitat at once, while each response here is to one kind of harm on
# its own.

# %%
page.end()
