"""Invented fish for tests of the advice, each as the values of a whole parameter file."""

import copy

from fishrpa import Model
from fishrpa.parameters.reading import from_values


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
}


def invented(name, *changes):
    model = Model(from_values(copy.deepcopy(FISH[name])))
    for each in changes:
        model = model.with_values(each)
    return model
