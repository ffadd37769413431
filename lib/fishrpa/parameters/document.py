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
from ruamel.yaml.composer import Composer
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.files import decode_text
from fishrpa.parameters import commas, units
from fishrpa.parameters.limits import DEEPEST, MOST_BYTES, MOST_DIGITS, Tally, shortened
from fishrpa.parameters.notes import Note
from fishrpa.parameters.problems import Problem, problems_in

SHARED_NOTES: tuple[str, ...] = ("source", "status")


class TableFile(NamedTuple):
    """Where the life table's columns were read from."""

    written: dict[str, Any]  # the section, before that
    columns: tuple[str, ...]
    rows: list[int]
    unused: dict[str, str | None]  # each other header, and the missing column that it resembles
    first_age: int | None  # if its rows are ages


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
        values, problems = self.values, list(self.problems)
        inside = tuple(f"{name}." for name in changes)
        kept = {key: note for key, note in self.notes.items() if not f"{key}.".startswith(inside)}
        for name, value in changes.items():
            Tally(f"The key {shortened(name)}").add(name.count("."))
            try:
                values = _with(values, name.split("."), copy.deepcopy(value))
            except (TypeError, ValueError, IndexError):
                above = name.rpartition(".")[0]
                problems.append(Problem(name, f"is not a key; set {above} as a whole"))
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


def _with(values: Any, path: list[str], value: Any) -> Any:
    """Copies only the sections on the path, since the values of a document are never changed."""
    here: Any = int(path[0]) if isinstance(values, list) else path[0]
    values = copy.copy(values)
    if len(path) > 1:
        is_absent = isinstance(values, dict) and values.get(here) is None
        value = _with({} if is_absent else values[here], path[1:], value)
    values[here] = value
    return values


def read_document(path: Path) -> Document:
    if held.size(path) > MOST_BYTES:
        raise InputError(f"{path.name} is over 1 MB, the limit for a parameter file.")
    text, _ = decode_text(held.read_bytes(path))
    reader = _Reader(path.name)
    values = reader.read(text)
    if not isinstance(values, dict):
        raise InputError(f"{path.name} holds no keys. `fishrpa new NAME` writes a file to fill in.")
    return Document(path, values, reader.lines, reader.notes, problems=tuple(reader.problems))


def parse_value(text: str, origin: str) -> Any:
    """One value, written as it would be in a file."""
    origin = shortened(origin)
    if len(text) > MOST_BYTES:
        raise InputError(f"{origin} is over 1 MB, the limit for a parameter file or a value.")
    reader = _Reader(origin)
    value = reader.read(text)
    for key, message in reader.problems[:1]:
        raise InputError(f"{': '.join(filter(None, (origin, key)))}: {message}.")
    return value


@lru_cache(maxsize=32)
def _composed(text: str, origin: str) -> tuple[YAML, Any]:
    """Kept, since YAML is slow to parse and every chapter reads its species' file."""
    yaml, tally = YAML(typ="safe", pure=True), Tally(origin)

    class Counting(Composer):
        """Stops at a limit, and so does not parse the rest."""

        levels = 0

        def compose_node(self, parent: Any, index: Any) -> Any:
            is_key = isinstance(parent, MappingNode) and index is None
            if not (is_key and self.levels <= DEEPEST):
                tally.add(self.levels)
            self.levels += 1
            node = super().compose_node(parent, index)
            self.levels -= 1
            return node

    yaml.Composer = Counting
    return yaml, yaml.compose(text)


class _Reader:
    """Walks YAML's nodes rather than its result, which has lost lines and repeated keys."""

    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.lines: dict[str, int] = {}
        self.notes: dict[str, Note] = {}
        self.problems: list[Problem] = []
        self.tally = Tally(origin)  # counts again, since aliases can multiply without end

    def read(self, text: str) -> Any:
        text = text.replace("\u00a0", " ")  # no-break spaces come with text copied from a page
        try:
            self.yaml, root = _composed(text, self.origin)
            return None if root is None else self._value(root, ())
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
            else f"{shortened(str(getattr(error, 'problem', '')), 200)}. "
            "Check the indentation, the brackets and the "
            "space after each colon, and put text that holds : # * or % in quotes"
        )
        return f"{self.origin}, line {mark.line + 1}: {cause}."

    def _value(self, node: Node, path: tuple[str, ...]) -> Any:
        text = node.value if isinstance(node, ScalarNode) else ""
        self.tally.add(len(path), len(text) + sum(map(len, path)))
        if isinstance(node, MappingNode):
            return self._mapping(node, path)
        if isinstance(node, SequenceNode):
            if fault := commas.in_numbers(node):
                raise self._refusal(node, path, fault)
            return [self._entry(item, item, (*path, str(n))) for n, item in enumerate(node.value)]
        if str(node.tag).endswith(":timestamp"):
            return node.value
        if str(node.tag).endswith(":int") and len(text) > MOST_DIGITS:
            raise self._refusal(node, path, f"has {len(text):,} digits; the most is {MOST_DIGITS}")
        try:
            return self.yaml.constructor.construct_object(node)
        except (IndexError, KeyError, ValueError):  # as text, it is refused with its key and line
            return node.value[:80]

    def _entry(self, start: Node, node: Node, path: tuple[str, ...]) -> Any:
        self.lines[".".join(path)] = start.start_mark.line + 1
        return self._value(node, path)

    def _pairs(
        self, node: MappingNode, path: tuple[str, ...], merges: int = 0
    ) -> dict[str, tuple[Node, Node]]:
        """The nodes of each key and its value. Own keys win, and then the first that `<<` names."""
        if not all(isinstance(name, ScalarNode) for name, _ in node.value):
            raise self._refusal(node, path, "a key must be a name, not a list or a section")
        if fault := commas.in_text(node):
            raise self._refusal(node, path, fault)
        own: dict[str, tuple[Node, Node]] = {}
        for name_node, value_node in node.value:
            name = name_node.value.strip()
            if merges or name in own:  # these may never be read as values
                self.tally.add(merges, len(name) + sum(map(len, path)))
            if name in own:
                fault = f"is given twice, first on line {own[name][0].start_mark.line + 1}"
                fix = "merge both as <<: [*first, *second]" if name == "<<" else "keep one"
                self.problems.append(Problem(".".join((*path, name)), f"{fault}; {fix}"))
                self.lines[".".join((*path, name))] = name_node.start_mark.line + 1
            own[name] = name_node, value_node
        if "<<" not in own:
            return own
        start, bases = own.pop("<<")
        merged: dict[str, tuple[Node, Node]] = {}
        for base in bases.value if isinstance(bases, SequenceNode) else [bases]:
            if not isinstance(base, MappingNode):
                fault = "<< merges sections, as in <<: *base or <<: [*first, *second]"
                raise self._refusal(start, path, fault)
            self.tally.add(merges + 1)
            for name, pair in self._pairs(base, path, merges + 1).items():
                merged.setdefault(name, pair)
        return merged | own

    def _mapping(self, node: MappingNode, path: tuple[str, ...]) -> Any:
        pairs = self._pairs(node, path)
        entries = {name: self._entry(*pair, (*path, name)) for name, pair in pairs.items()}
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
        key = shortened(".".join(path))
        return InputError(f"{': '.join(filter(None, (place, key)))}: {fault}.")

    def _note(self, entries: dict[str, Any], path: tuple[str, ...]) -> None:
        try:
            self.notes[".".join(path)] = Note.model_validate(entries)
        except ValidationError as error:
            self.problems += problems_in(error, Note, path)
