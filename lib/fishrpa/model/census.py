"""The stages that a census sees, and their matrix: age 1 shared, and eggs if counted."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishrpa.model import renewal
from fishrpa.model.life_cycle import LifeCycle, Rates
from fishrpa.model.life_history import Array
from fishrpa.model.matrix import Matrix


class Census(NamedTuple):
    stages: pd.DataFrame  # age on entry, morph and maturity, indexed by the stage's name
    gather: Array  # stage × class: 1 where the class is counted in the stage
    matrix: Matrix


def class_matrix(cycle: LifeCycle, rates: Rates | None = None) -> Array:
    """Survival from class to class; by default, that of an average year."""
    rates = rates or cycle.rates
    survival, advance = rates.survival, rates.advance
    moving = (survival * advance)[:-1] * (cycle.age[1:] > 1)
    return np.diag(survival * (1 - advance)) + np.diag(moving, k=-1)


def take_census(cycle: LifeCycle, counts_eggs: bool) -> Census:
    """Before breeding, fertility is eggs × egg survival; after it, survival × next year's eggs."""
    first, older = cycle.age == 1, cycle.age > 1
    gather = np.vstack([first, np.eye(len(first))[older]])
    divide = np.column_stack([cycle.entry, gather[1:].T])
    moves, eggs = class_matrix(cycle) @ divide, renewal.eggs_laid(cycle, cycle.rates)
    survival, fertility = gather @ moves, np.zeros((len(gather), len(gather)))
    age = [1, *cycle.age[older]]
    shared = "" if len(cycle.lineages) > 1 else cycle.morph[0]
    morph = [shared, *cycle.morph[older]]
    maturity = list(cycle.maturity @ divide)
    if counts_eggs:
        survival, fertility = (np.pad(part, (1, 0)) for part in (survival, fertility))
        survival[1, 0] = cycle.egg_survival
        fertility[0] = [cycle.egg_survival * eggs @ cycle.entry, *eggs @ moves]
        gather = np.pad(gather, ((1, 0), (0, 0)))
        age, morph, maturity = [0, *age], [shared, *morph], [0.0, *maturity]
    else:
        fertility[0] = cycle.egg_survival * eggs @ divide
    names = [f"{name} age {years}".strip() for name, years in zip(morph, age, strict=True)]
    if cycle.stages:
        names, age = list(cycle.stages), cycle.first_age.tolist()
        if counts_eggs:
            names, age = ["new eggs", *names], [0, *age]
    stages = pd.DataFrame({"age": age, "morph": morph, "maturity": maturity}, index=names)
    return Census(stages, gather, Matrix(survival, fertility))
