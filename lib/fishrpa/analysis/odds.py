"""The target, and the verdicts on status and habitat, with uncertainty carried through."""

from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.extinction import LARGEST_POPULATION, risk_at
from fishrpa.analysis.habitat import area_if_known
from fishrpa.analysis.present import estimated_adults, spread
from fishrpa.analysis.results import result, variable
from fishrpa.analysis.sampling import fewest_sets, sample
from fishrpa.analysis.viability import own_critical_sizes, recovery_target, viable_model
from fishrpa.model import Model
from fishrpa.model.life_history import Array
from fishrpa.parameters.ranges import distributions

DRAWS = 1000  # of abundance and of habitat, for each parameter set


def likelihood(probability: float) -> str:
    """The one scale on which a probability becomes a verdict."""
    if np.isnan(probability):
        return "unknown"
    if 0.25 < probability < 0.75:
        return "uncertain"
    if probability > 0.5:
        return "very likely" if probability >= 0.95 else "likely"
    return "very unlikely" if probability <= 0.05 else "unlikely"


def is_sampled(model: Model) -> bool:
    """Whether the file gives ranges, and enough sets to carry them through."""
    parameters = model.parameters
    return bool(distributions(parameters)) and parameters.simulation.samples >= fewest_sets(model)


def _answers(model: Model, **where: Any) -> dict[str, Array]:
    """By parameter set. A file without ranges is a single set."""
    if is_sampled(model):
        return sample(model, **where).answers
    return {
        "critical": own_critical_sizes(viable_model(model))[None],
        "mvp": recovery_target(model).adults.values[None],
        "area": np.array([area_if_known(model)]),
        "adults": np.array(estimated_adults(model)[:1]),
    }


@result
def predictive_mvp(model: Model, **where: Any) -> xr.Dataset:
    """The adults whose risk, averaged over the parameter ranges, is the accepted one.

    It is a quantile of the critical sizes of all sets, pooled; NaN if a billion would not do.
    `risk_at_target` is the averaged risk at the `target` for the file's own values. `where` takes
    the arguments of `parameter_uncertainty` that say where to run.
    """
    critical = _answers(model, **where)["critical"]
    critical = critical[~np.isnan(critical).any(axis=1)]
    pooled, target = np.sort(critical.ravel()), float(recovery_target(model).adults)
    adults = risk = np.nan
    if len(pooled):
        adults = pooled[-1 - int(len(pooled) * model.parameters.viability.risk)]
        risk = float(risk_at(pooled, np.array(target)))
    return xr.Dataset(
        {
            "adults": variable("", adults if adults <= LARGEST_POPULATION else np.nan, "adults"),
            "target": variable("", target, "adults"),
            "risk_at_target": risk,
            "sets": len(critical),
        }
    )


@result
def verdicts(model: Model, **where: Any) -> xr.Dataset:
    """The probabilities that the population is `above_target` today, and has `enough_habitat`.

    Each is over the parameter sets and the interval of abundance or habitat, and is put into words
    by `likelihood`. `is_quantified` is false where neither is given, so that it can only be 0 or 1.
    `abundance_share` is abundance's part of the variance of ln(adults / target).
    """
    population, habitat = model.parameters.population, model.parameters.habitat
    answers = _answers(model, **where)
    # A set that can be run, and yet has no viable size, has no target to be above.
    counted = ~np.isnan(answers["critical"]).any(axis=1)
    error = spread(model, "abundance", population.abundance or 1, population.interval, DRAWS)
    standing = (answers["adults"] / answers["mvp"])[counted]
    above = enough = share = np.nan
    if population.abundance and counted.any():
        above = (np.outer(standing, error / population.abundance) >= 1).mean()
        of_abundance, of_target = np.log(error).var(), np.nanvar(np.log(standing))
        share = of_abundance / (of_abundance + of_target) if population.interval else np.nan
    if habitat.available and not np.isnan(answers["area"][counted]).all():
        available = spread(model, "habitat", habitat.available, habitat.interval, DRAWS)
        enough = (available >= answers["area"][counted, None]).mean()
    has_interval = np.array([bool(population.interval), bool(habitat.interval)])
    return xr.Dataset(
        {
            "probability": variable("question", [above, enough]),
            "verdict": ("question", [likelihood(above), likelihood(enough)]),
            "is_quantified": ("question", has_interval | is_sampled(model)),
            "abundance_share": share,
            "sets": counted.sum(),
        },
        {"question": ["above_target", "enough_habitat"]},
    )
