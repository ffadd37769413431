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
import xarray as xr
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
from fishrpa.analysis.habitat import daily_area_with
from fishrpa.analysis.viability import viable_model
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="warmouth")
model = page.model

# %%
levels = scenarios.viable(scenarios.named(model, ["independent", "medium", "strong"]))
needs = pd.DataFrame(scenarios.each(levels, conclusions.needs).values(), list(levels))
densities = {"Allometry": 1, **model.parameters.habitat.density_factors}
lowest = min(densities.values())

# %% magic_args="finding" language="prose"
# At the lowest density considered, which may still be too high for Ontario, a viable population of
# Warmouth needs **{{ (needs.area_if_stable / lowest) | span }} ha if it is truly stable**,
# depending on how strongly its ages vary together.
# {% if needs.supposes_growth.any() %}
#   At the report's rates, which suppose growth, it needs {{ (needs.area / lowest) | span }} ha.
# {% endif %}
# {% if model.parameters.habitat.available %}
#   {{ say.habitat.finding(model, "Warmouth at the allometric density") }}
# {% else %}
#   {{ say.habitat.unknown() }}
# {% endif %}

# %% language="prose"
# ## Three densities
#
# The minimum area for population viability (MAPV) is the MVP times the area that each fish uses,
# and no density has been measured in Canada. {cite:t}`warmouth` try three. The allometry of
# equation {eq}`eq-area` describes whole fish communities, and so supposes that Warmouth have the
# water to themselves. The other two scale it to a high and to the mean density of Warmouth in 60
# Florida lakes {cite:p}`willis2009`, by factors that we reconstructed from the report's Table 8.
#
# The report's headline of 41 to 2,477 ha is at the Florida mean, where the rates used here give
# {{ (needs.area / densities["Florida mean"]) | span }} ha ({{ ref("areas") }}).
# {% if needs.supposes_growth.any() %}
#   Both ranges suppose growth, and a truly stable population needs
#   {{ (needs.area_if_stable / densities["Florida mean"]) | span }} ha.
# {% endif %}
# The Florida mean is the best guide of the three, being the only one that describes Warmouth in an
# ordinary lake, among other fishes, although the report's abstract calls these areas exclusive to
# Warmouth. The areas at that density are still more likely too small than too large, since northern
# lakes are less productive {cite:p}`schlesinger1982`. Every area is of suitable habitat, and for
# one population.

# %%
table_8 = [  # adults, then hectares at each density
    ["6,302", "18.92", "12.71", "40.73"],
    ["34,143", "102.49", "68.87", "220.66"],
    ["383,291", "1,150.58", "773.12", "2,477.16"],
]
columns = ["Adults", "Allometry (ha)", "Florida maximum (ha)", "Florida mean (ha)"]
rows = []
for own, printed in zip(needs.itertuples(), table_8, strict=True):
    cases = {"Truly stable": (own.adults_if_stable, own.area_if_stable)}
    if own.supposes_growth:
        cases["Growing"] = (own.adults, own.area)
    for basis, (adults, area) in cases.items():
        areas = {f"{name} (ha)": formats.rough(area / each) for name, each in densities.items()}
        rows.append(
            {"Scenario": own.Index, "Basis": basis, "Adults": formats.rough(adults)} | areas
        )
    reported = dict(zip(columns, printed, strict=True))
    rows.append({"Scenario": own.Index, "Basis": "Report"} | reported)
page.table(
    "areas",
    pd.DataFrame(rows).fillna("–"),
    """MVP and MAPV of Warmouth at three densities, with all ages sharing one habitat. The report's
    values are for a 1% risk with catastrophes at 15% per generation.""",
)

# %%
viable = viable_model(model)  # with any decline halted
daily = analysis.daily_area(viable, 1000)
peak = daily.peak.to_series()

# %% language="prose"
# ## Area through the year
#
# A cohort needs more room as its fish grow and less as they die. We followed both day by day, and
# found its demand greatest at age {{ daily.peak_age | fixed(2) }}, against the report's 2.06
# ({{ ref("daily") }}). The stages peak on different days, so sharing a habitat saves space. If
# young-of-year need a nursery apart from the older fish, the total is
# {{ ((peak.first_year + peak.older) / peak["all"] - 1) | percent }} larger, and the nursery is
# {{ (peak.first_year / (peak.first_year + peak.older)) | percent }} of it. The report's discussion
# favours that arrangement, although its headline is for shared habitat.

# %%
page.figure(
    "daily",
    habitat.daily_figure(daily),
    """Area used by a population of Warmouth with 1,000 adults, at the allometric density. Juveniles
    here are the wholly immature ages, and adults are weighted by the proportion mature.""",
    alt="Area used by one cohort over its life, and by each stage over a year.",
)

# %%
as_reported = daily_area_with(viable, growth_rate=1, whole_ages=True)
ours, theirs = daily.area_per_fish.to_series(), as_reported.area_per_fish.to_series()

# %% language="prose"
# ## Area per fish
#
# An adult uses {{ ours.adult | fixed(2) }} m² at the allometric density, where the report's Table 7
# has 15.51 m² ({{ ref("per_fish") }}). Two conventions, which we reconstructed, stand between them.
# The report appears to divide the area of the mature fish among all fish aged 2 and older, mature
# or not, and it takes the age structure at λ = 1 where we take that of the matrix itself. On those
# conventions we obtain {{ theirs.adult | fixed(2) }} m².
# {% if ours.adult > theirs.adult %}
#   Multiplied by a number of adults, the smaller figure would understate their own share of the
#   habitat. The divisor does not enter the report's totals.
# {% endif %}


# %%
def on_busiest_day(found: xr.Dataset) -> list[str]:
    pairs = zip(found.area_per_fish.values, found.peak_day.values, strict=True)
    return [f"{formats.fixed(area, 2)} ({day})" for area, day in pairs]


per_fish = {
    "Stage": ["Young-of-year", "Juveniles", "Adults", "Ages 1 and up", "All ages"],
    "Here": on_busiest_day(daily),
    "Here, by the report's conventions": on_busiest_day(as_reported),
    "Report": ["1.19 (365)", "7.32 (365)", "15.51 (1)", "5.43 (1)", "2.14 (215)"],
}
page.table(
    "per_fish",
    pd.DataFrame(per_fish),
    """Area per Warmouth (m²) at the allometric density, beside the report's Table 7. In brackets is
    the day after spawning on which the stage uses most area, and to which the value applies.""",
)

# %%
page.end()
