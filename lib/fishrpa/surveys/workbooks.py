"""Reads the sheets of an xlsx workbook, in a time that follows its values and not its formats."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from fishrpa.errors import InputError
from fishrpa.surveys.cells import UNCOMPUTED, Row, Sheet, check_size, filled_rows

MOST_UNZIPPED_MEGABYTES = 200
_AT_ONCE = 4_000_000  # bytes
_LONG_SHEET = 20_000  # rows; a shorter one is soon read, which settles its size exactly
_EMPTY_CELL = re.compile(rb'<c r="[^>]*+(?:(?<=/)>|></c>)')
_EMPTY_ROW = re.compile(rb'<row r="[^>]*+(?:(?<=/)>|></row>)')
_FAR_CELL = re.compile(rb'<c r="([A-Z]{3})')


def read_workbook(name: str, content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other things that hold no data
            _check_archive(name, archive)
            book = load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
            return [_read_sheet(name, archive, sheet) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(
            f"{name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV."
        ) from error


def _check_archive(name: str, archive: zipfile.ZipFile) -> None:
    """Parsing a sheet that is over the limits would take minutes, so its tags are counted first."""
    if sum(member.file_size for member in archive.infolist()) > MOST_UNZIPPED_MEGABYTES * 1e6:
        raise InputError(
            f"{name} unpacks to over the limit of {MOST_UNZIPPED_MEGABYTES} MB. "
            "Save the sheet that the fit needs as CSV."
        )
    for path in archive.namelist():
        rows = 0
        for xml in _without_empty_cells(archive, path) if "worksheets/" in path else ():
            rows += xml.count(b"</row>") + xml.count(b":row>")
            furthest = max(_FAR_CELL.findall(xml), default=b"A") if rows > _LONG_SHEET else b"A"
            check_size(name, rows - 1, column_index_from_string(furthest.decode()))


def _without_empty_cells(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """A sheet's XML, in parts that end between rows. Formatting alone can add millions of cells."""
    with archive.open(path) as sheet:
        rest = b""
        while part := sheet.read(_AT_ONCE):
            rows, start, rest = (rest + part).rpartition(b"<row ")
            rows, rest = (rows, start + rest) if start else (rest, b"")
            yield _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", rows))
        yield _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", rest))


class _Parser(WorkSheetParser):
    """openpyxl's own readers fill each row out to its last cell, and see values or formulas."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        # A formula that gives empty text is stored as text, and is no fault.
        is_blank = cell["value"] is None and cell["data_type"] == "n"
        if is_blank and element.find(FORMULA_TAG) is not None:
            cell["value"] = UNCOMPUTED
        return cell

    def rows(self) -> Iterator[tuple[int, list[object]]]:
        for number, row in self.parse():
            values = {each["column"]: each["value"] for each in row if _is_filled(each["value"])}
            yield number, [values.get(column + 1) for column in range(max(values, default=0))]


def _is_filled(value: object) -> bool:
    return bool(value.strip()) if isinstance(value, str) else value is not None


def _read_sheet(name: str, archive: zipfile.ZipFile, sheet: Any) -> Sheet:
    xml, book = b"".join(_without_empty_cells(archive, sheet._worksheet_path)), sheet.parent
    parser = _Parser(
        io.BytesIO(xml),
        sheet._shared_strings,
        data_only=True,
        epoch=book.epoch,
        date_formats=book._date_formats,
        timedelta_formats=book._timedelta_formats,
    )
    rows = filled_rows(name, parser.rows())
    blocks = parser.merged_cells.mergeCell if parser.merged_cells else []
    return Sheet(rows, title=sheet.title, merged=_fill_merged(rows, blocks))


def _fill_merged(rows: list[Row], blocks: list[Any]) -> frozenset[tuple[int, int]]:
    """Give a merged cell's value to each row that it spans, and return the cells so filled."""
    numbers, filled = [number for number, _ in rows], set()
    for block in blocks:
        column, top = block.min_col - 1, block.min_row
        spanned = rows[bisect_left(numbers, top) : bisect_right(numbers, block.max_row)]
        if spanned and spanned[0][0] == top and column < len(spanned[0][1]):
            for number, cells in spanned[1:]:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = spanned[0][1][column]
                filled.add((number, column))
    return frozenset(filled)
