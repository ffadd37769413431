"""The copy of a book on which an update is worked out, and how all of it, or none, is written."""

import shutil
import stat
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fishrpa.errors import InputError
from fishrpa.files import write_atomically
from fishrpa.parameters import Project
from fishrpa.publish.corrections import name_of
from fishrpa.publish.output import read_files, write_files
from fishrpa.publish.update.record import CONFIG, ORIGIN, TOC, UNFINISHED, History, as_json
from fishrpa.report.page import releases, sources

BEFORE = "_before_update"  # holds each file that an update replaced, merged or removed


@dataclass(frozen=True)
class _Copy(Project):
    """Its species are the book's own files, which may name tables outside the book."""

    original: Project

    @property
    def params(self) -> Path:
        return self.original.params


class Draft:
    """Files are named by their path from the root, with forward slashes."""

    def __init__(self, book: Project, folder: Path) -> None:
        self.book, self.project, self.history = book, _Copy(folder, book), History.of(book)
        self.originals = read_files(book.book, "book/") | read_files(book.params, "params/")
        self.originals |= {name: (book.root / name).read_bytes() for name in (TOC, CONFIG)}
        self.changes: dict[str, bytes | None] = {}  # None removes a file
        self.held_back: dict[str, str] = {}  # why each file stays as it was
        write_files(folder, self.originals)

    def name(self, path: Path) -> str:
        return path.relative_to(self.project.root).as_posix()

    def text(self, name: str) -> str:
        return sources.read(self.project, self.project.root / name).text

    def is_todays(self, path: Path) -> bool:
        """Of a chapter or of notes."""
        digest = releases.chapter_digest(self.text(self.name(path)))
        return digest == self.history.today.get(name_of(self.project, path))

    def include(self, name: str) -> None:
        """Take in a file from outside book/ and params/."""
        if name not in self.originals:
            self.originals[name] = (self.book.root / name).read_bytes()
            self.write(name, self.originals[name])

    def write(self, name: str, content: bytes | None) -> None:
        if content is None:
            (self.project.root / name).unlink(missing_ok=True)
        else:
            write_files(self.project.root, {name: content})
        self.changes[name] = content
        if content == self.originals.get(name):
            del self.changes[name]

    def write_text(self, name: str, text: str, encoding: str = "utf-8") -> None:
        """With the line ends that the author's file had."""
        newline = "\r\n" if b"\r\n" in self.originals.get(name, b"") else "\n"
        self.write(name, text.replace("\n", newline).encode(encoding, errors="replace"))

    def hold_back(self, name: str, reason: str) -> None:
        self.write(name, self.originals.get(name))
        self.held_back[name] = reason

    def check_writable(self) -> None:
        for name in sorted(self.changes.keys() & self.originals.keys()):
            if not (path := self.book.root / name).stat().st_mode & stat.S_IWUSR:
                raise InputError(f"{path} is read-only, so nothing was changed. Make it writable.")

    def commit(self, origin: Mapping[str, str]) -> Path | None:
        """Write the changes to the book. Returns the folder of the files as they were, if any."""
        root, record = self.book.root, as_json(origin)
        for name in self.changes:
            if _content(root / name) != self.originals.get(name):
                raise InputError(f"{name} was saved meanwhile, so nothing was changed. Try again.")
        if not self.changes:
            if _content(root / ORIGIN) != record:
                write_atomically(root / ORIGIN, record)
            return None
        # Additions go first and removals last, so that a killed update lacks no file. Its mark
        # tells the next one where the book came from.
        order = sorted(self.changes, key=lambda n: (n in self.originals, self.changes[n] is None))
        mark = as_json({**self.history.start, UNFINISHED: "yes"})
        steps = [(ORIGIN, mark), *((name, self.changes[name]) for name in order), (ORIGIN, record)]
        kept = root / BEFORE / f"{datetime.now():%Y-%m-%d-%H%M%S}"
        while kept.exists():
            kept = kept.with_name(f"{kept.name}+")
        try:
            _write_all(root, steps, kept)
        except OSError as error:
            raise InputError(
                f"The update could not be written ({error}), so the book is as it was. Free some "
                "space, or close the file in other programs, and try again."
            ) from None
        return kept


def _write_all(root: Path, steps: list[tuple[str, bytes | None]], kept: Path) -> None:
    """Every byte is on the disk before a file is touched. What follows, or undoes it, renames."""
    waiting, begun = kept / ".new", []
    try:
        write_files(waiting, {str(n): new for n, (_, new) in enumerate(steps) if new is not None})
        for name in [name for name, _ in steps if (root / name).is_file()]:
            (kept / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(root / name, kept / name)
        for number, (name, new) in enumerate(steps):
            begun.append(name)
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).unlink() if new is None else (waiting / str(number)).replace(root / name)
        waiting.rmdir()
    except BaseException:
        _undo(root, list(dict.fromkeys(begun)), kept)
        raise
    _remove_empty_folders(root, [name for name, new in steps if new is None])


def _undo(root: Path, names: list[str], kept: Path) -> None:
    try:
        for name in reversed(names):
            if (before := _content(kept / name)) is None and (root / name).is_file():
                (root / name).unlink()
            elif before != _content(root / name):
                (kept / name).replace(root / name)
    except OSError as error:
        raise InputError(
            f"The update failed, and could not be undone ({error}). The files as they were are in "
            f"{kept}. Run `fishrpa update` again to finish it."
        ) from None
    shutil.rmtree(kept, ignore_errors=True)
    _remove_empty_folders(root, [*names, kept.relative_to(root).as_posix()])


def _remove_empty_folders(root: Path, names: list[str]) -> None:
    for folder in sorted({each for name in names for each in Path(name).parents[:-1]})[::-1]:
        with suppress(OSError):
            (root / folder).rmdir()


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
