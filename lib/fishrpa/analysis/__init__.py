"""Each analysis takes a model and returns labelled xarray that carries its provenance."""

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
from fishrpa.analysis.projections import (
    measure_effects,
    projection,
    recovery,
    status,
    target_probability,
)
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
)

__all__ = [
    "allowable_harm",
    "area_needed",
    "break_even_egg_survival",
    "break_even_share",
    "change_to_stability",
    "daily_area",
    "decline_probability",
    "demography",
    "extinction_curve",
    "fitted_mvp",
    "fluctuation",
    "growth_elasticity",
    "growth_states",
    "harm_grid",
    "highest_fishing",
    "joint_risk",
    "life_table",
    "measure_effects",
    "mvp",
    "number_elasticity",
    "parameter_uncertainty",
    "per_adult",
    "persistence_grid",
    "projection",
    "rate_distributions",
    "recovery",
    "recovery_target",
    "reintroduction",
    "scenario_outcomes",
    "simulate",
    "single_loss",
    "status",
    "stochastic_elasticity",
    "stocked_trajectories",
    "structural_uncertainty",
    "summary",
    "sweep",
    "target_probability",
    "transient_harm",
    "verify",
    "yearly_growth",
]
