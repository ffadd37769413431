"""A book that `fishrpa init` made at 1a37cb5 keeps building, and gives the corrected advice.

book_2/ is what `init --empty` and `new "Reed Darter"` wrote, less the JSON Schema. The closed list
of what that release's book calls is book_2_names.txt, for Python, and book_2_macros.txt. In the
first, `prose`, `filter` and `test` stand for Jinja's names. All three are frozen.
"""

import inspect
import pkgutil
import re
import shutil
from functools import reduce
from pathlib import Path
from types import SimpleNamespace

import pytest
from fishrpa import Model, analysis
from fishrpa.analysis.inputs import values_as_yaml
from fishrpa.compat import prose as released
from fishrpa.parameters import Project
from fishrpa.publish.corrections import PREDATES
from fishrpa.report.page import Page, prose, sources
from jinja2 import nodes
from publish.tiny_book import append, edit, fishrpa, web_page
from report.chapters import FINDING, QUICK, myst_of
from small_fish import STOCKING, minnow

HERE = Path(__file__).parent
BOOK = HERE / "book_2"
NO_TREND = "\npopulation: {abundance: 100000}\n"
LOST_HABITAT = """
population: {abundance: 100000, trend: 1}
habitat: {available: 100}
activities: {causeway: {habitat_lost: 85}}
"""


def listed(file):
    """Each name with its arguments, which are "" if it is not called."""
    lines = (HERE / file).read_text(encoding="utf-8").splitlines()
    return dict(re.fullmatch(r"([\w.]+)(.*)", line).groups() for line in lines)


def still_takes(released, current):
    """A released signature may only gain arguments, at its end and with defaults."""
    added = r"(?:(?:, |(?<=\())(?:\*+\w*|\w+=(?:\(.*?\)|[^,]+)))*"
    return bool(re.fullmatch(re.escape(released[:-1]) + added + r"\)", current))


@pytest.mark.parametrize(
    ("current", "is_kept"),
    [
        ("(model, who='')", True),
        ("(model, who='', stages=(a, b), *, brief=False)", True),
        ("(model, who='', *, brief)", False),
        ("(model, who='', stage)", False),
        ("(model, who='us')", False),
        ("(fish, who='')", False),
        ("(model)", False),
    ],
)
def test_only_arguments_with_defaults_may_be_added(current, is_kept):
    assert still_takes("(model, who='')", current) == is_kept


def signature(function):
    arguments = inspect.signature(function).parameters.values()
    plain = inspect.Signature([each.replace(annotation=each.empty) for each in arguments])
    return re.sub(r"<function (\w+) at \w+>", r"\1", str(plain))


def test_every_released_name_takes_its_released_arguments():
    page = Page("index")
    instances = {Page: page, Model: minnow()}
    jinja = {
        "prose": SimpleNamespace(**page._wording._names, **released.NAMES),
        "filter": SimpleNamespace(**prose.JINJA.filters),
        "test": SimpleNamespace(**prose.JINJA.tests),
    }

    def find(name):
        root, *path = name.split(".")
        if root in jinja:
            return reduce(getattr, path, jinja[root])
        owner = pkgutil.resolve_name(name.rpartition(".")[0])
        if isinstance(owner, type):  # a field is on its instances only
            fields = [name for each in owner.__mro__ for name in inspect.get_annotations(each)]
            if path[-1] in (*fields, *getattr(instances.get(owner), "__dict__", ())):
                return None
        return pkgutil.resolve_name(name)

    broken = []
    for name, arguments in listed("book_2_names.txt").items():
        try:
            found = find(name)
        except (AttributeError, ImportError) as error:
            broken.append(f"{name}: {error}")
            continue
        if arguments and not still_takes(arguments, signature(found)):
            broken.append(f"{name}{arguments} now takes {signature(found)}")
    assert not broken, "\n".join(broken)


def test_every_released_macro_takes_its_released_arguments():
    current = {}
    # A macro that has changed its arguments is answered by the released one, which comes last here.
    for file in [*sources.shared_text(Project.bundled(), {}), *{*released.MACROS.values()}]:
        for macro in prose.JINJA.parse(file.text).find_all(nodes.Macro):
            defaults = [f"={each.as_const()!r}" for each in macro.defaults]
            defaults[:0] = [""] * (len(macro.args) - len(defaults))
            arguments = (each.name + d for each, d in zip(macro.args, defaults, strict=True))
            current[f"{Path(file.file).stem}.{macro.name}"] = f"({', '.join(arguments)})"
    broken = [
        f"{name}{arguments} is now {current.get(name, 'missing')}"
        for name, arguments in listed("book_2_macros.txt").items()
        if not still_takes(arguments, current.get(name, ""))
    ]
    assert not broken, "\n".join(broken)


@pytest.mark.parametrize("macro", ["verdict", "remark"])
def test_an_edited_macro_is_still_given_the_arguments_that_it_was_written_for(macro, tmp_path):
    old = Project(shutil.copytree(BOOK, tmp_path / "book"))
    opening = f"{{% macro {macro}(model, scope) %}}\n"
    edit(old.book / "text" / "scope.md", opening, f"{opening}  Ours.\n")
    model = minnow({"population": {"abundance": 50, "trend": 1}})
    assert "Ours." in prose.Wording(old).say.scope.finding(model, analysis.scope_for_harm(model))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The whole book, for one fish with no trend and one that loses habitat, and what was said."""
    root = shutil.copytree(BOOK, tmp_path_factory.mktemp("released") / "book")
    fishrpa(root, "new", "Marsh Darter")
    append(root / "params" / "reed_darter.yml", NO_TREND)
    append(root / "params" / "marsh_darter.yml", LOST_HABITAT)
    told = fishrpa(root, "build", "--html-only", *(f"--set={each}" for each in QUICK))
    return root / "_build", told


def pages_of(out, slug):
    """The words of the front page, and of each chapter on this fish."""
    names = {path.stem: f"{slug}/{path.stem}" for path in (out / "html/book" / slug).glob("*.html")}
    return {
        stem: " ".join(web_page(out, name).article.get_text().split())
        for stem, name in (names | {"index": "index"}).items()
    }


def sentences_with(text, *words):
    return [each for each in re.split(r"(?<=\.) ", text) if all(word in each for word in words)]


@pytest.mark.slow
def test_every_element_is_built(built):
    elements = {path.stem for path in (BOOK / "book" / "elements").glob("element_*.py")}
    for slug in ("reed_darter", "marsh_darter"):
        assert pages_of(built[0], slug).keys() == {*elements, "summary", "uncertainty", "index"}


@pytest.mark.slow
def test_the_build_says_once_that_the_book_predates_the_correction(built):
    assert built[1].count(PREDATES) == 1
    assert "  book/elements/element_22.py\n" in built[1]
    assert "edited macro" not in built[1]


@pytest.mark.slow
def test_with_no_trend_it_gives_that_as_the_reason(built):
    pages = pages_of(built[0], "reed_darter")
    assert [name for name, text in pages.items() if "abundance is unknown" in text] == []
    for name in ("index", "summary", "element_22"):
        assert sentences_with(pages[name], "cannot be determined", "trend"), name


@pytest.mark.slow
def test_lost_habitat_is_not_within_the_accepted_risk(built):
    pages = pages_of(built[0], "marsh_darter")
    assert [name for name, text in pages.items() if "within the accepted risk" in text] == []
    for name in ("summary", "element_22"):
        assert sentences_with(pages[name], "exceed"), name


def test_its_chapters_for_a_stocked_fish_run(tmp_path, monkeypatch):
    monkeypatch.setenv("FISHRPA_PROJECT", str(BOOK))
    (tmp_path / "minnow.yml").write_text(values_as_yaml(minnow(STOCKING)), encoding="utf-8")
    chapters = sorted((BOOK / "book" / "elements" / "stocked").glob("*.py"))
    shown = [myst_of(chapter, str(tmp_path / "minnow.yml")) for chapter in chapters]
    assert [myst.startswith(FINDING) for myst in shown] == [True] * 11
