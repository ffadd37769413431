"""Projections towards the target, with and without recovery measures."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr
from scipy import special

from fishrpa.analysis.elasticity import equilibrium, has_equilibrium
from fishrpa.analysis.results import cached, grid_replicates, result, variable
from fishrpa.analysis.structure import as_adults
from fishrpa.analysis.viability import recovery_target
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.draws import Block, midpoints
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import Measure

QUANTILES = (0.025, 0.25, 0.5, 0.75, 0.975)
NO_MEASURE = "no measure"  # a measure's own name cannot hold a space
MORTALITY_CHANGES = (-0.2, -0.1, 0.0, 0.1, 0.2)
PRODUCTIVITY_CHANGES = (-0.4, -0.2, 0.0, 0.2, 0.4)


def current_adults(model: Model) -> Array | None:
    """Today's adults in each replicate, or None if unknown.

    The estimate is their median, and each side of its 95% interval is lognormal.
    """
    population, count = model.parameters.population, grid_replicates(model)
    if population.abundance is None:
        return None
    limits = population.interval or (population.abundance, population.abundance)
    lower, upper = np.log(np.divide(limits, population.abundance))
    order = Block(model.parameters.simulation.seed, 0, count).generator("abundance")
    deviates = special.ndtri(order.permutation(midpoints(count))) / special.ndtri(0.975)
    spread = np.exp(deviates * np.where(deviates < 0, -lower, upper))
    return as_adults(model, population.abundance, population.counted_as) * spread


@result
def status(model: Model) -> xr.Dataset:
    """Today's adults against the target, and where a projection and a recovery start.

    A recovery starts from today's adults if they are known and below the target, and otherwise
    from a share of the target.
    """
    population, today = model.parameters.population, current_adults(model)
    target = float(recovery_target(model).adults)
    adults = np.nan if today is None else float(np.median(today))
    return xr.Dataset(
        {
            "target": variable("", target, "adults"),
            "adults": variable("", adults, "adults"),
            "chance_above_target": np.nan if today is None else (today >= target).mean(),
            "recovery_start": adults if adults < target else population.start_share * target,
            "capacity": population.carrying_capacity or np.fmax(adults, target),
        }
    )


def _setting(model: Model, from_today: bool) -> dict[str, Any]:
    """Start, capacity and catastrophes, as arguments of a `Treatment`."""
    now, today = status(model), current_adults(model)
    start: Array | float = float(now.recovery_start)
    if today is not None and (from_today or now.adults < now.target):
        start = today
    capacity = model.parameters.population.carrying_capacity or np.maximum(start, float(now.target))
    return {"start": start, "capacity": capacity, "catastrophe_chance": model.catastrophe_chance()}


def _adults(model: Model, totals: Array) -> Array:
    """Treatment × year × replicate, with nobody left once a run has been below the threshold."""
    adults = totals.sum(axis=(2, 3, 4)).swapaxes(0, 1)
    return adults * (np.minimum.accumulate(adults, axis=1) >= model.parameters.viability.threshold)


def _outlook(model: Model, treatments: Sequence[Treatment], dimension: str) -> xr.Dataset:
    years, target = model.parameters.simulation.years, float(recovery_target(model).adults)
    adults = model.engine.track(
        treatments,
        model.cycle.maturity[None],
        lambda totals: _adults(model, totals),
        grid_replicates(model),
        range(years + 1),
    )
    above = adults >= target
    reached = np.logical_or.accumulate(above, axis=1).mean(axis=2)

    def years_until(share: float) -> xr.Variable:
        first = np.where(reached[:, -1] >= share, (reached >= share).argmax(axis=1), np.nan)
        return variable(dimension, first, "years")

    by_year = f"{dimension} year"
    return xr.Dataset(
        {
            "adults": variable(
                f"quantile {by_year}", np.quantile(adults, QUANTILES, axis=2), "adults"
            ),
            "extinct": variable(by_year, (adults == 0).mean(axis=2)),
            "above_target": variable(by_year, above.mean(axis=2)),
            "stayed_above": variable(
                by_year, np.logical_and.accumulate(above, axis=1).mean(axis=2)
            ),
            "reached": variable(by_year, reached),
            "median_years": years_until(0.5),
            "years_for_95_percent": years_until(0.95),
        },
        {"quantile": list(QUANTILES), "year": np.arange(years + 1)},
    )


@result
@cached
def projection(model: Model, capacities: Sequence[float] = (0.5, 1.0, 2.0, 4.0)) -> xr.Dataset:
    """Adults from today's abundance, or from a share of the target, at multiples of capacity."""
    base = Treatment(**_setting(model, from_today=True))
    outlook = _outlook(model, [replace(base, habitat=each) for each in capacities], "capacity")
    return outlook.assign_coords(capacity=list(capacities))


@result
@cached
def recovery(model: Model) -> xr.Dataset:
    """The climb to the target under each measure. Years are NaN if a run ends first."""
    measures = {NO_MEASURE: Measure(), **model.parameters.measures}
    setting = _setting(model, from_today=False)
    treatments = [Treatment.measure(model.cycle, each, **setting) for each in measures.values()]
    return _outlook(model, treatments, "measure").assign_coords(measure=list(measures))


def planning_horizon(model: Model) -> int:
    """Three generations, or ten years if that is longer, within the length of a run."""
    return min(max(round(3 * model.generation_time), 10), model.parameters.simulation.years)


@result
@cached
def target_probability(model: Model) -> xr.Dataset:
    """The chance of recovery, over lasting changes in mortality from age 1 and in egg survival."""
    years, horizon = model.parameters.simulation.years, planning_horizon(model)
    target, setting = float(recovery_target(model).adults), _setting(model, from_today=False)
    measures = [
        Measure(juvenile_mortality=mortality, adult_mortality=mortality, first_year_survival=gain)
        for mortality in MORTALITY_CHANGES
        for gain in PRODUCTIVITY_CHANGES
    ]

    def outcomes(totals: Array) -> Array:
        above = _adults(model, totals) >= target
        return np.stack([above[:, : horizon + 1].any(axis=1), above.any(axis=1), above[:, -1]], 1)

    chances = model.engine.track(
        [Treatment.measure(model.cycle, measure, **setting) for measure in measures],
        model.cycle.maturity[None],
        outcomes,
        grid_replicates(model),
        range(years + 1),
    ).mean(axis=2)
    grids = chances.T.reshape(3, len(MORTALITY_CHANGES), -1)
    names = ("within_horizon", "within_run", "at_end")
    return xr.Dataset(
        {n: variable("mortality productivity", grid) for n, grid in zip(names, grids, strict=True)},
        {"mortality": list(MORTALITY_CHANGES), "productivity": list(PRODUCTIVITY_CHANGES)},
        {"horizon": horizon},
    )


@result
def measure_effects(model: Model) -> xr.Dataset:
    """Each measure's survival rates, its λ at today's density, and its equilibrium adults."""
    cycle, rows = model.cycle, []
    measures = {NO_MEASURE: Measure(), **model.parameters.measures}
    weights = [cycle.exposure(s)[1] * model.engine.stable_structure for s in ("juvenile", "adult")]
    for measure in measures.values():
        treatment = Treatment.measure(cycle, measure)
        rates = treatment.applied_to(cycle.rates)
        survival = [
            each @ rates.survival / each.sum() if each.any() else np.nan for each in weights
        ]
        adults = (
            equilibrium(model, treatment) @ cycle.maturity if has_equilibrium(model) else np.nan
        )
        rows.append([rates.egg_survival, *survival, renewal.growth_rate(cycle, rates), adults])
    table = np.array(rows, dtype=float)
    return xr.Dataset(
        {
            "survival": variable("measure stage", table[:, :3]),
            "growth_rate": variable("measure", table[:, 3], "per year"),
            "equilibrium": variable("measure", table[:, 4] / table[0, 4]),
        },
        {"measure": list(measures), "stage": ["first_year", "juvenile", "adult"]},
    )
