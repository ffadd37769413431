"""The deterministic life history: rates by class, growth states and the stable population."""

from contextlib import suppress

import numpy as np
import xarray as xr

from fishrpa.analysis.results import result, variable
from fishrpa.errors import MissingError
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


def by_rows(model: Model, found: xr.Dataset) -> xr.Dataset:
    """With `life_stage` and its names in place of `age`, where the classes are stages."""
    if not model.cycle.stages:
        return found
    return found.rename(age="life_stage").assign_coords(life_stage=list(model.cycle.stages))


@result
def life_table(model: Model) -> xr.Dataset:
    """Mean size, maturity, fecundity and survival at each `age`, or in each `life_stage`.

    What the file does not give is left out. `fertility` stands in for `fecundity` where eggs are
    unknown, `advance` is there for stages, and `spawning` where it is not the share mature.
    """
    cycle = model.cycle
    columns = {
        "length": (cycle.length.mean(axis=1), "mm"),
        "weight": (cycle.weight.mean(axis=1), "g"),
        "maturity": (cycle.maturity, ""),
        "spawning": (cycle.spawning, ""),
        "fecundity": (cycle.fecundity.mean(axis=1), "eggs"),
        "fertility": (cycle.rates.eggs * cycle.egg_survival, "recruits"),
        "mortality": (cycle.mortality.mean(axis=1), "per year"),
        "survival": (cycle.rates.survival, ""),
        "advance": (cycle.rates.advance, ""),
    }
    applies = {
        "length": cycle.has_lengths,
        "weight": cycle.has_weights,
        "spawning": model.parameters.life_table.spawning,
        "fecundity": cycle.has_eggs,
        "fertility": not cycle.has_eggs,
        "advance": cycle.stages,
    }
    variables = {
        name: variable("morph age", by_morph_and_age(model, values), units)
        for name, (values, units) in columns.items()
        if applies.get(name, True)
    }
    return by_rows(model, xr.Dataset(variables, morph_and_age(model)))


@result
def demography(model: Model) -> xr.Dataset:
    """λ, generation time, first-year survival, and the stable structure over the census' stages.

    What needs a size or a count of eggs that the file lacks is NaN.
    """
    matrix, stages = model.matrix, model.census.stages
    female_share, ceiling, strength = model.parameters.spawning.female_share, np.nan, np.nan
    with suppress(MissingError):
        ceiling, strength = model.density.ceiling, model.density.strength
    return xr.Dataset(
        {
            "growth_rate": variable("", model.growth_rate, "per year"),
            "generation_time": variable("", model.generation_time, "years"),
            "net_reproductive_rate": matrix.net_reproductive_rate,
            "egg_survival": model.egg_survival,
            "females_per_egg": model.egg_survival * female_share,
            "maximum_egg_survival": model.egg_survival * ceiling,
            "density_strength": strength,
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

    `fish` and `biomass` are age 1 and older, and `mature_fish` adults, all of both sexes. Without
    weights or eggs in the file, what needs them is NaN.
    """
    cycle, numbers = model.cycle, model.engine.stable_structure
    fish, biomass = numbers.sum(), numbers @ cycle.weight.mean(axis=1)
    adult_males: Array | float = 1 - model.parameters.spawning.female_share
    mature_fish: Array | float = 1.0
    if model.parameters.counts == "females":
        males, mature, weight = males_per_adult(model)
        fish, biomass, adult_males = fish + males.sum(), biomass + males @ weight, males @ mature
        mature_fish = 1 + adult_males
    eggs = numbers @ renewal.eggs_laid(cycle, cycle.rates) if cycle.has_eggs else np.nan
    return xr.Dataset(
        {
            "eggs": variable("", eggs),
            "juveniles": variable("", numbers @ (1 - cycle.maturity)),
            "adult_males": variable("", adult_males),
            "mature_fish": variable("", mature_fish),
            "fish": variable("", fish),
            "biomass": variable("", biomass, "g"),
            "mean_weight": variable("", biomass / fish, "g"),
        }
    )


def require_weights(model: Model, what: str, otherwise: str = "") -> None:
    if not model.cycle.has_weights:
        raise MissingError(
            f"{what} needs the weight of the fish. Add life_table.weight, or the curves growth and "
            f"weight{otherwise}."
        )


def as_adults(model: Model, amount: float, counted_as: str) -> float:
    """Adults, as the model counts them, from `adults`, `mature_fish`, `fish` or `kilograms`."""
    each = per_adult(model)
    if counted_as == "kilograms":
        require_weights(model, "Biomass")
    units = {"adults": 1, "mature_fish": each.mature_fish, "fish": each.fish}
    return amount / float((units | {"kilograms": each.biomass / 1000})[counted_as])


def watched(model: Model) -> Array:
    """Weights for a run's adults (the first row), and for what its threshold counts (the last)."""
    cycle, parameters = model.cycle, model.parameters
    if parameters.viability.counts == "adults":
        return cycle.maturity[None]
    share = parameters.share_counted
    has_males = cycle.age <= (parameters.males.longevity if parameters.males else np.inf)
    return np.array([cycle.maturity, 1 + has_males * (1 - share) / share])


def threshold_in_adults(model: Model) -> float:
    """The adults of a stable population that stands at the quasi-extinction threshold."""
    viability = model.parameters.viability
    if viability.counts == "adults":
        return viability.threshold
    return as_adults(model, viability.threshold, "fish")
