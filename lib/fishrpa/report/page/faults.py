"""Mistakes in prose, told by the author's file and line, with the nearest known name."""

import ast
import difflib
import traceback
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from types import FrameType
from typing import Any

import jinja2
from jinja2 import nodes

from fishrpa.errors import BuildError, FishrpaError

PLACE = "__place__"  # among a template's globals: what turns its line into a place in a file
JINJA_NAMES = {"loop", "caller", "varargs", "kwargs"}


class ProseError(BuildError):
    def __init__(self, place: str, problem: str) -> None:
        super().__init__(f"{place}: {problem}")


def nearest(name: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    public = [each for each in known if not each.startswith("_")]
    return next(iter(difflib.get_close_matches(name, public, 1, cutoff)), None)


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    closest = nearest(name, known)
    hint = f" The nearest is “{closest}”." if closest else ""
    return f"there is no {kind} “{name}”.{hint}"


class Unknown(jinja2.StrictUndefined):
    """A missing attribute, which knows the attributes that there are."""

    @property
    def _undefined_message(self) -> str:
        owner, name = self._undefined_obj, self._undefined_name
        if self._undefined_hint or owner is jinja2.utils.missing or not isinstance(name, str):
            return f"{super()._undefined_message}."
        return unknown("value", name, map(str, owner if isinstance(owner, dict) else dir(owner)))


def assigned_in(cells: Iterable[str]) -> list[str]:
    """The names that these cells of Python set, on any of their branches."""
    names = []
    for cell in cells:
        with suppress(SyntaxError):
            found = (node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name))
            names += [name.id for name in found if isinstance(name.ctx, ast.Store)]
    return names


def mistyped(
    tree: nodes.Template, names: Collection[str], say: Any, unset: Collection[str] = ()
) -> Iterator[tuple[int, str]]:
    """Each unknown name and its line, even in a sentence that today's verdict does not pick.

    `unset` are names that the notebook sets only under some verdicts.
    """
    assert tree.environment
    known = {*names, *_bound(tree)}
    for name in _found(tree, nodes.Name):
        if name.name not in known and name.name not in unset:
            yield name.lineno, unknown("name", name.name, known)
    for each in _found(tree, nodes.Filter, nodes.Test):
        is_test = isinstance(each, nodes.Test)
        offered = tree.environment.tests if is_test else tree.environment.filters
        if each.name not in offered:
            yield each.lineno, unknown("test" if is_test else "filter", each.name, offered)
    for tag in _found(tree, nodes.Include, nodes.Import, nodes.FromImport, nodes.Extends):
        fix = "For fixed words, use MyST's {include}; for words with values, a macro in book/text/."
        yield tag.lineno, f"Jinja cannot include or import a file here. {fix}"
    for index in _found(tree, nodes.Tuple):
        if any(isinstance(item, nodes.Slice) for item in index.items):
            yield index.lineno, "Jinja has no slice such as [:, 0]; use .sel() or .isel()."
    for part in _found(tree, nodes.Getattr):
        if _is_say(part.node) and not hasattr(say, part.attr):
            yield part.lineno, unknown("file of text", part.attr, dir(say))
        elif isinstance(part.node, nodes.Getattr) and _is_say(part.node.node):
            macros = getattr(say, part.node.attr, None)
            if macros and not hasattr(macros, part.attr):
                yield part.lineno, unknown("macro", part.attr, dir(macros))


def unbound(tree: nodes.Template) -> set[str]:
    """The names that a template uses and does not set."""
    return {name.name for name in _found(tree, nodes.Name)} - _bound(tree)


def _bound(tree: nodes.Template) -> set[str]:
    names = [name for name in _found(tree, nodes.Name) if name.ctx != "load"]
    return {each.name for each in (*names, *_found(tree, nodes.Macro))} | JINJA_NAMES


@lru_cache(maxsize=1024)
def _found(tree: nodes.Template, *kinds: type[nodes.Node]) -> list[Any]:
    """Kept, since every page checks every file of macros."""
    return list(tree.find_all(kinds))


def _is_say(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Name) and node.name == "say"


@contextmanager
def located() -> Iterator[None]:
    """Tell any failure in a template by the innermost line of prose that led to it."""
    try:
        yield
    except FishrpaError:
        raise
    except Exception as error:
        place = _first_place(reversed(list(traceback.walk_tb(error.__traceback__))))
        if place is None:
            raise
        kind = "" if isinstance(error, jinja2.TemplateError) else f"{type(error).__name__}: "
        raise ProseError(place, f"{kind}{error}") from None


def current_place() -> str:
    """The line of prose that is being filled in."""
    return _first_place(traceback.walk_stack(None)) or "prose"


def _first_place(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    for frame, line in frames:
        if template := frame.f_globals.get("__jinja_template__"):
            return template.globals[PLACE](template.get_corresponding_lineno(line))
    return None
