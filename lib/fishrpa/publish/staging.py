"""Writes the folder that Jupyter Book reads: one MyST page per chapter, and its files.

Outputs become part of the page's own text, so computed prose can hold headings, numbered exhibits
and citations like any other.
"""

import base64
import json
import re
import shutil
from collections.abc import Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fishrpa.model import Model
from fishrpa.publish.contents import Book, Chapter
from fishrpa.publish.execution import EXECUTED, FILES
from fishrpa.publish.fingerprints import data_files, files_in
from fishrpa.publish.notebooks import has_tag
from fishrpa.report.page.markup import Rendered, escape
from fishrpa.report.page.prose import Wording


def stage(book: Book, runs: Mapping[str, Path], source: Path, results: Path) -> None:
    """Fill `source` from the executed chapters in `runs`, and `results` with their downloads."""
    root = book.project.root
    results.mkdir()
    for path in (*data_files(book), *book.project.book.rglob("*.bib"), *files_in(root / "_static")):
        _copy(path, source / path.relative_to(root))
    for chapter in book.chapters:
        page = source / f"{chapter.name}.md"
        if chapter.name in runs:
            _stage_run(chapter, runs[chapter.name], page, results)
        else:
            _copy(chapter.source, page)
    if book.front_page is None:
        (source / f"{book.root}.md").write_text(_excerpt_front_page(book), encoding="utf-8")
    (source / "_toc.yml").write_text(json.dumps(_toc(book), ensure_ascii=False), encoding="utf-8")


def as_myst(notebook: NotebookNode, page: Path) -> str:
    """Prose and outputs in order, with the code that made an output folded away below it."""
    blocks: list[str] = []
    code: list[str] = []
    last_folded: list[str] = []
    for cell in notebook.cells:
        if has_tag(cell, "remove-cell"):
            continue
        if cell.cell_type == "markdown":
            blocks.append(cell.source)
            continue
        if has_tag(cell, "show-input"):
            blocks.append(_fenced(cell.source, "python"))
        elif cell.source.strip() and not _is_prose(cell):
            code.append(cell.source)
        if outputs := [myst for output in cell.outputs if (myst := _output(output, page))]:
            blocks += [*outputs, _folded(code)]
            last_folded, code = code, []
    if blocks[-1:] == [_folded(last_folded)]:  # two folds in a row would overlap
        blocks, code = blocks[:-1], [*last_folded, *code]
    return "\n\n".join([*blocks, _folded(code)])


def _is_prose(cell: NotebookNode) -> bool:
    """The cell only shows words, so a reader has no code to unfold."""
    return cell.source.lstrip().startswith("%%prose") or cell.source.strip() == "page.end()"


def _stage_run(chapter: Chapter, run: Path, page: Path, results: Path) -> None:
    page.parent.mkdir(parents=True, exist_ok=True)
    notebook = nbformat.v4.reads((run / EXECUTED).read_text(encoding="utf-8"))
    page.write_text(as_myst(notebook, page), encoding="utf-8")
    for file in (run / FILES).iterdir():
        _copy(file, page.parent / file.name)
        if file.suffix != ".svg":
            _copy(file, results / (chapter.species.slug if chapter.species else "") / file.name)


def _output(output: NotebookNode, page: Path) -> str:
    if output.output_type == "stream":
        return _fenced(output.text, "text") if output.name == "stdout" else ""
    data = output.data
    if "text/markdown" in data:
        return data["text/markdown"]
    if "image/png" in data:  # a plot that was not given to Page.figure
        image = page.with_name(f"{page.stem}.{len(list(page.parent.glob('*.png')))}.png")
        image.write_bytes(base64.b64decode(data["image/png"]))
        return f"![Plot]({image.name})"
    return _fenced(data["text/plain"], "text") if "text/plain" in data else ""


def _folded(cells: list[str]) -> str:
    if not cells:
        return ""
    code = _fenced("\n\n".join(cells), "python")
    return f'<details class="code"><summary>Code</summary>\n\n{code}\n\n</details>'


def _fenced(text: str, language: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def _excerpt_front_page(book: Book) -> str:
    links = [
        Rendered(f"[{escape(chapter.species.name)}](/{chapter.name}.md)")
        for chapter in book.chapters
        if chapter.species
    ]
    say = Wording(book.project).say
    warnings = [say.warnings.all(Model(species)) for species in book.species]
    return "\n\n".join(filter(None, [say.summary.excerpt(book.element, links), *warnings])) + "\n"


def _toc(book: Book) -> dict[str, object]:
    parts = [
        {
            **({"caption": part.caption} if part.caption else {}),
            "numbered": int(part.numbered),  # chapters, but not their sections
            "chapters": [{"file": c.name} for c in part.chapters],
        }
        for part in book.parts
    ]
    return {"format": "jb-book", "root": book.root, "parts": parts}


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
