"""What a column could be, judged by its numbers alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

_LARGEST_CODE = 100  # of those that need not repeat


@dataclass(frozen=True)
class Values:
    """What a column's numbers could be. `every` has a number or NaN for each row of the table."""

    every: pd.Series
    wanted: np.ndarray

    @cached_property
    def known(self) -> pd.Series:
        return self.every[self.wanted].dropna()

    @property
    def are_whole(self) -> bool:
        return bool(len(self.known)) and not (self.known % 1).any()

    @property
    def are_constant(self) -> bool:
        return len(self.known) > 2 and self.known.nunique() == 1

    @property
    def are_a_flag(self) -> bool:
        return len(self.known) > 2 and set(self.known.unique()) == {0, 1}

    @property
    def are_mostly_one(self) -> bool:
        """As where each row is a fish, and a few that were alike share a row."""
        return bool(self.known.min() > 0 and (self.known == 1).mean() >= 0.75)

    @property
    def number_the_rows(self) -> bool:
        """They count up by one, or did before the rows were sorted."""
        for numbers in (self.every.dropna(), self.known):
            if len(numbers) > 3 and np.mean(np.diff(numbers) == 1) >= 0.8:
                return True
            is_a_run = numbers.is_unique and numbers.max() - numbers.min() == len(numbers) - 1
            if len(numbers) > 7 and is_a_run and self.are_whole:
                return True
        return False

    @property
    def are_few(self) -> bool:
        """Whole numbers that mostly repeat, or that leave few gaps between them."""
        known = self.known
        are_close = known.max() - known.min() < 2 * len(known)
        return self.are_whole and bool(known.nunique() <= len(known) / 2 or are_close)

    @property
    def could_be_codes(self) -> bool:
        return self.are_few or (self.are_whole and bool(self.known.max() <= _LARGEST_CODE))

    def correlation(self, other: "Values") -> float:
        """Spearman's, over the rows that both have; NaN if those are too few."""
        return _rank_correlation(self.known, other.known)

    def exceed(self, other: "Values") -> bool:
        return bool(self.known.median() > other.known.median())

    def are_in_proportion(self, other: "Values") -> bool:
        """As a count and its share of the total are."""
        ours, theirs = self.known, other.known
        if not (ours.sum() and theirs.sum()):
            return False
        return bool((ours / ours.sum()).sub(theirs / theirs.sum(), fill_value=0).abs().sum() < 0.02)

    def fall_with(self, ages: "Values") -> bool:
        """As a catch does, from the age of its peak on."""
        by_age = self.known.groupby(ages.known).mean()
        older = by_age.loc[by_age.idxmax() :] if len(by_age) else by_age
        is_steady = _rank_correlation(older, older.index.to_series()) < -0.8
        return bool(is_steady and older.iloc[-1] < older.iloc[0] / 2)


def _rank_correlation(first: pd.Series, second: pd.Series) -> float:
    both = pd.concat([first, second], axis=1).dropna()
    return float(both.rank().corr().iloc[0, 1]) if len(both) > 3 else np.nan
