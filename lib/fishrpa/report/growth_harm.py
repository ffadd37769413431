"""Figures and tables of harm judged by λ, for a model without density dependence."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.elasticity import STAGES
from fishrpa.model import GROWTH_STATES, Model
from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.report import plots, words
from fishrpa.report.style import MARKERS
from fishrpa.report.text import fixed

CHANGE_CAPTION = """Lasting proportional change in each rate that brings λ to 1, from hypothetical
    growth states. The first value is exact for the mean matrix. In brackets is the linear rule of
    equation {eq}`eq-effort`, for comparison. Where λ = 1 is not reached, no change in that rate
    alone is enough."""


def age_figure(model: Model) -> Figure:
    """Mean and 95% range of the elasticities of λ over random matrices, by age and state."""
    figure, panels = plots.panels(["Survival", "Fecundity"], height=2.7, sharey=True)
    for index, state in enumerate(GROWTH_STATES):
        found = analysis.stochastic_elasticity(model, state)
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
                color=plots.pen(index)["color"],
                markersize=3,
                elinewidth=0.8,
                label=words.capital(state),
            )
            axes.set_xlabel("Age (years)")
    panels[0].set_ylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def stage_table(model: Model) -> pd.DataFrame:
    """The same, summed by stage within each matrix."""
    rows = []
    for state, rate in model.growth_states.items():
        found = analysis.stochastic_elasticity(model, state).elasticity
        row = {"State": words.capital(state), "λ": fixed(rate, 3)}
        for stage in LIFE_STAGES:
            mean, lower, upper = (fixed(each, 3) for each in found.sel(stage=stage))
            row[words.capital(words.RATES[stage])] = f"{mean} ({lower}–{upper})"
        rows.append(row)
    return pd.DataFrame(rows)


def change_table(model: Model) -> pd.DataFrame:
    """The lasting change in each rate that brings λ to 1, from each state that is not stable."""
    table = {"Rate": [words.capital(words.RATES[stage]) for stage in STAGES]}
    for state, rate in model.growth_states.items():
        if state != "stable":
            found = analysis.change_to_stability(model, state)
            table[f"{words.capital(state)} (λ = {fixed(rate, 2)})"] = [
                f"{words.NOT_REACHED if np.isnan(exact) else words.change(exact)} "
                f"({words.change(linear)})"
                for exact, linear in zip(found.exact.values, found.change.values, strict=True)
            ]
    return pd.DataFrame(table)


def decline_figure(model: Model) -> Figure:
    chances = analysis.decline_probability(model)
    titles = {"yearly": "In any one year", "long_term": "Over a whole run"}
    figure, panels = plots.panels(list(titles.values()), height=2.6, sharey=True)
    for axes, name in zip(panels, titles, strict=True):
        for curve in chances[name]:
            label = words.capital(words.GROUPS[curve.stage.item()])
            axes.plot(100 * curve.level, curve, label=label)
        plots.rule(axes, y=0.5)
        axes.set(xlabel="Deaths per 100 fish, each year", xlim=(0, 100), ylim=(0, 1.02))
        plots.as_percent(axes.yaxis)
    panels[0].set_ylabel("Probability that λ < 1")
    plots.legend_above(figure)
    return figure


def transient_figure(model: Model) -> Figure:
    growth = analysis.transient_harm(model).growth_rate
    titles = [words.capital(words.GROUPS[stage]) for stage in growth.stage.values]
    figure, panels = plots.panels(titles, height=3.6, sharey=True)
    for axes, curves in zip(panels, growth, strict=True):
        plots.band(axes, curves)
        plots.rule(axes, y=1)
        plots.as_percent(axes.xaxis)
    figure.supxlabel("Share of the stage removed, once")
    figure.supylabel("Mean λ over ten years (per year)")
    return figure


def transient_table(model: Model, adults: float) -> pd.DataFrame:
    """One-time removals, as shares of each stage and as fish in a population of `adults`."""
    found, rows = analysis.transient_harm(model), []
    for stage in found.stage.values:
        own = found.sel(stage=stage)
        lower, median, upper = (words.limit(each) for each in own.for_loss)
        rows.append(
            {
                "Removal of": words.capital(words.GROUPS[stage]),
                f"Share that costs {words.share(found.loss)} of λ": median,
                "95% range": f"{lower} to {upper}" if lower != upper else lower,
                "Fish, at the lower limit": words.rough(own.for_loss[0] * own.fish * adults),
                "Share that brings λ to 1": words.limit(own.for_decline.sel(bound="median")),
            }
        )
    return pd.DataFrame(rows)


def allowance(model: Model) -> str:
    """The exact change in survival at all ages that brings λ to 1, in MyST."""
    effort, harm = (
        float(analysis.change_to_stability(model, state).exact.sel(stage="all"))
        for state in ("declining", "growing")
    )
    return (
        f"In the declining state, survival at all ages must rise by {words.share(effort)} just to "
        f"stand still. In the growing state, which is hypothetical, a yearly loss of "
        f"{words.share(-harm)} of all ages would end the growth."
    )
