"""Values that are valid, but more likely a slip than the truth. `book/text/warnings.md` words them.

The limits in these modules are judgements, set wide enough that a real fish seldom passes one.
"""

from contextlib import suppress

import numpy as np

from fishrpa.analysis import scenarios
from fishrpa.assessment.doubts import defaults, life_tables, population, sizes, unused
from fishrpa.assessment.doubts.doubt import Doubt, Kind
from fishrpa.errors import FishrpaError
from fishrpa.model import Model

__all__ = ["Doubt", "Kind", "doubts"]

CHECKS = (
    sizes.of_lineages,
    life_tables.of_table,
    defaults.of_mortality,
    defaults.of_maximum,
    population.of_dynamics,
    population.of_area,
    population.of_trend,
    population.of_counts,
    defaults.of_assumptions,
    population.of_variation,
    population.of_density,
)


def doubts(model: Model) -> list[Doubt]:
    """Those of every population, each once. A model that cannot be solved still has some."""
    populations = scenarios.populations(model)
    found: dict[str, Doubt] = {}
    for label, case in populations.items():
        for doubt in _of_one_population(case):
            earlier = found.get(repr(doubt), doubt)
            found[repr(doubt)] = doubt._replace(populations=(*earlier.populations, label))
    return [
        *unused.of_file(model.parameters),
        *unused.of_overrides(model),
        *(
            d._replace(populations=()) if d.populations == (*populations,) else d
            for d in found.values()
        ),
    ]


def _of_one_population(model: Model) -> list[Doubt]:
    found = []
    for check in CHECKS:
        with suppress(FishrpaError), np.errstate(all="ignore"):
            for doubt in check(model):
                found.append(doubt._replace(morph=_morph_of(model, doubt.key)))
    return found


def _morph_of(model: Model, key: str) -> str:
    morphs = model.parameters.morphs.items()
    return next((m.label or name for name, m in morphs if key.startswith(f"morphs.{name}.")), "")
