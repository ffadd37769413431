import openpyxl
import pandas as pd
import pytest
from fishrpa import InputError, fit
from fishrpa.surveys import cells, series, sources, tows, workbooks
from fitting.surveys import CLEAN, CLEAN_ANSWER, LENGTHS, WEIGHTS, estimates, saved
from fitting.trawls import trawl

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


def formatted_workbook(path, far_value=None):
    """Five fish, and a formatted cell in the last column of 5,000 rows."""
    book = openpyxl.Workbook()
    for row in [("TL (mm)", "Wt (g)"), *zip(LENGTHS, WEIGHTS, strict=True)]:
        book.active.append(row)
    for row in range(1, 5001):
        book.active.cell(row, 16_384, far_value).number_format = "0.0"
    book.save(path)
    return path


@pytest.mark.parametrize("far_value", [None, " "])
def test_cells_that_are_only_formatted_cost_nothing(tmp_path, monkeypatch, far_value):
    seen, cell = [], cells._cell
    monkeypatch.setattr(cells, "_cell", lambda value: seen.append(value) or cell(value))
    path = formatted_workbook(tmp_path / "wide.xlsx", far_value)
    assert estimates(fit("weight", path)) == pytest.approx(CLEAN_ANSWER)
    assert len(seen) == 12


def test_separators_for_cells_that_were_only_formatted_are_no_columns(tmp_path):
    path = saved(tmp_path, CLEAN.replace("\n", "," * 16_382 + "\n"))
    assert estimates(fit("weight", path)) == pytest.approx(CLEAN_ANSWER)


@pytest.mark.parametrize(
    ("limit", "most", "said"),
    [("MOST_ROWS", 4000, "4,000 rows"), ("MOST_COLUMNS", 1000, "1,000 columns")],
)
def test_a_long_workbook_is_refused_before_it_is_parsed(tmp_path, monkeypatch, limit, most, said):
    path = formatted_workbook(tmp_path / "long.xlsx", far_value=1)
    monkeypatch.setattr(cells, limit, most)
    monkeypatch.setattr(workbooks, "_LONG_SHEET", 100)
    monkeypatch.delattr(workbooks, "load_workbook")
    with pytest.raises(InputError, match=f"over the limit of {said}"):
        fit("weight", path)


def test_a_wide_line_is_refused_before_it_is_split_but_commas_in_quotes_are_no_columns(tmp_path):
    remark = '"' + "a, " * 2000 + '"'
    noted = CLEAN.replace("(g)\n", "(g),note\n").replace("10.25\n", f"10.25,{remark}\n")
    assert estimates(fit("weight", saved(tmp_path, noted))) == pytest.approx(CLEAN_ANSWER)
    with pytest.raises(InputError, match="over the limit of 1,000 columns"):
        fit("weight", saved(tmp_path, CLEAN + "1," * 2000 + '"never closed' + "x" * 200_000))


@pytest.mark.parametrize(
    ("module", "limit", "kind"),
    [
        (tows, "MOST_CELLS", "biomass"),
        (tows, "MOST_YEARS", "biomass"),
        (series, "MOST_YEARS", "trend"),
    ],
)
def test_limits_of_the_fits(monkeypatch, module, limit, kind):
    survey, grid, _ = trawl()
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match="over the limit of 2"):
        fit(kind, survey, **({"grid": grid} if kind == "biomass" else {}))
