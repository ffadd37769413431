"""The life cycle as arrays over classes: every age from 1, for each morph in turn.

Recruits are divided among the morphs as they reach age 1. That is the same model as a shared
age 1 whose survivors are divided, and it lets every class pass its survivors to the next one.
Eggs are not a class: `census` adds them, and joins the age 1 classes, for display.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import life_history
from fishrpa.model.life_history import Array
from fishrpa.parameters import Parameters
from fishrpa.parameters.life_history import Fecundity, Growth, Maturity, Mortality, Weight

LIFE_STAGES = ("first_year", "juvenile", "adult")
NEARLY_ALL = 0.99


class Rates(NamedTuple):
    """One year's vital rates. Arrays are over classes, then over any batch axes."""

    egg_survival: Any
    survival: Array
    eggs: Array  # counted eggs per fish: fecundity × maturity × female share / spawning interval


@dataclass(frozen=True)
class Lineage:
    """One morph's life history, with the file's top-level sections filled in."""

    name: str
    label: str
    share: float
    longevity: int
    growth: tuple[Growth, ...]
    weight: tuple[Weight, ...]
    fecundity: tuple[Fecundity, ...]
    maturity: Maturity
    mortality: Mortality


def lineages(parameters: Parameters) -> list[Lineage]:
    """Every morph, even one that no recruit follows."""
    morphs: dict[str, Any] = dict(parameters.morphs) or {"": None}
    rest = max(1.0 - sum(getattr(morph, "share", None) or 0 for morph in morphs.values()), 0.0)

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
            longevity=section(morph, "longevity"),
            growth=choices(morph, "growth"),
            weight=choices(morph, "weight"),
            fecundity=choices(morph, "fecundity"),
            maturity=section(morph, "maturity"),
            mortality=section(morph, "mortality"),
        )
        for name, morph in morphs.items()
    ]


@dataclass(frozen=True)
class LifeCycle:
    """Two-dimensional arrays are class × variant: a variant is one choice of alternative curves."""

    lineages: tuple[Lineage, ...]
    age: NDArray[np.int_]
    maturity: Array
    adult_share: Array  # how far the class's survival counts as adult survival
    length: Array  # mm
    increment: Array  # mm grown in the year before
    weight: Array  # g
    fecundity: Array  # eggs per mature female
    fecundity_exponent: Array  # d ln(fecundity) / d ln(length)
    eggs: Array
    mortality: Array  # natural, per year
    fishing: Array  # per year
    plus_group: bool
    parent_must_survive: bool
    egg_survival: float = 1.0  # mean over years and replicates, booms included
    unit_mortality: float | None = None
    kills_precede_spawning: bool = False  # for harm and fishing

    @cached_property
    def spans(self) -> list[slice]:
        """The classes of each lineage."""
        ends = np.cumsum([lineage.longevity for lineage in self.lineages]).tolist()
        return [slice(start, end) for start, end in zip([0, *ends], ends, strict=False)]

    @cached_property
    def morph(self) -> NDArray[np.str_]:
        return np.repeat([x.name for x in self.lineages], [x.longevity for x in self.lineages])

    @cached_property
    def entry(self) -> Array:
        """The share of recruits that enters each class."""
        entry = np.zeros(len(self.age))
        entry[self.age == 1] = [lineage.share for lineage in self.lineages]
        return entry

    @cached_property
    def rates(self) -> Rates:
        """The rates of an average year, averaged over variants."""
        survival = np.exp(-self.mortality).mean(axis=1) * np.exp(-self.fishing)
        return Rates(self.egg_survival, survival, self.eggs.mean(axis=1))

    def exposure(self, stage: str) -> tuple[float, Array]:
        """How far the first year, and each class, belongs to a stage such as `adult`.

        `older` is age 1 and up, and `all` adds the first year. `MORPH:STAGE` is one morph's part.
        """
        morph, _, name = stage.rpartition(":")
        nobody = np.zeros(len(self.age))
        exposures = {
            "first_year": (1.0, nobody),
            "juvenile": (0.0, 1 - self.adult_share),
            "adult": (0.0, self.adult_share),
            "older": (0.0, nobody + 1),
            "all": (1.0, nobody + 1),
        }
        if name not in exposures or (morph and morph not in self.morph):
            raise InputError(f"There is no stage {stage}. Use one of {', '.join(exposures)}.")
        first_year, classes = exposures[name]
        return first_year, classes * (self.morph == morph) if morph else classes

    def spawner_exposure(self, stage: str) -> Array:
        """How far each class loses its eggs with a stage that is killed before spawning.

        Maturity belongs to a class and not to its fish, so what is left of a class spawns at the
        same rate. Where a parent must survive the year, its eggs are lost through its survival.
        """
        return self.exposure(stage)[1] * (not self.parent_must_survive)

    @property
    def spawns_once(self) -> bool:
        """Whether, in every morph, one age lays nearly all of a lifetime's eggs."""
        survival = np.exp(-self.mortality).mean(axis=1)
        for span in self.spans:
            eggs = np.cumprod(np.append(1, survival[span][:-1])) * self.rates.eggs[span]
            repeats = eggs[-1] * survival[span][-1] * self.plus_group
            if eggs.max() < NEARLY_ALL * (eggs.sum() + repeats):
                return False
        return True

    def with_unit_mortality(self, unit_mortality: float) -> "LifeCycle":
        """The cycle with mortality m0 / length at every age, from hatching on."""
        (lineage,) = self.lineages
        per_curve = len(lineage.weight) * len(lineage.fecundity)
        ages = np.arange(lineage.longevity + 1)
        by_curve = [
            life_history.mortality_from_length(ages, growth, unit_mortality)
            for growth in lineage.growth
        ]
        mortality = np.repeat(np.column_stack(by_curve), per_curve, axis=1)
        return replace(
            self,
            mortality=mortality[1:],
            egg_survival=float(np.exp(-mortality[0]).mean()),
            unit_mortality=unit_mortality,
        )


def uncalibrated_cycle(parameters: Parameters) -> LifeCycle:
    """The life cycle before first-year survival is known, and before fishing."""
    present = tuple(lineage for lineage in lineages(parameters) if lineage.share > 0)
    with np.errstate(over="ignore", invalid="ignore"):
        tables = [_life_table(lineage) for lineage in present]
    columns: dict[str, Any] = {
        name: np.concatenate([table[name] for table in tables]) for name in tables[0]
    }
    if not (0 <= columns["fecundity"].min() <= columns["fecundity"].max() < 1e10):
        raise InputError(
            f"The fecundity equation gives {columns['fecundity'].max():.3g} eggs per female. "
            "Check fecundity.form, fecundity.length_unit and the sign of the intercept."
        )
    spawning = parameters.spawning
    eggs = columns["fecundity"] * columns["maturity"] * spawning.female_share / spawning.interval
    if not eggs.any():
        raise UnattainableError(
            "Nobody breeds: no age up to longevity is both mature and fecund. "
            "Check maturity, fecundity and longevity."
        )
    return LifeCycle(
        lineages=present,
        eggs=eggs,
        fishing=np.zeros(len(eggs)),
        plus_group=parameters.plus_group,
        parent_must_survive=spawning.parent_must_survive,
        **columns | {"maturity": columns["maturity"].mean(axis=1)},
    )


def _life_table(lineage: Lineage) -> dict[str, Any]:
    age = np.arange(1, lineage.longevity + 1)
    choices = product(lineage.growth, lineage.weight, lineage.fecundity)
    variants = [_variant(lineage, age, *curves) for curves in choices]
    table = {name: np.column_stack([each[name] for each in variants]) for name in variants[0]}
    first_adult = lineage.maturity.adult_from_age
    adult_share = (age >= first_adult) * 1.0 if first_adult else table["maturity"].mean(axis=1)
    return {"age": age, "adult_share": adult_share, **table}


def _variant(
    lineage: Lineage, age: NDArray[np.int_], growth: Growth, weight: Weight, fecundity: Fecundity
) -> dict[str, Array]:
    length = life_history.length_at(age, growth)
    at_hatching = max(float(life_history.length_at(0, growth)), 0)
    grams = life_history.weight_at(length, weight)
    mature = life_history.maturity_at(age, length, lineage.maturity)
    eggs = life_history.fecundity_at(length, weight, fecundity)
    step = 1.0001
    gain = life_history.fecundity_at(length * step, weight, fecundity) / np.where(eggs, eggs, 1)
    if lineage.mortality.form == "weight":
        mortality = life_history.mortality_from_weight(grams, lineage.mortality)
    elif lineage.mortality.form == "adult_rate":
        mature_at = age[life_history.maturity_index(mature)]
        mortality = life_history.mortality_from_adult_rate(
            age, growth, lineage.mortality, mature_at
        )
    elif at_hatching:
        mortality = np.zeros(len(age))  # calibration fills it in
    else:
        raise InputError(
            "Mortality form length needs a length at hatching: "
            "make growth.age_at_zero_length negative."
        )
    return {
        "length": length,
        "increment": np.diff(length, prepend=at_hatching),
        "weight": grams,
        "maturity": mature,
        "fecundity": eggs,
        "fecundity_exponent": np.log(np.where(eggs, gain, 1)) / np.log(step),
        "mortality": mortality,
    }
