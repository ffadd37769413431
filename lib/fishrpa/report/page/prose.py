"""Fills in Markdown with Jinja: `%%prose` cells, notes, and the macros of `book/text/`."""

import re
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, lru_cache, partial
from importlib import import_module
from pathlib import PurePosixPath
from types import CodeType
from typing import Any

import jinja2
from jinja2 import nodes, runtime

from fishrpa.assessment import Assessment, Populations, assess
from fishrpa.model import Model
from fishrpa.parameters import Project
from fishrpa.report.page import faults, filters, sources
from fishrpa.report.page.markup import Rendered, plain
from fishrpa.report.page.sources import Source
from fishrpa.report.page.verdict_check import mistyped_verdicts

# A line that starts with a tag is marked, and is dropped if it comes out empty: in Markdown it
# would end the paragraph. Jinja's own `trim_blocks` would join the words on either side of a tag.
MARK = "\x1f"
_TAG_AT_START = re.compile(r"^ *(?=\{[{%]|<!--)", re.MULTILINE)
_EMPTY_LINE = re.compile(rf"^ *{MARK}[ {MARK}]*$\n?", re.MULTILINE)
# Nor may a full stop that follows such a tag part from its sentence.
_BEFORE_PUNCTUATION = re.compile(rf"\n *{MARK}[ {MARK}]*(?=[.,;:)]+(?:\s|{MARK}|$))")
RECORDS = ("population", "populations")  # as a macro's first argument, which released ones lack


def _dedented(text: str) -> str:
    """Indentation that follows a line of Jinja only shows its structure. Markdown's own is kept."""
    lines, margin, follows_tag = [], 0, False
    for line in text.expandtabs(4).split("\n"):
        indent = len(line) - len(line.lstrip())
        if line.strip():
            is_tag = line.lstrip().startswith("{%")
            margin = indent if is_tag or follows_tag else margin
            follows_tag = is_tag
        lines.append(line[min(indent, margin) :])
    return "\n".join(lines)


def _tidy(output: str) -> Rendered:
    text = _BEFORE_PUNCTUATION.sub("", _EMPTY_LINE.sub("", output))
    return Rendered(text.replace(MARK, "").strip())


class _Context(runtime.Context):
    def call(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Any:
        """A macro has escaped its own values, so they are not escaped again."""
        result = super().call(function, *arguments, **options)
        return _tidy(str(result)) if isinstance(function, runtime.Macro) else result


class _Environment(jinja2.Environment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """A fault in computing a part of the record must not pass for a mistyped name."""
        if isinstance(getattr(type(obj), attribute, None), property | cached_property):
            return getattr(obj, attribute)
        return super().getattr(obj, attribute)


# Jinja's `autoescape` is for HTML, so `finalize` does its job. "{#" occurs in Markdown.
JINJA = _Environment(
    undefined=faults.Unknown,
    finalize=filters.shown,
    comment_start_string="<!--",
    comment_end_string="-->",
)
JINJA.context_class = _Context
JINJA.filters.update(filters.FILTERS, _tidy=_tidy)
JINJA.tests.update(filters.TESTS)


@lru_cache(maxsize=256)
def _parsed(source: Source) -> nodes.Template:
    try:
        tree = JINJA.parse(_TAG_AT_START.sub(rf"\g<0>{MARK}", _dedented(source.text)))
    except jinja2.TemplateSyntaxError as error:
        problem = f"broken Jinja: {error.message}"
        raise faults.ProseError(source.place(error.lineno), problem) from None
    for block in tree.find_all(nodes.AssignBlock):  # like a macro, it escapes its own values
        block.filter = block.filter or nodes.Filter(None, "_tidy", [], [], None, None)
    return tree


@lru_cache(maxsize=256)
def _compiled(source: Source) -> CodeType:
    try:
        return JINJA.compile(_parsed(source))
    except jinja2.TemplateSyntaxError as error:
        raise faults.ProseError(source.place(error.lineno), str(error.message)) from None


class _Names:
    """`say`, or one of its files: what `find` gives for a name, which is None if there is none."""

    def __init__(self, find: Callable[[str], Any], offered: Collection[str]) -> None:
        self._find, self._offered = find, offered

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or (found := self._find(name)) is None:
            raise AttributeError(f"The text has no “{name}”.")
        return found

    def __dir__(self) -> Collection[str]:
        sys.audit(sources.MACRO_EVENT, "say", True)
        return self._offered


def released() -> Any:
    """What earlier books use. It loads only for a name or a call that today's would not make."""
    return import_module("fishrpa.compat.prose")


class Wording:
    """A book's macros, as `say.FILE.MACRO(...)`. Macro by macro, a copy that was edited wins."""

    def __init__(
        self, project: Project, carried: Mapping[str, str] = {}, names: Mapping[str, Any] = {}
    ) -> None:
        self._files = sources.shared_text(project, carried)
        self._homes = {
            f"{PurePosixPath(file.file).stem}.{macro}": file
            for file, supplied in self._files.items()
            for macro in supplied
        }
        self._macros: dict[Source, Any] = {}
        self._is_checking = False
        self.say = _Names(self._file, {name.partition(".")[0] for name in self._homes})
        self._names = {**filters.NAMES, **names, "say": self.say}

    def check(self) -> None:
        """Raise the first mistake in any file of macros, whether a chapter uses it or not."""
        self._is_checking = True
        try:
            for file in self._files:
                self._macros_in(file)
        finally:
            self._is_checking = False

    def warnings(self, model: Model) -> list[str]:
        """A line for a terminal on each doubtful value."""
        paragraphs = self.say.warnings.for_author(assess(model)).split("\n\n")
        return [plain(each) for each in paragraphs if each]

    def render(
        self, source: Source, variables: Mapping[str, Any], unset: Collection[str] = ()
    ) -> Rendered:
        template = self._template(source, variables, unset)
        with faults.located():
            return _tidy("".join(template.root_render_func(template.new_context(dict(variables)))))

    def _file(self, stem: str) -> _Names | None:
        def macros(names: Iterable[str]) -> list[str]:
            return [name.partition(".")[2] for name in names if name.startswith(f"{stem}.")]

        def find(macro: str) -> Callable[..., Rendered] | None:
            name = f"{stem}.{macro}"
            self._note_sought(name)
            is_known = name in self._homes or name in released().MACROS
            return partial(self._call, name) if is_known else None

        self._note_sought(stem)
        offered = macros(self._homes)
        return _Names(find, offered) if offered or macros(released().MACROS) else None

    def _note_sought(self, name: str) -> None:
        if not self._is_checking:  # a build makes that check for itself
            sys.audit(sources.MACRO_EVENT, f"say.{name}", False)

    def _call(self, name: str, /, *arguments: Any, **options: Any) -> Rendered:
        sys.audit(sources.MACRO_EVENT, f"say.{name}", True)
        macro = self._macro(name, self._homes.get(name) or released().MACROS[name])
        takes = next(iter(macro.arguments), None)
        given = arguments[0] if arguments else options.get("model")
        with faults.located():
            if takes in RECORDS and isinstance(given, Model) and name in released().MACROS:
                macro = self._macro(name, released().MACROS[name])
            elif takes == "populations" and isinstance(given, Assessment):
                arguments = given.all_populations, *arguments[1:]
            elif takes not in RECORDS and _is_record(given) and _is_released(name, takes):
                calls = released().released_calls(name, given)
                return _tidy("\n".join(dict.fromkeys(_tidy(macro(*each)) for each in calls)))
            return _tidy(macro(*arguments, **options))

    def _macro(self, name: str, file: Source) -> runtime.Macro:
        return getattr(self._macros_in(file), name.partition(".")[2])

    def _macros_in(self, file: Source) -> Any:
        if file not in self._macros:
            with faults.located():
                self._macros[file] = self._template(file, {}, ["ref", "link"]).module
        return self._macros[file]

    def _template(
        self, source: Source, variables: Mapping[str, Any], unset: Collection[str]
    ) -> jinja2.Template:
        tree = _parsed(source)
        names = JINJA.make_globals({**self._names, faults.PLACE: source.place})
        if unknown := faults.unbound(tree) - {*names, *variables, *unset}:
            names.update({name: old for name, old in released().NAMES.items() if name in unknown})
        mistakes = [*faults.mistyped(tree, [*names, *variables], self.say, unset)]
        if mistakes := mistakes + mistyped_verdicts(tree):
            line, problem = min(mistakes)
            raise faults.ProseError(source.place(line), problem)
        return jinja2.Template.from_code(JINJA, _compiled(source), names)


def _is_record(value: object) -> bool:
    return isinstance(value, Assessment | Populations)


def _is_released(name: str, first_argument: str | None) -> bool:
    """Whether a macro is in the released form, and so takes a model."""
    return first_argument == "model" or name in released().MACROS
