"""Intervals, least squares and the warnings that several fits share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import optimize, stats

from fishrpa.fitting.result import Estimate
from fishrpa.surveys.account import row_list
from fishrpa.surveys.cautions import Concern, caution

_OUTLYING_DEVIATIONS = 5
_FEW_ROWS = 10


@dataclass(frozen=True)
class Regression:
    """Least-squares coefficients, with what their intervals need."""

    coefficients: np.ndarray
    covariance: np.ndarray
    residuals: np.ndarray
    freedom: int

    @property
    def errors(self) -> np.ndarray:
        """The standard error of each coefficient."""
        return np.sqrt(np.diag(self.covariance))


def fit_line(x: np.ndarray, y: np.ndarray, weights: np.ndarray | float = 1.0) -> Regression:
    """Weighted least squares for y = intercept + slope * x."""
    roots = np.sqrt(weights) * np.ones(len(x))
    (slope, intercept), covariance = np.polyfit(x, y, 1, w=roots, cov=True)
    residuals = y - intercept - slope * x
    return Regression(np.array([intercept, slope]), covariance[::-1, ::-1], residuals, len(x) - 2)


def fit_curve(
    residuals: Callable[[np.ndarray], np.ndarray], start: Sequence[float]
) -> Regression | None:
    """Nonlinear least squares; None if the data do not settle every coefficient."""
    with np.errstate(all="ignore"):
        found = optimize.least_squares(
            residuals, start, jac="3-point", x_scale="jac", ftol=1e-14, xtol=1e-14, gtol=1e-14
        )
    sizes = np.linalg.norm(found.jac, axis=0)
    if not found.success or not sizes.all() or np.linalg.cond(found.jac / sizes) > 1e7:
        return None
    freedom = len(found.fun) - len(start)
    covariance = np.linalg.inv(found.jac.T @ found.jac) * 2 * found.cost / freedom
    return Regression(found.x, covariance, found.fun, freedom)


def interval(name: str, value: float, error: float, freedom: float, unit: str = "") -> Estimate:
    """A 95% Wald interval from Student's t; infinite `freedom` gives the normal interval."""
    reach = stats.t.ppf(0.975, freedom) * error
    return Estimate(name, float(value), float(value - reach), float(value + reach), unit)


def from_logarithm(estimate: Estimate) -> Estimate:
    """An estimate made on the log scale, back on its own scale."""
    with np.errstate(over="ignore"):
        value, lower, upper = np.exp([estimate.value, estimate.lower, estimate.upper]).tolist()
    return Estimate(estimate.parameter, value, lower, upper, estimate.unit)


def standard_deviation(name: str, residuals: np.ndarray, freedom: int, unit: str = "") -> Estimate:
    """The standard deviation of `residuals`, with its chi-square interval."""
    divisors = [freedom, *stats.chi2.ppf([0.975, 0.025], freedom)]
    value, lower, upper = np.sqrt(np.sum(residuals**2) / np.array(divisors)).tolist()
    return Estimate(name, value, lower, upper, unit)


def is_barely_identified(estimate: Estimate) -> bool:
    """Whether the interval of a positive quantity reaches zero or spans a factor of ten."""
    return estimate.upper > 10 * estimate.lower


def weakness_warnings(positive: Sequence[Estimate], rows: int | None = None) -> list[str]:
    """A warning for each of these positive quantities that the data barely identify."""
    warnings: list[str] = [
        caution(
            Concern.IMPRECISE,
            f"Warning: {e.parameter} is barely identified by these data: its 95% interval runs "
            f"from {e.lower:.3g} to {e.upper:.3g}. Do not rely on the estimate.",
            parameter=e.parameter,
        )
        for e in positive
        if is_barely_identified(e)
    ]
    if rows is not None and rows < _FEW_ROWS:
        warnings.append(
            caution(Concern.FEW_RECORDS, f"Warning: the fit rests on only {rows} rows.")
        )
    return warnings


def outlier_warnings(rows: pd.Index, *residuals: np.ndarray) -> list[str]:
    """Name the rows so far from the curve, on every scale given, that they may be mistyped."""

    def deviations(each: np.ndarray) -> np.ndarray:
        # The median deviation is not inflated by the outliers; the floor allows for rounded data.
        spread = max(stats.median_abs_deviation(each, scale="normal"), 0.7 * each.std(), 1e-6)
        return np.abs(each - np.median(each)) / spread

    distances = np.min([deviations(each) for each in residuals], axis=0)
    far = [int(rows[i]) for i in np.argsort(-distances) if distances[i] > _OUTLYING_DEVIATIONS]
    if not far:
        return []
    return [
        caution(
            Concern.OUTLIERS,
            f"Warning: far from the curve, but kept: {row_list(far)}. Check for typing errors.",
        )
    ]


def span(values: np.ndarray) -> np.ndarray:
    """Points at which to draw a curve over the range of `values`."""
    return np.linspace(values.min(), values.max(), 200)
