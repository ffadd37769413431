"""The output folder never loses a user's file, and never keeps a stale one of its own."""

import json
import shutil
import tempfile
from pathlib import Path

import pytest
from fishrpa.errors import BuildError
from fishrpa.files import write_atomically
from fishrpa.publish.output import PDF, STAMP, WORD, claimed
from publish.tiny_book import snapshot

NAMES = (PDF, WORD, "html/index.html", "html/notebooks/perch.yml", "results/perch/a.csv")
EDITED = {WORD: b"my edits", "html/notebooks/perch.yml": b"my values"}
ADDED = {
    "results/notes.csv": b"my notes",
    "html/CNAME": b"my address",
    "html/.git/HEAD": b"my branch",
}


def publish(folder, text, names=NAMES, **options):
    with claimed(folder, None) as output:
        return output.publish(dict.fromkeys(names, text), None, **options)


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def products(folder):
    return {name: content for name, content in snapshot(folder).items() if name != STAMP}


@pytest.fixture
def out(tmp_path):
    """A build that its user has worked in."""
    publish(tmp_path / "out", b"first", (*NAMES, "html/old/page.html"))
    write(tmp_path / "out", EDITED | ADDED)
    return tmp_path / "out"


def test_added_files_stay_and_edited_ones_are_set_aside_with_their_extension(out, capsys):
    publish(out, b"second")
    files, said = products(out), capsys.readouterr().err
    assert (dict.fromkeys(NAMES, b"second") | ADDED).items() <= files.items()
    others = {files[name]: out / name for name in files.keys() - {*NAMES, *ADDED}}
    assert others.keys() == {*EDITED.values()}
    for name, content in EDITED.items():
        assert others[content].suffix == Path(name).suffix
        assert str(others[content]) in said
    assert not (out / "html" / "old").exists()


def test_a_second_edit_does_not_replace_the_first(out):
    publish(out, b"second")
    write(out, {WORD: b"more edits"})
    publish(out, b"third")
    assert {path.read_bytes() for path in out.glob("*.docx")} == {
        *(b"my edits", b"more edits", b"third")
    }


def test_a_users_file_is_kept_when_a_build_first_makes_one_of_that_name(out):
    publish(out, b"second", [*NAMES, "results/notes.csv"])
    assert [path.read_bytes() for path in out.glob("kept/*/results/notes.csv")] == [b"my notes"]


def test_spared_documents_stay_and_are_still_known_as_edited_or_not(out):
    publish(out, b"second", NAMES[2:], spared=[PDF, WORD])
    assert ((out / PDF).read_bytes(), (out / WORD).read_bytes()) == (b"first", b"my edits")
    with claimed(out, None) as output:
        assert [output.is_older(WORD, each) for each in (b"first", b"second")] == [False, True]
    publish(out, b"third")
    assert [path.read_bytes() for path in out.glob("report-kept-*")] == [b"my edits"]


@pytest.mark.parametrize(
    "stamp", [json.dumps({"fingerprint": "f80f52be", "element": None}), '{"files": {"ht', "[]"]
)
def test_without_a_list_of_its_files_an_earlier_build_is_all_kept(out, stamp, capsys):
    (out / STAMP).write_text(stamp, encoding="utf-8")
    publish(out, b"second")
    assert {*EDITED.values(), *ADDED.values()} <= {*products(out).values()}
    assert (out / "html" / "CNAME").exists()
    assert not (out / "html" / "old").exists()
    assert str(out / "kept") in capsys.readouterr().err


def test_a_users_own_cache_folder_is_left_alone(tmp_path):
    write(tmp_path, {".cache/work/thesis.txt": b"mine"})
    publish(tmp_path, b"first")
    assert (tmp_path / ".cache/work/thesis.txt").read_bytes() == b"mine"


def test_a_deleted_product_comes_back(tmp_path):
    assert publish(tmp_path, b"first")
    assert not publish(tmp_path, b"first")
    (tmp_path / "html" / "index.html").unlink()
    assert publish(tmp_path, b"first")
    assert products(tmp_path) == dict.fromkeys(NAMES, b"first")


def test_a_kill_at_any_step_loses_nothing_and_the_next_build_recovers(out, tmp_path, monkeypatch):
    moments, replace = [], Path.replace

    def after_a_copy(source, target):
        moments.append(shutil.copytree(out, tmp_path / str(len(moments))))
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", after_a_copy)
        publish(out, b"second")
    assert len(moments) > 2 * len(NAMES)
    for killed in moments:
        publish(killed, b"third")
        found = [content for name, content in products(killed).items() if "writing" not in name]
        assert sorted(found) == sorted(
            [*EDITED.values(), *ADDED.values(), *[b"third"] * len(NAMES)]
        )


@pytest.mark.parametrize("name", [WORD, "results/perch/a.csv"])
def test_a_file_that_is_open_elsewhere_is_named_and_leaves_all_as_it_was(out, monkeypatch, name):
    before, replace = snapshot(out), Path.replace

    def as_on_windows(source, target):
        if source == out / name:
            raise PermissionError(13, "The process cannot access the file", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(
        BuildError, match=f"{Path(name).name} is open in another program.* Close it"
    ):
        publish(out, b"second")
    assert snapshot(out) == before


def test_nothing_that_is_kept_starts_in_a_private_folder(tmp_path, monkeypatch):
    """On Windows, a file made under `mkdtemp` stays unreadable to others wherever it is moved."""
    monkeypatch.delattr(tempfile, "mkdtemp")
    monkeypatch.delattr(tempfile, "mkstemp")
    publish(tmp_path, b"first")
    write_atomically(tmp_path / "atomic", b"")
    (tmp_path / "plain").touch()
    files = [tmp_path / name for name in ("plain", "atomic", STAMP, *NAMES)]
    assert len({path.stat().st_mode for path in files}) == 1
