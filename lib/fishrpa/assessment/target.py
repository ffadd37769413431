"""The recovery target, and how the population and its habitat stand against it."""

import math
from dataclasses import dataclass

import xarray as xr

from fishrpa.analysis.harm.depletion import lasting_adults
from fishrpa.analysis.life_history.own_trend import own_growth, without_fishing
from fishrpa.analysis.life_history.stable_structure import per_adult
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.target.critical_sizes import LARGEST_POPULATION, dies_out
from fishrpa.analysis.target.habitat import area_if_known, area_needed, lowest_density
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.target.viability import mvp, own_mvp, stable_target, viable_model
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

ALL_BUT_IMPOSSIBLE = 0.005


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
    dies_out: bool  # at any size, unless that decline is halted
    has_ceiling: bool
    growth_rate: float  # below that ceiling

    @property
    def is_realistic(self) -> bool:
        return self.adults <= LARGEST_POPULATION

    @property
    def rebound(self) -> float:
        """The share by which it can grow in a year, below a ceiling."""
        return self.growth_rate - 1


@dataclass(frozen=True)
class Mvp:
    """At the best estimates and by the reports' convention. It is only for comparison."""

    adults: float
    interval: tuple[float, float]  # of simulation error
    fish: float
    biomass: float  # kg
    area: float  # ha
    with_no_growth: float


@dataclass(frozen=True)
class Factor:
    """What the MVP is multiplied by, in going from one setting to another."""

    milder: float
    harsher: float
    factor: float


@dataclass(frozen=True)
class Choices:
    risk: Factor | None
    catastrophe_rate: Factor | None


@dataclass(frozen=True)
class Odds:
    verdict: Likelihood
    probability: float
    is_quantified: bool  # false if no interval or range bears on it, so that it is 0 or 1

    @property
    def is_all_but_certain(self) -> bool:
        """One way or the other."""
        return not ALL_BUT_IMPOSSIBLE < self.probability < 1 - ALL_BUT_IMPOSSIBLE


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
    is_density_borrowed: bool  # from a survey of another morph


@dataclass(frozen=True)
class Density:
    """What turns adults into an area."""

    fish_per_hectare: float
    mean_weight: float  # g
    area_in_use: float  # ha, by today's adults; NaN if they are unknown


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
        dies_out=bool(found.decline_halted) and dies_out(without_fishing(model)),
        has_ceiling=not viable.density.acts,
        growth_rate=max(own_growth(model), 1),
    )


def mvp_of(model: Model) -> Mvp:
    viable, (adults, lower, upper) = viable_model(model), own_mvp(model).tolist()
    each, has_area = per_adult(viable), not math.isnan(area_if_known(model))
    return Mvp(
        adults,
        (lower, upper),
        adults * float(each.fish),
        adults * float(each.biomass) / 1000,
        adults * float(area_needed(viable, 1).area) if has_area else math.nan,
        float(stable_target(model).adults),
    )


def choices_of(model: Model) -> Choices:
    sizes = mvp(model_for(model, Question.TARGET), ceiling=True).adults
    by_risk = sizes.sel(catastrophe_rate=model.parameters.catastrophes.rate)
    return Choices(_factor(by_risk), _factor(sizes.sel(risk=model.parameters.viability.risk)))


def _factor(sizes: xr.DataArray) -> Factor | None:
    settings, adults = sizes.to_series().index, sizes.values
    return Factor(settings[0], settings[-1], adults[-1] / adults[0]) if sizes.size > 1 else None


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
    surveyed = model.parameters.habitat.surveyed_morph
    is_borrowed = bool(surveyed) and surveyed not in model.cycle.morph.tolist()
    return Habitat(verdict, target.area, widest, available, _odds(model, 1), is_borrowed)


def density_of(model: Model, abundance: Abundance) -> Density:
    viable = model_for(model, Question.TARGET)
    needed, is_counted = area_needed(viable, 1), abundance.verdict != "unknown"
    return Density(
        float(needed.fish_per_hectare),
        float(per_adult(viable).mean_weight),
        float(area_needed(model, abundance.adults).area) if is_counted else math.nan,
    )
