"""The deterministic life history: rates by age, growth states and the stable population."""

import numpy as np
import xarray as xr

from fishrpa.analysis.results import result, variable
from fishrpa.model import Model, life_history, renewal
from fishrpa.model.life_history import Array


def by_morph_and_age(model: Model, values: Array) -> Array:
    """Classes laid out as morph × age × any other axes, with NaN beyond a morph's longevity."""
    cycle = model.cycle
    table = np.full((len(cycle.spans), cycle.age.max(), *values.shape[1:]), np.nan)
    for row, span in zip(table, cycle.spans, strict=True):
        row[: span.stop - span.start] = values[span]
    return table


def morph_and_age(model: Model) -> dict[str, list]:
    morphs = [lineage.name for lineage in model.cycle.lineages]
    return {"morph": morphs, "age": list(range(1, model.cycle.age.max() + 1))}


@result
def life_table(model: Model) -> xr.Dataset:
    """Mean size, maturity, fecundity and survival at each age."""
    cycle = model.cycle
    columns = {
        "length": (cycle.length.mean(axis=1), "mm"),
        "weight": (cycle.weight.mean(axis=1), "g"),
        "maturity": (cycle.maturity, ""),
        "fecundity": (cycle.fecundity.mean(axis=1), "eggs"),
        "mortality": (cycle.mortality.mean(axis=1), "per year"),
        "survival": (cycle.rates.survival, ""),
    }
    return xr.Dataset(
        {
            name: variable("morph age", by_morph_and_age(model, values), units)
            for name, (values, units) in columns.items()
        },
        morph_and_age(model),
    )


@result
def demography(model: Model) -> xr.Dataset:
    """λ, generation time, first-year survival, and the stable structure over the census' stages."""
    matrix, stages = model.matrix, model.census.stages
    female_share = model.parameters.spawning.female_share
    return xr.Dataset(
        {
            "growth_rate": variable("", model.growth_rate, "per year"),
            "generation_time": variable("", model.generation_time, "years"),
            "net_reproductive_rate": matrix.net_reproductive_rate,
            "egg_survival": model.egg_survival,
            "females_per_egg": model.egg_survival * female_share,
            "maximum_egg_survival": model.egg_survival * model.density.ceiling,
            "density_strength": model.density.strength,
            "allometric_growth_rate": variable("morph", model.allometric_rates, "per year"),
            "stable_share": variable("stage", matrix.stable_structure),
            "reproductive_value": variable("stage", matrix.reproductive_value),
        },
        {
            "stage": list(stages.index),
            "age": ("stage", stages.age.to_numpy()),
            "morph": morph_and_age(model)["morph"],
        },
    )


@result
def growth_states(model: Model) -> xr.Dataset:
    """λ of the declining, stable, growing and booming population."""
    states = model.growth_states
    rates = variable("state", list(states.values()), "per year")
    return xr.Dataset({"growth_rate": rates}, {"state": list(states)})


def males_per_adult(model: Model) -> tuple[Array, Array, Array]:
    """Numbers, maturity and weight (g) of the males that go with one adult female.

    Males enter at the sex ratio of eggs, and survive as females do.
    """
    cycle, parameters = model.cycle, model.parameters
    share = parameters.spawning.female_share
    numbers = model.engine.stable_structure * (1 - share) / share
    if not (males := parameters.males):
        return numbers, cycle.maturity, cycle.weight.mean(axis=1)
    age = np.arange(1, males.longevity + 1)
    numbers = np.append(numbers, np.zeros(males.longevity))[: males.longevity]
    length = life_history.length_at(age, males.growth)
    weights = [life_history.weight_at(length, curve) for curve in cycle.lineages[0].weight]
    return numbers, life_history.maturity_at(age, length, males.maturity), np.mean(weights, axis=0)


@result
def per_adult(model: Model) -> xr.Dataset:
    """What goes with one adult, as the model counts them, in the stable population.

    `fish` and `biomass` are age 1 and older, of both sexes.
    """
    cycle, numbers = model.cycle, model.engine.stable_structure
    fish, biomass = numbers.sum(), numbers @ cycle.weight.mean(axis=1)
    adult_males: Array | float = 1 - model.parameters.spawning.female_share
    if model.parameters.counts == "females":
        males, mature, weight = males_per_adult(model)
        fish, biomass, adult_males = fish + males.sum(), biomass + males @ weight, males @ mature
    return xr.Dataset(
        {
            "eggs": variable("", numbers @ renewal.eggs_laid(cycle, cycle.rates)),
            "juveniles": variable("", numbers @ (1 - cycle.maturity)),
            "adult_males": variable("", adult_males),
            "fish": variable("", fish),
            "biomass": variable("", biomass, "g"),
            "mean_weight": variable("", biomass / fish, "g"),
        }
    )


def as_adults(model: Model, amount: float, counted_as: str) -> float:
    """Adults, as the model counts them, from `adults`, `fish` or `kilograms`."""
    each = per_adult(model)
    units = {"adults": 1.0, "fish": float(each.fish), "kilograms": float(each.biomass) / 1000}
    return amount / units[counted_as]
