"""Findings on several populations share sentences, and never give one the verdict of another."""

import pytest
from fishrpa import analysis, assess
from report.chapters import QUICK, said
from small_fish import minnow

STABLE = {"abundance": 1_000_000, "trend": 1}
DECLINING = {"abundance": 1_000_000, "trend": 0.9}


def fish(**populations):
    named = {name: {"label": name.replace("_", " "), **own} for name, own in populations.items()}
    return minnow({"place": "Mud Lake", "populations": named}, QUICK)


def read(macro, model):
    return said(macro, model).replace("**", "")


def test_a_verdict_that_holds_for_all_is_said_once_and_names_none():
    verdict = read("scope.verdict", fish(North=DECLINING, South=DECLINING))
    assert verdict == (
        "There is no scope for allowable harm to Minnow in Mud Lake, because each population is "
        "declining (by about 10% per year)."
    )


def test_values_that_differ_are_given_with_their_places():
    verdict = read("scope.verdict", fish(North=DECLINING, South=DECLINING | {"trend": 0.8}))
    assert "(by about 10% per year in North and by about 20% per year in South)" in verdict


def test_each_verdict_names_the_populations_that_have_it():
    model = fish(North=STABLE, South=DECLINING, East=DECLINING, West={})
    verdict = read("scope.verdict", model)
    assert "The scope for allowable harm to Minnow in North, from all new causes" in verdict
    assert "There is no scope for allowable harm to Minnow in South or East, because" in verdict
    assert "harm to Minnow in West cannot be determined" in verdict


def test_a_label_that_is_no_place_describes_its_population():
    verdict = read("scope.verdict", fish(upper_river=DECLINING, lower_river={}))
    assert "harm to the upper river population of Minnow in Mud Lake, because" in verdict


def test_a_shared_amount_is_not_read_as_a_total():
    model = fish(North=STABLE, South=STABLE)
    for macro in ("target.size", "scope.verdict", "habitat.need"):
        assert "in each population" in read(macro, model), macro


def test_an_amount_that_only_some_share_is_not_read_as_their_total():
    model = fish(North=STABLE, South=STABLE, East={"set": {"mortality.adult": 0.5}})
    assert "adult females in each of North and South and about" in read("target.size", model)


def test_of_many_values_only_the_extremes_are_given():
    rates = {f"Creek_{name}": 0.9 - n / 20 for n, name in enumerate("ABCDE")}
    model = fish(**{name: DECLINING | {"trend": rate} for name, rate in rates.items()})
    verdict = read("scope.verdict", model)
    assert "30% per year in Creek E" in verdict and "10% per year in Creek A" in verdict
    assert "Creek C" not in verdict


def test_a_question_is_put_to_each_and_equal_results_are_shown_once():
    populations = assess(fish(North=STABLE, South=STABLE, East=DECLINING)).all_populations
    rates = populations.ask(lambda model, plus: model.parameters.population.trend + plus, 1)
    assert rates == {"North": 2, "South": 2, "East": 1.9}
    assert list(populations.distinct(analysis.status).by_label) == ["North and South", "East"]


def test_choosing_by_a_verdict_that_cannot_be_is_an_error():
    with pytest.raises(ValueError, match="It is one of"):
        assess(fish(North=STABLE)).all_populations.where("abundance.verdict", "estimatd")
