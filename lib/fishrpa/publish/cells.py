"""Turns an executed chapter into the notebook that MyST-NB renders.

MyST-NB makes no sections of an output's headings, so Markdown outputs become Markdown cells.
Code is folded away below what it made. All other outputs and tags are left to MyST-NB.
"""

from itertools import groupby

from nbformat import NotebookNode, v4

from fishrpa.publish.notebooks import has_tag
from fishrpa.report.page.note_cells import CODE

FOLD = {"tags": ["hide-input", "folded"]}
LANGUAGE = {"name": "python", "pygments_lexer": "ipython3"}


def page_notebook(executed: NotebookNode) -> NotebookNode:
    cells: list[NotebookNode] = []
    code: list[str] = []
    for cell in executed.cells:
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)
        if cell.cell_type != "code" or has_tag(cell, "remove-cell", "hide-cell"):
            cells.append(_whole(cell))
            continue
        if has_tag(cell, "show-input"):
            cells.append(v4.new_code_cell(cell.source, metadata={"tags": ["show-input"]}))
        elif not (has_tag(cell, "remove-input") or _is_prose(cell)):
            code.append(cell.source)
        code += [own for each in cell.outputs for own in each.get("metadata", {}).get(CODE, ())]
        if shown := _outputs(cell):
            cells += [*shown, *_folded(code)]
            code = []
    if code and cells and has_tag(cells[-1], "folded"):  # two folds in a row would overlap
        code.insert(0, cells.pop().source)
    cells += _folded(code)
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # not random, so that an unchanged page is seen to be
    kept = {
        key: executed.metadata[key]
        for key in ("mystnb", "myst", "widgets")
        if key in executed.metadata
    }
    return v4.new_notebook(cells=cells, metadata={"language_info": LANGUAGE, **kept})


def _outputs(cell: NotebookNode) -> list[NotebookNode]:
    if has_tag(cell, "remove-output"):
        return []
    if has_tag(cell, "hide-output"):
        return [_without_input(cell, cell.outputs)] if cell.outputs else []
    cells = []
    for is_markdown, outputs in groupby(cell.outputs, _is_markdown):
        if is_markdown:
            cells += [v4.new_markdown_cell(each.data["text/markdown"]) for each in outputs]
        else:
            cells.append(_without_input(cell, list(outputs)))
    return cells


def _is_markdown(output: NotebookNode) -> bool:
    return "text/markdown" in output.get("data", ())


def _without_input(cell: NotebookNode, outputs: list[NotebookNode]) -> NotebookNode:
    tags = [tag for tag in cell.metadata.get("tags", ()) if tag != "hide-input"]
    metadata = {**cell.metadata, "tags": list(dict.fromkeys([*tags, "remove-input"]))}
    return _whole(v4.new_code_cell(cell.source, metadata=metadata, id=cell.id, outputs=outputs))


def _whole(cell: NotebookNode) -> NotebookNode:
    """Tagged with its place in the source, by which a message can name it."""
    if cell.cell_type == "code":
        cell.metadata.tags = [*cell.metadata.get("tags", ()), cell.id]
        cell.execution_count = None
    return cell


def _is_prose(cell: NotebookNode) -> bool:
    """The cell only shows words, so a reader has no code to unfold."""
    return cell.source.lstrip().startswith("%%prose") or cell.source.strip() in ("", "page.end()")


def _folded(code: list[str]) -> list[NotebookNode]:
    return [v4.new_code_cell("\n\n".join(code), metadata=FOLD)] if code else []
