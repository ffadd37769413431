"""How a stocking programme compares with its alternatives: options, scenarios and fishing."""

from dataclasses import dataclass

from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import outcomes, programmes
from fishrpa.assessment.comparisons import STEADY
from fishrpa.assessment.verdicts import OptionsVerdict
from fishrpa.model import Model


@dataclass(frozen=True)
class Option:
    label: str
    growth_rate: float  # the median long-term λ
    only_changes_releases: bool


@dataclass(frozen=True)
class Options:
    """Of `programmes.levers`, each taken alone."""

    verdict: OptionsVerdict
    lasting: tuple[str, ...]  # the labels of those that leave a self-sustaining population
    failing: tuple[str, ...]
    best: Option | None  # None if none raises λ enough to show
    tenfold_growth_rate: float


@dataclass(frozen=True)
class Scenarios:
    """Of those without fishing."""

    count: int
    likely: int  # in how many success is more likely than not
    best: str
    best_chance: float


@dataclass(frozen=True)
class FishingLimit:
    label: str
    mortality: float  # per year, at which the median long-term λ is 1

    @property
    def is_reached(self) -> bool:
        """If not, the population still grows at the highest mortality that was tried."""
        return self.mortality < outcomes.MOST_FISHING


@dataclass(frozen=True)
class Fishing:
    planned: FishingLimit | None  # None if the population declines in any case
    best: FishingLimit | None  # of the scenario that withstands most, if that is more


def options_of(model: Model) -> Options:
    levers = programmes.levers(model)
    rates = scenarios.each(levers, programmes.median_growth)
    lasting = tuple(label for label, rate in rates.items() if rate >= 1)
    failing = tuple(label for label in rates if label not in lasting)
    if programmes.AS_PLANNED in lasting:
        verdict = OptionsVerdict.AS_PLANNED if failing else OptionsVerdict.ALL
    else:
        verdict = OptionsVerdict.SOME if lasting else OptionsVerdict.NONE
    label = max(rates, key=rates.__getitem__)
    best = Option(
        label, rates[label], levers[label].parameters.stocking != model.parameters.stocking
    )
    helps = best.growth_rate - rates[programmes.AS_PLANNED] >= STEADY
    return Options(verdict, lasting, failing, best if helps else None, rates[programmes.TENFOLD])


def scenarios_of(model: Model) -> Scenarios | None:
    if len(programmes.unfished(model)) < 2:
        return None
    chances = programmes.unfished_outcomes(model).share_sustained.to_series()
    likely = int((chances > 0.5).sum())
    return Scenarios(len(chances), likely, str(chances.idxmax()), float(chances.max()))


def fishing_of(model: Model) -> Fishing:
    planned = None
    if programmes.median_growth(model) >= 1:
        planned = FishingLimit(programmes.AS_PLANNED, float(outcomes.highest_fishing(model).value))
    better = [
        FishingLimit(label, mortality)
        for label, mortality in programmes.fishing_limits(model).items()
        if not planned or mortality > planned.mortality
    ]
    return Fishing(planned, max(better, key=lambda limit: limit.mortality, default=None))
