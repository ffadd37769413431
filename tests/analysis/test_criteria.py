"""The screen of status, against closed forms and the extinction curve."""

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, analysis, fit, load
from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.abundance.estimates import evidence, two_estimates
from fishrpa.assessment.doubts import doubts
from fishrpa.fitting import spatial
from fishrpa.report.page.markup import plain
from fitting.trawls import series, trawl
from report.chapters import myst_of, said
from scipy import stats
from small_fish import ROOT, STEADY, STOCKING, TEXT, minnow, species

Z = stats.norm.ppf(0.975)
CHAPTER = ROOT / "book" / "elements" / "element_02.py"
FALLING = series(1, 15, 0.02, 0.05, log_trend=-0.1)


def counted(mature, spread=1.0, trend=None, trend_spread=1.0):
    population = {"abundance": mature, "counted_as": "mature_fish", "trend": trend}
    population["interval"] = [mature / spread, mature * spread]
    if trend_spread != 1:
        population["trend_interval"] = [trend / trend_spread, trend * trend_spread]
    return {"population": population}


def probability(model):
    return analysis.status_screen(model).probability.to_pandas()


def file_with(folder, more):
    FALLING.to_csv(folder / "index.csv", index=False)
    (folder / "minnow.yml").write_text(TEXT + more, encoding="utf-8")
    return folder / "minnow.yml"


@pytest.mark.parametrize("longevity", [4, 30])
def test_probabilities_are_those_of_the_lognormal_intervals(longevity):
    life = {"longevity": longevity, "mortality.adult": 2.4 / longevity}
    model = minnow(life, counted(2000, 4, 0.97, 1.04))
    generation = model.generation_time

    def declines(by, years):
        return stats.norm.cdf(np.log(1 - by) / years, np.log(0.97), np.log(1.04) / Z)

    def under(count):
        return stats.norm.cdf(np.log(count), np.log(2000), np.log(4) / Z)

    long, short = max(10, 3 * generation), max(5, 2 * generation)
    expected = [
        [declines(0.5, long), declines(0.3, long)],
        [under(2500) * declines(0.2, short), under(10_000) * declines(0.1, long)],
        [under(250), under(1000)],
    ]
    assert probability(model)[:3].to_numpy() == pytest.approx(np.array(expected), abs=0.01)
    horizons = analysis.status_screen(model).years.sel(criterion="E")
    assert horizons.values.tolist() == [round(min(max(20, 5 * generation), 100)), 100]


def test_both_sexes_are_counted_and_a_threshold_is_not_met_by_equalling_it():
    def endangered(females):
        return probability(minnow({"population.abundance": females})).endangered["D1"]

    assert (endangered(124), endangered(125)) == (1, 0)


def test_criterion_e_is_met_below_the_size_whose_risk_is_its_own():
    century = {
        "simulation.years": 100,
        "simulation.replicates": 4000,
        "simulation.grid_replicates": 4000,
    }
    critical = 2 * float(analysis.recovery_target(minnow(century, {"viability.risk": 0.1})).adults)
    model = minnow(century, counted(1.5 * critical, 4, trend=1.0))
    expected = stats.norm.cdf(np.log(1 / 1.5), 0, np.log(4) / Z)
    assert probability(model).threatened["E"] == pytest.approx(expected, abs=0.02)
    risk = analysis.status_screen(model).risk.sel(criterion="E", category="threatened")
    assert risk == analysis.extinction_risk(model).risk[0]


def test_criterion_e_follows_an_uncertain_trend_whatever_the_length_of_a_run():
    model = minnow(STEADY, counted(1000, trend=0.96, trend_spread=1.03))
    expected = stats.norm.cdf(np.log(25 / 500) / 100, np.log(0.96), np.log(1.03) / Z)
    assert probability(model).loc["E"].tolist() == pytest.approx([0, expected], abs=0.02)


@pytest.mark.parametrize(
    ("population", "judged"),
    [
        ("{}", []),
        ("{abundance: 90}", ["D1"]),
        ("{abundance: 90, trend: declining}", ["D1"]),
        ("{abundance: 90, trend: {value: 0.8, status: assumed}}", ["D1"]),
        ("{abundance: {value: 90, status: illustrative}, trend: 0.8}", ["A2"]),
        ("{abundance: 90, trend: 0.8}", ["A2", "C1", "D1", "E"]),
    ],
)
def test_only_what_was_measured_is_screened(tmp_path, population, judged):
    model = load(file_with(tmp_path, f"population: {population}\n"))
    assert probability(model).dropna().index.tolist() == judged
    assert ("meet COSEWIC's threshold for Endangered" in said("abundance.finding", model)) == bool(
        judged
    )


def test_a_listed_survey_is_used_and_warns_only_where_it_overrules_the_file(tmp_path):
    listed = "surveys: [{kind: trend, file: index.csv}]\n"
    model = load(file_with(tmp_path, listed))
    assert probability(model).endangered["A2"] > 0.95
    assert not doubts(model)
    rate = fit("trend", FALLING).get("trend").value
    used = f"λ = {rate:.3f}"
    assert used in said("abundance.trend", model)
    hopeful = load(file_with(tmp_path, listed + "population: {trend: 1}\n"))
    assert [doubt.kind for doubt in doubts(hopeful)] == ["surveyed_decline"]
    assert used in said("abundance.sources", hopeful)
    pasted = load(file_with(tmp_path, listed + fit("trend", FALLING).snippet))
    assert not doubts(pasted)
    assert evidence(pasted).span == (2000, 2014)
    assert probability(pasted).endangered["A2"] == pytest.approx(
        probability(model).endangered["A2"]
    )


def test_an_edited_survey_is_fitted_again(tmp_path):
    file = file_with(tmp_path, "surveys: [{kind: trend, file: index.csv}]\n")
    assert evidence(load(file)).trend.value < 1
    FALLING.assign(year=4000 - FALLING["year"]).to_csv(tmp_path / "index.csv", index=False)
    assert evidence(load(file)).trend.value > 1


def test_a_survey_belongs_to_one_population(tmp_path):
    named = "populations: {north: {}, south: {}}\nsurveys: [{kind: trend, file: index.csv%s}]\n"
    with pytest.raises(InputError, match="say which was surveyed, of north, south"):
        load(file_with(tmp_path, named % ""))
    model = load(file_with(tmp_path, named % ", population: south"))
    assert [bool(evidence(model.population(n)).trend) for n in ("north", "south")] == [False, True]


def test_two_estimates_make_no_trend_and_five_do():
    whitefish = species("lake_whitefish")
    assert two_estimates(analysis.abundance_estimates(whitefish)).lower < 1
    assert "two estimates of abundance are too imprecise to show a trend" in said(
        "abundance.trend", whitefish
    )
    assert analysis.abundance_estimates(whitefish.population("p0")).year.size == 0
    earlier = [{"year": 2020 - n, "abundance": 1000 * 1.25**n} for n in range(1, 5)]
    model = minnow({"population": {"abundance": 1000, "year": 2020, "earlier": earlier}})
    assert evidence(model).trend.value == pytest.approx(0.8)


def test_a_recruitment_survey_takes_its_eggs_and_survival_from_the_species(tmp_path):
    listed = "surveys: [{kind: recruitment, file: index.csv, options: {age_key: true, lag: 3}}]\n"
    file = file_with(tmp_path, listed)
    table = analysis.life_table(load(file)).squeeze()
    spawners = pd.Series([10, 300, 60, 100, 200, 400], [2000, 2001, 2002, 2006, 2007, 2008])
    eggs = spawners * float(table.fecundity[3])
    recruits = 0.9 * eggs * np.exp(-eggs / 2e5) * float(table.survival[:2].prod())
    rows = [(year, 4, 200, n) for year, n in spawners.items()]
    rows += [(year + 3, None, 100, round(n)) for year, n in recruits.items()] + [(2020, 3, 100, 1)]
    catch = pd.DataFrame(rows, columns=["year", "age", "length_mm", "n"])
    catch.to_csv(tmp_path / "index.csv", index=False)
    without_young_mothers = load(file, {"maturity.by_age": [0, 0, 0, 1]})
    (found,) = surveys.fitted(without_young_mothers)
    survival = float(analysis.life_table(without_young_mothers).survival[0, :2].prod())
    expected = 0.9 * float(table.survival[:2].prod()) / survival
    assert found.fit.get("a").value == pytest.approx(expected, rel=0.01)


def test_the_chapter_maps_a_survey_at_the_species_own_viable_area(tmp_path, monkeypatch):
    monkeypatch.setattr(spatial, "KNOTS", 30)
    tows, grid, _ = trawl(years=5)
    tows.to_csv(tmp_path / "tows.csv", index=False)
    grid.to_csv(tmp_path / "grid.csv", index=False)
    listed = "surveys: [{kind: biomass, file: tows.csv, options: {grid: grid.csv}}]\n"
    file = file_with(tmp_path, listed + fit("biomass", tows, grid=grid).snippet)
    model = load(file)
    (found,) = surveys.fitted(model, patches=True)
    assert found.fit.map.viable_area == pytest.approx(float(analysis.area_needed(model).area))
    myst = myst_of(CHAPTER, str(file))
    for words in ("survey_1_map.svg", "_cells.csv", "Biomass in 2019", "E, risk of extinction"):
        assert words in myst
    assert "lower trend that we assume" not in myst


def test_a_chapter_without_data_is_a_few_lines():
    myst = myst_of(CHAPTER, "warmouth")
    assert "Neither the abundance nor the trend" in myst
    assert len(plain(myst).split()) < 100


def test_a_stocked_fish_is_screened_without_criterion_e():
    assert probability(minnow(STOCKING, {"population.abundance": 90})).endangered["D1"] == 1


SERIES = "surveys: [{kind: trend, file: index.csv}]\n"


def test_an_old_count_is_carried_through_the_decline_surveyed_since(tmp_path):
    count = "population: {abundance: 400, counted_as: mature_fish, year: %d}\n"
    rate = fit("trend", FALLING).get("trend").value
    old = load(file_with(tmp_path, SERIES + count % 2004))
    assert float(analysis.status_screen(old).mature_fish) == pytest.approx(400 * rate**10)
    assert probability(old).loc["D1", "endangered"] > 0.99
    assert "in 2014, which is the number that we use" in said("abundance.finding", old)
    recent = load(file_with(tmp_path, SERIES + count % 2014))
    assert probability(recent).loc["D1", "endangered"] == 0


def test_the_finding_says_when_fish_were_last_found(tmp_path):
    file = file_with(tmp_path, SERIES)
    gone = FALLING.assign(index=FALLING["index"] * (FALLING["year"] <= 2011))
    gone.to_csv(tmp_path / "index.csv", index=False)
    model = load(file)
    assert "No fish have been found since 2011" in said("abundance.finding", model)
