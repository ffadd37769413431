"""Finds a verdict that is compared with a word that it cannot take, in any branch of a template."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from typing import Any, get_args, get_type_hints

from jinja2 import nodes

from fishrpa.assessment import Assessment
from fishrpa.assessment.verdicts import Verdict
from fishrpa.report.page.faults import nearest, unknown

CHOOSING = ("where", "unless")  # of `Populations`, which take the name of a part and its values
ALL_WORDS = frozenset(str(word) for kind in Verdict.__subclasses__() for word in kind)
Path = tuple[str, ...]


@lru_cache(maxsize=256)
def mistyped_verdicts(tree: nodes.Template) -> list[tuple[int, str]]:
    """The line and the problem of each."""
    mistakes = []
    macros = list(tree.find_all(nodes.Macro))
    for scope in [*macros, *(node for node in tree.body if not isinstance(node, nodes.Macro))]:
        aliases = _aliases(scope if isinstance(scope, nodes.Macro) else tree)
        for path, word in _comparisons(scope, aliases):
            if problem := _problem(path, word.value):
                mistakes.append((word.lineno, problem))
    return mistakes


def _problem(path: Path, word: str) -> str | None:
    if kind := _kind_of(path):
        words = [str(each) for each in kind]
        return None if word in words else f"{unknown('verdict', word, words)} {_choices(words)}"
    # Whose verdict this is cannot be told, so only a slip from a known word is certain.
    is_verdict = path[-1:] in (("verdict",), ("reason",))
    if is_verdict and word not in ALL_WORDS and nearest(word, ALL_WORDS, cutoff=0.8):
        return unknown("verdict", word, ALL_WORDS)
    return None


def _choices(words: list[str]) -> str:
    return f"It is one of: {', '.join(words)}."


def _comparisons(scope: nodes.Node, aliases: dict[str, Path]) -> Iterator[tuple[Path, nodes.Const]]:
    for node in scope.find_all((nodes.Compare, nodes.Call)):
        if isinstance(node, nodes.Compare):
            sides = [node.expr, *(each.expr for each in node.ops)]
            for side in sides:
                yield from ((_path(side, aliases), word) for word in _words(sides))
        elif getattr(getattr(node, "node", None), "attr", None) in CHOOSING:
            part, *values = _words(node.args) or [nodes.Const("")]  # type: ignore[attr-defined]
            yield from ((("", *part.value.split(".")), word) for word in values)


def _words(values: list[nodes.Expr]) -> list[nodes.Const]:
    items = [item for each in values for item in getattr(each, "items", [each])]
    return [each for each in items if isinstance(each, nodes.Const) and isinstance(each.value, str)]


def _aliases(scope: nodes.Node) -> dict[str, Path]:
    """What each name that is set only once stands for."""
    found: dict[str, Path] = {}
    for each in scope.find_all(nodes.Assign):
        names, values = (getattr(side, "items", [side]) for side in (each.target, each.node))
        for name, value in zip(names, values, strict=False):
            if isinstance(name, nodes.Name):
                path = _path(value, found) if len(names) == len(values) else ()
                found[name.name] = path if found.get(name.name, path) == path else ()
    return found


def _path(node: nodes.Node, aliases: dict[str, Path]) -> Path:
    """As in ("population", "scope", "verdict"). What is no plain name is ""."""
    if isinstance(node, nodes.Getattr):
        return (*_path(node.node, aliases), node.attr)
    return (aliases.get(node.name) or (node.name,)) if isinstance(node, nodes.Name) else ("",)


def _kind_of(path: Path) -> type[Verdict] | None:
    """Of the verdict, if the path ends in one that can be followed from an assessment."""
    for start in range(1, len(path)):
        kind: Any = Assessment
        for name in path[start:]:
            kind = _type_of(kind, name)
        if isinstance(kind, type) and issubclass(kind, Verdict):
            return kind
    return None


@cache
def _type_of(owner: type | None, name: str) -> Any:
    if not getattr(owner, "__module__", "").startswith("fishrpa.assessment"):
        return None
    member = getattr(owner, name, None)
    if isinstance(member, property | cached_property):
        hint = get_type_hints(getattr(member, "fget", None) or member.func).get("return")  # type: ignore[union-attr]
    else:
        hint = get_type_hints(owner).get(name)
    return get_args(hint)[0] if type(None) in get_args(hint) else hint
