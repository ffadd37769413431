"""Reads a column of numbers as people type them: "1 234,5", "12 cm", "NA", "-999"."""

import math
import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from fishrpa.errors import InputError
from fishrpa.surveys.cells import UNCOMPUTED, Cell
from fishrpa.surveys.names import code, unit_named
from fishrpa.surveys.options import Options, hint
from fishrpa.surveys.table import Column, Table

NO_STORED_VALUE = (
    "holds a formula with no stored value. Open the workbook in a spreadsheet, and save it again"
)
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.,]+(?:[eE][-+]?\d+)?) ?([^\W\d]*)")
_GROUPING_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 is a thousand, or about one
_GROUPED = {
    ",": re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[-+]?\d{1,3}(\.\d{3})+(,\d*)?"),
}


@dataclass(frozen=True)
class Numbers:
    """A column's values, NaN where there is none; why not; and any unit typed in its cells."""

    values: np.ndarray
    problems: list[str]
    unit: str | None


def read_numbers(table: Table, column: Column, options: Options, wanted: np.ndarray) -> Numbers:
    """Read the `wanted` rows. A word is left out; a doubtful number such as "<5" is refused."""
    mark = _decimal_mark(table, column, options)
    values = np.full(len(column.cells), np.nan)
    problems = [""] * len(values)
    units: set[str | None] = set()
    known: dict[Cell, tuple[float, str]] = {}
    for index in np.flatnonzero(wanted):
        cell = column.cells[index]
        if cell not in known:
            try:
                value, problem, unit = _read_cell(cell, mark, column)
            except ValueError as error:
                place = f"{table.name}, row {table.rows[index]}, column '{column.name}'"
                typed = "the cell" if cell == UNCOMPUTED else f"'{str(cell)[:40]}'"
                raise InputError(f"{place}: {typed} {error}.") from None
            known[cell] = value, problem
            if not problem:
                units.add(unit)
        values[index], problems[index] = known[cell]
    stated = sorted(unit for unit in units if unit)
    if len(stated) > 1 or (stated and None in units and stated != [column.meaning.unit]):
        raise InputError(
            f"In {table.name}, only some cells of '{column.name}' are in {stated[0]}. "
            "Use one unit for the whole column, and put it in the column's name."
        )
    return Numbers(values, problems, stated[0] if stated else None)


def numbers_or_nan(table: Table, column: Column, options: Options) -> np.ndarray:
    """A column's numbers in every row; all NaN if it cannot be read."""
    try:
        return read_numbers(table, column, options, ~np.array(table.summary_rows)).values
    except InputError:
        return np.full(len(table.rows), np.nan)


def _read_cell(cell: Cell, mark: str | None, column: Column) -> tuple[float, str, str | None]:
    """The value, or else why there is none; and the unit that follows it."""
    if cell == UNCOMPUTED:
        raise ValueError(NO_STORED_VALUE)
    if column.lacks(cell):
        is_number = any(character.isdigit() for character in code(cell))
        return math.nan, f"marked missing with {code(cell)}" if is_number else "missing", None
    if isinstance(cell, float):
        return (cell, "", None) if math.isfinite(cell) else (math.nan, "not a number", None)
    if cell.startswith("#") or not any(character.isdigit() for character in cell):
        return math.nan, "not a number", None
    doubt = ValueError("is not a plain number. Correct it, or leave the cell blank")
    parts = _NUMBER_AND_UNIT.fullmatch(_tidy(cell))
    if not parts or (parts[2] and not unit_named(parts[2])):
        raise doubt
    digits = parts[1]
    own_mark = mark if _EITHER_MARK.fullmatch(digits) else _mark_shown(digits) or "."
    if own_mark is None:
        raise ValueError(
            "could hold a decimal mark or a thousands separator. Say which mark the file uses "
            f"for decimals, with {hint('decimal', 'comma')} or --decimal point"
        )
    grouping = "." if own_mark == "," else ","
    if grouping in digits and not _GROUPED[grouping].fullmatch(digits):
        raise doubt
    try:
        value = float(digits.replace(grouping, "").replace(",", "."))
    except ValueError:
        raise doubt from None
    return *_read_cell(value, mark, column)[:2], unit_named(parts[2])


def _tidy(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").replace("\u200b", "")
    return _GROUPING_SPACE.sub("", plain.lstrip("'"))


def _mark_shown(digits: str) -> str | None:
    """The decimal mark that this number proves, if any."""
    marks = re.findall(r"[.,]", digits)
    if not marks or _EITHER_MARK.fullmatch(digits):
        return None
    if marks.count(marks[-1]) > 1:
        return "." if marks[-1] == "," else ","
    return marks[-1]


def _marks_shown(column: Column) -> set[str]:
    texts = (cell for cell in set(column.cells) if isinstance(cell, str))
    numbers = (_NUMBER_AND_UNIT.fullmatch(_tidy(text)) for text in texts)
    return {mark for parts in numbers if parts and (mark := _mark_shown(parts[1]))}


def _decimal_mark(table: Table, column: Column, options: Options) -> str | None:
    """The mark by which to read a number such as 1,234; None if nothing settles it."""
    if options.decimal:
        return "," if options.decimal == "comma" else "."
    texts = [_tidy(cell) for cell in set(column.cells) if isinstance(cell, str)]
    doubtful = "".join(found[0] for text in texts if (found := _EITHER_MARK.match(text)))
    if not doubtful:
        return "."
    marks = _marks_shown(column)
    if not marks:
        marks = {m for other in table.columns if other.meaning.role for m in _marks_shown(other)}
    if not marks:
        semicolons = table.sheet.separator == ";"
        return None if semicolons or ("," in doubtful and table.sheet.separator != ",") else "."
    return marks.pop() if len(marks) == 1 else None
