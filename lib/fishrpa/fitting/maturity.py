"""The share of fish that are mature, by length or by age."""

import math

import numpy as np
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from scipy.special import expit

from fishrpa.fitting import inference
from fishrpa.fitting.grids import Source
from fishrpa.fitting.options import Options, hint
from fishrpa.fitting.result import Diagnostic, Fit, Series
from fishrpa.fitting.snippet import assemble, correlated, entry
from fishrpa.fitting.survey import Survey

_PLOTTED_CLASSES = 20


def fit_maturity(source: Source, options: Options) -> Fit:
    """P(mature) = 1 / (1 + exp(−steepness (x − x50))), with x in mm or years.

    Logistic regression, with the interval of x50 by the delta method.
    """
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    survey = Survey(source, ["maturity"], options)
    by = options.by or ("age" if survey.has("age") and not survey.has("length") else "length")
    unit, per_unit = ("mm", "per mm") if by == "length" else ("years", "per year")
    data = survey.take(by, "maturity")
    survey.remark_on_pooled_sexes()
    x, mature = data[by].to_numpy(), data["maturity"].to_numpy()
    _require_overlap(survey, x[mature == 0], x[mature == 1], by, unit)
    with np.errstate(over="ignore"):  # far from x50, a steep curve rounds to 0 or 1
        model = GLM(mature, np.column_stack([np.ones(len(x)), x]), family=Binomial()).fit()
        rise = model.null_deviance - model.deviance
    intercept, slope = model.params
    steepness = inference.interval("steepness", slope, model.bse[1], math.inf, per_unit)
    if slope <= 0 or rise < 3.84:  # likelihood ratio at 5%
        raise survey.refusal(
            f"These data show no clear rise of maturity with {by}, so no curve can be estimated. "
            "Check which codes mean mature, or add fish."
        )
    gradients = np.array([[-1 / slope, intercept / slope**2], [0, 1]])
    covariance = gradients @ model.cov_params() @ gradients.T
    error = np.sqrt(covariance[0, 0])
    half = inference.interval(f"{by}_at_half", -intercept / slope, error, math.inf, unit)

    notes = [*survey.notes(), f"Of {len(x):,} fish, {int(mature.sum()):,} are mature."]
    if options.by is None and by == "length" and survey.has("age"):
        survey.hints.append(f"For maturity by age, add {hint('by', 'age')}.")
    notes += inference.weakness_warnings([half, steepness], len(x))
    if not x.min() <= half.value <= x.max():
        notes.append(f"Warning: {half.parameter} lies outside the {by}s sampled.")
    if by == "length":
        section = correlated({e.parameter: entry(e) for e in (half, steepness)}, covariance)
    else:
        shares = expit(intercept + slope * np.arange(1, max(math.ceil(x.max()), 1) + 1)).round(3)
        # The last share carries on, so the list can stop once it reaches 1.
        listed = CommentedSeq(shares[: np.sum(shares < 1) + 1].tolist())
        listed.fa.set_flow_style()
        section = {"by_age": CommentedMap(value=listed)}
    return assemble(
        "maturity",
        f"Share mature = 1 / (1 + exp(−steepness ({by} − {by}_at_half))), by logistic regression",
        survey=survey,
        notes=notes,
        estimates=[half, steepness],
        sections={"maturity": section},
        diagnostic=Diagnostic(
            f"{by.capitalize()} ({unit})",
            "Share mature",
            "Pearson residual",
            (_by_class(x, mature, intercept, slope),),
        ),
    )


def _require_overlap(
    survey: Survey, immature: np.ndarray, mature: np.ndarray, by: str, unit: str
) -> None:
    """Without overlap the likelihood has no maximum, and the steepness is infinite."""
    if not len(immature) or not len(mature):
        state = "mature" if len(mature) else "immature"
        raise survey.refusal(f"A maturity curve cannot be estimated: every fish is {state}.")
    if mature.max() <= immature.min():
        raise survey.refusal(
            f"A maturity curve cannot be estimated: maturity does not rise with {by}. "
            "Check which codes mean mature."
        )
    if immature.max() <= mature.min():
        raise survey.refusal(
            f"A maturity curve cannot be estimated, because the two groups do not overlap: no "
            f"fish is immature above {immature.max():g} {unit}, and none is mature below "
            f"{mature.min():g} {unit}. Enter maturity as a step there, or add fish."
        )


def _by_class(x: np.ndarray, mature: np.ndarray, intercept: float, slope: float) -> Series:
    """Shares by class, since a plot of zeros and ones shows little."""
    if len(np.unique(x)) > _PLOTTED_CLASSES:
        edges = np.quantile(x, np.linspace(0, 1, _PLOTTED_CLASSES + 1)[1:-1])
        classes = np.unique(np.digitize(x, edges), return_inverse=True)[1]
    else:
        classes = np.unique(x, return_inverse=True)[1]
    fitted = expit(intercept + slope * x)
    fish = np.bincount(classes)
    variance = np.maximum(np.bincount(classes, fitted * (1 - fitted)), 1e-12)
    residuals = np.bincount(classes, mature - fitted) / np.sqrt(variance)
    centres, shares = np.bincount(classes, x) / fish, np.bincount(classes, mature) / fish
    grid = inference.span(x)
    return Series("Classes", centres, shares, residuals, grid, expit(intercept + slope * grid))
