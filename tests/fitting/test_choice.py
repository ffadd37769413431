"""A column is chosen by its values as well as its name, and the answer is checked."""

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, fit
from fishrpa.surveys.logarithms import look_logged
from fitting.surveys import estimates, notes, simulated_fish
from fitting.trawls import series

COUNTS = series(3, 12, 0.05, 0.1, log_trend=-0.1).round().rename(columns={"index": "wild_spawn"})
SPAWN, TREND = COUNTS["wild_spawn"], estimates(fit("trend", COUNTS))["trend"]
SAMPLES = [12, 30, 22, 8, 41, 17, 25, 9, 33, 28, 14, 19]
FISH = simulated_fish()


def trend(table, **options):
    found = fit("trend", table, **options)
    assert not found.warnings
    return estimates(found)["trend"]


@pytest.mark.parametrize(
    ("header", "values", "cause"),
    [
        ("population", 3, "has one value throughout"),
        ("population", "Alder", "holds no numbers"),
        ("index", range(1, 13), "seems to number the rows"),
        ("estimate", [0, 1] * 6, "holds only 0 and 1"),
        ("stock", [1, 2, 2] * 4, "both 'stock' and 'wild_spawn'"),
        ("n", SAMPLES, "both 'n' and 'wild_spawn'"),
    ],
)
def test_bookkeeping_is_no_abundance_and_the_hint_names_the_other_column(header, values, cause):
    table = COUNTS.assign(**{header: values})
    with pytest.raises(InputError, match=f"{cause}.*--column abundance=wild_spawn"):
        fit("trend", table)
    assert trend(table, columns={"abundance": "wild_spawn"}) == TREND


def test_a_column_that_selects_the_rows_is_no_abundance():
    both = pd.concat([COUNTS.assign(population=3), COUNTS.assign(population=4, wild_spawn=7)])
    assert trend(both, where={"population": 3}) == TREND


def test_a_name_that_the_values_rule_out_gives_way_to_the_next_aloud():
    table = COUNTS.rename(columns={"wild_spawn": "count"}).assign(index=range(12))
    assert trend(table) == TREND
    assert "'index' seems to number the rows, so it was not used" in notes(fit("trend", table))


def test_a_constant_series_with_nothing_beside_it_is_fitted_with_a_warning():
    found = fit("trend", COUNTS[["year"]].assign(population=3))
    assert "'population' has one value throughout, but was used" in found.warnings[0]


@pytest.mark.parametrize(
    "others",
    [
        {"n": SAMPLES},
        {"SE": SPAWN / 9, "lower95": SPAWN * 0.8, "upper95": SPAWN * 1.2},
        {"Water temp": np.linspace(8, 11, 12), "site_code": [4, 9] * 6},
        {"share": SPAWN / SPAWN.sum()},
    ],
)
def test_a_vague_name_is_enough_beside_columns_that_explain_themselves(others):
    assert trend(COUNTS.rename(columns={"wild_spawn": "population"}).assign(**others)) == TREND


@pytest.mark.parametrize("logarithm", [np.log, np.log10, np.log1p])
def test_logarithms_under_a_plain_name_warn(logarithm):
    logs = COUNTS[["year"]].assign(north=logarithm(SPAWN).round(4))
    assert "'north' look like logarithms" in fit("trend", logs).warnings[0]


def test_logarithms_of_small_noisy_counts_give_themselves_away():
    counts = np.array([3, 41, 7, 18, 2, 55, 9, 26])
    assert look_logged(np.log(counts).round(3))
    assert not look_logged(np.log(counts + 0.4).round(3))
    ages = pd.DataFrame({"age": range(8), "catch": np.log(np.sort(counts)[::-1]).round(4)})
    assert "look like logarithms" in "".join(fit("mortality", ages).warnings)


def test_small_indices_seldom_pass_for_logarithms():
    indices = (series(seed, 12, 0.1, 0.15) for seed in range(300))
    doubted = [look_logged((s["index"] / 150).round(2).values, s["year"].values) for s in indices]
    assert np.mean(doubted) < 0.01


def test_an_index_is_checked_against_the_catch_over_the_effort():
    nets = np.array(SAMPLES)
    table = COUNTS[["year"]].assign(cpue=SPAWN, catch=SPAWN * nets, nets=nets)
    assert trend(table) == TREND
    level = table.assign(cpue=SPAWN * np.exp(0.1 * np.arange(12)))
    assert "for 'catch' over 'nets'" in fit("trend", level).warnings[0]


@pytest.mark.parametrize("kind", ["mortality", "maturity"])
def test_a_sample_size_on_each_fish_is_not_its_count(kind):
    table = FISH.assign(n=FISH.groupby("age")["age"].transform("size"))
    with pytest.raises(InputError, match=r"look like single fish.*--column count=none"):
        fit(kind, table)
    assert estimates(fit(kind, table, columns={"count": "none"})) == estimates(fit(kind, FISH))


@pytest.mark.parametrize("keys", [["year"], ["year", "net"], ["year", "net", "lake", "gear"]])
def test_a_tally_under_several_keys_is_still_counted(keys):
    random = np.random.default_rng(0)
    fish = simulated_fish(count=3000)[["age"]]
    fish = fish.assign(**{key: random.integers(2020, 2023, 3000) for key in keys})
    tally = fish.value_counts().rename("n").reset_index()
    assert estimates(fit("mortality", tally)) == pytest.approx(estimates(fit("mortality", fish)))


def test_a_size_that_does_not_rise_with_age_is_no_length():
    fish = FISH[["age", "length_mm"]]
    right = estimates(fit("growth", fish))
    assert estimates(fit("growth", fish.rename(columns={"length_mm": "size"}))) == right
    beside = fish.rename(columns={"length_mm": "fl"}).assign(size=np.resize(SAMPLES, 300))
    assert estimates(fit("growth", beside)) == right


def test_headers_as_r_writes_them_keep_their_units():
    dotted = pd.DataFrame(
        {
            "Total.Length..cm.": FISH["length_mm"] / 10,
            "Weight..nearest.0.1.kg.": FISH["weight_g"] / 1e3,
        }
    )
    assert estimates(fit("weight", dotted)) == pytest.approx(estimates(fit("weight", FISH)))


@pytest.mark.parametrize("unusable", ["", "high"])
def test_a_sample_size_does_not_stand_in_for_an_abundance_without_numbers(unusable):
    with pytest.raises(InputError, match="both 'n' and 'abundance'"):
        fit("trend", COUNTS[["year"]].assign(abundance=unusable, n=SAMPLES))


def test_a_small_count_with_no_course_warns_of_an_unknown_column_beside_it():
    table = COUNTS[["year"]].assign(count=np.array(SAMPLES) * 10, redds=SAMPLES[::-1])
    assert "'redds' may be the abundance" in fit("trend", table).warnings[0]


@pytest.mark.parametrize("other", ["harvest", "PDO", "rain_mm", "females"])
def test_a_count_is_enough_beside_a_smaller_or_unlike_column(other):
    counts = (SPAWN / 2).round()
    others = {
        "harvest": SAMPLES,
        "PDO": np.array(SAMPLES) - 20.5,
        "rain_mm": np.array(SAMPLES) * 100,
        "females": counts // 2,
    }
    table = COUNTS[["year"]].assign(count=counts, **{other: others[other]})
    assert trend(table) == pytest.approx(TREND, rel=1e-3)


def test_a_fishery_s_catch_beside_a_larger_run_is_asked_about():
    table = COUNTS.rename(columns={"wild_spawn": "Run size"}).assign(Catch=SAMPLES)
    with pytest.raises(InputError, match='--column "abundance=Run size"'):
        fit("trend", table)


def test_a_weight_at_age_or_an_error_in_brackets_is_not_the_count():
    tally = pd.DataFrame({"age": range(2, 8), "n": [640, 350, 150, 90, 35, 22]})
    wider = tally.assign(catch_kg=tally["n"] * tally["age"] ** 2, meanlen=100 * tally["age"])
    wider["catch (SE)"] = [9.1, 8.0, 7.7, 3.2, 2.5, 2.4]
    assert estimates(fit("mortality", wider)) == estimates(fit("mortality", tally))


def test_a_smooth_biomass_is_no_logarithm():
    smooth = COUNTS[["year"]].assign(SSB=np.log(SPAWN).round(2))
    assert not fit("trend", smooth).warnings


def test_growth_warns_of_a_tally_whose_count_has_an_unknown_name():
    classes = FISH[["age"]].assign(length_mm=FISH["length_mm"].round(-1))
    tally = classes.value_counts().rename("CANoAtLngt").reset_index()
    assert "If 'CANoAtLngt' counts fish" in "".join(fit("growth", tally).warnings)


def test_a_large_index_is_enough_beside_a_smaller_column_however_steady():
    table = COUNTS[["year"]].assign(index=np.array(SAMPLES) * 137, females=SPAWN // 10)
    assert "'index' as abundance" in notes(fit("trend", table))
