"""Reads a yearly series of abundance, and doubts the column that it chose."""

import re
from itertools import compress

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.names import CATCHES, OF_SERIES, SAMPLE_SIZES, is_effort, is_rate
from fishrpa.surveys.options import FEWEST_YEARS, Options, column_hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column, quoted

MOST_YEARS = 1000
_OTHER_NAMES = ("count", "index", "biomass", "stock", "density", "catch")
_RANK_OF_CATCHES = OF_SERIES["catch"][1]
_STEADY = 0.7  # a rank correlation with the year
_FAR_APART = 0.05  # in ln λ


def read_series(source: Source, options: Options) -> tuple[Survey, pd.DataFrame]:
    """Rows with a `year` and an `abundance`, which is for each unit of any `effort`."""
    named = {"abundance" if r in _OTHER_NAMES else r: name for r, name in options.columns.items()}
    options = options.model_copy(update={"columns": named})
    survey = Survey(source, ["year", "abundance"], options, OF_SERIES)
    _require_years_in_rows(survey)
    if survey.has("effort"):  # a catch rate beside the catch has been divided already
        for catch in [each for each in survey.candidates("abundance") if _is_a_catch(each)][:1]:
            survey.used["abundance"] = catch
    data = survey.take("year", "abundance", *(["effort"] if survey.has("effort") else []))
    survey.require_one_row_a_year(data["year"])
    if survey.has("effort"):
        survey.remark("Each value was divided by its effort.")
        data["abundance"] /= data["effort"]
    elif _is_a_catch(survey.column("abundance")):
        _warn_of_better_columns(survey, data.index)
    else:
        _check_against_the_catch(survey, data)
    _warn_of_alternatives(survey)
    return survey, data.sort_values("year")


def _is_a_catch(column: Column) -> bool:
    return column.meaning.role == "abundance" and column.meaning.rank == _RANK_OF_CATCHES


def _require_years_in_rows(survey: Survey) -> None:
    years = [each for each in survey.unused() if re.fullmatch(r"(19|20)\d\d", each.name)]
    if len(years) > 2 and not survey.has("year"):
        raise InputError(
            f"{survey.name} has a column for each year. Transpose it, so that it has one column "
            "of years and one of abundance."
        )
    if (count := len(set(compress(survey.column("year").cells, survey.kept)))) > MOST_YEARS:
        raise InputError(
            f"{survey.name} has {count:,} years or dates, over the limit of {MOST_YEARS:,} for a "
            "trend. Give one row for each year."
        )


def _varied(survey: Survey, rows: pd.Index) -> list[Column]:
    return [each for each in survey.unused() if survey.peek(each)[rows].nunique() > 1]


def _efforts(survey: Survey, rows: pd.Index) -> list[Column]:
    return [each for each in _varied(survey, rows) if is_effort(each.name)]


def _warn_of_better_columns(survey: Survey, rows: pd.Index) -> None:
    """A bare count may be a sample's size, or may follow the effort."""
    used = survey.column("abundance").name
    rates = [each.name for each in _varied(survey, rows) if is_rate(each.name)]
    if rates and "abundance" not in survey.options.columns:
        survey.remark(
            f"Warning: '{used}' was fitted, but '{rates[0]}' may be the index. Name the right one, "
            f"as with {column_hint('abundance', rates[0])}."
        )
    elif efforts := [each.name for each in _efforts(survey, rows)]:
        survey.remark(
            f"Warning: '{efforts[0]}' differs among years, and was not used. To fit the catch for "
            f"each unit of effort, add {column_hint('effort', efforts[0])}.",
            Concern.EFFORT,
        )


def _warn_of_alternatives(survey: Survey) -> None:
    """Whole numbers with no steady course, under a vague name, may yet be a sample's size."""
    used, chooser = survey.column("abundance"), survey.chooser
    if "abundance" in survey.options.columns or chooser.follows_the_years(used) > _STEADY:
        return
    if used.meaning.name not in SAMPLE_SIZES and not chooser.values(used).could_be_codes:
        return
    if others := [c.name for c in chooser.alternatives("abundance", used) if not c.meaning.role]:
        survey.remark(
            f"Warning: '{used.name}' was fitted, but {quoted(others)} may be the abundance. Name "
            f"the right one, as with {column_hint('abundance', used.name)}."
        )


def _check_against_the_catch(survey: Survey, data: pd.DataFrame) -> None:
    """An index should rise and fall much as the file's own catch over its effort does."""
    index = survey.column("abundance")
    catches = [
        each
        for each in survey.candidates("abundance")
        if _is_a_catch(each)
        if each.meaning.name in CATCHES or not survey.chooser.is_bookkeeping("abundance", each)
    ]
    efforts = _efforts(survey, data.index)
    if not (catches and efforts):
        return
    rates = survey.peek(catches[0]) / survey.peek(efforts[0])
    both = data.assign(rate=rates).query("abundance > 0 and 0 < rate < inf")
    if len(both) < FEWEST_YEARS:
        return
    ours, theirs = np.polyfit(both["year"], np.log(both[["abundance", "rate"]]), 1)[0]
    if abs(ours - theirs) > _FAR_APART:
        survey.remark(
            f"Warning: a straight line gives λ = {np.exp(ours):.3f} for '{index.name}', but "
            f"{np.exp(theirs):.3f} for '{catches[0].name}' over '{efforts[0].name}'. To fit that, "
            f"add {column_hint('effort', efforts[0].name)}.",
            Concern.EFFORT,
        )
