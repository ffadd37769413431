import numpy as np
import pytest
from fishrpa import InputError, load, verify
from fishrpa.analysis.verification import compared, independent, published_values
from report.chapters import said
from small_fish import SPECIES, minnow_file, species

HEADER = "id,published,tolerance,expect,result,set,arguments,select"
ROW = "adult,0.55,0.01,agrees,life_table.survival,,,age: 3"
TABLE = f"{HEADER}\n{ROW}\n"


def verified(folder, text, encoding="utf-8"):
    (folder / "published").mkdir()
    (folder / "published" / "minnow.csv").write_bytes(text.encode(encoding))
    return verify(load(minnow_file(folder)))


@pytest.mark.parametrize("name", SPECIES)
def test_every_published_value_gets_its_expected_verdict(name):
    table = verify(species(name))
    assert list(table.id[table.verdict != table.expect]) == []
    assert np.isfinite(table.computed).all()


@pytest.mark.parametrize("name", SPECIES)
def test_the_marks_of_independence_are_those_that_the_rule_gives(name):
    quick = {"simulation.replicates": 2000, "simulation.matrices": 500}
    model = species(name, {} if name == "cisco" else quick)  # its rarest extinctions need every run
    table = verify(model)
    by_rule = np.array(independent(model, table.drop(columns="independent")))
    our_convention = table.result.str.startswith("daily_area_with")
    assert list(table.id[by_rule & ~our_convention]) == list(table.id[table.independent == "yes"])
    known_to_fail = r"cisco|pygmy_whitefish\.(?:elasticity|harm)|\.lambda\.|\.mvp\."
    assert not by_rule[table.id.str.contains(known_to_fail)].any()


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("format: 1", "format: 1", ["young", "generation"]),
        ("[0, 0.5, 1]", "{value: [0, 0.7, 1], status: reconstructed}", ["young"]),
        ("adult: 0.6", "adult: {value: 0.6, status: reconstructed}", []),
        (
            "adult: 0.6",
            "adult: 0.6\n  reference: {value: asymptotic_length, status: reconstructed}",
            ["generation"],  # it changes only the survival of immature fish
        ),
        ("strength: 3", "strength: {value: 3, status: reconstructed}", ["young", "generation"]),
    ],
)
def test_a_check_is_independent_unless_reconstructed_restated_or_marked(
    tmp_path, old, new, expected
):
    rows = [
        "id,published,tolerance,expect,independent,result,select",
        "young,0.3,1,agrees,,life_table.survival,age: 1",
        "generation,3,1,agrees,yes,demography.generation_time,",
        "restated,0.55,1,agrees,yes,life_table.survival,age: 3",
        "marked,0.3,1,agrees,No,life_table.survival,age: 1",
    ]
    (tmp_path / "published").mkdir()
    (tmp_path / "published" / "minnow.csv").write_text("\n".join(rows), encoding="utf-8")
    model = load(minnow_file(tmp_path, (old, new)))
    table = compared([model])
    assert list(table.id[table.independent]) == expected
    assert f"4 agree within tolerances that we set, and {len(expected)} of" in said(
        "summary.tally", [model]
    )


def test_published_values_can_be_quoted_without_computing_them(tmp_path):
    assert published_values(species("warmouth"))["warmouth.mvp.strong.cat15.risk1"] == 383291
    assert published_values(load(minnow_file(tmp_path))) == {}


def test_a_row_chooses_its_model_and_is_judged_by_its_tolerance(tmp_path):
    rows = [
        "changed,0.55,0.01,agrees,life_table.survival,mortality.adult: 0.7,,age: 3",
        "absent,100,50,differs,mvp.adults,catastrophes.least_loss: 1,,risk: 0.01",
    ]
    table = verified(tmp_path, TABLE + "\n".join(rows))
    assert list(table.computed) == pytest.approx([np.exp(-0.6), np.exp(-0.7), np.nan], nan_ok=True)
    assert list(table.verdict) == ["agrees", "differs", "differs"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TABLE.replace("\n", "\r\n"), "utf-8-sig"),
        (TABLE.replace(",", "\t"), "utf-16"),
        ("sep=;\n" + TABLE.replace(",", ";").replace("0.", "0,"), "cp1252"),
        (TABLE.replace(",", " , "), "utf-8"),
        (f"Valeurs publiées\n\n{HEADER.title()}\n  \n{ROW}\n,,,\n", "cp1252"),
        (TABLE.replace("agrees", "Agrees"), "utf-8"),
    ],
    ids=["windows", "tabs", "semicolons", "spaces", "title", "capitals"],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    (row,) = verified(tmp_path, text, encoding).itertuples()
    assert (row.id, row.published, row.tolerance) == ("adult", 0.55, 0.01)
    assert row.verdict == row.expect == "agrees"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.55", "NaN", "line 2: published must be a plain number"),
        ("0.55", '"1,300"', "line 2: .* 1300 or 1.300"),
        ("0.01", "", "line 2: tolerance must be a plain number"),
        ("agrees", "yes", "line 2: expect must be agrees or differs"),
        ("life_table", "table", "line 2: .* use one of .*life_table"),
        (".survival", ".alive", "line 2: .* it has .*survival"),
        ("age: 3", "age: 9", r"line 2: select .* \[1, 2, 3, 4\]"),
        (",,age", ",colour: red,age", "line 2: .*colour.* arguments"),
        ("tolerance", "margin", "needs a header .*tolerance"),
        (ROW, "", "has no rows"),
    ],
)
def test_a_bad_table_names_its_line_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"minnow\.csv,? {message}"):
        verified(tmp_path, TABLE.replace(old, new))


def test_a_published_recovery_time_follows_the_reports_convention_unless_told(tmp_path):
    """A counted population has no room to grow under the advice's own default."""
    rows = [
        f"{name},5,50,agrees,recovery.median_years,"
        f'"population.abundance: 1000, simulation.grid_replicates: 50",{given},measure: no measure'
        for name, given in enumerate(["", "capacity: target", "capacity: present"])
    ]
    unsaid, target, present = verified(tmp_path, "\n".join([HEADER, *rows])).computed
    assert unsaid == target > 0
    assert np.isnan(present)
