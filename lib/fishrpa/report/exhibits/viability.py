"""Figures and tables of the minimum viable population (element 12)."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import special

from fishrpa.parameters import Parameters, capital
from fishrpa.report.exhibits import (
    Results,
    labelled_table,
    parameters_of,
    pens,
    plots,
    shown_labels,
)
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number, rough, share
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import GREY, INK

MOST_CURVES = 4  # in a panel
EXTRAS = {
    "adult_males": ("Adult males", 1.0),
    "eggs": ("Eggs", 1.0),
    "juveniles": ("Juveniles", 1.0),
    "fish": ("", 1.0),
    "biomass": ("Biomass (kg)", 1e-3),
}


def risk_figure(curves: Results, by_rate: bool = False, targets: Results | None = None) -> Figure:
    """From `extinction_curve`: a panel for each scenario or, with `by_rate`, each catastrophe rate.

    From `fitted_mvp`, the lines are the fitted curves and the points the risks behind them.
    `targets`, from `mvp`, are marked. With them, scenarios too many for a panel are shown as the
    curves of the first and the last, beside the targets of all.
    """
    if by_rate and targets and len(curves) > MOST_CURVES:
        return _extremes_figure(curves, targets)
    lines, series, shown = {}, pens.cases(curves), shown_labels(curves)
    for label, found in curves.items():
        for rate in found.catastrophe_rate.values:
            name = _catastrophes(rate, parameters_of(found))
            if by_rate or rate == found.catastrophe_rate[0]:
                name = f"Catastrophes at {name}"
            lines[(name, shown[label]) if by_rate else (shown[label], name)] = label, rate
    titles = list(dict.fromkeys(title for title, _ in lines))
    height = plots.height_for(len(titles), 2.3)
    figure, panels = plots.panels(titles, height=height, sharex=True, sharey=True)
    for (title, name), (label, rate) in lines.items():
        axes, parameters = panels[titles.index(title)], parameters_of(curves[label])
        pen = series[label] if by_rate else pens.catastrophes(rate, parameters)
        _risk_curve(axes, curves[label].sel(catastrophe_rate=rate), pen, name)
    for (title, _), (label, rate) in lines.items():
        if targets and rate == parameters_of(targets[label]).catastrophes.rate:
            _mark_target(panels[titles.index(title)], targets[label])
    _risk_axes(panels, parameters_of(curves))
    plots.legend_above(figure)
    return figure


def _extremes_figure(curves: Results, targets: Results) -> Figure:
    parameters, series = parameters_of(curves), pens.cases(curves)
    rate, risk = parameters.catastrophes.rate, parameters.viability.risk
    titles = [f"Catastrophes at {_catastrophes(rate, parameters)}", f"MVP at {share(risk)} risk"]
    figure, (left, right) = plots.panels(titles, height=max(2.6, 1 + 0.2 * len(curves)))
    first, *_, last = shown = shown_labels(curves)
    for label in (first, last):
        _risk_curve(left, curves[label].sel(catastrophe_rate=rate), series[label], shown[label])
        _mark_target(left, targets[label], label="")
    _risk_axes([left], parameters)
    others = [each for each in parameters.catastrophes.rates if each != rate]
    for index, each in enumerate([rate, *others]):
        adults = [float(x.adults.sel(catastrophe_rate=each, risk=risk)) for x in targets.values()]
        colours = [series[label]["color"] for label in targets]
        marker, fill = (plots.marker(index - 1), "white") if index else ("D", None)
        rows, faces = range(len(adults)), fill or colours
        right.scatter(adults, rows, s=22, c=faces, marker=marker, edgecolors=colours)
        name = _catastrophes(each, parameters)
        right.plot([], [], marker, color=GREY, markerfacecolor=fill, label=name)
    right.set_yticks(range(len(targets)), [escape_label(shown[label]) for label in targets])
    right.set(xlabel=left.get_xlabel(), xlim=(0, None), ylim=(len(targets) - 0.5, -0.5))
    right.xaxis.set_major_formatter("{x:,.0f}")
    right.locator_params("x", nbins=5)
    right.grid(axis="y")
    plots.legend_above(figure)
    return figure


def _catastrophes(rate: float, parameters: Parameters) -> str:
    return f"{share(rate)} per {parameters.catastrophes.period}"


def _risk_axes(panels: Sequence[Axes], parameters: Parameters) -> None:
    risks = parameters.viability.risks
    for axes in panels:
        axes.set(ylim=(min(risks) / 8, 1), xlabel=capital(formats.adults(parameters)))
        plots.logarithmic(axes, "x")
        plots.logarithmic(axes, "y")
        plots.as_percent(axes.yaxis)
        for risk in risks:
            plots.rule(axes, y=risk)
    panels[0].set_ylabel(f"Risk of extinction in {parameters.simulation.years} years")


def _mark_target(axes: Axes, targets: xr.Dataset, label: str = "MVP") -> None:
    parameters = parameters_of(targets)
    risk = parameters.viability.risk
    adults = float(targets.adults.sel(catastrophe_rate=parameters.catastrophes.rate, risk=risk))
    axes.plot(adults, risk, "D", color=INK, mec="white", markersize=6, zorder=4, label=label)
    axes.annotate(rough(adults), (adults, risk), (2, 4), textcoords="offset points", size=8)


def _risk_curve(axes: Axes, curve: xr.Dataset, pen: pens.Pen, label: str) -> None:
    label = escape_label(label)
    if "observed" not in curve:
        axes.plot(curve.adults, curve.risk.where(curve.risk > 0), label=label, **pen)
        return
    sizes = np.geomspace(curve["sizes"].min(), curve["sizes"].max())
    intercept, slope = float(curve.intercept), float(curve.slope)
    if curve.attrs["fit"] == "logistic":
        fitted = special.expit(intercept + slope * np.log10(sizes))
    else:
        fitted = intercept * sizes**slope
    axes.plot(sizes, fitted, linewidth=1.1, label=label, **pen)
    observed = curve.observed.where(curve.observed > 0)
    axes.plot(curve["sizes"], observed, "o", color=pen["color"], markersize=2)


def target_table(
    targets: Results,
    per_adult: Results,
    extras: Sequence[str] = ("fish", "biomass"),
    fits: Results | None = None,
) -> pd.DataFrame:
    """`mvp` by catastrophe rate and risk, beside any `fitted_mvp`.

    `extras` are of `per_adult`; one that is unknown is left out.
    """
    parameters, rows = parameters_of(targets), []
    adults = formats.adults(parameters)
    extras = [name for name in extras if any(each[name].notnull() for each in per_adult.values())]
    for label, found in targets.items():
        for rate, risk in product(found.catastrophe_rate.values, found.risk.values):
            target = found.sel(catastrophe_rate=rate, risk=risk)
            row = {
                "Scenario": label,
                "Catastrophe rate": share(rate),
                "Risk": share(risk),
                f"MVP ({adults})": rough(target.adults),
                "95% interval": f"{rough(target.lower)}–{rough(target.upper)}",
            }
            if fits:
                fit = fits[label].sel(catastrophe_rate=rate, risk=risk)
                row["By fitted curve"] = rough(fit.adults)
            for name in extras:
                heading, factor = EXTRAS[name]
                heading = heading or formats.all_fish(parameters)
                row[heading] = rough(target.adults * per_adult[label][name] * factor)
            rows.append(row)
    return labelled_table(rows, targets)


def fit_table(fits: Results) -> pd.DataFrame:
    """The intercept c₀ and slope c₁ of each curve of `fitted_mvp`."""
    rows = []
    for found, label in zip(fits.values(), shown_labels(fits).values(), strict=True):
        row = {"Scenario": label}
        for rate in found.catastrophe_rate.values:
            fit, heading = found.sel(catastrophe_rate=rate), share(rate)
            row |= {f"c₀, {heading}": number(fit.intercept), f"c₁, {heading}": number(fit.slope)}
        rows.append(row)
    return pd.DataFrame(rows)


def growth_figure(growth: Results) -> Figure:
    """Distributions of yearly λ and of its long-term mean, from results of `yearly_growth`."""
    figure, panels = plots.panels(["One year", "Geometric mean over a simulation"], height=2.0)
    series, shown = pens.cases(growth), shown_labels(growth)
    for axes, name in zip(panels, ("yearly", "long_term"), strict=True):
        everything = np.concatenate([each[name].values.ravel() for each in growth.values()])
        lower, upper = np.quantile(everything, [0.0005, 0.9995])
        for label, each in growth.items():
            curve = plots.density_curve(each[name].values, (lower - 0.01, upper + 0.01))
            axes.plot(*curve, label=escape_label(shown[label]), **series[label])
        axes.set(xlabel="λ (per year)", ylabel="Probability density", ylim=(0, None))
        plots.rule(axes, x=1)
    plots.legend_above(figure)
    return figure


def joint_risk_table(joint: xr.Dataset) -> pd.DataFrame:
    independent = {
        "Correlation of environments": "0.00",
        "Catastrophes shared": "0%",
        "Probability of losing all": number(joint.independent, 1),
        "Upper 97.5% limit": "",
    }
    simulated = [
        {
            "Correlation of environments": fixed(case.shared_environment, 2),
            "Catastrophes shared": share(case.shared_catastrophes),
            "Probability of losing all": formats.rare(case.simulated),
            "Upper 97.5% limit": number(case.upper, 2),
        }
        for case in (joint.isel(case=index) for index in range(joint.sizes["case"]))
    ]
    return pd.DataFrame([independent, *simulated])
