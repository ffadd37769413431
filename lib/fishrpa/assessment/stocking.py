"""Whether stocking leaves a population that sustains itself."""

from dataclasses import dataclass

import pandas as pd

from fishrpa.analysis import scenarios
from fishrpa.analysis.results import bounds
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.stocking.outcomes import judged_from, reintroduction
from fishrpa.assessment.comparisons import STEADY
from fishrpa.assessment.verdicts import StockingReason, StockingVerdict
from fishrpa.model import Model


@dataclass(frozen=True)
class Stocking:
    verdict: StockingVerdict
    reason: StockingReason
    growth_rate: float  # the median long-term λ of all adults, without crowding
    interval: tuple[float, float]  # it holds 95% of runs
    years: tuple[int, int]  # over which that is measured
    chance_of_growth: float
    chance_of_extinction: float
    # The report's λ, of wild fish from the last release, which is only for comparison.
    post_stocking_growth_rate: float
    post_stocking_interval: tuple[float, float]


def stocking_of(model: Model) -> Stocking:
    outcome = reintroduction(model)
    lower, median, upper = bounds(outcome.long_term_rates.values).tolist()
    least, reported, most = bounds(outcome.growth_rate.values).tolist()
    if median >= 1:
        verdict, reason = StockingVerdict.SELF_SUSTAINING, StockingReason.GROWTH
    else:
        verdict = StockingVerdict.NOT_SELF_SUSTAINING
        reason = StockingReason.DECLINE if median else StockingReason.NO_ADULTS
    return Stocking(
        verdict,
        reason,
        median,
        (lower, upper),
        (judged_from(model), model.parameters.simulation.years),
        float(outcome.share_sustained),
        float(outcome.extinction),
        reported,
        (least, most),
    )


def establishes(model: Model) -> bool:
    """Whether stocking leaves a wild population that sustains itself, in the median run."""
    return bool(model.parameters.stocking) and stocking_of(model).verdict == "self_sustaining"


def best_lever(model: Model) -> str | None:
    """The option that raises the median λ most; None if none raises it enough to show."""
    rates = pd.Series(scenarios.each(programmes.levers(model), programmes.median_growth))
    return rates.idxmax() if rates.max() - rates[programmes.AS_PLANNED] >= STEADY else None


def lasting_levers(model: Model) -> tuple[str, list[str], list[str]]:
    """`all`, `as_planned`, `some` or `none`; then the options that establish, and the others."""
    options = programmes.levers(model)
    lasting = [label for label, option in options.items() if establishes(option)]
    failing = [label for label in options if label not in lasting]
    verdict = "some" if lasting else "none"
    if programmes.AS_PLANNED in lasting:
        verdict = "as_planned" if failing else "all"
    return verdict, lasting, failing
