"""The recovery target: the one number of adults that every area and recovery time uses."""

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.life_history.own_trend import life_history_alone, own_growth, stated_trend
from fishrpa.analysis.life_history.stable_structure import per_adult
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.target.critical_sizes import (
    LARGEST_TARGET,
    DiesOutError,
    own_critical_sizes,
    require_replicates,
    risk_at,
    simulated_sizes,
    size_for_risk,
)
from fishrpa.analysis.uncertainty.ranges import has_ranges, over_ranges
from fishrpa.errors import UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_history import Array


def _sizes_of_set(model: Model) -> Array:
    """Those of the target's model in one set of parameters, with its capacity or its ceiling."""
    viable = model_for(model, Question.TARGET)
    return simulated_sizes(viable, [viable.parameters.catastrophes.rate], ceiling=True)[0]


@cached
def _pooled_sizes(model: Model) -> Array:
    return np.sort(np.concatenate(over_ranges(model, _sizes_of_set, "Recovery target")))


def pooled_sizes(model: Model) -> Array | None:
    """The critical sizes of all parameter sets together; None if no range bears on them."""
    alone = life_history_alone(model_for(model, Question.TARGET))
    return _pooled_sizes(alone) if has_ranges(alone) else None


@result
@cached
def recovery_target(model: Model) -> xr.Dataset:
    """The adults of the target, with a 95% interval of simulation error, and as fish and biomass.

    It is the larger of the sizes that have the accepted risk `at_best_estimates` and averaged
    `over_ranges`. `averaged_risk` is that average at the first of them; both are NaN without
    ranges. The population is unfished and has no decline: `decline_halted` says if it had one.
    """
    require_replicates(model)
    viable, risk = model_for(model, Question.TARGET), model.parameters.viability.risk
    best = size_for_risk(own_critical_sizes(viable, ceiling=True), risk)
    averaged, averaged_risk = np.full(3, np.nan), np.nan
    if (pooled := pooled_sizes(model)) is not None:
        averaged, averaged_risk = size_for_risk(pooled, risk), float(risk_at(pooled, best[0]))
    adults, lower, upper = averaged if averaged[0] > best[0] else best
    if adults > LARGEST_TARGET:
        raise DiesOutError(
            f"There is no recovery target: no number of adults brings the risk down to {risk:.1%}. "
            "Accept a higher risk, or lower the catastrophe rate or the variation."
        )
    each = per_adult(viable)
    return xr.Dataset(
        {
            "adults": variable("", adults, "adults"),
            "lower": variable("", lower, "adults"),
            "upper": variable("", upper, "adults"),
            "fish": variable("", adults * float(each.fish), "fish"),
            "biomass": variable("", adults * float(each.biomass) / 1000, "kg"),
            "decline_halted": own_growth(model) < 1 or (stated_trend(as_known(model)) or 1) < 1,
            "at_best_estimates": variable("", best[0], "adults"),
            "lower_at_best_estimates": variable("", best[1], "adults"),
            "upper_at_best_estimates": variable("", best[2], "adults"),
            "over_ranges": variable("", averaged[0], "adults"),
            "averaged_risk": averaged_risk,
        }
    )


def target_if_any(model: Model) -> float:
    """The target in adults, or NaN if no population is viable."""
    try:
        return float(recovery_target(model).adults)
    except UnattainableError:
        return np.nan
