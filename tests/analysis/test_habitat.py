import pytest
from fishrpa import analysis
from small_fish import minnow


def test_area_is_biomass_over_its_density():
    model = minnow({"habitat": {"method": "biomass", "biomass_density": 4}})
    assert analysis.area_needed(model, 100, "kilograms").area == pytest.approx(25)


def test_the_surveyed_fish_fill_the_habitat_that_they_were_counted_in():
    model = minnow({"habitat": {"available": 70, "surveyed_fish": 900}})
    assert analysis.area_needed(model, 900, "fish").area == pytest.approx(70)


def test_at_one_density_for_all_sizes_the_daily_area_counts_the_fish():
    model = minnow({"habitat": {"density_intercept": 2, "density_exponent": 0}})
    daily, each = analysis.daily_area(model, adults=50), analysis.per_adult(model)
    assert daily.peak.sel(stage="older") == pytest.approx(50 * each.fish / 100)
    assert daily.peak.sel(stage="first_year") == pytest.approx(50 * 2 * each.eggs / 100)
    assert (daily.peak_day == 1).all()
