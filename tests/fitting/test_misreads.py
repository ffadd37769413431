"""Ordinary files that could be read wrongly without a word, and clean ones that must not warn."""

import math

import numpy as np
import openpyxl
import pandas as pd
import pytest
from fishrpa import InputError, fit
from fishrpa.cli import main
from fitting.surveys import (
    CLEAN_ANSWER,
    LENGTHS,
    WEIGHTS,
    estimates,
    notes,
    saved,
    simulated_fish,
    von_bertalanffy,
)

AGES = np.arange(2, 9)
CATCH = pd.DataFrame({"age": AGES, "catch": 640 / 2 ** (AGES - 2)})
CURVE = {"asymptotic_length": 300, "rate": 0.3, "age_at_zero_length": -0.5}


def warnings(found):
    return "\n".join(found.warnings)


def mortality(*arguments, **options):
    return estimates(fit("mortality", *arguments, **options))["total_mortality"]


def on_the_curve(ages):
    return pd.DataFrame({"age": ages, "length_mm": von_bertalanffy(np.array(ages))})


@pytest.mark.parametrize("kind", ["growth", "weight", "fecundity", "maturity", "mortality"])
@pytest.mark.parametrize("seed", range(5))
def test_a_clean_file_with_idle_columns_gets_no_warning(kind, seed):
    fish, random = simulated_fish(seed, 400), np.random.default_rng(seed + 100)
    fish = fish.assign(
        age=random.geometric(0.35, 400) if kind == "mortality" else fish["age"],
        length_mm=fish["length_mm"].round(),
        fish_no=range(400),
        site=random.choice(list("ABCDE"), 400),
        year=random.integers(2000, 2025, 400),
        sex=random.choice(["F", "M"], 400),
        crew=np.repeat(["north", "south"], 200),
        size_class=fish["length_mm"] // 50,
        inches=(fish["length_mm"].round() / 25.4).round(2),
    )
    fish = fish.assign(cohort=2024 - fish["age"])
    options = {"method": "chapman_robson"} if kind == "mortality" else {}
    assert warnings(fit(kind, fish, **options)) == ""


def test_fish_aged_by_length_class_warn_and_a_key_mends_them():
    fish = simulated_fish(count=4000)
    few_of_each = fish.groupby(fish["length_mm"] // 20).cumcount() < 25
    options = {"method": "chapman_robson", "ages": [1, 14]}
    stratified = fish.assign(age=fish["age"].where(few_of_each))
    assert "--age-key" in warnings(fit("mortality", stratified, **options))
    keyed = mortality(stratified, age_key=True, replicates=50, **options)
    assert keyed == pytest.approx(mortality(fish, **options), rel=0.05)
    at_random = fish.assign(age=fish["age"].where(fish.index % 10 == 0))
    assert "--age-key" not in warnings(fit("mortality", at_random, **options))


@pytest.mark.parametrize(
    ("header", "in_a_year", "options"),
    [
        ("age.mon", 12, {}),
        ("AgeMonths", 12, {}),
        ("agemos", 12, {}),
        ("Age (weeks)", 365.25 / 7, {}),
        ("days", 365.25, {"columns": {"age": "days"}}),
        ("age", 12, {"age_unit": "months"}),
    ],
)
def test_the_unit_of_age_is_read(header, in_a_year, options):
    fish = on_the_curve(np.arange(1, 13) / 2)
    fish = fish.assign(**{header: fish.pop("age") * in_a_year})
    assert estimates(fit("growth", fish, **options)) == pytest.approx(CURVE)


def test_years_are_assumed_aloud_and_doubted_when_ages_look_like_months():
    fish = on_the_curve(np.arange(1, 13))
    assert "years were assumed" in notes(fit("growth", fish))
    assert "--age-unit months" in warnings(fit("growth", fish.assign(age=fish["age"] * 12)))


@pytest.mark.parametrize("header", ["pounds", "LBS", "lbs_total", "Round pounds"])
def test_a_header_may_be_just_a_unit(header):
    fish = pd.DataFrame({"cm": np.array(LENGTHS) / 10, header: np.array(WEIGHTS) / 453.59237})
    found = fit("weight", fish, columns={"length": "cm", "weight": header})
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)


def test_a_letter_that_is_a_unit_of_something_else_is_only_a_name():
    fish = pd.DataFrame({"x": LENGTHS, "y": WEIGHTS})
    found = fit("weight", fish, columns={"length": "x", "weight": "y"})
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)


def test_unstated_units_that_could_be_imperial_warn():
    fish = simulated_fish()
    in_pounds = pd.DataFrame({"tl": fish["length_mm"], "weight": fish["weight_g"] / 453.6})
    assert "pounds suit too" in warnings(fit("weight", in_pounds))
    in_inches = pd.DataFrame({"age": fish["age"], "tl": fish["length_mm"] / 25.4})
    assert "--length-unit in" in warnings(fit("growth", in_inches))


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (CATCH.rename(columns={"catch": "per_net"}), "'per_net'"),
        (pd.DataFrame({"age": AGES, "2022": CATCH["catch"], "2023": 9 - AGES}), "'2022', '2023'"),
        (
            pd.concat([CATCH.assign(lake=lake) for lake in "AB"]).rename(columns={"catch": "fish"}),
            "in each 'lake'.*'fish'",
        ),
    ],
)
def test_one_row_an_age_means_a_column_of_counts(table, named):
    with pytest.raises(InputError, match=f"one row for each age.*{named}"):
        fit("mortality", table)


def test_a_named_column_of_counts_is_used():
    table = CATCH.rename(columns={"catch": "per_net"})
    assert mortality(table, columns={"count": "per_net"}) == pytest.approx(math.log(2))


def two_groups(change):
    return pd.concat([simulated_fish().assign(zone=7), change(simulated_fish(1)).assign(zone=8)])


@pytest.mark.parametrize(
    ("kind", "column"),
    [
        ("growth", "length_mm"),
        ("weight", "weight_g"),
        ("fecundity", "eggs"),
        ("maturity", "length_mm"),
    ],
)
@pytest.mark.parametrize(("factor", "warns"), [(1.08, False), (1.4, True)])
def test_groups_warn_only_if_they_differ_by_enough_to_matter(kind, column, factor, warns):
    fish = two_groups(lambda each: each.assign(**{column: each[column] * factor}))
    assert ('--where "zone=7"' in warnings(fit(kind, fish))) == warns


def test_species_of_different_sizes_warn_though_one_line_passes_through_both():
    small, large = np.arange(90, 200, 20), np.arange(400, 900, 80)
    fish = pd.DataFrame({"code": np.repeat([1, 2], [6, 7]), "tl_mm": [*small, *large]})
    fish["weight_g"] = np.where(fish["code"] == 1, 2e-5, 6e-6) * fish["tl_mm"] ** 3
    assert "3.33 times as high for '1' as for '2'" in warnings(fit("weight", fish))


def test_rivers_with_different_mortality_warn():
    gentle = CATCH.assign(catch=(200 * np.exp(-0.2 * (AGES - 2))).round(), reach="upper")
    found = fit("mortality", pd.concat([gentle, CATCH.assign(reach="lower")]))
    assert "for 'upper' and 0.693 for 'lower'" in warnings(found)


def test_a_shift_in_recruitment_warns():
    stock = np.tile([10.0, 30, 60, 100, 200, 400], 2)
    recruits = 4 * stock * np.exp(-0.01 * stock) * np.exp(np.tile([0.1, -0.1], 6))
    years = pd.DataFrame({"stock": stock, "recruits": recruits, "era": np.repeat(["a", "b"], 6)})
    assert "'era'" not in warnings(fit("recruitment", years))
    years.loc[6:, "recruits"] *= 3
    assert "'era'" in warnings(fit("recruitment", years))


@pytest.mark.parametrize("kind", ["growth", "weight", "mortality"])
@pytest.mark.parametrize("codes", [[1, 2], ["F", "M"]])
def test_pooled_sexes_are_said_to_be_however_they_are_coded(kind, codes):
    assert "sexes were pooled" in notes(fit(kind, simulated_fish().assign(sex=codes * 150)))
    assert "pooled" not in notes(fit(kind, simulated_fish().assign(sex=[codes[0], 9] * 150)))


@pytest.mark.parametrize("kind", ["growth", "weight", "mortality"])
def test_fish_on_several_rows_warn_and_can_be_counted_once(kind):
    fish = simulated_fish().round().assign(envelope=[f"E{n}" for n in range(300)])
    a_row_for_each_ring = fish.loc[fish.index.repeat(fish["age"])]
    assert "--column id=envelope" in warnings(fit(kind, a_row_for_each_ring))
    once = fit(kind, a_row_for_each_ring, columns={"id": "envelope"})
    assert estimates(once) == pytest.approx(estimates(fit(kind, fish)))


def test_numbers_that_start_again_each_year_are_not_repeated_fish():
    assert warnings(fit("weight", simulated_fish().assign(fish_no=[*range(100)] * 3))) == ""


@pytest.mark.parametrize("youngest", ["0+", "YOY"])
def test_a_plus_on_the_youngest_age_is_no_plus_group(youngest):
    fish = on_the_curve(range(12)).astype({"age": object})
    fish.loc[0, "age"] = youngest
    assert estimates(fit("growth", fish)) == pytest.approx(CURVE)
    fish.loc[11, "age"] = "11+"
    with pytest.raises(InputError, match=r"'11\+' may hold several ages"):
        fit("growth", fish)


def test_a_missing_code_may_be_given_for_one_column(tmp_path, capsys):
    fish = simulated_fish()[["age", "mature"]]
    coded = pd.concat([fish, pd.DataFrame({"age": [3, 4], "mature": [9, 8]})])
    right = estimates(fit("maturity", fish))
    for missing in ({"mature": [8, 9]}, ["maturity=8", "maturity=9"]):
        assert estimates(fit("maturity", coded, missing=missing)) == pytest.approx(right)
    assert "--missing mature=9" in warnings(fit("maturity", coded, missing=[8, 9]))
    assert "'9' was counted as immature" in warnings(fit("maturity", coded, mature=1))
    path = saved(tmp_path, coded.to_csv(index=False))
    assert main(["fit", "maturity", str(path), "--missing", "mature=8,9"]) == 0
    assert "Used 300 of 302 rows" in capsys.readouterr().out
    with pytest.raises(InputError, match="has no column 'stage'"):
        fit("maturity", coded, missing="stage=9")


@pytest.mark.parametrize("rate", [0.3, 0.7])
def test_a_last_age_that_gathers_the_older_fish_is_asked_about(rate):
    catch = CATCH.assign(catch=(9000 * np.exp(-rate * AGES)).round())
    assert warnings(fit("mortality", catch)) == ""
    catch.loc[6, "catch"] = round(catch["catch"][6] / -math.expm1(-rate))
    assert f"plus group? Without it, a catch curve gives {rate:.1f}" in warnings(
        fit("mortality", catch)
    )


def maturity_tables():
    fish = simulated_fish()[["length_mm", "mature"]]
    fish["length_mm"] = fish["length_mm"].round(-1)
    tally = pd.crosstab(fish["length_mm"], fish["mature"]).set_axis(["imm", "mature"], axis=1)
    total = tally.sum(axis=1)
    return fish, {
        "a count for each state": fish.value_counts().rename("n").reset_index(),
        "a column for each state": tally.reset_index(),
        "zeros left blank": tally.replace(0, np.nan).reset_index(),
        "mature out of a count": tally[["mature"]].assign(n=total).reset_index(),
        "a share of a count": pd.DataFrame({"mature": tally["mature"] / total, "n": total}),
    }


@pytest.mark.parametrize("layout", maturity_tables()[1])
def test_counted_maturity_gives_the_fit_of_the_fish_themselves(layout):
    fish, tables = maturity_tables()
    found, right = fit("maturity", tables[layout]), fit("maturity", fish)
    pd.testing.assert_frame_equal(found.table, right.table)
    assert "n = 300" in found.snippet


def test_counts_of_maturity_under_an_unknown_name_are_asked_for():
    table = pd.DataFrame({"length_mm": np.repeat(range(100, 200, 20), 2), "mature": [0, 1] * 5})
    with pytest.raises(InputError, match="--column count=seen"):
        fit("maturity", table.assign(seen=[30, 1, 22, 8, 15, 15, 8, 22, 2, 30]))


@pytest.mark.parametrize(
    ("kind", "column", "code"),
    [("growth", "age", 99), ("growth", "length_mm", 999), ("weight", "weight_g", 999.9)],
)
def test_a_run_of_nines_is_named_as_a_likely_code(kind, column, code):
    fish = simulated_fish().astype(float)
    fish["age"] *= 4  # a long-lived fish, for which 99 is not far out
    fish.loc[:2, column] = code
    assert f"--missing {column}={code}" in warnings(fit(kind, fish))


def workbook(path, rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for block in merged:
        book.active.merge_cells(block)
    book.save(path)
    return path


def test_a_formula_with_no_stored_value_is_not_taken_for_a_blank(tmp_path):
    rows = [
        ["tl_mm", "weight_g", "check"],
        *([*fish, "=A2"] for fish in zip(LENGTHS, WEIGHTS, strict=True)),
    ]
    assert estimates(fit("weight", workbook(tmp_path / "a.xlsx", rows))) == pytest.approx(
        CLEAN_ANSWER
    )
    rows[3][1] = "=40*2"
    with pytest.raises(InputError, match=r"row 4, column 'weight_g'.*formula with no stored value"):
        fit("weight", workbook(tmp_path / "b.xlsx", rows))


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [["lake", "age", "catch"], *([None, *row] for row in CATCH.itertuples(index=False))]
    rows[1][0], rows[6][0] = "North", "South"
    path = workbook(tmp_path / "a.xlsx", rows, ["A2:A6", "A7:A8"])
    assert fit("mortality", path, where={"lake": "North"}).n == 5
    shared = workbook(tmp_path / "b.xlsx", rows, ["C7:C8"])
    assert "'catch' has merged cells" in warnings(fit("mortality", shared))


def test_growth_warns_of_fish_aged_by_length_of_a_plus_group_and_of_zero_for_unaged():
    fish = simulated_fish(count=4000)[["age", "length_mm"]]
    few_of_each = fish.groupby(fish["length_mm"] // 20).cumcount() < 25
    for ages, said in (
        (fish["age"].where(few_of_each), "chosen by length"),
        (fish["age"].clip(upper=8), "plus group"),
        (fish["age"].where(fish.index % 100 > 0, 0), "0 means not aged"),
    ):
        assert said in warnings(fit("growth", fish.assign(age=ages)))


@pytest.mark.parametrize("seed", range(5))
def test_scatter_that_grows_with_length_makes_no_outliers(seed):
    random = np.random.default_rng(seed)
    fish = on_the_curve(random.geometric(0.45, 2000))
    fish["length_mm"] *= random.normal(1, 0.08, len(fish))
    assert warnings(fit("growth", fish)) == ""


def test_whole_percentages_are_not_numbers_of_mature_fish():
    mature = np.array([2, 10, 35, 70, 90, 98])
    tally = pd.DataFrame({"length_mm": np.arange(100, 220, 20), "n": 200})
    as_numbers = estimates(fit("maturity", tally.assign(mature=2 * mature)))
    as_shares = estimates(fit("maturity", tally.assign(**{"% mature": mature})))
    assert as_shares == pytest.approx(as_numbers)


def test_a_tally_by_length_and_age_is_asked_for_its_count():
    rows = [(50 * age + 10 * step, age, 90 // age + 3 * step) for age in AGES for step in range(12)]
    with pytest.raises(InputError, match="It may be 'Indiv'"):
        fit("mortality", pd.DataFrame(rows, columns=["TL_mm", "Age", "Indiv"]))
