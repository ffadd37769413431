"""`fishrpa init` and `fishrpa new`."""

import json

import pytest
from fishrpa.cli import main
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from publish.tiny_book import ODD_NAME, snapshot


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
    assert [part.caption for part in book.parts] == ["Methods", "Ruffe", "Evidence and reference"]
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
