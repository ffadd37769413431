# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import stocked_findings, stocking, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_12", species, overrides)
model = page.model

# %%
page.finding(stocked_findings.target(model))

# %% [markdown]
# A hatchery can supply any number of fish for a while, so no count of fish would show success. What
# matters is whether their wild offspring replace themselves. We therefore solved for the mean egg
# survival at which the median post-stocking growth rate, equation {eq}`eq-post-stocking`, is 1
# ({ref}`methods <methods-reintroduction>`).

# %%
if model.parameters.first_year.stages:
    cases, (steady_cv, measured_cv) = stocking.boom_cases(model), stocking.spreads(model).values()
    steady, measured = (
        analysis.break_even_egg_survival(cases["None"], cv) for cv in (steady_cv, measured_cv)
    )
    booms = ""
    if len(cases) > 1:
        label, frequent = list(cases.items())[-1]
        with_booms = analysis.break_even_egg_survival(frequent, steady_cv).value
        booms = f"""When {label} years is a boom, the first figure becomes
        {stocking.egg_survival_needed(with_booms)}."""
    page.text(f"""
        The answer depends on how well egg survival is known ({page.ref("break_even")}). Without
        boom years, and at an assumed CV of {fixed(steady_cv, 1)} among replicates, it is
        {stocking.egg_survival_needed(steady.value)}. At the measured CV of {fixed(measured_cv, 2)}
        it is {stocking.egg_survival_needed(measured.value)}. The spread matters because a wide
        distribution of survival is skewed, so that the typical replicate gets less than the mean.
        {booms}

        Breaking even is a low bar. It is set by the median, so
        {words.chance(1 - steady.share_growing)} of runs still decline there. The chance of
        extinction is {words.chance(steady.extinction)} at the first value and
        {words.chance(measured.extinction)} at the second. A programme that is meant to succeed
        should aim well above these values; the {page.link("element_15", "chapter on element 15")}
        shows how far.
    """)
    page.table(
        "break_even",
        stocking.break_even_table(model),
        f"Mean egg survival at which the median λ of wild {page.name} is 1.",
    )
