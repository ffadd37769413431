"""A regression with a spatial random field, by Laplace approximation."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import linalg, optimize, special
from scipy.cluster.vq import kmeans2
from scipy.spatial.distance import cdist

KNOTS = 100
MOST_NEWTON_STEPS = 60
MOST_TRIALS = 600  # of the field's range and SD

# From the linear predictor and a shape: the log likelihood, its slope and its curvature by tow.
Family = Callable[[np.ndarray, np.ndarray, float], tuple[float, np.ndarray, np.ndarray]]


class NotConvergedError(Exception):
    """The search for the likelihood's peak failed."""


def bernoulli(
    y: np.ndarray, eta: np.ndarray, steepness: float | np.ndarray
) -> tuple[float, np.ndarray, np.ndarray]:
    """Presence, with a logit link."""
    chance = special.expit(steepness * eta)
    height = y @ eta - np.sum(np.logaddexp(0, steepness * eta) / steepness)
    return float(height), y - chance, steepness * chance * (1 - chance)


def gamma(y: np.ndarray, eta: np.ndarray, shape: float) -> tuple[float, np.ndarray, np.ndarray]:
    """A positive density, with a log link."""
    ratio = y * np.exp(-np.clip(eta, -50, 50))
    constant = len(y) * (shape * np.log(shape) - special.gammaln(shape))
    return (
        float(constant + shape * np.sum(np.log(ratio) - ratio)),
        shape * (ratio - 1),
        shape * ratio,
    )


@dataclass(frozen=True)
class Field:
    """A Matérn field of smoothness 3/2, carried by its values at the knots.

    Its correlation at distance d is (1 + u) exp(−u), with u = √12 d / range, which is 0.14 at the
    `range`. Between the knots it takes its expected value, given theirs.
    """

    knots: np.ndarray
    range: float
    sd: float

    def basis(self, distances: np.ndarray) -> np.ndarray:
        """Place × knot, such that standard normal coefficients give the field."""
        among = self._correlation(cdist(self.knots, self.knots)) + 1e-6 * np.eye(len(self.knots))
        root = linalg.cholesky(among, lower=True)
        return self.sd * linalg.solve_triangular(root, self._correlation(distances).T, lower=True).T

    def _correlation(self, distances: np.ndarray) -> np.ndarray:
        scaled = np.sqrt(12) / self.range * distances
        return (1 + scaled) * np.exp(-scaled)


@dataclass(frozen=True)
class SpatialFit:
    """Normal coefficients: those of the covariates, then those of the field's basis."""

    field: Field
    mode: np.ndarray
    precision: np.ndarray

    def draws(self, count: int, random: np.random.Generator) -> np.ndarray:
        """Coefficient × draw, in mirrored pairs so that they centre on the mode."""
        deviates = random.standard_normal((len(self.mode), count // 2))
        offsets = linalg.solve_triangular(linalg.cholesky(self.precision), deviates)
        return self.mode[:, None] + np.stack([offsets, -offsets], axis=2).reshape(-1, count)

    def design(self, covariates: np.ndarray, places: np.ndarray) -> np.ndarray:
        return np.column_stack([covariates, self.field.basis(cdist(places, self.field.knots))])


def knots_among(places: np.ndarray) -> np.ndarray:
    """Centres of clusters of the stations, whatever their order in the file."""
    stations = np.unique(places.round(6), axis=0)
    if len(stations) <= KNOTS:
        return stations
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # an empty cluster keeps its place, which does no harm
        return kmeans2(stations, KNOTS, minit="++", rng=np.random.default_rng(0))[0]


def fit_spatial(
    family: Family,
    y: np.ndarray,
    covariates: np.ndarray,
    prior_sds: np.ndarray,
    places: np.ndarray,
    knots: np.ndarray,
) -> SpatialFit:
    """Maximise the marginal likelihood of the field's range and SD, and of any gamma shape.

    The covariates' coefficients have normal priors of `prior_sds`. The range and SD have weak
    lognormal priors, about a quarter of the survey's extent and 1, for surveys with little pattern.
    """
    distances = cdist(places, knots)
    prior = np.concatenate([prior_sds, np.ones(len(knots))]) ** -2.0
    centre = np.log([max(np.hypot(*np.ptp(knots, axis=0)), 1e-3) / 4, 1, 1])
    centre = centre[: 3 if family is gamma else 2]
    mode = np.zeros(len(prior))

    def solved(logs: np.ndarray) -> tuple[Field, np.ndarray, float, float]:
        nonlocal mode
        field = Field(knots, *np.exp(logs[:2]))
        shape = float(np.exp(logs[2])) if family is gamma else 1.0
        design = np.column_stack([covariates, field.basis(distances)])
        mode, precision, height = _peak(lambda eta: family(y, eta, shape), design, prior, mode)
        return field, design, shape, height - np.linalg.slogdet(precision)[1] / 2

    def cost(logs: np.ndarray) -> float:
        return -solved(logs)[3] + np.sum(((logs - centre) / 1.5) ** 2) / 2

    found = optimize.minimize(
        cost,
        centre,
        method="COBYQA",
        bounds=optimize.Bounds(centre - 4.5, centre + 4.5),
        options={"maxfev": MOST_TRIALS, "initial_tr_radius": 0.5, "final_tr_radius": 0.01},
    )
    if not found.success:
        raise NotConvergedError
    field, design, shape, _ = solved(found.x)
    if family is bernoulli:
        return SpatialFit(field, *_with_firm_absences(y, design, prior, mode))
    # Catches have longer tails than a gamma, and its own shape would overstate the precision.
    _, slopes, weights = gamma(y, design @ mode, shape)
    used = np.trace(
        np.linalg.solve(_precision(design, weights, prior), _precision(design, weights, 0))
    )
    dispersion = np.sum((slopes / shape) ** 2) / max(len(y) - used, 1)
    weights = np.full(len(y), min(shape, 1 / dispersion))
    return SpatialFit(field, mode, _precision(design, weights, prior))


def _with_firm_absences(
    y: np.ndarray, design: np.ndarray, prior: np.ndarray, mode: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The mean and precision of the coefficients of presence, by a variational approximation.

    Where no tow caught a fish the likelihood is flat at its peak, so draws from the curvature there
    would put fish in empty water. So the likelihood is averaged over each logit's own variance v,
    which flattens the logistic curve by about 1 / √(1 + π v / 8).
    """
    steepness = np.ones(len(y))
    for _ in range(MOST_TRIALS):
        mode, precision, _ = _peak(partial(bernoulli, y, steepness=steepness), design, prior, mode)
        variances = np.sum(design.T * np.linalg.solve(precision, design.T), axis=0)
        implied = (1 + np.pi * variances / 8) ** -0.5
        if np.allclose(implied, steepness, rtol=0.01):
            return mode, precision
        steepness = np.sqrt(steepness * implied)
    raise NotConvergedError


def _precision(design: np.ndarray, weights: np.ndarray, prior: np.ndarray | float) -> np.ndarray:
    weighted = design * np.sqrt(weights)[:, None]
    return weighted.T @ weighted + prior * np.eye(design.shape[1])


def _peak(
    likelihood: Callable[[np.ndarray], tuple[float, np.ndarray, np.ndarray]],
    design: np.ndarray,
    prior: np.ndarray,
    start: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, float]:
    """The posterior's mode, precision and log height, by Newton's method with halved steps."""

    def height_at(coefficients: np.ndarray) -> float:
        return likelihood(design @ coefficients)[0] - prior @ coefficients**2 / 2

    mode = max(start, np.zeros(len(start)), key=height_at)
    for _ in range(MOST_NEWTON_STEPS):
        _, slopes, weights = likelihood(design @ mode)
        gradient, precision = design.T @ slopes - prior * mode, _precision(design, weights, prior)
        step, height = np.linalg.solve(precision, gradient), height_at(mode)
        if gradient @ step < 1e-6:
            return mode, precision, height
        while not height_at(mode + step) >= height and np.abs(step).max() > 1e-12:
            step /= 2
        mode = mode + step
    raise NotConvergedError
