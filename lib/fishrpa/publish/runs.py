"""The cache of executed chapters. A run serves only while it is whole and its inputs stand."""

import json
import os
import re
import shutil
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from fishrpa.cache import UNUSED_SECONDS
from fishrpa.publish.fingerprints import PRESENT, contents, digest, state_of
from fishrpa.publish.output import Output, files_in

EXECUTED, DOWNLOAD, FILES, SEAL = "executed.ipynb", "download.ipynb", "files", ".seal.json"
RUNS_KEPT = 3  # for each chapter, so that trying a --set does not discard the usual run
_FINGERPRINT = re.compile(r"[0-9a-f]{20}")
_ONLY_A_TITLE = re.compile(r"\s*(\([\w.-]+\)=\s*)?(# .*)?\s*")


@dataclass(frozen=True)
class Seen:
    """What a chapter did with its author's files and macros."""

    inputs: dict[str, str | None]  # the state of each that it read, listed, called or sought
    written: list[str]
    starts_programs: bool
    doubts: set[Path]  # those that it may have read unseen, and that were saved meanwhile


@dataclass(frozen=True)
class Run:
    folder: Path
    # The present state of each input that goes by a name, such as a macro, and not by a path.
    named: Mapping[str, str] = field(default_factory=dict, compare=False)

    @classmethod
    def of(cls, output: Output, chapter: str, fingerprint: str, named: Mapping[str, str]) -> "Run":
        return cls(output.cache / "chapters" / chapter.replace("/", ".") / fingerprint, named)

    def is_current(self) -> bool:
        return self._sealed()[0] == self._digest() and not self.outdated()

    def outdated(self) -> set[Path]:
        """The inputs that are no longer as the chapter found them."""
        inputs = self._sealed()[1]
        return {Path(name) for name, then in inputs.items() if not self._stands(name, then)}

    def shows_nothing(self) -> bool:
        """True if the page has only its title, and perhaps code that is folded away."""
        cells = json.loads((self.folder / EXECUTED).read_bytes())["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        if any(c["outputs"] or "show-input" in c["metadata"].get("tags", ()) for c in code):
            return False
        text = "\n".join("".join(cell["source"]) for cell in cells if cell not in code)
        return bool(_ONLY_A_TITLE.fullmatch(text))

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        (self.folder / FILES).mkdir(parents=True, exist_ok=True)

    def seal(self, inputs: dict[str, str | None], is_doubtful: bool = False) -> None:
        """Mark it complete. One that `is_doubtful` serves no later build."""
        own = None if is_doubtful else self._digest()
        (self.folder / SEAL).write_text(json.dumps([own, inputs]), encoding="utf-8")

    def _stands(self, name: str, then: str | None) -> bool:
        if not (path := Path(name)).is_absolute():
            return name in self.named if then == PRESENT else self.named.get(name) == then
        return os.path.exists(path) if then == PRESENT else state_of(path) == then  # noqa: PTH110

    def _sealed(self) -> tuple[str | None, dict[str, str | None]]:
        try:
            own, inputs = json.loads((self.folder / SEAL).read_text(encoding="utf-8"))
            return own, dict(inputs.items())
        except (OSError, ValueError, TypeError, AttributeError):
            return None, {}

    def _digest(self) -> str:
        return digest(contents(files_in(self.folder)))


def prune_runs(output: Output, in_use: list[Run]) -> None:
    """Keep each chapter's latest runs, unless they have long lain unused."""
    for run in in_use:
        run.folder.touch()
    for chapter in (output.cache / "chapters").glob("*"):
        folders = [path for path in chapter.glob("*") if _FINGERPRINT.fullmatch(path.name)]
        folders.sort(key=lambda path: (Run(path) not in in_use, -path.stat().st_mtime))
        for place, folder in enumerate(folders):
            if place >= RUNS_KEPT or time.time() - folder.stat().st_mtime > UNUSED_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)
