"""The density of each tow: the file's own or a catch over the area swept, by weight or number."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.measures import header_unit, peek_measure
from fishrpa.surveys.names import MISSING, OF_TOWS, VAGUE, is_rate
from fishrpa.surveys.options import DENSITIES, HECTARES, KILOGRAMS, column_hint, hint
from fishrpa.surveys.survey import Survey
from fishrpa.surveys.table import Column

_AMOUNTS = ("density", "catch", "count")
_CATCH_OR_DENSITY = ("biomass", "biomasse")
_FAR_APART = 1.5  # the ratio of two mean densities


class Densities(NamedTuple):
    """Each tow's `density` for a hectare, and the tows that give all but an amount of fish."""

    tows: pd.DataFrame
    blank: pd.DataFrame
    is_counted: bool  # in fish, and not in kg


def take_densities(survey: Survey, *roles: str) -> Densities:
    """Each tow has the `roles` too."""
    amount = _settle_the_amount(survey)
    placed = survey.take(*roles, *([] if amount == "density" else ["swept"]))
    tows = survey.take(amount).join(placed)
    if amount == "density":
        is_counted = survey.units["density"].startswith("fish/")
        _check_against_the_catch(survey, tows["density"], is_counted)
    else:
        is_counted = amount == "count"
        survey.remark(f"Density is the {amount} divided by the area swept.")
        tows["density"] = tows[amount] / (1 if is_counted else 1000) / tows["swept"]
    unused = placed.drop(tows.index)
    is_blank = [
        _could_mean_none(each) for each in survey.labels(survey.column(amount), unused.index)
    ]
    return Densities(tows, unused[np.array(is_blank, bool)].assign(density=0.0), is_counted)


def _could_mean_none(label: str) -> bool:
    return label in MISSING or not any(character.isdigit() for character in label)


def _settle_the_amount(survey: Survey) -> str:
    """The role that says how much was caught. A weight comes before a count."""
    named = survey.options.columns
    if given := [role for role in _AMOUNTS if role in named and survey.has(role)]:
        return _unless_for_an_area(survey, given[0])
    if survey.has("density") and _is_a_catch(survey, column := survey.chooser.choose("density")):
        _require_a_unit_of_weight(survey, column)
        survey.used["catch"] = column
        return "catch"
    has_own_catch = "swept" in named and (survey.has("catch") or survey.has("count"))
    if survey.has("density") and not has_own_catch:
        return "density"
    if found := [role for role in _AMOUNTS[1:] if survey.has(role)]:
        return _unless_for_an_area(survey, found[0])
    by_unit = [each for each in survey.unused() if each.meaning.unit in DENSITIES]
    if len(by_unit) == 1 and not by_unit[0].meaning.name and is_rate(by_unit[0].name):
        survey.used["density"] = by_unit[0]
    elif _swept(survey) and not by_unit:
        raise InputError(
            f"No column of {survey.name} is recognised as the catch. {survey.table.contents()} "
            f"Name its weight with {column_hint('catch', 'NAME')}, or its number of fish with "
            f"{column_hint('count', 'NAME')}."
        )
    return "density"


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
    elif "count" not in survey.options.columns and not _counts_fish(survey, column):
        raise InputError(
            f"Column '{column.name}' of {survey.name} may not be a number of fish. If it is, add "
            f"{column_hint('count', column.name)}. For a weight or a density, name it as the "
            "catch or the density in that way."
        )
    return role


def _counts_fish(survey: Survey, column: Column) -> bool:
    """Some tows of any survey are empty, but no sample size is."""
    values = survey.chooser.values(column)
    has_a_weight = header_unit("catch", column) in KILOGRAMS or is_rate(column.name)
    is_vague = column.meaning.name in VAGUE and values.known.min() > 0
    return values.are_whole and not (has_a_weight or is_vague or values.are_a_flag)


def _swept(survey: Survey) -> Column | None:
    """The area swept, unless its name could be that of a fishing zone or of hours fished."""
    for column in survey.candidates("swept")[:1]:
        is_named = column.meaning.rank == OF_TOWS["swept"][1] or "swept" in survey.options.columns
        if is_named or column.meaning.unit in HECTARES:
            return column
    return None


def _is_a_catch(survey: Survey, column: Column) -> bool:
    """Beside an area swept, a "biomass" is the weight of a tow unless said to be a density."""
    if not _swept(survey) or survey.has("catch") or survey.options.density_unit:
        return False
    unit = header_unit("catch", column)
    is_unstated = unit is None and column.meaning.name in _CATCH_OR_DENSITY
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


def _check_against_the_catch(survey: Survey, densities: pd.Series, is_counted: bool) -> None:
    """Where the file gives an area swept, the density should be some catch divided by it."""
    column, swept = survey.column("density"), _swept(survey)
    if not swept:
        return
    role = "count" if is_counted else "catch"
    catches = [each for each in survey.candidates(role) if each is not column]
    fix = f"To divide by the area swept, add {column_hint(role, (catches or [column])[0].name)}"
    if catches and catches[0].meaning.name not in VAGUE:
        caught = peek_measure(survey, role, catches[0]) / (1 if is_counted else 1000)
        naive = (caught / peek_measure(survey, "swept", swept))[densities.index]
        both = pd.concat([densities, naive], axis=1).replace(np.inf, np.nan).dropna()
        ours, theirs = both.mean()
        if max(ours, theirs) > _FAR_APART * min(ours, theirs):
            unit = "fish" if is_counted else "kg"
            survey.remark(
                f"Warning: '{column.name}' has a mean of {ours:.3g} {unit} per ha, but "
                f"'{catches[0].name}' over '{swept.name}' has {theirs:.3g}. Check their units. "
                f"{fix}."
            )
    elif not _says_density(column):
        unit = "" if is_counted else " and give --weight-unit in place of --density-unit"
        survey.remark(
            f"Warning: '{column.name}' was taken as a density, and '{swept.name}' was not used. If "
            f"it is the catch of a tow, the result is wrong. {fix}{unit}."
        )


def _says_density(column: Column) -> bool:
    is_named = column.meaning.role == "density" and column.meaning.name not in _CATCH_OR_DENSITY
    return is_named or "/" in (column.meaning.unit or "") or is_rate(column.name)
