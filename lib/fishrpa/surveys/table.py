"""Finds the table in a survey file: its sheet, its header, and the column for each role."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fishrpa.errors import InputError
from fishrpa.surveys.cells import HEADER_WITHIN_ROWS, Cell, Sheet
from fishrpa.surveys.names import (
    MISSING,
    OF_SURVEYS,
    SUMMARY_ROW,
    Meaning,
    Vocabulary,
    code,
    meaning,
    unit_named,
)
from fishrpa.surveys.options import NO_COLUMN, Options, hint
from fishrpa.surveys.sources import Opened, Source, open_source

# A column that selects rows may still give their year or sex, but it is none of these.
_AMOUNTS = (None, "abundance", "stock", "recruits", "density", "catch", "swept", "area")


@dataclass(frozen=True)
class Column:
    """One column under its header, with the codes that mean no value in it."""

    name: str
    meaning: Meaning
    cells: list[Cell]
    missing: frozenset[str] = frozenset(MISSING)
    has_merged_cells: bool = False

    def lacks(self, cell: Cell) -> bool:
        """Whether the cell is blank or holds a code for "not measured"."""
        return code(cell) in self.missing


@dataclass(frozen=True)
class Table:
    """The columns of a survey. `rows` holds the number by which the user knows each row."""

    name: str
    columns: list[Column]
    rows: list[int]
    summary_rows: list[bool]
    sheet: Sheet

    def named(self, name: str) -> Column:
        """The column with this header, in any case."""
        found = [column for column in self.columns if column.name == name] or [
            column for column in self.columns if code(column.name) == code(name)
        ]
        if len(found) > 1:
            raise InputError(f"{self.name} has {len(found)} columns named '{name}'. Rename one.")
        if not found:
            raise InputError(f"{self.name} has no column '{name}'. {self.contents()}")
        return found[0]

    def given(self, role: str, options: Options) -> list[Column]:
        """The column that the options name for this role, unless they say that there is none."""
        name = options.columns[role]  # type: ignore[index]
        is_none = code(name) == NO_COLUMN and all(code(c.name) != NO_COLUMN for c in self.columns)
        return [] if is_none else [self.named(name)]

    def free(self, options: Options) -> list[Column]:
        """The columns that the options use neither for a role nor to select rows."""
        taken = {code(name) for name in options.columns.values()}
        selecting = {code(name) for name in options.where}
        return [
            each
            for each in self.columns
            if each.name and code(each.name) not in taken
            if code(each.name) not in selecting or each.meaning.role not in _AMOUNTS
        ]

    def candidates(self, role: str, options: Options) -> list[Column]:
        """The columns whose names suit this role, the preferred one first."""
        if role in options.columns:
            return self.given(role, options)
        found = [each for each in self.free(options) if each.meaning.role == role]
        filled = [column for column in found if any(cell != "" for cell in column.cells)]
        return sorted(filled or found, key=lambda c: (c.meaning.order, not c.meaning.is_exact))

    def contents(self) -> str:
        return f"Its columns are {quoted([c.name for c in self.columns if c.name], most=30)}."


def quoted(texts: Sequence[object], most: int = 8) -> str:
    """The first few of a user's names or codes, for a message."""
    shown = ", ".join(f"'{str(text)[:60]}'" for text in texts[:most])
    return shown + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


def find_table(
    source: Source | Opened, needs: Sequence[str], options: Options, known: Vocabulary = OF_SURVEYS
) -> Table:
    """The table of `source`. In a workbook, it is on the sheet with the roles in `needs`."""
    name, sheets = source if isinstance(source, Opened) else open_source(source)
    if options.sheet is not None:
        titles = [each.title for each in sheets if each.title]
        sheets = [each for each in sheets if each.title and code(each.title) == code(options.sheet)]
        if not sheets:
            fix = f"Its sheets are {quoted(titles)}." if titles else "It is not a workbook."
            raise InputError(f"{name} has no sheet '{options.sheet}'. {fix}")
    headers = [(each, *_find_header(each, options, known)) for each in sheets if each.rows]
    if not headers:
        raise InputError(f"{name} is empty. It needs a row of column names, then the data.")
    complete = [each.title for each, _, roles in headers if roles >= set(needs)]
    if len(complete) > 1:
        fix = hint("sheet", f'"{complete[0]}"')
        raise InputError(f"{name} has such data on sheets {quoted(complete)}. Choose with {fix}.")
    sheet, position, _ = max(headers, key=lambda found: (len(found[2] & set(needs)), len(found[2])))
    return _with_missing_codes(_table(name, sheet, position, known), options)


def _with_missing_codes(table: Table, options: Options) -> Table:
    """A code written NAME=CODE applies to the column with that header or role alone."""
    codes: dict[str, set[str]] = {column.name: set(MISSING) for column in table.columns}
    for entry in options.missing:
        owner, _, value = entry.rpartition("=")
        names = list(codes)
        if owner:
            by_role = [] if owner in codes else table.candidates(code(owner), options)
            names = [(by_role[0] if by_role else table.named(owner)).name]
        for name in names:
            codes[name].add(code(value))
    columns = [replace(each, missing=frozenset(codes[each.name])) for each in table.columns]
    return replace(table, columns=columns)


def _text(cell: Cell) -> str:
    return code(cell) if isinstance(cell, float) else " ".join(cell.split())


def _find_header(sheet: Sheet, options: Options, known: Vocabulary) -> tuple[int, set[str]]:
    """The position of the row that names most roles, and those roles."""
    chosen = {code(name): role for role, name in options.columns.items()}
    top = [cells for _, cells in sheet.rows[:HEADER_WITHIN_ROWS]]
    roles: list[set[str]] = []
    for cells in top:
        texts = [cell for cell in cells if isinstance(cell, str) and cell]
        named = (chosen.get(code(text)) or meaning(text, known).role for text in texts)
        roles.append({role for role in named if role})
    filled = [sum(cell != "" for cell in cells) for cells in top]
    position = max(range(len(top)), key=lambda i: (len(roles[i]), filled[i]))
    return position, roles[position]


def _table(name: str, sheet: Sheet, position: int, known: Vocabulary) -> Table:
    header = [_text(cell) for cell in sheet.rows[position][1]]
    meanings = [meaning(title, known) for title in header]
    body = [row for row in sheet.rows[position + 1 :] if not _is_remark(row[1])]
    if body and _is_units_row(body[0][1]):
        for index, cell in enumerate(body.pop(0)[1][: len(header)]):
            if unit := unit_named(str(cell)):
                meanings[index] = replace(meanings[index], unit=unit)
    if not body:
        raise InputError(f"{name} has no data under its row of column names.")
    if sheet.separator:
        _check_widths(name, sheet.separator, len(header), body)
    merged = {column for row, column in sheet.merged if row > body[0][0]}
    columns = [
        Column(
            title,
            meanings[i],
            [cells[i] if i < len(cells) else "" for _, cells in body],
            has_merged_cells=i in merged,
        )
        for i, title in enumerate(header)
    ]
    summaries = [_is_summary(cells) for _, cells in body]
    return Table(name, columns, [number for number, _ in body], summaries, sheet)


def _is_remark(cells: list[Cell]) -> bool:
    first = cells[0]
    return isinstance(first, str) and (first.startswith(("# ", "```")) or first.startswith("---"))


def _is_summary(cells: list[Cell]) -> bool:
    first = cells[0] if cells[0] != "" else next(cell for cell in cells if cell != "")
    return (
        isinstance(first, str) and first[0].isalpha() and bool(SUMMARY_ROW.fullmatch(first.lower()))
    )


def _is_units_row(cells: list[Cell]) -> bool:
    texts = [_text(cell) for cell in cells]
    has_number = any(text[:1].isdigit() for text in texts)
    return not has_number and any(unit_named(text) for text in texts if text != "M")


def _check_widths(
    name: str, separator: str, width: int, body: list[tuple[int, list[Cell]]]
) -> None:
    """Refuse a row wider than the header, since its values may be in the wrong columns."""
    for number, cells in body:
        if len(cells) > width:
            fix = "Give every column a name"
            if separator == ",":
                fix += "; if the file has decimal commas, save it with semicolons between columns"
            raise InputError(
                f"{name}, row {number}: {len(cells)} values stand under {width} names. {fix}."
            )
