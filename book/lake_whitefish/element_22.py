# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, harm, response, scenarios, scope, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_22", species, overrides)
forms = harm.assessed(scenarios.named(page.model, ["p100", "p0"]))
large, small = forms.values()
cases = harm.assessed(scenarios.named(page.model, ["p10", "p25", "p50", "p75", "p90"]))
mixed = {each.parameters.morphs["large"].share: each for each in cases.values()}

# %%
page.finding(f"""
    {findings.harm(page.model)}

    *The small-bodied form.* {findings.harm(page.model.scenario("p0"), "it")}
""")
scope.show(page)

# %%
page.text(f"""
    ## Which rates matter

    Take the large-bodied form on its own ({page.ref("elasticity")};
    {{ref}}`methods <methods-harm>`). {harm.sensitivity(large)} {harm.proviso(page.model)}
""")
page.figure(
    "elasticity",
    harm.elasticity_figure(forms),
    "Elasticity of the growth rate of each isolated form, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for the two forms.",
)

# %%
to_share = analysis.growth_elasticity(mixed[0.5]).to_share.sel(morph="large")
stable, booming = to_share.sel(state=["stable", "booming"]).values
reading = "The sign is the same in both, so one path serves growth better in either state."
if stable > 0 > booming:
    reading = """The sign changes because timing matters only to a growing population. A
    large-bodied fish leaves more eggs in her lifetime, but a small-bodied one leaves them
    sooner."""
page.text(f"""
    If the forms are one population, each has its own elasticities, and so does $p$ itself
    ({page.ref("morphs")}). At $p$ = 0.5 the elasticity of λ to $p$ is {fixed(stable, 2)} in a
    stable population and {fixed(booming, 2)} in a booming one. {reading}
""")
page.figure(
    "morphs",
    harm.morph_elasticity_figure(mixed, "large"),
    """Elasticity of the growth rate of a mixed population to each form's fecundity and survival,
    and to the share $p$ that becomes large-bodied.""",
    alt="Eight panels of elasticity against p, each with a line for four growth states.",
)

# %%
if large.density.acts:
    stages = ("first_year", "older")
    page.text(f"""
        ## The response to harm

        {page.ref("limits")} gives the harm that reaches the reference line. The text follows the
        large-bodied form. {harm.allowance(large)} Simulation adds the effect of chance
        ({page.ref("isolated")}). {harm.caution(large, stages)}
    """)
    page.table("limits", harm.limits_table(forms), harm.limits_caption(large))
    page.figure("isolated", harm.grid_figure(forms, stages), harm.GRID_CAPTION)

# %%
if large.density.acts:
    stages = ("first_year", "small:older", "large:older", "older")
    half = analysis.harm_grid(mixed[0.5], stages).sel(every=1, bound="median")
    struck = half.sel(stage="large:older", level=[0, 0.5])
    before, after = struck.morph_share.sel(morph="large").values
    page.text(f"""
        ## Harm to one form of a mixed population

        With $p$ = 0.5, killing half of the large-bodied fish each year leaves adults at
        {words.share(struck.adults[1])} of carrying capacity ({page.ref("mixed")}). Their
        large-bodied share goes from {words.share(before)} to {words.share(after)}
        ({page.ref("realised")}). A count of all adults can therefore hide what is happening to one
        form, and monitoring should tell the two apart.
    """)
    page.figure(
        "mixed",
        harm.grid_figure({"": mixed[0.5]}, stages),
        f"A mixed population, with $p$ = 0.5. {harm.GRID_CAPTION}",
    )
    page.figure(
        "realised",
        harm.grid_figure({"": mixed[0.5]}, stages, morph="large"),
        "The large-bodied share of adults in the same simulations, with bands for 95% of runs.",
    )

# %%
response.show_timing(page)

# %%
page.text(f"""
    ## Habitat, and limits

    {harm.habitat_loss(page.model)} The report names invasive species as the chief threat. An
    invader that changes the lake for good would act as harm and as lost habitat at once, while each
    response here is to one kind of harm on its own.
""")
