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
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.target.habitat import daily_area_with
from fishrpa.analysis.target.viability import own_mvp
from fishrpa.report.exhibits import habitat
from fishrpa.report.page import Page, formats

page = Page("element_14", species, overrides, written_for="warmouth")
model = page.model

# %%
levels = scenarios.viable(scenarios.named(model, ["independent", "medium", "strong"]))
by_convention = scenarios.each(levels, lambda it: analysis.area_needed(it, own_mvp(it)[0]))
areas = pd.Series({label: float(each.area) for label, each in by_convention.items()})
densities = {"Allometry": 1, **model.parameters.habitat.density_factors}
target = assess(model).target

# %% magic_args="finding" language="prose"
# {{ say.habitat.finding(model) }}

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
# {{ (target.area / densities["Florida mean"]) | rough }} ha ({{ ref("areas") }}). Even that is more
# likely too small than too large, since northern lakes are less productive
# {cite:p}`schlesinger1982`. Every area is of suitable habitat, and for one population.
#
# The report's headline of 41 to 2,477 ha is at the Florida mean, although its abstract calls these
# areas exclusive to Warmouth. By the {{ link("element_12", "report's convention") }}, and only for
# comparison, the rates used here give {{ (areas / densities["Florida mean"]) | span }} ha.

# %%
table_8 = [  # adults, then hectares at each density
    ["6,302", "18.92", "12.71", "40.73"],
    ["34,143", "102.49", "68.87", "220.66"],
    ["383,291", "1,150.58", "773.12", "2,477.16"],
]
columns = ["Adults", "Allometry (ha)", "Florida maximum (ha)", "Florida mean (ha)"]


def at_each_density(scenario: str, basis: str, adults: float, area: float) -> dict[str, str]:
    hectares = {f"{name} (ha)": formats.rough(area / each) for name, each in densities.items()}
    return {"Scenario": scenario, "Basis": basis, "Adults": formats.rough(adults)} | hectares


rows = [at_each_density("Recovery target", "Here", target.adults, target.area)]
for (label, own), printed in zip(by_convention.items(), table_8, strict=True):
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
viable = model_for(model, Question.TARGET)  # unfished, and with any decline halted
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
