"""Reads the column of one measured role, such as age or depth, in its base unit."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys import units
from fishrpa.surveys.account import Account, row_list
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.names import code, counts_fish, is_logarithm, units_in
from fishrpa.surveys.numerals import Numbers, read_numbers
from fishrpa.surveys.options import OLDEST_AGE, hint, missing_hint
from fishrpa.surveys.table import Column

POSITIONS = ("x", "y", "latitude", "longitude")
_NEVER_ZERO = ("length", "weight", "eggs", "stock", "recruits", "effort", "depth", "swept", "area")
_QUANTITY = {"catch": "weight", "swept": "area"}
_NEVER_ASSUMED = {"density": "kg/km2", "catch": "kg", "swept": "ha", "area": "km2"}
_IN_BOTH_FILES = ("area", "depth")  # so an option may be meant for the other file's column
_LARGEST = {
    "age": OLDEST_AGE,
    "length": 20_000,
    "weight": 1e8,
    "year": 3000,
    "depth": 11_000,
    "latitude": 90,
    "longitude": 360,
}
_LARGEST_OTHER = 1e15
_AGE_WITH_PLUS = re.compile(r"(\d+) ?\+")
_YOUNG_OF_YEAR = ("yoy", "young of year", "young-of-year", "young-of-the-year")
_YEAR_IN_DATE = re.compile(r"(?<![\d.,])((?:1[89]|2[01])\d\d)(?=[-/–]|\.\d+\.)|[-/. ](\d{4})(?!\d)")
_LIKE_A_CODE = re.compile(r"9{2,}(\.9+)?|9+[78]|8{2,}")
_OLDEST_WITHOUT_DOUBT = 150


def read_measure(account: Account, role: str, may_be_missing: bool = False) -> np.ndarray:
    """A value for every row. Those that have none are left out, unless they `may_be_missing`."""
    column = _prepared(account, role)
    numbers = read_numbers(account.table, column, account.options, account.kept)
    typed, problems = numbers.values, np.array(numbers.problems, dtype=object)
    if role == "depth" and _is_mostly_negative(column):
        account.remark(f"'{column.name}' is below zero, so it was read as a depth with a sign.")
        typed = -typed
    _check_for_logarithms(account, role, typed)
    if role not in POSITIONS:
        problems[typed < 0] = "negative"
    if role in _NEVER_ZERO:
        problems[typed == 0] = "zero"
    typed = np.where(problems == "", typed, np.nan)
    values = typed * _to_base_unit(account, role, replace(numbers, values=typed))
    limit = _LARGEST.get(role, _LARGEST_OTHER)
    for index in np.flatnonzero(np.abs(values) > limit)[:1]:
        shown = f"{limit:,.0f} {units.BASE_UNIT.get(role, '')}".strip()
        fix = "Give a year or a written date" if role == "year" else "Correct it"
        raise InputError(
            f"{account.name}, row {account.rows[index]}: {role} {typed[index]:g} is over the limit "
            f"of {shown}. {fix} or, if it marks a missing value, add "
            f"{missing_hint(column.name, f'{typed[index]:g}')}."
        )
    if role not in (*POSITIONS, "year"):
        _warn_of_codes(account, role, typed)
    if not may_be_missing:
        for problem in sorted(set(problems) - {""}):
            account.drop(problems == problem, f"{role} is {problem}")
    return values


def _prepared(account: Account, role: str) -> Column:
    column = account.column(role)
    if role == "age":
        return _with_plain_ages(account, column)
    if role == "year":
        return _with_plain_years(account, column)
    if role in POSITIONS or (role == "depth" and _is_mostly_negative(column)):
        return replace(column, missing=column.missing - {"-9", "-99"})  # these are real places
    return column


def _check_for_logarithms(account: Account, role: str, typed: np.ndarray) -> None:
    """The trend of a logarithm hides nearly all of a decline."""
    name, is_amount = account.column(role).name, role in ("abundance", "density")
    # One negative value is likely a code.
    if is_logarithm(name) or (is_amount and len(np.unique(typed[typed < 0])) > 1):
        doubt = f"'{name}' seems to hold logarithms or scores. Give the values themselves"
        if is_amount:
            raise InputError(f"In {account.name}, {doubt}, with no 'log' or 'ln' in their name.")
        account.remark(f"Warning: column {doubt}.", Concern.LOGARITHMS)


def _is_mostly_negative(column: Column) -> bool:
    signs = [code(cell).startswith("-") for cell in set(column.cells) if not column.lacks(cell)]
    return 2 * sum(signs) > len(signs)


def _with_plain_ages(account: Account, column: Column) -> Column:
    """Ages written 0+, 1+, 2+ are completed years. A last 7+ after a plain 6 is a plus group."""
    cells = {cell for cell, kept in zip(column.cells, account.kept, strict=True) if kept}
    codes = {cell: code(cell) for cell in cells if not column.lacks(cell)}
    years = {c: int(found[1]) for c in codes if (found := _AGE_WITH_PLUS.fullmatch(codes[c]))}
    plain = {int(text) for text in codes.values() if text.isdecimal()}
    if years:
        group = max(years, key=years.__getitem__)
        oldest, younger = years[group], [age for age in years.values() if age < years[group]]
        if oldest > 0 and oldest >= max(plain, default=0) >= max(younger, default=-1) + 1:
            raise InputError(
                f"{account.name}, row {account.rows[column.cells.index(group)]}: age '{group}' may "
                f"hold several ages. If it is one age, write it as {oldest}. If not, give the true "
                f"ages, or leave it out with {hint('missing', group)}."
            )
        account.remark(f"Ages such as {min(years.values())}+ were read as completed years.")
    years |= {cell: 0 for cell in codes if codes[cell] in _YOUNG_OF_YEAR}
    return replace(column, cells=[str(years[c]) if c in years else c for c in column.cells])


def _with_plain_years(account: Account, column: Column) -> Column:
    """A date gives its year, and a season such as 2019/20 the year in which it starts."""
    dates = {c for c in set(column.cells) if isinstance(c, str) and not column.lacks(c)}
    years = {
        cell: found[1] or found[2]
        for cell in dates
        if not re.fullmatch(r"-?[\d ]*[.,]?\d*", cell) and (found := _YEAR_IN_DATE.search(cell))
    }
    if years:
        account.remark(f"The year was taken from each date in '{column.name}'.")
    return replace(column, cells=[years.get(str(cell), cell) for cell in column.cells])


def _warn_of_codes(account: Account, role: str, typed: np.ndarray) -> None:
    """An age of 99 drags a curve towards itself, and so leaves no large residual."""
    distinct = np.unique(typed[typed > 0])[::-1][:20]
    if len(distinct) <= 3:
        return
    is_like_a_code = np.array([bool(_LIKE_A_CODE.fullmatch(f"{each:.10g}")) for each in distinct])
    is_suspect = is_like_a_code & (distinct > 1.3 * distinct[~is_like_a_code].max(initial=0))
    if role in ("age", "length"):
        is_suspect[0] |= distinct[0] > 3 * distinct[1]
    else:
        is_suspect &= distinct > 900  # a count of 88 or 99 is nothing unusual
    for value in distinct[is_suspect]:
        rows = account.rows[typed == value].tolist()
        account.remark(
            f"Warning: {role} {value:.10g} ({row_list(rows)}) is far above the rest, but was kept. "
            "If it is a code for a missing value, add "
            f"{missing_hint(account.column(role).name, f'{value:.10g}')}.",
            Concern.MISSING_VALUES,
        )


def header_unit(role: str, column: Column) -> str | None:
    """The unit that the column's name states, which may not suit the role."""
    known = units.TO_BASE_UNIT[_QUANTITY.get(role, role)]
    anywhere = [unit for unit in units_in(column.name) if unit in known]
    return column.meaning.unit or next(iter(anywhere), None)


def peek_measure(account: Account, role: str, column: Column) -> pd.Series:
    """A column that only bears witness, in its base unit; all NaN if it has none of that role."""
    quantity = _QUANTITY.get(role, role)
    if quantity not in units.TO_BASE_UNIT:
        return account.peek(column)
    unit = header_unit(role, column) or getattr(account.options, f"{quantity}_unit", None)
    return account.peek(column) * units.TO_BASE_UNIT[quantity].get(str(unit), np.nan)


def _stated_unit(account: Account, role: str, column: Column, numbers: Numbers) -> str | None:
    quantity, in_header = _QUANTITY.get(role, role), header_unit(role, column)
    option = getattr(account.options, f"{quantity}_unit", None)
    is_possible = in_header in units.TO_BASE_UNIT[quantity]
    if option and in_header != option and not (is_possible and quantity in _IN_BOTH_FILES):
        if is_possible:
            account.remark(
                f"Warning: the name of column '{column.name}' says {in_header}, but it was read "
                f"as {option}, as the option says.",
                Concern.UNITS,
            )
        in_header = None
    return units.stated_unit(quantity, column.name, [option, in_header, numbers.unit])


def _to_base_unit(account: Account, role: str, numbers: Numbers) -> float:
    quantity, column = _QUANTITY.get(role, role), account.column(role)
    if quantity not in units.BASE_UNIT:
        return 1.0
    unit, base = _stated_unit(account, role, column, numbers), units.BASE_UNIT[quantity]
    if role in ("length", "weight"):
        pairs, stated = _units_that_make_a_fish(account)
        if unit is None:
            unit, remark = units.settle_unstated(role, column.name, numbers.values, pairs, stated)
            account.remark(remark)
        elif role == "length" and pairs == []:
            account.remark(
                f"Warning: with lengths in {unit}, the weights are not believable for a fish. "
                "Check both units.",
                Concern.UNITS,
            )
    elif unit is None and role in _NEVER_ASSUMED:
        raise InputError(
            f"Column '{column.name}' of {account.name} states no unit, and none is assumed. Give "
            f"it in the column's name, or as with {hint(f'{quantity}_unit', _NEVER_ASSUMED[role])}."
        )
    elif unit is None and role == "age":
        account.remark(_on_years_assumed(column, numbers.values))
    elif unit is None and role == "depth":
        account.remark(f"Column '{column.name}' states no unit, so m was assumed.")
    account.units[role] = unit or base
    shown = "fish/ha" if counts_fish(unit) else base
    if unit not in (None, shown):
        account.remark(f"{role.capitalize()} was converted from {unit} to {shown}.")
    return units.TO_BASE_UNIT[quantity][unit or base]


def _on_years_assumed(column: Column, ages: np.ndarray) -> str:
    distinct = np.unique(ages[~np.isnan(ages)])
    steps_like_months = len(distinct) > 3 and not (np.diff(distinct) % 3).any()
    is_doubtful = steps_like_months or np.median(distinct[-3:] if len(distinct) else 0) > (
        _OLDEST_WITHOUT_DOUBT
    )
    assumed = f"'{column.name}' states no unit, so years were assumed"
    if not is_doubtful:
        return f"Column {assumed}."
    return caution(
        Concern.UNITS,
        f"Warning: column {assumed}, but its values look like months or days. State the unit, as "
        f"with {hint('age_unit', 'months')}.",
    )


def _units_that_make_a_fish(account: Account) -> tuple[list[tuple[str, str]] | None, bool]:
    """Weights bear witness to the unit of length, even in a fit that does not use them.

    Also, whether either column states its unit.
    """
    values, stated = [], []
    try:
        for role in ("length", "weight"):
            if not account.has(role):
                return None, False
            column = account.chooser.choose(role)
            numbers = read_numbers(account.table, column, account.options, account.kept)
            values.append(numbers.values)
            stated.append(_stated_unit(account, role, column, numbers))
    except InputError:
        return None, False
    return units.units_that_make_a_fish(values[0], values[1], stated[0], stated[1]), any(stated)
