"""The targets of several species side by side, from the rows of `analysis.synthesis`."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa.report.exhibits import plots
from fishrpa.report.exhibits.uncertainty import TERMS
from fishrpa.report.page.formats import fixed, rough
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import COLOURS, new_figure

CHOICES = {
    "ceiling": "A ceiling on growth",
    "risk": "The lower accepted risk",
    "catastrophes": "The highest catastrophe rate",
    "averaged": "Risk averaged over parameters",
    "fitted": "Direct count, not a fitted curve",
}


def target_table(targets: pd.DataFrame) -> pd.DataFrame:
    """`target_and_its_causes` for each population, with its `printed` target."""
    rows = [
        {
            "Population": label,
            "Generation time (years)": fixed(row.generation_time, 1),
            "Catastrophes per simulation": fixed(row.catastrophes, 1),
            "Maximum λ": fixed(row.maximum_growth_rate, 2),
            "Published MVP": fixed(row.printed, 0),
            "MVP by fitted curve": rough(row.fitted),
            "MVP by direct count": rough(row.mvp),
            "Recovery target": rough(row.adults),
        }
        for label, row in targets.iterrows()
    ]
    return pd.DataFrame(rows)


def factor_figure(factors: pd.DataFrame) -> Figure:
    """`factors_on_target` for each population."""
    factors = factors.dropna(axis="columns", how="all").rename(columns=CHOICES | TERMS)
    places = np.arange(factors.shape[1])
    figure, axes = new_figure(height=0.9 + 0.26 * len(places))
    offsets = np.linspace(-0.2, 0.2, len(factors))
    for index, (label, row) in enumerate(factors.iterrows()):
        style = {"marker": plots.marker(index), "color": COLOURS[index], "linestyle": "none"}
        axes.plot(row, places + offsets[index], label=escape_label(str(label)), **style)
    plots.rule(axes, x=1)
    plots.logarithmic(axes, "x")
    axes.set_yticks(places, factors.columns)
    axes.set(xlabel="Factor by which the MVP is multiplied", ylim=(len(places) - 0.5, -0.5))
    axes.grid(axis="y")
    plots.legend_above(figure, columns=2)
    return figure
