from functools import partial
from math import nan

import pytest
from fishrpa.report.page import formats
from report.chapters import said
from small_fish import minnow


@pytest.mark.parametrize(
    ("function", "value", "expected"),
    [
        (formats.rough, 5003.1, "5,000"),
        (formats.rough, 0.04567, "0.046"),
        (formats.share, 0.077, "7.7%"),
        (formats.share, 0.05, "5%"),
        (formats.share, 0.236, "24%"),
        (formats.change, 0.2, "+20%"),
        (formats.change, -0.1, "−10%"),
        (formats.chance, 0.0, "under 1%"),
        (formats.chance, 1.0, "over 99%"),
        (formats.limit, nan, "not reached"),
        (formats.limit, 0.999, "over 99%"),
        (partial(said, "phrases.trend"), 1.002, "is stable"),
        (partial(said, "phrases.trend"), 0.9, "declines by 10% per year"),
        (partial(said, "phrases.trend"), 1.039, "grows by 3.9% per year"),
        (formats.value, 1_357_612.0, "1,357,612"),
        (formats.value, 2.36592e-6, "2.36592\u00a0×\u00a010⁻⁶"),
        (formats.value, 2019, "2019"),
        (formats.value, (0.0, 0.2, 1.0), "0, 0.2, 1"),
        (formats.value, (2465.0, 9000.0), "2,465; 9,000"),
        (formats.number, -1.2, "−1.20"),
    ],
)
def test_a_value_reads_at_the_precision_it_has(function, value, expected):
    assert function(value) == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [(101, "much the same as"), (120, "20% above"), (50, "50% below"), (310, "3.1 times")],
)
def test_a_comparison_takes_its_direction_from_the_values(value, expected):
    assert said("phrases.compared_with", value, 100) == expected


def test_a_time_that_outlasts_the_run_is_given_as_a_bound():
    assert formats.years(nan, minnow().parameters) == "more than 30 years"
