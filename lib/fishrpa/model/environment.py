"""The source of each year's vital rates, for one block of replicates."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, repeat
from typing import Any, NamedTuple

import numpy as np
import scipy  # its parts load on first use

from fishrpa.model import draws
from fishrpa.model.draws import Block, Noise
from fishrpa.model.life_cycle import LifeCycle, Rates
from fishrpa.model.life_history import Array
from fishrpa.parameters import Parameters
from fishrpa.parameters.life_history import FirstYear


class Year(NamedTuple):
    """Arrays broadcast to patch × class × replicate, or to patch × replicate without classes."""

    egg_survival: Array
    survival: Array
    eggs: Array
    egg_factor: Any  # common to all classes, and so cheaper to apply to their total


def mean_boom_factor(first_year: FirstYear) -> float:
    """1 + (factor − 1) / interval: the long-run effect of booms on first-year survival."""
    return 1 + (first_year.boom_factor - 1) / (first_year.boom_interval or np.inf)


@lru_cache(maxsize=256)
def _beta_draws(block: Block, purpose: str, mean: float, variance: float) -> Array:
    """By inversion, so that scenarios with different means rank their replicates alike."""
    if not variance:
        return np.full(block.size, mean)
    size = mean * (1 - mean) / variance - 1
    quantile = block.generator(purpose).random(block.size)
    return scipy.special.betaincinv(mean * size, (1 - mean) * size, quantile)


class Environment:
    """Holds what a replicate keeps for life (its curves and early survival) and its lengths."""

    def __init__(self, parameters: Parameters, cycle: LifeCycle, block: Block) -> None:
        self.parameters, self.cycle, self.block = parameters, cycle, block
        self.variation = variation = parameters.variation
        variants = cycle.eggs.shape[1]
        chosen = block.generator("curves").integers(
            variants, size=block.size if variants > 1 else 1
        )
        self.own = lambda table: np.ascontiguousarray(table[:, chosen])
        self.eggs, self.mortality = self.own(cycle.eggs), self.own(cycle.variable_mortality)
        mean_survival = np.exp(-self.own(cycle.mortality) - cycle.fishing[:, None])
        self.mean_survival = (mean_survival * cycle.outlives_spawning[:, None])[None]

        ordinary = cycle.egg_survival / mean_boom_factor(parameters.first_year)
        self.egg_survival: Any = ordinary
        self.last_early_survival: Any = ordinary  # what a fish released at age 0 still faces
        for name, stage in parameters.first_year.stages.items():
            self.last_early_survival = _beta_draws(block, f"{name} stage", stage.mean, stage.spread)
            self.egg_survival = self.egg_survival * self.last_early_survival / stage.mean
        first_year_mortality = -np.log(ordinary) if cycle.has_eggs else 0.0
        self.first_year_sd = first_year_mortality * variation.first_year_mortality_cv
        if self.first_year_sd and variation.first_year_keeps_mean:
            deviates = draws.to_stretched_beta(scipy.special.ndtri(draws.midpoints(2**14)))
            inflation = np.exp(-self.first_year_sd * deviates.astype(float)).mean()
            self.egg_survival = self.egg_survival / inflation

    def years(self) -> Iterator[Year]:
        """One year after another, without end."""
        mortality, recruitment = self._mortality(), self._recruitment()
        eggs, egg_factors, most = self._eggs(), self._egg_factors(), self.cycle.most_egg_survival
        while True:
            first_year_factor, survival = next(mortality)
            egg_survival = np.minimum(next(recruitment) * first_year_factor, most)
            yield Year(egg_survival, survival, next(eggs), next(egg_factors))

    def _noise(self, purpose: str, correlation: Array | None = None) -> Noise:
        patches = self.parameters.patches
        shape = (patches.count, 1 if correlation is None else len(correlation), self.block.size)
        generator, carried = self.block.generator(purpose), self.variation.autocorrelation
        # Processors differ in the last digit of single precision. Once that changes the fate of one
        # whole fish, every later draw changes too.
        precision = np.float64 if self.parameters.small_population.demographic_noise else np.float32
        return Noise(generator, shape, patches.shared_environment, carried, correlation, precision)

    def _correlation(self, neighbours: float, between_morphs: float) -> Array:
        """AR1 within a morph, ρ^|rows apart|, and flat between morphs."""
        age, morph = self.cycle.age, self.cycle.morph
        within = neighbours ** np.abs(age[:, None] - age)
        return np.where(morph[:, None] == morph, within, between_morphs)

    def _mortality(self) -> Iterator[tuple[Any, Array]]:
        """A factor on first-year survival, and survival from age 1: exp(−M (1 + CV x) − F)."""
        variation, cycle = self.variation, self.cycle
        neighbours = variation.mortality_correlation
        correlation = np.pad(self._correlation(neighbours, variation.morph_correlation), (1, 0))
        correlation[0, 0] = 1
        if variation.first_year_correlated:
            correlation[0, 1:] = correlation[1:, 0] = neighbours**cycle.age
        noise, common = self._noise("mortality", correlation), self._noise("common survival")
        sd = (variation.mortality_cv * self.mortality).astype(np.float32)

        def survivals(deviates: draws.Deviates) -> Array:
            first_year = np.exp(-self.first_year_sd * deviates[:, :1].astype(float))
            return np.hstack([first_year, np.exp(-sd * deviates[:, 1:]) * self.mean_survival])

        if sd.shape[1] == 1:
            yearly = noise.of_stretched_beta(survivals)
        else:  # each replicate has its own curves
            yearly = (survivals(draws.to_stretched_beta(noise.draw())) for _ in repeat(None))
        while True:
            first_year: Any = 1.0
            survival = self.mean_survival
            if variation.mortality_cv or self.first_year_sd:
                drawn = next(yearly)
                first_year, survival = drawn[:, 0], drawn[:, 1:]
            if variation.survival_range:
                uniform = 2 * scipy.special.ndtr(common.draw().astype(float)) - 1
                survival = survival * (1 + variation.survival_range * uniform)
            if variation.survival_range or variation.mortality_cv * draws.STRETCH > 1:
                # Natural survival cannot exceed 1, whatever fishing and spawning then take.
                most = np.exp(-cycle.fishing) * cycle.outlives_spawning
                survival = np.minimum(survival, most[:, None])
            yield first_year, survival

    def _recruitment(self) -> Iterator[Array]:
        """Egg survival under lognormal noise of mean 1, and booms."""
        first_year, sd = self.parameters.first_year, self.variation.recruitment_sd
        factors = self._noise("recruitment").of_normal(lambda x: np.exp(sd * x - sd**2 / 2))
        booms = self._noise("booms")
        usual = np.broadcast_to(self.egg_survival, (self.parameters.patches.count, self.block.size))
        while True:
            survival = usual * next(factors)[:, 0] if sd else usual
            if first_year.boom_interval:
                is_boom = booms.draw()[:, 0] > scipy.special.ndtri(1 - 1 / first_year.boom_interval)
                survival = survival * np.where(is_boom, first_year.boom_factor, 1)
            yield survival

    def _egg_factors(self) -> Iterator[Any]:
        """Lognormal noise in the fecundity intercept, of median 1."""
        logarithmic = [e for e in self.cycle.lineages[0].fecundity[:1] if e.form.startswith("log")]
        log_intercept = logarithmic[0].intercept * np.log(10) if logarithmic else 0
        variation, noise = self.variation, self._noise("fecundity")
        sd = float(
            np.hypot(variation.fecundity_sd, variation.fecundity_intercept_cv * log_intercept)
        )
        factors = noise.of_normal(lambda x: np.exp(sd * x))
        while True:
            yield next(factors)[:, 0] if sd else 1.0

    def lengths(self) -> Iterator[draws.Deviates]:
        """Lengths in mm. Each cohort carries its lognormal increments along with it."""
        cycle, variation = self.cycle, self.variation
        noise = self._noise("growth", self._correlation(variation.growth_correlation, 0))
        increment = self.own(cycle.increment).astype(np.float32)
        length = self.own(cycle.length).astype(np.float32)[None]
        youngest = np.flatnonzero(cycle.age == 1)
        at_hatching = (length[0] - increment)[youngest]
        factors = noise.of_normal(lambda x: np.exp(variation.growth_sd * x))

        def grow() -> draws.Deviates:
            grown = increment * next(factors)
            newborn = grown[:, youngest] + at_hatching
            grown[:, 1:] += length[:, :-1]
            grown[:, youngest] = newborn
            return grown

        for _ in range(cycle.age.max()):  # until every cohort has its spread
            length = grow()
        while True:
            yield length
            length = grow()

    def _eggs(self) -> Iterator[Array]:
        """Eggs per fish, f (L / mean L)^b: exact for a power law, and its tangent otherwise."""
        parameters, cycle = self.parameters, self.cycle
        if not self.variation.growth_sd:
            return repeat(self.eggs[None])
        first_to_spawn = int(self.eggs.any(axis=1).argmax())
        curves = cycle.age, cycle.morph, cycle.length, cycle.increment, cycle.fecundity_exponent
        noise = parameters.model_dump_json(include={"variation", "patches", "small_population"})
        inputs = noise, first_to_spawn, *(each.tobytes() for each in curves)
        ratios = self.block.replayed(inputs, self._egg_ratios(first_to_spawn))
        return (self.eggs * ratio for ratio in ratios)

    def _egg_ratios(self, first_to_spawn: int) -> Iterator[draws.Deviates]:
        mean_length = self.own(self.cycle.length).astype(np.float32)
        exponent = self.own(self.cycle.fecundity_exponent).astype(np.float32)
        for length in self.lengths():
            ratio = length / mean_length
            spawning = ratio[:, first_to_spawn:]  # powers are slow, and the young lay no eggs
            np.exp(exponent[first_to_spawn:] * np.log(spawning), out=spawning)
            yield ratio


def random_rates(
    parameters: Parameters, cycle: LifeCycle, replicates: int, years: int
) -> Iterator[Rates]:
    """The rates of one patch, class × replicate: every year of a block, then the next block."""
    for block in draws.blocks(parameters.simulation.seed, replicates):
        shape = (len(cycle.age), block.size)
        for year in islice(Environment(parameters, cycle, block).years(), years):
            eggs = year.eggs[0] * np.atleast_2d(year.egg_factor)[0]
            survival = np.broadcast_to(year.survival[0], shape).copy()
            eggs = np.broadcast_to(eggs, shape)
            yield Rates(year.egg_survival[0], survival, eggs, cycle.rates.advance, cycle)
