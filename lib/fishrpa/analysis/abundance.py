"""What has been measured of a population's numbers and trend, as against what is assumed."""

from dataclasses import astuple, dataclass, replace
from typing import Any, Literal

import numpy as np
import xarray as xr

from fishrpa.analysis import surveys
from fishrpa.analysis.inputs import is_assumed
from fishrpa.analysis.results import BOUNDS, result, variable
from fishrpa.analysis.structure import as_adults, per_adult
from fishrpa.analysis.viability import without_trend
from fishrpa.errors import MissingError
from fishrpa.fitting.options import FEWEST_YEARS
from fishrpa.fitting.result import Estimate, Fit
from fishrpa.model import Model

Origin = Literal["file", "survey", "estimates", "assumed", "declining", "unknown"]


@dataclass(frozen=True)
class Evidence:
    """Mature fish of both sexes and the yearly λ, where measured. Equal limits mean no interval.

    The file's own value comes first, and then that of a survey which it lists.
    """

    mature_fish: Estimate | None = None
    abundance_from: Origin = "unknown"
    year: int | None = None
    trend: Estimate | None = None
    trend_from: Origin = "unknown"
    span: tuple[float, float] | None = None  # the first and last year behind the trend, if known
    last_found: int | None = None  # the last year with fish, if a later survey found none

    @property
    def latest(self) -> Estimate | None:
        """Mature fish, carried to the last survey through any decline since they were counted."""
        count, trend = self.mature_fish, self.trend
        years = self.span[1] - self.year if self.span and self.year else 0
        if not (count and trend and trend.value < 1 and years > 0):
            return count
        return _product(_logs(count), years * _logs(trend))


def evidence(model: Model) -> Evidence:
    fits = [each.fit for each in surveys.fitted(model, of_abundance=True) if each.fit]
    last_found = max((fit.last_found for fit in fits if fit.last_found), default=None)
    return replace(_with_trend(_with_abundance(model, fits), model, fits), last_found=last_found)


def mature_fish_in(model: Model, counted_as: str) -> float:
    """For each one counted, in the stable structure. NaN for kilograms of an unweighed fish."""
    if counted_as == "mature_fish":
        return 1.0
    stable = without_trend(model)
    try:
        return as_adults(stable, 1, counted_as) * float(per_adult(stable).mature_fish)
    except MissingError:
        return np.nan


def _given(value: float, interval: tuple[float, float] | None) -> Estimate:
    return Estimate("", value, *(interval or (value, value)))


def _with_abundance(model: Model, fits: list[Fit]) -> Evidence:
    population = model.parameters.population
    counts: list[tuple[Origin, Estimate | None, str, int | None]] = [
        ("survey", fit.get(f"biomass_{fit.map.year}"), "kilograms", fit.map.year)
        for fit in fits
        if fit.map
    ]
    if population.abundance and not is_assumed(model, "population.abundance"):
        own = _given(population.abundance, population.interval)
        counts.insert(0, ("file", own, population.counted_as, population.year))
    for origin, count, counted_as, year in counts:
        if count and not np.isnan(each := mature_fish_in(model, counted_as)):
            # Rounded, so that arithmetic cannot put a count on the wrong side of a threshold.
            value, lower, upper = (float(f"{each * n:.10g}") for n in astuple(count)[1:4])
            return Evidence(Estimate("mature_fish", value, lower, upper), origin, year)
    return Evidence(abundance_from="assumed" if population.abundance else "unknown")


def _with_trend(known: Evidence, model: Model, fits: list[Fit]) -> Evidence:
    population = model.parameters.population
    surveyed: list[tuple[Estimate, Origin, Any]] = [
        (trend, "survey", tuple(fit.diagnostic.series[0].x[[0, -1]]))
        for fit in fits
        if (trend := fit.get("trend"))
    ]
    counts = abundance_estimates(model).abundance.sel(bound="median")
    if not surveyed and counts.size >= FEWEST_YEARS and known.abundance_from != "assumed":
        from fishrpa.fitting.trend import trend_of  # slow to load

        years = counts.year.values.astype(float)
        surveyed = [
            (trend_of(years, np.log(counts.values))[0][0], "estimates", tuple(years[[0, -1]]))
        ]
    if isinstance(population.trend, float) and not is_assumed(model, "population.trend"):
        own = _given(population.trend, population.trend_interval)
        spans = [span for trend, _, span in surveyed if np.isclose(trend.value, own.value, 1e-3)]
        return replace(known, trend=own, trend_from="file", span=next(iter(spans), None))
    for trend, origin, span in surveyed:
        return replace(known, trend=trend, trend_from=origin, span=span)
    if population.trend is None:
        return known
    return replace(known, trend_from="declining" if population.trend == "declining" else "assumed")


@result
def abundance_estimates(model: Model) -> xr.Dataset:
    """The file's dated estimates by `year`, as they were counted and as mature fish of both sexes.

    The limits are NaN where the file gives no interval.
    """
    population = model.parameters.population
    every: list[Any] = [*(population.earlier or ()), population]
    dated = {
        each.year: (*(each.interval or (np.nan, np.nan)), each.abundance)
        for each in every
        if each.year and each.abundance
    }
    years = sorted(dated)
    counts = np.array([dated[year] for year in years]).reshape(-1, 3)[:, [0, 2, 1]]
    each = mature_fish_in(model, population.counted_as) if years else np.nan
    return xr.Dataset(
        {
            "abundance": variable("year bound", counts, population.counted_as),
            "mature_fish": variable("year bound", counts * each),
        },
        {"year": np.array(years, int), "bound": list(BOUNDS)},
    )


def two_estimates(estimates: xr.Dataset) -> Estimate | None:
    """The last of `abundance_estimates` over the first, taking their errors as lognormal."""
    first, last = np.log(estimates.abundance.values[[0, -1]])
    return None if np.isnan(first + last).any() else _product(last, -first[::-1])


def _logs(estimate: Estimate) -> np.ndarray:
    return np.log([estimate.lower, estimate.value, estimate.upper])


def _product(first: np.ndarray, second: np.ndarray) -> Estimate:
    """From the logarithms of two independent values, each as lower limit, value and upper limit."""
    below, above = np.hypot(np.diff(first), np.diff(second))
    return Estimate("", *np.exp(first[1] + second[1] + np.array([0, -below, above])).tolist())
