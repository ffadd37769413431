"""What has been measured of a population, and how that stands against COSEWIC's thresholds."""

import math
from dataclasses import dataclass

import pandas as pd
import xarray as xr

from fishrpa.analysis.abundance.estimates import abundance_estimates, evidence, two_estimates
from fishrpa.analysis.abundance.status_criteria import status_screen
from fishrpa.assessment.verdicts import Likelihood, Source, Span
from fishrpa.fitting.result import Estimate
from fishrpa.model import Model

LONG_SERIES = 1.5  # times the criterion's period; its mean may then hide a recent decline


@dataclass(frozen=True)
class Count:
    """Mature fish of both sexes, as measured. An assumed abundance is no count."""

    mature_fish: float
    interval: tuple[float, float] | None
    year: int | None
    source: Source
    is_converted: bool  # from another unit, through the stable structure
    latest: float  # after any decline surveyed since
    carried_to: int | None  # the year of that, if it is later


@dataclass(frozen=True)
class Change:
    """From the first of several estimates to the last."""

    estimates: int
    first_year: int
    last_year: int
    share: float
    ratio: Estimate | None  # with the limits that sampling error allows, if both have intervals

    @property
    def is_within_error(self) -> bool:
        return bool(self.ratio and self.ratio.lower <= 1 <= self.ratio.upper)


@dataclass(frozen=True)
class Measurements:
    count: Count | None
    change: Change | None
    trend_source: Source
    last_found: int | None  # the last year with fish, if a later survey found none
    span: Span  # of the years behind the trend, against `period`
    years_spanned: float
    period: float  # over which COSEWIC judges a decline


@dataclass(frozen=True)
class Threshold:
    """The criterion that is most likely to be met in one category."""

    category: str
    criterion: str
    verdict: Likelihood
    probability: float
    is_quantified: bool  # false if a value that it needs has no interval


@dataclass(frozen=True)
class Criteria:
    """This is no assessment of status, and cannot show that a population is not at risk."""

    tested: tuple[str, ...]
    in_reach: tuple[Threshold, ...]  # those that are not very unlikely, the gravest first


def measurements_of(model: Model) -> Measurements:
    known, period = evidence(model), model.decline_period
    years = known.span[1] - known.span[0] if known.span else math.nan
    span = Span.SHORTER if years < round(period) else Span.ADEQUATE
    sources = {"declining": Source.REPORTED, "unknown": Source.NONE}
    return Measurements(
        _count(model),
        _change(abundance_estimates(model)),
        sources.get(known.trend_from) or Source(known.trend_from),
        known.last_found,
        Span.MUCH_LONGER if years > LONG_SERIES * period else span,
        years,
        period,
    )


def _count(model: Model) -> Count | None:
    known = evidence(model)
    count, (latest, year) = known.mature_fish, known.carried
    if not (count and latest):
        return None
    return Count(
        count.value,
        (count.lower, count.upper) if count.lower < count.upper else None,
        known.year,
        Source(known.abundance_from),
        known.counted_as != "mature_fish",
        latest.value,
        year if latest != count else None,
    )


def _change(estimates: xr.Dataset) -> Change | None:
    years, counts = estimates.year.values.tolist(), estimates.abundance.sel(bound="median").values
    if len(years) < 2:
        return None
    share = float(counts[-1] / counts[0]) - 1
    return Change(len(years), years[0], years[-1], share, two_estimates(estimates))


def likeliest(screen: xr.Dataset) -> pd.DataFrame:
    """From `status_screen`, the criterion that is most likely to be met in each category."""
    rows = screen.to_dataframe().reset_index().dropna(subset="probability")
    return rows.loc[rows.groupby("category", sort=False)["probability"].idxmax()]


def criteria_of(model: Model) -> Criteria:
    screen, in_reach = status_screen(model), []
    for row in likeliest(screen).to_dict("records"):
        verdict = Likelihood(row["verdict"])
        if verdict != "very unlikely":
            names, odds = (row["category"], row["criterion"]), row["probability"]
            in_reach.append(Threshold(*names, verdict, odds, row["is_quantified"]))
        if verdict == "very likely":  # the lesser category then goes without saying
            break
    tested = screen.criterion[screen.probability.notnull().any("category")]
    return Criteria(tuple(tested.values.tolist()), tuple(in_reach))
