"""Figures and tables of elasticities, the response to harm, and named activities (element 22)."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, labelled_table, parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.markup import escape_label

SHORT = {"first_year": "First year", "juvenile": "Juvenile", "adult": "Adult"}
VERDICTS = {
    "within": "within the accepted risk",
    "above": "above the accepted risk",
    "no_abundance": "cannot be determined: abundance is unknown",
    "no_habitat": "cannot be determined: the habitat available is unknown",
}


def elasticity_figure(elasticities: Results) -> Figure:
    """`growth_elasticity` by stage and growth state, with a panel for each scenario."""
    height = plots.height_for(len(elasticities), 2.5, columns=2)
    figure, panels = plots.panels(list(elasticities), 2, height, sharey=True)
    rates = {"fecundity": "Fecundity", **SHORT}
    for axes, found in zip(panels, elasticities.values(), strict=True):
        table = found.elasticity.sel(stage=list(rates)).T.to_pandas()
        plots.bars(axes, table.rename(index=rates, columns=capital))
        axes.set_xlabel("Fecundity, and survival by stage")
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
    curves["First-year survival"] = found.elasticity.sel(stage="first_year")
    curves["The share p"] = found.to_share.sel(morph=morph)
    figure, panels = plots.panels(list(curves), 3, height=4.9, sharex=True)
    for axes, curve in zip(panels, curves.values(), strict=True):
        for state in curve.transpose("state", ...):
            label = capital(state.state.item())
            axes.plot(state.share, state, marker="o", markersize=2.5, label=label)
        axes.set_xlabel("p")
        axes.tick_params(labelbottom=True)
    for axes in panels[:-1]:
        axes.set_ylim(0, 1.05 * float(found.by_morph.max()))
    plots.rule(panels[-1], y=0)
    figure.supylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def number_figure(elasticities: Results) -> Figure:
    """`number_elasticity` of the adults and juveniles at equilibrium."""
    figure, panels = plots.panels(
        list(elasticities),
        height=plots.height_for(len(elasticities), 2.7),
        sharex=True,
        sharey=True,
    )
    rates = ["fecundity", *LIFE_STAGES, "habitat", "density_strength"]
    for axes, found in zip(panels, elasticities.values(), strict=True):
        table = found.elasticity.sel(stage=rates).to_pandas()
        table = table.rename(index=lambda rate: capital(formats.RATES[rate]))
        plots.bars(axes, table.rename(columns=capital), horizontal=True)
        axes.set_xlabel("Elasticity of numbers")
    plots.legend_above(figure)
    return figure


def grid_figure(grids: Results, morph: str | None = None) -> Figure:
    """From `harm_grid`: adults, or one morph's share of them, in a panel for each stage."""
    parameters, cases = parameters_of(grids), {}
    for label, grid in grids.items():
        for stage in grid.stage.values:
            group = formats.group(stage, parameters)
            title = f"{label}, {group.removesuffix(' fish')}" if len(grids) > 1 else capital(group)
            cases[title] = grid.sel(stage=stage)
    columns = 3 if len(cases) == 3 * len(grids) else 2
    height = min(0.9 + 1.55 * len(cases) / columns, 8)
    figure, panels = plots.panels(list(cases), columns, height, sharex=True, sharey=True)
    for axes, case in zip(panels, cases.values(), strict=True):
        curves = case.morph_share.sel(morph=morph) if morph else case.adults
        for index, every in enumerate(case.every.values):
            plots.band(axes, curves.sel(every=every), index, _interval(every))
        if not morph:
            plots.rule(axes, y=1 - parameters_of(case).harm.acceptable_decline)
        plots.as_percent(axes.xaxis)
        plots.as_percent(axes.yaxis)
    panels[0].set(xlim=(0, 1), ylim=(0, None))
    figure.supxlabel("Share of the stage killed")
    whose = escape_label(parameters.morphs[morph].label or morph) if morph else ""
    figure.supylabel(capital(f"{whose} share of adults") if morph else "Adults ÷ capacity")
    plots.legend_above(figure)
    return figure


def _interval(every: int) -> str:
    return "Every year" if every == 1 else f"Every {every} years"


def limits_table(limits: Results) -> pd.DataFrame:
    """From `harm_by_interval`: the harm that reaches the line, yearly, periodic and once only."""
    rows = []
    for label, found in limits.items():
        once, parameters = found.once.to_series(), parameters_of(found)
        for stage in found.stage.values:
            own = found.sel(stage=stage)
            linear = float(own.linear.sel(every=1))
            row = {"Scenario": label, "Loss of": capital(formats.group(stage, parameters))}
            row["Linear rule"] = formats.limit(linear) if linear < 1 else "over 100%"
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
        return f"losing all costs {formats.share(found.whole_loss)} of {what}"

    for stage in (*LIFE_STAGES, "older"):
        row = {
            "Loss of": capital(formats.group(stage, parameters_of(after))),
            "Killed after spawning": limit_or_loss(after.sel(stage=stage)),
            "Killed before spawning": limit_or_loss(before.sel(stage=stage)),
        }
        if density_acts:
            row["Spawners then lost"] = formats.share(before.spawner_loss.sel(stage=stage))
        rows.append(row)
    return pd.DataFrame(rows)


def activity_table(risks: xr.Dataset) -> pd.DataFrame:
    """What each activity takes, and its result from `activity_risk`."""
    parameters, rows = parameters_of(risks), []
    for name in risks.activity.values:
        own, activity, takes = risks.sel(activity=name), parameters.activities.get(name), []
        if activity and activity.fish_killed:
            pace = "a year" if activity.every == 1 else f"every {activity.every} years"
            span = f", for {formats.years(activity.years, parameters)}" if activity.years else ""
            group = formats.group(activity.stage, parameters)
            killed = f"{formats.value(activity.fish_killed)} fish ({group})"
            takes.append(f"{killed} {pace}{span}")
        if activity and activity.habitat_lost:
            takes.append(f"{formats.value(activity.habitat_lost)} ha")
        rows.append(
            {
                "Activity": (activity.label or name) if activity else capital(name),
                "Takes": "; ".join(takes),
                "Risk of extinction": formats.risk(own.risk, brief=True),
                "Verdict": VERDICTS[own.verdict.item()],
            }
        )
    return pd.DataFrame(rows)
