"""The share of fish that are mature, by length or by age."""

import math
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from scipy.special import expit

from fishrpa.errors import InputError
from fishrpa.fitting import groups, inference
from fishrpa.fitting.result import Diagnostic, Fit, Series
from fishrpa.fitting.snippet import assemble, correlated, entry
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.counts import take_counted
from fishrpa.surveys.options import Options, hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey

_PLOTTED_CLASSES = 20


def fit_maturity(source: Source, options: Options) -> Fit:
    """P(mature) = 1 / (1 + exp(−steepness (x − x50))), with x in mm or years.

    Logistic regression, with the interval of x50 by the delta method.
    """
    survey = Survey(source, ["maturity"], options)
    by = options.by or ("age" if survey.has("age") and not survey.has("length") else "length")
    unit, per_unit = ("mm", "per mm") if by == "length" else ("years", "per year")
    data = _take_states(survey, by)
    x, mature, counts = (data[name].to_numpy() for name in (by, "maturity", "count"))
    _require_overlap(survey, x[mature < 1], x[mature > 0], by, unit)
    model, rise = _logistic(np.column_stack([np.ones(len(x)), x]), mature, counts)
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

    _warn_of_groups(survey, data, by)
    fish = round(counts.sum())
    notes = [*survey.notes(), f"Of {fish:,} fish, {counts @ mature:,.0f} are mature."]
    if options.by is None and by == "length" and survey.has("age"):
        survey.hints.append(f"For maturity by age, add {hint('by', 'age')}.")
    notes += inference.weakness_warnings([half, steepness], fish)
    if not x.min() <= half.value <= x.max():
        notes.append(
            caution(
                Concern.MATURITY_UNSAMPLED,
                f"Warning: {half.parameter} lies outside the {by}s sampled.",
            )
        )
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
        n_in_snippet=fish,
        method=by,
        notes=notes,
        estimates=[half, steepness],
        sections={"maturity": section},
        diagnostic=Diagnostic(
            f"{by.capitalize()} ({unit})",
            "Share mature",
            "Pearson residual",
            (_by_class(x, mature, counts, intercept, slope),),
        ),
    )


def _take_states(survey: Survey, by: str) -> pd.DataFrame:
    """Rows with a `count` of fish, and the share of them that is mature."""
    if survey.has("immature") and _numbers_in(survey, "immature").notna().any():
        survey.remark("Each row was taken to count its immature and its mature fish.")
        data = survey.take(by, "immature", "mature", may_be_missing=("immature", "mature"))
        data = data.fillna(0)  # a tally leaves its zeros blank
        data = data.assign(count=data["immature"] + data["mature"])
        data = data.assign(maturity=data["mature"] / data["count"])
    elif _is_out_of_a_count(survey, by):
        data = survey.take(by, "mature", "count")
        is_share = _is_percentage(survey) or bool((data["mature"] % 1).any())
        whole = (100 if data["mature"].max() > 1 else 1) if is_share else data["count"]
        data = data.assign(maturity=data["mature"] / whole)
        survey.remark(
            f"'{survey.column('mature').name}' was taken as the "
            f"{'share' if is_share else 'number'} mature of the fish that each row counts."
        )
    else:
        data = take_counted(survey, by, "maturity", whole=True)
    for row in data.index[data["maturity"] > 1][:1]:
        raise InputError(f"{survey.name}, row {row}: more fish are mature than were counted.")
    survey.leave_out(data.index[data["count"] == 0], "there are no fish")
    return data[data["count"] > 0]


def _numbers_in(survey: Survey, role: str) -> pd.Series:
    return survey.peek(survey.chooser.choose(role))[survey.kept]


def _is_percentage(survey: Survey) -> bool:
    header = survey.chooser.choose("maturity").name
    return bool(re.search(r"%|p(er|our)[ _]?cent|pct", header, re.IGNORECASE))


def _is_out_of_a_count(survey: Survey, by: str) -> bool:
    """Whether maturity holds neither states nor stages, but a part of each row's count."""
    if survey.options.mature or not (survey.has("count") and survey.has("maturity")):
        return False
    mature, counts = _numbers_in(survey, "maturity"), _numbers_in(survey, "count")
    if mature.dropna().isin([0, 1]).all() or (counts % 1 > 0).any():
        return False
    is_share = _is_percentage(survey) or (mature % 1 > 0).any()
    return bool(is_share or (_numbers_in(survey, by).is_unique and not (mature > counts).any()))


def _logistic(design: np.ndarray, mature: np.ndarray, counts: np.ndarray) -> tuple[Any, float]:
    """The regression, and the deviance that it explains."""
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    with np.errstate(over="ignore"):  # far from x50, a steep curve rounds to 0 or 1
        model = GLM(mature, design, family=Binomial(), var_weights=counts).fit()
        return model, model.null_deviance - model.deviance


def _warn_of_groups(survey: Survey, data: pd.DataFrame, by: str) -> None:
    """The groups share a steepness, and each has its own point of half maturity."""

    def compare(members: np.ndarray) -> groups.Levels | None:
        share, counts = data["maturity"].to_numpy(), data["count"].to_numpy()
        mixed = (share @ members > 0) & ((1 - share) @ members > 0)
        if mixed.sum() < 2:
            return None
        inside = members[:, mixed].any(axis=1)
        design = np.column_stack([members[:, mixed], data[by]])[inside].astype(float)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # groups that separate get errors too wide to count
            model, _ = _logistic(design, share[inside], counts[inside])
        levels, covariance = np.full(len(mixed), np.nan), np.zeros((len(mixed), len(mixed)))
        levels[mixed] = -model.params[:-1]
        covariance[np.ix_(mixed, mixed)] = model.cov_params()[:-1, :-1]
        return groups.Levels(levels, covariance, math.inf, shown=levels / model.params[-1])

    groups.warn_of_groups(survey, data[by], compare, f"{by} at half maturity")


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


def _by_class(
    x: np.ndarray, mature: np.ndarray, counts: np.ndarray, intercept: float, slope: float
) -> Series:
    """Shares by class, since a plot of zeros and ones shows little."""
    if len(np.unique(x)) > _PLOTTED_CLASSES:
        edges = np.quantile(x, np.linspace(0, 1, _PLOTTED_CLASSES + 1)[1:-1])
        classes = np.unique(np.digitize(x, edges), return_inverse=True)[1]
    else:
        classes = np.unique(x, return_inverse=True)[1]
    fitted = expit(intercept + slope * x)
    fish = np.bincount(classes, counts)
    variance = np.maximum(np.bincount(classes, counts * fitted * (1 - fitted)), 1e-12)
    residuals = np.bincount(classes, counts * (mature - fitted)) / np.sqrt(variance)
    centres, shares = (np.bincount(classes, counts * each) / fish for each in (x, mature))
    grid = inference.span(x)
    return Series("Classes", centres, shares, residuals, grid, expit(intercept + slope * grid))
