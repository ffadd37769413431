"""A projection matrix and what follows from it (Caswell 2001)."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fishrpa.errors import InputError, UnattainableError
from fishrpa.model.life_history import Array


class Matrix:
    """A = survival + fertility. Entry (i, j) is what one fish of stage j leaves in stage i."""

    def __init__(self, survival: ArrayLike, fertility: ArrayLike) -> None:
        try:
            self.survival, self.fertility = (
                np.array(part, float, ndmin=2) for part in (survival, fertility)
            )
        except (TypeError, ValueError):
            raise InputError("Give survival and fertility as equal rows of numbers.") from None
        size = len(self.survival)
        if not self.survival.shape == self.fertility.shape == (size, size):
            raise InputError("survival and fertility must be square, and of the same size.")
        self.projection = self.survival + self.fertility
        for part in (self.survival, self.fertility, self.projection):
            if not (np.isfinite(part) & (part >= 0)).all():
                raise InputError("Every survival and fertility must be a number, 0 or more.")
            part.flags.writeable = False
        self._check_survival()
        if np.abs(np.linalg.eigvals(self.survival)).max() >= 1 - 1e-12:
            raise UnattainableError(
                "Some fish never die: the plus group's survival is 1. Give it a mortality above 0."
            )

    def _check_survival(self) -> None:
        totals = self.survival.sum(axis=0)
        only_recruits = self.survival[0, 1:].any() and not self.survival[1:].any()
        if only_recruits and self.fertility[1:].any():
            raise InputError(
                "survival fills only the first row, as fertility does. Swap the arguments: "
                "survival comes first."
            )
        if totals.max() > 1 + 1e-9:
            raise InputError(
                f"survival sums to {totals.max():.4g} in column {totals.argmax() + 1}, so a fish "
                "would become more than one. Give proportions, not percentages, with survival "
                "as the first argument and each column for the stage that fish leave."
            )

    def __repr__(self) -> str:
        return f"Matrix({len(self.projection)} stages, λ = {self.growth_rate:.4f})"

    @cached_property
    def growth_rate(self) -> float:
        """λ per year: the real, positive root, even where complex ones are as large."""
        return float(np.linalg.eigvals(self.projection).real.max())

    @cached_property
    def net_reproductive_rate(self) -> float:
        """R0, offspring in a lifetime: the dominant eigenvalue of F (I − S)⁻¹."""
        years_lived = np.linalg.inv(np.eye(len(self.survival)) - self.survival)
        return float(np.linalg.eigvals(self.fertility @ years_lived).real.max())

    @cached_property
    def stable_structure(self) -> Array:
        """w, with A w = λ w, summing to 1."""
        vector = self._dominant_vector(self.projection)
        return vector / vector.sum()

    @cached_property
    def reproductive_value(self) -> Array:
        """v, with v A = λ v, relative to the first stage."""
        vector = self._dominant_vector(self.projection.T)
        return vector / vector[0]

    @cached_property
    def elasticity(self) -> Array:
        """e(i, j) = a(i, j) v(i) w(j) / (λ v·w). The entries sum to 1."""
        return self._elasticity_of(self.projection)

    @cached_property
    def generation_time(self) -> float:
        """Mean age of mothers in the stable population, in years: 1 / Σ elasticity of fertility."""
        return float(1 / self._elasticity_of(self.fertility).sum())

    def _elasticity_of(self, part: Array) -> Array:
        value, structure = self.reproductive_value, self.stable_structure
        return part * np.outer(value, structure) / (self.growth_rate * value @ structure)

    def _dominant_vector(self, matrix: Array) -> Array:
        if self.net_reproductive_rate <= 0:
            raise UnattainableError(
                "Nobody breeds: fertility is 0, or no fish reaches a breeding age, so there is no "
                "stable structure or generation time. Check fertility and survival."
            )
        values, vectors = np.linalg.eig(matrix)
        return np.abs(vectors[:, values.real.argmax()])
