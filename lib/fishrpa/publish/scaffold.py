"""Starting a book, and adding a species to one. Nothing here replaces a user's file."""

import io
import json
import shutil
from pathlib import Path

from ruamel.yaml import YAML

from fishrpa.errors import InputError
from fishrpa.files import write_atomically
from fishrpa.parameters import Project, json_schema, slug_of, starter_text, text_like
from fishrpa.publish.contents import (
    RESERVED_FOLDERS,
    place_for_species,
    read_toc,
    standard_entries,
)
from fishrpa.publish.fingerprints import files_in


def start_book(folder: Path) -> None:
    """Copy the bundled book to `folder`, with a JSON Schema for editors of its parameter files."""
    bundled = Project.bundled()
    schema = folder / "params" / "schema.json"
    sources = [bundled.root / "_config.yml", bundled.root / "_toc.yml"]
    sources += [*files_in(bundled.book), *files_in(bundled.params)]
    copies = {folder / source.relative_to(bundled.root): source for source in sources}
    if taken := [path for path in (*copies, schema) if path.exists()]:
        raise InputError(f"{taken[0]} already exists, so nothing was written. Choose a new folder.")
    for target, source in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    text = json.dumps(json_schema(), indent=2, ensure_ascii=False)
    schema.write_text(f"{text}\n", encoding="utf-8", newline="\n")


def add_species(project: Project, name: str, like: str | None = None, kind: str = "curves") -> Path:
    """Write the parameter file of a new species, and give it a part in `_toc.yml`."""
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
    yaml, toc_text = YAML(), io.StringIO()
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.dump(toc, toc_text)
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write(text)
    write_atomically(project.root / "_toc.yml", toc_text.getvalue().encode())
    return path


def is_users_own(project: Project) -> bool:
    """False for the bundled book when it only stands in, and must not be written to."""
    return project != Project.bundled() or Path.cwd().resolve().is_relative_to(project.root)
