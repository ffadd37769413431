"""The engine against a dense matrix for each replicate and year, and against limiting cases."""

import numpy as np
import pytest
from fishrpa import UnattainableError, simulate
from fishrpa.model import Treatment
from fishrpa.model.draws import Block
from fishrpa.model.environment import Environment
from fishrpa.model.events import Catastrophes
from fishrpa.model.projection import Run
from numpy.testing import assert_allclose, assert_array_equal
from small_fish import MORPHS, SPECIES, STEADY, STOCKING, UNCROWDED, adults_in, minnow, species

BLOCK, YEARS = Block(seed=5, start=0, size=4), 25
STRUCK = Treatment(catastrophe_chance=0.2, start=300, capacity=500)


def dense_matrices(cycle, survival, eggs):
    """Survival from class to class, and the eggs that each fish lays."""
    moves = np.zeros((len(survival), len(survival)))
    for index, age in enumerate(cycle.age):
        if index + 1 < len(survival) and cycle.age[index + 1] == age + 1:
            moves[index + 1, index] = survival[index]
        elif cycle.plus_group:
            moves[index, index] = survival[index]
    return moves, eggs * survival if cycle.parent_must_survive else eggs


def stable_per_adult(cycle, egg_survival):
    moves, eggs = dense_matrices(cycle, cycle.rates.survival, cycle.rates.eggs)
    values, vectors = np.linalg.eig(moves + np.outer(cycle.entry, egg_survival * eggs))
    vector = np.abs(vectors[:, values.real.argmax()])
    return vector / (vector @ cycle.maturity)


def egg_capacity_per_adult(cycle):
    moves, eggs = dense_matrices(cycle, cycle.rates.survival, cycle.rates.eggs)
    per_recruit = np.linalg.solve(np.eye(len(eggs)) - moves, cycle.entry)
    return eggs @ per_recruit / (cycle.maturity @ per_recruit)


def releases(model, survival, early_survival):
    cycle, stocking = model.cycle, model.parameters.stocking
    added = np.zeros(len(cycle.age))
    for release in stocking.releases.values():
        for lineage in cycle.lineages:
            (joins,) = np.flatnonzero(
                (cycle.morph == lineage.name) & (cycle.age == release.age + 1)
            )
            wild = survival[joins - 1] if release.age else early_survival
            females = lineage.share * release.number / 2
            added[joins] += females * stocking.relative_survival * wild**release.year_left
    return added


def dense_run(model, treatment):
    """Year × patch × class × replicate, with only the yearly draws taken from the library."""
    parameters, cycle, density = model.parameters, model.cycle, model.density
    patches, classes = parameters.patches.count, len(cycle.age)
    environment = Environment(parameters, cycle, BLOCK)
    catastrophes = Catastrophes(parameters, BLOCK)
    leaving = parameters.patches.dispersal
    travel = np.where(np.eye(patches), 1 - leaving, leaving / max(patches - 1, 1))
    capacity = treatment.capacity * treatment.habitat / patches * egg_capacity_per_adult(cycle)
    history = np.zeros((YEARS + 1, patches, classes, BLOCK.size))
    egg_survival = cycle.egg_survival
    if density.acts:  # at capacity, each recruit just replaces itself
        moves, eggs = dense_matrices(cycle, cycle.rates.survival, cycle.rates.eggs)
        egg_survival = 1 / (eggs @ np.linalg.solve(np.eye(classes) - moves, cycle.entry))
    history[0] = stable_per_adult(cycle, egg_survival)[:, None] * treatment.start / patches
    for time, year in zip(range(YEARS), environment.years(), strict=False):
        (_, *struck), spared = catastrophes.strike(np.array([treatment.catastrophe_chance]))
        strikes = dict(zip(zip(*struck, strict=True), spared, strict=True))
        now = treatment if time % treatment.every == 0 else Treatment()
        survival, fecundity = (
            np.broadcast_to(rate, history.shape[1:]) for rate in (year.survival, year.eggs)
        )
        egg_factor, egg_survival, early_survival = (
            np.broadcast_to(rate, (patches, BLOCK.size))
            for rate in (year.egg_factor, year.egg_survival, environment.last_early_survival)
        )
        for run in range(BLOCK.size):
            for patch in range(patches):
                fish, here = history[time, patch, :, run], (patch, run)
                moves, eggs = dense_matrices(
                    cycle,
                    np.minimum(survival[patch, :, run] * now.survival, 1),
                    fecundity[patch, :, run] * egg_factor[here] * now.fecundity,
                )
                if half := parameters.small_population.allee_adults:
                    eggs = eggs / (1 + half / (cycle.maturity @ fish))
                pressure = density.strength * (eggs @ fish) / capacity
                crowding = np.exp(-pressure) if density.form == "ricker" else 1 / (1 + pressure)
                first_year = egg_survival[here] * now.egg_survival * density.ceiling * crowding
                after = (moves + np.outer(cycle.entry, eggs * min(first_year, 1))) @ fish
                if here in strikes:
                    replaces = parameters.catastrophes.timing == "replaces_year"
                    after = strikes[here] * (fish if replaces else after)
                history[time + 1, :, :, run] += np.outer(travel[patch], after)
                if parameters.stocking and time < parameters.stocking.years:
                    added = releases(model, survival[patch, :, run], early_survival[here])
                    history[time + 1, patch, :, run] += added / patches
    return history


def engine_run(model, treatments):
    """Treatment × year × patch × class × replicate."""
    censuses = Run(model.engine, treatments, BLOCK).censuses(YEARS)
    return np.stack([numbers.sum(axis=2) for numbers, _ in censuses], axis=1)


PATCHES = {"patches": {"count": 3, "dispersal": 0.2, "shared_catastrophes": 0.3}}
FEATURES = {
    "beverton_holt": [],
    "ricker": [{"density": {"form": "ricker", "strength": 1.2}}],
    "uncrowded": [UNCROWDED, {"calibration.growth_rate": 1.1}],
    "struck_after_projection": [{"catastrophes.timing": "after_projection"}],
    "morphs": [MORPHS],
    "morphs_with_plus_groups": [MORPHS, {"plus_group": True, "spawning.parent_must_survive": True}],
    "stocked_morphs": [MORPHS, STOCKING],
    "fished": [{"fishing": {"mortality": 0.2, "from_age": 2}}],
    "varying_growth": [{"variation": {"growth_sd": 0.2, "fecundity_sd": 0.2}}],
    "allee": [{"small_population.allee_adults": 60}],
    "patches": [PATCHES],
    "stocked_patches": [PATCHES, STOCKING, {"variation.growth_sd": 0.1}],
    "one_age": [{"longevity": 1, "maturity.by_age": [1]}],
    "one_age_plus_group": [{"longevity": 1, "maturity.by_age": [1], "plus_group": True}],
}


@pytest.mark.parametrize("feature", FEATURES)
def test_engine_matches_a_dense_loop(feature):
    model = minnow(*FEATURES[feature])
    classes = len(model.cycle.age)
    harmed = Treatment(0.8, np.linspace(0.7, 0.9, classes), 0.9, 3, 0.6, 0.05, 800, 400)
    helped = Treatment(egg_survival=40, survival=1.9, start=10, capacity=900)
    treatments = [STRUCK, harmed, helped]
    for found, treatment in zip(engine_run(model, treatments), treatments, strict=True):
        assert_allclose(found, dense_run(model, treatment), rtol=1e-9)


@pytest.mark.parametrize("name", SPECIES)
def test_each_species_matches_a_dense_loop(name):
    model = species(name, {"stocking.variation": 0} if name == "cisco" else {})
    model = model.scenario({"cisco": "model21", "lake_whitefish": "p50"}.get(name))
    assert_allclose(engine_run(model, [STRUCK])[0], dense_run(model, STRUCK), rtol=1e-8)


def test_batches_and_blocks_of_treatments_share_their_draws():
    model = minnow()
    treatments = [Treatment(survival=1 - n / 100, catastrophe_chance=0.1) for n in range(40)]

    def final(chosen):
        weights = model.cycle.maturity[None]
        return model.engine.track(chosen, weights, lambda x: x[0, :, 0, 0, 0], 4100, range(3, 4))

    assert_allclose(final(treatments)[-1], final(treatments[-1:])[0], rtol=1e-12)


def test_a_steady_population_stays_at_its_capacity():
    assert_allclose(adults_in(simulate(minnow(STEADY, MORPHS), 700, replicates=1)), 700)


def test_runaway_growth_is_named():
    model = minnow(UNCROWDED, {"calibration.growth_rate": 3, "simulation.years": 1000})
    with pytest.raises(UnattainableError, match="outgrows"):
        simulate(model, replicates=2)


def test_fully_shared_patches_are_one_population():
    shared = {"count": 3, "dispersal": 0.1, "shared_environment": 1, "shared_catastrophes": 1}
    cube = simulate(minnow({"patches": shared}), replicates=4000)
    by_patch = cube.groupby("patch").sum().transpose("patch", ...).to_numpy()
    assert_allclose(by_patch[1:], by_patch[:-1], rtol=1e-6)
    split, whole = (adults_in(c)[:, -1] for c in (cube, simulate(minnow(), replicates=4000)))
    assert split.mean() == pytest.approx(whole.mean(), rel=0.04)
    assert split.std() == pytest.approx(whole.std(), rel=0.06)


def test_four_independent_patches_halve_the_spread():
    split, whole = (
        adults_in(simulate(minnow({"patches.count": count}), replicates=4000))[:, -1]
        for count in (4, 1)
    )
    assert split.mean() == pytest.approx(whole.mean(), rel=0.03)
    assert split.std() == pytest.approx(whole.std() / 2, rel=0.06)


def test_dispersal_evens_out_patches_geometrically():
    model = minnow(STEADY, UNCROWDED, {"patches": {"count": 2, "dispersal": 0.2}})
    run = Run(model.engine, [Treatment(start=200)], BLOCK)
    run.numbers[:, 1] = 0
    adults = np.array([n[0, :, 0, :, 0] @ model.cycle.maturity for n, _ in run.censuses(6)])
    assert_allclose(adults.sum(axis=1), 100)
    assert_allclose(adults[:, 0] - adults[:, 1], 100 * 0.6 ** np.arange(7))


def test_no_fish_escapes_a_total_loss_by_dispersing():
    total_loss = {"catastrophes.least_loss": 1, "patches": {"count": 2, "dispersal": 0.5}}
    model = minnow(STEADY, UNCROWDED, total_loss)
    run = Run(model.engine, [Treatment(catastrophe_chance=0.5)], Block(1, 0, 400))
    run.numbers[:, 1] = 0
    _, after = (numbers.sum(axis=(0, 1, 2, 3)) for numbers, _ in run.censuses(1))
    assert (after == 0).mean() == pytest.approx(0.5, abs=0.08)


NOISE = {"small_population.demographic_noise": True}
ANNUAL = {"longevity": 1, "maturity.by_age": [1]}


def test_demographic_noise_gives_the_extinction_of_a_branching_process():
    model = minnow(STEADY, UNCROWDED, ANNUAL, NOISE, {"calibration.growth_rate": 1.2})
    adults = adults_in(simulate(model, 2, replicates=20_000, years=12))
    lost = [0.0]
    for _ in range(12):  # iterates the generating function of Poisson offspring
        lost.append(np.exp(1.2 * (lost[-1] - 1)))
    assert_allclose((adults == 0).mean(axis=0), np.square(lost), atol=0.012)


def test_demographic_noise_draws_whole_fish_around_the_matrix():
    expected = simulate(minnow(STEADY, UNCROWDED), 20, replicates=1, years=4)[0].to_numpy()
    cube = simulate(minnow(STEADY, UNCROWDED, NOISE), 20, replicates=20_000, years=4).to_numpy()
    assert_array_equal(cube[:, 1:], cube[:, 1:].round())
    assert_allclose(cube.mean(axis=0), expected, rtol=0.02)
    # Poisson recruits, thinned binomially, are Poisson still.
    assert cube[:, 2, 1].var() == pytest.approx(expected[2, 1], rel=0.05)


def test_demographic_noise_vanishes_in_a_large_population():
    plain, noisy = (simulate(minnow(extra), 1e12, replicates=20) for extra in ({}, NOISE))
    assert_allclose(noisy, plain, rtol=2e-3)


def test_allee_effect_divides_growth_from_collapse_at_its_threshold():
    # λ N / (N + A) = 1 at N = A / (λ − 1).
    allee = {"calibration.growth_rate": 1.25, "small_population.allee_adults": 50}
    model = minnow(STEADY, UNCROWDED, ANNUAL, allee)
    below, at, above = (adults_in(simulate(model, n, replicates=1))[0, -1] for n in (180, 200, 220))
    assert below < 1 and above > 1000
    assert at == pytest.approx(200)
