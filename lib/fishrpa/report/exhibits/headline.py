"""The headline results as tables: of one species by scenario, and of all species together."""

import math
from collections.abc import Sequence

import pandas as pd
import xarray as xr

from fishrpa.parameters import Parameters, capital
from fishrpa.report.exhibits import parameters_of
from fishrpa.report.page import formats
from fishrpa.report.page.formats import MISSING, fixed, number, rough

NAMES = {
    "growth_rate": "λ at mean rates",
    "generation_time": "Generation time (years)",
    "egg_survival": "Young-of-year survival",
    "mvp": "MVP ({adults})",
    "mvp_fish": "MVP (fish, age 1+)",
    "mvp_biomass": "MVP (kg)",
    "area_needed": "MAPV (ha)",
    "harm_first_year": "Response, young-of-year",
    "harm_juvenile": "Response, juveniles",
    "harm_adult": "Response, adults",
    "harm_older": "Response, {older}",
    "dies_out": "Dies out at present rates",
    "mvp_if_stable": "MVP if truly stable ({adults})",
    "extinction_risk": "Risk of extinction",
    "chance_above_target": "Chance of ending above the MVP",
    "scope_for_harm": "Scope for harm, {older}",
    "scope_for_harm_fish": "Scope for harm (fish a year)",
    "extinction_risk_with_activities": "Risk with all activities",
    "post_stocking_growth_rate": "Median λ after stocking",
    "chance_of_growth": "Chance that λ ≥ 1",
    "chance_of_extinction": "Chance of extinction",
    "break_even_egg_survival": "Break-even egg survival",
}
NAMES_OF_STAGES = {"mvp_fish": "MVP ({older})"}
NEED_SIZES_OR_EGGS = ("egg_survival", "mvp_biomass", "area_needed")


def _scope(share: float) -> str:
    if math.isnan(share):
        return "unknown"
    return formats.limit(share) if share else "none"


def _label(results: xr.Dataset, parameters: Parameters, scenario: str) -> str:
    """None is needed where the file as written is all there is."""
    is_named = results.scenario.size > 1 or parameters.populations
    return capital(parameters.label_of(scenario)) if is_named else ""


def _shown(result: xr.Dataset) -> str:
    name, value = result.result.item(), float(result.value)
    if name.startswith("harm") and result.is_answered:
        return formats.limit(value)
    if name == "scope_for_harm":
        return _scope(value)
    if math.isnan(value):
        return MISSING
    if name == "dies_out":
        return formats.value(bool(value))
    if name.startswith("chance"):
        return formats.chance(value, brief=True)
    if name.startswith("extinction_risk"):
        return formats.risk(value, brief=True)
    if name == "post_stocking_growth_rate":
        return f"{fixed(value, 3)} ({fixed(result.lower, 2)}–{fixed(result.upper, 2)})"
    if name == "growth_rate":
        return fixed(value, 3)
    return rough(value) if name.startswith(("mvp", "area", "scope")) else number(value)


def summary_table(results: xr.Dataset) -> pd.DataFrame:
    """A row for each result of `summary` that applies, and a column for each scenario."""
    parameters, values = parameters_of(results), results.value.to_pandas()
    for name in (
        "dies_out",
        "mvp_if_stable",
        *(NEED_SIZES_OR_EGGS if parameters.life_table.rows else ()),
    ):
        if name in values and not values[name].any():
            results = results.drop_sel(result=name)
    with_activities = values.get("extinction_risk_with_activities", pd.Series())
    if not (parameters.activities or with_activities.count()):
        results = results.drop_sel(result="extinction_risk_with_activities", errors="ignore")
    names = NAMES | NAMES_OF_STAGES if parameters.has_stages else NAMES
    words = {"adults": formats.adults(parameters), "older": formats.group("older", parameters)}
    table = {"Result": [names[name].format(**words) for name in results.result.values]}
    for name in results.scenario.values:
        heading = _label(results, parameters, name) or "Value"
        own = results.sel(scenario=name)
        # An empty response is one that is not reached, unless the model could not be run at all.
        own["is_answered"] = "dies_out" in values and not math.isnan(values.dies_out[name])
        column = [_shown(own.sel(result=result)) for result in own.result.values]
        table[heading if heading not in table else f"{heading} ({name})"] = column
    return pd.DataFrame(table)


def species_table(overviews: Sequence[xr.Dataset]) -> pd.DataFrame:
    """A row for each headline scenario, from each species' `overview`."""
    rows = []
    for overview in overviews:
        parameters = parameters_of(overview)
        for index, name in enumerate(overview.scenario.values):
            label = _label(overview, parameters, name)
            row = {"Species": "" if index else parameters.name, "Scenario": label}
            rows.append(row | _cells(overview.sel(scenario=name), formats.adults(parameters)))
    table = pd.DataFrame(rows).fillna(MISSING)
    if not table.Scenario.any():
        return table.drop(columns="Scenario")
    has_populations = any(parameters_of(overview).populations for overview in overviews)
    return (
        table.rename(columns={"Scenario": "Population or scenario"}) if has_populations else table
    )


def _cells(scenario: xr.Dataset, adults: str) -> dict[str, str]:
    results = scenario.value.to_series()
    if "post_stocking_growth_rate" in results:
        return {"Target": "λ ≥ 1", "λ after stocking": fixed(results.post_stocking_growth_rate, 2)}
    target = f"{rough(results.mvp)} {adults}"
    area = results.area_needed / scenario.lowest_density
    if not math.isnan(results.mvp_if_stable):
        if_stable = f"{rough(results.mvp_if_stable)} {adults} if stable"
        target = f"{if_stable}, {rough(results.mvp)} if growing"
        area *= results.mvp_if_stable / results.mvp
    elif scenario.decline_halted:
        target += ", once its decline is halted"
    return {
        "Target": target,
        "MAPV (ha)": rough(area),
        "Risk of extinction": formats.risk(results.extinction_risk, brief=True),
        "Scope for harm": _scope(results.scope_for_harm),
    }
