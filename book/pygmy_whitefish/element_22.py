# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, harm, response, scenarios, scope, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_22", species, overrides)
forms = harm.assessed(scenarios.named(page.model, ["beverton_holt", "ricker"]))
beverton_holt, ricker = forms.values()

# %%
under_ricker = analysis.allowable_harm(ricker).exact.sel(stage="older")
page.finding(f"""
    {findings.harm(page.model)} With Ricker density dependence that share is
    {words.limit(under_ricker)}.
""")
scope.show(page)

# %%
page.text(f"""
    ## Which rates matter

    {harm.sensitivity(beverton_holt)} Density dependence enters {page.ref("elasticity")} only by
    setting the growing and booming states ({{ref}}`methods <methods-harm>`).
    {harm.proviso(page.model)}
""")
page.figure(
    "elasticity",
    harm.elasticity_figure(forms),
    "Elasticity of the growth rate to fecundity and to survival, in four growth states.",
    alt="Bars of elasticity by life stage and growth state, for two forms of density dependence.",
)

# %%
numbers = scenarios.across(forms, analysis.number_elasticity).elasticity
to_adults, to_eggs = (numbers.sel(stage=stage, of="adults") for stage in ("adult", "fecundity"))
overcompensation = ""
if to_eggs[1] < 0:
    overcompensation = """The negative sign is overcompensation: past the peak of the Ricker curve,
    more eggs leave fewer recruits. It would be unwise to count on that in advice."""
page.text(f"""
    The form matters more for abundance ({page.ref("numbers")}). The elasticity of adult numbers to
    adult survival is {fixed(to_adults[0], 2)} under Beverton–Holt and {fixed(to_adults[1], 2)}
    under Ricker; to fecundity it is {fixed(to_eggs[0], 2)} and {fixed(to_eggs[1], 2)}.
    {overcompensation}
""")
page.figure(
    "numbers",
    harm.number_figure(forms),
    """Elasticity of the numbers of adults and of juveniles at equilibrium. Highest egg survival is
    held fixed while the density parameter moves.""",
    alt="Bars of the elasticity of adult and juvenile numbers to six parameters.",
)

# %%
eggs = analysis.allowable_harm(beverton_holt).sel(stage="fecundity")
page.text(f"""
    ## The response to harm

    {page.ref("limits")} gives the harm that reaches the reference line in a stable population,
    under each form. The report chose that line as an example, and it allows nothing. The text
    follows Beverton–Holt. {harm.allowance(beverton_holt)}

    The report's linear rule, equation {{eq}}`eq-harm`, can overstate such a harm. For eggs it gives
    {words.share(eggs.linear)}, where the exact value is {words.limit(eggs.exact)}.
""")
page.table("limits", harm.limits_table(forms), harm.limits_caption(beverton_holt))

# %%
page.text(f"""
    Chance widens the outcome ({page.ref("simulated")}). {harm.caution(beverton_holt)}
""")
page.figure("simulated", harm.grid_figure(forms), harm.GRID_CAPTION)

# %%
response.show_timing(page)

# %%
page.text(f"""
    ## Habitat, and limits

    {harm.habitat_loss(page.model)} The trawl data do not choose between the two forms, so the
    smaller of each pair of responses is the safer guide. Each is to one kind of harm on its own.
""")
