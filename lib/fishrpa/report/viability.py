"""Figures and tables of the minimum viable population (element 12)."""

from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure
from scipy import special

from fishrpa import analysis
from fishrpa.analysis.extinction import scales_with_size
from fishrpa.analysis.viability import viable_model
from fishrpa.model import Model
from fishrpa.report import plots, words
from fishrpa.report.cells import first_mentions
from fishrpa.report.scenarios import Models
from fishrpa.report.style import MARKERS
from fishrpa.report.text import escape_label, fixed, number

EXTRAS = {
    "adult_males": ("Adult males", 1.0),
    "eggs": ("Eggs", 1.0),
    "juveniles": ("Juveniles", 1.0),
    "fish": ("All fish, age 1+", 1.0),
    "biomass": ("Biomass (kg)", 1e-3),
}


def viable(models: Models) -> Models:
    """Each model, with its decline halted if it would otherwise always die out."""
    return {label: viable_model(model) for label, model in models.items()}


def risk_figure(models: Models, fitted: bool = False, by_rate: bool = False) -> Figure:
    """Extinction curves: a panel for each model or, with `by_rate`, for each catastrophe rate.

    With `fitted`, the lines are the fitted curves and the points the simulated risks behind them.
    """
    first = next(iter(models.values()))
    rates = {
        f"{words.share(rate)} per generation": rate for rate in first.parameters.catastrophes.rates
    }
    titles, series = (rates, models) if by_rate else (models, rates)
    figure, panels = plots.panels(list(titles), height=3.1, sharex=True, sharey=True)
    for (title, axes), (index, label) in product(
        zip(titles, panels, strict=True), enumerate(series)
    ):
        model, rate = (models[label], rates[title]) if by_rate else (models[title], rates[label])
        pen, label = plots.pen(index), escape_label(label)
        if fitted:
            fit = analysis.fitted_mvp(model).sel(catastrophe_rate=rate)
            sizes = np.geomspace(fit["sizes"].min(), fit["sizes"].max())
            marker = MARKERS[index % len(MARKERS)]
            axes.plot(sizes, _fitted_risk(fit, sizes), linewidth=1, label=label, **pen)
            observed = fit.observed.where(fit.observed > 0)
            axes.plot(fit["sizes"], observed, marker, color=pen["color"], markersize=2.5)
        else:
            risk = analysis.extinction_curve(model).risk.sel(catastrophe_rate=rate)
            axes.plot(risk.adults, risk.where(risk > 0), label=label, **pen)
    risks = first.parameters.viability.risks
    for axes in panels:
        axes.set(yscale="log", ylim=(min(risks) / 8, 1), xlabel=words.capital(words.adults(first)))
        plots.logarithmic(axes, "x")
        plots.as_percent(axes.yaxis)
        for risk in risks:
            plots.rule(axes, y=risk)
    panels[0].set_ylabel(f"Risk of extinction in {first.parameters.simulation.years} years")
    plots.legend_above(figure, None if by_rate else "Catastrophes")
    return figure


def _fitted_risk(fit: xr.Dataset, sizes: np.ndarray) -> np.ndarray:
    intercept, slope = float(fit.intercept), float(fit.slope)
    if fit.attrs["fit"] == "logistic":
        return special.expit(intercept + slope * np.log10(sizes))
    return intercept * sizes**slope


def target_table(
    models: Models, extras: tuple[str, ...] = ("fish", "biomass"), fitted: bool = False
) -> pd.DataFrame:
    """The direct MVP by catastrophe rate and risk. `extras` are names from `per_adult`."""
    rows = []
    for label, model in models.items():
        targets, each = analysis.mvp(model), analysis.per_adult(model)
        for rate, risk in product(targets.catastrophe_rate.values, targets.risk.values):
            cell = {"catastrophe_rate": rate, "risk": risk}
            target = targets.sel(cell)
            row = {
                "Scenario": label,
                "Catastrophe rate": words.share(rate),
                "Risk": words.share(risk),
                words.capital(words.adults(model)): words.rough(target.adults),
                "95% interval": f"{words.rough(target.lower)}–{words.rough(target.upper)}",
            }
            if fitted:
                row["By fitted curve"] = words.rough(analysis.fitted_mvp(model).adults.sel(cell))
            for name in extras:
                heading, factor = EXTRAS[name]
                row[heading] = words.rough(target.adults * each[name] * factor)
            rows.append(row)
    return without_repeats(pd.DataFrame(rows), len(models))


def without_repeats(table: pd.DataFrame, scenarios: int) -> pd.DataFrame:
    """Name each scenario once, and not at all if there is only one."""
    if scenarios == 1:
        return table.drop(columns="Scenario")
    return table.assign(Scenario=first_mentions(table.Scenario))


def fit_table(models: Models) -> pd.DataFrame:
    """The intercept a and slope b of each fitted curve."""
    rows = []
    for label, model in models.items():
        fits, row = analysis.fitted_mvp(model), {"Scenario": label}
        for rate in fits.catastrophe_rate.values:
            fit, heading = fits.sel(catastrophe_rate=rate), words.share(rate)
            row |= {f"a, {heading}": number(fit.intercept), f"b, {heading}": number(fit.slope)}
        rows.append(row)
    return pd.DataFrame(rows)


def fitted_target(model: Model) -> float:
    """The fitted curve's MVP at the file's own risk and catastrophe rate."""
    parameters = model.parameters
    chosen = {"catastrophe_rate": parameters.catastrophes.rate, "risk": parameters.viability.risk}
    return float(analysis.fitted_mvp(model).adults.sel(chosen))


def growth_figure(growth: dict[str, xr.Dataset]) -> Figure:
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


def simulated_risk(risk: xr.DataArray) -> str:
    return number(risk, 2) if risk else "too small to see"


def joint_risk_table(model: Model) -> pd.DataFrame:
    joint = analysis.joint_risk(model)
    independent = {
        "Correlation of environments": "0.00",
        "Catastrophes shared": "0%",
        "Chance of losing all": number(joint.independent, 1),
        "97.5% limit": "",
    }
    simulated = [
        {
            "Correlation of environments": fixed(case.shared_environment, 2),
            "Catastrophes shared": words.share(case.shared_catastrophes),
            "Chance of losing all": simulated_risk(case.simulated),
            "97.5% limit": number(case.upper, 2),
        }
        for case in (joint.isel(case=index) for index in range(joint.sizes["case"]))
    ]
    return pd.DataFrame([independent, *simulated])


def method(model: Model) -> str:
    """How this model's target is found, in MyST."""
    simulation, parameters = model.parameters.simulation, model.parameters
    route = (
        "" if scales_with_size(model) else " Risk depends on size itself, so sizes were searched."
    )
    is_halted = bool(analysis.recovery_target(model).decline_halted)
    halted = " All results here are for the population with its decline halted." * is_halted
    return (
        f"We simulated {simulation.replicates:,} histories of {simulation.years} years, and "
        f"counted as extinct those that fell below {words.value(parameters.viability.threshold)} "
        f"{words.adults(model)}. The target is the smallest population that meets the accepted "
        f"risk ({{ref}}`methods <methods-target>`).{route}{halted}"
    )


def choices(model: Model) -> str:
    """What the accepted risk and the catastrophe rate each do to the target, in MyST."""
    targets, parameters = analysis.mvp(model).adults, model.parameters
    by_risk = targets.sel(catastrophe_rate=parameters.catastrophes.rate)
    by_rate = targets.sel(risk=parameters.viability.risk)
    answer = (
        f"A risk of {words.share(by_risk.risk[-1])} takes {words.rough(by_risk[-1] / by_risk[0])} "
        f"times as many adults as a risk of {words.share(by_risk.risk[0])}."
    )
    if by_rate.size > 1:
        rarest, commonest = (words.share(by_rate.catastrophe_rate[end]) for end in (0, -1))
        answer += (
            f" Catastrophes at {commonest} per generation take "
            f"{words.rough(by_rate[-1] / by_rate[0])} times as many as those at {rarest}."
        )
    return answer
