"""Figures and tables of the minimum viable population (element 12)."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import special

from fishrpa.parameters import capital
from fishrpa.report.exhibits import Results, labelled_table, parameters_of, plots
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number, rough, share
from fishrpa.report.page.markup import escape_label

EXTRAS = {
    "adult_males": ("Adult males", 1.0),
    "eggs": ("Eggs", 1.0),
    "juveniles": ("Juveniles", 1.0),
    "fish": ("", 1.0),
    "biomass": ("Biomass (kg)", 1e-3),
}


def risk_figure(curves: Results, by_rate: bool = False) -> Figure:
    """From `extinction_curve`: a panel for each scenario or, with `by_rate`, each catastrophe rate.

    From `fitted_mvp`, the lines are the fitted curves and the points the risks behind them.
    """
    parameters = parameters_of(curves)
    lines = {}  # by panel and series
    for label, found in curves.items():
        for rate in found.catastrophe_rate.values:
            name = f"{share(rate)} per {parameters_of(found).catastrophes.period}"
            lines[(name, label) if by_rate else (label, name)] = found.sel(catastrophe_rate=rate)
    titles, series = (list(dict.fromkeys(names)) for names in zip(*lines, strict=True))
    height = plots.height_for(len(titles), 3.1)
    figure, panels = plots.panels(titles, height=height, sharex=True, sharey=True)
    for (title, label), curve in lines.items():
        _risk_curve(panels[titles.index(title)], curve, series.index(label), escape_label(label))
    risks = parameters.viability.risks
    for axes in panels:
        axes.set(yscale="log", ylim=(min(risks) / 8, 1), xlabel=capital(formats.adults(parameters)))
        plots.logarithmic(axes, "x")
        plots.as_percent(axes.yaxis)
        for risk in risks:
            plots.rule(axes, y=risk)
    panels[0].set_ylabel(f"Risk of extinction in {parameters.simulation.years} years")
    plots.legend_above(figure, None if by_rate else "Catastrophes")
    return figure


def _risk_curve(axes: Axes, curve: xr.Dataset, index: int, label: str) -> None:
    pen = plots.pen(index)
    if "observed" not in curve:
        axes.plot(curve.adults, curve.risk.where(curve.risk > 0), label=label, **pen)
        return
    sizes = np.geomspace(curve["sizes"].min(), curve["sizes"].max())
    intercept, slope = float(curve.intercept), float(curve.slope)
    if curve.attrs["fit"] == "logistic":
        fitted = special.expit(intercept + slope * np.log10(sizes))
    else:
        fitted = intercept * sizes**slope
    axes.plot(sizes, fitted, linewidth=1, label=label, **pen)
    observed = curve.observed.where(curve.observed > 0)
    axes.plot(curve["sizes"], observed, plots.marker(index), color=pen["color"], markersize=2.5)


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
    adults = capital(formats.adults(parameters))
    extras = [name for name in extras if any(each[name].notnull() for each in per_adult.values())]
    for label, found in targets.items():
        for rate, risk in product(found.catastrophe_rate.values, found.risk.values):
            target = found.sel(catastrophe_rate=rate, risk=risk)
            row = {
                "Scenario": label,
                "Catastrophe rate": share(rate),
                "Risk": share(risk),
                adults: rough(target.adults),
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
    """The intercept a and slope b of each curve of `fitted_mvp`."""
    rows = []
    for label, found in fits.items():
        row = {"Scenario": label}
        for rate in found.catastrophe_rate.values:
            fit, heading = found.sel(catastrophe_rate=rate), share(rate)
            row |= {f"a, {heading}": number(fit.intercept), f"b, {heading}": number(fit.slope)}
        rows.append(row)
    return pd.DataFrame(rows)


def growth_figure(growth: Results) -> Figure:
    """Distributions of yearly λ and of its long-term mean, from results of `yearly_growth`."""
    figure, panels = plots.panels(["One year", "Geometric mean of a run"], height=2.5)
    for axes, name in zip(panels, ("yearly", "long_term"), strict=True):
        everything = np.concatenate([each[name].values.ravel() for each in growth.values()])
        lower, upper = np.quantile(everything, [0.0005, 0.9995])
        for label, each in growth.items():
            curve = plots.density_curve(each[name].values, (lower - 0.01, upper + 0.01))
            axes.plot(*curve, label=escape_label(label))
        axes.set(xlabel="λ (per year)", ylabel="Probability density", ylim=(0, None))
        plots.rule(axes, x=1)
    plots.legend_above(figure)
    return figure


def joint_risk_table(joint: xr.Dataset) -> pd.DataFrame:
    independent = {
        "Correlation of environments": "0.00",
        "Catastrophes shared": "0%",
        "Chance of losing all": number(joint.independent, 1),
        "97.5% limit": "",
    }
    simulated = [
        {
            "Correlation of environments": fixed(case.shared_environment, 2),
            "Catastrophes shared": share(case.shared_catastrophes),
            "Chance of losing all": formats.rare(case.simulated),
            "97.5% limit": number(case.upper, 2),
        }
        for case in (joint.isel(case=index) for index in range(joint.sizes["case"]))
    ]
    return pd.DataFrame([independent, *simulated])
