import math

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fitting.surveys import estimates, notes, saved

CATCH = pd.DataFrame({"age": range(6), "catch": [5, 20, 64, 32, 16, 8]})
FISH = pd.DataFrame({"age": np.repeat(CATCH["age"], CATCH["catch"])})
HALVING = {"total_mortality": math.log(2), "annual_survival": 0.5}


@pytest.mark.parametrize(
    "survey",
    [
        CATCH,
        CATCH[::-1],
        pd.concat([CATCH, CATCH]),
        FISH,
        FISH + 0.4,
        FISH.assign(number=range(len(FISH))),
        FISH.assign(number=np.random.default_rng(0).permutation(len(FISH))),
        CATCH.assign(age=[f"{age}+" for age in CATCH["age"]]),
    ],
)
def test_every_layout_is_fitted_from_the_peak(survey):
    found = fit("mortality", survey)
    assert estimates(found) == pytest.approx(HALVING)
    assert "ages 2 to 5" in found.description


def test_chosen_ages_leave_the_rest_out():
    found = fit("mortality", CATCH.assign(catch=[5, 20, 900, 32, 16, 8]), ages=[3, 5])
    assert estimates(found) == pytest.approx(HALVING)
    assert found.n == 3


def test_a_plus_group_is_not_taken_for_one_age(tmp_path):
    path = saved(tmp_path, "age,catch\n2,64\n3,32\n4,16\n5+,30\n")
    with pytest.raises(InputError, match=r"row 5: age '5\+' may hold several ages"):
        fit("mortality", path)
    assert estimates(fit("mortality", path, missing="5+")) == pytest.approx(HALVING)


def test_a_thin_tail_of_old_fish_warns_for_a_regression():
    survey = pd.concat([CATCH, pd.DataFrame({"age": [7, 9], "catch": 1})])
    assert "skipped: 6, 8." in notes(fit("mortality", survey))
    assert "Warning: 4 ages hold fewer than 5 fish" in notes(fit("mortality", survey))
    assert "Warning" not in notes(fit("mortality", survey, method="chapman_robson"))


def test_an_age_of_99_warns():
    survey = pd.concat([FISH, pd.DataFrame({"age": [99]})])
    assert "Warning: age 99" in notes(fit("mortality", survey))


@pytest.mark.parametrize("method", ["catch_curve", "weighted_catch_curve", "chapman_robson"])
def test_a_rising_catch_gives_no_mortality(method):
    with pytest.raises(UnattainableError, match="does not fall"):
        fit("mortality", CATCH, ages=[0, 2], method=method)


def test_two_ages_are_too_few():
    with pytest.raises(UnattainableError, match="at least 3 ages"):
        fit("mortality", CATCH[:4])


def test_chapman_robson_refuses_catch_rates():
    with pytest.raises(InputError, match="whole numbers"):
        fit("mortality", CATCH.assign(catch=CATCH["catch"] / 7), method="chapman_robson")
