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
from fishrpa.analysis.viability import fitted_target
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page, formats

page = Page("element_12", species, overrides, written_for="warmouth")
model = page.model

# %%
levels = scenarios.viable(scenarios.named(model, ["independent", "medium", "strong"]))
adults = scenarios.across(levels, analysis.recovery_target).adults

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}
# {{ say.target.other_scenarios(model) }}

# %%
growth = scenarios.across(levels, analysis.yearly_growth)
fitted = [fitted_target(level) for level in levels.values()]

# %% language="prose"
# {{ say.target.method(model) }}
#
# ## Correlation among ages
#
# When all ages have their bad years together, those years are worse. The SD of log yearly λ is
# {{ growth.sd_log_yearly[0] | fixed(2) }} without correlation and
# {{ growth.sd_log_yearly[2] | fixed(2) }} with strong correlation ({{ ref("growth") }}), and the
# second target is {{ say.phrases.compared_with(adults[2], adults[0]) }} the first
# ({{ ref("curves") }}, {{ ref("targets") }}).
#
# {cite:t}`warmouth` printed 6,302 and 383,291 adults for those two cases, at a 1% risk with
# catastrophes at 15%, from power curves. Ours ({{ ref("coefficients") }}) give
# {{ fitted[0] | rough }} and {{ fitted[2] | rough }} at this assessment's settings. One difference
# is deliberate. The report drew each year's matrix afresh, whereas here a cohort that grows slowly
# stays small. That memory adds variance, and tends to raise the target.

# %%
curves = scenarios.each(levels, analysis.fitted_mvp)
targets = scenarios.each(levels, analysis.mvp)
per_adult = scenarios.each(levels, analysis.per_adult)
page.figure(
    "growth",
    viability.growth_figure(scenarios.each(levels, analysis.yearly_growth)),
    "Distribution of the eigenvalues of simulated yearly matrices, and of their mean over a run.",
    alt="Distributions of yearly and long-term growth rate, at three levels of correlation.",
)
page.figure(
    "curves",
    viability.risk_figure(scenarios.each(levels, analysis.extinction_curve)),
    f"""Risk of extinction against size, by correlation among ages.
    {page.say.captions.risks_marked()}""",
    alt="Extinction risk falls with the number of adults, at three levels of correlation.",
)
page.table(
    "targets",
    viability.target_table(targets, per_adult, ("juveniles", "eggs"), curves),
    f"""{page.say.captions.targets()} These are counted just after spawning, and suppose the
    report's growth. Juveniles and eggs go with the direct value.""",
    scenarios.across(levels, analysis.mvp),
)
page.table(
    "coefficients",
    viability.fit_table(curves),
    "Coefficients of the power curve in equation {eq}`eq-fit`, by catastrophe rate.",
)

# %%
if_stable = scenarios.across(levels, analysis.stable_target).adults.fillna(adults)
replicates = min(model.parameters.simulation.replicates, 20_000)
crowding = {"simulation.replicates": replicates, "density.form": "beverton_holt"}
crowded = {label: level.with_values(crowding) for label, level in levels.items()}
with_density = scenarios.across(crowded, analysis.recovery_target).adults

# %% language="prose"
# ## What “stable” means
#
# The report calls a population stable when its yearly eigenvalues have a geometric mean of 1. That
# is not the rate at which a population grows (equation {eq}`eq-stochastic`), because an eigenvalue
# supposes a stable age structure that a varying population never has. Here the eigenvalues average
# {{ growth.mean_eigenvalue[0] | fixed(3) }} without correlation, while the simulated population
# {{ say.phrases.trend(growth.stochastic[0]) }}. With strong correlation it
# {{ say.phrases.trend(growth.stochastic[2]) }} ({{ ref("variants") }}).
#
# So the three cases can differ in trend as well as in variance. To separate the two, we solved
# $m_0$ again so that the stochastic rate itself is 1. The strong-correlation target is then
# {{ say.phrases.compared_with(if_stable[2], if_stable[0]) }} the uncorrelated one, and the
# uncorrelated target is {{ say.phrases.compared_with(if_stable[0], adults[0]) }} its first value.
# The smaller targets hold only if the population grows between catastrophes, and no survey has
# shown that it does.
#
# ## With density dependence
#
# The report expects that density dependence would lower its targets, as it did for another species
# {cite:p}`roberts2016`. As our own extension, we added Beverton–Holt density dependence, strong
# enough for an empty habitat to give
# λ = {{ (levels.values() | first).maximum_growth_rate | fixed(2) }}. The targets become
# {{ with_density | span }} adults; the uncorrelated one is
# {{ say.phrases.compared_with(with_density[0], adults[0]) }} its first value. No data show how
# strong density dependence is in this species, so these figures mark a possibility and are not
# targets.

# %%
variants = {
    "Scenario": list(levels),
    "Mean of yearly λ": [formats.fixed(rate, 3) for rate in growth.mean_eigenvalue],
    "Stochastic λ": [formats.fixed(rate, 3) for rate in growth.stochastic],
    "Target": map(formats.rough, adults),
    "At a stochastic λ of 1": map(formats.rough, if_stable),
    "With Beverton–Holt": map(formats.rough, with_density),
}
page.table(
    "variants",
    pd.DataFrame(variants),
    """Growth rates without catastrophes, and the target in adults under three readings of the
    population's dynamics. The last two columns rest on fewer runs.""",
)

# %%
page.end()
