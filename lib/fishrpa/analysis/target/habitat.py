"""The area that a population needs."""

import numpy as np
import xarray as xr

from fishrpa.analysis.life_history.stable_structure import as_adults, per_adult, require_weights
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import remembered, result, variable
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.errors import MissingError
from fishrpa.model import Model, life_history, renewal
from fishrpa.model.life_history import Array

DAYS = 365
DAILY_STAGES = ("first_year", "juvenile", "adult", "older", "all")
LEAST_LENGTH = 1.0  # mm; for growth curves that give no length at hatching


def density_intercept(model: Model) -> float:
    """Log10 of fish per ha at 1 g: as given, or such that the surveyed fish fill the habitat."""
    habitat = model.parameters.habitat
    if not (habitat.surveyed_fish and habitat.available):
        return habitat.density_intercept
    surveyed = model.only_morph(habitat.surveyed_morph) if habitat.surveyed_morph else model
    at_mean_weight = float(per_adult(surveyed).mean_weight) ** habitat.density_exponent
    return float(np.log10(habitat.surveyed_fish / habitat.available / at_mean_weight))


def fish_per_hectare(model: Model, weight: Array | float) -> Array:
    """log10 D = a + b log10 W, with W in g (Randall et al. 1995)."""
    return 10 ** density_intercept(model) * np.power(
        weight, model.parameters.habitat.density_exponent
    )


@result
def area_needed(
    model: Model, amount: float | None = None, counted_as: str = "adults"
) -> xr.Dataset:
    """Hectares for `amount` of `adults`, `mature_fish`, `fish` or `kilograms`, or for the target.

    Without weights, only a survey of the available habitat can give the density.
    """
    habitat = model.parameters.habitat
    if habitat.biomass_density or not habitat.surveyed_fish:
        require_weights(model, "The area", ", or give habitat.surveyed_fish")
    if amount is None:
        amount, counted_as = float(recovery_target(model).adults), "adults"
        model = model_for(model, Question.TARGET)
    each, adults = per_adult(model), as_adults(model, amount, counted_as)
    if habitat.biomass_density:
        per_hectare = habitat.biomass_density * 1000 / float(each.mean_weight)
    elif habitat.method == "daily":
        per_hectare = float(each.fish / daily_area(model).peak.sel(stage="all"))
    elif habitat.surveyed_fish and habitat.available and not model.cycle.has_weights:
        per_hectare = habitat.surveyed_fish / habitat.available
    else:
        per_hectare = float(fish_per_hectare(model, float(each.mean_weight)))
    area = adults * float(each.fish) / per_hectare
    return xr.Dataset(
        {
            "area": variable("", area, "ha"),
            "square_kilometres": variable("", area / 100, "km2"),
            "adults": variable("", adults, "adults"),
            "fish_per_hectare": variable("", per_hectare, "per ha"),
            "density_intercept": density_intercept(model),
        }
    )


def area_if_known(model: Model, amount: float | None = None) -> float:
    """The hectares of `area_needed` for these adults; NaN if the file lacks the sizes for it."""
    try:
        return float(area_needed(model, amount).area)
    except MissingError:
        return np.nan


@remembered
def habitat_capacity(model: Model) -> float:
    """The adults that the available habitat could hold; NaN if that is unknown."""
    available = model.parameters.habitat.available
    return available / area_if_known(model, 1) if available else np.nan


@result
def daily_area(model: Model, adults: float = 1.0) -> xr.Dataset:
    """Hectares in use on each day after hatching: numbers over density at that day's weight.

    A year's mortality is spread over its days in proportion to 1 / length. `juvenile` is the
    wholly immature ages, and `adult` is weighted by maturity (van der Lee and Koops 2020).
    """
    return daily_area_with(model, adults)


@result
def daily_area_with(
    model: Model, adults: float = 1.0, growth_rate: float | None = None, whole_ages: bool = False
) -> xr.Dataset:
    """`daily_area` under other conventions.

    `growth_rate` is the λ of the age structure, by default the matrix's own. With `whole_ages`,
    the adults' area is divided among all fish of the ages at which any are mature.
    """
    cycle, parameters = model.cycle, model.parameters
    has_curves = all(lineage.growth and lineage.weight for lineage in cycle.lineages)
    if cycle.stages or not (has_curves and cycle.has_eggs):
        raise MissingError(
            "The area day by day needs eggs, rows of ages, and the curves growth and weight. "
            "Add them, or use area_needed."
        )
    both_sexes = 1 / parameters.share_counted
    numbers = model.engine.per_adult(growth_rate or model.growth_rate) * adults * both_sexes
    eggs = numbers @ renewal.eggs_laid(cycle, cycle.rates)
    if growth_rate:  # the eggs that keep up that structure, which are not those that it lays
        eggs = numbers[cycle.age == 1].sum() * growth_rate / cycle.egg_survival
    ages = np.arange(cycle.age.max() + 1)
    area = np.zeros((len(ages), DAYS))
    stage_area, stage_fish = np.zeros((2, len(DAILY_STAGES), DAYS))
    for lineage, span in zip(cycle.lineages, cycle.spans, strict=True):
        age = ages[: lineage.longevity + 1]
        # Half-day steps: the even ones start each day, and the odd ones are its middle.
        times = age[:, None] + np.arange(2 * DAYS) / (2 * DAYS)
        lengths = [life_history.length_at(times, curve) for curve in lineage.growth]
        length = np.maximum(np.mean(lengths, axis=0), LEAST_LENGTH)
        weights = [life_history.weight_at(length[:, ::2], curve) for curve in lineage.weight]
        hazard = 1 / length[:, 1::2]
        elapsed = (hazard.cumsum(axis=1) - hazard) / hazard.sum(axis=1, keepdims=True)
        survival = np.append(cycle.egg_survival, cycle.rates.survival[span])
        fish = (
            np.append(eggs * lineage.share, numbers[span])[:, None] * survival[:, None] ** elapsed
        )
        used = fish / fish_per_hectare(model, np.mean(weights, axis=0))
        mature = np.append(0, cycle.maturity[span])
        members = np.array([age == 0, (age > 0) & (mature == 0), mature, age > 0, age >= 0], float)
        area[age] += used
        stage_area += members @ used
        stage_fish += (members > 0 if whole_ages else members) @ fish
    busiest = (np.arange(len(DAILY_STAGES)), stage_area.argmax(axis=1))
    per_fish = 1e4 * stage_area[busiest] / np.maximum(stage_fish[busiest], np.finfo(float).tiny)
    return xr.Dataset(
        {
            "by_age": variable("age day", area, "ha"),
            "by_stage": variable("stage day", stage_area, "ha"),
            "peak": variable("stage", stage_area[busiest], "ha"),
            "peak_day": variable("stage", busiest[1] + 1, "day"),
            "area_per_fish": variable("stage", per_fish, "m2"),
            "peak_age": variable("", area.argmax() / DAYS, "years"),
        },
        {"age": ages, "day": np.arange(1, DAYS + 1), "stage": list(DAILY_STAGES)},
    )


def lowest_density(model: Model) -> float:
    """The most cautious of the densities that the file gives, relative to the allometry."""
    return min([1.0, *model.parameters.habitat.density_factors.values()])
