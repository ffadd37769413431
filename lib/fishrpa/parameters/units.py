"""Units that a note may state, in place of those that the model takes."""

import re
from typing import Any

# For the model's own unit, the factor that gives it from each other one.
CONVERSIONS = {
    "mm": {"cm": 10.0, "m": 1000.0, "in": 25.4},
    "per mm": {"per cm": 0.1},
    "g": {"kg": 1000.0},
    "ha": {"km2": 100.0, "m2": 1e-4},
}
CONVERTED_KEYS = {
    **dict.fromkeys(("asymptotic_length", "length_at_half", "length"), "mm"),
    **dict.fromkeys(("available", "habitat_lost"), "ha"),
    "steepness": "per mm",
    "weight": "g",
}
EQUATION_KEYS = ("coefficient", "intercept")


def converted(key: str, noted: dict[str, Any]) -> dict[str, Any]:
    """A value and its limits in the model's unit, if its note states another that will do."""
    unit = CONVERTED_KEYS.get(re.sub(r"\.\d+$", "", key).rpartition(".")[2], "")
    factor = CONVERSIONS.get(unit, {}).get(str(noted.get("unit")).lower().replace("²", "2"))
    if factor is None:
        return noted

    def scaled(value: Any) -> Any:
        if isinstance(value, dict):
            return {k: scaled(v) if k in ("lower", "upper") else v for k, v in value.items()}
        if isinstance(value, list):
            return [scaled(each) for each in value]
        try:
            return float(f"{float(value) * factor:.15g}")
        except (TypeError, ValueError):
            return value  # it is refused with its key

    numbers = {
        name: scaled(noted[name]) for name in ("value", "range", "uncertainty") if name in noted
    }
    return noted | numbers | {"unit": unit}


def of_equation(key: str, unit: object) -> dict[str, str]:
    """The `length_unit` beside `key`, if that is an equation's coefficient for lengths in cm."""
    section, dot, name = key.rpartition(".")
    is_in_cm = name in EQUATION_KEYS and re.search(r"\bcm\b", str(unit).lower())
    return {f"{section}{dot}length_unit": "cm"} if is_in_cm else {}
