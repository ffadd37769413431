# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from itertools import product

import pandas as pd
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="warmouth")
model = page.model
assessment = assess(model)
published = assessment.published

# %%
# How many adults keep the risk of extinction to the accepted level, given uncertain parameters?
target = analysis.recovery_target(model)
uncertainty_doubles_target = bool(target.adults > 2 * target.at_best_estimates)

# %% magic_args="finding" language="prose"
# {{ say.target.finding(assessment) }}

# %% language="prose"
# ## How the target was set
#
# {{ say.target.method(assessment) }}
# {% if assessment.target.has_ceiling %}
#   The model has no density dependence, so we hold each population under a ceiling at its starting
#   size, as a wetland of fixed area would.
# {% endif %}
# {{ say.target.predictive(assessment) }}
# {% if uncertainty_doubles_target %}
#   The difference is large because the risk rises steeply in the least favourable sets of
#   parameters, and no Canadian data rule those out
#   ({{ link("uncertainty", "uncertainty") }}).
# {% endif %}
# Every other number of adults in this chapter is only a comparison.

# %%
# The report tries three levels of correlation among ages, each with no ceiling on growth.
LEVELS = ["independent", "medium", "strong"]
cases = Populations.of(scenarios.named(model, LEVELS))
levels = Populations.of(scenarios.viable(cases.models))

# How much does the growth rate vary at each level?
yearly = levels.ask(analysis.yearly_growth)
growth = yearly.joined("scenario")

# How many adults does each need, by counting extinctions and by the report's fitted curve?
catastrophes, criteria = model.parameters.catastrophes, model.parameters.viability
accepted = {"catastrophe_rate": catastrophes.rate, "risk": criteria.risk}
sizes, fits = levels.ask(analysis.mvp), levels.ask(analysis.fitted_mvp)
counted = sizes.joined("scenario").adults.sel(accepted)
fitted = fits.joined("scenario").adults.sel(accepted)

reported_sds = [published[f"sd_log_lambda.{level}"] for level in LEVELS]
reported_mvps = [published[f"mvp.{level}.cat15.risk1"] for level in LEVELS]

# %% language="prose"
# {% set _, medium, strong = levels | map(attribute="parameters.variation") %}
# ## Comparison with the report
#
# The minimum viable population (MVP) depends on whether a bad year for one age is a bad year for
# the others. As in the report, we try three levels of the correlation $\rho$ between neighbouring
# ages (equation {eq}`eq-correlation`). The first has none. Medium correlation is
# $\rho$ = {{ medium.mortality_correlation | value }} for mortality and
# {{ medium.growth_correlation | value }} for growth, and strong correlation is
# {{ strong.mortality_correlation | value }} and {{ strong.growth_correlation | value }}.
# Independent ages partly cancel one another's fortunes, and correlated ones do not: the SD of log
# yearly λ is {{ growth.sd_log_yearly | map("fixed", 2) | listing }} at the three levels
# ({{ ref("growth") }}), where the report has {{ reported_sds | map("fixed", 2) | listing }}.
#
# For a 1% risk with catastrophes at 15% per generation, {cite:t}`warmouth` give
# {{ reported_mvps | map("value") | listing }} adults. Their convention takes the parameters as
# exact and sets no ceiling on growth. By that convention, and counting extinctions directly at the
# settings used here, we obtain {{ counted | map("rough") | listing }} ({{ ref("curves") }},
# {{ ref("targets") }}).
# {% if assessment.target.dies_out %}
#   These figures are for a population whose decline has been halted.
# {% endif %}
# The report reads its values from a fitted power curve (equation {eq}`eq-fit`), and by that method
# ours are {{ fitted | map("rough") | listing }}. Exact agreement is not to be expected. The report
# does not state the range of sizes behind its fit. It also draws each year's matrix afresh, whereas
# in our simulations a cohort that grows slowly stays small, which tends to raise the MVP.

# %%
page.figure(
    "growth",
    viability.growth_figure(yearly),
    """Eigenvalues of the yearly matrices of Warmouth, singly and as their geometric mean over a
    simulation, at three levels of correlation among ages.""",
    alt="Distributions of yearly and long-term growth rate, at three levels of correlation.",
)

# %%
# How does the risk fall with abundance, and how does each size compare with the report's?
curves = levels.ask(analysis.extinction_curve)
reported = [
    published.get(f"mvp.{level}.cat{100 * rate:g}.risk{100 * risk:g}", float("nan"))
    for level, rate, risk in product(LEVELS, catastrophes.rates, criteria.risks)
]
table = viability.target_table(sizes, levels.ask(analysis.per_adult), (), fits)
table["Report"] = [formats.fixed(each, 0) for each in reported]

proviso = "These follow the report's convention, for comparison, and are not recovery targets."
page.figure(
    "curves",
    viability.risk_figure(curves, targets=sizes),
    f"""Risk of extinction of Warmouth against the starting number of adults, at three levels of
    correlation among ages. The diamond marks the MVP at the accepted risk and catastrophe rate,
    and dashed lines the risks tabulated. {proviso}""",
    alt="Extinction risk falls with the number of adults, at three levels of correlation.",
)
page.table(
    "targets",
    table,
    f"""MVP of Warmouth in adults just after spawning, by catastrophe rate per generation and
    accepted risk, beside the report's Table 6. {proviso} The interval is simulation error.""",
    sizes.joined("scenario"),
)

# %%
# How much does the report's convention owe to growth? We stop it at a ceiling, and then remove it.
unchecked_growth = float(growth.stochastic[0]) ** model.parameters.simulation.years
targets = cases.ask(analysis.recovery_target).joined("scenario")
with_ceiling, over_ranges = targets.at_best_estimates, targets.adults
without_growth = cases.ask(analysis.stable_target).joined("scenario").adults
strong_needs_more = bool(over_ranges[2] > 1.25 * target.adults)

# %%
# How many adults would do if the young survived better at low density?
crowding = {
    "density.form": "beverton_holt",
    "catastrophes.other_rates": [],
    "simulation.replicates": min(model.parameters.simulation.replicates, 20_000),
}
compensating = levels.ask(lambda level: level.with_values(crowding))
compensated = compensating.map(analysis.mvp).joined("scenario").adults.sel(accepted)

# Would correlation then matter as much?
spread, spread_if_compensated = with_ceiling[2] / with_ceiling[0], compensated[2] / compensated[0]
correlation_matters_less = bool(spread_if_compensated < spread / 2)

# %% language="prose"
# ## Growth, ceilings and compensation
#
# The three levels share one mortality schedule, but need not share a growth rate
# ({{ link("element_03", "element 3") }}).
# {% if assessment.target.dies_out %}
#   Once its decline has been halted, the simulated population
# {% else %}
#   Between catastrophes the simulated population
# {% endif %}
# {{ say.phrases.trend(growth.stochastic[0]) }} without correlation, and
# {{ say.phrases.trend(growth.stochastic[2]) }} with strong correlation ({{ ref("variants") }}).
# {% if without_growth[0] is known %}
#   With no ceiling, the first of those rates would multiply numbers by
#   {{ unchecked_growth | rough }} in {{ assessment.parameters.simulation.years }} years, which
#   offsets several die-offs. A ceiling takes away that reserve, and the MVP without correlation is
#   then {{ say.phrases.compared_with(with_ceiling[0], counted[0]) }} its former value. With no
#   growth at all between catastrophes, it would be {{ without_growth[0] | rough }} adults.
# {% endif %}
# {% if strong_needs_more %}
#   The recovery target is not the worst case. If strong correlation were confirmed, the same
#   calculation would call for {{ over_ranges[2] | rough }} adults.
# {% endif %}
#
# The report expects that compensation would lower its MVPs, as it did for Roanoke Logperch
# {cite:p}`roberts2016`, but does not model it. If we assume, without evidence, Beverton–Holt
# compensation that gives λ = {{ levels.first.life_history.maximum_growth_rate | fixed(2) }} at low
# density, the MVP at the best estimates is {{ compensated | span }} adults, which shows how much
# rests on the rebound and is not a target.
# {% if correlation_matters_less %}
#   Correlation then matters far less, because a population that rebounds quickly does not
#   accumulate its bad years.
# {% endif %}

# %%
variants = {
    "Stochastic λ": [formats.fixed(rate, 3) for rate in growth.stochastic],
    "MVP by the report's convention": map(formats.rough, counted),
    "MVP on the terms of the target, at the best estimates": map(formats.rough, with_ceiling),
    "The same, allowing for uncertain parameters": map(formats.rough, over_ranges),
    "MVP with no growth between catastrophes": map(formats.rough, without_growth),
    "MVP with assumed compensation": map(formats.rough, compensated),
}
rows = [[name, *row] for name, row in variants.items()]
page.table(
    "variants",
    pd.DataFrame(rows, columns=["Result", *levels.by_label]),
    f"""Growth of Warmouth between catastrophes, and the MVP in adults under several assumptions, at
    three fixed levels of correlation. All are comparisons; the recovery target is
    {page.say.phrases.target(assessment)}. The last two rows are at the best estimates, and rest on
    fewer simulations.""",
)

# %%
# How many of the adults would a later survey find alive, and how many juveniles beside them?
survival = float(analysis.measure_effects(model).survival.sel(stage="adult")[0])
after_three_months, after_six_months = survival ** (3 / 12), survival ** (6 / 12)
juveniles_per_adult = analysis.per_adult(model).juveniles

# %% language="prose"
# ## Comparing a survey with the target
#
# A survey must be corrected for its date and for the ages that it catches. The target counts adults
# just after spawning, when they are most numerous. With a yearly survival of
# {{ survival | fixed(2) }}, only about {{ after_three_months | percent }} of them are alive three
# months later and {{ after_six_months | percent }} after six, so a later count of those fish should
# be divided by that share. Each adult also goes with {{ juveniles_per_adult | fixed(1) }} juveniles
# ({{ published["juveniles_per_adult"] | fixed(1) }} in the report's Table 6), and a catch that
# mixes the two would greatly overstate progress. Because the three Canadian populations are
# regarded as isolated, the target applies to each of them and not to their sum.

# %%
page.end()
