"""`fishrpa init` and `fishrpa new`."""

import json
import shutil

import pytest
from fishrpa.cli import main
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.publish.wording import unwritten_parts
from publish.tiny_book import ODD_NAME, fishrpa, snapshot, web_page
from small_fish import ROOT


def test_init_copies_the_book_and_keeps_what_the_folder_held(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    assert main(["init", str(tmp_path)]) == 0
    copied = snapshot(tmp_path)
    assert copied["notes.txt"] == b"mine"
    assert {"_config.yml", "_toc.yml", "book/references.bib"} <= copied.keys()
    assert Project(tmp_path).species_names() == Project.bundled().species_names()
    assert "longevity" in json.loads(copied["params/schema.json"])["properties"]


def test_an_empty_book_has_only_the_species_that_is_added(tmp_path, monkeypatch, capsys):
    assert main(["init", "--empty", str(tmp_path)]) == 0
    monkeypatch.chdir(tmp_path)
    assert main(["build"]) == 2
    assert "fishrpa new NAME" in capsys.readouterr().err
    assert main(["new", "ruffe"]) == 0
    book = plan_book(Project(tmp_path))
    assert [part.caption for part in book.parts] == [
        "Introduction and methods",
        "Ruffe",
        "Synthesis",
        None,
        "Appendices",
    ]
    assert {path.name for path in (tmp_path / "params").iterdir()} == {"ruffe.yml", "schema.json"}
    assert all('species = "ruffe"\n' in each.text for each in book.chapters if each.species)
    assert not [name for name in snapshot(tmp_path) if "whitefish" in name]


def test_init_writes_nothing_if_one_file_is_in_the_way(tmp_path, capsys):
    (tmp_path / "_toc.yml").write_bytes(b"mine")
    assert main(["init", str(tmp_path)]) == 2
    assert "_toc.yml already exists" in capsys.readouterr().err
    assert snapshot(tmp_path) == {"_toc.yml": b"mine"}


@pytest.mark.parametrize("name", ["Doré jaune", "=SUM(A1)", ODD_NAME, "../Up"])
def test_new_adds_one_file_and_a_part_after_the_other_species(project, name):
    before = snapshot(project.root.parent)
    assert main(["new", name]) == 0
    book = plan_book(project)
    assert [part.caption for part in book.parts] == ["Methods", "Perch", ODD_NAME, name, None]
    added = snapshot(project.root.parent).keys() - before.keys()
    assert added == {f"book/params/{book.species[-1].slug}.yml"}
    assert (project.root / "_toc.yml").read_text(encoding="utf-8").startswith("# A book small")


def test_new_like_borrows_the_values(project):
    assert main(["new", "ruffe", "--like", "perch"]) == 0
    perch, _, ruffe = plan_book(project).species
    assert (ruffe.name, ruffe.growth.rate) == ("Ruffe", perch.growth.rate)


@pytest.mark.parametrize(
    "arguments", [["perch"], ["PERCH"], ["elements"], [" "], ["ruffe", "--like", "absent"]]
)
def test_new_never_overwrites(project, arguments):
    before = snapshot(project.root)
    assert main(["new", *arguments]) == 2
    assert snapshot(project.root) == before


def test_new_outside_a_book_points_to_init(project, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "ruffe"]) == 2
    assert "fishrpa init" in capsys.readouterr().err


def test_a_new_species_gets_an_outline_and_keeps_any_notes_that_it_had(tmp_path, monkeypatch):
    assert main(["init", "--empty", str(tmp_path)]) == 0
    monkeypatch.chdir(tmp_path)
    notes = tmp_path / "book" / "ruffe"
    notes.mkdir()
    (notes / "discussion.notes.md").write_bytes(b"Mine.")
    assert main(["new", "ruffe"]) == 0
    assert (notes / "discussion.notes.md").read_bytes() == b"Mine."
    assert unwritten_parts(plan_book(Project(tmp_path)), []) == [
        "book/ruffe/summary.notes.md: its opening",
        "book/ruffe/background.notes.md: Biology; Status and threats; The data and their limits",
    ]


def test_a_build_lists_what_is_unwritten_and_prints_none_of_it(project):
    shutil.copy(ROOT / "book" / "elements" / "background.py", project.book / "elements")
    shutil.copy(ROOT / "book" / "elements" / "discussion.py", project.book / "elements")
    shutil.copytree(ROOT / "book" / "text" / "outline", project.book / "text" / "outline")
    assert main(["new", "ruffe", "--like", "perch"]) == 0
    background = project.book / "ruffe" / "background.notes.md"
    outline = background.read_text(encoding="utf-8")
    background.write_text(outline.replace("## Status", "It is spiny.\n\n## Status"), "utf-8")

    told = fishrpa(project.root, "build", "ruffe", "--html-only")
    assert "background.notes.md: Status and threats; The data and their limits" in told
    assert "discussion.notes.md: What the results mean;" in told
    page = web_page(project.root / "_build", "ruffe/background").article
    assert [each.get_text().rstrip("#") for each in page.select("h2")] == ["Biology"]
    assert "It is spiny." in page.get_text()
    published = snapshot(project.root / "_build" / "html")
    assert not [name for name in published if "ruffe/discussion" in name]
    assert not [name for name, content in published.items() if b"To write" in content]
