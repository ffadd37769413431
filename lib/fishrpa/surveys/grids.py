"""Opens a survey file or DataFrame as grids of cells, with no view on what they mean."""

import csv
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from fishrpa.errors import InputError
from fishrpa.files import decode_text

MOST_MEGABYTES = 50
MOST_UNZIPPED_MEGABYTES = 200
MOST_ROWS = 500_000
MOST_COLUMNS = 1000
HEADER_WITHIN_ROWS = 100
UNCOMPUTED = "=?"  # stands for a formula whose value the workbook does not hold

Source: TypeAlias = str | PathLike[str] | pd.DataFrame
Cell = str | float  # a float where a workbook or DataFrame stores a number
Row = tuple[int, list[Cell]]  # numbered as the user sees it


@dataclass(frozen=True)
class Grid:
    """The rows of one sheet that are not blank."""

    rows: list[Row]
    sheet: str | None = None
    separator: str | None = None
    code_page_guessed: bool = False
    merged: frozenset[tuple[int, int]] = frozenset()  # row and column that took the value above


def source_name(source: Source) -> str:
    """What messages call this survey."""
    if isinstance(source, pd.DataFrame):
        return "the survey table"
    if not isinstance(source, str | PathLike):
        raise InputError(f"A survey is a file name or a DataFrame, not a {type(source).__name__}.")
    return Path(source).name


def read_grids(source: Source) -> list[Grid]:
    """One grid for a text file or DataFrame, and one for each sheet of a workbook."""
    name = source_name(source)
    if isinstance(source, pd.DataFrame):
        _check_size(name, *source.shape)
        frame = source
        if any(level and level not in source.columns for level in source.index.names):
            frame = source.reset_index(allow_duplicates=True)
        cells = frame.astype(object).where(frame.notna(), "NA").itertuples(index=False, name=None)
        return [Grid(_rows(name, enumerate([[str(label) for label in frame.columns], *cells])))]
    content = _read_bytes(Path(source))
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(name, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or locked Excel file. Save it as plain xlsx or CSV.")
    return [_read_text(name, content)]


def _read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "is a folder, not a file" if path.is_dir() else "does not exist"
            raise InputError(f"The survey {path} {cause}. Give the path of a CSV or xlsx file.")
        if path.stat().st_size > MOST_MEGABYTES * 1e6:
            raise InputError(
                f"{path.name} is over the limit of {MOST_MEGABYTES} MB. "
                "Save only the species and columns that the fit needs."
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. If another program has it open, close it."
        ) from error


def _check_size(name: str, rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS:
        raise InputError(
            f"{name} is over the limit of {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns. "
            "Save only the species and columns that the fit needs."
        )


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _rows(name: str, numbered: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    rows: list[Row] = []
    for number, values in numbered:
        cells = [_cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            _check_size(name, len(rows), len(cells))
            rows.append((number, cells))
    return rows


def _read_workbook(name: str, content: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        unzipped = sum(member.file_size for member in archive.infolist())
        if unzipped > MOST_UNZIPPED_MEGABYTES * 1e6:
            raise InputError(
                f"{name} unpacks to over the limit of {MOST_UNZIPPED_MEGABYTES} MB. "
                "Save the sheet that the fit needs as CSV."
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other things that hold no data
            stored, typed = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=values).worksheets
                for values in (True, False)
            )
            return [_read_sheet(name, archive, *pair) for pair in zip(stored, typed, strict=True)]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(
            f"{name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV."
        ) from error


def _read_sheet(name: str, archive: zipfile.ZipFile, stored: Any, typed: Any) -> Grid:
    """One sheet, seen with its stored values and as it was typed."""
    xml = archive.read(stored._worksheet_path)  # openpyxl's quick reader skips merged cells
    stored.reset_dimensions()  # some programs record a wrong extent
    typed.reset_dimensions()
    values: Iterable[Sequence[object]] = stored.iter_rows(values_only=True)
    if re.search(rb"<(?:\w+:)?f[ >]", xml):
        values = map(_with_formulas_marked, stored.iter_rows(), typed.iter_rows())
    rows = _rows(name, enumerate(values, start=1))
    blocks = re.findall(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"', xml)
    return Grid(rows, sheet=stored.title, merged=_fill_merged(rows, blocks))


def _with_formulas_marked(stored: Sequence[Any], typed: Sequence[Any]) -> list[object]:
    # A formula that gives empty text is stored as text, and is no fault.
    return [
        UNCOMPUTED
        if source.data_type == "f" and cell.value is None and cell.data_type == "n"
        else cell.value
        for cell, source in zip(stored, typed, strict=True)
    ]


def _fill_merged(rows: list[Row], blocks: list[tuple[bytes, ...]]) -> frozenset[tuple[int, int]]:
    """Give a merged cell's value to each row that it spans, and return the cells so filled."""
    from openpyxl.utils import column_index_from_string

    numbers, filled = [number for number, _ in rows], set()
    for letters, top, bottom in blocks:
        column = column_index_from_string(letters.decode()) - 1
        spanned = rows[bisect_left(numbers, int(top)) : bisect_right(numbers, int(bottom))]
        if spanned and spanned[0][0] == int(top) and column < len(spanned[0][1]):
            for number, cells in spanned[1:]:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = spanned[0][1][column]
                filled.add((number, column))
    return frozenset(filled)


def _decode(name: str, content: bytes) -> tuple[str, bool]:
    """The text, and whether its code page was a guess."""
    text, encoding = decode_text(content)
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", text[:2000])) > len(text[:2000]) / 20:
        raise InputError(f"{name} is not a table of text. Save it as CSV (UTF-8) or xlsx.")
    # The last is a UTF-8 mark on a file that was then edited as Windows-1252.
    return text.replace("\0", "").replace("\ufeff", "").removeprefix(
        "ï»¿"
    ), encoding == "Windows-1252"


def _read_text(name: str, content: bytes) -> Grid:
    text, guessed = _decode(name, content)
    lines = io.StringIO(text, newline=None).readlines()
    _check_size(name, sum(1 for line in lines if line.strip(",;\t \n")) - 1, 0)
    separator = _separator(lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    last_line = 0
    numbered = []
    try:
        for values in reader:
            number, last_line = last_line + 1, reader.line_num
            # A cell may span lines, but not lines that look like whole rows.
            if last_line > number and any(
                line.count(separator) >= max(lines[number - 1].count(separator), 1)
                for value in values
                for line in value.split("\n")[1:]
            ):
                raise csv.Error
            numbered.append((number, values))
    except csv.Error as error:
        line = numbered[-1][0] + 1 if numbered else 1
        raise InputError(
            f'{name}, line {line}: a quotation mark (") is never closed, or a cell is very long. '
            "Remove the mark, or save the file again from a spreadsheet."
        ) from error
    return Grid(_rows(name, numbered), separator=separator, code_page_guessed=guessed)


def _separator(lines: list[str]) -> str:
    """The separator found on most lines.

    csv.Sniffer is misled by titles and decimal commas. Here the comma loses ties, since a
    file with decimal commas has one on every line but its header.
    """
    filled = (line for line in lines if line.strip())
    sample = [re.sub(r'"[^"]*"', "", line) for line in islice(filled, 3 * HEADER_WITHIN_ROWS)]
    found = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    most = max(found.values())
    return next(mark for mark in found if found[mark] >= 0.8 * most) if most else ","
