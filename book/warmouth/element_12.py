# ---
# jupyter:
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
from fishrpa.report import findings, scenarios, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_12", species, overrides)
levels = viability.viable(scenarios.named(page.model, ["independent", "medium", "strong"]))
growth = scenarios.across(levels, analysis.yearly_growth)
targets = scenarios.across(levels, analysis.recovery_target).adults

# %%
fewer = {"simulation.replicates": min(page.model.parameters.simulation.replicates, 20_000)}
crowded = {
    label: each.with_values(fewer | {"density.form": "beverton_holt"})
    for label, each in levels.items()
}
with_density = scenarios.across(crowded, analysis.recovery_target).adults
on_level = scenarios.across(levels, analysis.stable_target).adults.fillna(targets)

# %%
page.finding(f"{findings.target(page.model)} {findings.other_targets(page.model)}")

# %%
lowest, _, highest = levels.values()
page.text(f"""
    {viability.method(page.model)}

    ## Correlation among ages

    When all ages have their bad years together, those years are worse. The SD of log yearly λ is
    {fixed(growth.sd_log_yearly[0], 2)} without correlation and {fixed(growth.sd_log_yearly[2], 2)}
    with strong correlation ({page.ref("growth")}), and the second target is
    {words.compared_with(targets[2], targets[0])} the first ({page.ref("curves")},
    {page.ref("targets")}).

    {{cite:t}}`warmouth` printed 6,302 and 383,291 adults for those two cases, at a 1% risk with
    catastrophes at 15%, from power curves. Ours ({page.ref("coefficients")}) give
    {words.rough(viability.fitted_target(lowest))} and
    {words.rough(viability.fitted_target(highest))} at this assessment's settings. One difference is
    deliberate. The report drew each year's matrix afresh, whereas here a cohort that grows slowly
    stays small. That memory adds variance, and tends to raise the target.
""")
page.figure(
    "growth",
    viability.growth_figure({label: growth.sel(scenario=label) for label in levels}),
    "Distribution of the eigenvalues of simulated yearly matrices, and of their mean over a run.",
    alt="Distributions of yearly and long-term growth rate, at three levels of correlation.",
)
page.figure(
    "curves",
    viability.risk_figure(levels),
    "Risk of extinction against size, by correlation among ages. Dashed lines mark the risks "
    "tabulated.",
    alt="Extinction risk falls with the number of adults, at three levels of correlation.",
)
page.table(
    "targets",
    viability.target_table(levels, ("juveniles", "eggs"), fitted=True),
    """Minimum viable population just after spawning, by catastrophe rate per generation and risk.
    These suppose the report's growth. The interval is simulation error. Juveniles and eggs go with
    the direct value.""",
    scenarios.across(levels, analysis.mvp),
)
page.table(
    "coefficients",
    viability.fit_table(levels),
    "Coefficients of the power curve in equation {eq}`eq-fit`, by catastrophe rate.",
)

# %%
page.text(f"""
    ## What “stable” means

    The report calls a population stable when its yearly eigenvalues have a geometric mean of 1.
    That is not the rate at which a population grows (equation {{eq}}`eq-stochastic`), because an
    eigenvalue supposes a stable age structure that a varying population never has. Here the
    eigenvalues average {fixed(growth.mean_eigenvalue[0], 3)} without correlation, while the
    simulated population {words.trend(growth.stochastic[0])}. With strong correlation it
    {words.trend(growth.stochastic[2])} ({page.ref("variants")}).

    So the three cases can differ in trend as well as in variance. To separate the two, we solved
    $m_0$ again so that the stochastic rate itself is 1. The strong-correlation target is then
    {words.compared_with(on_level[2], on_level[0])} the uncorrelated one, and the uncorrelated
    target is {words.compared_with(on_level[0], targets[0])} its first value. The smaller targets
    hold only if the population grows between catastrophes, and no survey has shown that it does.

    ## With density dependence

    The report expects that density dependence would lower its targets, as it did for another
    species {{cite:p}}`roberts2016`. As our own extension, we added Beverton–Holt density
    dependence, strong enough for an empty habitat to give λ =
    {fixed(lowest.maximum_growth_rate, 2)}. The targets become
    {words.span(with_density.min(), with_density.max())} adults; the uncorrelated one is
    {words.compared_with(with_density[0], targets[0])} its first value. No data show how strong
    density dependence is in this species, so these figures mark a possibility and are not targets.
""")
variants = {
    "Scenario": list(levels),
    "Mean of yearly λ": [fixed(rate, 3) for rate in growth.mean_eigenvalue],
    "Stochastic λ": [fixed(rate, 3) for rate in growth.stochastic],
    "Target": map(words.rough, targets),
    "At a stochastic λ of 1": map(words.rough, on_level),
    "With Beverton–Holt": map(words.rough, with_density),
}
page.table(
    "variants",
    pd.DataFrame(variants),
    """Growth rates without catastrophes, and the target in adults under three readings of the
    population's dynamics. The last two columns rest on fewer runs.""",
)
