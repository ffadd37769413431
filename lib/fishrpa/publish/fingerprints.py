"""Hashes of all that a chapter, or a whole build, depends on. Equal hashes mean equal output."""

import hashlib
import sys
from collections.abc import Iterable
from pathlib import Path

from fishrpa.parameters import Project
from fishrpa.publish.contents import SOURCE_SUFFIXES, Book

PACKAGE = Path(__file__).resolve().parents[1]
PUBLISHING = PACKAGE / "publish"


def chapter_fingerprints(book: Book) -> dict[str, str]:
    """For each notebook: its source, notes and species, the shared text, and all the software."""
    library = [
        path
        for path in files_in(PACKAGE)
        if path.relative_to(PACKAGE).parts[0] not in ("publish", "cli", "_project")
    ]
    text = [*Project.bundled().text_files(), *book.project.text_files()]
    files = _contents([*library, *text, *data_files(book)])
    shared = (sys.version, _installed(), files, book.overrides)
    fingerprints = {}
    for chapter in book.chapters:
        if chapter.is_notebook:
            species = [chapter.species] if chapter.species else book.species
            published = [book.project.published_file(each.path) for each in species]
            fingerprints[chapter.name] = _digest(
                shared,
                _contents([chapter.source, *filter(None, [book.notes_of(chapter), *published])]),
                [(each.path, each.fingerprint) for each in species],
            )
    return fingerprints


def book_fingerprint(book: Book, chapters: dict[str, str], pdf: bool) -> str:
    root = book.project.root
    files = [
        root / "_config.yml",
        root / "_toc.yml",
        *(chapter.source for chapter in (*book.chapters, *book.left_out)),
        *(species.path for species in book.species),  # offered as downloads, comments and all
        *book.project.book.rglob("*.bib"),
        *files_in(root / "_static"),
        *files_in(PUBLISHING),
    ]
    return _digest(chapters, _contents(sorted(files)), book.element, pdf)


def data_files(book: Book) -> list[Path]:
    """Images and data that sit beside the chapters."""
    ignored = (*SOURCE_SUFFIXES, ".bib")
    return [path for path in files_in(book.project.book) if path.suffix not in ignored]


def files_in(folder: Path) -> list[Path]:
    """Every file below `folder` that is not hidden or compiled."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file()
        and not any(
            part.startswith((".", "__pycache__")) for part in path.relative_to(folder).parts
        )
    )


def _installed() -> list[str]:
    """Names and versions, from the folders that installers leave: far quicker than metadata."""
    return sorted({path.name for folder in sys.path for path in Path(folder).glob("*.dist-info")})


def _contents(paths: Iterable[Path]) -> list[tuple[str, str]]:
    return [(path.name, hashlib.sha256(path.read_bytes()).hexdigest()) for path in paths]


def _digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:20]
