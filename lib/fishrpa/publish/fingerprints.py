"""Hashes of all that a chapter is known to depend on before it runs, and of what it then read."""

import hashlib
import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from fishrpa import held
from fishrpa.files import is_stray
from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES
from fishrpa.publish.contents import Book
from fishrpa.publish.output import PRODUCTS, STAMP, files_in

PACKAGE = Path(__file__).resolve().parents[1]
PUBLISHING = PACKAGE / "publish"
# Of this package, what shapes a run.
RUNNING = ("cells.py", "execution.py", "fresh_start.py", "macros.py", "notebooks.py", "reading.py")
# Among a run's inputs, beside its files and macros: all of `book/text/`, and what older books use.
ALL_TEXT, COMPAT = "say", "fishrpa.compat"
ALWAYS_LOADED = ("__init__", "modules")  # of `compat`
# A chapter that reads one of these is seen to do so.
NOT_DATA = (*SOURCE_SUFFIXES, ".bib", ".docx", ".dotx", ".gif", ".jpeg", ".jpg", ".png", ".svg")
PRESENT = "present"  # the state of a file or folder that a chapter only sought
_CACHED_RESULT = re.compile(r"[0-9a-f]{64}")


def chapter_fingerprints(book: Book) -> dict[str, str]:
    """For each notebook: its source, notes and species, the book's data, and the software."""
    library, data = _library(), _data(book)
    # A file that only moves to another folder is a change too.
    places = [path.relative_to(PACKAGE).parts for path in library]
    places += [path.relative_to(book.project.book).parts for path in data]
    shared = digest(installed(), contents([*library, *data]), places, book.overrides)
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


def text_files(project: Project) -> list[Path]:
    return [*Project.bundled().text_files(), *project.text_files()]


def group_states(project: Project) -> dict[str, str]:
    """Of the files that count together, and only for a chapter that is seen to need them."""
    return {ALL_TEXT: digest(contents(text_files(project))), COMPAT: digest(contents(_compat()))}


def wording_fingerprint(project: Project) -> str:
    """Of all that decides whether a macro is broken."""
    return digest(group_states(project), installed(), contents(_library()))


def shared_stamps(book: Book) -> dict[Path, object]:
    """Of the files that a chapter may read from disk without being seen to."""
    paths = [*_library(), *_compat(), *_data(book)]
    return {path: stamp(path) for path in paths if held.held_bytes(path) is None}


def _library() -> list[Path]:
    apart = set(_compat())
    return [
        path
        for path in files_in(PACKAGE)
        if path.relative_to(PACKAGE).parts[0] not in ("publish", "cli", "_project")
        and path not in apart
    ] + [PUBLISHING / name for name in RUNNING]


def _compat() -> list[Path]:
    return [path for path in files_in(PACKAGE / "compat") if path.stem not in ALWAYS_LOADED]


def _data(book: Book) -> list[Path]:
    return [path for path in files_beside_chapters(book) if path.suffix.lower() not in NOT_DATA]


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


def file_hash(path: Path, is_live: bool = False) -> str | None:
    """Of the file as the build holds it, if it does, or else as it is on disk."""
    content = None if is_live else held.held_bytes(path)
    if content is not None:
        return hashlib.sha256(content).hexdigest()
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def state_of(path: Path, is_live: bool = False) -> str | None:
    """A hash of a file's content or of the names in a folder. None if it is absent."""
    if os.path.isdir(path):  # noqa: PTH112
        return digest(sorted(names_in(path)))
    if not os.path.exists(path):  # noqa: PTH110
        return None if is_live else file_hash(path)
    return (file_hash(path, is_live) if path.is_file() else None) or PRESENT


def names_in(folder: Path) -> set[str]:
    """Without strays, or the products of a build."""
    try:
        names = {path.name for path in folder.iterdir() if not is_stray(path.name)}
        return names - {*PRODUCTS} if (folder / STAMP).exists() else names
    except OSError:
        return set()


def stamp(path: Path) -> object:
    """What changes whenever a file is saved, even with what it held before."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:20]
