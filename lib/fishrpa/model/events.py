"""What happens to a population apart from its vital rates: kills, catastrophes and stocking."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import scipy  # its parts load on first use
from numpy.typing import NDArray

from fishrpa.errors import InputError
from fishrpa.model.draws import Block, midpoints
from fishrpa.model.environment import Environment, Year
from fishrpa.model.life_cycle import LifeCycle
from fishrpa.model.life_history import Array
from fishrpa.model.treatment import Kill, Treatment
from fishrpa.parameters import Parameters
from fishrpa.parameters.dynamics import Stocking

SEVERITIES = 2**14


def after_kills(
    numbers: Array, treatments: Sequence[Treatment], elapsed: int
) -> tuple[Array, Array]:
    """The fish that this year's kills spare, and those that get to spawn.

    Arrays are treatment × patch × origin × class × replicate. Kills add up, and one by number is
    spread over all patches in proportion to their fish.
    """
    due = [[kill for kill in each.kills if kill.is_due(elapsed)] for each in treatments]
    if not any(due):
        return numbers, numbers
    spared, spawners = np.empty_like(numbers), np.empty_like(numbers)
    for index, kills in enumerate(due):
        if not kills:
            spared[index] = spawners[index] = numbers[index]
            continue
        shares = _shares_killed(numbers[index], kills)
        survivors, spawning = [k.survivors for k in kills], [k.spawners for k in kills]
        left = _share_left(survivors, shares)
        np.multiply(numbers[index], left, out=spared[index])
        if not np.array_equal(survivors, spawning):
            left = _share_left(spawning, shares)
        np.multiply(numbers[index], left, out=spawners[index])
    return spared, spawners


def _share_left(exposures: Sequence[Array], shares: Array) -> Array:
    """Class × replicate. NumPy's matrix product is slow over a single kill."""
    exposed = np.transpose(exposures)
    left = exposed * shares if len(shares) == 1 else exposed @ shares
    np.subtract(1, left, out=left)
    return left if left.min() >= 0 else np.maximum(left, 0)


def _shares_killed(numbers: Array, kills: Sequence[Kill]) -> Array:
    """Of the fish that are exposed: kill × replicate, or kill × 1 if no kill is by number."""
    shares = np.zeros((len(kills), numbers.shape[-1] if any(k.fish for k in kills) else 1))
    for share, kill in zip(shares, kills, strict=True):
        share += kill.share
        if kill.fish:
            exposed = (kill.classes @ numbers).sum(axis=(0, 1))
            share += kill.fish / np.maximum(exposed, kill.fish)
    return shares


def advance_under_kills(
    cycle: LifeCycle, numbers: Array, kills: Sequence[Kill], elapsed: int
) -> Array:
    """While kills by number last, the advance at their mean yearly toll: class × replicate."""
    lasting = [kill for kill in kills if elapsed < kill.years and not kill.takes_recruits]
    survival = cycle.rates.survival[:, None]
    for kill, share in zip(lasting, _shares_killed(numbers, lasting), strict=True):
        survival = survival * (1 - np.outer(kill.survivors, share)) ** (1 / kill.every)
    return cycle.advance_at(survival)


@cache
def _beta_quantiles(shape: tuple[float, float]) -> Array:
    return scipy.special.betaincinv(*shape, midpoints(SEVERITIES))


class Catastrophes:
    """Each kills a share of all ages, drawn from a scaled beta (Reed et al. 2003)."""

    def __init__(self, parameters: Parameters, block: Block) -> None:
        losses = parameters.catastrophes
        spread = losses.greatest_loss - losses.least_loss
        self.spared = 1 - losses.least_loss - spread * _beta_quantiles(losses.shape)
        self.generator, self.sharing = map(block.generator, ("catastrophes", "shared catastrophes"))
        self.shared = parameters.patches.shared_catastrophes
        self.shape = (parameters.patches.count, block.size)

    def strike(self, chances: Array) -> tuple[tuple[NDArray[np.intp], ...], Array]:
        """The treatment, patch and replicate of each of this year's strikes, and the share spared.

        A replicate struck at one chance is struck as hard at every higher chance.
        """
        luck = self.generator.random((2, *self.shape), dtype=np.float32)
        if self.shared:
            luck = np.where(self.sharing.random(self.shape[1]) < self.shared, luck[:, :1], luck)
        is_struck = luck[0] < chances[:, None, None]
        struck = np.unravel_index(np.flatnonzero(is_struck), is_struck.shape)
        return struck, self.spared[(luck[1][struck[1:]] * SEVERITIES).astype(np.intp)]


class Hatchery:
    """Released fish join the next age at: relative survival × (wild survival)^(year left)."""

    def __init__(self, stocking: Stocking, environment: Environment) -> None:
        self.stocking, self.environment, self.cycle = stocking, environment, environment.cycle
        self.generator = environment.block.generator("stocking")
        parameters = environment.parameters
        self.share = (
            parameters.share_counted * stocking.relative_survival / parameters.patches.count
        )
        oldest = int(min(self.cycle.duration[span].sum() for span in self.cycle.spans)) - 1
        for name, release in stocking.releases.items():
            if release.age > oldest:
                raise InputError(
                    f"stocking.releases.{name}.age is beyond the life cycle; use {oldest} or less."
                )

    def release(self, stocked: Array, year: Year) -> None:
        """Add one year's surviving releases to `stocked`: treatment × patch × class × replicate."""
        for release in self.stocking.releases.values():
            luck = self.generator.uniform(-1, 1, stocked.shape[-1])
            number = release.number * self.share * (1 + self.stocking.variation * luck)
            for lineage, span in zip(self.cycle.lineages, self.cycle.spans, strict=True):
                ages = [release.age, release.age + 1]
                now, joins = span.start + self.cycle.first_age[span].searchsorted(ages, "right") - 1
                early = self.environment.last_early_survival
                wild = year.survival[:, now] if release.age else early
                stocked[:, :, joins] += lineage.share * number * wild**release.year_left
