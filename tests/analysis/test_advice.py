"""The analyses behind the advice, against a separately written Leslie model of 40,000 runs."""

import numpy as np
import pytest
from fishrpa import InputError, analysis, assess, load, simulate, summary
from fishrpa.analysis.target.viability import with_decline_halted
from fishrpa.analysis.uncertainty.probabilities import likelihood
from fishrpa.cli.summary import summary_text
from fishrpa.report.page import formats
from invented_fish import dace, invented, invented_file
from report.chapters import said
from small_fish import ROOT, species

approx = pytest.approx


def rows(model):
    return summary(model).value[0].to_series()


def median_in_year_10(model):
    return float(analysis.projection(model).adults.sel(capacity=1, quantile=0.5, year=10))


def test_a_small_stable_population_neither_recovers_nor_has_scope():
    model = dace(800, runs=10_000)
    assert rows(model).extinction_risk == approx(0.20, abs=0.02)
    assert rows(model).scope_for_harm == rows(model).scope_for_harm_fish == 0
    assert analysis.recovery(model).median_years[0].isnull()
    assert "does not recover" in said("recovery.time", model)
    assert analysis.recovery(model, "lifted").median_years[0] == approx(10, abs=1)


def test_a_given_capacity_does_not_rescue_a_decline():
    model = dace(800, trend=0.97, carrying_capacity=20_000)
    assert assess(model).outlook.risk == approx(0.96, abs=0.02)
    assert median_in_year_10(model) == approx(470, rel=0.05)


@pytest.mark.parametrize("key", ["population.trend", "calibration.growth_rate"])
def test_a_decline_does_not_level_off(key):
    model = dace(100_000, {key: 0.95}, runs=10_000)
    assert median_in_year_10(model) == approx(48_000, rel=0.05)
    assert assess(model).outlook.risk == approx(0.055, abs=0.01)
    assert assess(model).scope.verdict == "none"
    assert assess(model).target.decline_halted


def test_limits_without_density_dependence_are_exact_at_the_files_own_rate():
    found = rows(dace().with_values({"density.form": "none", "calibration.growth_rate": 1.2}))
    limits = found[["harm_older", "harm_juvenile", "harm_first_year"]]
    assert list(limits) == approx([0.258, 0.358, 0.382], abs=0.001)


def test_the_predictive_target_allows_for_an_uncertain_catastrophe_rate(tmp_path):
    catastrophes = {"rate": {"value": 0.15, "range": [0, 0.4]}, "other_rates": []}
    simulation = {"replicates": 40_000, "samples": 64}
    model = load(
        invented_file(tmp_path, "short_lived", catastrophes=catastrophes, simulation=simulation)
    )
    found = analysis.predictive_mvp(model, workers=1)
    assert found.adults == approx(45_000, rel=0.3)
    assert found.risk_at_target > 0.01
    assert analysis.parameter_uncertainty(model, workers=1).is_judgement.all()


def test_a_population_at_capacity_has_the_equilibrium_structure():
    model = dace().with_values({"first_year.stages": {"all": {"mean": 0.02}}})
    assert rows(model).mvp_fish / rows(model).mvp == approx(7.33, abs=0.01)
    first = simulate(model, 1, replicates=1)[0, 0]
    assert 2 * first.sum() == approx(12.0, abs=0.05)


def test_halting_a_decline_solves_egg_survival_and_leaves_the_rest():
    changes = {
        "mortality": {"form": "length", "at_unit_length": 70},
        "first_year.stages": {"all": {"mean": 0.004}},
        "density.form": "none",
    }
    model = invented("short_lived", changes)
    halted = with_decline_halted(model)
    assert halted.cycle.rates.survival == approx(model.cycle.rates.survival)
    assert halted.cycle.rates.survival[0] == approx(0.31, abs=0.005)
    assert halted.egg_survival > model.egg_survival
    assert analysis.yearly_growth(halted).stochastic == approx(1, abs=0.005)


def test_fish_that_spawn_once_are_taken_before_they_spawn():
    model = invented("spawns_once", {"simulation.replicates": 1000})
    fished = model.with_values({"fishing": {"mortality": 5, "from_age": 3}})
    assert fished.growth_rate == approx(np.exp(-5 / 3)) == approx(0.189, abs=0.001)
    assert rows(model).harm_adult == approx(0.152, abs=0.001)


def test_a_whole_loss_within_the_line_is_said_in_words():
    model = invented("two_years", {"simulation.replicates": 1000})
    for text in (said("response.finding", model), summary_text(model)):
        assert "no limit" not in text.lower()
        assert "the loss of all fish of age 1 and older" in text
        assert "adult abundance by only 13%" in text


def test_a_start_below_the_threshold_is_given_as_the_reason():
    for text in (said("outlook.finding", dace(24)), summary_text(dace(24))):
        assert "already below the threshold" in text


def test_without_an_abundance_nothing_is_said_of_today():
    model = dace()
    assert rows(model)[["extinction_risk", "chance_above_target", "scope_for_harm"]].isna().all()
    findings = ("outlook.finding", "recovery.probability", "recovery.time")
    assert not any("today" in said(finding, model).lower() for finding in findings)
    assert "today" not in said("scope.finding", model).lower()


def test_an_assumed_trend_does_not_hide_a_decline_in_the_rates():
    worse = {"mortality.at_unit_length": 135, "simulation.replicates": 1000}
    trend = assess(species("warmouth", worse)).trend
    assert trend.rate < 0.99
    assert trend.reason in ("vital_rates", "variation")


def test_warmouths_published_mvp_supposes_growth():
    stable = analysis.stable_target(species("warmouth"))
    assert stable.growth_rate == approx(1.039, abs=0.002)
    assert stable.risk == approx(0.19, abs=0.015)
    assert stable.adults == approx(150_000, rel=0.15)


def test_an_area_is_also_given_at_the_lowest_density():
    model = dace(None, {"habitat.density_factors": {"sparse": 0.25, "dense": 2}})
    widest = formats.rough(4 * analysis.area_needed(model).area)
    assert f"(or {widest} ha at the lowest" in said("habitat.finding", model)


def test_a_verdict_on_habitat_names_its_density_where_a_lower_one_is_given():
    model = dace().with_values({"habitat.available": 10, "habitat.density_factors": {"low": 0.1}})
    assert "at the density predicted from body size" in said("habitat.finding", model)


@pytest.mark.parametrize(("rival", "is_named"), [(0.49, False), (0.01, True)])
def test_the_best_measure_is_named_only_if_it_is_clearly_best(rival, is_named):
    measures = {"pools": {"habitat": 0.5}, "riffles": {"habitat": rival}}
    model = dace(0.8 * assess(dace()).target.adults, {"measures": measures}, trend=1)
    finding = said("recovery.time", model)
    assert "the best of the" in finding
    assert ("“pools”" in finding) == is_named


def test_large_bodied_lake_whitefish_has_no_scope_even_at_the_best_estimates():
    model = species("lake_whitefish").without_ranges()
    scope = analysis.scope_for_harm(model)
    assert analysis.extinction_risk(model).risk[0] == approx(0.0085, abs=0.001)
    assert (scope.verdict, scope.risk_at_lower_limit) == ("none", approx(0.02, abs=0.002))
    assert scope.lower_limit_needed == approx(
        analysis.recovery_target(model).adults.item(), rel=0.01
    )


def test_a_sampled_mean_keeps_its_cv():
    improved = load(ROOT / "params" / "cisco.yml").scenario("model2")
    found = analysis.parameter_uncertainty(improved, workers=1)
    assert found.share.sel(parameter="first_year.stages.egg.mean") == approx(0.19, abs=0.03)


def test_the_scale_of_likelihood():
    words = [likelihood(p) for p in (0.01, 0.2, 0.6, 0.8, 0.99, np.nan)]
    assert words == ["very unlikely", "unlikely", "uncertain", "likely", "very likely", "unknown"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"population.trend": 0}, "population.trend"),
        ({"population.trend": "falling"}, "population.trend"),
        ({"population.trend_interval": [0.9, 1]}, "trend_interval"),
        ({"population.trend": 0.8, "population.trend_interval": [0.9, 1]}, "trend_interval"),
        ({"population.trend": 0.9, "calibration.growth_rate": 1.1}, "population.trend"),
        ({"harm.timing": "spring"}, "harm.timing"),
        ({"activities.dam": {}}, "activities.dam"),
        ({"activities.dam": {"fish_killed": -1}}, "fish_killed"),
        ({"activities.dam": {"fish_killed": 1, "stage": "fry"}}, "stage"),
        ({"activities.dam": {"fish_killed": 1, "every": 0}}, "every"),
        ({"activities.dam": {"habitat_lost": 5}, "habitat.available": 4}, "habitat_lost"),
    ],
)
def test_a_bad_value_for_a_new_key_is_named(changes, key):
    with pytest.raises(InputError, match=key):
        dace(800).with_values(changes)
