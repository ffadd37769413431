"""Recovery potential assessments for fishes at risk that can be rerun.

The names here, and those in `fishrpa.analysis`, are the public interface. They load on first use,
so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fishrpa.compat.modules import install as _find_released_modules
from fishrpa.errors import BuildError, FishrpaError, InputError, UnattainableError

if TYPE_CHECKING:
    from fishrpa import analysis
    from fishrpa.analysis import simulate, summary, sweep, verify
    from fishrpa.assessment import assess
    from fishrpa.fitting import Fit, fit
    from fishrpa.model import Matrix, Model, load

__all__ = [
    "BuildError",
    "FishrpaError",
    "Fit",
    "InputError",
    "Matrix",
    "Model",
    "UnattainableError",
    "analysis",
    "assess",
    "fit",
    "load",
    "simulate",
    "summary",
    "sweep",
    "verify",
]

_HOMES = {
    **dict.fromkeys(("Matrix", "Model", "load"), "model"),
    **dict.fromkeys(("simulate", "summary", "sweep", "verify"), "analysis"),
    **dict.fromkeys(("Fit", "fit"), "fitting"),
    "assess": "assessment",
}

_find_released_modules()


def __getattr__(name: str) -> Any:
    if name == "analysis":
        return import_module(f"{__name__}.analysis")
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
