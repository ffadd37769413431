"""Weight and fecundity as powers of length."""

import numpy as np

from fishrpa.fitting import groups, inference
from fishrpa.fitting.result import Diagnostic, Fit, Series
from fishrpa.fitting.snippet import assemble, correlated, entry
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.counts import take_fish
from fishrpa.surveys.options import Options
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey


def fit_weight(source: Source, options: Options) -> Fit:
    """W = coefficient × L^exponent, g from mm, by least squares on logarithms (Ricker 1975)."""
    return _fit_power(source, options, "weight", "weight", ("coefficient", "exponent"))


def fit_fecundity(source: Source, options: Options) -> Fit:
    """Eggs = intercept × L^slope, with L in mm, by least squares on logarithms (Ricker 1975)."""
    return _fit_power(source, options, "fecundity", "eggs", ("intercept", "slope"))


def _fit_power(
    source: Source, options: Options, kind: str, role: str, names: tuple[str, str]
) -> Fit:
    survey = Survey(source, ["length", role], options)
    data = take_fish(survey, "length", role)
    lengths, amounts = data["length"].to_numpy(), data[role].to_numpy()
    if len(data) < 3 or np.ptp(lengths) == 0:
        raise survey.refusal(f"A {kind} fit needs at least 3 fish, not all of one length.")
    line = inference.fit_line(np.log(lengths), np.log(amounts))
    log_factor, power = (
        inference.interval(name, value, error, line.freedom)
        for name, value, error in zip(names, line.coefficients, line.errors, strict=True)
    )
    if power.lower <= 1e-9:
        raise survey.refusal(
            f"These data show no clear rise of {kind} with length, so the relation cannot be "
            "estimated. Add fish over a wider range of lengths."
        )
    factor = inference.from_logarithm(log_factor)
    compare = groups.offsets(line.residuals, np.log(lengths)[:, None])
    groups.warn_of_groups(survey, data[role], compare, f"{kind} at a given length")
    notes = survey.notes()
    notes.append(
        f"The curve gives the median at each length, from {lengths.min():g} to "
        f"{lengths.max():g} mm; the mean is {np.expm1(line.residuals.var(ddof=2) / 2):.1%} higher."
    )
    notes += inference.weakness_warnings([power], len(data))
    notes += inference.outlier_warnings(data.index, line.residuals)
    if kind == "weight" and not 2 <= power.value <= 4:
        notes.append(
            caution(
                Concern.EXPONENT,
                "Warning: the exponent is far from 3. Check for mixed units or species.",
            )
        )
    grid = inference.span(lengths)
    curve = np.exp(log_factor.value + power.value * np.log(grid))
    series = Series("Fish", lengths, amounts, line.residuals, grid, curve)
    label = "Weight (g)" if kind == "weight" else "Eggs per female"
    entries = {names[0]: entry(factor, "lognormal"), names[1]: entry(power)}
    return assemble(
        kind,
        f"{label} = {names[0]} × length (mm) ^ {names[1]}, by least squares on logarithms",
        survey=survey,
        notes=notes,
        estimates=[factor, power],
        sections={kind: correlated(entries, line.covariance)},
        diagnostic=Diagnostic("Length (mm)", label, "Residual (log scale)", (series,)),
    )
