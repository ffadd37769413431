"""Finds the book, and the parameter files, that a command should use."""

import difflib
import os
from dataclasses import dataclass
from pathlib import Path

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters.schema import Parameters

SUFFIXES = (".yml", ".yaml")
SOURCE_SUFFIXES = (".py", ".md", ".ipynb")


@dataclass(frozen=True)
class Project:
    """A folder that holds `_toc.yml`, `book/` and `params/`."""

    root: Path

    @classmethod
    def bundled(cls) -> "Project":
        """The book that ships with the package: inside a wheel, or around a checkout."""
        package = Path(__file__).resolve().parents[1]
        inside = package / "_project"
        return cls(inside if inside.is_dir() else package.parents[1])

    @property
    def book(self) -> Path:
        return self.root / "book"

    @property
    def params(self) -> Path:
        return self.root / "params"

    def text_files(self) -> list[Path]:
        """The macros that hold the book's shared sentences."""
        return files_of(self.book / "text", ".md")

    def holds(self, species_file: Path) -> bool:
        """A file from elsewhere may share a name with one of ours, but not its chapters."""
        return species_file.parent == self.params.resolve()

    def chapter_folders(self, species: Parameters) -> list[Path]:
        """Where a species' chapters are sought, in order."""
        own = [self.book / species.slug] if self.holds(species.path) else []
        stocked = [self.book / "elements" / "stocked"] if species.stocking else []
        return [*own, *stocked, self.book / "elements"]

    def notes_file(self, species_file: Path, slug: str, chapter: str) -> Path | None:
        """A species' notes on a chapter. A file from elsewhere has none, whatever its name."""
        path = self.book / slug / f"{chapter}.notes.md"
        return path if self.holds(species_file) and held.is_file(path) else None

    def species_names(self) -> list[str]:
        return sorted(path.stem for path in files_of(self.params, *SUFFIXES))

    def species_file(self, species: str | Path) -> Path:
        """The parameter file for a name under `params/`, or for a path."""
        candidates = [self.params / f"{species}{suffix}" for suffix in SUFFIXES]
        for path in (*candidates, Path(species).expanduser()):
            if held.is_file(path):
                return path.resolve()
        names = self.species_names()
        close = difflib.get_close_matches(str(species), names, n=1)
        hint = f"Did you mean {close[0]}?" if close else f"Known: {', '.join(names) or 'none'}."
        raise InputError(f"No species or parameter file named {species}. {hint}")

    def published_file(self, species_file: Path) -> Path | None:
        """A species' published values: beside its parameter file, else in this project."""
        folders = (species_file.parent, self.params)
        files = (folder / "published" / f"{species_file.stem}.csv" for folder in folders)
        return next(filter(held.is_file, files), None)


def files_of(folder: Path, *suffixes: str) -> list[Path]:
    return [path for path in held.glob(folder, "*") if path.suffix in suffixes]


def source_file(*stems: Path) -> Path | None:
    """The first of these chapters that exists, under any of its suffixes."""
    paths = (Path(f"{stem}{suffix}") for stem in stems for suffix in SOURCE_SUFFIXES)
    return next(filter(held.is_file, paths), None)


def find_project() -> Project:
    """FISHRPA_PROJECT, else the nearest book at or above this folder, else the bundled one."""
    if chosen := os.environ.get("FISHRPA_PROJECT"):
        return Project(Path(chosen).resolve())
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / "_toc.yml").is_file() and (folder / "params").is_dir():
            return Project(folder.resolve())
    return Project.bundled()
