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
from itertools import product

from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import life_history, viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="pygmy_whitefish")
model = page.model
assessment = assess(model)
published = assessment.published

# %%
# How many adults keep the risk of extinction to the accepted level, given uncertain parameters?
target = analysis.recovery_target(model)

# %% magic_args="finding" language="prose"
# {{ say.target.finding(assessment) }}

# %%
# The target is for a population that is unfished, and whose decline has been halted.
viable = Populations.of(model).at_target.first.model
catastrophes, criteria = model.parameters.catastrophes, model.parameters.viability
accepted = {"catastrophe_rate": catastrophes.rate, "risk": criteria.risk}

# Does it matter whether we count extinctions directly or, as the report does, fit a curve to them?
mvp = float(analysis.mvp(viable).adults.sel(accepted))
fitted_mvp = float(analysis.fitted_mvp(viable).adults.sel(accepted))
curve_understates_risk = mvp > 1.1 * fitted_mvp

# %% language="prose"
# {{ say.target.method(assessment) }}
# {{ say.target.predictive(assessment) }}
#
# The report takes its parameters as exact, so we compare it with our minimum viable population
# (MVP) at the best estimates. Its MVPs for a 1% risk, with catastrophes at 15% per generation, are
# {{ published["mvp.beverton_holt.cat15.risk1"] | value }} adult females with Beverton–Holt
# recruitment and {{ published["mvp.ricker.cat15.risk1"] | value }} with Ricker, which it rounds to
# 4,000. It read them from logistic curves of risk against abundance. The same kind of curve, fitted
# to our simulations over sizes that we had to reconstruct, gives {{ fitted_mvp | rough }} for the
# risk and catastrophe rate used here ({{ ref("curves") }}). Counting extinctions directly gives
# {{ mvp | rough }}, {{ say.phrases.compared_with(mvp, fitted_mvp) }} that.
# {% if curve_understates_risk %}
#   The curve is shaped by the small populations that often die out, and understates the risk to
#   large ones, so we use the direct count.
# {% endif %}
# {{ ref("targets") }} compares all twelve of the report's MVPs with ours.
# {{ say.target.choices(assessment) }}

# %%
# How does the risk fall with abundance under each form of recruitment, by count and by curve?
FORMS = ["beverton_holt", "ricker"]
forms = Populations.of(scenarios.named(model, FORMS)).at_target
sizes = forms.ask(analysis.mvp)
curves = forms.ask(analysis.fitted_mvp)

page.figure(
    "curves",
    viability.risk_figure(curves, targets=sizes),
    f"""Simulated risk of extinction of {page.name} (points) and the logistic curves fitted to it
    (lines), under each form of recruitment. The diamond marks the minimum viable population (MVP)
    at the accepted risk and catastrophe rate, read from the simulations and not from the curve.
    Dashed lines mark the risks tabulated.""",
    alt="Extinction risk falls with the number of adult females, under three catastrophe rates.",
)

# %%
# How does each of those sizes compare with the report's?
reported = [
    published.get(f"mvp.{form}.cat{100 * rate:g}.risk{100 * risk:g}", float("nan"))
    for form, rate, risk in product(FORMS, catastrophes.rates, criteria.risks)
]
ratios = forms.ask(analysis.per_adult)
table = viability.target_table(sizes, ratios, ("adult_males", "biomass"), curves)
table.insert(len(table.columns) - 2, "Report", [formats.fixed(each, 0) for each in reported])

page.table(
    "targets",
    table,
    f"""{page.say.captions.minimum_viable(assessment)} The report's values are from its fitted
    curves. Males and biomass (age 1 and older) go with the direct count.""",
    sizes.joined("scenario"),
)

# %%
# What weight of fish, of both sexes, goes with one adult female?
per_adult = analysis.per_adult(viable)
grams, reported_grams = float(per_adult.biomass), published["grams_per_adult_female"]
mvp_kilograms = mvp * grams / 1000

# Would leaving out the fish of age 1 explain the report's lighter figure?
males = viable.with_values({"growth": model.parameters.males.growth.model_dump()})
female_weight = analysis.life_table(viable).weight.sel(age=1).item()
male_weight = analysis.life_table(males).weight.sel(age=1).item()
yearlings_of_each_sex = float(per_adult.eggs) * viable.egg_survival  # the eggs counted are female
without_age_1 = grams - yearlings_of_each_sex * (female_weight + male_weight)
age_1_closes_gap = grams > 1.2 * reported_grams and abs(without_age_1 / reported_grams - 1) < 0.15

# %% language="prose"
# ## The target as biomass
#
# The survey measures biomass, so the target must be converted before the two can be compared. We
# suppose that males are as many as females at age 1 and survive as well, which gives
# {{ per_adult.adult_males | number(2) }} adult males for each adult female; the report, from the
# observed sex ratio, has {{ published["males_per_adult_female"] | value }}. The growth curves then
# put {{ grams | rough }} g of fish in the lake for each adult female,
# {{ say.phrases.compared_with(grams, reported_grams) }} the {{ reported_grams | value }} g that the
# report's table implies. Our MVP weighs {{ mvp_kilograms | rough }} kg, against its 73.94 kg.
# {% if assessment.target.reason == "ranges" %}
#   The recovery target weighs {{ target.biomass | rough }} kg.
# {% endif %}
# {% if age_1_closes_gap %}
#   Leaving out fish of age 1 would give {{ without_age_1 | rough }} g and close most of the gap,
#   but the report says that it includes them, so the cause remains uncertain. Our heavier figure is
#   the more cautious: it asks for more biomass, and finds fewer adults in the biomass surveyed.
# {% endif %}

# %%
# How many age-1 females does an egg yield at low density, and does a lower yield raise the MVP?
slopes = [
    float(each.maximum_egg_survival) * model.parameters.spawning.female_share
    for each in forms.ask(analysis.demography).values()
]
beverton_holt, ricker = (float(each.adults.sel(accepted)) for each in sizes.values())
ricker_rebuilds_slowly = slopes[1] < slopes[0] and ricker > beverton_holt

# %% language="prose"
# ## Two forms of recruitment
#
# The trawl data do not choose between Beverton–Holt and Ricker recruitment: the report's two fits
# have the same residual error, 0.69 on the log scale. The forms differ in shape above carrying
# capacity ({{ ref("recruitment") }}), but a population that has been struck by a catastrophe
# depends on their slope at low density. The model yields {{ slopes[0] | number(2) }} age-1 females
# per egg there with Beverton–Holt and {{ slopes[1] | number(2) }} with Ricker, beside fitted slopes
# of 0.076 and 0.052. For comparison, the MVP with Ricker recruitment is {{ ricker | rough }} adult
# females, {{ say.phrases.compared_with(ricker, beverton_holt) }} the Beverton–Holt value.
# {% if ricker_rebuilds_slowly %}
#   A Ricker population rebuilds more slowly, and so needs to be larger.
# {% endif %}
#
# The report's Table 2 prints the Beverton–Holt β as 3.5 × 10⁻⁶ per egg, probably a misprint for
# 3.5 × 10⁻⁵. Dividing each strength of compensation in its Table 1 by the β per egg gives the egg
# production at equilibrium, which should be much the same for two curves through the same data. It
# is 102,000 for Ricker (1.12 and 1.1 × 10⁻⁵). For Beverton–Holt (3.40) it is 970,000 as printed,
# and 97,000 as corrected. We use the values of Table 1, so no result here depends on the misprint.

# %%
page.figure(
    "recruitment",
    life_history.recruitment_figure(forms.models),
    f"""Recruitment and young-of-year survival of {page.name} against egg production, under the
    Beverton–Holt and Ricker forms. The vertical line is carrying capacity.""",
    alt="Recruits against egg production, for the Beverton–Holt and Ricker forms.",
)

# %%
page.end()
