from math import nan

import pytest
from fishrpa.report import text, words
from small_fish import minnow


@pytest.mark.parametrize(
    ("function", "value", "expected"),
    [
        (words.rough, 5003.1, "5,000"),
        (words.rough, 0.04567, "0.046"),
        (words.share, 0.077, "7.7%"),
        (words.share, 0.05, "5%"),
        (words.share, 0.236, "24%"),
        (words.change, 0.2, "+20%"),
        (words.change, -0.1, "−10%"),
        (words.chance, 0.0, "under 1%"),
        (words.chance, 1.0, "over 99%"),
        (words.limit, nan, "not reached"),
        (words.limit, 0.999, "over 99%"),
        (words.trend, 1.002, "holds steady"),
        (words.trend, 0.9, "declines by 10% a year"),
        (words.trend, 1.039, "grows by 3.9% a year"),
        (words.value, 1_357_612.0, "1,357,612"),
        (words.value, 2.36592e-6, "2.36592\u00a0×\u00a010⁻⁶"),
        (words.value, 2019, "2019"),
        (words.value, (0.0, 0.2, 1.0), "0, 0.2, 1"),
        (words.value, (2465.0, 9000.0), "2,465; 9,000"),
        (text.number, -1.2, "−1.20"),
    ],
)
def test_a_value_reads_at_the_precision_it_has(function, value, expected):
    assert function(value) == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [(101, "much the same as"), (120, "20% above"), (50, "50% below"), (310, "3.1 times")],
)
def test_a_comparison_takes_its_direction_from_the_values(value, expected):
    assert words.compared_with(value, 100) == expected


def test_a_time_that_outlasts_the_run_is_given_as_a_bound():
    assert words.years(nan, minnow()) == "more than 30 years"
