"""Estimates of abundance, and how they stand against the thresholds of status."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.fitting.result import Diagnostic, Fit, Series
from fishrpa.report.exhibits import fits, parameters_of, pens
from fishrpa.report.page import formats
from fishrpa.report.page.formats import MISSING
from fishrpa.report.page.tables import first_mentions, without_blanks

_CRITERIA = {
    "A2": "A2, past decline",
    "C1": "C1, small and declining",
    "D1": "D1, very small",
    "E": "E, risk of extinction",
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
            "Interval for mature fish": [interval(each, formats.rough) for each in mature],
        }
    )
    return without_blanks(table.assign(Counted=first_mentions(table.Counted)))


def estimates_figure(estimates: xr.Dataset) -> Figure:
    """With no line, which would claim a trend."""
    (lower, values, upper), years = estimates.abundance.values.T, estimates.year.values
    series = Series("", years, values, 0 * values, years[:0], values[:0], np.array([lower, upper]))
    diagnostic = Diagnostic("Year", _counted(estimates), "", (series,), log_y=True)
    figure = fits.data_figure(diagnostic, pens.population(estimates)["color"])
    figure.axes[0].margins(x=0.15)
    return figure


def survey_table(fit: Fit) -> pd.DataFrame:
    return fits.fit_table(fit)


def screen_table(screen: xr.Dataset) -> pd.DataFrame:
    """The criteria that could be judged."""
    rows = screen.to_dataframe().reset_index().dropna(subset="probability")
    table = pd.DataFrame(
        {
            "Criterion": first_mentions(rows.criterion.map(_CRITERIA)),
            "Category": rows.category.str.capitalize(),
            "Period (years)": ["" if np.isnan(n) else formats.fixed(n, 0) for n in rows.years],
            "Threshold": [_threshold(row) for row in rows.itertuples()],
            "Estimate": [_estimate(row) for row in rows.itertuples()],
            "Probability of meeting it": [_met(row) for row in rows.itertuples()],
        }
    )
    return table if rows.years.count() else table.drop(columns="Period (years)")


def _decline(share: float) -> str:
    return f"{formats.share(abs(share))} {'increase' if share < 0 else 'decline'}"


def _threshold(row: Any) -> str:
    fewer, decline = row.mature_fish_threshold, row.decline_threshold
    parts = [] if np.isnan(fewer) else [f"under {formats.fixed(fewer, 0)}"]
    parts += [] if np.isnan(decline) else [_decline(decline)]
    return " and ".join(parts) or f"{formats.percent(row.risk_threshold)} risk"


def _estimate(row: Any) -> str:
    parts = [] if np.isnan(row.mature_fish_threshold) else [formats.rough(row.mature_fish)]
    parts += [] if np.isnan(row.decline) else [_decline(row.decline)]
    return " and ".join(parts) or f"{formats.risk(row.risk, brief=True)} risk"


def _met(row: Any) -> str:
    if row.is_quantified:
        return formats.chance(row.probability, brief=True)
    if 0 < row.probability < 1:
        return f"{formats.chance(row.probability, brief=True)} (one estimate has no interval)"
    return "met (no interval)" if row.probability else "not met (no interval)"
