"""A screen of measured abundance and trend against the thresholds of COSEWIC and the IUCN."""

from dataclasses import replace

import numpy as np
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known, evidence, spread
from fishrpa.analysis.life_history.stable_structure import watched
from fishrpa.analysis.outlook.status_quo import course, current_adults
from fishrpa.analysis.results import cached, grid_replicates, result, variable
from fishrpa.analysis.target.critical_sizes import ALL_BUT_GONE, lowest_adults
from fishrpa.analysis.uncertainty.probabilities import likelihood
from fishrpa.fitting.result import Estimate
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array

CRITERIA, CATEGORIES = ["A2", "C1", "D1", "E"], ["endangered", "threatened"]
NONE = [np.nan, np.nan]
# Criterion × category, from COSEWIC's quantitative criteria (2021, Table 2).
FEWER_THAN = np.array([NONE, [2500, 10_000], [250, 1000], NONE])
DECLINE = np.array([[0.5, 0.3], [0.2, 0.1], NONE, NONE])
RISK = np.array([NONE, NONE, NONE, [0.2, 0.1]])
YEARS = np.array([[10, 10], [5, 10], NONE, [20, 100]])
GENERATIONS = np.array([[3, 3], [2, 3], NONE, [5, 0]])
LONGEST = np.array([[np.inf], [100], [np.nan], [100]])  # only a future period is capped
DRAWS = 10_000
NODES = (0, 0.025, 0.16, 0.5, 0.84, 0.975, 1)  # quantiles at which the risk is simulated


@result
def status_screen(model: Model) -> xr.Dataset:
    """The `probability` that each `criterion` is met at each `category`; NaN if it is not judged.

    It is over the intervals of abundance and trend, and `is_quantified` is false where a value that
    it needs has none. An assumed value screens nothing, and an old count is carried through any
    decline surveyed since. `decline` is over the criterion's `years`,
    at the best estimate, and `risk` is of quasi-extinction within them. This is not a listing.
    """
    known = evidence(model)
    known = replace(known, mature_fish=known.latest)
    years = np.minimum(np.maximum(YEARS, GENERATIONS * model.generation_time), LONGEST)
    years[-1] = years[-1].round()
    mature, rates = (
        _draws(model, "abundance", known.mature_fish),
        _draws(model, "trend", known.trend),
    )
    is_few = mature[:, None, None] < FEWER_THAN
    has_declined = 1 - rates[:, None, None] ** years >= DECLINE - 1e-12
    probability = ((is_few | np.isnan(FEWER_THAN)) & (has_declined | np.isnan(DECLINE))).mean(
        axis=0
    )
    risk = np.full(RISK.shape, np.nan)
    probability[-1] = np.nan
    if known.mature_fish and known.trend and not model.parameters.stocking:
        risk[-1], probability[-1] = _risks(as_known(model), years[-1].astype(int).tolist())

    def for_criteria(of_abundance: bool, of_trend: bool) -> np.ndarray:
        both = of_abundance and of_trend
        return np.repeat([[of_trend], [both], [of_abundance], [both]], len(CATEGORIES), axis=1)

    probability[~for_criteria(bool(known.mature_fish), bool(known.trend))] = np.nan
    decline = 1 - (known.trend.value if known.trend else np.nan) ** years
    has_intervals = (np.ptp([mature, rates], axis=1) > 0).tolist()
    dims = "criterion category"
    return xr.Dataset(
        {
            "probability": variable(dims, probability),
            "verdict": (dims.split(), np.vectorize(likelihood, otypes=[str])(probability)),
            "is_quantified": (dims.split(), for_criteria(*has_intervals)),
            "years": variable(dims, years, "years"),
            "mature_fish": known.mature_fish.value if known.mature_fish else np.nan,
            "decline": variable(dims, np.where(np.isnan(DECLINE), np.nan, decline)),
            "risk": variable(dims, risk),
            "mature_fish_threshold": variable(dims, FEWER_THAN),
            "decline_threshold": variable(dims, DECLINE),
            "risk_threshold": variable(dims, RISK),
        },
        {"criterion": CRITERIA, "category": CATEGORIES},
    )


def _draws(model: Model, name: str, estimate: Estimate | None) -> Array:
    if estimate is None:
        return np.full(DRAWS, np.nan)
    return spread(model, name, estimate.value, (estimate.lower, estimate.upper), DRAWS)


@cached
def _risks(model: Model, horizons: list[int]) -> tuple[Array, Array]:
    """The risk within each horizon, and the probability that it is as high as the criterion's.

    A risk of p is reached where the p quantile of the runs' lowest counts is under the threshold.
    That quantile is simulated on a grid of abundance and trend, and interpolated in logarithms.
    """
    from scipy.interpolate import interpn

    now, parameters = course(model), model.parameters

    def lowest(treatments: list[Treatment], replicates: int) -> Array:
        """As a share of the threshold: treatment × horizon × replicate."""

        def by_horizon(totals: Array) -> Array:
            counts = totals.sum(axis=(2, 3, 4))
            return np.stack([lowest_adults(counts[: years + 1]) for years in horizons], axis=1)

        weights, run = watched(now.model)[-1:], range(max(horizons) + 1)
        counts = now.model.engine.track(treatments, weights, by_horizon, replicates, run)
        return counts / parameters.viability.threshold

    count = parameters.simulation.replicates
    adults = np.asarray(current_adults(model, count))
    risk = (lowest([Treatment(**now.setting(adults, count))], count)[0] < 1).mean(axis=1)
    logs = np.log([adults, spread(model, "trend", now.imposed, now.interval, count)])
    if not np.ptp(logs, axis=1).any():
        return risk, (risk >= RISK[-1]) * 1.0
    sizes, rates = (np.unique([*np.quantile(each, NODES), each.max() + 1e-6]) for each in logs)
    few = grid_replicates(model)
    treatments = [
        Treatment(**replace(now, imposed=rate, interval=None).setting(size, few))
        for size in np.exp(sizes)
        for rate in np.exp(rates)
    ]
    counts = lowest(treatments, few).reshape(len(sizes), len(rates), len(horizons), few)
    margins = [np.quantile(counts[:, :, n], level, axis=-1) for n, level in enumerate(RISK[-1])]
    floor = ALL_BUT_GONE if parameters.small_population.demographic_noise else 1e-200
    at_draws = interpn((sizes, rates), np.log(np.maximum(np.stack(margins, -1), floor)), logs.T)
    return risk, (at_draws < 0).mean(axis=0)
