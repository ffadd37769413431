# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.viability import viable_model
from fishrpa.report.exhibits import viability
from fishrpa.report.page import Page

page = Page("element_12", species, overrides)
model = page.model

# %%
target = analysis.recovery_target(model)

# %% magic_args="finding" language="prose"
# {{ say.target.finding(model) }}

# %%
viable = viable_model(model)  # with any decline halted
cases = scenarios.viable(scenarios.headline(model))
curves = scenarios.each(cases, analysis.extinction_curve)
targets = scenarios.each(cases, analysis.mvp)

# %% language="prose"
# {{ say.target.method(model) }}
#
# ## Risk against size
#
# {{ ref("curves") }} shows how the risk falls as the population grows, and {{ ref("targets") }}
# reads the targets from those curves. {{ say.target.choices(viable) }} The target stands for
# {{ target.biomass | rough }} kg of fish of age 1 and older.

# %%
page.figure(
    "curves",
    viability.risk_figure(curves),
    f"Risk of extinction of {page.name} against its size. {page.say.captions.risks_marked()}",
    alt="Extinction risk falls with the number of adults, on logarithmic axes.",
)
page.table(
    "targets",
    viability.target_table(targets, scenarios.each(cases, analysis.per_adult)),
    f"{page.say.captions.targets()} All fish and biomass are of both sexes, age 1 and older.",
    scenarios.across(cases, analysis.mvp),
)

# %% language="prose"
# ## Limits
#
# The target applies to each isolated population, and is a floor for persistence, not a level down
# to which fish may be taken. The intervals above say only how well the simulation has measured this
# model. The error in the model's own parameters is weighed under
# {{ link("uncertainty", "uncertainty") }}.

# %%
page.end()
