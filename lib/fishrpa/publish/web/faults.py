"""Sphinx places a warning in a staged page, which the author never sees. This names the chapter."""

import json
import logging
import os
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.logging import NAMESPACE, WarningStreamHandler, get_node_location

from fishrpa.publish.full_disk import refuse_if_full

LINES_PER_CELL = 10_000  # MyST-NB numbers a notebook's lines from 10,001 in its first cell


def name_by_chapter(app: Sphinx) -> None:
    def reword(record: logging.LogRecord) -> bool:
        message = logging.LogRecord.getMessage(record)
        refuse_if_full(message)  # Sphinx would go on, and leave the page cut short
        for folder in (f"{app.srcdir}{os.sep}", repr(f"{app.srcdir}{os.sep}")[1:-1]):
            message = message.replace(folder, "")
        record.msg, record.args = message, ()
        file, line = _place(app, getattr(record, "location", None))
        if file and file.is_relative_to(app.srcdir) and file.is_file():
            name = file.relative_to(app.srcdir).with_suffix("").as_posix()
            near = f"\n    near: {text[:100]}" if (text := _line_of(file, line)) else ""
            record.msg = f"{name}: {message}{near}"
            record.location = None
        return True

    for handler in logging.getLogger(NAMESPACE).handlers:
        if isinstance(handler, WarningStreamHandler):
            handler.filters.insert(0, reword)  # before the filter that raises it, under -W


def _place(app: Sphinx, location: object) -> tuple[Path | None, int]:
    if isinstance(location, nodes.Node):
        location = get_node_location(location)
    if isinstance(location, str) and ":" in location:
        file, _, line = location.rpartition(":")
        return Path(file), int(line) if line.isdigit() else 0
    page, number = location if isinstance(location, tuple) else (location, 0)
    if not (page and isinstance(page, str)):
        return None, 0
    return Path(page if Path(page).is_absolute() else app.env.doc2path(page)), number or 0


def _line_of(page: Path, line: int) -> str:
    text = page.read_text(encoding="utf-8", errors="replace")
    if page.suffix == ".ipynb" and line:
        cell, line = divmod(line, LINES_PER_CELL)
        cells = json.loads(text)["cells"][cell - 1 : cell]
        text = "".join(cells[0]["source"]) if cells else ""
        line = max(line - 1, 1)
    return "".join(text.splitlines()[line - 1 : line]).strip() if line else ""
