"""What poorly known parameters, and features that the model leaves out, do to its answers."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from scipy import special

from fishrpa.analysis.habitat import area_needed
from fishrpa.analysis.headlines import harm_limits
from fishrpa.analysis.parallel import evaluate
from fishrpa.analysis.results import BOUNDS, bounds, cache_folder, result, variable
from fishrpa.analysis.stocking import reintroduction
from fishrpa.analysis.viability import fewest_replicates, recovery_target, viable_model
from fishrpa.errors import FishrpaError, UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_history import Array
from fishrpa.parameters import entries
from fishrpa.parameters.fields import look_up
from fishrpa.parameters.notes import Uncertainty
from fishrpa.parameters.schema import Parameters

RUNS_PER_SAMPLE = 2000
RUNS_PER_STRUCTURE = 4096  # more, since a change of structure need not share its draws
# A printed mortality holds only for the printed life history.
SOLVED_AFRESH: dict[str, Any] = {
    "mortality.at_unit_length": None,
    "growth_states.unit_mortality": {},
}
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
    noted = {entry.key: entry.note.distribution for entry in entries(model.parameters)}
    return {key: each for key, each in noted.items() if each and not key.startswith("scenarios.")}


def quantile(distribution: Uncertainty, probability: Array) -> Array:
    """Uniform between the limits, or normal or lognormal with them as its 95% interval."""
    lower, upper = distribution.lower, distribution.upper
    if distribution.distribution == "uniform":
        return lower + (upper - lower) * probability
    position = (1 + special.ndtri(probability) / special.ndtri(0.975)) / 2
    if distribution.distribution == "lognormal":
        return lower * (upper / lower) ** position
    return lower + (upper - lower) * position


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


def _quick(model: Model, runs: int) -> Model:
    """The model at the size that is run many times."""
    parameters, enough = model.parameters, fewest_replicates(model)
    return model.with_values(
        {
            "simulation.replicates": min(parameters.simulation.replicates, max(runs, enough)),
            "simulation.matrices": min(parameters.simulation.matrices, runs),
            "catastrophes.other_rates": [],
        }
    )


def _outcomes(model: Model) -> dict[str, float]:
    if model.parameters.stocking:
        return {"growth_rate": float(reintroduction(model).median_growth_rate)}
    return {
        "mvp": float(recovery_target(model).adults),
        "area": float(area_needed(model).area),
        "harm": float(harm_limits(model).sel(stage="older")),
    }


def _outcomes_if_any(model: Model) -> dict[str, float]:
    try:
        return _outcomes(model)
    except FishrpaError:
        return {}


def _sampled_model(model: Model, values: Mapping[str, float]) -> Model | None:
    whole = {k: round(v) for k, v in values.items() if look_up(Parameters, k.split("."))[1] is int}
    try:
        return model.with_values({**values, **whole})
    except FishrpaError:  # the tail of a normal can leave a key's range
        return None


@result
def parameter_uncertainty(
    model: Model,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    resume_from: str | Path | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """95% intervals of the answers over a Sobol' sample of parameters, and who is behind them.

    Every sample is a smaller run on the same draws, and is taken relative to that smaller run at
    the file's own values. So simulation error mostly cancels, and is reported apart by `mvp`.
    `share` is of the variance of the logarithm. Samples that have no answer are NaN.
    """
    from scipy.stats import qmc

    distributions, simulation = uncertain_parameters(model), model.parameters.simulation
    if not distributions:
        raise UnattainableError("No parameter carries a range. Add one, as in range: [0.2, 0.3].")
    needed = 6 * len(distributions) + 2  # twice the terms of the regression
    if simulation.samples < needed:
        raise UnattainableError(
            f"{len(distributions)} uncertain parameters need {needed} parameter sets or more. "
            "Raise simulation.samples."
        )
    points = qmc.Sobol(len(distributions), rng=simulation.seed).random(simulation.samples)
    values = np.column_stack(
        [quantile(d, points[:, n]) for n, d in enumerate(distributions.values())]
    )
    quick = _quick(model, RUNS_PER_SAMPLE)
    if model.cycle.unit_mortality and not model.parameters.stocking:
        quick = quick.with_values(SOLVED_AFRESH)
    sampled = [_sampled_model(quick, dict(zip(distributions, row, strict=True))) for row in values]
    reference, *found = evaluate(
        _outcomes_if_any,
        [quick, *filter(None, sampled)],
        workers=workers,
        scheduler=scheduler,
        resume_from=Path(resume_from) if resume_from else cache_folder(),
        progress=progress,
    )
    estimate = _outcomes(model)
    outcomes = np.full((len(points), len(estimate)), np.nan)
    outcomes[[each is not None for each in sampled]] = [
        [
            each.get(name, np.nan) * value / (reference.get(name) or np.nan)
            for name, value in estimate.items()
        ]
        for each in found
    ]
    usable = (outcomes > 0).all(axis=1)
    if usable.sum() < needed:
        raise UnattainableError(
            f"Only {usable.sum()} of {len(points)} parameter sets gave an answer, and {needed} are "
            "needed. Narrow the ranges, or raise simulation.samples."
        )
    shares = [variance_shares(points[usable], np.log(each)) for each in outcomes[usable].T]
    return xr.Dataset(
        {
            "estimate": variable("outcome", list(estimate.values())),
            "interval": variable("outcome bound", bounds(outcomes[usable], axis=0)),
            "share": variable("outcome parameter", shares),
            "samples": variable("sample outcome", outcomes),
            "sampled_values": variable("sample parameter", values),
        },
        {"outcome": list(estimate), "parameter": list(distributions), "bound": list(BOUNDS)},
    )


def structures(model: Model) -> dict[str, dict[str, Any]]:
    """Assumed changes to the model's structure, leaving out those that would change nothing."""
    parameters = model.parameters
    allee = {"small_population.allee_adults": parameters.viability.threshold}
    options = STRUCTURES | {"Allee effect": allee}
    if not parameters.catastrophes.rate:
        del options["Catastrophes after growth"]
    values = parameters.model_dump()
    return {
        n: c for n, c in options.items() if model.with_values(c).parameters.model_dump() != values
    }


@result
def structural_uncertainty(model: Model) -> xr.Dataset:
    """The MVP, or a stocked population's λ, under each change of structure, as a ratio.

    Both sides of the ratio are smaller runs on the same draws. NaN: no population is viable.
    """
    quick = _quick(model if model.parameters.stocking else viable_model(model), RUNS_PER_STRUCTURE)

    def answer(changed: Model) -> float:
        return next(iter(_outcomes_if_any(changed).values()), np.nan)

    options = structures(model)
    ratios = [answer(quick.with_values(changes)) / answer(quick) for changes in options.values()]
    return xr.Dataset({"ratio": variable("structure", ratios)}, {"structure": list(options)})
