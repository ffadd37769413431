"""The cache of executed chapters. A run serves only while it is whole and its inputs stand."""

import json
import re
import shutil
import time
from dataclasses import dataclass
from pathlib import Path

from fishrpa.cache import UNUSED_SECONDS
from fishrpa.publish.fingerprints import contents, digest, file_hash
from fishrpa.publish.output import Output, files_in

EXECUTED, DOWNLOAD, FILES, SEAL = "executed.ipynb", "download.ipynb", "files", ".seal.json"
RUNS_KEPT = 3  # for each chapter, so that trying a --set does not discard the usual run
_FINGERPRINT = re.compile(r"[0-9a-f]{20}")
_ONLY_A_TITLE = re.compile(r"\s*(\([\w.-]+\)=\s*)?(# .*)?\s*")


@dataclass(frozen=True)
class Run:
    folder: Path

    @classmethod
    def of(cls, output: Output, chapter: str, fingerprint: str) -> "Run":
        return cls(output.cache / "chapters" / chapter.replace("/", ".") / fingerprint)

    def is_current(self) -> bool:
        try:
            own, inputs = json.loads((self.folder / SEAL).read_text(encoding="utf-8"))
            is_changed = any(file_hash(Path(path)) != then for path, then in inputs.items())
        except (OSError, ValueError, TypeError, AttributeError):
            return False
        return not is_changed and own == self._digest()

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

    def seal(self, inputs: dict[str, str | None]) -> None:
        """Mark it complete. `inputs` are the hashes of the files that the chapter read."""
        (self.folder / SEAL).write_text(json.dumps([self._digest(), inputs]), encoding="utf-8")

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
