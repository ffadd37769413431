"""Says why a chapter failed, by its author's own files."""

import os
import re
from pathlib import Path, PurePath

from nbformat import NotebookNode
from papermill import PapermillExecutionError

from fishrpa.publish.notebooks import has_tag
from fishrpa.publish.output import DEFAULT_FOLDER, files_in

_FILE = re.compile(r"(?<=^  File ).+?(?=:\d+)")
# As Python, HDF5, NumPy and the reader of surveys say it.
_NOT_FOUND = (
    r"unable to open file: name = '(.+?)', errno = 2\b",
    r"(?:\[Errno 2\] No such file or directory|\[WinError [23]\] [^:]*): b?(?:'(.+?)'|\"(.+?)\")",
    r"FileNotFoundError: (?:File (.+) does not exist|(.+) not found\.)",
    r"The survey (.+) does not exist\.",
)


def failure(
    error: PapermillExecutionError, notebook: NotebookNode, source: Path, root: Path
) -> str:
    """The place, the cause, and the lines that led to it or the path that would have worked."""
    is_prose = error.ename == "ProseError"  # it names the author's own file and line
    marked = next(i for i, cell in enumerate(notebook.cells) if has_tag(cell, "parameters"))
    cell = error.cell_index - (error.cell_index > marked)  # papermill adds a cell after that one
    place = f"cell {cell} of {source.relative_to(root).as_posix()}"
    cause = error.evalue if is_prose else f"{place}: {error.ename}: {error.evalue}"
    if found := next(filter(None, (re.search(each, cause) for each in _NOT_FOUND)), None):
        name = next(filter(None, found.groups())).replace("\\\\", "\\")
        if not (source.parent / name).exists():
            place = cause.partition(": ")[0] if is_prose else place
            return f"{place}: {_not_found(name, source.parent, root)}"
    frames = [re.sub(r"\x1b\[[\d;]*m", "", frame) for frame in error.traceback]
    steps = [
        f"  {frame.strip().splitlines()[0]}\n      {line[1].strip()}"
        for frame in frames
        if not is_prose and (line := re.search(r"^-*> *\d+ (.*)", frame, re.MULTILINE))
    ]
    steps = [re.sub(r"^  Cell In\[\d+\]", f"  Cell {cell}", step) for step in steps]
    steps = [_FILE.sub(lambda file: _short(Path(file[0]), root), step) for step in steps]
    return "\n".join([cause, *steps])


def _short(file: Path, root: Path) -> str:
    """An author's file from the root of the book, and a library's by its last two names."""
    file = Path(os.path.expanduser(file))  # noqa: PTH111
    is_own = file.is_relative_to(root) and "site-packages" not in file.parts
    return file.relative_to(root).as_posix() if is_own else "/".join(file.parts[-2:])


def _not_found(name: str, folder: Path, root: Path) -> str:
    asked = PurePath(name)
    if asked.is_relative_to(folder):  # some readers make it absolute
        asked = asked.relative_to(folder)
    here = "the root of the book" if folder == root else f"{folder.relative_to(root).as_posix()}/"
    text = f"there is no {asked.as_posix()}. A chapter runs in the folder of its own file, {here}"
    if meant := _meant(asked, root):
        return f'{text}, so write "{Path(os.path.relpath(meant, folder)).as_posix()}".'
    return f"{text}, and relative paths start from there."


def _meant(asked: PurePath, root: Path) -> Path | None:
    """The book's file or folder whose path ends most like the one that was asked for."""
    parts = [part for part in asked.parts if part not in ("..", asked.anchor)]
    files = [path for path in files_in(root) if not path.is_relative_to(root / DEFAULT_FOLDER)]
    paths = {path.relative_to(root) for path in files if "site-packages" not in path.parts}
    paths |= {parent for path in paths for parent in path.parents}
    for start in range(len(parts)):
        ending = tuple(parts[start:])
        if alike := [path for path in paths if path.parts[-len(ending) :] == ending]:
            return root / min(alike, key=lambda path: (len(path.parts), path))
    return None
