"""Reads back what a built book holds on each species: its inputs, numbers and verdicts."""

import io
import json
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from pydantic import ValidationError
from ruamel.yaml import YAML, YAMLError

from fishrpa.errors import InputError
from fishrpa.files import decode_text
from fishrpa.model import Model
from fishrpa.parameters import Parameters
from fishrpa.parameters.reading import from_values
from fishrpa.publish.output import DEFAULT_FOLDER, INPUTS, RESULTS

NUMBERS, VERDICTS = "summary_results.csv", "summary_verdicts.csv"
Key = tuple[str, str]  # a scenario, and a result or a question


class Number(NamedTuple):
    value: float
    lower: float = math.nan
    upper: float = math.nan


@dataclass(frozen=True)
class Record:
    """What the build does not hold is None."""

    inputs: dict[str, Any] | None  # by dotted key
    code: str | None  # a hash of what computed it; known only with the ranges and surveys
    model: Model | None  # from those inputs, if this release can still read them
    numbers: dict[Key, Number] | None
    verdicts: dict[Key, str] | None
    tables: dict[str, bytes]  # the other CSV files


def read_build(folder: Path) -> dict[str, Record]:
    """By species. `folder` is a build's output, or a book that has been built."""
    for results in (folder / RESULTS, folder / DEFAULT_FOLDER / RESULTS):
        files = [*results.glob(f"*/{INPUTS}"), *results.glob(f"*/{NUMBERS}")]
        if files:
            return {each.name: _record(each) for each in sorted({file.parent for file in files})}
    raise InputError(
        f"{folder} holds no build. Name a folder that `fishrpa build` wrote, such as "
        f"{DEFAULT_FOLDER}, with its {RESULTS} folder."
    )


def _record(folder: Path) -> Record:
    numbers = verdicts = None
    if (folder / NUMBERS).exists():
        rows = _rows(folder / NUMBERS, ["result"], ["value", "lower", "upper"])
        numbers = {(scenario, result): Number(*values) for scenario, result, *values in rows}
    if (folder / VERDICTS).exists():
        rows = _rows(folder / VERDICTS, ["question", "verdict"], ["value"])
        verdicts = {(scenario, question): verdict for scenario, question, verdict, _ in rows}
        deciding = {(row[0], row[1]): Number(row[3]) for row in rows if not math.isnan(row[3])}
        numbers = (numbers or {}) | deciding
    others = [path for path in folder.glob("*.csv") if path.name not in (NUMBERS, VERDICTS)]
    return Record(*_inputs(folder), numbers, verdicts, {p.name: p.read_bytes() for p in others})


def _rows(path: Path, words: list[str], numbers: list[str]) -> list[list[Any]]:
    text = io.StringIO(decode_text(path.read_bytes())[0])
    try:
        table = pd.read_csv(text, dtype=str, keep_default_na=False)[["scenario", *words, *numbers]]
        table[numbers] = table[numbers].map(lambda cell: float(cell or "nan"))
    except (KeyError, ValueError):
        raise _damaged(path) from None
    return table[table.scenario != ""].to_numpy().tolist()


def _inputs(folder: Path) -> tuple[dict[str, Any] | None, str | None, Model | None]:
    """The build's own record or, if its release made none, the values that a chapter offers."""
    offered = (folder.with_name(f"provenance_{folder.name}.yml"), folder / "element_21_values.yml")
    path = next(filter(Path.exists, (folder / INPUTS, *offered)), None)
    if path is None:
        return None, None, None
    text = decode_text(path.read_bytes())[0]
    try:
        record = (
            json.loads(text) if path.name == INPUTS else {"values": YAML(typ="safe").load(text)}
        )
        values = dict(record["values"])
    except (YAMLError, KeyError, TypeError, ValueError):
        raise _damaged(path) from None
    model = None
    with suppress(ValidationError, InputError):
        parameters = Parameters.model_validate(values)
        values = parameters.model_dump(mode="json")  # so that a default equals a key left out
        written = record.get("written") or parameters.model_dump(mode="json", exclude_defaults=True)
        model = Model(from_values(written | {"surveys": []}))
    values |= {name: record.get(name, {}) for name in ("ranges", "checksums")}
    return dict(_leaves(values, ())), record.get("code"), model


def _leaves(value: Any, path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, (*path, str(name)))
    elif value is not None:
        yield ".".join(path), value


def _damaged(path: Path) -> InputError:
    return InputError(f"{path} is not as a build wrote it. Build that book again to restore it.")
