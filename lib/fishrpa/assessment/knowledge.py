"""What is known of a population: its abundance and its trend."""

import math
from dataclasses import dataclass

from fishrpa.analysis.abundance.estimates import NO_INTERVAL, as_known, evidence
from fishrpa.analysis.inputs import is_assumed
from fishrpa.analysis.life_history.own_trend import cause_of_decline
from fishrpa.analysis.outlook.status_quo import adults_counted, cautious_start, course
from fishrpa.assessment.verdicts import AbundanceVerdict, Source, TrendVerdict
from fishrpa.model import Model


@dataclass(frozen=True)
class Abundance:
    """In adults as the model counts them, after any decline surveyed since the count."""

    verdict: AbundanceVerdict
    reason: Source
    adults: float  # NaN if unknown
    interval: tuple[float, float] | None
    cautious: float  # the lower limit, or a smaller given capacity: where harm is tested from
    is_capped: bool  # whether it is that capacity
    year: int | None
    carried_from: int | None  # the year of the count, if that is earlier


@dataclass(frozen=True)
class Trend:
    verdict: TrendVerdict
    reason: Source
    rate: float  # yearly λ; 1 if unknown
    interval: tuple[float, float] | None
    is_estimated: bool  # whether any measurement stands behind it
    span: tuple[int, int] | None  # the first and last year of those measurements, if known

    @property
    def is_below_one(self) -> bool:
        return self.rate < 1

    @property
    def yearly_change(self) -> float:
        """As a share, without its sign."""
        return abs(self.rate - 1)

    @property
    def steepest_decline(self) -> float:
        """The yearly share that would be lost at the lower limit."""
        return 1 - (self.interval[0] if self.interval else self.rate)


def abundance_of(model: Model) -> Abundance:
    known, found = as_known(model), evidence(model)
    population, (adults, lower, upper) = known.parameters.population, adults_counted(model)
    if math.isnan(adults):
        verdict, reason = AbundanceVerdict.UNKNOWN, Source.NONE
    elif is_assumed(known, "population.abundance"):
        verdict, reason = AbundanceVerdict.ASSUMED, Source.ASSUMED
    else:
        verdict, reason = AbundanceVerdict.ESTIMATED, Source(found.abundance_from)
    return Abundance(
        verdict,
        reason,
        adults,
        (lower, upper) if upper > lower * (1 + NO_INTERVAL) else None,
        cautious=cautious_start(model),
        is_capped=cautious_start(model) < lower,
        year=population.year,
        carried_from=found.year if found.carried[1] != found.year else None,
    )


def trend_of(model: Model) -> Trend:
    now = course(model)
    is_estimated = now.basis == "given"
    span = evidence(model).span if is_estimated else None
    return _trend(_source_of_trend(model), now.rate, now.interval, is_estimated, span)


def measured_trend_of(model: Model) -> Trend:
    found = evidence(model)
    if not found.trend:
        return _trend(Source.NONE, 1.0, None, False, None)
    rate, interval = round(found.trend.value, 9), (found.trend.lower, found.trend.upper)
    return _trend(Source(found.trend_from), rate, interval, True, found.span)


def _trend(
    source: Source,
    rate: float,
    interval: tuple[float, float] | None,
    is_estimated: bool,
    span: tuple[float, float] | None,
) -> Trend:
    interval = interval if interval and interval[1] - interval[0] > NO_INTERVAL else None
    lower, upper = interval or (rate, rate)
    if source == "none":
        verdict = TrendVerdict.UNKNOWN
    elif upper < 1:
        verdict = TrendVerdict.DECLINING
    elif lower < 1:
        verdict = TrendVerdict.UNCERTAIN
    else:
        verdict = TrendVerdict.GROWING if rate > 1 else TrendVerdict.STABLE
    years = (int(span[0]), int(span[1])) if span else None
    return Trend(verdict, source, rate, interval, is_estimated, years)


def _source_of_trend(model: Model) -> Source:
    now, found = course(model), evidence(model)
    if now.basis == "modelled":
        return Source(cause_of_decline(now.model))
    if now.basis == "declining":
        is_reported = model.parameters.population.trend == "declining"
        return Source.REPORTED if is_reported else Source.NOT_FOUND
    if now.basis == "unknown":
        return Source.NONE
    if now.basis == "assumed" or (found.trend and now.rate < found.trend.value - 1e-6):
        return Source.ASSUMED
    return Source(found.trend_from) if found.trend else Source.FILE
