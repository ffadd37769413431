# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from fishrpa import analysis, assess
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import growth_harm, harm
from fishrpa.report.page import Page

page = Page("element_22", species, overrides, written_for="warmouth")
model = page.model
assessment = assess(model)
published = assessment.published

# %%
# What is the greatest yearly harm that passes both the depletion test and the test of risk?
scope = analysis.scope_for_harm(model)

reported_loss = -published["harm.mean.all"]  # the report prints a loss as a negative change

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(assessment) }}

# %% language="prose"
# For a population assumed to grow at λ = {{ published["mean_annual_lambda.mean"] | fixed(2) }}, the
# report gives an allowable chronic harm of {{ reported_loss | percent(1) }} of all ages a year (its
# Table 4; the 12.2% in its text appears to be a misprint). That figure would use up all of the
# assumed growth, and is not a limit for any Canadian population.
#
# {{ say.scope.section(assessment) }}

# %%
# Do the named activities pass the same two tests, alone and together?
if model.parameters.activities:
    impact = analysis.activity_risk(model)
    caption = page.say.scope.activities_caption(assessment)
    page.table("activities", harm.activity_table(impact), caption, impact[["adults_lost", "risk"]])

# %%
# As in the report, harm is assessed with strong correlation among ages.
harmed = Populations.of(model).as_harmed.first.model

# To the survival of which stage is population growth most sensitive, in each growth state?
by_state = {state: analysis.stochastic_elasticity(harmed, state) for state in harmed.growth_states}
life_stages = {"stage": ["first_year", "juvenile", "adult"], "statistic": "mean"}
stable, booming = (
    by_state[state].elasticity.sel(life_stages).to_series().sort_values(ascending=False)
    for state in ("stable", "booming")
)
first, second, third = stable.index
decline_from_a_tenth = stable[first] / 10

# And to the survival of which age? None survive the last, so it is left out.
by_age = by_state["stable"].survival.sel(statistic="mean").sum("morph")
youngest, oldest = by_age[0], by_age[-2]

# %% language="prose"
# ## Which rates matter
#
# The rest of this chapter describes the sensitivity of hypothetical populations, and none of its
# losses is an allowance. {{ say.response.proviso(assessment) }}
#
# In the nominally stable state the elasticity of λ to {{ first | rate }} is
# {{ stable[first] | fixed(3) }}, against {{ stable[second] | fixed(3) }} for {{ second | rate }}
# and {{ stable[third] | fixed(3) }} for {{ third | rate }} ({{ ref("stages") }}). The report has
# {{ published["elasticity.equilibrium.adult.mean"] | fixed(3) }} for adults,
# {{ published["elasticity.equilibrium.juvenile.mean"] | fixed(3) }} for juveniles and
# {{ published["elasticity.equilibrium.yoy.mean"] | fixed(3) }} for young-of-year. A lasting fall of
# 10% in {{ first | rate }} would thus lower λ by about {{ decline_from_a_tenth | share }}.
# {% if first == "adult" %}
#   Adults lead because their stage spans many ages, and not because any one of those ages matters
#   most.
# {% endif %}
# Taken a year at a time, the elasticity falls from {{ youngest | fixed(2) }} at age 1 to
# {{ oldest | fixed(2) }} at age {{ oldest.age }} ({{ ref("ages") }}).
# {% if booming.index[0] != first %}
#   Fast growth shifts the weight towards the young, and in a booming population
#   {{ booming.index[0] | rate }} comes first.
# {% endif %}

# %%
page.table(
    "stages",
    growth_harm.stage_table(by_state, harmed.growth_states),
    """Elasticity of λ to the survival of each stage of Warmouth: the mean and central 95% of random
    matrices. The elasticity to fecundity equals that to young-of-year survival. An age that is half
    mature counts half as juvenile and half as adult.""",
)
page.figure(
    "ages",
    growth_harm.age_figure(by_state),
    """Elasticity of λ to survival and to fecundity at each age of Warmouth, in four growth states:
    the mean and central 95% of random matrices.""",
    alt="Elasticities with intervals, by age, for four growth states.",
)

# %%
# What lasting change in survival brings λ to 1, exactly and by the report's linear rule?
states = ("declining", "growing", "booming")
changes = {state: analysis.change_to_stability(harmed, state) for state in states}
gain = changes["declining"].sel(stage="all")
loss = -changes["growing"][["exact", "change"]].sel(stage="all")
loss_of_young = -changes["booming"].exact.sel(stage="first_year")
reported_loss_of_young = -published["harm.maximum.yoy"]

# %%
# How often does the growing population decline under the loss that the report allows?
growth_rates = analysis.yearly_growth(harmed, "growing", reported_loss).long_term
chance_of_decline = (growth_rates < 1).mean()

# At what loss is a decline as likely as not, and how often does a single year show one anyway?
odds = analysis.decline_probability(harmed)
even = odds.even_odds.to_series()
chance_at_14_deaths = odds.long_term.sel(stage="all").interp(level=0.14)
poor_years = odds.yearly.sel(stage="all", level=0)

# %% language="prose"
# ## Sensitivity to chronic harm
#
# A yearly loss of {{ loss.exact | percent(1) }} of all ages would halt a hypothetical growing
# population, and a declining one would need survival at all ages to rise by
# {{ gain.exact | percent(1) }} ({{ ref("changes") }}). The report's figures are
# {{ reported_loss | percent(1) }} and {{ published["effort.minimum.all"] | percent(1) }}, and its
# linear rule gives us {{ loss.change | percent(1) }} and {{ gain.change | percent(1) }}. The rule
# starts from the nominal λ of each state, whereas we solve the matrix at mean rates. For a single
# stage the rule also extends a slope far beyond where it holds. In a booming population it yields
# an impossible loss of {{ reported_loss_of_young | percent(1) }} of young-of-year, which the report
# takes to mean that harm to them alone has no significant effect.
# {% if loss_of_young is known %}
#   Solved exactly, a loss of {{ loss_of_young | share }} ends even that hypothetical growth.
# {% endif %}
#
# A loss that uses up all growth leaves no margin. At {{ reported_loss | percent(1) }}, the mean of
# yearly λ is below 1 in {{ chance_of_decline | chance }} of our simulations, before any
# catastrophe. The report states a {{ published["long_term_decline_probability"] | share }} chance
# of decline, but in the same passage counts 423 of 1,000 simulations *above* 1, which would make it
# 58%. That passage also gives the harm as 14 deaths per 100, at which we obtain
# {{ chance_at_14_deaths | chance }}.
#
# For the hypothetical growing population, decline becomes as likely as not at
# {{ even["all"] | fixed(0) }} deaths a year per 100 fish of all ages,
# {{ even["older"] | fixed(0) }} per 100 of ages 1 and up, or {{ even["first_year"] | fixed(0) }}
# per 100 young-of-year ({{ ref("decline") }}); the report has
# {{ published["deaths_for_even_odds.all"] | value }},
# {{ published["deaths_for_even_odds.age1plus"] | value }} and
# {{ published["deaths_for_even_odds.yoy"] | value }}. Monitoring would be slow to reveal such harm,
# because even the unharmed population has λ below 1 in {{ poor_years | chance }} of years
# ({{ published["annual_decline_probability"] | share }} in the report).

# %%
page.table(
    "changes",
    growth_harm.change_table(changes, harmed.growth_states),
    """Lasting proportional change in each rate of Warmouth that brings λ to 1, from three
    hypothetical growth states. The first value is exact for the matrix at mean rates, and in
    brackets is the report's linear rule, equation {eq}`eq-effort`. Where λ = 1 is not reached, no
    change in that rate alone is enough.""",
)
page.figure(
    "decline",
    growth_harm.decline_figure(odds),
    """Probability that λ is below 1 in a hypothetical growing population of Warmouth, against
    yearly harm to three groups of fish. Catastrophes are left out.""",
    alt="The probability of decline rises with deaths per hundred fish.",
)

# %%
# What share of the fish, removed once, slows or ends ten years of growth?
removals = analysis.transient_harm(harmed)
once = removals.sel(stage="all", bound="median")

# %% language="prose"
# ## Sensitivity to one-time harm
#
# A single removal from the hypothetical growing population lowers its mean λ over ten years by a
# twentieth when the share taken from all ages is {{ once.for_loss | limit }}, and brings it to 1
# when the share is {{ once.for_decline | limit }} ({{ ref("once") }}). The report has about
# {{ published["transient.removal_for_5_percent"] | share }} and
# {{ published["transient.removal_for_decline"] | share }}.
# Such shares look generous only because the loss is averaged over a decade of assumed growth:
# the second gives up the whole of that decade's increase. The report considers one-time harm
# possible without jeopardy in any population that is not declining. We do not, because only growth
# replaces the fish, and a single removal must pass the same two tests as any other harm.

# %%
page.figure(
    "once",
    growth_harm.transient_figure(removals),
    """Mean λ over ten years of a hypothetical growing population of Warmouth, after one removal:
    the median and central 95% of simulations.""",
    alt="Ten-year growth rate against the share removed, for five groups of fish.",
)

# %%
# Does it matter whether adults are killed after spawning or before it?
responding = Populations.of(model).with_surplus.first.model
after = analysis.harm_response(responding, timing="after_spawning")
before = analysis.harm_response(responding, timing="before_spawning")
late, early = after.limit.sel(stage="adult"), before.limit.sel(stage="adult")
early_kill_is_worse = bool(early < late)

# %% language="prose"
# ## Season and habitat
#
# The report does not distinguish harm by season, but work that kills adults before the spawning of
# May to early July costs that year's eggs as well as the fish ({{ ref("timing") }}).
# {% if early_kill_is_worse %}
#   In the model, a yearly kill of {{ early | limit }} of adults before spawning does as much damage
#   as one of {{ late | limit }} after it.
# {% endif %}
#
# The named threats act through habitat. {{ say.response.habitat_loss(assessment) }} Damage to a
# wetland is unlikely to spare any age, so the sensitivity of a single stage would understate it.

# %%
page.table("timing", harm.timing_table(after, before), page.say.response.timing_note(assessment))

# %%
page.end()
