import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fitting.surveys import estimates, limits, notes, simulated_fish, von_bertalanffy
from scipy import optimize, stats

AGES = np.arange(1, 13)


def table(ages, lengths, **more):
    return pd.DataFrame({"age": ages, "length_mm": lengths, **more})


@pytest.mark.parametrize("true", [(300, 0.3, -0.5), (60, 1.2, 0.1), (2500, 0.04, -2)])
def test_an_exact_curve_is_recovered(true):
    found = fit("growth", table(AGES, von_bertalanffy(AGES, *true)))
    assert found.table["estimate"].tolist() == pytest.approx(true)


def test_intervals_match_curve_fit():
    fish = simulated_fish()
    values, covariance = optimize.curve_fit(
        von_bertalanffy, fish["age"], fish["length_mm"], p0=[300, 0.3, -0.5]
    )
    reach = stats.t.ppf(0.975, len(fish) - 3) * np.sqrt(np.diag(covariance))
    found = fit("growth", fish).table
    assert found["lower"].tolist() == pytest.approx(values - reach, rel=1e-5)
    assert found["upper"].tolist() == pytest.approx(values + reach, rel=1e-5)


def test_the_curve_passes_through_length_at_hatch():
    found = fit("growth", simulated_fish(), length_at_hatch=9)
    assert von_bertalanffy(0, *found.table["estimate"]) == pytest.approx(9)
    lower, upper = limits(found, "age_at_zero_length")
    assert lower < upper < 0


def test_each_sex_gets_its_curve_and_the_snippet_is_female():
    females = table(AGES, von_bertalanffy(AGES, 320), sex="F")
    males = table(AGES, von_bertalanffy(AGES, 260), sex="mâle")
    both = pd.concat([males, females])
    found = fit("growth", both, by_sex=True)
    assert estimates(found)["female.asymptotic_length"] == pytest.approx(320)
    assert estimates(found)["male.asymptotic_length"] == pytest.approx(260)
    assert "value: 320" in found.snippet
    assert estimates(fit("growth", both, sex="M"))["asymptotic_length"] == pytest.approx(260)
    assert "were pooled" in notes(fit("growth", both))


@pytest.mark.parametrize(
    ("lengths", "cause"),
    [
        ([10, 20, 30, 40, 50], "Asymptotic length cannot be estimated"),
        ([11, 19, 31, 40, 49], "Asymptotic length cannot be estimated"),
        ([10, 20, 40, 80, 160], "Asymptotic length cannot be estimated"),
        ([50, 40, 30, 20, 10], "no longer than young"),
        ([30, 30, 30, 30, 30], "no longer than young"),
        ([10, 50, 51, 49, 50], "growth rate cannot be estimated"),
        ([10, 20, 25], "at least 4 fish"),
    ],
)
def test_data_that_support_no_curve(lengths, cause):
    with pytest.raises(UnattainableError, match=cause):
        fit("growth", table(AGES[: len(lengths)], lengths))


def test_an_extrapolated_asymptote_warns():
    found = fit("growth", table(AGES, von_bertalanffy(AGES, rate=0.05)))
    assert "it is an extrapolation" in notes(found)


def test_a_curve_that_the_model_cannot_use_warns():
    found = fit("growth", table(AGES + 2, von_bertalanffy(AGES + 2, age_at_zero=1.5)))
    assert "no length at age 1" in notes(found)


def test_lengths_in_two_units_warn():
    fish = simulated_fish(count=2000)[["age", "length_mm"]]
    fish.loc[::3, "length_mm"] /= 10
    assert "mixed units" in notes(fit("growth", fish))


def test_an_impossible_length_at_hatch_is_refused():
    with pytest.raises(InputError, match="Give it in mm"):
        fit("growth", simulated_fish(), length_at_hatch=280)
