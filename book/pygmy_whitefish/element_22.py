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
import pandas as pd
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import harm
from fishrpa.report.page import Page, formats

page = Page("element_22", species, overrides, written_for="pygmy_whitefish")
model = page.model
assessment = assess(model)
published = assessment.published

# %%
# What is the greatest yearly harm that passes both the depletion test and the test of risk?
scope = analysis.scope_for_harm(model)

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(assessment) }}

# %%
# The trawl data fit two forms of recruitment equally well, so each question is put to both.
forms = Populations.of(scenarios.named(model, ["beverton_holt", "ricker"])).as_harmed
beverton_holt, ricker = forms

# By the report's linear rule, what yearly kill of adults would lower their number by a tenth?
example = [analysis.allowable_harm(form.model, 0.1).linear.sel(stage="adult") for form in forms]

# %% language="prose"
# The report sets no allowable harm. It gives a rule for finding one once managers have chosen the
# loss that they will accept, and a hypothetical example: a stable population would fall from 5,000
# adults to 4,500 if {{ published["max_harm_example.beverton_holt"] | percent(1) }} of them were
# killed each year, or {{ published["max_harm_example.ricker"] | percent(1) }} with Ricker
# recruitment. By the same rule we get {{ example | map("percent", 1) | listing }}. Neither is an
# allowance, and the example does not allow for a decline that is already under way.
#
# {{ say.scope.section(assessment) }}

# %%
# Do the named activities pass the same two tests, alone and together?
if model.parameters.activities:
    impact = analysis.activity_risk(model)
    caption = page.say.scope.activities_caption(assessment)
    page.table("activities", harm.activity_table(impact), caption, impact[["adults_lost", "risk"]])

# %% language="prose"
# ## Which rates matter
#
# {{ say.response.sensitivity(beverton_holt) }}
# The report gives about {{ published["elasticity.juvenile"] | value }} for juvenile survival,
# {{ published["elasticity.adult"] | value }} for adult and
# {{ published["elasticity.fertility"] | value }} for young-of-year, each as one value for the four
# growth states of {{ ref("elasticity") }}.
# {% if assessment.parameters.maturity.adult_from_age == 3
#   and beverton_holt.elasticity.most_sensitive == "juvenile" %}
#   Juveniles come first because the stage spans two ages, 1 and 2, so that a yearly loss strikes
#   each cohort twice before most of it has spawned.
# {% endif %}
# {{ say.response.proviso(assessment) }}

# %%
# To which vital rate is population growth most sensitive?
elasticities = forms.ask(analysis.growth_elasticity)

page.figure(
    "elasticity",
    harm.elasticity_figure(elasticities),
    f"Elasticity of the λ of {page.name} to fecundity and to survival, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for two forms of recruitment.",
)

# %%
# How far does a change in each rate move the number of adults at equilibrium?
numbers = forms.ask(analysis.number_elasticity)
to_adults = [form.elasticity.sel(stage="adult", of="adults") for form in numbers.values()]
to_eggs = [form.elasticity.sel(stage="fecundity", of="adults") for form in numbers.values()]
ricker_overcompensates = bool(to_eggs[1] < 0)

# %% language="prose"
# The form of recruitment decides how far a change in a rate carries through to abundance
# ({{ ref("numbers") }}). The elasticity of adult numbers to adult survival is
# {{ to_adults[0] | fixed(2) }} with Beverton–Holt and {{ to_adults[1] | fixed(2) }} with Ricker,
# where the report has {{ published["elasticity_n.beverton_holt.adult.on_adults"] | value }} and
# {{ published["elasticity_n.ricker.adult.on_adults"] | value }}. To fecundity it is
# {{ to_eggs | map("fixed", 2) | listing }}.
# {% if ricker_overcompensates %}
#   The negative sign is overcompensation: past the peak of the Ricker curve, fewer eggs leave more
#   recruits. Since the trawl data fit the other curve as well, advice should not count on it.
# {% endif %}

# %%
page.figure(
    "numbers",
    harm.number_figure(numbers),
    f"""Elasticity of the numbers of adult and juvenile {page.name} at equilibrium. Young-of-year
    survival at low density is held fixed while the strength of compensation moves.""",
    alt="Bars of the elasticity of adult and juvenile numbers to six parameters.",
)

# %%
# What added mortality of each stage reaches the depletion limit, exactly and by the linear rule?
losses = analysis.allowable_harm(beverton_holt.model)
ricker_losses = analysis.allowable_harm(ricker.model)
older_with_ricker = ricker_losses.exact.sel(stage="older")
eggs, ricker_eggs = losses.sel(stage="fecundity"), ricker_losses.sel(stage="fecundity")
linear_rule_fails = bool(eggs.exact < 0.75 * eggs.linear)

# Does it matter whether the fish are killed after spawning or before it?
after = analysis.harm_response(beverton_holt.model, timing="after_spawning")
before = analysis.harm_response(beverton_holt.model, timing="before_spawning")
adults_before_spawning = before.limit.sel(stage="adult")

# %% language="prose"
# ## Sensitivity to harm
#
# {{ say.response.finding(assessment) }}
# With Ricker recruitment, the same loss of adults takes an added annual mortality of
# {{ older_with_ricker | limit }}.
#
# The report measures harm against a loss of 25% of adults, a limit that it calls arbitrary. With
# Beverton–Holt recruitment its linear rule reaches that limit at yearly losses of
# {{ published["harm_25.beverton_holt.juvenile"] | share }} of juveniles,
# {{ published["harm_25.beverton_holt.yoy"] | share }} of young-of-year or
# {{ published["harm_25.beverton_holt.adult"] | share }} of adults; with Ricker, at
# {{ published["harm_25.ricker.juvenile"] | share }}, {{ published["harm_25.ricker.yoy"] | share }}
# and {{ published["harm_25.ricker.adult"] | share }}. {{ ref("limits") }} gives our values by that
# rule and solved exactly, and we quote the exact ones for Beverton–Holt.
# {{ say.response.by_stage(beverton_holt) }}
# If adults are killed before they spawn, a yearly loss of {{ adults_before_spawning | limit }} of
# them reaches the limit ({{ ref("timing") }}).
#
# For eggs the report gives {{ published["harm_25.beverton_holt.fecundity"] | share }} with
# Beverton–Holt recruitment, and finds no decline at all with Ricker. Our exact values are
# {{ eggs.exact | limit }} and {{ ricker_eggs.exact | limit }}.
# {% if linear_rule_fails %}
#   The linear rule extends the effect of a small loss, which compensation mostly absorbs, to a
#   large one, which it cannot.
# {% endif %}
#
# {{ say.response.habitat_loss(assessment) }}

# %%
# How much more can be lost at a time, if the harm comes less often?
limits = forms.ask(analysis.harm_by_interval)

page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(beverton_holt))
page.table("timing", harm.timing_table(after, before), page.say.response.timing_note(beverton_holt))

# %% language="prose"
# In the report's simulations with Beverton–Holt recruitment, yearly harm to juveniles costs 25% of
# adults at {{ published["harm_25_simulated.beverton_holt.juvenile.median"] | share }} in the
# median, and at {{ published["harm_25_simulated.beverton_holt.juvenile.lower"] | share }} at the
# lower confidence limit. It does not state the level of that confidence limit, so only the medians
# can be compared. Our own simulations are in {{ ref("simulated") }}.
# {{ say.response.simulated(beverton_holt, beverton_holt.sensitivity.simulated) }}

# %%
# How far does environmental variation spread the outcome of each level of harm?
simulated = forms.ask(analysis.harm_grid)

page.figure("simulated", harm.grid_figure(simulated), page.say.response.grid_caption())

# %%
# If females matured a year later, would the population bear less harm?
maturity = model.parameters.maturity
delayed = beverton_holt.model.with_values({"maturity.by_age": [0, *maturity.by_age]})
redefined = delayed.with_values({"maturity.adult_from_age": maturity.adult_from_age + 1})
schedules = Populations.of(
    {
        "As reconstructed": beverton_holt.model,
        "A year later": delayed,
        "A year later, with one more juvenile age": redefined,
    }
)
mortalities = schedules.ask(analysis.allowable_harm).joined("maturity").exact.sel(stage="older")
later_bears_less = bool(mortalities[1] < mortalities[0])

# Would juveniles still be the stage that matters most?
by_schedule = schedules.ask(analysis.growth_elasticity).joined("maturity")
stable = by_schedule.elasticity.sel(state="stable")
most_sensitive = [each.elasticity.most_sensitive for each in schedules]

# %% language="prose"
# ## If females mature later
#
# Every figure above rests on a proportion mature that we reconstructed to match the report's
# generation time, so agreement with the report is not an independent check. The report's own
# schedule may be too early, since it was aged from scales. As a test we delayed maturity by a year,
# keeping the strength of compensation ({{ ref("maturity") }}). The yearly loss of
# {{ say.phrases.older(assessment) }} that reaches the depletion limit goes from
# {{ mortalities[0] | limit }} to {{ mortalities[1] | limit }}.
# {% if later_bears_less %}
#   If the ages are biased, then, the population bears less harm than we or the report have found.
# {% endif %}
# {% if most_sensitive == ["juvenile", "adult", "juvenile"] %}
#   Juveniles remain the most sensitive stage only if their definition moves with maturity: it is
#   survival up to first spawning that matters, at whatever age that comes.
# {% endif %}

# %%
page.table(
    "maturity",
    pd.DataFrame(
        {
            "Maturity": mortalities.maturity.values,
            "Juvenile elasticity": [
                formats.fixed(each, 2) for each in stable.sel(stage="juvenile")
            ],
            "Adult elasticity": [formats.fixed(each, 2) for each in stable.sel(stage="adult")],
            "Added mortality, ages 1 and up": [formats.limit(each) for each in mortalities],
        }
    ),
    f"""Effect of later maturity on a stable population of {page.name} with Beverton–Holt
    recruitment. Elasticities are of λ to survival. The added annual mortality is that which reduces
    adults by {formats.share(model.parameters.harm.acceptable_decline)}, and is not an
    allowance.""",
)

# %%
page.end()
