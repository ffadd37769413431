"""Figures and tables of the life history (element 3)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import special

from fishrpa.model import Model
from fishrpa.model import life_history as curves
from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, parameters_of, pens, plots, rows_of, shown_label
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import GREY, INK
from fishrpa.report.page.tables import without_blanks

CROWDING = np.linspace(0, 3, 200)  # eggs, relative to carrying capacity
MOST_DOTS = 30  # on a curve; more would run together
POINTS: dict[str, Any] = {"markersize": 2.2, "linewidth": 1}
RATES_BY_AGE = {
    "length": "Length (mm)",
    "fecundity": "Eggs per female",
    "mortality": "Mortality (per year)",
}
Models = Mapping[str, Model]

# Each panel's title, its variable in the life table, and its axis.
SCHEDULES = (
    ("Growth", "length", "Length (mm)"),
    ("Weight", "weight", "Weight (g)"),
    ("Fecundity", "fecundity", "Eggs per female"),
    ("Fertility", "fertility", "Recruits per fish"),
    ("Maturity", "maturity", "Proportion mature"),
    ("Survival", "survival", "Annual survival"),
    ("Structure", "structure", "Stable proportion"),
)


def _by_label(
    models: Model | Models, found: xr.Dataset | Results
) -> list[tuple[Model, xr.Dataset]]:
    by_label = {"": models} if isinstance(models, Model) else models
    results = {"": found} if isinstance(found, xr.Dataset) else found
    return [(model, results[label]) for label, model in by_label.items()]


def _columns(panels: int, model: Model) -> int:
    """Four panels make one row, unless the names of stages need the width."""
    if panels == 4:
        return 2 if model.cycle.stages else 4
    return 3


def _paths(model: Model, several: bool) -> Iterator[tuple[str, slice, pens.Pen]]:
    """Each morph's name, its rows of the life cycle, and its labelled pen."""
    population, lineages = model.parameters.population_label, model.cycle.lineages
    for lineage, span in zip(lineages, model.cycle.spans, strict=True):
        whose = lineage.label if len(lineages) > 1 else population or lineage.label
        label = f"{population}, {whose}" if several and whose != population else whose
        pen = pens.case(whose, model.parameters)
        if not several and len(lineages) == 1:
            label, pen = "females", pen | {"linestyle": "-"}
        yield lineage.name, span, pen | {"label": escape_label(capital(label))}


def rates_figure(model: Model | Models, table: xr.Dataset | Results) -> Figure:
    """What each morph's `life_table` holds, beside the model's males and its stable structure.

    Several populations, by label, are drawn together.
    """
    cases = _by_label(model, table)
    first, rows = cases[0][0], rows_of(cases[0][1])
    known = {"structure", *(name for _, found in cases for name in found)}
    shown = [each for each in SCHEDULES if each[1] in known]
    columns = _columns(len(shown), first)
    height = math.ceil(len(shown) / columns) * (2.1 if first.cycle.stages else 1.6) + 0.15
    figure, in_order = plots.panels([title for title, _, _ in shown], columns, height)
    panels = {name: axes for (_, name, _), axes in zip(shown, in_order, strict=True)}
    has_lengths = all("length" in found for _, found in cases)
    by_length = ("weight", "fecundity") if has_lengths and not first.cycle.stages else ()
    for each, found in cases:
        cycle, numbers = each.cycle, each.engine.stable_structure
        for morph, span, pen in _paths(each, len(cases) > 1):
            own = found.sel(morph=morph).to_dataframe().dropna()
            own["structure"] = numbers[span] / numbers.sum()
            if "fecundity" in own:
                own["fecundity"] = own.fecundity.where(cycle.spawning[span] > 0)
            dots = "o" if len(own) <= MOST_DOTS else ""
            for name in panels.keys() & own.columns:
                along = own.length if name in by_length else cycle.age[span]
                panels[name].plot(along, own[name], dots, clip_on=False, **POINTS, **pen)
    if males := first.parameters.males:
        age = np.arange(1, males.longevity + 1)
        length = curves.length_at(age, males.growth)
        maturity = curves.maturity_at(age, length, males.maturity)
        for name, values in (("length", length), ("maturity", maturity)):
            panels[name].plot(age, values, "s--", color=GREY, label="Males", **POINTS)
    for _, name, label in shown:
        panels[name].set(ylabel=label, ylim=(0, None))
        if name in by_length:
            panels[name].set_xlabel("Length (mm)")
        else:
            plots.along_rows(panels[name], rows)
    for name in panels.keys() & {"length", "weight", "fecundity"}:
        panels[name].yaxis.set_major_formatter("{x:,.9g}")
    panels["survival"].set_ylim(0, 1)
    plots.legend_above(figure)
    return figure


def alternatives_figure(model: Model) -> Figure:
    """Every curve that a replicate may draw, and the survival that their pairs imply."""
    figure, panels = plots.panels(["Growth", "Weight", "Fecundity", "Survival"], 2, height=3.8)
    growth, weight, fecundity, survival = panels
    cycle = model.cycle
    lineage, span = cycle.lineages[0], cycle.spans[0]
    age = np.linspace(1, lineage.longevity, 60)
    length = np.linspace(cycle.length[span].min(), cycle.length[span].max(), 60)
    origins = [each.label for each in lineage.growth] + [each.label for each in lineage.weight]
    origins += [each.label for each in lineage.fecundity]

    def line(origin: str) -> pens.Pen:
        """The same in every panel, for curves of one origin."""
        place = list(dict.fromkeys(origins)).index(origin)
        return pens.nth(place) | {"label": escape_label(origin), "linewidth": 1.1}

    for each in lineage.growth:
        growth.plot(age, curves.length_at(age, each), **line(each.label))
    for curve in lineage.weight:
        weight.plot(length, curves.weight_at(length, curve), **line(curve.label))
    for equation in lineage.fecundity:
        eggs = [curves.fecundity_at(length, curve, equation) for curve in lineage.weight]
        fecundity.plot(length, np.mean(eggs, axis=0), **line(equation.label))
    distinct = np.unique(np.exp(-cycle.mortality[span]), axis=1)
    survival.plot(cycle.age[span], distinct, "-", color=GREY, linewidth=0.5, alpha=0.6)
    growth.set(xlabel="Age (years)", ylabel="Length (mm)", ylim=(0, None))
    weight.set(xlabel="Length (mm)", ylabel="Weight (g)", ylim=(0, None))
    fecundity.set(xlabel="Length (mm)", ylabel="Eggs per female", ylim=(0, None))
    fecundity.yaxis.set_major_formatter("{x:,.0f}")
    survival.set(xlabel="Age (years)", ylabel="Annual survival", ylim=(0, 1))
    for axes in (growth, survival):
        plots.whole_numbers(axes.xaxis)
    for axes in panels:
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize=7.5, labelspacing=0.15)
    return figure


def alternatives_table(model: Model) -> pd.DataFrame:
    lineage, value = model.cycle.lineages[0], formats.value
    rows = [
        ("Growth", g.label, f"L∞ = {value(g.asymptotic_length)} mm, k = {value(g.rate)}, "
         f"t₀ = {value(g.age_at_zero_length)}")
        for g in lineage.growth
    ]  # fmt: skip
    rows += [
        ("Weight", w.label, f"coefficient {value(w.coefficient)}, exponent {value(w.exponent)}")
        for w in lineage.weight
    ]
    for f in lineage.fecundity:
        form = value(f.form) + (", length in cm" if f.length_unit == "cm" else "")
        terms = f"intercept {value(f.intercept)}, slope {value(f.slope)} ({form})"
        rows.append(("Fecundity", f.label, terms))
    return pd.DataFrame(rows, columns=["Curve", "Origin", "Parameters"])


def matrix_table(model: Model) -> pd.DataFrame:
    """Each column of the projection matrix, with its stage's share and value."""
    matrix, stages = model.matrix, model.census.stages
    labels = {lineage.name: lineage.label for lineage in model.cycle.lineages}
    moves = {
        "Survives and stays": matrix.survival.diagonal(),
        "Survives and advances": np.append(matrix.survival.diagonal(-1), 0),
    }
    # A 0 would read as a rate, when the model simply follows no fish past this age.
    is_last = ~stages.morph.duplicated(keep="last")
    survival = [
        "last age" if last and not rate else number(rate)
        for rate, last in zip(matrix.survival.sum(axis=0), is_last, strict=True)
    ]
    table = pd.DataFrame(
        {
            "Morph": [labels.get(morph, "shared") for morph in stages.morph],
            **({"Stage": stages.index} if model.cycle.stages else {"Age": stages.age.to_numpy()}),
            "Proportion mature": [fixed(each, 2) for each in stages.maturity],
            **(moves if model.cycle.stages else {"Survival": survival}),
            "Fertility": matrix.fertility[0],
            "Stable structure": matrix.stable_structure,
            "Reproductive value": matrix.reproductive_value,
        }
    )
    return table if len(labels) > 1 else table.drop(columns="Morph")


def full_matrix(model: Model) -> pd.DataFrame:
    names = model.census.stages.index
    return pd.DataFrame(model.matrix.projection, pd.Index(names, name="to stage"), names)


def states_table(models: Models) -> pd.DataFrame:
    """Generation time, egg survival, and λ in each growth state."""
    table = pd.DataFrame(
        {
            "Scenario": shown_label(label, model.parameters.all_population_labels),
            "Generation time (years)": fixed(model.generation_time, 2),
            "Young-of-year survival": number(model.egg_survival),
            **{f"λ, {state}": fixed(rate, 3) for state, rate in model.growth_states.items()},
            "Strength of compensation": number(model.density.strength)
            if model.density.acts
            else "none",
        }
        for label, model in models.items()
    ).drop(columns="λ, stable")
    if not any(model.density.acts for model in models.values()):
        table = table.drop(columns="Strength of compensation")
    table = without_blanks(table)
    return table if len(models) > 1 else table.drop(columns="Scenario")


def unit_mortality_table(states: xr.Dataset) -> pd.DataFrame:
    """The rows of `unit_mortalities`."""
    return pd.DataFrame(
        {
            "Growth state": capital(state.Index),
            "Intended λ": fixed(state.intended, 3),
            "m₀ used": fixed(state.used, 2),
            "m₀ solved": fixed(state.solved, 2),
            "λ at mean rates": fixed(state.mean_matrix, 3),
            "Geometric mean of yearly λ": fixed(state.mean_eigenvalue, 3),
            "Stochastic λ": fixed(state.stochastic, 3),
        }
        for state in states.to_dataframe().itertuples()
    )


def variation_figure(model: Model | Models, draws: xr.Dataset | Results) -> Figure:
    """The draws of `rate_distributions`, and the two forces that the model adds to them.

    Several populations, by label, are drawn together. A rate that never varies has no panel.
    """
    cases = _by_label(model, draws)
    wanted = [_variation_panels(each, found) for each, found in cases]
    titles = list(dict.fromkeys(title for own in wanted for title in own))
    columns = _columns(len(titles), cases[0][0])
    height = math.ceil(len(titles) / columns) * 1.6 + (0.7 if cases[0][0].cycle.stages else 0.15)
    figure, in_order = plots.panels([capital(title) for title in titles], columns, height)
    panels = dict(zip(titles, in_order, strict=True))
    given = (each.parameters.catastrophes for each, _ in cases)
    losses = {(each.shape, each.least_loss, each.greatest_loss) for each in given}
    for (each, found), own in zip(cases, wanted, strict=True):
        for morph, _, pen in _paths(each, len(cases) > 1):
            for name in RATES_BY_AGE.keys() & own:
                _spread_by_age(panels[name], found[name].sel(morph=morph), pen)
        pen = pens.population(found)
        if len(cases) > 1:
            pen = pens.case(each.parameters.population_label, each.parameters)
        if "young-of-year" in own:
            _first_year_panel(panels["young-of-year"], found.first_year_mortality.to_numpy(), pen)
        if "recruitment" in own:
            _recruitment_panel(panels["recruitment"], each, pen)
        if "catastrophes" in own:
            shared = {"color": INK, "linestyle": "-"} if len(losses) == 1 < len(cases) else {}
            _catastrophe_panel(panels["catastrophes"], each, pen | shared)
    for name, axes in panels.items():
        axes.set_ylim(0, None)
        if name in RATES_BY_AGE:
            axes.set_ylabel(RATES_BY_AGE[name])
            axes.yaxis.set_major_formatter("{x:,.9g}")
            plots.along_rows(axes, rows_of(cases[0][1]))
    plots.legend_above(figure)
    return figure


def _variation_panels(model: Model, draws: xr.Dataset) -> list[str]:
    losses = model.parameters.catastrophes
    varies: dict[str, object] = {
        n: (draws[n].max("draw") > 1.00001 * draws[n].min("draw")).any() for n in RATES_BY_AGE
    }
    varies |= {
        "young-of-year": model.cycle.has_eggs and np.ptp(draws.first_year_mortality.values) > 1e-9,
        "recruitment": model.density.acts,
        "catastrophes": losses.rate and losses.greatest_loss > losses.least_loss,
    }
    return [name for name, is_shown in varies.items() if is_shown] or ["mortality"]


def _spread_by_age(axes: Axes, draws: xr.DataArray, pen: pens.Pen) -> None:
    values = draws.transpose(..., "draw").to_numpy()
    is_known = np.isfinite(values).all(axis=1)
    rows = np.flatnonzero(is_known) + 1
    lower, median, upper = np.quantile(values[is_known], [0.025, 0.5, 0.975], axis=1)
    axes.fill_between(rows, lower, upper, color=pen["color"], alpha=0.22, linewidth=0)
    axes.plot(rows, median, "o" if len(rows) <= MOST_DOTS else "", **POINTS, **pen)


def _first_year_panel(axes: Axes, mortality: np.ndarray, pen: pens.Pen) -> None:
    limits = (mortality.min() - 0.1, mortality.max() + 0.1)
    axes.plot(*plots.density_curve(mortality, limits), **pen)
    axes.set(xlabel="Mortality (per year)", ylabel="Probability density")


def _recruitment_panel(axes: Axes, model: Model, pen: pens.Pen) -> None:
    axes.plot(CROWDING, CROWDING * model.density.factor(CROWDING) / model.density.factor(1), **pen)
    axes.set(xlabel="Eggs, relative to capacity", ylabel="Relative recruitment")


def recruitment_figure(models: Models) -> Figure:
    """Recruits and egg survival against egg density, for each model."""
    figure, (recruits, survival) = plots.panels(
        ["Recruitment", "Young-of-year survival"], height=2.0
    )
    for label, model in models.items():
        factor, pen = model.density.factor(CROWDING), pens.case(label, model.parameters)
        name = shown_label(label, model.parameters.all_population_labels)
        recruits.plot(CROWDING, CROWDING * factor, label=escape_label(name), **pen)
        survival.plot(CROWDING, model.egg_survival * factor, **pen)
    for axes, label in (
        (recruits, "Relative recruitment"),
        (survival, "Survival to age 1"),
    ):
        axes.set(xlabel="Eggs, relative to capacity", ylabel=label, ylim=(0, None))
        plots.rule(axes, x=1)
    plots.legend_above(figure)
    return figure


def _catastrophe_panel(axes: Axes, model: Model, pen: pens.Pen) -> None:
    losses = model.parameters.catastrophes
    (a, b), width = losses.shape, losses.greatest_loss - losses.least_loss
    x = np.linspace(0.005, 0.995, 200)
    density = x ** (a - 1) * (1 - x) ** (b - 1) / special.beta(a, b) / width
    axes.plot(losses.least_loss + width * x, density, **pen)
    axes.set(xlabel="Proportion of fish killed", ylabel="Probability density")
    plots.as_percent(axes.xaxis)


def rates_table(rates: xr.Dataset) -> pd.DataFrame:
    """The `life_table`, as another model would take it."""
    table = rates.to_dataframe().dropna().reset_index()
    labels = {name: morph.label or name for name, morph in parameters_of(rates).morphs.items()}
    rows, spawning = rows_of(rates).name, table.get("spawning", table.maturity)
    spawner = "spawning" if "spawning" in table else "mature"
    shown = pd.DataFrame(
        {
            "Morph": table.morph.map(labels),
            "Age" if rows == "age" else "Stage": table[rows],
            "Length (mm)": table.get("length"),
            "Weight (g)": table.get("weight"),
            "Proportion mature": table.maturity.map(lambda share: fixed(share, 2)),
            "Proportion spawning": table.get("spawning"),
            f"Eggs per {spawner} female": table.get("fecundity", spawning * np.nan).where(
                spawning > 0
            ),
            "Recruits per fish": table.get("fertility"),
            "Natural mortality (per year)": table.mortality.replace(np.inf, "all die"),
            "Proportion of survivors advancing": table.get("advance"),
        }
    )
    return without_blanks(shown if rates.morph.size > 1 else shown.drop(columns="Morph"))
