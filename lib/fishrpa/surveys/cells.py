"""Rows of cells with no view on what they mean, and the limits on their size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Real

from fishrpa.errors import InputError

MOST_ROWS = 500_000
MOST_COLUMNS = 1000
HEADER_WITHIN_ROWS = 100
UNCOMPUTED = "=?"  # stands for a formula whose value the workbook does not hold

Cell = str | float  # a float where a workbook or DataFrame stores a number
Row = tuple[int, list[Cell]]  # numbered as the user sees it


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank, of a text file, a DataFrame or one sheet of a workbook."""

    rows: list[Row]
    title: str | None = None
    separator: str | None = None
    code_page_guessed: bool = False
    merged: frozenset[tuple[int, int]] = frozenset()  # row and column that took the value above


def check_size(name: str, rows: int = 0, columns: int = 0) -> None:
    """`rows` leaves out the header."""
    for size, most, what in ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns")):
        if size > most:
            raise InputError(
                f"{name} is over the limit of {most:,} {what}. "
                "Save only the species and columns that the fit needs."
            )


def filled_rows(name: str, numbered: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    """Each row that holds anything, without its last empty cells."""
    rows: list[Row] = []
    for number, values in numbered:
        cells = [_cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            check_size(name, len(rows), len(cells))
            rows.append((number, cells))
    return rows


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)
