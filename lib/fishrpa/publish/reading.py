"""Notes the macros that a chapter uses, and the files of its author's that it reads or seeks."""

import functools
import os
import sys
import sysconfig
import threading
import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

import h5py

from fishrpa.held import HELD_EVENT
from fishrpa.publish.fingerprints import (
    ALL_TEXT,
    ALWAYS_LOADED,
    COMPAT,
    PACKAGE,
    PRESENT,
    file_hash,
    names_in,
    stamp,
    state_of,
)
from fishrpa.report.page.sources import MACRO_EVENT

CHANGED = "changed"  # while the chapter ran, so that no state of the file is known to be its input
_SOFTWARE = (PACKAGE, *(Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib")))
_SYSTEM = (Path("/dev"), Path("/proc"), Path("/sys"))
_WRITING = os.O_WRONLY | os.O_RDWR
_SOUGHT = "fishrpa.sought"
_LISTING = ("os.listdir", "os.scandir")
# For each, the number of paths among its arguments.
_ALTERING = {"os.mkdir": 1, "os.remove": 1, "os.rmdir": 1, "os.rename": 2}
_STARTING = ("subprocess.Popen", "os.system", "os.fork", "os.forkpty", "os.posix_spawn")
_EVENTS = {"open", HELD_EVENT, MACRO_EVENT, _SOUGHT, *_LISTING, *_ALTERING, *_STARTING}
_GO_BETWEENS = (__name__, "genericpath", "glob", "ntpath", "os", "pathlib", "posixpath", "shutil")


def is_authors(path: Path) -> bool:
    is_installed = not {"site-packages", "dist-packages", "DLLs"}.isdisjoint(path.parts)
    return not (is_installed or any(path.is_relative_to(each) for each in (*_SOFTWARE, *_SYSTEM)))


class Reading:
    """Sees what Python and HDF5 open. What another program or C library opens goes unseen."""

    def __init__(self) -> None:
        self._is_on, self._thread = False, threading.local()

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event in _EVENTS and self._is_on:
                self._hear(event, arguments)

        sys.addaudithook(hook)  # it hears every `id()`, and a method would be slower to call
        _audit_the_silent()

    def begin(
        self,
        root: Path,
        caches: Sequence[Path],
        products: Sequence[Path],
        text_files: Collection[Path],
        named: Mapping[str, str],
    ) -> None:
        """The build itself fills `caches` and `products`. Of those, only a product read counts.

        Every page reads all the `text_files`, so it is their macros that count, as in `named`.
        """
        self._root, self._caches, self._products = root, caches, products
        self._text_files, self._named = {*map(_plain, text_files)}, named
        self._used: dict[str, str | None] = {}
        self._starts_programs = False
        self._states: dict[Path, str | None] = {}
        self._held: dict[Path, str | None] = {}
        self._marks: dict[Path, object] = {}  # what would show a change, even one that is undone
        self._written: set[Path] = set()
        self._is_on = True

    def end(self) -> dict[str, Any]:
        """The fields of `runs.Seen`."""
        self._is_on = False
        inputs = {path: state for path, state in self._held.items() if path not in self._text_files}
        for path, state in self._states.items():
            is_own = any(p in self._written and not p.is_dir() for p in (path, *path.parents))
            if is_own:
                continue
            if self._has_changed(path):
                inputs[path] = CHANGED
            elif state != PRESENT and path.is_dir():
                inputs[path] = state_of(path)  # with what the chapter has put there
            elif state != PRESENT or path not in inputs:
                inputs[path] = state
        if self._starts_programs:  # which may be fishrpa itself
            self._note_name(ALL_TEXT)
        if self._starts_programs or _has_loaded_compat():
            self._note_name(COMPAT)
        return {
            "inputs": {str(path): state for path, state in inputs.items()} | self._used,
            "written": [str(path) for path in self._written],
            "starts_programs": self._starts_programs,
        }

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if getattr(self._thread, "is_busy", False):  # hashing a file opens it again
            return
        self._thread.is_busy = True
        try:
            with suppress(TypeError, ValueError, OSError):  # a descriptor, or no valid path
                self._note(event, arguments)
        finally:
            self._thread.is_busy = False

    def _note(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event in _STARTING:
            self._starts_programs = True
            return
        if event == MACRO_EVENT:
            self._note_name(*arguments)
            return
        path = _plain("." if arguments[0] is None else arguments[0])
        if event in _ALTERING:
            is_from_here = arguments[-1] in (None, -1)  # and not from a folder's descriptor
            if is_from_here and not (event == "os.mkdir" and path.exists()):
                self._written.update(map(_plain, arguments[: _ALTERING[event]]))
                self._states.pop(path, None)
        elif event == "open" and arguments[2] & _WRITING:
            self._written.add(path)
        elif event == HELD_EVENT:
            self._held[path] = self._held.get(path) or file_hash(path)
        elif event == "open":
            with suppress(ValueError):
                path = Path(source_from_cache(str(path))) if path.suffix == ".pyc" else path
            # Elsewhere, what has no suffix is the system's.
            if path.suffix or path.is_relative_to(self._root):
                self._note_state(path, is_read=True)
        elif self._is_for_the_author(path) and not any(map(path.is_relative_to, self._products)):
            self._note_state(path, is_read=event in _LISTING)

    def _note_name(self, name: str, is_read: bool = True) -> None:
        if is_read:
            self._used[name] = self._named.get(name)
        else:
            self._used.setdefault(name, PRESENT if name in self._named else None)

    def _note_state(self, path: Path, is_read: bool) -> None:
        if not is_authors(path) or any(map(path.is_relative_to, self._caches)):
            return
        if path in self._states and self._has_changed(path):
            self._states[path] = CHANGED
        elif not is_read:
            self._states.setdefault(path, PRESENT if path.exists() else None)
        elif self._states.get(path, PRESENT) == PRESENT:
            self._marks[path] = names_in(path) if path.is_dir() else stamp(path)
            self._states[path] = state_of(path, is_live=True)

    def _has_changed(self, path: Path) -> bool:
        state, mark = self._states[path], self._marks.get(path)
        if state in (None, PRESENT):
            return os.path.exists(path) != bool(state)  # noqa: PTH110
        if isinstance(mark, set) and state != CHANGED:
            return any(path / name not in self._written for name in mark ^ names_in(path))
        return state == CHANGED or mark != stamp(path)

    def _is_for_the_author(self, path: Path) -> bool:
        """Imports list the chapter's folder, and libraries search the machine for themselves."""
        for frame, _ in traceback.walk_stack(sys._getframe()):
            name, file = frame.f_globals.get("__name__", ""), frame.f_globals.get("__file__")
            package = name.partition(".")[0]
            if name not in _GO_BETWEENS and package not in _GO_BETWEENS:
                if "importlib" in package or package in ("pkgutil", "pkg_resources"):
                    return False
                is_own_code = name == "__main__" or bool(file and is_authors(Path(file)))
                return is_own_code or path.is_relative_to(self._root)
        return False


def _has_loaded_compat() -> bool:
    """For this chapter or for an earlier one, since a kernel loads a module only once."""
    modules = (name.rpartition(".") for name in list(sys.modules))
    return any(package == COMPAT and name not in ALWAYS_LOADED for package, _, name in modules)


def _plain(name: Any) -> Path:
    return Path(os.path.abspath(os.fsdecode(name)))  # noqa: PTH100


def _audit_the_silent() -> None:
    """Python raises no event when it asks whether a file exists, or when HDF5 opens one."""

    def audited(call: Callable[..., Any], tell: Callable[..., None]) -> Callable[..., Any]:
        @functools.wraps(call)
        def told(*arguments: Any, **options: Any) -> Any:
            tell(*arguments, **options)
            return call(*arguments, **options)

        return told

    def seek(path: Any = None, *arguments: Any, **options: Any) -> None:
        sys.audit(_SOUGHT, path)

    def open_hdf5(file: Any, name: Any, mode: str = "r", *arguments: Any, **options: Any) -> None:
        sys.audit("open", name, mode, os.O_RDONLY if mode == "r" else os.O_RDWR)

    for name in ("exists", "is_file", "is_dir"):
        setattr(Path, name, audited(getattr(Path, name), seek))
    for name in ("exists", "lexists", "isfile", "isdir"):
        setattr(os.path, name, audited(getattr(os.path, name), seek))
    h5py.File.__init__ = audited(h5py.File.__init__, open_hdf5)
