"""The greatest yearly harm that passes both the depletion test and the test of risk."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fishrpa.analysis.harm.activities import Harm
from fishrpa.analysis.harm.depletion import Form, depletion_limit
from fishrpa.analysis.outlook.extinction_risk import Trial, averaged_risks, best_risks, risk_test
from fishrpa.analysis.results import cached
from fishrpa.model import Model
from fishrpa.model.life_history import Array

STEP = 1.08  # between the levels tried, which is finer than their simulation error
LEAST = {"share": 1e-4, "adults": 1.0}
# Levels in one run. Over the ranges a run costs much more than a level does.
TRIED_AT_BEST, TRIED_OVER_RANGES = 2, 7


class Limit(NamedTuple):
    level: float
    by_depletion: float  # what the depletion test alone would allow


def rounded_down(value: float) -> float:
    """To two significant digits, and to whole fish."""
    unit = 10 ** max(math.floor(math.log10(max(value, 1))) - 1, 0)
    return float(value // unit * unit)


def harm_cases(model: Model) -> list[Model]:
    """The population, and any `harm.scenario` of it. Harm must pass in each."""
    scenario = model.parameters.harm.scenario
    return [model, model.scenario(scenario)] if scenario else [model]


@cached
def greatest_harm(model: Model, form: Form) -> Limit:
    """A share of each age from 1 up, or a number of adults, for a population that passes unharmed.

    The levels below the depletion limit are the same for every fish, so that a worse input cannot
    land on a higher one by chance.
    """
    most = min(depletion_limit(case, form) for case in harm_cases(model))
    steps = math.ceil(math.log(max(most / LEAST[form], 1), STEP))
    levels = [*(LEAST[form] * STEP**step for step in range(steps)), most]
    if form == "adults":
        most, levels = rounded_down(most), [rounded_down(level) for level in levels]
    levels = sorted(set(levels) - {0})
    for risks, width in ((best_risks, TRIED_AT_BEST), (averaged_risks, TRIED_OVER_RANGES)):
        for case in harm_cases(model):
            levels = _passing(levels, partial(_fails, case, form, risks), width)
    return Limit(max(levels, default=0.0), most)


def _fails(
    model: Model, form: Form, risks: Callable[[Model, list[Trial]], Array], levels: Sequence[float]
) -> np.ndarray:
    trials = [risk_test(Harm(**{form: level})) for level in levels]  # type: ignore[arg-type]
    return risks(model, trials) > model.parameters.viability.risk


def _passing(
    levels: list[float], fails: Callable[[list[float]], np.ndarray], width: int
) -> list[float]:
    """The rising levels, up to the first that fails. The highest is tried first, and alone."""
    passed, failed = -1, len(levels)
    tried = list(range(len(levels)))[-1:]
    while tried:
        failures = fails([levels[index] for index in tried])
        failed = min(np.array(tried)[failures].tolist(), default=failed)
        passed = max((index for index in tried if index < failed), default=passed)
        between = np.linspace(passed, failed, width + 2).round().astype(int).tolist()
        tried = sorted(set(between) - {passed, failed})
    return levels[:failed]
