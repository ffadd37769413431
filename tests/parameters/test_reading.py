import numpy as np
import pytest
from fishrpa import InputError
from fishrpa.parameters import entries, read_parameters, with_scenario
from small_fish import TEXT, minnow, minnow_file


def faults(path, overrides=()):
    with pytest.raises(InputError) as caught:
        read_parameters(path, overrides)
    return str(caught.value)


def test_every_fault_is_given_at_once_with_file_line_key_and_fix(tmp_path):
    path = minnow_file(
        tmp_path,
        ("unit: mm", "unit: feet"),
        ("rate: 0.5", "rate: 0,5"),
        ("  exponent: 3\n", "exponent: 3\n"),
        ("rate: 0.15", "rate: 15"),
    )
    assert sorted(faults(path, ["mortality.adlt=1"]).splitlines()) == [
        "minnow.yml, as overridden: mortality.adlt: is not a key; did you mean adult?",
        "minnow.yml, line 10: exponent: is not a key here; did you mean weight.exponent? "
        "Check the indentation.",
        "minnow.yml, line 20: catastrophes.rate: must be less than or equal to 1, not 15; "
        "for a percentage write 15%.",
        "minnow.yml, line 5: growth.asymptotic_length: takes mm, not feet; "
        "convert it and write unit: mm.",
        "minnow.yml, line 6: growth.rate: '0,5' is not a number as YAML writes them; write 0.5.",
        "minnow.yml, line 8: weight.exponent: is missing; add it.",
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2", "line 1: format: this release reads format 1, not 2"),
        ("longevity: 4", "", "longevity: is missing"),
        ("longevity: 4", "longevity: true", "line 3: longevity: true or false"),
        ("longevity: 4", "longevity: !!int four", "line 3: longevity: 'four' is not a number"),
        ("rate: 0.5", "rate:", "line 6: growth.rate: has no value"),
        ("rate: 0.5", "rate: .nan", "line 6: growth.rate: must be a finite number"),
        ("exponent: 3", "exponent:3", "space after each colon"),
        ("adult: 0.6", "adult: 1,500", "write 1500 or 1.500"),
        ("[0, 0.5, 1]", "0.5", "line 13: maturity.by_age: must be a list"),
        ("[110, 130]", "[130, 110]", "line 5: growth.asymptotic_length: a range runs from low"),
        ("[110, 130]", "[-1, 130]", "not -1.0. That is an end of its range"),
        ("rate: 0.15", "rate: {value: 15%, range: [5%, 25%]}", "0.15 for 15%"),
        ("mortality:\n  adult", "mortality.adult", "line 14: mortality.adult: dotted keys are for"),
        ("adult: 0.6", "adult: 0.6\n  form: weight", "adult has no effect with form weight"),
        (
            "longevity: 4",
            "longevity: 4\nscenarios:\n  a:\n    set: {density.from: none}",
            "In scenario a: minnow.yml, line 6: density.from: is not a key; did you mean form?",
        ),
    ],
)
def test_a_fault_in_the_file_is_explained(tmp_path, old, new, message):
    assert message in faults(minnow_file(tmp_path, (old, new)))


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("mortality.adult", "Write KEY=VALUE"),
        ("mortality.adult=0,6", "write 0.6"),
        ("mortality=3", "needs keys under it, such as form, adult"),
        ("growth.rate.value=0.3", "set growth.rate as a whole"),
        ("maturity.by_age.9=1", "set maturity.by_age as a whole"),
        ("maturity.age=3", "exactly one of by_age, age"),
        ("viability.fit_sizes=[900, 100]", "swap them"),
        ("simulation.samples=100", "power of 2"),
        ("harm.scenario=dry", "there is no scenario dry"),
        ("morphs={a: {share: 0.5}, b: {share: 0.6}}", "shares must add up to 1"),
        ("surveys=[{kind: growth, file: lost.csv}]", "no file lost.csv"),
        ("first_year.stages.egg={mean: 0.1, variance: 0.09}", "no beta distribution has mean 0.1"),
        ("first_year.stages.egg={mean: 0.5, cv: 1}", "below mean × (1 − mean) = 0.25"),
        ("longevity=201", "less than or equal to 200"),
        ("simulation.years=1001", "less than or equal to 1000"),
        ("simulation.replicates=1e12", "less than or equal to 2000000"),
        ("patches.count=51", "less than or equal to 50"),
    ],
)
def test_a_fault_in_an_override_is_explained(tmp_path, override, message):
    assert message in faults(minnow_file(tmp_path), [override])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("format: 1", 'format: "1"'),
        ("rate: 0.5", "rate:\u00a0'0.5'"),
        ("-0.3", "−0.3"),
        ("1e-5", "1E–05"),
        ("[0, 0.5, 1]", "[0%, 50 %, 100%]"),
        ("beverton_holt", "Beverton–Holt"),
        ("replicates: 1000", "replicates: 1e3"),
        ("unit: mm", "unit: Millimetres"),
    ],
)
def test_other_spellings_read_the_same(tmp_path, old, new):
    expected = read_parameters(minnow_file(tmp_path)).model_dump()
    assert read_parameters(minnow_file(tmp_path, (old, new))).model_dump() == expected


def test_text_is_kept_as_typed(tmp_path):
    path = minnow_file(tmp_path, ("name: Minnow", "name: Bass–Perch 5%\nplace: 2024-10-01"))
    parameters = read_parameters(path, ["scientific_name=<b>*Fish*: #1 $x$</b>"])
    assert (parameters.name, parameters.place) == ("Bass–Perch 5%", "2024-10-01")
    assert parameters.scientific_name == "<b>*Fish*: #1 $x$</b>"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_windows_line_ends(tmp_path, encoding):
    path = tmp_path / "méné.yml"
    path.write_bytes(TEXT.replace("Minnow", "Méné d’or").replace("\n", "\r\n").encode(encoding))
    parameters = read_parameters(path)
    assert (parameters.name, parameters.slug) == ("Méné d’or", "mene")


def test_one_stray_byte_does_not_garble_the_accents(tmp_path):
    path = tmp_path / "minnow.yml"
    path.write_bytes(TEXT.replace("Minnow", "Méné").encode() + b"place: 45\xb0 N\n")
    parameters = read_parameters(path)
    assert (parameters.name, parameters.place) == ("Méné", "45° N")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "holds no keys"),
        (b"PK\x03\x04\x14\x00\x06\x00", "not plain text"),
        (b"#" * 1_000_001, "over 1 MB"),
        (b"a: " + b"[" * 500 + b"]" * 500, "nested"),
        (b"a: &a [*a]", "nested"),
    ],
    ids=["empty", "workbook", "huge", "deep", "circular"],
)
def test_what_is_no_parameter_file_is_refused(tmp_path, content, message):
    (tmp_path / "file.yml").write_bytes(content)
    assert message in faults(tmp_path / "file.yml")


def test_an_override_replaces_the_value_and_its_notes(tmp_path):
    def length(overrides):
        found = entries(read_parameters(minnow_file(tmp_path), overrides))
        (entry,) = (each for each in found if each.key == "growth.asymptotic_length")
        return entry.value, entry.note.source, entry.note.status, entry.note.range

    assert length(()) == (120, "Survey", None, (110, 130))
    assert length({"growth.asymptotic_length": np.float32(99)}) == (99, "", "overridden", None)


def test_a_scenario_changes_only_its_own_keys():
    scenario = {"scenarios.harsh.set": {"mortality.adult": 0.9}, "longevity": 5}
    parameters = minnow(scenario).parameters
    harsh = with_scenario(parameters, "harsh")
    assert (harsh.mortality.adult, harsh.longevity, parameters.mortality.adult) == (0.9, 5, 0.6)


def test_the_fingerprint_follows_values_notes_and_surveys_but_not_comments(tmp_path):
    def fingerprint(*edits, survey="1"):
        (tmp_path / "survey.csv").write_text(survey, encoding="utf-8")
        surveys = {"surveys": [{"kind": "growth", "file": "survey.csv"}]}
        return read_parameters(minnow_file(tmp_path, *edits), surveys).fingerprint

    assert fingerprint() == fingerprint(("format: 1", "# A remark\nformat: 1"))
    others = [
        fingerprint(("0.6", "0.7")),
        fingerprint(("Survey", "Guess")),
        fingerprint(survey="2"),
    ]
    assert fingerprint() not in others
