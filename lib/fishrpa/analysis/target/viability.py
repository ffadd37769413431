"""The minimum viable population (MVP), and the joint risk of several populations."""

import warnings
from collections.abc import Sequence

import numpy as np
import scipy  # its parts load on first use
import xarray as xr

from fishrpa.analysis.life_history.own_trend import (
    own_growth,
    unmanaged,
    with_decline_halted,
    without_trend,
)
from fishrpa.analysis.life_history.stable_structure import threshold_in_adults, watched
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.target.critical_sizes import (
    LARGEST_POPULATION,
    LARGEST_TARGET,
    all_critical_sizes,
    critical_sizes,
    fewest_replicates,
    lowest_adults,
    own_critical_sizes,
    require_viable,
    risk_at,
    size_for_risk,
)
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array

RUNS_IF_STABLE = 50_000  # for the MVP of a model that grows, without that growth
FITTED_SIZES = 12
POWER_FIT_RISKS = (0.1, 0.005)


def _viable_sizes(model: Model, ceiling: bool = False) -> Array:
    require_viable(model, ceiling)
    return all_critical_sizes(model, ceiling)


@result
@cached
def mvp(model: Model, ceiling: bool = False) -> xr.Dataset:
    """Adults needed for each risk and catastrophe rate, with a 95% interval of simulation error.

    With `ceiling`, a model without density dependence cannot grow beyond its start.
    """
    risks = np.array(model.parameters.viability.risks)
    sizes = size_for_risk(_viable_sizes(model, ceiling), risks)
    return xr.Dataset(
        {
            name: variable("catastrophe_rate risk", each, "adults")
            for name, each in zip(("adults", "lower", "upper"), sizes, strict=True)
        },
        {"catastrophe_rate": model.parameters.catastrophes.rates, "risk": risks},
    )


def viable_model(model: Model) -> Model:
    """The model behind an MVP by the reports' convention."""
    return model_for(model, Question.MVP)


def own_mvp(model: Model) -> Array:
    """That MVP at the file's own risk and catastrophe rate, and the limits of its error."""
    viable = viable_model(model)
    require_viable(viable)
    return size_for_risk(own_critical_sizes(viable), model.parameters.viability.risk)


@result
@cached
def stable_target(model: Model) -> xr.Dataset:
    """The MVP with no growth between catastrophes, where the reports' convention supposes some.

    `growth_rate` is that growth, and `risk` is what a population without it runs at the MVP that
    supposes it. All are NaN where no growth is supposed. It is for comparison, and not a target.
    """
    viable = viable_model(model)
    adults = risk = rate = np.nan
    if not viable.density.acts and own_growth(viable) > 1:
        rate = own_growth(viable)
        runs = max(RUNS_IF_STABLE, fewest_replicates(model))
        fewer = {"simulation.replicates": min(model.parameters.simulation.replicates, runs)}
        stable = unmanaged(with_decline_halted(viable).with_values(fewer))
        (critical,) = critical_sizes(stable, [model.parameters.catastrophes.rate])
        adults = float(size_for_risk(critical, model.parameters.viability.risk)[0])
        adults = adults if adults <= LARGEST_POPULATION else np.nan
        risk = float(risk_at(critical, own_mvp(model)[0]))
    return xr.Dataset(
        {
            "adults": variable("", adults, "adults"),
            "risk": risk,
            "growth_rate": variable("", rate, "per year"),
        }
    )


@result
def extinction_curve(model: Model, ceiling: bool = False) -> xr.Dataset:
    """Risk against the number of adults at the start, for each catastrophe rate."""
    critical = _viable_sizes(model, ceiling)
    most = LARGEST_TARGET if ceiling else LARGEST_POPULATION
    largest = min(np.quantile(critical, 0.999, method="lower", axis=1).max(), most)
    sizes = np.geomspace(threshold_in_adults(without_trend(model)), 1.01 * largest, 120)
    return xr.Dataset(
        {"risk": variable("catastrophe_rate adults", [risk_at(each, sizes) for each in critical])},
        {"catastrophe_rate": model.parameters.catastrophes.rates, "adults": sizes},
    )


@result
@cached
def fitted_mvp(model: Model) -> xr.Dataset:
    """The MVP read from a curve fitted to the risk at 12 sizes, as the DFO reports do.

    logistic: logit(risk) = a + b log10(N). power: risk = a N^b, by least squares.
    """
    viability = model.parameters.viability
    risks, rows = np.array(viability.risks), []
    for critical in _viable_sizes(model):
        own_range = np.quantile(critical, 1 - np.array(POWER_FIT_RISKS), method="lower")
        given_range = viability.fit_sizes if viability.fit == "logistic" else None
        smallest, largest = given_range or own_range
        sizes = np.geomspace(smallest, largest, FITTED_SIZES)
        observed = risk_at(critical, sizes)
        if len(np.unique(observed)) < 4:
            intercept = slope = np.nan  # no curve to speak of
            adults = risks * np.nan
        elif viability.fit == "logistic":
            intercept, slope = _logistic_fit(sizes, observed, len(critical))
            adults = 10 ** ((scipy.special.logit(risks) - intercept) / slope)
        else:
            intercept, slope = _power_fit(sizes, observed)
            adults = (risks / intercept) ** (1 / slope)
        rows.append((adults, intercept, slope, sizes, observed))
    adults, intercepts, slopes, sizes, observed = map(np.array, zip(*rows, strict=True))
    return xr.Dataset(
        {
            "adults": variable("catastrophe_rate risk", adults, "adults"),
            "intercept": variable("catastrophe_rate", intercepts),
            "slope": variable("catastrophe_rate", slopes),
            "sizes": variable("catastrophe_rate point", sizes, "adults"),
            "observed": variable("catastrophe_rate point", observed),
        },
        {"catastrophe_rate": model.parameters.catastrophes.rates, "risk": risks},
        {"fit": viability.fit},
    )


def fitted_target(model: Model) -> float:
    """The fitted curve's MVP at the file's own risk and catastrophe rate."""
    parameters = model.parameters
    chosen = {"catastrophe_rate": parameters.catastrophes.rate, "risk": parameters.viability.risk}
    return float(fitted_mvp(model).adults.sel(chosen))


def _logistic_fit(sizes: Array, risks: Array, replicates: int) -> Array:
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    counts = np.column_stack([risks, 1 - risks]) * replicates
    design = np.column_stack([np.ones(len(sizes)), np.log10(sizes)])
    with warnings.catch_warnings(action="ignore"):  # a risk of 0 at large sizes is expected
        return GLM(counts, design, family=Binomial()).fit().params


def _power_fit(sizes: Array, risks: Array) -> tuple[float, float]:
    from scipy.optimize import least_squares

    relative = sizes / sizes[0]  # keeps the two parameters of like size
    slope = np.polyfit(np.log(relative), np.log(risks), 1)[0]
    first, slope = least_squares(lambda p: p[0] * relative ** p[1] - risks, [risks[0], slope]).x
    return first * sizes[0] ** -slope, slope


@result
@cached
def joint_risk(
    model: Model,
    populations: int | None = None,
    sharing: Sequence[tuple[float, float]] = ((0.5, 0), (1, 0), (0.5, 0.5), (0.9, 0.9), (1, 1)),
) -> xr.Dataset:
    """The chance that every one of several isolated populations is lost, at the best estimates.

    Each starts at the size that has the accepted risk at those estimates.
    `independent` is risk^populations. `simulated` is for each pair in `sharing`: the correlation
    of environments, and the share of catastrophes that strike all. `upper` is its 97.5% limit.
    """
    viability, simulation = model.parameters.viability, model.parameters.simulation
    count = populations or viability.populations
    size = count * float(recovery_target(model).at_best_estimates)
    replicates = min(simulation.replicates, 5 * simulation.grid_replicates)
    viable, losses = model_for(model, Question.TARGET), []
    for environment, catastrophes in sharing:
        patches = {"shared_environment": environment, "shared_catastrophes": catastrophes}
        linked = viable.with_values({"patches": {"count": count, **patches}})
        setting = {"start": size, "capacity": size, "ceiling": not linked.density.acts}
        best_patch = linked.engine.track(
            [Treatment(catastrophe_chance=linked.catastrophe_chance(), **setting)],  # type: ignore[arg-type]
            watched(linked)[-1:],
            lambda totals: lowest_adults(totals.sum(axis=(3, 4))).max(axis=1),
            replicates,
            range(simulation.years + 1),
        )
        losses.append(int((best_patch < viability.threshold).sum()))
    lost = np.array(losses)
    return xr.Dataset(
        {
            "independent": viability.risk**count,
            "simulated": variable("case", lost / replicates),
            "upper": variable("case", scipy.special.betaincinv(lost + 1, replicates - lost, 0.975)),
        },
        {
            "shared_environment": ("case", [float(pair[0]) for pair in sharing]),
            "shared_catastrophes": ("case", [float(pair[1]) for pair in sharing]),
        },
        {"populations": count, "replicates": replicates},
    )
