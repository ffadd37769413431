"""Any harm, whether a share, a fixed number or a named activity, as a treatment of a run."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishrpa.errors import InputError
from fishrpa.model import Kill, Model, Treatment
from fishrpa.parameters.assessment import Activity


class Harm(NamedTuple):
    share: float = 0.0  # of each age from 1 up, every year
    adults: float = 0.0  # of both sexes, every year
    activities: tuple[str, ...] = ()  # by their names in the file


def takes_spawners(model: Model) -> bool:
    """Harm takes fish before spawning, the worse case, unless the file says not."""
    return model.parameters.harm.timing != "after_spawning"


def harmed(model: Model, harm: Harm, **setting: Any) -> Treatment:
    """Lost habitat takes its share of the fish at once, as well as of capacity.

    Where the habitat available is unknown, so is that share, and only the kills are left.
    """
    named = {n: each for n, each in model.parameters.activities.items() if n in harm.activities}
    kills = [_kill(model, name, each) for name, each in named.items() if each.fish_killed]
    if harm.adults:
        kills.append(_kill(model, "", Activity(fish_killed=harm.adults)))
    if harm.share:
        kills.append(Kill.of(model.cycle, "older", takes_spawners(model), share=harm.share))
    lost = sum(each.habitat_lost or 0 for each in named.values())
    left = max(1 - lost / (model.parameters.habitat.available or np.inf), 0)
    unharmed = Treatment(**setting)
    return replace(unharmed, kills=tuple(kills), habitat=left, start=unharmed.start * left)


def _kill(model: Model, name: str, activity: Activity) -> Kill:
    cycle = model.cycle
    kill = Kill.of(
        cycle,
        activity.stage,
        takes_spawners(model),
        fish=(activity.fish_killed or 0) * model.parameters.share_counted,
        every=activity.every,
        years=activity.years or np.inf,
    )
    if activity.stage == "first_year":  # each is taken to be a fish that would have reached age 1
        recruits = (cycle.age == 1) * 1.0
        return replace(
            kill, classes=recruits, spawners=recruits, survivors=recruits, takes_recruits=True
        )
    if not kill.classes.any():
        raise InputError(
            f"activities.{name}.stage: no fish of age 1 or more is a {activity.stage} in this "
            "model. Use first_year, or another stage."
        )
    return kill
