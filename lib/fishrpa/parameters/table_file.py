"""Reads a life table's columns from a CSV or xlsx file, with the reader of surveys."""

import difflib
import io
import re
import zipfile
import zlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters.fields import MOST_AGES
from fishrpa.parameters.life_table import COLUMNS, FIRST_YEAR
from fishrpa.parameters.limits import MOST_TABLE_BYTES, MOST_WORKBOOK_BYTES
from fishrpa.surveys import names, units
from fishrpa.surveys.numerals import read_numbers
from fishrpa.surveys.options import Options
from fishrpa.surveys.table import Column, Table, find_table, quoted

SHARES = ("survival", "advance", "mature", "spawning")
BREEDING = ("eggs", "fertility", "mature", "spawning")
VOCABULARY = names.vocabulary(
    {
        **{role: names.NAMES[role] for role in ("age", "length", "weight")},
        "stage": ("stage, stages, lifestage, stagename, stade, stadevie", "name, class, nom"),
        "survival": (
            "survival, surv, survivalrate, annualsurvival, yearlysurvival, survivalprobability, "
            "survie, tauxsurvie, survieannuelle",
            "s, sx, px",
        ),
        "years": ("years, yrs, duration, stageduration, yearsstage, duree, annees",),
        "advance": ("advance, advancement, transition, transitionprobability, passage",),
        "eggs": (*names.NAMES["eggs"], "eggsperfemale, eggsfemale, oeufsparfemelle"),
        "fertility": ("fertility, fertilite, recruitsperfish",),
        "mature": (
            "mature, maturity, mat, proportionmature, propmature, pmature, sharemature, "
            "percentmature, fractionmature, maturite",
        ),
        "spawning": (
            "spawning, spawn, proportionspawning, propspawning, sharespawning, percentspawning, "
            "spawningprobability, fraie, frai",
        ),
    }
)
NOT_AS_IS = re.compile(r"month|mensuel|week|daily|\bday|cumul|\b(log|ln)|instantaneous")
ROLES = ("age", *COLUMNS)
FAR_TOO_LONG = 1000  # rows of a sheet, which is more than any titles and remarks would add
# The reader of surveys tells of a workbook that gives one of these.
DAMAGED = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


class Contents(NamedTuple):
    columns: dict[str, list[Any]]
    rows: list[int]  # as the user sees them
    unused: dict[str, str | None]  # each other header, and the missing column that it resembles
    first_age: int | None  # if its rows are ages


def read_table(path: Path, settings: dict[str, Any]) -> Contents:
    """Lengths come in mm and weights in g. `settings` may give a sheet, columns and decimal."""
    options = _options(settings)
    _check_size(path)
    table = _without_totals(find_table(path, ["survival"], options, VOCABULARY))
    if len(table.rows) > MOST_AGES:
        raise InputError(f"{table.name} has {len(table.rows):,} rows; the most is {MOST_AGES}.")
    chosen = {role: _column(table, role, options) for role in ROLES}
    found = {role: column for role, column in chosen.items() if column}
    if not found.keys() - {"age", "stage"}:
        raise InputError(
            f"No column of {table.name} is recognised. Name them {', '.join(COLUMNS)}, or give "
            "their names, as in columns: {survival: NAME}."
        )
    columns: dict[str, list[Any]] = {}
    for role, column in found.items():
        if role == "stage":
            columns[role] = [c if isinstance(c, str) else names.code(c) for c in column.cells]
        elif role != "age":
            columns[role] = _numbers(table, column, role, options)
    _fill_blanks(table, found, columns)
    if found.keys() & {"years", "stage"}:
        found.pop("age", None)
    first_age = None
    if "age" in found:
        first_age, ends_in_plus_group = _check_ages(table, found["age"], options)
        if ends_in_plus_group:
            columns.setdefault("advance", [1] * (len(table.rows) - 1) + [0])
    missing = [role for role in COLUMNS if role not in found]
    others = [c.name for c in table.columns if c.name and c not in found.values()]
    unused = {name: _resembles(name, missing) for name in others}
    return Contents(columns, table.rows, unused, first_age)


def _check_size(path: Path) -> None:
    """The reader of surveys would spend long on a file that is far too large for a life table."""
    size, most, unpacked = held.size(path), MOST_TABLE_BYTES, ""
    with suppress(*DAMAGED), zipfile.ZipFile(_opened(path, size)) as workbook:
        size = sum(member.file_size for member in workbook.infolist())
        most, unpacked = MOST_WORKBOOK_BYTES, " when unpacked"
        if size <= most and _fewest_rows(workbook) > FAR_TOO_LONG:
            raise InputError(
                f"{path.name} has over {FAR_TOO_LONG:,} rows; the most is {MOST_AGES}."
            )
    if size > most:
        raise InputError(
            f"{path.name} is over {most / 1e6:g} MB{unpacked}, the limit for a life table. Save "
            f"the table alone, in at most {MOST_AGES} rows."
        )


def _opened(path: Path, size: int) -> Path | io.BytesIO:
    """One that is over every limit is not read into memory."""
    return path if size > MOST_WORKBOOK_BYTES else io.BytesIO(held.read_bytes(path))


def _fewest_rows(workbook: zipfile.ZipFile) -> int:
    """Of any sheet that holds a value, counting only the rows that end in one."""
    sheets = (workbook.read(name) for name in workbook.namelist() if "worksheets/" in name)
    filled = (xml for xml in sheets if re.search(rb"[/:](?:v|is)>", xml))
    return min((len(re.findall(rb"</(?:v|is)></c></row>", xml)) for xml in filled), default=0)


def _options(settings: dict[str, Any]) -> Options:
    chosen, sheet = settings.get("columns") or {}, settings.get("sheet")
    if not isinstance(chosen, dict) or chosen.keys() - set(ROLES):
        raise InputError(f"columns takes names for {', '.join(ROLES)}, as in {{eggs: NAME}}.")
    if settings.get("decimal") not in (None, "point", "comma"):
        raise InputError("decimal must be point or comma.")
    return Options.model_construct(
        columns={role: str(name) for role, name in chosen.items()},
        sheet=None if sheet is None else str(sheet),
        decimal=settings.get("decimal"),
    )


def _without_totals(table: Table) -> Table:
    """Also without a first row of dashes, which stands where units would."""
    kept = [row for row, is_total in enumerate(table.summary_rows) if not is_total]
    if len(kept) > 1 and all(names.code(each.cells[0]) in names.MISSING for each in table.columns):
        kept = kept[1:]
    columns = [replace(each, cells=[each.cells[row] for row in kept]) for each in table.columns]
    return replace(table, columns=columns, rows=[table.rows[row] for row in kept])


def _column(table: Table, role: str, options: Options) -> Column | None:
    found = table.candidates(role, options)
    if found and not any(cell != "" for cell in found[0].cells):
        raise InputError(
            f"Column '{found[0].name}' of {table.name} has no values. Fill it in or remove it; if "
            "it holds formulas, open the workbook and save it again."
        )
    if len(found) > 1 and found[0].meaning.rank == found[1].meaning.rank:
        raise InputError(
            f"In {table.name}, {quoted([each.name for each in found])} could each be {role}. "
            f"Choose one, as in columns: {{{role}: {found[0].name}}}."
        )
    return found[0] if found else None


def _numbers(table: Table, column: Column, role: str, options: Options) -> list[float]:
    """NaN where a cell is blank."""
    if role not in ("age", "years") and (word := NOT_AS_IS.search(column.name.lower())):
        raise InputError(
            f"Column '{column.name}' of {table.name} is marked '{word[0]}', but {role} must be a "
            "plain value for one year. Convert the column, and rename it."
        )
    has_sign = np.array([str(cell).endswith("%") for cell in column.cells]) & (role in SHARES)
    cells = [
        str(cell)[:-1].strip() if signed else cell
        for cell, signed in zip(column.cells, has_sign, strict=True)
    ]
    numbers = read_numbers(table, replace(column, cells=cells), options, np.ones(len(cells), bool))
    for row, problem in enumerate(numbers.problems):
        if problem not in ("", "missing"):
            raise InputError(f"{_place(table, column, row)} is not a number. Correct it.")
    values = numbers.values
    if role in SHARES:
        in_percent = re.search(r"%|percent|pourcent|\bpct\b", column.name.lower())
        are_small = not has_sign.any() and np.nanmax(values, initial=0) <= 1
        if in_percent and are_small and table.sheet.title:  # Excel stores 30% as 0.3
            in_percent = None
        elif in_percent and are_small:
            raise InputError(
                f"Column '{column.name}' of {table.name} is named as a percentage, but holds "
                "nothing above 1. Give proportions under a plain name, or percentages."
            )
        values = np.where(has_sign | bool(in_percent), values / 100, values)
    elif role in units.BASE_UNIT or role == "years":
        quantity = "age" if role == "years" else role
        unit = units.stated_unit(quantity, column.name, [column.meaning.unit, numbers.unit])
        values = values * units.TO_BASE_UNIT[quantity][unit or units.BASE_UNIT[quantity]]
    return [float(f"{value:.15g}") for value in values]


def _fill_blanks(table: Table, found: dict[str, Column], columns: dict[str, list[Any]]) -> None:
    """A blank means none only in a column on breeding, above the first row that has any."""
    # A printed matrix may lack these. Validation refuses them in any other table.
    spared = {("survival", len(table.rows) - 1), ("length", 0), ("weight", 0)}
    for role, values in columns.items():
        for row, value in enumerate(values):
            if value == "" or (role != "stage" and np.isnan(value)):
                if "fertility" in columns and (role, row) in spared:
                    values[row] = None
                    continue
                is_mature = any(columns[r][row] > 0 for r in BREEDING if r in columns)
                if role not in BREEDING or any(values[:row]) or is_mature:
                    raise InputError(f"{_place(table, found[role], row)} has no value. Give one.")
                values[row] = 0


def _check_ages(table: Table, column: Column, options: Options) -> tuple[int, bool]:
    """The first of ages that run on from 0 or 1, and whether the last is a plus group."""
    cells = [re.sub(r"(?i)^age\W*| ?\+$", "", c) if isinstance(c, str) else c for c in column.cells]
    if FIRST_YEAR.fullmatch(str(cells[0])):
        cells[0] = 0.0
    ages = _numbers(table, replace(column, cells=cells), "age", options)
    first = int(ages[0] != 0)
    for row, age in enumerate(ages):
        if age != row + first:
            fix = "Give a row to every age, in order, or describe stages with a column of years"
            raise InputError(f"{_place(table, column, row)} should be age {row + first}. {fix}.")
    pluses = [str(cell).endswith("+") for cell in column.cells]
    # 1+, 2+, 3+ are completed years, and so is 0+ in any table.
    return first, pluses[-1] and sum(pluses[1 - first :]) == 1


def _place(table: Table, column: Column, row: int) -> str:
    cell = column.cells[row]
    typed = names.code(cell) if isinstance(cell, float) else cell[:40]
    return f"{table.name}, row {table.rows[row]}, column '{column.name}': '{typed}'"


def _resembles(header: str, missing: list[str]) -> str | None:
    return next(iter(difflib.get_close_matches(header.lower(), missing, 1, 0.75)), None)
