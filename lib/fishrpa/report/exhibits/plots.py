"""Parts that many figures share."""

import math
from collections.abc import Sequence
from string import ascii_lowercase
from textwrap import fill, shorten
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from scipy.ndimage import gaussian_filter1d

from fishrpa.report.exhibits import pens
from fishrpa.report.page.formats import chance, number
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import COLOURS, GREY, MARKERS, new_figure

MOST_NAMED_STAGES = 9
LEGEND_WIDTH = 112  # letters
LEAST_CONTRAST = 0.05  # of a proportion; less cannot be seen on an axis from 0 to 100%
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def panels(
    titles: Sequence[str], columns: int | None = None, height: float | None = None, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """A figure with a lettered panel for each title. A lone panel has no title."""
    columns = min(columns or 3, len(titles))
    rows = math.ceil(len(titles) / columns)
    figure, grid = new_figure(columns, rows, height, squeeze=False, **sharing)
    for spare in grid.flat[len(titles) :]:
        spare.remove()
    used = list(grid.flat[: len(titles)])
    for index, (axes, title) in enumerate(zip(used, titles, strict=True)):
        if len(titles) > 1:
            lettered = fill(f"({ascii_lowercase[index % 26]}) {title}", 88 // columns)
            axes.set_title(escape_label(lettered))
    return figure, used


def height_for(count: int, one_row: float, columns: int = 3) -> float:
    """Inches for so many panels, within a page."""
    return min(one_row + 1.5 * (math.ceil(count / columns) - 1), 8.0)


def varies(proportions: xr.DataArray) -> bool:
    """Whether a panel of these would show more than a flat line or an even shade."""
    return float(proportions.max() - proportions.min()) >= LEAST_CONTRAST


def along_rows(axes: Axes, rows: xr.DataArray) -> None:
    """Label an axis on which ages or stages stand at 1, 2, 3 and so on."""
    if rows.name == "age":
        axes.set_xlabel("Age (years)")
        whole_numbers(axes.xaxis)
    elif rows.size > MOST_NAMED_STAGES:
        axes.set_xlabel("Stage, in order")
        whole_numbers(axes.xaxis)
    else:
        names = [escape_label(shorten(name, 22, placeholder="…")) for name in rows.values]
        axes.set_xticks(
            range(1, rows.size + 1), names, rotation=35, ha="right", rotation_mode="anchor"
        )
        axes.set_xlim(0.5, rows.size + 0.5)


def marker(index: int) -> str:
    return MARKERS[index % len(MARKERS)]


def pen(index: int) -> dict[str, Any]:
    """The colour and dashes of the n-th series, where `pens` has none for its meaning."""
    return pens.nth(index)


def legend_above(figure: Figure, title: str | None = None, columns: int = 6) -> None:
    """One legend for every labelled series, where it can cover no data."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if len(entries) > 1:
        widths = [len(label) + 9 for label in entries]  # in letters, with the handle
        fitting = len(widths) if sum(widths) <= LEGEND_WIDTH else LEGEND_WIDTH // max(widths)
        rows = math.ceil(len(entries) / max(min(columns, fitting), 1))
        options: dict[str, Any] = {"ncols": math.ceil(len(entries) / rows), "title": title}
        figure.legend(entries.values(), entries, loc="outside upper center", **options)


def as_percent(axis: Axis) -> None:
    if axis.get_scale() == "linear":
        axis.set_major_locator(ticker.MaxNLocator("auto", steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(lambda share, _: f"{100 * share:.4g}%".replace("-", "−"))


def whole_numbers(axis: Axis) -> None:
    axis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10], integer=True))


def logarithmic(axes: Axes, which: str) -> None:
    """A log scale on `x` or `y` with plain numbers as ticks. Call it once the data are drawn."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    lower, upper = sorted(axis.get_view_interval())
    decades = math.log10(upper / lower)
    axis.set_minor_locator(ticker.NullLocator())  # they would be most of the time to draw
    if decades < 0.7:  # too narrow for round numbers to fall at logarithmic steps
        axis.set_major_locator(ticker.MaxNLocator(7, steps=[1, 2, 5, 10]))
        axis.set_major_formatter("{x:,g}")
        return
    between = (1,) if decades > 2.3 else (1, 3) if decades > 1.3 else (1, 2, 3, 5)
    axis.set_major_locator(ticker.LogLocator(subs=between, numticks=7 if decades > 2.3 else 12))
    if lower > 1e-4 and upper < (1e5 if which == "x" else 1e7):
        axis.set_major_formatter(lambda value, _: number(value, 1))
    else:
        axis.set_major_formatter(lambda value, _: _power_of_ten(value))


def _power_of_ten(value: float) -> str:
    """In plain text, since mathtext is slow."""
    digit, _, power = f"{value:.0e}".partition("e")
    return f"{digit}×10{str(int(power)).translate(_SUPERSCRIPTS)}".removeprefix("1×")


def rule(axes: Axes, x: float | None = None, y: float | None = None, label: str = "") -> None:
    """A thin reference line."""
    style: dict[str, Any] = {"color": GREY, "linewidth": 0.7, "linestyle": (0, (3, 2))}
    if x is not None:
        axes.axvline(x, label=label, **style)
    if y is not None:
        axes.axhline(y, label=label, **style)


def band(axes: Axes, curves: xr.DataArray, index: int = 0, label: str = "", **style: Any) -> None:
    """A median with its 95% range, from values over one dimension and `bound`."""
    lower, median, upper = curves.transpose("bound", ...)
    along, line = median[median.dims[0]], pen(index) | style
    axes.fill_between(along, lower, upper, color=line["color"], alpha=0.16, linewidth=0)
    axes.plot(along, median, label=escape_label(label) if label else "", **line)


def fan(axes: Axes, quantiles: xr.DataArray, floor: float, colour: str = COLOURS[0]) -> None:
    """The median, the middle half and the central 95%, held at `floor` for a log scale."""
    least, lower, median, upper, most = np.maximum(quantiles.transpose("quantile", ...), floor)
    for low, high, alpha, label in ((least, most, 0.14, "95%"), (lower, upper, 0.34, "50%")):
        name = f"{label} of simulations"
        axes.fill_between(quantiles.year, low, high, color=colour, alpha=alpha, lw=0, label=name)
    axes.plot(quantiles.year, median, label="Median", color=colour, linestyle="-")


def bars(
    axes: Axes, table: pd.DataFrame, horizontal: bool = False, colours: Sequence[str] = COLOURS
) -> None:
    """A group of bars for each row, and a series in each of `colours` for each column."""
    places, width = np.arange(len(table)), 0.8 / table.shape[1]
    for index, (name, values) in enumerate(table.items()):
        (axes.barh if horizontal else axes.bar)(
            places + (index + 0.5) * width - 0.4,
            values,
            width,
            label=escape_label(name),
            color=colours[index % len(colours)],
            edgecolor="white",
        )
    axis = axes.yaxis if horizontal else axes.xaxis
    axis.set_ticks(places, [escape_label(name) for name in table.index])
    axis.set_tick_params(length=0)
    if horizontal:
        axes.set_ylim(len(table) - 0.5, -0.5)
    (axes.axvline if horizontal else axes.axhline)(0, color="black", linewidth=0.6, linestyle="-")


def chance_grid(
    axes: Axes, chances: np.ndarray, rows: list[str], columns: list[str], colour: str = COLOURS[0]
) -> None:
    """Cells that deepen to `colour`, each with its probability in per cent."""
    shades = LinearSegmentedColormap.from_list("", ["#F7F7F7", colour])
    axes.pcolormesh(chances, cmap=shades, vmin=0, vmax=1, edgecolor="white", linewidth=0.5)
    for (row, column), value in np.ndenumerate(chances):
        is_light = np.dot(shades(value)[:3], (0.3, 0.59, 0.11)) > 0.52
        ink = "black" if is_light else "white"
        place, text = (column + 0.5, row + 0.5), chance(value, brief=True).removesuffix("%")
        axes.text(*place, text, color=ink, ha="center", va="center", size=8, in_layout=False)
    axes.set_xticks(np.arange(len(columns)) + 0.5, columns)
    axes.set_yticks(np.arange(len(rows)) + 0.5, rows)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def density_curve(values: np.ndarray, limits: tuple[float, float]) -> tuple[np.ndarray, np.ndarray]:
    """A kernel density, by smoothing a fine histogram with Scott's bandwidth."""
    counts, edges = np.histogram(values, 120, limits)
    step = edges[1] - edges[0]
    bandwidth = max(np.std(values) * np.size(values) ** -0.2 / step, 1.0)
    smooth = gaussian_filter1d(counts.astype(float), bandwidth, mode="nearest")
    return edges[1:] - step / 2, smooth / (np.size(values) * step)
