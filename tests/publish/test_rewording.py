"""A chapter is run again for the macros that it used, and for no others."""

import json
import re
from graphlib import TopologicalSorter

import grimp
import pytest
from fishrpa.publish import fingerprints
from fishrpa.publish.contents import plan_book
from fishrpa.publish.macros import macro_states
from publish.tiny_book import append, edit, fishrpa, make_project, only_pages, web_page, write

OURS = "book/text/ours.md"
PAGE = 'from fishrpa.report.page import Page\n\npage = Page("{}")\n\n# %% language="prose"\n# {}\n'


def macro(name, words):
    return f"{{% macro {name}() %}}\n  {words}\n{{% endmacro %}}\n"


TEXT = "".join(
    [
        macro("motto", "The motto, {{ ending() }}"),
        macro("ending", "at first."),
        macro("other", "Another motto. {{ say.ours.inner() }}"),
        macro("inner", "Within."),
        macro("spare", "Not shown."),
    ]
)


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("The motto", "Our motto", "motto"),
        ("at first", "at last", "ending motto"),
        ("Within", "Inside", "inner"),  # a run sees for itself a call that goes through `say`
        ("{% macro inner", "<!-- A comment. -->\n\n{% macro inner", ""),
        ("{% macro inner", "{% set n = 1 %}{% macro inner", "ending inner motto other spare"),
        ("macro spare", "macro extra", "extra spare"),
    ],
)
def test_an_edit_changes_the_macros_that_could_show_it(project, old, new, changed):
    write(project.root, {OURS: TEXT})
    before = macro_states(project)
    edit(project.root / OURS, old, new)
    differing = {name for name, _ in before.items() ^ macro_states(project).items()}
    assert differing == {f"say.ours.{name}" for name in changed.split()}


def test_a_copy_changes_only_the_bundled_macro_that_it_overrides(project):
    before = macro_states(project)
    write(project.root, {"book/text/target.md": macro("size", "Ours.")})
    assert {name for name, _ in before.items() ^ macro_states(project).items()} == {
        "say.target.size"
    }


@pytest.mark.parametrize(
    ("file", "is_in_all", "is_in_compat"),
    [
        ("publish/pdf.py", False, False),
        ("compat/report.py", False, True),
        ("compat/text/scope.md", False, True),
        ("compat/modules.py", True, False),
    ],
)
def test_code_counts_only_where_it_runs(
    project, tmp_path, monkeypatch, file, is_in_all, is_in_compat
):
    def keys():
        return fingerprints.chapter_fingerprints(book), fingerprints.group_states(project)

    monkeypatch.setattr(fingerprints, "PACKAGE", tmp_path / "lib")
    monkeypatch.setattr(fingerprints, "PUBLISHING", tmp_path / "lib" / "publish")
    book = plan_book(project)
    chapters, groups = keys()
    write(tmp_path / "lib", {file: "Edited."})
    assert (keys()[0] != chapters, keys()[1] != groups) == (is_in_all, is_in_compat)


def rebuilt(root):
    """How many chapters had to run."""
    told = re.search(r"(\d+) of \d+ chapters need", fishrpa(root, "build", "--html-only"))
    return int(told[1]) if told else 0


def inputs(root, chapter):
    (seal,) = root.glob(f"_build/.cache/chapters/book.{chapter}/*/.seal.json")
    return json.loads(seal.read_bytes())[1]


def test_a_build_follows_each_rewording_and_runs_no_more_than_it_must(tmp_path):
    project = make_project(tmp_path / "book")
    root, out = project.root, project.root / "_build"
    second = "{{ say.ours.other() }}{% if false %}{{ say.ours.spare() }}{% endif %}"
    only_pages(
        project,
        first=PAGE.format("first", "{{ say.ours.motto() }}"),
        second=PAGE.format("second", second),
    )
    write(root, {OURS: TEXT})
    assert rebuilt(root) == 2
    assert not {fingerprints.COMPAT, fingerprints.ALL_TEXT} & inputs(root, "first").keys()

    edit(root / OURS, "Within", "Inside")
    assert rebuilt(root) == 1
    assert "Inside." in web_page(out, "second").text
    assert "Inside." in (out / "html/notebooks/first.ipynb").read_text(encoding="utf-8")

    edit(root / OURS, "Not shown", "Still not shown")
    assert rebuilt(root) == 0
    assert "Still not" in (out / "html/notebooks/first.ipynb").read_text(encoding="utf-8")

    append(root / OURS, macro("unused", "{{ mistyped }}"))
    for _ in range(2):
        assert "there is no name “mistyped”" in fishrpa(root, "build", "--html-only", status=1)

    write(root, {OURS: TEXT.replace(macro("spare", "Not shown."), "").replace("Within", "Inside")})
    assert "there is no macro “spare”" in fishrpa(root, "build", "--html-only", status=1)


@pytest.mark.parametrize(
    ("code", "needs"),
    [
        ("import fishrpa.report.findings", fingerprints.COMPAT),
        ('os.system("exit")', fingerprints.ALL_TEXT),  # a program's macros go unseen
        ('Path("text/ours.md").read_bytes()', OURS),
    ],
)
def test_a_chapter_may_need_more_than_its_macros(tmp_path, code, needs):
    project = make_project(tmp_path / "book")
    only_pages(project, first=f"{code}\nprint('Shown.')")
    write(project.root, {OURS: TEXT})
    rebuilt(project.root)
    assert {needs, str(project.root / needs)} & inputs(project.root, "first").keys()


def test_no_module_of_publish_imports_itself_by_way_of_others():
    """Even within a function, or only for its types."""
    graph = grimp.build_graph("fishrpa", cache_dir=None)
    modules = graph.find_descendants("fishrpa.publish")
    imports = {name: graph.find_modules_directly_imported_by(name) for name in modules}
    TopologicalSorter(imports).prepare()
