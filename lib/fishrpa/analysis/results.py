"""What all results share: their provenance, and a cache that cannot serve a stale one."""

import functools
import inspect
import json
import pickle
from collections import OrderedDict
from collections.abc import Callable
from importlib.metadata import version
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np
import xarray as xr

from fishrpa import held
from fishrpa.cache import key_of, shared
from fishrpa.model import Model
from fishrpa.parameters.reference import note_for

P = ParamSpec("P")
T = TypeVar("T")

RESULT_FORMAT = 1
BOUNDS = {"lower": 0.025, "median": 0.5, "upper": 0.975}
QUANTILES = (0.025, 0.25, 0.5, 0.75, 0.975)
RESULTS: dict[str, Callable[..., xr.Dataset]] = {}  # what a published value may be compared with
MOST_IN_MEMORY = 128
MOST_REMEMBERED = 512  # enough for the parameter sets of one population

_memory: OrderedDict[str, bytes] = OrderedDict()


def key_for(model: Model, *rest: object) -> str:
    parameters = model.parameters
    # The values show none of these, and each can decide a result.
    unseen = parameters.sets_growth_rate, parameters.gives_recruits, parameters.patches.unstated
    rest = (
        *rest,
        *unseen,
        repr(parameters._printed_table),
        _telling_notes(model),
        _surveys_of_abundance(model),
    )
    arguments = json.dumps(rest, default=lambda array: np.asarray(array).tolist())
    # Named populations bear on no result until one is chosen, and its values are then the model's.
    values = parameters.model_dump_json(exclude={"populations", "surveys"})
    return key_of(values + arguments)


def _telling_notes(model: Model) -> list[str]:
    """The ranges, and whether abundance and the trend are only assumed, in a scenario too."""
    notes = model.parameters.notes
    assumed = [note_for(f"population.{key}", notes).is_assumed for key in ("abundance", "trend")]
    return [repr(assumed)] + [
        repr((key, note.distribution, note.correlated_with, note.is_assumed))
        for key, note in sorted(notes.items())
        if note.distribution or (note.is_assumed and key.startswith("scenarios."))
        if not key.startswith("populations.")
    ]


def _surveys_of_abundance(model: Model) -> tuple[str, ...]:
    parameters = model.parameters
    surveys = [survey for survey in parameters.surveys if survey.is_of_abundance]
    owner = str(parameters.default_population)  # whose surveys the top level of the file takes
    return tuple(each.model_dump_json() + parameters.digest_of(each) + owner for each in surveys)


def remembered(compute: Callable[[Model], T]) -> Callable[[Model], T]:
    """Compute once for each model object, until one of its surveys is saved again."""

    @functools.lru_cache(maxsize=MOST_REMEMBERED)
    def recall(model: Model, surveys: tuple[str, ...]) -> T:
        with held.unchanged():
            return compute(model)

    return functools.wraps(compute)(lambda model: recall(model, _surveys_of_abundance(model)))


def cached(compute: Callable[Concatenate[Model, P], T]) -> Callable[Concatenate[Model, P], T]:
    """Compute once for each set of values, in memory and in FISHRPA_CACHE if that is set."""
    signature = inspect.signature(compute)

    @functools.wraps(compute)
    def recall(model: Model, *args: P.args, **kwargs: P.kwargs) -> T:
        bound = signature.bind(model, *args, **kwargs)
        bound.apply_defaults()
        arguments = list(bound.arguments.values())[1:]
        key = key_for(model, compute.__module__, compute.__qualname__, *arguments)
        return recalled(key, lambda: compute(model, *args, **kwargs))

    return cast("Callable[Concatenate[Model, P], T]", recall)


def recalled(key: str, compute: Callable[[], T]) -> T:
    if key not in _memory:
        # Protocol 5 makes no spare copy of an array.
        _memory[key] = pickle.dumps(shared(key, compute), 5)
    _memory.move_to_end(key)
    if len(_memory) > MOST_IN_MEMORY:
        _memory.popitem(last=False)
    return pickle.loads(_memory[key])  # a copy, which the caller is free to change


def provenance(model: Model) -> dict[str, Any]:
    """Attributes that NetCDF can hold."""
    parameters = model.parameters
    named = parameters.all_population_labels
    return {
        "format": RESULT_FORMAT,
        "species": parameters.name,
        "seed": parameters.simulation.seed,
        "parameters": parameters.model_dump_json(),
        "fishrpa_version": _version(),
        **({"population": label} if (label := parameters.population_label) else {}),
        **({"populations": json.dumps(named)} if named else {}),
    }


@functools.cache
def _version() -> str:
    return version("fishrpa")


def result(
    compute: Callable[Concatenate[Model, P], xr.Dataset],
) -> Callable[Concatenate[Model, P], xr.Dataset]:
    """Give a dataset its provenance, and make it known by name."""

    @functools.wraps(compute)
    def labelled(model: Model, *args: P.args, **kwargs: P.kwargs) -> xr.Dataset:
        return compute(model, *args, **kwargs).assign_attrs(provenance(model))

    RESULTS[compute.__name__] = labelled
    return cast("Callable[Concatenate[Model, P], xr.Dataset]", labelled)


def variable(dims: str, values: Any, units: str = "") -> xr.Variable:
    """Values over the space-separated `dims`, with their units."""
    return xr.Variable(dims.split(), values, {"units": units or "1"})


def bounds(values: Any, axis: int = -1) -> Any:
    """The 2.5%, 50% and 97.5% quantiles over `axis`, as the last axis."""
    return np.moveaxis(np.quantile(values, list(BOUNDS.values()), axis=axis), 0, -1)


def crossing(levels: Any, values: Any, limit: float) -> float:
    """The level at which falling `values` first pass `limit`; NaN if they never do."""
    below = np.flatnonzero(np.asarray(values) < limit)
    if not below.size:
        return np.nan
    pair = [below[0], max(below[0] - 1, 0)]
    return float(np.interp(limit, np.asarray(values)[pair], np.asarray(levels)[pair]))


def grid_replicates(model: Model) -> int:
    simulation = model.parameters.simulation
    return min(simulation.grid_replicates, simulation.replicates)
