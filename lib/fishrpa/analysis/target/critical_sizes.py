"""The size below which each simulated history ends in extinction.

Sorted, these critical sizes are the whole extinction curve: the risk at N adults is the share of
them above N.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import scipy  # its parts load on first use

from fishrpa.analysis.life_history.own_trend import real_growth_rate, uncrowded, unmanaged
from fishrpa.analysis.life_history.stable_structure import threshold_in_adults, watched
from fishrpa.analysis.results import cached
from fishrpa.errors import UnattainableError
from fishrpa.model import Model, Treatment
from fishrpa.model.calibration import growth_rate_by
from fishrpa.model.life_history import Array
from fishrpa.model.model import HOLDS_ITS_OWN

LARGEST_POPULATION = 1e9
LARGEST_TARGET = 1e60  # a model that cannot grow may ask for more fish than there could ever be
FEWEST_EXTINCTIONS = 10  # behind an MVP; with fewer, its interval spans an order of magnitude
SEARCH_STEP = 3.0
FINEST_SEARCH = 0.01  # as a share of the size
NEAR_ENOUGH = 0.03  # likewise, for the smaller runs that compare one model with another
MOST_REFINEMENTS = 12
ALL_BUT_GONE = 0.01  # of the threshold; it stands in for 0, which has no logarithm


class DiesOutError(UnattainableError):
    """No population of a possible size meets the accepted risk."""


def fewest_replicates(model: Model) -> int:
    """The runs that it takes to measure the smallest risk that is reported."""
    return math.ceil(FEWEST_EXTINCTIONS / min(model.parameters.viability.risks))


def require_replicates(model: Model) -> None:
    parameters = model.parameters
    risk, replicates = min(parameters.viability.risks), parameters.simulation.replicates
    if replicates < (needed := fewest_replicates(model)):
        raise UnattainableError(
            f"{replicates:,} replicates cannot measure a risk of {100 * risk:g}%. "
            f"Set simulation.replicates to {needed:,} or more."
        )


def scales_with_size(model: Model) -> bool:
    small = model.parameters.small_population
    return not (small.demographic_noise or small.allee_adults)


def lowest_adults(adults: Array) -> Array:
    """The least in any year (axis 0): a population that dips below the threshold stays extinct."""
    return adults.min(axis=0)


def _lowest(model: Model, cases: Sequence[tuple[float, bool]], size: float) -> Array:
    """The least count in all patches together, for each rate and ceiling: case × replicate."""
    simulation, at_capacity = model.parameters.simulation, Treatment(start=size, capacity=size)
    return model.engine.track(
        [
            replace(at_capacity, catastrophe_chance=model.catastrophe_chance(rate), ceiling=ceiling)
            for rate, ceiling in cases
        ],
        watched(model)[-1:],
        lambda totals: lowest_adults(totals.sum(axis=(2, 3, 4))),
        simulation.replicates,
        range(simulation.years + 1),
    )


def _cases(model: Model, rates: Sequence[float], ceiling: Any) -> list[tuple[float, bool]]:
    ceilings = np.broadcast_to(ceiling, len(rates)) & (not model.density.acts)
    return list(zip(rates, ceilings.tolist(), strict=True))


def simulated_sizes(model: Model, rates: Sequence[float], ceiling: Any = False) -> Array:
    """Adults needed to stay above the threshold: catastrophe rate × replicate, in rising order.

    `ceiling`, for all rates or for each, holds a model without density dependence to its start.
    """
    threshold = model.parameters.viability.threshold
    if scales_with_size(model):
        sizes = _lowest(model, _cases(model, rates, ceiling), 1.0)  # reused: there may be millions
        np.divide(threshold, sizes.clip(1e-200, out=sizes), out=sizes)
        sizes.sort()
        return sizes
    return searched_sizes(model, rates, ceiling)


critical_sizes = cached(simulated_sizes)


def all_critical_sizes(model: Model, ceiling: bool = False) -> Array:
    """Those at each of the file's catastrophe rates."""
    alone, catastrophes = unmanaged(model), model.parameters.catastrophes
    if ceiling and not alone.density.acts:
        return critical_sizes(alone, catastrophes.rates, True)
    return _shared_run(model)[: len(catastrophes.rates)]


def own_critical_sizes(model: Model, ceiling: bool = False) -> Array:
    """Those at its own rate."""
    catastrophes, sizes = model.parameters.catastrophes, _shared_run(model)
    has_ceiling = ceiling and len(sizes) > len(catastrophes.rates)
    return sizes[-1 if has_ceiling else catastrophes.rates.index(catastrophes.rate)]


def _shared_run(model: Model) -> Array:
    """Each rate and then, without density dependence, the file's own under a ceiling."""
    alone, catastrophes = unmanaged(model), model.parameters.catastrophes
    capped = [] if alone.density.acts else [catastrophes.rate]
    ceilings = [False] * len(catastrophes.rates) + [True] * len(capped)
    return critical_sizes(alone, [*catastrophes.rates, *capped], ceilings)


def viable_size(model: Model, near: float | None = None) -> float:
    """The adults that have the accepted risk, at the file's own rate and under any ceiling.

    Where risk depends on size itself, a first guess that is `near` it saves most of the search.
    """
    from scipy.optimize import brentq

    viability, rate = model.parameters.viability, model.parameters.catastrophes.rate
    if scales_with_size(model) or not near:
        return float(size_for_risk(simulated_sizes(model, [rate], True)[0], viability.risk)[0])

    @cache
    def margin(log_size: float) -> float:
        (lowest,) = _lowest(model, _cases(model, [rate], True), math.exp(log_size))
        deciding = np.sort(lowest)[int(len(lowest) * viability.risk)]
        return math.log(max(deciding / viability.threshold, ALL_BUT_GONE))

    # A margin gains at least as much as ln(size) does, so each step should pass the answer.
    here = there = math.log(near)
    while (margin(here) < 0) == (margin(there) < 0):
        if there > math.log(LARGEST_TARGET):
            return math.inf
        here, there = there, there - margin(there) - math.copysign(NEAR_ENOUGH, margin(there))
    return math.exp(brentq(margin, here, there, xtol=2 * NEAR_ENOUGH))


def require_viable(model: Model, ceiling: bool = False) -> None:
    """Raise if the population is lost at its present rates, whatever its size."""
    require_replicates(model)
    alone = unmanaged(model)
    has_growth = growth_rate_by("matrix", alone.parameters, uncrowded(alone)) >= HOLDS_ITS_OWN
    if not has_growth and (best := real_growth_rate(alone)) < HOLDS_ITS_OWN:
        raise DiesOutError(
            f"There is no minimum viable population: λ is {best:.3f} even at low density, so a "
            "population of any size dies out. Raise survival or fecundity until λ is 1."
        )
    largest = LARGEST_TARGET if ceiling else LARGEST_POPULATION
    least = risk_at(own_critical_sizes(model, ceiling), np.array(largest))
    if least > model.parameters.viability.risk:
        raise DiesOutError(
            f"There is no minimum viable population: even a billion adults run a risk of at least "
            f"{least:.1%}. Accept that risk, or lower the catastrophe rate or the variation."
        )


@cached
def dies_out(model: Model) -> bool:
    """Whether the population is lost at its present rates, whatever its size."""
    try:
        require_viable(model)
    except DiesOutError:
        return True
    return False


def size_for_risk(critical: Array, risk: Any) -> Array:
    """The adults that have this risk, then the limits of their 95% interval of simulation error.

    They are the 1 − p quantile of the critical sizes. The number of critical sizes above the true
    value is binomial, which gives the interval from order statistics.
    """
    count = critical.shape[-1]
    fewest, most = (
        np.ceil(scipy.special.bdtrik(q, count, risk)).astype(int) for q in (0.025, 0.975)
    )
    ranks = np.multiply(count, risk).astype(int) + 1, most + 1, fewest
    return np.array([critical[..., count - rank] for rank in ranks])


def searched_sizes(model: Model, rates: Sequence[float], ceiling: Any = False) -> Array:
    """Critical sizes from runs at several sizes, for a model whose behaviour depends on its size.

    The k-th lowest minimum rises with size. Where it passes the threshold, found by interpolating
    logarithms, is the k-th largest critical size. That is exact if the model does scale.
    """
    return np.array([_search(model, *case) for case in _cases(model, rates, ceiling)])


def _search(model: Model, rate: float, ceiling: bool) -> Array:
    viability, count = model.parameters.viability, model.parameters.simulation.replicates
    risks = np.array(viability.risks)[:, None]
    # Each reported risk, between the ends of its interval.
    extinct = count * risks + 2 * np.sqrt(count * risks) * [1, 0, -1]
    ranks = np.clip(count - 1 - extinct.astype(int), 0, count - 1)
    margins: dict[float, Array] = {}  # ln(lowest count / threshold), by ln(size)

    def run_at(log_size: float) -> Array:
        (lowest,) = _lowest(model, [(rate, ceiling)], np.exp(log_size))
        lowest = np.sort(lowest)[::-1] / viability.threshold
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
