"""A species' verdicts as one table, which a book keeps so that a later one can be held to it."""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from fishrpa.analysis.abundance.status_criteria import status_screen
from fishrpa.analysis.outlook.extinction_risk import extinction_risk
from fishrpa.analysis.scenarios import variants
from fishrpa.assessment.datasets import set_by
from fishrpa.assessment.record import assess
from fishrpa.assessment.verdicts import RiskVerdict
from fishrpa.errors import UnattainableError
from fishrpa.model import Model

Rows = Iterator[tuple[str, str, float]]  # question, verdict, and any number that decides it


def verdict_table(model: Model) -> pd.DataFrame:
    """`scenario, question, verdict, value`, with the scenarios named as in `summary`.

    A headline scenario has only the verdicts on the target and on harm. A question that has no
    answer has no row.
    """
    cases = variants(model)
    populations = model.parameters.populations or list(cases)[:1]
    rows = []
    for name, case in cases.items():
        for questions in _questions(case, name in populations):
            with suppress(UnattainableError):
                rows += [(name, key, str(word), value) for key, word, value in questions(case)]
    return pd.DataFrame(rows, columns=["scenario", "question", "verdict", "value"])


def state(model: Model) -> str:
    """Whether the target must suppose that a decline is halted, and how grave that decline is."""
    target = assess(model).target
    if not target.decline_halted:
        return "holds"
    return "dies_out" if target.dies_out else "declining"


def standing(model: Model) -> str:
    """The best estimate of abundance against the number of the target."""
    record = assess(model)
    if record.abundance.verdict == "unknown":
        return "unknown"
    return "above" if record.status.has_number else "below"


def predictive(model: Model) -> str:
    """How the size that allows for the ranges stands beside that at the best estimates."""
    target = assess(model).target
    if np.isnan(target.over_ranges):
        return "not_sampled"
    return "larger" if target.reason == "ranges" else "smaller"


def _questions(model: Model, is_population: bool) -> list[Callable[[Model], Rows]]:
    if model.parameters.stocking:
        return [_stocking, _levers, _screen] if is_population else [_stocking]
    return [_target, _harm, _odds, _screen] if is_population else [_target, _harm]


def _target(model: Model) -> Rows:
    record = assess(model)
    at_best = record.outlook.verdict
    if at_best == "above" and extinction_risk(model).at_best_estimates[0] <= (
        model.parameters.viability.risk
    ):
        at_best = RiskVerdict.WITHIN
    yield "trend", record.trend.verdict, np.nan
    yield "recovery_target", record.status.verdict, np.nan
    yield "risk", record.outlook.verdict, np.nan
    yield "state_at_best_estimates", state(model), np.nan
    yield "abundance_at_best_estimates", standing(model), np.nan
    yield "risk_at_best_estimates", at_best, np.nan
    yield "habitat_at_best_estimates", record.habitat.verdict, np.nan


def _harm(model: Model) -> Rows:
    record = assess(model)
    yield "scope_for_harm", record.scope.verdict, np.nan
    yield "scope_set_by", set_by(record.scope), np.nan
    if record.activities:
        yield "activities", record.activities.together.verdict, np.nan


def _odds(model: Model) -> Rows:
    record = assess(model)
    yield "recovery", record.recovery.verdict, np.nan
    yield "above_target", record.status.odds.verdict, record.status.odds.probability
    yield "enough_habitat", record.habitat.odds.verdict, record.habitat.odds.probability
    if not np.isnan(record.target.over_ranges):
        yield "predictive_mvp", predictive(model), record.target.over_ranges


def _screen(model: Model) -> Rows:
    for (criterion, category), row in status_screen(model).to_dataframe().iterrows():
        if not np.isnan(row.probability):
            yield f"criterion_{criterion}_{category}", row.verdict, row.probability


def establishes(model: Model) -> bool:
    """Whether stocking leaves a wild population that sustains itself, in the median simulation."""
    stocking = assess(model).stocking
    return stocking is not None and stocking.verdict == "self_sustaining"


def _stocking(model: Model) -> Rows:
    yield "median_run_establishes", "yes" if establishes(model) else "no", np.nan


def _levers(model: Model) -> Rows:
    if stocking := assess(model).stocking:
        yield "options_that_establish", stocking.options.verdict, np.nan
