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
import pandas as pd
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.target.viability import fitted_target, own_mvp
from fishrpa.analysis.verification import published_values
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="warmouth")
model = page.model

# %%
names = ["independent", "medium", "strong"]
cases = scenarios.named(model, names)
levels = scenarios.viable(cases)  # by the report's convention
adults = [own_mvp(each)[0] for each in cases.values()]

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}

# %% language="prose"
# {% set target = assess(model).target %}
# ## How the target was set
#
# {{ say.target.method(model) }}
# {% if target.has_ceiling %}
#   The model has no density dependence, so we hold each population under a ceiling at its starting
#   size, as a wetland of fixed area would.
# {% endif %}
# {{ say.target.predictive(model) }}
# {% if target.reason == "ranges" and target.adults > 2 * target.at_best_estimates %}
#   The difference is large because the risk rises steeply in the least favourable sets of
#   parameters, and no Canadian data rule those out
#   ({{ link("uncertainty", "uncertainty") }}).
# {% endif %}
# Every other number of adults in this chapter is only a comparison.
# {{ say.target.not_a_floor() }}

# %%
growth = scenarios.across(levels, analysis.yearly_growth)
fitted = [fitted_target(level) for level in levels.values()]

# %% language="prose"
# {% set medium, strong = (levels.values() | list)[1:] | map(attribute="parameters.variation") %}
# ## Comparison with the report
#
# The minimum viable population (MVP) depends on whether a bad year for one age is a bad year for
# the others. As in the report, we try three levels of the correlation $\rho$ between neighbouring
# ages (equation {eq}`eq-correlation`). The first has none. Medium correlation is
# $\rho$ = {{ medium.mortality_correlation | value }} for mortality and
# {{ medium.growth_correlation | value }} for growth, and strong correlation is
# {{ strong.mortality_correlation | value }} and {{ strong.growth_correlation | value }}.
# Independent ages partly cancel one another's fortunes, and correlated ones do not: the SD of log
# yearly λ is {{ growth.sd_log_yearly[0] | fixed(2) }}, {{ growth.sd_log_yearly[1] | fixed(2) }} and
# {{ growth.sd_log_yearly[2] | fixed(2) }} at the three levels ({{ ref("growth") }}), where the
# report has 0.17, 0.22 and 0.29.
#
# For a 1% risk with catastrophes at 15% per generation, {cite:t}`warmouth` give 6,302, 34,143 and
# 383,291 adults. Their convention takes the parameters as exact and sets no ceiling on growth. By
# that convention, and counting extinctions directly at the settings used here, we obtain
# {{ adults | map("rough") | listing }} ({{ ref("curves") }}, {{ ref("targets") }}).
# {% if conclusions.state(model) == "dies_out" %}
#   These figures are for a population whose decline has been halted.
# {% endif %}
# The report reads its values from a fitted power curve (equation {eq}`eq-fit`), and by that method
# ours are {{ fitted | map("rough") | listing }}. Exact agreement is not to be expected. The report
# does not state the range of sizes behind its fit. It also draws each year's matrix afresh, whereas
# in our simulations a cohort that grows slowly stays small, which tends to raise the MVP.

# %%
targets = scenarios.each(levels, analysis.mvp)
per_adult = scenarios.each(levels, analysis.per_adult)
table = viability.target_table(targets, per_adult, (), scenarios.each(levels, analysis.fitted_mvp))
printed = published_values(model)
table["Report"] = [
    formats.fixed(printed.get(f"warmouth.mvp.{name}.{case}", float("nan")), 0)
    for name, found in zip(names, targets.values(), strict=True)
    for rate in found.catastrophe_rate.values
    for case in (f"cat{100 * rate:g}.risk{100 * risk:g}" for risk in found.risk.values)
]
proviso = "These follow the report's convention, for comparison, and are not recovery targets."
page.figure(
    "growth",
    viability.growth_figure(scenarios.each(levels, analysis.yearly_growth)),
    """Eigenvalues of the yearly matrices of Warmouth, singly and as their geometric mean over a
    run, at three levels of correlation among ages.""",
    alt="Distributions of yearly and long-term growth rate, at three levels of correlation.",
)
page.figure(
    "curves",
    viability.risk_figure(scenarios.each(levels, analysis.extinction_curve), targets=targets),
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
    scenarios.across(levels, analysis.mvp),
)

# %%
alike = scenarios.across(cases, analysis.recovery_target)
with_ceiling, over_ranges = alike.at_best_estimates, alike.adults
without_growth = scenarios.across(cases, analysis.stable_target).adults
crowding = {
    "density.form": "beverton_holt",
    "catastrophes.other_rates": [],
    "simulation.replicates": min(model.parameters.simulation.replicates, 20_000),
}
compensated = [own_mvp(level.with_values(crowding))[0] for level in levels.values()]

# %% language="prose"
# ## Growth, ceilings and compensation
#
# The three levels share one mortality schedule, but need not share a growth rate
# ({{ link("element_03", "element 3") }}).
# {% if conclusions.state(model) == "dies_out" %}
#   Once its decline has been halted, the simulated population
# {% else %}
#   Between catastrophes the simulated population
# {% endif %}
# {{ say.phrases.trend(growth.stochastic[0]) }} without correlation, and
# {{ say.phrases.trend(growth.stochastic[2]) }} with strong correlation ({{ ref("variants") }}).
# {% if without_growth[0] is known %}
#   With no ceiling, the first of those rates would multiply numbers by
#   {{ (growth.stochastic[0] ** model.parameters.simulation.years) | rough }} in
#   {{ model.parameters.simulation.years }} years, which offsets several die-offs. A ceiling takes
#   away that reserve, and the MVP without correlation is then
#   {{ say.phrases.compared_with(with_ceiling[0], adults[0]) }} its former value. With no growth at
#   all between catastrophes, it would be {{ without_growth[0] | rough }} adults.
# {% endif %}
# {% if over_ranges[2] > 1.25 * assess(model).target.adults %}
#   The recovery target is not the worst case. If strong correlation were confirmed, the same
#   calculation would call for {{ over_ranges[2] | rough }} adults.
# {% endif %}
#
# The report expects that compensation would lower its MVPs, as it did for Roanoke Logperch
# {cite:p}`roberts2016`, but does not model it. If we assume, without evidence, Beverton–Holt
# compensation that gives λ = {{ (levels.values() | first).maximum_growth_rate | fixed(2) }} at low
# density, the MVP at the best estimates is {{ compensated | span }} adults, which shows how much
# rests on the rebound and is not a target.
# {% if compensated[2] / compensated[0] < 0.5 * with_ceiling[2] / with_ceiling[0] %}
#   Correlation then matters far less, because a population that rebounds quickly does not
#   accumulate its bad years.
# {% endif %}

# %%
variants = {
    "Stochastic λ": [formats.fixed(rate, 3) for rate in growth.stochastic],
    "MVP by the report's convention": map(formats.rough, adults),
    "MVP on the terms of the target, at the best estimates": map(formats.rough, with_ceiling),
    "The same, allowing for uncertain parameters": map(formats.rough, over_ranges),
    "MVP with no growth between catastrophes": map(formats.rough, without_growth),
    "MVP with assumed compensation": map(formats.rough, compensated),
}
page.table(
    "variants",
    pd.DataFrame([[name, *row] for name, row in variants.items()], columns=["Result", *levels]),
    f"""Growth of Warmouth between catastrophes, and the MVP in adults under several assumptions, at
    three fixed levels of correlation. All are comparisons; the recovery target is
    {page.say.phrases.target(model)}. The last two rows are at the best estimates, and rest on fewer
    simulations.""",
)

# %%
survival = analysis.measure_effects(model).survival.sel(stage="adult")[0]

# %% language="prose"
# ## Comparing a survey with the target
#
# A survey must be corrected for its date and for the ages that it catches. The target counts adults
# just after spawning, when they are most numerous. With a yearly survival of
# {{ survival | fixed(2) }}, only about {{ (survival ** 0.25) | percent }} of them are alive three
# months later and {{ (survival ** 0.5) | percent }} after six, so a later count of those fish
# should be divided by that share. Each adult also goes with
# {{ analysis.per_adult(model).juveniles | fixed(1) }} juveniles (4.4 in the report's Table 6), and
# a catch that mixes the two would greatly overstate progress. Because the three Canadian
# populations are regarded as isolated, the target applies to each of them and not to their sum.

# %%
page.end()
