"""The book as it was last made, kept in the cache so that the next build redoes only a part."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from fishrpa.publish.fingerprints import contents, digest
from fishrpa.publish.output import HTML, PDF, WORD, Files, files_in, read_files, write_files


@dataclass(frozen=True)
class Draft:
    """Unless it is sealed, a build failed or was killed in it, and the next starts afresh."""

    folder: Path
    setup: str  # a hash of whatever bears on every page

    @property
    def source(self) -> Path:
        return self.folder / "source"

    @property
    def site(self) -> Path:
        return self.folder / HTML

    @property
    def doctrees(self) -> Path:
        return self.folder / "doctrees"

    @property
    def documents(self) -> list[str]:
        """Those of the PDF and the Word file that agree with the pages."""
        return [name for name in (PDF, WORD) if (self.folder / name).exists()]

    def stage(self, pages: Files) -> bool:
        """Write the pages that differ, and say if any did. Sphinx goes by their dates."""
        if not self._seal.is_file() or self._seal.read_bytes() != self._digest():
            shutil.rmtree(self.folder, ignore_errors=True)
        present = read_files(self.source)
        if present == pages:
            return False
        self.unseal()
        for name in self.documents:
            (self.folder / name).unlink()
        for name in present.keys() - pages.keys():
            (self.source / name).unlink()
        write_files(self.source, {k: page for k, page in pages.items() if present.get(k) != page})
        return True

    def unseal(self) -> None:
        self._seal.unlink(missing_ok=True)

    def seal(self) -> None:
        self._seal.write_bytes(self._digest())

    @property
    def _seal(self) -> Path:
        return self.folder / ".seal"

    def _digest(self) -> bytes:
        return digest(self.setup, contents(files_in(self.folder))).encode()
