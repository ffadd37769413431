"""Reintroduction: whether the wild offspring of stocked fish sustain themselves."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from fishrpa.analysis.life_history.stable_structure import as_adults
from fishrpa.analysis.results import QUANTILES, cached, grid_replicates, result, variable
from fishrpa.errors import InputError
from fishrpa.model import Model, Treatment
from fishrpa.model.life_history import Array
from fishrpa.model.projection import WILD
from fishrpa.parameters.dynamics import Stocking
from fishrpa.parameters.life_history import EarlyStage

AS_PLANNED, TENFOLD = "As planned", "Ten times the fish"  # two of the `levers`
MOST_FISHING = 3  # per year; the search for a limit goes no higher


def programme(model: Model) -> Stocking:
    if model.parameters.stocking is None:
        raise InputError("This analysis needs a stocking section in the parameter file; add one.")
    return model.parameters.stocking


def _treatment(model: Model) -> Treatment:
    population = model.parameters.population
    return Treatment(
        catastrophe_chance=model.catastrophe_chance(),
        start=as_adults(model, population.abundance or 0, population.counted_as),
        capacity=population.carrying_capacity or np.inf,
        ceiling=bool(population.carrying_capacity) and not model.density.acts,
    )


def judged_from(model: Model) -> int:
    """The year that starts the second half of those after the last release."""
    stop = programme(model).years
    return stop + (model.parameters.simulation.years - stop) // 2


def _yearly_growth(before: Array, after: Array, years: int) -> Array:
    return np.divide(after, before, out=np.zeros_like(after), where=before > 0) ** (1 / years)


@result
@cached
def reintroduction(model: Model) -> xr.Dataset:
    """Two growth rates after stocking, (N_end / N_start)^(1 / years between), in each replicate.

    `long_term_rates` judge success. They are of all adults, over the second half of the years after
    the last release, without crowding or a ceiling; their median is the `long_term_growth_rate`,
    and the `share_sustained` reach 1. `growth_rate`, its median and `share_growing` are the
    report's convention, for comparison: wild fish, from the last release. With no fish to start
    from, λ is 0. A replicate is extinct if it ends with fewer than one fish.
    """
    stop, middle, end = (
        programme(model).years,
        judged_from(model),
        model.parameters.simulation.years,
    )
    years, planned = sorted({stop, middle, end}), _treatment(model)
    uncrowded = replace(planned, capacity=np.inf, ceiling=False)

    def outcomes(totals: Array) -> Array:
        # Each is treatment × origin × total × replicate.
        first, halfway, last = totals.sum(axis=2)[[0, years.index(middle), -1]]
        wild = _yearly_growth(first[:, WILD, 0], last[:, WILD, 0], end - stop)
        adults = _yearly_growth(halfway[:, :, 1].sum(1), last[:, :, 1].sum(1), end - middle)
        return np.stack([wild, last[:, :, 0].sum(axis=1), last[:, WILD, 1], adults], axis=1)

    runs = model.engine.track(
        [planned] if np.isinf(planned.capacity) else [planned, uncrowded],
        np.array([np.ones(len(model.cycle.age)), model.cycle.maturity]),
        outcomes,
        model.parameters.simulation.replicates,
        years,
    )
    (growth, fish, wild_adults, _), long_term = runs[0], runs[-1, -1]
    return xr.Dataset(
        {
            "growth_rate": variable("replicate", growth, "per year"),
            "median_growth_rate": variable("", np.median(growth), "per year"),
            "share_growing": (growth >= 1).mean(),
            "extinction": (fish < 1).mean(),
            "final_wild_adults": variable("", np.median(wild_adults), "adults"),
            "long_term_rates": variable("replicate", long_term, "per year"),
            "long_term_growth_rate": variable("", np.median(long_term), "per year"),
            "share_sustained": (long_term >= 1).mean(),
        }
    )


@result
def scenario_outcomes(model: Model, names: Sequence[str] | None = None) -> xr.Dataset:
    """`reintroduction` for the named scenarios, by default all of them."""
    names = list(model.parameters.scenarios if names is None else names)
    if not names:
        raise InputError("This analysis needs a scenario. Add one under scenarios, or name one.")
    outcomes = [reintroduction(model.scenario(name)) for name in names]
    return xr.concat(outcomes, "scenario", join="outer").assign_coords(scenario=names)


@result
@cached
def stocked_trajectories(model: Model) -> xr.Dataset:
    """Quantiles of wild and of stocked adults in each year.

    `last_wild_year` is the last in which the median run has a wild adult; NaN if it ends with one.
    """
    programme(model)
    years = model.parameters.simulation.years
    (adults,) = model.engine.track(
        [_treatment(model)],
        model.cycle.maturity[None],
        lambda totals: totals.sum(axis=(2, 4)).transpose(1, 2, 0, 3),
        grid_replicates(model),
        range(years + 1),
    )
    has_wild_adult = np.median(adults[WILD], axis=-1) >= 1
    last_year = np.nan if has_wild_adult[-1] else np.flatnonzero(has_wild_adult).max(initial=0)
    return xr.Dataset(
        {
            "adults": variable(
                "quantile origin year", np.quantile(adults, QUANTILES, axis=-1), "adults"
            ),
            "last_wild_year": variable("", float(last_year), "years"),
        },
        {"quantile": list(QUANTILES), "origin": model.engine.origins, "year": np.arange(years + 1)},
    )


def egg_stage(model: Model) -> tuple[str, EarlyStage]:
    """The key and the distribution of the first part of the first year."""
    for name, stage in model.parameters.first_year.stages.items():
        return f"first_year.stages.{name}", stage
    raise InputError("This analysis needs measured egg survival. Give first_year.stages.")


def egg_cv(model: Model) -> float:
    _, eggs = egg_stage(model)
    return eggs.spread**0.5 / eggs.mean


def highest_mean(cv: float) -> float:
    """Just below 1 / (1 + CV²), past which no beta distribution has this CV."""
    return 0.95 / (1 + cv**2)


def with_egg_survival(model: Model, mean: float, cv: float) -> Model:
    return model.with_values({egg_stage(model)[0]: {"mean": mean, "cv": cv}})


def _where_stable(model_at: Callable[[float], Model], worst: float, best: float) -> xr.Dataset:
    """The value between two ends at which the median long-term λ is 1.

    It is the worst end if even that one grows, and NaN if even the best end declines.
    """
    from scipy.optimize import brentq

    def excess(value: float) -> float:
        return float(reintroduction(model_at(value)).long_term_growth_rate) - 1

    if excess(worst) >= 0:
        value = nearest = worst
    elif excess(best) < 0:
        value, nearest = np.nan, best
    else:
        value = nearest = brentq(excess, *sorted((worst, best)), xtol=5e-4)
    outcome = reintroduction(model_at(nearest))
    return xr.Dataset(
        {
            "median_growth_rate": outcome.long_term_growth_rate,
            "share_growing": outcome.share_sustained,
            "extinction": outcome.extinction,
            "value": value,
        }
    )


@result
@cached
def break_even_egg_survival(model: Model, cv: float | None = None) -> xr.Dataset:
    """The mean egg survival at which the median λ is 1, at a CV that is by default the model's."""
    cv = egg_cv(model) if cv is None else cv
    # λ is nearly linear in a root of egg survival, so the search takes few steps.
    found = _where_stable(
        lambda x: with_egg_survival(model, x**4, cv), 0.03, highest_mean(cv) ** 0.25
    )
    return found.assign(value=found.value**4)


def with_improved_share(model: Model, share: float) -> Model:
    """Eggs split between today's habitat and the improved one, whose survivals are independent.

    Their mean survival is given the beta distribution that has its mean and variance.
    """
    scenario = programme(model).improved_scenario
    if scenario is None:
        raise InputError("Name the scenario of improved habitat in stocking.improved_scenario.")
    (key, today), (_, improved) = egg_stage(model), egg_stage(model.scenario(scenario))
    mean = (1 - share) * today.mean + share * improved.mean
    variance = (1 - share) ** 2 * today.spread + share**2 * improved.spread
    return model.with_values({key: {"mean": mean, "variance": variance}})


@result
@cached
def break_even_share(model: Model) -> xr.Dataset:
    """The share of eggs that must land on improved habitat for a median λ of 1."""
    return _where_stable(lambda share: with_improved_share(model, share), 0, 1)


@result
@cached
def highest_fishing(model: Model) -> xr.Dataset:
    """The fishing mortality per year, up to 3, at which the median λ is 1."""
    return _where_stable(
        lambda rate: model.with_values({"fishing.mortality": rate}), MOST_FISHING, 0
    )


def share_caught(model: Model, fishing: float) -> float:
    """Baranov's (1918) share of the fished ages taken in a year: F / Z × (1 − exp(−Z)), Z = F + M.

    F and M are per year, and M is the mean over those ages.
    """
    cycle = model.with_values({"fishing.mortality": 0}).cycle
    survival = cycle.rates.survival[cycle.share_from_age(model.parameters.fishing.from_age) > 0]
    total = fishing - np.log(survival[survival > 0]).mean()
    return float(fishing / total * -np.expm1(-total))


def with_booms(model: Model, interval: float | None) -> Model:
    return model.with_values({"first_year.boom_interval": interval})


@result
@cached
def persistence_grid(model: Model, egg_survivals: Sequence[float], cv: float) -> xr.Dataset:
    """The chance that the long-term λ ≥ 1, over mean egg survival and booms per year."""
    intervals = [None, *programme(model).boom_intervals]
    quick = model.with_values({"simulation.replicates": grid_replicates(model)})
    chances = [
        [
            float(
                reintroduction(
                    with_egg_survival(with_booms(quick, every), mean, cv)
                ).share_sustained
            )
            for mean in egg_survivals
        ]
        for every in intervals
    ]
    return xr.Dataset(
        {"share_growing": variable("boom_chance egg_survival", chances)},
        {
            "boom_chance": [1 / every if every else 0.0 for every in intervals],
            "egg_survival": list(egg_survivals),
        },
    )


def levers(model: Model) -> dict[str, Model]:
    """The programme as planned, then with more fish, more years and better habitat."""
    plan = programme(model)
    longer = min(2 * plan.years, model.parameters.simulation.years - 1)

    def times(factor: int) -> Model:
        releases = plan.releases.items()
        return model.with_values(
            {f"stocking.releases.{n}.number": factor * r.number for n, r in releases}
        )

    options = {
        AS_PLANNED: model,
        "Twice the fish": times(2),
        TENFOLD: times(10),
        f"{longer} years of stocking": model.with_values({"stocking.years": longer}),
    }
    if plan.improved_scenario:
        options["Half of eggs on improved habitat"] = with_improved_share(model, 0.5)
        options["All eggs on improved habitat"] = with_improved_share(model, 1)
    return options
