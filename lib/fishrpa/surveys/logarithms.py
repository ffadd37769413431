"""Whether values are logarithms that their header does not own to."""

import numpy as np

_LARGEST = 25  # the natural logarithm of more fish than any population has
_SMOOTH = 0.05  # the SD of ln(value) about its trend, which a real survey seldom gets below
_MOST_DECIMALS = 9
_BY_CHANCE = 1e-4


def look_logged(values: np.ndarray, along: np.ndarray | None = None) -> bool:
    """Small fractions that unlog to whole numbers, or hardly scatter `along` the years."""
    is_known = ~np.isnan(values)
    known = values[is_known]
    if len(np.unique(known)) < 4 or known.max() > _LARGEST or not (known % 1).any():
        return False
    if any(_unlog_to_counts(known, base) for base in (np.e, 10)):
        return True
    if along is None or known.min() <= 1 or known.max() > 2.5 * known.min():
        return False
    x, logs = along[is_known], np.log(known)
    scatter = np.std(logs - np.polyval(np.polyfit(x - x.mean(), logs, 1), x - x.mean()), ddof=2)
    # Values that follow their line to the last digit were made by a formula, and not by a survey.
    return bool(_rounding(known) / known.min() < scatter < _SMOOTH)


def _rounding(values: np.ndarray) -> float:
    """Half of the last decimal place that was written."""
    places = (n for n in range(_MOST_DECIMALS) if np.abs(values.round(n) - values).max() < 1e-12)
    return 0.5 * 10.0 ** -next(places, _MOST_DECIMALS)


def _unlog_to_counts(values: np.ndarray, base: float) -> bool:
    """Each is as near a whole number as its rounding allows, and that is no accident."""
    counts = base ** np.unique(values[values > 0])
    allowed = 1.01 * counts * np.log(base) * _rounding(values)
    chance = np.minimum(2 * allowed, 1).prod()
    return bool((np.abs(counts - counts.round()) <= allowed).all() and chance < _BY_CHANCE)
