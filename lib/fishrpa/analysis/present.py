"""The present state that every projection starts from: abundance, capacity and trend."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import scipy  # its parts load on first use

from fishrpa.analysis.elasticity import has_equilibrium
from fishrpa.analysis.inputs import is_assumed
from fishrpa.analysis.results import grid_replicates
from fishrpa.analysis.structure import as_adults
from fishrpa.analysis.viability import (
    GROWS,
    HOLDS_ITS_OWN,
    real_growth_rate,
    stated_trend,
    with_decline_halted,
    without_trend,
)
from fishrpa.model import Model, Trend
from fishrpa.model.draws import Block, midpoints
from fishrpa.model.life_history import Array

AS_IT_IS = "as_it_is"
GENERATIONS = 3  # how long growth lasts, and a decline that is supposed to end


def spread(
    model: Model, name: str, value: float, interval: tuple[float, float] | None, count: int
) -> Array:
    """Draws whose median is `value`, and which are lognormal on each side of its 95% interval."""
    lower, upper = np.log(np.divide(interval or (value, value), value))
    order = Block(model.parameters.simulation.seed, 0, count).generator(name)
    deviates = scipy.special.ndtri(order.permutation(midpoints(count))) / scipy.special.ndtri(0.975)
    return value * np.exp(deviates * np.where(deviates < 0, -lower, upper))


def current_adults(model: Model, replicates: int | None = None) -> Array | None:
    """Today's adults in each replicate, or None if unknown."""
    population, count = model.parameters.population, replicates or grid_replicates(model)
    if population.abundance is None:
        return None
    counted = spread(model, "abundance", population.abundance, population.interval, count)
    return counted * as_adults(without_trend(model), 1, population.counted_as)


def estimated_adults(model: Model) -> tuple[float, float]:
    """The estimate of today's adults, and the lower limit of its interval. NaN if unknown."""
    population = model.parameters.population
    estimate = population.abundance or np.nan
    lower = population.interval[0] if population.interval else estimate
    each = as_adults(without_trend(model), 1, population.counted_as)
    return estimate * each, lower * each


@dataclass(frozen=True)
class Course:
    """Where a population is heading: the model that is simulated, and a trend laid over it.

    `basis` is `given`, `assumed`, `declining` (at an unknown rate), `modelled` or `unknown`.
    """

    model: Model
    basis: str
    imposed: float = 1.0  # yearly factor on both the fish and their capacity
    interval: tuple[float, float] | None = None  # of that factor
    own: float = 1.0  # yearly growth of the model itself
    decline_lasts: float = np.inf  # years

    @property
    def rate(self) -> float:
        return self.imposed * self.own

    @property
    def declines(self) -> bool:
        return self.rate < 1

    def setting(self, start: Any, replicates: int, capacity: Any = None) -> dict[str, Any]:
        """Start, capacity, trend and catastrophes, as arguments of a `Treatment`.

        Capacity is no more than the start, or a stable population would recover by itself.
        """
        given = self.model.parameters.population.carrying_capacity
        capacity = np.minimum(start if capacity is None else capacity, given or np.inf)
        imposed = spread(self.model, "trend", self.imposed, self.interval, replicates)
        growth = np.log(imposed * self.own)
        if given:
            growth_lasts = np.log(given / capacity) / np.maximum(growth, 1e-12)
        else:
            growth_lasts = GENERATIONS * self.model.generation_time
        years = np.where(growth > 0, growth_lasts, self.decline_lasts)
        trend = Trend(imposed, years, afterwards=1 / max(self.own, 1))
        return {
            "start": start,
            "capacity": capacity,
            "trend": trend if (imposed != 1).any() or self.own > 1 else None,
            "catastrophe_chance": self.model.catastrophe_chance(),
        }


@lru_cache(maxsize=16)
def course(model: Model) -> Course:
    """The course of the population as things are."""
    base, stated = without_trend(model), stated_trend(model)
    if stated and _rates_are_worse(model, stated):
        return Course(base, "modelled", own=_own_growth(base))
    if not base.density.acts and (stated or _grows_by_default(model)):
        # Nothing else holds such a model steady. Fishing still costs it what it would cost.
        fishing = model.parameters.fishing.model_dump()
        base = with_decline_halted(model).with_values({"fishing": fishing})
        own = _own_growth(base) if model.parameters.fishing.mortality else 1.0
    else:
        own = 1.0 if has_equilibrium(base) else _own_growth(base)
    interval = model.parameters.population.trend_interval
    return Course(base, _basis(model, own), stated or 1.0, interval, own)


def _own_growth(model: Model) -> float:
    rate = real_growth_rate(model)
    return 1.0 if HOLDS_ITS_OWN <= rate <= GROWS else rate


def _grows_by_default(model: Model) -> bool:
    """Whether good years alone make a model grow, though its file claims no growth."""
    return not model.parameters.sets_growth_rate and _own_growth(model) > 1


def _rates_are_worse(model: Model, stated: float) -> bool:
    """An assumed trend must not hide a steeper decline that the vital rates imply."""
    if without_trend(model).density.acts or _basis(model, 1) == "given":
        return False
    return _own_growth(model.with_values({"fishing": {}})) < min(stated, 1)


def _basis(model: Model, own: float) -> str:
    if own != 1:
        return "modelled"
    if stated_trend(model) is None:
        return "unknown"
    if model.parameters.population.trend == "declining":
        return "declining"
    return "assumed" if is_assumed(model, "population.trend") else "given"


def stabilised(model: Model) -> Model:
    """The population with its decline ended, and all else as it is."""
    now = course(model)
    if now.own < 1:
        return with_decline_halted(model)
    if now.declines:
        steady = {"population.trend": 1, "population.trend_interval": None}
        return without_trend(model).with_values(steady)
    return model


def cases(model: Model) -> list[str]:
    """The course as it is, and those to be shown beside it."""
    now = course(model)
    if now.declines:
        return [AS_IT_IS, "decline_ends_later", "decline_ends_now"]
    return [AS_IT_IS] if now.basis == "given" else [AS_IT_IS, "declining_state"]


def course_in(model: Model, case: str) -> Course:
    """A decline that ends after three generations, one that ends now, or the declining state."""
    now = course(model)
    if case == AS_IT_IS:
        return now
    if now.own != 1:
        now = Course(with_decline_halted(model), now.basis, now.rate)
    if case == "declining_state":
        return Course(now.model, "declining", model.growth_states["declining"])
    if case == "decline_ends_now":
        return Course(now.model, "assumed")
    return replace(now, decline_lasts=GENERATIONS * model.generation_time)
