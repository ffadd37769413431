# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, growth_harm, harm, response, scope, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_22", species, overrides)
(model,) = harm.assessed({"": page.model}).values()

# %%
page.finding(findings.harm(page.model))
scope.show(page)

# %%
by_age = analysis.stochastic_elasticity(model).survival.sel(statistic="mean").sum("morph")
page.text(f"""
    ## Which rates matter

    We drew {model.parameters.simulation.matrices:,} random matrices for each growth state, and
    found the elasticities of each ({{ref}}`methods <methods-harm>`). {harm.proviso(page.model)} The
    elasticity of survival can only fall with age, since every later egg depends on surviving the
    earlier years: it is {fixed(by_age[0], 2)} at age 1 and {fixed(by_age[-2], 2)} at age
    {by_age.age[-2].item()} ({page.ref("ages")}). Summed by stage the order can change, because a
    long stage gathers many ages ({page.ref("stages")}). {harm.sensitivity(model)}
""")
page.figure(
    "ages",
    growth_harm.age_figure(model),
    "Elasticity of λ to survival and to fecundity at each age: the mean and 95% of random "
    "matrices.",
    alt="Elasticities with intervals, by age, for four growth states.",
)
page.table(
    "stages",
    growth_harm.stage_table(model),
    """The same by stage. The elasticity to fecundity equals that to first-year survival. An age
    that is half mature counts half as juvenile and half as adult.""",
)

# %%
allowed = -float(analysis.change_to_stability(model).exact.sel(stage="all"))
allowed = min(max(allowed, 0), 0.99)
odds = analysis.decline_probability(model)
at_limit = odds.long_term.sel(stage="all").interp(level=allowed)
even = odds.even_odds.to_series()
page.text(f"""
    ## Chronic harm

    {growth_harm.allowance(model)} {page.ref("changes")} gives each stage on its own.

    That loss leaves no margin. It brings λ of the mean matrix to 1, and
    the chance of decline over a whole run is still {words.chance(at_limit)} ({page.ref("harmed")}).
    Even unharmed, the growing
    population has λ below 1 in {words.chance(odds.yearly.sel(stage="all", level=0))} of
    years, so a few years of counts cannot show whether harm is excessive. A long-term decline
    becomes as likely as not at {fixed(even["all"], 0)} deaths a year per 100 fish of all ages,
    {fixed(even["older"], 0)} per 100 of ages 1 and up, or {fixed(even["first_year"], 0)} per 100
    first-year fish ({page.ref("decline")}).
""")
page.table("changes", growth_harm.change_table(model), growth_harm.CHANGE_CAPTION)
harmed = {"Unharmed": 0.0, f"{words.share(allowed)} of all ages killed": allowed}
page.figure(
    "harmed",
    viability.growth_figure(
        {label: analysis.yearly_growth(model, "growing", level) for label, level in harmed.items()}
    ),
    "Eigenvalues of the yearly matrices of a growing population, unharmed and with its growth "
    "halted.",
    alt="Distributions of yearly and long-term growth rate, with and without harm.",
)
page.figure(
    "decline",
    growth_harm.decline_figure(model),
    "Probability that a growing population declines, against yearly harm to three groups of fish.",
    alt="The probability of decline rises with deaths per hundred fish.",
)

# %%
once = analysis.transient_harm(model).sel(stage="all", bound="median")
adults = float(analysis.recovery_target(page.model).adults)
page.text(f"""
    ## One-time harm

    A single removal is spread over the ten years that follow ({page.ref("once")}). Removing
    {words.limit(once.for_loss)} of all ages lowers the mean λ of those years by a twentieth, and
    removing {words.limit(once.for_decline)} brings it to 1. {page.ref("removals")} gives each
    stage, also as numbers of fish. These figures hold only for a population that is growing, and
    for no more than one removal in ten years.
""")
page.figure(
    "once",
    growth_harm.transient_figure(model),
    "Mean λ of a growing population after one removal: the median and 95% of runs.",
    alt="Ten-year growth rate against the share removed, for five groups of fish.",
)
page.table(
    "removals",
    growth_harm.transient_table(model, adults),
    f"""One-time removals from a hypothetical growing population of {words.rough(adults)} adults.
    These are responses, not allowances.""",
)

# %%
response.show_timing(page)

# %%
page.text(f"""
    ## Habitat, and limits

    {harm.habitat_loss(page.model)} The growth states are assumed, since no survey has measured the
    trend. The report judges the Canadian populations to be about stable, and if that is so, they
    have no surplus, and can bear none of the losses above. The analysis allows for no compensation
    at low density, which makes it cautious, most of all for first-year fish.
""")
