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
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.harm.adult_loss import harm_by_interval
from fishrpa.assessment import conclusions
from fishrpa.report.exhibits import harm
from fishrpa.report.page import Page, formats

page = Page("element_22", species, overrides, written_for="pygmy_whitefish")
model = page.model

# %%
scope = analysis.scope_for_harm(model)

# %% magic_args="finding" language="prose"
# {{ say.scope.finding(model, scope) }}

# %%
forms = scenarios.assessed(scenarios.named(model, ["beverton_holt", "ricker"]))
beverton_holt, ricker = forms.values()
example = [analysis.allowable_harm(form, 0.1).linear.sel(stage="adult") for form in forms.values()]

# %% language="prose"
# The report sets no allowable harm. It gives a rule for finding one once managers have chosen the
# loss that they will accept, and a hypothetical example: a stable population would fall from 5,000
# adults to 4,500 if 8.3% of them were killed each year, or 15.6% with Ricker recruitment. By the
# same rule we get {{ example[0] | percent(1) }} and {{ example[1] | percent(1) }}. Neither is an
# allowance, and the example does not allow for a decline that is already under way.
#
# {{ say.scope.section(model) }}

# %%
if model.parameters.activities:
    risks = analysis.activity_risk(model)
    caption, tests = page.say.scope.activities_caption(model), risks[["adults_lost", "risk"]]
    page.table("activities", harm.activity_table(risks), caption, tests)

# %% language="prose"
# ## Which rates matter
#
# {{ say.response.sensitivity(beverton_holt) }}
# The report gives about 0.46 for juvenile survival, 0.29 for adult and 0.24 for young-of-year, each
# as one value for the four growth states of {{ ref("elasticity") }}.
# {% if model.parameters.maturity.adult_from_age == 3
#   and conclusions.telling_stages(beverton_holt).index[0] == "juvenile" %}
#   Juveniles come first because the stage spans two ages, 1 and 2, so that a yearly loss strikes
#   each cohort twice before most of it has spawned.
# {% endif %}
# {{ say.response.proviso(model) }}

# %%
page.figure(
    "elasticity",
    harm.elasticity_figure(scenarios.each(forms, analysis.growth_elasticity)),
    f"Elasticity of the λ of {page.name} to fecundity and to survival, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for two forms of recruitment.",
)

# %%
numbers = scenarios.each(forms, analysis.number_elasticity)
to_adults = [form.elasticity.sel(stage="adult", of="adults") for form in numbers.values()]
to_eggs = [form.elasticity.sel(stage="fecundity", of="adults") for form in numbers.values()]

# %% language="prose"
# The form of recruitment decides how far a change in a rate carries through to abundance
# ({{ ref("numbers") }}). The elasticity of adult numbers to adult survival is
# {{ to_adults[0] | fixed(2) }} with Beverton–Holt and {{ to_adults[1] | fixed(2) }} with Ricker,
# where the report has 1.2 and 0.64. To fecundity it is {{ to_eggs[0] | fixed(2) }} and
# {{ to_eggs[1] | fixed(2) }}.
# {% if to_eggs[1] < 0 %}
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
limits = scenarios.each(forms, harm_by_interval)
eggs, ricker_eggs = (analysis.allowable_harm(f).sel(stage="fecundity") for f in forms.values())
under_ricker = analysis.allowable_harm(ricker).exact.sel(stage="older")
late = analysis.harm_response(beverton_holt, timing="after_spawning")
early = analysis.harm_response(beverton_holt, timing="before_spawning")

# %% language="prose"
# ## Sensitivity to harm
#
# {{ say.response.finding(model) }}
# With Ricker recruitment, the same loss of adults takes an added annual mortality of
# {{ under_ricker | limit }}.
#
# The report measures harm against a loss of 25% of adults, a limit that it calls arbitrary. With
# Beverton–Holt recruitment its linear rule reaches that limit at yearly losses of 10% of juveniles,
# 19% of young-of-year or 21% of adults; with Ricker, at 15%, 28% and 39%. {{ ref("limits") }} gives
# our values by that rule and solved exactly, and we quote the exact ones for Beverton–Holt.
# {{ say.response.by_stage(beverton_holt) }}
# If adults are killed before they spawn, a yearly loss of
# {{ early.limit.sel(stage="adult") | limit }} of them reaches the limit ({{ ref("timing") }}).
# {{ say.response.habitat_loss(model) }}
#
# For eggs the report gives 85% with Beverton–Holt recruitment, and finds no decline at all with
# Ricker. Our exact values are {{ eggs.exact | limit }} and {{ ricker_eggs.exact | limit }}.
# {% if eggs.exact < 0.75 * eggs.linear %}
#   The linear rule extends the effect of a small loss, which compensation mostly absorbs, to a
#   large one, which it cannot.
# {% endif %}

# %%
page.table("limits", harm.limits_table(limits), page.say.response.limits_caption(beverton_holt))
caption = page.say.response.timing_caption(beverton_holt, beverton_holt)
page.table("timing", harm.timing_table(late, early), caption)
grids = scenarios.each(forms, analysis.harm_grid)

# %% language="prose"
# In the report's simulations with Beverton–Holt recruitment, yearly harm to juveniles costs 25% of
# adults at 11% in the median, and at 3% at the lower confidence limit. It does not state the level
# of that confidence limit, so only the medians can be compared. Our own simulations are in
# {{ ref("simulated") }}. {{ say.response.caution(beverton_holt, grids.values() | first) }}

# %%
page.figure("simulated", harm.grid_figure(grids), page.say.response.grid_caption())

# %%
maturity = model.parameters.maturity
delayed = beverton_holt.with_values({"maturity.by_age": [0, *maturity.by_age]})
schedules = {
    "As reconstructed": beverton_holt,
    "A year later": delayed,
    "A year later, with one more juvenile age": delayed.with_values(
        {"maturity.adult_from_age": maturity.adult_from_age + 1}
    ),
}
elasticities = pd.DataFrame(scenarios.each(schedules, conclusions.telling_stages)).T
mortalities = pd.Series(
    {k: analysis.allowable_harm(m).exact.sel(stage="older").item() for k, m in schedules.items()}
)

# %% language="prose"
# ## If females mature later
#
# Every figure above rests on a proportion mature that we reconstructed to match the report's
# generation time, so agreement with the report is not an independent check. The report's own
# schedule may be too early, since it was aged from scales. As a test we delayed maturity by a year,
# keeping the strength of compensation ({{ ref("maturity") }}). The yearly loss of
# {{ say.phrases.older(model) }} that reaches the depletion limit goes from
# {{ mortalities.iloc[0] | limit }} to {{ mortalities.iloc[1] | limit }}.
# {% if mortalities.iloc[1] < mortalities.iloc[0] %}
#   If the ages are biased, then, the population bears less harm than we or the report have found.
# {% endif %}
# {% set leading = elasticities.idxmax(axis=1).tolist() %}
# {% if leading == ["juvenile", "adult", "juvenile"] %}
#   Juveniles remain the most sensitive stage only if their definition moves with maturity: it is
#   survival up to first spawning that matters, at whatever age that comes.
# {% endif %}

# %%
page.table(
    "maturity",
    pd.DataFrame(
        {
            "Maturity": list(schedules),
            "Juvenile elasticity": [formats.fixed(each, 2) for each in elasticities.juvenile],
            "Adult elasticity": [formats.fixed(each, 2) for each in elasticities.adult],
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
