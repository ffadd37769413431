"""An ordinary extra column leaves a fit's answer as it was, or else the fit asks."""

import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, UnattainableError, fit
from fishrpa.surveys.options import read_options
from fishrpa.surveys.tows import read_trawl
from fitting.surveys import simulated_fish
from fitting.trawls import series, trawl

HEADERS = {
    "row number": "X, n, N, no, num, number, index, Index, id, row, obs, count, Unnamed: 0, rec",
    "site code": "site, population, stock, area, Area, index, station, stratum, zone, number, code",
    "sample size": "n, N, count, size, sample_size, number, total, nb, n_sites, samples, n_fish",
    "standard error": "se, SE, sd, cv, error, index_se, length_se, CPUE (SE), Std. Error",
    "flag": "present, flag, use, capture, catch, estimate, index, adults, spawner, eggs, w, rec",
}
CHOICES = [(extra, name) for extra, names in HEADERS.items() for name in names.split(", ")]


def extra_values(extra, rows, random):
    if extra == "row number":
        numbers = np.arange(rows) + random.choice([0, 1, 101])
        return random.permutation(numbers) if rows > 7 and random.random() < 0.3 else numbers
    if extra == "site code":
        return random.choice(
            [[3], [1, 2, 3], [101, 205, 317], ["A", "B"], range(20)][random.integers(5)], rows
        )
    if extra == "sample size":
        return random.integers(*[(5, 60), (3, 9), (40, 41), (100, 400)][random.integers(4)], rows)
    if extra == "flag":
        return random.permutation(np.arange(rows) % 3 > 0).astype(int)
    return random.gamma(4, 0.05, rows) * random.choice([1, 100])


FISH = simulated_fish(count=150).round({"length_mm": 0, "weight_g": 1, "eggs": 0})
COUNTS = series(3, 14, 0.1, 0.15).round()
TALLY = pd.DataFrame({"age": range(2, 10), "catch": [640, 350, 150, 90, 35, 22, 11, 6]})
STOCK = np.array([118, 164, 180, 172, 151, 139, 122, 114, 96, 140, 60, 45])
YEARS = pd.DataFrame(
    {"stock": STOCK, "recruits": (9 * STOCK * np.exp(-STOCK / 90 + np.sin(STOCK) / 5)).round()}
)
STATES = FISH.assign(length_mm=FISH["length_mm"].round(-1))[["length_mm", "mature"]]
TOWS, GRID, _ = trawl(tows=60, side=(8, 6))
CATCHES = TOWS.assign(swept_ha=np.resize([2, 2.5, 3], 60)).drop(columns="density_kg_ha")
CAUGHT = TOWS["density_kg_ha"] * CATCHES["swept_ha"]


def named(table, **names):
    return table.rename(columns=names)


UNKNOWN = ("wild_spawn", "Upper River", "redds_per_km")
SOUND = {
    "growth": ("growth", FISH[["age", "length_mm"]]),
    "growth by fork length": ("growth", named(FISH[["age", "length_mm"]], length_mm="fl")),
    "weight": ("weight", named(FISH[["length_mm", "weight_g"]], length_mm="fl", weight_g="wt")),
    "fecundity": ("fecundity", named(FISH[["length_mm", "eggs"]], eggs="Est.Fecundity")),
    "maturity": ("maturity", FISH[["length_mm", "mature"]]),
    "maturity by age": ("maturity", FISH[["age", "mature"]]),
    "counted maturity": ("maturity", STATES.value_counts().rename("n").reset_index()),
    "mortality of fish": ("mortality", FISH[["age", "length_mm"]]),
    "catch at age": ("mortality", TALLY),
    "number at age": ("mortality", named(TALLY, catch="num")),
    "catch rate at age": ("mortality", named(TALLY.assign(catch=TALLY["catch"] / 7), catch="cpue")),
    "recruitment": ("recruitment", YEARS),
    "spawners": ("recruitment", named(YEARS, stock="Est.Spawners", recruits="recruitment")),
    **{
        f"trend in {name}": ("trend", named(COUNTS, index=name))
        for name in ("abundance", "counts", "recruits", *UNKNOWN)
    },
    "trend of a rare fish": (
        "trend",
        named(series(5, 14, 0.05, 0.1, -0.1) / [1, 20], index="redds"),
    ),
    "densities": ("biomass", TOWS),
    "catches": ("biomass", CATCHES.assign(weight_kg=CAUGHT)),
    "counts of fish": ("biomass", CATCHES.assign(numbers=(10 * CAUGHT).round())),
    "grid": ("grid", GRID),
    "grid with areas": ("grid", GRID.assign(water_km2=np.resize([4, 4, 1.3], len(GRID)))),
}


def answer(kind, table):
    """Tows and cells as they were read, since the same ones give the same fit."""
    if kind not in ("biomass", "grid"):
        return fit(kind, table).table["estimate"].tolist()
    tows, grid = (table, GRID) if kind == "biomass" else (TOWS, table)
    found = read_trawl(tows, read_options("biomass", {"grid": grid}))
    shared = ["east", "north", "depth"]
    return [*found.tows[[*shared, "density"]].sum(), *found.cells[[*shared, "area"]].sum()]


def changes_and_questions(name, seed, tries):
    kind, table = SOUND[name]
    right, random = answer(kind, table), np.random.default_rng([seed, list(SOUND).index(name)])
    changes, questions = [], 0
    for index in random.permutation(len(CHOICES))[:tries]:
        wider = table.copy()
        others = random.integers(len(CHOICES), size=random.integers(3))
        for extra, header in (CHOICES[each] for each in (index, *others)):
            if header not in wider:
                place = random.integers(wider.shape[1] + 1)
                wider.insert(place, header, extra_values(extra, len(wider), random))
        try:
            if answer(kind, wider) != pytest.approx(right):
                changes.append(wider.head(4))
        except UnattainableError:
            changes.append(wider.head(4))
        except InputError as question:
            assert "column " in str(question) or "Rename one" in str(question)
            questions += 1
    return changes, questions


@pytest.mark.parametrize("name", SOUND)
def test_an_extra_column_changes_no_answer(name):
    changes, questions = changes_and_questions(name, seed=0, tries=20)
    assert not changes
    # Where no name says which column is meant, any other column of numbers is as likely.
    assert questions <= 15 or SOUND[name][1].columns[1] in (*UNKNOWN, "redds")
