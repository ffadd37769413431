"""What all results share: their provenance, and a cache that cannot serve a stale one."""

import functools
import hashlib
import inspect
import json
import os
import pickle
from collections import OrderedDict
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np
import xarray as xr
from filelock import FileLock

from fishrpa.files import write_atomically
from fishrpa.model import Model

P = ParamSpec("P")
T = TypeVar("T")

RESULT_FORMAT = 1
BOUNDS = {"lower": 0.025, "median": 0.5, "upper": 0.975}
RESULTS: dict[str, Callable[..., xr.Dataset]] = {}  # what a published value may be compared with
MOST_IN_MEMORY = 128
CHECKSUM_BYTES = hashlib.sha256().digest_size

_memory: OrderedDict[str, bytes] = OrderedDict()


def _read_source() -> bytes:
    package = Path(__file__).parents[1]
    layers = [package / layer for layer in ("fitting", "parameters", "model", "analysis")]
    paths = [path for layer in layers for path in sorted(layer.glob("*.py"))]
    return "".join(path.read_text(encoding="utf-8") for path in paths).encode()


# Read on import, or an edit made while a notebook is open would be credited with old results.
_SOURCE_HASH = hashlib.sha256(_read_source()).digest()


@functools.cache
def code_fingerprint() -> str:
    """A hash of the code that computes results, and of the libraries that it computes with."""
    digest = hashlib.sha256(_SOURCE_HASH)
    for library in ("numpy", "scipy", "pandas", "xarray", "statsmodels"):
        digest.update(version(library).encode())
    return digest.hexdigest()


def key_for(model: Model, *rest: object) -> str:
    parameters = model.parameters
    # The values do not show these two.
    rest = (*rest, parameters.sets_growth_rate, parameters.gives_recruits)
    arguments = json.dumps(rest, default=lambda array: np.asarray(array).tolist())
    # Named populations bear on no result until one is chosen, and its values are then the model's.
    values = parameters.model_dump_json(exclude={"populations", "surveys"})
    text = code_fingerprint() + values + arguments
    return hashlib.sha256(text.encode()).hexdigest()


def cache_folder() -> Path | None:
    folder = os.environ.get("FISHRPA_CACHE")
    return Path(folder) if folder else None


def stored(folder: Path | None, key: str) -> Any:
    """What `store` saved, or None if it is absent or damaged."""
    try:
        content = (folder / key).read_bytes() if folder else b""
    except OSError:
        return None
    checksum, value = content[:CHECKSUM_BYTES], content[CHECKSUM_BYTES:]
    return pickle.loads(value) if checksum == hashlib.sha256(value).digest() else None


def store(folder: Path | None, key: str, value: object) -> None:
    if folder:
        content = pickle.dumps(value)
        write_atomically(folder / key, hashlib.sha256(content).digest() + content)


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
        _memory[key] = pickle.dumps(_shared(key, compute), 5)
    _memory.move_to_end(key)
    if len(_memory) > MOST_IN_MEMORY:
        _memory.popitem(last=False)
    return pickle.loads(_memory[key])  # a copy, which the caller is free to change


def _shared(key: str, compute: Callable[[], T]) -> T:
    folder = cache_folder()
    if folder is None:
        return compute()
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / f"{key}.lock"):  # a second chapter waits rather than repeats the work
        if (value := stored(folder, key)) is None:
            value = compute()
            store(folder, key, value)
    return value


def provenance(model: Model) -> dict[str, Any]:
    """Attributes that NetCDF can hold."""
    parameters = model.parameters
    return {
        "format": RESULT_FORMAT,
        "species": parameters.name,
        "seed": parameters.simulation.seed,
        "parameters": parameters.model_dump_json(),
        "fishrpa_version": _version(),
        **({"population": label} if (label := parameters.population_label) else {}),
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
