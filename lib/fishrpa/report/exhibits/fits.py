"""A fit to survey data: its diagnostic plot, and its estimates."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishrpa.fitting.result import Fit, Series
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import COLOURS, GREY, LINE_STYLES, MARKERS, new_figure

_MOST_VECTOR_POINTS = 1000  # more would bloat the SVG and slow the PDF
_FEW_POINTS = 60


def fit_figure(fit: Fit) -> Figure:
    """The data with the fitted curve, beside the residuals. Hollow points were not fitted."""
    diagnostic = fit.diagnostic
    figure, (left, right) = new_figure(columns=2, sharex=True)
    for index, series in enumerate(diagnostic.series):
        _draw(left, right, series, index, alone=len(diagnostic.series) == 1)
    right.axhline(0, color=GREY, linestyle="-", linewidth=0.6)
    x_label = escape_label(diagnostic.x_label)
    left.set(title="(a) Data and fit", xlabel=x_label, ylabel=escape_label(diagnostic.y_label))
    right.set(title="(b) Residuals", xlabel=x_label, ylabel=escape_label(diagnostic.residual_label))
    if diagnostic.log_y:
        left.set_yscale("log")
    else:
        left.set_ylim(bottom=-0.03 * left.get_ylim()[1])
    if all((series.x % 1 == 0).all() for series in diagnostic.series):
        left.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
    left.legend(loc="best")
    return figure


def fit_table(fit: Fit) -> pd.DataFrame:
    table = fit.table.assign(parameter=fit.table.parameter.str.replace("_", " "))
    return table.rename(columns=str.capitalize)


def _draw(left: Axes, right: Axes, series: Series, index: int, alone: bool) -> None:
    colour, label, crowded = COLOURS[index], escape_label(series.label), len(series.x) > _FEW_POINTS
    points: dict[str, Any] = {
        "linestyle": "none",
        "marker": MARKERS[index],
        "markersize": 3 if crowded else 4,
        "color": colour,
        "rasterized": len(series.x) > _MOST_VECTOR_POINTS,
    }
    filled = {**points, "markeredgewidth": 0, "alpha": 0.4 if crowded else 1}
    fitted = ~np.isnan(series.residuals)
    left.plot(series.x[fitted], series.y[fitted], label=label, **filled)
    if not fitted.all():
        hollow = {**points, "markerfacecolor": "none", "markeredgewidth": 0.7}
        left.plot(series.x[~fitted], series.y[~fitted], label="Not fitted", **hollow)
    left.plot(
        series.curve_x,
        series.curve_y,
        color=COLOURS[2] if alone else colour,
        linestyle=LINE_STYLES[index],
        label="Fit" if alone else f"{label}, fit",
        zorder=3,
    )
    right.plot(series.x[fitted], series.residuals[fitted], **filled)
