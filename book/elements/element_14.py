# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.viability import viable_model
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page

page = Page("element_14", species, overrides)
model = page.model

# %%
needed = analysis.area_needed(model)

# %% magic_args="finding" language="prose"
# {{ say.habitat.finding(model) }}

# %%
viable = viable_model(model)  # with any decline halted
cases = scenarios.viable(scenarios.headline(model))
areas = scenarios.each(cases, analysis.area_needed)

# %% language="prose"
# {{ say.habitat.method(viable) }}
# {{ ref("areas") }} applies that density to the {{ link("element_12", "recovery target") }}, and
# {{ ref("supply") }} to the targets for other risks and catastrophe rates.
#
# {{ say.target.supposed_growth(model) }}
# {{ say.habitat.present_demand(model) }}

# %%
page.table(
    "areas",
    habitat.area_table(scenarios.each(cases, analysis.recovery_target), areas),
    f"Area needed by a viable population of {page.name}.",
)
page.figure(
    "supply",
    habitat.area_figure(scenarios.each(cases, analysis.mvp), areas),
    "Area needed, by catastrophe rate per generation and accepted risk.",
    alt="The area needed for each target, on a logarithmic scale.",
)

# %% language="prose"
# {% if model.parameters.habitat.method == "daily" %}
#   {{ ref("daily") }} follows that demand through a life and through a year.
# {% endif %}

# %%
if model.parameters.habitat.method == "daily":
    daily = analysis.daily_area(viable, float(needed.adults))
    page.figure(
        "daily", habitat.daily_figure(daily), "Area in use by a viable population, day by day."
    )

# %% language="prose"
# ## Limits
#
# The area is in proportion to the target and in inverse proportion to density, so an error in
# either passes straight through. It counts quantity only. It supposes that all
# {{ needed.area | rough }} ha are suitable and connected, and says nothing of the places that a
# single stage may depend on, such as spawning grounds.

# %%
page.end()
