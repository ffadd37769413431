"""The size below which each simulated history ends in extinction.

Sorted, these critical sizes are the whole extinction curve: the risk at N adults is the share of
them above N.
"""

from collections.abc import Sequence

import numpy as np

from fishrpa.analysis.results import cached
from fishrpa.analysis.structure import threshold_in_adults, watched
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array

LARGEST_POPULATION = 1e9
SEARCH_STEP = 3.0
FINEST_SEARCH = 0.01  # as a share of the size
MOST_REFINEMENTS = 12
ALL_BUT_GONE = 0.01  # of the threshold; it stands in for 0, which has no logarithm


def scales_with_size(model: Model) -> bool:
    small = model.parameters.small_population
    return not (small.demographic_noise or small.allee_adults)


def lowest_adults(adults: Array) -> Array:
    """The least in any year (axis 0): a population that dips below the threshold stays extinct."""
    return adults.min(axis=0)


def _lowest(model: Model, rates: Sequence[float], size: float) -> Array:
    """Each replicate's least count in all patches together: rate × replicate."""
    chances = [model.catastrophe_chance(rate) for rate in rates]
    simulation = model.parameters.simulation
    return model.engine.track(
        [Treatment(catastrophe_chance=chance, start=size, capacity=size) for chance in chances],
        watched(model)[-1:],
        lambda totals: lowest_adults(totals.sum(axis=(2, 3, 4))),
        simulation.replicates,
        range(simulation.years + 1),
    )


@cached
def critical_sizes(model: Model, rates: Sequence[float]) -> Array:
    """Adults needed to stay above the threshold: catastrophe rate × replicate, in rising order."""
    threshold = model.parameters.viability.threshold
    if scales_with_size(model):
        sizes = _lowest(model, rates, 1.0)  # reused, since there may be millions
        np.divide(threshold, sizes.clip(1e-200, out=sizes), out=sizes)
        sizes.sort()
        return sizes
    return searched_sizes(model, rates)


def searched_sizes(model: Model, rates: Sequence[float]) -> Array:
    """The same from runs at several sizes, for a model whose behaviour depends on its size.

    The k-th lowest minimum rises with size. Where it passes the threshold, found by interpolating
    logarithms, is the k-th largest critical size. That is exact if the model does scale.
    """
    return np.array([_search(model, rate) for rate in rates])


def _search(model: Model, rate: float) -> Array:
    viability, count = model.parameters.viability, model.parameters.simulation.replicates
    risks = np.array(viability.risks)[:, None]
    # Each reported risk, between the ends of its interval.
    extinct = count * risks + 2 * np.sqrt(count * risks) * [1, 0, -1]
    ranks = np.clip(count - 1 - extinct.astype(int), 0, count - 1)
    margins: dict[float, Array] = {}  # ln(lowest count / threshold), by ln(size)

    def run_at(log_size: float) -> Array:
        lowest = np.sort(_lowest(model, [rate], np.exp(log_size))[0])[::-1] / viability.threshold
        margins[log_size] = np.log(np.maximum(lowest, ALL_BUT_GONE))
        return margins[log_size]

    log_size = np.log(threshold_in_adults(model))
    while run_at(log_size)[ranks.max()] < 0:
        if log_size > np.log(LARGEST_POPULATION):
            break
        log_size += np.log(SEARCH_STEP)
    has_whole_fish = model.parameters.small_population.demographic_noise
    grain = has_whole_fish / viability.threshold
    critical, least, most = _crossings(margins, grain)
    # Near an Allee threshold the minimum leaps with size, and interpolation is a poor guess.
    for _ in range(MOST_REFINEMENTS):
        sampling_error = (critical[ranks[:, 2:]] - critical[ranks[:, :1]]) / 2
        doubt = (most - least)[ranks] / np.maximum(sampling_error, FINEST_SEARCH)
        if doubt.max() <= 1:
            break
        worst = ranks.flat[doubt.argmax()]
        run_at((least[worst] + most[worst]) / 2)
        critical, least, most = _crossings(margins, grain)
    return np.exp(np.sort(critical))


def _crossings(margins: dict[float, Array], grain: float) -> tuple[Array, Array, Array]:
    """The ln(size) at which each margin reaches 0: interpolated, and the least and most it can be.

    A margin gains at least as much as ln(size) does, give or take the `grain` of counts in whole
    fish, as a share of the threshold. One that never reaches 0 is taken to scale.
    """
    sizes = np.array(sorted(margins))
    table, each = np.array([margins[size] for size in sizes]), np.arange(len(margins[sizes[0]]))
    above = (table >= 0).argmax(axis=0)
    below = np.maximum(above - 1, 0)
    low, high, short, spare = sizes[below], sizes[above], -table[below, each], table[above, each]
    part = np.divide(short, short + spare, out=np.zeros_like(short), where=above > 0)
    earliest = np.maximum(low, high - np.log(np.exp(spare) + grain))
    found = (low + part * (high - low), earliest, np.minimum(high, low + short))
    critical, least, most = np.where((table >= 0).any(axis=0), found, sizes[-1] - table[-1])
    return critical, least, most


def risk_at(critical: Array, sizes: Array) -> Array:
    return 1 - np.searchsorted(critical, sizes, side="right") / len(critical)
