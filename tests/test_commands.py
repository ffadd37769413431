"""Exit statuses and output of the commands that need no notebook."""

import io
import os
import subprocess
import sys

import pandas as pd
import pytest
from fishrpa import load, summary
from fishrpa.cli import main
from small_fish import minnow_file

PUBLISHED = """\
id,published,tolerance,expect,result,select
=adult,0.55,0.01,agrees,life_table.survival,age: 3
misprint,2,0.1,differs,demography.growth_rate,
"""
COMMANDS = {
    "summary": ["summary", "minnow"],
    "check": ["check", "minnow"],
    "verify": ["verify", "minnow"],
    "sweep": ["sweep", "minnow", "--vary", "longevity=4,5", "--workers", "1"],
    "uncertainty": ["uncertainty", "minnow", "--workers", "1"],
}


@pytest.fixture(autouse=True)
def params(tmp_path, monkeypatch):
    folder = tmp_path / "params"
    (folder / "published").mkdir(parents=True)
    (folder / "published" / "minnow.csv").write_text(PUBLISHED, encoding="utf-8")
    minnow_file(folder)
    monkeypatch.setenv("FISHRPA_PROJECT", str(tmp_path))
    monkeypatch.delenv("FISHRPA_CACHE", raising=False)
    monkeypatch.chdir(tmp_path)
    return folder


def table(capsys, *arguments, status=0):
    assert main([*arguments, "--csv"]) == status
    return pd.read_csv(io.StringIO(capsys.readouterr().out))


@pytest.mark.parametrize("name", COMMANDS)
def test_a_good_file_exits_0_with_text_for_people(name, capsys):
    assert main(COMMANDS[name]) == 0
    assert len(capsys.readouterr().out.splitlines()) > 2


@pytest.mark.parametrize("name", COMMANDS)
def test_bad_input_exits_2_with_every_fault_and_no_output(name, params, capsys):
    minnow_file(params, ("rate: 0.5", "rate: 0,5"))
    assert main([*COMMANDS[name], "--set", "simulation.years=1e6"]) == 2
    output, message = capsys.readouterr()
    assert output == ""
    assert "minnow.yml, line 6: growth.rate" in message and "simulation.years" in message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["summary", "minow"], "Did you mean minnow?"),
        (["summary", "minnow", "--set", "simulation.replicates=50"], "1,000 or more"),
        (["sweep", "minnow", "--vary", "longevity"], "KEY=V1,V2"),
        (["sweep", "minnow", "--vary", "longevity=4", "--vary", "longevity=5"], "each key once"),
        (["sweep", "minnow", "--vary", "longevity=4", "--workers", "0"], "1 or more"),
        (["uncertainty", "minnow", "--set", "growth.asymptotic_length=99"], "carries a range"),
    ],
)
def test_other_refusals_exit_2(arguments, message, capsys):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err


def test_verify_exits_1_only_for_an_unexpected_verdict(capsys):
    found = table(capsys, "verify")
    assert list(found.columns) == ["id", "published", "computed", "tolerance", "verdict"]
    assert found[["id", "verdict"]].values.tolist() == [
        ["'=adult", "agrees"],
        ["misprint", "differs"],
    ]
    changed = table(capsys, "verify", "minnow", "--set", "mortality.adult=0.7", status=1)
    assert list(changed.verdict) == ["differs", "differs"]


def test_summary_csv_holds_the_results_in_full_precision(capsys):
    found = table(capsys, "summary", "minnow", "--set", "mortality.adult=0.7").set_index("result")
    expected = summary(load("minnow", {"mortality.adult": 0.7})).value[0].to_series()
    assert found.value.dropna().to_dict() == pytest.approx(expected.dropna().to_dict(), rel=1e-12)


def test_sweep_csv_has_a_row_for_each_point(capsys):
    grid = ["--vary", "mortality.adult=0.5,9", "--vary", "catastrophes.rate=10%,15%"]
    found = table(capsys, "sweep", "minnow", *grid, "--workers", "1")
    points = found[["mortality.adult", "catastrophes.rate"]].values.tolist()
    assert points == [[0.5, "10%"], [0.5, "15%"], [9, "10%"], [9, "15%"]]
    expected = summary(load("minnow", ["mortality.adult=0.5"])).value.sel(result="mvp")
    assert found.mvp[1] == pytest.approx(expected.item())
    assert found.mvp[2:].isna().all()


def test_uncertainty_csv_gives_intervals_and_shares(capsys):
    found = table(capsys, *COMMANDS["uncertainty"]).set_index("quantity").area
    assert found["lower"] < found["estimate"] < found["upper"]
    assert found["share of growth.asymptotic_length"] > 0.9


def test_a_real_process_keeps_progress_out_of_the_table_in_any_locale():
    command = [sys.executable, "-m", "fishrpa", "sweep", "minnow", "--csv", "--workers", "1"]
    done = subprocess.run(
        [*command, "--vary", "mortality.adult=0.5,9"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert [line.split(",")[0] for line in done.stdout.splitlines()] == [
        "mortality.adult",
        "0.5",
        "9.0",
    ]
    assert "No answer at mortality.adult=9.0: λ" in done.stderr and "2/2" in done.stderr
