"""A data frame as a Markdown table for readers, and as CSV for their spreadsheets."""

import re
from collections.abc import Mapping
from numbers import Integral, Real

import pandas as pd

from fishrpa.report.page.formats import MISSING, number
from fishrpa.report.page.markup import Markup, escape, plain

_STARTS_AS_NUMBER = re.compile(r"[<>≤≥≈~±+−-]?\s*(\d|∞)")
_WORD = re.compile(r"[^\W\d_]{3}")
_FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-][\d.,]+([eE][+-]?\d+)?%?")


def markdown_table(frame: pd.DataFrame) -> str:
    """A pipe table without the index. Columns that are mostly numbers align right."""
    rows = [[_shown(value) for value in row] for row in frame.itertuples(index=False)]
    rule = [
        "--:" if _is_numeric([str(row[column]) for row in rows]) else ":--"
        for column in range(frame.shape[1])
    ]
    header, *body = [[_in_pipes(cell) for cell in row] for row in [list(frame.columns), *rows]]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *body])


def first_mentions(names: pd.Series) -> pd.Series:
    """A column of group names, each left blank after its first row."""
    return names.mask(names.duplicated(), "")


def without_blanks(table: pd.DataFrame) -> pd.DataFrame:
    """Leave out the columns in which nothing is known."""
    return table.loc[:, ~(table.isna() | table.eq(MISSING)).all()]


def by_population(tables: Mapping[str, pd.DataFrame], always: bool = False) -> pd.DataFrame:
    """One table after another, each named in a first column if there are several, or `always`."""
    if len(tables) == 1 and not always:
        return next(iter(tables.values()))
    whole = pd.concat(tables, names=["Population"]).reset_index(0).reset_index(drop=True)
    return whole.assign(Population=first_mentions(whole.Population))


def without_repeats(table: pd.DataFrame, scenarios: int) -> pd.DataFrame:
    """Name each scenario once, and not at all if there is only one."""
    if scenarios == 1:
        return table.drop(columns="Scenario")
    return table.assign(Scenario=first_mentions(table.Scenario))


def csv_table(frame: pd.DataFrame) -> str:
    """CSV without the index, in which a spreadsheet will take no text for a formula."""
    safe = frame.astype(object).map(_inert).rename(columns=_inert)
    return safe.to_csv(index=False, lineterminator="\n")


def _shown(value: object) -> object:
    if pd.isna(value) is True:
        return MISSING
    if isinstance(value, Real) and not isinstance(value, Integral):
        return number(value)
    return value


def _in_pipes(cell: object) -> str:
    return re.sub(r"(?<!\\)\|", r"\\|", " ".join(escape(cell).split()))


def _is_numeric(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell not in ("", MISSING, "none", "not reached")]
    numbers = [cell for cell in filled if _STARTS_AS_NUMBER.match(cell) and not _WORD.search(cell)]
    return 2 * len(numbers) >= len(filled) > 0


def _inert(value: object) -> object:
    if isinstance(value, Markup):
        value = plain(value.source)
    if isinstance(value, str) and _FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value):
        return f"'{value}"
    return value
