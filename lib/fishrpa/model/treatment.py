"""What one run does to a calibrated population, and where it starts."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from fishrpa.model.life_cycle import LifeCycle, Rates
from fishrpa.parameters.assessment import Measure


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

    @classmethod
    def harm(cls, cycle: LifeCycle, stage: str, level: float, **rest: Any) -> Self:
        """Take the share `level` of a stage's survival, of fecundity or of habitat."""
        if stage in ("fecundity", "habitat"):
            return cls(**{stage: 1 - level}, **rest)  # type: ignore[arg-type]
        first_year, classes = cycle.exposure(stage)
        return cls(1 - level * first_year, 1 - level * classes, **rest)

    @classmethod
    def measure(cls, cycle: LifeCycle, measure: Measure, **rest: Any) -> Self:
        """A change c in mean mortality M multiplies survival by exp(−c M)."""
        adult = cycle.adult_share
        change = measure.adult_mortality * adult + measure.juvenile_mortality * (1 - adult)
        return cls(
            egg_survival=1 + measure.first_year_survival,
            survival=np.exp(-change * cycle.mortality.mean(axis=1)),
            fecundity=1 + measure.fecundity,
            habitat=1 + measure.habitat,
            **rest,
        )

    def applied_to(self, rates: Rates) -> Rates:
        """The rates of a treated year."""
        return Rates(
            np.minimum(rates.egg_survival * self.egg_survival, 1),
            np.minimum((rates.survival.T * self.survival).T, 1),
            rates.eggs * self.fecundity,
        )
