"""How many fish a row stands for: one, a count, or a fish that other rows repeat."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.options import NO_COLUMN, column_hint
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import quoted
from fishrpa.surveys.values import Values

_FEWEST_REPEATED = 5
_SHORT_TALLY = 20  # rows, which may be of uneven classes
_MOST_KEYS = 6  # columns tried, in pairs, as the groups of a tally


def take_fish(survey: Survey, *roles: str) -> pd.DataFrame:
    """The rows, for a fit that takes each as one fish."""
    fish = survey.take(*roles)
    for column in survey.candidates("count")[:1]:
        counts = survey.peek(column)[fish.index].dropna()
        if (counts != 1).any() and not _numbers_the_fish(counts):
            survey.remark(
                f"Warning: each row was taken as one fish; column '{column.name}' was not used. If "
                "it counts fish, give each fish its own row.",
                Concern.MISCOUNTED,
            )
    if "age" in roles and not survey.has("count"):
        _warn_of_a_tally(survey, fish)
    _warn_of_repeats(survey, fish)
    return fish


def take_counted(
    survey: Survey, *roles: str, may_be_missing: Sequence[str] = (), whole: bool = False
) -> pd.DataFrame:
    """The rows with a `count`, which is 1 where each is a fish. Rates are not `whole` counts."""
    found = survey.candidates("count")[:1]
    if found and whole and (survey.peek(found[0]) % 1 > 0).any():
        return take_fish(survey, *roles).assign(count=1.0)
    fish = survey.take(*roles, *(["count"] if found else []), may_be_missing=may_be_missing)
    is_repeated = fish.duplicated(list(roles)).any()
    if not found:
        _refuse_a_tally(survey, fish)
        survey.remark("There is no column of counts, so each row was taken as one fish.")
    elif (
        (is_repeated or whole)
        and "count" not in survey.options.columns
        and _numbers_the_fish(fish["count"])
    ):
        survey.forget("count", "seems to number the fish, so each row was taken as one fish")
    else:
        _refuse_counts_of_single_fish(survey, fish, list(roles))
        if is_repeated:
            survey.remark(f"The counts of rows with the same {roles[0]} were added together.")
    if "count" not in survey.used:
        fish = fish.assign(count=1.0)
    if (fish["count"] == 1).all():
        _warn_of_repeats(survey, fish)
    return fish


def _numbers_the_fish(counts: pd.Series) -> bool:
    """Whether a column such as "number" counts up, or holds close numbers that never repeat."""
    counts_up = len(counts) > 1 and np.mean(np.diff(counts) == 1) > 0.5
    is_dense = len(counts) >= 30 and np.ptp(counts.to_numpy()) < 4 * len(counts)
    return bool(counts_up or (is_dense and counts.is_unique))


def _refuse_a_tally(survey: Survey, fish: pd.DataFrame) -> None:
    """A table with one row for each age or length must have its counts in another column."""
    along = fish.columns[0]
    if fish[along].isna().any() or fish[along].nunique() < 3:
        return
    if "maturity" in fish and len(fish) < 1.4 * fish[along].nunique():
        return  # a tally of maturity has a row for each state
    for keys in _keys_of_a_tally(survey, fish, along):
        candidates = [
            column.name
            for column in survey.unused()
            if column.name not in keys
            and column.meaning.role in (None, "count")
            and _could_count(survey.peek(column)[fish.index])
        ]
        if candidates:
            within = f" in each {' and '.join(map(repr, keys))}" if keys else ""
            raise InputError(
                f"{survey.name} has one row for each {along}{within}, so another column must "
                f"count the fish. It may be {quoted(candidates)}. Name it, as with "
                f"{column_hint('count', candidates[0])}."
            )


def _warn_of_a_tally(survey: Survey, fish: pd.DataFrame) -> None:
    """One row for each age and class of length, as a database of aged fish may have."""
    whole = [
        c for c in survey.unused() if not c.meaning.role and survey.chooser.values(c).are_whole
    ]
    possible = [each.name for each in whole if _could_count(survey.peek(each)[fish.index])]
    if len(fish) <= _SHORT_TALLY or not possible:
        return
    for keys in islice(_keys_of_a_tally(survey, fish, "length"), 1):
        if counts := [name for name in possible if name not in keys]:
            survey.remark(
                "Warning: there is one row for each age and length, and each was taken as one "
                f"fish. If {quoted(counts)} counts fish, give each fish its own row.",
                Concern.MISCOUNTED,
            )


def _refuse_counts_of_single_fish(survey: Survey, fish: pd.DataFrame, roles: list[str]) -> None:
    """Beside a row for each fish, a count is likely that of its whole net, or of its age."""
    counts = Values(fish["count"], np.ones(len(fish), bool))
    if "count" in survey.options.columns or counts.are_mostly_one:
        return
    classes = fish[roles].fillna(-1)
    sizes = classes.value_counts()
    if sizes.max() <= 2 * sizes.median() and ("length" not in roles or len(fish) <= _SHORT_TALLY):
        return
    along = "length" if "length" in roles else roles[0]
    if next(_keys_of_a_tally(survey, classes, along), None) is None:
        name = survey.column("count").name
        raise InputError(
            f"The rows of {survey.name} look like single fish, so column '{name}' may not say how "
            f"many fish each stands for. If it does, add {column_hint('count', name)}. If each "
            f"row is one fish, add {column_hint('count', NO_COLUMN)}."
        )


def _keys_of_a_tally(survey: Survey, fish: pd.DataFrame, along: str) -> Iterator[tuple[str, ...]]:
    """Each set of other columns within whose groups there is one row for each age or length."""
    labels = {column.name: survey.labels(column, fish.index) for column in survey.unused()}
    groups = [name for name in labels if 1 < labels[name].nunique() <= len(fish) / 2][:_MOST_KEYS]
    own = [
        fish[role] for role in ("age", "year", "sex", "maturity") if role in fish and role != along
    ]
    sets = [keys for size in range(3) for keys in combinations(groups, size)]
    for keys in [*sets, tuple(groups)] if len(groups) > 2 else sets:
        if _is_a_ladder(fish[along], [*own, *(labels[name] for name in keys)]):
            yield keys


def _is_a_ladder(values: pd.Series, keys: list[pd.Series]) -> bool:
    """Whether each group's values rise by even steps, and none repeats."""
    ordered = values.sort_values()
    steps = (ordered.groupby(keys) if keys else ordered).diff().dropna().round(6)
    return len(steps) >= len(values) / 2 and steps.min() > 0 and (steps == steps.min()).mean() > 0.6


def _could_count(values: pd.Series) -> bool:
    known = values.dropna()
    is_filled = len(known) > len(values) / 2 and known.min() >= 0 and known.nunique() > 1
    return bool(is_filled and not _numbers_the_fish(known))


def _warn_of_repeats(survey: Survey, fish: pd.DataFrame) -> None:
    """A column names the fish if rows that share its value share their measurements too."""
    if "id" in survey.used:
        return
    sizes = [
        survey.peek(column)[fish.index]
        for role in ("length", "weight")
        for column in survey.candidates(role)[:1]
    ]
    witnesses = [size for size in sizes if size.nunique() > 1] or [fish.iloc[:, 0]]
    measured = pd.concat(witnesses, axis=1, ignore_index=True).dropna()
    build = measured.groupby(list(measured)).ngroup()
    for column in survey.unused():
        if column.meaning.role not in (None, "count") or len(set(column.cells)) < _FEWEST_REPEATED:
            continue
        names = survey.labels(column, measured.index)
        by_name = build[names != ""].groupby(names).agg(["size", "nunique", "first"])
        repeated = by_name[by_name["size"] > 1]
        extra = int(by_name["size"].sum()) - len(by_name)
        if len(repeated) < _FEWEST_REPEATED or extra < 0.05 * len(names):
            continue
        agrees = (repeated["nunique"] == 1).mean() >= 0.9
        if agrees and not _restates(
            survey.peek(column), measured[0], by_name["first"], bool(sizes)
        ):
            survey.remark(
                f"Warning: fish seem to repeat: {len(names):,} rows hold {len(by_name):,} values "
                f"of '{column.name}', each with the same measurements throughout. To count each "
                f"fish once, add {column_hint('id', column.name)}.",
                Concern.MISCOUNTED,
            )
            return


def _restates(numbers: pd.Series, measure: pd.Series, builds: pd.Series, is_size: bool) -> bool:
    """Whether a column only gives the measurement again, as a cohort or a length in inches does."""
    if len(builds) > (1 if is_size else 1.5) * builds.nunique():
        return False  # it tells apart fish that measure the same
    distinct = np.unique(numbers.dropna())
    if not is_size or (distinct % 1).any():
        return True
    follows = len(distinct) > 1 and abs(numbers.rank().corr(measure.rank())) > 0.99
    return bool(follows and not _numbers_the_fish(pd.Series(distinct)))
