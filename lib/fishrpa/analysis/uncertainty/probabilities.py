"""The target, and the verdicts on status and habitat, with uncertainty carried through."""

from typing import Any

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known, spread
from fishrpa.analysis.outlook.status_quo import adults_counted
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.target.critical_sizes import LARGEST_POPULATION
from fishrpa.analysis.target.habitat import area_if_known
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.uncertainty.ranges import has_ranges, over_ranges, pooled_sets
from fishrpa.analysis.uncertainty.sampling import sample
from fishrpa.model import Model
from fishrpa.model.life_history import Array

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


@result
def predictive_mvp(model: Model, **where: Any) -> xr.Dataset:
    """The adults whose risk, averaged over the parameter ranges, is the accepted one.

    It is the part of `recovery_target` that is over the ranges; NaN if a billion would not do.
    `risk_at_target` is the averaged risk at the `target` for the file's own values. A file without
    ranges is a single set. These runs are short, so they are made here whatever `where` says.
    """
    found = recovery_target(model)
    best, is_averaged = float(found.at_best_estimates), bool(found.over_ranges.notnull())
    adults = float(found.over_ranges) if is_averaged else best
    risk = float(found.averaged_risk) if is_averaged else model.parameters.viability.risk
    return xr.Dataset(
        {
            "adults": variable("", adults if adults <= LARGEST_POPULATION else np.nan, "adults"),
            "target": variable("", best, "adults"),
            "risk_at_target": risk,
            "sets": pooled_sets(model) if is_averaged else 1,
        }
    )


def _adults_and_area(model: Model) -> tuple[float, float]:
    """Today's adults, and the adults that the habitat could hold, in one set of parameters."""
    available = model.parameters.habitat.available
    room = available / area_if_known(model_for(model, Question.TARGET), 1) if available else np.nan
    return adults_counted(model)[0], room


@cached
def multiples_of_target(model: Model) -> Array:
    """Today's adults, and those that the habitat could hold, over the target: 2 × set × draw.

    The target is one number. What varies is each estimate, and its conversion to adults.
    """
    known, habitat = as_known(model), model.parameters.habitat
    estimate, *interval = adults_counted(model)
    sets = [_adults_and_area(known)]
    if has_ranges(known) and not np.isnan(sets).all():
        sets = over_ranges(known, _adults_and_area, "Abundance and habitat")
    available = habitat.available or np.nan
    errors = [
        spread(model, "abundance", estimate, (interval[0], interval[1]), DRAWS) / estimate,
        spread(model, "habitat", available, habitat.interval, DRAWS) / available,
    ]
    adults = np.transpose(sets)[:, :, None] * np.array(errors)[:, None]
    return adults / float(recovery_target(model).adults)


def target_odds(model: Model) -> tuple[Array, Array]:
    """The probabilities of enough adults and enough habitat, and whether each rests on a spread."""
    multiples = multiples_of_target(model).reshape(2, -1)
    is_known = ~np.isnan(multiples).any(axis=1)
    varies = np.ptp(multiples, axis=1) > 1e-9 * multiples.max(axis=1)
    return np.where(is_known, (multiples >= 1).mean(axis=1), np.nan), varies


@result
def verdicts(model: Model, **where: Any) -> xr.Dataset:
    """The probabilities that adults number `above_target` today, and have `enough_habitat` for it.

    Each is over the parameter sets and the interval of abundance or habitat, and is put into words
    by `likelihood`. `is_quantified` is false where neither moves it, so that it can only be 0 or 1.
    `abundance_share` is abundance's part of the variance of ln(adults / MVP). `where` takes the
    arguments of `parameter_uncertainty` that say where to run.
    """
    probability, is_quantified = target_odds(model)
    adults, share = np.log(multiples_of_target(model)[0]), np.nan
    if as_known(model).parameters.population.interval:
        of_mvp = (
            np.nanvar(np.log(sample(model, **where).answers["mvp"])) if has_ranges(model) else 0
        )
        share = adults[0].var() / (adults.var() + of_mvp)
    return xr.Dataset(
        {
            "probability": variable("question", probability),
            "verdict": ("question", [likelihood(each) for each in probability]),
            "is_quantified": ("question", is_quantified),
            "abundance_share": share,
            "sets": len(adults),
        },
        {"question": ["above_target", "enough_habitat"]},
    )
