"""A sample of parameter sets, and what each of them answers."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.harm.sensitivity import response_limit
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import key_for, recalled
from fishrpa.analysis.stocking.outcomes import reintroduction
from fishrpa.analysis.target.critical_sizes import LARGEST_TARGET, fewest_replicates, viable_size
from fishrpa.analysis.target.habitat import area_if_known
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.uncertainty.parallel import evaluate
from fishrpa.analysis.uncertainty.ranges import (
    has_ranges,
    sampled_model,
    sampled_values,
    solved_afresh,
)
from fishrpa.cache import cache_folder
from fishrpa.errors import FishrpaError, UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_history import Array
from fishrpa.parameters.ranges import distributions

RUNS_PER_SAMPLE = 2000
SIMULATED = ("mvp", "area", "growth_rate")


class Sample(NamedTuple):
    points: Array  # set × parameter: independent, on the unit cube
    values: Array  # set × parameter
    answers: dict[str, Array]  # by set, NaN where a set has none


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


def outcomes(model: Model, adults: float | None = None) -> dict[str, float]:
    """The answers whose uncertainty is reported. One that needs a missing size is NaN.

    `mvp` is the size that has the accepted risk at these values, on the terms of the target. It is
    simulated here unless those `adults` are given.
    """
    if model.parameters.stocking:
        return {"growth_rate": float(reintroduction(model).long_term_growth_rate)}
    adults = adults or viable_size(model_for(model, Question.TARGET))
    if adults > LARGEST_TARGET:
        raise UnattainableError("No population is viable at these values.")
    return {
        "mvp": float(adults),
        "area": area_if_known(model_for(model, Question.TARGET), adults),
        "harm": response_limit(model_for(model, Question.SENSITIVITY), "older"),
    }


def best_outcomes(model: Model) -> dict[str, float]:
    """`outcomes` at the file's own values, from the runs behind its target."""
    if model.parameters.stocking:
        return outcomes(model)
    return outcomes(model, float(recovery_target(model).at_best_estimates))


def _answers(model: Model) -> dict[str, float]:
    try:
        return outcomes(model)
    except FishrpaError:
        return {}


def sample(model: Model, resume_from: str | Path | None = None, **where: Any) -> Sample:
    """Every set is a smaller run on the same draws, scaled by how that run errs at the file's own
    values. So simulation error mostly cancels."""
    if not has_ranges(model):
        raise UnattainableError("No parameter carries a range. Add one, as in range: [0.2, 0.3].")
    points, values = sampled_values(model)
    folder = Path(resume_from) if resume_from else cache_folder()

    def run() -> dict[str, Array]:
        return _evaluated(model, values, resume_from=folder, **where)

    # A folder or a cluster is asked for its side effects, so neither is skipped.
    is_plain = not (resume_from or where.get("scheduler"))
    key = key_for(model, "sample", values)
    return Sample(points, values, recalled(key, run) if is_plain else run())


def _evaluated(model: Model, values: Array, **where: Any) -> dict[str, Array]:
    small = solved_afresh(quick(as_known(model), RUNS_PER_SAMPLE))
    keys = list(distributions(model.parameters))
    sets = [sampled_model(small, dict(zip(keys, row, strict=True))) for row in values]
    own = best_outcomes(model)  # it raises, if the file itself has no answer
    reference, *found = evaluate(_answers, [small, *filter(None, sets)], **where)
    answers = {}
    for name, value in own.items():
        answers[name] = np.full(len(sets), np.nan)
        answers[name][[each is not None for each in sets]] = [e.get(name, np.nan) for e in found]
        if name in SIMULATED:
            answers[name] *= value / (reference.get(name) or np.nan)
    return answers
