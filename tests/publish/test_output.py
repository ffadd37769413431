from pathlib import Path

import pytest
from fishrpa.publish.output import PDF, WORD, Stamp, claimed
from publish.tiny_book import snapshot


def publish(folder, text):
    with claimed(folder, None) as output:
        for name in (PDF, WORD):
            (output.work / name).write_text(text, encoding="utf-8")
        output.publish(Stamp(text, None))


def test_a_document_that_is_open_elsewhere_leaves_all_products_as_they_were(tmp_path, monkeypatch):
    publish(tmp_path, "first")
    before, replace = snapshot(tmp_path), Path.replace

    def as_on_windows(source, target):
        if source == tmp_path / WORD:
            raise PermissionError(source)
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(PermissionError):
        publish(tmp_path, "second")
    assert snapshot(tmp_path) == before
