import pytest
from fishrpa import analysis
from small_fish import STEADY, UNCROWDED, minnow

STILL = minnow(STEADY, UNCROWDED, {"maximum_growth_rate": 1.44})  # growing at 1.2


def test_without_variation_the_three_growth_rates_are_one():
    found = analysis.yearly_growth(STILL, "growing")
    assert [found.mean_eigenvalue, found.stochastic] == pytest.approx([1.2, 1.2])


def test_harm_to_all_ages_halts_growth_at_one_less_its_inverse():
    change = analysis.change_to_stability(STILL).change.sel(stage="all")
    even_odds = analysis.decline_probability(STILL).even_odds.sel(stage="all")
    assert [-change, even_odds / 100] == pytest.approx([1 - 1 / 1.2] * 2, abs=1e-3)


def test_one_removal_of_all_ages_is_spread_over_ten_years():
    found = analysis.transient_harm(STILL).sel(stage="all", bound="median")
    assert [found.for_loss, found.for_decline] == pytest.approx(
        [1 - 0.95**10, 1 - 1.2**-10], abs=2e-3
    )


def test_drawn_mortality_has_its_mean_and_cv():
    draws = analysis.rate_distributions(minnow()).mortality.sel(age=3)
    assert [draws.mean(), draws.std() / draws.mean()] == pytest.approx([0.6, 0.15], rel=0.03)
