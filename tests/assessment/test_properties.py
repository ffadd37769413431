"""What must hold of the advice for any fish. Each case draws its population from its own seed."""

import math
import re
import zlib
from dataclasses import dataclass

import numpy as np
import pytest
from assessment.reading import csv_of, printed, read, unmarked
from fishrpa import Model, analysis, assess, load
from fishrpa.assessment.verdict_table import verdict_table
from fishrpa.report.page import formats
from invented_fish import invented, invented_file, with_notes
from report.chapters import FINDING, SMALL, myst_of
from small_fish import ROOT

approx = pytest.approx
ACCEPTED = 0.05
SHORT = {"simulation": SMALL | {"years": 25}, "viability": {"risk": ACCEPTED}}
FORMS = {
    "beverton_holt": {},
    "ceiling": {"density": {"form": "none"}, "calibration": {"growth_rate": 1.2}},
}
FISH = ("short_lived", "long_lived", "staged", "spawns_once")
CATASTROPHES = {"rate": 0.15, "other_rates": []}
RANGES = {"catastrophes.rate": {"range": [0.02, 0.4]}}


@dataclass
class Case:
    fish: str
    form: str
    model: Model
    target: float
    random: np.random.Generator

    @property
    def ranges(self):
        """They are slow, so each fish has them under one form and not under the other."""
        return RANGES if FISH.index(self.fish) % 2 == list(FORMS).index(self.form) else {}

    def adults(self, least, most):
        """Between these multiples of the target."""
        return round(self.target * self.random.uniform(least, most))

    def known(self, *changes, **population):
        model = self.model.with_values({"population": population})
        for each in changes:
            model = model.with_values(each)
        return model


@pytest.fixture(params=[(fish, form) for fish in FISH for form in FORMS], ids="-".join)
def case(request):
    fish, form = request.param
    model = invented(fish, SHORT, FORMS[form], {"catastrophes": CATASTROPHES})
    random = np.random.default_rng(zlib.crc32(request.node.name.encode()))
    return Case(fish, form, model, assess(model).target.adults, random)


def scope(model):
    """Both forms. One that cannot be determined counts as zero."""
    allowance = assess(model).scope.allowance
    return np.nan_to_num([allowance.share, allowance.adults])


def assert_rises(values):
    assert (np.diff(values) >= 0).all() and values[-1] > values[0], values


def test_knowing_less_never_raises_the_scope(case):
    adults, trend = case.adults(8, 20), case.random.uniform(1, 1.005)
    model = case.known(
        abundance=adults,
        interval=[0.8 * adults, 1.3 * adults],
        trend=trend,
        trend_interval=[0.999, 1.04],
    )
    before = scope(model)
    assert before.all()
    for changes in (
        {"population.trend": None, "population.trend_interval": None},
        {"population.abundance": None, "population.interval": None},
        {"population.interval": [case.adults(1.2, 3), 1.3 * adults]},
        {"population.trend_interval": [case.random.uniform(0.97, 0.99), 1.04]},
    ):
        after = scope(model.with_values(changes))
        assert (after <= before).all() and (after < before).any(), changes
    if case.ranges:
        assert (scope(with_notes(model, case.ranges)) <= before).all()


@pytest.mark.parametrize("worse", ["fewer fish", "more fishing", "a lower trend"])
def test_a_worse_state_never_raises_the_scope_or_lowers_the_risk(case, worse):
    model = case.known(abundance=case.adults(4, 8), trend=1)
    light = case.random.uniform(0.005, 0.03)
    steps = {
        "fewer fish": [{"population.abundance": case.adults(n, 1.5 * n)} for n in (1.5, 0.3)],
        "more fishing": [{"fishing": {"mortality": f, "from_age": 1}} for f in (light, 0.4)],
        "a lower trend": [{"population.trend": rate} for rate in (1 - light, 0.9)],
    }
    models = [model, *map(model.with_values, steps[worse])]
    assert_rises([assess(each).outlook.risk for each in models])
    for form in np.transpose([scope(each) for each in models]):
        assert_rises(-form)


def test_more_harm_never_lowers_the_risk_or_the_loss(case):
    adults = case.adults(3, 6)
    shares = np.array([0.001, 0.03, 0.6]) * case.random.uniform(1, 1.5)
    kinds = [{"fish_killed": adults, "stage": stage} for stage in ("first_year", "adult", "older")]
    activities = {
        f"harm_{index}_{step}": {k: v if k == "stage" else v * share for k, v in kind.items()}
        for index, kind in enumerate([*kinds, {"habitat_lost": 1e6}])
        for step, share in enumerate((shares * (5 if index in (0, 2) else 1)).tolist())
    }
    changes = {"habitat.available": 1e6, "activities": activities}
    record = assess(case.known(changes, abundance=adults, trend=1))
    alone, together = record.activities.alone, record.activities.together
    for first in range(0, len(alone), len(shares)):
        impacts = [*alone[first : first + len(shares)], together]
        assert_rises([record.scope.risk, *(each.risk for each in impacts)])
        assert_rises([each.adults_lost for each in impacts])
        exceeds = [each.verdict == "exceeds" for each in impacts]
        assert exceeds == sorted(exceeds) and exceeds[-1]


def test_the_printed_number_of_adults_is_within_the_scope_and_twice_that_is_not(case):
    adults = case.adults(10, 100)
    model = case.known(
        abundance=adults,
        interval=[0.7 * adults, 1.4 * adults],
        trend=1.01,
        trend_interval=[0.997, 1.02],
    )
    model = with_notes(model, case.ranges)
    number = re.search(r"([\d,]+) adults? per year", read("scope.verdict", model))[1]
    killed = int(number.replace(",", ""))
    kills = {"once": {"fish_killed": killed}, "twice": {"fish_killed": 2 * killed}}
    once, twice = assess(model.with_values({"activities": kills})).activities.alone
    assert (once.verdict, twice.verdict) == ("within", "exceeds")


def test_a_stable_population_at_its_target_has_the_accepted_risk(case):
    """The target is that of the threatened population, and the risk is from other draws."""
    runs = 4000
    model = with_notes(case.known({"simulation.replicates": runs}), case.ranges)
    threats = {"fishing": {"mortality": 0.2, "from_age": 1}, "population.trend": 0.95}
    target = assess(model.with_values(threats)).target.adults
    seed = int(case.random.integers(2, 10_000))
    safe = {"population": {"abundance": target, "trend": 1}, "simulation.seed": seed}
    error = math.sqrt(2 * ACCEPTED * (1 - ACCEPTED) / runs)
    assert assess(model.with_values(safe)).outlook.risk == approx(ACCEPTED, abs=3 * error)


@pytest.mark.parametrize("state", ["uncertain", "fished", "growing", "crowded"])
def test_removing_threats_never_does_harm(case, state):
    adults = case.adults(0.3, 0.8)
    half_the_area = float(analysis.area_needed(case.model, adults).area) / 2
    changes = {
        "uncertain": {"population.trend": 0.99, "population.trend_interval": [0.85, 1.2]},
        "fished": {"fishing": {"mortality": 0.1, "from_age": 1}},
        "growing": {"population.trend": 1.08, "population.carrying_capacity": 3 * case.target},
        "crowded": {"population.trend": 1.03, "habitat.available": half_the_area},
    }[state]
    model = case.known(changes, abundance=adults, interval=[0.6 * adults, 1.5 * adults])
    now, freed = (analysis.recovery(model, c).isel(measure=0) for c in ("present", "lifted"))
    ratio = (freed.adults / now.adults).fillna(1)
    assert (ratio > 1 - 1e-9).all()
    assert freed.above_target[-1] >= now.above_target[-1]
    assert (freed.extinct <= now.extinct).all()
    assert freed.median_years.fillna(np.inf) <= now.median_years.fillna(np.inf)


def file_of(case, folder):
    """With every part of the advice to give."""
    adults = case.adults(30, 60)
    return invented_file(
        folder,
        case.fish,
        **SHORT | FORMS[case.form],
        catastrophes=CATASTROPHES
        | {"rate": {"value": 0.15, **case.ranges.get("catastrophes.rate", {})}},
        population={
            "abundance": adults,
            "interval": [0.7 * adults, 1.4 * adults],
            "trend": 1.005,
            "trend_interval": [0.995, 1.02],
        },
        habitat={"available": 1_000_000},
        activities={"intake": {"fish_killed": case.adults(0.1, 10)}},
    )


def findings_of(chapter, file):
    myst = myst_of(ROOT / "book" / "elements" / f"{chapter}.py", str(file))
    return unmarked(myst if chapter == "summary" else myst.partition(FINDING)[2].split("~~~~")[0])


def test_every_command_and_page_gives_the_same_answer(case, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = file_of(case, tmp_path)
    model = load(file)
    record = assess(model)
    target, allowance, impact = record.target, record.scope.allowance, record.activities.together
    assert record.scope.verdict == "limited"
    values = {
        "recovery_target": target.adults,
        "recovery_target_area": target.area,
        "extinction_risk": record.outlook.risk,
        "extinction_risk_at_trend": record.outlook.risk_at_trend,
        "chance_above_target": record.outlook.chance_above_target,
        "scope_for_harm": allowance.share,
        "scope_for_harm_adults": allowance.adults,
        "adults_lost_to_activities": impact.adults_lost,
        "extinction_risk_with_activities": impact.risk,
        "activities_within_scope": float(impact.verdict == "within"),
    }
    summary = csv_of(capsys, "summary", file).set_index("result").value
    point = f"population.abundance={model.parameters.population.abundance}"
    sweep = csv_of(capsys, "sweep", file, "--vary", point, "--workers", 1).iloc[0]
    for table in (summary, sweep):
        assert table[list(values)].to_dict() == approx(values, rel=1e-5)
    if case.ranges:
        spread = csv_of(capsys, "uncertainty", file, "--workers", 1).set_index("quantity")
        shown = spread.loc["recovery target", ["mvp", "area"]].tolist()
        assert shown == approx([target.adults, target.area], rel=1e-5)
        assert spread.mvp["probability: above target"] == approx(record.status.odds.probability)

    verdicts = {
        "trend": record.trend.verdict,
        "recovery_target": record.status.verdict,
        "risk": record.outlook.verdict,
        "recovery": record.recovery.verdict,
        "scope_for_harm": record.scope.verdict,
        "activities": impact.verdict,
    }
    assert verdict_table(model).set_index("question").verdict[list(verdicts)].to_dict() == verdicts

    number, area = f"{formats.rough(target.adults)} adult", f"{formats.rough(target.area)} ha"
    risk = f"years is {formats.risk(record.outlook.risk)}"
    harm = [
        f"at most {formats.at_most(allowance.share)}",
        f"{allowance.adults:,.0f} adults per year",
        "is within the scope" if impact.verdict == "within" else "exceeds the scope",
        f"would be {formats.share(impact.adults_lost)}",
    ]
    text = printed(capsys, "summary", file).out
    assert re.search(rf"Recovery target \(.*\) +{formats.rough(target.adults)}\n", text)
    assert re.search(rf"Area for the target \(ha\) +{formats.rough(target.area)}\n", text)
    assert all(each in unmarked(text) for each in (number, risk, *harm)), text
    pages = {"summary": [number, area, risk, *harm]}
    if case.ranges and case.fish == "short_lived":  # the other pages are slow, so once will do
        pages |= {"element_13": [number, risk], "element_14": [area], "element_22": harm}
        pages |= {name: [number] for name in ("element_12", "element_15", "element_20")}
    for chapter, phrases in pages.items():
        found = findings_of(chapter, file)
        assert [each for each in phrases if each not in found] == [], found
