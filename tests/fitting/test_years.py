"""Mortality by year, keys for sex, and recruits that follow their stock by some years."""

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fitting.surveys import estimates, limits, notes
from scipy import stats

RATES = {2018: 0.5, 2019: 0.9, 2021: 0.7}
AGES = np.arange(1, 7)


def catches(rates=RATES):
    rows = [(y, age, round(1e6 * np.exp(-z * age))) for y, z in rates.items() for age in AGES]
    return pd.DataFrame(rows, columns=["year", "age", "catch"])


def test_each_year_has_its_own_rate_and_the_mean_a_t_interval():
    found = fit("mortality", catches(), by_year=True)
    expected = {f"total_mortality_{year}": rate for year, rate in RATES.items()}
    expected |= {"total_mortality": 0.7, "annual_survival": np.exp(-0.7), "mortality_sd": 0.2}
    assert estimates(found) == pytest.approx(expected, rel=1e-3)
    interval = stats.t.interval(0.95, 2, 0.7, stats.sem(list(RATES.values())))
    assert limits(found, "total_mortality") == pytest.approx(interval, rel=1e-3)


def test_a_thin_year_is_skipped_and_one_year_is_too_few():
    thin = pd.DataFrame({"year": 2022, "age": [1, 2], "catch": [9, 4]})
    assert "skipped: 2022." in notes(fit("mortality", pd.concat([catches(), thin]), by_year=True))
    with pytest.raises(UnattainableError, match="in each of two years"):
        fit("mortality", catches({2018: 0.5}), by_year=True)


def test_keys_for_sex_and_age_recover_the_females_of_a_catch_that_was_only_measured(tmp_path):
    # Males are as many as the females of age 1 at every length, and would flatten the curve.
    females = (8000 * np.exp(-0.6 * (AGES - 1))).round()
    key = pd.DataFrame({"age": [*AGES, *AGES], "length_mm": [*AGES * 50] * 2})
    key = key.assign(sex=["F"] * 6 + ["M"] * 6, n=[*females, *[8000] * 6])
    key.to_csv(tmp_path / "key.csv", index=False)
    measured = key.groupby("length_mm", as_index=False)["n"].sum()
    survey = pd.concat([measured.assign(year=year) for year in RATES])
    options = {"age_key": tmp_path / "key.csv", "by_year": True, "replicates": 50}
    found = fit("mortality", survey, sex_key=True, **options)
    assert estimates(found)["total_mortality"] == pytest.approx(0.6, abs=0.01)
    assert "the females kept" in notes(found)
    assert estimates(fit("mortality", survey, **options))["total_mortality"] < 0.2


def test_fish_keep_a_sex_that_is_known():
    females = pd.DataFrame({"age": AGES, "length_mm": AGES * 50, "n": 6400 / 2**AGES, "sex": "F"})
    others = [females.assign(sex="M", n=5000), females.assign(age=np.nan, n=females["n"] * 3)]
    found = fit(
        "mortality", pd.concat([females, *others]), age_key=True, sex_key=True, replicates=20
    )
    assert estimates(found)["total_mortality"] == pytest.approx(np.log(2))


STOCK = pd.Series([10.0, 300, 60, 100, 200, 400, 30, 150, 80, 250], range(2000, 2010))
RICKER = 4 * STOCK * np.exp(-0.01 * STOCK)


def test_a_lag_pairs_by_year_across_gaps_and_in_any_order():
    years = pd.DataFrame({"stock": STOCK, "recruits": RICKER.rename(lambda year: year + 3)})
    table = years.drop(2004).rename_axis("year").reset_index()[::-1]
    found = fit("recruitment", table, lag=3)
    assert (estimates(found)["a"], estimates(found)["b"]) == pytest.approx((4, 0.01))
    assert "Each of 8 stocks" in notes(found)
    with pytest.raises(InputError, match="several rows for 2012"):
        fit("recruitment", pd.concat([table, table]), lag=3)


def test_stock_and_recruits_come_from_a_catch_at_age():
    # Age 4 lays 50 eggs. Recruits are caught at age 2, by when a quarter of them are left.
    spawners = pd.DataFrame({"year": STOCK.index, "age": 4, "catch": STOCK / 50})
    young = pd.DataFrame({"year": STOCK.index + 2, "age": 2, "catch": RICKER / 4})
    options = {"lag": 2, "eggs_at_age": [0, 0, 50], "survival": 0.25}
    found = estimates(fit("recruitment", pd.concat([spawners, young]), **options))
    assert (found["a"], found["b"]) == pytest.approx((4, 0.01))
    with pytest.raises(InputError, match="--survival"):
        fit("recruitment", spawners, lag=2, eggs_at_age=[0, 50])
    with pytest.raises(InputError, match="--eggs-at-age"):
        fit("recruitment", spawners, lag=2, age_key=True)


def test_a_lag_on_a_table_by_brood_year_warns():
    stock = np.array([10, 40, 20, 70, 30, 90, 50, 60])
    table = pd.DataFrame({"Brood year": range(2000, 2008), "stock": stock, "recruits": 100})
    assert "give no lag" in "".join(fit("recruitment", table, lag=1).warnings)
