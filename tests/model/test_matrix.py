import warnings

import numpy as np
import pytest
from fishrpa import InputError, Matrix
from fishrpa.model import renewal
from numpy.testing import assert_allclose
from small_fish import SPECIES, species

CASES = [(name, None) for name in SPECIES] + [("lake_whitefish", "p50"), ("cisco", "model15")]


@pytest.fixture(params=CASES, ids=lambda case: "-".join(filter(None, case)))
def model(request):
    name, scenario = request.param
    return species(name).scenario(scenario)


@pytest.fixture
def reference(model):
    with warnings.catch_warnings(action="ignore"):  # it remarks on ages past breeding
        import matpopmod

        found = matpopmod.MPM(S=model.matrix.survival, F=model.matrix.fertility)
        names = ("lmbd", "R0", "T_a", "w", "v", "elasticities")
        return {name: getattr(found, name) for name in names}


def test_matrix_agrees_with_matpopmod(model, reference):
    matrix = model.matrix
    assert matrix.growth_rate == pytest.approx(reference["lmbd"])
    assert matrix.net_reproductive_rate == pytest.approx(reference["R0"])
    assert matrix.generation_time == pytest.approx(reference["T_a"])
    assert_allclose(matrix.stable_structure, reference["w"], atol=1e-10)
    assert_allclose(matrix.reproductive_value, reference["v"] / reference["v"][0], atol=1e-6)
    assert_allclose(matrix.elasticity, reference["elasticities"], atol=1e-9)


def test_renewal_equation_agrees_with_matpopmod(model, reference):
    found = renewal.elasticities(model.cycle, model.cycle.rates)
    assert model.growth_rate == pytest.approx(reference["lmbd"])
    assert 1 / found.fertility.sum() == pytest.approx(reference["T_a"])


@pytest.mark.parametrize("name", ["pygmy_whitefish", "lake_whitefish", "warmouth"])
def test_generation_time_of_an_unfished_stable_model_is_its_matrix(name):
    model = species(name)
    assert model.generation_time == pytest.approx(model.matrix.generation_time)


def test_elasticity_of_each_rate_matches_finite_differences(model):
    cycle, rates, step = model.cycle, model.cycle.rates, 1e-5
    found = renewal.elasticities(cycle, rates)
    for name, expected in (("survival", found.survival), ("eggs", found.fertility)):
        slopes = []
        for nudge in np.exp(step * np.eye(len(cycle.age))):
            up, down = (
                renewal.growth_rate(cycle, rates._replace(**{name: getattr(rates, name) * factor}))
                for factor in (nudge, 1 / nudge)
            )
            slopes.append(np.log(up / down) / (2 * step))
        assert_allclose(expected, slopes, atol=1e-7)


@pytest.mark.parametrize(
    ("survival", "fertility", "message"),
    [
        ([[0, 0], [0.5, 0]], [[1]], "same size"),
        ([[0], [0.5, 0]], [[1]], "equal rows"),
        ([[0.5]], [[-1]], "0 or more"),
        ([[np.nan]], [[1]], "must be a number"),
    ],
)
def test_malformed_matrices_are_refused(survival, fertility, message):
    with pytest.raises(InputError, match=message):
        Matrix(survival, fertility)
