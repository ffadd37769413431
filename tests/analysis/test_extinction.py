import numpy as np
import pytest
from fishrpa import simulate
from fishrpa.analysis import extinction_curve, joint_risk, mvp
from fishrpa.analysis.target import critical_sizes
from numpy.testing import assert_allclose
from small_fish import MORPHS, STEADY, UNCROWDED, adults_in, minnow

MANY = {"simulation.replicates": 4000}


def risk_in_plain_runs(model, adults):
    cube = simulate(model, float(adults), replicates=model.parameters.simulation.replicates)
    return (adults_in(cube) < model.parameters.viability.threshold).any(axis=1).mean()


@pytest.mark.parametrize(
    "changes",
    [{}, UNCROWDED, MORPHS, {"patches.count": 2}, {"variation.autocorrelation": 0.5}],
    ids=["crowded", "uncrowded", "morphs", "patches", "autocorrelated"],
)
def test_one_run_mvp_is_the_smallest_size_that_meets_the_risk(changes):
    model = minnow(changes)
    for adults in mvp(model).adults[0]:
        above, below = (risk_in_plain_runs(model, adults * (1 + e)) for e in (1e-9, -1e-9))
        assert above <= adults.risk < below


def test_the_curve_is_the_risk_of_plain_runs():
    model = minnow()
    for point in extinction_curve(model).risk[0, 10::40]:
        assert point == pytest.approx(risk_in_plain_runs(model, point.adults))


def test_the_interval_covers_the_true_mvp():
    brief = {"simulation.years": 10, "variation.recruitment_sd": 0.5}
    true = mvp(minnow(brief, {"simulation.replicates": 100_000})).adults
    runs = [mvp(minnow(brief, {"simulation.seed": seed})) for seed in range(2, 62)]
    covered = np.mean([(run.lower <= true) & (true <= run.upper) for run in runs])
    assert 0.88 < covered < 1


def test_the_search_is_exact_for_a_model_that_scales():
    model = minnow()
    searched, scaled = (
        find(model, [0.05, 0.15])
        for find in (critical_sizes.searched_sizes, critical_sizes.critical_sizes)
    )
    assert_allclose(searched, scaled, rtol=1e-9)


@pytest.mark.parametrize(
    "changes",
    [
        {"small_population.allee_adults": 25},
        {"small_population.allee_adults": 300},
        {"small_population.allee_adults": 300, "catastrophes.rate": 0},
        {"small_population.allee_adults": 25} | UNCROWDED,
    ],
    ids=["mild_allee", "strong_allee", "allee_alone", "uncrowded_allee"],
)
def test_the_search_is_chosen_when_size_matters_and_meets_the_risk(changes):
    model = minnow(MANY, changes)
    found = mvp(model).isel(catastrophe_rate=0)
    assert (found.adults > mvp(model.with_values({"small_population": {}})).adults[0]).all()
    for risk in found.risk.values:
        error = np.sqrt(risk / 4000)
        at = found.sel(risk=risk)
        assert risk_in_plain_runs(model, at.adults) == pytest.approx(risk, abs=3 * error)
        assert risk_in_plain_runs(model, at.lower) > risk > risk_in_plain_runs(model, at.upper)


def test_searched_mvp_of_a_steady_population_is_known():
    # An annual fish at λ = 1 follows N → N² / (N + A); run that backwards from the threshold.
    annual = {"longevity": 1, "maturity.by_age": [1], "small_population.allee_adults": 40}
    needed = 25.0
    for _ in range(30):
        needed = (needed + np.sqrt(needed**2 + 4 * 40 * needed)) / 2
    assert_allclose(mvp(minnow(STEADY, UNCROWDED, annual)).adults, needed, rtol=0.01)


def test_searched_mvp_under_demographic_noise_is_that_of_a_branching_process():
    annual = {"longevity": 1, "maturity.by_age": [1], "calibration.growth_rate": 1.1}
    noise = {"small_population.demographic_noise": True, "viability.threshold": 1}
    found = mvp(minnow(STEADY, UNCROWDED, annual, noise, {"simulation.replicates": 20_000}))
    line_lost = 0.0
    for _ in range(30):  # iterates the generating function of Poisson offspring
        line_lost = np.exp(1.1 * (line_lost - 1))
    assert_allclose(found.adults[0], np.log(found.risk) / np.log(line_lost), rtol=0.05)


def test_runs_of_bad_years_raise_the_mvp():
    noisy = {"variation.recruitment_sd": 0.6, "catastrophes.rate": 0}
    calm, runs = (mvp(minnow(noisy, {"variation.autocorrelation": r})) for r in (0, 0.7))
    assert (runs.lower > calm.upper).all()


def test_joint_risk_runs_from_independent_to_that_of_one_population():
    model = minnow({"viability.risk": 0.3, "simulation": {"replicates": 8000, "years": 30}})
    found = joint_risk(model, 2, [(0, 0), (1, 1)])
    assert float(found.independent) == pytest.approx(0.09)
    assert_allclose(found.simulated, [0.09, 0.3], atol=0.02)
