import numpy as np
import pytest
from fishrpa import InputError
from fishrpa.model import draws
from fishrpa.model.draws import Block, Noise
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

BLOCK = Block(seed=1, start=0, size=50_000)


def test_normal_deviates_follow_scipys_normal():
    deviates = draws.standard_normal(BLOCK.generator("test"), (3, 33_333)).ravel()
    assert stats.kstest(deviates, "norm").pvalue > 0.001
    assert (deviates < stats.norm.ppf(0.001)).mean() == pytest.approx(0.001, abs=4e-4)
    # Four deviates share one random word.
    assert abs(np.corrcoef(deviates[:-1], deviates[1:])[0, 1]) < 0.015


def test_table_follows_scipys_beta_quantiles():
    shape = (4.7534**2 - 1) / 2
    beta = stats.beta(shape, shape, loc=-4.7534, scale=2 * 4.7534)
    assert beta.stats() == pytest.approx((0, 1))
    deviates = np.linspace(-5.9, 5.9, 2001, dtype=np.float32)
    expected = beta.ppf(stats.norm.cdf(deviates.astype(float)))
    assert_allclose(draws.to_stretched_beta(deviates), expected, atol=1e-3)


def test_deviates_beyond_the_table_stay_inside_the_bounds():
    low, high = draws.to_stretched_beta(np.array([-50, 50], np.float32))
    assert -4.7534 < low < -4 and 4 < high < 4.7534


def test_streams_repeat_and_differ_by_seed_block_and_purpose():
    first = BLOCK.generator("a").random(4)
    assert_array_equal(first, BLOCK.generator("a").random(4))
    others = [BLOCK.generator("b"), Block(2, 0, 9).generator("a"), Block(1, 9, 9).generator("a")]
    assert not any(np.isin(other.random(4), first).any() for other in others)


def test_blocks_cover_every_replicate_once():
    covered = [np.arange(20_000)[block.replicates] for block in draws.blocks(1, 10_001)]
    assert_array_equal(np.concatenate(covered), np.arange(10_001))


@pytest.mark.parametrize("carried", [-0.4, 0, 0.7])
def test_noise_has_the_product_of_its_three_correlations(carried):
    rows, patches, years = (np.array([[1, r], [r, 1]]) for r in (0.6, 0.3, carried))
    noise = Noise(BLOCK.generator("test"), (2, 2, BLOCK.size), 0.3, carried, rows)
    drawn = np.array([noise.draw() for _ in range(6)])[-2:].reshape(8, -1)
    assert_allclose(np.cov(drawn), np.kron(years, np.kron(patches, rows)), atol=0.025)


def test_impossible_correlations_are_refused():
    with pytest.raises(InputError, match="morph_correlation"):
        draws.mixing_matrix(np.array([[1, 0, 0.9], [0, 1, 0.9], [0.9, 0.9, 1]]))


@pytest.mark.parametrize("precision", [np.float32, np.float64])
@pytest.mark.parametrize(("shared", "carried"), [(0, 0), (0.3, 0), (1, 0), (0, 0.5)])
def test_a_function_that_is_looked_up_gives_what_computing_it_would(shared, carried, precision):
    def noise():
        return Noise(BLOCK.generator("test"), (2, 3, 101), shared, carried, np.eye(3), precision)

    def by_row(deviates):
        return deviates * np.arange(1, 4)[:, None]

    plain, normal, beta = noise(), noise().of_normal(np.square), noise().of_stretched_beta(by_row)
    for _ in range(3):
        deviates = plain.draw()
        assert np.array_equal(next(normal), np.square(deviates))
        assert np.array_equal(next(beta), by_row(draws.to_stretched_beta(deviates)))


@pytest.mark.parametrize("most", [0, 20, 1000])
def test_a_replayed_series_is_the_same_however_much_of_it_was_kept(most, monkeypatch):
    monkeypatch.setattr(draws, "MOST_REPLAYED_BYTES", most)

    def first(years, inputs, step=1):
        series = BLOCK.replayed((most, inputs), (np.array([step * n]) for n in range(9)))
        return [next(series).item() for _ in range(years)]

    for years in (3, 5, 2):
        assert first(years, "same") == list(range(years))
    assert first(2, "same", step=7) == ([0, 1] if most else [0, 7])
    assert first(2, "other", step=7) == [0, 7]
