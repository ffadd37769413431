"""Which rates matter, and how the population responds to harm. None of this is an allowance."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd
import xarray as xr

from fishrpa.analysis.harm.adult_loss import harm_grid
from fishrpa.analysis.harm.sensitivity import harm_response, with_surplus
from fishrpa.analysis.life_history.elasticity import growth_elasticity
from fishrpa.analysis.life_history.stochastic_growth import change_to_stability
from fishrpa.analysis.questions import Question, collapses, model_for
from fishrpa.assessment.verdicts import SensitivityVerdict, Stage
from fishrpa.model import Model, renewal
from fishrpa.model.life_cycle import LIFE_STAGES

SPACED = 5  # years between harms, for the one example that a sentence gives


@dataclass(frozen=True)
class ByStage:
    stage: Stage
    value: float


@dataclass(frozen=True)
class Elasticity:
    """Of λ to survival, in a stable population."""

    ranked: tuple[ByStage, ...]  # greatest first
    most_sensitive: Stage
    when_booming: Stage | None  # the same at low density
    juvenile_ages: tuple[int, ...]  # if the file sets an age from which fish are adult
    most_sensitive_row: str | None  # of a life table of stages
    decline_from_a_tenth: float  # per year, if the most sensitive survival fell by 10%
    decline_halted: bool


@dataclass(frozen=True)
class SimulatedLimit:
    """The yearly harm that reaches the depletion limit, in the stage that bears least."""

    stage: str
    median: float  # NaN if no level that was tried reaches it
    in_a_poor_run: float  # one in forty


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """The added annual mortality that reaches the depletion limit; NaN if no loss would.

    Without density dependence it is that which brings λ to 1.
    """

    model: Model
    verdict: SensitivityVerdict
    first_year: float
    juvenile: float
    adult: float
    older: float  # juveniles and adults together; the rest of the record is of these
    is_before_spawning: bool
    spawner_loss: float  # at that mortality
    whole_loss: float  # the share of adults, or of λ, that their whole loss would cost
    growth_rate: float
    is_hypothetical: bool  # whether that growth is only supposed

    @property
    def by_stage(self) -> list[ByStage]:
        """The life stages whose loss can reach the limit, the most sensitive first."""
        limits = [ByStage(Stage(name), getattr(self, name)) for name in LIFE_STAGES]
        return sorted((each for each in limits if each.value >= 0), key=lambda each: each.value)

    @property
    def is_always_reached(self) -> bool:
        return len(self.by_stage) == len(LIFE_STAGES) and self.older >= 0

    @cached_property
    def before_spawning(self) -> float:
        return float(harm_response(self.model, timing="before_spawning").limit.sel(stage="older"))

    @cached_property
    def every_fifth_year(self) -> float:
        return float(harm_response(self.model, SPACED).limit.sel(stage="older"))

    @cached_property
    def simulated(self) -> SimulatedLimit:
        return simulated_limit(harm_grid(self._harmed))

    @cached_property
    def gain_to_halt_decline(self) -> float:
        """In survival at all ages, from the declining state."""
        return float(change_to_stability(self._harmed, "declining").exact.sel(stage="all"))

    @cached_property
    def loss_to_halt_growth(self) -> float:
        """Of all ages each year, from the growing state; NaN if there is none."""
        if "growing" not in self._harmed.growth_states:
            return math.nan
        return -float(change_to_stability(self._harmed, "growing").exact.sel(stage="all"))

    @cached_property
    def with_surplus(self) -> "Sensitivity":
        """The same or, if there are no fish to lose, that of a hypothetical growing population."""
        growing = with_surplus(self.model)
        if growing is self.model:
            return self
        return replace(sensitivity_of(growing), is_hypothetical=True)

    @property
    def compensates(self) -> bool:
        return bool(self._harmed.density.acts)

    @cached_property
    def _harmed(self) -> Model:
        return model_for(self.model, Question.ELASTICITY)


def ranked_elasticities(model: Model, state: str = "stable") -> pd.Series:
    """The elasticity of λ to the survival of each life stage, greatest first."""
    elasticity = growth_elasticity(model).elasticity.sel(state=state, stage=list(LIFE_STAGES))
    return elasticity.to_series().sort_values(ascending=False, kind="stable")


def most_sensitive_row(model: Model) -> str:
    """Of the stages of a life table, the one to whose survival a stable λ is most sensitive."""
    cycle = model.in_state("stable").cycle
    return cycle.stages[renewal.elasticities(cycle, cycle.rates).survival.argmax()]


def elasticity_of(model: Model) -> Elasticity:
    harmed, maturity = model_for(model, Question.ELASTICITY), model.parameters.maturity
    ranked = [ByStage(Stage(str(k)), value) for k, value in ranked_elasticities(harmed).items()]
    can_boom = "booming" in harmed.growth_states
    is_by_age = maturity and not (harmed.cycle.stages or model.parameters.morphs)
    return Elasticity(
        tuple(ranked),
        ranked[0].stage,
        Stage(ranked_elasticities(harmed, "booming").index[0]) if can_boom else None,
        tuple(range(1, maturity.adult_from_age or 1)) if maturity and is_by_age else (),
        most_sensitive_row(harmed) if harmed.cycle.stages else None,
        ranked[0].value / 10,
        collapses(model.scenario(model.parameters.harm.scenario)),
    )


def sensitivity_of(model: Model) -> Sensitivity:
    found = harm_response(model)
    older = found.sel(stage="older")
    if older.limit == 0:
        verdict = SensitivityVerdict.NO_SURPLUS
    elif older.limit.isnull():
        verdict = SensitivityVerdict.NOT_REACHED
    elif model_for(model, Question.ELASTICITY).density.acts:
        verdict = SensitivityVerdict.REDUCES_ADULTS
    else:
        verdict = SensitivityVerdict.HALTS_GROWTH
    return Sensitivity(
        model,
        verdict,
        **{stage: float(found.limit.sel(stage=stage)) for stage in (*LIFE_STAGES, "older")},
        is_before_spawning=bool(found.before_spawning),
        spawner_loss=float(older.spawner_loss),
        whole_loss=float(older.whole_loss),
        growth_rate=float(found.growth_rate),
        is_hypothetical=bool(found.is_hypothetical),
    )


def weakest_stage(grid: xr.Dataset) -> xr.DataArray:
    """From `harm_grid`, the yearly limits of the stage whose median run bears least."""
    limits = grid.limit.sel(every=1)
    return limits.sel(stage=limits.sel(bound="median").fillna(1).idxmin("stage").item())


def simulated_limit(grid: xr.Dataset) -> SimulatedLimit:
    weakest = weakest_stage(grid)
    lower, median, _ = weakest.values.tolist()
    return SimulatedLimit(weakest.stage.item(), median, lower)
