"""A source as a notebook to edit, and back again with nothing changed but the edits.

Jupytext writes the whole file in its own style, with a new header. So a save writes the old cells
too, sees what the style alone changed, and undoes that wherever the author has not been at work.
"""

from contextlib import suppress
from difflib import SequenceMatcher

import jupytext
from nbformat import NotebookNode
from yaml import YAMLError

from fishrpa.publish.notebooks import FORMATS

BYTE_ORDER_MARK = "\ufeff"
# JupyterLab notes these on a cell that is merely folded, inspected or timed.
VIEW_STATE = "-editable,-execution,-jp-MarkdownHeadingCollapsed,-jupyter,-slideshow"


def as_notebook(source: str, suffix: str) -> NotebookNode:
    """The cells that the build would read."""
    return jupytext.reads(_plain(source), FORMATS[suffix])


def with_cells(source: str, suffix: str, cells: list[NotebookNode]) -> str:
    """`source`, changed as little as will make it hold `cells`."""
    notebook = as_notebook(source, suffix)
    notebook.metadata.setdefault("jupytext", {})["cell_metadata_filter"] = VIEW_STATE
    before = jupytext.writes(notebook, FORMATS[suffix])
    while len(cells) > len(notebook.cells) and not cells[-1].source:
        cells = cells[:-1]  # Shift+Enter on the last cell adds an empty one
    after = jupytext.writes(NotebookNode(notebook, cells=cells), FORMATS[suffix])
    if after == before:
        return source

    merged = _restyled(after, before, _plain(source))
    with suppress(ValueError, YAMLError):  # lines can merge badly, and the edits matter most
        if _content(merged, suffix) == _content(after, suffix):
            after = merged
    mark = BYTE_ORDER_MARK if source.startswith(BYTE_ORDER_MARK) else ""
    return mark + after.replace("\n", "\r\n" if "\r\n" in source else "\n")


def _restyled(after: str, before: str, source: str) -> str:
    """`after`, with each difference of `source` from `before` that lies clear of the edits."""
    new, old, own = (text.split("\n") for text in (after, before, source))
    unedited = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    styling = SequenceMatcher(None, old, own, autojunk=False).get_opcodes()
    for kind, start, end, own_start, own_end in reversed(styling):
        block = next((b for b in unedited if b.a <= start and end <= b.a + b.size), None)
        if block and kind != "equal":
            shift = block.b - block.a
            new[start + shift : end + shift] = own[own_start:own_end]
    return "\n".join(new)


def _content(source: str, suffix: str) -> list[tuple[str, str, list[str]]]:
    cells = as_notebook(source, suffix).cells
    return [(cell.cell_type, cell.source, cell.metadata.get("tags", [])) for cell in cells]


def _plain(source: str) -> str:
    return source.removeprefix(BYTE_ORDER_MARK).replace("\r\n", "\n")
