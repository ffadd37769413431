"""A sample of parameter sets, and what each of them answers."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy  # its parts load on first use

from fishrpa.analysis.habitat import area_if_known
from fishrpa.analysis.parallel import evaluate
from fishrpa.analysis.present import estimated_adults
from fishrpa.analysis.response import responding_model, response_limit
from fishrpa.analysis.results import key_for, recalled
from fishrpa.analysis.stocking import reintroduction
from fishrpa.analysis.viability import (
    dies_out,
    fewest_replicates,
    own_critical_sizes,
    recovery_target,
    viable_model,
)
from fishrpa.cache import cache_folder
from fishrpa.errors import FishrpaError, UnattainableError
from fishrpa.model import Model
from fishrpa.model.draws import midpoints
from fishrpa.model.life_history import Array
from fishrpa.parameters.fields import look_up
from fishrpa.parameters.notes import Uncertainty
from fishrpa.parameters.ranges import correlation_matrix, distributions, tied_changes
from fishrpa.parameters.schema import Parameters

RUNS_PER_SAMPLE = 2000
# A printed mortality holds only for the printed life history.
SOLVED_AFRESH: dict[str, Any] = {
    "mortality.at_unit_length": None,
    "growth_states.unit_mortality": {},
}
SIMULATED = ("mvp", "area", "growth_rate", "critical")


class Sample(NamedTuple):
    points: Array  # set × parameter: independent, on the unit cube
    values: Array  # set × parameter
    answers: dict[str, Array]  # by set, NaN where a set has none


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
    from scipy.stats import qmc

    spreads, simulation = distributions(model.parameters), model.parameters.simulation
    points = qmc.Sobol(len(spreads), rng=simulation.seed).random(simulation.samples)
    mixing = np.linalg.cholesky(correlation_matrix(model.parameters))
    linked = scipy.special.ndtr(scipy.special.ndtri(points.clip(1e-12)) @ mixing.T)
    return points, np.column_stack(list(map(quantile, spreads.values(), linked.T)))


def quick(model: Model, runs: int) -> Model:
    """The model at the size that is run many times."""
    parameters, enough = model.parameters, fewest_replicates(model)
    return model.with_values(
        {
            "simulation.replicates": min(parameters.simulation.replicates, max(runs, enough)),
            "simulation.matrices": min(parameters.simulation.matrices, runs),
            "catastrophes.other_rates": [],
        }
    )


def outcomes(model: Model) -> dict[str, float]:
    """The answers whose uncertainty is reported. One that needs a missing size is NaN."""
    if model.parameters.stocking:
        return {"growth_rate": float(reintroduction(model).median_growth_rate)}
    return {
        "mvp": float(recovery_target(model).adults),
        "area": area_if_known(model),
        "harm": response_limit(responding_model(model)[0], "older"),
    }


def _answers(model: Model, halted: bool = False) -> dict[str, Any]:
    """With what verdicts need. A set that dies out keeps its risk, unless the file's own does."""
    found: dict[str, Any] = {}
    try:
        if not model.parameters.stocking:
            found["critical"] = own_critical_sizes(viable_model(model) if halted else model)
            found["adults"] = estimated_adults(model)[0]
        return found | outcomes(model)
    except FishrpaError:
        return found


def _answers_if_halted(model: Model) -> dict[str, Any]:
    return _answers(model, halted=True)


def _sampled_model(model: Model, values: Mapping[str, float]) -> Model | None:
    whole = {k: round(v) for k, v in values.items() if look_up(Parameters, k.split("."))[1] is int}
    try:
        return model.with_values(tied_changes(model.parameters, {**values, **whole}))
    except FishrpaError:  # the tail of a normal can leave a key's range
        return None


def fewest_sets(model: Model) -> int:
    """Twice the terms of the regression that shares out the variance."""
    return 6 * len(distributions(model.parameters)) + 2


def sample(model: Model, resume_from: str | Path | None = None, **where: Any) -> Sample:
    """Every set is a smaller run on the same draws, scaled by how that run errs at the file's own
    values. So simulation error mostly cancels."""
    spreads = distributions(model.parameters)
    if not spreads:
        raise UnattainableError("No parameter carries a range. Add one, as in range: [0.2, 0.3].")
    if model.parameters.simulation.samples < fewest_sets(model):
        raise UnattainableError(
            f"{len(spreads)} uncertain parameters need {fewest_sets(model)} parameter sets or "
            "more. Raise simulation.samples."
        )
    points, values = sampled_values(model)
    folder = Path(resume_from) if resume_from else cache_folder()

    def run() -> dict[str, Array]:
        return _evaluated(model, values, resume_from=folder, **where)

    # A folder or a cluster is asked for its side effects, so neither is skipped.
    is_plain = not (resume_from or where.get("scheduler"))
    key = key_for(model, "sample", list(spreads), values)
    return Sample(points, values, recalled(key, run) if is_plain else run())


def _evaluated(model: Model, values: Array, **where: Any) -> dict[str, Array]:
    parameters, small = model.parameters, quick(model, RUNS_PER_SAMPLE)
    if model.cycle.unit_mortality and not (
        parameters.stocking or parameters.first_year.ordinary_survival
    ):
        small = small.with_values(SOLVED_AFRESH)
    keys = list(distributions(parameters))
    sets = [_sampled_model(small, dict(zip(keys, row, strict=True))) for row in values]
    task = _answers_if_halted if not parameters.stocking and dies_out(model) else _answers
    own = task(model) | outcomes(model)  # the second raises, if the file itself has no answer
    reference, *found = evaluate(task, [small, *filter(None, sets)], **where)
    if "critical" in own:
        ranks = midpoints(small.parameters.simulation.replicates)
        own["critical"] = np.quantile(own["critical"], ranks)
    answers = {}
    for name, value in own.items():
        missing = np.full(np.shape(value), np.nan)
        answers[name] = np.full((len(sets), *missing.shape), np.nan)
        answers[name][[each is not None for each in sets]] = [e.get(name, missing) for e in found]
        if name in SIMULATED:
            measured = reference.get(name, missing)
            answers[name] *= value / np.where(measured == 0, np.nan, measured)
    return answers
