# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, scenarios, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import number

page = Page("element_12", species, overrides)
by_share = viability.viable(scenarios.named(page.model))
small, *mixed, large = by_share.values()
targets = scenarios.across(by_share, analysis.recovery_target)

# %%
page.finding(f"""
    {findings.target(page.model)} {findings.other_targets(page.model)} If the two forms are one
    population, it needs {words.span(targets.adults[1:-1].min(), targets.adults[1:-1].max())},
    depending on the share that becomes large-bodied.
""")

# %%
page.text(f"""
    {viability.method(page.model)} We did so for {words.count(len(by_share))} values of $p$, of
    which 0 and 1 are the two isolated populations.

    ## Two life histories

    The small-bodied target is {words.compared_with(targets.adults[0], targets.adults[-1])} the
    large-bodied one ({page.ref("curves")}, {page.ref("targets")}). Catastrophes are counted per
    generation, and a generation lasts {number(small.generation_time, 2)} years in the small-bodied
    form against {number(large.generation_time)} in the large. So a century brings the first about
    {number(100 * small.catastrophe_chance(), 2)} catastrophes and the second
    {number(100 * large.catastrophe_chance(), 2)}. Against that, the small-bodied form rebounds at
    up to λ = {number(small.maximum_growth_rate)}, and the large-bodied at
    {number(large.maximum_growth_rate)}. The lowest target of all is
    {words.rough(targets.adults.min())}, in the {targets.adults.idxmin().item().lower()} case.

    The criteria matter too, as the large-bodied form shows. {viability.choices(large)}
""")
page.figure(
    "curves",
    viability.risk_figure(by_share, fitted=True, by_rate=True),
    """Simulated risk of extinction (points) and fitted logistic curves (lines), by catastrophe rate
    and by the share $p$ that becomes large-bodied.""",
    alt="Extinction risk falls with the number of adult females, for seven mixes of the two forms.",
)
page.table(
    "targets",
    viability.target_table(by_share, ("fish",), fitted=True),
    """Minimum viable population by catastrophe rate per generation and risk. The interval is
    simulation error. All fish are of both sexes, and go with the direct value.""",
    scenarios.across(by_share, analysis.mvp),
)

# %%
ratios = [analysis.per_adult(each).fish for each in (small, large)]
page.text(f"""
    ## Beside the report

    {{cite:t}}`lakewhitefish` printed 8,709 small-bodied and 2,302 large-bodied adult females for a
    1% risk with catastrophes at 15%, from logistic curves. Ours ({page.ref("coefficients")}) give
    {words.rough(viability.fitted_target(small))} and {words.rough(viability.fitted_target(large))}
    at this assessment's settings. The report's totals imply 2.76 and 8.34 fish of all ages for each
    adult female, where the stable structure here gives {number(ratios[0])} and {number(ratios[1])}.
    We could not trace the report's conversion, so the {page.link("element_14", "habitat chapter")}
    carries both.

    The yearly chances of catastrophe are the report's, and for mixed populations are interpolated.
    The model holds $p$ fixed, and gives it no inheritance. If $p$ responds to density or to
    competitors, the targets for mixed populations could be quite different.
""")
page.table(
    "coefficients",
    viability.fit_table(by_share),
    "Coefficients of the logistic curve in equation {eq}`eq-fit`, by catastrophe rate.",
)
