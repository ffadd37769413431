"""Figures and tables of the life history (element 3)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import special

from fishrpa.model import Model
from fishrpa.model import life_history as curves
from fishrpa.parameters import capital
from fishrpa.report.exhibits import parameters_of, plots, rows_of
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.tables import without_blanks

CROWDING = np.linspace(0, 3, 200)  # eggs, relative to carrying capacity


# Each panel's title, its variable in the life table, and its axis.
SCHEDULES = (
    ("Growth", "length", "Length (mm)"),
    ("Weight", "weight", "Weight (g)"),
    ("Fecundity", "fecundity", "Eggs per female"),
    ("Fertility", "fertility", "Recruits per fish"),
    ("Maturity", "maturity", "Share mature"),
    ("Survival", "survival", "Survival per year"),
    ("Stable structure", "structure", "Share of {older}"),
)


def rates_figure(model: Model, table: xr.Dataset) -> Figure:
    """What each morph's `life_table` holds, beside the model's males and its stable structure."""
    cycle, rows = model.cycle, rows_of(table)
    shown = [each for each in SCHEDULES if each[1] in (*table, "structure")]
    columns, height = 2 if len(shown) == 4 else 3, 4.9 if cycle.stages else 4.1
    figure, in_order = plots.panels([title for title, _, _ in shown], columns, height)
    panels = {name: axes for (_, name, _), axes in zip(shown, in_order, strict=True)}
    by_length = ("weight", "fecundity") if "length" in table and not cycle.stages else ()
    numbers = model.engine.stable_structure / model.engine.stable_structure.sum()
    for index, (lineage, span) in enumerate(zip(cycle.lineages, cycle.spans, strict=True)):
        own = table.sel(morph=lineage.name).to_dataframe().dropna().assign(structure=numbers[span])
        if "fecundity" in own:
            own["fecundity"] = own.fecundity.where(cycle.spawning[span] > 0)
        points = {"marker": "o", "markersize": 2.5, "linewidth": 1, **plots.pen(index)}
        label = escape_label(capital(lineage.label or "females"))
        for name, axes in panels.items():
            along = own.length if name in by_length else cycle.age[span]
            axes.plot(along, own[name], label=label, clip_on=False, **points)
    if males := model.parameters.males:
        age = np.arange(1, males.longevity + 1)
        length = curves.length_at(age, males.growth)
        points = {"marker": "s", "markersize": 2.5, "linewidth": 1, **plots.pen(1)}
        panels["length"].plot(age, length, label="Males", **points)
        panels["maturity"].plot(age, curves.maturity_at(age, length, males.maturity), **points)
    older = "fish" if cycle.stages else formats.group("older")
    for _, name, label in shown:
        panels[name].set(ylabel=label.format(older=older), ylim=(0, None))
        if name in by_length:
            panels[name].set_xlabel("Length (mm)")
        else:
            plots.along_rows(panels[name], rows)
    if "fecundity" in panels:
        panels["fecundity"].yaxis.set_major_formatter("{x:,g}")
    panels["survival"].set_ylim(0, 1)
    plots.legend_above(figure)
    return figure


def alternatives_figure(model: Model) -> Figure:
    """Every curve that a replicate may draw, and the survival that their pairs imply."""
    figure, panels = plots.panels(["Growth", "Weight", "Fecundity", "Survival"], 2, height=4.4)
    growth, weight, fecundity, survival = panels
    cycle = model.cycle
    lineage, span = cycle.lineages[0], cycle.spans[0]
    age = np.linspace(1, lineage.longevity, 60)
    length = np.linspace(cycle.length[span].min(), cycle.length[span].max(), 60)
    for each in lineage.growth:
        growth.plot(age, curves.length_at(age, each), label=escape_label(each.label))
    for curve in lineage.weight:
        weight.plot(length, curves.weight_at(length, curve), label=escape_label(curve.label))
    for equation in lineage.fecundity:
        eggs = [curves.fecundity_at(length, curve, equation) for curve in lineage.weight]
        fecundity.plot(length, np.mean(eggs, axis=0), label=escape_label(equation.label))
    distinct = np.unique(np.exp(-cycle.mortality[span]), axis=1)
    survival.plot(cycle.age[span], distinct, **plots.pen(0), linewidth=0.6, alpha=0.5)
    growth.set(xlabel="Age (years)", ylabel="Length (mm)", ylim=(0, None))
    weight.set(xlabel="Length (mm)", ylabel="Weight (g)", ylim=(0, None))
    fecundity.set(xlabel="Length (mm)", ylabel="Eggs per female", ylim=(0, None))
    fecundity.yaxis.set_major_formatter("{x:,.0f}")
    survival.set(xlabel="Age (years)", ylabel="Survival per year", ylim=(0, 1))
    for axes in (growth, survival):
        plots.whole_numbers(axes.xaxis)
    for axes in panels:
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize=8)
    return figure


def alternatives_table(model: Model) -> pd.DataFrame:
    lineage, value = model.cycle.lineages[0], formats.value
    rows = [
        ("Growth", g.label, f"L∞ = {value(g.asymptotic_length)} mm, k = {value(g.rate)}, "
         f"t₀ = {value(g.age_at_zero_length)}")
        for g in lineage.growth
    ]  # fmt: skip
    rows += [
        ("Weight", w.label, f"a = {value(w.coefficient)}, b = {value(w.exponent)}")
        for w in lineage.weight
    ]
    for f in lineage.fecundity:
        form = value(f.form) + (", length in cm" if f.length_unit == "cm" else "")
        rows.append(
            ("Fecundity", f.label, f"a = {value(f.intercept)}, b = {value(f.slope)} ({form})")
        )
    return pd.DataFrame(rows, columns=["Curve", "Origin", "Parameters"])


def matrix_table(model: Model) -> pd.DataFrame:
    """Each column of the projection matrix, with its stage's share and value."""
    matrix, stages = model.matrix, model.census.stages
    labels = {lineage.name: lineage.label for lineage in model.cycle.lineages}
    moves = {
        "Stays": matrix.survival.diagonal(),
        "Moves on": np.append(matrix.survival.diagonal(-1), 0),
    }
    table = pd.DataFrame(
        {
            "Morph": [labels.get(morph, "shared") for morph in stages.morph],
            **({"Stage": stages.index} if model.cycle.stages else {"Age": stages.age.to_numpy()}),
            "Share mature": [fixed(each, 2) for each in stages.maturity],
            **(moves if model.cycle.stages else {"Survival": matrix.survival.sum(axis=0)}),
            "Fertility": matrix.fertility[0],
            "Stable share": matrix.stable_structure,
            "Reproductive value": matrix.reproductive_value,
        }
    )
    return table if len(labels) > 1 else table.drop(columns="Morph")


def full_matrix(model: Model) -> pd.DataFrame:
    names = model.census.stages.index
    return pd.DataFrame(model.matrix.projection, pd.Index(names, name="to stage"), names)


def states_table(models: Mapping[str, Model]) -> pd.DataFrame:
    """Generation time, egg survival, and λ in each growth state."""
    table = pd.DataFrame(
        {
            "Scenario": label,
            "Generation time (years)": fixed(model.generation_time, 2),
            "Egg survival": number(model.egg_survival),
            **{f"λ, {state}": fixed(rate, 3) for state, rate in model.growth_states.items()},
            "Density parameter": number(model.density.strength) if model.density.acts else "none",
        }
        for label, model in models.items()
    ).drop(columns="λ, stable")
    table = without_blanks(table)
    return table if len(models) > 1 else table.drop(columns="Scenario")


def unit_mortality_table(states: xr.Dataset) -> pd.DataFrame:
    """The rows of `unit_mortalities`."""
    return pd.DataFrame(
        {
            "State": capital(state.Index),
            "Intended λ": fixed(state.intended, 3),
            "m₀ used": fixed(state.used, 2),
            "m₀ solved": fixed(state.solved, 2),
            "λ of the mean matrix": fixed(state.mean_matrix, 3),
            "Mean of yearly λ": fixed(state.mean_eigenvalue, 3),
            "Stochastic λ": fixed(state.stochastic, 3),
        }
        for state in states.to_dataframe().itertuples()
    )


def variation_figure(model: Model, draws: xr.Dataset) -> Figure:
    """The draws of `rate_distributions`, and the two forces that the model adds to them."""
    by_age = {
        "Length": (draws.length, "Length (mm)"),
        "Fecundity": (draws.fecundity, "Eggs per female"),
        "Mortality": (draws.mortality, "Mortality (per year)"),
    }
    varying = [t for t, (x, _) in by_age.items() if (x.max("draw") > 1.00001 * x.min("draw")).any()]
    titles = [*varying, "First year"] if model.cycle.has_eggs else varying or ["Mortality"]
    losses = model.parameters.catastrophes
    if model.density.acts:
        titles.append("Recruitment")
    if losses.greatest_loss > losses.least_loss:
        titles.append("Catastrophes")
    figure, in_order = plots.panels(titles, 2 if len(titles) == 4 else 3)
    panels = dict(zip(titles, in_order, strict=True))
    for title in panels.keys() & by_age.keys():
        axes, (values, label) = panels[title], by_age[title]
        for index, morph in enumerate(values):
            rows = {row: x.values for row, x in enumerate(morph, start=1) if x.notnull().all()}
            plots.violins(axes, rows, pen=index)
        axes.set(ylabel=label, ylim=(0, None))
        axes.yaxis.set_major_formatter("{x:,g}")
        plots.along_rows(axes, rows_of(draws))
    if "First year" in panels:
        _first_year_panel(panels["First year"], draws.first_year_mortality.to_numpy())
    if "Recruitment" in panels:
        _recruitment_panel(panels["Recruitment"], model)
    if "Catastrophes" in panels:
        _catastrophe_panel(panels["Catastrophes"], model)
    return figure


def _first_year_panel(axes: Axes, mortality: np.ndarray) -> None:
    limits = (mortality.min() - 0.1, mortality.max() + 0.1)
    axes.plot(*plots.density_curve(mortality, limits))
    axes.set(xlabel="First-year mortality (per year)", ylabel="Probability density", ylim=(0, None))


def _recruitment_panel(axes: Axes, model: Model) -> None:
    axes.plot(CROWDING, CROWDING * model.density.factor(CROWDING) / model.density.factor(1))
    axes.set(xlabel="Eggs ÷ carrying capacity", ylabel="Recruits ÷ equilibrium", ylim=(0, None))


def recruitment_figure(models: Mapping[str, Model]) -> Figure:
    """Recruits and egg survival against egg density, for each model."""
    figure, (recruits, survival) = plots.panels(["Recruitment", "Egg survival"], height=2.5)
    for label, model in models.items():
        factor = model.density.factor(CROWDING)
        recruits.plot(CROWDING, CROWDING * factor, label=escape_label(label))
        survival.plot(CROWDING, model.egg_survival * factor)
    for axes, label in ((recruits, "Recruits ÷ equilibrium"), (survival, "Survival to age 1")):
        axes.set(xlabel="Eggs ÷ carrying capacity", ylabel=label, ylim=(0, None))
        plots.rule(axes, x=1)
    plots.legend_above(figure)
    return figure


def _catastrophe_panel(axes: Axes, model: Model) -> None:
    losses = model.parameters.catastrophes
    (a, b), width = losses.shape, losses.greatest_loss - losses.least_loss
    x = np.linspace(0.005, 0.995, 200)
    density = x ** (a - 1) * (1 - x) ** (b - 1) / special.beta(a, b) / width
    axes.plot(losses.least_loss + width * x, density)
    axes.set(xlabel="Share of fish killed", ylabel="Probability density", ylim=(0, None))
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
            "Share mature": table.maturity.map(lambda share: fixed(share, 2)),
            "Share spawning": table.get("spawning"),
            f"Eggs per {spawner} female": table.get("fecundity", spawning * np.nan).where(
                spawning > 0
            ),
            "Recruits per fish": table.get("fertility"),
            "Natural mortality (per year)": table.mortality.replace(np.inf, "all die"),
            "Share of survivors moving on": table.get("advance"),
        }
    )
    return without_blanks(shown if rates.morph.size > 1 else shown.drop(columns="Morph"))
