"""What the vital rates say of a fish, in the few numbers that a sentence gives."""

import math
from dataclasses import dataclass
from functools import cached_property

import xarray as xr

from fishrpa.analysis import inputs
from fishrpa.analysis.life_history.simulation import fluctuation
from fishrpa.analysis.life_history.stable_structure import life_table, per_adult
from fishrpa.analysis.life_history.stochastic_growth import yearly_growth
from fishrpa.analysis.target.critical_sizes import dies_out
from fishrpa.assessment.verdicts import FirstYearSource
from fishrpa.model import Model
from fishrpa.model.life_history import maturity_index


@dataclass(frozen=True)
class Female:
    """At one row of the life table. What the model does not know is NaN, or None."""

    age: float
    stage: str | None
    length: float  # mm
    offspring: float  # eggs or, where the model counts none, recruits a year


@dataclass(frozen=True, eq=False)
class LifeHistory:
    """Each value is found when it is first read, since some need a maximum λ or a simulation."""

    model: Model

    @property
    def longevity(self) -> float:
        return float(self.model.cycle.age.max())

    @property
    def generation_time(self) -> float:
        return self.model.generation_time

    @property
    def stages(self) -> tuple[str, ...]:
        """After the first year. A model of ages has none."""
        return tuple(self.model.cycle.stages or ())

    @property
    def has_plus_group(self) -> bool:
        return bool(self.model.cycle.plus_group)

    @property
    def has_timed_stages(self) -> bool:
        return bool(self.model.cycle.has_fixed_years)

    @property
    def counts_eggs(self) -> bool:
        return bool(self.model.cycle.has_eggs)

    @property
    def has_weights(self) -> bool:
        return bool(self.model.cycle.has_weights)

    @property
    def mortality_follows_length(self) -> bool:
        return bool(self.model.cycle.unit_mortality)

    @property
    def compensates(self) -> bool:
        """Whether density dependence acts."""
        return bool(self.model.density.acts)

    @property
    def compensation(self) -> float:
        """Young-of-year survival at low density, over that at carrying capacity."""
        return float(self.model.density.factor(0) / self.model.density.factor(1))

    @property
    def growth_rate(self) -> float:
        """λ at mean rates, with any fishing."""
        return self.model.growth_rate

    @property
    def is_calibrated(self) -> bool:
        """Whether that λ is an input, and so no result."""
        solved = self.first_year_source in ("calibrated", "scaled_recruits")
        return solved and not self.model.parameters.fishing.mortality

    @cached_property
    def stochastic_growth_rate(self) -> float:
        """With yearly variation, and without catastrophes or compensation."""
        return float(yearly_growth(self.model).stochastic)

    @cached_property
    def mean_eigenvalue(self) -> float:
        return float(yearly_growth(self.model).mean_eigenvalue)

    @property
    def maximum_growth_rate(self) -> float:
        """Unfished and at low density; NaN if unknown."""
        return self.model.maximum_growth_rate if "booming" in self.growth_states else math.nan

    @property
    def grows_at_its_maximum(self) -> bool:
        return self.model.grows_at_its_maximum

    @property
    def growth_states(self) -> dict[str, float]:
        return self.model.growth_states

    @property
    def can_grow(self) -> bool:
        return "growing" in self.growth_states

    @property
    def first_year_survival(self) -> float:
        return self.model.egg_survival

    @property
    def fertility_factor(self) -> float:
        """What calibration multiplies the given recruits by."""
        return float(self.model.cycle.egg_survival)

    @property
    def first_year_source(self) -> FirstYearSource:
        parameters = self.model.parameters
        if not self.counts_eggs:
            is_given = parameters.gives_recruits
            return FirstYearSource.RECRUITS if is_given else FirstYearSource.SCALED_RECRUITS
        if parameters.first_year.survival:
            return FirstYearSource.GIVEN
        if parameters.first_year.stages or self.mortality_follows_length:
            return FirstYearSource.MORTALITY
        return FirstYearSource.CALIBRATED

    @property
    def spawns_once(self) -> bool:
        return self.model.parameters.spawning.survival == 0

    @property
    def dies_at_spawning(self) -> bool:
        """Whether any do."""
        return self.model.parameters.spawning.survival < 1

    @cached_property
    def at_maturity(self) -> Female:
        return _female(self.model, landmarks(self.model)[1])

    @cached_property
    def oldest(self) -> Female:
        return _female(self.model, landmarks(self.model)[2])

    @cached_property
    def fish_per_adult(self) -> float:
        """Of both sexes and past their first year, in the stable structure."""
        return float(per_adult(self.model).fish)

    @cached_property
    def adult_cv(self) -> float:
        """From yearly variation alone."""
        return float(fluctuation(self.model).adult_cv)

    @cached_property
    def dies_out(self) -> bool:
        """At these rates, whatever its numbers."""
        return dies_out(self.model)

    @property
    def catastrophe_chance(self) -> float:
        """In any one year."""
        return self.model.catastrophe_chance()

    @property
    def has_own_catastrophe_chance(self) -> bool:
        """Whether the file gives it for each morph, so that it need not follow from the rate."""
        morphs = self.model.parameters.morphs.values()
        return bool(morphs) and all(morph.catastrophe_chances for morph in morphs)

    @property
    def only_morph(self) -> str | None:
        """Its label, if the file has several morphs and this model has one."""
        morphs, lineages = self.model.parameters.morphs, self.model.cycle.lineages
        if len(morphs) < 2 or len(lineages) > 1:
            return None
        return morphs[lineages[0].name].label or lineages[0].name

    @property
    def hurried_age(self) -> float | None:
        """The age at first breeding, if fish cross stages so soon that a generation is shorter."""
        cycle = self.model.cycle
        age = float(cycle.first_age[cycle.rates.eggs > 0].min())
        return age if cycle.has_fixed_years and self.generation_time < age else None

    @property
    def has_constant_recruitment(self) -> bool:
        return not (self.counts_eggs or self.model.parameters.variation.recruitment_sd)

    @cached_property
    def is_illustrative(self) -> bool:
        """Whether any value is still a placeholder."""
        return bool(inputs.placeholders(self.model))


def landmarks(model: Model) -> tuple[xr.Dataset, xr.Dataset, xr.Dataset]:
    """Of the last morph's `life_table`, the first row, the row of maturity and the last row."""
    table, rows = life_table(model).isel(morph=-1), model.cycle.lineages[-1].longevity
    along, maturing = table.maturity.dims[0], maturity_index(table.maturity.values[:rows])
    return table.isel({along: 0}), table.isel({along: maturing}), table.isel({along: rows - 1})


def _female(model: Model, row: xr.Dataset) -> Female:
    cycle = model.cycle
    return Female(
        math.nan if cycle.stages else row.age.item(),
        row.life_stage.item() if cycle.stages else None,
        float(row.length) if cycle.has_lengths else math.nan,
        float(row.fecundity if cycle.has_eggs else row.fertility),
    )
