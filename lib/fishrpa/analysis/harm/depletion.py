"""The depletion test: the adults that harm leaves to spawn, in a projection without chance."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
import scipy  # its parts load on first use

from fishrpa.analysis.harm.activities import Harm, harmed
from fishrpa.analysis.life_history.own_trend import own_growth, without_fishing
from fishrpa.analysis.outlook.status_quo import adults_counted, cautious_start, course
from fishrpa.analysis.results import cached, remembered
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.density import DensityDependence
from fishrpa.model.draws import Block
from fishrpa.model.events import after_kills
from fishrpa.model.life_history import Array
from fishrpa.model.projection import Engine, Run
from fishrpa.parameters.dynamics import Patches, Variation
from fishrpa.parameters.life_history import FirstYear

Form = Literal["share", "adults"]

TREND_PERCENTILE = 0.2  # as for abundance in Potential Biological Removal (Wade 1998)
LEVELS_SCANNED = 12  # since with Ricker recruitment a harm may fail where a greater one passes
ROUNDING = 1e-9
MOST_ADULTS = 1e15  # that a file can count


@remembered
def steady_engine(model: Model) -> Engine:
    """The model at its mean rates, which unfished would stay at its capacity.

    A ceiling would make up for any loss at once, so Beverton–Holt stands in for it, with the
    model's own growth rate as its maximum λ.
    """
    unfished = without_fishing(model).cycle
    stable = renewal.egg_survival_for(unfished, unfished.rates, 1)
    if model.density.acts:
        form, highest = model.density.form, unfished.egg_survival * model.density.ceiling
    else:
        form = "beverton_holt"
        highest = renewal.egg_survival_for(unfished, unfished.rates, max(own_growth(model), 1))
    cycle, parameters = model.cycle, model.parameters
    with np.errstate(divide="ignore"):  # an age at which all die
        mortality = -np.log(np.exp(-cycle.mortality).mean(axis=1, keepdims=True))
    eggs = cycle.eggs.mean(axis=1, keepdims=True)
    without_chance = {
        "variation": Variation(mortality_cv=0, first_year_cv=0),
        "first_year": FirstYear(),
        "patches": Patches(),
        "small_population": parameters.small_population.model_copy(
            update={"demographic_noise": False}
        ),
    }
    return Engine(
        parameters.model_copy(update=without_chance),
        replace(cycle, egg_survival=stable, mortality=mortality, eggs=eggs),
        DensityDependence.of_ceiling(form, max(highest / stable, 1)),
    )


def _capacity_per_adult(model: Model) -> float:
    """Fishing changes the eggs of an average adult, and not the eggs that the habitat can hold."""
    unfished = steady_engine(without_fishing(model))
    return unfished.eggs_per_adult / steady_engine(model).eggs_per_adult


def settled_fish(model: Model, treatment: Treatment) -> Array:
    """Fish in each class at the equilibrium of a lasting treatment, per adult of capacity."""
    engine = steady_engine(model)
    if engine.density.acts:
        return engine.equilibrium(treatment) * _capacity_per_adult(model)
    rate = renewal.growth_rate(engine.cycle, treatment.applied_to(engine.cycle.rates))
    return engine.per_adult(1.0) * treatment.habitat * (rate >= 1 - ROUNDING)


def lasting_adults(model: Model) -> float:
    """Where today's adults would settle, under a smaller given capacity and any fishing."""
    simulated, parameters = course(model).model, model.parameters
    adults = np.minimum(adults_counted(model)[0], parameters.population.carrying_capacity or np.inf)
    if parameters.fishing.mortality:
        adults *= settled_fish(simulated, Treatment()) @ simulated.cycle.maturity
    return float(adults)


@cached
def adults_left(model: Model, harms: Sequence[Harm]) -> Array:
    """For each harm, the fewest adults left to spawn, as a share of the start.

    Where abundance is unknown, the start is as large as it could be.
    """
    simulated, start = course(model).model, _start(model)
    engine, cycle = steady_engine(simulated), simulated.cycle
    capacity = start * _capacity_per_adult(simulated)
    structure = steady_engine(without_fishing(simulated)).per_adult(1.0)
    setting = {"start": start, "capacity": capacity, "structure": structure}
    treatments = [harmed(simulated, each, **setting) for each in harms]
    is_fished_first = cycle.kills_precede_spawning or cycle.parent_must_survive
    spawning = cycle.maturity * np.exp(-cycle.fishing * is_fished_first)
    lowest = np.empty(len(harms))
    for index, each in enumerate(treatments):
        spared = 1 - sum(kill.share * kill.spawners for kill in each.kills)
        lowest[index] = spawning @ (settled_fish(simulated, each) * spared)
    run = Run(engine, treatments, Block(0, 0, 1))
    for year, (numbers, _) in enumerate(run.censuses(model.parameters.simulation.years)):
        spawners = spawning @ after_kills(numbers, treatments, year)[1]
        lowest = np.minimum(lowest, spawners.ravel() / start)
    return lowest


def _start(model: Model) -> float:
    most = model.parameters.population.carrying_capacity or MOST_ADULTS
    return float(np.fmin(cautious_start(model), most))


def left_by_trend(model: Model) -> float:
    """What the 20th percentile of the trend would leave after three generations, or ten years."""
    now = course(model)
    lower = now.interval[0] if now.interval else now.imposed
    towards_lower = scipy.special.ndtri(TREND_PERCENTILE) / scipy.special.ndtri(0.025)
    rate = now.rate * (lower / now.imposed) ** towards_lower
    return float(min(rate, 1) ** model.decline_period)


def margins(model: Model, harms: Sequence[Harm]) -> Array:
    """How far each harm stays above the depletion limit, as a share of the start."""
    least = 1 - model.parameters.harm.acceptable_decline
    return adults_left(model, harms) * left_by_trend(model) - least + ROUNDING


@cached
def depletion_limit(model: Model, form: Form) -> float:
    """The harm of this form below which every level passes the test."""
    from scipy.optimize import brentq

    def margin(*levels: float) -> Array:
        return margins(model, [Harm(**{form: float(level)}) for level in levels])  # type: ignore[arg-type]

    if not steady_engine(course(model).model).density.acts:
        return 0.0  # nothing makes up for a loss
    most = 1.0 if form == "share" else _start(model) / model.parameters.share_counted
    levels = most * np.linspace(0, 1, LEVELS_SCANNED + 1) ** 2
    fails = margin(*levels) < 0
    if fails[0] or not fails.any():
        return 0.0 if fails[0] else most
    first = int(fails.argmax())
    bracket, precision = levels[first - 1 : first + 1], 1e-7 * most
    limit = brentq(lambda level: margin(level)[0], *bracket, xtol=precision)
    return max(float(limit) - 2 * precision, 0.0)
