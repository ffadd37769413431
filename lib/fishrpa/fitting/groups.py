"""Tests whether any column divides a fit's rows into groups that should not have been pooled."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from fishrpa.surveys.account import where_hint
from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column

MATTERS = 1.2  # the ratio of two groups' fitted values
FALSE_ALARMS = 0.01  # the chance of one, over all columns and pairs of groups
MOST_GROUPS = 60
_MANY_GROUPS = 10
_PRESENCE = 0.8  # the least overlap of a group with the empty tows, if it only marks them
_OUTCOMES = (
    "age",
    "length",
    "weight",
    "eggs",
    "maturity",
    "immature",
    "count",
    "recruits",
    "catch",
    "density",
)


@dataclass(frozen=True)
class Levels:
    """A fitted value for each group. Those with nothing to be `shown` are logarithms of ratios."""

    values: np.ndarray
    covariance: np.ndarray
    freedom: float
    shown: np.ndarray | None = None


# Takes a matrix of row × group, true where the row is in the group.
Comparison = Callable[[np.ndarray], Levels | None]


def offsets(log_residuals: np.ndarray, gradients: np.ndarray) -> Comparison:
    """An analysis of covariance: each group has its own height on a curve of one shape.

    `gradients` is row × parameter, for those of the log curve's parameters that set its shape.
    """

    def compare(members: np.ndarray) -> Levels | None:
        inside = members.any(axis=1)
        design = np.column_stack([members, gradients / np.abs(gradients).max(axis=0)])[inside]
        solution, squares, rank, _ = np.linalg.lstsq(design, log_residuals[inside], rcond=1e-9)
        if rank < design.shape[1] or (freedom := len(design) - rank) < 1:
            return None
        count, covariance = members.shape[1], np.linalg.inv(design.T @ design) * squares / freedom
        return Levels(solution[:count], covariance[:count, :count], freedom)

    return compare


def warn_of_groups(survey: Survey, response: pd.Series, compare: Comparison, what: str) -> None:
    """Warn of each column whose groups differ in `what`, beyond chance and by enough to matter."""
    groupings = [
        (column, members)
        for column in survey.unused()
        if (members := _members(survey, column, response)).shape[1] > 1
    ]
    for column, members in groupings:
        levels = compare(members.to_numpy())
        if levels is None or not (pair := _widest_gap(levels, len(groupings))):
            continue
        low, high = (survey.spellings(column)[members.columns[index]] for index in pair)
        has_failed = not response[members.iloc[:, pair[0]]].any()  # as tows that tore the net
        if levels.shown is None:
            ratio = np.exp(np.diff(levels.values[list(pair)]).item())
            gap = f"{what} is {ratio:.3g} times as high for '{high}' as for '{low}'"
        else:
            least, most = levels.shown[list(pair)]
            gap = f"{what} is {least:.3g} for '{low}' and {most:.3g} for '{high}'"
        survey.remark(
            f"Warning: the groups in column '{column.name}' differ, but were pooled: {gap}. "
            + where_hint(column, high if has_failed else low),
            Concern.GROUPS,
        )


def _members(survey: Survey, column: Column, response: pd.Series) -> pd.DataFrame:
    """Row × group, for the groups large enough to sway the fit."""
    # Several species are warned of whether or not they differ.
    if column.meaning.role in (*_OUTCOMES, "species") or len(set(column.cells)) > 5 * MOST_GROUPS:
        return pd.DataFrame()
    labels = survey.labels(column, response.index)
    sizes = labels[labels != ""].value_counts().sort_index()
    if not 1 < len(sizes) <= MOST_GROUPS:
        return pd.DataFrame()
    names = sizes.index[sizes >= max(3, len(labels) * min(0.05, 0.5 / len(sizes)))]
    spans = response.groupby(labels).agg(["min", "max"]).loc[names].sort_values("min").to_numpy()
    if len(names) > 3 and (spans[1:, 0] >= spans[:-1, 1]).all():
        return pd.DataFrame()  # classes of the response itself
    if _marks_presence(labels, response):
        return pd.DataFrame()
    return pd.DataFrame({name: labels == name for name in names})


def _marks_presence(labels: pd.Series, response: pd.Series) -> bool:
    """One group is the empty tows, give or take a few whose weight was rounded to nothing."""
    is_empty = response == 0
    if not is_empty.any():
        return False
    is_member = labels == labels[is_empty].mode().iloc[0]
    return bool((is_member & is_empty).sum() >= _PRESENCE * (is_member | is_empty).sum())


def _widest_gap(levels: Levels, columns_tested: int) -> tuple[int, int] | None:
    """Of the pairs that differ, the lower and the higher group of the one that differs most."""
    values, variances = levels.values, np.diag(levels.covariance)
    gaps = values - values[:, None]
    errors = np.sqrt(np.maximum(variances + variances[:, None] - 2 * levels.covariance, 0))
    count = np.isfinite(values).sum()
    if count > _MANY_GROUPS:  # the very best and worst of many years always differ
        least, most = np.nanquantile(values, [0.1, 0.9])
        gaps = np.where((values <= most) & (values[:, None] >= least), gaps, 0)
    tests = max(columns_tested * count * (count - 1) / 2, 1)
    is_real = gaps > errors * stats.t.isf(FALSE_ALARMS / tests / 2, levels.freedom)
    if levels.shown is None:
        matters = gaps >= np.log(MATTERS)
    else:
        matters = levels.shown >= MATTERS * levels.shown[:, None]
    gaps = np.where(is_real & matters, gaps, 0)
    low, high = np.unravel_index(gaps.argmax(), gaps.shape)
    return (int(low), int(high)) if gaps.any() else None
