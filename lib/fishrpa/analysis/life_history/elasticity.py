"""Proportional responses of λ, and of equilibrium numbers, to each vital rate."""

import numpy as np
import xarray as xr

from fishrpa.analysis.life_history.stable_structure import by_morph_and_age, by_rows, morph_and_age
from fishrpa.analysis.results import BOUNDS, cached, result, variable
from fishrpa.errors import UnattainableError
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.census import class_matrix
from fishrpa.model.environment import random_rates
from fishrpa.model.life_history import Array

STAGES = ("first_year", "juvenile", "adult", "older", "all", "fecundity")


def _by_stage(model: Model, elasticities: renewal.Elasticities, stage: str) -> Array:
    cycle, stage = model.cycle, stage.replace("fecundity", "first_year")
    first_year, classes = cycle.exposure(stage)[0], cycle.survivor_exposure(stage)
    eggs = first_year + cycle.spawner_exposure(stage) * cycle.kills_precede_spawning
    return eggs @ elasticities.fertility + classes @ elasticities.survival


@result
@cached
def growth_elasticity(model: Model) -> xr.Dataset:
    """Elasticity of λ in each growth state: by stage, by morph, and to each morph's share.

    As one morph's share p rises the others fall in proportion, so its elasticity is
    f − (F − f) p / (1 − p), where f is that morph's fertility elasticity and F the total. The
    share that moves on from a stage is held fixed.
    """
    cycle, parts = model.cycle, ("fecundity", "juvenile", "adult")
    shares = np.array([lineage.share for lineage in cycle.lineages])
    odds = np.divide(shares, 1 - shares, out=np.full_like(shares, np.nan), where=shares < 1)
    by_stage, by_morph, to_share = [], [], []
    for state in model.growth_states:
        in_state = model.in_state(state).cycle
        found = renewal.elasticities(in_state, in_state.rates)
        classes = [
            found.fertility,
            *(found.survival * cycle.survivor_exposure(s) for s in parts[1:]),
        ]
        sums = np.array([[each[span].sum() for each in classes] for span in cycle.spans])
        by_stage.append([_by_stage(model, found, stage) for stage in STAGES])
        by_morph.append(sums)
        to_share.append(sums[:, 0] - (sums[:, 0].sum() - sums[:, 0]) * odds)
    return xr.Dataset(
        {
            "elasticity": variable("state stage", by_stage),
            "by_morph": variable("state morph part", by_morph),
            "to_share": variable("state morph", to_share),
        },
        {
            "state": list(model.growth_states),
            "stage": list(STAGES),
            "part": list(parts),
            "morph": morph_and_age(model)["morph"],
        },
    )


@result
@cached
def stochastic_elasticity(model: Model, state: str = "stable") -> xr.Dataset:
    """Mean and 95% range of elasticities over random matrices. Stages are summed in each matrix."""
    in_state = model.in_state(state)
    cycle, parameters = in_state.cycle, in_state.parameters
    draws = random_rates(parameters, cycle, parameters.simulation.matrices, years=1)
    stages, survival, fertility = [], [], []
    for rates in draws:
        found = renewal.elasticities(cycle, rates)
        stages.append([_by_stage(model, found, stage) for stage in STAGES])
        survival.append(found.survival.astype(np.float32))
        fertility.append(found.fertility.astype(np.float32))

    def summarised(blocks: list) -> Array:
        values = np.concatenate(blocks, axis=1)
        lower, upper = np.quantile(values, [BOUNDS["lower"], BOUNDS["upper"]], axis=1)
        return np.column_stack([values.mean(axis=1, dtype=float), lower, upper])

    by_age = "morph age statistic"
    summary = xr.Dataset(
        {
            "elasticity": variable("stage statistic", summarised(stages)),
            "survival": variable(by_age, by_morph_and_age(model, summarised(survival))),
            "fertility": variable(by_age, by_morph_and_age(model, summarised(fertility))),
        },
        {"stage": list(STAGES), "statistic": ["mean", "lower", "upper"], **morph_and_age(model)},
    )
    return by_rows(model, summary)


def equilibrium(model: Model, treatment: Treatment | None = None) -> Array:
    """Fish in each class at the deterministic equilibrium, per adult of carrying capacity."""
    if not model.density.acts:
        raise UnattainableError(
            "Without density dependence there is no equilibrium. Set density.form, or use λ."
        )
    return model.engine.equilibrium(treatment or Treatment())


def recruits_among(model: Model, numbers: Array) -> Array:
    """Of the fish at equilibrium, the year's new ones: those that stayed in a class are not."""
    return (numbers - class_matrix(model.cycle) @ numbers) * (model.cycle.age == 1)


def has_equilibrium(model: Model) -> bool:
    return model.density.acts and bool(equilibrium(model).any())


@result
def number_elasticity(model: Model) -> xr.Dataset:
    """Elasticity of equilibrium numbers, dn/dθ = (I − ∂g/∂n)⁻¹ ∂g/∂θ for n = g(n) (Caswell 2019).

    The carrying capacity of eggs stays fixed while a rate moves, as does the highest egg
    survival while the density parameter moves.
    """
    cycle, numbers = model.cycle, equilibrium(model)
    if not numbers.any():
        raise UnattainableError(
            "The population declines at any density, so it has no equilibrium. Check its rates."
        )
    eggs, moves = renewal.eggs_laid(cycle, cycle.rates), class_matrix(cycle)
    recruits, egg_share = recruits_among(model, numbers), eggs / (eggs @ numbers)
    crowded = model.density.elasticity(float(eggs @ numbers) / model.engine.eggs_per_adult)
    jacobian = moves + np.outer(recruits, egg_share) * (1 + crowded)

    def push(stage: str) -> Array:
        first_year, classes = cycle.exposure(stage)[0], cycle.survivor_exposure(stage)
        parents = classes * cycle.parent_must_survive
        parents = parents + cycle.spawner_exposure(stage) * cycle.kills_precede_spawning
        through_parents = egg_share @ (parents * numbers)
        return moves @ (classes * numbers) + recruits * (
            first_year + through_parents * (1 + crowded)
        )

    pushes = {stage: push(stage) for stage in STAGES[:-1]} | {
        "fecundity": recruits * (1 + crowded),
        "habitat": -recruits * crowded,
        "density_strength": recruits * crowded,
    }
    responses = np.linalg.solve(
        np.eye(len(numbers)) - jacobian, np.transpose(list(pushes.values()))
    )
    groups = np.array([cycle.maturity, 1 - cycle.maturity])
    with np.errstate(invalid="ignore"):  # a fish that is mature at age 1 has no juveniles
        elasticity = (groups @ responses).T / (groups @ numbers)
    return xr.Dataset(
        {"elasticity": variable("stage of", elasticity)},
        {"stage": list(pushes), "of": ["adults", "juveniles"]},
    )
