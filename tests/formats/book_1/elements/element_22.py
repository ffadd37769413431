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
from fishrpa.report import findings, growth_harm, harm, words
from fishrpa.report.page import Page

page = Page("element_22", species, overrides)
models = harm.assessed({"": page.model})
(model,) = models.values()

# %%
page.finding(findings.harm(page.model))

# %%
page.text(f"""
    ## Which rates matter

    {harm.sensitivity(model)} {page.ref("elasticity")} gives all four growth states
    ({{ref}}`methods <methods-harm>`). {harm.proviso(page.model)}
""")
page.figure(
    "elasticity",
    harm.elasticity_figure(models),
    f"Elasticity of the growth rate of {page.name} to fecundity and to survival.",
    alt="Bars of elasticity by life stage and growth state.",
)

# %%
if model.density.acts:
    page.text(f"""
        ## How much can be lost

        Density dependence makes up for part of any loss, so harm shows as a smaller population
        rather than a lasting decline. {page.ref("numbers")} gives that response, and
        {page.ref("limits")} the harm that uses up the acceptable decline. {harm.allowance(model)}
    """)
    page.figure("numbers", harm.number_figure(models), "Elasticity of numbers at equilibrium.")
    page.table("limits", harm.limits_table(models), harm.limits_caption(model))

# %%
if model.density.acts:
    page.text(f"Chance widens the outcome ({page.ref('simulated')}). {harm.caution(model)}")
    page.figure("simulated", harm.grid_figure(models), harm.GRID_CAPTION)

# %%
if not model.density.acts:
    page.text(f"""
        ## How much can be lost

        Without density dependence, nothing makes up for a loss. {growth_harm.allowance(model)}
        {page.ref("changes")} gives each stage, and {page.ref("once")} what a single removal costs.
    """)
    page.table("changes", growth_harm.change_table(model), growth_harm.CHANGE_CAPTION)
    adults = float(analysis.recovery_target(page.model).adults)
    page.table(
        "once",
        growth_harm.transient_table(model, adults),
        f"""One-time removals from a growing population, judged over ten years. Fish are for
        {words.rough(adults)} {words.adults(model)}.""",
    )

# %%
page.text(f"""
    ## Habitat, and limits

    {harm.habitat_loss(page.model)} Each limit in this chapter is for one kind of harm on its own,
    and several kinds together would use up the same allowance.
""")
