"""The headline results over a grid of parameter values."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle, islice, product
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.results import provenance
from fishrpa.analysis.scenarios import is_recalibrated
from fishrpa.analysis.uncertainty.parallel import evaluate
from fishrpa.assessment.headlines import headline
from fishrpa.cache import cache_folder
from fishrpa.errors import FishrpaError, InputError, UnattainableError
from fishrpa.model import Model
from fishrpa.parameters.reference import replaced_by

MOST_POINTS = 10_000
MOST_MODELS = 50_000  # points × populations, all of which are held in memory
MOST_KEYS = 60  # each is a dimension of an array


def sweep(
    model: Model,
    vary: Mapping[str, Sequence[Any]],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    resume_from: str | Path | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Headline results with one dimension for each key in `vary`.

    Finished points are kept in the folder `resume_from`, so a repeated call does only the rest.
    A point with no answer is NaN, and `problem` says why. Named populations add the dimension
    `population`, unless one of them is the file's default: the sweep is then of that one. The
    attribute `recalibrated` is 1 if calibration makes up for worse vital rates at any point.
    """
    if len(vary) > MOST_KEYS:
        raise InputError(f"This sweep varies {len(vary):,} keys; the most is {MOST_KEYS}.")
    axes = {key: _axis(key, values) for key, values in vary.items()}
    shape = [len(values) for values in axes.values()]
    if not axes or not 0 < math.prod(shape) <= MOST_POINTS:
        raise InputError(f"A sweep takes 1 to {MOST_POINTS:,} points. Change the values to vary.")
    names = populations_to_cover(model)
    if (count := math.prod(shape) * len(names)) > MOST_MODELS:
        raise InputError(
            f"This sweep has {count:,} points in all its populations; the most is {MOST_MODELS:,}. "
            "Vary fewer values, or take one population at a time."
        )
    for key in axes:
        if by := replaced_by(model.parameters, key):
            raise InputError(f"{key} has no effect, because {by} takes its place. Vary that.")
    changes = [dict(zip(axes, at, strict=True)) for at in product(*axes.values())]
    if names:
        models = [_population_at(model, name, each) for each in changes for name in names]
        axes, shape = axes | {"population": names}, [*shape, len(names)]
    else:
        models = [model.with_values(each) for each in changes]
    folder = Path(resume_from) if resume_from else cache_folder()
    points = evaluate(
        _point, models, workers=workers, scheduler=scheduler, resume_from=folder, progress=progress
    )
    answered = [point for point in points if not isinstance(point, str)]
    if not answered:
        raise UnattainableError(points[0])
    like = answered[0]
    filled = [like * np.nan if isinstance(p, str) else p.reindex_like(like) for p in points]
    data = {
        name: ([*axes, "result"], np.reshape([point[name] for point in filled], (*shape, -1)))
        for name in like.data_vars
    }
    problems = np.reshape([point if isinstance(point, str) else "" for point in points], shape)
    labels = {key: _labels(values) for key, values in axes.items()}
    bases = [model.population(name) for name in names] or [model]
    hidden = [is_recalibrated(base, point) for base, point in zip(cycle(bases), models)]
    return xr.Dataset(
        {**data, "problem": (list(axes), problems)},
        {**labels, **like.coords},
        provenance(model) | {"recalibrated": int(any(hidden))},
    )


def populations_to_cover(model: Model) -> list[str]:
    """The names of all populations, or none if the model already stands for a default one."""
    return [] if model.parameters.default_population else list(model.parameters.populations)


def _population_at(model: Model, name: str, changes: dict[str, Any]) -> Model:
    """A swept value wins over the population's own, or its label would be false."""
    named = {key: value for key, value in changes.items() if key.startswith("populations.")}
    others = {key: value for key, value in changes.items() if key not in named}
    return model.with_values(named).population(name).with_values(others)


def _axis(key: str, values: Any) -> list[Any]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"Give the values of {key} as a list, such as [{values!r}].")
    listed = list(islice(values, MOST_POINTS + 1))
    if len(set(_labels(listed))) < len(listed):
        raise InputError(f"A value of {key} is given twice; keep one.")
    return listed


def _labels(values: list[Any]) -> list[Any]:
    are_numbers = all(isinstance(value, int | float | np.number) for value in values)
    return values if are_numbers else [str(value) for value in values]


def _point(model: Model) -> xr.Dataset | str:
    try:
        return headline(model)
    except FishrpaError as error:
        return str(error)
