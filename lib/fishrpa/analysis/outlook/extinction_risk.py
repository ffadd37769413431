"""The risk of extinction from the present state, at the best estimates and over the ranges."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.harm.activities import Harm, harmed
from fishrpa.analysis.life_history.stable_structure import watched
from fishrpa.analysis.outlook.status_quo import (
    AS_IT_IS,
    AT_TREND,
    WITHOUT_GROWTH,
    cases,
    cautious_start,
    course,
    course_in,
    current_adults,
)
from fishrpa.analysis.results import cached, remembered, result, variable
from fishrpa.analysis.target.critical_sizes import lowest_adults, require_replicates
from fishrpa.analysis.target.recovery_target import recovery_target, target_if_any
from fishrpa.analysis.uncertainty.ranges import has_ranges, over_ranges
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array

ESTIMATE, LOWER_LIMIT = "estimate", "lower limit"
MULTIPLES_OF_TARGET = 10 ** np.arange(-1.5, 2.1, 0.5)
JUST_BELOW = 1 - 1e-9  # a population that is held at a ceiling has reached it


class Trial(NamedTuple):
    """One question about extinction."""

    case: str = AS_IT_IS
    start: str | float = ESTIMATE  # drawn from its interval; or the lower limit; or so many adults
    harm: Harm = Harm()


def risk_test(harm: Harm) -> Trial:
    """How harm is tested: from the lower limit of abundance, and with no credit for growth."""
    return Trial(WITHOUT_GROWTH, LOWER_LIMIT, harm)


def _start(model: Model, start: str | float) -> Any:
    if start == ESTIMATE:
        return current_adults(model, model.parameters.simulation.replicates)
    return cautious_start(model) if start == LOWER_LIMIT else start


def _lowest_and_last(totals: Array) -> Array:
    counts = totals.sum(axis=(2, 3))
    return np.stack([lowest_adults(counts[:, :, -1]), counts[-1, :, 0]], axis=1)


def fates(model: Model, trials: Sequence[Trial]) -> Array:
    """The least that the threshold counts, and the last adults: trial × 2 × replicate.

    Trials of one model share their draws, and those that differ only in scale share a run.
    """
    simulation, plan = model.parameters.simulation, []
    treatments: dict[Model, dict[tuple, Treatment]] = {}
    for trial in trials:
        now, start = course_in(model, trial.case), _start(model, trial.start)
        scales = now.is_proportional and not (trial.harm.adults or trial.harm.activities)
        key = now, trial.harm, None if scales else trial.start
        setting = now.setting(1.0 if scales else start, simulation.replicates)
        treatments.setdefault(now.model, {})[key] = harmed(now.model, trial.harm, **setting)
        plan.append((key, start if scales else 1.0))
    found: dict[tuple, Array] = {}
    for simulated, own in treatments.items():
        runs = simulated.engine.track(
            list(own.values()),
            watched(simulated),
            _lowest_and_last,
            simulation.replicates,
            range(simulation.years + 1),
        )
        found |= dict(zip(own, runs, strict=True))
    return np.array([found[key] * scale for key, scale in plan])


def _is_extinct(model: Model, runs: Array) -> np.ndarray:
    return runs[:, 0] < model.parameters.viability.threshold


@remembered
def _population_alone(model: Model) -> Model:
    """Without what cannot change these runs, so that more of them are shared."""
    idle: dict[str, object] = {"scenarios": {}, "populations": {}, "harm.scenario": None}
    idle |= {"measures": {"none": {}}}
    return as_known(model).with_values(idle)


@lru_cache(maxsize=8)
def _varied(alone: Model, activities: tuple[str, ...]) -> Model:
    """With only the ranges that bear on these runs, so that like runs draw the same sets."""
    parameters = alone.parameters
    idle = ["harm", *(f"activities.{n}" for n in parameters.activities if n not in activities)]
    if not any(each.habitat_lost for n, each in parameters.activities.items() if n in activities):
        idle.append("habitat")
    if parameters.population.trend and parameters.density.form != "none":
        idle.append("calibration")  # it would be a second trend
    return alone.without_ranges(*idle)


@cached
def _outcomes(model: Model, trials: Sequence[Trial], target: float) -> Array:
    """The risk, and the chance of ending at the target or above: 2 × trial."""
    runs = fates(model, trials)
    lost = _is_extinct(model, runs)
    return np.array([lost, ~lost & (runs[:, 1] >= target * JUST_BELOW)]).mean(axis=2)


def best_risks(model: Model, trials: Sequence[Trial]) -> Array:
    require_replicates(model)
    return _outcomes(_population_alone(model).without_ranges(), trials, np.inf)[0]


@cached
def _averaged_risks(model: Model, trials: Sequence[Trial]) -> Array:
    def risks(each: Model) -> Array:
        return _is_extinct(each, fates(each, trials)).mean(axis=1)

    return np.mean(over_ranges(model, risks, "Risk of extinction"), axis=0)


def averaged_risks(model: Model, trials: Sequence[Trial]) -> Array:
    """NaN where no range bears on them."""
    named = tuple(sorted({name for trial in trials for name in trial.harm.activities}))
    varied = _varied(_population_alone(model), named)
    return _averaged_risks(varied, trials) if has_ranges(varied) else np.full(len(trials), np.nan)


def risks(model: Model, trials: Sequence[Trial]) -> Array:
    """The larger of the risk at the best estimates and that averaged over the ranges."""
    return np.fmax(best_risks(model, trials), averaged_risks(model, trials))


@result
def extinction_risk(model: Model, beside: bool = True) -> xr.Dataset:
    """The `risk` from today's abundance, over any interval of it and of the trend. NaN if unknown.

    It is the larger of that `at_best_estimates` and that `over_ranges`. The first `case` is the
    status quo, and `beside` adds the other courses that the population may take. `at_trend` is
    the risk at the estimated trend, and `at_lower_limit` is that of the test of harm, with none.
    `above_target` counts numbers at the end of the run, at the best estimates.
    """
    names = cases(model)
    trials = [*map(Trial, names), Trial(AT_TREND), risk_test(Harm())]
    best, chances, averaged = np.full((3, len(trials)), np.nan)
    if not np.isnan(cautious_start(model)):
        require_replicates(model)
        target = target_if_any(model)
        best, above = _outcomes(_population_alone(model).without_ranges(), trials, target)
        chances = chances if np.isnan(target) else above
        averaged = averaged_risks(model, trials)
    risk, shown = np.fmax(best, averaged), slice(len(names) if beside else 1)
    rates = [course_in(model, name).rate for name in names]
    return xr.Dataset(
        {
            "risk": variable("case", risk[shown]),
            "above_target": variable("case", chances[shown]),
            "trend": variable("case", rates[shown], "per year"),
            "at_best_estimates": variable("case", best[shown]),
            "over_ranges": variable("case", averaged[shown]),
            "at_trend": np.nan if course(model).basis == "unknown" else risk[-2],
            "at_lower_limit": risk[-1],
        },
        {"case": names[shown]},
    )


@result
def risk_by_abundance(model: Model, adults: Sequence[float] | None = None) -> xr.Dataset:
    """The risk on each course from each number of adults; by default, multiples of the target."""
    if adults is None:
        adults = (float(recovery_target(model).adults) * MULTIPLES_OF_TARGET).tolist()
    if not all(size > 0 for size in adults):
        raise InputError("Each number of adults must be above 0.")
    names = cases(model)
    found = risks(model, [Trial(name, float(size)) for name in names for size in adults])
    return xr.Dataset(
        {"risk": variable("case adults", found.reshape(len(names), -1))},
        {"case": names, "adults": list(adults)},
    )
