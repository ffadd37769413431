"""The engine: projects blocks of replicates a year at a time, under several treatments at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from fishrpa.errors import UnattainableError
from fishrpa.model import renewal
from fishrpa.model.density import DensityDependence, allee_factor
from fishrpa.model.draws import Block, blocks
from fishrpa.model.environment import Environment, Year
from fishrpa.model.events import Catastrophes, Hatchery, advance_under_kills, after_kills
from fishrpa.model.life_cycle import LifeCycle
from fishrpa.model.life_history import Array
from fishrpa.model.treatment import Treatment, among_survivors
from fishrpa.parameters import Parameters

WILD, STOCKED = 0, 1
BATCH_CELLS = 2**19  # numbers projected together: enough to share draws, few enough for the cache
MOST_HELD_CELLS = 2**26  # 0.5 GB, which a batch reaches only with many patches, ages or years
BUFFER_SIZE = 1024  # NumPy copies rows shorter than its buffer, which doubles the cost of a product


@cache
def _threads() -> ThreadpoolController:
    return ThreadpoolController()


@dataclass(frozen=True)
class Engine:
    parameters: Parameters
    cycle: LifeCycle
    density: DensityDependence

    @property
    def origins(self) -> list[str]:
        return ["wild", "stocked"] if self.parameters.stocking else ["wild"]

    def per_adult(self, growth_rate: float) -> Array:
        """The stable numbers in each class that go with one adult."""
        numbers = renewal.stable_numbers(self.cycle, self.cycle.rates.survival, growth_rate)
        return numbers / (numbers @ self.cycle.maturity)

    @cached_property
    def matrix_structure(self) -> Array:
        """The structure that the mean matrix settles to, at a fixed density."""
        return self.per_adult(float(renewal.growth_rate(self.cycle, self.cycle.rates)))

    @cached_property
    def stable_structure(self) -> Array:
        """Where density acts, a population at capacity neither grows nor declines."""
        return self.per_adult(1.0) if self.density.acts else self.matrix_structure

    @cached_property
    def eggs_per_adult(self) -> float:
        """At equilibrium; it turns a carrying capacity in adults into one in eggs."""
        return float(self.per_adult(1.0) @ renewal.eggs_laid(self.cycle, self.cycle.rates))

    def equilibrium(self, treatment: Treatment) -> Array:
        """Fish in each class where density holds them steady, per adult of carrying capacity."""
        rates = treatment.applied_to(self.cycle.rates)
        per_recruit = renewal.stable_numbers(self.cycle, rates.survival, 1.0)
        eggs_per_recruit = per_recruit @ renewal.eggs_laid(self.cycle, rates)
        crowding = self.density.equilibrium(rates.egg_survival * eggs_per_recruit)
        eggs = crowding * self.eggs_per_adult * treatment.habitat
        return per_recruit * (eggs / eggs_per_recruit if eggs else 0.0)

    def track(
        self,
        treatments: Sequence[Treatment],
        weights: Array,
        reduce: Callable[[Array], Array],
        replicates: int,
        years: Sequence[int],
    ) -> Array:
        """Weighted totals in the given years, reduced block by block so that memory stays flat.

        `weights` is total × class. `reduce` takes year × treatment × patch × origin × total ×
        replicate, and returns treatment × anything × replicate.
        """
        reduced = np.empty(0)
        # Threads only slow products this small.
        with _threads().limit(limits=1, user_api="blas"):
            for block in blocks(self.parameters.simulation.seed, replicates):
                runs, classes = block.size * self.parameters.patches.count, len(self.cycle.age)
                held = runs * len(self.origins) * (3 * classes + len(years) * len(weights))
                step = max(BATCH_CELLS // (runs * classes), 3)
                step = min(step, max(MOST_HELD_CELLS // held, 1))
                batches = [treatments[n : n + step] for n in range(0, len(treatments), step)]
                parts = [reduce(self._totals(batch, block, weights, years)) for batch in batches]
                joined = np.concatenate(parts)
                if not block.start:
                    reduced = np.empty((*joined.shape[:-1], replicates), joined.dtype)
                reduced[..., block.replicates] = joined
        return reduced

    def _totals(
        self, batch: Sequence[Treatment], block: Block, weights: Array, years: Sequence[int]
    ) -> Array:
        run = Run(self, batch, block)
        totals = np.empty((len(years), *run.numbers.shape[:3], len(weights), block.size))
        for year, (numbers, _) in enumerate(run.censuses(years[-1])):
            if year in years:
                np.matmul(weights, numbers, out=totals[years.index(year)])
        return totals


class Run:
    """One block under several treatments: treatment × patch × origin × class × replicate."""

    def __init__(self, engine: Engine, treatments: Sequence[Treatment], block: Block) -> None:
        self.cycle, self.density = cycle, _ = engine.cycle, engine.density
        self.parameters = parameters = engine.parameters
        self.environment = Environment(parameters, cycle, block)
        stocking, patches = parameters.stocking, parameters.patches.count
        self.hatchery = Hatchery(stocking, self.environment) if stocking else None
        self.chances = np.array([each.catastrophe_chance for each in treatments])
        self.catastrophes = Catastrophes(parameters, block) if self.chances.any() else None
        has_noise = parameters.small_population.demographic_noise
        self.chance_events = block.generator("demography") if has_noise else None

        def own(values: Sequence[Any]) -> Array:
            return np.array(
                [v[block.replicates] if np.ndim(v) else np.full(block.size, v) for v in values]
            )

        def adults_per_patch(values: list[Any]) -> Array:
            return own(values)[:, None] / patches

        shape = (len(treatments), patches, len(engine.origins), len(cycle.age), block.size)
        self.numbers, self.following = np.zeros(shape), np.empty(shape)
        start = adults_per_patch([each.start for each in treatments])
        for index, each in enumerate(treatments):
            structure = engine.stable_structure if each.structure is None else each.structure
            self.numbers[index, :, WILD] = structure[:, None] * start[index, :, None]
        capacity = adults_per_patch([each.capacity * each.habitat for each in treatments])
        self.eggs_per_adult = engine.eggs_per_adult
        self.per_egg_capacity = 1 / np.maximum(capacity * self.eggs_per_adult, 1e-100)
        self.capped = [index for index, each in enumerate(treatments) if each.ceiling]
        self.treatments = treatments
        self.changes_survival = [bool(np.any(each.survival != 1)) for each in treatments]
        self.advance = np.array([each.advance(cycle) for each in treatments])[:, :, None]
        self.trends = {
            index: own([trend.rate, trend.years, patches / (trend.room * self.eggs_per_adult)])
            for index, each in enumerate(treatments)
            if (trend := each.trend)
        }

    def censuses(self, years: int) -> Iterator[tuple[Array, Array]]:
        """Fish and their eggs in years 0 to `years`. The arrays are reused: copy to keep them."""
        for elapsed, year in zip(range(years + 1), self.environment.years(), strict=False):
            with np.errstate(over="raise"):
                np.setbufsize(BUFFER_SIZE)  # until `errstate` ends
                try:
                    eggs = self._advance(year, elapsed)
                except FloatingPointError:
                    raise UnattainableError(
                        f"The population outgrows what a computer can count by year {elapsed}. "
                        "Shorten simulation.years, or add density dependence."
                    ) from None
            yield self.numbers, eggs
            self.numbers, self.following = self.following, self.numbers

    def _advance(self, year: Year, elapsed: int) -> Array:
        treated = [(n, each) for n, each in enumerate(self.treatments) if elapsed % each.every == 0]
        factors = np.ones((2, len(self.treatments), 1, 1))
        for index, each in treated:
            factors[:, index, 0, 0] = each.fecundity, each.egg_survival
        spared, spawners = after_kills(self.numbers, self.treatments, elapsed)
        changed = [pair for pair in treated if self.changes_survival[pair[0]]]
        # Survivors are written one class on, so the oldest of a morph need a place of their own.
        oldest = self._survive(spared, year, changed)
        eggs = self._spawn(spared, spawners, year, oldest) * factors[0]
        stayers = self._hold_back(oldest, elapsed)
        survival = year.egg_survival * factors[1]
        if self.density.acts:
            survival = survival * self.density.factor(eggs * self.per_egg_capacity)
        self._recruit(eggs * np.minimum(survival, self.cycle.most_egg_survival))
        for index, fish in stayers.items():
            self.following[..., index, :] += fish
        self._hold_to_ceiling()
        # A strike may replace a patch's year, so it must come before any fish leave the patch.
        self._strike(spared)
        self._disperse()
        self._follow_trends(elapsed)
        if self.hatchery and elapsed < self.hatchery.stocking.years:
            self.hatchery.release(self.following[:, :, STOCKED], year)
        return eggs

    def _survive(self, numbers: Array, year: Year, treated: list[tuple[int, Treatment]]) -> Array:
        """Move survivors up a class in `following`, and return those of the last class."""
        survival, most = year.survival[:, None], self.cycle.outlives_spawning
        if self.chance_events:
            chance = np.broadcast_to(survival, numbers.shape).copy()
            for index, each in treated:
                chance[index] *= np.reshape(each.survival, (-1, 1))
            # Starts, dispersal and catastrophes leave fractions, rounded here without bias.
            whole = np.minimum(numbers + self.chance_events.random(numbers.shape), 1e18)
            chance = np.minimum(chance, most[:, None])
            survivors = self.chance_events.binomial(whole.astype(np.int64), chance)
            self.following[..., 1:, :] = survivors[..., :-1, :]
            return survivors[..., -1, :].astype(float)
        moved = np.multiply(
            numbers[..., :-1, :], survival[..., :-1, :], out=self.following[..., 1:, :]
        )
        oldest = numbers[..., -1, :] * survival[..., -1, :]
        for index, each in treated:
            factor = np.broadcast_to(each.survival, len(self.cycle.age))
            moved[index] *= factor[:-1, None]
            oldest[index] *= factor[-1]
            if factor.max() > 1:
                at_most = numbers[index] * most[:, None]
                np.minimum(moved[index], at_most[..., :-1, :], out=moved[index])
                np.minimum(oldest[index], at_most[..., -1, :], out=oldest[index])
        return oldest

    def _spawn(self, spared: Array, spawners: Array, year: Year, oldest: Array) -> Array:
        """Eggs in each patch, from parents of every origin."""
        per_fish = year.eggs[:, None]
        if self.cycle.parent_must_survive:
            parents = self.following[..., 1:, :]
            if spawners is not spared:
                breeding = among_survivors(spawners, spared)
                parents, oldest = parents * breeding[..., :-1, :], oldest * breeding[..., -1, :]
            eggs = _total(per_fish[..., :-1, :], parents)
            eggs += (per_fish[..., -1, :] * oldest).sum(axis=2)
        else:
            eggs = _total(per_fish, spawners)
        if half := self.parameters.small_population.allee_adults:
            adults = (self.cycle.maturity @ spawners).sum(axis=2)
            exponent = self.parameters.small_population.allee_exponent
            eggs *= allee_factor(adults, half, exponent)
        return eggs * year.egg_factor

    def _hold_back(self, oldest: Array, elapsed: int) -> dict[int, Array]:
        """Take from the survivors that were moved on those that stay in each class."""
        advance = self._advances(elapsed)
        stayers: dict[int, Any] = {}
        for index in self.cycle.lingering:
            is_last = index + 1 == len(self.cycle.age)
            survivors = oldest if is_last else self.following[..., index + 1, :]
            share = 1 - advance[:, None, None, index]
            if self.chance_events and (share < 1).any():
                stayers[index] = (
                    self.chance_events.binomial(survivors.astype(np.int64), share) * 1.0
                )
            else:
                stayers[index] = survivors * share
            survivors -= stayers[index]
        return stayers

    def _advances(self, elapsed: int) -> Array:
        """Treatment × class × replicate. Only a kill by number makes replicates differ."""
        by_number = [n for n, each in enumerate(self.treatments) if any(k.fish for k in each.kills)]
        if not (by_number and self.cycle.has_fixed_years):
            return self.advance
        advance = self.advance.repeat(self.numbers.shape[-1], axis=2)
        for index in by_number:
            kills = self.treatments[index].kills
            advance[index] = advance_under_kills(self.cycle, self.numbers[index], kills, elapsed)
        return advance

    def _recruit(self, recruits: Array) -> None:
        for lineage, span in zip(self.cycle.lineages, self.cycle.spans, strict=True):
            entering = lineage.share * recruits
            if self.chance_events:
                entering = self.chance_events.poisson(np.minimum(entering, 1e18)).astype(float)
            self.following[:, :, WILD, span.start] = entering
            self.following[:, :, STOCKED:, span.start] = 0

    def _hold_to_ceiling(self) -> None:
        for index in self.capped:
            adults = (self.cycle.maturity @ self.following[index]).sum(axis=1)
            fullness = adults * self.eggs_per_adult * self.per_egg_capacity[index]
            self.following[index] *= 1 / np.maximum(fullness, 1)[:, None, None]

    def _disperse(self) -> None:
        """Leavers settle evenly among the other patches."""
        patches = self.parameters.patches
        if patches.count > 1 and patches.dispersal:
            to_each = patches.dispersal / (patches.count - 1)
            arriving = to_each * self.following.sum(axis=1, keepdims=True)
            self.following *= 1 - patches.dispersal - to_each
            self.following += arriving

    def _follow_trends(self, elapsed: int) -> None:
        for index, (rate, years, per_egg_of_room) in self.trends.items():
            factor = 1 + (rate - 1) * np.clip(years - elapsed, 0, 1)
            self.following[index] *= factor
            # The limit keeps a long, steep decline within what a computer can count.
            per_egg = np.minimum(self.per_egg_capacity[index] / factor, 1e100)
            self.per_egg_capacity[index] = np.maximum(per_egg, per_egg_of_room)

    def _strike(self, at_start: Array) -> None:
        if self.catastrophes:
            (treatment, patch, replicate), spared = self.catastrophes.strike(self.chances)
            struck = (treatment, patch, slice(None), slice(None), replicate)
            replaces_year = self.parameters.catastrophes.timing == "replaces_year"
            before = at_start if replaces_year else self.following
            self.following[struck] = before[struck] * spared[:, None, None]


def _total(per_fish: Array, numbers: Array) -> Array:
    """Σ over origin and class. Rates that all replicates share allow a faster product."""
    if per_fish.shape[-1] == 1 and per_fish.shape[0] == 1:
        totals = per_fish[0, 0, :, 0] @ numbers
    else:
        totals = np.einsum("...cr,...cr->...r", per_fish, numbers)
    return totals[:, :, WILD] if totals.shape[2] == 1 else totals.sum(axis=2)
