"""Settles the unit of a survey column, and says how it was settled."""

import numpy as np

from fishrpa.errors import InputError
from fishrpa.fitting.options import hint

BASE_UNIT = {"length": "mm", "weight": "g", "age": "years", "eggs": "eggs"}
TO_BASE_UNIT = {
    "length": {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4},
    "weight": {"mg": 0.001, "g": 1.0, "kg": 1000.0, "oz": 28.349523125, "lb": 453.59237},
    "age": {"years": 1.0, "months": 1 / 12, "days": 1 / 365.25},
    "eggs": {"eggs": 1.0, "thousands": 1e3, "millions": 1e6},
}
# Fulton's condition factor, 100 g / cm³, is near 1; these bounds take in eels and puffers.
# A wrong metric unit moves it a thousandfold, and inches with pounds give about 0.04.
CONDITION_OF_A_FISH = (0.1, 8.0)
_COULD_BE_CENTIMETRES_UP_TO = 200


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
        for length in ([length_unit] if length_unit else ["mm", "cm"])
        for weight in ([weight_unit] if weight_unit else ["g", "kg"])
        if lowest
        <= 1e5 * ratio * TO_BASE_UNIT["weight"][weight] / TO_BASE_UNIT["length"][length] ** 3
        <= highest
    ]


def settle_unstated(
    role: str, name: str, values: np.ndarray, pairs: list[tuple[str, str]] | None
) -> tuple[str, str]:
    """A unit for a length or weight column that states none, and a sentence that says why."""
    unstated = f"'{name}' states no unit"
    other = "cm" if role == "length" else "kg"
    fix = hint(f"{role}_unit", other)
    if pairs == []:
        raise InputError(
            f"Column {unstated}, and no metric unit makes the weights believable for the lengths. "
            f"Give the unit ({', '.join(TO_BASE_UNIT[role])}), as with {fix}."
        )
    if pairs and len(pairs) == 1:
        unit = pairs[0][role == "weight"]
        return unit, (
            f"Column {unstated}. It was read as {unit}, because {' and '.join(pairs[0])} are the "
            "only metric units in which the weights suit the lengths."
        )
    # Fish in cm and kg have the same build as fish in mm and g, so weights may settle nothing.
    largest = np.nanmax(values, initial=0)
    is_doubtful = role == "length" and largest <= _COULD_BE_CENTIMETRES_UP_TO
    return BASE_UNIT[role], (
        f"{'Warning: column' if is_doubtful else 'Column'} {unstated}, so {BASE_UNIT[role]} was "
        f"assumed (its largest value is {largest:g}). If it is in {other}, add {fix}."
    )
