"""Each analysis takes a model and returns labelled xarray that carries its provenance."""

from fishrpa.analysis.abundance import abundance_estimates
from fishrpa.analysis.criteria import status_screen
from fishrpa.analysis.elasticity import growth_elasticity, number_elasticity, stochastic_elasticity
from fishrpa.analysis.growth import (
    change_to_stability,
    decline_probability,
    rate_distributions,
    transient_harm,
    yearly_growth,
)
from fishrpa.analysis.habitat import area_needed, daily_area
from fishrpa.analysis.harm import allowable_harm, harm_grid, single_loss
from fishrpa.analysis.headlines import summary
from fishrpa.analysis.odds import predictive_mvp, verdicts
from fishrpa.analysis.projections import (
    least_gain,
    measure_effects,
    projection,
    recovery,
    status,
    target_probability,
)
from fishrpa.analysis.response import harm_response
from fishrpa.analysis.risk import activity_risk, extinction_risk, risk_by_abundance
from fishrpa.analysis.scope import scope_for_harm
from fishrpa.analysis.simulation import fluctuation, simulate
from fishrpa.analysis.stocking import (
    break_even_egg_survival,
    break_even_share,
    highest_fishing,
    persistence_grid,
    reintroduction,
    scenario_outcomes,
    stocked_trajectories,
)
from fishrpa.analysis.structure import demography, growth_states, life_table, per_adult
from fishrpa.analysis.sweeps import sweep
from fishrpa.analysis.uncertainty import parameter_uncertainty, structural_uncertainty
from fishrpa.analysis.verification import verify
from fishrpa.analysis.viability import (
    extinction_curve,
    fitted_mvp,
    joint_risk,
    mvp,
    recovery_target,
    stable_target,
)

__all__ = [
    "abundance_estimates",
    "activity_risk",
    "allowable_harm",
    "area_needed",
    "break_even_egg_survival",
    "break_even_share",
    "change_to_stability",
    "daily_area",
    "decline_probability",
    "demography",
    "extinction_curve",
    "extinction_risk",
    "fitted_mvp",
    "fluctuation",
    "growth_elasticity",
    "growth_states",
    "harm_grid",
    "harm_response",
    "highest_fishing",
    "joint_risk",
    "least_gain",
    "life_table",
    "measure_effects",
    "mvp",
    "number_elasticity",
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
    "summary",
    "sweep",
    "target_probability",
    "transient_harm",
    "verdicts",
    "verify",
    "yearly_growth",
]
