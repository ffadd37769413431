"""The size below which each simulated history ends in extinction.

Sorted, these critical sizes are the whole extinction curve: the risk at N adults is the share of
them above N.
"""

from collections.abc import Sequence

import numpy as np

from fishrpa.analysis.results import cached
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array

LARGEST_POPULATION = 1e9
SEARCH_STEP = 3.0


def scales_with_size(model: Model) -> bool:
    small = model.parameters.small_population
    return not (small.demographic_noise or small.allee_adults)


def lowest_adults(adults: Array) -> Array:
    """The least in any year (axis 0): a population that dips below the threshold stays extinct."""
    return adults.min(axis=0)


def _lowest(model: Model, rates: Sequence[float], size: float) -> Array:
    """Each replicate's fewest adults in all patches together: rate × replicate, most first."""
    chances = [model.catastrophe_chance(rate) for rate in rates]
    simulation = model.parameters.simulation
    lowest = model.engine.track(
        [Treatment(catastrophe_chance=chance, start=size, capacity=size) for chance in chances],
        model.cycle.maturity[None],
        lambda totals: lowest_adults(totals.sum(axis=(2, 3, 4))),
        simulation.replicates,
        range(simulation.years + 1),
    )
    lowest.sort()
    return lowest[:, ::-1]


@cached
def critical_sizes(model: Model, rates: Sequence[float]) -> Array:
    """Adults needed to stay above the threshold: catastrophe rate × replicate, in rising order."""
    threshold = model.parameters.viability.threshold
    if scales_with_size(model):
        return threshold / np.maximum(_lowest(model, rates, 1.0), 1e-200)
    return searched_sizes(model, rates)


def searched_sizes(model: Model, rates: Sequence[float]) -> Array:
    """The same from runs at rising sizes, for a model whose behaviour depends on its size.

    The k-th lowest minimum rises with size. Where it passes the threshold, found by interpolating
    logarithms, is the k-th largest critical size. That is exact if the model does scale.
    """
    viability = model.parameters.viability
    floor = min(0.5, viability.threshold / 2)  # stands in for 0, which has no logarithm

    def margin_at(size: float) -> Array:
        return np.log(np.maximum(_lowest(model, rates, size), floor) / viability.threshold)

    size = viability.threshold
    margin = np.minimum(margin_at(size), 0)
    critical = np.full(margin.shape, np.nan)
    while np.isnan(critical).mean(axis=1).max() > min(viability.risks) / 2:
        if size > LARGEST_POPULATION:
            return np.nan_to_num(critical, nan=np.inf)
        following = margin_at(size * SEARCH_STEP)
        passed = np.isnan(critical) & (following > 0)
        critical[passed] = size * SEARCH_STEP ** (margin[passed] / (margin - following)[passed])
        size, margin = size * SEARCH_STEP, following
    # The few histories left lie beyond every risk that is reported, and are taken to scale.
    return np.sort(np.where(np.isnan(critical), size * np.exp(-margin), critical))


def risk_at(critical: Array, sizes: Array) -> Array:
    return 1 - np.searchsorted(critical, sizes, side="right") / len(critical)
