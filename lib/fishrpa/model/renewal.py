"""The Euler–Lotka equation, solved for many sets of rates at once.

Every path through the life cycle passes through recruitment, so λ is the root of
1 = s0 Σ l(c) m(c) λ^−c Π 1 / (1 − p(k) / λ) over classes c, where s0 is egg survival, l the chance
of moving straight through to c, and m eggs per fish. The product is over the classes k up to c,
each of which keeps the share p of its fish. The terms give the elasticities too (Caswell 2001),
with no eigenvectors.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishrpa.errors import UnattainableError
from fishrpa.model.life_cycle import LifeCycle, Rates, by_class
from fishrpa.model.life_history import Array


class Elasticities(NamedTuple):
    """Proportional change in λ per proportional change in each class's rate, at a fixed advance."""

    fertility: Array  # sums to the elasticity of first-year survival, 1 / generation time
    survival: Array


def survivorship(cycle: LifeCycle, rates: Rates) -> Array:
    """The share of recruits that reaches each class without staying in any."""
    moving = rates.survival * by_class(rates.advance, rates.survival)
    reaching = np.empty_like(moving)
    for lineage, span in zip(cycle.lineages, cycle.spans, strict=True):
        reaching[span.start] = lineage.share
        for index in range(span.start + 1, span.stop):
            reaching[index] = reaching[index - 1] * moving[index - 1]
    return reaching


def eggs_laid(cycle: LifeCycle, rates: Rates) -> Array:
    """Eggs per fish counted at the census."""
    return rates.eggs * rates.survival if cycle.parent_must_survive else rates.eggs


def _staying(rates: Rates) -> Array:
    return rates.survival * (1 - by_class(rates.advance, rates.survival))


def _pile_up(cycle: LifeCycle, staying: Array, growth_rate: ArrayLike) -> Array:
    """Fish that have stayed in a class for each that arrives: p / (λ − p)."""
    piled = np.zeros_like(staying)
    for index in cycle.lingering:
        piled[index] = staying[index] / np.maximum(growth_rate - staying[index], 1e-150)
    return piled


def _delays(cycle: LifeCycle, piled: Array) -> tuple[Array, Array]:
    """What staying, there and on the way, does to each class: a factor on numbers, and years."""
    factor, years = np.ones_like(piled), np.zeros_like(piled)
    for span in cycle.spans:
        for index in [each for each in cycle.lingering if span.start <= each < span.stop]:
            factor[index : span.stop] *= 1 + piled[index]
            years[index : span.stop] += piled[index]
    return factor, years


def stable_numbers(cycle: LifeCycle, survival: Array, growth_rate: ArrayLike) -> Array:
    """Fish in each class per recruit, at a lasting survival, where numbers change by λ a year."""
    rates = cycle.rates._replace(survival=survival, advance=cycle.advance_at(survival))
    return _stable_numbers(cycle, rates, growth_rate)


def _stable_numbers(cycle: LifeCycle, rates: Rates, growth_rate: ArrayLike) -> Array:
    discount = np.power(growth_rate, 1.0 - by_class(cycle.age, rates.survival))
    factor, _ = _delays(cycle, _pile_up(cycle, _staying(rates), growth_rate))
    return survivorship(cycle, rates) * discount * factor


def egg_survival_for(cycle: LifeCycle, rates: Rates, growth_rate: float) -> float:
    """The egg survival that gives λ: s0 = λ / Σ n(c) m(c), with n the stable numbers."""
    least = float(_staying(rates).max())
    if growth_rate <= least:
        keeper = "one stage" if cycle.stages else "the plus group"
        raise UnattainableError(
            f"λ = {growth_rate:.4g} is out of reach: {keeper} alone keeps λ above "
            f"{least:.4g}. Raise its mortality, or ask for a higher λ."
        )
    eggs = float(_stable_numbers(cycle, rates, growth_rate) @ eggs_laid(cycle, rates))
    if eggs <= 0:
        raise UnattainableError("Nobody breeds: no fish lives to a breeding age. Check mortality.")
    return growth_rate / eggs


def growth_rate(cycle: LifeCycle, rates: Rates) -> Array:
    """λ per year, by Newton's method on the logarithm of the equation, which is convex in ln λ."""
    age, staying = by_class(cycle.age, rates.survival), _staying(rates)
    offspring = rates.egg_survival * survivorship(cycle, rates) * eggs_laid(cycle, rates)
    breeds = offspring.any(axis=0)
    offspring = np.where(breeds, offspring, 1.0)
    least = staying.max(axis=0)  # a class that keeps its fish dwindles no faster than this
    rate = np.maximum(1.1 * least, offspring.sum(axis=0) ** (1 / _mean(age, offspring)))
    for _ in range(100):
        terms, ages = offspring * np.exp(-age * np.log(rate)), age
        if cycle.lingering:
            factor, years = _delays(cycle, _pile_up(cycle, staying, rate))
            terms, ages = terms * factor, age + years
        step = np.exp(np.log(terms.sum(axis=0)) / _mean(ages, terms))
        # A step may overshoot the pole at `least`, so it goes at most half way there.
        previous, rate = rate, np.maximum(rate * step, (rate + least * (1 + 1e-12)) / 2)
        if np.abs(rate / previous - 1).max() < 1e-10:
            break
    return np.where(breeds, rate, least)


def _mean(values: Array, weights: Array) -> Array:
    return (values * weights).sum(axis=0) / weights.sum(axis=0)


def elasticities(cycle: LifeCycle, rates: Rates) -> Elasticities:
    """Each term of the equation over the generation time; a survival gathers all terms after it."""
    rate = growth_rate(cycle, rates)
    piled = _pile_up(cycle, _staying(rates), rate)
    terms = _stable_numbers(cycle, rates, rate) * eggs_laid(cycle, rates)
    fertility = terms / (terms * (by_class(cycle.age, terms) + _delays(cycle, piled)[1])).sum(
        axis=0
    )
    later = np.zeros_like(fertility)
    for span in cycle.spans:
        later[span][:-1] = np.cumsum(fertility[span][:0:-1], axis=0)[::-1]
    survival = fertility * (piled + cycle.parent_must_survive) + later * (1 + piled)
    return Elasticities(fertility, survival)
