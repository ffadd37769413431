"""Published values against computed ones.

`params/published/SPECIES.csv` has a row for each value. Its `result` is FUNCTION.VARIABLE among
the analyses. `scenario` and `set` choose the model, `arguments` go to the function, and `select`
picks a coordinate. The last three are YAML mappings without their braces.
"""

import csv
import io
from pathlib import Path
from typing import Any

import pandas as pd

from fishrpa.analysis.results import RESULTS
from fishrpa.errors import InputError, UnattainableError
from fishrpa.files import decode_text
from fishrpa.model import Model
from fishrpa.parameters import find_project
from fishrpa.parameters.document import parse_value

COLUMNS = ("id", "published", "tolerance", "expect", "result")


def published_file(model: Model) -> Path | None:
    """Beside the parameter file, else in the project."""
    path = model.parameters.path
    folders = (path.parent / "published", find_project().params / "published")
    return next(
        (file for folder in folders if (file := folder / f"{path.stem}.csv").is_file()), None
    )


def verify(model: Model) -> pd.DataFrame:
    """The published rows, with `computed` and a `verdict` of agrees or differs."""
    path = published_file(model)
    if path is None:
        name = model.parameters.path.stem
        raise InputError(
            f"There are no published values for {name}. Add params/published/{name}.csv."
        )
    reader = csv.DictReader(io.StringIO(decode_text(path.read_bytes())[0], newline=""), restval="")
    if missing := [name for name in COLUMNS if name not in (reader.fieldnames or ())]:
        raise InputError(f"{path.name} needs comma-separated columns named {', '.join(missing)}.")
    rows, datasets = [], {}
    for row in filter(lambda row: any(row.values()), reader):
        try:
            numbers = {name: float(row[name]) for name in ("published", "tolerance")}
            rows.append(row | numbers | {"computed": _computed(model, row, datasets)})
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(f"{path.name}, line {reader.line_num}: cannot use {error}") from None
    if not rows:
        raise InputError(f"{path.name} has no rows. Add a published value.")
    table = pd.DataFrame(rows)
    agrees = (table.computed - table.published).abs() <= table.tolerance
    return table.assign(verdict=agrees.map({True: "agrees", False: "differs"}))


def _computed(model: Model, row: dict[str, str], datasets: dict[tuple, Any]) -> float:
    def mapping(column: str) -> dict[str, Any]:
        return parse_value(f"{{{row.get(column, '')}}}", column)

    function, _, name = row["result"].partition(".")
    call = (function, *(row.get(column) for column in ("scenario", "set", "arguments")))
    if call not in datasets:
        chosen = model.scenario(row.get("scenario")).with_values(mapping("set"))
        try:
            datasets[call] = RESULTS[function](chosen, **mapping("arguments"))
        except UnattainableError:
            datasets[call] = None  # no such result exists, which is a way of differing
    return (
        float("nan")
        if datasets[call] is None
        else datasets[call][name].sel(mapping("select")).item()
    )
