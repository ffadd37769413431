"""A species' verdicts as one table, which a book keeps so that a later one can be held to it."""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from fishrpa.analysis import conclusions, odds
from fishrpa.analysis.criteria import status_screen
from fishrpa.analysis.headlines import variants
from fishrpa.analysis.scope import scope_for_harm
from fishrpa.errors import UnattainableError
from fishrpa.model import Model

Rows = Iterator[tuple[str, str, float]]  # question, verdict, and any number that decides it


def verdict_table(model: Model) -> pd.DataFrame:
    """`scenario, question, verdict, value`, with the scenarios named as in `summary`.

    A headline scenario has only the verdicts that need no sample of parameters. A question that
    has no answer has no row.
    """
    cases = variants(model)
    populations = model.parameters.populations or list(cases)[:1]
    rows = []
    for name, case in cases.items():
        for questions in _questions(case, name in populations):
            with suppress(UnattainableError):
                rows += [(name, *row) for row in questions(case)]
    return pd.DataFrame(rows, columns=["scenario", "question", "verdict", "value"])


def _questions(model: Model, is_population: bool) -> list[Callable[[Model], Rows]]:
    if model.parameters.stocking:
        return [_stocking, _levers, _screen] if is_population else [_stocking]
    return [_target, _harm, _odds, _screen] if is_population else [_target, _harm]


def _target(model: Model) -> Rows:
    yield "state_at_best_estimates", conclusions.state(model), np.nan
    yield "abundance_at_best_estimates", conclusions.standing(model), np.nan
    yield "risk_at_best_estimates", conclusions.risk(model), np.nan
    yield "habitat_at_best_estimates", conclusions.habitat(model), np.nan


def _harm(model: Model) -> Rows:
    scope = scope_for_harm(model)
    yield "scope_for_harm", scope.verdict.item(), np.nan
    yield "scope_set_by", scope.set_by.item(), np.nan


def _odds(model: Model) -> Rows:
    found = odds.verdicts(model, workers=1)  # chapters already share the cores
    yield from zip(
        found.question.values, found.verdict.values, found.probability.values, strict=True
    )
    if odds.is_sampled(model):
        target = float(odds.predictive_mvp(model, workers=1).adults)
        yield "predictive_mvp", conclusions.predictive(model), target


def _screen(model: Model) -> Rows:
    for (criterion, category), row in status_screen(model).to_dataframe().iterrows():
        if not np.isnan(row.probability):
            yield f"criterion_{criterion}_{category}", row.verdict, row.probability


def _stocking(model: Model) -> Rows:
    yield "median_run_establishes", "yes" if conclusions.establishes(model) else "no", np.nan


def _levers(model: Model) -> Rows:
    yield "options_that_establish", conclusions.lasting_levers(model)[0], np.nan
