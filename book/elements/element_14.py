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
from fishrpa import analysis, assess
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page

page = Page("element_14", species, overrides, written_for="established")
model = page.model
assessment = assess(model)
populations = assessment.all_populations

with_density = populations.unless("habitat.verdict", "no_weights")
viable = with_density.with_scenarios.at_target  # unfished, and with any decline halted

# How much habitat does each recovery target need?
targets = viable.ask(analysis.recovery_target)
areas = viable.ask(analysis.area_needed)

# %% magic_args="finding" language="prose"
# {{ say.habitat.finding(populations) }}

# %% language="prose"
# {% if with_density %}
#   {{ say.habitat.method(with_density) }}
#   {% if viable | length != 1 %}
#     {{ ref("areas") }} applies that density to the {{ link("element_12", "recovery target") }}.
#   {% endif %}
#   For comparison, {{ ref("supply") }} gives the area for the
#   {{ link("element_12", "minimum viable population") }} at each risk and catastrophe rate.
#   These areas assume that every hectare is suitable and connected.
#   {{ say.summary.recalibration(assessment) }}
#
#   {{ say.habitat.present_demand(with_density) }}
# {% else %}
#   The area needed is the {{ link("element_12", "recovery target") }} divided by the density of
#   fish ({ref}`methods <methods-habitat>`). Until that density is known, no amount of habitat has
#   been shown to be enough.
# {% endif %}

# %%
if len(viable) > 1:
    caption = f"The area of habitat needed for the recovery target of {page.name}."
    page.table("areas", habitat.area_table(targets, areas), caption)
elif viable:
    page.download("areas", habitat.area_table(targets, areas), "the numbers behind the area.")
if viable:
    page.figure(
        "supply",
        habitat.area_figure(viable.ask(analysis.mvp, ceiling=True), areas),
        f"""Minimum area for population viability (MAPV) of {page.name} at the best estimates, by
        catastrophe rate per {model.parameters.catastrophes.period} and risk of extinction.""",
        alt="The area needed for each target, on a logarithmic scale.",
    )

# %%
# How does the demand for space change through the year?
seasonal = with_density.where("parameters.habitat.method", "daily")
daily = seasonal.at_target.ask(analysis.daily_area, seasonal.get("target.adults"))

# %% language="prose"
# {% if daily %}
#   The demand for space changes as fish grow and die through the year
#   ({{ say.phrases.figures("daily", daily) }}).
# {% endif %}

# %%
page.figures(
    "daily",
    daily.map(habitat.daily_figure),
    f"Area in use by {page.name} at the recovery target, day by day.",
)

# %%
page.end()
