"""Chooses the column for a role, by its name and its values together.

A name only proposes a column. Values that cannot be of that role rule it out. Where the name and
the values would suit a code or a sample size too, no other column may be as likely.
"""

import re

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys import names
from fishrpa.surveys.cells import UNCOMPUTED
from fishrpa.surveys.numerals import numbers_or_nan
from fishrpa.surveys.options import (
    DENSITIES,
    HECTARES,
    KILOGRAMS,
    NO_COLUMN,
    Options,
    column_hint,
)
from fishrpa.surveys.table import Column, Table, quoted
from fishrpa.surveys.units import MULTIPLES
from fishrpa.surveys.values import Values

LARGEST_TOW = 500  # ha
_IN_WORDS = ("sex", "maturity", "immature", "species", "id", "year", "age", "latitude", "longitude")
_VARYING = ("abundance", "stock", "recruits", "length", "weight", "eggs", "density", "catch")
_UNDER_ANY_NAME = ("abundance", "count", "stock", "recruits")  # such as that of a river or a gear
_UNITS_OF_AMOUNTS = (None, *MULTIPLES, *KILOGRAMS, *DENSITIES, *HECTARES)
_LARGEST_SAMPLE = 1000
_RELATED, _CLOSE, _VERY_CLOSE = 0.3, 0.8, 0.9  # correlations
_ZONE = re.compile(r"\d\d?[A-Z]+[a-z]?")  # such as 4X and 3Ps
_STARTS_AS_A_NUMBER = re.compile(r"[-+<>~'−]?\s?[.,]?\d")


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
        if ties := [each for each in others if not best.meaning.outranks(each.meaning)]:
            self.table.named(best.name)  # two of one name cannot be told apart
            raise self._question(role, [best, *ties], best)
        if self.is_bookkeeping(role, best) and (rivals := self._rivals(role, best)):
            likelier = [each for each in rivals if self._is_likelier(role, each, best)]
            raise self._question(role, [best, *rivals], (likelier or [best])[0])
        return best

    def misfit(self, role: str, column: Column) -> str | None:
        """Why the column cannot play this role, if its values show that."""
        if role in _IN_WORDS:
            return None
        if not self._has_numbers(column):
            return "holds no numbers"
        name, unit = column.meaning.name, column.meaning.unit
        if unit:
            return self._misfit_in_its_unit(role, column, unit)
        if name in names.CODES and any(_ZONE.fullmatch(str(cell)) for cell in set(column.cells)):
            return "holds codes"
        values, is_vague = self.values(column), name in names.VAGUE
        if (is_vague or role in _UNDER_ANY_NAME) and values.number_the_rows:
            return "seems to number the rows"
        if role in _VARYING and values.are_a_flag:
            return "holds only 0 and 1"
        if role in _VARYING and values.are_constant:
            return "has one value throughout"
        if is_vague and role in ("length", "weight") and not self._is_a_size(role, values):
            return "does not rise with the fish's other measures"
        return None

    def is_bookkeeping(self, role: str, column: Column) -> bool:
        """Whether it could as well be a flag, a code or the size of a sample."""
        if role in _IN_WORDS or column.meaning.unit:
            return False
        name, values = column.meaning.name, self.values(column)
        if not values.are_whole or (role == "count" and values.are_mostly_one):
            return False
        if name in names.SAMPLE_SIZES and not values.are_a_flag:
            could_be_zero = name in names.CODES  # which no sample's size is
            is_positive = could_be_zero or values.known.min() > 0
            return bool(is_positive and values.known.max() <= _LARGEST_SAMPLE)
        return name in names.CODES or name in names.CATCHES or values.are_a_flag

    def _misfit_in_its_unit(self, role: str, column: Column, unit: str) -> str | None:
        if role == "count" and unit.partition("/")[0] in KILOGRAMS:
            return "is a weight"
        if role == "swept" and column.meaning.name in names.VAGUE and unit in HECTARES:
            hectares = self.values(column).known.median() * HECTARES[unit]
            return "is too large for one tow" if hectares > LARGEST_TOW else None
        return None

    def _is_a_size(self, role: str, values: Values) -> bool:
        found = [
            values.correlation(self.values(each))
            for other in {"age", "length", "weight", "eggs"} - {role}
            for each in self.table.candidates(other, self.options)[:1]
        ]
        return all(np.isnan(found)) or bool(np.nanmax(found) > _RELATED)

    def alternatives(self, role: str, best: Column) -> list[Column]:
        """The columns that may be the real thing, if `best` is only bookkeeping."""
        if not self.is_bookkeeping(role, best):
            return []
        others = self._unexplained(role, best) if role in _UNDER_ANY_NAME else []
        return [
            each
            for each in self.candidates(role)[1:] + others
            if each is not best and not self._restates(each, best)
        ]

    def follows_the_years(self, column: Column) -> float:
        """How steadily it rises or falls, from 0 to 1. A code or a sample size seldom does."""
        years = [self.values(each) for each in self.candidates("year")[:1]]
        return float(np.nan_to_num(abs(self.values(column).correlation(*years)))) if years else 0

    def _rivals(self, role: str, best: Column) -> list[Column]:
        """Those alternatives that are as likely as `best`."""
        ours, name = self.values(best), best.meaning.name
        is_doubtful = name in names.SAMPLE_SIZES or (name in names.CODES and ours.could_be_codes)
        is_weak = (is_doubtful or ours.are_a_flag) and not self._falls(role, best)
        return [
            each
            for each in self.alternatives(role, best)
            if self._is_likelier(role, each, best)
            or (each.meaning.role and (is_weak or self._falls(role, each)))
            or (role == "abundance" and name in names.BARE)
        ] + self._left_empty(role)

    def _is_likelier(self, role: str, rival: Column, best: Column) -> bool:
        """A catch falls with age, and a population is larger than its code or any sample of it."""
        ours, theirs = self.values(best), self.values(rival)
        if role == "count":
            return self._falls(role, rival) and not self._falls(role, best)
        if ours.are_few and not theirs.are_few:
            return True
        if role != "abundance" or (best.meaning.name == "stock" and rival.meaning.role):
            return False  # a stock may well have more recruits than spawners
        if theirs.known.empty or theirs.exceed(ours):
            return True
        is_small = best.meaning.name in names.SAMPLE_SIZES or ours.could_be_codes
        is_steadier = self.follows_the_years(rival) > max(self.follows_the_years(best), _CLOSE)
        return is_small and is_steadier and not rival.meaning.role

    def _falls(self, role: str, column: Column) -> bool:
        ages = self.candidates("age") if role == "count" else []
        return bool(ages) and self.values(column).fall_with(self.values(ages[0]))

    def _restates(self, column: Column, best: Column) -> bool:
        """Such as a count's share of the total, its rate, or the females among it."""
        theirs, ours = self.values(column), self.values(best)
        is_a_part = not theirs.exceed(ours) and theirs.correlation(ours) > _VERY_CLOSE
        return is_a_part or theirs.are_in_proportion(ours)

    def _left_empty(self, role: str) -> list[Column]:
        """If the column that was meant has no numbers, what remains may be its sample size."""
        return [
            each
            for each in self.table.free(self.options)
            if each.meaning.role == role and each.meaning.name not in names.VAGUE
            if not self._has_numbers(each)
        ]

    def _unexplained(self, role: str, beside: Column | None = None) -> list[Column]:
        """The columns that could play this role, though their names do not say so."""
        return [
            column
            for column in self._unnamed()
            if (column.meaning.unit in _UNITS_OF_AMOUNTS or names.is_rate(column.name))
            and not names.is_accessory(column.name, beside.name if beside else "")
            and not (beside and self._is_a_limit(column, beside))
            and not (self.values(column).known < 0).any()
            and not self.misfit(role, column)
        ]

    def _is_a_limit(self, column: Column, of: Column) -> bool:
        follows = self.values(column).correlation(self.values(of)) > _CLOSE
        return follows and names.is_limit(column.name, of.name)

    def _unnamed(self) -> list[Column]:
        """The columns of numbers that vary, and that have no usual name."""
        return [
            each
            for each in self.table.free(self.options)
            if not each.meaning.role and self._has_numbers(each)
            if not self.values(each).are_constant
        ]

    def _without_a_candidate(self, role: str) -> Column:
        named, others = self.table.candidates(role, self.options), self._unnamed()
        if named and not others and self._has_numbers(named[0]):
            return named[0]
        is_alone = role == "abundance" and len(others) == 1 and not named
        if is_alone and not (len(self.table.columns) > 2 and names.is_accessory(others[0].name)):
            return others[0]
        likely = self._unexplained(role) if role in _UNDER_ANY_NAME else []
        example = likely[0] if len(likely) == 1 and role in ("abundance", "count") else None
        if named:
            cause = f"Column '{named[0].name}' of {self.table.name} {self.misfit(role, named[0])}"
            cause += f", so it is not taken as {role}."
        elif role == "abundance" and len(others) > 1:
            raise self._question(role, others, example)
        else:
            cause = f"No column of {self.table.name} is recognised as {role}."
        fix = column_hint(role, example.name if example else "NAME")
        raise InputError(f"{cause} {self.table.contents()} Name the right one with {fix}.")

    def _question(self, role: str, columns: list[Column], example: Column | None) -> InputError:
        """A hint is often followed as it stands, so its `example` is the likeliest column."""
        first, *others = (each.name for each in columns)
        which = f"both '{first}' and '{others[0]}'"
        if len(others) > 1 or not columns[0].meaning.role:
            which = f"any of {quoted([first, *others])}"
        fix = f"Choose one, as with {column_hint(role, example.name if example else 'NAME')}."
        if role == "count" and not self.candidates("swept"):
            fix += f" If each row is one fish, add {column_hint(role, NO_COLUMN)}."
        return InputError(f"In {self.table.name}, {which} could be {role}. {fix}")

    def _has_numbers(self, column: Column) -> bool:
        """Even one that cannot be read, since reading will name its row."""
        cells = (cell for cell, wanted in zip(column.cells, self._wanted, strict=True) if wanted)
        return any(
            not column.lacks(cell)
            and (isinstance(cell, float) or cell == UNCOMPUTED or _STARTS_AS_A_NUMBER.match(cell))
            for cell in cells
        )
