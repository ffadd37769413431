"""Sets of parameters drawn from their ranges, and short runs of each that are pooled."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
import scipy  # its parts load on first use

from fishrpa.analysis.results import recalled
from fishrpa.analysis.target.critical_sizes import fewest_replicates
from fishrpa.cache import key_of
from fishrpa.errors import FishrpaError, UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_history import Array
from fishrpa.parameters.fields import look_up
from fishrpa.parameters.notes import Uncertainty
from fishrpa.parameters.ranges import correlation_matrix, distributions, tied_changes
from fishrpa.parameters.schema import Parameters

T = TypeVar("T")

POOLED_RUNS = 2**15
POOLED_SETS = (64, 256)  # a set takes time of its own, however few its runs
MATRICES_PER_SET = 2048
# A printed mortality holds only for the printed life history.
SOLVED_AFRESH: dict[str, Any] = {
    "mortality.at_unit_length": None,
    "growth_states.unit_mortality": {},
}

_shows_progress = ContextVar("shows_progress", default=False)


def has_ranges(model: Model) -> bool:
    return bool(distributions(model.parameters))


def fewest_sets(model: Model) -> int:
    """Twice the terms of the regression that shares out the variance."""
    return 6 * len(distributions(model.parameters)) + 2


def number_of_sets(model: Model) -> int:
    """`simulation.samples` or, if that is too few for the ranges, the power of 2 that will do."""
    return max(model.parameters.simulation.samples, 1 << (fewest_sets(model) - 1).bit_length())


def quantile(distribution: Uncertainty, probability: Array) -> Array:
    """Uniform between the limits, or normal or lognormal with them as its 95% interval."""
    lower, upper = distribution.lower, distribution.upper
    if distribution.distribution == "uniform":
        return lower + (upper - lower) * probability
    position = (1 + scipy.special.ndtri(probability) / scipy.special.ndtri(0.975)) / 2
    if distribution.distribution == "lognormal":
        return lower * (upper / lower) ** position
    return lower + (upper - lower) * position


def sampled_values(model: Model) -> tuple[Array, Array]:
    """Sobol' points, and the values that they become through a Gaussian copula."""
    spreads, seed = distributions(model.parameters), model.parameters.simulation.seed
    points = _sobol_points(len(spreads), number_of_sets(model), seed)
    mixing = np.linalg.cholesky(correlation_matrix(model.parameters))
    linked = scipy.special.ndtr(scipy.special.ndtri(points.clip(1e-12)) @ mixing.T)
    return points, np.column_stack(list(map(quantile, spreads.values(), linked.T)))


def _sobol_points(dimensions: int, count: int, seed: int) -> Array:
    """Cached, because SciPy's statistics take a second to import."""

    def draw() -> Array:
        from scipy.stats import qmc

        return qmc.Sobol(dimensions, rng=seed).random(count)

    return recalled(key_of(repr(("sobol", dimensions, count, seed))), draw)


def solved_afresh(model: Model) -> Model:
    """The model that sampled values are put into."""
    parameters = model.parameters
    is_measured = parameters.stocking or parameters.first_year.ordinary_survival
    is_printed = model.cycle.unit_mortality and not is_measured
    return model.with_values(SOLVED_AFRESH) if is_printed else model


def sampled_model(model: Model, values: Mapping[str, float]) -> Model | None:
    whole = {k: round(v) for k, v in values.items() if look_up(Parameters, k.split("."))[1] is int}
    try:
        return model.with_values(tied_changes(model.parameters, {**values, **whole}))
    except FishrpaError:  # the tail of a normal can leave a key's range
        return None


def pooled_sets(model: Model) -> int:
    """Half of the sets that share out the variance, since an average needs fewer."""
    sets = number_of_sets(model)
    return min(sets, int(np.clip(sets // 2, *POOLED_SETS)))


def pooled_runs(model: Model) -> int:
    replicates = model.parameters.simulation.replicates
    return max(min(POOLED_RUNS, 2 * replicates), fewest_replicates(model))


@lru_cache(maxsize=2)
def _parameter_sets(model: Model) -> list[Model]:
    """Each has its own seed, so that their runs together are one large sample."""
    keys, simulation = list(distributions(model.parameters)), model.parameters.simulation
    rows = sampled_values(model)[1][: pooled_sets(model)]
    smaller = {
        "simulation.replicates": -(-pooled_runs(model) // len(rows)),
        "simulation.matrices": min(simulation.matrices, MATRICES_PER_SET),
    }
    base = solved_afresh(model).with_values(smaller)
    seeds = np.random.SeedSequence(simulation.seed).generate_state(len(rows)).tolist()
    sets = [
        sampled_model(base, dict(zip(keys, row, strict=True)) | {"simulation.seed": seed})
        for row, seed in zip(rows, seeds, strict=True)
    ]
    return [each for each in sets if each]


def over_ranges(model: Model, task: Callable[[Model], T], purpose: str) -> list[T]:
    """The task's answer for each set of parameters that makes a model."""
    from tqdm import tqdm

    title = ": ".join(filter(None, (model.parameters.population_label, purpose)))
    sets, answers = _parameter_sets(model), []
    for each in tqdm(sets, title, unit=" sets", leave=False, disable=not _shows_progress.get()):
        with suppress(FishrpaError):
            answers.append(task(each))
    if not answers:
        raise UnattainableError("No set of parameters within the ranges can be run. Narrow them.")
    return answers


@contextmanager
def showing_progress() -> Iterator[None]:
    """Within this, each pass over the ranges has a bar on standard error."""
    token = _shows_progress.set(True)
    try:
        yield
    finally:
        _shows_progress.reset(token)
