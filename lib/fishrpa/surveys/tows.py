"""Reads a survey's tows and the grid of cells that they stand for, onto one plane."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from fishrpa.errors import InputError
from fishrpa.surveys import geometry
from fishrpa.surveys.account import where_hint
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.cell_areas import cell_areas
from fishrpa.surveys.densities import take_densities
from fishrpa.surveys.measures import POSITIONS, peek_measure
from fishrpa.surveys.names import OF_CELLS, OF_TOWS, code, meaning
from fishrpa.surveys.options import HECTARES, Options, beside, hint
from fishrpa.surveys.sources import Source, open_source
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import find_table

MOST_CELLS = 200_000
MOST_YEARS = 200
_FEWEST_CELLS = 4
_REPEATED = "the cell is repeated"
PLANE, GLOBE = ["x", "y"], ["longitude", "latitude"]
_KILOMETRES = {"km": 1.0, "m": 1e-3}
_BEYOND_ANY_KILOMETRES = 40_000
_OF_FISH = ("sex", "maturity", "age", "length")


@dataclass(frozen=True)
class Trawl:
    """Tows with `year` and `density` (kg or fish per ha), and cells with `area` (ha).

    `blank` has the tows that give no catch, with a density of 0. All three have `east` and
    `north` (km), their positions as the files give them, and any `depth` (m).
    """

    survey: Survey
    grid: Survey
    tows: pd.DataFrame
    cells: pd.DataFrame
    positions: list[str]
    blank: pd.DataFrame
    is_counted: bool


def places(rows: pd.DataFrame) -> np.ndarray:
    return rows[["east", "north"]].to_numpy()


def read_trawl(source: Source, options: Options) -> Trawl:
    """Both files, with the positions and the depths that they have in common."""
    of_tows = {role: name for role, name in options.columns.items() if role != "area"}
    survey = Survey(source, ["year"], options.model_copy(update={"columns": of_tows}), OF_TOWS)
    with _in_terms_of_the_grid():
        grid = _open_grid(source, options)
    positions, unit = _common_positions(survey, grid)
    is_declined = any("depth" in f.options.columns and not f.has("depth") for f in (survey, grid))
    depth = ["depth"] if (survey.has("depth") or grid.has("depth")) and not is_declined else []
    if not (depth or is_declined):
        survey.remark("Neither file has a column of depth, so the model has no effect of depth.")
    years = survey.take("year")["year"].astype(int)
    if (count := years.nunique()) > MOST_YEARS:
        raise InputError(f"{survey.name} has {count:,} years, over the limit of {MOST_YEARS}.")
    tows, blank, is_counted = take_densities(survey, *positions, *depth)
    tows, blank = (rows.assign(year=years.loc[rows.index]) for rows in (tows, blank))
    _warn_of_split_tows(survey, tows, ["year", *positions])
    _warn_of_changes_between_years(survey, tows["year"])
    with _in_terms_of_the_grid():
        cells = _take_cells(grid, *positions, *depth)
    unit = unit or _unit_of_positions(survey, grid, tows, cells)
    if unit == "degrees":
        if max(rows[positions[1]].abs().max() for rows in (tows, cells)) > 90:
            raise InputError(
                f"Column '{survey.column('y').name}' is not a latitude. Check its unit."
            )
        centre = cells[positions].to_numpy()
        for rows in (tows, blank, cells):
            rows[["east", "north"]] = geometry.projected(rows[positions].to_numpy(), centre)
    else:
        for rows in (tows, blank, cells):
            rows[["east", "north"]] = rows[positions] * _KILOMETRES[unit]
    degrees = cells[positions].to_numpy() if unit == "degrees" else None
    spaced = geometry.lattice_areas(places(cells), degrees)
    with _in_terms_of_the_grid():
        areas = cell_areas(grid, cells.index, None if spaced is None else spaced * HECTARES["km2"])
    cells = cells.assign(area=areas).dropna(subset="area")
    _warn_of_lost_cells(grid, len(cells))
    tows = _near_the_grid(survey, tows, cells)
    return Trawl(survey, grid, tows, cells, positions, blank[~_are_far(blank, cells)], is_counted)


def _open_grid(source: Source, options: Options) -> Survey:
    """A column that was named for the tows is also the grid's, if the grid has one of that name."""
    file = beside(source, options.grid) if isinstance(options.grid, Path) else options.grid
    opened, shared = open_source(file), options.missing_everywhere
    alone = {"sheet": options.grid_sheet, "where": {}, "columns": options.grid_columns}
    own = options.model_copy(update=alone | {"missing": shared})
    headers = {code(column.name) for column in find_table(opened.top(), [], own, OF_CELLS).columns}
    columns = {
        role: name
        for role, name in options.columns.items()
        if role == "area" or (role in (*POSITIONS, "depth") and code(name) in headers)
    }
    owned = tuple(each for each in options.missing if code(each.rpartition("=")[0]) in headers)
    named = {"columns": columns | options.grid_columns, "missing": (*shared, *owned)}
    return Survey(opened, [], own.model_copy(update=named), OF_CELLS)


@contextmanager
def _in_terms_of_the_grid() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message = re.sub(r"--(column|sheet) ", r"--grid-\1 ", str(error))
        raise InputError(re.sub(r"option (columns|sheet)", r"option grid_\1", message)) from None


def _common_positions(survey: Survey, grid: Survey) -> tuple[list[str], str | None]:
    """The pair of roles that both files have, and its unit if that is stated."""
    named = {*survey.options.columns, *grid.options.columns}
    shared = [p for p in (PLANE, GLOBE) if all(f.has(role) for f in (survey, grid) for role in p)]
    if not shared:
        lacking = next((f for f in (survey, grid) if not (f.has("x") or f.has("latitude"))), grid)
        flag = "--column" if lacking is survey else "--grid-column"
        raise InputError(
            "The tows and the grid must both give x and y, or both latitude and longitude. "
            f"{lacking.name} does not. {lacking.table.contents()} Name the right ones, as with "
            f"{flag} x=NAME {flag} y=NAME."
        )
    if PLANE in shared and not (GLOBE in shared and named & set(GLOBE)):
        headers = [survey.chooser.choose(role) for role in PLANE]
        with _in_terms_of_the_grid():
            headers += [grid.chooser.choose(role) for role in PLANE]
        units = {survey.options.position_unit, *(each.meaning.unit for each in headers)} - {None}
        if len(units) > 1 or units - {*_KILOMETRES, "degrees"}:
            raise InputError(
                f"Positions are said to be in {' and '.join(sorted(map(str, units)))}. Give both "
                "files the same one of km, m and degrees."
            )
        if units or GLOBE not in shared or named & set(PLANE):
            return PLANE, next(iter(units), None)
    return GLOBE, "degrees"


def _unit_of_positions(
    survey: Survey, grid: Survey, tows: pd.DataFrame, cells: pd.DataFrame
) -> str:
    """It scales the biomass a millionfold, so it needs a witness."""
    said = "Positions state no unit, and were read as {}, because {}."
    for file, rows in ((survey, tows), (grid, cells)):
        if all(map(file.has, GLOBE)):
            angles = [file.peek(file.candidates(role)[0]) for role in GLOBE]
            both = rows[PLANE].join(pd.concat(angles, axis=1, keys=GLOBE)).dropna()
            true = geometry.projected(both[GLOBE].to_numpy(), both[GLOBE].to_numpy())
            if len(both) > 2 and (
                unit := _unit_near(_spread(true), _spread(both[PLANE].to_numpy()))
            ):
                survey.remark(said.format(unit, "the latitudes and longitudes agree with that"))
                return unit
    if cells[PLANE].abs().max(axis=None) > _BEYOND_ANY_KILOMETRES:
        survey.remark(said.format("m", "they are too large to be km"))
        return "m"
    given = [peek_measure(grid, "area", each).median() for each in grid.candidates("area")]
    area = survey.options.cell_area or next(iter(given), None)
    lattice = geometry.lattice_of(cells[PLANE].to_numpy())
    if area and lattice and (unit := _unit_near(np.sqrt(area / 100), np.sqrt(lattice.area))):
        survey.remark(said.format(unit, "the area of a cell agrees with that"))
        return unit
    if cells["x"].between(100, 900).all() and cells["y"].between(1000, 10_000).all():
        survey.remark(
            "Warning: positions state no unit, and were read as km, because they look like UTM "
            f"kilometres. Confirm it with {hint('position_unit', 'km')}.",
            Concern.UNITS,
        )
        return "km"
    raise InputError(
        "The positions state no unit, and none is assumed. Give it in the columns' names, or as "
        f"with {hint('position_unit', 'km')}; m and degrees are the others."
    )


def _spread(points: np.ndarray) -> float:
    return float(np.median(np.linalg.norm(points - np.median(points, axis=0), axis=1)))


def _unit_near(kilometres: float, typed: float) -> str | None:
    fits = (
        unit
        for unit, size in _KILOMETRES.items()
        if abs(size * typed - kilometres) < 0.2 * kilometres
    )
    return next(fits, None)


def _warn_of_split_tows(survey: Survey, tows: pd.DataFrame, station: list[str]) -> None:
    """A row for each sex or size would be averaged, where it should be added."""
    caught = tows[tows["density"] > 0]
    is_copied = caught.duplicated([*station, "density"]).sum() > max(0.2 * len(caught), 5)
    of_fish = any(meaning(each.name).role in _OF_FISH for each in survey.unused())
    if is_copied or (of_fish and tows.duplicated(station).mean() > 0.2):
        survey.remark(
            f"Warning: {tows.duplicated(station).sum():,} rows repeat another's year and place, "
            "and each was taken as a whole tow. Remove any copies, and add together any parts of "
            "one tow, such as its sexes.",
            Concern.MISCOUNTED,
        )


def _warn_of_changes_between_years(survey: Survey, years: pd.Series) -> None:
    """The effect of a new vessel or gear cannot be told from that of its years."""
    for column in survey.unused():
        labels = survey.labels(column, years.index)
        by_year = labels[labels != ""].groupby(years)
        if 1 < by_year.first().nunique() <= years.nunique() / 2 and by_year.nunique().max() == 1:
            survey.remark(
                f"Warning: column '{column.name}' changes between years. If that changed the "
                "catch, as a new vessel may, it will pass for a change in biomass. "
                + where_hint(column, survey.values_in(column)[0]),
                Concern.CHANGED_METHOD,
            )


def _take_cells(grid: Survey, *roles: str) -> pd.DataFrame:
    """Each cell once, though a grid may repeat its cells for every year."""
    written = zip(*(grid.column(role).cells for role in roles[:2]), strict=True)
    if len(set(written)) > MOST_CELLS:
        raise InputError(f"{grid.name} is over the limit of {MOST_CELLS:,} cells. Use larger ones.")
    cells = grid.take(*roles)
    areas = [] if grid.options.cell_area else [grid.peek(each) for each in grid.candidates("area")]
    again = cells.duplicated(list(roles[:2]))
    differs = again & ~cells.assign(area=next(iter(areas), 0)).duplicated()
    if differs.any():
        raise InputError(
            f"{grid.name}, row {differs.idxmax()}: another cell has this position, but not its "
            "depth and area. Give each cell once, with enough digits to tell them apart."
        )
    grid.leave_out(cells.index[again], _REPEATED)
    if (count := (~again).sum()) < _FEWEST_CELLS:
        raise InputError(f"A grid needs {_FEWEST_CELLS} cells or more; {grid.name} has {count}.")
    return cells[~again].copy()


def _warn_of_lost_cells(grid: Survey, kept: int) -> None:
    harmless = sum(grid.table.summary_rows) + sum(map(grid.left_out, (_REPEATED, "area is zero")))
    if (lost := len(grid.rows) - kept - harmless) > 0.01 * kept:
        grid.remark(
            caution(
                Concern.LOST_CELLS,
                f"Warning: {lost:,} cells of the grid were left out, and add no biomass.",
                count=lost,
            )
        )


def _are_far(tows: pd.DataFrame, cells: pd.DataFrame) -> np.ndarray:
    return KDTree(places(cells)).query(places(tows))[0] > np.hypot(*np.ptp(places(cells), axis=0))


def _near_the_grid(survey: Survey, tows: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """A mistyped position would draw knots away from the survey."""
    far = _are_far(tows, cells)
    if far.mean() > 0.9:
        raise InputError(
            "The tows lie far from the grid. Check that both files have the same projection and "
            "unit, that x and y are not swapped, and that longitudes have the same sign."
        )
    if far.any():
        survey.leave_out(tows.index[far], "the tow is far from the grid")
        survey.remark(
            f"Warning: {far.sum():,} tows lie far from the grid. Check their positions.",
            Concern.FAR_TOWS,
        )
    return tows[~far]
