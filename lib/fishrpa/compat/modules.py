"""An import hook that finds released modules in their new places."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

ANALYSIS, REPORT = "fishrpa.analysis", "fishrpa.report"
# Each released module of `fishrpa.analysis`, and where it is now.
MOVED = {
    "abundance": "analysis.abundance.estimates",
    "conclusions": "compat.conclusions",
    "criteria": "analysis.abundance.status_criteria",
    "doubts": "assessment.doubts",
    "elasticity": "analysis.life_history.elasticity",
    "extinction": "analysis.target.critical_sizes",
    "growth": "analysis.life_history.stochastic_growth",
    "habitat": "analysis.target.habitat",
    "harm": "analysis.harm.adult_loss",
    "headlines": "assessment.headlines",
    "methods": "assessment.methods",
    "odds": "analysis.uncertainty.probabilities",
    "parallel": "analysis.uncertainty.parallel",
    "present": "analysis.outlook.status_quo",
    "programmes": "analysis.stocking.programmes",
    "projections": "analysis.outlook.recovery",
    "record": "assessment.verdict_table",
    "response": "analysis.harm.sensitivity",
    "risk": "analysis.outlook.extinction_risk",
    "sampling": "analysis.uncertainty.sampling",
    "scope": "analysis.harm.scope",
    "simulation": "analysis.life_history.simulation",
    "stocking": "analysis.stocking.outcomes",
    "structure": "analysis.life_history.stable_structure",
    "surveys": "analysis.abundance.surveys",
    "sweeps": "assessment.sweeps",
    "synthesis": "assessment.synthesis",
    "uncertainty": "analysis.uncertainty.variance",
    "viability": "analysis.target.viability",
}
# Modules that remain, and where to find the released names that they no longer have.
REMAINING = {
    **{
        f"{ANALYSIS}.{name}": MOVED[name]
        for name in ("abundance", "harm", "stocking", "uncertainty")
    },
    f"{REPORT}.page.filters": "compat.prose",
}


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(
            f"fishrpa.{MOVED[module.__name__.rpartition('.')[2]]}"
        )


class _WithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, module.__name__)


def _old_name(module: str, name: str) -> Any:
    # A package is asked for each of its modules before that is imported.
    is_package = "__path__" in vars(sys.modules[module])
    if name.startswith("__") or (is_package and find_spec(f"{module}.{name}")):
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return getattr(import_module(f"fishrpa.{REMAINING[module]}"), name)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        if name in REMAINING and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _WithOldNames(name, spec.origin)
            return spec
        if package == ANALYSIS and module in MOVED:
            return ModuleSpec(name, _Alias())
        if package == REPORT and not PathFinder.find_spec(name, path):
            return import_module("fishrpa.compat.report").spec_of(name)
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
