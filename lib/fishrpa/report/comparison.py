"""Published values against computed ones: the reproduction page's figure and tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.verification import independent, published_file
from fishrpa.model import Model
from fishrpa.report import inputs, plots, words
from fishrpa.report.cells import first_mentions
from fishrpa.report.style import COLOURS, new_figure
from fishrpa.report.text import escape_label, number

KINDS = {True: "independent", False: "not independent"}
WIDEST = 1.0  # relative difference; larger ones are drawn at the edge


def compared(models: Sequence[Model]) -> pd.DataFrame:
    """Every published value of these species, with its relative difference."""
    tables = []
    for model in filter(published_file, models):
        own, species = analysis.verify(model), model.parameters
        tables.append(
            own.assign(species=species.name, slug=species.slug, independent=independent(model, own))
        )
    table = pd.concat(tables, ignore_index=True)
    texts = {"quantity": table.id, "note": "", "source": ""}
    table = table.assign(**{name: text for name, text in texts.items() if name not in table})
    return table.assign(
        difference=table.computed / table.published.replace(0, np.nan) - 1,
        agrees=table.verdict == "agrees",
    )


def difference_figure(table: pd.DataFrame) -> Figure:
    """Each relative difference, in rows by species and by kind of check."""
    groups = list(table.groupby(["species", "independent"], sort=False))
    groups.sort(key=lambda group: (list(table.species).index(group[0][0]), not group[0][1]))
    figure, axes = new_figure(height=1.0 + 0.38 * len(groups))
    for row, ((_, is_independent), group) in enumerate(groups):
        spread = row + 0.56 * ((np.arange(len(group)) * 0.618) % 1 - 0.5)  # evenly, but unordered
        place, agrees = group.difference.clip(-WIDEST, WIDEST), group.agrees.to_numpy()
        axes.plot(
            place[agrees],
            spread[agrees],
            "o",
            color=COLOURS[0],
            markerfacecolor=COLOURS[0] if is_independent else "white",
            markersize=3,
            markeredgewidth=0.7,
            label=f"Agrees, {KINDS[bool(is_independent)]}",
        )
        axes.plot(place[~agrees], spread[~agrees], "X", color=COLOURS[2], ms=5.5, label="Differs")
    names = [f"{escape_label(name)},\n{KINDS[bool(kind)]}" for (name, kind), _ in groups]
    axes.set_yticks(range(len(groups)), names)
    axes.set_xscale("symlog", linthresh=0.02, linscale=0.6)
    axes.set_xticks([-1, -0.3, -0.1, -0.02, 0, 0.02, 0.1, 0.3, 1])
    axes.set(xlim=(-1.25, 1.25), ylim=(len(groups) - 0.5, -0.5))
    axes.set_xlabel("Computed relative to published")
    plots.as_percent(axes.xaxis)
    plots.rule(axes, x=0)
    plots.legend_above(figure)
    return figure


def count_table(table: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Species": name,
            "Values": len(own),
            "Agree, independent": int((own.agrees & own.independent).sum()),
            "Agree, not independent": int((own.agrees & ~own.independent).sum()),
            "Differ": int((~own.agrees).sum()),
            "Median difference": words.share(own.difference.abs().median()),
        }
        for name, own in table.groupby("species", sort=False)
    )


def value_table(table: pd.DataFrame, with_notes: bool = False) -> pd.DataFrame:
    shown = pd.DataFrame(
        {
            "Quantity": table.quantity.map(words.capital),
            "Published": table.published.map(words.value),
            "Computed": table.computed.map(number),
        }
    )
    if with_notes:
        cause = table.note.where(table.expect == "differs", "not expected")
        shown.insert(0, "Species", first_mentions(table.species))
        return shown.assign(**{"Likely cause": cause.map(words.capital)})
    return shown.assign(
        Difference=table.difference.map(words.change),
        Tolerance=table.tolerance.map(lambda tolerance: number(tolerance, 2)),
        Verdict=table.verdict,
    )


def convention_table(models: Sequence[Model]) -> pd.DataFrame:
    """Each value that a parameter file marks as reconstructed."""
    rows = [
        (m.parameters.name, inputs.name_of(m, each), words.value(each.value), each.note.source)
        for m in models
        for each in inputs.in_force(m)
        if each.note.status == "reconstructed"
    ]
    table = pd.DataFrame(rows, columns=["Species", "Parameter", "Value", "Basis"])
    return table.assign(Species=first_mentions(table.Species))


def tally(models: Sequence[Model]) -> str:
    """How many published values the book reproduces; nothing, if it has none to compare."""
    if not (count := sum(published_file(model) is not None for model in models)):
        return ""
    table = compared(models)
    analyses = "a published analysis" if count == 1 else f"{words.count(count)} published analyses"
    return (
        f"It reimplements {analyses}. Of {len(table)} values selected for comparison, "
        f"{table.agrees.sum()} agree within tolerances that we set, and "
        f"{(table.agrees & table.independent).sum()} of those are independent checks: the others "
        "rest on something that we reconstructed, or restate an input."
    )
