"""Reads an author's files. A build holds each answer, so that all its chapters get the same one."""

import os
import re
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from fishrpa.errors import InputError
from fishrpa.files import is_stray

HELD_EVENT = "fishrpa.held"  # audited in place of "open", for a file that was read earlier
Answers = dict[tuple[Any, ...], tuple[Path, Any]]  # by the question, and the path in its plain form

_held: Answers = {}
_is_holding = False
_last_read: dict[str, int] = {}
_saved_again: list[Path] = []


def read_bytes(path: Path) -> bytes:
    if held_bytes(path) is not None:
        sys.audit(HELD_EVENT, path)
    content, name = _ask(Path.read_bytes, path), os.path.abspath(path)  # noqa: PTH100
    if _last_read.setdefault(name, hash(content)) != hash(content):
        _last_read[name] = hash(content)
        _saved_again.append(path)
    return content


def read_text(path: Path) -> str:
    """Of a file in UTF-8, with any mark left off and with one kind of line end."""
    return re.sub("\r\n?", "\n", read_bytes(path).decode("utf-8-sig"))


def is_file(path: Path) -> bool:
    return held_bytes(path) is not None or _ask(_is_file, path)


def size(path: Path) -> int:
    content = held_bytes(path)
    return path.stat().st_size if content is None else len(content)


def glob(folder: Path, pattern: str) -> list[Path]:
    """In order, and without strays."""
    return [folder / name for name in _ask(_glob, folder, pattern)]


def held_bytes(path: Path) -> bytes | None:
    return _held.get(_key(Path.read_bytes, path), (path, None))[1]


@contextmanager
def holding() -> Iterator[None]:
    """Meanwhile, each file and folder stays as it was when it was first read."""
    global _is_holding
    _is_holding = True
    try:
        yield
    finally:
        _is_holding = False
        _held.clear()


def held() -> Answers:
    """For another process to `adopt`."""
    return dict(_held)


def adopt(answers: Answers) -> None:
    _held.update(answers)


def release(paths: Collection[Path]) -> None:
    """Read these afresh, since the build itself has written them."""
    for key in [key for key in _held if Path(key[1]) in paths]:
        del _held[key]


def changed() -> set[Path]:
    """The files that have been saved, added or removed since they were held."""
    found = set()
    for (question, name, *arguments), (path, then) in _held.items():
        now = None
        with suppress(OSError):
            now = question(path, *arguments)
        if question is _glob:
            # One that was added and has since been read is in the build.
            added = {each for each in now or () if held_bytes(path / each) is None} - {*then}
            found |= {Path(name, each) for each in added | ({*then} - {*(now or ())})}
        elif now != then:
            found.add(Path(name))
    return found


@contextmanager
def unchanged() -> Iterator[None]:
    """Refuse work that read a file in another state than it was last read in, as for its key."""
    count = len(_saved_again)
    yield
    for path in _saved_again[count:]:
        raise InputError(f"{path.name} was saved while it was being used. Run this again.")


def _ask(question: Callable[..., Any], path: Path, *arguments: str) -> Any:
    if (key := _key(question, path, *arguments)) in _held:
        return _held[key][1]
    answer = question(path, *arguments)
    if _is_holding:
        _held[key] = path.absolute(), answer
    return answer


def _key(question: Callable[..., Any], path: Path, *arguments: str) -> tuple[Any, ...]:
    return question, os.path.abspath(path), *arguments  # noqa: PTH100


def _is_file(path: Path) -> bool:
    return path.is_file()


def _glob(folder: Path, pattern: str) -> list[Path]:
    names = (path.relative_to(folder) for path in folder.glob(pattern))
    return sorted(name for name in names if not any(map(is_stray, name.parts)))
