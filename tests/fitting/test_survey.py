import pytest
from fishrpa import InputError, fit
from fitting.surveys import CLEAN, CLEAN_ANSWER, estimates, notes, saved, simulated_fish


def test_missing_value_codes_are_left_out_and_counted_aloud(tmp_path):
    path = saved(tmp_path, CLEAN + "120,-999\n130,-999.0\nNA,20\n140,0\n150,lost\n160,8888\n")
    found = fit("weight", path, missing=8888)
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)
    for said in (
        "Columns used from survey.csv: 'length (mm)' as length, 'weight (g)' as weight.",
        "Used 5 of 11 rows. Left out 6:",
        "2 where weight is marked missing with -999 (rows 7, 8)",
        "1 where length is missing (row 9)",
        "1 where weight is zero (row 10)",
        "1 where weight is not a number (row 11)",
    ):
        assert said in notes(found)


def test_pooled_species_warn_and_can_be_parted():
    fish = simulated_fish().assign(Species=["Perch", "Pike", "Pike"] * 100)
    assert "'Perch', 'Pike', which were pooled" in notes(fit("weight", fish))
    perch = fit("weight", fish, where={"species": "perch"})
    assert perch.n == 100
    assert "pooled" not in notes(perch)
    with pytest.raises(InputError, match="holds 'Perch', 'Pike'"):
        fit("weight", fish, where={"species": "Carp"})


def test_counts_that_a_fit_ignores_warn():
    assert "'count' was not used" in notes(fit("weight", simulated_fish().assign(count=3)))


def test_total_length_is_preferred_and_the_other_is_offered():
    fish = simulated_fish().rename(columns={"length_mm": "fl_mm"})
    found = fit("weight", fish.assign(tl_mm=1.1 * fish["fl_mm"]))
    assert "'tl_mm' as length" in notes(found)
    assert "--column length=fl_mm" in found.hints[0]


def test_a_year_in_the_age_column_is_refused():
    with pytest.raises(InputError, match="row 1: age 2019 is over the limit"):
        fit("growth", simulated_fish().assign(age=2019))
