"""The few numbers that answer an assessment."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.habitat import area_needed
from fishrpa.analysis.response import collapses as collapses
from fishrpa.analysis.response import harm_response
from fishrpa.analysis.response import harmed_model as harmed_model
from fishrpa.analysis.results import BOUNDS, provenance
from fishrpa.analysis.risk import TOGETHER, activity_risk, extinction_risk
from fishrpa.analysis.scope import scope_for_harm
from fishrpa.analysis.stocking import break_even_egg_survival, reintroduction
from fishrpa.analysis.structure import require_weights
from fishrpa.analysis.viability import dies_out, recovery_target, require_replicates, stable_target
from fishrpa.errors import UnattainableError
from fishrpa.model import Model

Row = tuple[float, float, float, str]  # value, lower, upper, unit
HARMED_STAGES = ("first_year", "juvenile", "adult", "older")
AS_WRITTEN = "default"


def variants(model: Model) -> dict[str, Model]:
    """Each population, then its headline scenarios, by the name that `Model.scenario` takes.

    A file that names no population is one, and a scenario that changes nothing stands for it.
    """
    parameters = model.parameters
    if not parameters.populations:
        named = _headline_scenarios(model)
        same = [name for name, each in named.items() if is_same(each, model)]
        return {(same or [AS_WRITTEN])[0]: model} | {
            n: m for n, m in named.items() if n not in same
        }
    found = {name: model.population(name) for name in parameters.populations}
    for name, population in list(found.items()):
        scenarios = _headline_scenarios(population).items()
        found |= {f"{name}/{n}": each for n, each in scenarios if not is_same(each, population)}
    # An override that the default population undoes must still show.
    default = parameters.default_population
    return {AS_WRITTEN: model} | found if default and not is_same(found[default], model) else found


def _headline_scenarios(model: Model) -> dict[str, Model]:
    scenarios = model.parameters.scenarios.items()
    return {name: model.scenario(name) for name, each in scenarios if each.headline}


def is_same(model: Model, other: Model) -> bool:
    ignored = {"populations", "scenarios"}
    return model.parameters.model_dump(exclude=ignored) == other.parameters.model_dump(
        exclude=ignored
    )


def harm_limits(model: Model) -> xr.DataArray:
    """The yearly response by stage. NaN: the stage's whole loss stays within the line."""
    return harm_response(model).limit


def headline(model: Model) -> xr.Dataset:
    """Value, interval and unit of each headline result. Intervals are described in the manual.

    A result that has no answer is NaN, and the attribute `unanswered` says why.
    """
    problems: list[str] = []
    rows = _stocked_rows(model) if model.parameters.stocking else _established_rows(model, problems)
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


def _exact(value: float, unit: str) -> Row:
    return float(value), np.nan, np.nan, unit


def _established_rows(model: Model, problems: list[str]) -> dict[str, Row]:
    def answer(find: Callable[[], Any]) -> float:
        try:
            return float(find())
        except UnattainableError as error:
            problems.append(str(error))
            return np.nan

    def exact(find: Callable[[], Any], unit: str) -> Row:
        return _exact(answer(find), unit)

    def with_target(find: Callable[[], Any], unit: str) -> Row:
        """With the target's simulation error, in proportion."""
        if np.isnan(value := answer(find)):
            return _exact(value, unit)
        target = recovery_target(model)
        lower, upper = (value * float(end / target.adults) for end in (target.lower, target.upper))
        return value, lower, upper, unit

    def harm(stage: str) -> Row:
        return exact(lambda: harm_limits(model).sel(stage=stage), "proportion")

    def biomass() -> xr.DataArray:
        require_weights(model, "Biomass")
        return recovery_target(model).biomass

    def with_activities() -> float:
        return activity_risk(model).risk.sel(activity=TOGETHER).item()

    require_replicates(model)
    adults = "adult females" if model.parameters.counts == "females" else "adults"
    outlook = cache(lambda: extinction_risk(model, beside=False).squeeze("case"))
    return {
        "growth_rate": _exact(model.growth_rate, "per year"),
        "generation_time": _exact(model.generation_time, "years"),
        "egg_survival": _exact(model.egg_survival, "proportion"),
        "mvp": with_target(lambda: recovery_target(model).adults, adults),
        "mvp_fish": with_target(lambda: recovery_target(model).fish, "fish"),
        "mvp_biomass": with_target(biomass, "kg"),
        "area_needed": with_target(lambda: area_needed(model).area, "ha"),
        **{f"harm_{stage}": harm(stage) for stage in HARMED_STAGES},
        "dies_out": exact(lambda: dies_out(model), "1 if so"),
        "mvp_if_stable": exact(lambda: stable_target(model).adults, adults),
        "extinction_risk": exact(lambda: outlook().risk, "probability"),
        "chance_above_target": exact(lambda: outlook().above_target, "probability"),
        "scope_for_harm": exact(lambda: scope_for_harm(model).share, "proportion"),
        "scope_for_harm_fish": exact(lambda: scope_for_harm(model).fish, "fish per year"),
        "extinction_risk_with_activities": exact(
            with_activities if model.parameters.activities else lambda: np.nan, "probability"
        ),
    }


def _stocked_rows(model: Model) -> dict[str, Row]:
    outcome = reintroduction(model)
    lower, median, upper = np.quantile(outcome.growth_rate, list(BOUNDS.values())).tolist()
    rows = {
        "post_stocking_growth_rate": (median, lower, upper, "per year"),
        "chance_of_growth": _exact(float(outcome.share_growing), "probability"),
        "chance_of_extinction": _exact(float(outcome.extinction), "probability"),
    }
    if model.parameters.first_year.stages:
        needed = float(break_even_egg_survival(model).value)
        rows["break_even_egg_survival"] = _exact(needed, "proportion")
    return rows
