"""Elasticities and harm, against equilibria found by running the nonlinear model to rest."""

import numpy as np
import pytest
from fishrpa.analysis import (
    allowable_harm,
    growth_elasticity,
    harm_grid,
    number_elasticity,
    stochastic_elasticity,
)
from fishrpa.model.census import class_matrix
from small_fish import MORPHS, STEADY, minnow, species

MODELS = {
    "beverton_holt": lambda: species("pygmy_whitefish"),
    "ricker": lambda: species("pygmy_whitefish").scenario("ricker"),
    "morphs": lambda: species("lake_whitefish").scenario("p50"),
    "fished_plus_groups": lambda: minnow(
        MORPHS, {"plus_group": True, "spawning.parent_must_survive": True, "fishing.mortality": 0.1}
    ),
}


def at_rest(model, changed, factor):
    """Adults and juveniles after one rate is multiplied by `factor`."""
    cycle, density = model.cycle, model.density
    others = ("fecundity", "habitat", "density_strength")
    fecundity, habitat, strength = (factor if changed == name else 1 for name in others)
    first_year, classes = (0, 0 * cycle.age) if changed in others else cycle.exposure(changed)
    surviving = 1 + (factor - 1) * classes
    moves, eggs = class_matrix(cycle) * surviving, cycle.rates.eggs * fecundity
    if cycle.parent_must_survive:
        eggs = eggs * cycle.rates.survival * surviving
    uncrowded = model.egg_survival * density.ceiling * (1 + (factor - 1) * first_year)
    numbers = model.engine.stable_structure
    for _ in range(1500):
        laid = eggs @ numbers
        pressure = strength * density.strength * laid / (habitat * model.engine.eggs_per_adult)
        crowding = np.exp(-pressure) if density.form == "ricker" else 1 / (1 + pressure)
        numbers = moves @ numbers + cycle.entry * laid * uncrowded * crowding
    return np.array([cycle.maturity @ numbers, (1 - cycle.maturity) @ numbers])


@pytest.mark.parametrize("name", MODELS)
def test_elasticity_of_numbers_matches_finite_differences(name):
    model, step = MODELS[name](), 1e-5
    for found in number_elasticity(model).elasticity:
        up, down = (at_rest(model, found.stage.item(), 1 + change) for change in (step, -step))
        assert found.values == pytest.approx(np.log(up / down) / (2 * step), abs=1e-5)


@pytest.mark.parametrize("name", MODELS)
def test_exact_allowable_harm_costs_the_stated_decline(name):
    model = MODELS[name]()
    for harm in allowable_harm(model, 0.25).exact.dropna("stage"):
        harmed, whole = (at_rest(model, harm.stage.item(), f)[0] for f in (1 - float(harm), 1))
        assert harmed / whole == pytest.approx(0.75)


def test_harm_grid_of_a_steady_population_reaches_the_equilibrium():
    model = minnow(STEADY, {"simulation.years": 200, "simulation.grid_replicates": 2})
    for found in harm_grid(model, levels=[0.2], intervals=[1]).adults.sel(bound="median"):
        assert found.item() == pytest.approx(at_rest(model, found.stage.item(), 0.8)[0])


def test_elasticity_by_stage_sums_the_matrix_entries():
    model = species("pygmy_whitefish")
    entries = model.matrix.elasticity
    found = growth_elasticity(model).elasticity.sel(state="stable")
    expected = [entries[0].sum(), entries[1:, :2].sum(), entries[1:, 2:].sum(), 1]
    assert found.sel(stage=["fecundity", "juvenile", "adult", "all"]).values == pytest.approx(
        expected
    )


def test_stochastic_elasticity_without_variation_is_the_deterministic_one():
    model = minnow(STEADY, MORPHS)
    fixed = growth_elasticity(model).elasticity.sel(state="stable")
    assert abs(stochastic_elasticity(model).elasticity - fixed).max() < 1e-9
