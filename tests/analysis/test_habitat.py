import pytest
from fishrpa import analysis
from fishrpa.analysis.target.habitat import daily_area_with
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


def test_whole_ages_share_the_adult_area_with_immature_fish_of_those_ages():
    model = minnow({"habitat": {"density_intercept": 2, "density_exponent": 0}})
    own, whole = analysis.daily_area(model), daily_area_with(model, whole_ages=True)
    aged_two_and_up = model.engine.stable_structure[1:].sum()  # per adult
    assert own.area_per_fish.sel(stage="adult") == pytest.approx(100)
    assert whole.area_per_fish.sel(stage="adult") == pytest.approx(100 / aged_two_and_up)
    assert whole.peak.values == pytest.approx(own.peak.values)


def test_the_age_structure_can_be_that_of_another_growth_rate():
    stable, growing = (
        minnow(),
        minnow({"density": {"form": "none"}, "calibration.growth_rate": 1.3}),
    )
    own = analysis.daily_area(growing).peak
    assert daily_area_with(growing, growth_rate=1.3).peak.values == pytest.approx(own.values)
    older = daily_area_with(growing, growth_rate=1).peak.sel(stage="older")
    assert older == pytest.approx(analysis.daily_area(stable).peak.sel(stage="older"))
    assert older != pytest.approx(own.sel(stage="older"))
