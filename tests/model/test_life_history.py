import numpy as np
import pytest
from fishrpa.model import life_history
from fishrpa.parameters.life_history import Fecundity, Growth, Maturity, Mortality, Weight
from scipy.integrate import quad

GROWTH = Growth(asymptotic_length=200, rate=0.3, age_at_zero_length=-0.5)
WEIGHT = Weight(coefficient=1e-5, exponent=3)


def test_length_is_half_the_asymptote_after_one_half_life():
    assert life_history.length_at(np.log(2) / 0.3 - 0.5, GROWTH) == pytest.approx(100)


@pytest.mark.parametrize(
    ("equation", "eggs"),
    [
        ({"intercept": 0.02, "slope": 2}, 200),
        ({"intercept": 0.02, "slope": 2, "length_unit": "cm"}, 2),
        ({"form": "log_log", "intercept": -1, "slope": 2}, 1000),
        ({"form": "log_linear", "intercept": 1, "slope": 0.1, "length_unit": "cm"}, 100),
        ({"form": "linear_in_weight", "intercept": -50, "slope": 40}, 350),
        ({"form": "linear_in_weight", "intercept": -500, "slope": 40}, 0),
    ],
)
def test_fecundity_of_a_fish_of_100_mm_and_10_g(equation, eggs):
    found = life_history.fecundity_at(np.array([100.0]), WEIGHT, Fecundity(**equation))
    assert found == pytest.approx([eggs])


@pytest.mark.parametrize(
    ("schedule", "shares"),
    [
        ({"by_age": [0.1, 0.9]}, [0.1, 0.9, 0.9]),
        ({"age": 2}, [0, 1, 1]),
        ({"length_at_half": 60, "steepness": np.log(3) / 10}, [0.25, 0.5, 0.75]),
    ],
)
def test_maturity(schedule, shares):
    ages, lengths = np.arange(1, 4), np.array([50.0, 60, 70])
    assert life_history.maturity_at(ages, lengths, Maturity(**schedule)) == pytest.approx(shares)


@pytest.mark.parametrize("age", [0, 1, 6])
def test_mortality_by_length_is_the_integral_over_the_year(age):
    integral, _ = quad(lambda t: 80 / life_history.length_at(t, GROWTH), age, age + 1)
    assert life_history.mortality_from_length(age, GROWTH, 80) == pytest.approx(integral)


def test_young_fish_die_faster_until_the_adult_rate_takes_over():
    rates = life_history.mortality_from_adult_rate(np.arange(1, 6), GROWTH, Mortality(adult=0.4), 3)
    assert rates[0] > rates[1] > 0.4
    assert list(rates[2:]) == [0.4] * 3
