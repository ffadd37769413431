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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import harm
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="lake_whitefish")
model = page.model
assessment = assess(model)
populations = assessment.all_populations
published = assessment.published

forms = populations.with_scenarios
large, small = forms.by_label["Large-bodied"], forms.by_label["Small-bodied"]

# What is the greatest yearly harm that passes both the depletion test and the test of risk?
scopes = populations.ask(analysis.scope_for_harm)

# Both tests start from the lower limit of abundance. How does that stand against the target?
share_of_target = large.abundance.cautious / large.target.adults

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(populations) }}
# {% if not populations.labels %}This finding is for the large-bodied form.{% endif %}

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
# ## Beside the report
#
# The report sets no allowable harm for either form {cite:p}`lakewhitefish`. It offers a formula
# based on elasticities, and closes by stating that the large-bodied form is above its target and
# the small-bodied form uncounted. A reader could take that to mean that some large-bodied fish can
# be spared.
# {% if large.scope.verdict == "limited" %}
#   Our results support that reading only up to the limit in the finding.
# {% elif large.scope.reason == "risk" and large.status.has_number and large.abundance.interval
#   and not large.abundance.is_capped %}
#   We find otherwise because we judge harm from the lower limit of the survey's interval, where the
#   report compares the estimate itself with the target. That limit is
#   {{ large.abundance.cautious | rough }} adult females, or {{ share_of_target | percent }} of our
#   target.
#   {% if not large.trend.is_estimated %}
#     Even a higher count would give no scope until the trend had been estimated.
#   {% endif %}
# {% else %}
#   Our results give that reading no support.
# {% endif %}

# %%
# To which vital rate is the growth of each form most sensitive?
harmed = forms.as_harmed
elasticities = harmed.ask(analysis.growth_elasticity)

# How much does each depend on its young, when stable and when booming?
large_young = elasticities["Large-bodied"].elasticity.sel(stage="first_year").to_series()
small_young = elasticities["Small-bodied"].elasticity.sel(stage="first_year").to_series()
small_depends_more = small_young["stable"] > large_young["stable"]

# %% language="prose"
# ## Which rates matter
#
# {% set in_large, in_small = large.elasticity.ranked[0], small.elasticity.ranked[0] %}
# In a stable population the elasticity of λ to {{ in_large.stage | rate }} is the greatest
# {% if in_large.stage == in_small.stage %}
#   in both forms, at {{ in_large.value | fixed(2) }} in the large and
#   {{ in_small.value | fixed(2) }} in the small ({{ ref("elasticity") }}).
# {% else %}
#   in the large form, at {{ in_large.value | fixed(2) }}, while {{ in_small.stage | rate }} leads
#   in the small, at {{ in_small.value | fixed(2) }} ({{ ref("elasticity") }}).
# {% endif %}
# {% if in_large.stage == "adult" and in_small.stage == "adult" %}
#   That confirms the report's main result on harm, which is that adults matter most to both.
# {% endif %}
# For fertility and young-of-year survival, the report gives about
# {{ published["elasticity.fertility.stable.large"] | value }} in the large form and
# {{ published["elasticity.fertility.stable.small"] | value }} in the small, rising to
# {{ published["elasticity.fertility.booming.large"] | value }} and
# {{ published["elasticity.fertility.booming.small"] | value }} in a boom. We obtain
# {{ large_young["stable"] | fixed(2) }} and {{ small_young["stable"] | fixed(2) }}, rising to
# {{ large_young["booming"] | fixed(2) }} and {{ small_young["booming"] | fixed(2) }}.
# {% if small_depends_more %}
#   The small form depends more on each year's young because it has fewer year classes of spawners
#   to fall back on.
# {% endif %}
# {% if in_large.stage == "adult" and large.elasticity.when_booming == "juvenile" %}
#   When the large form is increasing quickly, its growth is most sensitive to juvenile survival, so
#   protecting adults alone would serve it least well just after a die-off.
# {% endif %}
# {{ say.response.proviso(populations) }}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    "Elasticity of λ in each form of Lake Whitefish, as an isolated population, by growth state.",
    alt="Bars of elasticity by life stage and growth state, for the two forms.",
)

# %%
compensates = large.sensitivity.compensates
if compensates:
    # What added mortality reaches the depletion limit, every year and at longer intervals?
    limits = harmed.ask(analysis.harm_by_interval)
    simulated = harmed.ask(analysis.harm_grid, ("first_year", "older"))

    # Which form, and which of its stages, bears less?
    of_large, of_small = large.sensitivity, small.sensitivity
    large_bears_less = of_large.older < of_small.older
    young_are_alike = 0.8 < of_large.first_year / of_small.first_year < 1.25
    juveniles_bear_less = of_large.juvenile < of_large.adult
    spacing_narrows_gap = (
        of_large.every_fifth_year / of_large.older > of_small.every_fifth_year / of_small.older
    )

    # Does it matter whether fish are killed after spawning or before it?
    after = harmed.ask(analysis.harm_response, timing="after_spawning")
    before = harmed.ask(analysis.harm_response, timing="before_spawning")
    large_early = before["Large-bodied"].sel(stage="adult")
    small_early = before["Small-bodied"].sel(stage="adult")

# %% language="prose"
# {% if compensates %}
#   ## Sensitivity to harm
#
#   In a stable population, an added annual mortality from age 1 of {{ of_large.older | limit }} in
#   the large form, or {{ of_small.older | limit }} in the small, would reduce adults by
#   {{ assessment.parameters.harm.acceptable_decline | share }} ({{ ref("limits") }}). The values in
#   this section describe sensitivity, and are not allowances.
#   {% if large_bears_less %}
#     The large form bears less because each of its fish must escape the kill many times to complete
#     its spawning life.
#   {% endif %}
#   {% if young_are_alike %}
#     Harm to young-of-year strikes a fish only once, and there the forms are alike, at
#     {{ of_large.first_year | limit }} and {{ of_small.first_year | limit }}.
#   {% endif %}
#   {% if juveniles_bear_less %}
#     Measured by the adults that remain, large-bodied juveniles are no safer to take than adults:
#     {{ of_large.juvenile | limit }} of them a year does the damage of
#     {{ of_large.adult | limit }} of adults.
#   {% endif %}
#   Young fish of the two forms are hard to distinguish, so a kill of small whitefish must be
#   assumed to fall on both.
#
#   The report shows its simulations of periodic harm as curves and gives no limits from them;
#   {{ ref("isolated") }} repeats that experiment. If the kill comes only every fifth year, the same
#   loss of adults takes {{ of_large.every_fifth_year | limit }} of the large form and
#   {{ of_small.every_fifth_year | limit }} of the small.
#   {% if spacing_narrows_gap %}
#     Spacing narrows the gap between them, because the immediate loss from a single kill is the
#     same for a fish that rebuilds quickly as for one that does not.
#   {% endif %}
#
#   {% if large_early.limit is known and small_early.limit is known %}
#     {% if not of_large.is_before_spawning %}
#       These values are for fish killed after they spawn, as the report's matrix implies.
#     {% endif %}
#     For adults taken on their way to spawn, the annual values are {{ large_early.limit | limit }}
#     in the large form and {{ small_early.limit | limit }} in the small. Kept up, such a kill
#     leaves {{ large_early.spawner_loss | share }} and {{ small_early.spawner_loss | share }} fewer
#     spawners, a greater loss than a count of adults made before the kill would show
#     ({{ ref("timing") }}).
#   {% endif %}
# {% endif %}

# %%
if compensates:
    page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(large))
    caption = page.say.response.timing_note(populations)
    page.table("timing", after.map(harm.timing_table, before), caption)
    caption = f"Harm to each form of Lake Whitefish. {page.say.response.grid_caption()}"
    page.figure("isolated", harm.grid_figure(simulated), caption)

# %%
# If the forms are one population, how much does its growth owe to each, and to p itself?
mixtures = Populations.of(scenarios.named(model, ["p10", "p25", "p50", "p75", "p90"])).as_harmed
mixed = {each.parameters.morphs["large"].share: each for each in mixtures}
by_share = {p: analysis.growth_elasticity(each.model) for p, each in mixed.items()}

large_part = by_share[0.5].by_morph.sel(morph="large").sum("part").to_series()
forms_take_turns = large_part["stable"] > 0.5 > large_part["booming"]
stable, booming = by_share[0.5].to_share.sel(morph="large", state=["stable", "booming"])
sign_changes, sign_is_same = stable > 0 > booming, stable * booming > 0

# %% language="prose"
# ## If the forms are one population
#
# With recruits divided equally between the forms, the large form's rates carry
# {{ large_part["stable"] | percent }} of the total elasticity in a stable population, and
# {{ large_part["booming"] | percent }} in a booming one ({{ ref("morphs") }}).
# {% if forms_take_turns %}
#   Large-bodied fish would thus maintain such a population in ordinary times, and small-bodied fish
#   would rebuild it after a crash.
# {% endif %}
# The elasticity of λ to $p$ itself is {{ stable | fixed(2) }} in the first state and
# {{ booming | fixed(2) }} in the second.
# {% if sign_changes %}
#   The report found the same change of sign. It arises because a large-bodied female leaves more
#   eggs in her lifetime while a small-bodied one leaves them sooner, and being early pays only in a
#   growing population.
# {% elif sign_is_same %}
#   The sign is the same in both, so one form serves growth better in either state.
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
if compensates:
    # In an even mixture, what does killing half of one form each year do to all the adults?
    even = mixed[0.5]
    grid = analysis.harm_grid(even.model, ("small:older", "large:older"), intervals=(1, 5))
    struck = grid.sel(every=1, bound="median", level=[0, 0.5])
    on_small, on_large = struck.adults.sel(level=0.5)
    share_before, share_after = struck.morph_share.sel(stage="large:older", morph="large")
    loss_is_hidden = share_after < 0.25 * share_before and on_large > 0.25

    # Would an assessment of the pooled forms understate the sensitivity of the large one?
    pooling_understates = even.sensitivity.older > of_large.older

# %% language="prose"
# {% if compensates %}
#   Killing half of the large-bodied fish each year leaves that population with
#   {{ on_large | share }} of the adults that it could hold, and the same kill of small-bodied fish
#   leaves {{ on_small | share }} ({{ ref("mixed") }}). In the first case the large form's share of
#   adults goes from {{ share_before | share }} to {{ share_after | share }}
#   ({{ ref("realised") }}).
#   {% if loss_is_hidden %}
#     As the report also found, one form can all but disappear while the total levels off. A count
#     of all adults would understate that loss, so monitoring must tell the forms apart.
#   {% endif %}
#   In this model the surviving form goes on producing the other, which would return once the harm
#   stopped. An isolated form has no such source.
#   {% if pooling_understates %}
#     An added annual mortality of {{ even.sensitivity.older | limit }} reaches the depletion limit
#     in the mixed population, but {{ of_large.older | limit }} does so in the large form alone.
#     Neither is an allowance, and pooling the forms would understate the harm to the more sensitive
#     one.
#   {% endif %}
# {% endif %}

# %%
if compensates:
    page.figure(
        "mixed",
        harm.grid_figure({"Mixed": grid}),
        """Adults of both forms in a mixed population ($p$ = 0.5) when only one form is harmed,
        yearly or every fifth year. Values are means of the last 15 simulated years, relative to
        carrying capacity. Curves are medians, the band holds 95% of simulations under annual harm,
        and the horizontal line is the depletion limit.""",
        alt="Total adults fall and then level off as more of one form is killed.",
    )
    page.figure(
        "realised",
        harm.grid_figure({"Mixed": grid}, morph="large"),
        """The large-bodied share of the adults in a mixed population ($p$ = 0.5) when only one form
        is harmed. Lines are medians, and the band holds 95% of simulations under annual harm.""",
        alt="The large-bodied share rises with harm to the small form, and falls with its own.",
    )

# %% language="prose"
# ## Lost habitat and invaders
#
# {{ say.response.habitat_loss(populations) }}
#
# An invader could kill young fish and shrink the lake's capacity at once, whereas each sensitivity
# above is to one kind of harm on its own. Periodic harm is also assumed to leave the lake as it was
# between events, which an established invader would not. None of these values therefore measures
# how much invasion either form could tolerate.

# %%
page.end()
