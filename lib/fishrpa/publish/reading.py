"""Notes which of its author's files a chapter reads or imports, wherever they are."""

import os
import sys
import sysconfig
from contextlib import suppress
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from fishrpa.publish.fingerprints import PACKAGE, file_hash

_SOFTWARE = (PACKAGE, *(Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib")))
_WRITING = os.O_WRONLY | os.O_RDWR


def is_authors(path: Path) -> bool:
    is_installed = not {"site-packages", "dist-packages", "DLLs"}.isdisjoint(path.parts)
    return not (is_installed or any(path.is_relative_to(each) for each in _SOFTWARE))


class Reading:
    """Sees what Python opens. A library that opens files from C, as HDF5 does, goes unseen."""

    def __init__(self) -> None:
        self._read: dict[Path, str | None] | None = None
        self._written: set[Path] = set()

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event == "open":
                self._note(arguments)

        sys.addaudithook(hook)  # it hears every `id()`, and a method would be slower to call

    def begin(self) -> None:
        self._read, self._written = {}, set()

    def end(self) -> dict[str, str | None]:
        """The hash of each file when first read, or None if it was sought and absent."""
        read, self._read = self._read or {}, None
        return {str(path): then for path, then in read.items() if path not in self._written}

    def _note(self, arguments: tuple[Any, ...]) -> None:
        if self._read is None or isinstance(arguments[0], int):
            return
        path = Path(os.fsdecode(arguments[0])).absolute()
        if arguments[2] & _WRITING:
            self._written.add(path)
            return
        with suppress(ValueError):
            path = Path(source_from_cache(str(path))) if path.suffix == ".pyc" else path
        # What has no suffix is a cached result, or the system's, as /proc/self/maps is.
        if path.suffix and path not in self._read and is_authors(path):
            self._read[path] = None  # first, since hashing opens it again
            self._read[path] = file_hash(path) if path.is_file() else None
