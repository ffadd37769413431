"""Where the population is heading: its risk of extinction, and whether it recovers."""

import math
from dataclasses import dataclass

import xarray as xr

from fishrpa.analysis.harm.depletion import lasting_adults
from fishrpa.analysis.life_history.own_trend import without_trend
from fishrpa.analysis.life_history.stable_structure import threshold_in_adults
from fishrpa.analysis.outlook.extinction_risk import JUST_BELOW, extinction_risk
from fishrpa.analysis.outlook.recovery import (
    lifted_capacity,
    measure_effects,
    planning_horizon,
    projection,
    recovery,
)
from fishrpa.analysis.outlook.status_quo import course
from fishrpa.analysis.uncertainty.ranges import pooled_runs
from fishrpa.assessment.knowledge import Abundance, Trend
from fishrpa.assessment.measures import varies
from fishrpa.assessment.target import Target
from fishrpa.assessment.verdicts import Basis, RecoveryReason, RecoveryVerdict, RiskVerdict
from fishrpa.model import Model

Z = 1.96
NEARLY_AS_QUICK = 1.25  # among such measures, simulation error would pick the name


@dataclass(frozen=True)
class Outlook:
    """Under the status quo. Every probability is NaN if abundance is unknown."""

    verdict: RiskVerdict
    reason: Basis
    risk: float  # over any interval of abundance and of the trend
    is_borderline: bool  # within simulation error of the accepted risk
    risk_at_trend: float  # with the trend at its estimate; NaN if it has none
    chance_above_target: float  # of the number alone, at the end of the run


@dataclass(frozen=True)
class Projection:
    """Adults after three generations, at the best estimates; hypothetical if none are known."""

    years: int
    median: float
    interval: tuple[float, float]  # it holds 95% of simulations


@dataclass(frozen=True)
class Recovery:
    """Years are medians, and NaN where the population does not recover.

    They start from today's adults if those are below the target, and are otherwise hypothetical.
    """

    verdict: RecoveryVerdict
    reason: RecoveryReason
    is_hypothetical: bool
    years: float
    years_for_95_percent: float
    chance_above_target: float  # at the end of those runs
    years_with_threats_removed: float
    capacity_with_threats_removed: float  # unless it is already higher
    lacks_room: bool  # whether it would settle below the target even then
    years_with_best_measure: float  # NaN unless one is quicker than the status quo
    quickest_measure: str | None  # its name, if it stands out from the others
    best_measure: str | None  # the one that adds most adults, if any does
    gain_in_adults: float  # as a share: at equilibrium, or else after `gain_years`
    gain_years: int | None
    is_worth_drawing: bool  # whether the share that has reached the target moves at all

    @property
    def has_time(self) -> bool:
        return not math.isnan(self.years)


def is_about_accepted(model: Model, risk: float) -> bool:
    accepted, simulation = model.parameters.viability.risk, model.parameters.simulation
    runs = min(simulation.replicates, pooled_runs(model))
    return abs(risk - accepted) <= Z * math.sqrt(accepted * (1 - accepted) / runs)


def outlook_of(model: Model, abundance: Abundance) -> Outlook:
    found = extinction_risk(model).isel(case=0)
    risk = float(found.risk)
    if math.isnan(risk):
        verdict = RiskVerdict.UNKNOWN
    elif abundance.adults < threshold_in_adults(without_trend(model)):
        verdict = RiskVerdict.BELOW_THRESHOLD
    else:
        is_within = risk <= model.parameters.viability.risk
        verdict = RiskVerdict.WITHIN if is_within else RiskVerdict.ABOVE
    return Outlook(
        verdict,
        Basis.RANGES if risk > found.at_best_estimates else Basis.BEST_ESTIMATES,
        risk,
        is_about_accepted(model, risk),
        float(found.at_trend),
        float(found.above_target),
    )


def projection_of(model: Model) -> Projection:
    years = planning_horizon(model)
    adults = projection(model).adults.sel(capacity=1, year=years)
    lower, _, median, _, upper = adults.values.tolist()
    return Projection(years, median, (lower, upper))


def recovery_of(
    model: Model, abundance: Abundance, trend: Trend, target: Target, outlook: Outlook
) -> Recovery:
    climbs, is_below = recovery(model), abundance.adults < target.adults
    unaided, unthreatened = climbs.isel(measure=0), recovery(model, "lifted").isel(measure=0)
    verdict = RecoveryVerdict.DOES_NOT_RECOVER
    if math.isnan(abundance.adults):
        verdict, reason = RecoveryVerdict.UNKNOWN, RecoveryReason.NO_ABUNDANCE
    elif trend.is_below_one:
        reason = RecoveryReason.DECLINE
    elif not is_below and lasting_adults(model) < target.adults:
        reason = RecoveryReason.SETTLES_BELOW
    elif not is_below:
        verdict, reason = RecoveryVerdict.NOT_NEEDED, RecoveryReason.AT_TARGET
    elif unaided.median_years.notnull():
        verdict, reason = RecoveryVerdict.RECOVERS, RecoveryReason.AT_TARGET
    elif unaided.settles_at < target.adults * JUST_BELOW:
        reason = RecoveryReason.SETTLES_BELOW
    else:
        reason = RecoveryReason.TOO_FEW_ARRIVE
    best, gain, gain_years = _greatest_gain(model, climbs)
    return Recovery(
        verdict,
        reason,
        not is_below,
        float(unaided.median_years),
        float(unaided.years_for_95_percent),
        outlook.chance_above_target if is_below else float(unaided.above_target[-1]),
        float(unthreatened.median_years),
        lifted_capacity(model),
        bool(0 < unthreatened.settles_at < target.adults * JUST_BELOW),
        *quickest(climbs),
        best_measure=best,
        gain_in_adults=gain,
        gain_years=gain_years,
        is_worth_drawing=varies(climbs.reached),
    )


def quickest(climbs: xr.Dataset) -> tuple[float, str | None]:
    """From `recovery`: the years with the quickest measure, and its name if it stands out."""
    unaided, aided = climbs.median_years[0], climbs.median_years[1:]
    if aided.isnull().all() or aided.min() >= unaided:
        return math.nan, None
    stands_out = (aided <= NEARLY_AS_QUICK * aided.min()).sum() == 1
    return float(aided.min()), aided.idxmin().item() if stands_out else None


def _greatest_gain(model: Model, climbs: xr.Dataset) -> tuple[str | None, float, int | None]:
    adults, years = measure_effects(course(model).model).equilibrium, None
    if adults.isnull().any():
        years = planning_horizon(model)
        adults = climbs.adults.sel(quantile=0.5, year=years)
    if not 0 < adults[0] < adults[1:].max():
        return None, math.nan, None
    return adults[1:].idxmax().item(), float(adults[1:].max() / adults[0]) - 1, years
