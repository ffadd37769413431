from itertools import islice

import numpy as np
import pytest
from fishrpa.model.draws import Block
from fishrpa.model.environment import Environment
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from small_fish import MORPHS, STEADY, UNCROWDED, minnow


def environment(model):
    return Environment(model.parameters, model.cycle, Block(1, 0, 40_000))


def years(model, count=1):
    return list(islice(environment(model).years(), count))


def test_mortality_has_its_mean_cv_and_correlations():
    model = minnow(MORPHS, {"variation": {"mortality_cv": 0.2, "morph_correlation": 0.25}})
    mortality = -np.log(years(model)[0].survival[0])
    assert_allclose(mortality.mean(axis=1), model.cycle.mortality[:, 0], rtol=0.005)
    assert_allclose(stats.variation(mortality, axis=1), 0.2, rtol=0.02)
    assert_allclose(np.corrcoef(mortality)[0], [1, 0.75, 0.75**2] + [0.25] * 6, atol=0.02)


@pytest.mark.parametrize("wide", [{"mortality_cv": 0.9}, {"survival_range": 1}])
def test_survival_never_exceeds_what_fishing_leaves(wide):
    survival = years(minnow({"variation": wide, "fishing.mortality": 0.1}))[0].survival
    assert survival.max() == pytest.approx(np.exp(-0.1))
    assert survival.min() >= 0


def test_recruitment_is_lognormal_with_a_mean_of_one():
    model = minnow({"variation.recruitment_sd": 0.5})
    factor = years(model)[0].egg_survival[0] / model.egg_survival
    assert stats.kstest(factor, stats.lognorm(0.5, scale=np.exp(-0.125)).cdf).pvalue > 0.001


def test_first_year_survival_keeps_its_mean_only_if_asked():
    kept, raw = (
        minnow({"variation.first_year_cv": 0.15, "variation.first_year_keeps_mean": keeps})
        for keeps in (True, False)
    )
    assert years(kept)[0].egg_survival.mean() == pytest.approx(kept.egg_survival, rel=0.02)
    assert years(raw)[0].egg_survival.mean() > 1.15 * raw.egg_survival


def test_early_survival_is_a_beta_that_a_replicate_keeps_for_life():
    stages = {"egg": {"mean": 0.1, "variance": 0.0036}, "fry": {"mean": 0.5}}
    first, second = years(minnow(STEADY, UNCROWDED, {"first_year.stages": stages}), 2)
    assert stats.beta(2.4, 21.6).stats() == pytest.approx((0.1, 0.0036))
    assert stats.kstest(first.egg_survival[0] / 0.5, stats.beta(2.4, 21.6).cdf).pvalue > 0.001
    assert_array_equal(first.egg_survival, second.egg_survival)


def test_booms_come_at_their_interval_and_are_part_of_the_mean():
    model = minnow(STEADY, {"first_year": {"boom_interval": 4, "boom_factor": 7}})
    survival = years(model)[0].egg_survival
    assert survival.max() / survival.min() == pytest.approx(7)
    assert (survival == survival.max()).mean() == pytest.approx(0.25, abs=0.01)
    assert survival.mean() == pytest.approx(model.egg_survival, rel=0.02)


def test_autocorrelation_fades_geometrically_and_keeps_the_variance():
    model = minnow({"variation": {"recruitment_sd": 0.4, "autocorrelation": 0.6}})
    logs = np.log([year.egg_survival[0] for year in years(model, 5)])
    assert_allclose(np.corrcoef(logs)[0], 0.6 ** np.arange(5), atol=0.02)
    assert_allclose(logs.std(axis=1), 0.4, rtol=0.02)


def test_a_cohort_carries_its_lognormal_increments():
    model = minnow({"variation.growth_sd": 0.2})
    before, after = (lengths[0] for lengths in islice(environment(model).lengths(), 2))
    gains = np.log((after[1:] - before[:-1]) / np.diff(model.cycle.length, axis=0))
    assert_allclose(gains.mean(axis=1), 0, atol=0.005)
    assert_allclose(gains.std(axis=1), 0.2, rtol=0.02)


def test_each_replicate_draws_one_of_the_alternative_curves():
    curves = [{"intercept": intercept, "slope": 3} for intercept in (2e-4, 8e-4)]
    first, second = years(minnow({"fecundity": None, "alternatives.fecundity": curves}), 2)
    eggs, counts = np.unique(first.eggs[0, -1], return_counts=True)
    assert eggs[1] / eggs[0] == pytest.approx(4)
    assert counts[0] / counts.sum() == pytest.approx(0.5, abs=0.01)
    assert_array_equal(first.eggs, second.eggs)


def test_switching_one_noise_on_leaves_the_draws_of_another():
    plain, noisy = years(minnow(), 2), years(minnow({"variation.fecundity_sd": 0.3}), 2)
    assert_array_equal(plain[1].survival, noisy[1].survival)
    assert np.log(noisy[1].egg_factor).std() == pytest.approx(0.3, rel=0.02)
