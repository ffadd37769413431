"""Starting a book, and adding a species to one. Nothing here replaces a user's file."""

import io
import json
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from fishrpa.errors import InputError
from fishrpa.files import write_atomically
from fishrpa.parameters import Project, find_project, json_schema, slug_of, starter_text, text_like
from fishrpa.publish.contents import (
    RESERVED_FOLDERS,
    place_for_species,
    read_toc,
    species_of,
    standard_entries,
)
from fishrpa.publish.output import files_in, read_files, write_files
from fishrpa.publish.update.record import ORIGIN, SCHEMA, as_json, record

NO_SPECIES_YET = b'species = ""  # `fishrpa new` fills this in'
DEFAULT_SPECIES = re.compile(rb'(?m)^species = "\w+"')


def start_book(folder: Path, empty: bool = False) -> None:
    """Copy the bundled book to `folder`, with a JSON Schema for editors of its parameter files."""
    bundled = Project.bundled()
    files = {name: (bundled.root / name).read_bytes() for name in ("_config.yml", "_toc.yml")}
    files |= read_files(bundled.book, "book/") | read_files(bundled.params, "params/")
    if empty:
        files = _without_species(files, bundled)
    files |= {SCHEMA: schema(), ORIGIN: as_json(record(bundled))}
    if taken := [folder / name for name in files if (folder / name).exists()]:
        raise InputError(f"{taken[0]} already exists, so nothing was written. Choose a new folder.")
    write_files(folder, files)


def schema() -> bytes:
    return f"{json.dumps(json_schema(), indent=2, ensure_ascii=False)}\n".encode()


def _without_species(files: dict[str, bytes], bundled: Project) -> dict[str, bytes]:
    theirs = ("params/", *(f"book/{slug_of(name)}/" for name in bundled.species_names()))
    toc = read_toc(bundled)
    toc["parts"][:] = [part for part in toc["parts"] if not species_of(part, bundled)]
    return {
        name: DEFAULT_SPECIES.sub(NO_SPECIES_YET, content)
        for name, content in files.items()
        if not name.startswith(theirs)
    } | {"_toc.yml": as_yaml(toc)}


def as_yaml(document: Any) -> bytes:
    yaml, text = YAML(), io.StringIO()
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.width = 10_000  # an author's long line stays whole
    yaml.dump(document, text)
    return text.getvalue().encode()


def add_species(project: Project, name: str, like: str | None = None, kind: str = "curves") -> Path:
    """Write a new species' parameter file and the outline of its notes, and add it to the book."""
    slug = slug_of(name)
    path = project.params / f"{slug}.yml"
    if not name.strip() or slug in RESERVED_FOLDERS:
        raise InputError(f"{name!r} cannot name a species; try a name such as lake_sturgeon.")
    if slug in map(slug_of, project.species_names()):
        raise InputError(f"{project.params} already has {slug}. Edit it, or choose another name.")
    text = text_like(name, project.species_file(like)) if like else starter_text(name, kind)
    toc = read_toc(project)
    entries = standard_entries(project, slug)
    listed = {chapter["file"] for part in toc["parts"] for chapter in part["chapters"]}
    if listed.isdisjoint(entries):
        part = {
            "caption": YAML().load(text)["name"],
            "numbered": True,
            "chapters": [{"file": entry} for entry in entries],
        }
        toc["parts"].insert(place_for_species(toc, project), part)
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write(text)
    write_atomically(project.root / "_toc.yml", as_yaml(toc))
    write_files(project.root, outline_notes(project, slug, entries))
    for chapter in files_in(project.book / "elements"):  # so that they run in JupyterLab
        if NO_SPECIES_YET in (content := chapter.read_bytes()):
            write_atomically(
                chapter, content.replace(NO_SPECIES_YET, f'species = "{slug}"'.encode())
            )
    return path


def outline_notes(project: Project, slug: str, entries: list[str]) -> dict[str, bytes]:
    """For those of a species' chapters that have an outline, and no notes yet."""
    outline = read_files(project.book / "text" / "outline", f"book/{slug}/")
    wanted = [f"{entry}.notes.md" for entry in entries]
    new = [name for name in wanted if name in outline and not (project.root / name).exists()]
    return {name: outline[name] for name in new}


def is_users_own(project: Project) -> bool:
    """False for the bundled book when it only stands in, and must not be written to."""
    return project != Project.bundled() or Path.cwd().resolve().is_relative_to(project.root)


def users_own_book() -> Project:
    if not is_users_own(project := find_project()):
        raise InputError("This folder holds no book. Run `fishrpa init DIR`, then work in DIR.")
    return project
