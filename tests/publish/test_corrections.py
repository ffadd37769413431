"""A correction reaches a book that was started earlier, and the author's own words are kept."""

import shutil

import pytest
from fishrpa.cli import main
from fishrpa.parameters import Project
from fishrpa.publish.carried import add_carried_cell, reworded_files
from fishrpa.publish.contents import plan_book
from fishrpa.publish.corrections import PREDATES, REMEDY, digests, predates_correction
from fishrpa.publish.macros import macro_states
from fishrpa.publish.scaffold import add_species, start_book
from fishrpa.report.page import releases, sources
from fishrpa.report.page.faults import ProseError
from fishrpa.report.page.prose import Wording
from publish.tiny_book import append, edit
from small_fish import ROOT, minnow

FORMATS = ROOT / "tests" / "formats"
SCOPE, HARM = "book/text/scope.md", "{% macro harm(model) %}\n"
START = "{% macro start(model, scope) %}\n"


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The bundled book of a later release, which corrects one macro and one chapter."""
    later = Project(shutil.copytree(FORMATS / "book_2", tmp_path / "installed"))
    edit(later.root / SCOPE, HARM, f"{HARM}  corrected\n")
    append(later.book / "elements" / "element_22.py", "# Corrected.\n")
    (later.params / "reed_darter.yml").unlink()
    shutil.rmtree(later.book / "reed_darter")
    monkeypatch.setattr(Project, "bundled", lambda: later)
    return later


@pytest.fixture
def old(installed, tmp_path):
    return Project(shutil.copytree(FORMATS / "book_2", tmp_path / "old"))


def harm(project, carried=()):
    return " ".join(Wording(project, dict(carried)).say.scope.harm(minnow()).split())


def named(project):
    warning = predates_correction(plan_book(project))
    first, *lines, last = warning.split("\n")
    assert (first, last) == (PREDATES, REMEDY)
    return [line.strip() for line in lines]


def carried_by(project):
    book = plan_book(project)
    cells, variables = [{"metadata": {"tags": ["parameters"]}}], {}
    add_carried_cell(cells, book, book.parts[1].chapters[0], reworded_files(project))
    exec("".join(line for cell in cells[1:] for line in cell["source"]), variables)
    return variables.get(sources.CARRIED, {})


def test_the_shipped_digests_are_those_of_the_released_book():
    found = digests(Project(FORMATS / "book_2"))
    shared = {name: digest for name, digest in found.items() if "reed_darter" not in name}
    assert shared.items() <= releases.RELEASES["1a37cb5"].items()
    assert sum(name.startswith("say.") for name in shared) == 173


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_unedited_macro_is_corrected_however_it_was_saved_or_commented(old, encoding):
    path = old.root / SCOPE
    edit(path, HARM + "  harm\n", f"{HARM}  <!-- Checked,\n  twice. -->\n  harm <!-- sic -->\n")
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert harm(old) == "corrected harm"


def test_an_edited_macro_wins_but_its_neighbours_are_corrected(old):
    edit(old.root / SCOPE, START, f"{START}  ours\n")
    assert harm(old) == "corrected harm"
    edit(old.root / SCOPE, HARM, f"{HARM}  our\n")
    assert harm(old) == "our harm"


def test_a_mistake_between_unedited_macros_is_still_told(old):
    append(old.root / SCOPE, "{% macr ours() %}Ours.{% endmacro %}")
    with pytest.raises(ProseError, match=f"{SCOPE}, line 154: broken Jinja"):
        Wording(old).check()


def test_a_notebook_that_was_downloaded_earlier_is_corrected_too(old, installed):
    text = sources.read(old, old.root / SCOPE).text.replace(START, f"{START}  ours\n")
    assert harm(installed, {SCOPE: text}) == "corrected harm"
    assert harm(installed, {SCOPE: text.replace(HARM, f"{HARM}  our\n")}) == "our harm"


def test_a_download_carries_only_files_that_were_edited(old, installed):
    assert carried_by(old) == {}
    edit(old.root / SCOPE, HARM, f"{HARM}  our\n")
    assert harm(installed, carried_by(old)) == "our harm"


def test_a_correction_to_an_installed_macro_reruns_its_chapters(old, installed):
    before = macro_states(old)
    edit(installed.root / SCOPE, "  corrected\n", "  corrected again\n")
    assert macro_states(old)["say.scope.harm"] != before["say.scope.harm"]


def test_the_command_line_gives_the_installed_wording(old, installed, monkeypatch, capsys):
    start = "{% macro table_note(model) %}\n"
    edit(installed.book / "text" / "summary.md", start, f"{start}  A corrected note.\n")
    monkeypatch.setenv("FISHRPA_PROJECT", str(old.root))
    assert main(["summary", "reed_darter", "--set=simulation.replicates=1000"]) == 0
    assert "A corrected note." in capsys.readouterr().out


def test_only_what_has_changed_since_the_release_is_named(old):
    assert named(old) == ["book/elements/element_22.py"]
    edit(old.root / SCOPE, START, f"{START}  ours\n")
    edit(old.root / SCOPE, HARM, f"{HARM}  our\n")
    for chapter in ("element_21.py", "element_22.py"):
        append(old.book / "elements" / chapter, "# Ours.\n")
    # The book still shows its age, in a chapter that this build does not use.
    append(Project.bundled().book / "elements" / "stocked" / "summary.py", "# Corrected.\n")
    assert named(old) == [
        f"{SCOPE}, line 42: the edited macro “say.scope.harm”",
        "book/elements/element_22.py",
    ]


def test_a_species_copy_of_a_corrected_chapter_is_named(old):
    own = shutil.copy(old.book / "elements" / "element_22.py", old.book / "reed_darter")
    append(old.root / own, "# Ours.\n")
    assert named(old) == ["book/reed_darter/element_22.py"]


def test_notes_that_came_from_a_bundled_species_are_named(old, installed, monkeypatch):
    release = releases.RELEASES["1a37cb5"]
    (installed.book / "cisco").mkdir()
    for name, then, now in (("element_13", "Safe.", "Unsafe."), ("element_14", "Same.", "Same.")):
        monkeypatch.setitem(release, f"book/cisco/{name}.notes", releases.chapter_digest(then))
        (installed.book / "cisco" / f"{name}.notes.md").write_text(now, encoding="utf-8")
        (old.book / "reed_darter" / f"{name}.notes.md").write_text(then, encoding="utf-8")
    assert named(old) == ["book/reed_darter/element_13.notes.md", "book/elements/element_22.py"]


def test_the_chapters_of_the_first_release_are_named(old):
    shutil.rmtree(old.book / "text")
    shutil.copytree(FORMATS / "book_1", old.book, dirs_exist_ok=True)
    chapters = [f"book/elements/{name}.py" for name in ("summary", "element_03", "element_22")]
    assert named(old) == ["book/index.md", *chapters]


def test_the_warning_ends_once_the_new_files_are_copied_in(old, installed):
    shutil.copytree(installed.book, old.book, dirs_exist_ok=True)
    edit(old.root / SCOPE, HARM, f"{HARM}  our\n")
    assert predates_correction(plan_book(old)) is None


@pytest.mark.parametrize("empty", [False, True])
def test_a_book_that_is_started_today_gets_no_warning_for_its_edits(tmp_path, empty):
    start_book(tmp_path, empty)
    new = Project(tmp_path)
    add_species(new, "Ruffe")
    for path in new.text_files():
        edit(path, "{% endmacro %}", "Ours.\n{% endmacro %}")
    append(new.book / "elements" / "element_22.py", "# Ours.\n")
    assert predates_correction(plan_book(new)) is None
