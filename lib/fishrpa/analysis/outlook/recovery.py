"""Projections towards the target, with and without recovery measures."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.harm.depletion import settled_fish
from fishrpa.analysis.life_history.elasticity import equilibrium, has_equilibrium
from fishrpa.analysis.life_history.own_trend import without_trend
from fishrpa.analysis.life_history.simulation import simulate
from fishrpa.analysis.life_history.stable_structure import threshold_in_adults, watched
from fishrpa.analysis.outlook.extinction_risk import JUST_BELOW
from fishrpa.analysis.outlook.status_quo import (
    AS_IT_IS,
    ENDS_NOW,
    THREATS_REMOVED,
    Course,
    course,
    course_in,
    current_adults,
    estimated_adults,
)
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import QUANTILES, cached, grid_replicates, result, variable
from fishrpa.analysis.target.habitat import habitat_capacity
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.target.viability import own_mvp
from fishrpa.analysis.uncertainty.probabilities import target_odds
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import Measure

NO_MEASURE = "no measure"  # a measure's own name cannot hold a space
MORTALITY_CHANGES = (-0.2, -0.1, 0.0, 0.1, 0.2)
PRODUCTIVITY_CHANGES = (-0.4, -0.2, 0.0, 0.2, 0.4)
CAPACITIES = ("present", "lifted", "target")
MOST_HABITAT = 10  # times the present; a gain that needs more is not attainable
GAINS_TRIED = 0.01 * 4.0 ** np.arange(10)


class Start(NamedTuple):
    """How a projection towards the target begins."""

    course: Course
    setting: dict[str, Any]  # arguments of a `Treatment`
    final_capacity: float  # at the best estimates, once any growth has ended


@result
def status(model: Model) -> xr.Dataset:
    """The present state: today's adults against the target, their capacity and their trend.

    A recovery starts from today's adults if they are known and below the target, and otherwise
    from a share of the target. `trend_basis` is `given`, `assumed`, `declining` (at an unknown
    rate), `modelled` or `unknown`.
    """
    target, adults = _target(model), estimated_adults(model)[0]
    threshold = threshold_in_adults(without_trend(model))
    given = model.parameters.population.carrying_capacity
    capacity = _room_for_target(model) if np.isnan(adults) else min(adults, given or np.inf)
    return xr.Dataset(
        {
            "target": variable("", target, "adults"),
            "adults": variable("", adults, "adults"),
            "chance_above_target": target_odds(model)[0][0],
            "recovery_start": adults if adults < target else _hypothetical_start(model),
            "capacity": capacity,
            "trend": variable("", course(model).rate, "per year"),
            "trend_basis": course(model).basis,
            "density_acts": model.density.acts,
            "threshold": variable("", threshold, "adults"),
            "below_threshold": adults < threshold,
        }
    )


def _target(model: Model) -> float:
    return float(recovery_target(model).adults)


def _hypothetical_start(model: Model) -> float:
    return model.parameters.population.start_share * _target(model)


def _room_for_target(model: Model) -> float:
    return max(model.parameters.population.carrying_capacity or 0, _target(model))


def lifted_capacity(model: Model) -> float:
    """The given carrying capacity, else the adults that the habitat could hold, else the target."""
    if given := model.parameters.population.carrying_capacity:
        return given
    room = habitat_capacity(model_for(model, Question.TARGET))
    return _target(model) if np.isnan(room) else room


def _start(model: Model, from_today: bool, case: str = AS_IT_IS) -> Start:
    """The present state, or a share of the target at today's capacity.

    Where abundance is unknown it is the reports' experiment: no trend, and room for the target.
    """
    today, estimate = current_adults(model), estimated_adults(model)[0]
    now, room = course_in(model, case), lifted_capacity(model) if case == THREATS_REMOVED else 0.0
    start: Any = _hypothetical_start(model)
    if today is None:
        now = Course(now.model, "assumed") if room else course_in(model, ENDS_NOW)
        room, estimate = max(room, _room_for_target(model)), start
    elif from_today or estimate < _target(model):
        start = today
    typical = replace(now, interval=None).setting(estimate, 1, room=room)
    final = typical["trend"].room if typical["trend"] else typical["capacity"]
    setting = now.setting(start, grid_replicates(model), today, room)
    if case == THREATS_REMOVED:  # today's fish are those that the threats have left
        setting["structure"] = course(model).model.engine.stable_structure
    return Start(now, setting, float(np.max(final)))


def _adults(model: Model, totals: Array) -> Array:
    """Treatment × year × replicate, with nobody left once a run has been below the threshold."""
    counts = totals.sum(axis=(2, 3)).swapaxes(0, 1)
    lowest = np.minimum.accumulate(counts[:, :, -1], axis=1)
    return counts[:, :, 0] * (lowest >= model.parameters.viability.threshold)


def _outlook(
    model: Model, simulated: Model, treatments: Sequence[Treatment], dimension: str, target: float
) -> xr.Dataset:
    years = model.parameters.simulation.years
    adults = simulated.engine.track(
        treatments,
        watched(simulated),
        lambda totals: _adults(model, totals),
        grid_replicates(model),
        range(years + 1),
    )
    above = adults >= target * JUST_BELOW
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


def _recoveries(
    model: Model, start: Start, treatments: Sequence[Treatment], dimension: str
) -> xr.Dataset:
    """With no time where there is a decline, or where adults would settle below the target.

    A run may then touch the target in a good year, which is not recovery.
    """
    simulated = start.course.model
    shares = [settled_fish(simulated, each) @ simulated.cycle.maturity for each in treatments]
    settled = variable(dimension, np.multiply(shares, start.final_capacity), "adults")
    declines = start.course.rate < 1 and start.course.limits[0] < 1
    lasts = (settled >= _target(model) * JUST_BELOW) & (not declines)
    outlook = _outlook(model, simulated, treatments, dimension, _target(model))
    outlook = outlook.assign(settles_at=settled)
    times = ("median_years", "years_for_95_percent")
    return outlook.assign({name: outlook[name].where(lasts) for name in times})


@result
@cached
def projection(model: Model, capacities: Sequence[float] = (0.5, 1.0, 2.0, 4.0)) -> xr.Dataset:
    """Adults from the present state, at multiples of its capacity.

    If abundance is unknown, the start is a share of the target, with room to reach it.
    """
    start = _start(model, from_today=True)
    treatments = [Treatment(habitat=each, **start.setting) for each in capacities]
    outlook = _recoveries(model, start, treatments, "capacity")
    return outlook.assign_coords(capacity=list(capacities))


@result
@cached
def recovery(model: Model, capacity: str = "present") -> xr.Dataset:
    """The climb to the target under each measure. Years are NaN where it does not recover.

    `present` keeps today's capacity and trend. `lifted` removes the threats: fishing, any decline,
    and whatever keeps capacity low. `target` is the reports' convention: their MVP as the
    target, no trend, room for it or the given capacity, and the year that a run first gets there.
    """
    if capacity not in CAPACITIES:
        raise InputError(f"There is no capacity {capacity}. Use one of {', '.join(CAPACITIES)}.")
    measures = {NO_MEASURE: Measure(), **model.parameters.measures}
    if capacity == "target":
        climbs = _reports_recovery(model, list(measures.values()))
    else:
        start = _start(model, False, THREATS_REMOVED if capacity == "lifted" else AS_IT_IS)
        cycle = start.course.model.cycle
        treatments = [Treatment.measure(cycle, each, **start.setting) for each in measures.values()]
        climbs = _recoveries(model, start, treatments, "measure")
    return climbs.assign_coords(measure=list(measures))


def _reports_recovery(model: Model, measures: list[Measure]) -> xr.Dataset:
    population, simulated = model.parameters.population, without_trend(as_known(model))
    target, start = float(own_mvp(model)[0]), current_adults(model)
    if start is None or estimated_adults(model)[0] >= target:
        start = np.array(population.start_share * target)
    setting = {
        "start": start,
        "capacity": population.carrying_capacity or np.maximum(start, target),
        "catastrophe_chance": simulated.catastrophe_chance(),
    }
    treatments = [Treatment.measure(simulated.cycle, each, **setting) for each in measures]
    return _outlook(model, simulated, treatments, "measure", target)


@result
@cached
def unaided_recovery(model: Model) -> xr.Dataset:
    """`recovery` without measures, at each catastrophe rate and to the same target."""
    rates, start = model.parameters.catastrophes.rates, _start(model, from_today=False)
    chances = map(start.course.model.catastrophe_chance, rates)
    treatments = [replace(Treatment(**start.setting), catastrophe_chance=each) for each in chances]
    climbs = _recoveries(model, start, treatments, "catastrophe_rate")
    return climbs.assign_coords(catastrophe_rate=list(rates))


def sample_runs(model: Model, replicates: int = 200) -> xr.DataArray:
    """A small cube of runs from the middle of the projection's start, without any trend."""
    start = float(projection(model).adults.sel(capacity=1, quantile=0.5, year=0))
    capacity = float(status(model).capacity)
    return simulate(course(model).model, start, capacity=capacity, replicates=replicates)


@result
@cached
def least_gain(model: Model) -> xr.Dataset:
    """The least lasting gain that gives an even chance of being above the target at the end.

    One is in `habitat`, and one in `survival` at all ages, each as a proportion. NaN: it is not
    attainable, as it would need survival above 1 or over ten times the habitat. The start is
    today's abundance or, if unknown, a share of the target.
    """
    from scipy.optimize import brentq

    now, setting, _ = _start(model, from_today=True)
    simulated, base = now.model, Treatment(**setting)
    target, years = _target(model) * JUST_BELOW, model.parameters.simulation.years

    def solve(most: float, *factors: str) -> float:
        @cache
        def margin(gain: float) -> float:
            last = simulated.engine.track(
                [replace(base, **dict.fromkeys(factors, 1 + gain))],  # type: ignore[arg-type]
                watched(simulated),
                lambda totals: _adults(model, totals)[:, -1],
                grid_replicates(model),
                range(years + 1),
            )
            return float(np.log(np.median(last) / target + 1e-12))

        if margin(0.0) >= 0:
            return 0.0
        for short, enough in pairwise([0.0, *GAINS_TRIED[most > GAINS_TRIED], most]):
            if margin(enough) >= 0:
                return brentq(margin, short, enough, rtol=0.005, xtol=1e-5)
        return np.nan

    cycle = simulated.cycle
    survival = cycle.rates.survival / np.maximum(cycle.outlives_spawning, 1e-12)
    highest = max(survival.max(), cycle.egg_survival / cycle.most_egg_survival, 1e-3)
    return xr.Dataset(
        {
            "habitat": solve(MOST_HABITAT - 1, "habitat"),
            "survival": solve(1 / highest - 1, "egg_survival", "survival"),
        }
    )


def planning_horizon(model: Model) -> int:
    """Three generations, or ten years if that is longer, within the length of a run."""
    return min(round(model.decline_period), model.parameters.simulation.years)


@result
@cached
def target_probability(model: Model, from_today: bool = False) -> xr.Dataset:
    """The chance of recovery, over lasting changes in mortality from age 1 and in egg survival.

    A population above its target starts from a share of it, unless `from_today`.
    """
    years, horizon = model.parameters.simulation.years, planning_horizon(model)
    target, (now, setting, _) = _target(model) * JUST_BELOW, _start(model, from_today)
    simulated = now.model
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
