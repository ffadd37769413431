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
from fishrpa.analysis import conclusions, scenarios
from fishrpa.analysis.verification import published_values
from fishrpa.analysis.viability import fitted_target
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="warmouth")
model = page.model

# %%
names = ["independent", "medium", "strong"]
levels = scenarios.viable(scenarios.named(model, names))
needs = pd.DataFrame(scenarios.each(levels, conclusions.needs).values())
adults, if_stable = needs.adults, needs.adults_if_stable

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}
# {{ say.target.other_scenarios(model) }}

# %%
growth = scenarios.across(levels, analysis.yearly_growth)
fitted = [fitted_target(level) for level in levels.values()]

# %% language="prose"
# {% set medium, strong = (levels.values() | list)[1:] | map(attribute="parameters.variation") %}
# ## Correlation among ages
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
# 383,291 adults. Counting extinctions directly at the settings used here, we obtain
# {{ adults | map("rough") | listing }} ({{ ref("curves") }}, {{ ref("targets") }}).
# {% if needs.supposes_growth.any() %}
#   These figures suppose growth; for a truly stable population they are
#   {{ if_stable | map("rough") | listing }}.
# {% elif conclusions.state(model) != "holds" %}
#   These figures are for a population whose decline has been halted.
# {% endif %}
# The report reads its targets from a fitted power curve (equation {eq}`eq-fit`), and by that method
# ours are {{ fitted | map("rough") | listing }}. Exact agreement is not to be expected. The report
# does not state the range of sizes behind its fit. It also draws each year's matrix afresh, whereas
# in our runs a cohort that grows slowly stays small, which tends to raise the target.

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
proviso = ""
if needs.supposes_growth.any():
    proviso = f"""These suppose growth between catastrophes; {page.ref("variants")} gives the MVP of
    a truly stable population."""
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
replicates = min(model.parameters.simulation.replicates, 20_000)
crowding = {"simulation.replicates": replicates, "density.form": "beverton_holt"}
crowded = {label: level.with_values(crowding) for label, level in levels.items()}
compensated = scenarios.across(crowded, analysis.recovery_target).adults

# %% language="prose"
# ## Trend and compensation
#
# The three levels share one mortality schedule, but need not share a trend
# ({{ link("element_03", "element 3") }}). Between catastrophes the simulated population
# {{ say.phrases.trend(growth.stochastic[0]) }} without correlation, and
# {{ say.phrases.trend(growth.stochastic[2]) }} with strong correlation ({{ ref("variants") }}).
# {% if needs.supposes_growth[0] %}
#   Over {{ model.parameters.simulation.years }} years the first of those rates would multiply
#   numbers by {{ (growth.stochastic[0] ** model.parameters.simulation.years) | rough }}, which
#   offsets several die-offs. When $m_0$ is solved again to remove that growth, the target without
#   correlation is {{ say.phrases.compared_with(if_stable[0], adults[0]) }} its former value, and
#   the target with strong correlation is {{ say.phrases.compared_with(if_stable[2], adults[2]) }}
#   its own.
# {% endif %}
#
# The report expects that compensation would lower its targets, as it did for Roanoke Logperch
# {cite:p}`roberts2016`, but does not model it. With Beverton–Holt compensation, assumed without
# evidence to be strong enough to give λ =
# {{ (levels.values() | first).maximum_growth_rate | fixed(2) }} at low density, the MVP would be
# {{ compensated | span }} adults.
# {% if compensated[2] / compensated[0] < 0.5 * if_stable[2] / if_stable[0] %}
#   Correlation then matters far less, because a population that rebounds does not accumulate its
#   bad years.
# {% endif %}
# These figures mark a possibility and are not targets.

# %%
variants = {
    "Scenario": list(levels),
    "Stochastic λ": [formats.fixed(rate, 3) for rate in growth.stochastic],
    "MVP at that λ": map(formats.rough, adults),
    "MVP if truly stable": map(formats.rough, if_stable),
    "MVP with assumed compensation": map(formats.rough, compensated),
}
page.table(
    "variants",
    pd.DataFrame(variants),
    """Growth of Warmouth between catastrophes, and the MVP in adults under three readings of its
    dynamics. The last two columns rest on fewer runs.""",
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
