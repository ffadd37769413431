import io

import pandas as pd
import pytest
from fishrpa import fit
from fishrpa.cli import main
from fitting.surveys import CLEAN, CLEAN_ANSWER, saved


def test_csv_is_alone_on_standard_output(tmp_path, capsys):
    plot = tmp_path / "plots" / "fit.png"
    assert main(["fit", "weight", str(saved(tmp_path, CLEAN)), "--csv", "--plot", str(plot)]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("parameter,estimate,lower,upper\n")
    table = pd.read_csv(io.StringIO(out), index_col="parameter")
    assert table["estimate"].to_dict() == pytest.approx(CLEAN_ANSWER)
    assert "Used 5 of 5 rows" in err
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_plain_output_ends_with_the_snippet(tmp_path, capsys):
    path = saved(tmp_path, CLEAN.replace("weight (g)", "W2 $x$"))
    assert main(["fit", "weight", str(path), "--column", "weight=W2 $x$"]) == 0
    snippet = fit("weight", path, columns={"weight": "W2 $x$"}).snippet
    assert capsys.readouterr().out.endswith(snippet)


def test_no_asymptote_prints_no_numbers(tmp_path, capsys):
    path = saved(tmp_path, "age,length\n1,10\n2,20\n3,30\n4,40\n5,50\n")
    assert main(["fit", "growth", str(path), "--csv"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "Asymptotic length cannot be estimated" in err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "does not exist"),
        (["--plot", "fit.doc"], "end the name in .png"),
        (["--where", "lake=A", "--where", "lake=B"], "two values"),
    ],
)
def test_bad_input_exits_2(tmp_path, capsys, flags, cause):
    assert main(["fit", "growth", str(tmp_path / "absent.csv"), *flags]) == 2
    assert cause in capsys.readouterr().err


def test_a_column_name_stays_text_in_a_notebook(tmp_path):
    path = saved(tmp_path, CLEAN.replace("weight (g)", "<b>W</b>"))
    assert "&lt;b&gt;W" in fit("weight", path, columns={"weight": "<b>W</b>"})._repr_html_()
