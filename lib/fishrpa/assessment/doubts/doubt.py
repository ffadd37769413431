"""One warning, and the kinds that there are."""

from collections.abc import Iterator
from enum import auto
from typing import Any, NamedTuple

from fishrpa.assessment.verdicts import Verdict


class Kind(Verdict):
    WEIGHT = auto()
    LENGTH = auto()
    GROWTH_RATE = auto()
    FECUNDITY = auto()
    MATURITY = auto()
    MORTALITY = auto()
    SPAWNS_ONCE = auto()
    PLUS_GROUP = auto()
    MAXIMUM = auto()
    SURVIVORSHIP = auto()
    EGG_ROW = auto()
    LAST_SURVIVAL = auto()
    AGES_AS_YEARS = auto()
    BRIEF_STAGES = auto()
    IMPLIED_RATE = auto()
    TREND = auto()
    UNFISHED = auto()
    CATASTROPHES = auto()
    AREA = auto()
    REPLACED = auto()
    UNUSED_COLUMN = auto()
    SURVEYED_DECLINE = auto()
    SURVEYED_VARIATION = auto()
    FITTED_DENSITY = auto()
    SURVEYED_LIMIT = auto()
    UNDATED_COUNT = auto()
    FALLING_COUNTS = auto()
    PATCHES = auto()
    CANNOT_GROW = auto()
    ASSUMED_VARIATION = auto()
    FEW_SETS = auto()
    SHORT_RUN = auto()
    RECALIBRATED = auto()
    UNCLAIMED_COUNT = auto()
    SHARED_HABITAT = auto()


# These change nothing that a reader is shown.
ONLY_FOR_THE_AUTHOR = {Kind.FEW_SETS, Kind.UNUSED_COLUMN, Kind.UNCLAIMED_COUNT}
# These tell a reader what was done, and put no result in doubt.
SETTLED = {Kind.SURVEYED_DECLINE, Kind.SURVEYED_LIMIT, Kind.REPLACED}


class Doubt(NamedTuple):
    kind: Kind
    key: str
    facts: dict[str, Any]
    populations: tuple[str, ...] = ()  # their labels, unless it holds for all
    morph: str = ""  # its label, if the value is one morph's
    is_high: bool = False  # of a weight or a length at maturity, which may also be too low

    @property
    def concerns_reader(self) -> bool:
        return self.kind not in ONLY_FOR_THE_AUTHOR

    @property
    def bears_on_results(self) -> bool:
        return self.concerns_reader and self.kind not in SETTLED


Doubts = Iterator[Doubt]
