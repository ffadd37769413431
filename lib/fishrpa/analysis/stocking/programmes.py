"""Variants of a stocking programme, and the outcomes of sets of them."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from fishrpa.analysis import scenarios
from fishrpa.analysis.scenarios import Models
from fishrpa.analysis.stocking import outcomes
from fishrpa.analysis.stocking.outcomes import AS_PLANNED as AS_PLANNED
from fishrpa.analysis.stocking.outcomes import TENFOLD as TENFOLD
from fishrpa.analysis.stocking.outcomes import levers as levers
from fishrpa.analysis.stocking.outcomes import share_caught as share_caught
from fishrpa.model import Model

NO_BOOMS = "None"
STEADY_CV = 0.2  # of an egg survival that is well known


def fished(model: Model) -> list[str]:
    """Names of the scenarios that change fishing."""
    named = model.parameters.scenarios.items()
    return [name for name, each in named if any(key.startswith("fishing") for key in each.set)]


def unfished(model: Model) -> list[str]:
    """Names of the other scenarios."""
    return [name for name in model.parameters.scenarios if name not in fished(model)]


def boom_cases(model: Model) -> Models:
    """The model without boom years, then with them at each interval of the file."""
    intervals = sorted(outcomes.programme(model).boom_intervals, reverse=True)
    booms = {f"1 in {every:g}": outcomes.with_booms(model, every) for every in intervals}
    return {NO_BOOMS: outcomes.with_booms(model, None)} | booms


def timings(model: Model) -> Models:
    """The model with fertility for the parents that survive the year, then for all of them."""
    return {
        "survivors spawn": model.with_values({"spawning.parent_must_survive": True}),
        "all spawn": model.with_values({"spawning.parent_must_survive": False}),
    }


def improved(model: Model) -> Model | None:
    """The model with every egg on improved habitat, if the file describes such habitat."""
    scenario = outcomes.programme(model).improved_scenario
    return model.scenario(scenario) if scenario else None


def can_improve(model: Model) -> bool:
    """Whether the file describes improved habitat, by the egg survival on it."""
    return bool(model.parameters.first_year.stages and improved(model))


def egg_survival(model: Model) -> float:
    """Mean survival through the first part of the first year."""
    return outcomes.egg_stage(model)[1].mean


def spreads(model: Model) -> dict[str, float]:
    """CVs of egg survival at which to break even: a small one, and the one measured."""
    measured = outcomes.egg_cv(improved(model) or model)
    return {f"{STEADY_CV:.2f} (assumed)": STEADY_CV, f"{measured:.2f} (measured)": measured}


def median_growth(model: Model) -> float:
    """The median long-term λ after stocking."""
    return float(outcomes.reintroduction(model).long_term_growth_rate)


def growth_by_group(model: Model, names: Sequence[str]) -> dict[str, list[float]]:
    """The median λ of each of these scenarios, by their group."""
    groups: dict[str, list[float]] = {}
    for name in names:
        group = model.parameters.scenarios[name].group
        groups.setdefault(group, []).append(median_growth(model.scenario(name)))
    return groups


def break_even_by_spread(model: Model) -> dict[str, xr.Dataset]:
    """`break_even_egg_survival` at each of `spreads`."""
    cvs = spreads(model)
    return {label: outcomes.break_even_egg_survival(model, cv) for label, cv in cvs.items()}


def growth_by_share(model: Model) -> xr.DataArray:
    """The median λ against the share of eggs on improved habitat."""
    shares = np.linspace(0, 1, 9) ** 2  # λ bends most near 0
    rates = [median_growth(outcomes.with_improved_share(model, share)) for share in shares]
    return xr.DataArray(rates, {"share": shares})


def persistence_grids(model: Model) -> dict[str, xr.Dataset]:
    """`persistence_grid` at each of `spreads`, over egg survivals around the break-even one."""
    cvs = spreads(model)
    needed = outcomes.break_even_egg_survival(boom_cases(model)[NO_BOOMS], STEADY_CV).value
    top = np.fmin(1.6 * float(needed), outcomes.highest_mean(max(cvs.values())))
    means = [float(f"{mean:.2g}") for mean in np.linspace(top / 10, 0.95 * top, 10)]
    return {label: outcomes.persistence_grid(model, means, cv) for label, cv in cvs.items()}


def unfished_outcomes(model: Model) -> xr.Dataset:
    """`reintroduction` in each scenario without fishing or, if there is none, as written."""
    cases = scenarios.named(model, unfished(model)) or {AS_PLANNED: model}
    return scenarios.across(cases, outcomes.reintroduction)


def fishing_limits(model: Model) -> dict[str, float]:
    """The highest fishing mortality of each unfished scenario that grows, by its label."""
    cases = {AS_PLANNED: model} | scenarios.named(model, unfished(model))
    distinct = {each.parameters.model_dump_json(): (label, each) for label, each in cases.items()}
    return {
        label: float(outcomes.highest_fishing(each).value)
        for label, each in distinct.values()
        if median_growth(each) >= 1
    }
