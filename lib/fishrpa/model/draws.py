"""Random draws that are cheap, repeatable and shared between scenarios."""

import itertools
import math
import zlib
from collections.abc import Callable, Hashable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
import scipy  # its parts load on first use
from numpy.typing import NDArray

from fishrpa.errors import InputError

Deviates = NDArray[
    np.floating
]  # in single precision, for speed, unless a `Noise` is told otherwise
Transform = Callable[[Deviates], Deviates]

BLOCK_SIZE = 4096  # fixed, since it decides which draws a replicate gets
STRETCH = 4.7534  # bounds of the stretched beta, in SDs: the normal's one-in-a-million points
TABLE_SIZE, TABLE_REACH = 8192, 6.0
FEW_REPLICATES = 1000  # below this, a look-up for each row costs more than one for all
MOST_REPLAYED_BYTES = 2**24


class Block(NamedTuple):
    """Replicates that are simulated together."""

    seed: int
    start: int
    size: int

    @property
    def replicates(self) -> slice:
        return slice(self.start, self.start + self.size)

    def generator(self, purpose: str) -> np.random.Generator:
        """A stream for one purpose, so that switching an option on leaves the others' draws."""
        key = (self.start, zlib.crc32(purpose.encode()))
        return np.random.Generator(
            np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=key))
        )

    def replayed(self, inputs: Hashable, yearly: Iterator[Deviates]) -> Iterator[Deviates]:
        """`yearly`, read-only, and from memory if the last run had the same `inputs`.

        A parameter set runs one block for its growth, for each step of a solver, and for its risk.
        """
        kept = _kept_years(self, inputs)
        known = len(kept)
        yield from (kept[year] for year in range(known))
        for year, values in enumerate(itertools.islice(yearly, known, None), known):
            values.flags.writeable = False
            if not self.start and (year + 1) * values.nbytes <= MOST_REPLAYED_BYTES:
                kept[year] = values
            yield values


@lru_cache(maxsize=1)
def _kept_years(block: Block, inputs: Hashable) -> dict[int, Deviates]:
    return {}


def blocks(seed: int, replicates: int) -> list[Block]:
    starts = range(0, replicates, BLOCK_SIZE)
    return [Block(seed, start, min(BLOCK_SIZE, replicates - start)) for start in starts]


def midpoints(count: int) -> NDArray[np.float64]:
    return (np.arange(count) + 0.5) / count


@cache
def _normal_quantiles() -> Deviates:
    quantiles = scipy.special.ndtri(midpoints(2**16))
    return (quantiles / quantiles.std()).astype(np.float32)


def standard_normal(generator: np.random.Generator, shape: tuple[int, ...]) -> Deviates:
    """Normal deviates from 65,536 quantiles (out to 4.3 SD), at a third of the usual cost."""
    return _drawn_from(_normal_quantiles(), generator, shape)


def _drawn_from(
    quantiles: Deviates, generator: np.random.Generator, shape: tuple[int, ...]
) -> Deviates:
    count = math.prod(shape)
    bits = generator.bit_generator.random_raw(-(-count // 4)).view(np.uint16)
    return quantiles.take(bits[:count].astype(np.intp), mode="wrap").reshape(shape)


def stretched_beta_quantile(probability: NDArray[np.float64]) -> NDArray[np.float64]:
    """Quantiles of the symmetric beta of mean 0, SD 1, bounds ±4.7534 (Morris and Doak 2002)."""
    shape = (STRETCH**2 - 1) / 2
    return STRETCH * (2 * scipy.special.betaincinv(shape, shape, probability) - 1)


@cache
def _stretched_beta_table() -> Deviates:
    deviates = TABLE_REACH * (2 * midpoints(TABLE_SIZE) - 1)
    return stretched_beta_quantile(scipy.special.ndtr(deviates)).astype(np.float32)


def _table_places(deviates: Deviates) -> NDArray[np.intp]:
    position = deviates * np.float32(TABLE_SIZE / (2 * TABLE_REACH))
    position += np.float32(TABLE_SIZE / 2)
    return position.astype(np.intp)


def to_stretched_beta(deviates: Deviates) -> Deviates:
    """The stretched beta's value at the same quantile as each normal deviate."""
    values = _stretched_beta_table().take(_table_places(deviates), mode="clip")
    return values.astype(deviates.dtype, copy=False)


def mixing_matrix(correlation: NDArray[np.float64]) -> Deviates:
    try:
        return np.linalg.cholesky(correlation).astype(np.float32)
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(correlation)
    if values.min() < -1e-9:
        raise InputError(
            "No set of rates can have these correlations. Lower variation.morph_correlation, "
            "or raise variation.mortality_correlation."
        )
    # Full correlation has no Cholesky factor, but it has a square root.
    roots = np.sqrt(np.where(values > 1e-9, values, 0))
    return (vectors * roots @ vectors.T).astype(np.float32)


class Noise:
    """Yearly normal deviates, patch × row × replicate, correlated along rows, patches and years."""

    def __init__(
        self,
        generator: np.random.Generator,
        shape: tuple[int, int, int],
        between_patches: float,
        between_years: float,
        between_rows: NDArray[np.float64] | None = None,
        precision: type[np.floating] = np.float32,
    ) -> None:
        self.generator, self.shape, self.precision = generator, shape, precision
        self.between_patches = between_patches if shape[0] > 1 else 0.0
        self.between_years = between_years
        self.mixing = None
        if between_rows is not None and np.triu(between_rows, 1).any():
            self.mixing = mixing_matrix(between_rows)
        self.last_year: Deviates | None = None

    def draw(self) -> Deviates:
        deviates = standard_normal(self.generator, self.shape).astype(self.precision, copy=False)
        if shared := self.between_patches:
            common = standard_normal(self.generator, self.shape[1:])
            if shared == 1:  # one patch then stands for all
                deviates = common[None].astype(self.precision)
            else:
                deviates *= (1 - shared) ** 0.5
                deviates += shared**0.5 * common
        if carried := self.between_years:
            if self.last_year is not None:
                deviates = carried * self.last_year + (1 - carried**2) ** 0.5 * deviates
            self.last_year = deviates
        return deviates if self.mixing is None else self.mixing @ deviates

    def of_normal(self, function: Transform) -> Iterator[Deviates]:
        """A function of each year's deviates, value by value.

        Independent deviates take few values, so the function is worked out once for each of them.
        """
        while self.between_patches or self.between_years or self.mixing is not None:
            yield function(self.draw())
        values = function(_normal_quantiles().astype(self.precision))
        while True:
            yield _drawn_from(values, self.generator, self.shape)

    def of_stretched_beta(self, function: Transform) -> Iterator[Deviates]:
        """Likewise of stretched beta deviates. It may differ by row, but not by replicate."""
        rows, every_value = self.shape[1], _stretched_beta_table().astype(self.precision)
        (tables,) = function(np.tile(every_value, (1, rows, 1)))
        starts = np.arange(rows)[:, None] * TABLE_SIZE
        while self.shape[2] < FEW_REPLICATES:
            places = _table_places(self.draw())
            yield tables.take(np.minimum(np.maximum(places, 0), TABLE_SIZE - 1) + starts)
        while True:
            places = _table_places(self.draw())
            values = np.empty(places.shape, tables.dtype)
            for patch, row in itertools.product(range(len(places)), range(rows)):
                tables[row].take(places[patch, row], mode="clip", out=values[patch, row])
            yield values
