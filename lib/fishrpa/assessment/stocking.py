"""Whether stocking leaves a population that sustains itself."""

from dataclasses import dataclass, field
from functools import cached_property

from fishrpa.analysis.results import bounds
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.stocking.outcomes import judged_from, reintroduction, stocked_trajectories
from fishrpa.assessment.stocking_needs import EggSurvival, ImprovedHabitat
from fishrpa.assessment.stocking_options import (
    Fishing,
    Options,
    Scenarios,
    fishing_of,
    options_of,
    scenarios_of,
)
from fishrpa.assessment.verdicts import StockingReason, StockingVerdict
from fishrpa.model import Model


@dataclass(frozen=True)
class Stocking:
    """The outcome of the planned programme. What takes more simulation is found on first use."""

    verdict: StockingVerdict
    reason: StockingReason
    growth_rate: float  # the median long-term λ of all adults, without crowding
    interval: tuple[float, float]  # it holds 95% of simulations
    years: tuple[int, int]  # over which that is measured
    chance_of_growth: float
    chance_of_extinction: float
    # The report's λ, of wild fish from the last release, which is only for comparison.
    post_stocking_growth_rate: float
    post_stocking_interval: tuple[float, float]
    model: Model = field(repr=False, compare=False)

    @cached_property
    def last_wild_year(self) -> float:
        """The last with a wild adult in the median simulation; NaN if it ends with one."""
        return float(stocked_trajectories(self.model).last_wild_year)

    @cached_property
    def eggs(self) -> EggSurvival | None:
        """None unless egg survival is a part of the first year on its own."""
        return EggSurvival(self.model) if self.model.parameters.first_year.stages else None

    @cached_property
    def habitat(self) -> ImprovedHabitat | None:
        """None without egg survival on both existing and improved habitat."""
        return ImprovedHabitat(self.model) if programmes.can_improve(self.model) else None

    @cached_property
    def options(self) -> Options:
        return options_of(self.model)

    @cached_property
    def scenarios(self) -> Scenarios | None:
        """None unless there are several to compare."""
        return scenarios_of(self.model)

    @cached_property
    def fishing(self) -> Fishing:
        return fishing_of(self.model)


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
        model,
    )
