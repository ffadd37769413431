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
from fishrpa.analysis.life_history.stable_structure import males_per_adult
from fishrpa.analysis.target.viability import fitted_target, own_mvp, viable_model
from fishrpa.analysis.verification import published_values
from fishrpa.report.exhibits import life_history, viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="pygmy_whitefish")
model = page.model

# %%
FORMS = ["beverton_holt", "ricker"]
target = assess(model).target

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}

# %%
forms = scenarios.viable(scenarios.named(model, FORMS))
beverton_holt, ricker = (own_mvp(form)[0] for form in forms.values())
viable = viable_model(model)
mvp = own_mvp(viable)[0]
curves = scenarios.each(forms, analysis.fitted_mvp)
targets = scenarios.each(forms, analysis.mvp)
fitted = fitted_target(viable)

# %% language="prose"
# {{ say.target.predictive(model) }}
# {{ say.target.not_a_floor() }}
#
# The report takes its parameters as exact, so we compare it with our minimum viable population
# (MVP) at the best estimates. Its MVPs for a 1% risk, with catastrophes at 15% per generation, are
# 3,812 adult females with Beverton–Holt recruitment and 3,971 with Ricker, which it rounds to
# 4,000. It read them from logistic curves of risk against abundance. The same kind of curve, fitted
# to our simulations over sizes that we had to reconstruct, gives {{ fitted | rough }} for the risk
# and catastrophe rate used here ({{ ref("curves") }}). Counting extinctions directly gives
# {{ mvp | rough }}, {{ say.phrases.compared_with(mvp, fitted) }} that.
# {% if mvp > 1.1 * fitted %}
#   The curve is shaped by the small populations that often die out, and understates the risk to
#   large ones, so we use the direct count.
# {% endif %}
# {{ ref("targets") }} compares all twelve of the report's MVPs with ours.
# {{ say.target.choices(viable) }}

# %%
page.figure(
    "curves",
    viability.risk_figure(curves, targets=targets),
    f"""Simulated risk of extinction of {page.name} (points) and the logistic curves fitted to it
    (lines), under each form of recruitment. The diamond marks the minimum viable population (MVP)
    at the accepted risk and catastrophe rate, read from the simulations and not from the curve.
    Dashed lines mark the risks tabulated.""",
    alt="Extinction risk falls with the number of adult females, under three catastrophe rates.",
)

# %%
ratios = scenarios.each(forms, analysis.per_adult)
table = viability.target_table(targets, ratios, ("adult_males", "biomass"), curves)

published, criteria = published_values(model), model.parameters
printed = [
    published.get(f"pygmy_whitefish.mvp.{form}.cat{100 * rate:g}.risk{100 * risk:g}", float("nan"))
    for form, rate, risk in product(FORMS, criteria.catastrophes.rates, criteria.viability.risks)
]
table.insert(len(table.columns) - 2, "Report", [formats.fixed(each, 0) for each in printed])
page.table(
    "targets",
    table,
    f"""{page.say.captions.targets()} The report's values are from its fitted curves. Males and
    biomass (both sexes, age 1 and older) go with the direct count.""",
    scenarios.across(forms, analysis.mvp),
)

# %%
per_adult = analysis.per_adult(viable)
males, _, male_weight = males_per_adult(viable)
females, female_weight = viable.engine.stable_structure, viable.cycle.weight.mean(axis=1)
without_age_1 = per_adult.biomass - males[0] * male_weight[0] - females[0] * female_weight[0]

# %% language="prose"
# ## The target as biomass
#
# The survey measures biomass, so the target must be converted before the two can be compared. We
# suppose that males are as many as females at age 1 and survive as well, which gives
# {{ per_adult.adult_males | number(2) }} adult males for each adult female; the report, from the
# observed sex ratio, has 2.3. The growth curves then put {{ per_adult.biomass | rough }} g of fish
# in the lake for each adult female, {{ say.phrases.compared_with(per_adult.biomass, 19.4) }} the
# 19.4 g that the report's table implies. Our MVP weighs
# {{ (mvp * per_adult.biomass / 1000) | rough }} kg, against its 73.94 kg.
# {% if target.reason == "ranges" %}
#   The recovery target weighs {{ target.biomass | rough }} kg.
# {% endif %}
# {% if per_adult.biomass > 1.2 * 19.4 and (without_age_1 / 19.4 - 1) | abs < 0.15 %}
#   Leaving out fish of age 1 would give {{ without_age_1 | rough }} g and close most of the gap,
#   but the report says that it includes them, so the cause remains uncertain. Our heavier figure is
#   the more cautious: it asks for more biomass, and finds fewer adults in the biomass surveyed.
# {% endif %}

# %%
slopes = [
    form.egg_survival * form.density.ceiling * form.parameters.spawning.female_share
    for form in forms.values()
]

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
# {% if slopes[1] < slopes[0] and ricker > beverton_holt %}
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
    life_history.recruitment_figure(forms),
    f"""Recruitment and young-of-year survival of {page.name} against egg production, under the
    Beverton–Holt and Ricker forms. The vertical line is carrying capacity.""",
    alt="Recruits against egg production, for the Beverton–Holt and Ricker forms.",
)

# %%
page.end()
