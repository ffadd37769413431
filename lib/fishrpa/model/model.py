"""A species' model: its parameters, and everything that follows from them without simulation."""

import html
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import life_history, renewal
from fishrpa.model.calibration import calibrated_cycle, solve_egg_survival
from fishrpa.model.census import Census, take_census
from fishrpa.model.density import DensityDependence
from fishrpa.model.environment import mean_boom_factor
from fishrpa.model.life_cycle import LifeCycle
from fishrpa.model.matrix import Matrix
from fishrpa.model.projection import Engine
from fishrpa.parameters import (
    Overrides,
    Parameters,
    find_project,
    read_parameters,
    with_overrides,
    with_scenario,
)
from fishrpa.parameters.dynamics import Calibration, GrowthMeasure
from fishrpa.parameters.reading import NO_TREND

GROWTH_STATES = ("declining", "stable", "growing", "booming")


def load(species: str | Path, overrides: Overrides = ()) -> "Model":
    """The model of a species under `params/`, or of a parameter file.

    `overrides` maps dotted keys to values, or lists KEY=VALUE texts.
    """
    return Model(read_parameters(find_project().species_file(species), overrides))


@dataclass(frozen=True, repr=False, eq=False)
class Model:
    """Immutable: `with_values`, `scenario` and `in_state` give new models, calibrated afresh."""

    parameters: Parameters

    def with_values(self, overrides: Overrides) -> "Model":
        return Model(with_overrides(self.parameters, overrides))

    def scenario(self, name: str | None) -> "Model":
        """The model under a scenario of its parameter file; None is the model itself."""
        return Model(with_scenario(self.parameters, name)) if name else self

    def in_state(self, state: str) -> "Model":
        """The declining, stable, growing or booming population, at a fixed density."""
        if state not in GROWTH_STATES:
            raise InputError(f"There is no state {state}. Use one of {', '.join(GROWTH_STATES)}.")
        parameters = self.parameters
        printed = {"stable": parameters.mortality.at_unit_length}
        printed |= parameters.growth_states.unit_mortality.items()
        fixed = {"density": {"form": "none"}, **NO_TREND}
        if self.cycle.unit_mortality and printed.get(state) and not parameters.first_year.stages:
            return self.with_values(fixed | {"mortality.at_unit_length": printed[state]})
        solved = self.solved_for(self.growth_states[state], parameters.calibration.measure)
        return solved.with_values(fixed)

    def solved_for(self, growth_rate: float, measure: GrowthMeasure) -> "Model":
        """The model with one rate solved afresh, so that it has this λ before fishing.

        That rate is egg survival, unless mortality by length sets the first year too.
        """
        parameters = self.parameters
        aim = Calibration(growth_rate=growth_rate, measure=measure)
        changes: dict[str, object] = {"first_year.stages": {}, **NO_TREND}
        if not (self._unfished.unit_mortality and parameters.first_year.stages):
            changes |= {"mortality.at_unit_length": None, "calibration": aim.model_dump()}
            return self.with_values(changes)
        solved = solve_egg_survival(with_overrides(parameters, changes), self._unfished, aim)
        mean = solved.egg_survival / mean_boom_factor(parameters.first_year)
        # A given egg survival is that of uncrowded eggs, so this one leaves nothing to crowding.
        changes |= {"first_year.stages": {"solved": {"mean": mean}}, "density": {"form": "none"}}
        return self.with_values(changes)

    @property
    def matrix(self) -> Matrix:
        """The projection matrix of an average year, over the stages of the census."""
        return self.census.matrix

    @cached_property
    def growth_rate(self) -> float:
        """λ of that matrix, per year."""
        return float(renewal.growth_rate(self.cycle, self.cycle.rates))

    @property
    def egg_survival(self) -> float:
        """Mean survival from egg to age 1."""
        return self.cycle.egg_survival

    @cached_property
    def generation_time(self) -> float:
        """Mean age of mothers, in years, in the unfished stable population at λ = 1.

        Where mortality by length fixes the first year too, the matrix is taken as it stands.
        """
        rates = self._unfished.rates
        if not self.cycle.unit_mortality:
            rates = rates._replace(egg_survival=self._egg_survival_for(1))
        return float(1 / renewal.elasticities(self.cycle, rates).fertility.sum())

    @cached_property
    def growth_states(self) -> dict[str, float]:
        """λ of each state. Declining loses a set share in 3 generations, or 10 years if longer."""
        states = self.parameters.growth_states
        declining = (1 - states.decline) ** (1 / max(3 * self.generation_time, 10))
        booming = self.maximum_growth_rate
        if states.growing == "half_capacity" and self.density.acts:
            growing = self._growth_rate_at(self.egg_survival * self.density.factor(0.5))
        elif states.growing == "all_three":
            growing = (declining * booming) ** (1 / 3)
        else:
            growing = booming**0.5
        return dict(zip(GROWTH_STATES, (declining, 1.0, growing, booming), strict=True))

    @cached_property
    def maximum_growth_rate(self) -> float:
        """λ in an empty lake: from the density parameter, as given, or from weight at maturity."""
        parameters = self.parameters
        if parameters.density.strength and parameters.density.form != "none":
            return self._growth_rate_at(self.egg_survival * self.density.ceiling)
        highest = self._growth_rate_at(1 - 1e-9)
        rate = 0.0
        for lineage, allometric in zip(self.cycle.lineages, self.allometric_rates, strict=True):
            own = getattr(parameters.morphs.get(lineage.name), "maximum_growth_rate", None)
            rate += lineage.share * (
                own or parameters.maximum_growth_rate or min(allometric, highest)
            )
        if rate > highest * (1 + 1e-9):
            raise UnattainableError(
                f"A maximum λ of {rate:.4g} is out of reach: it needs egg survival above 1. "
                f"Lower maximum_growth_rate to {highest:.4g} or less."
            )
        return rate

    @cached_property
    def allometric_rates(self) -> list[float]:
        """Each morph's maximum λ as its weight at maturity predicts it."""
        cycle = self.cycle
        ages = [
            span.start + life_history.maturity_index(cycle.maturity[span]) for span in cycle.spans
        ]
        return [life_history.maximum_growth_rate_from_weight(cycle.weight[n].mean()) for n in ages]

    @cached_property
    def density(self) -> DensityDependence:
        form, strength = self.parameters.density.form, self.parameters.density.strength
        is_measured = bool(self.parameters.first_year.stages)
        if form == "none":
            return DensityDependence()
        if strength:
            density = DensityDependence.of_strength(form, strength)
        else:
            highest = (
                self.egg_survival
                if is_measured
                else self._egg_survival_for(self.maximum_growth_rate)
            )
            density = DensityDependence.of_ceiling(
                form, max(highest / self._egg_survival_for(1), 1)
            )
        if is_measured:  # measured survival is that of uncrowded eggs
            return replace(density, ceiling=1.0)
        if strength and self.egg_survival * density.ceiling > 1:
            most = DensityDependence.of_ceiling(form, 1 / self.egg_survival).strength
            raise UnattainableError(
                f"A density.strength of {strength:g} needs egg survival above 1 in an empty lake. "
                f"Lower it to {most:.3g} or less, or check fecundity and mortality."
            )
        return density

    def catastrophe_chance(self, rate: float | None = None) -> float:
        """The yearly chance for a rate per generation: rate / generation time.

        Where each morph has chances of its own, they are interpolated in 1 / generation time.
        """
        rate = self.parameters.catastrophes.rate if rate is None else rate
        morphs = self.parameters.morphs
        if not morphs or not all(morph.catastrophe_chances for morph in morphs.values()):
            return rate / self.generation_time
        points = []
        for name, morph in morphs.items():
            rates, chances = np.transpose(sorted([(0, 0), *morph.catastrophe_chances]))
            chance = np.interp(rate, rates, chances) * max(rate / (rates[-1] or 1), 1)
            points.append((1 / self.only_morph(name).generation_time, chance))
        return float(np.interp(1 / self.generation_time, *np.transpose(sorted(points))))

    def only_morph(self, name: str) -> "Model":
        if name not in self.parameters.morphs:
            known = ", ".join(self.parameters.morphs) or "none"
            raise InputError(f"There is no morph {name}. The parameter file has: {known}.")
        shares = {f"morphs.{each}.share": float(each == name) for each in self.parameters.morphs}
        return self.with_values(shares)

    @cached_property
    def cycle(self) -> LifeCycle:
        """With fishing, which follows spawning unless the file or a single spawning says not."""
        unfished, timing = self._unfished, self.parameters.harm.timing
        fishing = self.parameters.fishing
        mortality = np.where(unfished.age >= fishing.from_age, fishing.mortality, 0.0)
        comes_first = timing == "before_spawning" if timing else unfished.spawns_once
        spawning = np.exp(-mortality * unfished.spawner_exposure("older") * comes_first)
        return replace(
            unfished,
            fishing=mortality,
            eggs=unfished.eggs * spawning[:, None],
            kills_precede_spawning=comes_first,
        )

    @cached_property
    def census(self) -> Census:
        return take_census(self.cycle, counts_eggs=self.parameters.census == "post_breeding")

    @cached_property
    def engine(self) -> Engine:
        return Engine(self.parameters, self.cycle, self.density)

    @cached_property
    def _unfished(self) -> LifeCycle:
        return calibrated_cycle(self.parameters)

    def _egg_survival_for(self, growth_rate: float) -> float:
        return renewal.egg_survival_for(self._unfished, self._unfished.rates, growth_rate)

    def _growth_rate_at(self, egg_survival: float) -> float:
        rates = self._unfished.rates._replace(egg_survival=egg_survival)
        return float(renewal.growth_rate(self._unfished, rates))

    def _facts(self) -> dict[str, str]:
        return {
            "stages": str(len(self.census.stages)),
            "λ": f"{self.growth_rate:.3f}",
            "generation time": f"{self.generation_time:.2f} years",
            "egg survival": f"{self.egg_survival:.3g}",
            "density dependence": self.parameters.density.form,
        }

    def __repr__(self) -> str:
        facts = ", ".join(f"{name} {value}" for name, value in self._facts().items())
        return f"<Model of {self.parameters.name}: {facts}>"

    def _repr_html_(self) -> str:
        rows = "".join(f"<tr><th>{k}</th><td>{v}</td></tr>" for k, v in self._facts().items())
        return f"<table><caption>{html.escape(self.parameters.name)}</caption>{rows}</table>"
