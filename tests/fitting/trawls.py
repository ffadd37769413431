"""Simulated series and trawl surveys, with their truth."""

import numpy as np
import pandas as pd
from scipy.special import expit

CELL_KM = 2


def series(seed, years, process_sd, observation_sd, log_trend=-0.04):
    random = np.random.default_rng(seed)
    state = 7 + np.cumsum(random.normal(log_trend, process_sd, years))
    counts = np.exp(random.normal(state, observation_sd))
    return pd.DataFrame({"year": 2000 + np.arange(years), "index": counts})


def wavy(random, places, reach):
    """A Gaussian field of variance 1 from random cosines, which is not the fitted Matérn."""
    waves = random.normal(0, 1 / reach, (2, 200))
    return np.cos(places @ waves + random.uniform(0, 2 * np.pi, 200)).sum(axis=1) / 10


def trawl(seed=0, tows=300, years=3, side=(20, 15), lognormal=False, shifting=0.0):
    """Tows, a grid, and the true kg of each year. `shifting` is the SD of a new field each year."""
    random = np.random.default_rng(seed)
    places = CELL_KM * np.indices(side).reshape(2, -1).T.astype(float)
    reach = CELL_KM * max(side) / 8
    depth = 80 * np.exp(0.4 * wavy(random, places, 2 * reach))
    suits = -3 * np.log(depth / 90) ** 2
    presence = expit(0.5 + suits + wavy(random, places, reach) + random.normal(0, 0.3, (years, 1)))
    logs = suits + 0.7 * wavy(random, places, reach) + random.normal(0, 0.3, (years, 1))
    means = np.exp(logs + shifting * np.array([wavy(random, places, reach) for _ in range(years)]))
    year, cell = np.arange(tows) % years, random.integers(len(places), size=tows)
    noise = random.lognormal(-0.5, 1, tows) if lognormal else random.gamma(0.8, 1 / 0.8, tows)
    grid = pd.DataFrame({"x_km": places[:, 0], "y_km": places[:, 1], "depth_m": depth})
    caught = random.binomial(1, presence[year, cell]) * means[year, cell] * noise
    survey = grid.iloc[cell].assign(year=2015 + year, density_kg_ha=caught).reset_index(drop=True)
    return survey, grid, 100 * CELL_KM**2 * (presence * means).sum(axis=1)


def yearly(fit):
    return fit.table[fit.table["parameter"].str.startswith("biomass_")]


def covers(table, truth):
    return ((table["lower"] <= truth) & (truth <= table["upper"])).to_numpy()
