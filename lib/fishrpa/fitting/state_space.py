"""A population's trend, from a random walk of log abundance that is observed with error."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, stats

from fishrpa.fitting.result import Estimate

_SHARES = np.linspace(0, 1, 101)


@dataclass(frozen=True)
class Walk:
    """The fit at one `share` of the variance that is process variance. `drift` comes first."""

    share: float
    coefficients: np.ndarray
    covariance: np.ndarray
    variance: float
    freedom: int
    log_likelihood: float

    @property
    def drift(self) -> float:
        return float(self.coefficients[0])

    @property
    def error(self) -> float:
        return float(np.sqrt(self.covariance[0, 0]))


class StateSpace:
    """x(t + 1) = x(t) + μ + process error, and y = x + observation error, for y = ln(abundance).

    Both errors are normal, and μ = ln λ per year (Humbert, Mills, Horne and Dennis 2009). The
    restricted likelihood is that of the differences of y, which do not depend on the start.
    `shifts` is year × covariate, for any steps in the level of y.
    """

    def __init__(
        self, years: np.ndarray, logs: np.ndarray, shifts: np.ndarray | None = None
    ) -> None:
        gaps = np.diff(years)
        differences = np.diff(np.eye(len(years)), axis=0)
        # In this basis both errors are independent, so each share costs one weighted regression.
        self._observation, basis = linalg.eigh(differences @ differences.T, np.diag(gaps))
        design = years[:, None] if shifts is None else np.column_stack([years, shifts])
        self._design, self._steps = basis.T @ np.diff(design, axis=0), basis.T @ np.diff(logs)
        self._scan = [self.at(share) for share in _SHARES]

    def at(self, share: float) -> Walk:
        """Generalised least squares, with the total variance profiled out."""
        weights = 1 / (share + (1 - share) * self._observation)
        information = self._design.T * weights @ self._design
        coefficients = np.linalg.solve(information, self._design.T * weights @ self._steps)
        freedom = len(weights) - len(coefficients)
        residuals = self._steps - self._design @ coefficients
        variance = max(float(weights @ residuals**2) / freedom, 1e-24)
        deviance = freedom * np.log(variance) - np.log(weights).sum()
        deviance += np.linalg.slogdet(information)[1]
        covariance = variance * np.linalg.inv(information)
        return Walk(share, coefficients, covariance, variance, freedom, -deviance / 2)

    def best(self) -> Walk:
        """The restricted maximum likelihood fit. The scan guards against a second peak."""
        near = max(self._scan, key=lambda walk: walk.log_likelihood)
        bounds = np.clip(near.share + _SHARES[1] * np.array([-1, 1]), 0, 1)
        found = optimize.minimize_scalar(
            lambda share: -self.at(share).log_likelihood, bounds=bounds, options={"xatol": 1e-9}
        )
        return max(near, self.at(found.x), key=lambda walk: walk.log_likelihood)

    def estimates(self) -> list[Estimate]:
        """μ and the two variances, with 95% limits that average over the process share.

        The process variance is often estimated as 0, and a t interval at that share is too narrow.
        So each share's t or chi-square distribution is weighted by its restricted likelihood.
        """
        best, scan = self.best(), self._scan
        weights = np.exp(np.array([walk.log_likelihood for walk in scan]) - best.log_likelihood)
        levels = (np.arange(1000)[:, None] + 0.5) / 1000

        def mixed(name: str, value: float, quantiles: np.ndarray, unit: str = "") -> Estimate:
            every = np.broadcast_to(weights, quantiles.shape).ravel()
            lower, upper = np.quantile(
                quantiles.ravel(), [0.025, 0.975], weights=every, method="inverted_cdf"
            ).tolist()
            return Estimate(name, value, min(lower, value), max(upper, value), unit)

        drifts, errors, variances = np.array([(w.drift, w.error, w.variance) for w in scan]).T
        totals = variances * best.freedom / stats.chi2.ppf(levels, best.freedom)
        slopes = drifts + errors * stats.t.ppf(levels, best.freedom)
        return [
            mixed("log_trend", best.drift, slopes, "per year"),
            mixed("process_variance", best.share * best.variance, _SHARES * totals, "per year"),
            mixed("observation_variance", (1 - best.share) * best.variance, (1 - _SHARES) * totals),
        ]
