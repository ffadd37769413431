"""Estimators of total mortality Z, per year, from the catch at consecutive whole ages."""

import math
import warnings
from typing import Any, NamedTuple

import numpy as np

from fishrpa.fitting.inference import fit_line


class Decline(NamedTuple):
    """Z with its standard error, annual survival, and the fitted log catch at the first age."""

    mortality: float
    error: float
    freedom: float
    survival: float
    log_first_catch: float


def catch_curve(catch: np.ndarray, weighted: bool = False) -> Decline:
    """Z is minus the slope of ln(catch) on age (Ricker 1975). Ages with no catch are skipped."""
    ages = np.flatnonzero(catch)
    log_catch = np.log(catch[ages])
    line = fit_line(ages, log_catch)
    if weighted:
        weights = log_catch - line.residuals
        # An age at which under one fish is expected would otherwise get a negative weight.
        floor = weights[weights > 0].min() if (weights > 0).any() else 1.0
        line = fit_line(ages, log_catch, np.maximum(weights, floor))
    intercept, slope = line.coefficients
    return Decline(-slope, line.errors[1], line.freedom, math.exp(slope), intercept)


def weighted_catch_curve(catch: np.ndarray) -> Decline:
    """The catch curve again, weighted by its own fitted ln(catch) (Maceina and Bettoli 1998)."""
    return catch_curve(catch, weighted=True)


def chapman_robson(catch: np.ndarray) -> Decline:
    """S = T / (n + T − 1), for n fish whose ages past the first sum to T (Chapman and Robson 1960).

    Z = −ln S − (n − 1)(n − 2) / (n (T + 1)(n + T − 1)), which corrects the bias of −ln S. Its
    variance is (1 − exp(−Z))² / (n exp(−Z)), times the overdispersion of the catch if above 1.
    """
    ages = np.arange(len(catch))
    n, total = float(catch.sum()), float(ages @ catch)
    survival = total / (n + total - 1)
    mortality = -math.log(survival) - (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1))
    expected = n * (1 - survival) * survival**ages
    # One stray old fish, where almost none is expected, would swamp the sum.
    counted = (expected >= 1) | (ages < 3)
    chi_square = np.sum((catch - expected)[counted] ** 2 / expected[counted])
    dispersion = max(1.0, chi_square / (counted.sum() - 1))
    error = -math.expm1(-mortality) * math.sqrt(dispersion / (n * math.exp(-mortality)))
    return Decline(mortality, error, math.inf, survival, math.log(expected[0]))


def log_linear(catch: np.ndarray) -> Any:
    """A Poisson regression of catch on age, for tests that must not be misled by a thin tail.

    Its scale is the overdispersion, which for counts of fish is at least 1.
    """
    from statsmodels.genmod.families import Poisson
    from statsmodels.genmod.generalized_linear_model import GLM

    model = GLM(catch, np.vander(np.arange(len(catch)), 2, increasing=True), family=Poisson())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a catch that falls exactly is taken for separation
        found = model.fit()
        dispersion = found.pearson_chi2 / found.df_resid
        return model.fit(scale=float(max(dispersion, 1e-9 if (catch % 1).any() else 1.0)))
