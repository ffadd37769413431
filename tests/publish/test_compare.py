"""`fishrpa compare`, on folders laid out as builds leave them. All values are invented."""

import io
import json

import pandas as pd
import pytest
from fishrpa.analysis import summary
from fishrpa.analysis.inputs import values_as_yaml
from fishrpa.assessment.verdict_table import verdict_table
from fishrpa.cli import main
from fishrpa.publish.staging import inputs_record
from report.chapters import QUICK
from scipy import stats
from small_fish import STOCKING, minnow

KNOWN = {"population.abundance": 1e6, "population.trend": 1}
RECALIBRATED = "The model is recalibrated for the changes to minnow in {}"


def build(folder, model, numbers=None, early=False):
    """What a build saves of this model. `numbers` are rows that stand for its summary."""
    results = folder / "results" / "minnow"
    results.mkdir(parents=True)
    if numbers:
        table = pd.DataFrame(numbers, columns=["scenario", "result", "value", "lower", "upper"])
    else:
        table = summary(model).to_dataframe().reset_index()
    table.to_csv(results / "summary_results.csv", index=False, encoding="utf-8-sig")
    if early:
        results.with_name("provenance_minnow.yml").write_bytes(values_as_yaml(model).encode())
    else:
        (results / "inputs.json").write_bytes(inputs_record(model.parameters))
    if not (early or numbers):
        verdict_table(model).to_csv(results / "summary_verdicts.csv", index=False)
    return str(folder)


def compared(capsys, a, b):
    assert main(["compare", a, b, "--csv"]) == 0
    printed = capsys.readouterr()
    return pd.read_csv(io.StringIO(printed.out), keep_default_na=False), printed.err


def kinds(table):
    return dict(zip(table.name, table.kind, strict=True))


def test_a_changed_input_shows_with_the_verdicts_and_numbers_that_it_moves(tmp_path, capsys):
    a = build(tmp_path / "a", minnow(QUICK, KNOWN))
    b = build(tmp_path / "b", minnow(QUICK, KNOWN, {"population.trend": 0.8}))
    table, notes = compared(capsys, a, b)
    rows = table.set_index(["kind", "name"]).sort_index()
    assert rows.loc[("verdict", "scope_for_harm"), ["a", "b"]].tolist() == ["limited", "none"]
    assert rows.loc["input"].index.tolist() == ["population.trend"]
    assert rows.loc[("number", "scope_for_harm"), "change"] == "-1.0"
    assert table.kind[0] == "verdict"
    assert notes == ""
    assert main(["compare", a, b]) == 0
    conclusions, _, rest = capsys.readouterr().out.partition("Results that changed")
    assert "Scope for harm: was limited, now none" in conclusions
    assert "Reason for the scope for harm: was the " in conclusions
    assert "(population.trend): was 1, now 0.8 (down 20%)" in rest
    assert "_" not in (conclusions + rest).partition("\n")[2]


@pytest.mark.parametrize("kind", [KNOWN, STOCKING], ids=["established", "stocked"])
def test_another_seed_changes_numbers_only_within_simulation_error(tmp_path, capsys, kind):
    a = build(tmp_path / "a", minnow(QUICK, kind))
    b = build(tmp_path / "b", minnow(QUICK, kind, {"simulation.seed": 77}))
    assert set(compared(capsys, a, b)[0].kind) == {"input", "simulation_error"}
    assert main(["compare", a, a]) == 0
    assert "Nothing that could be compared differs" in capsys.readouterr().out


def test_numbers_come_largest_first_with_those_within_their_intervals_apart(tmp_path, capsys):
    def rows(target, fish, time, harm):
        return [
            ("default", "generation_time", time, None, None),
            ("default", "mvp", target, target - 100, target + 100),
            ("default", "mvp_fish", fish, fish - 100, fish + 100),
            ("default", "harm_adult", harm, None, None),
        ]

    a = build(tmp_path / "a", minnow(), rows(1000, 1000, 4.0, 0.2))
    b = build(tmp_path / "b", minnow({"mortality.adult": 0.7}), rows(1140, 1143, 4.04, 0.1))
    table, _ = compared(capsys, a, b)  # two errors of 100 combine to 141
    assert list(kinds(table).items()) == [
        *((name, "number") for name in ("harm_adult", "mvp_fish", "generation_time")),
        ("mortality.adult", "input"),
        ("mvp", "simulation_error"),
    ]


def test_an_area_that_moves_while_its_target_stands_is_no_simulation_error(tmp_path, capsys):
    target = ("default", "mvp", 1000, 900, 1100)
    a = build(tmp_path / "a", minnow(), [target, ("default", "area_needed", 10, 9, 11)])
    other = minnow({"mortality.adult": 0.7})
    b = build(tmp_path / "b", other, [target, ("default", "area_needed", 10.5, 9.5, 11.5)])
    assert kinds(compared(capsys, a, b)[0])["area_needed"] == "number"


@pytest.mark.parametrize(("before", "after"), [(10, 15), (10, 30), (0, 2), (0, 9), (500, 560)])
def test_risks_are_told_apart_as_by_an_exact_test(tmp_path, capsys, before, after):
    folders = [
        build(
            tmp_path / name,
            minnow({"simulation.replicates": 1000, "mortality.adult": mortality}),
            [("default", "extinction_risk", lost / 1000, None, None)],
        )
        for name, mortality, lost in (("a", 0.6, before), ("b", 0.7, after))
    ]
    exact = stats.fisher_exact([[before, 1000 - before], [after, 1000 - after]])
    expected = "number" if exact.pvalue < 0.05 else "simulation_error"
    assert kinds(compared(capsys, *folders)[0])["extinction_risk"] == expected


def test_a_build_of_the_first_release_is_compared_by_what_it_holds(tmp_path, capsys):
    rows = [("own_name", "generation_time", 4.0, None, None)]
    a = build(tmp_path / "a", minnow(QUICK), rows, early=True)
    b = build(tmp_path / "b", minnow(QUICK, {"mortality.adult": 0.7}))
    table, notes = compared(capsys, a, b)
    assert "A holds no verdicts for minnow" in notes
    assert table[table.kind == "input"].name.tolist() == ["mortality.adult"]
    assert table[table.kind == "number"].name.tolist() == ["generation_time"]


@pytest.mark.parametrize(
    ("common", "change", "worse"),
    [
        ({}, {"mortality.adult": 0.7}, "B"),
        ({}, {"mortality.adult": 0.5}, "A"),
        ({"first_year.survival": 0.01}, {"mortality.adult": 0.7}, ""),
        ({}, {"fishing.mortality": 0.1}, ""),
        ({}, {"population.abundance": 500}, ""),
    ],
    ids=["raised", "lowered", "measured_survival", "fishing", "abundance"],
)
def test_it_says_when_calibration_hides_a_change_of_mortality(
    tmp_path, capsys, common, change, worse
):
    rows = [("default", "mvp", 1000, 900, 1100)]
    a = build(tmp_path / "a", minnow(common), rows)
    b = build(tmp_path / "b", minnow(common, change), rows)
    table, notes = compared(capsys, a, b)
    assert table.name.tolist() == list(change)
    assert main(["compare", a, b]) == 0
    for text in (notes, " ".join(capsys.readouterr().out.split())):
        assert text.count("recalibrated") == len(worse)
        assert (RECALIBRATED.format(worse) in text) == bool(worse)


def test_a_species_in_only_one_build_is_named(tmp_path, capsys):
    rows = [("default", "mvp", 1000, 900, 1100)]
    a, b = (build(tmp_path / name, minnow(), rows) for name in "ab")
    (tmp_path / "b/results/minnow").rename(tmp_path / "b/results/dace")
    assert "Only B has dace" in compared(capsys, a, b)[1]


@pytest.mark.parametrize(
    ("file", "content"),
    [("summary_results.csv", ""), ("summary_results.csv", "a;b"), ("inputs.json", json.dumps([]))],
)
def test_a_missing_or_damaged_build_is_named(tmp_path, capsys, file, content):
    a = build(tmp_path / "a", minnow(), [("default", "mvp", 1000, 900, 1100)])
    assert main(["compare", a, str(tmp_path)]) == 2
    assert f"{tmp_path} holds no build" in capsys.readouterr().err
    (tmp_path / "a/results/minnow" / file).write_text(content, encoding="utf-8")
    assert main(["compare", a, a]) == 2
    assert f"{file} is not as a build wrote it" in capsys.readouterr().err
