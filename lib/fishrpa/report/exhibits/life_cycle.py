"""The life cycle as a graph."""

from textwrap import fill, shorten
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from fishrpa.model import Model
from fishrpa.report.exhibits import pens
from fishrpa.report.page.formats import number
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import GREY, INK, new_figure

MOST_NODES = 9  # across the page; a longer life is drawn with a gap
RADIUS = 0.24
ROW_HEIGHT = 1.35
RETURN_HEIGHT = 0.72
NAMES_DEPTH = 0.75  # below a row of stages
SURVIVAL, FERTILITY = INK, GREY

Point = tuple[float, float]


def diagram(model: Model) -> Figure:
    """Ages or stages, a row for each morph, with survival along the rows and fertility above."""
    stages = model.census.stages.reset_index(names="name")
    if model.cycle.stages:  # numbered, with the name below
        stages["age"] = stages.index + (stages.age[0] > 0)
    lineages = model.cycle.lineages
    shared = stages[stages.morph == ""] if len(lineages) > 1 else stages[:0]
    rows = [stages[stages.morph == lineage.name] for lineage in lineages]
    middle = -ROW_HEIGHT * (len(rows) - 1) / 2
    places = {stage: (float(x), middle) for x, stage in enumerate(shared.index)}
    below = NAMES_DEPTH if model.cycle.stages else 0.0
    step = min((MOST_NODES - 1) / max(len(stages) - 1, 1), 2.2) if below else 1.0
    figure, axes = new_figure(height=0.25 + 0.92 * len(rows) + 0.67 * below)
    for index, (lineage, row) in enumerate(zip(lineages, rows, strict=True)):
        y = -ROW_HEIGHT * index
        places |= _row_places(axes, row, len(shared), y, max(step, 1))
        if len(rows) > 1:
            axes.text(len(shared) - RADIUS, y - 0.45, escape_label(lineage.label), style="italic")
    population = model.parameters.population_label
    whose = {each.name: each.label for each in lineages} if len(lineages) > 1 else {}
    for stage, place in places.items():
        pen = pens.case(whose.get(stages.morph[stage], population), model.parameters)
        _node(axes, place, stages.loc[stage], pen["color"])
        if below:
            name = fill(shorten(stages.name[stage], 30, placeholder="…"), int(10 * max(step, 1)))
            axes.text(place[0], -0.85, escape_label(name), ha="center", va="top", size=8.5)
    _survival_arrows(axes, model, places)
    _fertility_arrows(axes, model, places)
    axes.set(xlim=(-0.75, MOST_NODES - 0.3), ylim=(2 * middle - 0.55 - below, RETURN_HEIGHT + 0.1))
    axes.set_aspect("equal")
    axes.set_axis_off()
    return figure


def _row_places(
    axes: Axes, row: pd.DataFrame, start: int, y: float, step: float
) -> dict[int, Point]:
    room = MOST_NODES - start
    if len(row) <= room:
        return {stage: (start + step * x, y) for x, stage in enumerate(row.index)}
    axes.text(MOST_NODES - 2, y, "· · ·", ha="center", va="center", size=14)
    first = {stage: (start + x + 0.0, y) for x, stage in enumerate(row.index[: room - 2])}
    return first | {row.index[-1]: (MOST_NODES - 1.0, y)}


def _node(axes: Axes, place: Point, stage: pd.Series, colour: str) -> None:
    axes.add_patch(Circle(place, RADIUS, facecolor=(colour, 0.4 * stage.maturity), ec="black"))
    axes.text(*place, str(stage.age), ha="center", va="center_baseline")


def _arrow(axes: Axes, start: Point, end: Point, colour: str, **options: object) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": 0.8, "shrinkA": 12, "shrinkB": 12}
    axes.annotate("", end, start, arrowprops=style | options)


def _survival_arrows(axes: Axes, model: Model, places: dict[int, Point]) -> None:
    for origin, (x, y) in places.items():
        for destination, (to_x, to_y) in places.items():
            if not (survival := model.matrix.survival[destination, origin]):
                continue
            loop = {"connectionstyle": "arc3,rad=1.5", "shrinkA": 0, "shrinkB": 0}
            if origin == destination and model.cycle.stages:
                _arrow(axes, (x - 0.13, y - 0.2), (x + 0.13, y - 0.2), SURVIVAL, **loop)
                label = (x, y - 0.62)
            elif origin == destination:
                _arrow(axes, (x + 0.2, y - 0.13), (x + 0.2, y + 0.13), SURVIVAL, **loop)
                label = (x + 0.45, y + 0.16)
            else:
                _arrow(axes, (x, y), (to_x, to_y), SURVIVAL)
                aside = 0 if to_y == y else 0.15
                rise = -0.2 if to_y < y else 0.07
                if survival < 0.1:  # a long number, which must clear the circles
                    rise += 0.16
                label = ((x + to_x) / 2 - aside, (y + to_y) / 2 + rise)
            axes.text(*label, number(survival, 2), ha="center", size=8)


def _fertility_arrows(axes: Axes, model: Model, places: dict[int, Point]) -> None:
    line: dict[str, Any] = {"color": FERTILITY, "linewidth": 0.8, "linestyle": "-"}
    home, edge = places[0], -0.6
    for origin, (x, y) in places.items():
        if fertility := model.matrix.fertility[0, origin]:
            top = y + RETURN_HEIGHT
            axes.plot([x, x, edge, edge], [y + RADIUS, top, top, home[1]], **line)
            axes.text(x + 0.05, y + 0.46, number(fertility, 2), color=FERTILITY, size=8)
    _arrow(axes, (edge, home[1]), home, FERTILITY, shrinkA=0)
