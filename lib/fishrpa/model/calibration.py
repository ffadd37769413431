"""Solves for the one rate that is not known, so that the population grows as stated."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fishrpa.cache import key_of, shared
from fishrpa.errors import UnattainableError
from fishrpa.model import renewal
from fishrpa.model.density import DensityDependence
from fishrpa.model.draws import BLOCK_SIZE
from fishrpa.model.environment import mean_boom_factor, random_rates
from fishrpa.model.life_cycle import LifeCycle, uncalibrated_cycle
from fishrpa.model.life_history import Array
from fishrpa.model.projection import Engine
from fishrpa.model.treatment import Treatment
from fishrpa.parameters import Parameters, with_overrides
from fishrpa.parameters.dynamics import Calibration

GAIN_YEARS = 100
_WILD: dict[str, Any] = {"stocking": None, "small_population": {}}
SETTLING_YEARS = 20  # left out of the stochastic growth rate, while the age structure settles
# What cannot change a calibration, so that models which differ only there share one.
UNCALIBRATED = {"activities", "calibration", "catastrophes", "density", "fishing", "habitat"}
UNCALIBRATED |= {"harm", "measures", "population", "populations", "scenarios", "simulation"}
UNCALIBRATED |= {"viability"}

_solutions: dict[tuple, float] = {}


def calibrated_cycle(parameters: Parameters) -> LifeCycle:
    """The life cycle with its first-year survival, before fishing."""
    cycle = uncalibrated_cycle(parameters)
    by_length = cycle.lineages[0].mortality.form == "length"
    given = cycle.lineages[0].mortality.at_unit_length
    if by_length:
        cycle = cycle.with_unit_mortality(given) if given else _solve_mortality(parameters, cycle)
    if ordinary := parameters.first_year.ordinary_survival:
        return replace(cycle, egg_survival=ordinary * mean_boom_factor(parameters.first_year))
    if by_length or parameters.gives_recruits:
        return cycle
    return solve_egg_survival(parameters, cycle, parameters.calibration)


def growth_rate_by(
    measure: str, parameters: Parameters, cycle: LifeCycle, most_runs: int = BLOCK_SIZE
) -> float:
    """λ per year at fixed density and without catastrophes, in one of three senses.

    matrix: the eigenvalue of the mean matrix. mean_eigenvalue: the geometric mean of the yearly
    matrices' eigenvalues. stochastic: exp(mean of ln(N(t + 1) / N(t))) in a simulation, which is
    the rate at which a population really grows.
    """
    if measure == "matrix":
        return float(renewal.growth_rate(cycle, cycle.rates))
    runs = min(parameters.simulation.matrices, most_runs, BLOCK_SIZE)
    if measure == "mean_eigenvalue":
        alone = with_overrides(parameters, _WILD | {"patches": {}})
        years = -(-parameters.simulation.matrices // runs)
        yearly = [renewal.growth_rate(cycle, r) for r in random_rates(alone, cycle, runs, years)]
        return float(np.exp(np.log(yearly).mean()))
    return float(np.exp(log_gains(parameters, cycle, runs).mean() / GAIN_YEARS))


def log_gains(
    parameters: Parameters, cycle: LifeCycle, runs: int, catastrophe_chance: float = 0.0
) -> Array:
    """ln(N(t + GAIN_YEARS) / N(t)) in each run at fixed density, once its ages have settled."""
    tiny = np.finfo(float).tiny  # a steep enough decline ends at 0
    return Engine(with_overrides(parameters, _WILD), cycle, DensityDependence()).track(
        [Treatment(catastrophe_chance=catastrophe_chance)],
        np.ones((1, len(cycle.age))),
        lambda totals: np.log(tiny + totals[1].sum(axis=1) / (tiny + totals[0].sum(axis=1))),
        runs,
        range(SETTLING_YEARS, SETTLING_YEARS + GAIN_YEARS + 1, GAIN_YEARS),
    )


def solve_egg_survival(parameters: Parameters, cycle: LifeCycle, aim: Calibration) -> LifeCycle:
    target = aim.growth_rate
    needed = renewal.egg_survival_for(cycle, cycle.rates, target)
    if needed > cycle.most_egg_survival:
        needs = f"egg survival of {needed:.3g}, which is above 1"
        raise _out_of_reach(cycle, target, needs, _cure(parameters, cycle, target))
    return _refined(
        parameters, aim, lambda log: replace(cycle, egg_survival=np.exp(log)), np.log(needed)
    )


def _solve_mortality(parameters: Parameters, cycle: LifeCycle) -> LifeCycle:
    from scipy.optimize import brentq

    target = parameters.calibration.growth_rate

    def with_log(log_mortality: float) -> LifeCycle:
        return cycle.with_unit_mortality(float(np.exp(log_mortality)))

    def excess(log_mortality: float) -> float:
        return growth_rate_by("matrix", parameters, with_log(log_mortality)) - target

    least = np.log(1e-3)
    if excess(least) < 0:
        raise _out_of_reach(with_log(least), target, "a mortality below 0")
    most = least
    while excess(most) > 0:
        most += 1
    return _refined(parameters, parameters.calibration, with_log, brentq(excess, most - 1, most))


def _refined(
    parameters: Parameters,
    aim: Calibration,
    cycle_at: Callable[[float], LifeCycle],
    for_matrix: float,
) -> LifeCycle:
    """From the matrix's solution to that of a simulated measure, on the same draws throughout."""
    measure, target = aim.measure, aim.growth_rate
    if measure == "matrix":
        return cycle_at(for_matrix)

    def excess(value: float) -> float:
        return float(np.log(growth_rate_by(measure, parameters, cycle_at(value)) / target))

    def solve() -> float:
        from scipy.optimize import newton

        return newton(excess, for_matrix, x1=for_matrix - 0.02, tol=1e-4)

    draws = parameters.simulation.seed, parameters.simulation.matrices
    key = (parameters.model_dump_json(exclude=UNCALIBRATED), draws, measure, target, for_matrix)
    if key not in _solutions:
        _solutions[key] = shared(key_of(repr(key)), solve)
    return cycle_at(_solutions[key])


def _cure(parameters: Parameters, cycle: LifeCycle, target: float) -> str:
    """Advice for a fish whose young are large at birth, if their mortality is what rules λ out."""
    forms = {lineage.mortality.form for lineage in cycle.lineages}
    if forms != {"adult_rate"} or parameters.life_table.survival:
        return ""
    own = [name for name, morph in parameters.morphs.items() if morph.mortality]
    keys = [f"morphs.{name}.mortality.constant_from_age" for name in own]
    keys = keys or ["mortality.constant_from_age"]
    level = uncalibrated_cycle(with_overrides(parameters, dict.fromkeys(keys, 1)))
    if renewal.growth_rate(level, level.rates) < target:
        return ""
    return (
        " By default the young die faster than adults, as small fish do. If they are born large, "
        f"set {keys[0]}=1."
    )


def _out_of_reach(best: LifeCycle, target: float, needs: str, cure: str = "") -> UnattainableError:
    highest = float(renewal.growth_rate(best, best.rates))
    return UnattainableError(
        f"λ = {target:.4g} is out of reach: it needs {needs}. The highest attainable λ is "
        f"{highest:.4g}.{cure or ' Check fecundity and mortality, or ask for a lower λ.'}"
    )
