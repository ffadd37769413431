"""Each rule of the advice that no reference answer covers."""

import dataclasses
import math

import pytest
from assessment.reading import csv_of, printed, read, survey, unmarked, warned_of
from fishrpa import UnattainableError, analysis, assess, load
from fishrpa.analysis.results import key_for
from fishrpa.assessment.verdicts import RiskVerdict, ScopeVerdict
from fishrpa.parameters import Project
from fishrpa.report.page import faults, sources
from fishrpa.report.page.prose import Wording
from invented_fish import dace as whole_dace
from invented_fish import invented_file, with_notes
from other_fish import QUICK, other
from report.chapters import FINDING, myst_of
from small_fish import ROOT, UNCROWDED

approx = pytest.approx
MANY = 1_000_000
RANGE = {"rate": {"value": 0.15, "range": [0.05, 0.4]}, "other_rates": []}


def dace(adults=None, *changes, **population):
    """With shorter runs, since no answer here is compared with a reference."""
    return whole_dace(adults, {"simulation.years": 30}, *changes, **population)


def assumed(key):
    return with_notes(dace(MANY, trend=1), {f"population.{key}": {"status": "assumed"}})


@pytest.fixture
def dace_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda **sections: invented_file(tmp_path, "short_lived", **QUICK | sections)


@pytest.mark.parametrize(
    ("given", "surveyed", "warns"), [(1.02, 0.95, True), (0.9, 0.95, False), (0.95, 0.948, False)]
)
def test_the_lower_of_two_trends_is_used(dace_file, tmp_path, given, surveyed, warns):
    model = load(dace_file(population={"trend": given}, surveys=survey(tmp_path, surveyed)))
    assert assess(model).trend.rate == approx(min(given, surveyed), abs=1e-5)
    assert ("population.trend" in warned_of(model)) == warns
    assert ("the surveys give a lower trend" in read("warnings.all", model)) == warns


def test_the_lower_of_two_lower_limits_is_used(dace_file, tmp_path):
    population = {"trend": 1.05, "trend_interval": [0.9, 1.2]}
    trend = assess(load(dace_file(population=population, surveys=survey(tmp_path, 1.01)))).trend
    assert (trend.rate, trend.interval[0]) == approx((1.01, 0.9), abs=1e-5)


def test_four_estimates_are_too_few_for_a_trend():
    earlier = [{"year": 2012 + 4 * n, "abundance": 400_000 - 100_000 * n} for n in range(3)]
    model = dace(100_000, year=2024, earlier=earlier)
    assert (assess(model).trend.verdict, assess(model).scope.verdict) == ("unknown", "unknown")
    assert "75%" in read("abundance.trend", model)


@pytest.mark.parametrize(
    ("interval", "verdict"),
    [(None, "declining"), ([0.95, 0.99], "declining"), ([0.9, 1.05], "uncertain")],
)
def test_declining_is_a_word_for_an_interval_below_one_and_changes_no_verdict(interval, verdict):
    model = dace(MANY, trend=0.98, trend_interval=interval)
    record = assess(model)
    assert (record.trend.verdict, record.scope.verdict) == (verdict, "none")
    assert (record.status.verdict, record.status.has_number) == ("not_met", True)
    assert ("declining" in read("scope.finding", model)) == (verdict == "declining")


def test_without_a_trend_only_the_number_of_the_target_is_judged():
    assert assess(dace(MANY)).status.verdict == "number_met"
    assert assess(assumed("trend")).status.verdict == "number_met"
    assert assess(dace(MANY, trend=1)).status.verdict == "met"


def test_a_named_population_inherits_nothing_known_of_the_default_one(dace_file):
    file = dace_file(
        population={"abundance": MANY, "interval": [MANY / 2, 2 * MANY], "trend": 1},
        populations={"lake": {"default": True}, "creek": {}, "pond": {"abundance": MANY}},
    )
    lake, creek, pond = assess(load(file)).populations.values()
    assert lake.scope.verdict == "limited"
    assert (creek.abundance.verdict, creek.trend.verdict) == ("unknown", "unknown")
    assert (pond.abundance.interval, pond.scope.reason) == (None, "no_trend")


def test_a_models_own_growth_is_no_evidence_of_a_trend():
    record = assess(dace(100 * MANY, UNCROWDED, {"calibration.growth_rate": 1.2}))
    assert not record.trend.is_estimated
    assert (record.scope.verdict, record.scope.reason) == ("unknown", "no_trend")


def test_a_model_that_cannot_grow_has_a_warning_and_no_scope():
    model = dace(1e12, UNCROWDED, {"calibration.measure": "stochastic"}, trend=1)
    assert "does not grow" in read("warnings.all", model)
    assert assess(model).scope.verdict == "none"


def with_scenario(changes, *more):
    tested = {"scenarios": {"other": {"set": changes}}, "harm.scenario": "other"}
    return dace(MANY, tested, *more, trend=1)


def test_harm_must_also_pass_in_the_harm_scenario():
    own = assess(dace(MANY, trend=1)).scope.allowance
    slower = assess(dace(MANY, {"maximum_growth_rate": 1.5}, trend=1)).scope.allowance
    assert slower.share < own.share and slower.adults < own.adults
    assert assess(with_scenario({"maximum_growth_rate": 1.5})).scope.allowance == slower
    assert assess(with_scenario({"maximum_growth_rate": 2.5})).scope.allowance == own


def test_a_harm_scenario_that_leaves_no_scope_is_named():
    model = with_scenario({"fishing.mortality": 0.3}, {"activities.net": {"fish_killed": 1}})
    record = assess(model)
    assert (record.scope.verdict, record.scope.scenario) == ("none", "other")
    assert record.activities.together.verdict == "exceeds"
    assert "in the scenario" in read("scope.verdict", model)


def test_activities_that_each_pass_can_exceed_the_scope_together():
    works = {name: {"habitat_lost": 15} for name in ("road", "wharf")}
    found = assess(dace(MANY, {"habitat.available": 100, "activities": works}, trend=1)).activities
    assert [each.verdict for each in found.alone] == ["within", "within"]
    assert (found.together.verdict, found.together.adults_lost) == ("exceeds", approx(0.3))


@pytest.mark.parametrize(
    ("population", "habitat", "activity", "verdict", "reason"),
    [
        ({"abundance": MANY, "trend": 1}, None, {"habitat_lost": 1}, "unknown", "no_habitat"),
        (
            {"abundance": MANY, "trend": 1},
            None,
            {"habitat_lost": 1, "fish_killed": MANY},
            "exceeds",
            "depletion",
        ),
        ({"abundance": 800, "trend": 1}, None, {"habitat_lost": 1}, "exceeds", "no_scope"),
        ({"trend": 1}, 100, {"fish_killed": 1}, "unknown", "no_abundance"),
        ({"trend": 1}, 100, {"habitat_lost": 1}, "unknown", "no_abundance"),
        ({"trend": 1}, 100, {"habitat_lost": 60}, "exceeds", "depletion"),
        ({"trend": 0.95}, 100, {"fish_killed": 1}, "exceeds", "no_scope"),
        ({"abundance": MANY}, 100, {"fish_killed": 1}, "unknown", "no_trend"),
        ({"abundance": MANY}, 100, {"fish_killed": MANY}, "exceeds", "depletion"),
    ],
)
def test_what_is_unknown_never_clears_an_activity(population, habitat, activity, verdict, reason):
    changes = {"population": population, "habitat.available": habitat, "activities.works": activity}
    model = dace(None, changes, runs=1000)
    impact = assess(model).activities.together
    assert (impact.verdict, impact.reason) == (verdict, reason)
    assert "is within" not in read("scope.activities", model)
    if reason == "no_habitat":
        assert math.isnan(impact.adults_lost) and math.isnan(impact.risk)


def test_an_assumed_abundance_gives_no_scope_and_meets_no_target():
    model = assumed("abundance")
    record = assess(model)
    assert (record.abundance.verdict, record.status.verdict) == ("assumed", "unknown")
    assert (record.scope.verdict, record.scope.reason) == ("unknown", "no_abundance")
    assert "abundance is only assumed" in read("scope.finding", model)


def test_a_scope_that_would_be_none_if_stable_is_none():
    scope = assess(dace(800)).scope
    assert (scope.verdict, scope.reason, scope.if_stable.share) == ("none", "risk", 0)


def test_a_scope_without_intervals_has_a_warning():
    intervals = {"interval": [MANY / 2, 2 * MANY], "trend_interval": [0.99, 1.01]}
    assert "too high" not in read("scope.finding", dace(MANY, trend=1, **intervals))
    for key, interval in intervals.items():
        assert "may be too high" in read("scope.finding", dace(MANY, trend=1, **{key: interval}))


@pytest.mark.parametrize(
    ("times_target", "words", "verdict"),
    [
        (0.2, "above the accepted", "above"),
        (0.9, "about at the accepted", "above"),
        (1.1, "about at the accepted", "within"),
        (20, "within the accepted", "within"),
    ],
)
def test_a_risk_within_simulation_error_is_about_at_the_accepted_one(times_target, words, verdict):
    model = dace(times_target * assess(dace()).target.adults, trend=1)
    assert words in read("outlook.risk", model)
    assert assess(model).outlook.verdict == verdict


def test_a_gain_that_needs_over_ten_times_the_habitat_is_not_attainable():
    target = assess(dace()).target.adults
    near, far = (dace(target / n, {"simulation.grid_replicates": 200}, trend=1) for n in (2, 50))
    assert 1 < analysis.least_gain(near).habitat < 9
    assert "not attainable" not in read("recovery.gain", near)
    assert analysis.least_gain(far).habitat.isnull()
    assert "not attainable" in read("recovery.gain", far)


def test_without_an_abundance_recovery_is_a_hypothetical():
    model = dace(trend=0.95)
    record = assess(model)
    assert (record.recovery.verdict, record.recovery.is_hypothetical) == ("unknown", True)
    start = analysis.recovery(model).adults.sel(quantile=0.5, year=0)
    assert start.values == approx(0.1 * record.target.adults)
    assert record.recovery.years > 0
    finding = read("recovery.time", model)
    assert finding.index("cannot be determined") < finding.index("hypothetical")


def test_touching_the_target_in_a_good_year_is_not_recovery():
    model = dace(0.9 * assess(dace()).target.adults, trend=1)
    assert analysis.recovery(model).reached[0, -1] > 0.5
    recovery = assess(model).recovery
    assert (recovery.verdict, recovery.reason) == ("does_not_recover", "settles_below")
    assert math.isnan(recovery.years)


@pytest.mark.parametrize(
    "command", [["summary"], ["sweep", "--vary", "longevity=4", "--workers", 1]], ids=lambda c: c[0]
)
def test_best_estimates_ignores_the_ranges_and_says_so(dace_file, capsys, command):
    file = dace_file(catastrophes=RANGE)
    arguments, target = [command[0], file, *command[1:]], assess(load(file)).target
    assert target.adults > target.at_best_estimates
    assert "ignore any ranges" not in printed(capsys, *arguments).out
    assert "ignore any ranges" in printed(capsys, *arguments, "--best-estimates").out
    assert "ignore any ranges" in printed(capsys, *arguments, "--best-estimates", "--csv").err
    table = csv_of(capsys, *arguments, "--best-estimates")
    row = table.set_index("result").value if "result" in table else table.iloc[0]
    assert row.recovery_target == approx(target.at_best_estimates, rel=1e-5)


@pytest.mark.parametrize(("mortality", "is_noted"), [(1.3, True), (0.8, False)])
def test_a_higher_mortality_is_said_to_be_recalibrated(dace_file, capsys, mortality, is_noted):
    file, change = dace_file(), f"mortality.adult={mortality}"
    chapter = myst_of(ROOT / "book" / "elements" / "element_14.py", str(file), [change])
    for text in (
        printed(capsys, "summary", file, "--set", change).out,
        printed(capsys, "sweep", file, "--vary", change, "--workers", 1).err,
        chapter.partition(FINDING)[2].split("~~~~")[0],
    ):
        assert ("is recalibrated" in unmarked(text)) == is_noted


def test_a_run_that_ends_soon_after_stocking_has_a_warning():
    short = other("stocked_trout", {"simulation.years": 20})
    assert "within two generations" in read("warnings.all", short)
    advised = int(read("warnings.for_author", short).partition("Set it to ")[2].split()[0])
    assert "simulation.years" not in warned_of(short.with_values({"simulation.years": advised}))


@pytest.mark.parametrize("part", ["target", "scope"])
def test_a_stocked_fish_has_no_target_and_no_scope(part):
    with pytest.raises(UnattainableError, match="stocking"):
        getattr(assess(other("stocked_trout")), part)


@pytest.mark.parametrize("slip", ["nnoe", "within", RiskVerdict.UNKNOWN, None, 0])
def test_a_mistyped_verdict_raises(slip):
    assert ScopeVerdict.NONE == "none" and ScopeVerdict.NONE != "limited"
    with pytest.raises(ValueError, match="cannot be"):
        _ = slip == ScopeVerdict.NONE
    with pytest.raises(ValueError, match="cannot be"):
        _ = slip != ScopeVerdict.NONE


@pytest.mark.parametrize("test", ['== "{}"', 'in ("limited", "{}")'])
def test_a_mistyped_verdict_raises_in_a_template(test):
    def rendered(word):
        text = "{% if assess(model).scope.verdict " + test.format(word) + " %}Yes{% endif %}"
        source = sources.Source(text, "notes.md")
        return Wording(Project.bundled()).render(source, {"model": dace()})

    assert rendered("unknown") == "Yes"
    with pytest.raises(faults.ProseError, match=r"notes\.md, line 1: there is no verdict “unkown”"):
        rendered("unkown")


def test_the_record_is_frozen():
    record = assess(dace())
    for owner, name in ((record, "scope"), (record.scope, "verdict"), (record.target, "adults")):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(owner, name, None)
    with pytest.raises(TypeError):
        record.populations["lake"] = record


def test_the_cache_follows_the_contents_of_a_survey(dace_file, tmp_path):
    model = load(dace_file(population={"abundance": 5000}, surveys=survey(tmp_path, 1.02)))
    key, risk = key_for(model), assess(model).outlook.risk
    survey(tmp_path, 0.9)
    assert key_for(model) != key
    assert assess(model).trend.rate == approx(0.9, abs=1e-5)
    assert assess(model).outlook.risk > risk


def test_the_cache_follows_a_range_and_an_assumed_status_but_not_a_source():
    def noted(**note):
        return with_notes(dace(MANY, trend=1), {"mortality.adult": note})

    models = [
        noted(range=[0.8, 1.2]),
        noted(range=[0.8, 1.3]),
        assumed("trend"),
        assumed("abundance"),
    ]
    assert len({key_for(each) for each in (noted(), *models)}) == 5
    assert key_for(noted(source="A survey")) == key_for(noted())
