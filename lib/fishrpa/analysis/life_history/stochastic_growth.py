"""The growth rate in a varying environment, and harm judged by its effect on that rate."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from fishrpa.analysis.life_history.elasticity import STAGES, stochastic_elasticity
from fishrpa.analysis.life_history.stable_structure import by_morph_and_age, by_rows, morph_and_age
from fishrpa.analysis.results import BOUNDS, bounds, cached, crossing, result, variable
from fishrpa.analysis.uncertainty.ranges import SOLVED_AFRESH
from fishrpa.model import Model, Treatment, renewal
from fishrpa.model.calibration import GAIN_YEARS, growth_rate_by, log_gains
from fishrpa.model.draws import Block
from fishrpa.model.environment import Environment, random_rates
from fishrpa.model.life_history import Array
from fishrpa.parameters.assessment import MOST_YEARS

SEQUENCES = 1000  # runs of yearly matrices
TRANSIENT_YEARS = 10
GREATEST_EFFORT = 1000
LEVELS = np.arange(100) / 100
# ln λ is nearly linear in ln(1 − harm), so it is solved at these levels and interpolated between.
SOLVED_LEVELS = np.array([0, 0.1, 0.2, 0.35, 0.5, 0.7, 0.85, 0.95, 0.99])


def _log_growth(model: Model, treatments: Sequence[Treatment], years: int) -> Array:
    """ln of the eigenvalue of each year's matrix: treatment × year × sequence."""
    cycle = model.cycle
    rates = [
        [renewal.growth_rate(cycle, each.applied_to(year)) for each in treatments]
        for year in random_rates(model.parameters, cycle, SEQUENCES, years)
    ]
    return np.log(np.maximum(rates, np.finfo(float).tiny)).swapaxes(0, 1)


@result
@cached
def yearly_growth(model: Model, state: str | None = None, harm: float = 0.0) -> xr.Dataset:
    """Eigenvalues of yearly matrices, with the rate at which a simulated population really grows.

    `harm` is taken from the survival of all ages, in the eigenvalues only.
    """
    model = model.in_state(state) if state else model
    harmed = Treatment.harm(model.cycle, "all", harm)
    (logs,) = _log_growth(model, [harmed], model.parameters.simulation.years)
    long_term = np.exp(logs.mean(axis=0))
    stochastic = growth_rate_by("stochastic", model.parameters, model.cycle)
    return xr.Dataset(
        {
            "yearly": variable("year sequence", np.exp(logs), "per year"),
            "long_term": variable("sequence", long_term, "per year"),
            "mean_eigenvalue": variable("", np.exp(logs.mean()), "per year"),
            "stochastic": variable("", stochastic, "per year"),
            "sd_log_yearly": logs.std(),
            "sd_long_term": long_term.std(),
        }
    )


@cached
def process_variance(model: Model, with_catastrophes: bool) -> float:
    """Var(ln N(t + T) − ln N(t)) / T, per year, at fixed density: what a fitted trend estimates."""
    chance = model.catastrophe_chance() if with_catastrophes else 0.0
    return float(log_gains(model.parameters, model.cycle, SEQUENCES, chance).var() / GAIN_YEARS)


def unit_mortalities(model: Model) -> xr.Dataset:
    """For mortality by length: m0 of each growth state as `used` and as `solved` afresh.

    Beside them are the λ `intended`, and the three growth rates that the value used gives.
    """
    rows = []
    for state, intended in model.growth_states.items():
        used, solved = model.in_state(state), model.with_values(SOLVED_AFRESH).in_state(state)
        row = yearly_growth(used)[["mean_eigenvalue", "stochastic"]].assign(
            intended=intended,
            used=used.cycle.unit_mortality or np.nan,
            solved=solved.cycle.unit_mortality or np.nan,
            mean_matrix=used.growth_rate,
        )
        rows.append(row)
    return xr.concat(rows, "state").assign_coords(state=list(model.growth_states))


@result
@cached
def rate_distributions(model: Model) -> xr.Dataset:
    """Draws of length, fecundity and mortality at each age or stage, in one year.

    Mortality is apart from deaths at spawning. What the file does not give is NaN.
    """
    cycle = model.cycle
    block = Block(model.parameters.simulation.seed, 0, 4 * SEQUENCES)
    environment = Environment(model.parameters, cycle, block)
    year, length = next(environment.years()), environment.own(cycle.length)
    if cycle.has_lengths and not cycle.stages:
        length = next(environment.lengths())[0]
    per_female = cycle.fecundity.mean(axis=1) / np.where(cycle.rates.eggs, cycle.rates.eggs, np.nan)
    fecundity = year.eggs[0] * np.atleast_2d(year.egg_factor)[0] * per_female[:, None]
    first_year = -np.log(year.egg_survival[0])
    if not cycle.has_eggs:
        fecundity, first_year = fecundity * np.nan, first_year * np.nan
    survival = np.where(year.survival[0] > 0, year.survival[0], np.nan)
    mortality = -np.log(survival / cycle.outlives_spawning[:, None])

    def by_age(values: Array, units: str) -> xr.Variable:
        draws = np.broadcast_to(values, (len(cycle.age), block.size))
        return variable("morph age draw", by_morph_and_age(model, draws), units)

    found = xr.Dataset(
        {
            "length": by_age(length, "mm"),
            "fecundity": by_age(fecundity, "eggs"),
            "mortality": by_age(mortality, "per year"),
            "first_year_mortality": variable("draw", first_year, "per year"),
        },
        morph_and_age(model),
    )
    return by_rows(model, found)


@result
def change_to_stability(model: Model, state: str = "growing") -> xr.Dataset:
    """The proportional change in a stage's rate that brings λ to 1: (1 − λ) / (λ ε).

    Positive is recovery effort, negative allowable harm (Vélez-Espino and Koops 2009). To be
    cautious, ε is the 2.5% quantile of the elasticity for effort and the 97.5% quantile for harm.
    `exact` solves the mean matrix instead, and is NaN where no change in that rate is enough.
    """
    found = stochastic_elasticity(model, state).elasticity
    rate = model.growth_states[state]
    cautious = found.sel(statistic="lower" if rate < 1 else "upper", drop=True)
    in_state = model.in_state(state)
    return xr.Dataset(
        {
            "change": (1 - rate) / (rate * cautious.where(cautious > 0)),
            "exact": variable("stage", [_exact_change(in_state, stage) for stage in STAGES]),
        }
    )


def _exact_change(model: Model, stage: str) -> float:
    from scipy.optimize import brentq

    def excess(change: float) -> float:
        rates = Treatment.harm(model.cycle, stage, -change).applied_to(model.cycle.rates)
        return float(renewal.growth_rate(model.cycle, rates)) - 1

    furthest = -1 if excess(0) > 0 else GREATEST_EFFORT
    return brentq(excess, 0, furthest) if excess(0) * excess(furthest) <= 0 else np.nan


def _at_every_level(logs: Array) -> Array:
    """From SOLVED_LEVELS to LEVELS, along the first axis."""
    position = np.interp(-np.log1p(-LEVELS), -np.log1p(-SOLVED_LEVELS), range(len(SOLVED_LEVELS)))
    weights = np.maximum(1 - np.abs(position[:, None] - np.arange(len(SOLVED_LEVELS))), 0)
    return np.tensordot(weights, logs, axes=1)


@result
@cached
def decline_probability(
    model: Model, state: str = "growing", stages: Sequence[str] = ("first_year", "older", "all")
) -> xr.Dataset:
    """The chance that λ < 1 under yearly harm: in any one year, and as the mean of a whole run."""
    model, years = model.in_state(state), model.parameters.simulation.years
    yearly, long_term, even_odds = [], [], []
    for stage in stages:
        treatments = [Treatment.harm(model.cycle, stage, level) for level in SOLVED_LEVELS]
        logs = _log_growth(model, treatments, years)
        each_year = [(_at_every_level(logs[:, year]) < 0).mean(axis=1) for year in range(years)]
        means = _at_every_level(logs.mean(axis=1))
        yearly.append(np.mean(each_year, axis=0))
        long_term.append((means < 0).mean(axis=1))
        even_odds.append(100 * crossing(LEVELS, np.median(means, axis=1), 0))
    return xr.Dataset(
        {
            "yearly": variable("stage level", yearly),
            "long_term": variable("stage level", long_term),
            "even_odds": variable("stage", even_odds, "deaths per 100"),
        },
        {"stage": list(stages), "level": LEVELS},
    )


@result
@cached
def transient_harm(
    model: Model,
    state: str = "growing",
    stages: Sequence[str] = ("first_year", "juvenile", "adult", "older", "all"),
    loss: float = 0.05,
) -> xr.Dataset:
    """The geometric mean of ten yearly λ, when survival is cut in the first year only.

    `for_loss` is the removal that lowers that mean by the share `loss`, and `for_decline` the one
    that brings it to 1; NaN where no removal does. `fish` is the stage's size per adult.
    """
    model = model.in_state(state)
    cycle = model.cycle
    (unharmed,) = _log_growth(model, [Treatment()], TRANSIENT_YEARS)
    changes = []
    for stage in stages:
        once = [Treatment.harm(cycle, stage, level, every=MOST_YEARS) for level in LEVELS]
        logs = _log_growth(model, once, 1)
        changes.append((logs[:, 0] - unharmed[0]) / TRANSIENT_YEARS)
    growth = bounds(np.exp(np.array(changes) + unharmed.mean(axis=0)))
    kept = bounds(np.exp(changes))

    def removal(curves: Array, limit: float) -> xr.Variable:
        found = np.apply_along_axis(lambda curve: crossing(LEVELS, curve, limit), 1, curves)
        return variable("stage bound", found)

    numbers = model.engine.stable_structure
    eggs = numbers @ renewal.eggs_laid(cycle, cycle.rates) if cycle.has_eggs else np.nan
    fish = [(young and eggs) + older @ numbers for young, older in map(cycle.exposure, stages)]
    return xr.Dataset(
        {
            "growth_rate": variable("stage level bound", growth, "per year"),
            "for_loss": removal(kept, 1 - loss),
            "for_decline": removal(growth, 1),
            "fish": variable("stage", fish, "per adult"),
        },
        {"stage": list(stages), "level": LEVELS, "bound": list(BOUNDS)},
        {"loss": loss},
    )
