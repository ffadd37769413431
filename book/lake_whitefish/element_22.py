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
from fishrpa.analysis.harm.adult_loss import harm_by_interval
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
# {% set record = assess(populations.values() | first) %}
# {% set scope, abundance = record.scope, record.abundance %}
# The report sets no allowable harm for either form {cite:p}`lakewhitefish`. It offers a formula
# based on elasticities, and closes by stating that the large-bodied form is above its target and
# the small-bodied form uncounted. A reader could take that to mean that some large-bodied fish can
# be spared.
# {% if scope.verdict == "limited" %}
#   Our scope supports that reading only up to the limit in the finding.
# {% elif scope.reason == "risk" and record.status.has_number and abundance.interval
#   and not abundance.is_capped %}
#   We find otherwise because we judge harm from the lower end of the survey's interval, where the
#   report compares the estimate itself with the target. That end holds
#   {{ (abundance.cautious / record.target.adults) | percent }} of the adults in our target.
#   {% if not record.trend.is_estimated %}
#     Even a higher count would give no scope until the trend had been estimated.
#   {% endif %}
# {% else %}
#   Our results give that reading no support.
# {% endif %}
#
# {{ say.scope.section(model) }}

# %%
at_risk = {label: each for label, each in populations.items() if each.parameters.activities}
if at_risk:
    risks = scenarios.each(at_risk, analysis.activity_risk)
    table = by_population(scenarios.each(risks, harm.activity_table), len(populations) > 1)
    tests = {label: each[["adults_lost", "risk"]] for label, each in risks.items()}
    page.table("activities", table, page.say.scope.activities_caption(model), tests)

# %%
elasticities = scenarios.each(forms, analysis.growth_elasticity)
of_large, of_small = (each.elasticity for each in elasticities.values())

# %% language="prose"
# ## Which rates matter
#
# {% set in_large = conclusions.telling_stages(large) %}
# {% set in_small = conclusions.telling_stages(small) %}
# {% set large_young = of_large.sel(stage="first_year") %}
# {% set small_young = of_small.sel(stage="first_year") %}
# In a stable large-bodied population the elasticity of λ to {{ in_large.index[0] | rate }} is the
# greatest, at {{ in_large.iloc[0] | fixed(2) }} ({{ ref("elasticity") }}). In the small form
# {{ in_small.index[0] | rate }} leads, at {{ in_small.iloc[0] | fixed(2) }}.
# {% if in_large.index[0] == in_small.index[0] == "adult" %}
#   That confirms the report's main result on harm, which is that adults matter most to both.
# {% endif %}
# For fertility and young-of-year survival, the report gives about 0.1 in the large form and 0.3 in
# the small, rising to 0.15 and 0.43 in a boom. We obtain
# {{ large_young.sel(state="stable") | fixed(2) }} and
# {{ small_young.sel(state="stable") | fixed(2) }}, rising to
# {{ large_young.sel(state="booming") | fixed(2) }} and
# {{ small_young.sel(state="booming") | fixed(2) }}.
# {% if small_young.sel(state="stable") > large_young.sel(state="stable") %}
#   The small form depends more on each year's young because it has fewer year classes of spawners
#   to fall back on.
# {% endif %}
# {% if in_large.index[0] == "adult"
#   and conclusions.telling_stages(large, "booming").index[0] == "juvenile" %}
#   When the large form is increasing quickly its juveniles become the most telling stage, so
#   protecting adults alone would serve it least well just after a die-off.
# {% endif %}
# {{ say.response.proviso(model) }}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    "Elasticity of λ in each form of Lake Whitefish, as an isolated population, by growth state.",
    alt="Bars of elasticity by life stage and growth state, for the two forms.",
)

# %%
if large.density.acts:
    limits = scenarios.each(forms, harm_by_interval)
    grids = scenarios.each(forms, analysis.harm_grid, ("first_year", "older"))
    large_limit, small_limit = (each.exact.to_series() for each in limits.values())
    late = {k: analysis.harm_response(form, timing="after_spawning") for k, form in forms.items()}
    early = {k: analysis.harm_response(form, timing="before_spawning") for k, form in forms.items()}
    large_early, small_early = (each.sel(stage="adult") for each in early.values())

# %% language="prose"
# {% if large.density.acts %}
#   ## Sensitivity to harm
#
#   {% set loss = model.parameters.harm.acceptable_decline | share %}
#   {% set large_yearly, small_yearly = large_limit[1], small_limit[1] %}
#   In a stable population, the added annual mortality from age 1 that would reduce adults by
#   {{ loss }} is {{ large_yearly.older | limit }} in the large form and
#   {{ small_yearly.older | limit }} in the small ({{ ref("limits") }}). The figures in this section
#   describe sensitivity, and are not allowances.
#   {% if large_yearly.older < small_yearly.older %}
#     The large form bears less because each of its fish must escape the kill many times to complete
#     its spawning life.
#   {% endif %}
#   {% if 0.8 < large_yearly.first_year / small_yearly.first_year < 1.25 %}
#     Harm to young-of-year strikes a fish only once, and there the forms are alike, at
#     {{ large_yearly.first_year | limit }} and {{ small_yearly.first_year | limit }}.
#   {% endif %}
#   {% if large_yearly.juvenile < large_yearly.adult %}
#     Measured by the adults that remain, large-bodied juveniles are no safer to take than adults:
#     {{ large_yearly.juvenile | limit }} of them a year does the damage of
#     {{ large_yearly.adult | limit }} of adults.
#   {% endif %}
#   Young fish of the two forms are hard to distinguish, so a kill of small whitefish must be
#   assumed to fall on both.
#
#   The report shows its simulations of periodic harm as curves and gives no limits from them;
#   {{ ref("isolated") }} repeats that experiment. If the kill comes only every fifth year, the same
#   loss of adults takes {{ large_limit[5].older | limit }} of the large form and
#   {{ small_limit[5].older | limit }} of the small.
#   {% if large_limit[5].older / large_yearly.older > small_limit[5].older / small_yearly.older %}
#     Spacing narrows the gap between them, because the immediate loss from a single kill is the
#     same for a fish that rebuilds quickly as for one that does not.
#   {% endif %}
#
#   {% if large_early.limit is known and small_early.limit is known %}
#     {% if not large.cycle.kills_precede_spawning %}
#       These figures are for fish killed after they spawn, as the report's matrix implies.
#     {% endif %}
#     For adults taken on their way to spawn, the yearly figures are {{ large_early.limit | limit }}
#     in the large form and {{ small_early.limit | limit }} in the small. Kept up, such a kill
#     leaves {{ large_early.spawner_loss | share }} and {{ small_early.spawner_loss | share }} fewer
#     spawners, a greater loss than a count of adults made before the kill would show
#     ({{ ref("timing") }}).
#   {% endif %}
# {% endif %}

# %%
if large.density.acts:
    page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(large))
    timings = by_population({k: harm.timing_table(late[k], early[k]) for k in forms})
    page.table("timing", timings, page.say.response.timing_captions(forms, forms))
    page.figure("isolated", harm.grid_figure(grids), page.say.response.grid_caption())

# %%
cases = scenarios.assessed(scenarios.named(model, ["p10", "p25", "p50", "p75", "p90"]))
mixed = {case.parameters.morphs["large"].share: case for case in cases.values()}
by_share = scenarios.each(mixed, analysis.growth_elasticity)
stable, booming = by_share[0.5].to_share.sel(morph="large", state=["stable", "booming"])
large_part = by_share[0.5].by_morph.sel(morph="large").sum("part")

# %% language="prose"
# ## If the forms are one population
#
# With recruits divided equally between the forms, the large form's rates carry
# {{ large_part.sel(state="stable") | percent }} of the total elasticity in a stable population, and
# {{ large_part.sel(state="booming") | percent }} in a booming one ({{ ref("morphs") }}).
# {% if large_part.sel(state="stable") > 0.5 > large_part.sel(state="booming") %}
#   Large-bodied fish would thus maintain such a population in ordinary times, and small-bodied fish
#   would rebuild it after a crash.
# {% endif %}
# The elasticity of λ to $p$ itself is {{ stable | fixed(2) }} in the first state and
# {{ booming | fixed(2) }} in the second.
# {% if stable > 0 > booming %}
#   The report found the same change of sign. It arises because a large-bodied female leaves more
#   eggs in her lifetime while a small-bodied one leaves them sooner, and being early pays only in a
#   growing population.
# {% elif stable * booming > 0 %}
#   The sign is the same in both, so one path serves growth better in either state.
# {% endif %}

# %%
page.figure(
    "morphs",
    harm.morph_elasticity_figure(by_share, "large"),
    """Elasticity of λ in a mixed population to each form's fecundity and survival, and to the
    proportion $p$ that becomes large-bodied.""",
    alt="Panels of elasticity against p, each with a line for four growth states.",
)

# %%
if large.density.acts:
    grid = analysis.harm_grid(mixed[0.5], ("small:older", "large:older"), intervals=(1, 5))
    struck = grid.sel(every=1, bound="median", level=[0, 0.5])
    on_small, on_large = struck.adults.sel(level=0.5)
    share_before, share_after = struck.morph_share.sel(stage="large:older", morph="large")
    pooled = analysis.harm_response(mixed[0.5]).limit.sel(stage="older")

# %% language="prose"
# {% if large.density.acts %}
#   Killing half of the large-bodied fish each year leaves that population with
#   {{ on_large | share }} of the adults that it could hold, and the same kill of small-bodied fish
#   leaves {{ on_small | share }} ({{ ref("mixed") }}). In the first case the large form's share of
#   adults goes from {{ share_before | share }} to {{ share_after | share }}
#   ({{ ref("realised") }}).
#   {% if share_after < 0.25 * share_before and on_large > 0.25 %}
#     As the report also found, one form can all but disappear while the total levels off. A count
#     of all adults would understate that loss, so monitoring must tell the forms apart.
#   {% endif %}
#   In this model the surviving form goes on producing the other, which would return once the harm
#   stopped. An isolated form has no such source.
#   {% if pooled > large_limit[1].older %}
#     The added annual mortality that reaches the depletion limit, which is not an allowance, is
#     {{ pooled | limit }} in the mixed population but only {{ large_limit[1].older | limit }} in
#     the large form alone.
#     Pooling the forms would therefore understate the harm to the more sensitive one.
#   {% endif %}
# {% endif %}

# %%
if large.density.acts:
    page.figure(
        "mixed",
        harm.grid_figure({"Mixed": grid}),
        """Adults of both forms in a mixed population ($p$ = 0.5) when only one form is harmed,
        yearly or every fifth year. Values are means of the last 15 simulated years, relative to
        carrying capacity. Curves are medians, the band holds 95% of runs under yearly harm, and the
        level line is the depletion limit.""",
        alt="Total adults fall and then level off as more of one form is killed.",
    )
    page.figure(
        "realised",
        harm.grid_figure({"Mixed": grid}, morph="large"),
        """The large-bodied share of the adults in a mixed population ($p$ = 0.5) when only one form
        is harmed. Lines are medians, and the band holds 95% of runs under yearly harm.""",
        alt="The large-bodied share rises with harm to the small form, and falls with its own.",
    )

# %% language="prose"
# ## Lost habitat and invaders
#
# {% call(model, label) say.phrases.each(populations, always=false) %}
#   {{ say.response.habitat_loss(model) }}
# {% endcall %}
#
# An invader could kill young fish and shrink the lake's capacity at once, whereas each sensitivity
# above is to one kind of harm on its own. Periodic harm is also assumed to leave the lake as it was
# between events, which an established invader would not. None of these figures therefore measures
# how much invasion either form could tolerate.

# %%
page.end()
