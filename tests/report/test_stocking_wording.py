"""The findings for a stocked fish follow its results."""

import pytest
from fishrpa import assess
from other_fish import other
from report.chapters import QUICK, said
from small_fish import species


def cisco(*changes):
    return species("cisco", [*QUICK, *changes])


def improved_to(mean):
    return cisco(f"scenarios.model2.set={{first_year.stages.egg: {{mean: {mean}, cv: 0.2}}}}")


def test_the_habitat_finding_gives_both_fertility_equations():
    model = improved_to(0.1)
    habitat = assess(model).stocking.habitat
    assert habitat.growth_rate < 1 < habitat.growth_rate_if_all_spawn
    finding = said("stocking.habitat", model)
    assert "habitat improvement alone would not" in finding
    assert (
        f"{habitat.growth_rate_if_all_spawn:.3f}, and improved habitat alone is enough" in finding
    )


def test_only_the_options_that_succeed_are_named():
    model = improved_to(0.2)
    assert assess(model).stocking.options.verdict == "some"
    assert "only with “all eggs on improved habitat”." in said("stocking.recovery", model)
    assert "still short" not in said("stocking.measures", model)


def test_a_fish_without_egg_survival_has_no_findings_on_it():
    trout = other("stocked_trout", QUICK)
    stocking = assess(trout).stocking
    assert (stocking.eggs, stocking.habitat, stocking.scenarios) == (None, None, None)
    assert said("stocking.both_fertilities", trout) == ""
    assert "There is no scope for allowable harm to Stocked Trout" in said("stocking.harm", trout)


@pytest.mark.parametrize(("from_age", "halts"), [(1, True), (12, False)])
def test_fishing_is_said_to_halt_growth_only_if_it_does(from_age, halts):
    trout = other(
        "stocked_trout", QUICK, {"first_year.survival": 0.003, "fishing.from_age": from_age}
    )
    assert ("would halt its growth" in said("stocking.harm", trout)) == halts
