"""The record's verdicts on harm as labelled xarray, which can be saved."""

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.harm.depletion import depletion_limit
from fishrpa.analysis.harm.scope import harm_cases
from fishrpa.analysis.life_history.stable_structure import per_adult
from fishrpa.analysis.outlook.status_quo import cautious_start, course, estimated_adults
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import result, variable
from fishrpa.analysis.target.recovery_target import target_if_any
from fishrpa.assessment.harm import Impact, Scope
from fishrpa.assessment.record import assess
from fishrpa.model import Model

NO_ACTIVITY = "no activity"  # an activity's own name cannot hold a space


def _with_decline_ended(model: Model) -> Model:
    if not assess(model).trend.is_below_one:
        return model
    stable = {"population.trend": 1, "population.trend_interval": None}
    return model_for(as_known(model), Question.IF_STABLE).with_values(stable)


def _lower_limit_needed(model: Model) -> float:
    """The target, where too few adults are all that stands in the way; else NaN."""
    record, parameters = assess(model), model.parameters
    is_too_few = record.scope.verdict == "none" and record.scope.reason == "risk"
    if not is_too_few or record.trend.interval or parameters.fishing.mortality:
        return np.nan
    needed = target_if_any(model)
    return needed if needed <= (parameters.population.carrying_capacity or np.inf) else np.nan


def set_by(scope: Scope) -> str:
    """Its reason, with the depletion limit under the name that stored tables give it."""
    return "line" if scope.reason == "depletion" else str(scope.reason)


def share_as_fish(model: Model) -> float:
    """The scope's share of today's fish. It is no allowance: a fixed kill of them is ruinous."""
    share = assess(model).scope.allowance.share
    return share and share * cautious_start(model) * float(per_adult(course(model).model).fish)


@result
def scope_for_harm(model: Model, decline_ended: bool = False) -> xr.Dataset:
    """The assessment's scope: a yearly `share` of each age from 1 up, or a number of `adults`.

    `verdict` is `none`, `limited` or `unknown`, and `set_by` is its reason, where `line` is the
    share that the depletion test alone would allow. `fish` is the share as a number of today's
    fish, and is no allowance. `decline_ended` asks the hypothetical question for a declining
    population.
    """
    model = _with_decline_ended(model) if decline_ended else model
    scope = assess(model).scope
    return xr.Dataset(
        {
            "share": scope.allowance.share,
            "adults": variable("", scope.allowance.adults, "adults per year"),
            "share_if_stable": scope.if_stable.share,
            "fish": variable("", share_as_fish(model), "fish per year"),
            "verdict": str(scope.verdict),
            "set_by": set_by(scope),
            "line": min(depletion_limit(case, "share") for case in harm_cases(model)),
            "lower_limit": variable("", estimated_adults(model)[1], "adults"),
            "risk_at_lower_limit": scope.risk,
            "lower_limit_needed": variable("", _lower_limit_needed(model), "adults"),
        }
    )


def _word(impact: Impact) -> str:
    if impact.verdict == "unknown":
        return str(impact.reason)
    return "within" if impact.verdict == "within" else "above"


@result
def activity_risk(model: Model) -> xr.Dataset:
    """The `risk` and the `adults_lost` with no activity, with each alone, and with all together.

    The `verdict` is `within` or `above` the scope for harm or, where that cannot be determined,
    `no_abundance`, `no_trend` or `no_habitat`. Only that of all together is advice.
    """
    record = assess(model)
    scope, activities = record.scope, record.activities
    unharmed = "within" if scope.verdict == "limited" else "above"
    unharmed = str(scope.reason) if scope.verdict == "unknown" else unharmed
    rows = {NO_ACTIVITY: (scope.risk, max(round(scope.adults_lost, 9), 0), unharmed)}
    for each in (*activities.alone, activities.together) if activities else ():
        rows[each.name] = each.risk, each.adults_lost, _word(each)
    risk, lost, verdict = map(list, zip(*rows.values(), strict=True))
    return xr.Dataset(
        {
            "risk": variable("activity", risk),
            "adults_lost": variable("activity", lost),
            "verdict": ("activity", verdict),
        },
        {"activity": list(rows)},
    )
