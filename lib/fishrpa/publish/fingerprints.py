"""Hashes of all that a chapter is known to depend on before it runs."""

import hashlib
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES
from fishrpa.publish.contents import Book
from fishrpa.publish.output import files_in

PACKAGE = Path(__file__).resolve().parents[1]
PUBLISHING = PACKAGE / "publish"
# Of this package, what shapes a run.
RUNNING = ("cells.py", "execution.py", "fresh_start.py", "notebooks.py", "reading.py")
# A chapter that reads one of these is seen to do so.
NOT_DATA = (*SOURCE_SUFFIXES, ".bib", ".docx", ".dotx", ".gif", ".jpeg", ".jpg", ".png", ".svg")
_CACHED_RESULT = re.compile(r"[0-9a-f]{64}")


def chapter_fingerprints(book: Book) -> dict[str, str]:
    """For each notebook: its source, notes and species, the shared text, and all the software."""
    library = [
        path
        for path in files_in(PACKAGE)
        if path.relative_to(PACKAGE).parts[0] not in ("publish", "cli", "_project")
    ]
    library += [PUBLISHING / name for name in RUNNING]
    text = [*Project.bundled().text_files(), *book.project.text_files()]
    data = [path for path in files_beside_chapters(book) if path.suffix.lower() not in NOT_DATA]
    # A file that only moves to another folder is a change too.
    places = [path.relative_to(PACKAGE).parts for path in library]
    places += [path.relative_to(book.project.book).parts for path in data]
    shared = digest(installed(), contents([*library, *text, *data]), places, book.overrides)
    fingerprints = {}
    for chapter in book.chapters:
        if chapter.is_notebook:
            species = book.species_of(chapter)
            published = [book.project.published_file(each.path) for each in species]
            fingerprints[chapter.name] = digest(
                shared,
                contents([chapter.source, *filter(None, [book.notes_of(chapter), *published])]),
                [(each.path, each.fingerprint) for each in species],
            )
    return fingerprints


def files_beside_chapters(book: Book) -> list[Path]:
    return [
        path
        for path in files_in(book.project.book)
        if path.suffix not in SOURCE_SUFFIXES and not _CACHED_RESULT.fullmatch(path.stem)
    ]


def installed() -> list[str]:
    """Names and versions, from the folders that installers leave: far quicker than metadata."""
    packages = {path.name for folder in sys.path for path in Path(folder).glob("*.dist-info")}
    return [sys.version, *sorted(packages)]


def contents(paths: Iterable[Path]) -> list[tuple[str, str | None]]:
    return [(path.name, file_hash(path)) for path in paths]


def file_hash(path: Path) -> str | None:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    except OSError:
        return None


def digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:20]
