import pytest
from fishrpa import InputError, fit
from fitting.surveys import CLEAN, CLEAN_ANSWER, estimates, saved


@pytest.mark.parametrize(
    "typed", ['"10,050.5"', "10 050.5", '"10\u202f050,5"', "1.00505E4", "10050.5 g", "'10050.5"]
)
def test_ways_to_type_a_number(tmp_path, typed):
    path = saved(tmp_path, CLEAN.replace("10050.5", typed))
    assert estimates(fit("weight", path)) == pytest.approx(CLEAN_ANSWER)


@pytest.mark.parametrize("typed", ["<5", "10-12", "1.2.3", "2024-05-01"])
def test_a_doubtful_number_is_refused_by_row(tmp_path, typed):
    with pytest.raises(InputError, match=r"row 6, column 'weight \(g\)'.*not a plain number"):
        fit("weight", saved(tmp_path, CLEAN.replace("10050.5", typed)))


def test_a_mark_that_could_be_either_needs_the_option(tmp_path):
    path = saved(tmp_path, "length (mm);eggs\n100;1,000\n200;8,000\n300;27,000\n")
    with pytest.raises(InputError, match="--decimal"):
        fit("fecundity", path)
    assert estimates(fit("fecundity", path, decimal="point"))["intercept"] == pytest.approx(1e-3)
    assert estimates(fit("fecundity", path, decimal="comma"))["intercept"] == pytest.approx(1e-6)


def test_one_cell_in_another_unit_is_refused(tmp_path):
    with pytest.raises(InputError, match="only some cells"):
        fit("weight", saved(tmp_path, CLEAN.replace("10050.5", "10.05 kg")))
