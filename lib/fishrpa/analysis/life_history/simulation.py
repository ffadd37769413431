"""Whole simulations, kept as cubes."""

from functools import partial

import numpy as np
import xarray as xr

from fishrpa.analysis.results import cached, grid_replicates, key_for, provenance, result, variable
from fishrpa.cache import shared
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment
from fishrpa.model.draws import blocks
from fishrpa.model.life_history import Array
from fishrpa.model.projection import Run
from fishrpa.parameters.assessment import MOST_REPLICATES, MOST_YEARS

MOST_CELLS_KEPT = 2_000_000  # in the cache
MOST_CELLS = 250_000_000  # 2 GB


def simulate(
    model: Model,
    adults: float | None = None,
    *,
    capacity: float | None = None,
    replicates: int | None = None,
    years: int | None = None,
) -> xr.DataArray:
    """Numbers of fish over replicate × year × stage, catastrophes included.

    A run starts from `adults` in the stable structure: by default 1,000, or none if stocked.
    Carrying capacity is `capacity`, else the parameter file's, else the starting number.
    """
    parameters = model.parameters
    replicates = grid_replicates(model) if replicates is None else replicates
    years = parameters.simulation.years if years is None else years
    adults = (0.0 if parameters.stocking else 1000.0) if adults is None else adults
    if not (0 <= adults < np.inf and (capacity is None or capacity > 0)):
        raise InputError("adults must be a number, 0 or more, and capacity must be above 0.")
    capacity = capacity or parameters.population.carrying_capacity or adults
    replicates = _count("replicates", replicates, MOST_REPLICATES)
    years = _count("years", years, MOST_YEARS)
    coordinates = _stage_coordinates(model)
    shape = (replicates, years + 1, len(coordinates["stage"]))
    if np.prod(shape, dtype=float) > MOST_CELLS:
        raise InputError(
            f"A cube of {' × '.join(map(str, shape))} numbers would take over 2 GB. "
            "Ask for fewer replicates or years."
        )
    run = partial(_cube, model, adults, capacity, shape)
    is_small = np.prod(shape) <= MOST_CELLS_KEPT
    cube = shared(key_for(model, "simulate", adults, capacity, shape), run) if is_small else run()
    return xr.DataArray(
        cube,
        {"replicate": np.arange(replicates), "year": np.arange(years + 1), **coordinates},
        ("replicate", "year", "stage"),
        name="abundance",
        attrs={"units": "females" if parameters.counts == "females" else "fish"}
        | provenance(model),
    )


def _cube(model: Model, adults: float, capacity: float, shape: tuple[int, int, int]) -> Array:
    parameters, cube = model.parameters, np.empty(shape)
    treatment = Treatment(
        catastrophe_chance=model.catastrophe_chance(),
        start=adults,
        capacity=capacity,
        structure=model.engine.matrix_structure,
    )
    for block in blocks(parameters.simulation.seed, len(cube)):
        run = Run(model.engine, [treatment], block)
        for year, (numbers, eggs) in enumerate(run.censuses(shape[1] - 1)):
            stages = model.census.gather @ numbers[0]
            if parameters.census == "post_breeding":
                stages[:, 0, 0] = eggs[0]  # the offspring of stocked fish are wild
            cube[block.replicates, year] = stages.reshape(-1, block.size).T
    return cube


def _count(name: str, value: float, most: int) -> int:
    if not 1 <= value <= most or value % 1:
        raise InputError(f"{name} must be a whole number from 1 to {most:,}, not {value}.")
    return int(value)


def _stage_coordinates(model: Model) -> dict:
    stages, origins = model.census.stages, model.engine.origins
    patches = range(1, model.parameters.patches.count + 1)
    rows = [(p, o, name) for p in patches for o in origins for name in stages.index]
    repeats = len(patches) * len(origins)
    return {
        "stage": [
            f"patch {patch} " * (len(patches) > 1) + f"{origin} " * (len(origins) > 1) + name
            for patch, origin, name in rows
        ],
        **{name: ("stage", stages[name].tolist() * repeats) for name in stages.columns},
        "patch": ("stage", [patch for patch, _, _ in rows]),
        "origin": ("stage", [origin for _, origin, _ in rows]),
    }


@result
@cached
def fluctuation(model: Model) -> xr.Dataset:
    """The CV of adult numbers in the last year of a run without catastrophes."""
    years, size = model.parameters.simulation.years, reference_size(model)
    adults = model.engine.track(
        [Treatment(start=size, capacity=size)],
        model.cycle.maturity[None],
        lambda totals: totals[0].sum(axis=(1, 2)),
        grid_replicates(model),
        range(years, years + 1),
    )
    return xr.Dataset({"adult_cv": variable("", adults.std() / adults.mean())})


def reference_size(model: Model) -> float:
    """Adults in a run whose result is a ratio. It matters only with small-population effects."""
    return model.parameters.population.carrying_capacity or 10_000.0
