"""The density of each tow: the file's own or a catch over the area swept, by weight or number."""

from typing import NamedTuple

import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.measures import header_unit
from fishrpa.surveys.naive_densities import (
    CATCH_OR_DENSITY,
    area_swept,
    check_densities,
    warn_of_lost_zeros,
)
from fishrpa.surveys.names import VAGUE, counts_fish, is_rate
from fishrpa.surveys.options import DENSITIES, KILOGRAMS, column_hint, hint
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column
from fishrpa.surveys.units import MULTIPLES

_AMOUNTS = ("density", "catch", "count")


class Densities(NamedTuple):
    """Each tow's `density` for a hectare, and the tows that give all but an amount of fish."""

    tows: pd.DataFrame
    blank: pd.DataFrame
    is_counted: bool  # in fish, and not in kg


def take_densities(survey: Survey, *roles: str) -> Densities:
    """Each tow has the `roles` too."""
    amount = _settle_the_amount(survey)
    offered = survey.kept.copy()
    placed = survey.take(*roles, *([] if amount == "density" else ["swept"]))
    tows = survey.take(amount).join(placed)
    if amount == "density":
        is_counted = counts_fish(survey.units["density"])
    else:
        is_counted = amount == "count"
        survey.remark(f"Density is the {amount} divided by the area swept.")
        tows["density"] = tows[amount] * _in_fish_or_kg(survey, amount) / tows["swept"]
    check_densities(survey, tows, "fish" if is_counted else "kg")
    warn_of_lost_zeros(survey, survey.peek(survey.column(amount))[offered], placed.index)
    # A code such as -999 says that a tow was not measured, but a blank or a word may mean none.
    cells = pd.Series(survey.column(amount).cells, survey.rows).drop(tows.index)
    is_blank = ~cells.astype(str).str.contains(r"\d").astype(bool)
    blank = placed.loc[placed.index.intersection(cells.index[is_blank])]
    return Densities(tows, blank.assign(density=0.0), is_counted)


def _in_fish_or_kg(survey: Survey, amount: str) -> float:
    """The factor for a count as its header gives it, or for a catch that was read in grams."""
    if amount == "catch":
        return 1 / 1000
    column = survey.column("count")
    if survey.chooser.misfit("count", column) == "is a weight":
        raise InputError(
            f"Column '{column.name}' of {survey.name} is a weight, and not a number of fish. Name "
            f"it with {column_hint('catch', column.name)}."
        )
    return MULTIPLES.get(str(column.meaning.unit), 1)


def _settle_the_amount(survey: Survey) -> str:
    """The role that says how much was caught. A weight comes before a count."""
    named = survey.options.columns
    if given := [role for role in _AMOUNTS if role in named and survey.has(role)]:
        return _unless_for_an_area(survey, given[0])
    if survey.has("density") and _is_a_catch(survey, column := survey.chooser.choose("density")):
        _require_a_unit_of_weight(survey, column)
        survey.used["catch"] = column
        return "catch"
    if survey.has("density") and not _prefers_the_catch(survey):
        return "density"
    if found := [role for role in _AMOUNTS[1:] if survey.has(role)]:
        return _unless_for_an_area(survey, found[0])
    by_unit = [each for each in survey.unused() if each.meaning.unit in DENSITIES]
    if len(by_unit) == 1 and not by_unit[0].meaning.name and is_rate(by_unit[0].name):
        survey.used["density"] = by_unit[0]
    elif area_swept(survey) and not by_unit:
        raise InputError(
            f"No column of {survey.name} is recognised as the catch. {survey.table.contents()} "
            f"Name its weight with {column_hint('catch', 'NAME')}, or its number of fish with "
            f"{column_hint('count', 'NAME')}."
        )
    return "density"


def _prefers_the_catch(survey: Survey) -> bool:
    """If the options name its area swept, or if it is a weight and the density is in numbers."""
    if "swept" in survey.options.columns:
        return survey.has("catch") or survey.has("count")
    is_counted = counts_fish(survey.candidates("density")[0].meaning.unit)
    return is_counted and survey.has("catch") and bool(area_swept(survey))


def _unless_for_an_area(survey: Survey, role: str) -> str:
    """A catch whose unit is for each hectare must not be divided again."""
    if role == "density":
        return role
    column = survey.chooser.choose(role)
    if "/" in (column.meaning.unit or "") and "swept" not in survey.options.columns:
        survey.used["density"] = column
        return "density"
    if not survey.has("swept"):
        raise InputError(
            f"{survey.name} has a {role}, but no density and no area swept. Name that area with "
            f"{column_hint('swept', 'NAME')} or, if '{column.name}' is for each unit of area, add "
            f"{column_hint('density', column.name)}."
        )
    if role == "catch":
        _require_a_unit_of_weight(survey, column)
    elif "count" not in survey.options.columns and not _is_a_count(survey, column):
        raise InputError(
            f"Column '{column.name}' of {survey.name} may not be a number of fish. If it is, add "
            f"{column_hint('count', column.name)}. Or name the weight of the catch, with "
            f"{column_hint('catch', 'NAME')}."
        )
    return role


def _is_a_count(survey: Survey, column: Column) -> bool:
    """Some tows of any survey are empty, but no sample size is."""
    values = survey.chooser.values(column)
    is_whole = values.are_whole or column.meaning.unit in MULTIPLES
    is_vague = column.meaning.name in VAGUE and values.known.min() > 0
    return is_whole and not (is_rate(column.name) or is_vague or values.are_a_flag)


def _is_a_catch(survey: Survey, column: Column) -> bool:
    """Beside an area swept, a "biomass" is the weight of a tow unless said to be a density."""
    if not area_swept(survey) or survey.has("catch") or survey.options.density_unit:
        return False
    unit = header_unit("catch", column)
    is_unstated = unit is None and column.meaning.name in CATCH_OR_DENSITY
    return (unit in KILOGRAMS or is_unstated) and not is_rate(column.name)


def _require_a_unit_of_weight(survey: Survey, column: Column) -> None:
    in_cells = any(isinstance(cell, str) and cell[-1:] in ("g", "b") for cell in column.cells)
    if header_unit("catch", column) or survey.options.weight_unit or in_cells:
        return
    other = "If it is already for each unit of area, put that unit in its name."
    if survey.chooser.values(column).are_whole:
        other = f"If it counts fish, add {column_hint('count', column.name)}."
    raise InputError(
        f"Column '{column.name}' of {survey.name} stands beside an area swept, so it is taken as "
        "the catch of a tow. It states no unit, and none is assumed. Give it in the column's "
        f"name, or as with {hint('weight_unit', 'kg')}. {other}"
    )
