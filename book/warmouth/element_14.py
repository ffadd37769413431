# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
import pandas as pd
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
from fishrpa.analysis.habitat import daily_area_with
from fishrpa.analysis.verification import published_values
from fishrpa.analysis.viability import viable_model
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="warmouth")
model = page.model

# %%
levels = scenarios.viable(scenarios.named(model, ["independent", "medium", "strong"]))
needs = pd.DataFrame(scenarios.each(levels, conclusions.needs).values())
densities = {"allometry": 1, **model.parameters.habitat.density_factors}
lowest = min(densities, key=densities.get)
printed = published_values(model)
quoted = [
    "warmouth.mapv_6302_adults.florida_mean.all",
    "warmouth.mapv_383291_adults.florida_mean.all",
    "warmouth.mvp.independent.cat15.risk1",
    "warmouth.mvp.strong.cat15.risk1",
]
reported = [formats.fixed(printed[name], 0) for name in quoted if name in printed]

# %% magic_args="finding" language="prose"
# At the lowest density considered ({{ lowest }}), which may still be too high for Ontario, a viable
# population of Warmouth needs **{{ (needs.area_if_stable / densities[lowest]) | span }} ha if it is
# truly stable**, depending on how strongly its ages vary together.
# {% if needs.supposes_growth.any() %}
#   At the report's rates, which suppose growth, it needs
#   {{ (needs.area / densities[lowest]) | span }} ha.
# {% else %}
#   At the report's rates it needs {{ (needs.area / densities[lowest]) | span }} ha.
# {% endif %}
# {% if reported | length == 4 %}
#   At the mean Florida density, {cite:t}`warmouth` give {{ reported[0] }} to {{ reported[1] }} ha
#   used by Warmouth alone, for {{ reported[2] }} to {{ reported[3] }} adults.
# {% endif %}
# {% if model.parameters.habitat.available %}
#   {{ say.habitat.finding(model, "Warmouth at the allometric density") }}
# {% else %}
#   {{ say.habitat.unknown() }}
# {% endif %}

# %% language="prose"
# At the report's rates, the allometry of whole fish communities gives {{ needs.area | span }} ha.
# The low end of each range is not a safe minimum.
# {{ say.target.supposed_growth(model) }}
# The rest of this chapter follows the report's rates, and every area is in proportion to the
# target.

# %%
viable = viable_model(model)  # with any decline halted
adults = float(analysis.recovery_target(viable).adults)
daily = analysis.daily_area(viable, adults)
peak = daily.peak.to_series()

# %% language="prose"
# A cohort's demand for space is a race between its growth and its deaths. We followed both day by
# day, and gave each fish the area that equation {eq}`eq-area` allows for its weight
# ({ref}`methods <methods-habitat>`). A cohort takes most room at age
# {{ daily.peak_age | fixed(1) }} ({{ ref("daily") }}).
#
# The stages peak on different days, so their areas do not simply add. If all ages share one
# habitat, the busiest day is day {{ daily.peak_day.sel(stage="all") }} after spawning, when they
# use {{ peak["all"] | rough }} ha. If first-year fish need a nursery of their own, it must cover
# {{ peak["first_year"] | rough }} ha, beside {{ peak["older"] | rough }} ha for the rest.

# %%
page.figure(
    "daily",
    habitat.daily_figure(daily),
    f"""Area in use by a viable population of {formats.rough(adults)} adults. Juveniles here are the
    ages that are wholly immature, and adults are weighted by maturity.""",
    alt="Area used by one cohort over its life, and by each stage over a year.",
)

# %% language="prose"
# ## Three densities
#
# The allometry describes whole fish communities, so it gives the area that Warmouth would need if
# it had the water to itself. {cite:t}`warmouth` also scaled it to the mean density, and to a high
# density, of Warmouth in 60 Florida lakes {cite:p}`willis2009`. We reconstructed those two factors
# from the report's table. {{ ref("per_fish") }} gives the area per fish under each, and
# {{ ref("areas") }} the area for every target.
#
# Northern lakes are usually less productive than those of Florida, so even the mean Florida density
# may be too high for Ontario.
# {{ say.habitat.present_demand(model) }}
#
# The report counts its area per fish in another way ({{ ref("per_fish_report") }}). It takes the
# age structure at λ = 1, where we take that of the matrix itself. It also divides the adults' area,
# which is weighted by maturity, among all fish aged 2 and older, mature or not. That understates
# the area per adult, so we weight both the area and the fish.

# %%
page.table(
    "per_fish",
    habitat.per_fish_table(daily),
    """Area per fish on each stage's busiest day after spawning, under three densities. Adults
    are weighted by maturity.""",
)
page.table(
    "per_fish_report",
    habitat.per_fish_table(daily_area_with(viable, growth_rate=1, whole_ages=True)),
    """Area per fish, computed by the conventions that reproduce the report's Table 7. The adult row
    is per fish aged 2 and older.""",
)
targets = scenarios.each(levels, analysis.mvp)
page.table(
    "areas",
    habitat.stage_area_table(targets, scenarios.each(levels, analysis.daily_area)),
    """Area needed (ha), by catastrophe rate per generation and risk. Stages are at the allometric
    density; the Florida columns are for all ages.""",
)

# %%
page.end()
