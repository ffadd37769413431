"""Each named population gets the answers that it would get in a file of its own."""

import io

import pandas as pd
import pytest
from fishrpa import InputError, analysis, load, summary
from fishrpa.analysis import scenarios
from fishrpa.analysis.uncertainty.variance import uncertain_parameters
from fishrpa.assessment.headlines import headline
from fishrpa.cli import main
from numpy.testing import assert_allclose
from other_fish import FOLDER, QUICK, other
from small_fish import minnow, species

FILE = FOLDER / "three_rivers.yml"
SET = [f"--set=simulation.{key}={value}" for key, value in QUICK["simulation"].items()]
ALONE = {
    "north": {
        "population": {"abundance": 60000, "interval": [45000, 80000], "trend": 1},
        "habitat.available": 40,
        "activities.intake": {"fish_killed": 500},
    },
    "south": {"population": {"abundance": 800, "trend": 0.97}, "habitat.available": 2},
    "east": {"mortality.adult": 0.7},
}


def test_summary_has_the_rows_of_each_as_if_it_stood_alone(few_sets):
    results = summary(other("three_rivers", QUICK))
    assert results.scenario.values.tolist() == list(ALONE)
    for name, changes in ALONE.items():
        alone = summary(other("three_rivers", QUICK, {"populations": {}}, changes))
        assert_allclose(results.value.sel(scenario=name), alone.value[0], rtol=1e-9)


def test_a_headline_scenario_is_given_for_each_population():
    warm = {"scenarios.warm": {"headline": True, "set": {"fishing.mortality": 0.1}}}
    model = minnow(warm, {"populations": {"a": {"label": "Upper"}, "b": {}}})
    assert summary(model).scenario.values.tolist() == ["a", "b", "a/warm", "b/warm"]
    assert model.scenario("a/warm").parameters.fishing.mortality == 0.1
    assert model.parameters.label_of("a/warm") == "Upper, warm"


def test_the_defaults_count_and_trend_are_not_inherited_but_its_conventions_are():
    shared = {"abundance": 900, "interval": [800, 1000], "counted_as": "fish", "trend": 0.9}
    named = {"a": {"default": True}, "b": {}, "c": {"abundance": 50}}
    model = minnow({"population": shared, "populations": named})
    a, b, c = (model.population(name).parameters.population for name in named)
    assert a == model.parameters.population
    assert (b.abundance, b.interval, b.trend) == (None, None, None)
    assert (c.abundance, c.interval, c.counted_as, c.trend) == (50, None, "fish", None)
    no_default = minnow({"population.trend": 0.9, "populations": {"b": {}}})
    assert no_default.population("b").parameters.population.trend == 0.9


def test_ranges_and_statuses_go_with_their_population(tmp_path):
    text = FILE.read_text(encoding="utf-8").replace(
        "trend: 0.97", "trend: 0.97\n    status: assumed"
    )
    (tmp_path / "fish.yml").write_text(text, encoding="utf-8")
    model = load(tmp_path / "fish.yml", QUICK)
    east, north = (uncertain_parameters(model.population(name)) for name in ("east", "north"))
    assert (east["mortality.adult"].lower, north["mortality.adult"].lower) == (0.6, 0.8)
    bases = [analysis.status(model.population(name)).trend_basis for name in ("south", "north")]
    assert bases == ["assumed", "given"]


def test_populations_with_one_life_history_share_its_exhibits():
    groups = scenarios.life_histories(other("three_rivers"))
    assert list(groups) == ["North Fork and South Creek", "East Brook"]


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("populations.north.interval=[1, 2]", "In population north: .*interval must run"),
        ("populations.south.habitat.availble=3", "In population south: .*did you mean available"),
        ("populations.east.set={growth.rate: -1}", "In population east: .*growth.rate"),
        ("populations.east.abundnce=3", "did you mean abundance"),
        ("populations.east.label=north fork", "another population's too"),
        ("populations={a: {default: true}, b: {default: true}}", "a is the default already"),
    ],
)
def test_a_fault_in_any_population_is_found_at_once(override, message):
    with pytest.raises(InputError, match=message):
        load(FILE, override)


def printed(capsys, *arguments):
    assert main([*arguments, *SET]) == 0
    return capsys.readouterr().out


def test_every_command_covers_each_population(capsys, tmp_path, monkeypatch, few_sets):
    monkeypatch.chdir(tmp_path)
    for command in ("summary", "check"):
        text = printed(capsys, command, str(FILE))
        assert all(label in text for label in ("North Fork", "South Creek", "East Brook"))
    grid = ["--vary", "population.start_share=0.1,0.2", "--workers", "1", "--best-estimates"]
    commands = {"scenario": ["summary"], "population": ["sweep", *grid]}
    for column, command in [*commands.items(), ("population", ["uncertainty", "--workers", "1"])]:
        table = pd.read_csv(io.StringIO(printed(capsys, *command, str(FILE), "--csv")))
        assert list(table[column].unique()) == list(ALONE)
    one = printed(capsys, *commands["population"], str(FILE), "--csv", "--population", "south")
    assert (pd.read_csv(io.StringIO(one)).scope_for_harm == 0).all()


def test_lake_whitefish_keeps_its_names_and_its_meaning_as_written():
    model = species("lake_whitefish", QUICK).without_ranges()
    assert summary(model).scenario.values.tolist() == ["p100", "p0"]
    for name in ("p100", "p0"):
        ours, published = (
            summary(model.population(name)),
            headline(model.scenario(name)),
        )
        assert_allclose(ours.value[0], published.value)
    mixed = model.with_values({"morphs.large.share": 0.5})
    assert summary(mixed).scenario.values.tolist() == ["default", "p100", "p0"]
    grid = analysis.sweep(model, {"morphs.large.share": [0, 1]}, workers=1)
    assert grid.value.dims == ("morphs.large.share", "result")
    assert grid.value.sel(result="generation_time").values == pytest.approx([3.26, 10.9], rel=0.01)


def test_a_scenario_may_change_one_population():
    changes = {"populations.a.abundance": 5000, "populations.a.set.longevity": 5}
    named = {"a": {"abundance": 100}, "b": {"abundance": 200}}
    model = minnow({"populations": named, "scenarios.more": {"headline": True, "set": changes}})
    assert summary(model).scenario.values.tolist() == ["a", "b", "a/more"]
    changed = model.scenario("a/more").parameters
    assert (changed.population.abundance, changed.longevity) == (5000, 5)


def test_a_swept_value_is_the_one_used_in_each_population():
    model = other("three_rivers", QUICK).without_ranges()
    grid = analysis.sweep(model, {"mortality.adult": [0.9, 1.1]}, workers=1)
    survival = grid.value.sel(result="egg_survival")
    assert_allclose(survival.sel(population="east"), survival.sel(population="north"))


def test_a_population_without_ranges_does_not_stop_the_others(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fixed = "--set=populations.east.set={mortality.adult: 0.7, maximum_growth_rate: 2}"
    assert main(["uncertainty", str(FILE), fixed, "--csv", "--workers=1", *SET]) == 0
    output, message = capsys.readouterr()
    assert set(pd.read_csv(io.StringIO(output)).population) == {"north", "south"}
    assert "East Brook: No parameter carries a range" in message
