"""Whether a survey's aged fish stand for the rest."""

import numpy as np
import pandas as pd
from scipy import stats

from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.options import missing_hint
from fishrpa.surveys.survey import Survey

_MOST_COMPARED = 1e6  # fish
_NOTABLE_DISTANCE = 0.1  # the share of fish that would have to change length class


def warn_of_a_subsample(
    survey: Survey, aged: pd.DataFrame, offered: np.ndarray, sequel: str
) -> None:
    """Crews age a few fish of each length, which overstates the old and the fast-growing."""
    found = survey.candidates("length")[:1]
    if not found:
        return
    if survey.options.sex:
        codes = survey.codes(survey.column("sex"))
        offered = offered & np.isin(codes, np.unique(codes[survey.kept]))
    lengths = survey.peek(found[0])[offered]
    lengths = lengths[lengths > 0]
    if "count" in survey.used:
        counts = survey.peek(survey.used["count"])[lengths.index].fillna(0).clip(lower=0)
        lengths = lengths.repeat(np.ceil(counts / max(counts.sum() / _MOST_COMPARED, 1)))
    is_aged = lengths.index.isin(aged.index)
    if not is_aged.any() or is_aged.mean() > 0.95:
        return
    count = np.clip(min(is_aged.sum(), np.sum(~is_aged)) // 10, 2, 10)
    classes = np.searchsorted(lengths.quantile(np.arange(1, count) / count), lengths)
    table = stats.contingency.crosstab(is_aged, classes).count
    distance = np.abs(np.diff(table / table.sum(axis=1, keepdims=True), axis=0)).sum() / 2
    if stats.chi2_contingency(table).pvalue < 0.01 and distance > _NOTABLE_DISTANCE:
        survey.remark(
            f"Warning: the {is_aged.sum():,} aged fish differ in length from the "
            f"{np.sum(~is_aged):,} others (medians {lengths[is_aged].median():g} and "
            f"{lengths[~is_aged].median():g}){sequel}.",
            Concern.SUBSAMPLE,
        )


def warn_of_zero_as_unaged(survey: Survey, ages: pd.Series) -> None:
    """Fish of age 0 that are as long as those of 2 and over were never aged."""
    for column in survey.candidates("length")[:1]:
        lengths = survey.peek(column)[ages.index]
        too_long = lengths[ages == 0] > lengths[ages >= 2].median()
        if too_long.sum() >= 3 and too_long.mean() > 0.05:
            survey.remark(
                f"Warning: {too_long.sum():,} fish of age 0 are longer than most older fish. If 0 "
                f"means not aged, add {missing_hint(survey.column('age').name, '0')}.",
                Concern.MISSING_VALUES,
            )
