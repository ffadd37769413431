"""What one run does to a calibrated population, and where it starts."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from fishrpa.model.life_cycle import LifeCycle, Rates
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import Measure


@dataclass(frozen=True)
class Kill:
    """Fish taken just after the census, in a catastrophe's year too: a share, or a number."""

    classes: Array  # how far each class is exposed
    spawners: Array  # how far its eggs are
    survivors: Array  # how far the fish that would outlive spawning are
    share: float = 0.0
    fish: float = 0.0  # as the model counts them
    every: int = 1
    years: float = np.inf
    takes_recruits: bool = False  # as they enter a stage, which leaves survival within it

    @classmethod
    def of(cls, cycle: LifeCycle, stage: str, before_spawning: bool, **rest: Any) -> Self:
        spawners = cycle.breeder_exposure(stage) * before_spawning
        return cls(cycle.exposure(stage)[1], spawners, cycle.survivor_exposure(stage), **rest)

    def is_due(self, elapsed: int) -> bool:
        return elapsed % self.every == 0 and elapsed < self.years


@dataclass(frozen=True)
class Trend:
    """A yearly factor on both the fish and their capacity, of `rate` for so many `years`.

    Capacity rises no further than `room`, in adults. Each is one number, or one for each replicate.
    """

    rate: Any = 1.0
    years: Any = np.inf
    room: Any = np.inf


@dataclass(frozen=True)
class Treatment:
    """Factors on the vital rates, applied in year 1 and then `every` so many years."""

    egg_survival: float = 1.0
    survival: Any = 1.0  # one factor, or one for each class
    fecundity: float = 1.0
    every: int = 1
    habitat: float = 1.0  # a lasting factor on carrying capacity
    catastrophe_chance: float = 0.0  # per year
    start: Any = 1.0  # adults: one number, or one for each replicate
    capacity: Any = 1.0  # likewise
    structure: Any = None  # fish in each class for each adult at the start; else the stable one
    ceiling: bool = False  # whether all classes are scaled down when adults pass the capacity
    kills: tuple[Kill, ...] = ()
    trend: Trend | None = None

    @classmethod
    def harm(cls, cycle: LifeCycle, stage: str, level: float, **rest: Any) -> Self:
        """Take the share `level` of a stage's survival, of fecundity or of habitat."""
        if stage in ("fecundity", "habitat"):
            return cls(**{stage: 1 - level}, **rest)  # type: ignore[arg-type]
        first_year, classes = cycle.exposure(stage)[0], cycle.survivor_exposure(stage)
        if cycle.kills_precede_spawning:
            kill = Kill.of(cycle, stage, True, share=level, every=rest.get("every", 1))
            return cls(1 - level * first_year, kills=(kill,), **rest)
        return cls(1 - level * first_year, 1 - level * classes, **rest)

    @classmethod
    def measure(cls, cycle: LifeCycle, measure: Measure, **rest: Any) -> Self:
        """A change c in mean mortality M multiplies survival by exp(−c M)."""
        adult = cycle.survivor_exposure("adult")
        change = measure.adult_mortality * adult + measure.juvenile_mortality * (1 - adult)
        return cls(
            egg_survival=1 + measure.first_year_survival,
            survival=np.exp(-change * cycle.variable_mortality.mean(axis=1)),
            fecundity=1 + measure.fecundity,
            habitat=1 + measure.habitat,
            **rest,
        )

    def applied_to(self, rates: Rates) -> Rates:
        """The rates of a treated year. A kill by number has no rate, and is left out."""
        cycle = rates.cycle
        spawning = 1 - np.minimum(sum(kill.share * kill.spawners for kill in self.kills), 1)
        if cycle.parent_must_survive:
            spawning = among_survivors(spawning, self._spared())
        return Rates(
            np.minimum(rates.egg_survival * self.egg_survival, cycle.most_egg_survival),
            self._survival(rates.survival, cycle),
            (rates.eggs.T * self.fecundity * spawning).T,
            self.advance(cycle),
            cycle,
        )

    def advance(self, cycle: LifeCycle) -> Array:
        """In every year, that of the geometric mean survival over treated years and the others."""
        usual = cycle.rates.survival
        if not cycle.has_fixed_years:
            return cycle.rates.advance
        treated = self._survival(usual, cycle) ** (1 / self.every) * usual ** (1 - 1 / self.every)
        return cycle.advance_at(treated)

    def _survival(self, survival: Array, cycle: LifeCycle) -> Array:
        return (np.minimum(survival.T * self.survival, cycle.outlives_spawning) * self._spared()).T

    def _spared(self) -> Array:
        return 1 - np.minimum(sum(kill.share * kill.survivors for kill in self.kills), 1)


def among_survivors(spawners: Array, spared: Array) -> Array:
    """The factor on the eggs of each fish spared, where a kill falls unevenly on breeders."""
    return spawners / np.maximum(spared, np.finfo(float).tiny)
