"""Stock-recruitment curves with lognormal error."""

from dataclasses import replace

import numpy as np
from scipy import stats

from fishrpa.fitting import inference
from fishrpa.fitting.grids import Source
from fishrpa.fitting.options import Options, hint
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, entry
from fishrpa.fitting.survey import Survey

_FEWEST_YEARS = 4
_NO_DENSITY_DEPENDENCE = (
    "Density dependence cannot be estimated: recruits per spawner do not fall as the stock "
    "grows. It takes years with a wider range of stock sizes."
)


def ricker(stock: np.ndarray, a: float, b: float) -> np.ndarray:
    """R = a S exp(−b S), in the survey's own units (Ricker 1954)."""
    return a * stock * np.exp(-b * stock)


def beverton_holt(stock: np.ndarray, a: float, b: float) -> np.ndarray:
    """R = a S / (1 + b S), in the survey's own units (Beverton and Holt 1957)."""
    return a * stock / (1 + b * stock)


def fit_recruitment(source: Source, options: Options) -> Fit:
    """Least squares on ln R. The strength is b K, where K is the stock at which λ is 1."""
    survey = Survey(source, ["stock", "recruits"], options)
    data = survey.take("stock", "recruits")
    stock, recruits = data["stock"].to_numpy(), data["recruits"].to_numpy()
    if len(data) < _FEWEST_YEARS or len(np.unique(stock)) < 3:
        raise survey.refusal(
            f"A stock-recruitment curve needs at least {_FEWEST_YEARS} years and 3 stock sizes."
        )
    form = options.method or "ricker"
    if form == "ricker":
        curve, title = ricker, "Ricker recruitment, R = a S exp(−b S)"
        found = _fit_ricker(survey, stock, recruits)
    else:
        curve, title = beverton_holt, "Beverton-Holt recruitment, R = a S / (1 + b S)"
        found = _fit_beverton_holt(survey, stock, recruits)
    a, b = (
        inference.interval(name, value, error, found.freedom)
        for name, value, error in zip("ab", found.coefficients, found.errors, strict=True)
    )
    a = inference.from_logarithm(a)
    b = b if form == "ricker" else inference.from_logarithm(b)
    stable = options.stable_stock or float(stock.mean())
    strength = Estimate("strength", b.value * stable, b.lower * stable, b.upper * stable)
    variation = _standard_deviation(found)

    notes = survey.notes()
    notes.append("Each row was taken to pair a stock with the recruits that it produced.")
    notes.append(
        f"The strength is b × K, where K, the stock of a stable population, is {stable:.6g} "
        f"({'as given' if options.stable_stock else 'the mean stock'})."
    )
    if options.stable_stock is None:
        survey.hints.append(f"To choose K, add {hint('stable_stock', 'K')}.")
    if options.method is None:
        survey.hints.append(f"For the other curve, add {hint('method', 'beverton_holt')}.")
    notes.append(f"The standard error of a is {a.value * found.errors[0]:.3g}.")
    notes += inference.weakness_warnings([a, b], len(data))
    grid = inference.span(np.append(stock, 0))
    series = Series("Years", stock, recruits, found.residuals, grid, curve(grid, a.value, b.value))
    return assemble(
        "recruitment",
        f"{title}, with lognormal error",
        survey=survey,
        notes=notes,
        estimates=[
            replace(a, unit="recruits per unit of stock"),
            replace(b, unit="per unit of stock"),
            strength,
            variation,
        ],
        sections={
            "density": {"form": form, "strength": entry(strength)},
            "variation": {"recruitment_sd": entry(variation)},
        },
        diagnostic=Diagnostic(
            "Stock (survey's units)", "Recruits (survey's units)", "Residual (log scale)", (series,)
        ),
    )


def _fit_ricker(survey: Survey, stock: np.ndarray, recruits: np.ndarray) -> inference.Regression:
    """ln a and b, from the line ln(R/S) = ln a − b S."""
    line = inference.fit_line(-stock, np.log(recruits / stock))
    if line.coefficients[1] * stock.max() <= 1e-9:
        raise survey.refusal(_NO_DENSITY_DEPENDENCE)
    return line


def _fit_beverton_holt(
    survey: Survey, stock: np.ndarray, recruits: np.ndarray
) -> inference.Regression:
    """ln a and ln b, whose intervals keep a and b positive."""
    per_spawner = np.log(recruits / stock)
    # For a given b the best ln a is a mean, so a scan of b shows whether an optimum exists.
    scan = np.geomspace(1e-4 / stock.max(), 1e4 / stock.min(), 200)
    best = int(np.argmin([np.var(per_spawner + np.log1p(b * stock)) for b in scan]))
    if best == 0:
        raise survey.refusal(_NO_DENSITY_DEPENDENCE)
    start = [np.mean(per_spawner + np.log1p(scan[best] * stock)), np.log(scan[best])]
    found = None
    if best < len(scan) - 1:
        found = inference.fit_curve(
            lambda p: per_spawner - p[0] + np.log1p(np.exp(p[1]) * stock), start
        )
    if found is None:
        raise survey.refusal(
            "A Beverton-Holt curve cannot be estimated: recruitment does not rise with the stock. "
            f"Add years of low stock, or try {hint('method', 'ricker')}."
        )
    return found


def _standard_deviation(found: inference.Regression) -> Estimate:
    """The standard deviation of ln R about the curve, with its chi-square interval."""
    divisors = [found.freedom, *stats.chi2.ppf([0.975, 0.025], found.freedom)]
    value, lower, upper = np.sqrt(np.sum(found.residuals**2) / np.array(divisors)).tolist()
    return Estimate("recruitment_sd", value, lower, upper)
