"""The ceiling and the depletion test, against plain NumPy accounts of an invented life table."""

import numpy as np
import pytest
from fishrpa import Model, analysis, assess
from fishrpa.analysis.harm.activities import Harm, harmed
from fishrpa.analysis.harm.depletion import depletion_limit
from fishrpa.model import Treatment
from fishrpa.parameters.reading import from_values
from invented_fish import dace
from other_fish import eigenvalue, stage_matrix
from scipy import optimize, stats
from small_fish import STEADY, UNCROWDED

approx = pytest.approx
SURVIVAL = np.array([0.4, 0.5, 0.6, 0])
FERTILITY = np.array([0, 3.0, 6, 8])  # at low density
MATURE = np.array([0, 0.6, 1, 1])
LESLIE = stage_matrix(SURVIVAL, np.ones(4), FERTILITY)
ALIVE = np.cumprod([1, *SURVIVAL[:-1]])
FEMALES = 10_000
both_forms = pytest.mark.parametrize("form", ["beverton_holt", "none"])


def table_fish(form, changes=None, **population):
    columns = {"survival": SURVIVAL, "fertility": FERTILITY, "mature": MATURE}
    values = {
        "format": 1,
        "name": "Invented fish",
        "life_table": {name: column.tolist() for name, column in columns.items()},
        "density": {"form": form},
        "population": {"abundance": FEMALES, "trend": 1, **population},
        "simulation": {"replicates": 1000, "grid_replicates": 10, "matrices": 200},
    }
    return Model(from_values(values)).with_values(STEADY | (changes or {}))


def fish_by_year(model, treatment, years):
    """Year × age."""
    ages = np.eye(len(model.cycle.age))
    return model.engine.track(
        [treatment], ages, lambda totals: totals.sum(axis=(2, 3)).swapaxes(0, 1), 1, range(years)
    )[0, ..., 0]


def test_a_ceiling_scales_every_class_down_and_lets_the_population_rebound():
    fish = ALIVE / eigenvalue(LESLIE) ** np.arange(4)
    fish, expected = 100 * fish / (fish @ MATURE), []
    for year in range(40):
        expected.append(fish)
        matrix = stage_matrix(SURVIVAL * (0.1 if year % 13 == 0 else 1), np.ones(4), FERTILITY)
        fish = matrix @ fish
        fish = fish * min(1, 250 / (fish @ MATURE))
    adults = np.array(expected) @ MATURE
    assert adults[[13, 26, 39]] == approx(250) and adults[14] < 100
    crashes = Treatment(survival=0.1, every=13, start=100, capacity=250, ceiling=True)
    assert fish_by_year(table_fish("none"), crashes, 40) == approx(np.array(expected))


def test_a_trend_is_laid_over_the_ceiling():
    adults = analysis.projection(table_fish("none", trend=0.98)).adults
    assert adults.sel(capacity=1, quantile=0.5).values == approx(FEMALES * 0.98 ** np.arange(101))


def left_by_share(share):
    """Spawners at the Beverton–Holt equilibrium, as a share of those without harm."""

    def spawners(spared):
        alive = ALIVE * spared ** np.arange(1, 5)
        return (1 - 1 / (alive @ FERTILITY)) * (alive @ MATURE)

    return spawners(1 - share) / spawners(1)


def left_by_kill(adults, years=100):
    """The fewest spawners under a yearly kill of both sexes, as a share of the start."""
    fish = FEMALES * ALIVE / (ALIVE @ MATURE)
    crowding, lowest = (ALIVE @ FERTILITY - 1) / (fish @ FERTILITY), 1
    for year in range(101):
        killed = min(adults / 2 / max(fish @ MATURE, 1e-9), 1) * (year < years)
        lowest = min(lowest, (1 - killed) * (fish @ MATURE) / FEMALES)
        young = (1 - killed) * (fish @ FERTILITY)
        survivors = fish * (1 - killed * MATURE) * SURVIVAL
        fish = np.array([young / (1 + crowding * young), *survivors[:-1]])
    return lowest


@both_forms
@pytest.mark.parametrize("lower", [1, 0.97])
def test_the_share_has_a_closed_form(form, lower):
    model = table_fish(form, trend_interval=[lower, 1.03])
    assert 3 * model.generation_time < 10
    left_by_trend = lower ** (10 * stats.norm.ppf(0.2) / stats.norm.ppf(0.025))
    share = optimize.brentq(lambda each: left_by_share(each) * left_by_trend - 0.75, 0, 0.3)
    assert assess(model).scope.allowance.share == approx(share, rel=1e-4)


@both_forms
def test_the_number_of_adults_is_that_of_a_plain_loop_rounded_down(form):
    model = table_fish(form)
    most = optimize.brentq(lambda adults: left_by_kill(adults, 101) - 0.75, 0, FEMALES)
    assert depletion_limit(model, "adults") == approx(most, rel=1e-4)
    assert assess(model).scope.allowance.adults == most // 100 * 100


@both_forms
@pytest.mark.parametrize(
    "start",
    [
        {},
        {"abundance": 3 * FEMALES, "interval": [FEMALES, 4 * FEMALES]},
        {"abundance": 3 * FEMALES, "carrying_capacity": FEMALES},
    ],
    ids=["estimate", "lower limit", "capacity"],
)
def test_an_activity_takes_the_adults_that_a_plain_loop_does(form, start):
    changes = {"activities.works": {"fish_killed": 5000, "years": 3}, "simulation.years": 20}
    model = table_fish(form, changes, **start)
    assert assess(model).activities.together.adults_lost == approx(1 - left_by_kill(5000, 3))


@pytest.mark.parametrize("parent_must_survive", [False, True])
@pytest.mark.parametrize("share", [0.5, 1])
def test_an_adult_killed_before_spawning_lays_no_eggs(parent_must_survive, share):
    changes = {
        "maturity.by_age": [0.3, 0.6, 1],
        "spawning.parent_must_survive": parent_must_survive,
    }
    model = dace(None, STEADY, UNCROWDED, changes)
    unharmed, killed = (
        fish_by_year(model, harmed(model, Harm(adults=2000 * each), start=1000), 2)[1, 0]
        for each in (0, share)
    )
    assert unharmed > 0
    assert killed == approx((1 - share) * unharmed, abs=1e-6)


def adults_by_year(*changes, **population):
    model = dace(1000, STEADY, {"simulation.grid_replicates": 10}, *changes, **population)
    return analysis.projection(model).adults.sel(capacity=1, quantile=0.5).values


def test_growth_ends_after_three_generations_or_when_the_habitat_is_full():
    grown = 1000 * 1.1 ** (3 * dace().generation_time)
    assert adults_by_year(trend=1.1)[-1] == approx(grown, rel=0.005)
    for room, last in ((1300, 1300), (50_000, grown), (500, 1000)):
        habitat = {"habitat.available": float(analysis.area_needed(dace(), room).area)}
        assert adults_by_year(habitat, trend=1.1)[-1] == approx(last, rel=0.005)


def test_growth_goes_on_to_a_given_capacity():
    adults = adults_by_year(trend=1.1, carrying_capacity=20_000)
    assert adults[[20, -1]] == approx([1000 * 1.1**20, 20_000], rel=0.005)
