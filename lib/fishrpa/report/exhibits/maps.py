"""Maps of a biomass fit's cells."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure, SubFigure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter
from scipy.spatial import KDTree

from fishrpa.fitting.result import Map
from fishrpa.report.page.style import TEXT_WIDTH

_PIXELS = 500  # along the longer side
_DECADES = 3  # of density that the colours span
_NARROWEST = 0.7  # of width to height
_OUTLINE = "#CC3311"


def map_figure(grid: Map) -> Figure:
    """Density, with any patches outlined, beside presence, with the occupied area outlined."""
    figure = Figure(figsize=(TEXT_WIDTH, inches_high(grid)), layout="constrained")
    draw(figure, grid, letters="ab")
    return figure


def inches_high(grid: Map) -> float:
    width, height = np.ptp(grid.places, axis=0) + 2 * grid.reach
    return 1.4 + 2.85 * min(float(height / width), 1 / _NARROWEST)


def draw(figure: Figure | SubFigure, grid: Map, letters: str) -> None:
    cells, panels = grid.cells, figure.subplots(1, 2, sharex=True, sharey=True)
    nearest, extent = _raster(grid)
    density, presence = (
        cells[f"density_{grid.unit}_per_ha"].to_numpy(),
        cells["presence"].to_numpy(),
    )
    top = np.quantile(density, 0.999)
    bottom = np.clip(density.min(), top / 10**_DECADES, top / 3)
    patches = cells["patch"].to_numpy() > 0 if "patch" in cells else np.zeros(len(cells), bool)
    layers = (
        ("Density", density.clip(bottom), LogNorm(bottom, top), patches, f"{grid.unit} per ha"),
        ("Presence", presence, Normalize(0, 1), presence > 0.5, "Probability"),
    )
    for axes, letter, (title, values, norm, marked, unit) in zip(
        panels, letters, layers, strict=True
    ):
        image = np.append(values, np.nan)[nearest]
        shown = axes.imshow(image, norm=norm, extent=extent, origin="lower", interpolation="none")
        if marked.any():
            inside = np.append(marked, False)[nearest] * 1.0
            axes.contour(inside, [0.5], extent=extent, colors=_OUTLINE, linewidths=0.7)
        bar = figure.colorbar(shown, ax=axes, location="bottom", shrink=0.8, aspect=25, label=unit)
        if isinstance(norm, LogNorm):
            bar.set_ticks(LogLocator(subs=(1,) if top > 100 * bottom else (1, 2, 5)))
            bar.ax.xaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
            bar.ax.xaxis.set_minor_formatter(NullFormatter())
        axes.set_title(f"({letter}) {title} in {grid.year}")
        _label(axes, grid, extent)
    panels[1].set_ylabel("")


def _positions(grid: Map) -> np.ndarray:
    """Degrees, if the grid was given in them; otherwise km."""
    if "latitude" not in grid.cells:
        return grid.places
    positions = grid.cells[["longitude", "latitude"]].to_numpy(copy=True)
    if np.ptp(positions[:, 0]) > 180:  # the grid crosses the date line
        positions[:, 0] %= 360
    return positions


def _kilometres_in_a_unit(grid: Map) -> np.ndarray:
    if "latitude" not in grid.cells:
        return np.ones(2)
    return 111.2 * np.array([np.cos(np.radians(grid.cells["latitude"].mean())), 1])


def _raster(grid: Map) -> tuple[np.ndarray, tuple[float, float, float, float]]:
    """Each pixel's cell, or one past the last if it has none; and the limits of the image."""
    scale = _kilometres_in_a_unit(grid)
    places = _positions(grid) * scale
    least, most = places.min(axis=0) - 2 * grid.reach, places.max(axis=0) + 2 * grid.reach
    counts = np.maximum(_PIXELS * (most - least) / (most - least).max(), 20).astype(int)
    centres = [
        a + (b - a) * (np.arange(n) + 0.5) / n for a, b, n in zip(least, most, counts, strict=True)
    ]
    reach = max(1.05 * grid.reach, (most - least).max() / _PIXELS)
    nearest = KDTree(places).query(np.dstack(np.meshgrid(*centres)), distance_upper_bound=reach)[1]
    (west, south), (east, north) = least / scale, most / scale
    return nearest, (west, east, south, north)


def _label(axes: Axes, grid: Map, extent: tuple[float, float, float, float]) -> None:
    names = (
        ("Longitude (°)", "Latitude (°)")
        if "latitude" in grid.cells
        else ("East (km)", "North (km)")
    )
    east, north = _kilometres_in_a_unit(grid)
    # A narrow lake would leave no room for the ticks.
    width = max(extent[1] - extent[0], _NARROWEST * (extent[3] - extent[2]) * north / east)
    sides = np.mean(extent[:2]) + np.array([-width, width]) / 2
    axes.set(xlabel=names[0], ylabel=names[1], aspect=north / east, xlim=sides, ylim=extent[2:])
    axes.xaxis.set_major_locator(MaxNLocator(4))
