"""Whether stocking leaves a population that sustains itself."""

from dataclasses import dataclass

from fishrpa.analysis.results import bounds
from fishrpa.analysis.stocking.outcomes import judged_from, reintroduction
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
