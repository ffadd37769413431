"""The few numbers that answer an assessment."""

from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.harm.sensitivity import harm_response
from fishrpa.analysis.life_history.stable_structure import per_adult, require_weights
from fishrpa.analysis.results import provenance
from fishrpa.analysis.scenarios import variants
from fishrpa.analysis.stocking.outcomes import break_even_egg_survival
from fishrpa.analysis.target.critical_sizes import dies_out, require_replicates
from fishrpa.analysis.target.habitat import area_needed
from fishrpa.analysis.target.viability import own_mvp, stable_target, viable_model
from fishrpa.assessment.datasets import share_as_fish
from fishrpa.assessment.harm import Impact
from fishrpa.assessment.record import assess
from fishrpa.assessment.stocking import Stocking
from fishrpa.errors import UnattainableError
from fishrpa.model import Model

Row = tuple[float, float, float, str]  # value, lower, upper, unit
HARMED_STAGES = ("first_year", "juvenile", "adult", "older")
WITHIN_SCOPE = {"within": 1.0, "exceeds": 0.0, "unknown": np.nan}


def headline(model: Model) -> xr.Dataset:
    """Value, interval and unit of each headline result. Intervals are described in the manual.

    A result that has no answer is NaN, and the attribute `unanswered` says why.
    """
    problems: list[str] = []
    stocking = assess(model).stocking
    rows = _stocked_rows(model, stocking) if stocking else _established_rows(model, problems)
    value, lower, upper, unit = map(list, zip(*rows.values(), strict=True))
    return xr.Dataset(
        {"value": ("result", value), "lower": ("result", lower), "upper": ("result", upper)},
        {"result": list(rows), "unit": ("result", unit)},
        provenance(model) | {"unanswered": " ".join(dict.fromkeys(problems))},
    )


def summary(model: Model) -> xr.Dataset:
    """The headline results of each population, and of the headline scenarios: scenario × result."""
    results = {name: headline(each) for name, each in variants(model).items()}
    joined = xr.concat(
        list(results.values()), "scenario", join="left", coords="minimal", compat="override"
    )
    problems = dict.fromkeys(each.unanswered for each in results.values() if each.unanswered)
    attributes = provenance(model) | {"unanswered": " ".join(problems)}
    return joined.assign_coords(scenario=list(results)).assign_attrs(attributes)


def overview(model: Model) -> xr.Dataset:
    """`summary` of each population, without the scenarios that are only for comparison."""
    results = summary(model)
    if model.parameters.stocking:
        return results
    return results.sel(scenario=list(model.parameters.populations) or results.scenario[:1].values)


def _exact(value: float, unit: str) -> Row:
    return float(value), np.nan, np.nan, unit


def _established_rows(model: Model, problems: list[str]) -> dict[str, Row]:
    def row(find: Callable[[], Any], unit: str) -> Row:
        """`find` gives a value, or a value and its limits."""
        try:
            value, lower, upper = np.append(find(), [np.nan, np.nan])[:3].tolist()
        except UnattainableError as error:
            problems.append(str(error))
            return _exact(np.nan, unit)
        return value, lower, upper, unit

    def harm(stage: str) -> Row:
        return row(lambda: harm_response(model).limit.sel(stage=stage), "proportion")

    def of_activities(find: Callable[[Impact], float], unit: str) -> Row:
        return row(lambda: find(record.activities.together) if record.activities else np.nan, unit)

    def for_mvp(amount: str) -> np.ndarray:
        return own_mvp(model) * float(per_adult(viable_model(model))[amount])

    def biomass() -> np.ndarray:
        require_weights(model, "Biomass")
        return for_mvp("biomass") / 1000

    def target() -> np.ndarray:
        return np.array([record.target.adults, *record.target.interval])

    require_replicates(model)
    record, adults = (
        assess(model),
        "adult females" if model.parameters.counts == "females" else "adults",
    )
    return {
        "growth_rate": _exact(model.growth_rate, "per year"),
        "generation_time": _exact(model.generation_time, "years"),
        "egg_survival": _exact(model.egg_survival, "proportion"),
        "mvp": row(lambda: own_mvp(model), adults),
        "mvp_fish": row(lambda: for_mvp("fish"), "fish"),
        "mvp_biomass": row(biomass, "kg"),
        "area_needed": row(
            lambda: own_mvp(model) * float(area_needed(viable_model(model), 1).area), "ha"
        ),
        **{f"harm_{stage}": harm(stage) for stage in HARMED_STAGES},
        "dies_out": row(lambda: dies_out(model), "1 if so"),
        "mvp_if_stable": row(lambda: stable_target(model).adults, adults),
        "extinction_risk": row(lambda: record.outlook.risk, "probability"),
        "chance_above_target": row(lambda: record.outlook.chance_above_target, "probability"),
        "scope_for_harm": row(lambda: record.scope.allowance.share, "proportion"),
        "scope_for_harm_fish": row(lambda: share_as_fish(model), "fish per year"),
        "extinction_risk_with_activities": of_activities(lambda each: each.risk, "probability"),
        "recovery_target": row(target, adults),
        "recovery_target_area": row(lambda: target() / target()[0] * record.target.area, "ha"),
        "extinction_risk_at_trend": row(lambda: record.outlook.risk_at_trend, "probability"),
        "scope_if_stable": row(lambda: record.scope.if_stable.share, "proportion"),
        "scope_for_harm_adults": row(lambda: record.scope.allowance.adults, "adults per year"),
        "adults_lost_to_activities": of_activities(lambda each: each.adults_lost, "proportion"),
        "activities_within_scope": of_activities(
            lambda each: WITHIN_SCOPE[each.verdict], "1 if so"
        ),
    }


def _stocked_rows(model: Model, stocking: Stocking) -> dict[str, Row]:
    reported = stocking.post_stocking_growth_rate, *stocking.post_stocking_interval
    rows = {
        "post_stocking_growth_rate": (*reported, "per year"),
        "chance_of_growth": _exact(stocking.chance_of_growth, "probability"),
        "chance_of_extinction": _exact(stocking.chance_of_extinction, "probability"),
    }
    if model.parameters.first_year.stages:
        needed = float(break_even_egg_survival(model).value)
        rows["break_even_egg_survival"] = _exact(needed, "proportion")
    return rows | {"long_term_growth_rate": (stocking.growth_rate, *stocking.interval, "per year")}
