"""Life tables against published results, NumPy's eigenvalues, and plain loops over a matrix."""

import numpy as np
import pandas as pd
import pytest
from fishrpa import UnattainableError, analysis, load, simulate, summary
from fishrpa.model import Kill, Treatment, renewal
from fishrpa.model.draws import Block
from fishrpa.model.environment import random_rates
from fishrpa.model.projection import Run
from fitting.surveys import SAMPLES, needs_samples
from numpy.testing import assert_allclose
from other_fish import QUICK, UNCROWDED, advance_of, eigenvalue, other, stage_matrix
from report.chapters import said
from scipy.optimize import brentq
from small_fish import STEADY, STOCKING, adults_in, minnow

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SURVIVAL, YEARS = np.array([0.7927, 0.904, 0.9129, 0.9129]), [12, 13, 37, 37]
DAUGHTERS = np.array([0, 622, 20868, 27100]) / 2
GROWING = UNCROWDED | {"calibration.growth_rate": 1.1}
COMPENSATING = {"maximum_growth_rate": 1.1}


def sturgeon_matrix(model, factor=1.0, lasting=True):
    advance = advance_of(SURVIVAL * factor if lasting else SURVIVAL, YEARS)
    return stage_matrix(SURVIVAL * factor, advance, DAUGHTERS * model.egg_survival)


def test_the_example_trout():
    model = other("trout")
    assert model.growth_rate == pytest.approx(1.211018, abs=5e-7)
    assert model.matrix.elasticity[0].sum() == pytest.approx(0.1529476, abs=5e-8)
    assert model.generation_time == pytest.approx(6.538, abs=5e-4)


def test_chinook_salmon():
    assert other("chinook").growth_rate == pytest.approx(1.553144, abs=5e-7)
    living_on = other("chinook", {"spawning.survival": 1})
    assert living_on.growth_rate == pytest.approx(1.72, abs=5e-3)


def test_westslope_cutthroat():
    model = other("cutthroat")
    assert model.growth_rate == pytest.approx(1.008101, abs=5e-7)
    assert model.matrix.fertility[0].tolist() == [0, 0, 0, 5.23, 18, 24.55]
    assert model.in_state("stable").matrix.growth_rate == pytest.approx(1)


@needs_samples
@pytest.mark.parametrize(
    ("fit", "rate", "stable"), [(1, 0.943042, 0.00038336), (2, 0.934286, 0.00050668)]
)
def test_pallid_sturgeon(fit, rate, stable, tmp_path):
    file = tmp_path / "pallid.yml"
    file.write_text(
        f"""\
format: 1
name: Pallid Sturgeon
life_table:
  file: '{SAMPLES / "pallid_sturgeon.csv"}'
  columns: {{survival: survival_{fit}, spawning: ready_{fit}, eggs: eggs_{fit}}}
first_year: {{survival: 0.000075}}
""",
        encoding="utf-8",
    )
    assert load(file).growth_rate == pytest.approx(rate, abs=5e-7)
    assert load(file, "first_year.survival=null").egg_survival == pytest.approx(stable, abs=5e-9)


def test_lake_sturgeon():
    model = other("sturgeon")
    assert model.egg_survival == pytest.approx(0.00046537, abs=5e-9)
    assert model.generation_time == pytest.approx(22.91, abs=5e-3)
    found = analysis.stochastic_elasticity(model.with_values(QUICK)).survival
    assert found.sel(statistic="mean").squeeze().idxmax() == "young adult"


def test_the_kill_that_halts_the_sturgeon_changes_its_advance():
    model = other("sturgeon", GROWING)
    limit = float(analysis.harm_response(model).limit.sel(stage="older"))
    assert limit == pytest.approx(0.0504, abs=5e-5)
    assert eigenvalue(sturgeon_matrix(model, 1 - limit)) == pytest.approx(1)
    held = {"life_table.years": None, "life_table.advance": advance_of(SURVIVAL, YEARS)}
    limit = analysis.harm_response(model.with_values(held)).limit.sel(stage="older")
    assert limit == pytest.approx(0.0981, abs=5e-5)


def test_fishing_and_measures_change_the_advance_too():
    model = other("sturgeon", GROWING)
    fished = model.with_values({"fishing.mortality": 0.05})
    assert fished.growth_rate == pytest.approx(eigenvalue(sturgeon_matrix(model, np.exp(-0.05))))
    eased = analysis.measure_effects(model).growth_rate.sel(measure="juveniles")
    factor = SURVIVAL ** np.array([-0.1, -0.1, 0, 0])
    assert eased == pytest.approx(eigenvalue(sturgeon_matrix(model, factor)))


def test_fishing_from_an_age_inside_a_stage_takes_its_share_of_it():
    model = other("sturgeon", {"fishing": {"mortality": 0.1, "from_age": 10}})
    assert_allclose(model.cycle.fishing, [0.1 * 3 / 12, 0.1, 0.1, 0.1])


def test_periodic_harm_is_no_safer_than_its_yearly_toll():
    model = other("sturgeon", GROWING)
    yearly, spaced = (
        float(analysis.harm_response(model, n).limit.sel(stage="older")) for n in (1, 5)
    )
    assert 1 - spaced == pytest.approx((1 - yearly) ** 5, rel=0.01)


def random_table(seed):
    generator = np.random.default_rng(seed)
    rows = int(generator.integers(1, 7))
    advance = generator.uniform(0.05, 1, rows) ** generator.integers(0, 2, rows)
    advance[-1] *= generator.integers(0, 2)
    fertility = generator.uniform(0.1, 8, rows) * (generator.random(rows) < 0.6)
    fertility[generator.integers(rows)] += 0.5
    survival = generator.uniform(0.1, 0.95, rows)
    table = {"survival": survival, "advance": advance, "fertility": fertility}
    return table, other("cutthroat", {"life_table": table})


@pytest.mark.parametrize("seed", range(40))
def test_any_stage_model_has_numpys_eigenvalue_and_the_elasticities_of_its_matrix(seed):
    table, model = random_table(seed)
    assert_allclose(model.matrix.projection, stage_matrix(**table), atol=1e-12)
    assert_allclose(model.matrix.fertility[0], table["fertility"])  # stayers are not among them
    assert model.growth_rate == pytest.approx(eigenvalue(stage_matrix(**table)), rel=1e-8)
    outlasts_breeders = model.growth_rate < 1.001 * model.matrix.survival.diagonal().max()
    if outlasts_breeders:  # λ is then the decay of fish that no longer breed
        return
    found, step = renewal.elasticities(model.cycle, model.cycle.rates), 1e-5
    for name in ("survival", "fertility"):
        slopes = []
        for nudge in np.exp(step * np.eye(len(table[name]))):
            up, down = (stage_matrix(**table | {name: table[name] * f}) for f in (nudge, 1 / nudge))
            slopes.append(np.log(eigenvalue(up) / eigenvalue(down)) / (2 * step))
        assert_allclose(getattr(found, name), slopes, atol=1e-6)


def censuses(model, treatment, years, replicates):
    run = Run(model.engine, [treatment], Block(1, 0, replicates))
    return np.array([numbers[0, 0, 0].copy() for numbers, _ in run.censuses(years)])


@pytest.mark.parametrize("kill", ["none", "lasting harm", "a share", "a number"])
def test_a_simulation_is_a_plain_loop_over_each_years_matrix(kill):
    model, years, replicates = other("sturgeon", COMPENSATING), 25, 3
    cycle, start = model.cycle, {"start": 500.0, "capacity": 800.0}
    treatment = {
        "none": Treatment(**start),
        "lasting harm": Treatment.harm(cycle, "older", 0.03, **start),
        "a share": Treatment(kills=(Kill.of(cycle, "older", False, share=0.03),), **start),
        "a number": Treatment(kills=(Kill.of(cycle, "older", False, fish=300),), **start),
    }[kill]
    simulated = censuses(model, treatment, years, replicates)
    capacity = 800 * model.engine.stable_structure @ DAUGHTERS
    draws = list(random_rates(model.parameters, cycle, replicates, years))
    for replicate in range(replicates):
        fish = simulated[0, :, replicate]
        for year, rates in enumerate(draws, start=1):
            spared = {"none": 1, "a number": 1 - 300 / fish.sum()}.get(kill, 0.97)
            crowding = (1 + model.density.strength) / (
                1 + model.density.strength * DAUGHTERS @ fish / capacity
            )
            fertility = DAUGHTERS * rates.egg_survival[replicate] * crowding
            advance = advance_of(SURVIVAL * spared, YEARS)
            fish = stage_matrix(rates.survival[:, replicate] * spared, advance, fertility) @ fish
            assert_allclose(simulated[year, :, replicate], fish, rtol=1e-9)


def test_the_mvp_of_a_stage_model_is_that_of_an_independent_simulation():
    """Only catastrophes vary, so that the two share nothing but the inputs."""
    changes = STEADY | COMPENSATING | {"catastrophes.yearly_chance": 0.02, "viability.risk": 0.05}
    model, runs, generator = other("sturgeon", changes), 200_000, np.random.default_rng(1)
    model = model.with_values({"simulation.replicates": runs})
    moves = stage_matrix(SURVIVAL, advance_of(SURVIVAL, YEARS), 0)

    def recruits_per_egg(rate):
        top = np.outer(np.eye(4)[0], DAUGHTERS)
        return brentq(lambda survival: eigenvalue(moves + survival * top) - rate, 1e-6, 1)

    usual, highest, adult = recruits_per_egg(1), recruits_per_egg(1.1), np.array([0, 0, 1, 1])
    stable = np.linalg.solve(np.eye(4) - moves, np.eye(4)[0])
    fish = np.outer(stable / (adult @ stable), np.ones(runs))
    capacity, lowest = DAUGHTERS @ fish[:, 0], np.ones(runs)
    for _ in range(100):
        eggs, following = DAUGHTERS @ fish, moves @ fish
        following[0] += eggs * highest / (1 + (highest / usual - 1) * eggs / capacity)
        spared = 0.5 - 0.5 * generator.beta(0.762, 1.5, runs)
        fish = np.where(generator.random(runs) < 0.02, fish * spared, following)
        lowest = np.minimum(lowest, adult @ fish)
    expected = 25 / np.quantile(lowest, 0.05)
    target = analysis.recovery_target(model)
    error = float(target.upper - target.lower) / 4 * 2**0.5  # of the difference between the two
    assert (
        float(target.adults) == pytest.approx(expected, abs=3 * error) and error < 0.03 * expected
    )


def test_whole_fish_keep_the_mean_of_a_stage_model():
    model = other("sturgeon", STEADY | GROWING, {"small_population.demographic_noise": True})
    cube = simulate(model, 200, replicates=400, years=10)
    expected = np.linalg.matrix_power(sturgeon_matrix(model), 10) @ cube[0, 0].values
    assert (cube[:, -1] % 1 == 0).all()
    assert_allclose(cube[:, -1].mean("replicate"), expected, rtol=0.05)


@pytest.mark.parametrize("name", ["sturgeon", "chinook"])
def test_equilibrium_elasticities_match_a_small_kill_at_a_fixed_advance(name):
    model = other(name, {"maximum_growth_rate": 1.6})
    if name == "sturgeon":
        held = {"life_table.years": None, "life_table.advance": advance_of(SURVIVAL, YEARS)}
        model = model.with_values(held)
    found = analysis.allowable_harm(model, decline=1e-5)
    assert_allclose(found.linear, found.exact, rtol=2e-3)


def test_a_table_of_what_the_curves_give_is_the_same_model():
    curves = minnow({"plus_group": True})
    rates = analysis.life_table(curves).squeeze("morph")
    table = {name: rates[name].values for name in ("survival", "length", "weight")}
    table |= {"eggs": rates.fecundity.values, "mature": rates.maturity.values}
    gone = dict.fromkeys(("longevity", "growth", "weight", "fecundity", "maturity"))
    tables = [curves.with_values({"life_table": {name: table[name]}}) for name in table]
    tables.append(curves.with_values(gone | {"life_table": table, "mortality": {}}))
    for model in tables:
        assert_allclose(summary(model).value, summary(curves).value, rtol=1e-6)


def test_a_column_replaces_its_curve():
    model = minnow({"life_table.length": [50, 60, 70, 80], "life_table.survival": [0.1] * 4})
    rates = analysis.life_table(model).squeeze("morph")
    assert_allclose(rates.fecundity, 5e-4 * np.array([50, 60, 70, 80]) ** 3)
    assert_allclose(rates.survival, 0.1)


def test_curves_are_read_at_the_middle_of_a_stage():
    model = minnow({"life_table": {"years": [1, 3], "mature": [0, 1]}})
    assert_allclose(model.cycle.length[:, 0], minnow().cycle.length[[0, 2], 0])


def test_spawners_that_die_are_all_adults():
    model = other("chinook", UNCROWDED)
    after = analysis.harm_response(model, timing="after_spawning").whole_loss
    assert after.sel(stage="adult") == pytest.approx(0)
    limit = analysis.harm_response(model).limit.sel(stage="adult")
    assert limit == pytest.approx(1 - 1 / model.matrix.net_reproductive_rate)


def test_no_good_year_or_measure_brings_a_spawner_back():
    wild = {"variation": {"mortality_cv": 1, "survival_range": 1}}
    fish = censuses(other("chinook", wild), Treatment(survival=5.0), 10, 200)
    assert (fish[1:, 4] <= 0.15 * fish[:-1, 3] * (1 + 1e-9)).all()


def test_clutches_multiply_eggs():
    doubled = other("trout", {"spawning.clutches": 2})
    assert_allclose(doubled.matrix.fertility, 2 * other("trout").matrix.fertility)


def test_a_given_first_year_settles_at_its_capacity():
    solved = other("sturgeon", COMPENSATING, STEADY)
    given = solved.with_values({"first_year.survival": 1.5 * solved.egg_survival})
    for model in (given, other("chinook", STEADY), other("cutthroat", STEADY, COMPENSATING)):
        assert adults_in(simulate(model, 300, replicates=1, years=1000))[0, -1] == pytest.approx(
            300, rel=0.01
        )
    assert given.maximum_growth_rate == pytest.approx(1.1)


def test_given_rates_that_decline_are_not_rescued_by_crowding():
    model = other("trout", QUICK, {"first_year.survival": 0.002, "maximum_growth_rate": 1.3})
    assert summary(model).value.sel(result="dies_out") == 1


def test_a_release_joins_the_stage_of_its_age():
    release = {"stocking.releases": {"old": {"age": 3, "number": 200}}, "stocking.years": 1}
    cube = simulate(other("trout", STOCKING, STEADY, release), replicates=1, years=1)
    assert cube[0, 1].sel(stage="stocked large") == pytest.approx(200 * 0.5 * 0.5 * 0.3)


def test_without_sizes_what_needs_none_is_given_and_the_rest_is_named():
    results = summary(other("trout", QUICK))
    values = results.value[0].to_series()
    assert values[["mvp", "mvp_fish", "harm_adult"]].gt(0).all()
    assert values[["mvp_biomass", "area_needed"]].isna().all()
    assert "life_table.weight" in results.unanswered
    assert "length" not in analysis.life_table(other("trout"))
    for analyse in (analysis.area_needed, analysis.daily_area):
        with pytest.raises(UnattainableError, match="weight"):
            analyse(other("trout"), 100)


def test_no_maximum_growth_rate_is_invented():
    model = other("sturgeon", QUICK)
    with pytest.raises(UnattainableError, match="maximum_growth_rate"):
        _ = model.maximum_growth_rate
    assert list(model.growth_states) == ["declining", "stable"]
    results = summary(model)
    assert (
        results.value.sel(result="generation_time") > 0
        and "maximum_growth_rate" in results.unanswered
    )
    assert results.value.sel(result="mvp").isnull()


def test_a_survey_gives_an_area_without_weights():
    model = other("trout", {"habitat": {"available": 50, "surveyed_fish": 10_000}})
    assert analysis.area_needed(model, 2000, "fish").area == pytest.approx(10)


def test_a_range_on_one_cell_is_sampled(tmp_path):
    text = other("trout").parameters.path.read_text(encoding="utf-8")
    file = tmp_path / "trout.yml"
    file.write_text(
        text.replace("0.9, 0.9]", "{value: 0.9, range: [0.8, 0.95]}, 0.9]"), encoding="utf-8"
    )
    found = analysis.parameter_uncertainty(load(file, QUICK), workers=1)
    assert found.label.values.tolist() == ["Yearly survival, large"]
    order = pd.Series(found.sampled_values[:, 0]).corr(pd.Series(found.samples.sel(outcome="harm")))
    assert order > 0.9 and found.estimate.sel(outcome="area").isnull()


def test_a_sweep_varies_one_cell():
    grid = analysis.sweep(other("trout", QUICK), {"life_table.eggs.3": [1500, 3000]}, workers=1)
    halved = other("trout", {"first_year.survival": 0.015}).growth_rate
    assert_allclose(grid.value.sel(result="growth_rate"), [halved, 1.211018], rtol=1e-6)


def test_fishing_takes_the_part_of_a_plus_group_that_is_old_enough():
    model = other("cutthroat", {"fishing": {"mortality": 0.2, "from_age": 8}})
    assert_allclose(model.cycle.fishing, [0, 0, 0, 0, 0, 0.2 * 0.4675**2])


def test_the_finding_says_when_stages_hurry_a_generation():
    eel = {"survival": [0.3, 0.85, 0], "years": [1, 14, 1], "eggs": [0, 0, 1e6]}
    hurried = other("sturgeon", QUICK, COMPENSATING, {"life_table": eel})
    assert "none should breed before 16" in said("target.finding", hurried)
    assert "too small" not in said("target.finding", other("sturgeon", QUICK, COMPENSATING))
