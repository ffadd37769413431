"""The Euler–Lotka equation, solved for many sets of rates at once.

Every path through the life cycle passes through age 1, so λ is the root of
1 = Σ s0 l(c) m(c) λ^−age(c) over classes c, where s0 is egg survival, l survivorship from age 1
and m eggs per fish. Its terms give the elasticities too (Caswell 2001), with no eigenvectors.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishrpa.errors import UnattainableError
from fishrpa.model.life_cycle import LifeCycle, Rates
from fishrpa.model.life_history import Array


class Elasticities(NamedTuple):
    """Proportional change in λ per proportional change in each class's rate."""

    fertility: Array  # sums to the elasticity of first-year survival, 1 / generation time
    survival: Array


def survivorship(cycle: LifeCycle, survival: Array) -> Array:
    """The share of recruits that reaches each class."""
    reaching = np.empty_like(survival)
    for lineage, span in zip(cycle.lineages, cycle.spans, strict=True):
        reaching[span.start] = lineage.share
        for index in range(span.start + 1, span.stop):
            reaching[index] = reaching[index - 1] * survival[index - 1]
    return reaching


def eggs_laid(cycle: LifeCycle, rates: Rates) -> Array:
    """Eggs per fish counted at the census."""
    return rates.eggs * rates.survival if cycle.parent_must_survive else rates.eggs


def _pile_up(cycle: LifeCycle, survival: Array, growth_rate: ArrayLike) -> Array:
    """Fish that stay in a class for each that arrives: q / (1 − q) in a plus group, q = s / λ."""
    staying = np.zeros_like(survival)
    for last in [span.stop - 1 for span in cycle.spans if cycle.plus_group]:
        staying[last] = survival[last] / (growth_rate - survival[last])
    return staying


def _by_class(values: ArrayLike, like: Array) -> Array:
    return np.reshape(values, (-1,) + (1,) * (like.ndim - 1))


def _oldest_survival(cycle: LifeCycle, survival: Array) -> Array:
    """The rate at which a plus group dwindles, and so the least that λ can be."""
    return survival[[span.stop - 1 for span in cycle.spans]].max(axis=0) * cycle.plus_group


def stable_numbers(cycle: LifeCycle, survival: Array, growth_rate: ArrayLike) -> Array:
    """Fish in each class per recruit, in a population that changes by λ a year."""
    discount = np.power(growth_rate, 1.0 - _by_class(cycle.age, survival))
    return survivorship(cycle, survival) * discount * (1 + _pile_up(cycle, survival, growth_rate))


def egg_survival_for(cycle: LifeCycle, rates: Rates, growth_rate: float) -> float:
    """The egg survival that gives λ: s0 = λ / Σ n(c) m(c), with n the stable numbers."""
    least = float(_oldest_survival(cycle, rates.survival))
    if growth_rate <= least:
        raise UnattainableError(
            f"λ = {growth_rate:.4g} is out of reach: the plus group alone keeps λ above "
            f"{least:.4g}. Raise its mortality, or ask for a higher λ."
        )
    eggs = float(stable_numbers(cycle, rates.survival, growth_rate) @ eggs_laid(cycle, rates))
    if eggs <= 0:
        raise UnattainableError("Nobody breeds: no fish lives to a breeding age. Check mortality.")
    return growth_rate / eggs


def growth_rate(cycle: LifeCycle, rates: Rates) -> Array:
    """λ per year, by Newton's method on the logarithm of the equation, which is convex in ln λ."""
    survival, age = rates.survival, _by_class(cycle.age, rates.survival)
    offspring = rates.egg_survival * survivorship(cycle, survival) * eggs_laid(cycle, rates)
    breeds = offspring.any(axis=0)
    offspring = np.where(breeds, offspring, 1.0)
    least = _oldest_survival(cycle, survival)
    rate = np.maximum(1.1 * least, offspring.sum(axis=0) ** (1 / _mean(age, offspring)))
    for _ in range(100):
        terms, ages = offspring * np.exp(-age * np.log(rate)), age
        if cycle.plus_group:
            staying = _pile_up(cycle, survival, rate)
            terms, ages = terms * (1 + staying), age + staying
        step = np.exp(np.log(terms.sum(axis=0)) / _mean(ages, terms))
        # A step may overshoot the plus group's pole, so it goes at most half way there.
        previous, rate = rate, np.maximum(rate * step, (rate + least) / 2)
        if np.abs(rate / previous - 1).max() < 1e-10:
            break
    return np.where(breeds, rate, least)


def _mean(values: Array, weights: Array) -> Array:
    return (values * weights).sum(axis=0) / weights.sum(axis=0)


def elasticities(cycle: LifeCycle, rates: Rates) -> Elasticities:
    """Each term of the equation over the generation time; a survival gathers all terms after it."""
    rate = growth_rate(cycle, rates)
    staying = _pile_up(cycle, rates.survival, rate)
    terms = stable_numbers(cycle, rates.survival, rate) * eggs_laid(cycle, rates)
    fertility = terms / (terms * (_by_class(cycle.age, terms) + staying)).sum(axis=0)
    survival = fertility * (staying + cycle.parent_must_survive)
    for span in cycle.spans:
        survival[span][:-1] += np.cumsum(fertility[span][:0:-1], axis=0)[::-1]
    return Elasticities(fertility, survival)
