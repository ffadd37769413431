"""Figures and tables of harm judged by λ, for a model without density dependence."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, parameters_of, pens, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, rough
from fishrpa.report.page.style import MARKERS


def age_figure(by_state: Results) -> Figure:
    """`stochastic_elasticity` in each growth state: its mean and 95% range, by age or stage."""
    figure, panels = plots.panels(["Survival", "Fecundity"], height=2.2, sharey=True)
    for index, (state, found) in enumerate(by_state.items()):
        first_year = found.elasticity.sel(stage="first_year", drop=True).to_numpy()
        survival = np.vstack([first_year, found.survival.sum("morph")])
        fertility = np.vstack([first_year * np.nan, found.fertility.sum("morph")])
        for axes, values in zip(panels, (survival, fertility), strict=True):
            mean, lower, upper = values.T
            axes.errorbar(
                np.arange(len(mean)) + 0.17 * (index - 1.5),
                mean,
                np.abs([mean - lower, upper - mean]),
                fmt=MARKERS[index],
                color=pens.state(state)["color"],
                markersize=3,
                elinewidth=0.8,
                label=capital(state),
            )
            axes.set_xlabel("Stage, in order" if "life_stage" in found.dims else "Age (years)")
            plots.whole_numbers(axes.xaxis)
    panels[0].set_ylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def stage_table(by_state: Results, growth_rates: Mapping[str, float]) -> pd.DataFrame:
    """The same, summed by stage within each matrix."""
    rows = []
    for state, found in by_state.items():
        row = {"Growth state": capital(state), "λ": fixed(growth_rates[state], 3)}
        for stage in LIFE_STAGES:
            mean, lower, upper = (fixed(each, 3) for each in found.elasticity.sel(stage=stage))
            row[capital(formats.RATES[stage])] = f"{mean} ({lower}–{upper})"
        rows.append(row)
    return pd.DataFrame(rows)


def change_table(by_state: Results, growth_rates: Mapping[str, float]) -> pd.DataFrame:
    """`change_to_stability` from each of these growth states: exact, then approximate."""
    table = {}
    for state, found in by_state.items():
        table["Vital rate"] = [
            capital(formats.rate(stage, parameters_of(found))) for stage in found.stage.values
        ]
        table[f"{capital(state)} (λ = {fixed(growth_rates[state], 2)})"] = [
            f"{formats.NOT_REACHED if np.isnan(exact) else formats.change(exact)} "
            f"({formats.change(linear)})"
            for exact, linear in zip(found.exact.values, found.change.values, strict=True)
        ]
    return pd.DataFrame(table)


def decline_figure(chances: xr.Dataset) -> Figure:
    """The curves of `decline_probability`."""
    titles = {"yearly": "In any one year", "long_term": "Over a whole simulation"}
    figure, panels = plots.panels(list(titles.values()), height=2.1, sharey=True)
    for axes, name in zip(panels, titles, strict=True):
        for curve in chances[name]:
            label = capital(formats.group(curve.stage.item(), parameters_of(chances)))
            axes.plot(100 * curve.level, curve, label=label, **pens.stage(curve.stage.item()))
        plots.rule(axes, y=0.5)
        axes.set(xlabel="Deaths per 100 fish, each year", xlim=(0, 100), ylim=(0, 1.02))
        plots.as_percent(axes.yaxis)
    panels[0].set_ylabel("Probability that λ < 1")
    plots.legend_above(figure)
    return figure


def transient_figure(removals: xr.Dataset) -> Figure:
    """The curves of `transient_harm`."""
    growth = removals.growth_rate
    titles = [
        capital(formats.group(stage, parameters_of(removals))) for stage in growth.stage.values
    ]
    figure, panels = plots.panels(titles, len(titles), height=1.9, sharex=True, sharey=True)
    for axes, curves in zip(panels, growth, strict=True):
        plots.band(axes, curves, color=pens.stage(curves.stage.item())["color"])
        plots.rule(axes, y=1)
    panels[0].set(xlim=(0, 1), ylabel="Mean λ over ten years")
    panels[0].set_xticks((0, 0.5, 1), ("0", "50", "100"))
    figure.supxlabel("Proportion of the stage removed, once (%)")
    return figure


def transient_table(removals: xr.Dataset, adults: float) -> pd.DataFrame:
    """From `transient_harm`: shares of each stage, and fish in a population of `adults`."""
    rows = []
    for stage in removals.stage.values:
        own = removals.sel(stage=stage)
        lower, median, upper = (formats.limit(each) for each in own.for_loss)
        rows.append(
            {
                "Removal of": capital(formats.group(stage, parameters_of(removals))),
                f"Proportion that reduces λ by {formats.share(removals.loss)}": median,
                "95% range": f"{lower} to {upper}" if lower != upper else lower,
                "Number of fish, at the lower limit": rough(own.for_loss[0] * own.fish * adults),
                "Proportion that brings λ to 1": formats.limit(own.for_decline.sel(bound="median")),
            }
        )
    return pd.DataFrame(rows)
