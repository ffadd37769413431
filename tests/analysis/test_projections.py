import numpy as np
import pytest
from fishrpa import analysis, simulate
from small_fish import STEADY, UNCROWDED, adults_in, minnow


def test_the_survey_interval_is_carried_into_the_start():
    survey = {"abundance": 1000, "interval": [400, 5000]}
    model = minnow({"population": survey, "simulation.grid_replicates": 1000})
    start = analysis.projection(model).adults.sel(capacity=1, year=0, quantile=[0.025, 0.5, 0.975])
    np.testing.assert_allclose(start, [400, 1000, 5000], rtol=0.02)


def test_a_target_at_the_lower_limit_is_exceeded_39_times_in_40():
    target = float(analysis.recovery_target(minnow()).adults)
    survey = {"abundance": 2 * target, "interval": [target, 3 * target]}
    now = analysis.status(minnow({"population": survey}))
    assert now.chance_above_target == pytest.approx(0.975, abs=0.005)


def test_steady_growth_reaches_the_target_when_the_closed_form_says():
    model = minnow(STEADY, UNCROWDED, {"calibration.growth_rate": 1.2, "viability.threshold": 1})
    below = model.with_values({"population.abundance": 0.5 * analysis.status(model).target.item()})
    assert analysis.projection(below).extinct.sel(capacity=1, year=0) == 1  # under the threshold

    risky = model.with_values({"catastrophes.rate": 0.15, "simulation.grid_replicates": 1000})
    climb = analysis.recovery(risky, "target").isel(measure=0)
    quickest = int(np.ceil(np.log(10) / np.log(1.2)))  # a run that no catastrophe strikes
    assert climb.reached[quickest - 1] == 0
    spared = (1 - risky.catastrophe_chance()) ** quickest
    assert climb.reached[quickest] == pytest.approx(spared, abs=0.05)


def test_the_grid_counts_what_plain_runs_do():
    model = minnow({"population.abundance": 0.8 * analysis.status(minnow()).target.item()})
    now = analysis.status(model)
    adults = adults_in(simulate(model, float(now.adults), capacity=float(now.adults)))
    alive = np.minimum.accumulate(adults, axis=1) >= 25
    grid = analysis.target_probability(model)
    reached = ((adults >= float(now.target)) & alive).any(axis=1).mean()
    assert 0 < reached < 1
    assert grid.within_run.sel(mortality=0, productivity=0) == pytest.approx(reached)
    assert (grid.within_run.diff("mortality") <= 0).all()


def test_a_measure_moves_the_matrix_as_stated():
    model = minnow({"measures": {"eggs": {"fecundity": 0.5}, "room": {"habitat": 0.3}}})
    effects = analysis.measure_effects(model)
    changed = model.matrix.survival + 1.5 * model.matrix.fertility
    assert effects.growth_rate.sel(measure="eggs") == pytest.approx(
        np.linalg.eigvals(changed).real.max()
    )
    assert effects.equilibrium.sel(measure="room") == pytest.approx(1.3)


def test_one_loss_of_all_ages_dips_by_its_own_size():
    assert analysis.single_loss(minnow()).limit.sel(stage="all") == pytest.approx(0.25)
