import numpy as np
import pytest
from fishrpa import UnattainableError, load
from fishrpa.analysis import parameter_uncertainty, structural_uncertainty
from fishrpa.analysis.uncertainty.ranges import quantile
from fishrpa.analysis.uncertainty.variance import variance_shares
from fishrpa.parameters.notes import Uncertainty
from numpy.testing import assert_allclose
from scipy import stats
from small_fish import minnow, minnow_file


@pytest.mark.parametrize(
    ("name", "reference"),
    [
        ("uniform", stats.uniform(2, 6)),
        ("normal", stats.norm(5, 2)),
        ("lognormal", stats.lognorm(1)),
    ],
)
def test_distributions_follow_scipy(name, reference):
    lower, upper = reference.interval(1 if name == "uniform" else 0.95)
    levels = np.linspace(0.01, 0.99, 9)
    found = quantile(Uncertainty(distribution=name, lower=lower, upper=upper), levels)
    assert_allclose(found, reference.ppf(levels))


def test_variance_shares_of_known_functions():
    points = stats.qmc.Sobol(3, rng=1).random(256)
    x, y, _ = (2 * points - 1).T
    # Var x = 1/3, Var x² = 4/45 and Var xy = 1/9.
    assert_allclose(variance_shares(points, x + 2 * y), [0.2, 0.8, 0], atol=1e-9)
    assert_allclose(variance_shares(points, x + y**2), [15 / 19, 4 / 19, 0], atol=1e-9)
    assert_allclose(variance_shares(points, x + x * y), [0.75, 0, 0], atol=0.02)
    assert_allclose(variance_shares(points, 0 * x + 3), 0)


def test_ranges_with_a_proportional_effect_give_known_intervals_and_shares(tmp_path):
    # The MVP is proportional to the threshold, and the area to that over the biomass density.
    ranges = """\
viability:
  threshold: {value: 25, uncertainty: {distribution: lognormal, lower: 6.25, upper: 100}}
habitat:
  method: biomass
  biomass_density: {value: 2, uncertainty: {distribution: lognormal, lower: 1, upper: 4}}
simulation:"""
    edits = [(", range: [110, 130]", ""), ("simulation:", ranges), ("samples: 16", "samples: 64")]
    found = parameter_uncertainty(load(minnow_file(tmp_path, *edits)), workers=1)
    keys = ["viability.threshold", "habitat.biomass_density"]
    threshold, density = found.sampled_values.sel(parameter=keys).values.T
    relative = found.samples / found.estimate
    assert_allclose(relative.sel(outcome="mvp"), threshold / 25)
    assert_allclose(relative.sel(outcome="area"), threshold / 25 * 2 / density)
    assert_allclose(relative.sel(outcome="harm"), 1)
    shares = found.share.sel(parameter=keys, outcome=["mvp", "area", "harm"])
    assert_allclose(shares, [[1, 0], [0.8, 0.2], [0, 0]], atol=0.04)
    interval = (found.interval / found.estimate).sel(outcome="mvp")
    assert_allclose(interval, [0.25, 1, 4], rtol=0.2)


def test_without_a_range_there_is_nothing_to_propagate():
    with pytest.raises(UnattainableError, match="No parameter carries a range"):
        parameter_uncertainty(minnow())


def test_changes_of_structure_move_the_mvp_the_expected_way():
    ratio = structural_uncertainty(minnow({"variation.recruitment_sd": 0.6})).ratio
    assert ratio.sel(structure="Allee effect") > 1
    assert ratio.sel(structure="Three linked patches") < 1
    assert np.isfinite(ratio).all()
