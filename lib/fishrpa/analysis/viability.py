"""The minimum viable population (MVP), and the joint risk of several populations."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import scipy  # its parts load on first use
import xarray as xr

from fishrpa.analysis.extinction import LARGEST_POPULATION, critical_sizes, lowest_adults, risk_at
from fishrpa.analysis.results import cached, result, variable
from fishrpa.analysis.structure import per_adult, threshold_in_adults, watched
from fishrpa.errors import UnattainableError
from fishrpa.model import Model, Treatment
from fishrpa.model.calibration import growth_rate_by
from fishrpa.model.life_cycle import LifeCycle
from fishrpa.model.life_history import Array
from fishrpa.model.model import HOLDS_ITS_OWN as HOLDS_ITS_OWN

FEWEST_EXTINCTIONS = 10  # behind an MVP; with fewer, its interval spans an order of magnitude
GROWS = 1.005
RUNS_IF_STABLE = 50_000  # for the second target of a model that grows
FITTED_SIZES = 12
POWER_FIT_RISKS = (0.1, 0.005)
# Viable means without stocking. The rest cannot change a run, so models that differ only in them
# share one.
BESIDE_THE_POINT: dict[str, object] = {
    "stocking": None,
    "catastrophes.rate": 0,
    "catastrophes.other_rates": [],
    **{section: {} for section in ("population", "populations", "habitat", "activities")},
    "measures": {"none": {}},  # there must be one
    "harm.scenario": None,
    "harm.acceptable_decline": 0.5,
}


class DiesOutError(UnattainableError):
    """No population of a possible size meets the accepted risk."""


def _uncrowded(model: Model) -> LifeCycle:
    return replace(model.cycle, egg_survival=model.cycle.egg_survival * model.density.ceiling)


@cached
def real_growth_rate(model: Model) -> float:
    """λ of a simulated population at low density, through good years and bad."""
    return growth_rate_by("stochastic", model.parameters, _uncrowded(model))


def _uncrowded_growth_rate(model: Model) -> float:
    """λ at low density: the matrix's or, if that falls short, the rate of a simulation."""
    rate = growth_rate_by("matrix", model.parameters, _uncrowded(model))
    return rate if rate >= HOLDS_ITS_OWN else real_growth_rate(model)


def without_trend(model: Model) -> Model:
    """With density dependence, a calibrated λ other than 1 is a trend and not a vital rate."""
    parameters = model.parameters
    if parameters.density.form == "none" or parameters.calibration.growth_rate == 1:
        return model
    return model.with_values({"calibration.growth_rate": 1})


def stated_trend(model: Model) -> float | None:
    """The yearly λ that the file lays over its vital rates, if any."""
    trend = model.parameters.population.trend
    if trend == "declining":
        return model.growth_states["declining"]
    if without_trend(model) is not model:
        return model.parameters.calibration.growth_rate
    return trend


def fewest_replicates(model: Model) -> int:
    """The runs that it takes to measure the smallest risk that is reported."""
    return math.ceil(FEWEST_EXTINCTIONS / min(model.parameters.viability.risks))


def require_replicates(model: Model) -> None:
    parameters = model.parameters
    risk, replicates = min(parameters.viability.risks), parameters.simulation.replicates
    if replicates < (needed := fewest_replicates(model)):
        raise UnattainableError(
            f"{replicates:,} replicates cannot measure a risk of {100 * risk:g}%. "
            f"Set simulation.replicates to {needed:,} or more."
        )


def _unmanaged(model: Model) -> Model:
    """The model with only what can change a run from a given size."""
    timing = model.parameters.harm.timing if model.parameters.fishing.mortality else None
    return without_trend(model).with_values(BESIDE_THE_POINT | {"harm.timing": timing})


def own_critical_sizes(model: Model) -> Array:
    """The critical sizes at the file's own catastrophe rate, however large they are."""
    catastrophes = model.parameters.catastrophes
    critical = critical_sizes(_unmanaged(model), catastrophes.rates)
    return critical[catastrophes.rates.index(catastrophes.rate)]


def _viable_sizes(model: Model) -> Array:
    require_replicates(model)
    parameters, model = model.parameters, _unmanaged(model)
    if (best := _uncrowded_growth_rate(model)) < HOLDS_ITS_OWN:
        raise DiesOutError(
            f"There is no minimum viable population: λ is {best:.3f} even at low density, so a "
            "population of any size dies out. Raise survival or fecundity until λ is 1."
        )
    rates = parameters.catastrophes.rates
    critical = critical_sizes(model, rates)
    chosen = critical[rates.index(parameters.catastrophes.rate)]
    if (least := risk_at(chosen, np.array(LARGEST_POPULATION))) > parameters.viability.risk:
        raise DiesOutError(
            f"There is no minimum viable population: even a billion adults run a risk of "
            f"{least:.1%}. Accept that risk, or lower the catastrophe rate or the variation."
        )
    return critical


@result
@cached
def mvp(model: Model) -> xr.Dataset:
    """Adults needed for each risk and catastrophe rate, with a 95% interval of simulation error.

    The MVP at risk p is the 1 − p quantile of the critical sizes. The number of critical sizes
    above the true value is binomial, which gives the interval from order statistics.
    """
    critical = _viable_sizes(model)
    count, risks = critical.shape[1], np.array(model.parameters.viability.risks)
    fewest, most = (
        np.ceil(scipy.special.bdtrik(q, count, risks)).astype(int) for q in (0.025, 0.975)
    )
    ranks = {"adults": (count * risks).astype(int) + 1, "lower": most + 1, "upper": fewest}
    return xr.Dataset(
        {
            name: variable("catastrophe_rate risk", critical[:, count - rank], "adults")
            for name, rank in ranks.items()
        },
        {"catastrophe_rate": model.parameters.catastrophes.rates, "risk": risks},
    )


@cached
def dies_out(model: Model) -> bool:
    """Whether the population is lost at its present rates, whatever its size."""
    try:
        mvp(model)
    except DiesOutError:
        return True
    return False


def viable_model(model: Model) -> Model:
    """The model without its trend; if that always dies out, with its decline halted too."""
    return with_decline_halted(model) if dies_out(model) else without_trend(model)


def with_decline_halted(model: Model) -> Model:
    """Unfished, and solved afresh so that a simulated population neither grows nor declines."""
    unfished = without_trend(model).with_values({"fishing": {}, "stocking": None})
    return unfished.solved_for(1, "stochastic")


@result
@cached
def recovery_target(model: Model) -> xr.Dataset:
    """The MVP at the file's own risk and catastrophe rate, also as all fish and any known biomass.

    Where the population declines or always dies out, `decline_halted` is true: λ = 1 is assumed.
    """
    viable, parameters = viable_model(model), model.parameters
    chosen = {"catastrophe_rate": parameters.catastrophes.rate, "risk": parameters.viability.risk}
    target, each = mvp(viable).sel(chosen, drop=True), per_adult(viable)
    return target.assign(
        fish=variable("", float(target.adults * each.fish), "fish"),
        biomass=variable("", float(target.adults * each.biomass) / 1000, "kg"),
        decline_halted=dies_out(model) or (stated_trend(model) or 1) < 1,
    )


@result
@cached
def stable_target(model: Model) -> xr.Dataset:
    """The target if the population is truly stable, where the file's own target supposes growth.

    `growth_rate` is that growth, and `risk` is what a stable population runs at the file's own
    target. All are NaN where that target supposes no growth.
    """
    viable = viable_model(model)
    adults = risk = rate = np.nan
    if not viable.density.acts and real_growth_rate(_unmanaged(viable)) > GROWS:
        rate = real_growth_rate(_unmanaged(viable))
        runs = max(RUNS_IF_STABLE, fewest_replicates(model))
        fewer = {"simulation.replicates": min(model.parameters.simulation.replicates, runs)}
        stable = with_decline_halted(model).with_values(fewer | {"catastrophes.other_rates": []})
        adults = float(recovery_target(stable).adults)
        risk = float(risk_at(own_critical_sizes(stable), recovery_target(model).adults.values))
    return xr.Dataset(
        {
            "adults": variable("", adults, "adults"),
            "risk": risk,
            "growth_rate": variable("", rate, "per year"),
        }
    )


@result
def extinction_curve(model: Model) -> xr.Dataset:
    """Risk against the number of adults at the start, for each catastrophe rate."""
    critical = _viable_sizes(model)
    largest = min(np.quantile(critical, 0.999, method="lower", axis=1).max(), LARGEST_POPULATION)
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
    """The chance that every one of several isolated populations, each at the target, is lost.

    `independent` is risk^populations. `simulated` is for each pair in `sharing`: the correlation
    of environments, and the share of catastrophes that strike all. `upper` is its 97.5% limit.
    """
    viability, simulation = model.parameters.viability, model.parameters.simulation
    count = populations or viability.populations
    size = count * float(recovery_target(model).adults)
    replicates = min(simulation.replicates, 5 * simulation.grid_replicates)
    losses = []
    for environment, catastrophes in sharing:
        patches = {"shared_environment": environment, "shared_catastrophes": catastrophes}
        linked = viable_model(model).with_values({"patches": {"count": count, **patches}})
        best_patch = linked.engine.track(
            [Treatment(catastrophe_chance=linked.catastrophe_chance(), start=size, capacity=size)],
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
