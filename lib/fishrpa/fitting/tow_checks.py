"""Where a total over a grid claims more than its tows support."""

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from fishrpa.fitting import groups
from fishrpa.fitting.hurdle import Hurdle
from fishrpa.fitting.result import Estimate, Map
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.tows import Trawl, places

_BY_CHANCE = 1e-4  # that a year has no empty tow
_DEPTH_MARGIN = 1.1
_GAP = 2.5  # times the spacing that the tows would have if spread evenly over the grid
_FAR_APART = 2  # the ratio of the model's total to a naive one
_MANY_BLANK, _MANY_BLANK_IN_A_YEAR = 0.03, 0.1  # shares of the tows


def doubts(trawl: Trawl, grid: Map, yearly: list[Estimate]) -> list[str]:
    return [
        *_empty_tows(trawl.tows, grid),
        *_beyond_depths(trawl, grid),
        *_beyond_tows(trawl, grid),
        *_against_naive_totals(trawl, grid, yearly),
    ]


def has_many_blank(trawl: Trawl) -> bool:
    """A few tows of any survey fail. More than that suggests that a blank means no fish."""
    blank, known = (rows["year"].value_counts() for rows in (trawl.blank, trawl.tows))
    every = blank.add(known, fill_value=0)
    in_a_year = (blank[blank > 2] / every).max()
    is_many = blank.sum() > max(2, _MANY_BLANK * every.sum())
    return bool(is_many or in_a_year > _MANY_BLANK_IN_A_YEAR)


def _against_naive_totals(trawl: Trawl, grid: Map, yearly: list[Estimate]) -> list[str]:
    """The mean density times the area and, for uneven sampling, each cell at its nearest tow's."""
    areas = grid.cells["area_ha"].to_numpy()
    found: list[str] = []
    for (year, tows), total in zip(trawl.tows.groupby("year"), yearly, strict=True):
        stations = tows.groupby(["east", "north"], as_index=False)["density"].mean()
        nearest = KDTree(places(stations)).query(grid.places)[1]
        plain = tows["density"].mean() * areas.sum()
        least, most = sorted([plain, stations["density"].to_numpy()[nearest] @ areas])
        is_far = not least / _FAR_APART <= total.value <= most * _FAR_APART
        if plain and is_far and (total.lower > most or total.upper < least):
            found.append(
                caution(
                    Concern.PLAIN_TOTAL,
                    f"Warning: the model gives {total.value:,.0f} {grid.unit} in {year}, but that "
                    f"year's mean density times the grid's area gives {plain:,.0f}. Look for a "
                    "mistyped catch, position or depth, and for water that no tow stands for.",
                    year=year,
                    modelled=total.value,
                    plain=float(plain),
                )
            )
    return found[-1:]


def _empty_tows(tows: pd.DataFrame, grid: Map) -> list[str]:
    notes: list[str] = []
    empties = (tows["density"] == 0).groupby(tows["year"]).agg(["mean", "size"])
    usual = empties["mean"][empties["mean"].between(0, 1, "neither")].median()
    is_full = (empties["mean"] == 0) & ~((1 - usual) ** empties["size"] > _BY_CHANCE)
    if full := empties.index[is_full].tolist():
        notes.append(
            caution(
                Concern.NO_EMPTY_TOWS,
                f"Warning: no tow is empty in {', '.join(map(str, full))}. If empty tows were left "
                f"out or left blank, the {grid.quantity} is too high. Give them a density of 0.",
                years=full,
            )
        )
    largest = tows.groupby("year")["density"].max()
    if empty := largest.index[largest == 0].tolist():
        notes.append(
            caution(
                Concern.NO_CATCH,
                f"Warning: no tow caught a fish in {', '.join(map(str, empty))}. The estimate then "
                f"only shows how much could have been missed, and the true {grid.quantity} may be "
                "zero.",
                years=empty,
            )
        )
    return notes


def warn_of_groups(trawl: Trawl, model: Hurdle) -> None:
    """A second gear or species shows in the ratio of its catches to what the model expects."""
    caught, expected = trawl.tows["density"].to_numpy(), model.fitted()

    def compare(members: np.ndarray) -> groups.Levels:
        ratios = (caught @ members + 1e-9 * expected.sum()) / (expected @ members)
        own = (caught[:, None] - expected[:, None] * ratios) * members
        overall = (caught - expected)[:, None] * members  # a group that caught little is no surer
        squares = np.maximum((own**2).sum(axis=0), (overall**2).sum(axis=0))
        errors = np.sqrt(squares) / (expected @ members)
        return groups.Levels(ratios, np.diag(errors**2), len(caught), shown=ratios)

    what = "the catch, as a multiple of that expected,"
    groups.warn_of_groups(trawl.survey, trawl.tows["density"], compare, what)


def _shares(grid: Map, marked: np.ndarray) -> tuple[float, str]:
    """The larger of the marked cells' shares of area and of biomass, and both in words."""
    area, biomass = (each[marked].sum() / each.sum() for each in (grid.cells.area_ha, grid.amounts))
    shown = [f"{share:.1%}" if share >= 0.001 else "under 0.1%" for share in (area, biomass)]
    return max(area, biomass), f"{shown[0]} of the grid, with {shown[1]} of the {grid.quantity},"


def _beyond_depths(trawl: Trawl, grid: Map) -> list[str]:
    if "depth" not in trawl.tows:
        return []
    least, most = trawl.tows["depth"].agg(["min", "max"])
    beyond = ~trawl.cells["depth"].between(least / _DEPTH_MARGIN, most * _DEPTH_MARGIN).to_numpy()
    share, words = _shares(grid, beyond)
    if not share:
        return []
    # Even tows at random leave the extremes of depth unsampled.
    is_notable = share > max(0.005, 5 / len(trawl.tows))
    note = (
        f"{'Warning: ' if is_notable else ''}{words} lies well beyond the sampled depths of "
        f"{least:.4g} to {most:.4g} m. It was treated as at the nearest of those. Check the units, "
        "or trim the grid."
    )
    return [caution(Concern.BEYOND_DEPTHS, note, share=float(share)) if is_notable else note]


def _beyond_tows(trawl: Trawl, grid: Map) -> list[str]:
    def unsampled(tows: pd.DataFrame) -> tuple[float, np.ndarray]:
        stations = np.unique(places(tows), axis=0)
        spacing = np.sqrt(grid.cells["area_ha"].sum() / 100 / len(stations))
        gap = max(_GAP * spacing, 2 * grid.reach)
        return gap, KDTree(stations).query(grid.places)[0] > gap

    gap, far = unsampled(trawl.tows)
    share, words = _shares(grid, far)
    if share > 0.02:
        return [
            caution(
                Concern.BEYOND_TOWS,
                f"Warning: {words} lies beyond the sampled area, over {gap:.3g} km from any tow. "
                f"Its {grid.quantity} is extrapolated. Trim the grid to the area that the survey "
                "stands for.",
                share=float(share),
            )
        ]
    partial = [
        str(year)
        for year, tows in trawl.tows.groupby("year")
        if _shares(grid, unsampled(tows)[1])[0] > 0.15
    ]
    warning = caution(
        Concern.PARTLY_SAMPLED,
        f"Warning: much of the grid lies beyond the area sampled in {', '.join(partial)}. "
        f"{grid.quantity.capitalize()} there follows the pattern of other years.",
        years=partial,
    )
    return [warning] if partial else []
