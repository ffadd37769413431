"""Whether the life history of the model is the one that was fitted to a survey."""

from dataclasses import dataclass
from enum import auto

import numpy as np

from fishrpa.assessment.populations import Populations
from fishrpa.assessment.verdicts import Verdict
from fishrpa.fitting.result import Fit
from fishrpa.parameters import Parameters, entries
from fishrpa.parameters.reference import replaced_by

ROUNDING = 0.005  # the most that is lost when a value is copied to three digits


class UseVerdict(Verdict):
    ALL = auto()
    SOME = auto()
    NONE = auto()


@dataclass(frozen=True)
class Use:
    """How many of a fit's values the model has, and the populations that have that many."""

    verdict: UseVerdict
    populations: Populations


def use_of(fit: Fit, populations: Populations) -> Use:
    groups = populations.grouped(lambda each: _verdict(fit, each.parameters))
    return next(Use(verdict, groups[verdict]) for verdict in UseVerdict if verdict in groups)


def _verdict(fit: Fit, parameters: Parameters) -> UseVerdict:
    """A value counts wherever it is in force: for all fish, for a morph or as an alternative."""
    in_force = [each for each in entries(parameters) if not replaced_by(parameters, each.key)]

    def has(key: str, fitted: list[float]) -> bool:
        section, name = key.split(".")
        return any(
            _is_copy(np.ravel(each.value), fitted)
            for each in in_force
            if section in each.key.split(".") and each.key.endswith(f".{name}")
            if not each.is_default
        )

    found = [has(key, fitted) for key, fitted in fit.values.items()]
    if not any(found):
        return UseVerdict.NONE
    return UseVerdict.ALL if all(found) else UseVerdict.SOME


def _is_copy(given: np.ndarray, fitted: list[float]) -> bool:
    if len(given) != len(fitted):
        return False
    to_two_digits = [float(f"{each:.2g}") for each in fitted]
    return np.allclose(given, fitted, ROUNDING, 0) or given.tolist() == to_two_digits
