# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, scenarios, viability, words
from fishrpa.report.page import Page

page = Page("element_12", species, overrides)
models = viability.viable(scenarios.headline(page.model))
model, parameters = next(iter(models.values())), page.model.parameters

# %%
page.finding(findings.target(page.model))

# %%
target, targets = analysis.recovery_target(model), analysis.mvp(model).adults
page.text(f"""
    {viability.method(page.model)}

    ## Risk against size

    {page.ref("curves")} shows how the risk falls as the population grows, and
    {page.ref("targets")} reads the targets from those curves. {viability.choices(model)} The
    target stands for {words.rough(target.biomass)} kg of fish of age 1 and older.
""")
page.figure(
    "curves",
    viability.risk_figure(models),
    f"Risk of extinction of {page.name} against its size. Dashed lines mark the risks tabulated.",
    alt="Extinction risk falls with the number of adults, on logarithmic axes.",
)
page.table(
    "targets",
    viability.target_table(models),
    """Minimum viable population by catastrophe rate per generation and risk. The interval is
    simulation error. All fish and biomass are of both sexes, age 1 and older.""",
    scenarios.across(models, analysis.mvp),
)

# %%
page.text(f"""
    ## Limits

    The target applies to each isolated population, and is a floor for persistence, not a level
    down to which fish may be taken. The intervals above say only how well the simulation has
    measured this model. The error in the model's own parameters is weighed under
    {page.link("uncertainty", "uncertainty")}.
""")
