"""Figures and tables of a reintroduction by stocking."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, rough
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import new_figure

FEWEST_SHOWN = 1.0  # adults
MOST_SHOWN = 1e8  # adults; without density dependence a growing run soon passes any real number


def _by_year(axes: Axes, most: float) -> None:
    axes.set(xlabel="Year", yscale="log", ylim=(FEWEST_SHOWN, np.clip(2 * most, 10, MOST_SHOWN)))
    plots.logarithmic(axes, "y")


def _last_release(trajectories: xr.Dataset) -> int:
    programme = parameters_of(trajectories).stocking
    return programme.years if programme else 0


def base_figure(trajectories: xr.Dataset, outcome: xr.Dataset) -> Figure:
    """`stocked_trajectories` by origin, and the post-stocking λ of `reintroduction`."""
    titles = ["Stocked", "Wild", "Growth of wild fish"]
    figure, (*origins, growth) = plots.panels(titles, height=2.6)
    for axes, origin in zip(origins, ("stocked", "wild"), strict=True):
        plots.fan(axes, trajectories.adults.sel(origin=origin), FEWEST_SHOWN)
        plots.rule(axes, x=_last_release(trajectories), label="Stocking ends")
        _by_year(axes, float(trajectories.adults.max()))
    origins[0].set_ylabel(capital(formats.adults(parameters_of(outcome))))
    rates = outcome.growth_rate.values
    lower, upper = np.quantile(rates, [0.001, 0.999])
    growth.plot(*plots.density_curve(rates, (min(lower, 1) - 0.02, max(upper, 1) + 0.02)))
    growth.axvline(1, color="black", linewidth=0.6, linestyle="-")
    growth.set(xlabel="Post-stocking λ (per year)", ylabel="Probability density", ylim=(0, None))
    plots.legend_above(figure)
    return figure


def median_figure(trajectories: Results) -> Figure:
    """The median number of wild adults in each of these `stocked_trajectories`."""
    figure, axes = new_figure(height=3.1)
    for index, (label, found) in enumerate(trajectories.items()):
        median, pen = found.adults.sel(origin="wild", quantile=0.5), plots.pen(index)
        axes.plot(median.year, median.where(median > 0), label=escape_label(label), **pen)
    _by_year(axes, axes.dataLim.ymax)
    axes.set_ylabel(f"Wild {formats.adults(parameters_of(trajectories))}")
    plots.legend_above(figure, columns=3)
    return figure


def violin_figure(outcomes: xr.Dataset) -> Figure:
    """The λ of `scenario_outcomes`, numbered as in `outcome_table`, and coloured by group."""
    groups: dict[str, dict[int, np.ndarray]] = {}
    for place, (name, scenario) in enumerate(parameters_of(outcomes).scenarios.items(), start=1):
        if name in outcomes.scenario:
            rates = outcomes.growth_rate.sel(scenario=name).dropna("replicate")
            groups.setdefault(scenario.group, {})[place] = rates.values
    figure, axes = new_figure(height=3.0)
    for index, (group, samples) in enumerate(groups.items()):
        plots.violins(axes, samples, pen=index)
        colour = plots.pen(index)["color"]
        axes.fill_between([], [], color=colour, alpha=0.5, label=escape_label(group))
    plots.rule(axes, y=1)
    axes.set_xticks([place for samples in groups.values() for place in samples])
    axes.set(xlabel="Scenario", ylabel="Post-stocking λ (per year)")
    plots.legend_above(figure, columns=3)
    return figure


def _outcome(outcome: xr.Dataset) -> dict[str, str]:
    return {
        "Median λ": fixed(outcome.median_growth_rate, 3),
        "Chance that λ ≥ 1": formats.chance(outcome.share_growing, brief=True),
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
    """What each option buys, from `stocked_trajectories` and `reintroduction`."""
    rows = []
    for label, found in trajectories.items():
        adults = found.adults.sel(origin="wild", quantile=0.5, year=_last_release(found))
        row = {"Option": label, "Wild adults as stocking ends": rough(adults)}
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
    heads = ["Option", "Last year with a wild adult", "Wild adults at end"]
    return pd.DataFrame(rows, columns=heads)


def break_even_table(by_booms: Mapping[str, Results], existing: float) -> pd.DataFrame:
    """`break_even_by_spread` at each frequency of booms, against the existing egg survival."""
    return pd.DataFrame(
        {
            "Boom years": booms,
            "CV of egg survival": spread,
            "Break-even egg survival": formats.reachable(found.value),
            "Times that on existing habitat": rough(found.value / existing),
            "Runs that still decline": formats.chance(1 - found.share_growing, brief=True),
            "Runs extinct": formats.chance(found.extinction, brief=True),
        }
        for booms, by_spread in by_booms.items()
        for spread, found in by_spread.items()
    )


def share_figure(growth: Mapping[str, xr.DataArray]) -> Figure:
    """`growth_by_share` at each frequency of booms."""
    figure, axes = new_figure(height=2.8)
    for booms, rates in growth.items():
        axes.plot(rates.share, rates, label=booms)
    plots.rule(axes, y=1)
    axes.set(xlabel="Share of eggs on improved habitat", ylabel="Median λ (per year)")
    plots.as_percent(axes.xaxis)
    plots.legend_above(figure, "Boom years")
    return figure


def share_table(needed: Results, growth: Mapping[str, xr.DataArray]) -> pd.DataFrame:
    """`break_even_share` at each frequency of booms, and the end of its `growth_by_share`."""
    rows = []
    for booms, found in needed.items():
        share = "none is enough" if found.value.isnull() else formats.share(found.value)
        rows.append((booms, share, fixed(growth[booms].sel(share=1), 3)))
    heads = ["Boom years", "Break-even share", "Median λ with all eggs on it"]
    return pd.DataFrame(rows, columns=heads)


def persistence_figure(grids: Results) -> Figure:
    """The chances of `persistence_grid`, with a panel for each CV."""
    figure, panels = plots.panels([f"CV {name}" for name in grids], 1, height=3.7, sharex=True)
    for axes, found in zip(panels, grids.values(), strict=True):
        grid = found.share_growing.sortby("boom_chance")
        booms = [f"1 in {1 / chance:g}" if chance else "None" for chance in grid.boom_chance.values]
        plots.chance_grid(axes, grid.values, booms, [f"{x:g}" for x in grid.egg_survival.values])
        axes.set_ylabel("Boom years")
    panels[-1].set_xlabel("Mean egg survival")
    return figure


def fishing_table(limits: Mapping[str, float], shares: Sequence[float] = ()) -> pd.DataFrame:
    """The rates of `fishing_limits`, and the `share_caught` at each."""
    table = pd.DataFrame({"Scenario": list(limits)})
    table["Highest fishing mortality (per year)"] = [fixed(rate, 2) for rate in limits.values()]
    if shares:
        table["Share of fished ages taken a year"] = [formats.share(share) for share in shares]
    return table


def timing_table(by_timing: Results) -> pd.DataFrame:
    """`unfished_outcomes` under each form of fertility."""
    table = {}
    for timing, found in by_timing.items():
        table["Scenario"] = found.scenario.values.tolist()
        table[f"λ, {timing}"] = [fixed(rate, 3) for rate in found.median_growth_rate]
        table[f"Chance, {timing}"] = [formats.chance(x, brief=True) for x in found.share_growing]
    return pd.DataFrame(table)
