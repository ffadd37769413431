import numpy as np
import pandas as pd
import pytest
from fishrpa import UnattainableError, fit
from fitting.surveys import estimates, limits, notes, simulated_fish
from scipy import stats


def test_weight_matches_a_regression_on_logarithms():
    fish = simulated_fish()
    line = stats.linregress(np.log(fish["length_mm"]), np.log(fish["weight_g"]))
    reach = stats.t.ppf(0.975, len(fish) - 2) * np.array([-1, 1])
    found = fit("weight", fish)
    assert limits(found, "exponent") == pytest.approx(line.slope + reach * line.stderr)
    assert limits(found, "coefficient") == pytest.approx(
        np.exp(line.intercept + reach * line.intercept_stderr)
    )
    assert "Warning" not in notes(found)


def test_fecundity_is_in_eggs_from_millimetres():
    centimetres = np.array([10.0, 15, 20, 30])
    thousands = 0.002 * (10 * centimetres) ** 2.8 / 1000
    found = fit("fecundity", pd.DataFrame({"TL (cm)": centimetres, "Eggs (thousands)": thousands}))
    assert estimates(found) == pytest.approx({"intercept": 0.002, "slope": 2.8})


def test_a_typing_error_is_named_by_row():
    fish = simulated_fish()
    fish.loc[41, "weight_g"] *= 10
    assert "far from the curve, but kept: row 42." in notes(fit("weight", fish))


@pytest.mark.parametrize(
    ("lengths", "eggs", "cause"),
    [
        ([100, 110, 120, 130], [500, 300, 600, 400], "no clear rise"),
        ([100, 100, 100], [300, 400, 500], "not all of one length"),
    ],
)
def test_data_that_support_no_relation(lengths, eggs, cause):
    with pytest.raises(UnattainableError, match=cause):
        fit("fecundity", pd.DataFrame({"length_mm": lengths, "eggs": eggs}))
