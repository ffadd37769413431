"""Size, fecundity, maturity and mortality at age."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishrpa.parameters.life_history import Fecundity, Growth, Maturity, Mortality, Weight

Array = NDArray[np.float64]


def length_at(age: ArrayLike, growth: Growth) -> Array:
    """Von Bertalanffy length in mm: L = L∞ (1 − exp(−k (age − t0))), with age in years."""
    elapsed = np.asarray(age, dtype=float) - growth.age_at_zero_length
    return -growth.asymptotic_length * np.expm1(-growth.rate * elapsed)


def weight_at(length: Array, weight: Weight) -> Array:
    """Weight in g from length in mm: W = a L^b, with L in the equation's own unit."""
    size = length / 10 if weight.length_unit == "cm" else length
    return weight.coefficient * size**weight.exponent


def fecundity_at(length: Array, weight: Weight, fecundity: Fecundity) -> Array:
    """`fecundity_of` a female whose weight follows from her length."""
    return fecundity_of(length, weight_at(length, weight), fecundity)


def fecundity_of(length: Array, grams: Array, fecundity: Fecundity) -> Array:
    """Eggs per mature female of a length in mm and a weight in g, with intercept a and slope b.

    power: a L^b. log_log: log10 f = a + b log10 L. log_linear: log10 f = a + b L.
    linear_in_weight: a + b W, and never below 0.
    """
    size = length / 10 if fecundity.length_unit == "cm" else length
    intercept, slope = fecundity.intercept, fecundity.slope
    match fecundity.form:
        case "power":
            return intercept * size**slope
        case "log_log":
            return 10 ** (intercept + slope * np.log10(size))
        case "log_linear":
            return 10 ** (intercept + slope * size)
    return np.maximum(intercept + slope * grams, 0)


def maturity_at(age: NDArray[Any], length: Array, maturity: Maturity) -> Array:
    """Share mature: from a list, a knife-edge age, or 1 / (1 + exp(−s (L − L50)))."""
    if maturity.by_age:
        return np.take(np.array(maturity.by_age, dtype=float), age.astype(int) - 1, mode="clip")
    if maturity.length_at_half and maturity.steepness:
        return (1 + np.tanh(maturity.steepness * (length - maturity.length_at_half) / 2)) / 2
    return (age >= (maturity.age or 1)).astype(float)


def maturity_index(mature: Array) -> int:
    """Index of the age at maturity: the first to reach half of the highest share mature."""
    return int(np.argmax(mature >= mature.max() / 2))


def share_from_age(age: float, first_age: Array, duration: Array) -> Array:
    """The part of each row's years that lies at `age` or above."""
    return np.clip((first_age + duration - age) / duration, 0, 1)


def advance_for(survival: Array, years: Array) -> Array:
    """The share of survivors that leaves a stage of d years: (s^d − s^(d−1)) / (s^d − 1).

    It is the part of a stationary population's stage that is in its last year (Caswell 2001), and
    1 / d where none die.
    """
    survival = np.minimum(survival, 1 - 1e-9)
    return survival ** (years - 1) * (1 - survival) / (1 - survival**years)


def mortality_from_longevity(longevity: float) -> float:
    """Adult mortality per year: M = 4.31 t_max^−1.01 (Hoenig 1983, Kenchington 2014)."""
    return 4.31 * longevity**-1.01


def mortality_from_length(age: ArrayLike, growth: Growth, at_unit_length: float) -> Array:
    """Mortality over the year from `age`, when the rate at length L is m0 / L (Lorenzen 2000).

    Integrated along the growth curve, M = m0 / (k L∞) × (k + ln(L(age + 1) / L(age)))
    (van der Lee and Koops 2016). m0 is in mm per year.
    """
    gain = np.log(length_at(np.add(age, 1), growth) / length_at(age, growth))
    return at_unit_length * (growth.rate + gain) / (growth.rate * growth.asymptotic_length)


def mortality_from_adult_rate(
    age: Array,
    growth: Growth | None,
    mortality: Mortality,
    age_at_maturity: float,
    oldest: float | None = None,
) -> Array:
    """The adult rate M from a given age; before it, size-dependent with m0 = M × L_reference."""
    adult = (
        mortality_from_longevity(oldest or age[-1]) if mortality.adult is None else mortality.adult
    )
    if growth is None:  # only where the rate is constant from age 1
        return np.full(len(age), adult)
    constant_from = mortality.constant_from_age or age_at_maturity
    reference_age = np.inf if mortality.reference == "asymptotic_length" else constant_from
    young = mortality_from_length(age, growth, adult * float(length_at(reference_age, growth)))
    return np.where(age < constant_from, young, adult)


def mortality_from_weight(weight: Array, mortality: Mortality) -> Array:
    """Mortality per year from weight in g: M = 3 W^−0.288 by default (Lorenzen 1996)."""
    return mortality.weight_coefficient * weight**mortality.weight_exponent


def maximum_growth_rate_from_weight(weight_at_maturity: float) -> float:
    """λ_max = exp(2.64 W^−0.35) per year, with W in g (Randall and Minns 2000)."""
    return float(np.exp(2.64 * weight_at_maturity**-0.35))
