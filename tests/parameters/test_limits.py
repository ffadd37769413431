"""Input beyond a limit gets a short message that names it, and the manual lists every limit."""

import re
from functools import reduce

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, analysis
from fishrpa.analysis.life_history.simulation import MOST_CELLS
from fishrpa.assessment import sweeps
from fishrpa.parameters import Parameters, limits, read_parameters
from fishrpa.parameters.fields import declared_keys
from small_fish import ROOT, TEXT, minnow

CURVE = {"asymptotic_length": 100, "rate": 0.5}


def named(count, value):
    return {f"n{number}": value for number in range(count)}


def refusal(folder, text, overrides=()):
    (folder / "fish.yml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        read_parameters(folder / "fish.yml", overrides)
    return str(caught.value)


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("activities", named(21, {"fish_killed": 1}), "has 21; the most is 20"),
        ("measures", named(9, {}), "has 9; the most is 8"),
        ("populations", named(51, {}), "has 51; the most is 50"),
        ("scenarios", named(201, {}), "has 201; the most is 200"),
        ("morphs", named(7, {}), "has 7; the most is 6"),
        ("alternatives.growth", [CURVE] * 21, "has 21; the most is 20"),
        ("catastrophes.other_rates", [0.1] * 9, "has 9; the most is 8"),
        ("life_table.survival", [0.5] * 1000, "has 1,000; the most is 200"),
        ("place", "x" * 201, "has 201 characters; the most is 200"),
        ("name", "", "is empty; fill it in"),
        ("measures", {}, "is empty; fill it in"),
        ("maturity.by_age", [], "is empty; fill it in"),
        ("longevity", named(100, 1), "must be a valid integer, not a section"),
        ("activities", [1] * 100, "needs names under it, each followed by a colon, not a list"),
    ],
    ids=lambda each: str(each)[:24],
)
def test_too_many_or_too_few_are_told_plainly(key, value, message):
    with pytest.raises(InputError) as caught:
        minnow({key: value})
    assert str(caught.value).partition(": ")[2] == f"{key}: {message}."


def laughs(first, each):
    aliases = (each.format(", ".join([f"*a{level}"] * 9)) for level in range(12))
    return f"x: [&a0 {first}, " + ", ".join(f"&a{n + 1} {a}" for n, a in enumerate(aliases)) + "]"


TOO_LARGE = {
    "list": ("x: [" + "1," * 450_000 + "1]", "more than 2,000 values"),
    "block list": ("x:\n" + "- 1\n" * 200_000, "more than 2,000 values"),
    "mapping": ("x: {" + "a," * 400_000 + "}", "more than 2,000 values"),
    "aliases": (laughs("[1]", "[{}]"), "more than 2,000 values"),
    "merges": (laughs("{}", "{{<<: [{}]}}"), "more than 2,000 values"),
    "own merge": ("x: &a {<<: *a}", "more than 20 levels"),
    "nesting": ("x:\n" + "- " * 400_000, "more than 20 levels"),
    "dotted key": ("scenarios: {a: {set: {" + "a." * 400 + "a: 1}}}", "more than 20 levels"),
    "repeated text": (f"x: [&a {'x' * 10_000}{', *a' * 600}]", "5,000,000 characters"),
    "long key": (f"? {'x' * 10_000}\n: [{'1, ' * 600}]", "5,000,000 characters"),
    "integer": ("plus_group: 0x" + "f" * 5000, "has 5,002 digits; the most is 100"),
    "list as key": ("? [1, 2]\n: 3", "a key must be a name"),
    "long word": ("census: " + "x" * 5000, "must be 'pre_breeding' or 'post_breeding', not 'xx"),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_a_file_beyond_a_limit_gets_one_short_line(case, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_VALUES", 2000)  # parsing up to the real limit takes a second
    text, message = TOO_LARGE[case]
    told = refusal(tmp_path, f"{TEXT}{text}\n")
    assert message in told and len(told) < 250


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"maturity.by_age": [0.5] * 10**6}, "more than 20,000 values"),
        ({"maturity.by_age": np.zeros((1000, 1000))}, "more than 20,000 values"),
        ({"maturity.by_age": reduce(lambda inner, _: [inner], range(5000), [])}, "20 levels"),
        ({"a." * 5000 + "a": 1}, "20 levels"),
        ({"longevity": 10**5000}, "more than 100 digits"),
        (["longevity=" + "1" * 5000], "the most is 100"),
        (["longevity=[" + "1," * 600_000 + "]"], "over 1 MB"),
        (["name=" + "x" * 10**6], "has 1,000,000 characters; the most is 200"),
        (["x" * 10**6], "Write KEY=VALUE"),
    ],
    ids=range(9),
)
def test_so_does_an_override(overrides, message, tmp_path):
    told = refusal(tmp_path, TEXT, overrides)
    assert message in told and len(told) < 250


def test_a_flood_of_faults_is_cut_short(tmp_path):
    *faults, last = refusal(tmp_path, TEXT, named(5000, 1)).splitlines()
    assert len(faults) == 50 and last.startswith("Those are the first 50 faults.")


def test_populations_and_scenarios_are_limited_together(tmp_path):
    overrides = {"populations": named(50, {}), "scenarios": named(200, {"headline": True})}
    assert "make 10,050 variants; the most is 10,000" in refusal(tmp_path, TEXT, overrides)


def test_ranges_are_limited(tmp_path):
    ranges = "[&a {value: 0.5, range: [0.4, 0.6]}" + ", *a" * 1100 + "]"
    assert "ranges; the most is 1,000" in refusal(tmp_path, TEXT.replace("[0, 0.5, 1]", ranges))


@pytest.mark.parametrize(
    ("vary", "populations", "message"),
    [
        ({"longevity": range(10**12)}, 0, "1 to 10,000 points"),
        (
            {"longevity": range(2000)},
            50,
            "100,000 points in all its populations; the most is 50,000",
        ),
        (named(61, [1]), 0, "61 keys; the most is 60"),
    ],
)
def test_a_sweep_is_limited(vary, populations, message):
    with pytest.raises(InputError, match=message):
        analysis.sweep(minnow({"populations": named(populations, {})}), vary)


def test_a_life_table_file_is_limited(tmp_path, monkeypatch):
    text = "format: 1\nname: Fish\nlife_table: {file: rates.csv}\n"
    for rows, message in ((201, "has 201 rows; the most is 200"), (10**6, "is over 5 MB")):
        (tmp_path / "rates.csv").write_text("survival,eggs\n" + "0.5,10\n" * rows, encoding="utf-8")
        assert message in refusal(tmp_path, text)
    pd.DataFrame({"survival": [0.5] * 1100}).to_excel(tmp_path / "rates.xlsx")
    assert "over 1,000 rows; the most is 200" in refusal(tmp_path, text.replace("csv", "xlsx"))
    monkeypatch.setattr("fishrpa.parameters.table_file.MOST_WORKBOOK_BYTES", 10_000)
    assert "0.01 MB when unpacked" in refusal(tmp_path, text.replace("csv", "xlsx"))


def listed_limits():
    manual = (ROOT / "docs" / "parameters.md").read_text(encoding="utf-8")
    table = manual.partition("| What | The most |\n|---|---|\n")[2].partition("\n\n")[0]
    return [[cell.strip() for cell in row.split("|")[1:3]] for row in table.splitlines()]


def keys_in(cell):
    return set(re.findall("`(.*?)`", cell)) - {"--set", "simulate"}


def longest(kind):
    """Every max_length of a field, or of the items in it."""
    if hasattr(kind, "max_length"):
        yield kind.max_length
    parts = ("metadata", "__metadata__", "__args__")
    for part in (each for name in parts for each in getattr(kind, name, ())):
        yield from longest(part)


def test_the_manual_lists_the_limit_of_every_list_mapping_and_text():
    declared = {
        (key, str(most))
        for key, field in declared_keys(Parameters)
        for most in (*longest(field), *longest(field.annotation))
    }
    listed = {(key, most) for what, most in listed_limits() for key in keys_in(what)}
    assert listed == declared


def test_the_manual_lists_every_other_limit():
    constants = [(n, v) for m in (limits, sweeps) for n, v in vars(m).items() if n.isupper()]
    expected = [f"{v / 1e6:g} MB" if "BYTES" in name else f"{v:,}" for name, v in constants]
    unkeyed = [most for what, most in listed_limits()[:-1] if not keys_in(what)]
    assert sorted(unkeyed) == sorted([*expected, f"{MOST_CELLS:,}"])
