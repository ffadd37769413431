"""What a build was made from."""

import hashlib
import platform
from collections.abc import Sequence
from importlib.metadata import version

import pandas as pd

from fishrpa.model import Model
from fishrpa.report.text import fixed

PACKAGES = (
    *("fishrpa", "numpy", "scipy", "pandas", "xarray", "statsmodels", "matplotlib"),
    *("papermill", "jupytext", "jupyter-book", "typst"),
)


def run_table(models: Sequence[Model]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Parameter file": model.parameters.path.name,
            "SHA-256": _checksum(model),
            "Seed": model.parameters.simulation.seed,
            "Years": model.parameters.simulation.years,
            "Replicates": fixed(model.parameters.simulation.replicates, 0),
            "Per projection": fixed(model.parameters.simulation.grid_replicates, 0),
            "Parameter sets": model.parameters.simulation.samples,
        }
        for model in models
    )


def _checksum(model: Model) -> str:
    """The start of the file's hash, the same whichever line endings it was saved with."""
    content = model.parameters.path.read_bytes().replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()[:10]


def software() -> list[str]:
    return [
        f"Python {platform.python_version()}",
        *(f"{name} {version(name)}" for name in PACKAGES),
    ]
