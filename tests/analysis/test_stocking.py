import numpy as np
import pytest
from fishrpa import analysis
from fishrpa.analysis.stocking.outcomes import levers
from small_fish import STEADY, STOCKING, UNCROWDED, minnow

BETTER = {"scenarios": {"better": {"set": {"first_year.stages.egg.mean": 0.05}}}}


def stocked(egg_survival, *changes):
    """Without variation, and for long enough that wild fish grow at the matrix's own rate."""
    quiet = {"first_year.stages.egg.mean": egg_survival, "simulation.years": 1000}
    return minnow(STEADY, UNCROWDED, STOCKING, quiet, {"simulation.replicates": 2}, *changes)


def replacement():
    return minnow(UNCROWDED).egg_survival


def test_post_stocking_growth_tends_to_the_eigenvalue():
    model = stocked(0.9 * replacement())
    found = analysis.reintroduction(model)
    assert found.median_growth_rate == pytest.approx(model.growth_rate, abs=0.002)
    assert (found.share_growing, found.extinction) == (0, 1)


def test_break_even_is_the_egg_survival_that_replaces_the_population():
    found = analysis.break_even_egg_survival(stocked(0.001, {"simulation.years": 300}), cv=0)
    assert found.value == pytest.approx(replacement(), rel=0.02)


def test_the_break_even_share_mixes_the_two_survivals():
    changes = (BETTER, {"stocking.improved_scenario": "better", "simulation.years": 300})
    expected = (replacement() - 0.001) / (0.05 - 0.001)
    assert analysis.break_even_share(stocked(0.001, *changes)).value == pytest.approx(
        expected, rel=0.03
    )


def test_no_share_is_enough_if_the_better_habitat_is_too_poor():
    poor = {"scenarios.better.set": {"first_year.stages.egg.mean": replacement() / 2}}
    model = stocked(0.001, poor, {"stocking.improved_scenario": "better", "simulation.years": 100})
    assert np.isnan(analysis.break_even_share(model).value)


def test_the_highest_fishing_brings_the_matrix_to_one():
    model = stocked(2 * replacement(), {"simulation.years": 200})
    rate = float(analysis.highest_fishing(model).value)
    assert model.with_values({"fishing.mortality": rate}).growth_rate == pytest.approx(1, abs=0.01)


def test_the_levers_multiply_every_release():
    def released(model):
        return np.array([each.number for each in model.parameters.stocking.releases.values()])

    options = levers(stocked(replacement()))
    planned = released(options["As planned"])
    assert planned.sum() > 0
    assert released(options["Twice the fish"]) == pytest.approx(2 * planned)
    assert released(options["Ten times the fish"]) == pytest.approx(10 * planned)
