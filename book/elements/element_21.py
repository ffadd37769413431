# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import inputs
from fishrpa.report.exhibits import life_history, sources
from fishrpa.report.page import Page

page = Page("element_21", species, overrides)
model = page.model

# %%
rates = analysis.life_table(inputs.with_all_morphs(model))

# %% magic_args="finding" language="prose"
# Later models of {{ say.phrases.subject(model) }} should start from the rates in
# {{ ref("rates") }}, with a survival from egg to age 1 of **{{ model.egg_survival | number }}** and
# a highest growth rate of **λ = {{ model.maximum_growth_rate | fixed(2) }}**. They should keep
# {{ say.life_history.features(model).splitlines() | map("safe") | listing }}.

# %% language="prose"
# Egg survival balances the other rates, and holds only with them. A model that changes growth,
# fecundity or natural mortality should solve it again, or the change will pass for a trend. A model
# of a threat or a remedy should do the opposite: keep egg survival, and apply the effect on top. Of
# the eggs in {{ ref("rates") }}, {{ model.parameters.spawning.female_share | share }} are female.

# %%
page.table("rates", life_history.rates_table(rates), page.say.captions.rates(model), rates)

# %% language="prose"
# {{ ref("settings") }} lists what else went into the simulations. Any value marked as assumed,
# reconstructed or illustrative should give way to a measurement as soon as there is one. The page
# on {{ link("uncertainty", "uncertainty") }} says which would matter most.

# %%
settings = inputs.dynamics_values(model)
page.table("settings", sources.value_table(settings), "Dynamics and criteria of the assessment.")
page.download("values.yml", inputs.values_as_yaml(model), page.say.captions.values_file())

# %%
page.end()
