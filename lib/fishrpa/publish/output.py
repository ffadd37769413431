"""The output folder: one build at a time, and products that are replaced all together."""

import json
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from fishrpa.errors import InputError

HTML, RESULTS, PDF, WORD = "html", "results", "report.pdf", "report.docx"
PRODUCTS = (HTML, RESULTS, PDF, WORD)
STAMP = ".fishrpa.json"
RUNS_KEPT = 3  # for each chapter, so that trying a --set does not discard the usual run


@dataclass(frozen=True)
class Stamp:
    """What the products in a folder were built from."""

    fingerprint: str
    element: int | None


@dataclass(frozen=True)
class Output:
    """A build makes its products in `work`, and only then moves them to `folder`."""

    folder: Path
    cache: Path

    @property
    def work(self) -> Path:
        return self.cache / "work"

    @property
    def stamp(self) -> Stamp | None:
        try:
            return Stamp(**json.loads((self.folder / STAMP).read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return None

    def products(self) -> list[Path]:
        return [path for name in PRODUCTS if (path := self.folder / name).exists()]

    def run_folder(self, chapter: str, fingerprint: str) -> Path:
        """Where an executed chapter is kept. Its runs that have lain unused longest are removed."""
        folder = self.cache / "chapters" / chapter.replace("/", ".") / fingerprint
        if folder.is_dir():
            folder.touch()
        others = sorted(set(folder.parent.glob("*")) - {folder}, key=lambda p: -p.stat().st_mtime)
        for old in others[RUNS_KEPT - 1 :]:
            # Moved first, since half of a run must not pass for a whole one.
            shutil.rmtree(old.replace(self.work / f"{old.parent.name}.{old.name}"))
        return folder

    def publish(self, stamp: Stamp) -> None:
        """Swap the products in `work` for those in `folder`: all of them or, on error, none."""
        (self.work / STAMP).write_text(json.dumps(asdict(stamp)), encoding="utf-8")
        earlier = self.work / "earlier"
        earlier.mkdir()
        self.folder.mkdir(exist_ok=True)
        moves = [
            (source / name, target / name)
            for name in (*PRODUCTS, STAMP)
            for source, target in ((self.folder, earlier), (self.work, self.folder))
            if (source / name).exists()
        ]
        done = []
        try:
            for source, target in moves:
                source.replace(target)
                done.append((source, target))
        except BaseException:
            for source, target in reversed(done):
                target.replace(source)
            raise


@contextmanager
def claimed(folder: Path, element: int | None) -> Iterator[Output]:
    """Hold `folder` for one build. An excerpt goes beside a whole book, not over it."""
    output = Output(folder, folder / ".cache")
    output.cache.mkdir(parents=True, exist_ok=True)
    lock = FileLock(output.cache / "build.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        print(f"Waiting for another build in {folder} to finish.", file=sys.stderr)
        lock.acquire()
    try:
        if element is not None and output.stamp and output.stamp.element is None:
            output = Output(folder / f"element_{element:02d}", output.cache)
        _refuse_foreign_files(output)
        shutil.rmtree(output.work, ignore_errors=True)  # left by a build that was killed
        output.work.mkdir()
        yield output
    finally:
        shutil.rmtree(output.work, ignore_errors=True)
        lock.release()


def _refuse_foreign_files(output: Output) -> None:
    was_cut_short = (output.work / STAMP).exists()
    if output.products() and not (output.folder / STAMP).exists() and not was_cut_short:
        raise InputError(
            f"A build would replace {output.products()[0]}, which fishrpa did not make. "
            "Move it, or choose another folder with --out."
        )
