"""The headline results as tables: of one species by scenario, and of all species together."""

import math
from collections.abc import Sequence

import pandas as pd
import xarray as xr

from fishrpa.parameters import Parameters, capital
from fishrpa.report.exhibits import parameters_of, shown_label
from fishrpa.report.page import formats
from fishrpa.report.page.formats import MISSING, fixed, number, rough
from fishrpa.report.page.tables import without_blanks

# In the order shown. The scope as a number of fish is left out, since it is no allowance.
NAMES = {
    "recovery_target": "Recovery target ({adults})",
    "recovery_target_area": "Area for the target (ha)",
    "extinction_risk": "Risk of extinction in {years} years",
    "extinction_risk_at_trend": "Risk at the estimated trend",
    "chance_above_target": "Probability above target in year {years}",
    "scope_for_harm": "Scope for harm, {older}",
    "scope_for_harm_adults": "Or, as a fixed number of adults per year",
    "scope_if_stable": "Scope if stable (hypothetical)",
    "activities_within_scope": "Named activities",
    "adults_lost_to_activities": "Greatest loss of adults to activities",
    "extinction_risk_with_activities": "Risk with all activities",
    "dies_out": "Dies out at present rates",
    "growth_rate": "λ at mean rates",
    "generation_time": "Generation time (years)",
    "egg_survival": "Young-of-year survival",
    "mvp": "MVP ({adults})",
    "mvp_fish": "MVP (fish, age 1+)",
    "mvp_biomass": "MVP (kg)",
    "mvp_if_stable": "MVP with no growth ({adults})",
    "area_needed": "MAPV (ha)",
    "harm_first_year": "Sensitivity (added mortality), young-of-year",
    "harm_juvenile": "Sensitivity (added mortality), juveniles",
    "harm_adult": "Sensitivity (added mortality), adults",
    "harm_older": "Sensitivity (added mortality), {older}",
    "long_term_growth_rate": "Long-term λ",
    "chance_of_growth": "Probability that λ ≥ 1",
    "chance_of_extinction": "Probability of extinction",
    "break_even_egg_survival": "Break-even egg survival",
    "post_stocking_growth_rate": "λ of wild fish (can overstate success)",
}
NAMES_OF_STAGES = {"mvp_fish": "MVP ({older})"}
ALWAYS_SHOWN = ("recovery_target", "scope_for_harm", "break_even_egg_survival")
SHOWN_UNLESS_ZERO = ("dies_out", "scope_for_harm_adults", "scope_if_stable")
ACTIVITIES = {1.0: "within the scope", 0.0: "exceed the scope"}


def _scope(share: float) -> str:
    if math.isnan(share):
        return "unknown"
    return formats.at_most(share) if share else "none"


def _label(results: xr.Dataset, parameters: Parameters, scenario: str) -> str:
    """None is needed where there is only one case."""
    is_named = results.scenario.size > 1 or parameters.populations
    return shown_label(capital(parameters.label_of(scenario))) if is_named else ""


def _shown(result: xr.Dataset) -> str:
    name, value = result.result.item(), float(result.value)
    if name.startswith("harm") and result.is_answered:
        return formats.limit(value)
    if name == "scope_for_harm":
        return _scope(value)
    if name == "activities_within_scope" and math.isnan(value) and result.has_loss:
        return "not determined"
    if math.isnan(value):
        return MISSING
    if name == "dies_out":
        return formats.value(bool(value))
    if name == "activities_within_scope":
        return ACTIVITIES[value]
    if name == "scope_if_stable":
        return _scope(value)
    if name == "scope_for_harm_adults":
        return fixed(value, 0)
    if name == "adults_lost_to_activities":
        return formats.loss(value)
    if name.startswith("chance"):
        return formats.chance(value, brief=True)
    if name.startswith("extinction_risk"):
        return formats.risk(value, brief=True)
    if name in ("long_term_growth_rate", "post_stocking_growth_rate"):
        return f"{fixed(value, 3)} ({fixed(result.lower, 2)}–{fixed(result.upper, 2)})"
    if name == "growth_rate":
        return fixed(value, 3)
    return rough(value) if name.startswith(("mvp", "area", "recovery")) else number(value)


def _has_something_to_say(name: str, values: pd.DataFrame, parameters: Parameters) -> bool:
    if name in ALWAYS_SHOWN:
        return True
    if name.startswith("harm"):
        return bool((values.filter(regex="^harm") != 0).any(axis=None))
    if name == "growth_rate":  # a calibrated λ is an input
        rates = values[name].dropna().round(3)
        return not rates.isin([1, round(parameters.calibration.growth_rate, 3)]).all()
    if name == "extinction_risk_at_trend":
        return bool((values[name] - values.extinction_risk).any())
    if name == "activities_within_scope":
        return bool(values[[name, "adults_lost_to_activities"]].count().any())
    return bool(values[name].any() if name in SHOWN_UNLESS_ZERO else values[name].count())


def summary_table(results: xr.Dataset) -> pd.DataFrame:
    """A row for each result of `summary` that applies, and a column for each scenario."""
    parameters, values = parameters_of(results), results.value.to_pandas()
    shown = [n for n in NAMES if n in values and _has_something_to_say(n, values, parameters)]
    results = results.sel(result=shown)
    names = NAMES | NAMES_OF_STAGES if parameters.has_stages else NAMES
    words = {"adults": formats.adults(parameters), "older": formats.group("older", parameters)}
    words["years"] = str(parameters.simulation.years)
    table = {"Result": [names[name].format(**words) for name in results.result.values]}
    for name in results.scenario.values:
        heading = _label(results, parameters, name) or "Value"
        is_advice = name in (values.index[0], *parameters.populations) or parameters.stocking
        heading = heading if is_advice else f"{heading} (comparison)"
        own = results.sel(scenario=name)
        # An empty sensitivity is one that is not reached, unless the model could not be run at all.
        own["is_answered"] = "dies_out" in values and not math.isnan(values.dies_out[name])
        own["has_loss"] = values.filter(like="adults_lost").loc[name].notna().any()
        column = [_shown(own.sel(result=result)) for result in own.result.values]
        table[heading if heading not in table else f"{heading} ({name})"] = column
    return pd.DataFrame(table)


def species_table(overviews: Sequence[xr.Dataset]) -> pd.DataFrame:
    """A row for each population or stocking scenario, from each species' `overview`."""
    rows = []
    for overview in overviews:
        parameters = parameters_of(overview)
        for index, name in enumerate(overview.scenario.values):
            label = _label(overview, parameters, name)
            row = {"Species": "" if index else parameters.name, "Scenario": label}
            rows.append(row | _cells(overview.sel(scenario=name), formats.adults(parameters)))
    table = without_blanks(pd.DataFrame(rows).fillna(MISSING))
    if not table.Scenario.any():
        return table.drop(columns="Scenario")
    has_populations = any(parameters_of(overview).populations for overview in overviews)
    return (
        table.rename(columns={"Scenario": "Population or scenario"}) if has_populations else table
    )


def _cells(scenario: xr.Dataset, adults: str) -> dict[str, str]:
    results = scenario.value.to_series()
    if "long_term_growth_rate" in results:
        return {"Target": "λ ≥ 1", "Long-term λ": fixed(results.long_term_growth_rate, 2)}
    return {
        "Target": f"{rough(results.recovery_target)} {adults}",
        "Area (ha)": rough(results.recovery_target_area),
        "Risk of extinction": formats.risk(results.extinction_risk, brief=True),
        "Scope for harm": _scope(results.scope_for_harm),
    }
