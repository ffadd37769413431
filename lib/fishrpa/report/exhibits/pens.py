"""One colour for one thing: the pen of a series follows from what it is, not when it is drawn.

Each ordered kind of thing has a hue of its own, from light to dark. Populations, morphs and
scenarios take the house colours in the order of their file. Dashes repeat what colour says.
"""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.colors import to_hex, to_rgb

from fishrpa.parameters import Parameters
from fishrpa.report.exhibits import Results, parameters_of
from fishrpa.report.page.style import COLOURS, GREY, INK, LINE_STYLES

Pen = dict[str, Any]  # a colour and dashes, as `Axes.plot` takes them

BLUES = ("#8FBCE6", "#3F7FBF", COLOURS[0])  # steps of a setting
GREENS = ("#A3D083", "#4A9F58", "#0B4522")  # growth states
REDS = ("#FBC4B0", "#EE6A50", "#8E0F18")  # catastrophe rates
PURPLES = ("#B0A0D6", "#8468B5", "#3F1670")  # how often harm strikes
BROWNS = ("#DDA66E", "#B06F35", "#5A3010")  # life stages

STATES = ("declining", "stable", "growing", "booming")
STAGES = ("first_year", "juvenile", "adult")
POOLED = {"older": (GREY, LINE_STYLES[3]), "all": (INK, LINE_STYLES[4])}
FEWEST_STEPS = 3  # of scenarios that set the same keys, for them to make a scale


def _pen(colour: str, place: int) -> Pen:
    return {"color": colour, "linestyle": LINE_STYLES[place % len(LINE_STYLES)]}


def _blend(colours: Sequence[str], weights: Sequence[float]) -> str:
    return to_hex(tuple(np.average([to_rgb(each) for each in colours], 0, weights)))


def _shade(scale: Sequence[str], depth: float) -> str:
    nearness = 1 - np.abs(np.arange(len(scale)) - depth * (len(scale) - 1))
    return _blend(scale, nearness.clip(0).tolist())


def nth(place: int) -> Pen:
    """For things that have no order, and appear in no other figure."""
    return _pen(COLOURS[place % len(COLOURS)], place + 3 * (place // len(COLOURS)))


def step(place: int, count: int, scale: Sequence[str] = BLUES) -> Pen:
    """One of so many ordered things, of which the first is dark and solid."""
    return _pen(_shade(scale, 1 - place / max(count - 1, 1)), place)


def state(name: str) -> Pen:
    return step(STATES[::-1].index(name), len(STATES), GREENS)


def stage(name: str) -> Pen:
    if name in POOLED:
        return dict(zip(("color", "linestyle"), POOLED[name], strict=True))
    return step(STAGES[::-1].index(name), len(STAGES), BROWNS)


def catastrophes(rate: float, parameters: Parameters) -> Pen:
    rates = sorted({rate, *parameters.catastrophes.rates}, reverse=True)
    return _pen(_shade(REDS, (rate / rates[0]) ** 1.5 if rate else 0), rates.index(rate))


def interval(every: int, intervals: Sequence[int]) -> Pen:
    return step(sorted(intervals).index(every), len(intervals), PURPLES)


def case(label: str, of: Parameters | xr.Dataset) -> Pen:
    """A population, morph or scenario, by its label. Any other label stands for the species."""
    if isinstance(of, Parameters):
        parameters, populations = of, of.all_population_labels
    else:
        parameters, populations = parameters_of(of), json.loads(of.attrs.get("populations", "[]"))
    label = label.casefold()
    named = [*(each.casefold() for each in populations), *_labels(parameters.morphs)]
    scenarios = dict(zip(_labels(parameters.scenarios), parameters.scenarios.values(), strict=True))
    places = list(dict.fromkeys([*named, *scenarios]))
    if label in named:
        return nth(places.index(label))
    if label not in scenarios:
        for name in named:  # a scenario of one population, as "North, fished"
            if label.startswith(f"{name}, ") and (own := label[len(name) + 2 :]) in scenarios:
                return _pen(nth(places.index(name))["color"], places.index(own))
        return _pen(INK, 0) if named else nth(0)
    keys = scenarios[label].set.keys()
    if any(key.startswith("morphs.") and key.endswith(".share") for key in keys):
        colours = [nth(places.index(morph))["color"] for morph in _labels(parameters.morphs)]
        return _pen(_blend(colours, _proportions(parameters)), places.index(label))
    steps = [name for name, each in scenarios.items() if each.set.keys() == keys]
    if len(steps) >= FEWEST_STEPS and not named:
        return step(steps.index(label), len(steps))
    return nth(places.index(label))


def cases(results: Results) -> dict[str, Pen]:
    """A pen for each label. One that would repeat another's is told apart in grey."""
    found: dict[str, Pen] = {}
    for label, result in results.items():
        pen = case(label, result)
        found[label] = _pen(GREY, len(found)) if pen in found.values() else pen
    return found


def population(result: xr.Dataset) -> Pen:
    """Of the population that a result is about, drawn alone and so without dashes."""
    return case(result.attrs.get("population", ""), result) | {"linestyle": "-"}


def _labels(things: dict[str, Any]) -> list[str]:
    return [(each.label or name).casefold() for name, each in things.items()]


def _proportions(parameters: Parameters) -> list[float]:
    """Of the morphs, of which one without a share takes the rest."""
    shares = [morph.share for morph in parameters.morphs.values()]
    return [1 - sum(filter(None, shares)) if share is None else share for share in shares]
