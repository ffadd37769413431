"""The present state that every projection starts from: abundance, capacity and trend."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishrpa.analysis.abundance.estimates import as_known, has_estimated_trend, spread
from fishrpa.analysis.inputs import is_assumed
from fishrpa.analysis.life_history.own_trend import stated_trend, without_trend
from fishrpa.analysis.life_history.stable_structure import as_adults
from fishrpa.analysis.questions import Question, model_for, own_decline
from fishrpa.analysis.results import grid_replicates, remembered
from fishrpa.analysis.target.critical_sizes import scales_with_size
from fishrpa.analysis.target.habitat import habitat_capacity
from fishrpa.model import Model, Trend
from fishrpa.model.life_history import Array

AS_IT_IS, AT_TREND, WITHOUT_GROWTH = "as_it_is", "at_trend", "without_growth"
ENDS_LATER, ENDS_NOW, DECLINING_STATE = "decline_ends_later", "decline_ends_now", "declining_state"
THREATS_REMOVED = "threats_removed"
GENERATIONS = 3  # how long growth lasts, and a decline that is supposed to end


@remembered
def adults_counted(model: Model) -> tuple[float, float, float]:
    """The estimate of today's adults, and the limits of its interval. NaN if unknown."""
    known = as_known(model)
    population = known.parameters.population
    estimate = population.abundance or np.nan
    lower, upper = population.interval or (estimate, estimate)
    each = as_adults(without_trend(known), 1, population.counted_as) if estimate > 0 else np.nan
    return estimate * each, lower * each, upper * each


def estimated_adults(model: Model) -> tuple[float, float]:
    """The estimate, and its lower limit."""
    return adults_counted(model)[:2]


def current_adults(model: Model, replicates: int | None = None) -> Array | None:
    """Today's adults in each replicate, or None if unknown."""
    estimate, lower, upper = adults_counted(model)
    if np.isnan(estimate):
        return None
    count = replicates or grid_replicates(model)
    return spread(model, "abundance", estimate, (lower, upper), count)


def cautious_start(model: Model) -> float:
    """The lower limit of abundance, or a smaller given capacity. NaN if abundance is unknown."""
    capacity = model.parameters.population.carrying_capacity or np.inf
    return float(np.minimum(adults_counted(model)[1], capacity))


@dataclass(frozen=True)
class Course:
    """Where a population is heading: the model that is simulated, and a trend laid over it.

    `basis` is `given`, `assumed`, `declining` (at an unknown rate), `modelled` or `unknown`.
    """

    model: Model
    basis: str
    imposed: float = 1.0  # yearly factor on both the fish and their capacity
    interval: tuple[float, float] | None = None  # of that factor
    own: float = 1.0  # any yearly decline of the model itself, unfished
    decline_lasts: float = np.inf  # years
    limits: tuple[float, float] = (0.0, np.inf)  # on each run's draw of the trend

    @property
    def rate(self) -> float:
        return self.imposed * self.own

    @property
    def declines(self) -> bool:
        return self.rate < 1

    @property
    def may_grow(self) -> bool:
        return self.limits[1] > 1 and (self.imposed > 1 or bool(self.interval))

    @property
    def is_proportional(self) -> bool:
        """Whether a run from N adults is N times the run from one."""
        parameters = self.model.parameters
        is_bounded = self.may_grow and parameters.habitat.available
        return scales_with_size(self.model) and not (
            parameters.population.carrying_capacity or is_bounded
        )

    def setting(
        self, start: Any, replicates: int, capacity: Any = None, room: float = 0.0
    ) -> dict[str, Any]:
        """Start, capacity, trend and catastrophes, as arguments of a `Treatment`.

        Capacity is no more than the start, or a stable population would recover by itself. Only a
        scenario that gives it `room` for more adults raises it.
        """
        given = self.model.parameters.population.carrying_capacity
        capacity = np.minimum(start if capacity is None else capacity, given or np.inf)
        rate = spread(self.model, "trend", self.imposed, self.interval, replicates)
        rate = rate.clip(*self.limits)
        growth = np.maximum(np.log(rate), 1e-12)
        growth_lasts = self._years_of_growth(growth, capacity) if self.may_grow else 0.0
        years = np.where(rate > 1, growth_lasts, self.decline_lasts)
        most = np.maximum(capacity * np.exp(growth * growth_lasts), room)
        return {
            "start": start,
            "capacity": np.maximum(capacity, room),
            "ceiling": not self.model.density.acts,
            "trend": Trend(rate, years, most) if (rate != 1).any() else None,
            "catastrophe_chance": self.model.catastrophe_chance(),
        }

    def _years_of_growth(self, growth: Array, capacity: Any) -> Array:
        """Until a given capacity; else for three generations, or until the habitat is full."""
        given = self.model.parameters.population.carrying_capacity
        most = given or np.nan_to_num(habitat_capacity(self.model), nan=np.inf, posinf=np.inf)
        longest = np.inf if given else GENERATIONS * self.model.generation_time
        return np.clip(np.log(most / capacity) / growth, 0, longest)


@remembered
def course(model: Model) -> Course:
    """The course of the population under the status quo."""
    known, simulated = as_known(model), model_for(model, Question.STATUS_QUO)
    if (own := own_decline(model)) < 1:
        return Course(simulated, "modelled", own=own)
    interval = known.parameters.population.trend_interval
    return Course(simulated, _basis(known), stated_trend(known) or 1.0, interval)


def _basis(known: Model) -> str:
    if (stated := stated_trend(known)) is None:
        return "unknown"
    if known.parameters.population.trend == "declining":
        return "declining"
    is_calibrated = known.parameters.population.trend is None
    is_given_decline = stated < 1 and not is_assumed(known, "calibration.growth_rate")
    is_given = is_given_decline if is_calibrated else has_estimated_trend(known)
    return "given" if is_given else "assumed"


def cases(model: Model) -> list[str]:
    """The course as it is, and those to be shown beside it."""
    now = course(model)
    if now.declines:
        return [AS_IT_IS, ENDS_LATER, ENDS_NOW]
    return [AS_IT_IS] if now.basis == "given" else [AS_IT_IS, DECLINING_STATE]


def course_in(model: Model, case: str) -> Course:
    """The status quo, or one of the variants of it that are named above."""
    now = course(model)
    if case == AS_IT_IS:
        return now
    if case == AT_TREND:
        return replace(now, interval=None)
    if case == WITHOUT_GROWTH:
        return replace(now, limits=(0.0, 1.0)) if now.may_grow else now
    if case == THREATS_REMOVED:
        unfished = model_for(as_known(model), Question.TARGET)
        return replace(now, model=unfished, own=1.0, limits=(1.0, np.inf))
    stable = model_for(model, Question.IF_STABLE)
    if case == DECLINING_STATE:
        return Course(stable, "declining", model.growth_states["declining"])
    if case == ENDS_NOW:
        return Course(stable, "assumed")
    return Course(stable, now.basis, now.rate, now.interval, 1, GENERATIONS * model.generation_time)
