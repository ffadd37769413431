"""Sizes the columns of Word tables to their content, and sets the tables apart from the text.

Word could size columns itself, but LibreOffice goes by the widths in the file. The reader's fonts
are not known here, so text is measured roughly, for a broad font. Lengths are in points.
"""

from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from math import sqrt
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt

from fishrpa.publish.word.styles import VAL, Styles

# Widths in ems of a font as broad as Verdana. Other capitals take 0.72, and the rest 0.64.
EMS = dict.fromkeys(" \u00a0.,:;'’|ijl", 0.33) | dict.fromkeys("()[]-/frtI", 0.42)
EMS |= dict.fromkeys("<>=≤≥±×−+w", 0.84) | dict.fromkeys("%mMW—", 1.0)
USUAL_FONT = 0.88  # Arial as a share of those widths; Times and Calibri are narrower
MOST_SLACK = 30  # columns are spread, but no further than the eye can follow a row
TIGHT_MARGIN = 2.5
SMALLEST_TYPE = 5
SPACE_BELOW = 12
KEPT_TOGETHER = 15  # a table, or a group in one, of more rows may break between pages


@dataclass
class Column:
    """The ems that a column needs for each of these to stay on one line."""

    word: float = 1
    number: float = 0  # a cell without letters, such as 0.9 (0.8–1.0)
    body: float = 0
    head: float = 0


def set_table(table: Any, styles: Styles, room: float) -> None:
    """Lay out the `w:tbl` element `table`, no wider than `room`."""
    table.tblPr.style = styles.id("Table", "table")
    cells = _cells(table)
    columns = _measure(cells, len(table.tblGrid.gridCol_lst))
    size, margin = _set_type(table, styles, columns, room)
    widths = _widths(columns, size, room - 2 * margin * len(columns))
    twips = [int(20 * (width + 2 * margin)) for width in widths]
    for grid, width in zip(table.tblGrid.gridCol_lst, twips, strict=True):
        grid.set(qn("w:w"), str(width))
    for cell, place, _ in cells:
        _set_width(cell.get_or_add_tcPr().get_or_add_tcW(), sum(twips[place]))
    _set_width(table.tblPr.find(qn("w:tblW")), sum(twips))
    table.tblPr.autofit = True  # so that Word widens a column when a longer word is typed
    _join_header_rows(table)
    _keep_rows_together(table)
    _leave_space_below(table, styles)


def _cells(table: Any) -> list[tuple[Any, slice, bool]]:
    """Each cell, the columns that it covers, and whether it is in the header."""
    cells = []
    for row in table.tr_lst:
        start, is_head = 0, bool(row.xpath("w:trPr/w:tblHeader"))
        for cell in row.tc_lst:
            end = start + cell.grid_span
            cells.append((cell, slice(start, end), is_head))
            start = end
    return cells


def _measure(cells: list[tuple[Any, slice, bool]], count: int) -> list[Column]:
    columns = [Column() for _ in range(count)]
    for cell, place, is_head in cells:
        covered = columns[place]
        for paragraph in cell.iter(qn("w:p")):
            text = "".join(t.text or "" for t in paragraph.iter(qn("w:t"), qn("m:t")))
            whole = _ems(text) / len(covered)
            for column in covered:
                # Split at spaces only, so that a range is not broken at its dash.
                column.word = max(column.word, max(map(_ems, text.split(" "))) / len(covered))
                if is_head:
                    column.head = max(column.head, whole)
                else:
                    column.body = max(column.body, whole)
                if not any(map(str.isalpha, text)):
                    column.number = max(column.number, whole)
    return columns


@cache
def _ems(text: str) -> float:
    return sum(EMS.get(letter, 0.72 if letter.isupper() else 0.64) for letter in text)


def _set_type(
    table: Any, styles: Styles, columns: list[Column], room: float
) -> tuple[float, float]:
    """Set the largest type in which no word must break. Returns its size and the cells' margin."""
    # A word as long as a web address may break, rather than shrink the whole table.
    ems = USUAL_FONT * sum(min(max(column.word, column.number), 15) for column in columns)
    path = "w:tblPr/w:tblCellMar/*[self::w:left or self::w:start]/@w:w"
    usual = styles.number(table.tblPr.style, path, 108) / 20
    tight = min(usual, TIGHT_MARGIN)
    for name, margin in (
        ("Table Text", usual),
        ("Wide Table Text", usual),
        ("Wide Table Text", tight),
    ):
        style = styles.id(name)
        size = styles.number(style, "w:rPr/w:sz/@w:val", 20) / 2
        largest = (room - 2 * margin * len(columns)) / ems
        if size <= largest:
            break
    else:
        size = max(int(2 * largest) / 2, SMALLEST_TYPE)
        for run in table.iter(qn("w:r")):
            run.get_or_add_rPr().sz_val = Pt(size)
    for paragraph in table.iter(qn("w:p")):
        paragraph.get_or_add_pPr().get_or_add_pStyle().set(VAL, style)
    if margin != usual:
        margins = OxmlElement("w:tblCellMar")
        for side in ("w:left", "w:right"):
            margins.append(_set_width(OxmlElement(side), int(20 * margin)))
        table.tblPr.insert_element_before(margins, "w:tblLook", "w:tblCaption", "w:tblDescription")
    return size, margin


def _widths(columns: list[Column], size: float, room: float) -> list[float]:
    """Meet needs in order of importance, for as long as there is room."""
    widths = [0.0] * len(columns)
    for ems in (
        [USUAL_FONT * column.word for column in columns],
        [USUAL_FONT * column.number for column in columns],
        [max(column.word, column.number) for column in columns],
        [USUAL_FONT * column.body for column in columns],
        [max(column.body, column.head) for column in columns],
    ):
        widths = _widen(widths, [size * each for each in ems], room)
    slack = min((room - sum(widths)) / len(widths), MOST_SLACK)
    return [width + slack for width in widths]


def _widen(widths: list[float], wanted: list[float], room: float) -> list[float]:
    """Share by the square root of each need, so that sentences do not squeeze phrases."""
    needs = [max(want - width, 0) for width, want in zip(widths, wanted, strict=True)]
    order = sorted((i for i, need in enumerate(needs) if need), key=needs.__getitem__)
    widths = list(widths)
    for done, i in enumerate(order):
        spare, waiting = max(room - sum(widths), 0), sum(sqrt(needs[j]) for j in order[done:])
        widths[i] += min(needs[i], spare * sqrt(needs[i]) / waiting)
    return widths


def _set_width(element: Any, twips: int) -> Any:
    element.set(qn("w:w"), str(twips))
    element.set(qn("w:type"), "dxa")
    return element


def _join_header_rows(table: Any) -> None:
    """The style's rule belongs under the last of them only."""
    for cell in table.xpath("w:tr[following-sibling::w:tr[1]/w:trPr/w:tblHeader]/w:tc"):
        borders = OxmlElement("w:tcBorders")
        borders.append(OxmlElement("w:bottom", {VAL: "nil"}))
        cell.tcPr.insert_element_before(borders, "w:shd", "w:vAlign")


def _keep_rows_together(table: Any) -> None:
    rows = table.tr_lst
    for row in rows:
        row.get_or_add_trPr().insert(0, OxmlElement("w:cantSplit"))
    is_short = len(rows) <= KEPT_TOGETHER
    for row in rows[:-1] if is_short else {*rows[:2], rows[-2], *_tie_groups(rows)}:
        for style in row.iter(qn("w:pStyle")):
            style.addnext(style.makeelement(qn("w:keepNext")))


def _tie_groups(rows: list[Any]) -> list[Any]:
    """The rows that the next one takes its label from. A long group is given its label again."""
    tied, start = [], 0
    for index, row in enumerate(rows[1:], start=1):
        cell = row.tc_lst[0]
        if start == 0 or cell.xpath(".//w:t | .//m:t | .//w:drawing"):
            start = index
        elif index - start < KEPT_TOGETHER:
            tied.append(rows[index - 1])
        else:
            cell[:], start = deepcopy(rows[start].tc_lst[0])[:], index
    return tied


def _leave_space_below(table: Any, styles: Styles) -> None:
    """A table has no spacing of its own, so the next paragraph gives it."""
    paragraph = next(table.itersiblings(qn("w:p")), None)
    if paragraph is None:
        table.addnext(OxmlElement("w:p"))  # Word ends every document with one
    elif styles.number(paragraph.style, "w:pPr/w:spacing/@w:before") < 20 * SPACE_BELOW:
        paragraph.get_or_add_pPr().spacing_before = Pt(SPACE_BELOW)
