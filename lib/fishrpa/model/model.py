"""A species' model: its parameters, and everything that follows from them without simulation."""

import html
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from fishrpa.errors import InputError, MissingError, UnattainableError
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
    with_population,
    with_scenario,
)
from fishrpa.parameters.dynamics import Calibration, GrowthMeasure
from fishrpa.parameters.reading import NO_TREND, without_ranges

GROWTH_STATES = ("declining", "stable", "growing", "booming")
HOLDS_ITS_OWN = 0.995  # a λ of 1, less the error of a simulation or of rounded rates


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

    def without_ranges(self, *keys: str) -> "Model":
        """The model at its best estimates: of these keys or sections, or else of all its values."""
        parameters = without_ranges(self.parameters, keys)
        return self if parameters is self.parameters else Model(parameters)

    def scenario(self, name: str | None) -> "Model":
        """The model under a scenario of its parameter file; None is the model itself."""
        return Model(with_scenario(self.parameters, name)) if name else self

    def population(self, name: str) -> "Model":
        """The model of one of the file's named populations."""
        return Model(with_population(self.parameters, name))

    def in_state(self, state: str) -> "Model":
        """The declining, stable, growing or booming population, at a fixed density."""
        if state not in GROWTH_STATES:
            raise InputError(f"There is no state {state}. Use one of {', '.join(GROWTH_STATES)}.")
        parameters = self.parameters
        printed = {"stable": parameters.mortality.at_unit_length}
        printed |= parameters.growth_states.unit_mortality.items()
        fixed = {"density": {"form": "none"}, **NO_TREND}
        is_measured = parameters.first_year.ordinary_survival
        if self.cycle.unit_mortality and printed.get(state) and not is_measured:
            return self.with_values(fixed | {"mortality.at_unit_length": printed[state]})
        if state not in self.growth_states:
            raise self._no_maximum()
        solved = self.solved_for(self.growth_states[state], parameters.calibration.measure)
        return solved.with_values(fixed)

    def solved_for(self, growth_rate: float, measure: GrowthMeasure) -> "Model":
        """The model with one rate solved afresh, so that it has this λ before fishing.

        That rate is egg survival, unless mortality by length sets the first year too.
        """
        parameters = self.parameters
        aim = Calibration(growth_rate=growth_rate, measure=measure)
        changes: dict[str, object] = {"first_year.stages": {}, "first_year.survival": None}
        changes |= NO_TREND
        if self.grows_at_its_maximum:
            changes["maximum_growth_rate"] = self.maximum_growth_rate
        if not (self._unfished.unit_mortality and parameters.first_year.ordinary_survival):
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
        """Mean survival from egg to age 1; NaN where the life table gives only fertility."""
        return self.cycle.egg_survival if self.cycle.has_eggs else np.nan

    @cached_property
    def generation_time(self) -> float:
        """Mean age of mothers, in years, in the unfished stable population at λ = 1.

        Where `first_year.survival`, a fertility column or mortality by length fixes the first year,
        the matrix is taken as it stands.
        """
        rates = self._unfished.rates
        if not (self.cycle.unit_mortality or self.parameters.gives_recruits):
            rates = rates._replace(egg_survival=self._egg_survival_for(1))
        return float(1 / renewal.elasticities(self.cycle, rates).fertility.sum())

    @property
    def decline_period(self) -> float:
        """The years over which a decline is judged: three generations, or ten if that is longer."""
        return max(3 * self.generation_time, 10)

    @cached_property
    def growth_states(self) -> dict[str, float]:
        """λ of each state. Declining loses a set share in 3 generations, or 10 years if longer.

        Where the maximum λ is unknown, there is no growing or booming state.
        """
        states = self.parameters.growth_states
        declining = (1 - states.decline) ** (1 / self.decline_period)
        try:
            booming = self.maximum_growth_rate
        except MissingError:
            return {"declining": declining, "stable": 1.0}
        if states.growing == "half_capacity" and self.density.acts:
            growing = self._growth_rate_at(self.cycle.egg_survival * self.density.factor(0.5))
        elif states.growing == "all_three":
            growing = (declining * booming) ** (1 / 3)
        else:
            growing = booming**0.5
        return dict(zip(GROWTH_STATES, (declining, 1.0, growing, booming), strict=True))

    @cached_property
    def maximum_growth_rate(self) -> float:
        """λ in an empty lake: from the density parameter, as given, or from weight at maturity."""
        parameters = self.parameters
        form, strength = parameters.density.form, parameters.density.strength
        if strength and form != "none":
            if parameters.gives_recruits:
                ceiling = DensityDependence.of_strength(form, strength).ceiling
                return self._growth_rate_at(self._egg_survival_for(1) * ceiling)
            return self._growth_rate_at(self.cycle.egg_survival * self.density.ceiling)
        if self.grows_at_its_maximum:
            return self._growth_rate_at(self.cycle.egg_survival)
        if not (parameters.maximum_growth_rate or self.cycle.has_weights):
            raise self._no_maximum()
        highest = self._growth_rate_at(1 - 1e-9) if self.cycle.has_eggs else np.inf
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

    @property
    def grows_at_its_maximum(self) -> bool:
        """Whether the given rates are taken for those of an empty lake, since nothing else is."""
        parameters = self.parameters
        is_stated = parameters.maximum_growth_rate or parameters.density.strength
        is_stated = is_stated or any(m.maximum_growth_rate for m in parameters.morphs.values())
        is_given = parameters.gives_recruits
        is_given |= bool(parameters.first_year.stages and not self.cycle.has_weights)
        if is_stated or not is_given or parameters.density.form == "none":
            return False
        return self._growth_rate_at(self.cycle.egg_survival) > 1 / HOLDS_ITS_OWN

    def _no_maximum(self) -> MissingError:
        return MissingError(
            "The maximum λ is unknown, and its default needs a weight at maturity. Give "
            "maximum_growth_rate, or add life_table.weight."
        )

    @cached_property
    def allometric_rates(self) -> list[float]:
        """Each morph's maximum λ as its weight at maturity predicts it; NaN without weights."""
        cycle = self.cycle
        ages = [
            span.start + life_history.maturity_index(cycle.maturity[span]) for span in cycle.spans
        ]
        return [life_history.maximum_growth_rate_from_weight(cycle.weight[n].mean()) for n in ages]

    @cached_property
    def density(self) -> DensityDependence:
        """Its factor is on the egg survival of the mean matrix, whatever density that is for."""
        parameters, usual = self.parameters, self.cycle.egg_survival
        form, strength = parameters.density.form, parameters.density.strength
        if form == "none":
            return DensityDependence()
        stable = self._egg_survival_for(1)
        if parameters.first_year.stages:  # these are measured on uncrowded eggs
            density = DensityDependence.of_ceiling(form, max(usual / stable, 1))
            return DensityDependence(form, strength or density.strength)
        if parameters.gives_recruits and not self._compensates:
            return DensityDependence()
        if strength:
            density = DensityDependence.of_strength(form, strength)
        else:
            highest = self._egg_survival_for(self.maximum_growth_rate)
            density = DensityDependence.of_ceiling(form, max(highest / stable, 1))
        at_capacity = stable if parameters.gives_recruits else usual
        density = replace(density, ceiling=density.ceiling * (at_capacity / usual))
        if strength and usual * density.ceiling > self.cycle.most_egg_survival:
            most = DensityDependence.of_ceiling(form, 1 / at_capacity).strength
            raise UnattainableError(
                f"A density.strength of {strength:g} needs egg survival above 1 in an empty lake. "
                f"Lower it to {most:.3g} or less, or check fecundity and mortality."
            )
        return density

    @property
    def _compensates(self) -> bool:
        """For given rates. If they decline, crowding is not supposed to be the cause."""
        parameters = self.parameters
        if self._growth_rate_at(self.cycle.egg_survival) < HOLDS_ITS_OWN:
            return False
        is_stated = parameters.maximum_growth_rate or parameters.density.strength
        return bool(is_stated or self.grows_at_its_maximum)

    def catastrophe_chance(self, rate: float | None = None) -> float:
        """The yearly chance for a rate per generation: rate / generation time.

        Where each morph has chances of its own, they are interpolated in 1 / generation time. In
        a file that gives `yearly_chance`, rates are per year already.
        """
        rate = self.parameters.catastrophes.rate if rate is None else rate
        if self.parameters.catastrophes.period == "year":
            return rate
        morphs = self.parameters.morphs
        if not morphs or not all(morph.catastrophe_chances for morph in morphs.values()):
            return rate / self.generation_time
        points, present = [], [lineage.name for lineage in self.cycle.lineages]
        for name, morph in morphs.items():
            rates, chances = np.transpose(sorted([(0, 0), *morph.catastrophe_chances]))
            chance = np.interp(rate, rates, chances) * max(rate / (rates[-1] or 1), 1)
            if present == [name]:
                return float(chance)
            points.append((1 / self._generation_times[name], chance))
        return float(np.interp(1 / self.generation_time, *np.transpose(sorted(points))))

    @cached_property
    def _generation_times(self) -> dict[str, float]:
        return {name: self.only_morph(name).generation_time for name in self.parameters.morphs}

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
        fished = unfished.share_from_age(fishing.from_age)
        if unfished.plus_group and self.parameters.life_table.rows:  # those that are old enough
            years_in = max(fishing.from_age - unfished.first_age[-1], 0)
            fished[-1] = unfished.rates.survival[-1] ** years_in
        mortality = fished * fishing.mortality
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
            "egg survival": f"{self.egg_survival:.3g}" if self.cycle.has_eggs else "not given",
            "density dependence": self.parameters.density.form,
        }

    def __repr__(self) -> str:
        facts = ", ".join(f"{name} {value}" for name, value in self._facts().items())
        return f"<Model of {self.parameters.name}: {facts}>"

    def _repr_html_(self) -> str:
        rows = "".join(f"<tr><th>{k}</th><td>{v}</td></tr>" for k, v in self._facts().items())
        return f"<table><caption>{html.escape(self.parameters.name)}</caption>{rows}</table>"
