"""Each analysis takes a model and returns labelled xarray that carries its provenance.

There is a package for each question, and `questions` chooses the model that each is put to.
The few analyses that draw on the assessment live in that layer, and load on first use.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from fishrpa.analysis.abundance.estimates import abundance_estimates
from fishrpa.analysis.abundance.status_criteria import status_screen
from fishrpa.analysis.harm.adult_loss import (
    allowable_harm,
    harm_by_interval,
    harm_grid,
    single_loss,
)
from fishrpa.analysis.harm.sensitivity import harm_response
from fishrpa.analysis.life_history.elasticity import (
    growth_elasticity,
    number_elasticity,
    stochastic_elasticity,
)
from fishrpa.analysis.life_history.simulation import fluctuation, simulate
from fishrpa.analysis.life_history.stable_structure import (
    demography,
    growth_states,
    life_table,
    per_adult,
)
from fishrpa.analysis.life_history.stochastic_growth import (
    change_to_stability,
    decline_probability,
    rate_distributions,
    transient_harm,
    unit_mortalities,
    yearly_growth,
)
from fishrpa.analysis.outlook.extinction_risk import extinction_risk, risk_by_abundance
from fishrpa.analysis.outlook.recovery import (
    least_gain,
    measure_effects,
    projection,
    recovery,
    sample_runs,
    status,
    target_probability,
    unaided_recovery,
)
from fishrpa.analysis.stocking.outcomes import (
    break_even_egg_survival,
    break_even_share,
    highest_fishing,
    persistence_grid,
    reintroduction,
    scenario_outcomes,
    stocked_trajectories,
)
from fishrpa.analysis.target.habitat import area_needed, daily_area, daily_area_with
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.target.viability import (
    extinction_curve,
    fitted_mvp,
    joint_risk,
    mvp,
    stable_target,
)
from fishrpa.analysis.uncertainty.probabilities import predictive_mvp, verdicts
from fishrpa.analysis.uncertainty.variance import (
    parameter_uncertainty,
    structural_uncertainty,
    structure_settings,
)
from fishrpa.analysis.verification import verify

if TYPE_CHECKING:
    from fishrpa.assessment.datasets import activity_risk, scope_for_harm
    from fishrpa.assessment.headlines import overview, summary
    from fishrpa.assessment.sweeps import sweep
    from fishrpa.assessment.verdict_table import verdict_table

__all__ = [
    "abundance_estimates",
    "activity_risk",
    "allowable_harm",
    "area_needed",
    "break_even_egg_survival",
    "break_even_share",
    "change_to_stability",
    "daily_area",
    "daily_area_with",
    "decline_probability",
    "demography",
    "extinction_curve",
    "extinction_risk",
    "fitted_mvp",
    "fluctuation",
    "growth_elasticity",
    "growth_states",
    "harm_by_interval",
    "harm_grid",
    "harm_response",
    "highest_fishing",
    "joint_risk",
    "least_gain",
    "life_table",
    "measure_effects",
    "mvp",
    "number_elasticity",
    "overview",
    "parameter_uncertainty",
    "per_adult",
    "persistence_grid",
    "predictive_mvp",
    "projection",
    "rate_distributions",
    "recovery",
    "recovery_target",
    "reintroduction",
    "risk_by_abundance",
    "sample_runs",
    "scenario_outcomes",
    "scope_for_harm",
    "simulate",
    "single_loss",
    "stable_target",
    "status",
    "status_screen",
    "stochastic_elasticity",
    "stocked_trajectories",
    "structural_uncertainty",
    "structure_settings",
    "summary",
    "sweep",
    "target_probability",
    "transient_harm",
    "unaided_recovery",
    "unit_mortalities",
    "verdict_table",
    "verdicts",
    "verify",
    "yearly_growth",
]

_IN_ASSESSMENT = {
    "activity_risk": "datasets",
    "overview": "headlines",
    "scope_for_harm": "datasets",
    "summary": "headlines",
    "sweep": "sweeps",
    "verdict_table": "verdict_table",
}


def __getattr__(name: str) -> Any:
    if name in _IN_ASSESSMENT:
        return getattr(import_module(f"fishrpa.assessment.{_IN_ASSESSMENT[name]}"), name)
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
