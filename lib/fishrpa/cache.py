"""Slow results on disk, in the folder FISHRPA_CACHE. A damaged or stale one is never served."""

import functools
import hashlib
import json
import os
import pickle
import re
import time
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from filelock import FileLock

from fishrpa.files import is_stray, write_atomically
from fishrpa.held import unchanged

T = TypeVar("T")

CHECKSUM_BYTES = hashlib.sha256().digest_size
MOST_BYTES = 500_000_000  # about four whole books
UNUSED_SECONDS = 90 * 24 * 3600
# All else may compute a result, so a new package is covered without being named.
ONLY_SHOWING = ("report", "publish", "cli", "compat", "_project")
_ENTRY = re.compile(r"[0-9a-f]{64}(\.lock)?")


def source_hash(package: Path) -> bytes:
    """A hash of each module's path and text, the same on every system, so workers can compare."""
    names = [path.relative_to(package).parts for path in package.rglob("*.py")]
    modules = [
        (parts, package.joinpath(*parts).read_text(encoding="utf-8"))
        for parts in sorted(names)
        if parts[0] not in ONLY_SHOWING and not any(map(is_stray, parts))
    ]
    return hashlib.sha256(json.dumps(modules).encode()).digest()


# Read on import, or an edit made while a notebook is open would be credited with old results.
_SOURCE_HASH = source_hash(Path(__file__).parent)


@functools.cache
def code_fingerprint() -> str:
    """A hash of the code that computes results, and of the libraries that it computes with."""
    digest = hashlib.sha256(_SOURCE_HASH)
    for library in ("numpy", "scipy", "pandas", "xarray", "statsmodels"):
        digest.update(version(library).encode())
    return digest.hexdigest()


def key_of(inputs: str) -> str:
    return hashlib.sha256((code_fingerprint() + inputs).encode()).hexdigest()


def cache_folder() -> Path | None:
    folder = os.environ.get("FISHRPA_CACHE")
    return Path(folder).resolve() if folder else None


def stored(folder: Path | None, key: str) -> Any:
    """What `store` saved, or None if it is absent or damaged."""
    if folder is None:
        return None
    try:
        content = (folder / key).read_bytes()
    except OSError:
        return None
    with suppress(OSError):
        os.utime(folder / key)  # so that `prune` knows it is in use
    checksum, value = content[:CHECKSUM_BYTES], content[CHECKSUM_BYTES:]
    return pickle.loads(value) if checksum == hashlib.sha256(value).digest() else None


def store(folder: Path | None, key: str, value: object) -> None:
    if folder:
        content = pickle.dumps(value)
        write_atomically(folder / key, hashlib.sha256(content).digest() + content)


def shared(key: str, compute: Callable[[], T]) -> T:
    """The stored value, computed first if no process has yet."""
    folder = cache_folder()
    if folder is None:
        with unchanged():
            return compute()
    if (value := stored(folder, key)) is not None:
        return value
    folder.mkdir(parents=True, exist_ok=True)
    lock = folder / f"{key}.lock"
    try:
        with FileLock(lock):  # a second chapter waits rather than repeats the work
            if (value := stored(folder, key)) is None:
                with unchanged():  # or the result of one survey could get the key of another
                    value = compute()
                store(folder, key, value)
    finally:
        with suppress(OSError):  # on Windows, whoever holds it last removes it
            lock.unlink()
    return value


def prune(folder: Path) -> None:
    """Remove idle locks, results long unused, and the least recently used beyond MOST_BYTES."""
    entries = {}
    for path in folder.glob("*"):
        with suppress(OSError):  # a sweep may be at work here
            if _ENTRY.fullmatch(path.name):
                entries[path] = path.stat()
    size = 0
    for path, status in sorted(entries.items(), key=lambda entry: -entry[1].st_mtime):
        size += status.st_size
        if path.suffix or size > MOST_BYTES or time.time() - status.st_mtime > UNUSED_SECONDS:
            with suppress(OSError):
                path.unlink()
