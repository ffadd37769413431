"""Numbers at the precision that they have, and the names that prose and exhibits share."""

import math
from collections.abc import Iterable
from typing import SupportsFloat

from fishrpa.parameters import Parameters

RATES = {
    "first_year": "young-of-year survival",
    "juvenile": "juvenile survival",
    "adult": "adult survival",
    "older": "survival from age 1",
    "all": "survival at all ages",
    "fecundity": "fecundity",
    "habitat": "carrying capacity",
    "density_strength": "strength of compensation",
}
GROUPS = {
    "first_year": "young-of-year",
    "juvenile": "juveniles",
    "adult": "adults",
    "older": "ages 1 and up",
    "all": "all ages",
    "fecundity": "eggs",
    "habitat": "habitat",
}
RATES_OF_STAGES = RATES | {"older": "juvenile and adult survival", "all": "survival in all stages"}
GROUPS_OF_STAGES = GROUPS | {"older": "juveniles and adults", "all": "all stages"}
DENSITY_FORMS = {"beverton_holt": "Beverton–Holt", "ricker": "Ricker", "none": "none"}
COUNTS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
NOT_REACHED = "not reached"
MISSING = "–"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_EXPONENTS = range(-4, 9)


def number(value: SupportsFloat, digits: int = 3) -> str:
    """Round to significant digits: 12,300, 0.0450, −1.20, and 1.23 × 10⁻⁷ for extremes."""
    value = float(value)
    if value == 0 or not math.isfinite(value):
        return fixed(value, 0)
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if exponent in _PLAIN_EXPONENTS:
        return fixed(float(f"{mantissa}e{power}"), max(digits - 1 - exponent, 0))
    return f"{mantissa.replace('-', '−')}\u00a0×\u00a010{str(exponent).translate(_SUPERSCRIPTS)}"


def fixed(value: SupportsFloat, decimals: int) -> str:
    """Round to decimal places, with thousands separators and a true minus sign."""
    value = float(value)
    if math.isnan(value):
        return MISSING
    return f"{value:z,.{decimals}f}".replace("-", "−").replace("inf", "∞")


def percent(share: SupportsFloat, decimals: int = 0) -> str:
    """A share as a percentage: 0.153 is 15%."""
    digits = fixed(100 * float(share), decimals)
    return digits if digits == MISSING else f"{digits}%"


def listing(items: Iterable[object], conjunction: str = "and") -> str:
    """Join as in a sentence: "a, b and c"."""
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def adults(parameters: Parameters) -> str:
    return "adult females" if parameters.counts == "females" else "adults"


def group(stage: str, parameters: Parameters | None = None) -> str:
    """The fish that a stage names, such as "small-bodied, ages 1 and up"."""
    morph, _, name = stage.rpartition(":")
    if parameters and parameters.has_stages:
        return GROUPS_OF_STAGES[stage]
    if morph and parameters:
        return f"{parameters.morphs[morph].label or morph}, {GROUPS[name]}"
    return GROUPS[stage]


def rate(stage: str, parameters: Parameters | None = None) -> str:
    """The vital rate that a stage names, such as "juvenile survival"."""
    return (RATES_OF_STAGES if parameters and parameters.has_stages else RATES)[stage]


def all_fish(parameters: Parameters) -> str:
    """A heading for all fish past their first year."""
    return "Juveniles and adults" if parameters.has_stages else "All fish, age 1+"


def count(whole: int) -> str:
    """A small count in letters."""
    return COUNTS[whole] if whole < len(COUNTS) else str(whole)


def rough(value: SupportsFloat) -> str:
    """A simulated amount, to two significant digits."""
    return number(value, 2)


def span(lower: SupportsFloat, upper: SupportsFloat) -> str:
    return f"{rough(lower)} to {rough(upper)}"


def share(value: SupportsFloat) -> str:
    """A percentage with a decimal only where it is small."""
    value = float(value)
    is_whole = math.isclose(100 * value, round(100 * value, 0), abs_tol=1e-6)
    return percent(value, 0 if is_whole or abs(value) >= 0.0995 else 1)


def loss(value: SupportsFloat) -> str:
    """A share that is lost, which must not read as nothing unless it is."""
    return "under 0.1%" if 0 < float(value) < 0.001 else share(value)


def change(value: SupportsFloat) -> str:
    """A proportional change, with its sign."""
    return f"+{share(value)}" if float(value) > 5e-4 else share(value)


def chance(value: SupportsFloat, brief: bool = False) -> str:
    """A simulated probability, which is never quite 0 or 1. `brief` suits a table."""
    value = float(value)
    if value <= 0.005:
        return "<1%" if brief else "under 1%"
    if value >= 0.995:
        return ">99%" if brief else "over 99%"
    return percent(value)


def risk(value: SupportsFloat, brief: bool = False) -> str:
    """A probability from the full set of runs, which can measure a small one."""
    value = float(value)
    if value < 0.001:
        return "<0.1%" if brief else "under 0.1%"
    return percent(value, 1) if value < 0.0995 else chance(value, brief)


def reachable(value: SupportsFloat) -> str:
    """A rate that was solved for, where NaN means that none is enough."""
    return "out of reach" if math.isnan(float(value)) else number(value)


def rare(value: SupportsFloat) -> str:
    """A simulated probability so small that no run may have shown it."""
    return number(value, 2) if value else "too small to see"


def years(value: SupportsFloat, parameters: Parameters, brief: bool = False) -> str:
    """A time to the target, where NaN means that a run ends first."""
    if math.isnan(float(value)):
        longest = parameters.simulation.years
        return f">{longest}" if brief else f"more than {longest} years"
    if brief:
        return fixed(value, 0)
    return "1 year" if float(value) == 1 else f"{fixed(value, 0)} years"


def at_most(value: SupportsFloat) -> str:
    """A share that must not be exceeded, rounded down to two digits."""
    if math.isnan(float(value)):
        return MISSING
    unit = 10.0 ** (math.floor(math.log10(float(value) or 1)) - 1)
    return f"{number(100 * math.floor(float(value) / unit + 1e-9) * unit, 2)}%"


def limit(value: SupportsFloat) -> str:
    """A share killed, where NaN means that even a whole loss does not reach the limit."""
    if math.isnan(float(value)):
        return NOT_REACHED
    if 0 < float(value) < 0.00995:  # one decimal could put it below a scope that it equals
        return f"{number(100 * float(value), 2)}%"
    return "over 99%" if float(value) > 0.995 else share(value)


def interval_name(statuses: Iterable[str]) -> str:
    """An interval over ranges that were assumed has no stated coverage."""
    return "95% interval" if all(each == "published" for each in statuses) else "plausible range"


def value(given: object) -> str:
    """A parameter's value as its file gives it."""
    if isinstance(given, bool):
        return "yes" if given else "no"
    if isinstance(given, int):
        return fixed(given, 0) if given >= 10_000 else str(given)
    if isinstance(given, float):
        digits = len(f"{given:.9e}".partition("e")[0].strip("-0").replace(".", ""))
        return number(given, max(digits, 1))
    if isinstance(given, tuple | list):
        parts = [f"({value(each)})" if isinstance(each, tuple) else value(each) for each in given]
        return ("; " if any("," in part for part in parts) else ", ").join(parts) or MISSING
    return DENSITY_FORMS.get(str(given), str(given).replace("_", " "))
