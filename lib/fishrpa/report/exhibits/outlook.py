"""Figures and tables of projections and recovery measures (elements 13, 15, 19 and 20)."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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
from fishrpa.report.page.formats import fixed, number, rough
from fishrpa.report.page.style import INK
from fishrpa.report.page.tables import without_blanks

if TYPE_CHECKING:
    from fishrpa.assessment.outlook import Recovery

NO_MEASURE = "Without measures"
NO_RECOVERY = "no recovery"
CHANGED = {
    "first_year_survival": "young-of-year survival",
    "juvenile_mortality": "juvenile mortality",
    "adult_mortality": "adult mortality",
    "fecundity": "fecundity",
    "habitat": "carrying capacity",
}

SCENARIOS = {
    "as_it_is": "status quo",
    "decline_ends_later": "if the decline stops after three generations",
    "decline_ends_now": "if the decline stops now",
}


def _at_end(result: xr.Dataset) -> str:
    return f"Probability above target in year {parameters_of(result).simulation.years}"


def _at_start(result: xr.Dataset) -> str:
    return f"{capital(formats.adults(parameters_of(result)))} at the start"


def projection_figure(projection: xr.Dataset, now: xr.Dataset) -> Figure:
    """`projection` at present capacity against the target of `status`, and chances that move."""
    projected, pen = projection.sel(capacity=1), pens.population(now)
    chances: dict[str, tuple[xr.DataArray, pens.Pen]] = {
        "Above target": (projected.above_target, pen | {"linestyle": "-."}),
        "Extinct": (projected.extinct, {"color": INK, "linestyle": ":"}),
    }
    chances = {label: each for label, each in chances.items() if plots.varies(each[0])}
    titles = ["Abundance", "Probability"] if chances else ["Abundance"]
    figure, panels = plots.panels(titles, height=2.3)
    plots.fan(panels[0], projected.adults, float(now.threshold), pen["color"])
    _against_target(panels[0], now)
    panels[0].set(xlabel="Year", ylabel=capital(formats.adults(parameters_of(now))))
    for label, (chance, line) in chances.items():
        panels[1].plot(projected.year, chance, label=label, clip_on=False, **line)
    if chances:
        panels[1].set(xlabel="Year", ylabel="Proportion of simulations", ylim=(0, 1))
        panels[1].margins(x=0)
        plots.as_percent(panels[1].yaxis)
    plots.legend_above(figure)
    return figure


def _against_target(axes: Axes, now: xr.Dataset) -> None:
    plots.rule(axes, y=float(now.target), label="Target")
    axes.margins(x=0)
    plots.logarithmic(axes, "y")


def risk_table(risks: xr.Dataset, courses: Sequence[str]) -> pd.DataFrame:
    """`extinction_risk` or `risk_by_abundance`, with a label in `courses` for each case."""
    labels = [capital(course) for course in courses]
    if "adults" not in risks.dims:
        chances = [formats.chance(each, brief=True) for each in risks.above_target]
        shown = [formats.risk(each, brief=True) for each in risks.risk]
        table = pd.DataFrame({"Scenario": labels, "Risk of extinction": shown})
        return table.assign(**{_at_end(risks): chances})
    table = pd.DataFrame({_at_start(risks): map(rough, risks.adults)})
    for label, column in zip(labels, risks.risk, strict=True):
        table[label] = [formats.risk(each, brief=True) for each in column]
    return table


def scenario_table(risks: xr.Dataset, growth_states: Mapping[str, float]) -> pd.DataFrame:
    """`risk_table`, with the usual name for each case."""
    assumed = f"assuming a decline of {formats.share(1 - growth_states['declining'])} per year"
    return risk_table(risks, [SCENARIOS.get(case, assumed) for case in risks.case.values])


def projection_table(projections: Results, statuses: Results) -> pd.DataFrame:
    """Where each scenario starts and ends, at several carrying capacities."""
    rows = []
    for label, projected in projections.items():
        now = statuses[label]
        for multiple in projected.capacity.values:
            run, capacity = projected.sel(capacity=multiple), now.capacity * multiple
            median, last = run.adults.sel(quantile=0.5), run.isel(year=-1)
            rows.append(
                {
                    "Scenario": label,
                    _at_start(now): rough(median[0]),
                    "Carrying capacity": rough(capacity),
                    "Median in the last year": rough(median[-1]),
                    _at_end(now): formats.chance(last.above_target, brief=True),
                    "Probability of extinction": formats.chance(last.extinct, brief=True),
                }
            )
    return labelled_table(rows, projections)


def probability_figure(chances: xr.Dataset) -> Figure:
    """The grids of `target_probability` in which the changes make a difference."""
    years = parameters_of(chances).simulation.years
    titles = {
        "within_horizon": f"Reached by year {chances.horizon}",
        "within_run": f"Reached by year {years}",
        "at_end": f"Above target in year {years}",
    }
    if chances.horizon >= years:
        del titles["within_horizon"]
    shown = [name for name in titles if plots.varies(chances[name])] or ["at_end"]
    figure, panels = plots.panels([titles[name] for name in shown], height=1.9, sharey=True)
    if len(shown) == 1:
        panels[0].set(title=titles[shown[0]], box_aspect=0.45)
    rows, columns = (
        [formats.change(x).removesuffix("%") for x in chances[name].values]
        for name in ("mortality", "productivity")
    )
    for axes, name in zip(panels, shown, strict=True):
        colour = pens.population(chances)["color"]
        plots.chance_grid(axes, chances[name].values, rows, columns, colour)
    panels[0].set_ylabel("Change in mortality (%)")
    figure.supxlabel("Change in young-of-year survival (%)")
    return figure


def _measure_labels(result: xr.Dataset, unaided: str = NO_MEASURE) -> dict[str, str]:
    measures = parameters_of(result).measures
    labels = {name: measure.label or name for name, measure in measures.items()}
    return {name: labels.get(name, unaided) for name in result.measure.values}


def measure_table(effects: xr.Dataset) -> pd.DataFrame:
    """The rates of `measure_effects`."""
    measures, rows = parameters_of(effects).measures, []
    for name, label in _measure_labels(effects).items():
        effect, measure = effects.sel(measure=name), measures.get(name)
        changes = [(what, getattr(measure, key, 0)) for key, what in CHANGED.items()]
        first_year, juvenile, adult = effect.survival.values
        rows.append(
            {
                "Measure": label,
                "Change": "; ".join(f"{what} {formats.change(by)}" for what, by in changes if by),
                "Young-of-year survival": number(first_year),
                "Juvenile survival": fixed(juvenile, 3),
                "Adult survival": fixed(adult, 3),
                "λ": fixed(effect.growth_rate, 3),
            }
        )
    return without_blanks(pd.DataFrame(rows))


def measure_figure(effects: xr.Dataset, horizon: int) -> Figure:
    """From `measure_effects`: the change in λ, and in adults at equilibrium or else the horizon."""
    labels = list(_measure_labels(effects).values())[1:]
    gain = effects.growth_rate / effects.growth_rate[0]
    ratios = {"Change in λ": gain}
    if effects.equilibrium.notnull().all():
        ratios["Change in adults at equilibrium"] = effects.equilibrium
    else:
        ratios[f"Change in adults after {horizon} years"] = gain**horizon
    height = 0.9 + 0.3 * len(labels)
    figure, panels = plots.panels(["Growth rate", "Abundance"], height=height, sharey=True)
    for axes, (label, ratio) in zip(panels, ratios.items(), strict=True):
        plots.bars(axes, pd.DataFrame(ratio.values[1:] - 1, labels), horizontal=True)
        axes.set_xlabel(label)
        plots.as_percent(axes.xaxis)
    return figure


def recovery_figure(climbs: xr.Dataset, now: xr.Dataset) -> Figure:
    """`recovery` against the target of `status`, in a panel for each measure.

    Measures often do much the same, so that their curves would hide one another in one panel.
    """
    adults, pen = np.maximum(climbs.adults, float(now.threshold)), pens.population(now)
    (unaided, _), *measures = _measure_labels(climbs).items()
    measures = measures or [(unaided, NO_MEASURE)]
    columns = 4 if len(measures) in (4, 7, 8) else 3
    height = plots.height_for(len(measures), 2.3, columns)
    titles = [label for _, label in measures]
    figure, panels = plots.panels(titles, columns, height, sharex=True, sharey=True)
    without = adults.sel(measure=unaided, quantile=0.5)
    for axes, (name, _) in zip(panels, measures, strict=True):
        _, lower, median, upper, _ = adults.sel(measure=name).transpose("quantile", ...)
        axes.plot(climbs.year, median, label="Median", **pen)
        shade = {"color": pen["color"], "alpha": 0.25, "linewidth": 0}
        axes.fill_between(climbs.year, lower, upper, label="50% of simulations", **shade)
        axes.plot(climbs.year, without, ":", color=INK, linewidth=1.1, label=NO_MEASURE)
    for axes in panels:
        _against_target(axes, now)
    figure.supxlabel("Year")
    figure.supylabel(capital(formats.adults(parameters_of(now))))
    plots.legend_above(figure)
    return figure


def _times(climb: xr.Dataset) -> dict[str, str]:
    def years(value: xr.DataArray) -> str:
        if climb.median_years.isnull():
            return NO_RECOVERY
        return formats.years(value, parameters_of(climb), brief=True)

    return {
        _at_start(climb): rough(climb.adults.sel(quantile=0.5, year=0)),
        "Median time (years)": years(climb.median_years),
        "Time for 95% of simulations (years)": years(climb.years_for_95_percent),
        _at_end(climb): formats.chance(climb.above_target.isel(year=-1), brief=True),
    }


def recovery_table(
    climbs: xr.Dataset, lifted: xr.Dataset | None, record: "Recovery | None" = None
) -> pd.DataFrame:
    """`recovery` under the status quo, with each measure, and with threats removed.

    The `record` says if the start is hypothetical, and has the first chance from more simulations.
    Where there is no recovery, a measure that does not bring one is left out.
    """
    is_hypothetical = record and record.is_hypothetical
    unaided = f"{NO_MEASURE} (hypothetical start)" if is_hypothetical else "Status quo"
    labels = _measure_labels(climbs, unaided)
    cases = [(label, climbs.sel(measure=name)) for name, label in labels.items()]
    if climbs.median_years[0].isnull():
        cases[1:] = [case for case in cases[1:] if case[1].median_years.notnull()]
    if lifted is not None:
        cases.append(("Threats removed", lifted.isel(measure=0)))
    rows = [{"Scenario": label, **_times(climb)} for label, climb in cases]
    if record:
        rows[0][_at_end(climbs)] = formats.chance(record.chance_above_target, brief=True)
    return pd.DataFrame(rows)


def unaided_table(by_rate: Results) -> pd.DataFrame:
    """The times of `unaided_recovery`."""
    rows = []
    for label, climbs in by_rate.items():
        for rate in climbs.catastrophe_rate.values:
            times = _times(climbs.sel(catastrophe_rate=rate))
            rows.append({"Scenario": label, "Catastrophe rate": formats.share(rate), **times})
    return labelled_table(rows, by_rate)


def unaided_figure(by_rate: Results) -> Figure:
    """From `unaided_recovery`: the year in which a simulation first reaches the target."""
    titles = list(shown_labels(by_rate).values())
    figure, panels = plots.panels(titles, height=plots.height_for(len(titles), 2.5), sharey=True)
    for axes, climbs in zip(panels, by_rate.values(), strict=True):
        if climbs.reached.max() < 0.01:
            axes.text(0.5, 0.5, "Under 1% reach the target", ha="center", transform=axes.transAxes)
        for index, rate in enumerate(climbs.catastrophe_rate.values):
            edges = climbs.reached[index, ::4]  # single years would show mostly simulation error
            shares, period = np.diff(edges) / 4, parameters_of(climbs).catastrophes.period
            label = f"{formats.share(rate)} per {period}"
            pen = pens.catastrophes(rate, parameters_of(climbs))
            axes.stairs(shares, edges.year, label=label, linewidth=1.2, **pen)
        axes.set_xlabel("Years to reach the target")
        plots.as_percent(axes.yaxis)
    panels[0].set_ylabel("Simulations, per year")
    plots.legend_above(figure, "Catastrophes")
    return figure
