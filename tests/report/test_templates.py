"""The bundled templates insert values and choose between sentences, and compute nothing."""

from pathlib import Path

import jupytext
import pytest
from fishrpa.compat import prose as released
from fishrpa.parameters import Project
from fishrpa.report.page import faults, note_cells, prose, sources
from fishrpa.report.page.verdict_check import mistyped_verdicts
from jinja2 import nodes
from small_fish import ROOT

BOOK = ROOT / "book"
FUNCTIONS = {"by_wording", "caller", "link", "ref", "separator"}
METHODS = {"alike", "items", "unless", "values", "where"}  # they only pick among what is there
ARITHMETIC = (nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.FloorDiv, nodes.Mod, nodes.Pow)
COMPUTING_FILTERS = {"abs", "float", "max", "min", "round", "sum"}
ORDERINGS = {"gt", "gteq", "lt", "lteq", "ge", "le", "greaterthan", "lessthan"}
HIGHEST_ELEMENT = 22  # no other number, beyond a count or a precision, belongs in a template
MACROS = {
    f"{Path(file.file).stem}.{name}"
    for file, names in sources.shared_text(Project.bundled(), {}).items()
    for name in names
}


def templates(path):
    """A file of macros, the prose of notes, or the prose cells of a chapter."""
    file = sources.read(Project(ROOT), path)
    if path.is_relative_to(BOOK / "text") or path.name.endswith(".notes.md"):
        return [note_cells.split(file)[0].text]
    cells = jupytext.read(path).cells
    return [cell.source for cell in cells if cell.source.startswith("%%prose")]


def dotted(node):
    if isinstance(node, nodes.Getattr):
        return f"{dotted(node.node)}.{node.attr}"
    return node.name if isinstance(node, nodes.Name) else "…"


def is_threshold(node):
    """Counting the items of a list, to choose its grammar, is none."""
    if isinstance(node, nodes.Compare) and getattr(node.expr, "name", None) != "length":
        return any(each.op in ORDERINGS for each in node.ops)
    return isinstance(node, nodes.Test) and node.name in ORDERINGS


def computations(text):
    tree = prose.JINJA.parse(text)
    own = {macro.name for macro in tree.find_all(nodes.Macro)}
    yield from (f"the name {name}" for name in faults.unbound(tree) & released.NAMES.keys())
    yield from (f"line {line}: {problem}" for line, problem in mistyped_verdicts(tree))
    for node in tree.find_all(nodes.Node):
        problem = None
        if isinstance(node, nodes.Call):
            name = dotted(node.node)
            is_method = "." in name and name.rpartition(".")[2] in METHODS
            if not (name.startswith("say.") or name in FUNCTIONS | own or is_method):
                problem = f"a call of {name}"
        elif isinstance(node, nodes.Getattr):
            first, *rest = dotted(node).split(".")
            if first == "say" and len(rest) == 2 and ".".join(rest) not in MACROS:
                problem = f"the retired macro {dotted(node)}"
        elif isinstance(node, nodes.Name) and node.name == "model":
            problem = "the model, and not its assessment"
        elif isinstance(node, (*ARITHMETIC, nodes.Neg)):
            problem = "arithmetic"
        elif isinstance(node, nodes.Filter) and node.name in COMPUTING_FILTERS:
            problem = f"the filter {node.name}"
        elif is_threshold(node):
            problem = "a threshold"
        elif isinstance(node, nodes.Const) and isinstance(node.value, int | float):
            is_small = isinstance(node.value, int) and node.value <= HIGHEST_ELEMENT
            problem = None if is_small else f"the number {node.value}"
        if problem:
            yield f"line {node.lineno}: {problem}"


FILES = sorted(path for path in BOOK.rglob("*") if path.suffix in (".md", ".py"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.relative_to(BOOK).as_posix())
def test_a_bundled_template_computes_nothing(path):
    assert [found for text in templates(path) for found in computations(text)] == []


@pytest.mark.parametrize(
    "text",
    [
        "{{ analysis.mvp(assessment.model).adults }}",
        "{% set find = analysis.mvp %}",
        "{{ populations.ask(question) }}",
        "{{ assessment.model.with_values({}) }}",
        "{{ found.sel(stage='adult') }}",
        "{{ model.growth_rate }}",
        "{{ 1 - assessment.trend.rate }}",
        "{{ risks | max }}",
        "{% if assessment.outlook.risk > limit %}{% endif %}",
        "{{ say.phrases.compared_with(assessment.mvp.adults, 3812) }}",
        "{{ say.phrases.subject(assessment) }}",
        "{% if assessment.scope.verdict == 'limted' %}{% endif %}",
    ],
)
def test_the_check_notices(text):
    assert list(computations(text))
