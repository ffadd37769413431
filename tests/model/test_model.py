import numpy as np
import pytest
from fishrpa import InputError, UnattainableError, simulate
from fishrpa.model import GROWTH_STATES
from fishrpa.model.density import DensityDependence
from fishrpa.model.environment import random_rates
from small_fish import MORPHS, UNCROWDED, adults_in, minnow, species

BY_LENGTH = {"mortality": {"form": "length"}}


def test_a_changed_value_is_calibrated_afresh_and_leaves_the_original():
    model = minnow()
    changed = model.with_values(["mortality.adult=0.9"])
    assert changed.matrix.growth_rate == pytest.approx(1)
    assert changed.egg_survival > 1.5 * model.egg_survival
    assert model.parameters.mortality.adult == 0.6


def test_fishing_acts_after_calibration():
    fished = minnow({"fishing.mortality": 0.2})
    assert fished.egg_survival == minnow().egg_survival
    assert fished.matrix.growth_rate < 0.95


@pytest.mark.parametrize("changes", [{}, MORPHS, BY_LENGTH, {"census": "post_breeding"}])
@pytest.mark.parametrize("state", GROWTH_STATES)
def test_each_growth_state_is_met(changes, state):
    model = minnow(changes)
    assert model.in_state(state).matrix.growth_rate == pytest.approx(model.growth_states[state])


def test_declining_state_loses_its_share_in_three_generations_or_ten_years():
    short, long = minnow(), species("lake_whitefish")
    assert short.growth_states["declining"] ** 10 == pytest.approx(0.7)
    assert long.growth_states["declining"] ** (3 * long.generation_time) == pytest.approx(0.7)


@pytest.mark.parametrize("form", ["beverton_holt", "ricker"])
def test_a_sparse_population_grows_at_the_maximum_rate(form):
    steady = {"variation": {"mortality_cv": 0, "first_year_cv": 0}, "catastrophes.rate": 0}
    model = minnow(steady, {"density": {"form": form}, "maximum_growth_rate": 1.3})
    adults = adults_in(simulate(model, 1, capacity=1e15, replicates=1, years=50))[0]
    assert adults[-1] / adults[-2] == pytest.approx(1.3)


@pytest.mark.parametrize("form", ["beverton_holt", "ricker"])
def test_density_dependence_is_consistent(form):
    density = DensityDependence.of_strength(form, 1.5)
    assert density.factor(1) == pytest.approx(1)
    assert 1.7 * density.factor(density.equilibrium(1.7)) == pytest.approx(1)
    slope = np.log(density.factor(0.4 * np.exp(1e-6)) / density.factor(0.4)) / 1e-6
    assert density.elasticity(0.4) == pytest.approx(slope, rel=1e-4)


@pytest.mark.parametrize("changes", [{}, BY_LENGTH])
def test_stochastic_calibration_holds_on_other_draws(changes):
    noisy = {"variation.recruitment_sd": 0.8, "catastrophes.rate": 0}
    model = minnow(UNCROWDED, changes, noisy, {"calibration.measure": "stochastic"})
    solved = {"mortality.at_unit_length": model.cycle.unit_mortality, "calibration": {}}
    fixed = solved if changes else {"calibration": {"growth_rate": model.growth_rate}}
    again = model.with_values({**fixed, "simulation.seed": 2})
    adults = adults_in(simulate(again, replicates=2000, years=80))
    assert np.log(adults[:, 80] / adults[:, 20]).mean() / 60 == pytest.approx(0, abs=0.003)
    assert model.growth_rate > 1.02


def test_mean_eigenvalue_calibration_matches_dense_eigenvalues():
    model = minnow({"calibration.measure": "mean_eigenvalue", "variation.recruitment_sd": 0.5})
    count = model.parameters.simulation.matrices
    (rates,) = random_rates(model.parameters, model.cycle, count, 1)
    matrices = np.zeros((count, 4, 4))
    matrices[:, 0] = (rates.eggs * rates.egg_survival).T
    matrices[:, [1, 2, 3], [0, 1, 2]] = rates.survival[:3].T
    assert np.log(np.linalg.eigvals(matrices).real.max(axis=1)).mean() == pytest.approx(0, abs=1e-5)


def test_catastrophe_chance_is_the_rate_over_generation_time_unless_given():
    model = minnow()
    assert model.catastrophe_chance(0.1) * model.matrix.generation_time == pytest.approx(0.1)
    whitefish = species("lake_whitefish")
    small, mixed, large = (
        whitefish.scenario(p).catastrophe_chance() for p in ("p0", "p50", "p100")
    )
    assert (small, large) == pytest.approx((0.052, 0.017))
    assert large < mixed < small


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"density.strength": 1e5}, r"Lower it to \d"),
        ({"density.strength": None, "maximum_growth_rate": 90}, r"Lower maximum_growth_rate to \d"),
        (BY_LENGTH | {"calibration.growth_rate": 90}, r"highest attainable λ is \d"),
    ],
)
def test_rates_out_of_reach_name_the_limit(changes, message):
    with pytest.raises(UnattainableError, match=message):
        simulate(minnow(changes))


@pytest.mark.parametrize("method", ["scenario", "in_state", "only_morph"])
def test_unknown_names_are_refused(method):
    with pytest.raises(InputError, match="nonsense"):
        getattr(minnow(MORPHS), method)("nonsense")


def test_a_name_stays_text_in_a_notebook():
    model = minnow({"name": "<b>Fish</b>"})
    assert "&lt;b&gt;Fish" in model._repr_html_()
    assert "λ 1.000" in repr(model)
