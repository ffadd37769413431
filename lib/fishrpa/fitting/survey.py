"""The one reader of surveys: usable rows in mm, g and years, and an account of the rest."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from fishrpa.errors import InputError, UnattainableError
from fishrpa.fitting import units
from fishrpa.fitting.grids import Source
from fishrpa.fitting.names import IMMATURE, MATURE, SEXES, code, meaning
from fishrpa.fitting.numerals import Numbers, is_missing, read_numbers
from fishrpa.fitting.options import OLDEST_AGE, Options, column_hint, hint
from fishrpa.fitting.table import Column, find_table, quoted

_MAY_BE_ZERO = ("age", "count")
_LARGEST = {"age": OLDEST_AGE, "length": 20_000, "weight": 1e8}
_LARGEST_OTHER = 1e15
_AGE_WITH_PLUS = re.compile(r"(\d+) ?\+")


class Survey:
    """A table being narrowed to the rows that one fit can use."""

    def __init__(self, source: Source, needs: Sequence[str], options: Options) -> None:
        self._table = find_table(source, needs, options)
        self._options = options
        self._used: dict[str, Column] = {}
        self._remarks: list[str] = []
        self._left_out: dict[str, list[int]] = defaultdict(list)
        self._rows = np.array(self._table.rows)
        self._kept = np.ones(len(self._rows), dtype=bool)
        self.name = self._table.name
        self.hints: list[str] = []
        for name in options.columns.values():
            self._table.named(name)
        self._leave_out(np.array(self._table.summary_rows), "the row is a total or a mean")
        for name, value in options.where.items():
            self._keep_where(self._table.named(name), value)
        self._warn_of_several_species()

    @property
    def rows_used(self) -> int:
        """How many rows have not been left out."""
        return int(self._kept.sum())

    def has(self, role: str) -> bool:
        """Whether some column could play this role."""
        return bool(self._table.candidates(role, self._options))

    def take(self, *roles: str, may_be_missing: Sequence[str] = ()) -> pd.DataFrame:
        """The usable rows, with a column for each role, indexed by row number."""
        if self._options.sex:
            sexes = self._sexes()
            self._leave_out(sexes != self._options.sex, f"sex is not {self._options.sex}")
        data = {}
        for role in roles:
            if role == "sex":
                data[role] = self._sexes()
                self._leave_out(data[role] == "", "sex is unknown")
            elif role == "maturity":
                data[role] = self._maturity()
            else:
                data[role] = self._measure(role, role in may_be_missing)
        self._warn_of_unused_counts()
        if not self._kept.any():
            raise self.refusal(f"No row of {self.name} can be used.")
        return pd.DataFrame(data, index=self._rows)[self._kept]

    def leave_out(self, rows: pd.Index, reason: str) -> None:
        """Count rows that `take` returned but the fit cannot use."""
        self._leave_out(np.isin(self._rows, rows), reason)

    def remark(self, sentence: str) -> None:
        """Add a note on how the table was read."""
        self._remarks.append(sentence)

    def remark_on_pooled_sexes(self) -> None:
        """Say so if the rows hold both sexes, since the population model counts females."""
        for column in self._table.candidates("sex", self._options)[:1]:
            if {SEXES.get(key) for key in self._codes(column)[self._kept]} >= {"female", "male"}:
                self._remarks.append("Females and males were pooled.")
                self.hints.append(f"For females alone, add {hint('sex', 'female')}.")

    def forget(self, role: str, remark: str) -> None:
        """Stop listing a column as used, and say why."""
        self._remarks.append(f"Column '{self._used.pop(role).name}' {remark}.")

    def refusal(self, cause: str) -> UnattainableError:
        """The error for a fit that these data cannot support, with the account of rows."""
        return UnattainableError("\n".join([cause, *self.notes(), *self.hints]))

    def notes(self) -> list[str]:
        """Which columns and rows were used, which were not and why, and in what units."""
        grid = self._table.grid
        place = f"sheet '{grid.sheet}' of {self.name}" if grid.sheet else self.name
        used = ", ".join(f"'{column.name}' as {role}" for role, column in self._used.items())
        notes = [f"Columns used from {place}: {used}."]
        if grid.code_page_guessed:
            notes.append("The file is not in UTF-8, so it was read as Windows-1252.")
        reasons = "; ".join(
            f"{len(rows):,} where {reason}" + (f" ({row_list(rows)})" if len(rows) <= 5 else "")
            for reason, rows in self._left_out.items()
        )
        kept, total = self.rows_used, len(self._kept)
        in_all = f" {total - kept:,}:" if len(self._left_out) > 1 else ""
        account = f"Left out{in_all} {reasons}." if reasons else "None was left out."
        return [*notes, f"Used {kept:,} of {total:,} rows. {account}", *self._remarks]

    def _leave_out(self, rows: np.ndarray, reason: str) -> None:
        """Each row is counted once, under the first reason that applies."""
        if (newly := rows & self._kept).any():
            self._left_out[reason] += self._rows[newly].tolist()
            self._kept &= ~newly

    def _codes(self, column: Column) -> np.ndarray:
        known = {c: "" if is_missing(c, self._options) else code(c) for c in set(column.cells)}
        return np.array([known[cell] for cell in column.cells], dtype=object)

    def _values_in(self, column: Column) -> list[str]:
        """The codes of the rows still kept, spelt as in the file."""
        cells = zip(self._codes(column), column.cells, self._kept, strict=True)
        spelt = {key: cell for key, cell, kept in cells if key and kept}
        return [key if isinstance(cell, float) else cell for key, cell in sorted(spelt.items())]

    def _keep_where(self, column: Column, value: str) -> None:
        matches = self._codes(column) == code(value)
        if not matches.any():
            raise InputError(
                f"No row of {self.name} has '{value}' in column '{column.name}', "
                f"which holds {quoted(self._values_in(column)) or 'nothing'}."
            )
        self._leave_out(~matches, f"'{column.name}' is not '{value}'")

    def _warn_of_several_species(self) -> None:
        for column in self._table.candidates("species", self._options)[:1]:
            if len(species := self._values_in(column)) > 1:
                self._remarks.append(
                    f"Warning: column '{column.name}' holds {quoted(species)}, which were pooled. "
                    f'To fit one, add --where "{column.name}={species[0]}" (option where).'
                )

    def _warn_of_unused_counts(self) -> None:
        if "count" in self._used or "stock" in self._used:
            return
        for column in self._table.candidates("count", self._options)[:1]:
            if set(self._codes(column)[self._kept]) - {"", "1"}:
                self._remarks.append(
                    f"Warning: each row was taken as one fish; column '{column.name}' was not "
                    "used. If it counts fish, give each fish its own row."
                )

    def _column(self, role: str) -> Column:
        if role not in self._used:
            column = self._used[role] = self._table.choose(role, self._options)
            if others := [c.name for c in self._table.candidates(role, self._options)[1:]]:
                self._remarks.append(
                    f"For {role}, '{column.name}' was preferred to {quoted(others)}."
                )
                self.hints.append(f"For another {role}, add {column_hint(role, others[0])}.")
            if role == "length" and column.meaning.rank in (meaning("fl").rank, meaning("sl").rank):
                self._remarks.append(
                    f"'{column.name}' is not total length: use the same measure in every fit."
                )
        return self._used[role]

    def _sexes(self) -> np.ndarray:
        column = self._column("sex")
        sexes = np.array([SEXES.get(key, "") for key in self._codes(column)])
        if (sexes == "").all():
            raise InputError(
                f"Column '{column.name}' holds {quoted(self._values_in(column)) or 'nothing'}, "
                f'not F and M. Recode it, or select one sex with --where "{column.name}=CODE".'
            )
        return sexes

    def _maturity(self) -> np.ndarray:
        column = self._column("maturity")
        codes, found = self._codes(column), self._values_in(column)
        mature = {code(value) for value in self._options.mature} or MATURE
        if self._options.mature:
            if absent := [value for value in self._options.mature if code(value) not in codes]:
                raise InputError(
                    f"Column '{column.name}' holds {quoted(found)}, but not {quoted(absent)}. "
                    "Correct the codes given as mature."
                )
            yes = [value for value in found if code(value) in mature]
            no = [value for value in found if code(value) not in mature]
            self._remarks.append(f"Mature: {quoted(yes)}. Immature: {quoted(no) or 'none'}.")
        elif {code(value) for value in found} - MATURE - IMMATURE:
            raise InputError(
                f"Column '{column.name}' of {self.name} holds {quoted(found, most=12)}. Say which "
                "of these mean mature, with --mature CODE,CODE (option mature: [CODE, CODE]). "
                "The others will count as immature, unless given with --missing CODE."
            )
        self._leave_out(codes == "", "maturity is missing")
        return np.array([float(key in mature) for key in codes])

    def _measure(self, role: str, may_be_missing: bool) -> np.ndarray:
        column = self._column(role)
        if role == "age":
            column = self._without_pluses(column)
        numbers = read_numbers(self._table, column, self._options, self._kept)
        problems = np.array(numbers.problems, dtype=object)
        problems[numbers.values < 0] = "negative"
        if role not in _MAY_BE_ZERO:
            problems[numbers.values == 0] = "zero"
        values = np.where(problems == "", numbers.values, np.nan)
        if role in units.BASE_UNIT:
            values = values * self._to_base_unit(role, column, numbers)
        limit = _LARGEST.get(role, _LARGEST_OTHER)
        for index in np.flatnonzero(values > limit)[:1]:
            typed = f"{numbers.values[index]:g}"
            shown = f"{limit:,.0f} {units.BASE_UNIT.get(role, '')}".strip()
            raise InputError(
                f"{self.name}, row {self._rows[index]}: {role} {typed} is over the limit of "
                f"{shown}. Correct it or, if it marks a missing value, add "
                f"{hint('missing', typed)}."
            )
        if role in ("age", "length"):
            self._warn_of_isolated_largest(role, np.where(problems == "", numbers.values, np.nan))
        if not may_be_missing:
            for problem in sorted(set(problems) - {""}):
                self._leave_out(problems == problem, f"{role} is {problem}")
        return values

    def _without_pluses(self, column: Column) -> Column:
        """Ages written 0+, 1+, 2+ are completed years. A lone 7+ is a plus group, of no one age."""
        cells = {cell for cell in column.cells if isinstance(cell, str)}
        years = {cell: found[1] for cell in cells if (found := _AGE_WITH_PLUS.fullmatch(cell))}
        years = {cell: age for cell, age in years.items() if not is_missing(cell, self._options)}
        if len(years) == 1:
            (group,) = years
            raise InputError(
                f"{self.name}, row {self._rows[column.cells.index(group)]}: age '{group}' may hold "
                f"several ages. Give the true ages, or leave it out with {hint('missing', group)}."
            )
        if years:
            self._remarks.append("Ages such as 2+ were read as completed years.")
        return replace(column, cells=[years.get(str(cell), cell) for cell in column.cells])

    def _warn_of_isolated_largest(self, role: str, typed: np.ndarray) -> None:
        """An age of 99 drags a curve towards itself, and so leaves no large residual."""
        distinct = np.unique(typed[typed > 0])
        if len(distinct) > 3 and distinct[-1] > 3 * distinct[-2]:
            largest, rows = f"{distinct[-1]:g}", self._rows[typed == distinct[-1]].tolist()
            self._remarks.append(
                f"Warning: {role} {largest} ({row_list(rows)}) is far above any other, but was "
                f"kept. If it marks a missing value, add {hint('missing', largest)}."
            )

    def _stated_unit(self, role: str, column: Column, numbers: Numbers) -> str | None:
        option = getattr(self._options, f"{role}_unit", None)
        return units.stated_unit(role, column.name, [option, column.meaning.unit, numbers.unit])

    def _to_base_unit(self, role: str, column: Column, numbers: Numbers) -> float:
        unit, base = self._stated_unit(role, column, numbers), units.BASE_UNIT[role]
        if role in ("length", "weight"):
            pairs = self._units_that_make_a_fish
            if unit is None:
                unit, remark = units.settle_unstated(role, column.name, numbers.values, pairs)
                self._remarks.append(remark)
            elif role == "length" and pairs == []:
                self._remarks.append(
                    f"Warning: with lengths in {unit}, the weights are not believable for a fish. "
                    "Check both units."
                )
        if unit not in (None, base):
            self._remarks.append(f"{role.capitalize()} was converted from {unit} to {base}.")
        return units.TO_BASE_UNIT[role][unit or base]

    @cached_property
    def _units_that_make_a_fish(self) -> list[tuple[str, str]] | None:
        """Weights bear witness to the unit of length, even in a fit that does not use them."""
        values, stated = [], []
        try:
            for role in ("length", "weight"):
                column = self._table.choose(role, self._options)
                numbers = read_numbers(self._table, column, self._options, self._kept)
                values.append(numbers.values)
                stated.append(self._stated_unit(role, column, numbers))
        except InputError:
            return None
        return units.units_that_make_a_fish(values[0], values[1], stated[0], stated[1])


def row_list(rows: Sequence[int], most: int = 5) -> str:
    """Row numbers for a message."""
    more = f" and {len(rows) - most:,} more" if len(rows) > most else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:most]))}{more}"
