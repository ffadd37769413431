"""A model's own growth, and the trend that its file lays over that."""

from dataclasses import replace
from typing import Literal

from fishrpa.analysis.life_history.elasticity import has_equilibrium
from fishrpa.analysis.results import key_for, recalled, remembered
from fishrpa.model import Model
from fishrpa.model.calibration import growth_rate_by
from fishrpa.model.life_cycle import LifeCycle
from fishrpa.model.model import HOLDS_ITS_OWN

GROWS = 1.005
# Viable means without stocking. The rest cannot change a run from a given size, so models that
# differ only in them share one.
BESIDE_THE_POINT: dict[str, object] = {
    "stocking": None,
    "surveys": [],
    **{name: {} for name in ("population", "populations", "scenarios", "habitat", "activities")},
    "measures": {"none": {}},  # there must be one
    "harm.scenario": None,
    "harm.acceptable_decline": 0.5,
}


def stated_trend(model: Model) -> float | None:
    """The yearly λ that the file lays over its vital rates, if any."""
    trend = model.parameters.population.trend
    if trend == "declining":
        return model.growth_states["declining"]
    if without_trend(model) is not model:
        return model.parameters.calibration.growth_rate
    return trend


@remembered
def without_trend(model: Model) -> Model:
    """With density dependence, a calibrated λ other than 1 is a trend and not a vital rate."""
    parameters = model.parameters
    if parameters.density.form == "none" or parameters.calibration.growth_rate == 1:
        return model
    return model.with_values({"calibration.growth_rate": 1})


@remembered
def without_fishing(model: Model) -> Model:
    return model.with_values({"fishing": {}}) if model.parameters.fishing.mortality else model


@remembered
def with_decline_halted(model: Model) -> Model:
    """Unfished, and solved afresh so that a simulated population neither grows nor declines."""
    unfished = without_trend(model).with_values({"fishing": {}, "stocking": None})
    return unfished.solved_for(1, "stochastic")


@remembered
def life_history_alone(model: Model) -> Model:
    """The model with only what can change a run from a given size."""
    timing = model.parameters.harm.timing if model.parameters.fishing.mortality else None
    return without_trend(model).with_values(BESIDE_THE_POINT | {"harm.timing": timing})


@remembered
def unmanaged(model: Model) -> Model:
    """The same at its best estimates, and with catastrophes left to each treatment."""
    calm = {"catastrophes.rate": 0, "catastrophes.other_rates": []}
    return life_history_alone(model).with_values(calm).without_ranges()


def uncrowded(model: Model) -> LifeCycle:
    return replace(model.cycle, egg_survival=model.cycle.egg_survival * model.density.ceiling)


def real_growth_rate(model: Model) -> float:
    """λ of a simulated population at low density, through good years and bad."""
    parameters, runs = model.parameters, model.parameters.simulation.replicates
    return recalled(
        key_for(unmanaged(model), "real growth"),
        lambda: growth_rate_by("stochastic", parameters, uncrowded(model), most_runs=runs),
    )


@remembered
def own_growth(model: Model) -> float:
    """λ between catastrophes, unfished and without a trend. It is 1 where density holds it so."""
    base = without_fishing(without_trend(model))
    if has_equilibrium(base):
        return 1.0
    rate = real_growth_rate(base)
    return 1.0 if HOLDS_ITS_OWN <= rate <= GROWS else rate


def cause_of_decline(model: Model) -> Literal["vital_rates", "variation", "first_year_variation"]:
    """Why a model declines by itself. The last is the CV that is assumed where none is given."""
    base = without_fishing(without_trend(model))
    if base.density.acts or base.growth_rate < HOLDS_ITS_OWN:
        return "vital_rates"
    is_assumed = base.parameters.variation.first_year_cv is None
    if is_assumed and own_growth(base.with_values({"variation.first_year_cv": 0})) >= 1:
        return "first_year_variation"
    return "variation"
