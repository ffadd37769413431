"""The book's vocabulary, and results put into words at the precision that they have."""

import math
from typing import SupportsFloat

from fishrpa.model import Model
from fishrpa.report.text import MISSING, fixed, number, percent

RATES = {
    "first_year": "first-year survival",
    "juvenile": "juvenile survival",
    "adult": "adult survival",
    "older": "survival from age 1",
    "all": "survival at all ages",
    "fecundity": "fecundity",
    "habitat": "carrying capacity",
    "density_strength": "density parameter",
}
GROUPS = {
    "first_year": "first-year fish",
    "juvenile": "juveniles",
    "adult": "adults",
    "older": "ages 1 and up",
    "all": "all ages",
    "fecundity": "eggs",
    "habitat": "habitat",
}
DENSITY_FORMS = {"beverton_holt": "Beverton–Holt", "ricker": "Ricker", "none": "none"}
COUNTS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
NOT_REACHED = "not reached"
STEADY = 0.005  # a λ this close to 1 reads as 1.00


def capital(words: str) -> str:
    """Start with a capital, unless the first word is a symbol."""
    is_symbol = not words[:1].isascii() or words[1:3] == " ="
    return words if is_symbol else words[:1].upper() + words[1:]


def adults(model: Model) -> str:
    return "adult females" if model.parameters.counts == "females" else "adults"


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


def change(value: SupportsFloat) -> str:
    """A proportional change, with its sign."""
    return ("+" if float(value) > 5e-4 else "") + share(value)


def chance(value: SupportsFloat, brief: bool = False) -> str:
    """A simulated probability, which is never quite 0 or 1. `brief` suits a table."""
    value = float(value)
    if value < 0.005:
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


def shift(before: SupportsFloat, after: SupportsFloat) -> str:
    """What a probability does: "goes from 20% to 35%", or "stays at 20%"."""
    first, second = chance(before), chance(after)
    if first == second:
        return f"stays {first}" if first[0].isalpha() else f"stays at {first}"
    return f"goes from {first} to {second}"


def years(value: SupportsFloat, model: Model, brief: bool = False) -> str:
    """A time to the target, where NaN means that a run ends first."""
    if math.isnan(float(value)):
        limit = model.parameters.simulation.years
        return f">{limit}" if brief else f"more than {limit} years"
    return fixed(value, 0) + ("" if brief else " year" if float(value) == 1 else " years")


def limit(value: SupportsFloat) -> str:
    """A share killed, where NaN means that even a whole loss does not reach the line."""
    if math.isnan(float(value)):
        return NOT_REACHED
    return "over 99%" if float(value) > 0.995 else share(value)


def trend(growth_rate: SupportsFloat) -> str:
    """What a population does at this λ: grows, declines or holds steady."""
    excess = float(growth_rate) - 1
    if abs(excess) < STEADY:
        return "holds steady"
    return f"{'grows' if excess > 0 else 'declines'} by {share(abs(excess))} a year"


def compared_with(value: SupportsFloat, reference: SupportsFloat) -> str:
    """Words to stand before the reference: "20% above", "3.1 times", "much the same as"."""
    ratio = float(value) / float(reference) if float(reference) else math.nan
    if math.isnan(ratio):
        return "not comparable with"
    if abs(ratio - 1) < 0.03:
        return "much the same as"
    if ratio >= 1.95:
        return f"{rough(ratio)} times"
    return f"{percent(abs(ratio - 1))} {'above' if ratio > 1 else 'below'}"


def catastrophes(model: Model) -> str:
    rate = model.parameters.catastrophes.rate
    return f"catastrophes at {share(rate)} per generation" if rate else "no catastrophes"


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
