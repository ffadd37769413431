import pytest
from fishrpa import InputError, fit


@pytest.mark.parametrize(
    ("kind", "options", "cause"),
    [
        ("length", {}, "not a kind of fit"),
        ("growth", {"lenght_unit": "cm"}, "Did you mean length_unit"),
        ("growth", {"sex": "F", "by_sex": True}, "contradict"),
        ("weight", {"method": "ricker"}, "no option method"),
        ("mortality", {"method": "ricker"}, "not a method for mortality"),
        ("mortality", {"ages": [6, 2]}, "younger age first"),
        ("mortality", {"seed": 3}, "only applies to an age-length key"),
        ("mortality", {"age_key": True, "replicates": 10**9}, "20000"),
        ("growth", {"sex": "x", "length_at_hatch": -1}, "(?s)Option sex.*Option length_at_hatch"),
    ],
)
def test_options_are_checked_before_the_file_is_read(kind, options, cause):
    with pytest.raises(InputError, match=cause):
        fit(kind, "absent.csv", **options)
