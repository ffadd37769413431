"""The figure and tables of what uncertain parameters, and changes of structure, do."""

from collections.abc import Mapping
from textwrap import fill

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.parameters import Entry, capital
from fishrpa.report.exhibits import parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import rough
from fishrpa.report.page.style import COLOURS

KINDS = {False: "What can be measured", True: "What is a judgement"}


def _shares_by_kind(found: xr.Dataset) -> dict[str, pd.Series]:
    shares = pd.Series(found.share[0].values, found.label.values)
    kinds = shares.groupby(found.is_judgement.values)
    return {KINDS[kind]: own.sort_values(ascending=False) for kind, own in kinds}


def ranking_figure(found: xr.Dataset | None, structures: xr.Dataset) -> Figure:
    """The shares of any `parameter_uncertainty`, above the ratios of `structural_uncertainty`."""
    is_stocked = bool(parameters_of(structures).stocking)
    what = "λ" if is_stocked else "the target"
    ratios = structures.ratio.to_series().dropna()
    ratios = ratios.iloc[np.argsort(-np.abs(np.log(ratios.clip(1e-9))), kind="stable")]
    kinds = _shares_by_kind(found) if found else {}
    counts, titles = [*map(len, kinds.values()), len(ratios)], [*kinds, "Structure of the model"]
    height = 0.23 * sum(counts) + 0.75 * len(counts)
    figure, panels = plots.panels(titles, 1, height, height_ratios=[max(n, 1) for n in counts])
    for axes, shares in zip(panels, kinds.values(), strict=False):
        plots.bars(axes, shares.rename(lambda name: fill(name, 50)).to_frame(), horizontal=True)
        axes.set(xlabel=f"Share of the variance in {what}", xlim=(0, 1))
        plots.as_percent(axes.xaxis)
        for label in axes.get_yticklabels():
            label.set_linespacing(0.85)
    axes, places = panels[-1], np.arange(len(ratios))
    axes.hlines(places, 1, ratios, color=COLOURS[2], linestyle="-")
    axes.plot(ratios, places, "o", color=COLOURS[2])
    axes.set_yticks(places, ratios.index)
    axes.set(xlabel=f"Factor on {what}", ylim=(max(len(ratios), 1) - 0.5, -0.5))
    plots.rule(axes, x=1)
    if not is_stocked:
        plots.logarithmic(axes, "x")
    return figure


def _answered(found: xr.Dataset) -> list[str]:
    """Without weights there is no area."""
    return [
        name
        for name in found.outcome.values
        if name != "area" or found.estimate.sel(outcome=name).notnull()
    ]


def range_table(found: xr.Dataset) -> pd.DataFrame:
    """From `parameter_uncertainty`: each range, and its share of each answer's variance."""
    headings, rows = {"mvp": "Target", "area": "Area", "harm": "Harm", "growth_rate": "λ"}, []
    for key in found.parameter.values:
        own = found.sel(parameter=key)
        lower, upper = formats.value(own.range_lower.item()), formats.value(own.range_upper.item())
        shares = own.share.sel(outcome=_answered(found)).to_series().rename(headings)
        rows.append(
            {
                "Parameter": own.label.item(),
                "Range": f"{lower} to {upper}, {own.distribution.item()}",
                "Status": own.range_status.item(),
                **shares.map(lambda part: formats.share(round(part, 2))),
            }
        )
    return pd.DataFrame(rows)


def interval_table(found: xr.Dataset, target: xr.Dataset) -> pd.DataFrame:
    """Each answer's `parameter_uncertainty`, apart from the simulation error of the target."""
    spread = capital(formats.interval_name(found.range_status))
    error = np.array([target.lower, target.upper]) / float(target.adults)
    rows = []
    for outcome, name, shown in (
        ("mvp", f"Target ({formats.adults(parameters_of(found))})", rough),
        ("area", "Area needed (ha)", rough),
        ("harm", f"Response, {formats.group('older', parameters_of(found))}", formats.limit),
    ):
        if outcome not in _answered(found):
            continue
        estimate = float(found.estimate.sel(outcome=outcome))
        lower, median, upper = found.interval.sel(outcome=outcome).values
        rows.append(
            {
                "Answer": name,
                "Estimate": shown(estimate),
                "Simulation error": "" if outcome == "harm" else formats.span(*(estimate * error)),
                "Median over parameters": shown(median),
                spread: f"{shown(lower)} to {shown(upper)}",
            }
        )
    return pd.DataFrame(rows)


def structure_table(structures: xr.Dataset, settings: Mapping[str, list[Entry]]) -> pd.DataFrame:
    """The ratios of `structural_uncertainty`, each with its `structure_settings`."""
    rows = []
    for name, ratio in structures.ratio.to_series().items():
        values = [f"{each.description}: {formats.value(each.value)}." for each in settings[name]]
        rows.append((name, " ".join(values), "not viable" if np.isnan(ratio) else rough(ratio)))
    return pd.DataFrame(rows, columns=["Change", "Assumed setting", "Factor"])
