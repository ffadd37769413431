"""The output folder: one build at a time, and nothing of its user's ever deleted.

A stamp lists each file that a build wrote, by its hash. Any other content is the user's.
"""

import hashlib
import json
import shutil
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from fishrpa.errors import BuildError, InputError
from fishrpa.files import is_stray, write_atomically
from fishrpa.publish.full_disk import told_plainly

HTML, RESULTS, PDF, WORD = "html", "results", "report.pdf", "report.docx"
PRODUCTS = (HTML, RESULTS, PDF, WORD)
DEFAULT_FOLDER, KEPT, STAMP = "_build", "kept", ".fishrpa.json"
INPUTS = "inputs.json"  # in each species' results
CACHE = ".cache"

Files = Mapping[str, bytes]  # by path from a folder, with forward slashes


@dataclass(frozen=True)
class Stamp:
    element: int | None
    files: dict[str, list[str]]  # two hashes while a file is being replaced


@dataclass(frozen=True)
class Output:
    folder: Path
    cache: Path

    @classmethod
    def at(cls, folder: Path) -> "Output":
        return cls(folder, folder / CACHE)

    @property
    def work(self) -> Path:
        """Emptied by every build, and so named that it can be nobody else's."""
        return self.cache / "fishrpa-work"

    @property
    def slow_results(self) -> Path:
        """Where they are kept unless FISHRPA_CACHE names another folder."""
        return self.cache / "results"

    @property
    def stamp(self) -> Stamp | None:
        try:
            stored = json.loads((self.folder / STAMP).read_text(encoding="utf-8"))
            files = stored["files"] if "files" in stored else self._unproven()
            return Stamp(stored["element"], {k: v for k, v in files.items() if _is_product(k)})
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            return None

    def publish(self, files: Files, element: int | None, spared: Collection[str] = ()) -> bool:
        """Make the products `files`: all of them or, on error, none. False if they already are.

        An earlier build's other files are removed, unless they are `spared`.
        """
        earlier = stamp.files if (stamp := self.stamp) else self._unproven()
        hashes = {name: earlier[name] for name in spared if name in earlier}
        hashes |= {name: [_hash(content)] for name, content in files.items()}
        names = sorted({*files, *earlier} - {*spared}, key=lambda name: ("/" in name, name))
        try:
            moves, kept = self._moves(names, files, earlier)
            if moves:  # if the build is now killed, the next knows old and new for its own
                both = {k: [*earlier.get(k, ()), *hashes.get(k, ())] for k in {*earlier, *hashes}}
                self._write(Stamp(element, both))
                # Written first and moved last, so that a full disk cannot part it from the files.
                self._write(Stamp(element, hashes), self.work)
                last = self.work / STAMP, self.folder / STAMP
                self._move_all([*moves, last], Stamp(element, earlier))
        except PermissionError as error:
            raise BuildError(
                f"{error.filename} is open in another program, or is read-only. Close it and build "
                "again, which will be quick, since the work is kept."
            ) from None
        if stamp != Stamp(element, hashes) and not moves:
            self._write(Stamp(element, hashes))
        self._remove_empty_folders(earlier.keys() - hashes.keys())
        self._tell_of(kept, earlier)
        return bool(moves)

    def is_older(self, name: str, content: bytes | None) -> bool:
        """Whether the product is there, and was not built as `content`."""
        hashes = stamp.files.get(name, []) if (stamp := self.stamp) else []
        return (self.folder / name).exists() and (content is None or _hash(content) not in hashes)

    def _moves(
        self, names: list[str], files: Files, ours: Mapping[str, list[str]]
    ) -> tuple[list[tuple[Path, Path]], dict[str, Path]]:
        """Each file's source and target, and the new places of those that are set aside."""
        moves, kept, now = [], {}, f"{datetime.now():%Y-%m-%d-%H%M%S}"
        for number, name in enumerate(names):
            path = self.folder / name
            present = path.read_bytes() if path.is_file() else None
            if present is not None and present == files.get(name):
                continue
            if present is not None and _hash(present) in ours.get(name, ()):
                moves.append((path, self.work / f"{number}.old"))
            elif path.exists():
                kept[name] = self._place_to_keep(name, now)
                moves.append((path, kept[name]))
            if name in files:
                (draft := self.work / f"{number}.new").write_bytes(files[name])
                moves.append((draft, path))
        return moves, kept

    def _place_to_keep(self, name: str, now: str) -> Path:
        """A document stays at the top, where it is seen, and `jupyter-book clean` leaves it."""
        path = self.folder / name
        place = self.folder / KEPT / now / name
        if name in PRODUCTS:
            place = path.with_stem(f"{path.stem}-kept-{now}")
        return self._place_to_keep(name, f"{now}+") if place.exists() else place

    def _move_all(self, moves: list[tuple[Path, Path]], before: Stamp) -> None:
        done = []
        try:
            for source, target in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                source.replace(target)
                done.append((source, target))
        except BaseException:
            for source, target in reversed(done):
                target.replace(source)
            self._write(before)
            raise

    def _unproven(self) -> dict[str, list[str]]:
        """What an earlier release or Jupyter Book may have written, or a user may have edited."""
        paths = [path for name in PRODUCTS for path in files_in(self.folder / name)]
        paths += filter(Path.is_file, (self.folder / PDF, self.folder / WORD))
        return {path.relative_to(self.folder).as_posix(): [] for path in paths if path.suffix}

    def _write(self, stamp: Stamp, folder: Path | None = None) -> None:
        content = json.dumps(asdict(stamp), sort_keys=True).encode()
        write_atomically((folder or self.folder) / STAMP, content)

    def _remove_empty_folders(self, removed: Collection[str]) -> None:
        folders = {folder for name in removed for folder in Path(name).parents[:-1]}
        for folder in sorted(folders, reverse=True):
            with suppress(OSError):
                (self.folder / folder).rmdir()

    def _tell_of(self, kept: Mapping[str, Path], earlier: Mapping[str, list[str]]) -> None:
        unproven = [name for name in kept if earlier.get(name) == [] and name not in PRODUCTS]
        for name in sorted(kept.keys() - unproven):
            report(f"{name} may hold your changes, so it is kept as {kept[name]}")
        if unproven:
            report(
                f"The earlier build did not list its files, so {len(unproven)} that may be yours "
                f"are kept in {self.folder / KEPT}"
            )


@contextmanager
def claimed(folder: Path, element: int | None) -> Iterator[Output]:
    """Hold `folder` for one build. An excerpt goes beside a whole book, not over it."""
    output = Output.at(folder)
    with told_plainly(folder):
        output.cache.mkdir(parents=True, exist_ok=True)
        lock = FileLock(output.cache / "build.lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            report(f"Waiting for another build in {folder} to finish.")
            lock.acquire()
    try:
        if element is not None and output.stamp and output.stamp.element is None:
            output = Output(folder / f"element_{element:02d}", output.cache)
        _refuse_foreign_files(output.folder)
        shutil.rmtree(output.work, ignore_errors=True)  # left by a build that was killed
        with told_plainly(folder):  # before the work is removed, which makes room
            output.work.mkdir(exist_ok=True)
            yield output
    finally:
        shutil.rmtree(output.work, ignore_errors=True)
        lock.release()


def files_in(folder: Path) -> list[Path]:
    """Every file below `folder`, but for strays and what a build has written."""
    is_output = (folder / STAMP).exists()
    found = []
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        is_built = path.name in (*PRODUCTS, KEPT) or path.name.startswith("report-kept-")
        if not (is_stray(path.name) or (is_output and is_built)):
            found += [path] if path.is_file() else files_in(path)
    return found


def read_files(folder: Path, prefix: str = "") -> dict[str, bytes]:
    return {prefix + p.relative_to(folder).as_posix(): p.read_bytes() for p in files_in(folder)}


def write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def report(progress: str) -> None:
    print(progress, file=sys.stderr, flush=True)


def _refuse_foreign_files(folder: Path) -> None:
    if folder.name == DEFAULT_FOLDER or (folder / STAMP).exists():
        return
    for path in filter(Path.exists, (folder / name for name in PRODUCTS)):
        raise InputError(
            f"A build would replace {path}, which fishrpa did not make. "
            "Move it, or choose another folder with --out."
        )


def _is_product(name: str) -> bool:
    """A damaged stamp must not lead a build outside its own files."""
    return Path(name).parts[0] in PRODUCTS and ".." not in Path(name).parts


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]
