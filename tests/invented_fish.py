"""Invented fish for tests of the advice, each as the values of a whole parameter file."""

import copy

from fishrpa import Model
from fishrpa.parameters.notes import Note
from fishrpa.parameters.ranges import distributions
from fishrpa.parameters.reading import from_values, portable
from ruamel.yaml import YAML


def _fish(longevity, growth, fecundity, maturity, **rest):
    return {
        "format": 1,
        "name": "Invented fish",
        "longevity": longevity,
        "growth": dict(
            zip(("asymptotic_length", "rate", "age_at_zero_length"), growth, strict=True)
        ),
        "weight": {"coefficient": 1e-5, "exponent": 3},
        "fecundity": dict(zip(("intercept", "slope"), fecundity, strict=True)),
        "maturity": maturity,
        "catastrophes": {"other_rates": []},
        "simulation": {"replicates": 40_000},
        **rest,
    }


FISH = {
    "short_lived": _fish(
        4,
        (100, 0.6, -0.1),
        (0.001758, 3),
        {"by_age": [0, 0.8, 1]},
        mortality={"adult": 1.0},
        maximum_growth_rate=2,
    ),
    "long_lived": _fish(25, (700, 0.15, -0.5), (2e-4, 3), {"age": 7}, maximum_growth_rate=1.25),
    "spawns_once": _fish(3, (800, 0.55, 0.5), (0.006944, 2), {"age": 3}),
    "two_years": _fish(2, (80, 1.0, 0), (0.01202, 3), {"age": 1}),
    "staged": {
        "format": 1,
        "name": "Invented fish",
        "life_table": {
            "stage": ["yearling", "juvenile", "adult"],
            "years": [1, 3, 6],
            "survival": [0.3, 0.6, 0.75],
            "eggs": [0, 0, 1500],
            "mature": [0, 0, 1],
            "weight": [10, 120, 900],
        },
        "maximum_growth_rate": 1.4,
        "catastrophes": {"other_rates": []},
    },
}


def invented(name, *changes):
    model = Model(from_values(copy.deepcopy(FISH[name])))
    for each in changes:
        model = model.with_values(each)
    return model


def with_notes(model, notes):
    """With what only a file can say of its values, such as a range or a status."""
    values, earlier = portable(model.parameters)
    noted = Model(from_values(values, earlier | {key: Note(**each) for key, each in notes.items()}))
    ranged = {key for key, each in notes.items() if "range" in each}
    assert ranged <= distributions(noted.parameters).keys(), "a range needs a value of its own"
    return noted


def invented_file(folder, name, **sections):
    """The same fish as a file, with whole sections replaced."""
    path = folder / f"{name}.yml"
    YAML().dump(FISH[name] | sections, path)
    return path


def dace(adults=None, *changes, runs=2000, **population):
    """The short-lived fish, with what is known of its population."""
    known = {"population": {"abundance": adults, **population}, "simulation.replicates": runs}
    return invented("short_lived", known, *changes)
