"""Figures and tables of a reintroduction by stocking."""

from collections.abc import Mapping, Sequence
from textwrap import fill

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishrpa.parameters import Parameters, capital
from fishrpa.report.exhibits import Results, parameters_of, pens, plots, uncertainty
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, rough
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import COLOURS, GREY, INK, new_figure

FEWEST_SHOWN = 1.0  # adults
MOST_SHOWN = (
    1e8  # adults; without density dependence a growing simulation soon passes any real number
)

# Colour says where the eggs land, in every figure.
EXISTING, IMPROVED, OTHER = "Existing habitat", "Improved habitat", "Other early survival"
HABITATS = {EXISTING: COLOURS[0], IMPROVED: "#C98F0A", OTHER: GREY}
GOLDS = ("#E8C56B", HABITATS[IMPROVED])
GREYS = ("#999999", INK)  # frequencies of boom years


def _by_year(axes: Axes, most: float) -> None:
    axes.set(xlabel="Year", yscale="log", ylim=(FEWEST_SHOWN, np.clip(2 * most, 10, MOST_SHOWN)))
    plots.logarithmic(axes, "y")


def _last_release(trajectories: xr.Dataset) -> int:
    programme = parameters_of(trajectories).stocking
    return programme.years if programme else 0


def _habitat(parameters: Parameters, scenario: str) -> str:
    """Which of `HABITATS` a scenario has, by what it does to early survival."""

    def changes(name: str) -> dict[str, object]:
        values = parameters.scenarios[name].set.items()
        return {key: value for key, value in values if key.startswith("first_year.stages")}

    improved = parameters.stocking and parameters.stocking.improved_scenario
    if not changes(scenario):
        return EXISTING
    return IMPROVED if improved and changes(scenario) == changes(improved) else OTHER


def base_figure(trajectories: xr.Dataset, outcome: xr.Dataset) -> Figure:
    """`stocked_trajectories` by origin, and the long-term λ of `reintroduction`."""
    titles = ["Stocked", "Wild", "Growth rate"]
    figure, (*origins, growth) = plots.panels(titles, height=2.4)
    for axes, origin in zip(origins, ("stocked", "wild"), strict=True):
        plots.fan(axes, trajectories.adults.sel(origin=origin), FEWEST_SHOWN)
        plots.rule(axes, x=_last_release(trajectories), label="Stocking ends")
        _by_year(axes, float(trajectories.adults.max()))
    origins[0].set_ylabel(capital(formats.adults(parameters_of(outcome))))
    rates = outcome.long_term_rates.values
    lower, upper = np.quantile(rates, [0.001, 0.999])
    growth.plot(*plots.density_curve(rates, (min(lower, 1) - 0.02, max(upper, 1) + 0.02)))
    growth.axvline(1, color="black", linewidth=0.6, linestyle="-")
    growth.set(xlabel="Long-term λ (per year)", ylabel="Probability density", ylim=(0, None))
    plots.legend_above(figure)
    return figure


def median_figure(trajectories: Results) -> Figure:
    """The median number of wild adults in each of these `stocked_trajectories`."""
    figure, axes = new_figure(height=2.9)
    early = [parameters_of(found).first_year.stages for found in trajectories.values()]
    for index, (label, found) in enumerate(trajectories.items()):
        is_existing = early[index] == early[0]
        alike = [place for place, each in enumerate(early) if (each == early[0]) == is_existing]
        if is_existing:
            pen = pens.step(alike.index(index), len(alike))
        else:
            pen = pens.step(alike[::-1].index(index), len(alike), GOLDS)
        median = found.adults.sel(origin="wild", quantile=0.5)
        axes.plot(median.year, median.where(median > 0), label=escape_label(label), **pen)
    _by_year(axes, axes.dataLim.ymax)
    axes.set_ylabel(f"Wild {formats.adults(parameters_of(trajectories))}")
    plots.legend_above(figure, columns=3)
    return figure


def _violin(axes: Axes, place: float, rates: np.ndarray, colour: str) -> None:
    """The central 99% of the rates along a row, with their median and quartiles."""
    least, lower, median, upper, most = np.quantile(rates, [0.005, 0.25, 0.5, 0.75, 0.995])
    if not np.isclose(least, most):
        points, density = plots.density_curve(rates, (least, most))
        half = 0.44 * density / density.max()
        axes.fill_between(points, place - half, place + half, color=colour, alpha=0.3, lw=0)
    axes.plot([lower, upper], [place, place], color=colour, linestyle="-", linewidth=1.6)
    axes.plot(median, place, "o", color=colour, markerfacecolor="white", markersize=3.5)


def violin_figure(outcomes: xr.Dataset) -> Figure:
    """The λ of `scenario_outcomes`, in named rows with a gap between groups."""
    parameters, names = parameters_of(outcomes), outcomes.scenario.values.tolist()
    groups = np.array([parameters.scenarios[name].group for name in names])
    places = np.cumsum([0, *(1 + 0.5 * (groups[1:] != groups[:-1]))])
    figure, axes = new_figure(height=min(1.0 + 0.19 * places[-1], 8.0))
    for place, name in zip(places, names, strict=True):
        habitat = _habitat(parameters, name)
        rates = outcomes.long_term_rates.sel(scenario=name).dropna("replicate").values
        _violin(axes, place, rates, HABITATS[habitat])
        axes.fill_between([], [], color=HABITATS[habitat], alpha=0.5, lw=0, label=habitat)
    plots.rule(axes, x=1)
    axes.set_yticks(places, [escape_label(capital(parameters.label_of(name))) for name in names])
    axes.tick_params(axis="y", length=0)
    axes.set(xlabel="Long-term λ (per year)", ylim=(places[-1] + 0.7, -0.7))
    plots.legend_above(figure)
    return figure


def _outcome(outcome: xr.Dataset) -> dict[str, str]:
    return {
        "Median long-term λ": fixed(outcome.long_term_growth_rate, 3),
        "Chance of success": formats.chance(outcome.share_sustained, brief=True),
        "Chance of extinction": formats.chance(outcome.extinction, brief=True),
    }


def outcome_table(outcomes: xr.Dataset) -> pd.DataFrame:
    """The rows of `scenario_outcomes`."""
    parameters = parameters_of(outcomes)
    return pd.DataFrame(
        {
            "No.": list(parameters.scenarios).index(name) + 1,
            "Scenario": capital(parameters.label_of(name)),
            **_outcome(outcomes.sel(scenario=name)),
        }
        for name in outcomes.scenario.values
    )


def lever_table(trajectories: Results, outcomes: Results) -> pd.DataFrame:
    """The outcome of each option, from `stocked_trajectories` and `reintroduction`."""
    rows = []
    for label, found in trajectories.items():
        adults = found.adults.sel(origin="wild", quantile=0.5, year=_last_release(found))
        row = {"Option": label, "Wild adults when stocking ends": rough(adults)}
        rows.append(row | _outcome(outcomes[label]))
    return pd.DataFrame(rows)


def persistence_table(trajectories: Results, outcomes: Results) -> pd.DataFrame:
    """How long each option lasts, from the same results."""
    rows = []
    for label, found in trajectories.items():
        last = formats.years(found.last_wild_year, parameters_of(found), brief=True)
        final = float(outcomes[label].final_wild_adults)
        shown = "<1" if final < 1 else rough(final)
        rows.append((label, last, "unbounded" if final > MOST_SHOWN else shown))
    heads = ["Option", "Last year with a wild adult", "Wild adults in the final year"]
    table = pd.DataFrame(rows, columns=heads)
    are_all_gone = (table[heads[-1]] == "<1").all()
    return table.drop(columns=heads[-1]) if are_all_gone else table


def break_even_table(by_booms: Mapping[str, Results], existing: float) -> pd.DataFrame:
    """`break_even_by_spread` at each frequency of booms, against the existing egg survival."""
    table = pd.DataFrame(
        {
            "Boom years": booms,
            "CV of egg survival": spread,
            "Egg survival needed": formats.reachable(found.value),
            "Ratio to existing survival": rough(found.value / existing),
            "Chance of extinction": formats.chance(found.extinction, brief=True),
        }
        for booms, by_spread in by_booms.items()
        for spread, found in by_spread.items()
    )
    return table if len(by_booms) > 1 else table.drop(columns="Boom years")


def share_figure(growth: Mapping[str, xr.DataArray]) -> Figure:
    """`growth_by_share` at each frequency of booms."""
    figure, axes = new_figure(height=2.6)
    for index, (booms, rates) in enumerate(growth.items()):
        axes.plot(rates.share, rates, label=booms, **pens.step(index, len(growth), GREYS))
    plots.rule(axes, y=1)
    axes.set(xlabel="Proportion of eggs on improved habitat", ylabel="Median long-term λ")
    plots.as_percent(axes.xaxis)
    if len(growth) > 1:
        plots.legend_above(figure, "Boom years")
    return figure


def share_table(needed: Results, growth: Mapping[str, xr.DataArray]) -> pd.DataFrame:
    """`break_even_share` at each frequency of booms, and the end of its `growth_by_share`."""
    rows = []
    for booms, found in needed.items():
        share = "not attainable" if found.value.isnull() else formats.share(found.value)
        rows.append((booms, share, fixed(growth[booms].sel(share=1), 3)))
    heads = [
        "Boom years",
        "Proportion of eggs needed",
        "Long-term λ with all eggs on improved habitat",
    ]
    return pd.DataFrame(rows, columns=heads)


def persistence_figure(grids: Results) -> Figure:
    """The chances of `persistence_grid`, with a panel for each CV."""
    height = sum(0.65 + 0.24 * found.boom_chance.size for found in grids.values())
    figure, panels = plots.panels([f"CV {name}" for name in grids], 1, height, sharex=True)
    for axes, found in zip(panels, grids.values(), strict=True):
        grid = found.share_growing.sortby("boom_chance")
        booms = [f"1 in {1 / chance:g}" if chance else "None" for chance in grid.boom_chance.values]
        means = [f"{mean:g}" for mean in grid.egg_survival.values]
        plots.chance_grid(axes, grid.values, booms, means, COLOURS[3])
        axes.set_ylabel("Boom years")
    panels[-1].set_xlabel("Mean egg survival")
    return figure


def fishing_table(limits: Mapping[str, float], shares: Sequence[float] = ()) -> pd.DataFrame:
    """The rates of `fishing_limits`, and the `share_caught` at each."""
    table = pd.DataFrame({"Scenario": list(limits)})
    table["Fishing mortality that halts growth (per year)"] = [
        fixed(rate, 2) for rate in limits.values()
    ]
    if shares:
        table["Exploitation rate"] = [formats.share(share) for share in shares]
    return table


def timing_table(by_timing: Results) -> pd.DataFrame:
    """`unfished_outcomes` under each form of fertility."""
    table = {}
    for timing, found in by_timing.items():
        table["Scenario"] = found.scenario.values.tolist()
        table[f"λ if {timing}"] = [fixed(rate, 3) for rate in found.long_term_growth_rate]
        table[f"Success if {timing}"] = [
            formats.chance(x, brief=True) for x in found.share_sustained
        ]
    return pd.DataFrame(table)


def sampled_figure(found: Results) -> Figure:
    """The λ of each set of `parameter_uncertainty`, for each of `HABITATS` that has one.

    A panel shows it against each of the two parameters that explain most of it anywhere.
    """
    shares = pd.concat([each.share[0].to_series() for each in found.values()])
    leading = shares.groupby(level=0).max().nlargest(2).index
    figure, grid = new_figure(len(leading), height=2.6, squeeze=False, sharey=True)
    for axes, key in zip(grid.flat, leading, strict=True):
        for index, (habitat, each) in enumerate(found.items()):
            if key in each.parameter:
                own = each.sel(parameter=key)
                dots = {"marker": plots.marker(index), "color": HABITATS[habitat], "linewidths": 0}
                axes.scatter(own.sampled_values, each.samples[:, 0], 9, label=habitat, **dots)
                axes.set_xlabel(escape_label(fill(own.label.item(), 45)))
        plots.rule(axes, y=1)
    grid[0, 0].set_ylabel("Median long-term λ")
    plots.legend_above(figure)
    return figure


def range_table(found: Results) -> pd.DataFrame:
    """`uncertainty.range_table`, with a column of shares for each habitat."""
    tables = {habitat: uncertainty.range_table(each) for habitat, each in found.items()}
    shares = {
        habitat: table.set_index(list(table.columns[:-1])).iloc[:, 0]
        for habitat, table in tables.items()
    }
    return pd.concat(shares, axis=1, sort=False).fillna("–").reset_index()
