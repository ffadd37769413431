"""Yearly biomass or numbers, occupied area and patches, from tows and a grid of cells."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from fishrpa.fitting import tow_checks
from fishrpa.fitting.hurdle import DRAWS, Hurdle
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Map, Series
from fishrpa.fitting.snippet import assemble, entry, with_interval
from fishrpa.fitting.spatial import NotConvergedError
from fishrpa.fitting.trend import last_with_fish, notes_on_trend, trend_of
from fishrpa.surveys import geometry
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.options import FEWEST_YEARS, Options, hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.tows import Trawl, places, read_trawl

_FEWEST_TOWS, _FEWEST_CATCHES = 30, 15
_PATCH_DRAWS = 200
_WIDEST = 1e4  # the ratio of an interval's limits, beyond which it says nothing
_LEAST_HELD = 0.5  # of the fish, by an occupied area that stands for their habitat


def fit_biomass(source: Source, options: Options) -> Fit:
    """Biomass = Σ cell area × density, in kg or in fish, from the model of `hurdle`.

    Each estimate is the median over draws of the coefficients. Occupied area is where presence is
    more likely than not. A patch is a group of touching cells above the mean density.
    """
    trawl = read_trawl(source, options)
    survey, tows = trawl.survey, trawl.tows
    caught = int((tows["density"] > 0).sum())
    if len(tows) < _FEWEST_TOWS or caught < _FEWEST_CATCHES:
        raise survey.refusal(
            f"A biomass needs at least {_FEWEST_TOWS} tows, {_FEWEST_CATCHES} of them with fish. "
            f"There are {len(tows):,}, {caught:,} with fish."
        )
    try:
        model, yearly, of_last_year, grid = _fitted(trawl, options)
    except NotConvergedError:
        raise survey.refusal(
            "The spatial model did not converge, so there is no estimate. Check the densities for "
            "codes and mixed units, and that the grid covers only the area that was sampled."
        ) from None

    years, logs = model.years.astype(float), np.log([each.value for each in yearly])
    limits = np.array([(each.lower, each.upper) for each in yearly]).T
    trend: list[Estimate] = []
    series = Series("Surveys", years, np.exp(logs), 0 * logs, years[:0], logs[:0])
    habitat = _habitat(grid, of_last_year[1])
    tow_checks.warn_of_groups(trawl, model)
    notes = [*survey.notes(), *trawl.grid.notes(), *_on_the_fit(trawl, model, grid, habitat)]
    notes += [*_on_blank_tows(trawl, options), *tow_checks.doubts(trawl, grid, yearly)]
    if len(years) >= FEWEST_YEARS:
        trend, series = trend_of(years, logs)
        notes += notes_on_trend(years, logs)
    if options.viable_area is None:
        survey.hints.append(f"To count patches, add {hint('viable_area', 'HA')}.")
    quantity = grid.quantity.capitalize()
    return assemble(
        "biomass",
        f"{quantity} over the grid, from a spatial hurdle model (logit and gamma) with year"
        + (" and depth" if "depth" in tows else ""),
        survey=survey,
        notes=notes,
        estimates=[*yearly, *of_last_year, *trend[:1]],
        sections=_sections(grid, yearly[-1], habitat, trend[:1]),
        diagnostic=Diagnostic(
            "Year",
            f"{quantity} ({grid.unit})",
            "Residual (log scale)",
            (replace(series, limits=limits),),
            True,
        ),
        grid=grid,
        last_found=last_with_fish(years, tows.groupby("year")["density"].any().to_numpy()),
    )


def _fitted(trawl: Trawl, options: Options) -> tuple[Hurdle, list[Estimate], list[Estimate], Map]:
    try:
        # Threads only slow products this small.
        with threadpool_limits(1, "blas"), np.errstate(over="ignore", invalid="ignore"):
            model = Hurdle(trawl.tows, trawl.cells, options.seed)
            yearly, of_last_year, grid = _summed(model, trawl, options.viable_area)
    except np.linalg.LinAlgError:
        raise NotConvergedError from None
    if not any(0 < each.upper < _WIDEST * each.lower for each in yearly):
        raise NotConvergedError
    return model, yearly, of_last_year, grid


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
    cells = trawl.cells.filter([*trawl.positions, "depth"]).rename(columns={"depth": "depth_m"})
    cells = cells.reset_index(drop=True)
    grid = Map(int(model.years[-1]), cells, where, diagonal / 2, viable_area, trawl.is_counted)
    yearly = [
        _drawn(f"{grid.quantity}_{year}", each, grid.unit)
        for year, each in zip(model.years, drawn, strict=True)
    ]
    presence, log_density, squares = sums / DRAWS
    # The typical density of each cell, scaled so that the map adds up to the year's biomass.
    density = np.exp(log_density) * yearly[-1].value / (areas @ np.exp(log_density))
    reach = np.exp(1.96 * np.sqrt(np.maximum(squares - log_density**2, 0)))
    cells["area_ha"], cells["presence"] = areas, presence
    cells[f"density_{grid.unit}_per_ha"] = density
    cells["density_lower"], cells["density_upper"] = density / reach, density * reach
    cells[f"{grid.quantity}_{grid.unit}"] = density * areas
    of_last_year = [
        _drawn("mean_density", drawn[-1] / areas.sum(), f"{grid.unit} per ha"),
        _drawn("occupied_area", np.hstack(occupied), "ha", areas @ (presence > 0.5)),
    ]
    if viable_area:
        cells["patch"] = patches(density)
        of_last_year.append(_drawn("patches", counts, "", cells["patch"].max()))
    return yearly, of_last_year, grid


def _habitat(grid: Map, occupied: Estimate) -> Estimate:
    """The occupied area or, for a fish so sparse that most live outside it, the whole grid."""
    if grid.amounts[grid.cells["presence"] > 0.5].sum() < _LEAST_HELD * grid.amounts.sum():
        whole = float(grid.cells["area_ha"].sum())
        return Estimate("whole_grid", whole, whole, whole, "ha")
    # An interval of habitat cannot start at nothing, so a hectare stands for that.
    return replace(occupied, lower=max(occupied.lower, min(1, occupied.value)))


def _sections(
    grid: Map, total: Estimate, area: Estimate, trend: list[Estimate]
) -> dict[str, dict[str, Any]]:
    """The density is over the same area as the habitat, so that together they give the total."""
    population: dict[str, Any] = with_interval(total, "abundance", "interval")
    population |= {"counted_as": grid.counted_as, "year": grid.year}
    for each in trend:
        population |= with_interval(each, "trend", "trend_interval")
    habitat: dict[str, Any] = {"surveyed_fish": entry(replace(total, unit=""), "lognormal")}
    if not grid.is_counted:
        limits = total.lower / area.value, total.upper / area.value
        fields = entry(Estimate("", total.value / area.value, *limits, "kg per ha"), "lognormal")
        habitat = {"method": "biomass", "biomass_density": fields}
    habitat |= with_interval(area, "available", "interval")
    if area.lower == area.upper:
        del habitat["interval"]
    return {"population": population, "habitat": habitat}


def _on_blank_tows(trawl: Trawl, options: Options) -> list[str]:
    """Many databases leave the catch of an empty tow blank."""
    if not tow_checks.has_many_blank(trawl):
        return []
    every = pd.concat([trawl.tows, trawl.blank]).sort_index()
    try:
        _, yearly, _, grid = _fitted(replace(trawl, tows=every), options)
        as_zeros = yearly[-1].value
        effect = f"As zeros, they give {as_zeros:,.0f} {grid.unit} in {grid.year}."
    except NotConvergedError:
        as_zeros, effect = None, "If they caught nothing, the result is too high."
    return [
        caution(
            Concern.BLANK_TOWS,
            f"Warning: {len(trawl.blank) / len(every):.0%} of the tows ({len(trawl.blank):,}) are "
            f"blank, and were left out. {effect} Write 0 where a tow caught nothing, and remove "
            "the rows of tows that failed.",
            share=len(trawl.blank) / len(every),
            as_zeros=as_zeros,
        )
    ]


def _on_the_fit(trawl: Trawl, model: Hurdle, grid: Map, habitat: Estimate) -> list[str]:
    tows, ranges = trawl.tows, [part.fit.field.range for part in (model.presence, model.positive)]
    notes = [
        f"Of {len(tows):,} tows, {(tows['density'] > 0).sum():,} caught fish. The grid covers "
        f"{grid.cells['area_ha'].sum():,.0f} ha. The spatial range is {ranges[0]:.3g} km for "
        f"presence and {ranges[1]:.3g} km for density.",
        f"The mean density, the area and the map are for {grid.year}. All years share one spatial "
        f"pattern. The {grid.quantity} is of what the gear catches, and takes it to catch all in "
        "its path.",
        "For the parameter file, the habitat and its density are both of "
        + (
            "the occupied area."
            if habitat.parameter == "occupied_area"
            else "the whole grid, since most of the fish are where a tow is likely to find none."
        ),
    ]
    if grid.is_counted:
        notes.append(
            "Every fish in the counts is taken to be past its first year. Leave out the young of "
            "the year, or the adults will be overstated."
        )
    if grid.viable_area:
        notes.append(
            f"A patch is a group of touching cells above the mean density, of at least "
            f"{grid.viable_area:,.6g} ha in all."
        )
    return notes
