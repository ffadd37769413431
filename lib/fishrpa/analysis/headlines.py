"""The few numbers that answer an assessment."""

import numpy as np
import xarray as xr

from fishrpa.analysis.elasticity import has_equilibrium
from fishrpa.analysis.growth import change_to_stability
from fishrpa.analysis.habitat import area_needed
from fishrpa.analysis.harm import allowable_harm
from fishrpa.analysis.results import BOUNDS, provenance
from fishrpa.analysis.stocking import break_even_egg_survival, reintroduction
from fishrpa.analysis.viability import recovery_target, with_decline_halted
from fishrpa.model import Model

Row = tuple[float, float, float, str]  # value, lower, upper, unit
HARMED_STAGES = ("first_year", "juvenile", "adult", "older")
AS_WRITTEN = "default"


def variants(model: Model) -> dict[str, Model]:
    """The model as written, then its headline scenarios; one that changes nothing stands for it."""
    scenarios = model.parameters.scenarios
    named = {name: model.scenario(name) for name, each in scenarios.items() if each.headline}
    values = model.parameters.model_dump()
    same = [name for name, each in named.items() if each.parameters.model_dump() == values]
    return {(same or [AS_WRITTEN])[0]: model} | {n: m for n, m in named.items() if n not in same}


def collapses(model: Model) -> bool:
    """Whether density dependence acts, and yet no density lets the population hold its own."""
    return model.density.acts and not has_equilibrium(model)


def harmed_model(model: Model) -> Model:
    """The model in which harm is assessed. If it dies out at any density, its decline is halted."""
    model = model.scenario(model.parameters.harm.scenario)
    return with_decline_halted(model) if collapses(model) else model


def harm_limits(model: Model) -> xr.DataArray:
    """Yearly harm by stage: that which costs the acceptable decline or, where density sets no
    equilibrium, that which halts a growing population. NaN: even the whole stage may be lost."""
    model = harmed_model(model)
    if has_equilibrium(model):
        return allowable_harm(model).exact
    limit = -change_to_stability(model, "growing").change
    return limit.clip(min=0).where(limit < 1)


def headline(model: Model) -> xr.Dataset:
    """Value, interval and unit of each headline result. Intervals are described in the manual."""
    rows = _stocked_rows(model) if model.parameters.stocking else _established_rows(model)
    value, lower, upper, unit = map(list, zip(*rows.values(), strict=True))
    return xr.Dataset(
        {"value": ("result", value), "lower": ("result", lower), "upper": ("result", upper)},
        {"result": list(rows), "unit": ("result", unit)},
        provenance(model),
    )


def summary(model: Model) -> xr.Dataset:
    """The headline results of the model and of its headline scenarios: scenario × result."""
    results = {name: headline(each) for name, each in variants(model).items()}
    joined = xr.concat(
        list(results.values()), "scenario", join="left", coords="minimal", compat="override"
    )
    return joined.assign_coords(scenario=list(results))


def _exact(value: float, unit: str) -> Row:
    return float(value), np.nan, np.nan, unit


def _established_rows(model: Model) -> dict[str, Row]:
    target, harm = recovery_target(model), harm_limits(model)
    spread = np.array([target.adults, target.lower, target.upper]) / float(target.adults)

    def scaled(value: xr.DataArray, unit: str) -> Row:
        middle, lower, upper = (float(value) * spread).tolist()
        return middle, lower, upper, unit

    adults = "adult females" if model.parameters.counts == "females" else "adults"
    return {
        "growth_rate": _exact(model.growth_rate, "per year"),
        "generation_time": _exact(model.generation_time, "years"),
        "egg_survival": _exact(model.egg_survival, "proportion"),
        "mvp": scaled(target.adults, adults),
        "mvp_fish": scaled(target.fish, "fish"),
        "mvp_biomass": scaled(target.biomass, "kg"),
        "area_needed": scaled(area_needed(model).area, "ha"),
        **{f"harm_{s}": _exact(float(harm.sel(stage=s)), "proportion") for s in HARMED_STAGES},
        "dies_out": _exact(float(target.decline_halted), "1 if so"),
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
