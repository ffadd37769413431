"""Stock-recruitment curves with lognormal error."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishrpa.fitting import groups, inference
from fishrpa.fitting.catches import read_catches
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, entry
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.names import words_in
from fishrpa.surveys.options import Options, hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey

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
    read = _from_catches if options.eggs_at_age else _from_columns
    survey, data, account = read(source, options)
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
    variation = inference.standard_deviation("recruitment_sd", found.residuals, found.freedom)
    if not options.eggs_at_age:
        gradient = stock if form == "ricker" else stock / (1 + b.value * stock)
        compare = groups.offsets(found.residuals, gradient[:, None])
        groups.warn_of_groups(survey, data["recruits"], compare, "recruitment from a given stock")

    notes = [*survey.notes(), *account]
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
        n_in_snippet=len(data),
        method=form,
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


def _from_columns(source: Source, options: Options) -> tuple[Survey, pd.DataFrame, list[str]]:
    """Each stock with its recruits, which are on its own row or `lag` years later."""
    roles = ("stock", "recruits")
    if not options.lag:
        survey = Survey(source, roles, options)
        if survey.has("year") and options.lag is None:
            survey.hints.append(f"If recruits stand in the year counted, add {hint('lag', 'AGE')}.")
        note = "Each row was taken to pair a stock with the recruits that it produced."
        return survey, survey.take(*roles), [note]
    survey = Survey(source, ["year", *roles], options)
    data = survey.take("year", *roles, may_be_missing=roles)
    survey.require_one_row_a_year(data["year"])
    if words_in(header := survey.column("year").name) & {"brood", "broodyear", "cohort", "class"}:
        survey.remark(
            f"Warning: a table by '{header}' usually pairs each stock with its recruits already. "
            "If this one does, give no lag.",
            Concern.PAIRING,
        )
    paired = _lagged(data, options.lag)
    gives_recruits = data["year"].isin(paired["year"] + options.lag)
    unpaired = data.index[~gives_recruits].difference(paired.index)
    survey.leave_out(unpaired, "neither the stock nor the recruits can be paired")
    note = f"Each of {len(paired)} stocks was paired with the recruits {options.lag} years later."
    return survey, paired, [note]


def _from_catches(source: Source, options: Options) -> tuple[Survey, pd.DataFrame, list[str]]:
    """Stock is the eggs of a year's catch. Recruits are fish of age `lag`, taken back to age 1."""
    catches, lag = read_catches(source, options, by_year=True), options.lag or 0
    catch = np.pad(catches.numbers.mean(axis=0), ((0, 0), (0, lag)))
    listed = np.array([0, *options.eggs_at_age])
    eggs = listed[np.minimum(np.arange(catch.shape[1]), len(listed) - 1)]
    yearly = pd.DataFrame({"stock": catch @ eggs, "recruits": catch[:, lag] / options.survival})
    paired = _lagged(yearly.where(yearly > 0).assign(year=catches.years), lag)
    notes: list[str] = [
        caution(
            Concern.FROM_CATCHES,
            f"Stock is the eggs of each year's catch. Recruits are the fish of age {lag} caught "
            f"{lag} years later, divided by a survival from age 1 of {options.survival:.3g}: "
            f"{len(paired)} pairs. Effort must be the same each year, and the gear must catch "
            "every spawner's age.",
            has_key=bool(options.age_key),
        )
    ]
    if options.age_key:
        notes.append("The catches are means over the draws; the intervals omit the key's error.")
    if not (options.sex or options.sex_key):
        notes.append(
            caution(
                Concern.ALL_FEMALE,
                f"Every fish was taken to be female. If not, add {hint('sex', 'female')}.",
            )
        )
    return catches.survey, paired, [*catches.notes, *notes]


def _lagged(yearly: pd.DataFrame, lag: int) -> pd.DataFrame:
    """Pairs are made by year, so a missing year shifts nothing."""
    later = (yearly["year"] + lag).map(yearly.set_index("year")["recruits"])
    return yearly.assign(recruits=later).dropna()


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
