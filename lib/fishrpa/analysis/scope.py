"""The scope for harm: how many fish may be killed each year, from the present state."""

import numpy as np
import xarray as xr

from fishrpa.analysis.present import course, estimated_adults, stabilised
from fishrpa.analysis.response import responding_model, response_limit
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.risk import (
    fates,
    fates_from,
    is_proportional,
    share_extinct,
    takes_spawners,
    target_if_any,
)
from fishrpa.analysis.structure import per_adult
from fishrpa.model import Kill, Model, Treatment
from fishrpa.model.life_history import Array

PRECISION = 5e-4  # of a share killed; far finer than its simulation error


def _deciding_run(model: Model, lowest: Array) -> float:
    """The least count in the run that, were it lost too, would pass the accepted risk."""
    may_be_lost = int(len(lowest) * model.parameters.viability.risk)
    return max(float(np.partition(lowest, may_be_lost)[may_be_lost]), 1e-200)


def _share_within_risk(model: Model, start: float, most: float) -> float:
    """The largest share, up to `most`, that was tried and kept the risk within the accepted one."""
    from scipy.optimize import brentq

    now, threshold = course(model), model.parameters.viability.threshold
    setting = now.setting(start, model.parameters.simulation.replicates)
    deciding = {0.0: _deciding_run(model, fates_from(model, start)[0])}

    def margin(share: float) -> float:
        if share not in deciding:
            kill = Kill.of(now.model.cycle, "older", takes_spawners(model), share=share)
            lowest = fates(now.model, [Treatment(kills=(kill,), **setting)])[0, 0]
            deciding[share] = _deciding_run(model, lowest)
        return float(np.log(deciding[share] / threshold))

    if margin(most) < 0:
        brentq(margin, 0, most, xtol=PRECISION)
    return max(share for share in deciding if margin(share) >= 0)


def _lower_limit_needed(model: Model) -> float:
    """The adults from which the risk is the accepted one; NaN if no number would do."""
    if is_proportional(model):
        return model.parameters.viability.threshold / _deciding_run(model, fates_from(model, 1)[0])
    needed = target_if_any(course(model).model)
    capacity = model.parameters.population.carrying_capacity or np.inf
    return needed if needed <= capacity else np.nan


def _scope(model: Model) -> xr.Dataset:
    parameters, lower = model.parameters, estimated_adults(model)[1]
    responding, is_hypothetical = responding_model(model)
    line = 0.0 if is_hypothetical else response_limit(responding, "older", 1, takes_spawners(model))
    share, risk, needed = 0.0, np.nan, np.nan
    if not np.isnan(lower):
        risk = share_extinct(model, fates_from(model, lower)[0])
    if course(model).declines:
        set_by = "decline"
    elif np.isnan(lower):
        share, set_by = np.nan, "no_abundance"
    elif risk > parameters.viability.risk:
        set_by, needed = "risk", _lower_limit_needed(model) if line != 0 else np.nan
    elif line == 0:
        set_by = "no_surplus"
    else:
        most = float(np.fmin(line, 1))
        share = _share_within_risk(model, lower, most)
        set_by = "risk" if share < most else "line"
    adults = min(lower, parameters.population.carrying_capacity or np.inf)
    fish = share and share * adults * float(per_adult(course(model).model).fish)
    return xr.Dataset(
        {
            "share": share,
            "fish": variable("", fish, "fish per year"),
            "verdict": "unknown" if np.isnan(share) else "limited" if share else "none",
            "set_by": set_by,
            "line": line,
            "lower_limit": variable("", lower, "adults"),
            "risk_at_lower_limit": risk,
            "lower_limit_needed": variable("", needed, "adults"),
        }
    )


@result
@cached
def scope_for_harm(model: Model, decline_ended: bool = False) -> xr.Dataset:
    """The largest yearly share of ages 1 and up that keeps within both the line and the risk.

    It is judged at the lower limit of abundance, and `fish` is that share of both sexes there.
    `verdict` is `none`, `limited` or `unknown`, and `set_by` is `decline`, `risk`, `line`,
    `no_surplus` or `no_abundance`. With a `harm.scenario`, the smaller of its scope and the
    file's own is taken. `decline_ended` asks the hypothetical question for a declining population.
    """
    models = [model]
    if scenario := model.parameters.harm.scenario:
        both = (model, model.scenario(scenario))
        models = [each.with_values({"harm.scenario": None}) for each in both]
    scopes = [_scope(stabilised(each) if decline_ended else each) for each in models]
    return min(scopes, key=lambda scope: np.nan_to_num(scope.share, nan=1e-9))
