"""A parameter file as written: its values, the line of each, and the notes beside them."""

import copy
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError
from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from fishrpa.errors import InputError
from fishrpa.files import decode_text
from fishrpa.parameters import commas, units
from fishrpa.parameters.notes import Note
from fishrpa.parameters.problems import Problem, problems_in

MOST_BYTES = 1_000_000
MOST_VALUES = 20_000  # also stops YAML aliases that multiply without end
DEEPEST = 20
SHARED_NOTES: tuple[str, ...] = ("source", "status")


class TableFile(NamedTuple):
    """Where the life table's columns were read from."""

    written: dict[str, Any]  # the section, before that
    columns: tuple[str, ...]
    rows: list[int]
    unused: dict[str, str | None]  # each other header, and the missing column that it resembles


@dataclass(frozen=True)
class Document:
    path: Path
    values: dict[str, Any]
    lines: dict[str, int] = field(default_factory=dict)
    notes: dict[str, Note] = field(default_factory=dict)
    overrides: dict[str, Any] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    table_file: TableFile | None = None
    populations: tuple[str, ...] = ()  # labels of the named ones that it was narrowed to
    all_populations: tuple[str, ...] = ()  # labels of all that it named before then

    def changed(self, changes: Mapping[str, Any], notes: Mapping[str, Note]) -> "Document":
        """A copy with dotted keys replaced. A replaced value loses its notes, and gains `notes`."""
        values, kept, problems = copy.deepcopy(self.values), dict(self.notes), list(self.problems)
        for name, value in changes.items():
            try:
                _put(values, name.split("."), copy.deepcopy(value))
            except (TypeError, ValueError, IndexError):
                above = name.rpartition(".")[0]
                problems.append(Problem(name, f"is not a key; set {above} as a whole"))
            kept = {key: note for key, note in kept.items() if not is_within(key, name)}
        return replace(
            self,
            values=values,
            notes={**kept, **notes},
            overrides={**self.overrides, **changes},
            problems=tuple(problems),
        )

    def place_of(self, key: str) -> str:
        """Where the user should look to mend `key`."""
        if any(is_within(key, name) or is_within(name, key) for name in self.overrides):
            return f"{self.path.name}, as overridden"
        cell = table_cell(key)
        if self.table_file and cell and cell[0] in self.table_file.columns:
            return f"{self.table_file.written['file']}, row {self.table_file.rows[cell[1]]}"
        while key and key not in self.lines:
            key = key.rpartition(".")[0]
        return f"{self.path.name}, line {self.lines[key]}" if key else self.path.name


def is_within(key: str, section: str) -> bool:
    return key == section or key.startswith(f"{section}.")


def table_cell(key: str) -> tuple[str, int] | None:
    """The column of the life table, and the row from 0, that a key names."""
    found = re.fullmatch(r"life_table\.(\w+)\.(\d+)", key)
    return (found[1], int(found[2])) if found else None


def _put(values: Any, path: list[str], value: Any) -> None:
    here: Any = int(path[0]) if isinstance(values, list) else path[0]
    if len(path) == 1:
        values[here] = value
        return
    if isinstance(values, dict) and values.get(here) is None:
        values[here] = {}
    _put(values[here], path[1:], value)


def read_document(path: Path) -> Document:
    if path.stat().st_size > MOST_BYTES:
        raise InputError(f"{path.name} is over 1 MB, too large to be a parameter file.")
    text, _ = decode_text(path.read_bytes())
    reader = _Reader(path.name)
    values = reader.read(text)
    if not isinstance(values, dict):
        raise InputError(f"{path.name} holds no keys. `fishrpa new NAME` writes a file to fill in.")
    return Document(path, values, reader.lines, reader.notes, problems=tuple(reader.problems))


def parse_value(text: str, origin: str) -> Any:
    """One value, written as it would be in a file."""
    reader = _Reader(origin)
    value = reader.read(text)
    for key, message in reader.problems[:1]:
        raise InputError(f"{': '.join(filter(None, (origin, key)))}: {message}.")
    return value


@lru_cache(maxsize=32)
def _composed(text: str) -> tuple[YAML, Any]:
    """Kept, since YAML is slow to parse and every chapter reads its species' file."""
    yaml = YAML(typ="safe", pure=True)
    return yaml, yaml.compose(text)


class _Reader:
    """Walks YAML's nodes rather than its result, which has lost lines and repeated keys."""

    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.lines: dict[str, int] = {}
        self.notes: dict[str, Note] = {}
        self.problems: list[Problem] = []
        self.values_read = 0

    def read(self, text: str) -> Any:
        text = text.replace("\u00a0", " ")  # no-break spaces come with text copied from a page
        try:
            self.yaml, root = _composed(text)
            return None if root is None else self._value(root, ())
        except RecursionError:
            raise InputError(f"{self.origin} is nested too deeply to be parameters.") from None
        except YAMLError as error:
            raise InputError(self._syntax_message(error, text)) from None

    def _syntax_message(self, error: YAMLError, text: str) -> str:
        mark = getattr(error, "problem_mark", None)
        if mark is None:
            return f"{self.origin} is not plain text. Save it as UTF-8 YAML."
        line = [*text.split("\n"), ""][mark.line]
        cause = (
            "YAML does not allow a tab here. Replace it with spaces"
            if "\t" in line
            else f"{getattr(error, 'problem', '')}. Check the indentation, the brackets and the "
            "space after each colon, and put text that holds : # * or % in quotes"
        )
        return f"{self.origin}, line {mark.line + 1}: {cause}."

    def _value(self, node: Node, path: tuple[str, ...]) -> Any:
        self.values_read += 1
        if self.values_read > MOST_VALUES or len(path) > DEEPEST:
            raise InputError(f"{self.origin} is too large or too deeply nested to be parameters.")
        if isinstance(node, MappingNode):
            return self._mapping(node, path)
        if isinstance(node, SequenceNode):
            if fault := commas.in_numbers(node):
                raise self._refusal(node, path, fault)
            return [self._entry(item, item, (*path, str(n))) for n, item in enumerate(node.value)]
        if str(node.tag).endswith(":timestamp"):
            return node.value
        try:
            return self.yaml.constructor.construct_object(node)
        except (KeyError, ValueError):  # as text, it is refused with its key and line
            return node.value[:80]

    def _entry(self, start: Node, node: Node, path: tuple[str, ...]) -> Any:
        self.lines[".".join(path)] = start.start_mark.line + 1
        return self._value(node, path)

    def _mapping(self, node: MappingNode, path: tuple[str, ...]) -> Any:
        if fault := commas.in_text(node):
            raise self._refusal(node, path, fault)
        entries: dict[str, Any] = {}
        for name_node, value_node in node.value:
            name = str(name_node.value).strip()
            key = ".".join((*path, name))
            if name in entries:
                first = f"is given twice, first on line {self.lines[key]}; keep one"
                self.problems.append(Problem(key, first))
            entries[name] = self._entry(name_node, value_node, (*path, name))
        for name in list(entries):
            if note := self.notes.get(".".join((*path, name))):
                entries = units.of_equation(name, note.unit) | entries
        if not path or path[-1] in ("uncertainty", "options", "correlated_with"):
            return entries
        if "value" in entries:
            entries = units.converted(".".join(path), entries)
            value = entries.pop("value")
            self._note(entries, path)
            return value
        # A source or status written on a section holds for all that is in it.
        if shared := {name: entries.pop(name) for name in SHARED_NOTES if name in entries}:
            self._note(shared, path)
        return entries

    def _refusal(self, node: Node, path: tuple[str, ...], fault: str) -> InputError:
        """For a slip that makes nonsense of the values around it."""
        place = f"{self.origin}, line {node.start_mark.line + 1}"
        return InputError(f"{': '.join(filter(None, (place, '.'.join(path))))}: {fault}.")

    def _note(self, entries: dict[str, Any], path: tuple[str, ...]) -> None:
        try:
            self.notes[".".join(path)] = Note.model_validate(entries)
        except ValidationError as error:
            self.problems += problems_in(error, Note, path)
