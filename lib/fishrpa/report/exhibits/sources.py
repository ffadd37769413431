"""What the book was made from: the values in force, their files, and the software."""

import hashlib
import platform
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

import pandas as pd

from fishrpa.model import Model
from fishrpa.parameters import Entry
from fishrpa.parameters.fields import PROPORTION
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number

PACKAGES = (
    *("fishrpa", "numpy", "scipy", "pandas", "xarray", "statsmodels", "matplotlib"),
    *("papermill", "jupytext", "jupyter-book", "typst"),
)
COLUMN_HEADS = {
    "survival": "Survival",
    "years": "Years",
    "advance": "Proportion advancing",
    "eggs": "Eggs",
    "fertility": "Fertility",
    "mature": "Proportion mature",
    "spawning": "Proportion spawning",
    "length": "Length (mm)",
    "weight": "Weight (g)",
}


def value_table(values: Sequence[Entry], improved: Sequence[Entry] = ()) -> pd.DataFrame:
    """Values `in_force`, with their sources, then any that differ on improved habitat."""
    rows = [
        (
            f"{entry.description}, on improved habitat" if entry in improved else entry.description,
            number(entry.value) if _is_long(entry.value) else formats.value(entry.value),
            "" if entry.unit == PROPORTION else entry.unit,
            entry.note.source or ("Default" if entry.is_default else ""),
            "" if entry.note.status == "published" else entry.note.status or "",
        )
        for entry in (*values, *improved)
    ]
    return pd.DataFrame(rows, columns=["Parameter", "Value", "Unit", "Source", "Status"])


def without_columns(values: Sequence[Entry]) -> list[Entry]:
    """For a page that shows the life table apart: its columns keep only their sources."""
    return [
        each._replace(value="by row")
        if each.key.startswith("life_table.") and not each.is_default
        else each
        for each in values
        if each.key != "life_table.stage"
    ]


def life_table(model: Model) -> pd.DataFrame:
    """The columns as the file gives them."""
    table, stages = model.parameters.life_table, model.cycle.stages
    rows: dict[str, Any] = {"Stage": stages} if stages else {"Age": model.cycle.age}
    columns = {
        COLUMN_HEADS[name]: [
            number(cell, 4) if _is_long(cell) else formats.value(cell) for cell in cells
        ]
        for name, cells in table.given.items()
        if name != "stage"
    }
    return pd.DataFrame(rows | columns)


def _is_long(value: object) -> bool:
    """A fraction such as one third, whose digits say nothing."""
    return isinstance(value, float) and 0.01 < value < 1 and round(value, 5) != value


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
