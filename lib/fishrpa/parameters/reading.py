"""From a file and its overrides to validated parameters, or to every fault at once."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import PydanticSerializationError, to_jsonable_python

from fishrpa.errors import InputError
from fishrpa.parameters.document import Document, parse_value, read_document
from fishrpa.parameters.fields import look_up, unit_of
from fishrpa.parameters.notes import Note
from fishrpa.parameters.problems import Problem, problems_in
from fishrpa.parameters.ranges import correlation_problems, tied_changes
from fishrpa.parameters.schema import Parameters

Overrides = Mapping[str, Any] | Sequence[str] | str | None

NO_TREND: dict[str, Any] = {"population.trend": None, "population.trend_interval": None}
UNIT_SPELLINGS = {
    "years": ("year", "y", "yr"),
    "per year": ("1/year", "/year", "1/y", "per yr"),
    "mm": ("millimetres", "millimeters"),
    "ha": ("hectares",),
    "kg per ha": ("kg/ha",),
}


def read_parameters(path: str | Path, overrides: Overrides = ()) -> Parameters:
    """Read and validate a parameter file, and each of its scenarios."""
    document = _overridden(read_document(Path(path).resolve()), overrides)
    parameters = _validated(document)
    faults = [
        f"In scenario {name}: {fault}"
        for name in parameters.scenarios
        for fault in _check(_in_scenario(parameters, name))[1]
    ]
    faults += _faults_in_ranges(parameters)
    faults += _located(document, correlation_problems(parameters))
    if faults:
        raise InputError("\n".join(faults))
    return parameters


def with_overrides(parameters: Parameters, overrides: Overrides) -> Parameters:
    return _validated(_overridden(parameters._document, overrides))


def with_scenario(parameters: Parameters, name: str) -> Parameters:
    if name not in parameters.scenarios:
        known = ", ".join(parameters.scenarios) or "none"
        raise InputError(f"{parameters.path.name} has no scenario {name}. It has: {known}.")
    return _validated(_in_scenario(parameters, name))


def portable_values(parameters: Parameters) -> dict[str, Any]:
    """Plain values for another machine, which has no survey files and may have other paths."""
    return {**parameters._document.values, "surveys": []}


def from_values(values: dict[str, Any]) -> Parameters:
    return _validated(Document(Path("parameters.yml"), values))


def parse_overrides(overrides: Overrides) -> dict[str, Any]:
    """Plain values by dotted key, from a mapping or from KEY=VALUE texts."""
    if isinstance(overrides, Mapping):
        try:
            return to_jsonable_python(dict(overrides), fallback=lambda value: value.tolist())
        except (AttributeError, PydanticSerializationError):
            raise InputError("An override must be a number, text, list or mapping.") from None
    parsed = {}
    for text in [overrides] if isinstance(overrides, str) else overrides or ():
        name, equals, value = (part.strip() for part in text.partition("="))
        if not (name and equals and value):
            raise InputError(f"Cannot read {text!r}. Write KEY=VALUE, as in mortality.adult=0.6.")
        is_text = look_up(Parameters, name.split("."))[1] is str
        parsed[name] = value if is_text else parse_value(value, text)
    return parsed


def _overridden(document: Document, overrides: Overrides) -> Document:
    changes = parse_overrides(overrides)
    return _changed(document, changes, dict.fromkeys(changes, Note(status="overridden")))


def _changed(document: Document, changes: Mapping[str, Any], notes: Mapping[str, Note]) -> Document:
    """A change that sets the population's course in another way replaces the file's trend."""
    changed = document.changed(changes, notes)
    calibration, population = map(changed.values.get, ("calibration", "population"))
    sections = {name.partition(".")[0] for name in changes}
    sets_rate = isinstance(calibration, dict) and calibration.get("growth_rate", 1) != 1
    sets_course = ("calibration" in sections and sets_rate) or changes.get("stocking")
    keeps_trend = {"population", "population.trend"} & set(changes)
    if sets_course and isinstance(population, dict) and not keeps_trend:
        return replace(changed.changed(NO_TREND, {}), overrides=changed.overrides)
    return changed


def _in_scenario(parameters: Parameters, name: str) -> Document:
    document, prefix = parameters._document, f"scenarios.{name}.set."
    notes = {k.removeprefix(prefix): v for k, v in document.notes.items() if k.startswith(prefix)}
    lines = {k.removeprefix(prefix): v for k, v in document.lines.items() if k.startswith(prefix)}
    changed = _changed(document, parameters.scenarios[name].set, notes)
    return replace(changed, lines={**document.lines, **lines}, overrides=document.overrides)


def _validated(document: Document) -> Parameters:
    parameters, faults = _check(document)
    if parameters is None or faults:
        raise InputError("\n".join(faults))
    return parameters


def _check(document: Document) -> tuple[Parameters | None, list[str]]:
    problems = [*document.problems, *_wrong_notes(document)]
    try:
        parameters = Parameters.model_validate(document.values)
        parameters._document = document
        problems += [Problem(*conflict) for conflict in parameters.conflicts()]
    except ValidationError as error:
        parameters = None
        problems += problems_in(error, Parameters)
    return parameters, _located(document, problems)


def _located(document: Document, problems: Iterable[Problem]) -> list[str]:
    return [
        f"{document.place_of(key)}: {key}: {message}{'' if message.endswith('?') else '.'}"
        for key, message in problems
    ]


def _wrong_notes(document: Document) -> Iterator[Problem]:
    for key, note in document.notes.items():
        field, kind = look_up(Parameters, key.split("."))
        unit = unit_of(field) if field else ""
        if unit and note.unit and note.unit.lower() not in (unit, *UNIT_SPELLINGS.get(unit, ())):
            yield Problem(key, f"takes {unit}, not {note.unit}; convert it and write unit: {unit}")
        if field and note.distribution and not takes_number(kind):
            yield Problem(key, "only a single number can carry a range; remove it")


def takes_number(kind: Any) -> bool:
    return getattr(kind, "__origin__", kind) in (int, float)


def _faults_in_ranges(parameters: Parameters) -> Iterator[str]:
    """A range must not reach values that its key refuses."""
    document = parameters._document
    for key, note in document.notes.items():
        if (spread := note.distribution) and not key.startswith("scenarios."):
            for end in (spread.lower, spread.upper):
                probe = _changed(document, tied_changes(parameters, {key: end}), {})
                faults = _check(replace(probe, overrides=document.overrides))[1]
                yield from (f"{fault} That is an end of its range." for fault in faults)
