"""Yearly biomass, occupied area and patches, from tows and a grid of cells."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial import KDTree
from threadpoolctl import threadpool_limits

from fishrpa.fitting import groups
from fishrpa.fitting.hurdle import DRAWS, Hurdle
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Map, Series
from fishrpa.fitting.snippet import assemble, entry, with_interval
from fishrpa.fitting.spatial import NotConvergedError
from fishrpa.fitting.trend import last_with_fish, notes_on_trend, trend_of
from fishrpa.surveys import geometry
from fishrpa.surveys.options import FEWEST_YEARS, Options, hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.tows import Trawl, places, read_trawl

_FEWEST_TOWS, _FEWEST_CATCHES, _MOST_YEARS = 30, 15, 200
_PATCH_DRAWS = 200
_WIDEST = 1e4  # the ratio of an interval's limits, beyond which it says nothing
_BY_CHANCE = 1e-4  # that a year has no empty tow
_DEPTH_MARGIN = 1.1
_GAP = 2.5  # times the spacing that the tows would have if spread evenly over the grid


def fit_biomass(source: Source, options: Options) -> Fit:
    """Biomass = Σ cell area × density, in kg, from the model of `hurdle`.

    Each estimate is the median over draws of the coefficients. Occupied area is where presence is
    more likely than not. A patch is a group of touching cells above the mean density.
    """
    trawl = read_trawl(source, options)
    survey, tows = trawl.survey, trawl.tows
    caught = int((tows["density"] > 0).sum())
    if len(tows) < _FEWEST_TOWS or caught < _FEWEST_CATCHES or tows["year"].nunique() > _MOST_YEARS:
        raise survey.refusal(
            f"A biomass needs at least {_FEWEST_TOWS} tows, {_FEWEST_CATCHES} of them with fish, "
            f"in at most {_MOST_YEARS} years. There are {len(tows):,}, {caught:,} with fish."
        )
    try:
        # Threads only slow products this small.
        with threadpool_limits(1, "blas"), np.errstate(over="ignore", invalid="ignore"):
            model = Hurdle(tows, trawl.cells, options.seed)
            yearly, of_last_year, grid = _summed(model, trawl, options.viable_area)
        if not any(0 < each.upper < _WIDEST * each.lower for each in yearly):
            raise NotConvergedError
    except (NotConvergedError, np.linalg.LinAlgError):
        raise survey.refusal(
            "The spatial model did not converge, so there is no estimate. Check the densities for "
            "codes and mixed units, and that the grid covers only the area that was sampled."
        ) from None

    years, logs = model.years.astype(float), np.log([each.value for each in yearly])
    limits = np.array([(each.lower, each.upper) for each in yearly]).T
    trend: list[Estimate] = []
    series = Series("Surveys", years, np.exp(logs), 0 * logs, years[:0], logs[:0])
    _warn_of_groups(trawl, model)
    notes = [*survey.notes(), *trawl.grid.notes(), *_on_the_fit(trawl, model, grid)]
    notes += [*_beyond_depths(trawl, grid), *_beyond_tows(trawl, grid)]
    if len(years) >= FEWEST_YEARS:
        trend, series = trend_of(years, logs)
        notes += notes_on_trend(years, logs)
    if options.viable_area is None:
        survey.hints.append(f"To count patches, add {hint('viable_area', 'HA')}.")
    return assemble(
        "biomass",
        "Biomass over the grid, from a spatial hurdle model (logit and gamma) with year"
        + (" and depth" if "depth" in tows else ""),
        survey=survey,
        notes=notes,
        estimates=[*yearly, *of_last_year, *trend[:1]],
        sections=_sections(grid.year, yearly[-1], of_last_year, trend[:1]),
        diagnostic=Diagnostic(
            "Year", "Biomass (kg)", "Residual (log scale)", (replace(series, limits=limits),), True
        ),
        grid=grid,
        last_found=last_with_fish(years, tows.groupby("year")["density"].any().to_numpy()),
    )


def _drawn(name: str, draws: Any, unit: str, value: float | None = None) -> Estimate:
    lower, median, upper = np.quantile(draws, [0.025, 0.5, 0.975], method="nearest").tolist()
    value = median if value is None else float(value)
    return Estimate(name, value, min(lower, value), max(upper, value), unit)


def _summed(
    model: Hurdle, trawl: Trawl, viable_area: float | None
) -> tuple[list[Estimate], list[Estimate], Map]:
    """Each year's biomass; the last year's density, area and patches; and its map."""
    areas, where = trawl.cells["area"].to_numpy(), places(trawl.cells)
    diagonal = geometry.diagonal_of(where)
    pairs = geometry.neighbours(where, diagonal)

    def patches(density: np.ndarray) -> np.ndarray:
        is_dense = density > areas @ density / areas.sum()
        return geometry.large_patches(is_dense, pairs, areas, viable_area or np.inf)

    totals, occupied = [], []
    counts: list[int] = []
    sums = np.zeros((3, len(areas)))
    for by_year, presence, density in model.batches():
        totals.append(by_year)
        occupied.append(areas @ (presence > 0.5))
        logs = np.log(density)
        sums += [presence.sum(axis=1), logs.sum(axis=1), (logs**2).sum(axis=1)]
        if viable_area and len(counts) < _PATCH_DRAWS:
            counts += [patches(each).max() for each in density.T[: _PATCH_DRAWS - len(counts)]]
    drawn = np.hstack(totals)
    yearly = [
        _drawn(f"biomass_{y}", each, "kg") for y, each in zip(model.years, drawn, strict=True)
    ]
    presence, log_density, squares = sums / DRAWS
    # The typical density of each cell, scaled so that the map adds up to the year's biomass.
    density = np.exp(log_density) * yearly[-1].value / (areas @ np.exp(log_density))
    reach = np.exp(1.96 * np.sqrt(np.maximum(squares - log_density**2, 0)))
    cells = trawl.cells.filter([*trawl.positions, "depth"]).rename(columns={"depth": "depth_m"})
    cells = cells.reset_index(drop=True).assign(
        area_ha=areas,
        presence=presence,
        density_kg_per_ha=density,
        density_lower=density / reach,
        density_upper=density * reach,
        biomass_kg=density * areas,
    )
    of_last_year = [
        _drawn("mean_density", drawn[-1] / areas.sum(), "kg per ha"),
        _drawn("occupied_area", np.hstack(occupied), "ha", areas @ (presence > 0.5)),
    ]
    if viable_area:
        cells["patch"] = patches(density)
        of_last_year.append(_drawn("patches", counts, "", cells["patch"].max()))
    return yearly, of_last_year, Map(int(model.years[-1]), cells, where, diagonal / 2, viable_area)


def _sections(
    year: int, biomass: Estimate, of_last_year: list[Estimate], trend: list[Estimate]
) -> dict[str, dict[str, Any]]:
    density, area = of_last_year[:2]
    population: dict[str, Any] = with_interval(biomass, "abundance", "interval")
    population |= {"counted_as": "kilograms", "year": year}
    for each in trend:
        population |= with_interval(each, "trend", "trend_interval")
    habitat: dict[str, Any] = {"method": "biomass", "biomass_density": entry(density, "lognormal")}
    if area.value:
        # An interval of habitat cannot start at nothing, so a hectare stands for that.
        least = max(area.lower, min(1, area.value))
        habitat |= with_interval(replace(area, lower=least), "available", "interval")
    return {"population": population, "habitat": habitat}


def _on_the_fit(trawl: Trawl, model: Hurdle, grid: Map) -> list[str]:
    tows, ranges = trawl.tows, [part.fit.field.range for part in (model.presence, model.positive)]
    notes = [
        f"Of {len(tows):,} tows, {(tows['density'] > 0).sum():,} caught fish. The grid covers "
        f"{grid.cells['area_ha'].sum():,.0f} ha. The spatial range is {ranges[0]:.3g} km for "
        f"presence and {ranges[1]:.3g} km for density.",
        f"The mean density, the area and the map are for {grid.year}. All years share one spatial "
        "pattern. The biomass is of what the gear catches, and takes it to catch all in its path.",
    ]
    if grid.viable_area:
        notes.append(
            f"A patch is a group of touching cells above the mean density, of at least "
            f"{grid.viable_area:,.6g} ha in all."
        )
    empties = (tows["density"] == 0).groupby(tows["year"]).agg(["mean", "size"])
    usual = empties["mean"][empties["mean"].between(0, 1, "neither")].median()
    is_full = (empties["mean"] == 0) & ~((1 - usual) ** empties["size"] > _BY_CHANCE)
    if full := empties.index[is_full].tolist():
        notes.append(
            f"Warning: no tow is empty in {', '.join(map(str, full))}. If empty tows were left "
            "out or left blank, the biomass is too high. Give them a density of 0."
        )
    largest = tows.groupby("year")["density"].max()
    if empty := largest.index[largest == 0].tolist():
        notes.append(
            f"Warning: no tow caught a fish in {', '.join(map(str, empty))}. The estimate then "
            "only shows how much could have been missed, and the true biomass may be zero."
        )
    return notes


def _warn_of_groups(trawl: Trawl, model: Hurdle) -> None:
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
    area, biomass = grid.cells[["area_ha", "biomass_kg"]].apply(lambda c: c[marked].sum() / c.sum())
    shown = [f"{share:.1%}" if share >= 0.001 else "under 0.1%" for share in (area, biomass)]
    return max(area, biomass), "{} of the grid, with {} of the biomass,".format(*shown)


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
    return [
        f"{'Warning: ' if is_notable else ''}{words} lies well beyond the sampled depths of "
        f"{least:.4g} to {most:.4g} m. It was treated as at the nearest of those. Check the units, "
        "or trim the grid."
    ]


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
            f"Warning: {words} lies beyond the sampled area, over {gap:.3g} km from any tow. Its "
            "biomass is extrapolated. Trim the grid to the area that the survey stands for."
        ]
    partial = [
        str(year)
        for year, tows in trawl.tows.groupby("year")
        if _shares(grid, unsampled(tows)[1])[0] > 0.15
    ]
    warning = (
        f"Warning: much of the grid lies beyond the area sampled in {', '.join(partial)}. Biomass "
        "there follows the pattern of other years."
    )
    return [warning] if partial else []
