"""A full disk is told in one sentence at every stage, and costs no earlier output."""

import builtins
import errno
import io
import os
import shutil
import subprocess
from types import SimpleNamespace

import pytest
import typst
from fishrpa.cli import main
from fishrpa.errors import BuildError
from fishrpa.publish.full_disk import FullDiskError
from fishrpa.publish.output import STAMP, Output, claimed
from publish.tiny_book import append, jupyter_book, make_project, only_pages, snapshot

NO_SPACE = os.strerror(errno.ENOSPC)
SENTENCE = f"fishrpa: {FullDiskError()}"
# Sphinx only warns of a page that it cannot write.
FULL_FOR_JUPYTER_BOOK = f"""
import sys

def refuse(event, arguments):
    if event == "open" and str(arguments[0]).endswith("words.html") and "w" in str(arguments[1]):
        raise OSError({errno.ENOSPC}, {NO_SPACE!r})

sys.addaudithook(refuse)
from jupyter_book.cli.main import main
main()
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = make_project(tmp_path_factory.mktemp("full") / "book")
    only_pages(project, words="# Words\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FISHRPA_PROJECT", str(project.root))
        assert main(["build"]) == 0
        yield project, snapshot(project.root / "_build")


def assert_told_plainly(built, capsys, *options):
    project, before = built
    assert main(["build", *options]) == 2
    printed = capsys.readouterr().err
    assert printed.splitlines()[-1] == SENTENCE
    assert NO_SPACE not in printed
    assert snapshot(project.root / "_build") == before


@pytest.mark.parametrize("ending", ["words.md", "words.html", ".new"])
def test_a_write_that_fails_in_staging_sphinx_or_publishing(built, monkeypatch, capsys, ending):
    def refusing(file, mode="r", *arguments, original=io.open, **options):
        if "w" in mode and str(file).endswith(ending):
            raise OSError(errno.ENOSPC, NO_SPACE)
        return original(file, mode, *arguments, **options)

    append(built[0].book / "words.md", "\nMore.\n")
    monkeypatch.setattr(io, "open", refusing)
    monkeypatch.setattr(builtins, "open", refusing)
    assert_told_plainly(built, capsys, "--html-only")


def test_pandoc_and_typst_tell_of_it_in_their_own_words(built, monkeypatch, capsys):
    def typeset(*arguments, **options):
        raise OSError(f"{NO_SPACE} (os error 28)")

    append(built[0].book / "words.md", "\nMore.\n")
    monkeypatch.setattr(typst, "compile_with_warnings", typeset)
    assert_told_plainly(built, capsys)
    done = SimpleNamespace(returncode=1, stderr=f"hClose: resource exhausted ({NO_SPACE})")
    monkeypatch.setattr(subprocess, "run", lambda *arguments, **options: done)
    assert_told_plainly(built, capsys, "--no-pdf")


@pytest.mark.slow
def test_jupyter_book_publishes_no_page_that_was_cut_short(built):
    project, before = built
    append(project.book / "words.md", "\nMore.\n")
    program = ("-c", FULL_FOR_JUPYTER_BOOK)
    printed = jupyter_book(project.root, "build", ".", program=program, status=2)
    assert printed.splitlines()[-1].endswith(SENTENCE)
    assert "Traceback" not in printed
    assert snapshot(project.root / "_build") == before


def test_a_chapter_that_allows_errors_does_not_keep_this_one(project, capsys):
    only_pages(project, saves=f"raise OSError({errno.ENOSPC}, {NO_SPACE!r})")
    append(project.root / "_config.yml", "\nexecute: {allow_errors: true}\n")
    assert main(["build"]) == 2
    assert capsys.readouterr().err.splitlines()[-1] == SENTENCE
    assert not list(project.root.glob("_build/.cache/chapters/*/*/.seal.json"))


def test_a_failure_that_gives_no_reason_is_put_down_to_a_disk_with_no_room(tmp_path, monkeypatch):
    with pytest.raises(BuildError), claimed(tmp_path, None):
        raise BuildError("Python stopped")
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
    with pytest.raises(FullDiskError), claimed(tmp_path, None):
        raise BuildError("Python stopped")


@pytest.mark.parametrize("stamps_that_fit", [0, 1])
def test_no_room_for_the_list_of_products_leaves_them_as_they_were(
    tmp_path, monkeypatch, stamps_that_fit
):
    with claimed(tmp_path, None) as output:
        output.publish({"report.pdf": b"first"}, None)
    writes = [Output._write] * stamps_that_fit

    def write(*arguments):
        if not writes:
            raise OSError(errno.ENOSPC, NO_SPACE)
        writes.pop()(*arguments)

    monkeypatch.setattr(Output, "_write", write)
    with pytest.raises(FullDiskError), claimed(tmp_path, None) as output:
        output.publish({"report.pdf": b"second"}, None)
    assert snapshot(tmp_path).keys() == {"report.pdf", STAMP}
    assert (tmp_path / "report.pdf").read_bytes() == b"first"
