"""Figures and tables of elasticities, sensitivity to harm, and named activities (element 22)."""

from collections.abc import Mapping
from textwrap import fill

import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.parameters import capital
from fishrpa.report.exhibits import (
    Results,
    labelled_table,
    parameters_of,
    pens,
    plots,
    shown_labels,
)
from fishrpa.report.page import formats
from fishrpa.report.page.markup import escape_label

SHORT = {"first_year": "Young-of-year", "juvenile": "Juvenile", "adult": "Adult"}
FEWEST_ADULTS = 0.01  # of capacity, for the make-up of those left to mean anything
VERDICTS = {
    "within": "within the scope",
    "above": "exceeds the scope",
    "no_abundance": "undetermined: no estimate of abundance",
    "no_trend": "undetermined: no estimate of the trend",
    "no_habitat": "undetermined: habitat available unknown",
}


def elasticity_figure(elasticities: Results) -> Figure:
    """`growth_elasticity` by stage and growth state, with a panel for each scenario."""
    height = plots.height_for(len(elasticities), 2.1, columns=2)
    figure, panels = plots.panels(list(shown_labels(elasticities).values()), 2, height, sharey=True)
    rates = {"fecundity": "Fecundity"} | {key: f"{name}\nsurvival" for key, name in SHORT.items()}
    for axes, found in zip(panels, elasticities.values(), strict=True):
        table = found.elasticity.sel(stage=list(rates)).T.to_pandas()
        colours = [pens.state(state)["color"] for state in table]
        plots.bars(axes, table.rename(index=rates, columns=capital), colours=colours)
    panels[0].set_ylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def morph_elasticity_figure(by_share: Mapping[float, xr.Dataset], morph: str) -> Figure:
    """`growth_elasticity` by morph, against the share of recruits that `morph` takes."""
    found = xr.concat(list(by_share.values()), pd.Index(list(by_share), name="share"))
    morphs = parameters_of(found).morphs
    parts = {"fecundity": "fecundity", "juvenile": "juveniles", "adult": "adults"}
    curves = {
        capital(f"{morphs[name].label or name} {what}"): found.by_morph.sel(morph=name, part=part)
        for name in found.morph.values
        for part, what in parts.items()
    }
    curves["Young-of-year survival"] = found.elasticity.sel(stage="first_year")
    curves["The proportion p"] = found.to_share.sel(morph=morph)
    height = plots.height_for(len(curves), 1.7) - 0.5
    figure, panels = plots.panels(list(curves), 3, height, sharex=True)
    for axes, curve in zip(panels, curves.values(), strict=True):
        for state in curve.transpose("state", ...):
            name = state.state.item()
            axes.plot(state.share, state, label=capital(name), **pens.state(name))
        axes.set(xlim=(0, 1), xticks=(0, 0.5, 1))
    for axes in panels[-3:]:
        axes.tick_params(labelbottom=True)
    for axes in panels[:-1]:
        axes.set_ylim(0, 1.05 * float(found.by_morph.max()))
    plots.rule(panels[-1], y=0)
    whose = escape_label(morphs[morph].label or morph)
    figure.supxlabel(f"Proportion p that becomes {whose}")
    figure.supylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def number_figure(elasticities: Results) -> Figure:
    """`number_elasticity` of the adults and juveniles at equilibrium."""
    figure, panels = plots.panels(
        list(shown_labels(elasticities).values()),
        height=plots.height_for(len(elasticities), 2.1),
        sharex=True,
        sharey=True,
    )
    rates = ["fecundity", *LIFE_STAGES, "habitat", "density_strength"]
    for axes, found in zip(panels, elasticities.values(), strict=True):
        table = found.elasticity.sel(stage=rates).to_pandas()
        table = table.rename(index=lambda rate: capital(formats.RATES[rate]))
        colours = [pens.stage(of.removesuffix("s"))["color"] for of in table]
        plots.bars(axes, table.rename(columns=capital), horizontal=True, colours=colours)
        axes.set_xlabel("Elasticity of abundance")
    plots.legend_above(figure)
    return figure


def grid_figure(grids: Results, morph: str | None = None) -> Figure:
    """From `harm_grid`: adults, or one morph's share of them, in a panel for each stage.

    Only yearly harm has its band, since four would merge. Each of several grids has a row.
    """
    parameters = parameters_of(grids)
    curves = [_harmed(grid, stage, morph) for grid in grids.values() for stage in grid.stage.values]
    if len(grids) == 1:
        curves = [each for each in curves if plots.varies(each.sel(bound="median"))] or curves
    titles = [capital(formats.group(each.stage.item(), parameters)) for each in curves]
    titles = [title.replace("ages 1 and up", "age 1+") for title in titles]  # after a morph
    columns = len(curves) // len(grids)
    if len(grids) == 1 and columns > 3:
        columns = 2 if columns == 4 else 3
    height = plots.height_for(len(curves), 2.1, columns)
    figure, panels = plots.panels(titles, columns, height, sharex=True, sharey=True)
    for axes, curve in zip(panels, curves, strict=True):
        first, *others = intervals = curve.every.values.tolist()
        pen = pens.interval(first, intervals)
        plots.band(axes, curve.sel(every=first), label=_interval(first), **pen)
        for every in others:
            median, pen = curve.sel(every=every, bound="median"), pens.interval(every, intervals)
            axes.plot(median.level, median, label=_interval(every), **pen)
        if not morph:
            plots.rule(axes, y=1 - parameters.harm.acceptable_decline)
        plots.as_percent(axes.xaxis)
        plots.as_percent(axes.yaxis)
    panels[0].set(xlim=(0, 1), ylim=(0, None))
    if len(grids) > 1:
        for axes, label in zip(panels[::columns], shown_labels(grids).values(), strict=True):
            axes.set_ylabel(escape_label(fill(label, 22)), weight="bold")
    figure.supxlabel("Proportion of the stage killed")
    whose = escape_label(parameters.morphs[morph].label or morph) if morph else ""
    figure.supylabel(f"Proportion {whose}" if morph else "Adults, relative to capacity")
    plots.legend_above(figure)
    return figure


def _harmed(grid: xr.Dataset, stage: str, morph: str | None) -> xr.DataArray:
    own = grid.sel(stage=stage)
    if not morph:
        return own.adults
    remain = own.adults.sel(bound="median", drop=True) > FEWEST_ADULTS
    return own.morph_share.sel(morph=morph).where(remain)


def _interval(every: int) -> str:
    return "Every year" if every == 1 else f"Every {every} years"


def limits_table(limits: Results) -> pd.DataFrame:
    """From `harm_by_interval`: the harm that reaches the depletion limit, at each interval."""
    rows = []
    for label, found in limits.items():
        once, parameters = found.once.to_series(), parameters_of(found)
        for stage in found.stage.values:
            own = found.sel(stage=stage)
            linear = float(own.linear.sel(every=1))
            row = {"Scenario": label, "Harm to": capital(formats.group(stage, parameters))}
            row["Linear approximation"] = formats.limit(linear) if linear < 1 else "over 100%"
            for every, exact in own.exact.to_series().items():
                is_lasting = stage == "habitat" and every > 1
                row[_interval(every)] = "" if is_lasting else formats.limit(exact)
            rows.append(row | {"Once": formats.limit(once[stage]) if stage in once else ""})
    return labelled_table(rows, limits)


def timing_table(after: xr.Dataset, before: xr.Dataset) -> pd.DataFrame:
    """`harm_response` of each stage, with fish killed after spawning and before it."""
    density_acts, rows = bool(before.spawner_loss.count()), []

    def limit_or_loss(found: xr.Dataset) -> str:
        if found.limit.notnull():
            return formats.limit(found.limit)
        what = "adults" if density_acts else "λ"
        return f"total loss reduces {what} by {formats.share(found.whole_loss)}"

    for stage in (*LIFE_STAGES, "older"):
        row = {
            "Harm to": capital(formats.group(stage, parameters_of(after))),
            "Killed after spawning": limit_or_loss(after.sel(stage=stage)),
            "Killed before spawning": limit_or_loss(before.sel(stage=stage)),
        }
        if density_acts:
            lost = formats.share(before.spawner_loss.sel(stage=stage))
            row["Reduction in spawners, if killed before"] = lost
        rows.append(row)
    return pd.DataFrame(rows)


def activity_table(risks: xr.Dataset) -> pd.DataFrame:
    """What each activity takes, and its results from `activity_risk`. The last has the verdict."""
    parameters, rows = parameters_of(risks), []
    names = risks.activity.values[: 2 if len(parameters.activities) == 1 else None]
    for name in names:
        own, activity, takes = risks.sel(activity=name), parameters.activities.get(name), []
        if activity and activity.fish_killed:
            pace = "per year" if activity.every == 1 else f"every {activity.every} years"
            span = f", for {formats.years(activity.years, parameters)}" if activity.years else ""
            group = formats.group(activity.stage, parameters)
            killed = f"{formats.value(activity.fish_killed)} fish ({group})"
            takes.append(f"{killed} {pace}{span}")
        if activity and activity.habitat_lost:
            takes.append(f"{formats.value(activity.habitat_lost)} ha")
        rows.append(
            {
                "Activity": (activity.label or name) if activity else capital(name),
                "Fish killed and habitat lost": "; ".join(takes),
                "Adults lost": formats.loss(own.adults_lost),
                "Risk of extinction": formats.risk(own.risk, brief=True),
                "Verdict": VERDICTS[own.verdict.item()] if name == names[-1] else "",
            }
        )
    return pd.DataFrame(rows)
