import math

import numpy as np
import pytest
from fishrpa.fitting.catch_curves import catch_curve, chapman_robson, weighted_catch_curve


def test_a_halving_catch_gives_ln_two_across_an_empty_age():
    assert catch_curve(np.array([800, 400, 0, 100, 50])).mortality == pytest.approx(math.log(2))


def test_weights_are_the_fitted_log_catch():
    catch, ages = np.array([120, 50, 41, 9, 7]), np.arange(5)
    weights = np.polyval(np.polyfit(ages, np.log(catch), 1), ages)
    slope = np.polyfit(ages, np.log(catch), 1, w=np.sqrt(weights))[0]
    assert weighted_catch_curve(catch).mortality == pytest.approx(-slope)


def test_chapman_robson_is_unbiased_and_knows_its_error():
    random, true, runs = np.random.default_rng(0), 0.5, 2000
    ages = random.geometric(1 - math.exp(-true), (runs, 200)) - 1
    found = [chapman_robson(np.bincount(sample)) for sample in ages]
    mortality = np.array([each.mortality for each in found])
    assert mortality.mean() == pytest.approx(true, abs=4 * mortality.std() / math.sqrt(runs))
    # The correction for overdispersion can only widen an interval.
    covered = np.abs(mortality - true) < 1.96 * np.array([each.error for each in found])
    assert 0.93 < covered.mean() < 0.99
