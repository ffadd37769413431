"""What has been measured of a population's numbers and trend, as against what is assumed."""

from dataclasses import astuple, dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np
import scipy  # its parts load on first use
import xarray as xr

from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.inputs import is_assumed
from fishrpa.analysis.life_history.own_trend import stated_trend, without_trend
from fishrpa.analysis.life_history.stable_structure import as_adults, per_adult
from fishrpa.analysis.results import BOUNDS, remembered, result, variable
from fishrpa.errors import MissingError
from fishrpa.fitting.result import Estimate, Fit
from fishrpa.model import Model
from fishrpa.model.draws import Block, midpoints
from fishrpa.model.life_history import Array
from fishrpa.surveys.options import FEWEST_YEARS

Origin = Literal["file", "survey", "estimates", "assumed", "declining", "unknown"]
YEARLY_RATES = (0.1, 3)  # that a parameter file takes
INTERVALS = {"abundance": "interval", "trend": "trend_interval"}
NO_INTERVAL = 1e-6  # the width that a fit to counts without noise may still give
ROUNDING = 0.005  # of a trend that was copied from its survey to two decimals


class FittedTrend(NamedTuple):
    trend: Estimate
    origin: Origin
    years: tuple[float, ...]
    amounts: tuple[float, ...]

    @property
    def span(self) -> tuple[float, float]:
        return self.years[0], self.years[-1]

    @property
    def process_variance(self) -> Estimate:
        return _trend_of(self.years, self.amounts)["process_variance"]


@dataclass(frozen=True)
class Evidence:
    """Mature fish of both sexes and the yearly λ, where measured. Equal limits mean no interval.

    Abundance is the file's own, or else that of a survey which it lists. Of several trends, this
    has the lowest estimate and the lowest of their lower limits.
    """

    mature_fish: Estimate | None = None
    abundance_from: Origin = "unknown"
    year: int | None = None
    trend: Estimate | None = None
    trend_from: Origin = "unknown"
    span: tuple[float, float] | None = None  # the first and last year behind the trend, if known
    last_found: int | None = None  # the last year with fish, if a later survey found none
    fitted: tuple[FittedTrend, ...] = ()
    counted_as: str = "adults"  # what was counted, to find the mature fish

    @property
    def carried(self) -> tuple[Estimate | None, int | None]:
        """Mature fish and their year, after any decline surveyed since they were counted."""
        counts = [(self.mature_fish, self.year)]
        for each in self.fitted:
            trend, last = each.trend, each.years[-1]
            if self.mature_fish and self.year and trend.value < 1 and last > self.year:
                count = _product(_logs(self.mature_fish), (last - self.year) * _logs(trend))
                counts.append((count, int(last)))
        return min(counts, key=lambda each: each[0].value if each[0] else 0)

    @property
    def latest(self) -> Estimate | None:
        return self.carried[0]


@remembered
def evidence(model: Model) -> Evidence:
    fits = [each.fit for each in surveys.fitted(model, of_abundance=True) if each.fit]
    last_found = max((fit.last_found for fit in fits if fit.last_found), default=None)
    return replace(_with_trend(_with_abundance(model, fits), model, fits), last_found=last_found)


@remembered
def as_known(model: Model) -> Model:
    """The model with all the evidence written into its `population`, and no surveys to read."""
    parameters, population = model.parameters, model.parameters.population
    is_surveyed = any(survey.is_of_abundance for survey in parameters.surveys)
    ranges = _ranges_as_intervals(model)
    if parameters.stocking or not (is_surveyed or population.earlier or ranges):
        return model
    known = evidence(model)
    values = {INTERVALS[key]: interval for key, interval in ranges.items()}
    values |= {"earlier": None, **_latest_count(model, known), **_lowest_trend(model, known)}
    changed = without_trend(model) if "trend" in values else model
    if ranges:
        changed = changed.without_ranges(*(f"population.{key}" for key in ranges))
    return changed.with_values({"surveys": [], **{f"population.{k}": v for k, v in values.items()}})


def _ranges_as_intervals(model: Model) -> dict[str, Any]:
    """A range on abundance or the trend is its interval, unless it has one: the tests need that."""
    population, found = model.parameters.population, {}
    for key, interval in INTERVALS.items():
        note, value = model.parameters.notes.get(f"population.{key}"), getattr(population, key)
        limits = note.distribution if note else None
        if limits and isinstance(value, float) and not getattr(population, interval):
            found[key] = min(limits.lower, value), max(limits.upper, value)
    return found


def _interval(model: Model, key: str) -> tuple[float, float] | None:
    given = getattr(model.parameters.population, INTERVALS[key])
    return given or _ranges_as_intervals(model).get(key)


def _latest_count(model: Model, known: Evidence) -> dict[str, Any]:
    count, year = known.carried
    if not count or (known.abundance_from == "file" and count == known.mature_fish):
        return {}
    counted_as = known.counted_as
    lower, value, upper = np.exp(_logs(count)) / mature_fish_in(model, counted_as)
    interval = [lower, upper] if lower < upper else None
    return {"abundance": value, "interval": interval, "counted_as": counted_as, "year": year}


def _lowest_trend(model: Model, known: Evidence) -> dict[str, Any]:
    """An assumed trend counts too, if it is lower. Surveys give a reported decline its rate."""
    population, trend = model.parameters.population, known.trend
    is_reported = population.trend == "declining"
    stated = None if is_reported else stated_trend(model)
    if trend and stated:
        trend = _lowest([trend, _given(stated, _interval(model, "trend"))])
    if (is_reported or known.last_found) and min(trend.value if trend else 1, stated or 1) >= 1:
        return {"trend": "declining", "trend_interval": None}
    if not (trend and known.fitted):
        return {}
    lower, rate, upper = np.clip([trend.lower, trend.value, trend.upper], *YEARLY_RATES).tolist()
    rate = round(rate, 9)  # or counts that never changed could come out as a decline
    interval = [min(lower, rate), max(upper, rate)] if upper - lower > NO_INTERVAL else None
    return {"trend": rate, "trend_interval": interval}


def has_estimated_trend(known: Model) -> bool:
    """Of a model `as_known`: whether its trend is a number that is not marked as assumed."""
    is_number = isinstance(known.parameters.population.trend, float)
    return is_number and not is_assumed(known, "population.trend")


def spread(
    model: Model, name: str, value: float, interval: tuple[float, float] | None, count: int
) -> Array:
    """Draws whose median is `value`, and which are lognormal on each side of its 95% interval."""
    lower, upper = np.log(np.divide(interval or (value, value), value))
    if lower == upper:
        return np.full(count, float(value))
    order = Block(model.parameters.simulation.seed, 0, count).generator(name)
    deviates = scipy.special.ndtri(order.permutation(midpoints(count))) / scipy.special.ndtri(0.975)
    return value * np.exp(deviates * np.where(deviates < 0, -lower, upper))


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
        ("survey", fit.total, fit.map.counted_as, fit.map.year) for fit in fits if fit.map
    ]
    if population.abundance and not is_assumed(model, "population.abundance"):
        own = _given(population.abundance, _interval(model, "abundance"))
        counts.insert(0, ("file", own, population.counted_as, population.year))
    for origin, count, counted_as, year in counts:
        if count and not np.isnan(each := mature_fish_in(model, counted_as)):
            # Rounded, so that arithmetic cannot put a count on the wrong side of a threshold.
            value, lower, upper = (float(f"{each * n:.10g}") for n in astuple(count)[1:4])
            mature_fish = Estimate("mature_fish", value, lower, upper)
            return Evidence(mature_fish, origin, year, counted_as=counted_as)
    return Evidence(abundance_from="assumed" if population.abundance else "unknown")


def _with_trend(known: Evidence, model: Model, fits: list[Fit]) -> Evidence:
    population = model.parameters.population
    fitted = [
        FittedTrend(trend, "survey", tuple(series.x), tuple(series.y))
        for fit in fits
        if (trend := fit.get("trend"))
        for series in fit.diagnostic.series
    ]
    counts = abundance_estimates(model).abundance.sel(bound="median")
    if counts.size >= FEWEST_YEARS and known.abundance_from != "assumed":
        years, amounts = tuple(counts.year.values.astype(float)), tuple(counts.values)
        fitted.append(FittedTrend(_trend_of(years, amounts)["trend"], "estimates", years, amounts))
    trends = [each.trend for each in fitted]
    if has_estimated_trend(model):
        trends.append(_given(float(population.trend or 1), _interval(model, "trend")))
    if not trends:
        unmeasured: Origin = "declining" if population.trend == "declining" else "assumed"
        return replace(known, trend_from=unmeasured) if population.trend else known
    trend = _lowest(trends)
    alike = [each for each in fitted if each.trend.value - trend.value <= ROUNDING]
    lowest = min(alike, key=lambda each: each.trend.value, default=None)
    origin = lowest.origin if lowest and lowest.trend.value == trend.value else "file"
    span = lowest.span if lowest else None
    return replace(known, trend=trend, trend_from=origin, span=span, fitted=tuple(fitted))


def _trend_of(years: tuple[float, ...], amounts: tuple[float, ...]) -> dict[str, Estimate]:
    from fishrpa.fitting.trend import trend_of  # slow to load

    return {each.parameter: each for each in trend_of(np.array(years), np.log(amounts))[0]}


def _lowest(trends: list[Estimate]) -> Estimate:
    """The lowest estimate and the lowest lower limit. One without an interval takes another's."""
    lowest = min(trends, key=lambda each: each.value)
    uppers = [each.upper for each in trends if each.upper > each.lower]
    upper = lowest.upper if lowest.upper > lowest.lower else min(uppers, default=lowest.value)
    return Estimate("", lowest.value, min(each.lower for each in trends), upper)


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
