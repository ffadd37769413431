"""Replaces, adds and removes whole files: chapters, the bundled species' notes and the like."""

import re
from pathlib import Path, PurePosixPath

from fishrpa.parameters import Project, slug_of
from fishrpa.parameters.project import SOURCE_SUFFIXES, source_file
from fishrpa.publish.contents import RESERVED_FOLDERS, read_toc
from fishrpa.publish.corrections import name_of
from fishrpa.publish.output import files_in
from fishrpa.publish.scaffold import DEFAULT_SPECIES, NO_SPECIES_YET, schema
from fishrpa.publish.update.draft import Draft
from fishrpa.publish.update.printed import link_to
from fishrpa.publish.update.record import REFERENCES, SCHEMA
from fishrpa.publish.update.toc import general_entries, listed
from fishrpa.report.page import releases

SHARED = ("book/elements/", "book/elements/stocked/")


def update_files(draft: Draft) -> None:
    history, bundled = draft.history, Project.bundled()
    own, today, removed = whole_files(draft.book), whole_files(bundled), {}
    entries, species = listed(read_toc(draft.book)), bundled_species(draft)
    needed = {*entries, *(each + PurePosixPath(e).name for e in entries for each in SHARED)}
    general = general_entries(bundled)  # which may lie in a new folder
    for name in sorted(own.keys() | today.keys()):
        slug = species_folder(name) if name not in general else None
        if name not in own:
            is_wanted = history.is_new(name) or (name in needed and not slug)
            if not is_wanted or (slug and slug not in species):
                continue
        elif history.is_current(name) or not _is_an_old_copy(draft, name):
            continue
        else:
            draft.write(own[name], None)
        if name in today:
            draft.write(today[name], _for_this_book(draft, today[name], own.get(name)))
        elif not slug:
            removed[name] = own[name]
    for name, file in removed.items():
        if user := _user_of(draft, name):
            draft.hold_back(file, f"fishrpa no longer has it, but {user} needs it")
    _remove_hidden_twins(draft, own)
    if SCHEMA not in draft.originals or draft.text(SCHEMA).encode() != schema():
        draft.write(SCHEMA, schema())


def whole_files(project: Project) -> dict[str, str]:
    """By its name in a record, each file that is not merged and is no parameter file."""
    merged = {*project.text_files(), project.root / REFERENCES}
    found = {}
    for path in [*files_in(project.book), *files_in(project.params / "published")]:
        is_a_twin = path.suffix in SOURCE_SUFFIXES and path != source_file(path.with_suffix(""))
        if path not in merged and not is_a_twin:
            found[name_of(project, path)] = path.relative_to(project.root).as_posix()
    return found


def species_folder(name: str) -> str | None:
    """The slug of the species that a file would belong to."""
    path = PurePosixPath(name)
    if path.parts[:2] == ("params", "published"):
        return path.stem
    return path.parts[1] if len(path.parts) > 2 and path.parts[1] not in RESERVED_FOLDERS else None


def bundled_species(draft: Draft) -> set[str]:
    """Those that `init` gave the book. A species of the author's may only share a name."""
    unedited = list(filter(draft.history.is_unedited, draft.history.own))
    found = {species_folder(name) for name in unedited if "#" not in name}
    found |= {PurePosixPath(name).stem for name in unedited if name.startswith("params/")}
    return {slug for slug in map(slug_of, draft.book.species_names()) if slug in found}


def _remove_hidden_twins(draft: Draft, used: dict[str, str]) -> None:
    """Today's model.py, copied in by hand or by a killed update, hides an old model.md."""
    for file in [file for file in draft.originals if file.endswith(".md")]:
        if used.get(name := file.removesuffix(".md"), file) != file:
            digest = releases.chapter_digest(draft.text(file))
            if any(each.get(name) == digest for each in draft.history.known):
                draft.write(file, None)


def _is_an_old_copy(draft: Draft, name: str) -> bool:
    """In a species' folder, that includes a mere copy of a shared chapter."""
    history = draft.history
    shared = [each + PurePosixPath(name).name for each in SHARED] if species_folder(name) else []
    is_recent = history.own[name] in map(history.today.get, shared)
    return history.is_unedited(name, *shared) and not is_recent


def _for_this_book(draft: Draft, file: str, replaced: str | None) -> bytes:
    """Today's file, naming a species that the book has, as `init` and `new` would leave it."""
    content, names = (Project.bundled().root / file).read_bytes(), draft.book.species_names()
    if not file.startswith(SHARED) or not DEFAULT_SPECIES.search(content):
        return content
    others = [text for name, text in draft.originals.items() if name.startswith(SHARED)]
    texts = [draft.originals.get(replaced or "", b""), content, *others]
    lines = [f'species = "{name}"'.encode() for name in names]
    found = [line for text in texts for line in DEFAULT_SPECIES.findall(text) if line in lines]
    return DEFAULT_SPECIES.sub(lambda _: [*found, *lines, NO_SPECIES_YET][0], content)


def _user_of(draft: Draft, name: str) -> str | None:
    """A file that stays, and that adds notes to this chapter or links to it."""
    stem = PurePosixPath(name).name
    is_shared = name.startswith(SHARED)
    if is_shared and source_file(draft.project.book / "elements" / stem):
        return None
    for file in map(draft.name, files_in(draft.project.book)):
        if file not in draft.changes and Path(file).suffix in SOURCE_SUFFIXES:
            is_notes = is_shared and species_folder(file) and file.endswith(f"/{stem}.notes.md")
            if is_notes or re.search(link_to(name), draft.text(file)):
                return file
    return None
