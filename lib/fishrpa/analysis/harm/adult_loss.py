"""Harm judged by its effect on the number of adults, where density sets that number."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from fishrpa.analysis.harm.sensitivity import check_interval, response_limit
from fishrpa.analysis.life_history.elasticity import STAGES, number_elasticity
from fishrpa.analysis.life_history.own_trend import without_trend
from fishrpa.analysis.life_history.simulation import reference_size
from fishrpa.analysis.results import (
    BOUNDS,
    bounds,
    cached,
    crossing,
    grid_replicates,
    result,
    variable,
)
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment
from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.model.life_history import Array

LEVELS = (0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99)
INTERVALS = (1, 2, 5, 10)
FINAL_YEARS = 15


@result
@cached
def allowable_harm(model: Model, decline: float | None = None, every: int = 1) -> xr.Dataset:
    """The harm to each stage that costs the share `decline` of adults at equilibrium.

    `linear` is decline × every / elasticity (van der Lee and Koops 2021). `exact` solves the cycle
    that harm settles to, and judges it at its trough. NaN: the stage's whole loss costs less.
    """
    decline = model.parameters.harm.acceptable_decline if decline is None else decline
    if not 0 < decline < 1 or every < 1:
        raise InputError("decline must lie between 0 and 1, and every must be 1 year or more.")
    check_interval(every)
    model = without_trend(model)
    stages = [*STAGES, "habitat"]
    elasticity = number_elasticity(model).elasticity.sel(stage=stages, of="adults").to_numpy()
    linear = decline * every / np.where(elasticity > 0, elasticity, np.nan)
    exact = [response_limit(model, stage, int(every), decline=decline) for stage in stages]
    linear[-1] /= every  # lost habitat stays lost
    return xr.Dataset(
        {"linear": variable("stage", linear), "exact": variable("stage", exact)},
        {"stage": stages},
        {"decline": decline, "every": every},
    )


def harm_by_interval(model: Model) -> xr.Dataset:
    """`allowable_harm` at each of four intervals and, as `once`, the limit of a `single_loss`."""
    periodic = [allowable_harm(model, every=every) for every in INTERVALS]
    once = single_loss(model, (*LIFE_STAGES, "older", "all")).limit.rename(stage="struck")
    return xr.concat(periodic, "every").assign_coords(every=list(INTERVALS)).assign(once=once)


@result
@cached
def harm_grid(
    model: Model,
    stages: Sequence[str] = LIFE_STAGES,
    levels: Sequence[float] = LEVELS,
    intervals: Sequence[int] = INTERVALS,
) -> xr.Dataset:
    """Mean adults in the last 15 years over carrying capacity, under harm every so many years.

    All cells share their random draws, and there are no catastrophes. `morph_share` is each
    morph's part of those adults; `limit` is the level that costs the acceptable decline.
    """
    cycle, years, size = model.cycle, model.parameters.simulation.years, reference_size(model)
    treatments = [
        Treatment.harm(cycle, stage, level, every=every, start=size, capacity=size)
        for stage in stages
        for every in intervals
        for level in levels
    ]
    morphs = [lineage.name for lineage in cycle.lineages]
    by_morph = model.engine.track(
        treatments,
        np.array([cycle.maturity * (cycle.morph == morph) for morph in morphs]),
        lambda totals: totals.mean(axis=0).sum(axis=(1, 2)) / size,
        grid_replicates(model),
        range(max(years - FINAL_YEARS, 0) + 1, years + 1),
    ).reshape(len(stages), len(intervals), len(levels), len(morphs), -1)
    total = by_morph.sum(axis=3, keepdims=True)
    adults = bounds(total[:, :, :, 0])
    share = bounds(by_morph / np.maximum(total, np.finfo(float).tiny))
    least = 1 - model.parameters.harm.acceptable_decline
    limit = np.apply_along_axis(lambda curve: crossing(levels, curve, least), 2, adults)
    return xr.Dataset(
        {
            "adults": variable("stage every level bound", adults),
            "morph_share": variable("stage every level morph bound", share),
            "limit": variable("stage every bound", limit),
        },
        {
            "stage": list(stages),
            "every": list(intervals),
            "level": list(levels),
            "morph": morphs,
            "bound": list(BOUNDS),
        },
    )


@result
@cached
def single_loss(model: Model, stages: Sequence[str] = (*LIFE_STAGES, "all")) -> xr.Dataset:
    """Median adults after one year of harm, relative to the same replicate unharmed.

    `limit` is the level whose deepest dip costs the acceptable decline.
    """
    years, size = min(model.parameters.simulation.years, 30), reference_size(model)
    treatments = [
        Treatment.harm(model.cycle, stage, level, every=years + 1, start=size, capacity=size)
        for stage in stages
        for level in LEVELS
    ]

    def by_year(totals: Array) -> Array:
        return totals.sum(axis=(2, 3, 4)).swapaxes(0, 1)

    adults = model.engine.track(
        treatments, model.cycle.maturity[None], by_year, grid_replicates(model), range(years + 1)
    ).reshape(len(stages), len(LEVELS), years + 1, -1)
    ratio = np.median(adults / np.maximum(adults[:, :1], np.finfo(float).tiny), axis=-1)
    least = 1 - model.parameters.harm.acceptable_decline
    limit = [crossing(LEVELS, dips, least) for dips in ratio.min(axis=-1)]
    return xr.Dataset(
        {"adults": variable("stage level year", ratio), "limit": variable("stage", limit)},
        {"stage": list(stages), "level": list(LEVELS), "year": np.arange(years + 1)},
    )
