"""Projections towards the target, with and without recovery measures."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.elasticity import equilibrium, has_equilibrium
from fishrpa.analysis.habitat import area_if_known
from fishrpa.analysis.present import course, current_adults, estimated_adults, stabilised
from fishrpa.analysis.results import cached, grid_replicates, result, variable
from fishrpa.analysis.simulation import simulate
from fishrpa.analysis.structure import threshold_in_adults, watched
from fishrpa.analysis.viability import recovery_target, viable_model, without_trend
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment, Trend, renewal
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import Measure

QUANTILES = (0.025, 0.25, 0.5, 0.75, 0.975)
NO_MEASURE = "no measure"  # a measure's own name cannot hold a space
MORTALITY_CHANGES = (-0.2, -0.1, 0.0, 0.1, 0.2)
PRODUCTIVITY_CHANGES = (-0.4, -0.2, 0.0, 0.2, 0.4)
CAPACITIES = ("present", "lifted", "target")
MOST_GROWTH = 1e9  # as a factor; it keeps an unlimited population countable
GAINS_TRIED = 0.01 * 4.0 ** np.arange(10)


@result
def status(model: Model) -> xr.Dataset:
    """The present state: today's adults against the target, their capacity and their trend.

    A recovery starts from today's adults if they are known and below the target, and otherwise
    from a share of the target. `trend_basis` is `given`, `assumed`, `declining` (at an unknown
    rate), `modelled` or `unknown`.
    """
    population, today = model.parameters.population, current_adults(model)
    target, adults = float(recovery_target(model).adults), estimated_adults(model)[0]
    start = adults if adults < target else population.start_share * target
    return xr.Dataset(
        {
            "target": variable("", target, "adults"),
            "adults": variable("", adults, "adults"),
            "chance_above_target": np.nan if today is None else (today >= target).mean(),
            "recovery_start": start,
            "capacity": min(np.fmax(adults, start), population.carrying_capacity or np.inf),
            "trend": variable("", course(model).rate, "per year"),
            "trend_basis": course(model).basis,
            "density_acts": model.density.acts,
            "threshold": variable(
                "", threshold := threshold_in_adults(without_trend(model)), "adults"
            ),
            "below_threshold": adults < threshold,
        }
    )


def _setting(model: Model, from_today: bool) -> dict[str, Any]:
    """The present state, or a share of the target at today's capacity."""
    now, today = status(model), current_adults(model)
    start: Array | float = float(now.recovery_start)
    if today is not None and (from_today or now.adults < now.target):
        start = today
    return course(model).setting(start, grid_replicates(model), capacity=today)


def lifted_capacity(model: Model) -> float:
    """The given carrying capacity, else the adults that the habitat could hold, else the target."""
    population, available = model.parameters.population, model.parameters.habitat.available
    if population.carrying_capacity:
        return population.carrying_capacity
    if available and not np.isnan(per_adult := area_if_known(viable_model(model), 1)):
        return available / per_adult
    return float(recovery_target(model).adults)


def _lifted(model: Model) -> tuple[Model, dict[str, Any]]:
    """With no decline, and room to grow; without density dependence, in any growing state."""
    setting, base = _setting(model, from_today=False), course(stabilised(model)).model
    if base.density.acts:
        room = np.maximum(setting["capacity"], lifted_capacity(model))
        return base, setting | {"capacity": room, "trend": None}
    if base.growth_rate < base.growth_states.get("growing", 0):
        base = base.in_state("growing")
    rate = max(base.growth_rate, 1 + 1e-9)
    return base, setting | {"trend": Trend(1, np.log(MOST_GROWTH) / np.log(rate), 1 / rate)}


def _adults(model: Model, totals: Array) -> Array:
    """Treatment × year × replicate, with nobody left once a run has been below the threshold."""
    counts = totals.sum(axis=(2, 3)).swapaxes(0, 1)
    lowest = np.minimum.accumulate(counts[:, :, -1], axis=1)
    return counts[:, :, 0] * (lowest >= model.parameters.viability.threshold)


def _outlook(
    model: Model, simulated: Model, treatments: Sequence[Treatment], dimension: str
) -> xr.Dataset:
    years, target = model.parameters.simulation.years, float(recovery_target(model).adults)
    adults = simulated.engine.track(
        treatments,
        watched(simulated),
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
    """Adults from the present state, at multiples of its capacity.

    If abundance is unknown, the start is a share of the target.
    """
    base = Treatment(**_setting(model, from_today=True))
    treatments = [replace(base, habitat=each) for each in capacities]
    outlook = _outlook(model, course(model).model, treatments, "capacity")
    return outlook.assign_coords(capacity=list(capacities))


@result
@cached
def recovery(model: Model, capacity: str = "present") -> xr.Dataset:
    """The climb to the target under each measure. Years are NaN if a run ends first.

    `present` keeps today's capacity and trend. `lifted` removes whatever holds the population
    down, and is an upper bound. `target` is the reports' convention: no trend, and room for the
    target or the given capacity.
    """
    if capacity not in CAPACITIES:
        raise InputError(f"There is no capacity {capacity}. Use one of {', '.join(CAPACITIES)}.")
    simulated, setting = course(model).model, _setting(model, from_today=False)
    if capacity == "lifted":
        simulated, setting = _lifted(model)
    elif capacity == "target":
        room = np.maximum(setting["start"], float(recovery_target(model).adults))
        simulated = without_trend(model)
        setting |= {
            "capacity": model.parameters.population.carrying_capacity or room,
            "trend": None,
        }
    measures = {NO_MEASURE: Measure(), **model.parameters.measures}
    treatments = [Treatment.measure(simulated.cycle, m, **setting) for m in measures.values()]
    climbs = _outlook(model, simulated, treatments, "measure")
    return climbs.assign_coords(measure=list(measures))


def unaided_recovery(model: Model) -> xr.Dataset:
    """`recovery` without measures, at each catastrophe rate and to that rate's own target."""
    rates = model.parameters.catastrophes.rates
    unaided = model.with_values({"measures": {"none": {}}, "catastrophes.other_rates": rates})
    climbs = [recovery(unaided.with_values({"catastrophes.rate": rate})) for rate in rates]
    joined = xr.concat([climb.isel(measure=0) for climb in climbs], "catastrophe_rate")
    return joined.assign_coords(catastrophe_rate=list(rates))


def sample_runs(model: Model, replicates: int = 200) -> xr.DataArray:
    """A small cube of runs from the middle of the projection's start, without any trend."""
    start = float(projection(model).adults.sel(capacity=1, quantile=0.5, year=0))
    capacity = float(status(model).capacity)
    return simulate(course(model).model, start, capacity=capacity, replicates=replicates)


@result
@cached
def least_gain(model: Model) -> xr.Dataset:
    """The least lasting gain that gives an even chance of being above the target at the end.

    One is in `habitat`, and one in `survival` at all ages, each as a proportion. NaN: no gain of
    that kind is enough. The start is today's abundance or, if unknown, a share of the target.
    """
    from scipy.optimize import brentq

    simulated, base = course(model).model, Treatment(**_setting(model, from_today=True))
    target, years = float(recovery_target(model).adults), model.parameters.simulation.years

    def solve(*factors: str) -> float:
        @cache
        def margin(gain: float) -> float:
            last = simulated.engine.track(
                [replace(base, **dict.fromkeys(factors, 1 + gain))],  # type: ignore[arg-type]
                watched(simulated),
                lambda totals: _adults(model, totals)[:, -1],
                grid_replicates(model),
                range(years + 1),
            )
            return float(np.log(np.median(last) / target + 1e-9))

        if margin(0.0) >= 0:
            return 0.0
        for short, enough in pairwise([0.0, *GAINS_TRIED]):
            if margin(enough) >= 0:
                return brentq(margin, short, enough, rtol=0.005, xtol=1e-5)
        return np.nan

    survival = solve("egg_survival", "survival")
    habitat = solve("habitat") if simulated.density.acts or survival == 0 else np.nan
    return xr.Dataset({"habitat": habitat, "survival": survival})


def planning_horizon(model: Model) -> int:
    """Three generations, or ten years if that is longer, within the length of a run."""
    return min(max(round(3 * model.generation_time), 10), model.parameters.simulation.years)


@result
@cached
def target_probability(model: Model, from_today: bool = False) -> xr.Dataset:
    """The chance of recovery, over lasting changes in mortality from age 1 and in egg survival.

    A population above its target starts from a share of it, unless `from_today`.
    """
    years, horizon = model.parameters.simulation.years, planning_horizon(model)
    target, setting = float(recovery_target(model).adults), _setting(model, from_today)
    simulated = course(model).model
    measures = [
        Measure(juvenile_mortality=mortality, adult_mortality=mortality, first_year_survival=gain)
        for mortality in MORTALITY_CHANGES
        for gain in PRODUCTIVITY_CHANGES
    ]

    def outcomes(totals: Array) -> Array:
        above = _adults(model, totals) >= target
        return np.stack([above[:, : horizon + 1].any(axis=1), above.any(axis=1), above[:, -1]], 1)

    chances = simulated.engine.track(
        [Treatment.measure(simulated.cycle, measure, **setting) for measure in measures],
        watched(simulated),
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
    model = without_trend(model)
    cycle, rows = model.cycle, []
    measures = {NO_MEASURE: Measure(), **model.parameters.measures}
    # Survival is that of the fish that spawning does not kill.
    left = np.where(cycle.outlives_spawning > 0, cycle.outlives_spawning, np.inf)
    numbers = model.engine.stable_structure * cycle.outlives_spawning
    weights = [cycle.survivor_exposure(stage) * numbers for stage in ("juvenile", "adult")]
    for measure in measures.values():
        treatment = Treatment.measure(cycle, measure)
        rates = treatment.applied_to(cycle.rates)
        survival = [
            each @ (rates.survival / left) / each.sum() if each.any() else np.nan
            for each in weights
        ]
        adults = (
            equilibrium(model, treatment) @ cycle.maturity if has_equilibrium(model) else np.nan
        )
        first_year = rates.egg_survival if cycle.has_eggs else np.nan
        rows.append([first_year, *survival, renewal.growth_rate(cycle, rates), adults])
    table = np.array(rows, dtype=float)
    return xr.Dataset(
        {
            "survival": variable("measure stage", table[:, :3]),
            "growth_rate": variable("measure", table[:, 3], "per year"),
            "equilibrium": variable("measure", table[:, 4] / table[0, 4]),
        },
        {"measure": list(measures), "stage": ["first_year", "juvenile", "adult"]},
    )
