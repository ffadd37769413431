import pytest
from fishrpa import InputError, fit
from fitting.surveys import CLEAN, CLEAN_ANSWER, estimates, saved

BODY = CLEAN.partition("\n")[2]


@pytest.mark.parametrize(
    "text",
    [
        "Length and weight, 2024\n\n" + CLEAN,
        "sep=,\n" + CLEAN,
        CLEAN.replace("\n", "\n,\n\n"),
        "length,weight\nmm,g\n" + BODY,
        CLEAN + "Total,10331\n",
        CLEAN + CLEAN.partition("\n")[0],
    ],
)
def test_rows_that_are_not_data(tmp_path, text):
    assert estimates(fit("weight", saved(tmp_path, text))) == pytest.approx(CLEAN_ANSWER)


def test_unknown_columns_are_listed_and_can_be_named(tmp_path):
    path = saved(tmp_path, "Länge,Gewicht\n" + BODY)
    with pytest.raises(InputError, match=r"'Länge', 'Gewicht'.*--column length=NAME"):
        fit("weight", path)
    found = fit("weight", path, columns={"length": "länge", "weight": "Gewicht"})
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("length,len,weight\n1,2,3\n", "both 'length' and 'len' could be length"),
        ("length,weight\n100,5,10,25\n", "decimal commas"),
        ("length,weight\n", "no data under"),
    ],
)
def test_ambiguous_tables_are_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        fit("weight", saved(tmp_path, text))
