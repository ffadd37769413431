"""Descriptions generated from the schema: for editors, for the manual and for the book."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic.fields import FieldInfo

from fishrpa.parameters.assessment import Population
from fishrpa.parameters.document import is_within
from fishrpa.parameters.fields import Section, declared_keys, is_section, look_up, unit_of
from fishrpa.parameters.life_table import REPLACES
from fishrpa.parameters.notes import Note
from fishrpa.parameters.schema import Parameters


class Entry(NamedTuple):
    """One value of a parameter file, with all that is known about it."""

    key: str
    description: str
    value: Any
    unit: str
    note: Note
    is_default: bool


def entries(parameters: Parameters) -> list[Entry]:
    """Every value in force, whether the file gives it or not."""
    notes = parameters.notes
    if parameters._printed_table:  # what was converted has the source of what it came from
        no_range: dict[str, Any] = {"range": None, "uncertainty": None, "correlated_with": {}}
        notes["life_table.eggs"] = note_for("life_table.fertility", notes)
        notes["first_year.survival"] = note_for("life_table.survival.0", notes).model_copy(
            update=no_range
        )
    return list(_entries(parameters, "", False, notes))


def cells(parameters: Parameters) -> list[Entry]:
    """Each value of the life table's columns, which `entries` gives whole, as written."""
    notes, table = parameters.notes, parameters._printed_table or parameters.life_table
    return [
        column._replace(key=(key := f"{column.key}.{row}"), value=value, note=note_for(key, notes))
        for column in _entries(table, "life_table", False, notes)
        if isinstance(column.value, tuple)
        for row, value in enumerate(column.value)
    ]


def described(key: str) -> str:
    """For a terminal: what a key is, and then the key, by which it can be found in the file."""
    field = look_up(Parameters, key.split("."))[0]
    words = str(field.description).partition(";")[0].replace("`", "") if field else ""
    return f"{words} ({key})" if words else key


def replaced_by(parameters: Parameters, key: str) -> str | None:
    """The key that takes the place of this one, which then has no effect."""
    given = parameters.life_table.given
    sections = {
        section: f"life_table.{name}" for name, section in REPLACES.items() if name in given
    }
    if "length" in given and "survival" in given:  # else the mortality of the young follows growth
        sections["growth"] = "life_table.length"
    if parameters.catastrophes.yearly_chance is not None:
        rates = ("catastrophes.rate", "catastrophes.other_rates")
        sections |= dict.fromkeys(rates, "catastrophes.yearly_chance")
    if key == "maturity.adult_from_age":
        return None
    return next((by for section, by in sections.items() if is_within(key, section)), None)


def _entries(value: Any, key: str, is_default: bool, notes: dict[str, Note]) -> Iterator[Entry]:
    prefix = f"{key}." if key else ""
    if isinstance(value, Section):
        for name, item in value:
            is_unset = is_default or name not in value.model_fields_set
            yield from _entries(item, prefix + name, is_unset, notes)
    elif isinstance(value, dict):
        for name, item in value.items():
            yield from _entries(item, prefix + name, is_default, notes)
    elif isinstance(value, tuple) and all(isinstance(item, Section) for item in value):
        for index, item in enumerate(value):
            yield from _entries(item, f"{prefix}{index}", is_default, notes)
    elif value is not None and (field := look_up(Parameters, key.split("."))[0]):
        note = Note(status="assumed") if is_default else note_for(key, notes)
        description = str(field.description).partition(";")[0]
        yield Entry(key, description, value, unit_of(field), note, is_default)


def note_for(key: str, notes: dict[str, Note]) -> Note:
    """The value's own note, with gaps filled from the sections around it."""
    merged: dict[str, Any] = {}
    for name in sorted((name for name in notes if is_within(key, name)), key=len):
        merged |= notes[name].model_dump(exclude_unset=True)
    return Note(**merged | ({"source": ""} if merged.get("status") == "overridden" else {}))


def json_schema() -> dict[str, Any]:
    """JSON Schema of a parameter file, in which any value may carry a note."""
    schema, note = Parameters.model_json_schema(), Note.model_json_schema()
    shared = {name: note["properties"][name] for name in ("source", "status")}

    def with_note(plain: dict[str, Any]) -> dict[str, Any]:
        forms = [plain]
        if plain.pop("unit", "") == "proportion":
            percent = {"type": "string", "pattern": "%$"}
            forms += [percent, {"type": "array", "contains": percent}]
        for form in (plain, *plain.get("anyOf", ())):
            if isinstance(form.get("items"), dict) and form["items"].get("type") == "number":
                form["items"] = {"anyOf": [form["items"], {"$ref": "#/$defs/Note"}]}
        if isinstance(plain.get("additionalProperties"), dict):
            plain["properties"] = shared
            plain["additionalProperties"] = with_note(plain["additionalProperties"])
        elif "patternProperties" in plain:
            (each,) = plain.pop("patternProperties").values()
            plain |= {"properties": shared, "additionalProperties": each}
        noted = {
            "type": "object",
            "required": ["value"],
            "properties": {"value": {"anyOf": forms}, "unit": {"type": "string"}},
            "$ref": "#/$defs/Note",
        }
        return {"description": plain.get("description", ""), "anyOf": [*forms, noted]}

    for section in (schema, *schema["$defs"].values()):
        keys = {name: with_note(plain) for name, plain in section["properties"].items()}
        section["properties"] = keys if section is schema else {**keys, **shared}
    note["properties"]["value"] = {}
    schema["$defs"] |= {**note.pop("$defs"), "Note": note}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def reference_tables() -> str:
    """Markdown tables of every key, one for each section of the file."""
    header = "| Key | Meaning | Unit | Allowed | Default |\n|---|---|---|---|---|"
    tables: dict[str, list[str]] = {"Top level": [header]}
    for key, field in declared_keys(Parameters):
        parts = key.split(".")
        if len(parts) > 3 and parts[0] in ("morphs", "alternatives"):
            continue  # the same keys as the top-level section of that name
        if parts[0] == "populations" and parts[-1] in Population.model_fields:
            continue
        if len(parts) == 1 and any(k.startswith(f"{key}.") for k, _ in declared_keys(Parameters)):
            tables[f"`{key}`"] = [f"{field.description}.\n", header]
        elif not (parts[0] == "males" and len(parts) > 2):
            table = tables["Top level" if len(parts) == 1 else f"`{parts[0]}`"]
            table.append(_row(".".join(parts[1:]) or key, field))
    return "\n\n".join(f"### {title}\n\n" + "\n".join(rows) for title, rows in tables.items())


def _row(name: str, field: FieldInfo) -> str:
    meaning = str(field.description)
    if get_origin(field.annotation) is Literal:
        meaning += ": " + ", ".join(f"`{choice}`" for choice in get_args(field.annotation))
    if field.is_required():
        default = "required"
    elif field.default in (None, "", (), {}) or is_section(type(field.default)):
        default = ""
    else:
        shown = list(field.default) if isinstance(field.default, tuple) else field.default
        default = f"`{str(shown).lower()}`"
    return f"| `{name}` | {meaning} | {unit_of(field)} | {_allowed(field)} | {default} |"


def _allowed(field: FieldInfo) -> str:
    """The bounds of a number, or of each number in a list."""
    signs = {"Gt": ">", "Ge": "≥", "Lt": "<", "Le": "≤"}

    def bounds(kind: Any) -> Iterator[str]:
        if sign := signs.get(name := type(kind).__name__):
            yield f"{sign} {getattr(kind, name.lower()):,.15g}"
        for part in (*getattr(kind, "metadata", ()), *get_args(kind)):
            yield from bounds(part)

    return ", ".join(dict.fromkeys([*bounds(field), *bounds(field.annotation)]))
