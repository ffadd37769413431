import numpy as np
import pytest
from fishrpa import InputError, simulate
from fishrpa.model.draws import Block
from fishrpa.model.events import Catastrophes
from numpy.testing import assert_allclose
from scipy import stats
from small_fish import STEADY, STOCKING, minnow

REPLICATES = 50_000


def losses(model, chances):
    """Chance × patch × replicate."""
    source = Catastrophes(model.parameters, Block(1, 0, REPLICATES))
    struck, spared = source.strike(np.array(chances))
    lost = np.zeros((len(chances), model.parameters.patches.count, REPLICATES))
    lost[struck] = 1 - spared
    return lost


def test_losses_follow_scipys_beta_at_the_stated_chance():
    lost = losses(minnow(), [0.3])
    assert (lost > 0).mean() == pytest.approx(0.3, abs=0.008)
    assert stats.kstest(lost[lost > 0], stats.beta(0.762, 1.5, 0.5, 0.5).cdf).pvalue > 0.001


def test_a_higher_chance_only_adds_strikes():
    rare, common = losses(minnow(), [0.1, 0.3])
    assert (common[rare > 0] == rare[rare > 0]).all()
    assert (common > 0).sum() > 2 * (rare > 0).sum()


@pytest.mark.parametrize("shared", [0, 0.4, 1])
def test_patches_are_struck_together_as_often_as_stated(shared):
    model = minnow({"patches": {"count": 2, "shared_catastrophes": shared}})
    struck = losses(model, [0.3])[0] > 0
    assert_allclose(struck.mean(axis=1), 0.3, atol=0.008)
    assert np.corrcoef(struck)[0, 1] == pytest.approx(shared, abs=0.02)


def test_released_numbers_vary_uniformly():
    model = minnow(STEADY, STOCKING, {"stocking.variation": 0.25})
    released = simulate(model, replicates=4000, years=1).sel(year=1, stage="stocked age 1")
    mean = 4000 * 0.5 * 0.5 * model.egg_survival**0.25
    assert stats.kstest(released / mean, stats.uniform(0.75, 0.5).cdf).pvalue > 0.001


def test_a_release_older_than_the_life_cycle_is_refused():
    with pytest.raises(InputError, match=r"releases\.fry\.age .* use 3 or less"):
        simulate(minnow(STOCKING, {"stocking.releases.fry.age": 4}))
