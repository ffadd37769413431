"""A life table as people write and save it, and the tables that cannot be right."""

import pandas as pd
import pytest
from fishrpa import InputError, load
from fishrpa.analysis import inputs
from fishrpa.cli import main
from fishrpa.publish.staging import standalone_file
from other_fish import other

FILE = "format: 1\nname: Trout\nfirst_year: {survival: 0.03}\nlife_table:\n  file: rates.csv\n"
CSV = """\
stage,survival,years,eggs,mature
yearling,0.3,1,0,0
small,0.3,2,0,0
large,0.9,2,0,0
adult,0.9,5,3000,1
"""
AGES = "Age,Survival,Eggs\n1,0.4,0\n2,0.5,100\n3,0.6,200\n"


def trout(folder, table=CSV, more="", overrides=(), encoding="utf-8"):
    (folder / "rates.csv").write_text(table, encoding=encoding)
    (folder / "trout.yml").write_text(FILE + more, encoding="utf-8")
    return load(folder / "trout.yml", overrides)


@pytest.mark.parametrize(
    ("table", "encoding"),
    [
        (CSV, "utf-8"),
        (CSV.replace("mature\n", "mature\n-,-,-,-,-\n"), "utf-8"),
        (CSV.replace(",", "\t"), "utf-16"),
        ("Taux vitaux\n\n" + CSV.replace(",", ";").replace(".", ","), "cp1252"),
        (
            CSV.replace("stage,survival,years,eggs,mature", "Stade,Survie,Durée,Œufs,Maturité"),
            "cp1252",
        ),
        (CSV.replace("0.3", "30%").replace("0.9", "90 %") + "Total,,10,,\n", "utf-8"),
        (
            CSV.replace("survival", "Survival (%)").replace("0.3", "30").replace("0.9", "90"),
            "utf-8",
        ),
        (CSV.replace(",0,0", ",,").replace("3000", "3 000"), "utf-8-sig"),
        (CSV.replace("eggs", "Fecundity (thousands)").replace("3000", "3"), "utf-8"),
    ],
)
def test_a_file_reads_as_the_same_table(table, encoding, tmp_path):
    read = trout(tmp_path, table, encoding=encoding).parameters.life_table
    assert read == other("trout").parameters.life_table


def test_a_workbook_is_read_from_its_sheet(tmp_path):
    table = pd.DataFrame(other("trout").parameters.life_table.given)
    with pd.ExcelWriter(tmp_path / "rates.xlsx") as book:
        table.assign(survival=0.1).to_excel(book, sheet_name="Old", index=False)
        table = table.rename(columns={"survival": "Survival (%)"})  # as Excel stores 30%
        table.to_excel(book, sheet_name="New", index=False, startrow=2)
    model = trout(tmp_path, overrides=["life_table.file=rates.xlsx", "life_table.sheet=New"])
    assert model.growth_rate == other("trout").growth_rate


def test_ages_sizes_and_a_plus_group_are_understood(tmp_path):
    table = "Age,Survival,Eggs,Length (cm),Weight (kg)\n1,0.4,0,10,0.01\n2+,0.5,100,20,0.08\n"
    read = trout(tmp_path, table).parameters.life_table
    assert (read.advance, read.length, read.weight) == ((1, 0), (100, 200), (10, 80))
    assert not read.has_stages


def test_inline_columns_overrides_and_scenarios_join_a_file(tmp_path):
    (tmp_path / "poor.csv").write_text(CSV.replace("3000", "1000"), encoding="utf-8")
    more = "  weight: [1, 2, 3, 4]\nscenarios:\n  poor: {set: {life_table.file: poor.csv}}\n"
    model = trout(tmp_path, more=more, overrides=["life_table.survival.0=0.5"])
    table, poor = model.parameters.life_table, model.scenario("poor").parameters.life_table
    assert (table.survival[0], table.weight, poor.eggs[-1]) == (0.5, (1, 2, 3, 4), 1000)
    assert poor.weight == table.weight
    assert inputs.life_history_values(model)[0].note.source == "rates.csv"


def test_an_edit_to_a_table_changes_the_fingerprint_and_a_download_needs_no_table(tmp_path):
    model = trout(tmp_path)
    (tmp_path / "alone").mkdir()
    (tmp_path / "alone" / "trout.yml").write_bytes(standalone_file(model.parameters))
    assert load(tmp_path / "alone" / "trout.yml").growth_rate == model.growth_rate
    edited = trout(tmp_path, CSV.replace("3000", "3001"))
    assert edited.parameters.fingerprint != model.parameters.fingerprint


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (
            CSV.replace("large,0.9", "large,90"),
            "rates.csv, row 4: life_table.survival, row 3: .*90%",
        ),
        (CSV.replace("small,0.3", "small,"), "row 3, column 'survival': '' has no value"),
        (CSV.replace("3000,1", ",1"), "row 5, column 'eggs': '' has no value"),
        (CSV.replace("0.9,5", "high,5"), "row 5, column 'survival': 'high' is not a number"),
        (AGES.replace("2,0.5,100\n", ""), "row 3, column 'Age': '3' should be age 2"),
        (AGES.replace("\n1,", "\n0,0.01,0\n1,"), "first_year.survival"),
        ("a,b\n1,2\n", "No column of rates.csv is recognised"),
        ("survival,eggs1,eggs2\n0.5,10,20\n", "could each be eggs"),
        ("survival,years,eggs\n0.5,,10\n", "Column 'years' of rates.csv has no values"),
        (CSV.replace("survival", "Survival (monthly)"), "is marked 'month'"),
        (AGES.replace("Survival", "M"), r"has no survival \(its file's other columns are M\)"),
        ("", "is empty"),
    ],
)
def test_a_fault_in_the_file_is_told_by_row_and_column(table, message, tmp_path):
    with pytest.raises(InputError, match=message):
        trout(tmp_path, table)


def test_a_column_that_is_nearly_named_is_not_dropped_in_silence(tmp_path, capsys):
    model = trout(tmp_path, CSV.replace("years", "yeras"))
    assert main(["check", str(model.parameters.path)]) == 0
    assert "Warning: life_table.file: its column “yeras”" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"life_table.eggs": [0, 0, 3000]}, "eggs: has 3 rows, but stage has 4"),
        ({"life_table.survival.1": 1.2}, "survival, row 2: must be less than or equal to 1"),
        ({"life_table.eggs.3": 0}, "eggs: no row breeds"),
        ({"life_table.mature": [0, 0, 1, 0]}, "eggs: no row breeds"),
        ({"life_table.survival.1": 0}, "survival, row 2: is 0, so no fish reaches row 3"),
        ({"life_table.years": None, "life_table.advance": [0, 1, 1, 1]}, "advance, row 1: is 0"),
        ({"life_table.mature.2": 1, "spawning.survival": 0}, "mature, row 3: every fish spawns"),
        ({"life_table.survival.3": 1, "plus_group": True}, "row 4: is 1 in a plus group"),
        ({"life_table.advance": [1, 1, 1, 1]}, "advance: says again what years says"),
        ({"life_table.years.0": 0.5}, "years, row 1: must be greater than or equal to 1"),
        ({"life_table.stage.1": "adult"}, "stage, row 4: repeats"),
        ({"life_table.survival": None}, "has no survival"),
        ({"life_table.eggs": None}, "add a column of eggs or fertility"),
        ({"life_table.eggs": None, "life_table.fertility": [0, 0, 0, 45]}, "already part of"),
        ({"calibration.growth_rate": 1}, "nothing is left to solve"),
        ({"population.counted_as": "kilograms"}, "counted_as: needs weights"),
        ({"habitat.method": "daily"}, "needs the curves growth and weight"),
        ({"life_table.file": "lost.csv"}, "no file lost.csv"),
    ],
)
def test_a_table_that_cannot_be_right_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        other("trout", changes)


def test_a_column_of_percentages_gets_one_fault_for_each_row():
    with pytest.raises(InputError) as caught:
        other("trout", {"life_table.survival": [30, 30, 90, 90]})
    assert [line[-4:] for line in str(caught.value).splitlines()] == ["30%."] * 2 + ["90%."] * 2
