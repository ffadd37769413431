"""The life cycle as arrays over classes: every age from 1 or every stage, for each morph in turn.

Recruits are divided among the morphs as they reach age 1. That is the same model as a shared
age 1 whose survivors are divided, and it lets every class pass its survivors to the next one. Only
the share `advance` of them moves on; those that leave a morph's last class die. Eggs are not a
class: `census` adds them, and joins the age 1 classes, for display.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import life_history
from fishrpa.model.life_history import Array
from fishrpa.model.schedules import Lineage as Lineage
from fishrpa.model.schedules import lineages as lineages
from fishrpa.model.schedules import schedule
from fishrpa.parameters import Parameters

LIFE_STAGES = ("first_year", "juvenile", "adult")
NEARLY_ALL = 0.99


class Rates(NamedTuple):
    """One year's vital rates. Arrays are over classes, then over any batch axes."""

    egg_survival: Any
    survival: Array
    eggs: Array  # counted eggs per fish: fecundity × clutches × share spawning × female share
    advance: Array  # over classes alone, since yearly variation leaves it as it is
    cycle: "LifeCycle"  # whose they are, which limits what a treatment can make of them


@dataclass(frozen=True)
class LifeCycle:
    """Two-dimensional arrays are class × variant: a variant is one choice of alternative curves."""

    lineages: tuple[Lineage, ...]
    stages: tuple[str, ...]  # the names of the classes; none if they are ages
    age: NDArray[np.int_]  # the class's place in its morph, from 1
    first_age: Array  # of the fish that enter it
    duration: Array  # years that a survivor stays, with a plus group counted as 1
    years: Array  # the same, if fixed, and so setting the advance; else 1
    advance: Array  # as given
    maturity: Array
    adult_share: Array  # how far the class's survival counts as adult survival
    spawning: Array  # share that spawns in a year
    length: Array  # mm; NaN if unknown
    increment: Array  # mm grown in the year before
    weight: Array  # g; NaN if unknown
    fecundity: Array  # eggs per spawning female
    fecundity_exponent: Array  # d ln(fecundity) / d ln(length)
    eggs: Array
    mortality: Array  # natural, per year, apart from spawning; infinite where all die
    fishing: Array  # per year
    spawner_survival: float
    parent_must_survive: bool
    # Without them, `eggs` are recruits, and `egg_survival` is a factor on those, without a limit.
    has_eggs: bool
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

    @property
    def plus_group(self) -> bool:
        """Whether the last class keeps all its survivors."""
        return bool(self.advance[-1] == 0)

    @property
    def has_lengths(self) -> bool:
        return not np.isnan(self.length).any()

    @property
    def has_weights(self) -> bool:
        return not np.isnan(self.weight).any()

    @property
    def has_fixed_years(self) -> bool:
        return bool((self.years > 1).any())

    @property
    def most_egg_survival(self) -> float:
        return 1.0 if self.has_eggs else np.inf

    @cached_property
    def lingering(self) -> list[int]:
        """The classes that can keep some of their survivors."""
        return np.flatnonzero((self.advance < 1) | (self.years > 1)).tolist()

    @cached_property
    def outlives_spawning(self) -> Array:
        """The share of each class that spawning does not kill."""
        return 1 - self.spawning * (1 - self.spawner_survival)

    @cached_property
    def variable_mortality(self) -> Array:
        """The mortality that a good year or a measure can change: none where all die."""
        return np.where(np.isinf(self.mortality), 0, self.mortality)

    @cached_property
    def natural_survival(self) -> Array:
        """Through a year and its spawning, without fishing, averaged over variants."""
        return np.exp(-self.mortality).mean(axis=1) * self.outlives_spawning

    @cached_property
    def rates(self) -> Rates:
        """The rates of an average year, averaged over variants."""
        survival = self.natural_survival * np.exp(-self.fishing)
        eggs = self.eggs.mean(axis=1)
        return Rates(self.egg_survival, survival, eggs, self.advance_at(survival), self)

    def advance_at(self, survival: Array) -> Array:
        """The advance that goes with a lasting survival, over classes and then any batch axes.

        Where a stage lasts a fixed time, fewer reach its end when more die.
        """
        years, given = (by_class(each, survival) for each in (self.years, self.advance))
        return given * life_history.advance_for(survival, years)

    def share_from_age(self, age: float) -> Array:
        return life_history.share_from_age(age, self.first_age, self.duration)

    def exposure(self, stage: str) -> tuple[float, Array]:
        """How far the first year, and each class, belongs to a stage such as `adult`.

        `older` is age 1 and up, and `all` adds the first year. `MORPH:STAGE` is one morph's part.
        """
        return self._exposure(stage, self.adult_share)

    def survivor_exposure(self, stage: str) -> Array:
        """The same among the fish that outlive spawning, which are all that a kill can cost."""
        left = self.outlives_spawning
        adults = np.divide(self.adult_share - (1 - left), left, out=left * 0 + 1, where=left > 0)
        return self._exposure(stage, np.maximum(adults, 0))[1]

    def breeder_exposure(self, stage: str) -> Array:
        """How far the breeders of each class belong to a stage, whatever share of it is mature.

        Spawners that die are adults, every one.
        """
        dying = (1 - self.spawner_survival) * (self.adult_share > 0)
        adults = self.adult_share / np.maximum(self.maturity, np.maximum(self.adult_share, 1e-12))
        return self._exposure(stage, dying + (1 - dying) * adults)[1]

    def spawner_exposure(self, stage: str) -> Array:
        """The same, apart from eggs lost through survival because a parent must survive."""
        return self.breeder_exposure(stage) * (not self.parent_must_survive)

    def _exposure(self, stage: str, adults: Array) -> tuple[float, Array]:
        morph, _, name = stage.rpartition(":")
        nobody = np.zeros(len(self.age))
        exposures = {
            "first_year": (1.0, nobody),
            "juvenile": (0.0, 1 - adults),
            "adult": (0.0, adults),
            "older": (0.0, nobody + 1),
            "all": (1.0, nobody + 1),
        }
        if name not in exposures or (morph and morph not in self.morph):
            raise InputError(f"There is no stage {stage}. Use one of {', '.join(exposures)}.")
        first_year, classes = exposures[name]
        return first_year, classes * (self.morph == morph) if morph else classes

    @property
    def spawns_once(self) -> bool:
        """Whether spawners die or, in every morph, one year lays nearly all of a life's eggs."""
        if self.spawner_survival <= 1 - NEARLY_ALL:
            return True
        survival = self.natural_survival
        advance = self.advance_at(survival)
        visits = 1 / np.maximum(1 - survival * (1 - advance), 1e-12)
        for span in self.spans:
            reaching = np.cumprod(np.append(1, (survival * advance * visits)[span][:-1]))
            eggs = reaching * self.rates.eggs[span]
            if eggs.max() < NEARLY_ALL * (eggs @ visits[span]):
                return False
        return True

    def with_unit_mortality(self, unit_mortality: float) -> "LifeCycle":
        """The cycle with mortality m0 / length at every age, from hatching on."""
        (lineage,) = self.lineages
        per_curve = self.eggs.shape[1] // len(lineage.growth)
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


def by_class(values: Any, like: Array) -> Array:
    """Values over classes, shaped to broadcast against any batch axes of `like`."""
    return np.reshape(values, (-1,) + (1,) * (like.ndim - 1))


def uncalibrated_cycle(parameters: Parameters) -> LifeCycle:
    """The life cycle before first-year survival is known, and before fishing."""
    present = tuple(lineage for lineage in lineages(parameters) if lineage.share > 0)
    with np.errstate(over="ignore", invalid="ignore", divide="ignore"):
        tables = [schedule(parameters, lineage) for lineage in present]
    columns: dict[str, Any] = {
        name: np.concatenate([table[name] for table in tables]) for name in tables[0]
    }
    if not (0 <= columns["fecundity"].min() <= columns["fecundity"].max() < 1e10):
        raise InputError(
            f"The fecundity equation gives {columns['fecundity'].max():.3g} eggs per female. "
            "Check fecundity.form, fecundity.length_unit and the sign of the intercept."
        )
    table, spawning = parameters.life_table, parameters.spawning
    share = np.array(table.spawning)[:, None] if table.spawning else columns["maturity"]
    eggs = columns["fecundity"]
    if not table.fertility:
        eggs = eggs * share * spawning.female_share / spawning.interval * spawning.clutches
    if not eggs.any():
        raise UnattainableError(
            "Nobody breeds: no age up to longevity is both mature and fecund. "
            "Check maturity, fecundity and longevity."
        )
    if not columns["maturity"].any():
        raise UnattainableError("No fish is mature, so there are no adults. Check maturity.")
    numbered = tuple(f"stage {row + 1}" for row in range(table.rows))
    return LifeCycle(
        lineages=present,
        stages=(table.stage or numbered) if table.has_stages else (),
        eggs=eggs,
        spawning=share.mean(axis=1) / spawning.interval,
        fishing=np.zeros(len(eggs)),
        spawner_survival=spawning.survival,
        parent_must_survive=spawning.parent_must_survive,
        has_eggs=not table.fertility,
        **columns | {"maturity": columns["maturity"].mean(axis=1)},
    )
