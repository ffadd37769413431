"""Figures and tables of projections and recovery measures (elements 13, 15, 19 and 20)."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.present import course
from fishrpa.analysis.projections import NO_MEASURE, planning_horizon
from fishrpa.model import Model
from fishrpa.report import plots, words
from fishrpa.report.scenarios import Models
from fishrpa.report.text import escape_label, fixed, number
from fishrpa.report.viability import without_repeats

CHANGED = {
    "first_year_survival": "first-year survival",
    "juvenile_mortality": "juvenile mortality",
    "adult_mortality": "adult mortality",
    "fecundity": "fecundity",
    "habitat": "carrying capacity",
}


def horizon(model: Model) -> int:
    """Years over which a trend is judged: three generations, and at least ten."""
    return planning_horizon(model)


def fan(axes: Axes, quantiles: xr.DataArray, floor: float) -> None:
    """The median, the middle half and the central 95%, held at `floor` for a log scale."""
    least, lower, median, upper, most = np.maximum(quantiles.transpose("quantile", ...), floor)
    colour = plots.pen(0)["color"]
    for low, high, alpha, label in ((least, most, 0.14, "95%"), (lower, upper, 0.34, "Half")):
        shade = {"color": colour, "alpha": alpha, "linewidth": 0, "label": f"{label} of runs"}
        axes.fill_between(quantiles.year, low, high, **shade)
    axes.plot(quantiles.year, median, label="Median", **plots.pen(0))


def projection_figure(model: Model) -> Figure:
    projected = analysis.projection(model).sel(capacity=1)
    figure, (numbers, chances) = plots.panels(["Abundance", "Chances"], height=3.0)
    fan(numbers, projected.adults, model.parameters.viability.threshold)
    plots.rule(numbers, y=float(analysis.status(model).target), label="Target")
    numbers.set(xlabel="Year", ylabel=words.capital(words.adults(model)))
    plots.logarithmic(numbers, "y")
    chances.plot(projected.year, projected.above_target, label="Above the target", **plots.pen(3))
    chances.plot(projected.year, projected.extinct, label="Extinct", **plots.pen(2))
    chances.set(xlabel="Year", ylabel="Probability", ylim=(-0.02, 1.02))
    plots.as_percent(chances.yaxis)
    plots.legend_above(figure, columns=3)
    return figure


def projection_table(models: Models) -> pd.DataFrame:
    """Where each model starts and ends; where density acts, at several carrying capacities."""
    rows = []
    for label, model in models.items():
        projected, capacity = analysis.projection(model), analysis.status(model).capacity
        for multiple in projected.capacity.values if model.density.acts else [1]:
            run = projected.sel(capacity=multiple)
            median, last = run.adults.sel(quantile=0.5), run.isel(year=-1)
            rows.append(
                {
                    "Scenario": label,
                    "Start": words.rough(median[0]),
                    "Carrying capacity": words.rough(capacity * multiple)
                    if model.density.acts
                    else "none",
                    "Median at end": words.rough(median[-1]),
                    "Above target at end": words.chance(last.above_target, brief=True),
                    "Extinct": words.chance(last.extinct, brief=True),
                }
            )
    return without_repeats(pd.DataFrame(rows), len(models))


def sample_runs(model: Model, replicates: int = 200) -> xr.DataArray:
    """A small cube of runs from the middle of the projection's start, without any trend."""
    start = analysis.projection(model).adults.sel(capacity=1, quantile=0.5, year=0)
    capacity = float(analysis.status(model).capacity)
    return analysis.simulate(
        course(model).model, float(start), capacity=capacity, replicates=replicates
    )


def probability_figure(model: Model, from_today: bool = False) -> Figure:
    chances = analysis.target_probability(model, from_today)
    years = model.parameters.simulation.years
    titles = {
        "within_horizon": f"Reached by year {chances.horizon}",
        "within_run": f"Reached by year {years}",
        "at_end": f"Above it in year {years}",
    }
    figure, panels = plots.panels(list(titles.values()), height=2.4, sharey=True)
    rows, columns = (
        [words.change(x).removesuffix("%") for x in chances[name].values]
        for name in ("mortality", "productivity")
    )
    for axes, name in zip(panels, titles, strict=True):
        plots.chance_grid(axes, chances[name].values, rows, columns)
    panels[0].set_ylabel("Change in mortality (%)")
    figure.supxlabel("Change in first-year survival (%)")
    return figure


def measure_labels(model: Model) -> dict[str, str]:
    measures = model.parameters.measures
    return {NO_MEASURE: "No measure"} | {name: m.label or name for name, m in measures.items()}


def measure_table(model: Model) -> pd.DataFrame:
    effects, rows = analysis.measure_effects(model), []
    for name, label in measure_labels(model).items():
        effect, measure = effects.sel(measure=name), model.parameters.measures.get(name)
        changes = [(what, getattr(measure, key, 0)) for key, what in CHANGED.items()]
        first_year, juvenile, adult = effect.survival.values
        rows.append(
            {
                "Measure": label,
                "Change": "; ".join(f"{what} {words.change(by)}" for what, by in changes if by),
                "First-year survival": number(first_year),
                "Juvenile survival": fixed(juvenile, 3),
                "Adult survival": fixed(adult, 3),
                "λ": fixed(effect.growth_rate, 3),
            }
        )
    return pd.DataFrame(rows)


def measure_figure(model: Model) -> Figure:
    """Each measure's effect on λ, and on adults at equilibrium or else at the horizon."""
    effects, labels = analysis.measure_effects(model), list(measure_labels(model).values())[1:]
    gains = {"Growth rate": ("Change in λ", effects.growth_rate / effects.growth_rate[0])}
    if effects.equilibrium.notnull().all():
        gains["Abundance"] = ("Change in adults at equilibrium", effects.equilibrium)
    else:
        years = horizon(model)
        gains["Abundance"] = (
            f"Change in adults after {years} years",
            gains["Growth rate"][1] ** years,
        )
    figure, panels = plots.panels(list(gains), height=0.9 + 0.3 * len(labels), sharey=True)
    for axes, (label, ratio) in zip(panels, gains.values(), strict=True):
        plots.bars(axes, pd.DataFrame(ratio.values[1:] - 1, labels), horizontal=True)
        axes.set_xlabel(label)
        plots.as_percent(axes.xaxis)
    return figure


def recovery_figure(model: Model) -> Figure:
    climbs, floor = analysis.recovery(model), model.parameters.viability.threshold
    figure, (numbers, times) = plots.panels(["Median abundance", "Time to target"], height=3.0)
    for index, (name, label) in enumerate(measure_labels(model).items()):
        climb, pen = climbs.sel(measure=name), plots.pen(index)
        median = np.maximum(climb.adults.sel(quantile=0.5), floor)
        numbers.plot(climb.year, median, label=escape_label(label), **pen)
        times.plot(climb.year, climb.reached, **pen)
    plots.rule(numbers, y=float(analysis.status(model).target), label="Target")
    numbers.set(xlabel="Year", ylabel=words.capital(words.adults(model)))
    plots.logarithmic(numbers, "y")
    times.set(xlabel="Year", ylabel="Runs that have reached the target", ylim=(0, 1.02))
    plots.as_percent(times.yaxis)
    plots.legend_above(figure, columns=3)
    return figure


def _times(model: Model, climb: xr.Dataset) -> dict[str, str]:
    last = climb.isel(year=-1)
    return {
        "Start": words.rough(climb.adults.sel(quantile=0.5, year=0)),
        "Years for half of runs": words.years(climb.median_years, model, brief=True),
        "Years for 95% of runs": words.years(climb.years_for_95_percent, model, brief=True),
        "Ever reached": words.chance(last.reached, brief=True),
        "Above it at end": words.chance(last.above_target, brief=True),
    }


def recovery_table(model: Model) -> pd.DataFrame:
    """The climb as things are, with each measure, and with whatever holds it down lifted."""
    climbs, labels = analysis.recovery(model), measure_labels(model) | {NO_MEASURE: "As things are"}
    cases = [(label, climbs.sel(measure=name)) for name, label in labels.items()]
    cases.append(("Limits lifted, at best", analysis.recovery(model, "lifted").isel(measure=0)))
    return pd.DataFrame({"Case": label, **_times(model, climb)} for label, climb in cases)


def _unaided(model: Model) -> dict[float, xr.Dataset]:
    """The climb as things are, at each catastrophe rate and to that rate's own target."""
    rates = model.parameters.catastrophes.rates
    alone = {"measures": {"none": {}}, "catastrophes.other_rates": rates}
    return {
        rate: analysis.recovery(model.with_values(alone | {"catastrophes.rate": rate})).isel(
            measure=0
        )
        for rate in rates
    }


def unaided_table(models: Models) -> pd.DataFrame:
    rows = [
        {"Scenario": label, "Catastrophe rate": words.share(rate), **_times(model, climb)}
        for label, model in models.items()
        for rate, climb in _unaided(model).items()
    ]
    return without_repeats(pd.DataFrame(rows), len(models))


def unaided_figure(models: Models) -> Figure:
    """The distribution of the year in which a run first reaches the target."""
    figure, panels = plots.panels(list(models), height=2.5, sharey=True)
    for axes, model in zip(panels, models.values(), strict=True):
        climbs = _unaided(model)
        if all(climb.reached[-1] < 0.01 for climb in climbs.values()):
            axes.text(0.5, 0.5, "Under 1% of runs arrive", ha="center", transform=axes.transAxes)
        for index, (rate, climb) in enumerate(climbs.items()):
            edges = climb.reached[::4]  # single years would show mostly simulation error
            shares, label = np.diff(edges) / 4, f"{words.share(rate)} per generation"
            axes.stairs(shares, edges.year, label=label, linewidth=1.2, **plots.pen(index))
        axes.set_xlabel("Years to reach the target")
        plots.as_percent(axes.yaxis)
    panels[0].set_ylabel("Share of runs, per year")
    plots.legend_above(figure, "Catastrophes")
    return figure


def survey(model: Model) -> str:
    """The estimate of abundance, in words."""
    population = model.parameters.population
    units = {"adults": words.adults(model), "fish": "fish", "kilograms": "kg"}
    answer = f"{f'a {population.year}' if population.year else 'an'} estimate of "
    answer += f"{words.value(population.abundance)} {units[population.counted_as]}"
    if population.interval:
        lower, upper = map(words.value, population.interval)
        answer += f" (95% interval {lower} to {upper}), drawn afresh for each run"
    return answer
