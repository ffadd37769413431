import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fishrpa.fitting.state_space import StateSpace
from fitting.surveys import estimates, limits, notes, saved
from fitting.trawls import series
from scipy import stats

COUNTS = series(3, 20, 0.1, 0.15).round().rename(columns={"index": "count"})
TREND = estimates(fit("trend", COUNTS))["trend"]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(4))
def test_a_series_with_gaps_matches_the_kalman_filter_of_statsmodels(seed):
    from statsmodels.tsa.statespace.structural import UnobservedComponents

    index = series(seed, 30, 0.15, 0.15)
    index.loc[[4, 11, 12, 20], "index"] = np.nan
    model = UnobservedComponents(np.log(index["index"]), "lldtrend", use_exact_diffuse=True)
    theirs = model.fit(method="nm", maxiter=2000, xtol=1e-9, ftol=1e-12, disp=False)
    ours = estimates(fit("trend", index))
    assert ours["log_trend"] == pytest.approx(theirs.smoothed_state[1, -1], abs=1e-5)
    variances = [ours["observation_variance"], ours["process_variance"]]
    assert variances == pytest.approx(theirs.params.tolist(), abs=1e-5)


def test_each_error_alone_gives_its_closed_form():
    years, logs = COUNTS["year"].to_numpy(float), np.log(COUNTS["count"].to_numpy())
    model, line = StateSpace(years, logs), stats.linregress(years, logs)
    assert (model.at(0).drift, model.at(0).error) == pytest.approx((line.slope, line.stderr))
    steps = np.diff(logs)
    assert (model.at(1).drift, model.at(1).error) == pytest.approx((steps.mean(), stats.sem(steps)))


def test_the_interval_holds_the_truth_where_process_error_is_hardest_to_see():
    surveys = [series(seed, 10, 0.2, 0.1) for seed in range(100)]
    models = [StateSpace(s["year"].to_numpy(float), np.log(s["index"].to_numpy())) for s in surveys]
    found = [model.estimates()[0] for model in models]
    assert np.mean([each.lower <= -0.04 <= each.upper for each in found]) >= 0.85


def test_an_exact_decline_is_found_exactly():
    found = fit("trend", pd.DataFrame({"year": range(8), "n": 1000 * 0.9 ** np.arange(8)}))
    assert (estimates(found)["trend"], *limits(found, "trend")) == pytest.approx([0.9] * 3)


@pytest.mark.parametrize(
    "table",
    [
        COUNTS[::-1],
        COUNTS.rename(columns={"count": "Redds seen", "year": "Survey Year"}),
        COUNTS.rename(columns={"count": "Biomasse (t)", "year": "Année"}),
        COUNTS.assign(year=[f"{year}-06-15" for year in COUNTS["year"]]),
        COUNTS.assign(year=[f"15/6/{year}" for year in COUNTS["year"]]),
        COUNTS.assign(year=[f"{year}/{(year + 1) % 100:02}" for year in COUNTS["year"]]),
        COUNTS.assign(lower=COUNTS["count"] / 2, crew=["a", "b"] * 10),
    ],
)
def test_usual_layouts_give_one_trend_and_no_warning(table):
    found = fit("trend", table)
    assert estimates(found)["trend"] == pytest.approx(TREND)
    assert not found.warnings


def test_zeros_at_the_end_steepen_the_decline_and_are_explained():
    found = fit("trend", COUNTS.assign(count=COUNTS["count"].where(COUNTS.index < 18, 0)))
    without = estimates(fit("trend", COUNTS[:18]))["trend"]
    assert estimates(found)["trend"] < without
    assert f"half the least value found. Without those years, λ is {without:.4g}" in notes(found)
    assert found.snippet.startswith("# Warning: a zero")


@pytest.mark.parametrize(
    ("table", "error", "cause"),
    [
        (COUNTS[:4], UnattainableError, "needs 5 years"),
        (COUNTS.assign(count=[5, 0, 0, 0] * 5), UnattainableError, "most years found no fish"),
        (pd.concat([COUNTS.assign(site=s) for s in "AB"]), InputError, '--where "site=A"'),
        (COUNTS.rename(columns={"count": "a"}).assign(b=COUNTS["count"]), InputError, "'a', 'b'"),
        (COUNTS.assign(year=(COUNTS["year"] - 5) % 100), InputError, "four digits"),
        (COUNTS.drop(columns="year"), InputError, "recognised as year"),
    ],
)
def test_a_series_that_supports_no_trend(table, error, cause):
    with pytest.raises(error, match=cause):
        fit("trend", table)


def test_effort_that_changes_warns_and_can_be_divided_out():
    nets = np.arange(1, 21)
    table = COUNTS.assign(count=COUNTS["count"] * nets, effort=nets)
    assert "--column effort=effort" in fit("trend", table).warnings[0]
    found = fit("trend", table, columns={"effort": "effort"})
    assert estimates(found)["trend"] == pytest.approx(TREND)


def test_a_change_of_gear_that_moves_the_level_warns():
    table = COUNTS.assign(gear=np.repeat(["seine", "trawl"], 10))
    assert not fit("trend", table).warnings
    table.loc[10:, "count"] *= 5
    assert "column 'gear'" in fit("trend", table).warnings[0]


@pytest.mark.parametrize("role", ["abundance", "count", "index", "biomass"])
def test_the_column_may_be_named_by_what_it_holds(tmp_path, role):
    path = saved(tmp_path, COUNTS.assign(other=COUNTS["count"], count=1).to_csv(index=False))
    assert estimates(fit("trend", path, columns={role: "other"}))["trend"] == pytest.approx(TREND)


@pytest.mark.parametrize(
    "header", ["log_index", "ln(CPUE)", "Abundance (log10)", "logN", "lncount"]
)
def test_logarithms_are_not_logged_again(header):
    with pytest.raises(InputError, match="seems to hold logarithms"):
        fit("trend", COUNTS[["year"]].assign(**{header: np.log(COUNTS["count"])}))


def test_scores_are_refused_but_a_logperch_and_one_negative_code_are_not():
    with pytest.raises(InputError, match="logarithms or scores"):
        fit("trend", COUNTS.assign(count=stats.zscore(COUNTS["count"])))
    coded = pd.concat([COUNTS, pd.DataFrame({"year": [2020, 2021], "count": -1})])
    assert estimates(fit("trend", coded.rename(columns={"count": "Logperch"})))["trend"] == TREND


@pytest.mark.parametrize(
    ("header", "flag"),
    [
        ("Mean", "abundance=Mean"),
        ("Fish per 100 m", "abundance=Fish per"),
        ("Hours fished", "effort=Hours"),
        ("Heures de pêche", "effort=Heures"),
        ("Km surveyed", "effort=Km"),
        ("SE", None),
        ("Mean temperature", None),
    ],
)
def test_a_bare_count_warns_of_an_index_or_an_effort_beside_it(header, flag):
    found = fit("trend", COUNTS.assign(**{header: np.linspace(1, 2, 20)}))
    assert flag in "".join(found.warnings) if flag else not found.warnings


def test_a_catch_rate_is_not_divided_by_its_effort_again():
    effort = np.linspace(10, 30, 20)
    table = COUNTS.assign(cpue=COUNTS["count"], count=COUNTS["count"] * effort, nets=effort)
    found = fit("trend", table, columns={"effort": "nets"})
    assert estimates(found)["trend"] == pytest.approx(TREND)


def test_a_mistyped_year_warns_and_years_as_columns_are_explained():
    assert "1917 (row" in "".join(fit("trend", COUNTS.replace({"year": {2017: 1917}})).warnings)
    with pytest.raises(InputError, match="Transpose"):
        fit("trend", COUNTS.set_index("year").T)
