"""What poorly known parameters, and features that the model leaves out, do to its answers."""

from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis import inputs
from fishrpa.analysis.life_history.own_trend import real_growth_rate
from fishrpa.analysis.life_history.stable_structure import threshold_in_adults
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import BOUNDS, bounds, cached, result, variable
from fishrpa.analysis.target.critical_sizes import LARGEST_TARGET, viable_size
from fishrpa.analysis.uncertainty.ranges import fewest_sets
from fishrpa.analysis.uncertainty.sampling import best_outcomes, outcomes, quick, sample
from fishrpa.errors import FishrpaError, UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_history import Array
from fishrpa.parameters import Entry, entries
from fishrpa.parameters.notes import Uncertainty
from fishrpa.parameters.ranges import distributions
from fishrpa.parameters.reference import cells

RUNS_PER_STRUCTURE = 4096  # more than per sample, since a change need not share its draws
# Sections that define the answer, or that no study of one population could settle.
JUDGEMENTS = ("catastrophes", "viability", "harm", "growth_states")
STRUCTURES: dict[str, dict[str, Any]] = {
    "Runs of bad years": {"variation.autocorrelation": 0.5},
    "Demographic noise": {"small_population.demographic_noise": True},
    "Allee effect": {},  # its size follows the threshold
    "Three linked patches": {
        "patches": {
            "count": 3,
            "dispersal": 0.05,
            "shared_environment": 0.5,
            "shared_catastrophes": 0.5,
        }
    },
    "Catastrophes after growth": {"catastrophes.timing": "after_projection"},
}


def uncertain_parameters(model: Model) -> dict[str, Uncertainty]:
    """The distribution of each parameter that carries one, by key."""
    return distributions(model.parameters)


def variance_shares(points: Array, outcome: Array) -> Array:
    """Each input's first-order share of the variance, from an additive cubic fit on the unit cube.

    The Legendre polynomials are orthonormal there, so a share is a sum of squared coefficients.
    """
    degrees = np.arange(1, 4)
    basis = np.polynomial.legendre.legvander(2 * points - 1, 3)[..., 1:] * np.sqrt(2 * degrees + 1)
    design = np.column_stack([np.ones(len(points)), basis.reshape(len(points), -1)])
    coefficients = np.linalg.lstsq(design, outcome)[0]
    explained = (coefficients[1:].reshape(-1, len(degrees)) ** 2).sum(axis=1)
    unexplained = ((outcome - design @ coefficients) ** 2).sum() / (len(points) - design.shape[1])
    total = explained.sum() + unexplained
    return explained / total if total > 1e-20 else explained * 0


@result
def parameter_uncertainty(
    model: Model,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    resume_from: str | Path | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """The central 95% of the answers over a sample of parameters, and who is behind that spread.

    `share` is of the variance of the logarithm; what correlated parameters explain jointly goes to
    the one listed first. `is_judgement` marks those that cannot be measured, and each has its
    `label` and its range. Samples that have no answer are NaN. Simulation error is reported apart,
    by `mvp`.
    """
    drawn = sample(model, resume_from, workers=workers, scheduler=scheduler, progress=progress)
    estimate, needed = best_outcomes(model), fewest_sets(model)
    ranges = uncertain_parameters(model)
    keys, answers = list(ranges), [drawn.answers[name] for name in estimate]
    values = (*cells(model.parameters), *entries(model.parameters))
    labels = {entry.key: inputs.name_of(model, entry) for entry in values}
    if (usable := (answers[0] > 0).sum()) < needed:
        raise UnattainableError(
            f"Only {usable} of {len(drawn.points)} parameter sets gave an answer, and {needed} are "
            "needed. Narrow the ranges, or raise simulation.samples."
        )
    shares = np.zeros((len(answers), len(keys)))
    intervals = np.full((len(answers), len(BOUNDS)), np.nan)
    for index, each in enumerate(answers):
        if (each >= 0).any():
            intervals[index] = bounds(each[each >= 0])
        if (each > 0).sum() >= needed:  # a harm limit may be 0, or not be reached
            shares[index] = variance_shares(drawn.points[each > 0], np.log(each[each > 0]))
    return xr.Dataset(
        {
            "estimate": variable("outcome", list(estimate.values())),
            "interval": variable("outcome bound", intervals),
            "share": variable("outcome parameter", shares),
            "samples": variable("sample outcome", np.transpose(answers)),
            "sampled_values": variable("sample parameter", drawn.values),
            "is_judgement": ("parameter", [key.partition(".")[0] in JUDGEMENTS for key in keys]),
            "label": ("parameter", [labels[key] for key in keys]),
            "range_lower": ("parameter", [each.lower for each in ranges.values()]),
            "range_upper": ("parameter", [each.upper for each in ranges.values()]),
            "distribution": ("parameter", [each.distribution for each in ranges.values()]),
            "range_status": ("parameter", [each.status for each in ranges.values()]),
        },
        {"outcome": list(estimate), "parameter": keys, "bound": list(BOUNDS)},
    )


def structures(model: Model) -> dict[str, dict[str, Any]]:
    """Assumed changes to the model's structure, leaving out those that would change nothing."""
    parameters = model.parameters
    allee = {"small_population.allee_adults": float(f"{threshold_in_adults(model):.6g}")}
    options = STRUCTURES | {"Allee effect": allee}
    if not parameters.catastrophes.rate:
        del options["Catastrophes after growth"]
    values = parameters.model_dump()
    return {
        n: c for n, c in options.items() if model.with_values(c).parameters.model_dump() != values
    }


def structure_settings(model: Model) -> dict[str, list[Entry]]:
    """The values that each of `structures` changes."""
    before = entries(model.parameters)
    return {
        name: inputs.changed(before, entries(model.with_values(changes).parameters))
        for name, changes in structures(model).items()
    }


@result
@cached
def structural_uncertainty(model: Model) -> xr.Dataset:
    """The MVP, or a stocked population's λ, under each change of structure, as a ratio.

    Both sides of the ratio are smaller runs on the same draws. Without density dependence, each is
    solved afresh for the same real growth, so that the trend does not change with the structure.
    NaN: no population is viable.
    """
    is_stocked = bool(model.parameters.stocking)
    small = quick(model if is_stocked else model_for(model, Question.TARGET), RUNS_PER_STRUCTURE)
    keeps_growth = not (is_stocked or small.density.acts)

    def answer(changes: dict[str, Any], near: float | None = None) -> float:
        try:
            changed = small.with_values(changes)
            if is_stocked:
                return outcomes(changed)["growth_rate"]
            if keeps_growth:
                changed = changed.solved_for(real_growth_rate(small), "stochastic")
            size = viable_size(changed, near)
        except FishrpaError:
            return np.nan
        return size if size <= LARGEST_TARGET else np.nan

    options, unchanged = structures(model), answer({})
    ratios = [answer(changes, np.nan_to_num(unchanged)) / unchanged for changes in options.values()]
    return xr.Dataset({"ratio": variable("structure", ratios)}, {"structure": list(options)})
