"""A book that an earlier `fishrpa init` made keeps building.

book_1/ holds a few of its chapters, and book_1_names.txt all that they call. Both are frozen.
"""

import inspect
import shutil
from functools import partial
from importlib import import_module
from pathlib import Path

import pytest
from fishrpa.analysis.inputs import values_as_yaml
from fishrpa.compat.prose import MACROS
from fishrpa.parameters import Project, starter_text
from fishrpa.report.page.prose import Wording
from publish.tiny_book import fishrpa, web_page
from report.chapters import QUICK, myst_of, said
from small_fish import ROOT, STOCKING, minnow

HERE = Path(__file__).parent
CALLS = (HERE / "book_1_names.txt").read_text(encoding="utf-8").splitlines()
CHAPTERS = ("summary", "element_03", "element_22")


@pytest.mark.slow
def test_its_chapters_build_with_the_corrected_advice_and_take_notes(tmp_path):
    book = shutil.copytree(HERE / "book_1", tmp_path / "book")
    shutil.copytree(ROOT / "book" / "methods", book / "methods")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    for name in ("glossary.py", "settings.py", "provenance.py", "references.bib", "references.md"):
        shutil.copy(ROOT / "book" / name, book)
    (tmp_path / "params").mkdir()
    declining = starter_text("Perch") + "\npopulation: {abundance: 100000, trend: 0.9}\n"
    (tmp_path / "params" / "perch.yml").write_text(declining, encoding="utf-8")
    (book / "perch").mkdir()
    (book / "perch" / "summary.notes.md").write_text("<!-- at the end -->\nOurs.", encoding="utf-8")
    # Stand-ins for the chapters that the summary links to.
    others = [f"element_{number}" for number in (13, 14, 15, 20)] + ["uncertainty"]
    for name in others:
        (book / "elements" / f"{name}.md").write_text(f"# {name}", encoding="utf-8")
    own = ", ".join(f"{{file: book/perch/{name}}}" for name in (*CHAPTERS, *others))
    cited = (
        "methods/model",
        "methods/analyses",
        "glossary",
        "settings",
        "provenance",
        "references",
    )
    general = ", ".join(f"{{file: book/{name}}}" for name in cited)
    toc = f"root: book/index\nparts: [{{chapters: [{own}]}}, {{chapters: [{general}]}}]"
    (tmp_path / "_toc.yml").write_text(toc, encoding="utf-8")

    fishrpa(tmp_path, "build", "--no-pdf", *(f"--set={each}" for each in QUICK))
    for name in ("index", "perch/summary", "perch/element_22"):
        text = " ".join(web_page(tmp_path / "_build", name).article.get_text().split())
        assert "no scope for allowable harm to Perch, because the population is declining" in text
        assert text.endswith("Ours.") == (name == "perch/summary")


def test_an_old_finding_is_todays_macro(tmp_path):
    model = minnow(STOCKING, QUICK)
    (tmp_path / "minnow.yml").write_text(values_as_yaml(model), encoding="utf-8")
    chapter = HERE / "book_1" / "elements" / "stocked" / "element_13.py"
    assert said("stocking.outlook", model) in myst_of(chapter, str(tmp_path / "minnow.yml"))


def released_arguments(macro):
    """Of the macro that answers a call with a model."""
    wording = Wording(Project.bundled())
    return wording._macro(macro, MACROS.get(macro) or wording._homes[macro]).arguments


@pytest.mark.parametrize("call", CALLS)
def test_every_old_name_takes_its_old_arguments(call):
    name, is_function, arguments = call.removesuffix(")").partition("(")
    module, _, member = name.partition(".")
    found = getattr(import_module(f"fishrpa.report.{module}"), member)
    arguments = tuple(filter(None, arguments.split(", ")))
    if isinstance(found, partial):
        assert released_arguments(found.args[0])[: len(arguments)] == arguments
    elif is_function:
        inspect.signature(found).bind(**dict.fromkeys(arguments))


def test_a_module_that_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("fishrpa.report.absent")
