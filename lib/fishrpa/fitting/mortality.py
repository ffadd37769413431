"""Total mortality from the ages in a catch."""

import math
from pathlib import Path

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.fitting import catch_curves, inference
from fishrpa.fitting.age_key import draw_catches
from fishrpa.fitting.catch_curves import Decline
from fishrpa.fitting.grids import Source
from fishrpa.fitting.options import Options, hint
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, entry
from fishrpa.fitting.survey import Survey

_METHODS = {
    "catch_curve": (catch_curves.catch_curve, "a catch curve"),
    "weighted_catch_curve": (catch_curves.weighted_catch_curve, "a weighted catch curve"),
    "chapman_robson": (catch_curves.chapman_robson, "the Chapman-Robson estimator"),
}
_FEWEST_AGES = 3
_FEW_FISH = 5


def fit_mortality(source: Source, options: Options) -> Fit:
    """Z per year, where catch at age falls as exp(−Z × age); see `catch_curves`."""
    survey, fish, catches, notes = _read_catches(source, options)
    method = options.method or "catch_curve"
    estimator, title = _METHODS[method]
    mean_catch = catches.mean(axis=0)
    oldest = int(np.flatnonzero(mean_catch).max(initial=0))
    first, last = options.ages or (int(mean_catch.argmax()), oldest)
    last = min(last, oldest)
    outside = fish.index[(fish["age"] < first) | (fish["age"] > last)]
    survey.leave_out(outside, f"age is outside {first} to {max(first, last)}")
    in_range = catches[:, first : last + 1]
    enough = np.count_nonzero(in_range, axis=1) >= _FEWEST_AGES
    if enough.mean() < 0.9:
        raise survey.refusal(
            f"Mortality cannot be estimated: it needs fish of at least {_FEWEST_AGES} ages, from "
            f"age {first} on. Add older fish, or choose the ages with --ages FIRST-LAST."
        )
    if method != "catch_curve" and (in_range % 1).any():
        raise InputError(
            f"Method {method} needs whole numbers of fish, and {survey.name} has fractions. "
            f"For catch rates, use {hint('method', 'catch_curve')}."
        )
    decline = _pool([estimator(catch) for catch in in_range[enough]])
    # Chapman-Robson is positive for any catch, so the trend is judged by regression.
    if min(decline.mortality, catch_curves.catch_curve(in_range.mean(axis=0)).mortality) <= 1e-9:
        raise survey.refusal(
            f"Mortality cannot be estimated: the catch does not fall from age {first} to {last}. "
            "Choose ages that the gear catches fully, with --ages FIRST-LAST."
        )
    total = inference.interval(
        "total_mortality", decline.mortality, decline.error, decline.freedom, "per year"
    )
    limits = math.exp(-total.upper), math.exp(-max(total.lower, 0))
    survival = Estimate("annual_survival", float(decline.survival), *limits)

    notes = [*survey.notes(), *notes]
    if not options.ages:
        notes.append(f"Ages {first} to {last} were fitted, from the age of peak catch on.")
        survey.hints.append("For other ages, add --ages FIRST-LAST (option ages: [FIRST, LAST]).")
    if method != "chapman_robson":
        notes += _sparse_ages(in_range, first)
    if method == "chapman_robson" and last < oldest:
        notes.append("Warning: Chapman-Robson overstates Z when the oldest ages are cut off.")
    if not enough.all():
        notes.append(f"{np.sum(~enough):,} replicates had too few ages and were left out.")
    notes.append(
        f"Z has a standard error of {decline.error:.6g}. It is total mortality, which is natural "
        "mortality only if there is no fishing. It assumes steady recruitment, and that these "
        "ages are equally catchable."
    )
    notes += inference.weakness_warnings([total])
    return assemble(
        "mortality",
        f"Total instantaneous mortality Z at ages {first} to {last}, by {title}",
        survey=survey,
        n_in_snippet=round(in_range.sum(axis=1).mean()),
        notes=notes,
        estimates=[total, survival],
        sections={"mortality": {"adult": entry(total)}},
        diagnostic=_diagnostic(mean_catch, first, last, decline),
    )


def _read_catches(
    source: Source, options: Options
) -> tuple[Survey, pd.DataFrame, np.ndarray, list[str]]:
    """The survey, its fish, their catch by replicate and age, and notes on any key."""
    if not options.age_key:
        survey = Survey(source, ["age"], options)
        fish = _take_fish(survey, options, "age")
        return survey, fish, np.bincount(fish["age"].astype(int), fish["count"])[None], []
    if isinstance(options.age_key, Path):
        survey = Survey(source, ["length"], options)
        fish = _take_fish(survey, options, "length").assign(age=np.nan)
        key_options = options.model_copy(update={"sheet": None, "where": {}, "columns": {}})
        key = Survey(_key_file(source, options.age_key), ["age", "length"], key_options)
        aged = _take_fish(key, key_options, "age", "length")
        notes = key.notes()
    else:
        survey = Survey(source, ["age", "length"], options)
        fish = _take_fish(survey, options, "age", "length", may_be_missing=("age", "length"))
        blank = fish["age"].isna() & fish["length"].isna()
        survey.leave_out(fish.index[blank], "both age and length are missing")
        fish, aged, notes = fish[~blank], fish.dropna(), []
    catches, account = draw_catches(survey, fish, aged, options)
    return survey, fish, catches, [*notes, account]


def _key_file(source: Source, key: Path) -> Path:
    """A relative name is first looked for beside the survey, so a book builds from any folder."""
    beside = key if isinstance(source, pd.DataFrame) else Path(source).parent / key
    return beside if beside.is_file() else key


def _numbers_the_fish(counts: pd.Series) -> bool:
    """Whether a column such as "number" counts up, or holds close numbers that never repeat."""
    counts_up = np.mean(np.diff(counts) == 1) > 0.5
    is_dense = len(counts) >= 30 and np.ptp(counts.to_numpy()) < 4 * len(counts)
    return bool(counts_up or (is_dense and counts.is_unique))


def _take_fish(
    survey: Survey, options: Options, *roles: str, may_be_missing: tuple[str, ...] = ()
) -> pd.DataFrame:
    """Rows with a count, which is 1 where each row is a fish, and with ages in whole years."""
    counted = ["count"] if survey.has("count") else []
    fish = survey.take(*roles, *counted, may_be_missing=may_be_missing)
    if not counted:
        fish = fish.assign(count=1.0)
        survey.remark("There is no column of counts, so each row was taken as one fish.")
    elif fish.duplicated(list(roles)).any():
        if "count" not in options.columns and _numbers_the_fish(fish["count"]):
            fish = fish.assign(count=1.0)
            survey.forget("count", "seems to number the fish, so each row was taken as one fish")
        else:
            survey.remark(f"The counts of rows with the same {roles[0]} were added together.")
    if "age" in roles and (fish["age"] % 1 > 0).any():
        survey.remark("Ages were rounded down to whole years.")
        fish = fish.assign(age=np.floor(fish["age"] + 1e-9))
    return fish


def _sparse_ages(catches: np.ndarray, first: int) -> list[str]:
    """A regression sees the old ages that happen to hold a fish, and not those that hold none."""
    catch = catches.mean(axis=0)
    empty = [str(first + index) for index in np.flatnonzero(catch == 0)]
    notes = [f"Ages with no catch were skipped: {', '.join(empty)}."] if empty else []
    are_counts = not (catches % 1).any()
    if are_counts and (sparse := np.sum(catch < _FEW_FISH)) > 1:
        notes.append(
            f"Warning: {sparse} ages hold fewer than {_FEW_FISH} fish, so a catch curve tends to "
            f"understate Z. Compare with {hint('method', 'chapman_robson')}."
        )
    return notes


def _pool(replicates: list[Decline]) -> Decline:
    """Rubin's rules: the variance within replicates plus the variance between them."""
    if len(replicates) == 1:
        return replicates[0]
    each = Decline(*np.array(replicates).T)
    between = np.var(each.mortality, ddof=1) * (1 + 1 / len(replicates))
    return Decline(
        float(np.mean(each.mortality)),
        math.sqrt(np.mean(np.square(each.error)) + between),
        float(np.mean(each.freedom)),
        math.exp(np.mean(np.log(each.survival))),
        float(np.mean(each.log_first_catch)),
    )


def _diagnostic(catch: np.ndarray, first: int, last: int, decline: Decline) -> Diagnostic:
    ages = np.flatnonzero(catch)
    fitted = decline.log_first_catch - decline.mortality * (ages - first)
    residuals = np.where((ages >= first) & (ages <= last), np.log(catch[ages]) - fitted, np.nan)
    grid = inference.span(np.array([first, last]))
    curve = np.exp(decline.log_first_catch - decline.mortality * (grid - first))
    series = Series("Catch", ages, catch[ages], residuals, grid, curve)
    return Diagnostic("Age (years)", "Catch (fish)", "Residual (log scale)", (series,), log_y=True)
