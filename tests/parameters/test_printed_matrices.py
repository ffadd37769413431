"""A post-breeding matrix as it is printed, against NumPy and against the same fish from age 1."""

import re

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from fishrpa import InputError, Model, analysis, load
from fishrpa.analysis import inputs
from fishrpa.analysis.results import key_for
from fishrpa.assessment.doubts import doubts
from fishrpa.cli import main
from fishrpa.parameters.ranges import distributions
from fishrpa.parameters.reading import from_values
from other_fish import QUICK, advance_of
from small_fish import ROOT

SUCKER = {"survival": [0.002, 0.3, 0.5, 0.6, 0.6, 0], "fertility": [0, 150, 600, 1050, 1500, 0]}
FROM_AGE_1 = {"survival": [0.3, 0.5, 0.6, 0.6, 0], "eggs": [0, 1000, 2400, 3500, 5000]}
HEADING = "format: 1\nname: Sucker\nmaximum_growth_rate: 1.5\n"
TEXT = f"{HEADING}census: post_breeding\nlife_table: {SUCKER}\n"
CSV = """\
Age,Survival,Fertility,Mature,Weight (g)
0,0.002,0,,
1,0.3,150,0,10
2,0.5,600,1,80
3,0.6,1050,1,200
4,0.6,1500,1,300
5,,0,1,400
"""


def fish(table, **others):
    values = {"format": 1, "name": "Sucker", "census": "post_breeding", "life_table": table}
    return Model(from_values(values | {"maximum_growth_rate": 1.5} | QUICK | others))


def saved(folder, text, overrides=()):
    (folder / "sucker.yml").write_text(text, encoding="utf-8")
    return load(folder / "sucker.yml", overrides)


def moves_of(survival, advance):
    survival, advance = np.array(survival, float), np.array(advance, float)
    return np.diag(survival * (1 - advance)) + np.diag((survival * advance)[:-1], k=-1)


def eigenvalue(table):
    matrix = moves_of(table["survival"], table.get("advance", [1] * len(table["survival"])))
    matrix[0] += table["fertility"]
    return np.linalg.eigvals(matrix).real.max()


def kinds(model):
    return [doubt.kind for doubt in doubts(model)]


def test_a_printed_matrix_gives_the_results_of_the_converted_table():
    printed, converted = fish(SUCKER), fish(FROM_AGE_1, first_year={"survival": 0.002})
    assert printed.parameters.model_dump() == converted.parameters.model_dump()
    assert printed.matrix.projection[0] == pytest.approx(SUCKER["fertility"])
    for analyse in (analysis.recovery_target, analysis.growth_elasticity, analysis.per_adult):
        xr.testing.assert_equal(analyse(printed), analyse(converted))
    assert (
        printed.in_state("declining").egg_survival == converted.in_state("declining").egg_survival
    )
    assert kinds(printed) == []


def random_table(seed):
    """Ages or stages, with any ending, and with fertility that need not come from eggs by stage."""
    draw = np.random.default_rng(seed)
    rows = int(draw.integers(3, 9))
    survival = [10 ** draw.uniform(-4, -1), *draw.uniform(0.1, 0.9, rows - 1)]
    advance = np.where(draw.random(rows) < 0.5 * (seed % 2), draw.uniform(0.05, 1, rows), 1)
    fertility = draw.uniform(1, 2000, rows) * (draw.random(rows) < 0.7)
    fertility[draw.integers(rows)] = 500
    ending = draw.integers(4)
    survival[-1] *= ending != 0
    advance[-1] *= ending != 1
    table = {"survival": survival, "advance": advance, "fertility": fertility}
    table = {name: np.array(values).tolist() for name, values in table.items()}
    if draw.random() < 0.5:
        table["stage"] = [f"stage {'abcdefgh'[row]}" for row in range(rows)]
    if draw.random() < 0.5:
        table["mature"] = [0, *draw.uniform(0.1, 1, rows - 1).tolist()]
        table["weight"] = [0, *draw.uniform(1, 500, rows - 1).tolist()]
    return table, {"spawning": {"female_share": draw.uniform(0.3, 1)}}


def test_any_matrix_keeps_its_eigenvalue():
    for seed in range(300):
        table, others = random_table(seed)
        assert fish(table, **others).growth_rate == pytest.approx(eigenvalue(table), 1e-8), seed


def test_the_adults_of_a_stage_matrix_are_those_of_its_stable_structure():
    for seed in range(1, 100, 2):
        table, _ = random_table(seed)
        table["advance"][0], table["advance"][-1], table["survival"][-1] = 1, 0, 0.5
        table["mature"] = [0, *np.linspace(0.2, 1, len(table["survival"]) - 1).tolist()]
        matrix = moves_of(table["survival"], table["advance"])
        matrix[0] += table["fertility"]
        values, vectors = np.linalg.eig(matrix)
        numbers = np.abs(vectors[1:, values.real.argmax()])
        adults = numbers @ table["mature"][1:] / numbers.sum()
        model = fish(table)
        found = model.matrix.stable_structure[1:]
        assert found @ model.cycle.maturity / found.sum() == pytest.approx(adults), seed


@pytest.mark.parametrize("timing", ["years", "advance"])
def test_stages_get_back_their_own_eggs_and_names(timing):
    survival, years, eggs = [0.03, 0.3, 0.3, 0.9, 0.9], [1, 1, 2, 2, 5], [0, 0, 0, 800, 3000]
    advance = advance_of(survival, years).round(15).tolist()
    own = {"stage": ["egg", "yearling", "small", "large", "adult"], "survival": survival}
    own |= {timing: years if timing == "years" else advance, "mature": [0, 0, 0, 0.5, 1]}
    fertility = np.multiply(eggs, own["mature"]) / 2 @ moves_of(survival, advance)
    table = fish(own | {"fertility": fertility.tolist()}).parameters.life_table.given
    assert table.pop("eggs") == pytest.approx(eggs[1:])
    assert table == {name: tuple(values[1:]) for name, values in own.items()}


def test_a_stage_that_breeds_without_moving_on_counts_as_adult():
    table = {"survival": [0.002, 0.4, 0.6, 0.7], "advance": [1, 0.5, 0.3, 0]}
    model = fish(table | {"fertility": [0, 0, 300, 900]})
    assert model.parameters.life_table.eggs == pytest.approx([0, 0, 1000, 1800 / 0.7])


def test_a_plus_group_is_divided_only_if_its_newcomers_lay_other_numbers():
    alike = {"survival": [0.01, 0.4, 0.5], "fertility": [0, 200, 250]}
    assert fish(alike, plus_group=True).parameters.life_table.eggs == (0, 1000)
    unlike = fish(alike | {"fertility": [0, 200, 400]}, plus_group=True)
    assert unlike.parameters.life_table.eggs == (0, 1000, 1600)
    assert unlike.cycle.plus_group and not unlike.cycle.stages


def test_a_fish_may_spawn_at_age_1_and_die():
    model = fish({"survival": [0.004], "fertility": [1.2]})
    assert (model.growth_rate, model.parameters.life_table.eggs) == (pytest.approx(1.2), (600,))


def test_a_last_survival_that_the_matrix_hides_is_assumed_with_a_warning():
    table = {"survival": [0.01, 0.2, 0.5, 0], "fertility": [0, 0, 0, 1000]}
    assumed, given = fish(table), fish(table | {"survival": [0.01, 0.2, 0.5, 0.8]})
    assert assumed.parameters.life_table.eggs == (0, 0, 0, 4000)
    assert given.parameters.life_table.eggs == (0, 0, 0, 2500)
    assert assumed.growth_rate == given.growth_rate == pytest.approx(1)
    assert (kinds(assumed), kinds(given)) == (["last_survival"], [])
    assert given.cycle.spawns_once


def test_spawners_that_die_are_not_killed_twice():
    survival, mature = np.array([0.06, 0.35, 0.24, 0.7, 0.8]), np.array([0, 0, 0.03, 0.85, 1])
    eggs = np.array([0, 0, 2500, 3400, 4100])
    table = {
        "survival": [*(survival * (1 - mature))[:-1].tolist(), 0.8],
        "fertility": (survival * mature * eggs / 2).tolist(),
        "mature": [0, *mature[:-1].tolist()],
    }
    model = fish(table, spawning={"survival": 0})
    assert model.growth_rate == pytest.approx(eigenvalue(table))
    assert model.parameters.life_table.survival == pytest.approx([*survival[1:], 0])
    assert model.parameters.life_table.eggs == pytest.approx(eggs)


@pytest.mark.parametrize(
    "others",
    [
        {"maturity": {"by_age": [0, 0.5, 1]}},
        {"counts": "both_sexes", "spawning": {"female_share": 0.4}},
        {"spawning": {"survival": 0.8}},
        {"census": "Post-breeding", "longevity": 5},
    ],
)
def test_what_the_fertility_allows_for_is_not_applied_again(others):
    assert fish(SUCKER, **others).growth_rate == pytest.approx(eigenvalue(SUCKER))


def test_ages_elsewhere_in_the_file_are_true_ages():
    model = fish(SUCKER, fishing={"mortality": 0.1, "from_age": 3})
    assert model.cycle.age[model.cycle.fishing > 0].tolist() == [3, 4, 5]


def test_overrides_scenarios_and_populations_name_the_printed_rows(tmp_path):
    text = TEXT + "scenarios: {dry: {set: {life_table.survival.0: 0.001}}}\n"
    text += "populations: {lake: {set: {life_table.fertility.1: 0}}}\n"
    model = saved(tmp_path, text, ["life_table.survival.2=0.4"])
    table = SUCKER | {"survival": [0.002, 0.3, 0.4, 0.6, 0.6, 0]}
    assert model.growth_rate == pytest.approx(eigenvalue(table))
    assert model.scenario("dry").egg_survival == 0.001
    later = table | {"fertility": [0, 0, 600, 1050, 1500, 0]}
    assert model.population("lake").growth_rate == pytest.approx(eigenvalue(later))
    assert model.with_values({"calibration.growth_rate": 1.2}).growth_rate == pytest.approx(1.2)


def test_ranges_and_sources_stay_with_their_cells(tmp_path):
    text = TEXT.replace("0.002", "{value: 0.002, range: [0.0015, 0.003], source: Nets}")
    text = text.replace("1500", "{value: 1500, range: [1000, 2000]}")
    model = saved(tmp_path, text, QUICK)
    found = analysis.parameter_uncertainty(model, workers=1)
    assert found.label.values.tolist() == ["Yearly survival, age 0", "Recruits per fish, age 4"]
    assert list(distributions(model.parameters)) == found.parameter.values.tolist()
    sources = {each.key: each.note.source for each in inputs.life_history_values(model)}
    assert sources["first_year.survival"] == "Nets"


def test_a_range_on_a_printed_row_is_not_mistaken_for_one_on_a_converted_row(tmp_path):
    ranged = "{value: 0.6, range: [0.5, 0.7]}"
    text = f"{HEADING}census: post_breeding\nfirst_year: {{survival: 0.002}}\nlife_table: "
    converted = saved(tmp_path, text + str(FROM_AGE_1).replace("0.6, 0]", f"{ranged}, 0]"))
    printed = saved(tmp_path, TEXT.replace("0.5, 0.6", f"0.5, {ranged}"))
    assert distributions(printed.parameters) == distributions(converted.parameters)
    assert key_for(printed) != key_for(converted)


@pytest.mark.parametrize("first", ["0", "0+", "Age 0", "egg", "YOY"])
def test_a_file_may_start_at_age_0(first, tmp_path):
    (tmp_path / "rates.csv").write_text(CSV.replace("\n0,", f"\n{first},"), encoding="utf-8")
    text = HEADING + "life_table: {file: rates.csv}\n"
    table = saved(tmp_path, text, ["census=post_breeding"]).parameters.life_table
    assert (list(table.eggs), table.weight) == (FROM_AGE_1["eggs"], (10, 80, 200, 300, 400))
    with pytest.raises(InputError, match=r"starts at age 0.* add census: post_breeding\.$"):
        saved(tmp_path, text)


def test_a_workbook_may_end_in_a_plus_group(tmp_path):
    table = {"survival": [0.01, 0.4, 0.5], "fertility": [0, 200, 400]}
    pd.DataFrame({"age": [0, 1, "2+"], **table}).to_excel(tmp_path / "rates.xlsx", index=False)
    model = saved(tmp_path, HEADING + "census: post_breeding\nlife_table: {file: rates.xlsx}\n")
    assert model.growth_rate == pytest.approx(eigenvalue(table | {"advance": [1, 1, 0]}))


@pytest.mark.parametrize(
    "more",
    [
        "life_table: {file: rates.csv}",
        f"life_table: {SUCKER}\nscenarios: {{other: {{set: {{life_table: {{file: rates.csv}}}}}}}}",
    ],
)
def test_a_file_from_age_1_is_not_read_as_a_printed_matrix(more, tmp_path):
    (tmp_path / "rates.csv").write_text("age,survival,fertility\n1,0.3,0\n2,0.5,4\n", "utf-8")
    with pytest.raises(InputError, match="starts at age 1, but"):
        saved(tmp_path, f"{HEADING}census: post_breeding\n{more}\n")


@pytest.mark.parametrize(
    ("table", "others", "message"),
    [
        ({"survival": [0.01, 0], "fertility": [0, 300]}, {}, "survival, row 2: is 0, but"),
        ({"fertility": [0, 300]}, {}, "needs its survival"),
        (SUCKER | {"mature": [0, 1, 1, 1, 1]}, {}, "mature: has 5 rows, but survival has 6"),
        (SUCKER | {"mature": [0, 1, 1, 1, 1, 0]}, {}, "mature, row 6: is 0, but"),
        (SUCKER | {"mature": [1] * 6}, {}, "mature, row 1: must be 0"),
        (SUCKER | {"survival": [0.002, 0, 0.5, 0.6, 0.6, 0]}, {}, "no fish reaches row 3"),
        (SUCKER | {"years": [3, 1, 1, 1, 1, 1]}, {}, "give the matrix's own advance"),
        (SUCKER, {"first_year": {"survival": 0.1}}, "as life_table.survival.0"),
        (SUCKER, {"spawning": {"interval": 2}}, "already part of life_table.fertility"),
        (SUCKER, {"spawning": {"survival": 0}}, "give the share that spawns"),
        (SUCKER, {"calibration": {"measure": "stochastic"}}, "give calibration.growth_rate"),
    ],
)
def test_a_matrix_that_cannot_be_converted_gets_one_error(table, others, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        fish(table, **others)
    assert len(str(caught.value).splitlines()) == 1


@pytest.mark.parametrize(
    ("table", "warns"),
    [
        (SUCKER, True),
        ({"survival": [0.05, 0.4, 0.3, 0.1], "fertility": [0, 35, 60, 0]}, True),
        ({"survival": [0.2, 0.02, 0.3, 0], "fertility": [0, 0, 0, 1000]}, True),
        ({"survival": [0.002, 0.3, 0.5, 0], "eggs": [0, 0, 3000, 9000]}, True),
        ({"stage": ["Young-of-the-year", "b"], "survival": [0.6, 0], "fertility": [0, 2]}, True),
        ({"stage": ["Œufs", "b"], "survival": [0.6, 0], "fertility": [0, 2]}, True),
        ({"stage": ["age 0", "b"], "survival": [0.6, 0], "fertility": [0, 2]}, True),
        ({"stage": ["0-100 mm", "b"], "survival": [0.6, 0], "fertility": [0, 2]}, False),
        ({"stage": ["yearling", "b"], "survival": [0.6, 0], "fertility": [0, 2]}, False),
        ({"survival": [0.15, 0.8, 0.8, 0], "fertility": [0, 0, 5, 8]}, False),
        ({"survival": [0.05, 0.8, 0], "eggs": [0, 0, 3000]}, False),
    ],
)
def test_a_first_row_of_eggs_without_the_census_gets_a_warning(table, warns):
    assert kinds(fish(table, census="pre_breeding")) == ["egg_row"] * warns


def test_the_warnings_name_their_fixes(tmp_path, capsys):
    path = str(saved(tmp_path, TEXT).parameters.path)
    assert main(["check", path, "--set", "census=pre_breeding"]) == 0
    warning = capsys.readouterr().out.partition("\n")[0]
    assert warning.startswith("Warning: life_table: its first row looks like eggs or age 0")
    assert warning.endswith("add census: post_breeding.")
    assert main(["check", path, "--set", "life_table.fertility.5=100"]) == 0
    assert "taken to be 0.6, as in the row before" in capsys.readouterr().out


def test_both_forms_in_the_manual_give_the_published_growth_rate(tmp_path):
    manual = (ROOT / "docs" / "life-tables.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```\w+\n(.*?)```", manual.partition("## A matrix as it")[2], re.DOTALL)
    matrix = np.loadtxt(blocks[0].splitlines())
    printed, converted = (saved(tmp_path, text) for text in blocks[1:3])
    rates = np.linalg.eigvals(matrix).real.max(), printed.growth_rate, converted.growth_rate
    assert rates == pytest.approx([0.94503] * 3, abs=1e-5)
    for name, column in converted.parameters.life_table.given.items():
        assert getattr(printed.parameters.life_table, name) == pytest.approx(column, 1e-4)


def test_the_white_shark_has_its_published_growth_rate():
    """From H. F. Mollet's rates, at elasmollet.org/Cc/DemographyCc.html: pups at ages 15 to 60."""
    survival, daughters = 0.9261, 8.9 / 2 / 3
    table = {"survival": [survival] * 60, "fertility": [0] * 14 + [survival * daughters] * 46}
    model = fish(table)
    assert model.growth_rate == pytest.approx(1.0819, abs=1e-4)
    assert model.cycle.age[model.cycle.maturity > 0][[0, -1]].tolist() == [15, 60]
