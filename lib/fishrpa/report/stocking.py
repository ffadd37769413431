"""Figures and tables of a reintroduction by stocking."""

from collections.abc import Sequence
from typing import SupportsFloat

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis import stocking
from fishrpa.model import Model
from fishrpa.report import inputs, plots, words
from fishrpa.report.outlook import fan
from fishrpa.report.scenarios import Models, named
from fishrpa.report.style import new_figure
from fishrpa.report.text import escape_label, fixed, number

FEWEST_SHOWN = 1.0  # adults
MOST_SHOWN = 1e8  # adults; without density dependence a growing run soon passes any real number
STEADY_CV = 0.2  # of an egg survival that is well known


def levers(model: Model) -> Models:
    """The programme as planned, then with more fish, more years and better habitat."""
    return stocking.levers(model)


def unfished(model: Model) -> list[str]:
    """Names of the scenarios that do not change fishing."""
    return [name for name in model.parameters.scenarios if name not in fished(model)]


def fished(model: Model) -> list[str]:
    scenarios = model.parameters.scenarios.items()
    return [name for name, each in scenarios if any(key.startswith("fishing") for key in each.set)]


def boom_cases(model: Model) -> Models:
    """The model without boom years, then with them at each interval of the file."""
    intervals = sorted(stocking.programme(model).boom_intervals, reverse=True)
    booms = {f"1 in {every:g}": stocking.with_booms(model, every) for every in intervals}
    return {"None": stocking.with_booms(model, None)} | booms


def egg_survival(model: Model) -> tuple[float, float]:
    """The mean and CV of survival through the first part of the first year."""
    return stocking.egg_stage(model)[1].mean, stocking.egg_cv(model)


def improved(model: Model) -> Model | None:
    """The model with every egg on improved habitat, if the file describes such habitat."""
    scenario = stocking.programme(model).improved_scenario
    return model.scenario(scenario) if scenario else None


def life_history_table(model: Model) -> pd.DataFrame:
    """The life-history values, then those that differ on improved habitat."""
    own = inputs.life_history_table(model)
    better = inputs.life_history_table(improved(model) or model)
    changed = better[better.Value != better.Parameter.map(dict(own[["Parameter", "Value"]].values))]
    changed = changed.assign(Parameter=changed.Parameter + ", on improved habitat")
    return pd.concat([own, changed], ignore_index=True)


def base_figure(model: Model) -> Figure:
    """Trajectories of stocked and of wild adults, and the distribution of post-stocking λ."""
    figure, (*origins, growth) = plots.panels(
        ["Stocked", "Wild", "Growth of wild fish"], height=2.6
    )
    adults = analysis.stocked_trajectories(model).adults
    for axes, origin in zip(origins, ("stocked", "wild"), strict=True):
        fan(axes, adults.sel(origin=origin), FEWEST_SHOWN)
        plots.rule(axes, x=stocking.programme(model).years, label="Stocking ends")
        top = np.clip(2 * float(adults.max()), 10, MOST_SHOWN)
        axes.set(xlabel="Year", yscale="log", ylim=(FEWEST_SHOWN, top))
        plots.logarithmic(axes, "y")
    origins[0].set_ylabel(words.capital(words.adults(model)))
    rates = analysis.reintroduction(model).growth_rate.values
    lower, upper = np.quantile(rates, [0.001, 0.999])
    growth.plot(*plots.density_curve(rates, (min(lower, 1) - 0.02, max(upper, 1) + 0.02)))
    growth.axvline(1, color="black", linewidth=0.6, linestyle="-")
    growth.set(xlabel="Post-stocking λ (per year)", ylabel="Probability density", ylim=(0, None))
    plots.legend_above(figure)
    return figure


def median_figure(models: Models) -> Figure:
    """The median number of wild adults under each model."""
    figure, axes = new_figure(height=3.1)
    for index, (label, model) in enumerate(models.items()):
        median = analysis.stocked_trajectories(model).adults.sel(origin="wild", quantile=0.5)
        axes.plot(
            median.year, median.where(median > 0), label=escape_label(label), **plots.pen(index)
        )
    top = np.clip(2 * axes.dataLim.ymax, 10, MOST_SHOWN)
    axes.set(xlabel="Year", yscale="log", ylim=(FEWEST_SHOWN, top))
    axes.set_ylabel(f"Wild {words.adults(model)}")
    plots.logarithmic(axes, "y")
    plots.legend_above(figure, columns=3)
    return figure


def violin_figure(model: Model, names: Sequence[str]) -> Figure:
    """Post-stocking λ of each named scenario, numbered as in `outcome_table`, in its group."""
    scenarios = model.parameters.scenarios
    groups: dict[str, dict[int, np.ndarray]] = {}
    for place, name in enumerate(scenarios, start=1):
        if name in names:
            rates = analysis.reintroduction(model.scenario(name)).growth_rate.values
            groups.setdefault(scenarios[name].group, {})[place] = rates
    figure, axes = new_figure(height=3.0)
    for index, (group, samples) in enumerate(groups.items()):
        plots.violins(axes, samples, pen=index)
        axes.fill_between(
            [], [], color=plots.pen(index)["color"], alpha=0.5, label=escape_label(group)
        )
    plots.rule(axes, y=1)
    axes.set_xticks([place for samples in groups.values() for place in samples])
    axes.set(xlabel="Scenario", ylabel="Post-stocking λ (per year)")
    plots.legend_above(figure, columns=3)
    return figure


def _outcome(model: Model) -> dict[str, str]:
    outcome = analysis.reintroduction(model)
    return {
        "Median λ": fixed(outcome.median_growth_rate, 3),
        "Chance that λ ≥ 1": words.chance(outcome.share_growing, brief=True),
        "Chance of extinction": words.chance(outcome.extinction, brief=True),
    }


def outcome_table(model: Model, names: Sequence[str]) -> pd.DataFrame:
    order = list(model.parameters.scenarios)
    return pd.DataFrame(
        {"No.": order.index(name) + 1, "Scenario": label, **_outcome(each)}
        for name, (label, each) in zip(names, named(model, names).items(), strict=True)
    )


def lever_table(models: Models) -> pd.DataFrame:
    rows = []
    for label, model in models.items():
        peak = analysis.stocked_trajectories(model).adults.sel(origin="wild", quantile=0.5)
        at_end = float(peak.sel(year=stocking.programme(model).years))
        rows.append({"Option": label, "Wild adults as stocking ends": words.rough(at_end)})
        rows[-1] |= _outcome(model)
    return pd.DataFrame(rows)


def years_with_wild_adults(model: Model) -> float:
    """The last year in which the median run has a wild adult; NaN if it has one at the end."""
    median = analysis.stocked_trajectories(model).adults.sel(origin="wild", quantile=0.5)
    present = median.year[median >= FEWEST_SHOWN]
    return np.nan if median[-1] >= FEWEST_SHOWN else float(present[-1]) if present.size else 0.0


def persistence_table(models: Models) -> pd.DataFrame:
    rows = []
    for label, model in models.items():
        final = float(analysis.reintroduction(model).final_wild_adults)
        shown = "<1" if final < 1 else "unbounded" if final > MOST_SHOWN else words.rough(final)
        last = words.years(years_with_wild_adults(model), model, brief=True)
        rows.append(
            {"Option": label, "Last year with a wild adult": last, "Wild adults at end": shown}
        )
    return pd.DataFrame(rows)


def spreads(model: Model) -> dict[str, float]:
    """CVs of egg survival at which to break even: a small one, and the one measured."""
    measured = egg_survival(improved(model) or model)[1]
    return {f"{STEADY_CV:.2f} (assumed)": STEADY_CV, f"{measured:.2f} (measured)": measured}


def egg_survival_needed(value: SupportsFloat) -> str:
    return "out of reach" if np.isnan(float(value)) else number(value)


def break_even_table(model: Model) -> pd.DataFrame:
    today, rows = egg_survival(model)[0], []
    for booms, case in boom_cases(model).items():
        for spread, cv in spreads(model).items():
            found = analysis.break_even_egg_survival(case, cv)
            rows.append(
                {
                    "Boom years": booms,
                    "CV of egg survival": spread,
                    "Break-even egg survival": egg_survival_needed(found.value),
                    "Times that on existing habitat": words.rough(found.value / today),
                    "Runs that still decline": words.chance(1 - found.share_growing, brief=True),
                    "Runs extinct": words.chance(found.extinction, brief=True),
                }
            )
    return pd.DataFrame(rows)


def share_figure(model: Model) -> Figure:
    """Median λ against the share of eggs on improved habitat, for each boom frequency."""
    figure, axes = new_figure(height=2.8)
    shares = np.linspace(0, 1, 9) ** 2  # λ bends most near 0
    for label, case in boom_cases(model).items():
        runs = [analysis.reintroduction(stocking.with_improved_share(case, x)) for x in shares]
        axes.plot(shares, [run.median_growth_rate for run in runs], label=label)
    plots.rule(axes, y=1)
    axes.set(xlabel="Share of eggs on improved habitat", ylabel="Median λ (per year)")
    plots.as_percent(axes.xaxis)
    plots.legend_above(figure, "Boom years")
    return figure


def share_table(model: Model) -> pd.DataFrame:
    rows = []
    for label, case in boom_cases(model).items():
        share = float(analysis.break_even_share(case).value)
        best = analysis.reintroduction(stocking.with_improved_share(case, 1))
        rows.append(
            {
                "Boom years": label,
                "Break-even share": "none is enough" if np.isnan(share) else words.share(share),
                "Median λ with all eggs on it": fixed(best.median_growth_rate, 3),
            }
        )
    return pd.DataFrame(rows)


def persistence_figure(model: Model) -> Figure:
    """The chance that λ ≥ 1 over egg survival and boom frequency, at each of `spreads`."""
    cvs = spreads(model)
    needed = float(analysis.break_even_egg_survival(boom_cases(model)["None"], STEADY_CV).value)
    ceiling = stocking.highest_mean(max(cvs.values()))
    top = ceiling if np.isnan(needed) else min(1.6 * needed, ceiling)
    means = [float(f"{mean:.2g}") for mean in np.linspace(top / 10, 0.95 * top, 10)]
    figure, panels = plots.panels([f"CV {name}" for name in cvs], 1, height=3.7, sharex=True)
    for axes, cv in zip(panels, cvs.values(), strict=True):
        grid = analysis.persistence_grid(model, means, cv).share_growing.sortby("boom_chance")
        plots.chance_grid(axes, grid.values, list(boom_cases(model)), [f"{x:g}" for x in means])
        axes.set_ylabel("Boom years")
    panels[-1].set_xlabel("Mean egg survival")
    return figure


def fishing_limits(model: Model) -> dict[str, float]:
    """The highest fishing mortality of each unfished scenario that grows, by its label."""
    cases = {"As written": model} | named(model, unfished(model))
    distinct = {each.parameters.model_dump_json(): (label, each) for label, each in cases.items()}
    return {
        label: float(analysis.highest_fishing(each).value)
        for label, each in distinct.values()
        if analysis.reintroduction(each).median_growth_rate >= 1
    }


def fishing_table(limits: dict[str, float], model: Model | None = None) -> pd.DataFrame:
    """Each limit and, given the model, the share that it takes."""
    table = {
        "Scenario": list(limits),
        "Highest fishing mortality (per year)": [fixed(rate, 2) for rate in limits.values()],
    }
    if model:
        shares = [stocking.share_caught(model, rate) for rate in limits.values()]
        table["Share of fished ages taken a year"] = list(map(words.share, shares))
    return pd.DataFrame(table)


def timings(model: Model) -> Models:
    """The model with fertility for the parents that survive the year, then for all of them."""
    return {
        label: model.with_values({"spawning.parent_must_survive": must})
        for label, must in (("survivors spawn", True), ("all spawn", False))
    }


def timing_table(model: Model) -> pd.DataFrame:
    table: dict[str, list[str]] = {}
    for timing, case in timings(model).items():
        cases = named(case, unfished(case)) or {"As written": case}
        outcomes = [analysis.reintroduction(each) for each in cases.values()]
        table["Scenario"] = list(cases)
        table[f"λ, {timing}"] = [fixed(each.median_growth_rate, 3) for each in outcomes]
        table[f"Chance, {timing}"] = [words.chance(x.share_growing, brief=True) for x in outcomes]
    return pd.DataFrame(table)
