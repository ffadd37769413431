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


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = _successor(module.__name__)


class _PackageWithOldNames(SourceFileLoader):
    """For a module, such as `analysis.harm`, whose name has passed to a package."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, module.__name__)


def _successor(module: str) -> ModuleType:
    return import_module(f"fishrpa.{MOVED[module.rpartition('.')[2]]}")


def _old_name(package: str, name: str) -> Any:
    if name.startswith("__") or find_spec(f"{package}.{name}"):  # a module still to be imported
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return getattr(_successor(package), name)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        if package == ANALYSIS and module in MOVED:
            spec = PathFinder.find_spec(name, path)
            if not (spec and spec.origin):
                return ModuleSpec(name, _Alias())
            spec.loader = _PackageWithOldNames(name, spec.origin)
            return spec
        if package == REPORT and not PathFinder.find_spec(name, path):
            return import_module("fishrpa.compat.report").spec_of(name)
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
