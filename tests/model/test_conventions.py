"""The conventions of other people's assessments: catastrophes, thresholds and counts."""

import numpy as np
import pytest
from fishrpa import analysis, simulate
from fishrpa.model.environment import random_rates
from numpy.testing import assert_allclose
from small_fish import STEADY, UNCROWDED, adults_in, minnow


def test_a_yearly_chance_is_the_same_as_its_rate_per_generation():
    chance = minnow().catastrophe_chance()
    yearly = minnow({"catastrophes": {"yearly_chance": chance, "rate": 0.9}})
    assert yearly.catastrophe_chance() == chance
    assert yearly.with_values({"longevity": 8}).catastrophe_chance() == chance
    assert analysis.recovery_target(yearly).adults == analysis.recovery_target(minnow()).adults


def test_full_correlation_gives_every_age_the_same_luck():
    model = minnow({"variation.mortality_correlation": 1})
    (rates,) = random_rates(model.parameters, model.cycle, 4000, 1)
    luck = -np.log(rates.survival) / model.cycle.mortality - 1
    assert np.corrcoef(luck).min() > 0.9999
    assert_allclose(luck.std(axis=1), 0.15, rtol=0.05)


@pytest.mark.parametrize("exponent", [0.5, 1, 3])
def test_the_allee_exponent(exponent):
    allee = {"small_population": {"allee_adults": 40, "allee_exponent": exponent}}
    plain, few = (
        simulate(minnow(STEADY, UNCROWDED, each), 20, replicates=1, years=1) for each in ({}, allee)
    )
    assert few[0, 1, 0] / plain[0, 1, 0] == pytest.approx(1 / (1 + 2**exponent))


def test_a_threshold_on_all_fish_counts_both_sexes():
    model = minnow({"viability": {"counts": "fish", "threshold": 300, "risk": 0.05}})
    cube = simulate(model, 1, replicates=1000)
    lowest = np.sort(2 * cube.sum("stage").min("year").values)
    assert analysis.recovery_target(model).adults == pytest.approx(300 / lowest[50])
    counted = model.with_values({"population.abundance": 100, "simulation.grid_replicates": 1000})
    risk = (100 * lowest < 300).mean()
    assert analysis.extinction_risk(counted).risk[0] == pytest.approx(risk)
    projected = analysis.projection(counted).sel(capacity=1)
    assert projected.extinct[-1] == pytest.approx(risk)
    assert projected.adults.sel(quantile=0.5, year=0) == pytest.approx(100 * adults_in(cube)[0, 0])


@pytest.mark.parametrize(
    ("changes", "adults"),
    [({}, 600), ({"spawning.female_share": 0.25}, 300), ({"counts": "both_sexes"}, 1200)],
)
def test_mature_fish_are_adults_of_both_sexes(changes, adults):
    model = minnow(changes, {"population": {"abundance": 1200, "counted_as": "mature_fish"}})
    assert analysis.status(model).adults == pytest.approx(adults)
