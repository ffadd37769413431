"""Checks the densities of tows against what the file's other columns imply."""

import numpy as np
import pandas as pd

from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.choice import LARGEST_TOW
from fishrpa.surveys.measures import peek_measure
from fishrpa.surveys.names import OF_TOWS, VAGUE, is_effort, is_rate
from fishrpa.surveys.options import HECTARES, column_hint
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column

CATCH_OR_DENSITY = ("biomass", "biomasse")
_DENSEST = {"kg": 5000, "fish": 1e6}  # for a hectare, over a whole survey
_FAR_APART = 1.5  # the ratio of two mean densities
_MANY_LOST = 0.03  # of the tows


def check_densities(survey: Survey, tows: pd.DataFrame, unit: str) -> None:
    """`unit` is kg or fish."""
    if "swept" in tows:
        _check_the_catch(survey, tows)
    else:
        _check_against_the_catch(survey, tows["density"], unit)
    if (mean := tows["density"].mean()) > _DENSEST[unit]:
        survey.remark(
            f"Warning: the mean density is {mean:,.0f} {unit} per ha, which is hard to believe. "
            "Check the units.",
            Concern.UNITS,
        )


def warn_of_lost_zeros(survey: Survey, amounts: pd.Series, placed: pd.Index) -> None:
    """A crew may record no depth or area swept for a tow that caught nothing."""
    is_empty = amounts == 0
    lost = is_empty.drop(placed)
    if (
        lost.sum() > max(2, _MANY_LOST * len(amounts))
        and lost.mean() > (1 + is_empty[placed].mean()) / 2
    ):
        survey.remark(
            f"Warning: {lost.sum():,} of the {len(lost):,} tows that lack a position, depth "
            "or area swept caught nothing. Leaving them out makes the result too high, so fill "
            "in what they lack.",
            Concern.LOST_ZEROS,
        )


def area_swept(survey: Survey) -> Column | None:
    """Unless its name could be that of a fishing zone or of hours fished."""
    for column in survey.candidates("swept")[:1]:
        is_named = column.meaning.rank == OF_TOWS["swept"][1] or "swept" in survey.options.columns
        if is_named or column.meaning.unit in HECTARES:
            return column
    return None


def _check_the_catch(survey: Survey, tows: pd.DataFrame) -> None:
    if (swept := tows["swept"].median()) > LARGEST_TOW:
        survey.remark(
            f"Warning: column '{survey.column('swept').name}' gives {swept:,.0f} ha for a tow. If "
            f"that is a stratum's area, name the area swept with {column_hint('swept', 'NAME')}.",
            Concern.EFFORT,
        )
    for count in survey.candidates("count")[:1] if "catch" in tows else ():
        both = pd.concat([tows["catch"], survey.peek(count)], axis=1)
        logs = np.log(both[(both > 0).all(axis=1)])
        weights, numbers = logs.std()
        is_firm = len(logs) >= 15 and not survey.chooser.is_bookkeeping("count", count)
        if is_firm and weights < numbers / 2 and logs.corr().iloc[0, 1] < 0.3:
            survey.remark(
                f"Warning: '{survey.column('catch').name}' does not rise with '{count.name}', so "
                "it may be the weight of one fish and not of the catch. To fit the numbers, add "
                f"{column_hint('count', count.name)}."
            )


def _check_against_the_catch(survey: Survey, densities: pd.Series, unit: str) -> None:
    """Where the file gives an area swept, the density should be some catch divided by it."""
    column, swept = survey.column("density"), area_swept(survey)
    role, other = ("count", "catch") if unit == "fish" else ("catch", "count")
    if swept and (catch := _witness(survey, role)):
        ours, theirs = _beside(survey, densities, role, catch, swept).mean()
        if max(ours, theirs) > _FAR_APART * min(ours, theirs):
            survey.remark(
                f"Warning: '{column.name}' has a mean of {ours:.3g} {unit} per ha, but "
                f"'{catch.name}' over '{swept.name}' has {theirs:.3g}. Check their units. To fit "
                f"the second, add {column_hint(role, catch.name)}.",
                Concern.UNITS,
            )
    elif swept and not column.meaning.unit and (catch := _witness(survey, other)):
        both = _beside(survey, densities, other, catch, swept)
        ours, theirs = (both[name][(both > 0).all(axis=1)] for name in both)
        if (np.log(ours / theirs).abs() < 0.05).mean() > 0.9:
            survey.remark(
                f"Warning: '{column.name}' was read in {unit}, but it equals '{catch.name}' over "
                f"'{swept.name}'. To fit that, add {column_hint(other, catch.name)}.",
                Concern.UNITS,
            )
    efforts = [c for c in survey.unused() if is_effort(c.name) and survey.peek(c).nunique() > 1]
    if (effort := swept or next(iter(efforts), None)) and not (
        _says_density(column) or _witness(survey, role)
    ):
        weight = "" if unit == "fish" else " and give --weight-unit in place of --density-unit"
        survey.remark(
            f"Warning: '{column.name}' was taken as a density, and '{effort.name}' was not used. "
            "If it is the catch of a tow, the result is wrong. To divide by the area swept, add "
            f"{column_hint(role, column.name)}{weight}.",
            Concern.EFFORT,
        )


def _witness(survey: Survey, role: str) -> Column | None:
    others = [each for each in survey.candidates(role) if each is not survey.column("density")]
    return next((each for each in others if each.meaning.name not in VAGUE - {"count"}), None)


def _beside(
    survey: Survey, densities: pd.Series, role: str, catch: Column, swept: Column
) -> pd.DataFrame:
    """The densities, and the catch over the area swept, of the tows that have both."""
    caught = peek_measure(survey, role, catch) / (1000 if role == "catch" else 1)
    naive = (caught / peek_measure(survey, "swept", swept))[densities.index]
    return pd.DataFrame({"ours": densities, "naive": naive}).replace(np.inf, np.nan).dropna()


def _says_density(column: Column) -> bool:
    is_named = column.meaning.role == "density" and column.meaning.name not in CATCH_OR_DENSITY
    return is_named or "/" in (column.meaning.unit or "") or is_rate(column.name)
