"""Published values against computed ones: the figure and tables that compare them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa.parameters import Entry, capital
from fishrpa.report.exhibits import plots, sources
from fishrpa.report.page import formats
from fishrpa.report.page.formats import number
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import COLOURS, new_figure
from fishrpa.report.page.tables import first_mentions

KINDS = {True: "independent", False: "not independent"}
WIDEST = 1.0  # relative difference; larger ones are drawn at the edge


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
    axes.set_xlabel("Difference from the published value")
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
            "Median difference": formats.share(own.difference.abs().median()),
        }
        for name, own in table.groupby("species", sort=False)
    )


def value_table(table: pd.DataFrame, with_notes: bool = False) -> pd.DataFrame:
    """Published values in their printed digits. `with_notes` groups them by their likely cause."""
    if with_notes:
        table = table.assign(note=table.note.where(table.expect == "differs", "not expected"))
        table = pd.concat(rows for _, rows in table.groupby(["species", "note"], sort=False))
    shown = pd.DataFrame(
        {
            "Quantity": table.quantity.map(capital),
            "Published": list(map(formats.fixed, table.published, table.decimals)),
            "Computed": list(map(_as_precise, table.computed, table.decimals)),
        }
    )
    if with_notes:
        cause = table.note.mask(
            table.duplicated(["species", "note"]) & table.note.ne(""), "as above"
        )
        shown.insert(0, "Species", first_mentions(table.species))
        return shown.assign(**{"Likely cause": cause.map(capital)})
    return shown.assign(
        Difference=table.difference.map(formats.change),
        Tolerance=table.tolerance.map(lambda tolerance: number(tolerance, 2)),
        Verdict=table.verdict.mask(table.agrees & table.independent, "agrees, independent"),
    )


def _as_precise(computed: float, decimals: int) -> str:
    """To three digits, or to the published decimals of a rate if those are more."""
    if 0 < abs(computed) < 1e-4 and decimals > 4:  # as the report does, without a power of ten
        return formats.fixed(computed, decimals + 1)
    rounded, printed = number(computed), formats.fixed(computed, decimals)
    return printed if abs(computed) < 10 and len(printed) > len(rounded) else rounded


def convention_table(values: Sequence[tuple[str, list[Entry]]]) -> pd.DataFrame:
    """What is marked as reconstructed, from each species' name and its values `in_force`."""
    rows = [
        (species, each.description, sources.value_of(each), each.note.source)
        for species, own in values
        for each in own
        if each.note.status == "reconstructed"
    ]
    table = pd.DataFrame(rows, columns=["Species", "Parameter", "Value", "Basis"])
    return table.assign(Species=first_mentions(table.Species))
