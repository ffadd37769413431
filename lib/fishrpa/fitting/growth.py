"""Von Bertalanffy growth from length at age."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import stats

from fishrpa.errors import InputError
from fishrpa.fitting import groups, inference
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, correlated, entry
from fishrpa.surveys.ageing import warn_of_a_subsample, warn_of_zero_as_unaged
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.counts import take_fish
from fishrpa.surveys.options import Options, hint, missing_hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey

_WIDE_SCATTER = 0.3  # of mean length; fish of one age seldom vary by half as much
_IF_A_SUBSAMPLE = (
    ". If they were chosen by length, the asymptotic length is likely too high and the rate too low"
)


@dataclass(frozen=True)
class _Growth:
    estimates: list[Estimate]
    covariance: np.ndarray
    series: Series
    warnings: list[str]


def length_at_age(age: np.ndarray, asymptote: float, rate: float, age_at_zero: float) -> np.ndarray:
    """L(t) = L∞ (1 − exp(−K (t − t0))), in mm, with t in years (von Bertalanffy 1938)."""
    return -asymptote * np.expm1(-rate * (age - age_at_zero))


def fit_growth(source: Source, options: Options) -> Fit:
    """Least squares on length. Through a length at hatch L0, t0 = ln(1 − L0/L∞) / K."""
    survey = Survey(source, ["age", "length"], options)
    hatch, offered = options.length_at_hatch, survey.kept.copy()
    if options.by_sex:
        data = take_fish(survey, "age", "length", "sex")
        parts = {sex: data[data["sex"] == sex] for sex in ("female", "male")}
    else:
        data = take_fish(survey, "age", "length")
        parts = {options.sex or "": data}
        warn_of_a_subsample(survey, data, offered, _IF_A_SUBSAMPLE)
    warn_of_zero_as_unaged(survey, data["age"])
    fits = {sex: _fit_group(survey, rows, sex, hatch) for sex, rows in parts.items()}
    first = next(iter(fits.values()))
    notes = survey.notes()
    estimates = first.estimates
    if options.by_sex:
        estimates = [
            replace(estimate, parameter=f"{sex}.{estimate.parameter}")
            for sex, growth in fits.items()
            for estimate in growth.estimates
        ]
        notes.append(
            f"There are {len(parts['female']):,} females and {len(parts['male']):,} males. "
            "The snippet holds the female curve, since the population model counts females."
        )
    notes += [warning for growth in fits.values() for warning in growth.warnings]
    description = "Von Bertalanffy growth, L = L∞ (1 − exp(−K (age − t0))), by least squares"
    entries = correlated({e.parameter: entry(e) for e in first.estimates}, first.covariance)
    series = tuple(growth.series for growth in fits.values())
    return assemble(
        "growth",
        description + (f", through {hatch:g} mm at hatch" if hatch else ""),
        survey=survey,
        n_in_snippet=len(first.series.x),
        method="by_sex" if options.by_sex else "",
        sex="female" if options.by_sex else None,
        notes=notes,
        estimates=estimates,
        sections={"growth": entries},
        diagnostic=Diagnostic("Age (years)", "Length (mm)", "Residual (mm)", series),
    )


def _fit_group(survey: Survey, data: pd.DataFrame, sex: str, hatch: float | None) -> _Growth:
    ages, lengths = data["age"].to_numpy(), data["length"].to_numpy()
    who = f"{sex}s" if sex else "fish"
    free = 2 if hatch else 3
    distinct = len(np.unique(ages[ages > 0] if hatch else ages))
    if distinct < free or len(ages) <= free:
        raise survey.refusal(
            f"A growth curve needs at least {free + 1} {who} of {free} different ages; "
            f"there are {len(ages)}, of {distinct}."
        )
    if hatch and hatch >= np.median(lengths):
        raise InputError(
            f"A length at hatch of {hatch:g} mm is more than half of the {who} measure. "
            "Give it in mm, and check the unit of the survey's lengths."
        )
    curve = _least_squares(survey, ages, lengths, hatch, who)
    values, covariance = _with_age_at_zero(curve, hatch)
    _warn_of_groups(survey, data, values, who)
    errors = np.sqrt(np.diag(covariance))
    names = [("asymptotic_length", "mm"), ("rate", "per year"), ("age_at_zero_length", "years")]
    estimates = [
        inference.interval(name, value, error, curve.freedom, unit)
        for (name, unit), value, error in zip(names, values, errors, strict=True)
    ]
    labelled = [replace(e, parameter=f"{sex} {e.parameter}".strip()) for e in estimates[:2]]
    warnings = inference.weakness_warnings(labelled, len(ages))
    relative = curve.residuals / np.maximum(lengths - curve.residuals, lengths.min())
    warnings += inference.outlier_warnings(data.index, curve.residuals, relative)
    warnings += _plus_group(survey, ages)
    reached = length_at_age(ages.max(), *values) / values[0]
    if reached < 0.75:
        warnings.append(
            caution(
                Concern.STILL_GROWING,
                f"Warning: the oldest {who} have reached only {reached:.0%} of the asymptotic "
                "length, so it is an extrapolation.",
                reached=float(reached),
            )
        )
    if curve.residuals.std() > _WIDE_SCATTER * lengths.mean():
        warnings.append(
            caution(
                Concern.SCATTER,
                f"Warning: {who} of the same age differ widely in length. Check for mixed units "
                "or species.",
            )
        )
    if values[2] >= 1:
        warnings.append(
            caution(
                Concern.NO_YOUNG,
                f"Warning: the curve gives {who} no length at age 1, so a parameter file will "
                f"refuse it. Add young fish, or {hint('length_at_hatch', 'MM')}.",
            )
        )
    grid = inference.span(np.append(ages, 0) if hatch else ages)
    series = Series(
        who.capitalize(), ages, lengths, curve.residuals, grid, length_at_age(grid, *values)
    )
    return _Growth(estimates, covariance, series, warnings)


def _plus_group(survey: Survey, ages: np.ndarray) -> list[str]:
    """A last age that gathers all older fish keeps the curve from levelling off."""
    distinct, counts = np.unique(ages, return_counts=True)
    before, last = counts[-2:]
    if len(counts) < 4 or last < max(1.5 * before, before + 3 * np.sqrt(before + last)):
        return []
    return [
        caution(
            Concern.PLUS_GROUP,
            f"Warning: {last:,} fish have the last age, {distinct[-1]:g}, and {before:,} the one "
            "before. Is it a plus group? If so, leave it out of the file, or mark it with "
            f"{missing_hint(survey.column('age').name, 'AGE')}.",
        )
    ]


def _warn_of_groups(survey: Survey, data: pd.DataFrame, values: np.ndarray, who: str) -> None:
    asymptote, rate, age_at_zero = values
    data = data[data["age"] > age_at_zero]
    ages = data["age"].to_numpy()
    fitted = length_at_age(ages, asymptote, rate, age_at_zero)
    left = asymptote / fitted - 1
    gradients = np.column_stack([left * (ages - age_at_zero), left])  # of ln L, in K and t0
    compare = groups.offsets(np.log(data["length"].to_numpy() / fitted), gradients)
    groups.warn_of_groups(survey, data["length"], compare, f"the length of {who} at a given age")


def _least_squares(
    survey: Survey, ages: np.ndarray, lengths: np.ndarray, hatch: float | None, who: str
) -> inference.Regression:
    """L∞, K and, without a length at hatch, t0; or a refusal that names what is unknown."""
    elapsed = ages if hatch else ages - ages.min()

    def fit_shape(shape: np.ndarray) -> tuple[float, float, float]:
        """The residual sum of squares, first length and gain of L = first + gain * shape."""
        design = np.column_stack([shape] if hatch else [np.ones(len(shape)), shape])
        solution = np.linalg.lstsq(design, lengths - (hatch or 0), rcond=None)[0]
        squares = np.sum((lengths - (hatch or 0) - design @ solution) ** 2)
        return float(squares), hatch or solution[0], solution[-1]

    # For a given K the curve is linear, so a scan of K gives a start that needs no guess.
    rates = np.geomspace(0.01, 100, 60) / elapsed.max()
    scan = [fit_shape(-np.expm1(-rate * elapsed)) for rate in rates]
    best = int(np.argmin([squares for squares, _, _ in scan]))
    _, first, gain = scan[best]
    if gain <= 1e-9 * lengths.mean() or first + gain <= 0:
        raise survey.refusal(f"Growth cannot be estimated: older {who} are no longer than young.")
    asymptote, rate = first + gain, rates[best]
    if hatch:
        curve = inference.fit_curve(
            lambda p: lengths - (p[0] - (p[0] - hatch) * np.exp(-p[1] * ages)), [asymptote, rate]
        )
    else:
        start = [asymptote, rate, ages.min() + np.log(gain / asymptote) / rate]
        curve = inference.fit_curve(lambda p: lengths - length_at_age(ages, *p), start)

    # K = 0 is a straight line, and infinite K is a step. If either fits about as well (F test
    # at 5%), the profile interval of L∞ or of K has no upper end.
    squares = float(np.sum(curve.residuals**2)) if curve else scan[best][0]
    freedom = len(ages) - (2 if hatch else 3)
    as_good = squares * (1 + stats.f.ppf(0.95, 1, freedom) / freedom) + 1e-18 * lengths @ lengths
    if fit_shape(elapsed)[0] <= as_good or (curve and curve.coefficients[1] <= 0) or best == 0:
        raise survey.refusal(
            f"Asymptotic length cannot be estimated: the lengths of these {who} do not clearly "
            "level off with age. Add older fish, or take growth from a similar population."
        )
    if curve is None or fit_shape((elapsed > 0).astype(float))[0] <= as_good:
        raise survey.refusal(
            f"The growth rate cannot be estimated: nearly all these {who} are full grown. "
            "Add younger fish."
        )
    return curve


def _with_age_at_zero(
    curve: inference.Regression, hatch: float | None
) -> tuple[np.ndarray, np.ndarray]:
    """L∞, K and t0 with their covariance, by the delta method where t0 is derived."""
    if not hatch:
        return curve.coefficients, curve.covariance
    asymptote, rate = curve.coefficients
    age_at_zero = np.log1p(-hatch / asymptote) / rate
    gradient = [hatch / (rate * asymptote * (asymptote - hatch)), -age_at_zero / rate]
    jacobian = np.vstack([np.eye(2), gradient])
    return np.array([asymptote, rate, age_at_zero]), jacobian @ curve.covariance @ jacobian.T
