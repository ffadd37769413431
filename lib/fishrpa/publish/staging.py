"""Gathers what Jupyter Book reads, a page for each chapter, and what readers download."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from fishrpa import held
from fishrpa.cache import code_fingerprint
from fishrpa.parameters import Parameters, read_parameters
from fishrpa.publish.carried import add_carried_cell, reworded_files
from fishrpa.publish.contents import Book
from fishrpa.publish.draft import Draft
from fishrpa.publish.fingerprints import files_beside_chapters
from fishrpa.publish.includes import named_files
from fishrpa.publish.output import HTML, INPUTS, RESULTS, Output, read_files
from fishrpa.publish.runs import DOWNLOAD, EXECUTED, FILES, Run
from fishrpa.publish.settings import Settings

_SPREAD = {"range", "uncertainty", "correlated_with"}


@dataclass(frozen=True)
class Staged:
    """A book whose chapters have run, and whose pages are ready for Sphinx."""

    book: Book
    settings: Settings
    output: Output
    draft: Draft
    runs: dict[str, Run]
    downloads: dict[str, dict[str, bytes]]
    has_changed: bool


def staged_pages(book: Book, runs: Mapping[str, Run]) -> dict[str, bytes]:
    root = book.project.root
    files = {_name(path, root): held.read_bytes(path) for path in files_beside_chapters(book)}
    for chapter in book.chapters:
        if run := runs.get(chapter.name):
            folder = PurePosixPath(chapter.name).parent
            page = files[f"{chapter.name}.ipynb"] = (run.folder / EXECUTED).read_bytes()
            files |= read_files(run.folder / FILES, f"{folder}/" if folder.name else "")
            cells = json.loads(page)["cells"]
            text = "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
        else:
            page = files[f"{chapter.name}.md"] = held.read_bytes(chapter.source)
            text = page.decode(errors="replace")
        named = named_files(book, chapter, text)
        files = {_name(path, root): content for path, content in named.items()} | files
    if book.front_page is None:
        files[f"{book.root}.md"] = _excerpt_front_page(book).encode()
    return files | {"_toc.yml": json.dumps(_toc(book), ensure_ascii=False).encode()}


def results(book: Book, runs: Mapping[str, Run]) -> dict[str, bytes]:
    """Each chapter's tables and cubes, and the values that each species was run with."""
    files = {f"{RESULTS}/{each.slug}/{INPUTS}": inputs_record(each) for each in book.species}
    for chapter in book.chapters:
        if run := runs.get(chapter.name):
            folder = f"{RESULTS}/{chapter.species.slug}/" if chapter.species else f"{RESULTS}/"
            files |= read_files(run.folder / FILES, folder)
    return {name: content for name, content in files.items() if not name.endswith(".svg")}


def downloads(book: Book, runs: Mapping[str, Run]) -> dict[str, dict[str, bytes]]:
    """By chapter, its notebook and then the parameter files that go beside it."""
    parameter_files = {each.path: standalone_file(each) for each in book.species}
    found, reworded = {}, reworded_files(book.project)
    for chapter in book.chapters:
        if run := runs.get(chapter.name):
            path = PurePosixPath(HTML, "notebooks", f"{chapter.name.removeprefix('book/')}.ipynb")
            notebook = json.loads((run.folder / DOWNLOAD).read_bytes())
            add_carried_cell(notebook["cells"], book, chapter, reworded)
            content = json.dumps(notebook, indent=1, ensure_ascii=False).encode()
            found[chapter.name] = {str(path): content} | {
                str(path.with_name(each.path.name)): parameter_files[each.path]
                for each in book.species_of(chapter)
            }
    return found


def _name(path: Path, root: Path) -> str:
    return path.relative_to(root).as_posix()


def inputs_record(species: Parameters) -> bytes:
    ranges = {key: note for key, note in species.notes.items() if note.distribution}
    record = {
        "format": 1,
        "code": code_fingerprint()[:12],
        "values": species.model_dump(mode="json"),
        "written": species.model_dump(mode="json", exclude_unset=True),
        "ranges": {
            key: note.model_dump(mode="json", include=_SPREAD) for key, note in ranges.items()
        },
        "checksums": {str(each.file): species.digest_of(each)[:12] for each in species.surveys},
    }
    return json.dumps(record, indent=1, ensure_ascii=False).encode()


def standalone_file(species: Parameters) -> bytes:
    """The parameter file as written or, if it reads a life table, with those columns inside it."""
    if not species.reads_tables:
        return held.read_bytes(species.path)
    from fishrpa.analysis.inputs import values_as_yaml  # slow to load
    from fishrpa.model import Model

    return values_as_yaml(Model(read_parameters(species.path))).encode()


def _excerpt_front_page(book: Book) -> str:
    from fishrpa.assessment import assess  # slow to load
    from fishrpa.model import Model
    from fishrpa.report.page.markup import Rendered, escape
    from fishrpa.report.page.prose import Wording

    links = [
        Rendered(f"[{escape(chapter.species.name)}](/{chapter.name}.md)")
        for chapter in book.chapters
        if chapter.species
    ]
    say = Wording(book.project).say
    warnings = [say.warnings.all(assess(Model(species))) for species in book.species]
    return "\n\n".join(filter(None, [say.summary.excerpt(book.element, links), *warnings])) + "\n"


def _toc(book: Book) -> dict[str, object]:
    parts = [
        {
            **({"caption": part.caption} if part.caption else {}),
            "chapters": [
                {"file": c.name, **({"title": c.title} if c.title else {})} for c in part.chapters
            ],
        }
        for part in book.parts
    ]
    return {"format": "jb-book", "root": book.root, "parts": parts}
