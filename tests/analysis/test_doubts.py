"""A likely slip gets a warning that names its key, and a sound file gets none."""

import re
from collections import defaultdict
from types import SimpleNamespace

import numpy as np
import pytest
from fishrpa import InputError, Matrix, UnattainableError, analysis, assess, load
from fishrpa.analysis import inputs
from fishrpa.assessment.doubts import Doubt, Kind, doubts
from fishrpa.cli import main
from fishrpa.parameters import Project, starter_text
from fishrpa.report.page.prose import Wording
from invented_fish import invented
from other_fish import FOLDER, QUICK, other
from report.chapters import myst_of, said
from small_fish import MORPHS, ROOT, SPECIES, minnow, minnow_file, species

SOFTWARE = re.compile(r"[a-z][_.][a-z]|\\_|--|fishrpa|\bfile\b")
STARTERS = ("curves", "ages", "stages", "spawns-once")
DOUBTFUL = ("darter", "minnow")  # of the other models, those that rest on a doubtful default
TINY = {"growth.asymptotic_length": 65, "maturity": {"by_age": [0.5, 1]}}
TINY |= {"maximum_growth_rate": None, "simulation.replicates": 4000}


def dace(*changes):
    return invented("short_lived", *changes)


SLIPS = {
    "a coefficient for cm": (dace({"weight.coefficient": 0.01}), "weight.coefficient", "in cm"),
    "a coefficient for kg": (dace({"weight.coefficient": 1e-8}), "weight.coefficient", "in kg"),
    "lengths in cm": (
        dace({"growth.asymptotic_length": 10, "fecundity.intercept": 1.758}),
        "growth.asymptotic_length",
        "look like cm",
    ),
    "a large fish in cm": (
        invented("long_lived", {"growth.asymptotic_length": 70, "fecundity.intercept": 0.02}),
        "growth.asymptotic_length",
        "look like cm",
    ),
    "a morph in cm": (
        minnow(MORPHS, {"morphs.giant.growth.asymptotic_length": 15}),
        "morphs.giant.growth.asymptotic_length",
        "look like cm",
    ),
    "growth per month": (dace({"growth.rate": 0.05}), "growth.rate", "per month"),
    "eggs for cm": (dace({"fecundity.intercept": 1.758}), "fecundity.intercept", "length_unit"),
    "maturity in cm": (
        dace({"maturity": {"length_at_half": 7, "steepness": 1}}),
        "maturity.length_at_half",
        "outside the lengths",
    ),
    "maturity out of reach": (
        dace({"maturity": {"length_at_half": 700, "steepness": 1}}),
        "maturity.length_at_half",
        "outside the lengths",
    ),
    "a percentage of deaths": (dace({"mortality.adult": 15}), "mortality.adult", "percentage"),
    "a tiny fish": (dace(TINY), "maximum_growth_rate", "beyond the range"),
    "spawning once": (invented("spawns_once"), "mortality.adult", "spawns once"),
    "dying of it": (
        dace({"mortality": {}, "spawning.survival": 0}),
        "mortality.adult",
        "spawns once",
    ),
    "a plus group": (dace({"mortality": {}, "plus_group": True}), "mortality.adult", "plus group"),
    "a trend in percent": (dace({"population.trend": 3}), "population.trend", "0.97"),
    "a rate per generation": (
        invented("long_lived", {"catastrophes.yearly_chance": 0.15}),
        "catastrophes.yearly_chance",
        "per generation",
    ),
    "square kilometres": (
        dace({"population.abundance": 50_000, "habitat.available": 0.3}),
        "habitat.available",
        "km²",
    ),
    "a column in kg": (
        other("trout", {"life_table.weight": [0.01, 0.05, 0.2, 0.5]}),
        "life_table.weight",
        "in kg",
    ),
    "survivorship": (
        other("trout", {"life_table.survival": [1, 0.5, 0.4, 0.3]}),
        "life_table.survival",
        "share still alive",
    ),
    "stages without years": (
        other("trout", {"life_table.years": None}),
        "life_table.years",
        "one year",
    ),
    "ages as years": (
        other("trout", {"life_table.stage": None, "life_table.years": [1, 2, 3, 4]}),
        "life_table.years",
        "as ages do",
    ),
    "eggs as fertility": (
        other("cutthroat", {"life_table.fertility": [0, 0, 0, 5230, 18000, 24550]}),
        "life_table.fertility",
        "eggs",
    ),
    "an idle override": (other("trout", {"mortality.adult": 0.5}), "mortality.adult", "no effect"),
    "an idle scenario": (
        other("trout", {"scenarios.warm.set": {"mortality.adult": 0.5}}),
        "mortality.adult",
        "no effect",
    ),
    "fishing too late": (
        dace({"fishing": {"mortality": 0.2, "from_age": 5}}),
        "fishing.from_age",
        "no fish is fished",
    ),
    "a total count": (
        other("three_rivers", {"population.abundance": 9000}),
        "population.abundance",
        "not used",
    ),
    "a total area": (
        other("three_rivers", {"habitat.available": 90}),
        "habitat.available",
        "East Brook",
    ),
    "one population's slip": (
        other("three_rivers", {"populations.east.set": {"weight.coefficient": 0.01}}),
        "weight.coefficient, in East Brook",
        "in cm",
    ),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_named(slip):
    model, key, words = SLIPS[slip]
    (warning,) = Wording(Project.bundled()).warnings(model)
    assert warning.startswith(f"Warning: {key}: ") and words in warning
    assert not SOFTWARE.search(said("warnings.all", model) + said("warnings.brief", model))


@pytest.mark.parametrize("kind", Kind)
def test_every_kind_is_worded_for_the_reader_the_abstract_and_the_author(kind):
    facts = defaultdict(lambda: 2.0, targets=[1.0, 2.0], keys=["patches.x"], labels=["A"])
    doubt = Doubt(kind, "some.key", facts)
    record = SimpleNamespace(warnings=[doubt])
    in_book, in_abstract = said("warnings.all", record), said("warnings.brief", record)
    assert in_book.endswith(".") == doubt.concerns_reader
    assert in_abstract.endswith(".") == doubt.bears_on_results
    assert not SOFTWARE.search(in_book + in_abstract)
    assert said("warnings.for_author", record).partition("some.key: ")[2]


@pytest.mark.parametrize("slip", SLIPS)
def test_the_released_macro_of_a_kind_gives_the_same_advice(slip):
    (doubt,) = doubts(SLIPS[slip][0])
    say = Wording(Project.bundled()).say.warnings
    released = getattr(say, doubt.kind)(**doubt.facts)
    assert released == say.remedy(doubt.kind, doubt.facts, doubt.is_high)


def test_an_edited_copy_of_the_released_list_still_words_every_kind():
    released = (ROOT / "tests/formats/book_2/book/text/warnings.md").read_text(encoding="utf-8")
    edited = {"book/text/warnings.md": released.replace("**Warning:**", "**Ours:**")}
    say = Wording(Project.bundled(), edited).say.warnings
    assert "**Ours:** weight.coefficient" in say.all(assess(dace({"weight.coefficient": 0.01})))
    assert all(hasattr(say, kind) for kind in Kind)


def test_a_mistyped_kind_is_an_error():
    with pytest.raises(ValueError, match="cannot be 'wieght'"):
        _ = Kind.WEIGHT == "wieght"


def test_sound_files_get_no_warning(tmp_path):
    models = [species(name) for name in SPECIES]
    models += [each.scenario(name) for each in models for name in each.parameters.scenarios]
    models += [load(path) for path in FOLDER.glob("*.yml") if path.stem not in DOUBTFUL]
    models += [dace(), invented("long_lived"), minnow(), minnow(MORPHS)]
    for kind in STARTERS:
        (tmp_path / f"{kind}.yml").write_text(starter_text("Fish", kind), encoding="utf-8")
        models.append(load(tmp_path / f"{kind}.yml"))
    assert [doubt for model in models for doubt in doubts(model)] == []


def test_the_effect_of_a_doubtful_maximum_is_shown():
    (doubt,) = doubts(dace(TINY))
    targets = [dace(TINY), dace(TINY, {"maximum_growth_rate": doubt.facts["modest"]})]
    assert doubt.facts["targets"] == [analysis.recovery_target(each).adults for each in targets]
    assert doubt.facts["targets"][1] > 2 * doubt.facts["targets"][0]


def test_commands_and_the_book_give_the_warning(tmp_path, capsys):
    file = str(minnow_file(tmp_path, ("1e-5", "0.01")))
    for arguments, stream in ((["check"], 0), (["summary"], 0), (["summary", "--csv"], 1)):
        assert main([*arguments, file]) == 0
        printed = capsys.readouterr()
        assert printed[stream].startswith("Warning: weight.coefficient: ")
        assert "Warning" not in printed[1 - stream]
    for chapter in ("elements/summary.py", "elements/element_03.py", "index.md"):
        assert "**Warning:**" in myst_of(ROOT / "book" / chapter, file)


def test_the_warning_comes_even_if_the_model_is_then_refused(tmp_path, capsys):
    file = minnow_file(tmp_path, ("by_age: [0, 0.5, 1]", "length_at_half: 900\n  steepness: 1"))
    assert main(["check", str(file)]) == 2
    assert capsys.readouterr().out.startswith("Warning: maturity.length_at_half")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("coefficient: 1e-5", "coefficient: 0.01\n  length_unit: cm"),
        ("coefficient: 1e-5", "coefficient: {value: 0.01, unit: cm}"),
        ("intercept: 5e-4", "intercept: {value: 0.5, unit: eggs from cm}"),
        ("120, unit: mm, source: Survey, range: [110, 130]", "12, unit: cm, range: [11, 13]"),
    ],
)
def test_a_stated_unit_of_cm_is_accepted(old, new, tmp_path):
    expected = analysis.life_table(load(minnow_file(tmp_path)))
    model = load(minnow_file(tmp_path, (old, new)))
    assert np.allclose(analysis.life_table(model).to_array(), expected.to_array())
    assert model.parameters.notes["growth.asymptotic_length"].range == (110, 130)
    assert doubts(model) == []


def test_a_fish_that_is_born_large_is_told_the_cure():
    few_eggs = {"fecundity": {"intercept": 4.0, "slope": 0}, "maturity.age": 10, "longevity": 20}
    skate = invented("long_lived", few_eggs)
    with pytest.raises(UnattainableError, match=r"mortality\.constant_from_age=1"):
        _ = skate.growth_rate
    assert skate.with_values({"mortality.constant_from_age": 1}).growth_rate == pytest.approx(1)
    with pytest.raises(UnattainableError, match="Check fecundity"):
        _ = skate.with_values({"fecundity.intercept": 0.01}).growth_rate


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        (
            "longevity: 4",
            "longevity: {value: 9, source: Smith, 2016}",
            'quote it, as "Smith, 2016"',
        ),
        ("source: Survey", "source: Smith, Jones", 'quote it, as "Smith, Jones"'),
        ("[110, 130]", "[9,000, 16,000]", "drop the thousands separators, as in 9000"),
        ("[110, 130]", "[9,500, 16,500]", "drop the thousands separators, as in 9500"),
        ("[110, 130]", "[9,500,16,500]", "thousands with no separator"),
        ("adult: 0.6", "adult: 45%", "45% a year is 0.598"),
        ("adult: 0.6", "adult: 45", "45% a year is 0.598"),
        ("longevity: 4", "longevity: 4\nfishing: {mortality: 20%}", "20% a year is 0.223"),
    ],
)
def test_a_slip_in_typing_gets_the_right_advice(old, new, advice, tmp_path):
    with pytest.raises(InputError, match=advice):
        load(minnow_file(tmp_path, (old, new)))


def test_a_list_without_spaces_is_still_a_list(tmp_path):
    model = load(minnow_file(tmp_path, ("[110, 130]", "[110,130]")))
    assert model.parameters.notes["growth.asymptotic_length"].range == (110, 130)


@pytest.mark.parametrize(
    ("survival", "fertility", "message"),
    [
        ([[0, 0], [35, 0]], [[0, 10], [0, 0]], "sums to 35 in column 1"),
        ([[0.6, 0], [0.6, 0]], [[0, 10], [0, 0]], "sums to 1.2 in column 1"),
        ([[0, 10], [0, 0]], [[0, 0], [0.35, 0]], "Swap the arguments"),
        ([[0, 0.9], [0, 0]], [[0, 0], [0.5, 0.8]], "Swap the arguments"),
    ],
)
def test_an_impossible_matrix_is_refused(survival, fertility, message):
    with pytest.raises(InputError, match=message):
        Matrix(survival, fertility)


@pytest.mark.parametrize("kind", STARTERS)
def test_each_starter_is_a_working_model_marked_illustrative(kind, tmp_path, monkeypatch):
    monkeypatch.delenv("FISHRPA_PROJECT", raising=False)
    assert main(["init", str(tmp_path)]) == 0
    monkeypatch.chdir(tmp_path)
    assert main(["new", "perch", "--from", kind]) == 0
    model = load("perch", QUICK)
    assert inputs.placeholders(model) and analysis.recovery_target(model).adults > 25
    traits = (model.parameters.life_table.rows, model.cycle.stages, model.cycle.spawns_once)
    assert list(map(bool, traits)) == [kind != "curves", kind == "stages", kind == "spawns-once"]


def test_a_unit_may_be_stated_in_an_override():
    changes = [
        "weight.coefficient={value: 0.01, unit: cm}",
        "habitat.available={value: 2, unit: km2}",
    ]
    model = dace(changes)
    assert np.allclose(model.cycle.weight, dace().cycle.weight)
    assert model.parameters.habitat.available == 200
    with pytest.raises(InputError, match="takes years, not cm"):
        dace(["longevity={value: 4, unit: cm}"])


def test_a_unit_is_not_converted_on_a_key_that_takes_it(tmp_path):
    survey = (
        "population: {abundance: {value: 500, unit: kg}, counted_as: kilograms, source: A, year: }"
    )
    file = minnow_file(tmp_path, ("longevity: 4", f"longevity: 4\n{survey}"))
    assert load(file).parameters.population.abundance == 500


def test_a_sweep_refuses_a_key_without_effect():
    with pytest.raises(InputError, match=r"life_table\.survival takes its place"):
        analysis.sweep(other("trout"), {"mortality.adult": [0.5, 0.6]})
