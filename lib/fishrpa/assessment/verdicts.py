"""Every verdict and reason of an assessment. Each compares equal to its own string."""

from enum import StrEnum, auto


class Verdict(StrEnum):
    """Comparing one with a value that it cannot take is an error, so a slip cannot pass as "no"."""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, str | float | int | None):
            return NotImplemented
        values = [str(each) for each in type(self)]
        is_foreign = isinstance(other, Verdict) and type(other) is not type(self)
        if is_foreign or str(other) not in values:
            name = type(self).__name__
            raise ValueError(f"{name} cannot be {other!r}. It is one of: {', '.join(values)}.")
        return str(self) == str(other)

    def __ne__(self, other: object) -> bool:
        is_equal = self.__eq__(other)
        return is_equal if is_equal is NotImplemented else not is_equal

    __hash__ = str.__hash__


class Likelihood(Verdict):
    VERY_UNLIKELY = "very unlikely"
    UNLIKELY = auto()
    UNCERTAIN = auto()
    LIKELY = auto()
    VERY_LIKELY = "very likely"
    UNKNOWN = auto()


class AbundanceVerdict(Verdict):
    ESTIMATED = auto()
    ASSUMED = auto()
    UNKNOWN = auto()


class TrendVerdict(Verdict):
    """This chooses words. Every other verdict follows the estimate."""

    DECLINING = auto()  # the whole interval is below 1, or a decline is given without one
    UNCERTAIN = auto()  # the interval reaches from below 1 to 1 or more
    STABLE = auto()
    GROWING = auto()
    UNKNOWN = auto()


class Source(Verdict):
    """Where an abundance or a trend comes from."""

    FILE = auto()
    SURVEY = auto()
    ESTIMATES = auto()  # five or more, of abundance
    ASSUMED = auto()
    NONE = auto()
    REPORTED = auto()  # a decline, at an unknown rate
    NOT_FOUND = auto()  # likewise, since the last survey found no fish
    VITAL_RATES = auto()
    VARIATION = auto()  # the mean rates hold their own, and yearly variation brings a decline
    FIRST_YEAR_VARIATION = auto()  # the same, from the CV that is assumed for young-of-year


class Basis(Verdict):
    """Which gave the larger target, or the larger risk."""

    BEST_ESTIMATES = auto()
    RANGES = auto()


class StatusVerdict(Verdict):
    MET = auto()
    NUMBER_MET = auto()  # and the trend is unknown
    NOT_MET = auto()
    UNKNOWN = auto()


class StatusReason(Verdict):
    BOTH_PARTS = auto()
    DECLINE = auto()
    TOO_FEW = auto()
    FISHING = auto()  # there are enough now, and fishing would leave too few
    CAPACITY = auto()  # likewise, and the given capacity holds too few
    NO_TREND = auto()
    NO_ABUNDANCE = auto()


class RiskVerdict(Verdict):
    WITHIN = auto()
    ABOVE = auto()
    BELOW_THRESHOLD = auto()
    UNKNOWN = auto()


class HabitatVerdict(Verdict):
    ENOUGH = auto()
    TOO_SMALL = auto()
    UNKNOWN = auto()  # the habitat available is
    NO_WEIGHTS = auto()  # and so no area


class RecoveryVerdict(Verdict):
    NOT_NEEDED = auto()
    RECOVERS = auto()
    DOES_NOT_RECOVER = auto()
    UNKNOWN = auto()


class RecoveryReason(Verdict):
    AT_TARGET = auto()
    DECLINE = auto()
    SETTLES_BELOW = auto()
    TOO_FEW_ARRIVE = auto()
    NO_ABUNDANCE = auto()


class ScopeVerdict(Verdict):
    NONE = auto()
    LIMITED = auto()
    UNKNOWN = auto()


class ScopeReason(Verdict):
    DECLINE = auto()
    POSSIBLE_DECLINE = auto()  # the 20th percentile of the trend fails the depletion test
    FISHING = auto()  # it fails that test, with any such percentile
    ALLEE_EFFECT = auto()  # likewise
    RISK = auto()
    DEPLETION = auto()
    NO_SURPLUS = auto()
    NO_ABUNDANCE = auto()
    NO_TREND = auto()


class ActivityVerdict(Verdict):
    WITHIN = auto()
    EXCEEDS = auto()
    UNKNOWN = auto()


class ActivityReason(Verdict):
    BOTH_TESTS = auto()
    NO_SCOPE = auto()
    DEPLETION = auto()
    RISK = auto()
    NO_ABUNDANCE = auto()
    NO_TREND = auto()
    NO_HABITAT = auto()


class GainVerdict(Verdict):
    """The kind of gain that would give an even chance of ending at the target."""

    LITTLE = auto()
    NONE = auto()  # is needed
    EITHER = auto()
    HABITAT = auto()
    SURVIVAL = auto()
    NEITHER = auto()


class SensitivityVerdict(Verdict):
    REDUCES_ADULTS = auto()  # to the depletion limit
    HALTS_GROWTH = auto()  # without density dependence
    NO_SURPLUS = auto()
    NOT_REACHED = auto()


class UncertaintyVerdict(Verdict):
    SAMPLED = auto()
    NO_RANGES = auto()
    TOO_FEW_ANSWERS = auto()


class Stage(Verdict):
    FIRST_YEAR = auto()
    JUVENILE = auto()
    ADULT = auto()


class FirstYearSource(Verdict):
    """Where young-of-year survival comes from."""

    CALIBRATED = auto()
    GIVEN = auto()
    MORTALITY = auto()  # it follows from the schedule
    RECRUITS = auto()  # fertility is given as recruits, so it is not counted apart
    SCALED_RECRUITS = auto()  # likewise, and they are calibrated


class Span(Verdict):
    """The years behind a trend, against the period over which a decline is judged."""

    SHORTER = auto()
    ADEQUATE = auto()
    MUCH_LONGER = auto()


class Direction(Verdict):
    GROWS = auto()
    DECLINES = auto()
    STEADY = auto()


class Relation(Verdict):
    """Of a value to its reference."""

    UNKNOWN = auto()
    SAME = auto()
    MULTIPLE = auto()
    ABOVE = auto()
    BELOW = auto()


class StockingVerdict(Verdict):
    SELF_SUSTAINING = auto()
    NOT_SELF_SUSTAINING = auto()


class OptionsVerdict(Verdict):
    """Which options of a stocking programme leave a self-sustaining population."""

    ALL = auto()
    AS_PLANNED = auto()  # but not all of the others
    SOME = auto()  # but not the planned one
    NONE = auto()


class StockingReason(Verdict):
    GROWTH = auto()
    DECLINE = auto()
    NO_ADULTS = auto()  # in the median run
