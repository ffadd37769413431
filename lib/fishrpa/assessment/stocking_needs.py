"""The egg survival, and the habitat, that a stocked population needs to sustain itself."""

import math
from dataclasses import dataclass
from functools import cached_property

from fishrpa.analysis.stocking import outcomes, programmes
from fishrpa.model import Model


@dataclass(frozen=True, eq=False)
class EggSurvival:
    """Means. One that is needed gives a median long-term λ of 1, and is NaN if none does."""

    model: Model

    @property
    def existing(self) -> float:
        return programmes.egg_survival(self.model)

    @property
    def improved(self) -> float:
        """NaN if no improved habitat is described."""
        improved = programmes.improved(self.model)
        return programmes.egg_survival(improved) if improved else math.nan

    @property
    def assumed_cv(self) -> float:
        return programmes.STEADY_CV

    @property
    def measured_cv(self) -> float:
        _, measured = programmes.spreads(self.model).values()
        return measured

    @property
    def varies_more_than_assumed(self) -> bool:
        return round(self.measured_cv, 2) > self.assumed_cv

    @cached_property
    def needed(self) -> float:
        """At the assumed CV."""
        return float(outcomes.break_even_egg_survival(self.model, self.assumed_cv).value)

    @cached_property
    def needed_at_measured_cv(self) -> float:
        return float(outcomes.break_even_egg_survival(self.model, self.measured_cv).value)

    @cached_property
    def needed_at_own_cv(self) -> float:
        """That of existing habitat, as the summary gives it."""
        return float(outcomes.break_even_egg_survival(self.model).value)

    @cached_property
    def needed_if_all_spawn(self) -> float:
        """At the assumed CV, if parents need not survive a further year to spawn."""
        return EggSurvival(_all_spawn(self.model)).needed


@dataclass(frozen=True, eq=False)
class ImprovedHabitat:
    """A share is of the eggs that must land on it, and is NaN if even all of them are too few.

    There are no boom years unless a name says so.
    """

    model: Model

    @cached_property
    def share_needed(self) -> float:
        return float(outcomes.break_even_share(outcomes.with_booms(self.model, None)).value)

    @property
    def boom_interval(self) -> float | None:
        """The shortest of those that are compared."""
        return min(outcomes.programme(self.model).boom_intervals, default=None)

    @cached_property
    def share_needed_with_booms(self) -> float:
        booming = outcomes.with_booms(self.model, self.boom_interval)
        return float(outcomes.break_even_share(booming).value)

    @cached_property
    def growth_rate(self) -> float:
        """The median long-term λ with every egg on improved habitat."""
        return programmes.median_growth(self._all_improved)

    @cached_property
    def growth_rate_if_all_spawn(self) -> float:
        return programmes.median_growth(_all_spawn(self._all_improved))

    @property
    def is_enough_if_all_spawn(self) -> bool:
        return self.growth_rate_if_all_spawn >= 1

    @cached_property
    def _all_improved(self) -> Model:
        return outcomes.with_improved_share(outcomes.with_booms(self.model, None), 1)


def _all_spawn(model: Model) -> Model:
    _, all_spawn = programmes.timings(model).values()
    return all_spawn
