"""Chooses the column for a role, by its name and its values together.

A name only proposes a column. Values that cannot be of that role rule it out. Where the name and
the values would suit a row number, a code or a sample size too, no other column may be as likely.
"""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys import names
from fishrpa.surveys.cells import UNCOMPUTED
from fishrpa.surveys.numerals import numbers_or_nan
from fishrpa.surveys.options import NO_COLUMN, Options, column_hint
from fishrpa.surveys.table import Column, Table, quoted

_IN_WORDS = ("sex", "maturity", "immature", "species", "id", "year", "age", "latitude", "longitude")
_VARYING = ("abundance", "stock", "recruits", "length", "weight", "eggs", "density", "catch")
_UNDER_ANY_NAME = ("abundance", "count", "stock", "recruits")  # such as that of a river or a gear
_LARGEST_SAMPLE = 1000  # under the name "count"
_LARGEST_CODE = 100  # of those that need not repeat
_LEAST_CORRELATION = 0.3  # of size with age or weight
_CLOSE_CORRELATION = 0.8  # of an estimate with one of its limits
_ZONE = re.compile(r"\d\d?[A-Z]+[a-z]?")  # such as 4X and 3Ps
_STARTS_AS_A_NUMBER = re.compile(r"[-+<>~'−]?\s?[.,]?\d")


@dataclass(frozen=True)
class Values:
    """What a column's numbers could be. `every` has a number or NaN for each row of the table."""

    every: pd.Series
    wanted: np.ndarray

    @cached_property
    def known(self) -> pd.Series:
        return self.every[self.wanted].dropna()

    @property
    def are_whole(self) -> bool:
        return bool(len(self.known)) and not (self.known % 1).any()

    @property
    def are_constant(self) -> bool:
        return len(self.known) > 2 and self.known.nunique() == 1

    @property
    def are_a_flag(self) -> bool:
        return len(self.known) > 2 and set(self.known.unique()) == {0, 1}

    @property
    def are_mostly_one(self) -> bool:
        """As where each row is a fish, and a few that were alike share a row."""
        return bool(self.known.min() > 0 and (self.known == 1).mean() >= 0.75)

    @property
    def number_the_rows(self) -> bool:
        """They count up by one, or did before the rows were sorted."""
        for numbers in (self.every.dropna(), self.known):
            if len(numbers) > 3 and np.mean(np.diff(numbers) == 1) >= 0.8:
                return True
            is_a_run = numbers.is_unique and numbers.max() - numbers.min() == len(numbers) - 1
            if len(numbers) > 7 and is_a_run and self.are_whole:
                return True
        return False

    @property
    def are_groups(self) -> bool:
        """A few values, each on several rows."""
        return self.are_whole and bool(self.known.value_counts().min() >= 3)

    @property
    def could_be_codes(self) -> bool:
        known = self.known
        are_few = known.nunique() <= len(known) / 2 or known.max() - known.min() < 2 * len(known)
        return self.are_whole and bool(are_few or known.max() <= _LARGEST_CODE)


class Chooser:
    """The columns of a table, as candidates for the roles of a fit to its `wanted` rows."""

    def __init__(self, table: Table, options: Options, wanted: np.ndarray) -> None:
        self.table, self.options, self._wanted = table, options, wanted
        self._values: dict[int, Values] = {}
        self._candidates: dict[str, list[Column]] = {}

    def values(self, column: Column) -> Values:
        if id(column) not in self._values:
            numbers = numbers_or_nan(self.table, column, self.options)
            self._values[id(column)] = Values(pd.Series(numbers, self.table.rows), self._wanted)
        return self._values[id(column)]

    def candidates(self, role: str) -> list[Column]:
        """The columns whose names and values suit this role, the best first."""
        if role not in self._candidates:
            named = self.table.candidates(role, self.options)
            is_given = role in self.options.columns
            self._candidates[role] = [c for c in named if is_given or not self.misfit(role, c)]
        return self._candidates[role]

    def choose(self, role: str) -> Column:
        """The one column for this role. It has a `misfit` only if nothing else could be meant."""
        found = self.candidates(role)
        if not found:
            return self._without_a_candidate(role)
        best, *others = found
        if role in self.options.columns:
            return best
        if rivals := [each for each in others if not _outranks(best, each)]:
            self.table.named(best.name)  # two of one name cannot be told apart
        elif self.is_bookkeeping(role, best):
            rivals = [each for each in self._rivals(role, best) if not self._restates(each, best)]
        if rivals:
            raise self._question(role, [best, *rivals])
        return best

    def misfit(self, role: str, column: Column) -> str | None:
        """Why the column cannot play this role, if its values show that."""
        if role in _IN_WORDS:
            return None
        if not self._has_numbers(column):
            return "holds no numbers"
        if column.meaning.unit:
            return None
        if column.meaning.name in names.CODES and any(
            _ZONE.fullmatch(str(c)) for c in set(column.cells)
        ):
            return "holds codes"
        values, is_vague = self.values(column), column.meaning.name in names.VAGUE
        if (is_vague or role in _UNDER_ANY_NAME) and values.number_the_rows:
            return "seems to number the rows"
        if role in _VARYING and values.are_a_flag:
            return "holds only 0 and 1"
        if role in _VARYING and values.are_constant:
            return "has one value throughout"
        if is_vague and role in ("length", "weight") and not self._is_a_size(role, column):
            return "does not rise with the fish's other measures"
        return None

    def is_bookkeeping(self, role: str, column: Column) -> bool:
        """Whether it could as well be a flag, a code or a sample size."""
        name = column.meaning.name
        if (
            role in _IN_WORDS
            or column.meaning.unit
            or not (values := self.values(column)).are_whole
        ):
            return False
        if role == "count" and values.are_mostly_one:
            return False
        if name in names.SAMPLE_SIZES:
            return name not in ("count", "counts") or bool(values.known.max() <= _LARGEST_SAMPLE)
        return name in names.CODES or (role == "count" and values.are_a_flag)

    def unexplained(self, role: str, beside: Column | None = None) -> list[Column]:
        """The columns that could play this role, though their names do not say so."""
        return [
            column
            for column in self._numeric()
            if column.meaning.role is None
            and not names.is_accessory(column.name, beside.name if beside else "")
            and not (beside and self._is_limit(column, beside))
            and not self.misfit(role, column)
        ]

    def _rivals(self, role: str, best: Column) -> list[Column]:
        named, ours = self.candidates(role)[1:], self.values(best)
        if best.meaning.name in names.CODES and not ours.could_be_codes:
            # A population is larger than any sample of it, though not always than its recruits.
            named = [
                each
                for each in named
                if self.values(each).known.median() > ours.known.median()
                and each.meaning.name not in names.RECRUITS
            ]
        others = self.unexplained(role, best) if role in _UNDER_ANY_NAME else []
        if role == "count":  # a tally's nets or lakes may be numbered
            others = [each for each in others if not self.values(each).are_groups]
        # If the column that was meant is empty, what remains may only be its sample size.
        meant = [
            each
            for each in self.table.free(self.options)
            if each.meaning.role == role and each.meaning.name not in names.VAGUE
            if not self._has_numbers(each)
        ]
        return named + others + meant

    def _without_a_candidate(self, role: str) -> Column:
        named = self.table.candidates(role, self.options)
        others = [c for c in self._numeric() if c not in named and not c.meaning.role]
        varied = [each for each in others if not self.values(each).are_constant]
        if named and not varied and self._has_numbers(named[0]):
            return named[0]
        is_alone = role == "abundance" and len(varied) == 1 and not named
        if is_alone and not (len(self.table.columns) > 2 and names.is_accessory(varied[0].name)):
            return varied[0]
        likely = self.unexplained(role)
        if named:
            cause = f"Column '{named[0].name}' of {self.table.name} {self.misfit(role, named[0])}"
            cause += f", so it is not taken as {role}."
        elif role in _UNDER_ANY_NAME and len(varied) > 1:
            raise self._question(role, likely + [each for each in varied if each not in likely])
        else:
            cause = f"No column of {self.table.name} is recognised as {role}."
        example = likely[0].name if likely and role in _UNDER_ANY_NAME else "NAME"
        raise InputError(
            f"{cause} {self.table.contents()} Name the right one with {column_hint(role, example)}."
        )

    def _question(self, role: str, columns: list[Column]) -> InputError:
        first, *others = (each.name for each in columns)
        which = f"both '{first}' and '{others[0]}'"
        if len(others) > 1 or not columns[0].meaning.role:
            which = f"any of {quoted([first, *others])}"
        # A hint is often followed as it stands, so it names the column that is least in doubt.
        example = min(columns, key=lambda each: self.is_bookkeeping(role, each)).name
        fix = f"Choose one, as with {column_hint(role, example)}."
        if role == "count":
            fix += f" If each row is one fish, add {column_hint(role, NO_COLUMN)}."
        return InputError(f"In {self.table.name}, {which} could be {role}. {fix}")

    def _numeric(self) -> list[Column]:
        return [each for each in self.table.free(self.options) if self._has_numbers(each)]

    def _has_numbers(self, column: Column) -> bool:
        """Even one that cannot be read, since reading will name its row."""
        cells = (cell for cell, wanted in zip(column.cells, self._wanted, strict=True) if wanted)
        return any(
            not column.lacks(cell) and (isinstance(cell, float) or _starts_as_a_number(cell))
            for cell in cells
        )

    def _is_a_size(self, role: str, column: Column) -> bool:
        ranks = self.values(column).known.rank()
        witnesses = [
            self.values(each).known.rank()
            for other in {"age", "length", "weight", "eggs"} - {role}
            for each in self.table.candidates(other, self.options)[:1]
        ]
        found = [_correlation(ranks, each) for each in witnesses]
        return all(np.isnan(found)) or bool(np.nanmax(found) > _LEAST_CORRELATION)

    def _is_limit(self, column: Column, of: Column) -> bool:
        follows = _correlation(self.values(column).known, self.values(of).known)
        return names.is_limit(column.name, of.name) and follows > _CLOSE_CORRELATION

    def _restates(self, rival: Column, best: Column) -> bool:
        """Whether the two are in proportion, as a count and its share of the total are."""
        ours, theirs = (self.values(each).known for each in (best, rival))
        if not (len(theirs) and ours.sum() and theirs.sum()):
            return False
        gaps = (ours / ours.sum()).sub(theirs / theirs.sum(), fill_value=0)
        return bool(gaps.abs().sum() < 0.02)


def _outranks(best: Column, other: Column) -> bool:
    """Of "depth" and "mean depth", the exact name wins."""
    ours, theirs = best.meaning, other.meaning
    is_plainer = ours.name == theirs.name and ours.is_exact and not theirs.is_exact
    return ours.rank < theirs.rank or (is_plainer and ours.name not in names.VAGUE)


def _starts_as_a_number(cell: str) -> bool:
    return cell == UNCOMPUTED or bool(_STARTS_AS_A_NUMBER.match(cell))


def _correlation(first: pd.Series, second: pd.Series) -> float:
    both = pd.concat([first, second], axis=1).dropna()
    return float(both.corr().iloc[0, 1]) if len(both) > 3 else np.nan
