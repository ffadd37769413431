"""Each analysis takes a model and returns labelled xarray that carries its provenance.

The few that draw on the assessment live in that layer, and are reached from here on first use.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import TYPE_CHECKING, Any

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
from fishrpa.analysis.risk import extinction_risk, risk_by_abundance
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
from fishrpa.analysis.target import recovery_target
from fishrpa.analysis.uncertainty import parameter_uncertainty, structural_uncertainty
from fishrpa.analysis.verification import verify
from fishrpa.analysis.viability import (
    extinction_curve,
    fitted_mvp,
    joint_risk,
    mvp,
    stable_target,
)

if TYPE_CHECKING:
    from fishrpa.assessment.datasets import activity_risk, scope_for_harm
    from fishrpa.assessment.headlines import summary
    from fishrpa.assessment.sweeps import sweep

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

_IN_ASSESSMENT = {
    "activity_risk": "datasets",
    "scope_for_harm": "datasets",
    "summary": "headlines",
    "sweep": "sweeps",
}
# Modules that earlier books import from here, by their names in the assessment.
_MOVED = {"conclusions": "conclusions", "record": "verdict_table", "synthesis": "synthesis"}


def __getattr__(name: str) -> Any:
    if name in _IN_ASSESSMENT:
        return getattr(import_module(f"fishrpa.assessment.{_IN_ASSESSMENT[name]}"), name)
    if name in _MOVED:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


class _MovedModules:
    """Asked last, for a module that does not exist here."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, module = name.rpartition(".")
        return ModuleSpec(name, self) if package == __name__ and module in _MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        moved = _MOVED[module.__name__.rpartition(".")[2]]
        sys.modules[module.__name__] = import_module(f"fishrpa.assessment.{moved}")


sys.meta_path.append(_MovedModules())  # type: ignore[arg-type]
