"""`fishrpa update` brings a released book up to date, loses no edit, and leaves it able to build.

formats/init_1.tar.xz and init_2.tar.xz hold what `init` and `new "Reed Darter"` wrote at c5a8a56
and at 1a37cb5. Both are frozen. Tests of single rules update book_2 to a made-up later release.
"""

import errno
import json
import shutil
import tarfile
from pathlib import Path

import jupytext
import pytest
from fishrpa.cli import main
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book, read_toc
from fishrpa.publish.corrections import PREDATES, predates_correction
from fishrpa.publish.notebooks import FORMATS as NOTEBOOKS
from fishrpa.publish.scaffold import add_species, start_book
from fishrpa.publish.update import draft as update_draft
from fishrpa.publish.update import record as update_record
from fishrpa.publish.update import steps as update
from fishrpa.publish.update import trial as update_trial
from fishrpa.publish.update.draft import BEFORE
from fishrpa.publish.update.record import ORIGIN, read_config, record
from fishrpa.publish.update.toc import listed
from fishrpa.report.page import releases
from publish.tiny_book import append, edit, fishrpa, snapshot, web_page
from small_fish import ROOT

FORMATS = ROOT / "tests" / "formats"
RELEASES = {1: "c5a8a56", 2: "1a37cb5"}
SCOPE, HARM = "book/text/scope.md", "{% macro harm(model) %}\n"
START = "{% macro start(model, scope) %}\n"
TITLE = "title: Recovery potential of fishes at risk"
OWN_ENTRY = (
    "@book{ours2025, author = {Doré, A.}, year = {2025}, title = {Ours}, publisher = {Us}}\n"
)
STOCKED_PART = "  - chapters:\n      - file: book/stocked/element_21\n"
REAL_TRIAL = update_trial.failures


@pytest.fixture(autouse=True)
def tried(monkeypatch):
    """The pages that would have been run, which takes minutes for the bundled species."""
    pages = []
    monkeypatch.setattr(
        update_trial, "failures", lambda *given: pages.extend(c.name for c in given[2]) or {}
    )
    return pages


@pytest.fixture
def run(monkeypatch, capsys):
    def run(project, *options, status=0):
        monkeypatch.setenv("FISHRPA_PROJECT", str(project.root))
        assert main(["update", *options]) == status, capsys.readouterr()
        return capsys.readouterr()[bool(status)]

    return run


@pytest.fixture
def later(tmp_path, monkeypatch):
    """The bundled book of a later release, which corrects one macro and one chapter."""
    later = Project(shutil.copytree(FORMATS / "book_2", tmp_path / "later"))
    edit(later.root / SCOPE, HARM, f"{HARM}  corrected\n")
    append(later.book / "elements" / "element_22.py", "# Corrected.\n")
    shutil.rmtree(later.book / "reed_darter")
    monkeypatch.setattr(Project, "bundled", lambda: later)
    return later


@pytest.fixture
def old(later, tmp_path):
    return Project(shutil.copytree(FORMATS / "book_2", tmp_path / "mon étude"))


def released(number, folder):
    with tarfile.open(FORMATS / f"init_{number}.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return Project(folder)


def files(project):
    return {k: v for k, v in snapshot(project.root).items() if not k.startswith(BEFORE)}


def text(project, name):
    return (project.root / name).read_text(encoding="utf-8")


def under(heading, told):
    lists = [each.split("\n  ") for each in told.split("\n\n")]
    return next((items for first, *items in lists if first == heading), [])


def is_settled(run, project):
    before = snapshot(project.root)
    return run(project).endswith("Nothing to change.\n") and snapshot(project.root) == before


def assert_like_new(project, folder, empty):
    start_book(folder, empty)
    add_species(new := Project(folder), "Reed Darter")
    ours, theirs = files(project), files(new)
    own = [n for n in theirs if n.startswith("book/reed_darter/") or n.endswith(".yml")]
    assert ours.keys() == theirs.keys()
    assert [name for name in ours.keys() - own if ours[name] != theirs[name]] == []
    assert read_toc(project) == read_toc(new)
    assert read_config(project) == read_config(new)


@pytest.mark.parametrize("number", RELEASES)
def test_an_unedited_book_becomes_a_new_one(number, tmp_path, run, tried):
    book = released(number, tmp_path / "old")
    assert record(book).items() >= releases.RELEASES[RELEASES[number]].items()
    assert "`fishrpa update`" in predates_correction(plan_book(book))
    before = snapshot(book.root)
    listing = run(book, "--dry-run")
    assert snapshot(book.root) == before

    told = run(book)
    assert told.split("\n\n")[:-1] == listing.split("\n\n")[:-1]
    assert_like_new(book, tmp_path / "new", empty=False)
    assert not under(update.MERGED, told) + under(update.EDITED, told)
    parameters = [name for name in before if name.startswith("params/") and name.endswith(".yml")]
    assert [files(book)[name] for name in parameters] == [before[name] for name in parameters]
    assert "params/pygmy_whitefish.yml" in under(update.PARAMETERS, told)
    assert "book/pygmy_whitefish/summary" in tried
    assert predates_correction(plan_book(book)) is None
    assert is_settled(run, book)


def test_an_empty_book_gains_no_species(tmp_path, run, tried):
    book = Project(shutil.copytree(FORMATS / "book_2", tmp_path / "old"))
    run(book)
    assert_like_new(book, tmp_path / "new", empty=True)
    assert tried == []


def test_a_book_with_no_species_yet_can_take_one_afterwards(tmp_path, run):
    book = Project(shutil.copytree(FORMATS / "book_2", tmp_path / "old"))
    start_book(tmp_path / "empty", empty=True)
    shutil.copy(tmp_path / "empty" / "_toc.yml", book.root)
    shutil.rmtree(book.book / "reed_darter")
    (book.params / "reed_darter.yml").unlink()
    run(book)
    add_species(book, "Reed Darter")
    assert_like_new(book, tmp_path / "new", empty=True)


def test_a_species_that_only_shares_a_bundled_name_gets_none_of_its_notes(tmp_path, run):
    book = Project(shutil.copytree(FORMATS / "book_2", tmp_path / "old"))
    add_species(book, "Cisco")
    before = snapshot(book.book / "cisco")
    run(book)
    assert is_settled(run, book)
    assert snapshot(book.book / "cisco").items() >= before.items()
    assert not (book.params / "published").exists()


@pytest.mark.parametrize("number", RELEASES)
def test_an_edited_book_keeps_its_edits_and_builds(number, tmp_path, run):
    book = released(number, tmp_path)
    names = ("methods/model", "methods/analyses", "glossary")
    for path in (next(book.book.glob(f"{name}.*")) for name in names):
        ours = f"Our {path.stem} {{cite:p}}`ours2025`.\n"
        append(path, f"\n# %% [markdown]\n# {ours}" if path.suffix == ".py" else f"\n{ours}")
    append(book.book / "references.bib", OWN_ENTRY)
    edit(book.root / "_config.yml", TITLE, "title: Darters  # ours")
    append(book.params / "reed_darter.yml", "\npopulation: {abundance: 100000, trend: 1}\n")
    told = run(book)
    assert len(under(update.EDITED, told)) == len(names)
    assert "title: Darters  # ours\n" in text(book, "_config.yml")
    assert "fishrpa.publish.extension" in text(book, "_config.yml")
    assert is_settled(run, book)

    quick = (f"--set={each}" for each in update_trial.QUICK)
    assert PREDATES not in fishrpa(book.root, "build", "reed_darter", "--html-only", *quick)
    for name in names:
        page = web_page(book.root / "_build", name).article.get_text()
        assert f"Our {Path(name).name} (Doré" in page


@pytest.mark.parametrize("number", RELEASES)
def test_line_ends_and_a_trip_through_jupytext_are_no_edit(number, tmp_path):
    book = released(number, tmp_path)
    before = record(book)
    for path in [*book.book.rglob("*.py"), book.book / "index.md"]:
        notebook = jupytext.read(path)
        notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "3 (ipykernel)"}
        notebook.metadata.setdefault("jupytext", {}).pop("cell_metadata_filter", None)
        for cell in notebook.cells if path.suffix == ".py" else ():
            cell.metadata |= {"editable": True, "slideshow": {"slide_type": ""}}
        jupytext.write(notebook, path, fmt=NOTEBOOKS[path.suffix])
    for name, content in snapshot(book.root).items():
        (book.root / name).write_bytes(b"\xef\xbb\xbf" + content.replace(b"\n", b"\r\n"))
    assert [name for name, digest in record(book).items() if before.get(name) != digest] == []


@pytest.mark.parametrize(
    ("was", "now"),
    [
        ("# %%\npage.end()", '# %% tags=["remove-cell"]\npage.end()'),
        ("# jupyter:\n", "# jupyter:\n#   mystnb: {execution_timeout: 5}\n"),
        ("overrides = []", "overrides = []  # ours"),
    ],
)
def test_the_least_edit_keeps_a_chapter(old, run, was, now):
    edit(old.root / (name := "book/elements/element_22.py"), was, now)
    before = text(old, name)
    assert under(update.EDITED, run(old)) == [name]
    assert text(old, name) == before


def test_an_edited_macro_stays_among_todays_with_the_authors_comments(old, later, run):
    ours = "{% set agency = 'DFO' %}\n{% macro ours() %}{{ agency }}{% endmacro %}\n"
    edit(old.root / SCOPE, START, f"<!-- Ask Jo. -->\n{START}  {{{{ say.scope.ours() }}}}\n")
    append(old.root / SCOPE, ours)
    (old.root / SCOPE).write_text(text(old, SCOPE), encoding="utf-8", newline="\r\n")
    before = (old.root / SCOPE).read_bytes()
    told = run(old)
    assert under(update.MERGED, told) == [SCOPE]
    assert [each.rpartition(" ")[2] for each in under(update.EDITED, told)] == ["“say.scope.start”"]
    assert not under(update.UNPRINTED, told)
    edit(later.root / SCOPE, START, f"<!-- Ask Jo. -->\n{START}  {{{{ say.scope.ours() }}}}\n")
    assert text(old, SCOPE) == f"{text(later, SCOPE)}\n\n{ours}"
    assert b"\r\n" in (old.root / SCOPE).read_bytes()
    assert [path.read_bytes() for path in old.root.glob(f"{BEFORE}/*/{SCOPE}")] == [before]


def test_an_edit_that_nothing_prints_is_kept_and_listed(old, later, run):
    edit(old.root / SCOPE, START, f"{START}  ours\n")
    edit(old.book / "text" / "warnings.md", "{% endmacro %}\n", "ours{% endmacro %}\n")
    for path in [*later.text_files(), *later.book.rglob("*.py")]:
        path.write_bytes(path.read_bytes().replace(b"say.scope.start(", b"say.scope.finding("))
    append(old.book / "elements" / "element_21.py", "# Ours.\n")
    shutil.copy(FORMATS / "format_1.yml", old.params / "stocked.yml")
    shutil.copy(FORMATS / "survey.csv", old.params)
    (old.book / "elements" / "stocked" / "element_21.py").unlink()
    edit(old.root / "_toc.yml", "  - caption: Synthesis", STOCKED_PART + "  - caption: Synthesis")
    chapter, macro = under(update.UNPRINTED, run(old))
    assert chapter == "book/elements/element_21.py, as book/stocked/element_21"
    assert macro.endswith("“say.scope.start”")
    assert f"{START}  ours\n" in text(old, SCOPE)


def test_the_authors_contents_gain_new_chapters_but_not_those_taken_out(tmp_path, run):
    book = released(1, tmp_path)
    toc = book.root / "_toc.yml"
    edit(toc, "      - file: book/methods/survey_example\n", "      - file: book/ours  # by Jo\n")
    (book.book / "ours.md").write_text("# Ours\n", encoding="utf-8")
    (book.book / "introduction.md").write_text("# Our introduction\n", encoding="utf-8")
    before = listed(read_toc(book))
    run(book)
    after = listed(read_toc(book))
    assert [entry for entry in after if entry in before] == before
    assert "book/ours  # by Jo\n" in text(book, "_toc.yml")
    assert "book/methods/survey_example" not in after
    assert after.index("book/reed_darter/element_02") + 1 == after.index(
        "book/reed_darter/element_03"
    )
    assert not (book.book / "introduction.py").exists()
    edit(toc, "      - file: book/reed_darter/element_02\n", "")
    assert is_settled(run, book)


def test_no_new_link_is_left_without_its_chapter(old, later, monkeypatch, capsys):
    edit(old.root / "_toc.yml", "      - file: book/reed_darter/element_02\n", "")
    (old.book / "elements" / "summary.py").write_bytes((old.book / "glossary.py").read_bytes())
    append(later.book / "references.md", "See [this](/book/reed_darter/element_02.md).\n")
    monkeypatch.setenv("FISHRPA_PROJECT", str(old.root))
    if main(["update"]) == 0:  # a build prints a link to a chapter that is left out as words
        assert "book/reed_darter/element_02" in [c.name for c in plan_book(old).left_out]
    else:
        assert "link to book/reed_darter/element_02" in capsys.readouterr().err


def test_a_chapter_that_went_is_removed_unless_it_is_edited_or_has_notes(old, later, run):
    for name in ("provenance", "comparisons", "elements/background"):
        (later.book / f"{name}.py").unlink()
        edit(
            later.root / "_toc.yml",
            f"- file: book/{name}\n".replace("elements", "reed_darter"),
            "\n",
        )
    edit(later.book / "settings.py", 'link("provenance"', 'link("glossary"')
    append(old.book / "comparisons.py", "# Ours.\n")
    before = listed(read_toc(old))
    assert under(update.REMOVED, run(old)) == ["book/provenance.py"]
    assert listed(read_toc(old)) == [entry for entry in before if entry != "book/provenance"]
    assert is_settled(run, old)


def test_deleting_an_edited_chapter_brings_todays(old, later, run):
    append(path := old.book / "elements" / "element_22.py", "# Ours.\n")
    run(old)
    path.unlink()
    run(old)
    assert path.read_bytes() == (later.book / "elements" / "element_22.py").read_bytes()


def test_settings_that_the_author_left_alone_become_todays(old, later, run):
    edit(later.root / "_config.yml", "An independent analysis.", "Not peer reviewed.")
    edit(later.root / "_config.yml", TITLE, "title: Later\ncopyright: '2030'")
    edit(old.root / "_config.yml", TITLE, "title: 'no'")
    edit(old.root / "_config.yml", "author: fishrpa contributors\n", "")
    run(old)
    config = read_config(old)
    assert config["html"]["extra_footer"].startswith("Not peer reviewed.")
    assert (config["copyright"], config.get("author")) == ("2030", None)
    assert "title: 'no'" in text(old, "_config.yml")


def test_the_bibliography_gains_only_what_no_file_of_the_authors_has(old, later, run):
    append(later.book / "references.bib", OWN_ENTRY.replace("Us", "Them"))
    append(later.book / "references.bib", OWN_ENTRY.replace("ours2025", "new2030"))
    edit(later.book / "references.bib", "Iowa State", "Corrected")
    append(later.book / "references.md", "{cite:p}`ours2025,new2030`\n")
    edit(old.book / "references.bib", "Andrews and", "Andrews, D. and")
    (old.root / "zotero.bib").write_text(OWN_ENTRY, encoding="cp1252")
    edit(old.root / "_config.yml", "bibtex_bibfiles:\n", "bibtex_bibfiles:\n  - zotero.bib\n")
    run(old)
    merged = text(old, "book/references.bib")
    assert all(words in merged for words in ("new2030", "Corrected", "Andrews, D. and"))
    assert "ours2025" not in merged


def test_a_label_is_defined_once_whether_it_moved_or_went(old, later, run):
    append(old.book / "methods" / "model.py", "\n# %% [markdown]\n# A {term}`morph <Morph>`.\n")
    edit(later.book / "methods" / "model.py", "# (methods-matrix)=\n", "")
    append(
        later.book / "methods" / "analyses.py", "\n# %% [markdown]\n# (methods-matrix)=\n# ## M\n"
    )
    edit(later.book / "glossary.py", "# Morph\n", "# Form\n")
    run(old)
    assert b"".join(snapshot(old.book).values()).count(b"(methods-matrix)=") == 1
    assert "# ```{glossary}\n# Morph\n#   " in text(old, "book/glossary.py")
    assert not under(update.EDITED, run(old))[1:]
    assert is_settled(run, old)


def test_notes_keep_the_chapter_that_they_need(tmp_path, monkeypatch, run):
    """This one runs its trial, on a book of today and a later release that renames a variable."""
    start_book(tmp_path / "later", empty=True)
    monkeypatch.setattr(Project, "bundled", lambda: Project(tmp_path / "later"))
    shared = tmp_path / "later" / "book" / "elements" / "background.py"
    edit(shared, "page.end()", "colour = 'green'\npage.end()")
    start_book(tmp_path / "old", empty=True)
    book = Project(tmp_path / "old")
    for name, notes in (("ruffe", "It is {{ colour }}."), ("perch", "{{ page.name }} is.")):
        add_species(book, name)
        (book.book / name / "background.notes.md").write_text(notes, encoding="utf-8")
    edit(shared, "colour =", "hue =")
    monkeypatch.setattr(update_trial, "failures", REAL_TRIAL)

    (held_back,) = under(update.HELD_BACK, run(book))
    assert held_back.startswith("book/ruffe/background.py: book/ruffe/background.notes.md, line 1")
    assert "colour =" in text(book, "book/ruffe/background.py")
    assert "hue =" in text(book, "book/elements/background.py")


def test_notes_that_were_held_back_come_with_todays_parameters(tmp_path, run, monkeypatch):
    def failures(draft, book, pages):
        return {each.name: "It fails." for each in pages if "lake_whitefish" in each.name}

    monkeypatch.setattr(update_trial, "failures", failures)
    book = released(1, tmp_path / "old")
    before = snapshot(book.book / "lake_whitefish")
    assert "book/lake_whitefish/summary.py: It fails." in under(update.HELD_BACK, run(book))
    assert snapshot(book.book / "lake_whitefish").items() >= before.items()
    assert is_settled(run, book)
    shutil.copy(Project.bundled().params / "lake_whitefish.yml", book.params)
    run(book)
    assert_like_new(book, tmp_path / "new", empty=False)


def test_a_book_of_an_unrecorded_commit_can_be_updated(later, tmp_path, run):
    start_book(tmp_path / "old", empty=True)
    add_species(book := Project(tmp_path / "old"), "Ruffe")
    assert is_settled(run, book)
    edit(later.root / SCOPE, "  corrected\n", "  corrected again\n")
    append(later.book / "elements" / "element_22.py", "# Again.\n")
    assert under(update.REPLACED, run(book)) == ["book/elements/element_22.py", SCOPE]


def test_recording_a_release_keeps_the_earlier_ones(later, tmp_path, monkeypatch):
    monkeypatch.setattr(releases, "FILE", tmp_path / "releases.json")
    update_record.record_release("3.0")
    assert json.loads(releases.FILE.read_bytes()) == releases.RELEASES | {"3.0": record(later)}


@pytest.mark.parametrize(
    ("method", "count", "error", "status"),
    [
        ("write_bytes", 2, OSError(errno.ENOSPC, "No space left on device"), 2),
        ("replace", 3, PermissionError(errno.EACCES, "In use"), 2),
        ("replace", 5, KeyboardInterrupt(), 130),
    ],
)
def test_a_failed_update_changes_nothing(old, run, monkeypatch, method, count, error, status):
    real, calls = getattr(Path, method), []

    def failing(path, *arguments):
        calls.extend([path] * path.is_relative_to(old.root))
        if path in calls[count - 1 : count] and len(calls) == count:
            raise error
        return real(path, *arguments)

    before = snapshot(old.root), sorted(old.root.rglob("*"))
    monkeypatch.setattr(Path, method, failing)
    run(old, status=status)
    assert (snapshot(old.root), sorted(old.root.rglob("*"))) == before


def test_an_update_that_was_killed_is_finished_by_the_next(tmp_path, run, monkeypatch):
    book, real = released(1, tmp_path / "old"), update_draft._write_all
    with monkeypatch.context() as killed:
        killed.setattr(update_draft, "_write_all", lambda r, steps, k: real(r, steps[:70], k))
        run(book)
    assert update_record.UNFINISHED in text(book, ORIGIN)
    run(book)
    assert_like_new(book, tmp_path / "new", empty=False)


def test_a_file_that_is_saved_meanwhile_is_not_overwritten(old, run, monkeypatch):
    monkeypatch.setattr(update, "mend_labels", lambda *_: append(old.root / SCOPE, "<!-- x -->"))
    assert "was saved meanwhile" in run(old, status=2)
    assert text(old, SCOPE).endswith("<!-- x -->")


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda book: (book.root / SCOPE).chmod(0o444), "is read-only"),
        (lambda book: append(book.root / SCOPE, "{% macr x() %}"), "broken Jinja"),
        (lambda book: append(book.params / "reed_darter.yml", "\nlongevty: 3\n"), "longevty"),
        (lambda book: append(book.root / "_config.yml", "a: ["), "not valid YAML"),
        (lambda book: append(book.book / "references.bib", "@book{a, b c}"), "cannot be read"),
        (lambda book: (book.root / "_toc.yml").unlink(), "holds no book"),
    ],
)
def test_a_book_that_cannot_be_updated_is_left_as_it_was(old, run, spoil, told):
    spoil(old)
    before = snapshot(old.root)
    assert told in run(old, status=2)
    assert snapshot(old.root) == before


def test_it_refuses_outside_a_book_and_in_the_bundled_one(later, tmp_path, monkeypatch, capsys):
    monkeypatch.delenv("FISHRPA_PROJECT", raising=False)
    for folder, told in ((tmp_path, "holds no book"), (later.book, "fishrpa's own book")):
        monkeypatch.chdir(folder)
        assert main(["update"]) == 2
        assert told in capsys.readouterr().err
