"""The scope for harm, and the verdict on named activities. The same two tests judge both."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fishrpa.analysis.harm.activities import Harm, takes_spawners
from fishrpa.analysis.harm.depletion import adults_left, left_by_trend, margins
from fishrpa.analysis.harm.scope import greatest_harm, harm_cases
from fishrpa.analysis.outlook.extinction_risk import extinction_risk, risk_test, risks
from fishrpa.analysis.outlook.status_quo import cautious_start
from fishrpa.assessment.knowledge import abundance_of, trend_of
from fishrpa.assessment.outlook import is_about_accepted
from fishrpa.assessment.verdicts import ActivityReason, ActivityVerdict, ScopeReason, ScopeVerdict
from fishrpa.model import Model

TOGETHER = "all together"  # an activity's own name cannot hold a space


@dataclass(frozen=True)
class Allowance:
    """Two forms of one scope, each solved by itself. They are alternatives, and do not add."""

    share: float  # of each age from 1 up, each year
    adults: float  # of both sexes each year, rounded down


NOTHING, UNDETERMINED = Allowance(0.0, 0.0), Allowance(math.nan, math.nan)


@dataclass(frozen=True)
class Scope:
    verdict: ScopeVerdict
    reason: ScopeReason
    allowance: Allowance
    if_stable: Allowance  # a hypothetical, for a population that has no estimate of its trend
    risk: float  # with no added harm, in the test of risk; NaN if abundance is unknown
    is_borderline: bool  # whether that is within simulation error of the accepted risk
    adults_lost: float  # with no added harm, in the depletion test, before any trend
    lost_to_trend: float  # at its 20th percentile, in `years`
    years: float
    scenario: str | None  # `harm.scenario`, if that and not the population itself decides it
    is_before_spawning: bool

    @property
    def is_set_by_a_borderline_risk(self) -> bool:
        return self.reason == "risk" and self.is_borderline


@dataclass(frozen=True)
class Impact:
    """Of one activity alone, or of all together. What cannot be worked out is NaN."""

    name: str
    verdict: ActivityVerdict
    reason: ActivityReason
    adults_lost: float  # the greatest share, in the depletion test, with any fishing
    risk: float  # in the test of risk
    is_borderline: bool
    is_complete: bool  # if not, part of the harm could not be counted, and the two are minima


@dataclass(frozen=True)
class Activities:
    """Only `together` is advice: activities that each pass may still exceed the scope."""

    together: Impact
    alone: tuple[Impact, ...]


def scope_of(model: Model) -> Scope:
    """The first rule that fits applies, in the population or in its `harm.scenario`."""
    cases, accepted = harm_cases(model), model.parameters.viability.risk
    trends, unharmed = [trend_of(case) for case in cases], [_unharmed(case) for case in cases]
    is_counted = all(abundance_of(case).verdict == "estimated" for case in cases)
    has_trend = all(trend.is_estimated for trend in trends)
    if_stable = NOTHING if is_counted and not has_trend else UNDETERMINED
    failures = [
        (ScopeReason.DECLINE, [trend.is_below_one for trend in trends]),
        (None, [margins(case, [Harm()])[0] < 0 for case in cases]),
        (ScopeReason.RISK, [each.risk > accepted for each in unharmed]),
    ]
    for reason, fails in failures:
        if any(fails):
            index = fails.index(True)
            return replace(
                unharmed[index],
                reason=reason or _cause_of_depletion(cases[index]),
                if_stable=UNDETERMINED if reason is ScopeReason.DECLINE else if_stable,
                scenario=model.parameters.harm.scenario if index else None,
            )
    scope = replace(unharmed[0], if_stable=if_stable)
    unknown = replace(scope, verdict=ScopeVerdict.UNKNOWN, allowance=UNDETERMINED)
    if not is_counted:
        return replace(unknown, reason=ScopeReason.NO_ABUNDANCE)
    share, by_depletion = greatest_harm(model, "share")
    if not share:
        return replace(scope, reason=ScopeReason.RISK if by_depletion else ScopeReason.NO_SURPLUS)
    allowance = Allowance(share, greatest_harm(model, "adults").level)
    if not has_trend:
        return replace(unknown, reason=ScopeReason.NO_TREND, if_stable=allowance)
    reason = ScopeReason.RISK if share < by_depletion else ScopeReason.DEPLETION
    return replace(scope, verdict=ScopeVerdict.LIMITED, reason=reason, allowance=allowance)


def _unharmed(model: Model) -> Scope:
    """No scope, with what the two tests find before any harm is added."""
    risk = float(extinction_risk(model).at_lower_limit)
    return Scope(
        ScopeVerdict.NONE,
        ScopeReason.RISK,
        NOTHING,
        UNDETERMINED,
        risk,
        is_about_accepted(model, risk),
        adults_lost=1 - float(adults_left(model, [Harm()])[0]),
        lost_to_trend=1 - left_by_trend(model),
        years=model.decline_period,
        scenario=None,
        is_before_spawning=takes_spawners(model),
    )


def _cause_of_depletion(model: Model) -> ScopeReason:
    if 1 - left_by_trend(model) > model.parameters.harm.acceptable_decline:
        return ScopeReason.POSSIBLE_DECLINE
    return ScopeReason.FISHING if model.parameters.fishing.mortality else ScopeReason.ALLEE_EFFECT


def activities_of(model: Model, scope: Scope) -> Activities:
    names = tuple(model.parameters.activities)
    groups = {**{name: (name,) for name in names}, TOGETHER: names}
    harms = list(dict.fromkeys(Harm(activities=each) for each in groups.values()))
    # The worse of the population and its scenario, for each harm.
    tested = np.fmax.reduce([_tested(case, harms) for case in harm_cases(model)])
    results = dict(zip(harms, tested.T.tolist(), strict=True))
    *alone, together = (
        _impact(model, scope, name, own, *results[Harm(activities=own)])
        for name, own in groups.items()
    )
    return Activities(together, tuple(alone))


def _tested(model: Model, harms: list[Harm]) -> np.ndarray:
    """The adults lost, the shortfall in the depletion test, and the risk."""
    is_counted = not math.isnan(cautious_start(model))
    risk = risks(model, list(map(risk_test, harms))) if is_counted else [math.nan] * len(harms)
    return np.array([1 - adults_left(model, harms), -margins(model, harms), risk])


def _impact(
    model: Model,
    scope: Scope,
    name: str,
    names: tuple[str, ...],
    lost: float,
    shortfall: float,
    risk: float,
) -> Impact:
    parameters = model.parameters
    own = [parameters.activities[each] for each in names]
    lacks_area = any(each.habitat_lost for each in own) and not parameters.habitat.available
    lacks_count = any(each.fish_killed for each in own) and math.isnan(cautious_start(model))
    is_depleted, is_at_risk = shortfall > 0, risk > parameters.viability.risk
    if scope.verdict == "none":
        verdict, reason = ActivityVerdict.EXCEEDS, ActivityReason.NO_SCOPE
    elif is_depleted or is_at_risk:
        verdict = ActivityVerdict.EXCEEDS
        reason = ActivityReason.DEPLETION if is_depleted else ActivityReason.RISK
    elif scope.verdict == "unknown":
        verdict, reason = ActivityVerdict.UNKNOWN, ActivityReason(str(scope.reason))
    elif lacks_area:
        verdict, reason = ActivityVerdict.UNKNOWN, ActivityReason.NO_HABITAT
    else:
        verdict, reason = ActivityVerdict.WITHIN, ActivityReason.BOTH_TESTS
    # A part of the harm that passes says nothing of the whole.
    is_complete = not (lacks_area or lacks_count)
    lost = lost if is_complete or (is_depleted and lost > scope.adults_lost + 1e-3) else math.nan
    risk = risk if is_complete or (is_at_risk and risk > scope.risk) else math.nan
    lost = float(np.clip(round(lost, 9), 0, 1))
    return Impact(name, verdict, reason, lost, risk, is_about_accepted(model, risk), is_complete)
