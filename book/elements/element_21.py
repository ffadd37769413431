# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import inputs, life_history, scenarios, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed, listing, number

page = Page("element_21", species, overrides)
model = page.model

# %%
page.finding(f"""
    Later models of {scenarios.subject(model)} should start from the rates in {page.ref("rates")},
    with a survival from egg to age 1 of **{number(model.egg_survival)}** and a highest growth rate
    of **λ = {fixed(model.maximum_growth_rate, 2)}**. They should keep
    {listing(inputs.features(model))}.
""")

# %%
page.text(f"""
    Egg survival balances the other rates, and holds only with them. A model that changes growth,
    fecundity or natural mortality should solve it again, or the change will pass for a trend. A
    model of a threat or a remedy should do the opposite: keep egg survival, and apply the effect on
    top. Of the eggs in {page.ref("rates")}, {words.share(model.parameters.spawning.female_share)}
    are female.
""")
page.table(
    "rates",
    life_history.rates_table(inputs.with_all_morphs(model)),
    f"Mean rates by age for {page.name}.",
    analysis.life_table(inputs.with_all_morphs(model)),
)

# %%
page.text(f"""
    {page.ref("settings")} lists what else went into the simulations. Any value marked as assumed,
    reconstructed or illustrative should give way to a measurement as soon as there is one. The
    page on {page.link("uncertainty", "uncertainty")} says which would matter most.
""")
page.table("settings", inputs.dynamics_table(model), "Dynamics and criteria of the assessment.")
page.download(
    "values.yml", inputs.values_as_yaml(model), "a parameter file of the values in force."
)
