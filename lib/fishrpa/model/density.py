"""Density dependence: in first-year survival when fish are many, and in breeding when few."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import scipy  # its parts load on first use


def allee_factor(adults: Any, half: float, exponent: float) -> Any:
    """The share of breeding that succeeds among N adults: N^k / (N^k + h^k)."""
    if exponent == 1:
        return adults / (adults + half)
    return scipy.special.expit(exponent * np.log(np.maximum(adults, 1e-300) / half))


@dataclass(frozen=True)
class DensityDependence:
    """A factor d(x) on egg survival, where x is eggs over their carrying capacity.

    Beverton–Holt: d = c / (1 + β x). Ricker: d = c exp(−β x). (van der Lee and Koops 2021)
    """

    form: str = "none"
    strength: float = 0.0  # β
    ceiling: float = 1.0  # c, the factor in an empty lake

    @classmethod
    def of_strength(cls, form: str, strength: float) -> Self:
        """With d(1) = 1."""
        return cls(form, strength, np.exp(strength) if form == "ricker" else 1 + strength)

    @classmethod
    def of_ceiling(cls, form: str, ceiling: float) -> Self:
        """With d(1) = 1."""
        return cls(form, np.log(ceiling) if form == "ricker" else ceiling - 1, ceiling)

    @property
    def acts(self) -> bool:
        return self.strength > 0

    def factor(self, crowding: Any) -> Any:
        if self.form == "ricker":
            return self.ceiling * np.exp(-self.strength * crowding)
        return self.ceiling / (1 + self.strength * crowding)

    def elasticity(self, crowding: float) -> float:
        """d ln d / d ln x, which is also the elasticity to β."""
        pressure = self.strength * crowding
        return -pressure if self.form == "ricker" else -pressure / (1 + pressure)

    def equilibrium(self, net_reproductive_rate: float) -> float:
        """The x at which R0 d(x) = 1, or 0 where the population cannot replace itself."""
        surplus = max(self.ceiling * net_reproductive_rate, 1.0)
        return float(np.log(surplus) if self.form == "ricker" else surplus - 1) / self.strength
