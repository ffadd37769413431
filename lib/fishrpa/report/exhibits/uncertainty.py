"""The figure and tables of what uncertain parameters, and changes of structure, do."""

from collections.abc import Collection, Mapping
from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishrpa.parameters import Entry, capital
from fishrpa.report.exhibits import parameters_of, pens, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import rough
from fishrpa.report.page.markup import escape_label

KINDS = {False: "Can be measured", True: "An assumption"}
# For names in stored results.
TERMS = {
    "Demographic noise": "Demographic stochasticity",
    "Runs of bad years": "Autocorrelated environment",
}
LEAST_SHARE = 0.01  # of the variance, for a parameter to have a bar
# What a change of structure sets, in a few words. Any other key is given by its description.
SETTINGS = {
    "variation.autocorrelation": "correlation of {number} between successive years",
    "small_population.demographic_noise": "births and deaths of whole fish, at random",
    "small_population.allee_adults": "breeding success halved at {number} {adults}",
    "patches.count": "{number} patches",
    "patches.dispersal": "{share} dispersal per year",
    "patches.shared_environment": "correlation of {number} between them",
    "patches.shared_catastrophes": "{share} of catastrophes shared",
    "catastrophes.timing": "a catastrophe follows the year's births and deaths",
}


def _share_panel(axes: Axes, shares: pd.DataFrame, colour: str) -> None:
    shares = shares.reset_index(drop=True)
    for is_judgement, own in shares.groupby("is_judgement"):
        face, kind = "white" if is_judgement else colour, KINDS[bool(is_judgement)]
        drawn = axes.barh(own.index, own.share, 0.65, color=face, ec=colour, lw=1, label=kind)
        axes.bar_label(drawn, [formats.percent(each) for each in own.share], padding=3, size=8)
    _name_rows(axes, shares.label)
    axes.set_xlim(0, 1.1)
    plots.as_percent(axes.xaxis)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, handlelength=1.4)


def _factor_panel(axes: Axes, ratios: pd.Series, colour: str) -> None:
    axes.hlines(range(len(ratios)), 1, ratios, color=colour, linestyle="-")
    axes.plot(ratios.values, range(len(ratios)), "o", color=colour)
    for place, ratio in enumerate(ratios):
        offset, side = (5, "left") if ratio >= 1 else (-5, "right")
        where: dict[str, Any] = {"textcoords": "offset points", "ha": side, "va": "center"}
        axes.annotate(_factor(ratio), (ratio, place), (offset, 0), size=8, **where)
    _name_rows(axes, ratios.index)
    plots.rule(axes, x=1)
    axes.margins(x=0.12)


def _name_rows(axes: Axes, names: Collection[str]) -> None:
    labels = [escape_label(fill(name, 52)) for name in names]
    axes.set_yticks(range(len(names)), labels, linespacing=0.85)
    axes.set_ylim(max(len(names), 1) - 0.5, -0.5)
    axes.tick_params("y", length=0)


def ranking_figure(found: xr.Dataset | None, structures: xr.Dataset) -> Figure:
    """The shares of any `parameter_uncertainty`, above the ratios of `structural_uncertainty`."""
    is_stocked = bool(parameters_of(structures).stocking)
    what, colour = "λ" if is_stocked else "the MVP", pens.population(structures)["color"]
    ratios = structures.ratio.to_series().dropna().rename(TERMS)
    ratios = ratios.iloc[np.argsort(-np.abs(np.log(ratios.clip(1e-9))), kind="stable")]
    counts = {"Structure of the model": len(ratios)}
    if found and (found.share[0] >= LEAST_SHARE).any():
        shares = found[["share", "label", "is_judgement"]].isel(outcome=0).to_dataframe()
        shares = shares[shares.share >= LEAST_SHARE].sort_values("share", ascending=False)
        counts = {"Parameters": len(shares), **counts}
    rows = [max(count, 2) for count in counts.values()]
    height = 0.19 * sum(rows) + 0.62 * len(rows)
    figure, (*above, below) = plots.panels(list(counts), 1, height, height_ratios=rows)
    for axes in above:
        _share_panel(axes, shares, colour)
        axes.set_xlabel(f"Share of the variance in {what}")
    _factor_panel(below, ratios, colour)
    below.set_xlabel(f"Factor by which {what} is multiplied")
    if not is_stocked:
        plots.logarithmic(below, "x")
    return figure


def _answered(found: xr.Dataset) -> list[str]:
    """Without weights there is no area, and without a surplus no sensitivity to harm."""

    def is_empty(name: str) -> bool:
        own = found.sel(outcome=name)
        if name == "harm":
            return bool(own.estimate == 0 and (own.interval == 0).all())
        return name == "area" and bool(own.estimate.isnull())

    return [name for name in found.outcome.values if not is_empty(name)]


def range_table(found: xr.Dataset) -> pd.DataFrame:
    """From `parameter_uncertainty`: each range, and its share of each answer's variance."""
    headings = {"mvp": "MVP", "area": "MAPV", "harm": "Sensitivity to harm", "growth_rate": "λ"}
    rows = []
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
    limits = [target.lower_at_best_estimates, target.upper_at_best_estimates]
    error = np.array(limits) / float(target.at_best_estimates)
    older, rows = formats.group("older", parameters_of(found)), []
    for outcome, name, shown in (
        ("mvp", f"MVP ({formats.adults(parameters_of(found))})", rough),
        ("area", "MAPV (ha)", rough),
        ("harm", f"Sensitivity (added mortality), {older}", formats.limit),
    ):
        if outcome not in _answered(found):
            continue
        estimate = float(found.estimate.sel(outcome=outcome))
        lower, median, upper = found.interval.sel(outcome=outcome).values
        rows.append(
            {
                "Result": name,
                "At best estimates": shown(estimate),
                "Simulation error": "" if outcome == "harm" else formats.span(*(estimate * error)),
                "Median over parameters": shown(median),
                spread: f"{shown(lower)} to {shown(upper)}",
            }
        )
    return pd.DataFrame(rows)


def _factor(ratio: float) -> str:
    """Two digits alone would show a change of 4% as none."""
    return formats.fixed(ratio, 2) if 0.1 <= ratio < 2 else rough(ratio)


def _setting(entry: Entry, adults: str) -> str:
    value = formats.value(entry.value)
    if entry.key not in SETTINGS:
        return f"{entry.description.lower()} {value}"
    share = formats.share(entry.value) if isinstance(entry.value, float) else value
    return SETTINGS[entry.key].format(number=value, share=share, adults=adults)


def structure_table(structures: xr.Dataset, settings: Mapping[str, list[Entry]]) -> pd.DataFrame:
    """The ratios of `structural_uncertainty`, each with its `structure_settings`."""
    adults, rows = formats.adults(parameters_of(structures)), []
    for name, ratio in structures.ratio.to_series().items():
        setting = capital("; ".join(_setting(each, adults) for each in settings[name]))
        factor = "not viable" if np.isnan(ratio) else _factor(ratio)
        rows.append((TERMS.get(str(name), name), setting, factor))
    return pd.DataFrame(rows, columns=["Change", "Assumed setting", "Factor"])
