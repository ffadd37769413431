"""Published values against computed ones.

`params/published/SPECIES.csv` has a row for each value. Its `result` is FUNCTION.VARIABLE among
the analyses. `scenario` and `set` choose the model, `arguments` go to the function, and `select`
picks a coordinate. The last three are YAML mappings without their braces.
"""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from typing import Any, get_args

import pandas as pd
import xarray as xr

from fishrpa import held
from fishrpa.analysis.life_history.stochastic_growth import yearly_growth
from fishrpa.analysis.results import RESULTS, result
from fishrpa.errors import InputError, UnattainableError
from fishrpa.files import decode_text
from fishrpa.model import Model
from fishrpa.parameters import Entry, Parameters, entries, find_project
from fishrpa.parameters.document import parse_value
from fishrpa.parameters.fields import look_up

COLUMNS = ("id", "published", "tolerance", "expect", "result")
VERDICTS = {True: "agrees", False: "differs"}
GROWTH_CURVE = re.compile(r"(growth(\.\d+)?\.(rate|asymptotic_length)|life_table\.survival)$")
# A published value was found by its report's convention, where the advice's default is another.
CONVENTIONS = {"recovery": {"capacity": "target"}}

Change = Callable[[Entry], bool]  # picks the parameters to change


@result
def long_term_decline(model: Model, state: str = "growing", harm: float = 0.0) -> xr.Dataset:
    """The chance that a run's mean λ is below 1, at a harm that need not be a whole percentage."""
    return xr.Dataset({"chance": (yearly_growth(model, state, harm).long_term < 1).mean()})


def published_file(model: Model) -> Path | None:
    return find_project().published_file(model.parameters.path)


def published_values(model: Model) -> dict[str, float]:
    """Each published value by its id, to be quoted; none if the species has no such file."""
    path = published_file(model)
    rows = _rows(path) if path else ()
    return {row["id"]: _number(row, "published", decimal) for _, row, decimal in rows}


def verify(model: Model) -> pd.DataFrame:
    """The published rows, with their printed `decimals`, `computed` and a `verdict`."""
    path = published_file(model)
    if path is None:
        name = model.parameters.path.stem
        raise InputError(
            f"There are no published values for {name}. Add params/published/{name}.csv."
        )
    rows = []
    datasets: dict[tuple, Any] = {}
    for line, row, decimal in _rows(path):
        try:
            numbers = {name: _number(row, name, decimal) for name in ("published", "tolerance")}
            if (expect := row["expect"].lower()) not in VERDICTS.values():
                raise InputError(f"expect must be agrees or differs, not {row['expect']!r}.")
            computed = _computed(model, row, datasets)
        except InputError as error:
            raise InputError(f"{path.name}, line {line}: {error}") from None
        decimals = max(-int(Decimal(row["published"].replace(decimal, ".")).as_tuple().exponent), 0)
        rows.append(row | numbers | {"expect": expect, "computed": computed, "decimals": decimals})
    if not rows:
        raise InputError(f"{path.name} has no rows. Add a published value.")
    table = pd.DataFrame(rows)
    agrees = (table.computed - table.published).abs() <= table.tolerance
    return table.assign(verdict=agrees.map(VERDICTS))


def independent(model: Model, table: pd.DataFrame) -> list[bool]:
    """Whether each row of `verify(model)` checks the model on published inputs alone.

    Its value must stay put when every reconstructed parameter is changed, and must move when the
    growth curve or a survival column is, or it only restates an input. A row marked
    `independent: no` rests on a choice that the parameter file does not hold, or has been found to
    fail, and is not tried.
    """
    without_ours: dict[tuple, Any] = {}
    regrown: dict[tuple, Any] = {}

    def stays(row: Mapping[Any, Any], change: Change, datasets: dict[tuple, Any]) -> bool:
        return math.isclose(_computed(model, row, datasets, change), row["computed"], rel_tol=1e-6)

    def passes(row: Mapping[Any, Any]) -> bool:
        try:
            return (
                row.get("independent", "").lower() != "no"
                and stays(row, lambda entry: entry.note.status == "reconstructed", without_ours)
                and not stays(row, lambda entry: bool(GROWTH_CURVE.search(entry.key)), regrown)
            )
        except InputError:  # the changed model is not valid, so nothing has been shown
            return False

    return [passes(row) for row in table.to_dict("records")]


def compared(models: Sequence[Model]) -> pd.DataFrame:
    """Every published value of these species, with its relative difference."""
    tables = []
    for model in filter(published_file, models):
        own, species = verify(model), model.parameters
        tables.append(
            own.assign(species=species.name, slug=species.slug, independent=independent(model, own))
        )
    if not tables:
        return pd.DataFrame()
    table = pd.concat(tables, ignore_index=True)
    texts = {"quantity": table.id, "note": "", "source": ""}
    table = table.assign(**{name: text for name, text in texts.items() if name not in table})
    return table.assign(
        difference=table.computed / table.published.replace(0, math.nan) - 1,
        agrees=table.verdict == "agrees",
    )


def _another(key: str, value: Any, step: float = 0.05) -> Any:
    """A nearby value of the same kind."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        choices = get_args(look_up(Parameters, key.split("."))[1])
        return next((choice for choice in choices if choice != value), value)
    if isinstance(value, tuple):  # unevenly, since calibration would absorb a common factor
        return [_another(key, each, step / place) for place, each in enumerate(value, start=1)]
    if isinstance(value, int):
        return value - 1 if value > 1 else value + 1
    return value * (1 - step) if value else step


def _rows(path: Path) -> Iterator[tuple[int, dict[str, str], str]]:
    """The line, cells and decimal mark of each row below the header, however it was saved."""
    text, _ = decode_text(held.read_bytes(path))
    for separator in ",;\t":
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True
        )
        try:
            lines = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
        except csv.Error:
            continue
        for index, (_, cells) in enumerate(lines):
            if set(COLUMNS) <= set(names := [cell.lower() for cell in cells]):
                for line, row in lines[index + 1 :]:
                    if any(row):
                        padded = dict(zip(names, row + [""] * len(names), strict=False))
                        yield line, padded, "." if separator == "," else ","
                return
    raise InputError(f"{path.name} needs a header with the columns {', '.join(COLUMNS)}.")


def _number(row: dict[str, str], column: str, decimal: str) -> float:
    text = row[column]
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text):
        either = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise InputError(f"{column} {text} could be {either}; write the one you mean.")
    with suppress(ValueError):
        if math.isfinite(number := float(text.replace(decimal, "."))):
            return number
    raise InputError(f"{column} must be a plain number, not {text!r}.")


def _computed(
    model: Model, row: Mapping[str, str], datasets: dict[tuple, Any], change: Change | None = None
) -> float:
    def mapping(column: str) -> dict[str, Any]:
        return parse_value(f"{{{row.get(column, '')}}}", column)

    function, _, name = row["result"].partition(".")
    with suppress(AttributeError):
        getattr(import_module("fishrpa.analysis"), function)  # some load on first use
    if function not in RESULTS:
        known = ", ".join(sorted(RESULTS))
        raise InputError(f"result {row['result']!r} names no analysis; use one of {known}.")
    call = (function, *(row.get(column) for column in ("scenario", "set", "arguments")))
    if call not in datasets:
        chosen = model.scenario(row.get("scenario")).with_values(mapping("set"))
        if change:
            picked = filter(change, entries(chosen.parameters))
            chosen = chosen.with_values({e.key: _another(e.key, e.value) for e in picked})
        try:
            arguments = CONVENTIONS.get(function, {}) | mapping("arguments")
            datasets[call] = RESULTS[function](chosen, **arguments)
        except UnattainableError:
            datasets[call] = None  # no such result exists, which is a way of differing
        except TypeError as error:
            raise InputError(f"{error}; correct the arguments column.") from None
    if (dataset := datasets[call]) is None:
        return math.nan
    if name not in dataset:
        raise InputError(f"{function} has no {name!r}; it has {', '.join(dataset.data_vars)}.")
    try:
        return dataset[name].sel(mapping("select")).item()
    except (KeyError, TypeError, ValueError):
        choices = {dim: dataset[dim].values[:12].tolist() for dim in dataset[name].dims}
        raise InputError(f"select must pick one value from {choices}.") from None
