"""The response to harm: the share killed that brings a population to its reference line.

With density dependence the line is a loss of adults at equilibrium. Without it, the line is λ = 1.
"""

from dataclasses import replace

import numpy as np
import xarray as xr

from fishrpa.analysis.life_history.elasticity import STAGES, equilibrium, recruits_among
from fishrpa.analysis.questions import Question, model_for, supposes_growth
from fishrpa.analysis.results import cached, result, variable
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.census import class_matrix
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import MOST_YEARS

TIMINGS = {"after_spawning": False, "before_spawning": True}
MOST_STEPS = 100
REPLACES_ITSELF = 1 + 1e-9


def harmed_model(model: Model) -> Model:
    return model_for(model, Question.ELASTICITY)


def with_surplus(model: Model) -> Model:
    """The model itself or, if it has no fish to lose, any hypothetical growing population."""
    has_surplus = harm_response(model).limit.sel(stage="older") != 0
    if has_surplus or "growing" not in harmed_model(model).growth_states:
        return model
    alone: dict[str, object] = {"population": {}, "activities": {}, "harm.scenario": None}
    alone |= {"surveys": []}
    return harmed_model(model).with_values(alone).in_state("growing")


def _cycle_of_harm(model: Model, harm: Treatment) -> tuple[Array, Array, Array]:
    """One period of harm, as linear maps from the recruits counted in each of its years.

    They give the fish (year × class × year) and eggs (year × year) that those recruits become,
    with each year's egg survival. Harm falls just after the census of year 0.
    """
    cycle, every = model.cycle, harm.every
    harmed = harm.applied_to(cycle.rates)
    rates = [harmed, *[cycle.rates._replace(advance=harmed.advance)] * (every - 1)]
    moves = [class_matrix(cycle, each) for each in rates]

    def follow(first: Array) -> list[Array]:
        fish = [first]
        for year, move in enumerate(moves):
            fish.append(move @ fish[-1])
            fish[-1][:, (year + 1) % every] += cycle.entry
        return fish

    lasting = np.linalg.matrix_power(moves[-1], every - 1) @ moves[0]
    newcomers = follow(np.zeros((len(cycle.age), every)))[-1]
    fish = np.array(follow(np.linalg.solve(np.eye(len(lasting)) - lasting, newcomers))[:-1])
    eggs = np.array([renewal.eggs_laid(cycle, r) @ n for r, n in zip(rates, fish, strict=True)])
    return fish, eggs, np.array([each.egg_survival for each in rates])


def _replacement(model: Model, harm: Treatment) -> float:
    """Recruits per recruit at a fixed density, which is 1 exactly where λ is."""
    _, eggs, survival = _cycle_of_harm(model, harm)
    return float(np.abs(np.linalg.eigvals(np.roll(survival[:, None] * eggs, 1, axis=0))).max())


def _settled(model: Model, harm: Treatment) -> Array:
    """Fish in each year and class of the cycle that harm settles to, per unharmed adult.

    Newton's method, from the unharmed recruits down, on r(t + 1) = s0 E(t) d(E(t) / K).
    """
    fish, eggs, survival = _cycle_of_harm(model, harm)
    density, unharmed = model.density, equilibrium(model)
    capacity = max(model.engine.eggs_per_adult * harm.habitat, 1e-100)
    before = recruits_among(model, unharmed).sum()
    recruits = np.full(harm.every, before * harm.habitat)
    for _ in range(MOST_STEPS):
        crowding = eggs @ recruits / capacity
        per_egg = survival * density.factor(crowding)
        excess = recruits - np.roll(per_egg * (eggs @ recruits), 1)
        if np.abs(excess).max() < 1e-12 * before:
            break
        slope = np.roll((per_egg * (1 + density.elasticity(crowding)))[:, None] * eggs, 1, axis=0)
        recruits = np.maximum(recruits - np.linalg.solve(np.eye(harm.every) - slope, excess), 0)
    return fish @ recruits / (unharmed @ model.cycle.maturity)


def _harm(model: Model, stage: str, level: float, every: int, early: bool | None) -> Treatment:
    cycle = model.cycle if early is None else replace(model.cycle, kills_precede_spawning=early)
    # Lost habitat stays lost.
    return Treatment.harm(cycle, stage, level, every=1 if stage == "habitat" else every)


def losses(model: Model, harm: Treatment) -> tuple[float, float]:
    """The shares of adults at the census, and of spawners, that are lost at the trough."""
    adults = _settled(model, harm) * model.cycle.maturity
    spawners = adults.copy()
    spawners[0] *= 1 - sum(kill.share * kill.spawners for kill in harm.kills)
    return 1 - adults.sum(axis=1).min(), 1 - spawners.sum(axis=1).min()


def response_limit(
    model: Model,
    stage: str,
    every: int = 1,
    before_spawning: bool | None = None,
    decline: float | None = None,
) -> float:
    """The share of a stage that brings this very model to its line; NaN if its whole loss won't."""
    from scipy.optimize import brentq

    decline = decline or model.parameters.harm.acceptable_decline

    def margin(level: float) -> float:
        harm = _harm(model, stage, level, every, before_spawning)
        if model.density.acts:
            return decline - losses(model, harm)[0]
        return _replacement(model, harm) - 1

    if not model.density.acts and model.growth_rate <= REPLACES_ITSELF:
        return 0.0
    return brentq(margin, 0, 1, xtol=1e-10) if margin(1) < 0 else np.nan


def check_interval(every: int) -> None:
    if every % 1 or not 1 <= every <= MOST_YEARS:
        raise InputError(f"every must be a whole number of years from 1 to {MOST_YEARS:,}.")


@result
@cached
def harm_response(model: Model, every: int = 1, timing: str | None = None) -> xr.Dataset:
    """The exact harm to each stage that reaches the reference line, at the trough of its cycle.

    `limit` is NaN where the stage's whole loss stays within the line. `whole_loss` is the share of
    adults that such a loss costs or, without density dependence, the share of λ if it is yearly.
    `spawner_loss` is the share of spawners lost at the limit. `timing` replaces the file's own.
    """
    check_interval(every)
    if timing is not None and timing not in TIMINGS:
        raise InputError(f"There is no timing {timing}. Use {' or '.join(TIMINGS)}.")
    model, is_hypothetical = model_for(model, Question.SENSITIVITY), supposes_growth(model)
    early = TIMINGS[timing] if timing else model.cycle.kills_precede_spawning
    every, rows = int(every), []
    for stage in STAGES:
        limit = response_limit(model, stage, every, early)
        whole = _harm(model, stage, 1, every, early)
        if model.density.acts:
            at_limit = _harm(model, stage, np.fmin(limit, 1), every, early)
            rows.append((limit, losses(model, whole)[0], losses(model, at_limit)[1]))
        else:
            rate = renewal.growth_rate(model.cycle, whole.applied_to(model.cycle.rates))
            rows.append(
                (limit, 1 - float(rate) / model.growth_rate if every == 1 else np.nan, np.nan)
            )
    names = ("limit", "whole_loss", "spawner_loss")
    columns = zip(names, np.transpose(rows), strict=True)
    return xr.Dataset(
        {
            **{name: variable("stage", values) for name, values in columns},
            "growth_rate": variable("", model.growth_rate, "per year"),
            "before_spawning": early,
            "is_hypothetical": is_hypothetical,
        },
        {"stage": list(STAGES)},
        {"every": every},
    )
