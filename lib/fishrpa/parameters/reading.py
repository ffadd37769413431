"""From a file and its overrides to validated parameters, or to every fault at once."""

import copy
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import PydanticSerializationError, to_jsonable_python

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters import printed, units
from fishrpa.parameters.conflicts import conflicts
from fishrpa.parameters.document import (
    Document,
    TableFile,
    is_within,
    parse_value,
    read_document,
    table_cell,
)
from fishrpa.parameters.fields import look_up, unit_of
from fishrpa.parameters.life_table import FILE_KEYS
from fishrpa.parameters.limits import MOST_FAULTS, MOST_RANGES, MOST_VARIANTS, Tally, shortened
from fishrpa.parameters.notes import Note
from fishrpa.parameters.populations import changes_for, scenarios_for
from fishrpa.parameters.problems import Problem, problems_in
from fishrpa.parameters.ranges import VARIANTS, correlation_problems, tied_changes
from fishrpa.parameters.schema import Parameters

Overrides = Mapping[str, Any] | Sequence[str] | str | None

NO_TREND: dict[str, Any] = {"population.trend": None, "population.trend_interval": None}
UNIT_SPELLINGS = {
    "years": ("year", "y", "yr"),
    "per year": ("1/year", "/year", "1/y", "per yr"),
    "mm": ("millimetres", "millimeters"),
    "g": ("grams",),
    "ha": ("hectares",),
    "kg per ha": ("kg/ha",),
}


def read_parameters(path: str | Path, overrides: Overrides = ()) -> Parameters:
    """Read and validate a parameter file, and each of its scenarios and populations."""
    document = _overridden(_with_table_read(read_document(Path(path).resolve())), overrides)
    parameters = _validated(document)
    _limit_variants(parameters)
    parameters = _validated(_with_all_tables_read(parameters))
    _refuse(chain(_faults_in_scenarios(parameters), _faults_in_uncertainty(parameters)))
    _refuse(_faults_in_populations(parameters))
    return parameters


def with_overrides(parameters: Parameters, overrides: Overrides) -> Parameters:
    return _validated(_overridden(parameters._document, overrides))


def with_scenario(parameters: Parameters, name: str) -> Parameters:
    """`name` may also be that of a population, or POPULATION/SCENARIO, as in a summary."""
    population, _, scenario = name.partition("/")
    if name not in parameters.scenarios and population in parameters.populations:
        own = with_population(parameters, population)
        return with_scenario(own, scenario) if scenario else own
    if name not in parameters.scenarios:
        known = ", ".join({**parameters.scenarios, **parameters.populations}) or "none"
        raise InputError(f"{parameters.path.name} has no scenario {name}. It has: {known}.")
    return _validated(_in_scenario(parameters, name))


def with_population(parameters: Parameters, name: str) -> Parameters:
    if name not in parameters.populations:
        known = ", ".join(parameters.populations) or "none"
        raise InputError(f"{parameters.path.name} has no population {name}. It has: {known}.")
    return _validated(_in_population(parameters, name))


def without_ranges(parameters: Parameters, keys: Sequence[str] = ()) -> Parameters:
    """The same values, with no range on these keys or sections; by default, on any."""
    document, fixed = parameters._document, {"range": None, "uncertainty": None}
    notes = {
        key: note.model_copy(update=fixed | {"correlated_with": {}})
        for key, note in document.notes.items()
        if note.distribution and (not keys or any(is_within(key, each) for each in keys))
    }
    return _validated(replace(document, notes=document.notes | notes)) if notes else parameters


def labelled(parameters: Parameters, labels: Sequence[str]) -> Parameters:
    """The same values, standing for all of these populations."""
    return _validated(replace(parameters._document, populations=tuple(labels)))


def portable(parameters: Parameters) -> tuple[dict[str, Any], dict[str, Note]]:
    """Values and notes for another machine, which has no survey files and may have other paths."""
    return {**parameters._document.values, "surveys": []}, parameters.notes


def from_values(values: dict[str, Any], notes: Mapping[str, Note] = {}) -> Parameters:
    return _validated(Document(Path("parameters.yml"), values, notes=dict(notes)))


def parse_overrides(overrides: Overrides) -> dict[str, Any]:
    """Plain values by dotted key, from a mapping or from KEY=VALUE texts."""
    tally = Tally("The override")
    if isinstance(overrides, Mapping):
        tally.add_all(overrides)
        try:
            return to_jsonable_python(dict(overrides), fallback=lambda value: value.tolist())
        except (AttributeError, PydanticSerializationError):
            raise InputError("An override must be a number, text, list or mapping.") from None
    parsed = {}
    for text in [overrides] if isinstance(overrides, str) else overrides or ():
        name, equals, value = (part.strip() for part in text.partition("="))
        if not (name and equals and value):
            raise InputError(
                f"Cannot read {shortened(text)!r}. Write KEY=VALUE, as in mortality.adult=0.6."
            )
        is_text = look_up(Parameters, name.split("."))[1] is str
        parsed[name] = value if is_text else parse_value(value, text)
        tally.add_all({name: parsed[name]})
    return parsed


def _overridden(document: Document, overrides: Overrides) -> Document:
    changes, notes = parse_overrides(overrides), {}
    for key, value in list(changes.items()):
        if isinstance(value, dict) and value.keys() == {"value", "unit"}:
            noted = units.converted(key, value)
            changes |= {key: noted["value"], **units.of_equation(key, noted["unit"])}
            notes[key] = Note(status="overridden", unit=str(noted["unit"]))
    return _changed(document, changes, dict.fromkeys(changes, Note(status="overridden")) | notes)


def _changed(document: Document, changes: Mapping[str, Any], notes: Mapping[str, Note]) -> Document:
    """A change that sets the population's course in another way replaces the file's trend."""
    if document.table_file and any(f"life_table.{key}" in changes for key in FILE_KEYS):
        as_written = {**document.values, "life_table": document.table_file.written}
        document = replace(document, values=as_written, table_file=None)
    elif "life_table" in changes:
        document = replace(document, table_file=None)
    changed = _with_table_read(document.changed(changes, notes))
    calibration, population, density = map(
        changed.values.get, ("calibration", "population", "density")
    )
    sections = {name.partition(".")[0] for name in changes}
    sets_rate = isinstance(calibration, dict) and calibration.get("growth_rate", 1) != 1
    # Without density dependence a calibrated λ is the model's own growth, under any trend.
    sets_rate &= not (isinstance(density, dict) and density.get("form") == "none")
    sets_course = ("calibration" in sections and sets_rate) or changes.get("stocking")
    keeps_trend = {"population", "population.trend"} & set(changes)
    if sets_course and isinstance(population, dict) and not keeps_trend:
        return replace(changed.changed(NO_TREND, {}), overrides=changed.overrides)
    return changed


def _with_table_read(document: Document) -> Document:
    """The columns of `life_table.file` in its place, so that all that follows sees only values."""
    written = document.values.get("life_table")
    if not (isinstance(written, dict) and isinstance(written.get("file"), str)):
        return document
    from fishrpa.parameters.table_file import read_table  # pandas is slow to load

    path = document.path.parent / written["file"].replace("\\", "/")
    try:
        if not held.is_file(path):
            raise InputError(f"no file {written['file']} beside this one; correct it.")
        found = read_table(path, written)
    except InputError as error:
        place = document.place_of("life_table.file")
        raise InputError(f"{place}: life_table.file: {error}") from None
    inline = {name: value for name, value in written.items() if name not in FILE_KEYS}
    notes = {"life_table": Note(source=path.name), **document.notes}
    return replace(
        document,
        values={**document.values, "life_table": found.columns | inline},
        notes=notes,
        table_file=TableFile(
            written, (*found.columns.keys() - inline,), found.rows, found.unused, found.first_age
        ),
    )


def _with_all_tables_read(parameters: Parameters) -> Document:
    """Also the files of scenarios and populations, which a worker or a cache could not see."""
    document = parameters._document
    values = copy.deepcopy(document.values)
    for section in ("scenarios", "populations"):
        for name, variant in getattr(parameters, section).items():
            own = {k: v for k, v in variant.set.items() if is_within(k, "life_table")}
            if own and (changed := _changed(document, own, {})).table_file != document.table_file:
                others = {k: v for k, v in variant.set.items() if k not in own}
                if wrong_ages := _wrong_first_age(changed.changed(others, {})):
                    key = f"{section}.{name}.set.{wrong_ages.key}"
                    _refuse(_located(document, [wrong_ages._replace(key=key)]))
                values[section][name]["set"] = others | {"life_table": changed.values["life_table"]}
    return replace(document, values=values)


def _in_scenario(parameters: Parameters, name: str) -> Document:
    changes = parameters.scenarios[name].set
    return _in_variant(parameters._document, changes, {f"scenarios.{name}.set": ""})


def _in_population(parameters: Parameters, name: str) -> Document:
    changes, prefixes = changes_for(parameters, name)
    document = _in_variant(parameters._document, changes, prefixes)
    values = {key: value for key, value in document.values.items() if key != "populations"}
    if parameters.scenarios:
        values["scenarios"] = scenarios_for(parameters, name)
    own, everyone = (parameters.label_of(name),), parameters.all_population_labels
    return replace(document, values=values, populations=own, all_populations=everyone)


def _in_variant(document: Document, changes: dict[str, Any], prefixes: dict[str, str]) -> Document:
    """Notes and lines move with their values, from the first of `prefixes` that fits to its own."""

    def moved(by_key: dict[str, Any]) -> dict[str, Any]:
        found = {}
        for key, value in by_key.items():
            if prefix := next((each for each in prefixes if is_within(key, each)), None):
                found[(prefixes[prefix] + key.removeprefix(prefix)).lstrip(".")] = value
        return found

    changed = _changed(document, changes, moved(document.notes))
    return replace(
        changed, lines=document.lines | moved(document.lines), overrides=document.overrides
    )


def _validated(document: Document) -> Parameters:
    parameters, faults = _check(document)
    if parameters is None or faults:
        raise _refusal(faults)
    return parameters


def _refusal(faults: list[str]) -> InputError:
    more = [f"Those are the first {MOST_FAULTS} faults. Mend them, and any others will be told."]
    return InputError("\n".join(faults[:MOST_FAULTS] + more * (len(faults) > MOST_FAULTS)))


def _refuse(faults: Iterable[str]) -> None:
    if found := list(islice(faults, MOST_FAULTS + 1)):
        raise _refusal(found)


def _check(document: Document) -> tuple[Parameters | None, list[str]]:
    problems = [*document.problems, *_wrong_notes(document)]
    if wrong_ages := _wrong_first_age(document):
        return None, _located(document, [*problems, wrong_ages])
    is_printed = printed.is_printed(document.values)
    values = printed.with_blanks_filled(document.values) if is_printed else document.values
    try:
        parameters = Parameters.model_validate(values)
        parameters._document = document
        parameters = printed.converted(parameters) if is_printed else parameters
        problems += [Problem(*conflict) for conflict in conflicts(parameters)]
    except ValidationError as error:
        parameters = None
        problems += problems_in(error, Parameters)
    except printed.MatrixError as error:
        parameters = None
        problems.append(Problem(*error.args))
    return parameters, _located(document, problems)


def _wrong_first_age(document: Document) -> Problem | None:
    """The ages of a file must agree with the census, or every row would be read a year out."""
    first_age = document.table_file.first_age if document.table_file else None
    if first_age is None or printed.is_printed(document.values) == (first_age == 0):
        return None
    fault = "starts at age 0. If it is a post-breeding matrix, "
    if first_age:
        fault = (
            "starts at age 1, but the first row of a post-breeding matrix is age 0. Number the "
            "rows from 0, or remove census if the fish were counted before breeding"
        )
    elif "fertility" in document.values["life_table"]:
        fault += "add census: post_breeding"
    else:
        fault += (
            "name its top row fertility, and add census: post_breeding. If it gives the eggs of "
            "each age, remove that row, and give its survival as first_year.survival"
        )
    return Problem("life_table.file", fault)


def _located(document: Document, problems: Iterable[Problem]) -> list[str]:
    return [
        f"{document.place_of(key)}: {_shown(key)}: {message}{'' if message.endswith('?') else '.'}"
        for key, message in islice(problems, MOST_FAULTS + 1)
    ]


def _shown(key: str) -> str:
    cell = table_cell(key)
    return f"life_table.{cell[0]}, row {cell[1] + 1}" if cell else shortened(key, 120)


def _wrong_notes(document: Document) -> Iterator[Problem]:
    for key, note in document.notes.items():
        field, kind = look_up(Parameters, key.split("."))
        unit = unit_of(field) if field else ""
        viability = document.values.get("viability")
        if key == "viability.threshold" and isinstance(viability, dict):
            unit = "fish" if viability.get("counts") == "fish" else unit
        if unit and note.unit and note.unit.lower() not in (unit, *UNIT_SPELLINGS.get(unit, ())):
            yield Problem(key, f"takes {unit}, not {note.unit}; convert it and write unit: {unit}")
        if field and note.distribution and not takes_number(kind):
            yield Problem(key, "only a single number can carry a range; remove it")


def takes_number(kind: Any) -> bool:
    return getattr(kind, "__origin__", kind) in (int, float)


def _limit_variants(parameters: Parameters) -> None:
    headlines = sum(scenario.headline for scenario in parameters.scenarios.values())
    owners = Counter(
        ".".join(key.split(".")[:2]) if key.startswith(VARIANTS) else ""
        for key, note in parameters.notes.items()
        if note.distribution
    )
    if (most := max(owners.values(), default=0)) > MOST_RANGES:
        raise InputError(
            f"{parameters.path.name} has {most:,} ranges; the most is {MOST_RANGES:,}. Keep those "
            "that bear on the results."
        )
    ranges, named = owners[""], len(parameters.populations)
    if (count := named * (headlines + ranges)) > MOST_VARIANTS:
        raise InputError(
            f"{parameters._document.place_of('populations')}: populations: {named} of them, each "
            f"with {headlines} headline scenarios and {ranges} ranges, make {count:,} variants; "
            f"the most is {MOST_VARIANTS:,}. Divide the populations among several files."
        )


def _faults_in_populations(parameters: Parameters) -> Iterator[str]:
    for name in parameters.populations:
        own, found = _check(_in_population(parameters, name))
        faults: Iterable[str] = found
        if own and not found:
            faults = chain(
                _faults_in_scenarios(own, only_headline=True), _faults_in_uncertainty(own)
            )
        yield from (f"In population {name}: {fault}" for fault in faults)


def _faults_in_scenarios(parameters: Parameters, only_headline: bool = False) -> Iterator[str]:
    for name, scenario in parameters.scenarios.items():
        if scenario.headline or not only_headline:
            for fault in _check(_in_scenario(parameters, name))[1]:
                yield f"In scenario {name}: {fault}"


def _faults_in_uncertainty(parameters: Parameters) -> Iterator[str]:
    """A range must not reach values that its key refuses, nor correlations be impossible."""
    document = parameters._document
    for key, note in document.notes.items():
        if (spread := note.distribution) and not key.startswith(VARIANTS):
            for end in (spread.lower, spread.upper):
                probe = _changed(document, tied_changes(parameters, {key: end}), {})
                faults = _check(replace(probe, overrides=document.overrides))[1]
                yield from (f"{fault} That is an end of its range." for fault in faults)
    yield from _located(document, correlation_problems(parameters))
