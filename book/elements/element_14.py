# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, habitat, present, scenarios, viability, words
from fishrpa.report.page import Page

page = Page("element_14", species, overrides)
models = viability.viable(scenarios.headline(page.model))
model = next(iter(models.values()))

# %%
page.finding(findings.habitat(page.model))

# %%
page.text(f"""
    {habitat.method(model)} {page.ref("areas")} applies that density to the
    {page.link("element_12", "recovery target")}, and {page.ref("supply")} to the targets for other
    risks and catastrophe rates.

    {present.supposed_growth(page.model)} {habitat.present_demand(page.model)}
""")
page.table(
    "areas", habitat.area_table(models), f"Area needed by a viable population of {page.name}."
)
page.figure(
    "supply",
    habitat.area_figure(models),
    "Area needed, by catastrophe rate per generation and accepted risk.",
    alt="The area needed for each target, on a logarithmic scale.",
)

# %%
if model.parameters.habitat.method == "daily":
    page.text(f"{page.ref('daily')} follows that demand through a life and through a year.")
    page.figure(
        "daily",
        habitat.daily_figure(model, float(analysis.recovery_target(model).adults)),
        "Area in use by a viable population, day by day.",
    )

# %%
page.text(f"""
    ## Limits

    The area is in proportion to the target and in inverse proportion to density, so an error in
    either passes straight through. It counts quantity only. It supposes that all
    {words.rough(analysis.area_needed(model).area)} ha are suitable and connected, and says nothing
    of the places that a single stage may depend on, such as spawning grounds.
""")
