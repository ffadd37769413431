"""Total mortality from the ages in a catch."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.fitting import catch_curves, groups, inference
from fishrpa.fitting.catch_curves import Decline
from fishrpa.fitting.catches import Catches, read_catches
from fishrpa.fitting.result import Ages, Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, entry
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.options import Options, hint
from fishrpa.surveys.sources import Source

_METHODS = {
    "catch_curve": (catch_curves.catch_curve, "a catch curve"),
    "weighted_catch_curve": (catch_curves.weighted_catch_curve, "a weighted catch curve"),
    "chapman_robson": (catch_curves.chapman_robson, "the Chapman-Robson estimator"),
}
_FEWEST_AGES = 3
_FEW_FISH = 5
_PILED_UP = 1.5  # times the catch that the younger ages lead one to expect
_MEANING = (
    "It is total mortality, which is natural mortality only if there is no fishing. It assumes "
    "steady recruitment, and that these ages are equally catchable."
)


def fit_mortality(source: Source, options: Options) -> Fit:
    """Z per year, where catch at age falls as exp(−Z × age); see `catch_curves`."""
    catches = read_catches(source, options, options.by_year)
    survey, fish = catches.survey, catches.fish
    method = options.method or "catch_curve"
    mean_catch = catches.numbers.mean(axis=0).sum(axis=0)
    oldest = int(np.flatnonzero(mean_catch).max(initial=0))
    first, last = options.ages or (int(mean_catch.argmax()), oldest)
    last = min(last, oldest)
    outside = fish.index[(fish["age"] < first) | (fish["age"] > last)]
    survey.leave_out(outside, f"age is outside {first} to {max(first, last)}")
    in_range = catches.numbers[..., first : last + 1]
    enough = np.count_nonzero(in_range, axis=2) >= _FEWEST_AGES
    usable = np.flatnonzero(enough.mean(axis=0) >= 0.9)
    if len(usable) < 1 + options.by_year:
        raise survey.refusal(
            f"Mortality cannot be estimated: it needs fish of at least {_FEWEST_AGES} ages, from "
            f"age {first} on{', in each of two years' if options.by_year else ''}. Add older fish, "
            "or choose the ages with --ages FIRST-LAST."
        )
    if method != "catch_curve" and (in_range % 1).any():
        raise InputError(
            f"Method {method} needs whole numbers of fish, and {survey.name} has fractions. "
            f"For catch rates, use {hint('method', 'catch_curve')}."
        )
    estimator, title = _METHODS[method]
    draws = {
        year: Decline(*np.array([estimator(c) for c in in_range[enough[:, year], year]]).T)
        for year in usable.tolist()
    }
    if options.by_year:
        estimates, diagnostic, notes = _by_year(catches, draws)
    else:
        estimates, diagnostic, notes = _pooled(mean_catch, first, last, draws[0])
    total = estimates[0]
    # Chapman-Robson is positive for any catch, so the trend is judged by regression.
    if min(total.value, catch_curves.catch_curve(mean_catch[first : last + 1]).mortality) <= 1e-9:
        raise survey.refusal(
            f"Mortality cannot be estimated: the catch does not fall from age {first} to {last}. "
            "Choose ages that the gear catches fully, with --ages FIRST-LAST."
        )

    _warn_of_groups(catches, first, last, method)
    notes = [*survey.notes(), *catches.notes, *notes]
    if options.age_key:
        notes.append("The interval includes the variation between the draws of the key.")
    if not options.ages:
        notes.append(f"Ages {first} to {last} were fitted, from the age of peak catch on.")
        survey.hints.append("For other ages, add --ages FIRST-LAST (option ages: [FIRST, LAST]).")
    if not options.by_year and survey.has("year"):
        survey.hints.append("For each year alone, add --by-year (option by_year: true).")
    if method != "chapman_robson":
        notes += _sparse_ages(in_range[:, usable], first)
    if method == "chapman_robson" and last < oldest:
        notes.append(
            caution(
                Concern.OLDEST_CUT_OFF,
                "Warning: Chapman-Robson overstates Z when the oldest ages are cut off.",
            )
        )
    if last == oldest:
        notes += _plus_group(mean_catch[first:], first)
    if dropped := np.sum(~enough[:, usable]):
        notes.append(f"{dropped:,} replicates had too few ages and were left out.")
    notes += inference.weakness_warnings([total])
    return assemble(
        "mortality",
        f"Total instantaneous mortality Z at ages {first} to {last}, by {title}"
        + (" for each year" if options.by_year else ""),
        survey=survey,
        n_in_snippet=round(in_range[:, usable].sum(axis=(1, 2)).mean()),
        method=method,
        sex=options.sex or ("female" if options.sex_key else None),
        ages=Ages(first, last, is_counted=not (in_range % 1).any()),
        notes=notes,
        estimates=estimates,
        sections={"mortality": {"adult": entry(total)}},
        diagnostic=diagnostic,
    )


def _total(name: str, draws: Decline) -> tuple[Estimate, float]:
    """Z and its standard error, by Rubin's rules: the variance within replicates and between."""
    count = np.size(draws.mortality)
    between = np.var(draws.mortality, ddof=1) * (1 + 1 / count) if count > 1 else 0
    error = math.sqrt(np.mean(np.square(draws.error)) + between)
    value, freedom = float(np.mean(draws.mortality)), float(np.mean(draws.freedom))
    return inference.interval(name, value, error, freedom, "per year"), error


def _survival(value: float, total: Estimate) -> Estimate:
    lower, upper = np.exp(-np.maximum([total.upper, total.lower], 0)).tolist()
    return Estimate("annual_survival", value, lower, upper)


def _pooled(
    catch: np.ndarray, first: int, last: int, draws: Decline
) -> tuple[list[Estimate], Diagnostic, list[str]]:
    total, error = _total("total_mortality", draws)
    survival = _survival(math.exp(np.mean(np.log(draws.survival))), total)
    ages, grid = np.flatnonzero(catch), inference.span(np.array([first, last]))
    fitted, curve = (
        np.mean(draws.log_first_catch) - total.value * (each - first) for each in (ages, grid)
    )
    residuals = np.where((ages >= first) & (ages <= last), np.log(catch[ages]) - fitted, np.nan)
    series = Series("Catch", ages, catch[ages], residuals, grid, np.exp(curve))
    plot = Diagnostic("Age (years)", "Catch (fish)", "Residual (log scale)", (series,), log_y=True)
    return [total, survival], plot, [f"Z has a standard error of {error:.6g}. {_MEANING}"]


def _by_year(
    catches: Catches, draws: dict[int, Decline]
) -> tuple[list[Estimate], Diagnostic, list[str]]:
    """Each year's median over the draws, and the mean and SD of those medians."""
    years, yearly = catches.years[list(draws)], []
    for year, each in zip(years, draws.values(), strict=True):
        estimate, _ = _total(f"total_mortality_{year}", each)
        yearly.append(replace(estimate, value=float(np.median(each.mortality))))
    values = np.array([estimate.value for estimate in yearly])
    # The years share the keys, so the keys' error does not shrink as years are added.
    whole = max(np.size(each.mortality) for each in draws.values())
    means = np.mean([d.mortality for d in draws.values() if np.size(d.mortality) == whole], axis=0)
    error = math.sqrt(values.var(ddof=1) / len(values) + np.var(means))
    total = inference.interval("total_mortality", values.mean(), error, len(values) - 1, "per year")
    residuals = values - values.mean()
    spread = inference.standard_deviation("mortality_sd", residuals, len(values) - 1, "per year")
    limits = np.array([(estimate.lower, estimate.upper) for estimate in yearly]).T
    level = np.full(2, values.mean())
    series = Series("Years", years, values, residuals, years[[0, -1]], level, limits)
    notes = [
        f"Z is the mean of {len(values)} years. Their SD holds sampling error as well as real "
        f"variation. {_MEANING}"
    ]
    if skipped := np.setdiff1d(catches.years, years).tolist():
        notes.append(f"Years with too few ages were skipped: {', '.join(map(str, skipped))}.")
    return (
        [total, _survival(math.exp(-total.value), total), spread, *yearly],
        Diagnostic("Year", "Z (per year)", "Residual (per year)", (series,)),
        notes,
    )


def _warn_of_groups(catches: Catches, first: int, last: int, method: str) -> None:
    """Each group is fitted from its own peak. With a key, one draw gives the unknown ages."""
    fish = catches.fish[catches.fish["drawn_age"].between(first, last)]
    ages, counts = fish["drawn_age"].to_numpy(int), fish["count"].to_numpy()

    def compare(members: np.ndarray) -> groups.Levels:
        rows, freedom = np.full((members.shape[1], 3), np.nan), 0
        for row, inside in zip(rows, members.T, strict=True):
            catch = np.trim_zeros(np.bincount(ages[inside], counts[inside]), "b")
            catch = catch[catch.argmax() :] if catch.any() else catch
            if np.count_nonzero(catch) >= _FEWEST_AGES:
                line = catch_curves.log_linear(catch)
                row[:] = -line.params[1], line.bse[1] ** 2, _METHODS[method][0](catch).mortality
                freedom += line.df_resid
        return groups.Levels(rows[:, 0], np.diag(rows[:, 1]), max(freedom, 1), shown=rows[:, 2])

    groups.warn_of_groups(catches.survey, pd.Series(ages, fish.index), compare, "Z")


def _plus_group(catch: np.ndarray, first: int) -> list[str]:
    """A last age that gathers all older fish stands far above the line through the others."""
    younger, is_count = catch[:-1], not (catch % 1).any()
    if np.count_nonzero(younger) < _FEWEST_AGES or (is_count and catch[-1] < _FEW_FISH):
        return []
    line, place = catch_curves.log_linear(younger), np.array([1, len(younger)])
    expected = math.exp(line.params @ place)
    variance = line.scale * expected + expected**2 * (place @ line.cov_params() @ place)
    if catch[-1] < max(_PILED_UP * expected, expected + 3 * math.sqrt(variance)):
        return []
    last = first + len(younger)
    return [
        caution(
            Concern.PLUS_GROUP,
            f"Warning: age {last} has a catch of {catch[-1]:.4g}, where younger ages suggest "
            f"{expected:.3g}. Is it a plus group? Without it, a catch curve gives "
            f"{catch_curves.catch_curve(younger).mortality:.3f}; add --ages {first}-{last - 1}.",
        )
    ]


def _sparse_ages(catches: np.ndarray, first: int) -> list[str]:
    """A regression sees the old ages that happen to hold a fish, and not those that hold none."""
    by_year = catches.mean(axis=0)
    empty = [str(first + index) for index in np.flatnonzero(by_year.sum(axis=0) == 0)]
    notes = [f"Ages with no catch were skipped: {', '.join(empty)}."] if empty else []
    are_counts = not (catches % 1).any()
    sparse = int(np.median([np.sum(np.trim_zeros(catch, "b") < _FEW_FISH) for catch in by_year]))
    if are_counts and sparse > 1:
        notes.append(
            caution(
                Concern.SPARSE_AGES,
                f"Warning: {sparse} ages hold fewer than {_FEW_FISH} fish, so a catch curve tends "
                f"to understate Z. Compare with {hint('method', 'chapman_robson')}.",
            )
        )
    return notes
