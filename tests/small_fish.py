"""Small models for tests, and the four real ones."""

import copy
from pathlib import Path

import numpy as np
from fishrpa import Model, load
from fishrpa.parameters.reading import from_values

ROOT = Path(__file__).resolve().parents[1]
SPECIES = ("cisco", "lake_whitefish", "pygmy_whitefish", "warmouth")

VALUES = {
    "format": 1,
    "name": "Minnow",
    "longevity": 4,
    "growth": {"asymptotic_length": 120, "rate": 0.5, "age_at_zero_length": -0.3},
    "weight": {"coefficient": 1e-5, "exponent": 3},
    "fecundity": {"intercept": 5e-4, "slope": 3},
    "maturity": {"by_age": [0, 0.5, 1]},
    "mortality": {"adult": 0.6},
    "density": {"strength": 3},
    "catastrophes": {"other_rates": []},
    "simulation": {"replicates": 1000, "grid_replicates": 200, "years": 30, "matrices": 200},
}
TEXT = """\
format: 1
name: Minnow
longevity: 4
growth:
  asymptotic_length: {value: 120, unit: mm, source: Survey, range: [110, 130]}
  rate: 0.5
  age_at_zero_length: -0.3
weight:
  coefficient: 1e-5
  exponent: 3
fecundity: {intercept: 5e-4, slope: 3}
maturity:
  by_age: [0, 0.5, 1]
mortality:
  adult: 0.6
density:
  form: beverton_holt
  strength: 3
catastrophes:
  rate: 0.15
  other_rates: []
simulation: {replicates: 1000, grid_replicates: 200, years: 30, matrices: 200, samples: 16}
"""

STEADY = {"variation.mortality_cv": 0, "variation.first_year_cv": 0, "catastrophes.rate": 0}
UNCROWDED = {"density": {"form": "none"}}
MORPHS = {
    "morphs": {
        "dwarf": {"share": 0.3, "longevity": 3, "maturity": {"by_age": [0.2, 1]}},
        "giant": {"longevity": 6, "growth": {"asymptotic_length": 250, "rate": 0.3}},
    }
}
STOCKING = {
    "stocking": {
        "years": 5,
        "relative_survival": 0.5,
        "releases": {
            "fry": {"age": 0, "number": 4000, "year_left": 0.25},
            "yearlings": {"age": 1, "number": 300, "year_left": 0.5},
        },
    },
    "population.carrying_capacity": 500,
}


def minnow(*changes: dict) -> Model:
    """A quick four-age fish, with each set of dotted keys applied in turn."""
    model = Model(from_values(copy.deepcopy(VALUES)))
    for each in changes:
        model = model.with_values(each)
    return model


def minnow_file(folder: Path, *replacements: tuple[str, str]) -> Path:
    """Much the same fish as a file, with pieces of its text replaced."""
    text = TEXT
    for old, new in replacements:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path = folder / "minnow.yml"
    path.write_text(text, encoding="utf-8")
    return path


def species(name: str, overrides: dict | None = None) -> Model:
    return load(ROOT / "params" / f"{name}.yml", overrides)


def adults_in(cube) -> np.ndarray:
    """Replicate × year."""
    return (cube * cube.maturity).sum("stage").to_numpy()
