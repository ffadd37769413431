"""Each morph's rates by row: from the life table where it has the column, and else from curves."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from fishrpa.errors import InputError
from fishrpa.model import life_history
from fishrpa.model.life_history import Array
from fishrpa.parameters import Parameters
from fishrpa.parameters.life_history import Fecundity, Growth, Maturity, Mortality, Weight
from fishrpa.parameters.life_table import LifeTable


@dataclass(frozen=True)
class Lineage:
    """One morph's life history, with the file's top-level sections filled in."""

    name: str
    label: str
    share: float
    longevity: int  # in rows, which are years unless they are stages
    growth: tuple[Growth, ...]
    weight: tuple[Weight, ...]
    fecundity: tuple[Fecundity, ...]
    maturity: Maturity | None
    mortality: Mortality


def lineages(parameters: Parameters) -> list[Lineage]:
    """Every morph, even one that no recruit follows."""
    morphs: dict[str, Any] = dict(parameters.morphs) or {"": None}
    rest = max(1.0 - sum(getattr(morph, "share", None) or 0 for morph in morphs.values()), 0.0)
    table = parameters.life_table

    def section(morph: Any, name: str) -> Any:
        return getattr(morph, name, None) or getattr(parameters, name)

    def choices(morph: Any, name: str) -> tuple[Any, ...]:
        alternatives = getattr(parameters.alternatives, name)
        own = section(morph, name)
        return (own,) * max(len(alternatives), 1) if own else alternatives

    return [
        Lineage(
            name=name,
            label=getattr(morph, "label", "") or name,
            share=rest if morph is None or morph.share is None else morph.share,
            longevity=table.rows or section(morph, "longevity"),
            growth=choices(morph, "growth"),
            weight=choices(morph, "weight"),
            fecundity=() if table.eggs or table.fertility else choices(morph, "fecundity"),
            maturity=section(morph, "maturity"),
            mortality=section(morph, "mortality"),
        )
        for name, morph in morphs.items()
    ]


def oldest_age(parameters: Parameters, duration: Array) -> float:
    """The years of all rows together, unless the file gives a longevity beside its stages."""
    return (parameters.has_stages and parameters.longevity) or duration.sum()


def schedule(parameters: Parameters, lineage: Lineage) -> dict[str, Any]:
    """Arrays over rows, and over variants too where alternative curves can differ."""
    table, rows = parameters.life_table, lineage.longevity
    advance = np.array(table.advance or np.ones(rows), float)
    years = np.array(table.years or np.ones(rows), float)
    if parameters.plus_group:
        advance[-1], years[-1] = 0, 1
    # Where only the advance is given, a survivor stays 1 / advance years on average.
    duration = years / np.where(advance > 0, advance, 1)
    first_age = np.cumsum(duration) - duration + 1
    oldest = oldest_age(parameters, duration)
    curves = (lineage.growth or [None], lineage.weight or [None], lineage.fecundity or [None])
    middle_age = first_age + (duration - 1) / 2
    variants = [_variant(table, lineage, middle_age, oldest, *each) for each in product(*curves)]
    found = {name: np.column_stack([each[name] for each in variants]) for name in variants[0]}
    adult_share = found["maturity"].mean(axis=1)
    if lineage.maturity and (first_adult := lineage.maturity.adult_from_age):
        adult_share = life_history.share_from_age(first_adult, first_age, duration)
    return {
        **found,
        "age": np.arange(1, rows + 1),
        "first_age": first_age,
        "duration": duration,
        "years": years,
        "advance": advance,
        "adult_share": adult_share,
    }


def _variant(
    table: LifeTable,
    lineage: Lineage,
    age: Array,
    oldest: float,
    growth: Growth | None,
    weight: Weight | None,
    fecundity: Fecundity | None,
) -> dict[str, Array]:
    """A size that nothing gives is NaN."""
    unknown = np.full(len(age), np.nan)
    length = life_history.length_at(age, growth) if growth else unknown
    length = np.array(table.length or length, float)
    grams = life_history.weight_at(length, weight) if weight else unknown
    grams = np.array(table.weight or grams, float)
    at_hatching = max(float(life_history.length_at(0, growth)), 0) if growth else 0.0
    eggs, exponent = np.array(table.eggs or table.fertility or unknown, float), np.zeros(len(age))
    if fecundity:
        eggs, step = life_history.fecundity_of(length, grams, fecundity), 1.0001
        heavier = grams * step ** (weight.exponent if weight else 3)
        gain = life_history.fecundity_of(length * step, heavier, fecundity) / np.where(
            eggs, eggs, 1
        )
        exponent = np.log(np.where(eggs, gain, 1)) / np.log(step)
    mature = _maturity(table, lineage, age, length)
    return {
        "length": length,
        "increment": np.diff(length, prepend=at_hatching),
        "weight": grams,
        "maturity": mature,
        "fecundity": eggs,
        "fecundity_exponent": exponent,
        "mortality": _mortality(table, lineage.mortality, age, oldest, growth, grams, mature),
    }


def _maturity(table: LifeTable, lineage: Lineage, age: Array, length: Array) -> Array:
    """Where the file does not say, the fish that breed are the adults."""
    if table.mature:
        return np.array(table.mature, float)
    if lineage.maturity:
        return life_history.maturity_at(age, length, lineage.maturity)
    if table.spawning:
        return np.divide(table.spawning, max(table.spawning))
    return np.sign(np.array(table.eggs or table.fertility, float))


def _mortality(
    table: LifeTable,
    mortality: Mortality,
    age: Array,
    oldest: float,
    growth: Growth | None,
    grams: Array,
    mature: Array,
) -> Array:
    if table.survival:
        return np.abs(np.log(table.survival))
    if mortality.form == "weight":
        return life_history.mortality_from_weight(grams, mortality)
    if mortality.form == "adult_rate":
        mature_at = age[life_history.maturity_index(mature)]
        return life_history.mortality_from_adult_rate(age, growth, mortality, mature_at, oldest)
    if growth and growth.age_at_zero_length < 0:
        return np.zeros(len(age))  # calibration fills it in
    raise InputError(
        "Mortality form length needs a length at hatching: make growth.age_at_zero_length negative."
    )
