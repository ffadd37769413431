"""The uncertain values of a parameter file, and how they move together."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishrpa.parameters.document import is_within
from fishrpa.parameters.notes import Uncertainty
from fishrpa.parameters.problems import Problem
from fishrpa.parameters.reference import cells, entries, replaced_by
from fishrpa.parameters.schema import Parameters

VARIANTS = ("scenarios.", "populations.")  # their values are in force only once one is chosen


def distributions(parameters: Parameters) -> dict[str, Uncertainty]:
    """The distribution of each value that carries one, by key."""
    if not any(note.distribution for note in parameters.notes.values()):
        return {}
    noted = {e.key: e.note.distribution for e in (*cells(parameters), *entries(parameters))}
    idle = (*VARIANTS, *_absent_morphs(parameters))
    return {
        key: each
        for key, each in noted.items()
        if each and not key.startswith(idle) and not replaced_by(parameters, key)
    }


def _absent_morphs(parameters: Parameters) -> list[str]:
    """The prefix of each morph that no recruit follows, unless its survey sets the density."""
    rest = 1 - sum(morph.share or 0 for morph in parameters.morphs.values())
    return [
        f"morphs.{name}."
        for name, morph in parameters.morphs.items()
        if morph.share is None and rest <= 0 and name != parameters.habitat.surveyed_morph
        if not any(key.endswith(".share") and n.distribution for key, n in parameters.notes.items())
    ]


def tied_changes(parameters: Parameters, values: Mapping[str, Any]) -> dict[str, Any]:
    """Sampled values, with what must follow them: a mean keeps its CV, and a λ is solved for."""
    changes = dict(values)
    if "calibration.growth_rate" in values and parameters.mortality.at_unit_length:
        changes["mortality.at_unit_length"] = None
    for name, stage in parameters.first_year.stages.items():
        mean = values.get(f"first_year.stages.{name}.mean")
        if mean and stage.variance:
            variance = stage.variance * (mean / stage.mean) ** 2
            changes.setdefault(f"first_year.stages.{name}.variance", variance)
    return changes


def _stated_correlations(parameters: Parameters) -> Iterator[tuple[str, str, float]]:
    """Each key, its partner's full key and their correlation. A bare name is the key's sibling."""
    for key, note in parameters.notes.items():
        for name, correlation in note.correlated_with.items():
            sibling = f"{key.rpartition('.')[0]}.{name}"
            is_sibling = "." not in name and sibling in parameters._document.lines
            if not key.startswith(VARIANTS):
                yield key, sibling if is_sibling else name, correlation


def correlation_matrix(parameters: Parameters) -> NDArray[np.float64]:
    """Correlations between the normal scores of the `distributions`, in their order."""
    keys = list(distributions(parameters))
    matrix = np.eye(len(keys))
    for key, partner, correlation in _stated_correlations(parameters):
        if key in keys and partner in keys:
            first, second = keys.index(key), keys.index(partner)
            matrix[first, second] = matrix[second, first] = correlation
    return matrix


def correlation_problems(parameters: Parameters) -> list[Problem]:
    stated = list(_stated_correlations(parameters))
    if not stated:
        return []
    uncertain = [key for key, note in parameters.notes.items() if note.distribution]
    uncertain, problems = [key for key in uncertain if not key.startswith(VARIANTS)], []
    seen: dict[frozenset[str], float] = {}
    for key, partner, correlation in stated:
        if any(is_within(partner, name) for name in parameters.overrides):
            continue  # an override has fixed that value
        if partner == key or partner not in uncertain:
            others = ", ".join(name for name in uncertain if name != key) or "none"
            fault = f"names {partner}, not another value with a range; those are: {others}"
        elif seen.setdefault(frozenset((key, partner)), correlation) != correlation:
            fault = f"differs from the correlation given on {partner}; keep one"
        else:
            continue
        problems.append(Problem(f"{key}.correlated_with", fault))
    if not problems and np.linalg.eigvalsh(correlation_matrix(parameters)).min() <= 1e-12:
        fault = "no values can have all these correlations at once; check their signs and digits"
        problems.append(Problem(f"{stated[0][0]}.correlated_with", fault))
    return problems
