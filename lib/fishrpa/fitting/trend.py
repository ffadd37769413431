"""The yearly trend of a series of counts, an index or a biomass."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishrpa.fitting import groups, inference
from fishrpa.fitting.result import Diagnostic, Estimate, Fit, Series
from fishrpa.fitting.snippet import assemble, with_interval
from fishrpa.fitting.state_space import StateSpace
from fishrpa.surveys.account import row_list
from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.options import FEWEST_YEARS, Options
from fishrpa.surveys.series import read_series
from fishrpa.surveys.sources import Source

_SHORT = 10  # years


def fit_trend(source: Source, options: Options) -> Fit:
    """λ = exp(μ) per year, from the state-space model of `state_space`."""
    survey, data = read_series(source, options)
    years, values = data["year"].to_numpy(), data["abundance"].to_numpy()
    found = values > 0
    if found.sum() < FEWEST_YEARS:
        raise survey.refusal(
            f"A trend needs {FEWEST_YEARS} years or more in which fish were found, "
            f"and there are {found.sum():,}. Fewer cannot tell a trend from good and bad years."
        )
    if found.mean() < 0.5:
        raise survey.refusal(
            "A trend cannot be estimated: most years found no fish, and the model is of "
            "logarithms. That the fish are often absent may itself be the finding."
        )
    stand_in = values[found].min() / 2
    logs = np.log(np.where(found, values, stand_in))
    estimates, series = trend_of(years, logs)
    trend = estimates[0]

    groups.warn_of_groups(survey, pd.Series(logs, data.index), _steps(years, logs), "the level")
    notes = [*survey.notes(), *notes_on_trend(years, logs)]
    if not found.all():
        without = np.exp(StateSpace(years[found], logs[found]).best().drift)
        notes.append(
            caution(
                Concern.ZEROS,
                "Warning: a zero has no logarithm, so each "
                f"({row_list(data.index[~found].tolist())}) was taken as {stand_in:.3g}, half the "
                f"least value found. Without those years, λ is {without:.4g}. If a zero means that "
                "there was no survey, leave its cell blank.",
                without=float(without),
            )
        )
    if last_found := last_with_fish(years, found):
        notes.append(
            caution(
                Concern.NONE_FOUND,
                f"Warning: no fish was found after {last_found}. They may be gone, and λ then "
                "understates the decline.",
                year=last_found,
            )
        )
    notes += inference.outlier_warnings(data.index, series.residuals)
    label = survey.column("abundance").name + (
        " for each unit of effort" if "effort" in data else ""
    )
    return assemble(
        "trend",
        "Trend in log abundance with process and observation error, by restricted likelihood",
        survey=survey,
        notes=notes,
        estimates=estimates,
        sections={"population": with_interval(trend, "trend", "trend_interval")},
        diagnostic=Diagnostic("Year", label, "Residual (log scale)", (series,), log_y=True),
        method="per_effort" if "effort" in data else "",
        last_found=last_found,
    )


def last_with_fish(years: np.ndarray, found: np.ndarray) -> int | None:
    """The last year in which fish were found, if a later survey found none."""
    return None if found[-1] else int(years[found][-1])


def trend_of(years: np.ndarray, logs: np.ndarray) -> tuple[list[Estimate], Series]:
    """λ, its logarithm and the two variances; and the series with a line of that slope."""
    estimates = StateSpace(years, logs).estimates()
    line = logs.mean() + estimates[0].value * (years - years.mean())
    series = Series("Surveys", years, np.exp(logs), logs - line, years, np.exp(line))
    trend = replace(inference.from_logarithm(estimates[0]), parameter="trend")
    return [trend, *estimates], series


def notes_on_trend(years: np.ndarray, logs: np.ndarray) -> list[str]:
    notes = [
        f"The trend is of {len(years)} surveys from {years[0]:g} to {years[-1]:g}. Its logarithm "
        f"has a standard error of {StateSpace(years, logs).best().error:.4g}; the interval also "
        "allows for doubt over how much of the scatter is real change. It assumes the same "
        "catchability throughout."
    ]
    if years[-1] - years[0] + 1 < _SHORT:
        notes.append(
            caution(
                Concern.SHORT_SERIES,
                f"The series is shorter than {_SHORT} years, so it may be a passing swing.",
            )
        )
    return notes


def _steps(years: np.ndarray, logs: np.ndarray) -> groups.Comparison:
    """A change of gear or crew shows as a step in the level, which would pass for a trend."""

    def compare(members: np.ndarray) -> groups.Levels | None:
        inside, count = members.any(axis=1), members.shape[1]
        if inside.sum() < count + FEWEST_YEARS:
            return None
        walk = StateSpace(years[inside], logs[inside], members[inside, 1:]).best()
        levels, covariance = walk.coefficients.copy(), walk.covariance.copy()
        levels[0] = covariance[0] = covariance[:, 0] = 0  # the first group is the reference
        return groups.Levels(levels, covariance, walk.freedom)

    return compare
