"""When two numbers read as the same, and how to state their difference when they do not."""

import math
from dataclasses import dataclass

from fishrpa.assessment.verdicts import Direction, Relation

STEADY = 0.005  # a λ this close to 1 reads as 1.00
MUCH_THE_SAME = 0.03  # a relative difference
ABOUT_DOUBLE = 1.95


@dataclass(frozen=True)
class Growth:
    verdict: Direction
    yearly_change: float  # as a share, without its sign


@dataclass(frozen=True)
class Comparison:
    verdict: Relation
    ratio: float

    @property
    def difference(self) -> float:
        """As a share of the reference, without its sign."""
        return abs(self.ratio - 1)


def growth(growth_rate: float) -> Growth:
    change = float(growth_rate) - 1
    if abs(change) < STEADY:
        return Growth(Direction.STEADY, abs(change))
    return Growth(Direction.GROWS if change > 0 else Direction.DECLINES, abs(change))


def against(value: float, reference: float) -> Comparison:
    ratio = float(value) / float(reference) if reference else math.nan
    if math.isnan(ratio):
        return Comparison(Relation.UNKNOWN, ratio)
    if abs(ratio - 1) < MUCH_THE_SAME:
        return Comparison(Relation.SAME, ratio)
    if ratio >= ABOUT_DOUBLE:
        return Comparison(Relation.MULTIPLE, ratio)
    return Comparison(Relation.ABOVE if ratio > 1 else Relation.BELOW, ratio)
