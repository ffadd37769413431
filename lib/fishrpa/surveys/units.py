"""Settles the unit of a survey column, and says how it was settled."""

import numpy as np

from fishrpa.errors import InputError
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.options import A_DENSITY, DENSITIES, HECTARES, hint

MULTIPLES = {"thousands": 1e3, "millions": 1e6}
TO_BASE_UNIT = {
    "length": {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4},
    "weight": {"g": 1.0, "mg": 0.001, "kg": 1000.0, "oz": 28.349523125, "lb": 453.59237},
    "age": {"years": 1.0, "months": 1 / 12, "weeks": 7 / 365.25, "days": 1 / 365.25},
    "eggs": {"eggs": 1.0, **MULTIPLES},
    "depth": {"m": 1.0, "ft": 0.3048, "fathoms": 1.8288},
    "area": HECTARES,
    "density": DENSITIES,
}
BASE_UNIT = {quantity: next(iter(units)) for quantity, units in TO_BASE_UNIT.items()}
# Fulton's condition factor, 100 g / cm³, is near 1; these bounds take in eels and puffers.
# A wrong metric unit moves it a thousandfold, and inches with pounds give about 0.04.
CONDITION_OF_A_FISH = (0.1, 8.0)
_COULD_BE_CENTIMETRES_UP_TO = 200
_IN_WORDS = {"in": "inches", "lb": "pounds", "oz": "ounces"}
_IMPERIAL = set(_IN_WORDS)


def stated_unit(role: str, name: str, claims: list[str | None]) -> str | None:
    """The unit on which the options, the header and the cells agree, if any gives one."""
    units = sorted({unit for unit in claims if unit})
    if len(units) > 1:
        raise InputError(
            f"Column '{name}' is said to be both in {units[0]} and in {units[1]}. "
            "Make the column's name, its cells and any unit option agree."
        )
    if units and units[0] not in TO_BASE_UNIT[role]:
        known = ", ".join(TO_BASE_UNIT[role])
        known = A_DENSITY if role == "density" else known
        raise InputError(f"Column '{name}' is in {units[0]}, but {role} must be in {known}.")
    return units[0] if units else None


def units_that_make_a_fish(
    lengths: np.ndarray, weights: np.ndarray, length_unit: str | None, weight_unit: str | None
) -> list[tuple[str, str]] | None:
    """The pairs of units that give these fish a believable build; None without the data."""
    both = (lengths > 0) & (weights > 0)
    if both.sum() < 3:
        return None
    ratio = np.exp(np.median(np.log(weights[both]) - 3 * np.log(lengths[both])))
    lowest, highest = CONDITION_OF_A_FISH
    return [
        (length, weight)
        for length in ([length_unit] if length_unit else ["mm", "cm", "in"])
        for weight in ([weight_unit] if weight_unit else ["g", "kg", "lb", "oz"])
        if lowest
        <= 1e5 * ratio * TO_BASE_UNIT["weight"][weight] / TO_BASE_UNIT["length"][length] ** 3
        <= highest
    ]


def settle_unstated(
    role: str, name: str, values: np.ndarray, pairs: list[tuple[str, str]] | None, is_alone: bool
) -> tuple[str, str]:
    """A unit for a length or weight column that states none, and a sentence that says why.

    It `is_alone` if the other column does state its unit.
    """
    unstated, own = f"'{name}' states no unit", role == "weight"
    metric = [p for p in pairs or () if not _IMPERIAL & set([p[own]] if is_alone else p)]
    other = "kg" if own else "cm"
    fix = hint(f"{role}_unit", other)
    if pairs is not None and not metric:
        raise InputError(
            f"Column {unstated}, and no metric unit makes the weights believable for the lengths. "
            f"Give the unit ({', '.join(TO_BASE_UNIT[role])}), as with {fix}."
        )
    if pairs and len(metric) == 1:
        (chosen,) = metric
        reading = (
            f"{unstated}. It was read as {chosen[own]}, because {' and '.join(chosen)} are the "
            "only metric units in which the weights suit the lengths."
        )
        for rival in (p[own] for p in pairs if p != chosen and p[not own] == chosen[not own]):
            return chosen[own], (
                caution(
                    Concern.UNITS,
                    f"Warning: column {reading} But {_IN_WORDS[rival]} suit too. State the unit, "
                    f"as with {hint(f'{role}_unit', rival)}.",
                )
            )
        return chosen[own], f"Column {reading} Imperial units must be stated."
    # Fish in cm and kg have the same build as fish in mm and g, so weights may settle nothing.
    largest = np.nanmax(values, initial=0)
    is_doubtful = role == "length" and largest <= _COULD_BE_CENTIMETRES_UP_TO
    note = (
        f"{'Warning: column' if is_doubtful else 'Column'} {unstated}, so {BASE_UNIT[role]} was "
        f"assumed (its largest value is {largest:g}). If it is in {other}, add {fix}; for "
        + ("pounds, --weight-unit lb." if own else "inches, --length-unit in.")
    )
    return BASE_UNIT[role], caution(Concern.UNITS, note) if is_doubtful else note
