"""The account of a table: which columns and rows a fit uses, which it does not, and why."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from fishrpa.errors import InputError, UnattainableError
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.cells import UNCOMPUTED
from fishrpa.surveys.choice import Chooser
from fishrpa.surveys.names import code, meaning
from fishrpa.surveys.numerals import NO_STORED_VALUE
from fishrpa.surveys.options import Options, column_hint
from fishrpa.surveys.table import Column, Table, quoted

_ADDS_UP = ("weight", "eggs", "count", "mature", "immature", "abundance", "catch", "area")


class Account:
    """A table being narrowed to the rows that one fit can use."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.options, self.name = table, options, table.name
        self.used: dict[str, Column] = {}
        self.units: dict[str, str] = {}  # of the roles that were read, as the file has them
        self.rows = np.array(table.rows)
        self.kept = np.ones(len(self.rows), dtype=bool)
        self.hints: list[str] = []
        self._remarks: list[str] = []
        self._left_out: dict[str, list[int]] = defaultdict(list)

    @property
    def rows_used(self) -> int:
        """How many rows have not been left out."""
        return int(self.kept.sum())

    @cached_property
    def chooser(self) -> Chooser:
        """It judges the rows that are kept when it is first asked, so its answers never change."""
        return Chooser(self.table, self.options, self.kept.copy())

    def candidates(self, role: str) -> list[Column]:
        """The columns that could play this role, the best first."""
        return self.chooser.candidates(role)

    def has(self, role: str) -> bool:
        """Whether some column could play this role."""
        return role in self.used or bool(self.candidates(role))

    def column(self, role: str) -> Column:
        """The column for this role, which is listed as used from now on."""
        if role in self.used:
            return self.used[role]
        named = "maturity" if role == "mature" else role  # the same column, read as a number
        column = self.used[role] = self.chooser.choose(named)
        self._remark_on_misfits(named, column)
        if others := [c.name for c in self.candidates(named)[1:]]:
            self.remark(f"For {named}, '{column.name}' was preferred to {quoted(others)}.")
            self.hints.append(f"For another {named}, add {column_hint(named, others[0])}.")
        if role == "length" and column.meaning.rank in (meaning("fl").rank, meaning("sl").rank):
            self.remark(
                f"'{column.name}' is not total length: use the same measure in every fit.",
                Concern.OTHER_LENGTH,
            )
        if column.has_merged_cells:
            self.remark(
                f"{'Warning: column' if role in _ADDS_UP else 'Column'} '{column.name}' has merged "
                "cells, whose whole value was given to each of their rows."
            )
        return column

    def _remark_on_misfits(self, role: str, chosen: Column) -> None:
        for column in self.table.candidates(role, self.options) or [chosen]:
            misfit = self.chooser.misfit(role, column)
            if misfit and column is chosen:
                self.remark(f"Warning: column '{column.name}' {misfit}, but was used as {role}.")
            elif misfit:
                self.remark(f"Column '{column.name}' {misfit}, so it was not used as {role}.")

    def unused(self) -> list[Column]:
        """The named columns that play no role."""
        taken = {column.name for column in self.used.values()}
        return [each for each in self.table.columns if each.name and each.name not in taken]

    def codes(self, column: Column) -> np.ndarray:
        """Each cell as a code, which is empty where it is missing."""
        known = {cell: code(cell) for cell in set(column.cells)}
        known = {cell: "" if key in column.missing else key for cell, key in known.items()}
        return np.array([known[cell] for cell in column.cells], dtype=object)

    def labels(self, column: Column, rows: pd.Index) -> pd.Series:
        """The codes of these rows, by row number."""
        return pd.Series(self.codes(column), self.rows)[rows]

    def stored_codes(self, column: Column) -> np.ndarray:
        """The same, for a column that decides something, so that no cell may be unknown."""
        if UNCOMPUTED in column.cells:
            raise InputError(f"{self.name}: column '{column.name}' {NO_STORED_VALUE}.")
        return self.codes(column)

    def spellings(self, column: Column) -> dict[str, str]:
        """The codes of the rows still kept, each as the file spells it."""
        cells = zip(self.codes(column), column.cells, self.kept, strict=True)
        spelt = {key: cell for key, cell, kept in cells if key and kept}
        return {key: key if isinstance(c, float) else c for key, c in sorted(spelt.items())}

    def values_in(self, column: Column) -> list[str]:
        return list(self.spellings(column).values())

    def peek(self, column: Column) -> pd.Series:
        """A column's numbers in every row, by row number; all NaN if it cannot be read."""
        return self.chooser.values(column).every

    def drop(self, rows: np.ndarray, reason: str) -> None:
        """Leave out the rows marked true. Each is counted once, under the first reason."""
        if (newly := rows & self.kept).any():
            self._left_out[reason] += self.rows[newly].tolist()
            self.kept &= ~newly

    def leave_out(self, rows: pd.Index, reason: str) -> None:
        """The same, by row number."""
        self.drop(np.isin(self.rows, rows), reason)

    def left_out(self, reason: str) -> int:
        """How many rows were left out for this reason."""
        return len(self._left_out.get(reason, ()))

    def remark(self, sentence: str, concern: Concern | None = None) -> None:
        """Add a note on how the table was read. One with a `concern` bears on the result."""
        if sentence not in self._remarks:
            self._remarks.append(caution(concern, sentence) if concern else sentence)

    def forget(self, role: str, remark: str) -> None:
        """Stop listing a column as used, and say why."""
        self.remark(f"Column '{self.used.pop(role).name}' {remark}.")

    def refusal(self, cause: str) -> UnattainableError:
        """The error for a fit that these data cannot support, with the account of rows."""
        return UnattainableError("\n".join([cause, *self.notes(), *self.hints]))

    def notes(self) -> list[str]:
        """Which columns and rows were used, which were not and why, and in what units."""
        sheet = self.table.sheet
        place = f"sheet '{sheet.title}' of {self.name}" if sheet.title else self.name
        used = ", ".join(f"'{column.name}' as {role}" for role, column in self.used.items())
        notes = [f"Columns used from {place}: {used}."]
        if sheet.code_page_guessed:
            notes.append("The file is not in UTF-8, so it was read as Windows-1252.")
        reasons = "; ".join(
            f"{len(rows):,} where {reason}" + (f" ({row_list(rows)})" if len(rows) <= 5 else "")
            for reason, rows in self._left_out.items()
        )
        kept, total = self.rows_used, len(self.kept)
        in_all = f" {total - kept:,}:" if len(self._left_out) > 1 else ""
        account = f"Left out{in_all} {reasons}." if reasons else "None was left out."
        return [*notes, f"Used {kept:,} of {total:,} rows. {account}", *self._remarks]


def row_list(rows: Sequence[int], most: int = 5) -> str:
    """Row numbers for a message."""
    more = f" and {len(rows) - most:,} more" if len(rows) > most else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:most]))}{more}"


def where_hint(column: Column, value: str) -> str:
    """How to fit one group alone."""
    return f'To fit one, add --where "{column.name}={value}" (option where).'
