"""What is kept on disk goes stale with any code that could have computed it."""

import pytest
from fishrpa.cache import source_hash
from fishrpa.publish import fingerprints
from fishrpa.publish.contents import plan_book
from publish.tiny_book import make_project


def write(path, content=b"RISK = 0.05\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


@pytest.fixture(params=["result", "chapter"])
def key(request, tmp_path, monkeypatch):
    """The key of a result or of a chapter, if the package were tmp_path/lib."""
    if request.param == "result":
        return lambda: source_hash(tmp_path / "lib")
    monkeypatch.setattr(fingerprints, "PACKAGE", tmp_path / "lib")
    monkeypatch.setattr(fingerprints, "PUBLISHING", tmp_path / "lib" / "publish")
    book = plan_book(make_project(tmp_path / "book"))
    return lambda: fingerprints.chapter_fingerprints(book)["book/perch/summary"]


@pytest.mark.parametrize("module", ["analysis/harm/scope.py", "later/risk.py", "errors.py"])
def test_the_key_follows_a_module_wherever_it_is(key, tmp_path, module):
    write(tmp_path / "lib" / module)
    before = key()
    write(tmp_path / "lib" / module, b"RISK = 0.01\n")
    assert key() != before


@pytest.mark.parametrize("moved", ["analysis/risks.py", "assessment/risk.py"])
def test_the_key_follows_a_module_that_only_moves(key, tmp_path, moved):
    write(tmp_path / "lib" / "analysis" / "risk.py")
    before = key()
    (tmp_path / "lib" / "analysis" / "risk.py").unlink()
    write(tmp_path / "lib" / moved)
    assert key() != before


def test_results_outlive_a_change_to_how_they_are_shown_or_to_line_endings(tmp_path):
    write(tmp_path / "analysis" / "risk.py")
    before = source_hash(tmp_path)
    for name in ("report/page/formats.py", "publish/pdf.py", "cli/build.py", "_project/book/a.py"):
        write(tmp_path / name)
    write(tmp_path / "analysis" / "._risk.py", b"\xff")
    write(tmp_path / "analysis" / "risk.py", b"RISK = 0.05\r\n")
    assert source_hash(tmp_path) == before
