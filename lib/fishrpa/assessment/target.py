"""The recovery target, and how the population and its habitat stand against it."""

import math
from dataclasses import dataclass

from fishrpa.analysis.harm.depletion import lasting_adults
from fishrpa.analysis.life_history.own_trend import own_growth
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.target.critical_sizes import LARGEST_POPULATION
from fishrpa.analysis.target.habitat import area_if_known, lowest_density
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.uncertainty.probabilities import likelihood, target_odds
from fishrpa.assessment.knowledge import Abundance, Trend
from fishrpa.assessment.verdicts import (
    Basis,
    HabitatVerdict,
    Likelihood,
    StatusReason,
    StatusVerdict,
)
from fishrpa.model import Model


@dataclass(frozen=True)
class Target:
    """Its other part is a trend of at least 1. What needs a size that the file lacks is NaN."""

    adults: float
    interval: tuple[float, float]  # of simulation error
    fish: float  # of age 1 and older, and both sexes
    biomass: float  # kg
    area: float  # ha
    reason: Basis
    at_best_estimates: float
    over_ranges: float  # NaN without ranges
    averaged_risk: float  # over the ranges, at the size for the best estimates
    decline_halted: bool
    has_ceiling: bool
    growth_rate: float  # below that ceiling

    @property
    def is_realistic(self) -> bool:
        return self.adults <= LARGEST_POPULATION


@dataclass(frozen=True)
class Odds:
    verdict: Likelihood
    probability: float
    is_quantified: bool  # false if no interval or range bears on it, so that it is 0 or 1


@dataclass(frozen=True)
class Status:
    verdict: StatusVerdict
    reason: StatusReason
    has_number: bool  # at the best estimate
    odds: Odds  # of that number


@dataclass(frozen=True)
class Habitat:
    verdict: HabitatVerdict  # at the best estimates
    area: float  # ha, for the target
    area_at_lowest_density: float  # NaN unless the file gives a lower density
    available: float
    odds: Odds  # that it is enough


def target_of(model: Model) -> Target:
    found, viable = recovery_target(model), model_for(model, Question.TARGET)
    return Target(
        float(found.adults),
        (float(found.lower), float(found.upper)),
        float(found.fish),
        float(found.biomass),
        area_if_known(model),
        Basis.RANGES if found.adults > found.at_best_estimates else Basis.BEST_ESTIMATES,
        float(found.at_best_estimates),
        float(found.over_ranges),
        float(found.averaged_risk),
        decline_halted=bool(found.decline_halted),
        has_ceiling=not viable.density.acts,
        growth_rate=max(own_growth(model), 1),
    )


def _odds(model: Model, question: int) -> Odds:
    probability, is_quantified = (each[question].item() for each in target_odds(model))
    return Odds(Likelihood(likelihood(probability)), probability, is_quantified)


def status_of(model: Model, abundance: Abundance, trend: Trend, target: Target) -> Status:
    has_number = abundance.adults >= target.adults
    if trend.is_below_one:
        verdict, reason = StatusVerdict.NOT_MET, StatusReason.DECLINE
    elif math.isnan(abundance.adults):
        verdict, reason = StatusVerdict.UNKNOWN, StatusReason.NO_ABUNDANCE
    elif not has_number:
        verdict, reason = StatusVerdict.NOT_MET, StatusReason.TOO_FEW
    elif lasting_adults(model) < target.adults:
        has_room = (model.parameters.population.carrying_capacity or math.inf) >= target.adults
        verdict = StatusVerdict.NOT_MET
        reason = StatusReason.FISHING if has_room else StatusReason.CAPACITY
    elif abundance.verdict == "assumed":
        verdict, reason = StatusVerdict.UNKNOWN, StatusReason.NO_ABUNDANCE
    elif trend.is_estimated:
        verdict, reason = StatusVerdict.MET, StatusReason.BOTH_PARTS
    else:
        verdict, reason = StatusVerdict.NUMBER_MET, StatusReason.NO_TREND
    return Status(verdict, reason, has_number, _odds(model, 0))


def habitat_of(model: Model, target: Target) -> Habitat:
    available, sparsest = model.parameters.habitat.available or math.nan, lowest_density(model)
    if math.isnan(target.area):
        verdict = HabitatVerdict.NO_WEIGHTS
    elif math.isnan(available):
        verdict = HabitatVerdict.UNKNOWN
    else:
        verdict = HabitatVerdict.ENOUGH if target.area <= available else HabitatVerdict.TOO_SMALL
    widest = target.area / sparsest if sparsest < 1 else math.nan
    return Habitat(verdict, target.area, widest, available, _odds(model, 1))
