"""The risk of extinction from the present state: as things are, and with named activities."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.extinction import lowest_adults, scales_with_size
from fishrpa.analysis.present import AS_IT_IS, cases, course, course_in, current_adults
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.structure import watched
from fishrpa.analysis.viability import recovery_target, require_replicates
from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import Kill, Model, Treatment
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import Activity

NO_ACTIVITY, TOGETHER = "no activity", "all together"  # an activity's name cannot hold a space
MULTIPLES_OF_TARGET = 10 ** np.arange(-1.5, 2.1, 0.5)
UNCOUNTED: dict[str, Any] = {
    "population.abundance": None,
    "population.interval": None,
    "activities": {},
}


def fates(model: Model, treatments: Sequence[Treatment]) -> Array:
    """The least that the threshold counts, and the last adults: treatment × 2 × replicate."""

    def lowest_and_last(totals: Array) -> Array:
        counts = totals.sum(axis=(2, 3))
        return np.stack([lowest_adults(counts[:, :, -1]), counts[-1, :, 0]], axis=1)

    require_replicates(model)
    simulation = model.parameters.simulation
    return model.engine.track(
        treatments,
        watched(model),
        lowest_and_last,
        simulation.replicates,
        range(simulation.years + 1),
    )


def is_proportional(model: Model) -> bool:
    """Whether a run from N adults is N times the run from one."""
    return scales_with_size(model) and not model.parameters.population.carrying_capacity


def fates_from(model: Model, start: Any, case: str = AS_IT_IS) -> Array:
    """Each unharmed replicate's least count and its last adults: 2 × replicate."""
    model = model.with_values(UNCOUNTED)
    if not is_proportional(model):
        return _fates_from(model, start, [case])[0]
    # Courses of one model share their draws, so all of them cost little more than one.
    simulated = course_in(model, case).model.parameters
    together = [n for n in cases(model) if course_in(model, n).model.parameters == simulated]
    return start * _fates_from(model, 1.0, together)[together.index(case)]


@cached
def _fates_from(model: Model, start: Any, names: Sequence[str]) -> Array:
    courses, count = [course_in(model, n) for n in names], model.parameters.simulation.replicates
    return fates(courses[0].model, [Treatment(**each.setting(start, count)) for each in courses])


def share_extinct(model: Model, lowest: Array) -> Any:
    return (lowest < model.parameters.viability.threshold).mean(axis=-1)


def target_if_any(model: Model) -> float:
    """The target in adults, or NaN if no population is viable."""
    try:
        return float(recovery_target(model).adults)
    except UnattainableError:
        return np.nan


@result
def extinction_risk(model: Model, beside: bool = True) -> xr.Dataset:
    """The risk from today's abundance, and the chance of ending above the target. NaN if unknown.

    The first `case` is the population as it is. `beside` adds the other courses that it may take.
    """
    names = cases(model) if beside else [AS_IT_IS]
    today = current_adults(model, model.parameters.simulation.replicates)
    risks, chances = np.full((2, len(names)), np.nan)
    if today is not None:
        lowest, last = np.stack([fates_from(model, today, name) for name in names], axis=1)
        risks = share_extinct(model, lowest)
        if not np.isnan(target := target_if_any(model)):
            survived = lowest >= model.parameters.viability.threshold
            chances = (survived & (last >= target)).mean(axis=1)
    return xr.Dataset(
        {
            "risk": variable("case", risks),
            "above_target": variable("case", chances),
            "trend": variable("case", [course_in(model, name).rate for name in names], "per year"),
        },
        {"case": names},
    )


@result
def risk_by_abundance(model: Model, adults: Sequence[float] | None = None) -> xr.Dataset:
    """The risk on each course from each number of adults; by default, multiples of the target."""
    if adults is None:
        adults = (float(recovery_target(model).adults) * MULTIPLES_OF_TARGET).tolist()
    if not all(size > 0 for size in adults):
        raise InputError("Each number of adults must be above 0.")
    risks = [
        [share_extinct(model, fates_from(model, size, name)[0]) for size in adults]
        for name in cases(model)
    ]
    return xr.Dataset(
        {"risk": variable("case adults", risks)}, {"case": cases(model), "adults": list(adults)}
    )


def takes_spawners(model: Model) -> bool:
    """Scope and activities take fish before spawning, the worse case, unless the file says not."""
    return model.parameters.harm.timing != "after_spawning"


def _kill(model: Model, name: str, activity: Activity) -> Kill:
    parameters, cycle = model.parameters, model.cycle
    counted = parameters.spawning.female_share if parameters.counts == "females" else 1.0
    kill = Kill.of(
        cycle,
        activity.stage,
        takes_spawners(model),
        fish=(activity.fish_killed or 0) * counted,
        every=activity.every,
        years=activity.years or np.inf,
    )
    if activity.stage == "first_year":  # each is taken to be a fish that would have reached age 1
        recruits = (cycle.age == 1) * 1.0
        return replace(
            kill, classes=recruits, spawners=recruits, survivors=recruits, takes_recruits=True
        )
    if not kill.classes.any():
        raise InputError(
            f"activities.{name}.stage: no fish of age 1 or more is a {activity.stage} in this "
            "model. Use first_year, or another stage."
        )
    return kill


def _with_activities(model: Model, names: Sequence[str], today: Array) -> Treatment | None:
    """None if they take habitat, and the habitat available is unknown."""
    now, activities = course(model), model.parameters.activities
    lost = sum(activities[name].habitat_lost or 0 for name in names)
    available = model.parameters.habitat.available
    if lost and not available:
        return None
    left = 1 - lost / (available or 1)
    kills = tuple(_kill(now.model, n, activities[n]) for n in names if activities[n].fish_killed)
    harmed = Treatment(kills=kills, **now.setting(today, len(today)))
    if now.model.density.acts:
        return replace(harmed, habitat=left)
    return replace(harmed, start=today * left)


@result
@cached
def activity_risk(model: Model) -> xr.Dataset:
    """The risk with no activity, with each, and with all together, and a verdict on each.

    The verdict is `within` or `above` the accepted risk, or `no_abundance` or `no_habitat` where
    that is unknown and the risk is NaN.
    """
    parameters = model.parameters
    groups = {name: [name] for name in parameters.activities}
    if groups:
        groups[TOGETHER] = list(groups)
    risks = dict.fromkeys([NO_ACTIVITY, *groups], np.nan)
    today = current_adults(model, parameters.simulation.replicates)
    if today is not None:
        risks[NO_ACTIVITY] = share_extinct(model, fates_from(model, today)[0])
        # A lone activity is also all of them together, and is run once.
        distinct = {
            tuple(names): _with_activities(model, names, today) for names in groups.values()
        }
        known = {names: each for names, each in distinct.items() if each}
        if known:
            lowest = fates(course(model).model, list(known.values()))[:, 0]
            found = dict(zip(known, share_extinct(model, lowest), strict=True))
            risks |= {label: found.get(tuple(names), np.nan) for label, names in groups.items()}
    risk = np.array(list(risks.values()))
    verdict = np.where(risk <= parameters.viability.risk, "within", "above")
    verdict = np.where(np.isnan(risk), "no_abundance" if today is None else "no_habitat", verdict)
    return xr.Dataset(
        {"risk": variable("activity", risk), "verdict": ("activity", verdict)},
        {"activity": list(risks)},
    )
