"""The advice against reference answers, most from separately written models of 40,000 runs.

Warmouth's and the three creeks' are from an earlier release of this engine. An answer that has no
stated tolerance is held to its last digit.
"""

import math
import re

import pytest
from assessment.reading import printed, read, survey, warned_of
from fishrpa import analysis, assess, load
from fishrpa.analysis import scenarios
from fishrpa.report.page import formats
from invented_fish import dace, invented_file, with_notes
from other_fish import QUICK, other
from small_fish import species

approx = pytest.approx
RANGES = {
    "mortality.adult": {"range": [0.8, 1.2]},
    "maximum_growth_rate": {"range": [1.3, 2.7]},
    "catastrophes.rate": {"range": [0.05, 0.25]},
}


def with_activity(adults, *changes, runs=2000, **activity):
    return dace(adults, {"activities": {"works": activity}}, *changes, runs=runs, trend=1)


def test_a_large_stable_population_has_a_share_or_a_much_smaller_number():
    model = dace(100_000, trend=1, runs=10_000)
    scope, finding = assess(model).scope, read("scope.finding", model)
    assert (scope.verdict, scope.reason) == ("limited", "depletion")
    assert scope.allowance.share == approx(0.0879, abs=1e-4)
    assert scope.allowance.adults == approx(370, rel=0.3)
    assert "8.7%" in finding and "each age from 1 up" in finding
    assert f"{scope.allowance.adults:.0f} adults per year" in finding
    assert not re.search(r"\d fish", finding)
    assert "convention" in finding


def test_a_salmon_run_is_not_offered_more_fish_than_it_has():
    known = {"population": {"abundance": 20_000, "trend": 1}}
    allowance = assess(other("chinook", known)).scope.allowance
    assert allowance.share == approx(0.0557, abs=1e-4)
    assert allowance.adults == approx(150, rel=0.3)


def test_without_a_trend_the_scope_is_only_a_hypothetical():
    model = dace(100_000)
    scope, finding = assess(model).scope, read("scope.finding", model)
    assert (scope.verdict, scope.reason) == ("unknown", "no_trend")
    assert math.isnan(scope.allowance.share) and math.isnan(scope.allowance.adults)
    assert scope.if_stable.share == approx(0.0879, abs=1e-4)
    assert "cannot be determined" in finding
    assert "hypothetical" in finding.partition("8.7%")[0]


def test_six_falling_counts_are_a_trend():
    counts = [1_000_000, 630_000, 400_000, 250_000, 160_000]
    earlier = [{"year": 2004 + 4 * n, "abundance": count} for n, count in enumerate(counts)]
    model = dace(100_000, year=2024, earlier=earlier)
    record = assess(model)
    assert record.trend.rate == approx(0.891, abs=0.001)
    assert (record.trend.verdict, record.trend.reason) == ("declining", "estimates")
    assert record.outlook.risk > 0.99
    assert (record.scope.verdict, record.scope.reason) == ("none", "decline")
    assert "stable" not in read("outlook.finding", model)


@pytest.mark.parametrize(
    ("trend", "interval", "share"), [(1, [0.97, 1.03], 0.0495), (1.01, [0.93, 1.10], 0.0107)]
)
def test_an_uncertain_trend_uses_up_scope(trend, interval, share):
    scope = assess(dace(1_000_000, trend=trend, trend_interval=interval, runs=4000)).scope
    assert scope.allowance.share == approx(share, abs=0.002)


def test_growth_that_is_still_to_come_gives_no_scope():
    scope = assess(dace(5000, trend=1.03, carrying_capacity=1_000_000)).scope
    assert (scope.verdict, scope.reason, scope.allowance.share) == ("none", "risk", 0)


def test_existing_fishing_uses_up_scope():
    light, heavy = (assess(dace(100_000, {"fishing.mortality": f}, trend=1)) for f in (0.1, 0.3))
    assert light.scope.allowance.share == approx(0.0318, abs=1e-4)
    assert (heavy.scope.verdict, heavy.scope.reason) == ("none", "fishing")


@pytest.mark.parametrize(
    ("activity", "verdict", "lost", "words"),
    [
        ({"habitat_lost": 85}, "exceeds", 0.85, "exceeds the scope"),
        ({"fish_killed": 200_000, "years": 1}, "exceeds", 1, "exceeds the scope"),
        ({"fish_killed": 20_000, "years": 1}, "within", 0.10, "is within the scope"),
    ],
)
def test_an_activity_is_judged_by_the_adults_that_it_takes(activity, verdict, lost, words):
    model = with_activity(100_000, {"habitat.available": 100}, **activity)
    impact, finding = assess(model).activities.together, read("scope.activities", model)
    assert (impact.verdict, impact.adults_lost) == (verdict, approx(lost, abs=0.005))
    assert finding.index(words) < finding.index(f" {lost:.0%}") < finding.index("risk")
    assert "within the accepted" not in finding


def test_a_yearly_kill_from_a_small_population():
    impact = assess(with_activity(800, fish_killed=100, runs=5000)).activities.together
    assert (impact.verdict, impact.risk) == ("exceeds", approx(0.65, abs=0.03))


def test_an_interval_of_the_trend_gives_two_risks_each_under_its_own_label():
    model = dace(800, trend=0.99, trend_interval=[0.8, 1.2], runs=10_000)
    outlook = assess(model).outlook
    assert outlook.risk_at_trend == approx(0.36, abs=0.02)
    assert outlook.risk == approx(0.54, abs=0.02)
    finding, below = read("outlook.finding", model), read("outlook.basis", model)
    leading, at_trend = formats.risk(outlook.risk), formats.risk(outlook.risk_at_trend)
    assert leading in finding.partition("uncertainty in the trend")[2]
    assert at_trend in below.partition("its estimate")[2]
    assert at_trend not in finding and leading not in below
    assert "declining" not in finding


def test_ranges_raise_the_target_and_lower_the_scope():
    model = dace(25_000, {"catastrophes.rate": 0.15, "simulation.samples": 32}, trend=1, runs=8000)
    record = assess(with_notes(model, RANGES))
    assert (record.target.adults, record.target.reason) == (approx(17_500, rel=0.2), "ranges")
    assert record.scope.allowance.share == approx(0.036, abs=0.025)
    assert record.scope.reason == "risk"


def test_patches_are_no_insurance_unless_the_file_says_how_far_they_differ():
    model = dace(3000, {"patches.count": 2}, trend=1, runs=40_000)
    record = assess(model)
    assert record.target.adults == approx(10_500, rel=0.15)
    assert record.outlook.risk == approx(0.046, abs=0.01)
    assert record.scope.verdict == "none"
    assert "Warning: patches" in read("warnings.for_author", model)
    for macro in ("target.finding", "outlook.finding", "scope.finding", "recovery.time"):
        assert "two patches" in read(macro, model)


def test_a_declining_population_near_its_target_does_not_recover():
    model = dace(9000, trend=0.97)
    recovery = assess(model).recovery
    assert (recovery.verdict, recovery.reason) == ("does_not_recover", "decline")
    assert math.isnan(recovery.years)
    assert "does not recover" in read("recovery.time", model)
    assert "%" not in read("recovery.probability", model).partition("because")[0]


def test_a_fish_that_can_grow_rebounds_under_a_ceiling():
    uncrowded = {"density.form": "none", "calibration.growth_rate": 1.2}
    record = assess(dace(100_000, uncrowded, trend=1, runs=40_000))
    assert record.target.has_ceiling
    assert record.target.adults == approx(70_000, rel=0.2)
    assert record.outlook.risk == approx(0.008, abs=0.003)


def test_an_old_count_is_carried_through_the_decline_surveyed_since(tmp_path):
    file = invented_file(
        tmp_path,
        "short_lived",
        population={"abundance": 100_000, "year": 2004},
        surveys=survey(tmp_path, 0.951),
        simulation={"replicates": 5000},
    )
    record = assess(load(file))
    assert record.abundance.adults == approx(100_000 * 0.951**20, rel=1e-4)
    assert (record.abundance.year, record.abundance.carried_from) == (2024, 2004)
    assert record.outlook.risk == approx(0.165, abs=0.02)


def test_lost_habitat_takes_its_share_of_a_staged_fish():
    changes = {
        "population": {"abundance": 200_000, "trend": 1},
        "variation.recruitment_sd": 0.3,
        "habitat.available": 100,
        "activities": {"fill": {"habitat_lost": 90}},
    }
    impact = assess(other("cutthroat", QUICK, changes)).activities.together
    assert (impact.verdict, impact.adults_lost) == ("exceeds", approx(0.90, abs=0.005))


def test_killing_every_adult_ends_a_fish_that_is_half_mature_at_age_one():
    changes = {
        "population": {"abundance": 100_000, "trend": 1},
        "activities": {"intake": {"fish_killed": 200_000}},
    }
    assert assess(other("darter", QUICK, changes)).activities.together.risk > 0.99


def test_a_stocked_fish_that_declines_is_not_self_sustaining():
    model = other("stocked_trout", {"simulation.replicates": 2000})
    stocking = assess(model).stocking
    assert stocking.growth_rate == approx(0.977, abs=0.01)
    assert stocking.post_stocking_growth_rate > 1
    assert stocking.verdict == "not_self_sustaining"
    assert "does not establish a self-sustaining" in read("stocking.verdict", model)


@pytest.mark.parametrize(("scenario", "rate"), [("model1", 0.64), ("model2", 0.88)])
def test_ciscos_long_term_growth_rate(scenario, rate):
    stocking = assess(species("cisco").scenario(scenario)).stocking
    assert (stocking.verdict, stocking.growth_rate) == (
        "not_self_sustaining",
        approx(rate, abs=0.01),
    )


def test_a_creek_with_a_noisy_trend():
    sizes = {"simulation": {"replicates": 4000, "grid_replicates": 500, "samples": 32}}
    model = other("three_creeks", sizes).population("north")
    record = assess(model)
    assert record.outlook.risk_at_trend == approx(0.22, abs=0.02)
    assert record.trend.verdict == "uncertain"
    assert (record.scope.verdict, record.activities.together.verdict) == ("none", "exceeds")
    assert "data do not show a decline" in read("scope.finding", model)
    assert "declining" not in read("outlook.finding", model) + read("scope.finding", model)
    now, unthreatened = (analysis.recovery(model, c).isel(measure=0) for c in ("present", "lifted"))
    assert unthreatened.extinct[-1] < now.extinct[-1]


def test_warmouth_has_one_target():
    model = species("warmouth", {"simulation.replicates": 40_000})
    target = assess(model).target
    assert target.adults == approx(230_000, rel=0.35)
    assert target.at_best_estimates == approx(13_000, abs=1000)
    assert analysis.recovery_target(model).adults == target.adults
    assert analysis.area_needed(model).area == approx(target.area)
    assert target.area == approx(analysis.area_needed(model, target.adults).area)
    assert formats.rough(target.adults) in read("target.size", model)
    assert next(iter(scenarios.variants(model))) == "default"


def test_pygmy_whitefish_declines_at_the_rate_that_cosewic_gives():
    model = species("pygmy_whitefish")
    assert (assess(model).trend.rate, assess(model).trend.verdict) == (0.96, "declining")
    assert "COSEWIC" in model.parameters.notes["population.trend"].source


def test_too_few_samples_are_raised_with_a_warning():
    model = with_notes(
        dace(None, {"catastrophes.rate": 0.15, "simulation.samples": 16}, runs=1000), RANGES
    )
    assert "too few for the number of ranges, so 32 were used" in read("warnings.for_author", model)
    assert analysis.parameter_uncertainty(model, workers=1).sizes["sample"] == 32
    assert "simulation.samples" not in warned_of(model.with_values({"simulation.samples": 32}))


@pytest.mark.parametrize("mortality", [1.0, 1.3])
def test_the_target_is_that_of_the_unfished_population(mortality):
    fished = assess(dace(None, {"fishing.mortality": mortality}))
    assert fished.target.adults == approx(assess(dace()).target.adults)
    assert fished.target.area == approx(assess(dace()).target.area)


def test_a_scenario_that_raises_mortality_is_said_to_be_recalibrated(tmp_path, capsys):
    warm = {"label": "Warmer water", "headline": True, "set": {"mortality.adult": 1.3}}
    file = invented_file(tmp_path, "short_lived", scenarios={"warm": warm}, **QUICK)
    assert assess(load(file)).recalibrated == ("Warmer water",)
    note = "recalibrated for the scenario “Warmer water”"
    assert note in " ".join(printed(capsys, "summary", file).out.split())
    assert note in printed(capsys, "summary", file, "--csv").err


def test_a_decline_from_the_assumed_variation_is_put_down_to_that():
    model = other("minnow")
    trend = assess(model).trend
    assert model.growth_rate >= 1 > trend.rate
    assert trend.reason == "first_year_variation"
    assert "variation.first_year_cv" in warned_of(model)
    for macro in ("outlook.finding", "scope.finding"):
        assert "assumed variation in young-of-year mortality" in read(macro, model)
        assert "vital rates imply" not in read(macro, model)
