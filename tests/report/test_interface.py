"""Whatever a bundled chapter calls is promised for good, so it uses only what is declared."""

import ast
import pkgutil
import re
from types import ModuleType

import fishrpa
import jupytext
import pytest
from fishrpa.parameters import Project
from fishrpa.report.page import note_cells, sources
from small_fish import ROOT

BOOK = ROOT / "book"
FILES = sorted(path for path in BOOK.rglob("*") if path.suffix in (".md", ".py"))
MANUAL = (ROOT / "docs" / "interface.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(fishrpa[\w.]*)` \|(.*)\|$", MANUAL, re.MULTILINE)
LISTED = {f"{owner}.{name}" for owner, names in ROWS for name in re.findall(r"`(\w+)`", names)}
EXPORTED = {
    f"{module.__name__}.{name}" for module in (fishrpa, fishrpa.analysis) for name in module.__all__
}
# A chapter's usual variables, whose members count too.
OBJECTS = {"page": "fishrpa.report.page.Page", "model": "fishrpa.Model"}


def code_of(path):
    if path.is_relative_to(BOOK / "text") or path.name.endswith(".notes.md"):
        cells = note_cells.split(sources.read(Project(ROOT), path))[1]
        return "\n".join(cell.text for cell in cells)
    cells = [cell.source for cell in jupytext.read(path).cells if cell.cell_type == "code"]
    return "\n".join(cell for cell in cells if not cell.startswith("%%prose"))


def is_module(name):
    return isinstance(pkgutil.resolve_name(name), ModuleType)


def names_used(code, inherited=""):
    """Notes inherit the imports of their chapter."""
    owners = dict(OBJECTS)
    for source in (inherited, code):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                ours = [each for each in node.names if each.name.startswith("fishrpa")]
                owners |= {each.asname or "fishrpa": each.name for each in ours}
            elif isinstance(node, ast.ImportFrom) and node.module.startswith("fishrpa"):
                for each in node.names:
                    if is_module(name := f"{node.module}.{each.name}"):
                        owners[each.asname or each.name] = name
                    elif source is code:
                        yield name
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in owners:
            yield f"{owners[node.value.id]}.{node.attr}"


def used_in(path):
    stem = path.name.removesuffix(".notes.md")
    chapters = [each for each in FILES if each.name == f"{stem}.py" and each != path]
    imports = re.findall(
        r"^from fishrpa import .*", "\n".join(map(code_of, chapters)), re.MULTILINE
    )
    return set(names_used(code_of(path), "\n".join(imports)))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.relative_to(BOOK).as_posix())
def test_a_bundled_chapter_uses_only_the_declared_interface(path):
    assert used_in(path) - LISTED - EXPORTED == set()


def test_nothing_is_declared_that_no_chapter_uses():
    assert LISTED - set().union(*map(used_in, FILES)) == set()


@pytest.mark.parametrize(
    "code",
    [
        "from fishrpa.analysis.questions import model_for",
        "from fishrpa.analysis import conclusions\nconclusions.standing(model)",
        "from fishrpa.analysis import scenarios as cases\ncases.is_same(model, model)",
        "from fishrpa import analysis\nanalysis.viability.own_mvp(model)",
        "page._show('a', 'b')",
        "model.engine",
    ],
)
def test_the_check_notices(code):
    assert set(names_used(code)) - LISTED - EXPORTED
