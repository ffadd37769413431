"""Figures and tables of projections and recovery measures (elements 13, 15, 19 and 20)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, labelled_table, parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number, rough
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.tables import without_blanks

CHANGED = {
    "first_year_survival": "first-year survival",
    "juvenile_mortality": "juvenile mortality",
    "adult_mortality": "adult mortality",
    "fecundity": "fecundity",
    "habitat": "carrying capacity",
}


def projection_figure(projection: xr.Dataset, now: xr.Dataset) -> Figure:
    """`projection` at today's capacity, against the target of `status`."""
    projected = projection.sel(capacity=1)
    figure, (numbers, chances) = plots.panels(["Abundance", "Chances"], height=3.0)
    plots.fan(numbers, projected.adults, float(now.threshold))
    _against_target(numbers, now)
    chances.plot(projected.year, projected.above_target, label="Above the target", **plots.pen(3))
    chances.plot(projected.year, projected.extinct, label="Extinct", **plots.pen(2))
    chances.set(xlabel="Year", ylabel="Probability", ylim=(-0.02, 1.02))
    plots.as_percent(chances.yaxis)
    plots.legend_above(figure, columns=3)
    return figure


def _against_target(axes: Axes, now: xr.Dataset) -> None:
    plots.rule(axes, y=float(now.target), label="Target")
    axes.set(xlabel="Year", ylabel=capital(formats.adults(parameters_of(now))))
    plots.logarithmic(axes, "y")


def risk_table(risks: xr.Dataset, courses: Sequence[str]) -> pd.DataFrame:
    """`extinction_risk` or `risk_by_abundance`, with a label in `courses` for each case."""
    labels = [capital(course) for course in courses]
    if "adults" not in risks.dims:
        chances = [formats.chance(each, brief=True) for each in risks.above_target]
        shown = [formats.risk(each, brief=True) for each in risks.risk]
        return pd.DataFrame(
            {"Course": labels, "Risk of extinction": shown, "Above target at end": chances}
        )
    start = f"{capital(formats.adults(parameters_of(risks)))} at the start"
    table = pd.DataFrame({start: map(rough, risks.adults)})
    for label, column in zip(labels, risks.risk, strict=True):
        table[label] = [formats.risk(each, brief=True) for each in column]
    return table


def projection_table(projections: Results, statuses: Results) -> pd.DataFrame:
    """Where each scenario starts and ends; where density acts, at several carrying capacities."""
    rows = []
    for label, projected in projections.items():
        now = statuses[label]
        for multiple in projected.capacity.values if now.density_acts else [1]:
            run, capacity = projected.sel(capacity=multiple), now.capacity * multiple
            median, last = run.adults.sel(quantile=0.5), run.isel(year=-1)
            rows.append(
                {
                    "Scenario": label,
                    "Start": rough(median[0]),
                    "Carrying capacity": rough(capacity) if now.density_acts else "none",
                    "Median at end": rough(median[-1]),
                    "Above target at end": formats.chance(last.above_target, brief=True),
                    "Extinct": formats.chance(last.extinct, brief=True),
                }
            )
    return labelled_table(rows, projections)


def probability_figure(chances: xr.Dataset) -> Figure:
    """The grids of `target_probability`."""
    years = parameters_of(chances).simulation.years
    titles = {
        "within_horizon": f"Reached by year {chances.horizon}",
        "within_run": f"Reached by year {years}",
        "at_end": f"Above it in year {years}",
    }
    figure, panels = plots.panels(list(titles.values()), height=2.4, sharey=True)
    rows, columns = (
        [formats.change(x).removesuffix("%") for x in chances[name].values]
        for name in ("mortality", "productivity")
    )
    for axes, name in zip(panels, titles, strict=True):
        plots.chance_grid(axes, chances[name].values, rows, columns)
    panels[0].set_ylabel("Change in mortality (%)")
    figure.supxlabel("Change in first-year survival (%)")
    return figure


def _measure_labels(result: xr.Dataset, unaided: str = "No measure") -> dict[str, str]:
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
                "First-year survival": number(first_year),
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
    """`recovery` under each measure, against the target of `status`."""
    floor = float(now.threshold)
    figure, (numbers, times) = plots.panels(["Median abundance", "Time to target"], height=3.0)
    for index, (name, label) in enumerate(_measure_labels(climbs).items()):
        climb, pen = climbs.sel(measure=name), plots.pen(index)
        median = np.maximum(climb.adults.sel(quantile=0.5), floor)
        numbers.plot(climb.year, median, label=escape_label(label), **pen)
        times.plot(climb.year, climb.reached, **pen)
    _against_target(numbers, now)
    times.set(xlabel="Year", ylabel="Runs that have reached the target", ylim=(0, 1.02))
    plots.as_percent(times.yaxis)
    plots.legend_above(figure, columns=3)
    return figure


def _times(climb: xr.Dataset) -> dict[str, str]:
    last, parameters = climb.isel(year=-1), parameters_of(climb)
    return {
        "Start": rough(climb.adults.sel(quantile=0.5, year=0)),
        "Years for half of runs": formats.years(climb.median_years, parameters, brief=True),
        "Years for 95% of runs": formats.years(climb.years_for_95_percent, parameters, brief=True),
        "Ever reached": formats.chance(last.reached, brief=True),
        "Above it at end": formats.chance(last.above_target, brief=True),
    }


def recovery_table(climbs: xr.Dataset, lifted: xr.Dataset | None) -> pd.DataFrame:
    """`recovery` as things are, with each measure, and with whatever holds it down lifted."""
    labels = _measure_labels(climbs, "As things are")
    cases = [(label, climbs.sel(measure=name)) for name, label in labels.items()]
    if lifted is not None:
        cases.append(("Limits lifted, at best", lifted.isel(measure=0)))
    return pd.DataFrame({"Case": label, **_times(climb)} for label, climb in cases)


def unaided_table(by_rate: Results) -> pd.DataFrame:
    """The times of `unaided_recovery`."""
    rows = []
    for label, climbs in by_rate.items():
        for rate in climbs.catastrophe_rate.values:
            times = _times(climbs.sel(catastrophe_rate=rate))
            rows.append({"Scenario": label, "Catastrophe rate": formats.share(rate), **times})
    return labelled_table(rows, by_rate)


def unaided_figure(by_rate: Results) -> Figure:
    """From `unaided_recovery`: the year in which a run first reaches the target."""
    figure, panels = plots.panels(
        list(by_rate), height=plots.height_for(len(by_rate), 2.5), sharey=True
    )
    for axes, climbs in zip(panels, by_rate.values(), strict=True):
        if climbs.reached.max() < 0.01:
            axes.text(0.5, 0.5, "Under 1% of runs arrive", ha="center", transform=axes.transAxes)
        for index, rate in enumerate(climbs.catastrophe_rate.values):
            edges = climbs.reached[index, ::4]  # single years would show mostly simulation error
            shares, period = np.diff(edges) / 4, parameters_of(climbs).catastrophes.period
            label = f"{formats.share(rate)} per {period}"
            axes.stairs(shares, edges.year, label=label, linewidth=1.2, **plots.pen(index))
        axes.set_xlabel("Years to reach the target")
        plots.as_percent(axes.yaxis)
    panels[0].set_ylabel("Share of runs, per year")
    plots.legend_above(figure, "Catastrophes")
    return figure
