"""A fit to survey data: its diagnostic plot, and its estimates."""

import re
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.parameters import capital
from fishrpa.report.exhibits import maps, plots
from fishrpa.report.page import formats
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import (
    COLOURS,
    GREY,
    LINE_STYLES,
    MARKERS,
    TEXT_WIDTH,
    new_figure,
)

_MOST_VECTOR_POINTS = 1000  # more would bloat the SVG and slow the PDF
_FEW_POINTS = 60
_FIT = "#EE7733"  # stands out from dense points, and is no population's colour
_NAMES = {  # the others read well without their underscores
    "rate": "Growth coefficient",
    "intercept": "Coefficient",
    "slope": "Exponent",
    "length_at_half": "Length at 50% maturity",
    "age_at_half": "Age at 50% maturity",
    "mortality_sd": "SD of mortality among years",
    "a": "Slope at the origin",
    "b": "Density-dependent coefficient",
    "strength": "Strength of density dependence",
    "recruitment_sd": "SD of log recruitment",
    "patches": "Patches large enough",
    "trend": "Trend (λ per year)",
}


def fit_figure(fit: Fit) -> Figure:
    """The data with the fitted curve, beside the residuals or above the map.

    Hollow points were not fitted.
    """
    diagnostic = fit.diagnostic
    if fit.map:
        heights = (1.8, maps.inches_high(fit.map))
        figure = Figure(figsize=(TEXT_WIDTH, sum(heights)), layout="constrained")
        above, below = np.ravel(figure.subfigures(2, height_ratios=heights, squeeze=False))
        _draw_data(axes := above.subplots(), diagnostic)
        axes.set_title(f"(a) {fit.map.quantity.capitalize()} by year")
        maps.draw(below, fit.map, letters="bc")
        return figure
    figure, (left, right) = new_figure(columns=2, sharex=True)
    _draw_data(left, diagnostic)
    left.set_title("(a) Data and fit")
    for index, series in enumerate(diagnostic.series):
        right.plot(series.x, series.residuals, **_points(series, index))
    right.axhline(0, color=GREY, linestyle="-", linewidth=0.6)
    right.set(title="(b) Residuals", xlabel=left.get_xlabel())
    right.set_ylabel(escape_label(diagnostic.residual_label))
    return figure


def data_figure(diagnostic: Diagnostic, colour: str = COLOURS[0]) -> Figure:
    """The data with any fitted curve, alone."""
    figure, axes = new_figure(height=1.7)
    _draw_data(axes, diagnostic, colour)
    return figure


def fit_table(fit: Fit) -> pd.DataFrame:
    rows = [_row(each) for each in fit.estimates if each.parameter != "log_trend"]
    return pd.DataFrame(rows, columns=["Quantity", "Estimate", "95% interval"])


def _row(estimate: Estimate) -> list[str]:
    sex, _, parameter = estimate.parameter.rpartition(".")
    name = _NAMES.get(parameter) or re.sub(r"_(?=\d)", " in ", parameter).replace("_", " ")
    name = capital(name) + (f", {sex}s" if sex else "")
    if estimate.unit and parameter != "trend":
        name += f" ({estimate.unit})"
    decimals = {"patches": 0, "trend": 3}.get(parameter)
    value, lower, upper = (
        formats.number(n) if decimals is None else formats.fixed(n, decimals)
        for n in (estimate.value, estimate.lower, estimate.upper)
    )
    return [name, value, f"{lower} to {upper}"]


def _draw_data(axes: Axes, diagnostic: Diagnostic, first: str = COLOURS[0]) -> None:
    for index, series in enumerate(diagnostic.series):
        colour = COLOURS[index] if index else first
        _draw_series(axes, series, index, colour, alone=len(diagnostic.series) == 1)
    axes.set(xlabel=escape_label(diagnostic.x_label), ylabel=escape_label(diagnostic.y_label))
    if diagnostic.log_y:
        plots.logarithmic(axes, "y")
    else:
        axes.set_ylim(bottom=min(-0.03 * axes.get_ylim()[1], axes.dataLim.ymin))
    if all((series.x % 1 == 0).all() for series in diagnostic.series):
        axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
    if diagnostic.series[0].limits is None:  # a legend would cover intervals
        axes.legend(loc="best")


def _points(series: Series, index: int) -> dict[str, Any]:
    crowded = len(series.x) > _FEW_POINTS
    return {
        "linestyle": "none",
        "marker": MARKERS[index],
        "markersize": 3 if crowded else 4,
        "markeredgewidth": 0,
        "color": COLOURS[index],
        "alpha": 0.4 if crowded else 1,
        "rasterized": len(series.x) > _MOST_VECTOR_POINTS,
    }


def _draw_series(axes: Axes, series: Series, index: int, colour: str, alone: bool) -> None:
    label, filled = escape_label(series.label), _points(series, index)
    filled["color"] = colour
    fitted = ~np.isnan(series.residuals)
    axes.plot(series.x[fitted], series.y[fitted], label=label, **filled)
    if not fitted.all():
        hollow: dict[str, Any] = filled | {
            "markerfacecolor": "none",
            "markeredgewidth": 0.7,
            "alpha": 1,
        }
        axes.plot(series.x[~fitted], series.y[~fitted], label="Not fitted", **hollow)
    if series.limits is not None:
        axes.vlines(series.x, *series.limits, color=colour, linewidth=0.8)
    axes.plot(
        series.curve_x,
        series.curve_y,
        color=_FIT if alone else colour,
        linestyle=LINE_STYLES[index],
        label="Fit" if alone else f"{label}, fit",
        zorder=3,
    )
