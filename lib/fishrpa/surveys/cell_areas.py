"""The area of each cell of a grid, from a column or from the spacing, each checked by the other."""

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.measures import peek_measure
from fishrpa.surveys.names import OF_CELLS, words_in
from fishrpa.surveys.options import HECTARES, NO_COLUMN, column_hint, hint
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column

_ALIKE = 0.05  # the relative difference between two measures of one area
_FEWEST_WHOLE = 0.1  # the share of cells that no shore cuts
_FEWEST_WHOLE_UNNAMED = 0.4  # the same, for a column whose name says nothing of area
_MOST_EMPTY = 0.3  # the share of cells with no area
_AREA_WORDS = {name for name, (role, _) in OF_CELLS.items() if role == "area"}


def cell_areas(grid: Survey, rows: pd.Index, spaced: np.ndarray | None) -> pd.Series:
    """Hectares for those `rows` that have an area. `spaced` is what the lattice gives, if any."""
    whole = pd.Series(np.nan if spaced is None else spaced, rows)
    if not (grid.options.cell_area or "area" in grid.options.columns):
        _look_for_areas(grid, whole)
    if grid.options.cell_area:
        areas = pd.Series(grid.options.cell_area, rows)
    elif grid.has("area"):
        areas = grid.take("area")["area"]
    elif spaced is None:
        raise InputError(
            f"The cells of {grid.name} are not evenly spaced, so their area is unknown. Name a "
            f"column of areas with {column_hint('area', 'NAME')}, or add {hint('cell_area', 'HA')}."
        )
    else:
        grid.remark(f"From the grid's spacing, a cell is {whole.median():.4g} ha.")
        return whole
    # A cell on the shore may be smaller than its spacing, but not nearly all of them.
    shares = (areas / whole).dropna()
    if shares.median() >= 1.2 or shares.quantile(1 - _FEWEST_WHOLE) <= 0.5:
        grid.remark(
            f"Warning: a cell was given {areas.median():.4g} ha, but the grid's spacing gives "
            f"{whole.median():.4g} ha. Check the units of area and position.",
            Concern.CELL_AREAS,
        )
    return areas


def _look_for_areas(grid: Survey, whole: pd.Series) -> None:
    """A column in a unit of area is used under any name, if it holds parts of the cells."""
    used = 1.0  # the mean share of a whole cell
    if named := grid.chooser.choose("area") if grid.has("area") else None:
        if grid.chooser.is_bookkeeping("area", named) and whole.notna().any():
            _refuse_codes(grid, named, whole)
        used = (peek_measure(grid, "area", named) / whole).mean()
    others = [c for c in grid.unused() if c is not named and c.meaning.role in (None, "area")]
    cut = [
        each
        for each in others
        if any(abs(s.mean() - used) > _ALIKE / 2 for s in _as_parts(grid, each, whole))
    ]
    for column in others:
        if column.meaning.unit in HECTARES and not named and grid.peek(column).isna().all():
            grid.remark(
                f"Warning: column '{column.name}' of {grid.name} was not used, because it is "
                f"empty or holds something other than numbers. {_choices(column)}",
                Concern.CELL_AREAS,
            )
    for column in cut:
        is_complete = (grid.peek(column) == 0).mean() < _FEWEST_WHOLE
        is_likely = _says_area(column) and _has_whole(grid, column, whole)
        if is_likely and is_complete and column.meaning.unit and len(cut) == 1 and not named:
            grid.used["area"] = column
        elif is_likely:
            raise InputError(
                f"Column '{column.name}' of {grid.name} may give the surveyed part of each cell. "
                + _choices(column)
            )
        else:
            grid.remark(
                f"Warning: column '{column.name}' of {grid.name} was not used, but may give the "
                f"surveyed part of each cell. {_choices(column)}",
                Concern.CELL_AREAS,
            )


def _refuse_codes(grid: Survey, column: Column, whole: pd.Series) -> None:
    if not _has_whole(grid, column, whole):
        raise InputError(
            f"Column '{column.name}' of {grid.name} may hold codes. {_choices(column)}"
        )


def _says_area(column: Column) -> bool:
    return column.meaning.unit in HECTARES or bool(words_in(column.name) & _AREA_WORDS)


def _as_parts(grid: Survey, column: Column, whole: pd.Series) -> list[pd.Series]:
    """Each way to read the column as shares of a whole cell, of which none is over 1."""
    values, unit = grid.peek(column)[whole.index], column.meaning.unit
    if (values == 0).mean() > _MOST_EMPTY:
        return []  # a kind of habitat, such as a reef, which many cells lack
    if unit:
        readings = [values * HECTARES.get(unit, np.nan) / whole]
    elif _are_codes(values):
        readings = []
    else:
        readings = [values, values / 100, *(values * size / whole for size in HECTARES.values())]
        least = _FEWEST_WHOLE if _says_area(column) else _FEWEST_WHOLE_UNNAMED
        readings = [each for each in readings if _share_whole(each) >= least]
    return [each for each in readings if each.dropna().between(0, 1 + _ALIKE).mean() > 0.95]


def _has_whole(grid: Survey, column: Column, whole: pd.Series) -> bool:
    return any(_share_whole(each) >= _FEWEST_WHOLE for each in _as_parts(grid, column, whole))


def _share_whole(shares: pd.Series) -> float:
    return float(((shares - 1).abs() < _ALIKE).mean())


def _are_codes(values: pd.Series) -> bool:
    """Such as 0 and 1, or 1 to 4."""
    distinct = np.unique(values.dropna())
    return len(distinct) > 1 and bool((np.diff(distinct) == 1).all())


def _choices(column: Column) -> str:
    """--column area is always the grid's, so these hints hold in a warning too."""
    return (
        f"If it holds the cells' areas, add {column_hint('area', column.name)}; turn shares into "
        f"areas first. To take them from the grid's spacing, add {column_hint('area', NO_COLUMN)}."
    )
