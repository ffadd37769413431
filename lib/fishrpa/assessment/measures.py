"""What recovery measures would gain, and what gain the target would take."""

import math
from dataclasses import dataclass

import xarray as xr

from fishrpa.analysis import inputs
from fishrpa.analysis.outlook.recovery import (
    least_gain,
    measure_effects,
    planning_horizon,
    target_probability,
)
from fishrpa.assessment.verdicts import GainVerdict
from fishrpa.model import Model

NEARLY_EVEN = 0.06  # too near an even chance for the smaller runs to tell
WORTH_DRAWING = 0.05  # a difference in probability


@dataclass(frozen=True)
class Measures:
    """Gains are shares. Those in adults are at equilibrium, and NaN without compensation."""

    are_illustrative: bool
    best_for_growth: str | None  # the name of the measure; None if none raises λ
    gain_in_growth: float
    best_for_adults: str | None
    gain_in_adults: float
    years: int
    compounded: float  # the factor on numbers of the gain in λ over those years


@dataclass(frozen=True)
class Gain:
    """The least lasting gain that gives an even chance of ending at the target, or NaN."""

    verdict: GainVerdict
    habitat: float
    survival: float


@dataclass(frozen=True)
class Chances:
    """Of ending with the adults of the target, under lasting changes in the vital rates."""

    vary: bool  # by enough to be worth a figure
    unchanged: float
    mortality_a_tenth_lower: float
    mortality_a_tenth_higher: float
    first_year_a_fifth_higher: float
    extremes: tuple[float, float]
    widest_mortality: float  # of the changes tried
    widest_first_year: float


def varies(chances: xr.DataArray) -> bool:
    """Whether these probabilities differ by enough to be worth a figure."""
    return bool(chances.max() - chances.min() > WORTH_DRAWING)


def best_for_growth(effects: xr.Dataset) -> str | None:
    """From `measure_effects`, the measure that raises λ most; None if none raises it."""
    unaided, aided = effects.growth_rate[0], effects.growth_rate[1:]
    return aided.idxmax().item() if aided.max() > unaided + 1e-9 else None


def measures_of(model: Model) -> Measures:
    effects, years = measure_effects(model), planning_horizon(model)
    factor, adults = float(effects.growth_rate.max() / effects.growth_rate[0]), effects.equilibrium
    settles = bool(adults.notnull().all())
    return Measures(
        inputs.measures_are_illustrative(model),
        best_for_growth(effects),
        factor - 1,
        adults.idxmax().item() if settles and adults.max() > 1 else None,
        float(adults[1:].max()) - 1 if settles else math.nan,
        years,
        factor**years,
    )


def gain_of(model: Model, chance_above_target: float) -> Gain:
    if abs(chance_above_target - 0.5) < NEARLY_EVEN:
        return Gain(GainVerdict.LITTLE, math.nan, math.nan)
    least = least_gain(model)
    if least.survival == 0:
        verdict = GainVerdict.NONE
    elif least.habitat.notnull():
        verdict = GainVerdict.EITHER if least.survival.notnull() else GainVerdict.HABITAT
    else:
        verdict = GainVerdict.SURVIVAL if least.survival.notnull() else GainVerdict.NEITHER
    return Gain(verdict, float(least.habitat), float(least.survival))


def chances_of(model: Model, has_number: bool) -> Chances:
    last = target_probability(model, from_today=has_number).at_end
    changes = ((0, 0), (-0.1, 0), (0.1, 0), (0, 0.2))
    plain, lower, higher, young = (float(last.sel(mortality=m, productivity=p)) for m, p in changes)
    return Chances(
        varies(last),
        plain,
        lower,
        higher,
        young,
        (float(last.min()), float(last.max())),
        float(last.mortality.max()),
        float(last.productivity.max()),
    )
