"""Kinds of fault that users of other demographic tools have met."""

import re

import numpy as np
import pytest
from fishrpa import InputError, Matrix, UnattainableError, load, simulate, summary
from fishrpa.analysis import mvp
from fishrpa.analysis.target.critical_sizes import critical_sizes, lowest_adults, risk_at
from fishrpa.model import renewal
from numpy.testing import assert_allclose
from small_fish import STEADY, UNCROWDED, adults_in, minnow, minnow_file


def leslie(rows):
    rows = np.array(rows, float)
    fertility = np.zeros_like(rows)
    fertility[0] = rows[0]
    return Matrix(rows - fertility, fertility)


def test_one_breeding_age():
    matrix = leslie([[0, 0, 40], [0.5, 0, 0], [0, 0.4, 0]])
    assert matrix.growth_rate == pytest.approx(2)
    assert_allclose(matrix.elasticity, (matrix.projection > 0) / 3)


def test_one_breeding_age_in_a_model():
    model = minnow({"longevity": 3, "maturity": {"age": 3}, "calibration.growth_rate": 2})
    found = renewal.elasticities(model.cycle, model.cycle.rates)
    assert (model.growth_rate, model.matrix.growth_rate) == pytest.approx((2, 2))
    assert [*found.survival[:2], found.fertility[2]] == pytest.approx([1 / 3] * 3)


@pytest.mark.parametrize(
    ("census", "rows"),
    [("pre_breeding", [[0.5, 1], [0.5, 0]]), ("post_breeding", [[0.5, 5], [0.1, 0]])],
)
def test_census_timing(census, rows):
    life_history = {
        "longevity": 2,
        "fecundity": {"intercept": 20, "slope": 0},
        "maturity.by_age": [0.5, 1],
        "mortality": {"adult": np.log(2), "constant_from_age": 1},
    }
    model = minnow(life_history, {"census": census})
    assert model.egg_survival == pytest.approx(0.1)
    assert_allclose(model.matrix.projection[:2, :2], rows)
    for each in (leslie(rows), model.matrix, model):
        assert (each.growth_rate, each.generation_time) == pytest.approx((1, 1.5))


def test_which_generation_time():
    matrix = leslie([[0, 1, 5], [0.5, 0, 0], [0, 0.4, 0]])
    assert matrix.growth_rate == pytest.approx(1.165373)
    assert matrix.net_reproductive_rate == pytest.approx(1.5)
    assert matrix.generation_time == pytest.approx(2.631837)
    assert "Mean age of mothers" in Matrix.generation_time.__doc__


@pytest.mark.parametrize("last_age", [1, 2, 5, 40])
def test_plus_group(last_age):
    mortality = {"adult": 0.2, "constant_from_age": 1}
    model = minnow(
        {"longevity": last_age, "plus_group": True, "mortality": mortality, "maturity": {"age": 1}}
    )
    per_recruit = renewal.stable_numbers(model.cycle, model.cycle.rates.survival, 1)
    assert per_recruit.sum() == pytest.approx(5.516656)


def test_immortal_plus_group():
    with pytest.raises(UnattainableError, match="plus group's survival is 1"):
        leslie([[0, 2], [0.5, 1]])
    immortal = {"plus_group": True, "mortality.adult": 0}
    for first_year in ({}, {"first_year.stages.egg.mean": 0.01}):
        with pytest.raises(UnattainableError, match="plus group"):
            summary(minnow(immortal, first_year))


@pytest.mark.parametrize("rows", [[[0, 0], [0.5, 0.2]], [[0, 0, 9], [0.5, 0, 0], [0, 0, 0]]])
def test_nobody_breeds_in_a_matrix(rows):
    with pytest.raises(UnattainableError, match="Nobody breeds"):
        _ = leslie(rows).generation_time


@pytest.mark.parametrize("changes", [{"fecundity.intercept": 0}, {"maturity": {"age": 9}}])
def test_nobody_breeds_in_a_model(changes):
    with pytest.raises(UnattainableError, match="Nobody breeds"):
        _ = minnow(changes).generation_time


def test_extinct_then_back():
    assert lowest_adults(np.array([100, 20, 100])) < 25
    ricker = {"density": {"form": "ricker", "strength": 1}, "variation.recruitment_sd": 0.6}
    model = minnow(STEADY, ricker)
    adults = adults_in(simulate(model, 40, replicates=1000))
    dipped = (adults < 25).any(axis=1).mean()
    assert dipped > 2 * (adults[:, -1] < 25).mean()
    assert risk_at(critical_sizes(model, [0])[0], 40) == pytest.approx(dipped)


def test_growth_rate_out_of_reach_names_the_nearest():
    with pytest.raises(UnattainableError, match="egg survival") as caught:
        _ = minnow({"calibration.growth_rate": 30}).growth_rate
    highest = float(re.search(r"attainable λ is (\d+\.\d+)", str(caught.value))[1])
    assert 0.99 < minnow({"calibration.growth_rate": 0.999 * highest}).egg_survival < 1


def test_no_mvp_for_a_population_that_always_dies_out():
    with pytest.raises(UnattainableError, match=r"λ is 0\.[78]\d* .* any size dies out"):
        mvp(minnow(UNCROWDED, {"calibration.growth_rate": 0.8}))
    with pytest.raises(UnattainableError, match=r"a billion adults run a risk of at least \d"):
        mvp(minnow({"catastrophes.least_loss": 1}))


def test_too_few_replicates():
    with pytest.raises(UnattainableError, match=r"50 replicates cannot .* 1%.* 1,000 or more"):
        mvp(minnow({"simulation.replicates": 50}))


def test_yaml_that_is_certain_is_read_as_meant(tmp_path):
    parameters = load(minnow_file(tmp_path, ("rate: 0.15", "rate: 15%"))).parameters
    assert parameters.weight.coefficient == 0.00001
    assert parameters.catastrophes.rate == 0.15


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("  adult: 1,5", r"line 15: mortality\.adult: .* write 1\.5"),
        ("  adult: {value: 1,5}", r"line 15: mortality\.adult.* decimals with a point"),
        ("  adult: 15%", r"line 15: mortality\.adult: .* 15% a year is 0\.163"),
        ("  adult: 0.6\n  adult: 0.7", r"line 16: mortality\.adult: .* first on line 15; keep one"),
        ("  adlut: 0.6", r"line 15: mortality\.adlut: .* did you mean adult\?"),
        ("\tadult: 0.6", r"line 15: .* tab .* spaces"),
    ],
)
def test_yaml_surprises_give_the_line_and_the_fix(tmp_path, written, message):
    with pytest.raises(InputError, match=rf"minnow\.yml, {message}"):
        load(minnow_file(tmp_path, ("  adult: 0.6", written)))
