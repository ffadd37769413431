"""Estimates of abundance, and the screen against the thresholds of status."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.report.exhibits import fits, parameters_of, pens
from fishrpa.report.page import formats
from fishrpa.report.page.formats import MISSING, number
from fishrpa.report.page.tables import first_mentions

_CRITERIA = {
    "A2": "A2, past decline",
    "C1": "C1, few and declining",
    "D1": "D1, very few",
    "E": "E, risk of extinction",
}
_ROWS = {
    "mean_density": "Mean density",
    "occupied_area": "Occupied area",
    "patches": "Patches large enough",
    "trend": "Trend (λ per year)",
    "process_variance": "Process variance",
    "observation_variance": "Observation variance",
}


def _counted(estimates: xr.Dataset) -> str:
    parameters = parameters_of(estimates)
    names = {
        "adults": formats.adults(parameters).capitalize(),
        "mature_fish": "Mature fish",
        "fish": formats.all_fish(parameters),
        "kilograms": "Biomass (kg)",
    }
    return names[parameters.population.counted_as]


def estimates_table(estimates: xr.Dataset) -> pd.DataFrame:
    def interval(limits: np.ndarray, form: Callable[[float], str]) -> str:
        return MISSING if np.isnan(limits).any() else f"{form(limits[0])} to {form(limits[2])}"

    counts, mature = estimates.abundance.values, estimates.mature_fish.values
    table = pd.DataFrame(
        {
            "Year": estimates.year.values.astype(str),
            "Counted": _counted(estimates),
            "Estimate": [formats.value(float(each[1])) for each in counts],
            "95% interval": [interval(each, lambda n: formats.value(float(n))) for each in counts],
            "Mature fish": [formats.rough(each[1]) for each in mature],
            "Their interval": [interval(each, formats.rough) for each in mature],
        }
    )
    return table.assign(Counted=first_mentions(table.Counted))


def estimates_figure(estimates: xr.Dataset) -> Figure:
    """With no line, which would claim a trend."""
    (lower, values, upper), years = estimates.abundance.values.T, estimates.year.values
    series = Series("", years, values, 0 * values, years[:0], values[:0], np.array([lower, upper]))
    diagnostic = Diagnostic("Year", _counted(estimates), "", (series,), log_y=True)
    figure = fits.data_figure(diagnostic, pens.population(estimates)["color"])
    figure.axes[0].margins(x=0.15)
    return figure


def survey_table(fit: Fit) -> pd.DataFrame:
    def row(each: Estimate) -> list[str]:
        kind, _, year = each.parameter.partition("_")
        name = _ROWS.get(each.parameter) or f"{kind.capitalize()} in {year}"
        if each.unit and each.unit != "per year":
            name += f" ({each.unit})"
        decimals = {"patches": 0, "trend": 3}.get(each.parameter)
        value, lower, upper = (
            number(n) if decimals is None else formats.fixed(n, decimals)
            for n in (each.value, each.lower, each.upper)
        )
        return [name, value, f"{lower} to {upper}"]

    rows = [row(each) for each in fit.estimates if each.parameter != "log_trend"]
    return pd.DataFrame(rows, columns=["Quantity", "Estimate", "95% interval"])


def screen_table(screen: xr.Dataset) -> pd.DataFrame:
    """The criteria that could be judged."""
    rows = screen.to_dataframe().reset_index().dropna(subset="probability")
    table = pd.DataFrame(
        {
            "Criterion": first_mentions(rows.criterion.map(_CRITERIA)),
            "Category": rows.category.str.capitalize(),
            "Years": ["" if np.isnan(years) else formats.fixed(years, 0) for years in rows.years],
            "Threshold": [_threshold(row) for row in rows.itertuples()],
            "Estimate": [_estimate(row) for row in rows.itertuples()],
            "Probability met": [_met(row) for row in rows.itertuples()],
        }
    )
    return table if rows.years.count() else table.drop(columns="Years")


def _threshold(row: Any) -> str:
    fewer, decline = row.mature_fish_threshold, row.decline_threshold
    parts = [] if np.isnan(fewer) else [f"under {formats.fixed(fewer, 0)}"]
    parts += [] if np.isnan(decline) else [formats.change(-decline)]
    return " and ".join(parts) or f"risk {formats.percent(row.risk_threshold)}"


def _estimate(row: Any) -> str:
    parts = [] if np.isnan(row.mature_fish_threshold) else [formats.rough(row.mature_fish)]
    parts += [] if np.isnan(row.decline) else [formats.change(-row.decline)]
    return " and ".join(parts) or f"risk {formats.risk(row.risk, brief=True)}"


def _met(row: Any) -> str:
    if row.is_quantified:
        return formats.chance(row.probability, brief=True)
    if 0 < row.probability < 1:
        return f"{formats.chance(row.probability, brief=True)}, one interval missing"
    return "met, no interval" if row.probability else "not met, no interval"
