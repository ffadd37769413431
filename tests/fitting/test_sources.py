import pandas as pd
import pytest
from fishrpa import InputError, fit
from fishrpa.surveys import cells, sources
from fitting.surveys import CLEAN, CLEAN_ANSWER, LENGTHS, WEIGHTS, estimates, saved

FRENCH = CLEAN.replace("length", "Longueur à la fourche").replace("weight", "Poids")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ",")])
def test_encodings_and_separators(tmp_path, encoding, separator, mark):
    text = FRENCH.replace(",", separator).replace(".", mark).replace("\n", "\r\n")
    assert estimates(fit("weight", saved(tmp_path, text, encoding))) == pytest.approx(CLEAN_ANSWER)


def test_a_workbook_is_searched_for_the_sheet_with_the_data(tmp_path):
    path, fish = tmp_path / "lac é.xlsx", pd.DataFrame({"TL (mm)": LENGTHS, "Wt (g)": WEIGHTS})
    with pd.ExcelWriter(path) as workbook:
        pd.DataFrame({"About": ["Gill nets"]}).to_excel(workbook, sheet_name="Notes")
        fish.to_excel(workbook, sheet_name="2023", startrow=3, startcol=1)
    assert estimates(fit("weight", path)) == pytest.approx(CLEAN_ANSWER)
    with pd.ExcelWriter(path, mode="a") as workbook:
        fish[:3].to_excel(workbook, sheet_name="2024")
    with pytest.raises(InputError, match="sheets '2023', '2024'"):
        fit("weight", path)
    assert fit("weight", path, sheet=2024).n == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 xls", "old or locked Excel"),
        (b"\x89PNG\x01\x02\x03\x04", "not a table of text"),
        (b'length,weight\n"100,10\n150,33\n200,81\n', "line 2: a quotation mark"),
    ],
)
def test_files_that_are_no_table(tmp_path, content, cause):
    (tmp_path / "survey.csv").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        fit("weight", tmp_path / "survey.csv")


@pytest.mark.parametrize(
    ("module", "limit"),
    [(sources, "MOST_MEGABYTES"), (cells, "MOST_ROWS"), (cells, "MOST_COLUMNS")],
)
def test_limits(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 0)
    with pytest.raises(InputError, match="over the limit"):
        fit("weight", saved(tmp_path, CLEAN))
