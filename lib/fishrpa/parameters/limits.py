"""How large a parameter file or an override may be, so that a larger one is refused at once."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fishrpa.errors import InputError

MOST_BYTES = 1_000_000
MOST_VALUES = 20_000
MOST_CHARACTERS = 5_000_000  # of keys and values, once every alias is written out
DEEPEST = 20
MOST_DIGITS = 100  # of a whole number
MOST_RANGES = 1000  # of the file, or of one population
MOST_VARIANTS = 10_000  # of the populations together, each of which is validated as a whole file
MOST_TABLE_BYTES = 5_000_000  # of a life table in a text file
MOST_WORKBOOK_BYTES = 20_000_000  # of one in a workbook, unpacked, which may hold other sheets too
MOST_FAULTS = 50  # that are told at once


class Tally:
    """Counts values as they are met, and stops the reading at the first that passes a limit."""

    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.values = self.characters = 0

    def add(self, depth: int, characters: int = 0, value: object = None) -> None:
        self.values += 1
        self.characters += characters
        if self.values > MOST_VALUES:
            raise self._refusal(f"has more than {MOST_VALUES:,} values")
        if self.characters > MOST_CHARACTERS:
            raise self._refusal(f"comes to more than {MOST_CHARACTERS:,} characters in full")
        if depth > DEEPEST:
            raise self._refusal(f"is nested more than {DEEPEST} levels deep")
        if isinstance(value, int) and abs(value) >= 10**MOST_DIGITS:
            raise self._refusal(f"has a whole number of more than {MOST_DIGITS} digits")

    def add_all(self, value: Any, depth: int = 0) -> None:
        """For values that come from Python, in which a dotted key counts as its levels."""
        if hasattr(value, "__array__") and not isinstance(value, np.generic):
            value = np.asarray(value).flat
        self.add(depth, len(value) if isinstance(value, str) else 0, value)
        if isinstance(value, Mapping):
            for key, item in value.items():
                self.characters += len(str(key))
                self.add_all(item, depth + 1 + str(key).count("."))
        elif hasattr(value, "__len__") and not isinstance(value, str):
            for item in value:
                self.add_all(item, depth + 1)

    def _refusal(self, fault: str) -> InputError:
        return InputError(
            f"{self.origin} {fault}, which is the limit for parameters. Shorten it, or check that "
            "it is the one that you meant."
        )


def shortened(text: str, most: int = 80) -> str:
    """As much of a user's text as a message should repeat."""
    return text if len(text) <= most else f"{text[: most - 1]}…"
