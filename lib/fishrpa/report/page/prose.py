"""Fills in Markdown with Jinja: `%%prose` cells, notes, and the macros of `book/text/`."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache, partial
from pathlib import PurePosixPath
from types import CodeType, SimpleNamespace
from typing import Any

import jinja2
from jinja2 import nodes, runtime

from fishrpa.model import Model
from fishrpa.parameters import Project
from fishrpa.report.page import faults, filters, sources
from fishrpa.report.page.markup import Rendered, plain
from fishrpa.report.page.sources import Source

# A line that starts with a tag is marked, and is dropped if it comes out empty: in Markdown it
# would end the paragraph. Jinja's own `trim_blocks` would join the words on either side of a tag.
MARK = "\x1f"
_TAG_AT_START = re.compile(r"^ *(?=\{[{%]|<!--)", re.MULTILINE)
_EMPTY_LINE = re.compile(rf"^ *{MARK}[ {MARK}]*$\n?", re.MULTILINE)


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
    return Rendered(_EMPTY_LINE.sub("", output).replace(MARK, "").strip())


class _Context(runtime.Context):
    def call(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Any:
        """A macro has escaped its own values, so they are not escaped again."""
        result = super().call(function, *arguments, **options)
        return _tidy(str(result)) if isinstance(function, runtime.Macro) else result


# Jinja's `autoescape` is for HTML, so `finalize` does its job. "{#" occurs in Markdown.
JINJA = jinja2.Environment(
    undefined=faults.Unknown,
    finalize=filters.shown,
    comment_start_string="<!--",
    comment_end_string="-->",
)
JINJA.context_class = _Context
JINJA.filters.update(filters.FILTERS)
JINJA.tests.update(filters.TESTS)


@lru_cache(maxsize=256)
def _parsed(source: Source) -> nodes.Template:
    try:
        tree = JINJA.parse(_TAG_AT_START.sub(rf"\g<0>{MARK}", _dedented(source.text)))
    except jinja2.TemplateSyntaxError as error:
        problem = f"broken Jinja: {error.message}"
        raise faults.ProseError(source.place(error.lineno), problem) from None
    for block in tree.find_all(nodes.AssignBlock):  # like a macro, it escapes its own values
        block.filter = block.filter or nodes.Filter(None, "safe", [], [], None, None)
    return tree


@lru_cache(maxsize=256)
def _compiled(source: Source) -> CodeType:
    try:
        return JINJA.compile(_parsed(source))
    except jinja2.TemplateSyntaxError as error:
        raise faults.ProseError(source.place(error.lineno), str(error.message)) from None


class Wording:
    """A book's macros, as `say.FILE.MACRO(...)`. Macro by macro, a copy that was edited wins."""

    def __init__(
        self, project: Project, carried: Mapping[str, str] = {}, names: Mapping[str, Any] = {}
    ) -> None:
        self.say = SimpleNamespace()
        self._names = {**filters.NAMES, **names, "say": self.say}
        self._files = sources.shared_text(project, carried)
        self._macros: dict[Source, Any] = {}
        for file, supplied in self._files.items():
            macros = vars(self.say).setdefault(PurePosixPath(file.file).stem, SimpleNamespace())
            for macro in supplied:
                setattr(macros, macro, partial(self._call, file, macro))

    def check(self) -> None:
        """Raise the first mistake in any file of macros, whether a chapter uses it or not."""
        for file in self._files:
            self._macros_in(file)

    def warnings(self, model: Model) -> list[str]:
        """A line for a terminal on each doubtful value."""
        return [plain(each) for each in self.say.warnings.all(model).split("\n\n") if each]

    def render(
        self, source: Source, variables: Mapping[str, Any], unset: Collection[str] = ()
    ) -> Rendered:
        template = self._template(source, variables, unset)
        with faults.located():
            return _tidy("".join(template.root_render_func(template.new_context(dict(variables)))))

    def _call(self, file: Source, macro: str, /, *arguments: Any, **options: Any) -> Rendered:
        with faults.located():
            return _tidy(getattr(self._macros_in(file), macro)(*arguments, **options))

    def _macros_in(self, file: Source) -> Any:
        if file not in self._macros:
            with faults.located():
                self._macros[file] = self._template(file, {}, ["ref", "link"]).module
        return self._macros[file]

    def _template(
        self, source: Source, variables: Mapping[str, Any], unset: Collection[str]
    ) -> jinja2.Template:
        names = JINJA.make_globals({**self._names, faults.PLACE: source.place})
        mistakes = list(faults.mistyped(_parsed(source), [*names, *variables], self.say, unset))
        if mistakes:
            line, problem = min(mistakes)
            raise faults.ProseError(source.place(line), problem)
        return jinja2.Template.from_code(JINJA, _compiled(source), names)
