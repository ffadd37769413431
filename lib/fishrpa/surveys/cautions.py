"""The notes on a fit that bear on its result, so that the book can give them in its own words."""

from enum import StrEnum, auto
from typing import Any


class Concern(StrEnum):
    """`book/text/surveys.md` has a sentence for each."""

    # How the records were read. The first stands for any warning that names no other.
    MISREAD = auto()
    UNITS = auto()
    LOGARITHMS = auto()
    MISSING_VALUES = auto()
    MISCOUNTED = auto()
    OTHER_LENGTH = auto()
    # What was sampled
    SEVERAL_SPECIES = auto()
    BOTH_SEXES = auto()
    GROUPS = auto()
    SUBSAMPLE = auto()
    EFFORT = auto()
    CHANGED_METHOD = auto()
    FEW_RECORDS = auto()
    OUTLIERS = auto()
    IMPRECISE = auto()
    # Life history
    EXPONENT = auto()
    STILL_GROWING = auto()
    SCATTER = auto()
    NO_YOUNG = auto()
    PLUS_GROUP = auto()
    MATURITY_UNSAMPLED = auto()
    AGE_KEY = auto()
    SEX_KEY = auto()
    SHARED_KEY = auto()
    OLDEST_CUT_OFF = auto()
    SPARSE_AGES = auto()
    PAIRING = auto()
    FROM_CATCHES = auto()
    ALL_FEMALE = auto()
    # Trend and biomass
    SHORT_SERIES = auto()
    ZEROS = auto()
    NONE_FOUND = auto()
    BLANK_TOWS = auto()
    LOST_ZEROS = auto()
    NO_EMPTY_TOWS = auto()
    NO_CATCH = auto()
    FAR_TOWS = auto()
    CELL_AREAS = auto()
    LOST_CELLS = auto()
    PLAIN_TOTAL = auto()
    BEYOND_DEPTHS = auto()
    BEYOND_TOWS = auto()
    PARTLY_SAMPLED = auto()


class Caution(str):
    """A note as the command prints it, which also knows its concern and the facts behind it."""

    __slots__ = ("concern", "facts")
    concern: Concern
    facts: dict[str, Any]


def caution(concern: Concern, note: str, **facts: Any) -> Caution:
    marked = Caution(note)
    marked.concern, marked.facts = concern, facts
    return marked
