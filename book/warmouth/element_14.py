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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.assessment import Populations
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="warmouth")
model = page.model
assessment = assess(model)
target, published = assessment.target, assessment.published

# %% magic_args="finding" language="prose"
# {{ say.habitat.finding(assessment) }}

# %%
# How much habitat would the target need at the mean density of Warmouth in Florida lakes?
densities = {"Allometry": 1, **model.parameters.habitat.density_factors}
area_at_florida_mean = target.area / densities["Florida mean"]

# And how much would a minimum viable population by the report's convention need?
levels = scenarios.viable(scenarios.named(model, ["independent", "medium", "strong"]))
accepted = {
    "catastrophe_rate": model.parameters.catastrophes.rate,
    "risk": model.parameters.viability.risk,
}
by_convention = {
    label: analysis.area_needed(level, float(analysis.mvp(level).adults.sel(accepted)))
    for label, level in levels.items()
}
areas_by_convention = [each.area / densities["Florida mean"] for each in by_convention.values()]

# %% language="prose"
# ## Three densities
#
# The minimum area for population viability (MAPV) is a number of adults times the area that goes
# with each, and no density has been measured in Canada. {cite:t}`warmouth` try three. The allometry
# of equation {eq}`eq-area` describes whole fish communities, and so supposes that Warmouth have
# the water to themselves. The other two scale it to a high and to the mean density of Warmouth in
# 60 Florida lakes {cite:p}`willis2009`, by factors that we reconstructed from the report's Table 8.
#
# The area that the target needs, {{ target.area | rough }} ha, is at the allometric density, and
# should be read as a minimum. The Florida mean is the only one of the three that describes Warmouth
# in an ordinary lake, among other fishes, and at that density the same fish would need
# {{ area_at_florida_mean | rough }} ha ({{ ref("areas") }}). Even that is more
# likely too small than too large, since northern lakes are less productive
# {cite:p}`schlesinger1982`. Every area is of suitable habitat, and for one population.
#
# The report's headline of {{ published["mapv_6302_adults.florida_mean.all"] | fixed(0) }} to
# {{ published["mapv_383291_adults.florida_mean.all"] | fixed(0) }} ha is at the Florida mean,
# although its abstract calls these areas exclusive to Warmouth. By the
# {{ link("element_12", "report's convention") }}, and only for comparison, the rates used here give
# {{ areas_by_convention | span }} ha.

# %%
TABLE_8 = [  # of van der Lee and Koops (2020): adults, then hectares at each density
    ["6,302", "18.92", "12.71", "40.73"],
    ["34,143", "102.49", "68.87", "220.66"],
    ["383,291", "1,150.58", "773.12", "2,477.16"],
]
columns = ["Adults", "Allometry (ha)", "Florida maximum (ha)", "Florida mean (ha)"]


def at_each_density(scenario: str, basis: str, adults: float, area: float) -> dict[str, str]:
    hectares = {f"{name} (ha)": formats.rough(area / each) for name, each in densities.items()}
    return {"Scenario": scenario, "Basis": basis, "Adults": formats.rough(adults)} | hectares


rows = [at_each_density("Recovery target", "Here", target.adults, target.area)]
for (label, own), printed in zip(by_convention.items(), TABLE_8, strict=True):
    rows.append(at_each_density(label, "Here, for comparison", own.adults, own.area))
    rows.append({"Scenario": label, "Basis": "Report"} | dict(zip(columns, printed, strict=True)))
page.table(
    "areas",
    pd.DataFrame(rows).fillna("–"),
    """Area needed by Warmouth at three densities, with all ages sharing one habitat. Only the first
    row is advice. The others are minimum viable populations by the report's convention, and the
    report's own are for a 1% risk with catastrophes at 15% per generation.""",
)

# %%
# The target is for a population that is unfished, and whose decline has been halted.
viable = Populations.of(model).at_target.first.model

# How does the demand for space change through the year, and what would a separate nursery add?
daily = analysis.daily_area(viable, 1000)
peak = daily.peak.to_series()
area_if_apart = peak["first_year"] + peak["older"]
extra_if_apart, nursery_share = area_if_apart / peak["all"] - 1, peak["first_year"] / area_if_apart

# %% language="prose"
# ## Area through the year
#
# A cohort needs more room as its fish grow and less as they die. We followed both day by day, and
# found its demand greatest at age {{ daily.peak_age | fixed(2) }}, against the report's
# {{ published["cohort_area_peak_age"] | value }} ({{ ref("daily") }}). The stages peak on different
# days, so sharing a habitat saves space. If young-of-year need a nursery apart from the older fish,
# the total is {{ extra_if_apart | percent }} larger, and the nursery is
# {{ nursery_share | percent }} of it. The report's discussion favours that arrangement, although
# its headline is for shared habitat.

# %%
page.figure(
    "daily",
    habitat.daily_figure(daily),
    """Area used by a population of Warmouth with 1,000 adults, at the allometric density. Juveniles
    here are the wholly immature ages, and adults are weighted by the proportion mature.""",
    alt="Area used by one cohort over its life, and by each stage over a year.",
)

# %%
# Do the report's two conventions explain its smaller area for each adult?
as_reported = analysis.daily_area_with(viable, growth_rate=1, whole_ages=True)
ours, theirs = daily.area_per_fish.to_series(), as_reported.area_per_fish.to_series()
ours_is_larger = ours["adult"] > theirs["adult"]

# %% language="prose"
# ## Area per fish
#
# An adult uses {{ ours.adult | fixed(2) }} m² at the allometric density, where the report's Table 7
# has {{ published["area_per_fish.randall.adult"] | value }} m² ({{ ref("per_fish") }}). Two
# conventions, which we reconstructed, separate the two figures.
# The report appears to divide the area of the mature fish among all fish aged 2 and older, mature
# or not, and it takes the age structure at λ = 1 where we take that of the matrix itself. On those
# conventions we obtain {{ theirs.adult | fixed(2) }} m².
# {% if ours_is_larger %}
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
    "Report": [
        f"{published[f'area_per_fish.randall.{stage}']} ({published[f'peak_day.{stage}']:g})"
        for stage in ("yoy", "juvenile", "adult", "age1plus", "all")
    ],
}
page.table(
    "per_fish",
    pd.DataFrame(per_fish),
    """Area per Warmouth (m²) at the allometric density, beside the report's Table 7. In brackets is
    the day after spawning on which the stage uses most area, and to which the value applies.""",
)

# %%
page.end()
