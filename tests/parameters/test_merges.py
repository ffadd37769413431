"""YAML's merge key, and the repeated keys that it must not hide."""

import pytest
from fishrpa import InputError
from fishrpa.parameters import read_parameters
from small_fish import TEXT

BASES = """\
activities:
  dam: &dam
    fish_killed: {value: 50, source: Counts, range: [20, 80]}
    stage: juvenile
  nets: &nets {fish_killed: 5, every: 2}
"""
NEXT_LINE = len((TEXT + BASES).splitlines()) + 1


def read(folder, more):
    (folder / "fish.yml").write_text(TEXT + BASES + more, encoding="utf-8")
    return read_parameters(folder / "fish.yml")


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ("{<<: *dam}", (50, "juvenile", 1)),
        ("{<<: *dam, fish_killed: 7}", (7, "juvenile", 1)),
        ("{fish_killed: 7, <<: *dam}", (7, "juvenile", 1)),
        ("{<<: [*dam, *nets]}", (50, "juvenile", 2)),
        ("{<<: [*nets, *dam], every: 3}", (5, "juvenile", 3)),
        ("{<<: {<<: *dam, stage: all}}", (50, "all", 1)),
    ],
)
def test_own_keys_win_and_then_the_first_base(section, expected, tmp_path):
    parameters = read(tmp_path, f"  weir: {section}\n")
    weir = parameters.activities["weir"]
    assert (weir.fish_killed, weir.stage, weir.every) == expected
    assert ("activities.weir.fish_killed" in parameters.notes) == (weir.fish_killed == 50)


def test_notes_populations_and_scenarios_can_be_merged(tmp_path):
    more = """\
populations:
  north: &north {abundance: &count {value: 900, source: Nets}, trend: 0.98}
  south: {<<: *north, abundance: {<<: *count, value: 40}}
scenarios:
  hot: {set: &hot {longevity: 3}}
  dry: {set: {<<: *hot, mortality.adult: 0.9}}
"""
    parameters = read(tmp_path, more)
    south = parameters.populations["south"]
    assert (south.abundance, south.trend) == (40, 0.98)
    assert parameters.notes["populations.south.abundance"].source == "Nets"
    assert parameters.scenarios["dry"].set == {"longevity": 3, "mortality.adult": 0.9}


@pytest.mark.parametrize(
    ("more", "line", "message"),
    [
        ("  weir:\n    <<: *dam\n    every: 1\n    every: 2\n", 3, "every: is given twice"),
        ("  weir:\n    <<: *dam\n    <<: *nets\n", 2, "merge both as <<: [*first, *second]"),
        ("  weir:\n    <<: {fish_killed: 1, fish_killed: 2}\n", 1, "is given twice"),
        ("  weir:\n    <<: *dam\n    stage: fry\n", 2, "activities.weir.stage: must be"),
        ("  weir:\n    <<: dam\n", 1, "activities.weir: << merges sections"),
        ("  weir:\n    <<: *dame\n", 1, "undefined alias 'dame'"),
        ("harm:\n  <<: *nets\n", -1, "harm.fish_killed: is not a key"),
    ],
)
def test_a_fault_is_told_on_the_line_where_it_is_written(more, line, message, tmp_path):
    with pytest.raises(InputError) as caught:
        read(tmp_path, more)
    first = str(caught.value).splitlines()[0]
    assert first.startswith(f"fish.yml, line {NEXT_LINE + line}: ") and message in first
