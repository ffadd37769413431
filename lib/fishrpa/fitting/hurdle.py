"""Biomass over a grid, from a hurdle model of tows."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from fishrpa.fitting import spatial
from fishrpa.surveys.tows import places

DRAWS = 1000
_AT_ONCE = 500_000  # cell × draw, so that memory is flat in the size of the grid
_INTERCEPT_SD, _YEAR_SD, _DEPTH_SD = 5.0, 3.0, 5.0


@dataclass(frozen=True)
class Part:
    """One half of the model. In a cell, its year's effect is added to what `at_cells` gives."""

    fit: spatial.SpatialFit
    at_cells: np.ndarray  # cell × coefficient, with no year
    at_tows: np.ndarray
    draws: np.ndarray  # coefficient × draw, starting with the years


class Hurdle:
    """Density = P(present) × the mean density where present, in kg or fish per ha.

    logit P and ln(mean) each have an effect of year, a quadratic in ln(depth) and a spatial field
    that all years share. Positive densities are gamma. Beyond the depths of a part's tows, its
    effect of depth stays at the last one seen. After DFO Research Document 2020/074.
    """

    def __init__(self, tows: pd.DataFrame, cells: pd.DataFrame, seed: int) -> None:
        self.years = np.unique(tows["year"])
        self._tows, self._cells = tows, cells
        self._random, self._knots = np.random.default_rng(seed), spatial.knots_among(places(tows))
        found = (tows["density"] > 0).to_numpy()
        self._scale = float(tows["density"][found].mean())  # so that the priors suit any unit
        self.presence = self._part(spatial.bernoulli, found * 1.0, np.full(len(tows), True))
        self.positive = self._part(spatial.gamma, tows["density"].to_numpy() / self._scale, found)

    def _part(self, family: spatial.Family, y: np.ndarray, used: np.ndarray) -> Part:
        tows, cells = self._tows, self._cells
        of_year = tows["year"].to_numpy()[:, None] == self.years
        at_tows = np.column_stack([of_year, _level_and_depth(tows, tows[used])])
        at_cells = _level_and_depth(cells, tows[used])
        sds = [_YEAR_SD] * len(self.years) + [_INTERCEPT_SD] + [_DEPTH_SD] * (at_cells.shape[1] - 1)
        fit = spatial.fit_spatial(
            family, y[used], at_tows[used], np.array(sds), places(tows)[used], self._knots
        )
        return Part(
            fit,
            fit.design(at_cells, places(cells)),
            fit.design(at_tows, places(tows)),
            fit.draws(DRAWS, self._random),
        )

    def batches(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """A few draws at a time: yearly totals, and the last year's presence and density."""
        count, areas = len(self.years), self._cells["area"].to_numpy()
        for batch in np.array_split(
            np.arange(DRAWS), min(len(areas) * DRAWS // _AT_ONCE + 1, DRAWS)
        ):
            logits, logs = (part.draws[:, batch] for part in (self.presence, self.positive))
            odds_against = np.exp(-np.clip(self.presence.at_cells @ logits[count:], -50, 50))
            where_present = self._scale * np.exp(self.positive.at_cells @ logs[count:])
            totals = np.empty((count, len(batch)))
            for year in range(count):
                presence = 1 / (1 + odds_against * np.exp(-logits[year]))
                density = presence * where_present * np.exp(logs[year])
                totals[year] = areas @ density
            yield totals, presence, density

    def fitted(self) -> np.ndarray:
        """The expected density of each tow."""
        logit, log = (part.at_tows @ part.fit.mode for part in (self.presence, self.positive))
        return self._scale * expit(logit) * np.exp(log)


def _level_and_depth(rows: pd.DataFrame, sampled: pd.DataFrame) -> np.ndarray:
    if "depth" not in rows or sampled["depth"].nunique() < 3:
        return np.ones((len(rows), 1))
    seen = np.log(sampled["depth"])
    depth = (np.log(rows["depth"]).clip(seen.min(), seen.max()) - seen.mean()) / seen.std()
    return np.vander(depth, 3, increasing=True)
