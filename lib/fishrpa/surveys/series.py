"""Reads a yearly series of abundance, and doubts the column that it chose."""

import re

import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.names import OF_SERIES, code, words_in
from fishrpa.surveys.options import Options, column_hint
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column, quoted

_OTHER_NAMES = ("count", "index", "biomass", "stock", "density", "catch")
_RANK_OF_CATCHES = OF_SERIES["catch"][1]
_LIKE_A_RATE = re.compile(r"(mean|average|avg|median|moyenne)( catch| count)?|.*(\bp[ea]r\b|/).*")
_OF_EFFORT = re.compile(
    r"effort|(?:net|set|tow|haul|trap|site|transect|hour|hr|minute|second|night|heure|filet|"
    r"trait)s?|passes|km|distance|fished|surveyed|sampled"
)


def read_series(source: Source, options: Options) -> tuple[Survey, pd.DataFrame]:
    """Rows with a `year` and an `abundance`, which is for each unit of any `effort`."""
    named = {"abundance" if r in _OTHER_NAMES else r: name for r, name in options.columns.items()}
    options = options.model_copy(update={"columns": named})
    survey = Survey(source, ["year", "abundance"], options, OF_SERIES)
    _require_years_in_rows(survey)
    if not survey.has("abundance"):
        _use_the_only_numbers(survey)
    if "effort" in named:  # a catch rate beside the catch has been divided already
        for catch in [each for each in survey.candidates("abundance") if _is_a_catch(each)][:1]:
            survey.used["abundance"] = catch
    data = survey.take("year", "abundance", *(["effort"] if "effort" in named else []))
    survey.require_one_row_a_year(data["year"])
    if "effort" in named:
        survey.remark("Each value was divided by its effort.")
        data["abundance"] /= data["effort"]
    elif _is_a_catch(survey.column("abundance")):
        _warn_of_better_columns(survey, data.index)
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
    survey.column("year")


def _use_the_only_numbers(survey: Survey) -> None:
    effort = code(survey.options.columns.get("effort", ""))
    numeric = [
        each
        for each in survey.unused()
        if survey.peek(each).nunique() > 1 and code(each.name) != effort
    ]
    if len(numeric) == 1:
        survey.used["abundance"] = numeric[0]
    elif numeric:
        raise InputError(
            f"In {survey.name}, any of {quoted([each.name for each in numeric])} could be the "
            f"abundance. Choose one, as with {column_hint('abundance', numeric[0].name)}."
        )


def _warn_of_better_columns(survey: Survey, rows: pd.Index) -> None:
    """A bare count may be a sample's size, or may follow the effort."""
    used = survey.column("abundance").name
    varied = [each.name for each in survey.unused() if survey.peek(each)[rows].nunique() > 1]
    rates = [name for name in varied if _LIKE_A_RATE.fullmatch(code(name))]
    efforts = [name for name in varied if any(map(_OF_EFFORT.fullmatch, words_in(name)))]
    if rates and "abundance" not in survey.options.columns:
        survey.remark(
            f"Warning: '{used}' was fitted, but '{rates[0]}' may be the index. Name the right one, "
            f"as with {column_hint('abundance', rates[0])}."
        )
    elif efforts := [name for name in efforts if name not in rates]:
        survey.remark(
            f"Warning: '{efforts[0]}' differs among years, and was not used. To fit the catch for "
            f"each unit of effort, add {column_hint('effort', efforts[0])}."
        )
