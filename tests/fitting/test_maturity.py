import math

import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fitting.surveys import estimates, limits, notes


def two_groups(column, first, second, immature=0, mature=1):
    """A fifth of 50 fish are mature at `first`, and four fifths of 50 at `second`."""
    states = [mature] * 10 + [immature] * 50 + [mature] * 40
    return pd.DataFrame({column: [first] * 50 + [second] * 50, "maturity": states})


def test_two_groups_give_the_closed_form():
    found = fit("maturity", two_groups("length_mm", 100, 200))
    steepness, logit_variance = 2 * math.log(4) / 100, 1 / 10 + 1 / 40
    assert estimates(found) == pytest.approx({"length_at_half": 150, "steepness": steepness})
    reach = 1.959964 * math.sqrt(logit_variance / 2) / steepness
    assert limits(found, "length_at_half") == pytest.approx((150 - reach, 150 + reach), rel=1e-5)


def test_by_age_gives_shares_from_age_one():
    found = fit("maturity", two_groups("age", 1, 3))
    assert estimates(found)["age_at_half"] == pytest.approx(2)
    assert "[0.2, 0.5, 0.8]" in found.snippet


@pytest.mark.parametrize("codes", [("Immature", "MATURE"), ("non", "oui"), (False, True)])
def test_usual_codes(codes):
    found = fit("maturity", two_groups("length_mm", 100, 200, *codes))
    assert "50 are mature" in notes(found)
    assert estimates(found)["steepness"] > 0


def test_stages_must_be_named():
    fish = two_groups("length_mm", 100, 200, "II", "IV")
    with pytest.raises(InputError, match=r"'II', 'IV'.*--mature"):
        fit("maturity", fish)
    with pytest.raises(InputError, match="but not 'V'"):
        fit("maturity", fish, mature="V")
    assert estimates(fit("maturity", fish, mature="iv"))["length_at_half"] == pytest.approx(150)


@pytest.mark.parametrize(
    ("states", "cause"),
    [
        ([1, 1, 1, 1, 1, 1], "every fish is mature"),
        ([0, 0, 0, 1, 1, 1], "do not overlap"),
        ([1, 1, 1, 0, 0, 0], "does not rise"),
        ([0, 1, 0, 1, 0, 1], "no clear rise"),
    ],
)
def test_data_that_support_no_curve(states, cause):
    with pytest.raises(UnattainableError, match=cause):
        fit("maturity", pd.DataFrame({"length_mm": range(100, 160, 10), "mature": states}))
