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
from fishrpa.report.exhibits import parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number
from fishrpa.report.page.markup import escape_label

CROWDING = np.linspace(0, 3, 200)  # eggs, relative to carrying capacity


def rates_figure(model: Model, table: xr.Dataset) -> Figure:
    """The `life_table` of each morph, beside the model's males and its stable structure."""
    titles = ["Growth", "Weight", "Fecundity", "Maturity", "Survival", "Stable structure"]
    figure, panels = plots.panels(titles, height=4.1)
    growth, weight, fecundity, maturity, survival, structure = panels
    cycle = model.cycle
    numbers = model.engine.stable_structure / model.engine.stable_structure.sum()
    for index, (lineage, span) in enumerate(zip(cycle.lineages, cycle.spans, strict=True)):
        own, pen = table.sel(morph=lineage.name).dropna("age"), plots.pen(index)
        label = escape_label(capital(lineage.label or "females"))
        points = {"marker": "o", "markersize": 2.5, "linewidth": 1, **pen}
        growth.plot(own.age, own.length, label=label, **points)
        weight.plot(own.length, own.weight, **points)
        fecundity.plot(own.length, own.fecundity.where(own.maturity > 0), **points)
        maturity.plot(own.age, own.maturity, **points)
        survival.plot(own.age, own.survival, **points)
        structure.plot(own.age, numbers[span], **points)
    if males := model.parameters.males:
        age = np.arange(1, males.longevity + 1)
        length = curves.length_at(age, males.growth)
        points = {"marker": "s", "markersize": 2.5, "linewidth": 1, **plots.pen(1)}
        growth.plot(age, length, label="Males", **points)
        maturity.plot(age, curves.maturity_at(age, length, males.maturity), **points)
    labels = ["Length (mm)", "Weight (g)", "Eggs per female", "Share mature", "Survival per year"]
    for axes, label in zip(panels, [*labels, "Share of ages 1 and up"], strict=True):
        by_length = axes in (weight, fecundity)
        axes.set(xlabel="Length (mm)" if by_length else "Age (years)", ylabel=label, ylim=(0, None))
        if not by_length:
            plots.whole_numbers(axes.xaxis)
    fecundity.yaxis.set_major_formatter("{x:,.0f}")
    survival.set_ylim(0, 1)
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
    table = pd.DataFrame(
        {
            "Morph": [labels.get(morph, "shared") for morph in stages.morph],
            "Age": stages.age.to_numpy(),
            "Share mature": [fixed(each, 2) for each in stages.maturity],
            "Survival": matrix.survival.sum(axis=0),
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
    varying = [t for t, (x, _) in by_age.items() if (x.std("draw") > 1e-6 * x.max()).any()]
    titles, losses = [*varying, "First year"], model.parameters.catastrophes
    if model.density.acts:
        titles.append("Recruitment")
    if losses.greatest_loss > losses.least_loss:
        titles.append("Catastrophes")
    figure, in_order = plots.panels(titles, 2 if len(titles) == 4 else 3)
    panels = dict(zip(titles, in_order, strict=True))
    for title in varying:
        axes, (values, label) = panels[title], by_age[title]
        for index, morph in enumerate(values):
            plots.violins(axes, {int(x.age): x.values for x in morph.dropna("age")}, pen=index)
        axes.set(xlabel="Age (years)", ylabel=label, ylim=(0, None))
        axes.yaxis.set_major_formatter("{x:,g}")
        plots.whole_numbers(axes.xaxis)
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
    axes.plot(CROWDING, CROWDING * model.density.factor(CROWDING))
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
    shown = pd.DataFrame(
        {
            "Morph": table.morph.map(labels),
            "Age": table.age,
            "Length (mm)": table.length,
            "Weight (g)": table.weight,
            "Share mature": table.maturity.map(lambda share: fixed(share, 2)),
            "Eggs per mature female": table.fecundity.where(table.maturity > 0),
            "Natural mortality (per year)": table.mortality,
        }
    )
    return shown if rates.morph.size > 1 else shown.drop(columns="Morph")
