"""Finds the words of an earlier release's book that a later correction may have made wrong."""

from collections import ChainMap
from collections.abc import Iterator, Mapping
from pathlib import Path

from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES
from fishrpa.publish.contents import Book
from fishrpa.publish.output import files_in
from fishrpa.report.page import releases, sources

PREDATES = (
    "This book predates a correction to fishrpa's advice. Macros that you have not edited give the "
    "corrected wording, but these may now be wrong:"
)
REMEDY = "`fishrpa update` replaces what it safely can, and says what is left for you to check."


def digests(project: Project) -> dict[str, str]:
    """Of each macro, chapter and file of notes, by its name."""
    found = {}
    for path in files_in(project.book):
        if path.suffix in SOURCE_SUFFIXES and not path.is_relative_to(project.book / "text"):
            found[name_of(project, path)] = releases.chapter_digest(
                sources.read(project, path).text
            )
    for path in project.text_files():
        file = sources.read(project, path)
        found |= releases.macro_digests(file.file, file.text)
    return found


def predates_correction(book: Book) -> str | None:
    """A warning that names the edited macros, and this build's chapters, that may be wrong.

    A book is an earlier one if it still has any of them as that was released, and the bundled book
    no longer does.
    """
    own, now = digests(book.project), digests(Project.bundled())
    differing = {name: digest for name, digest in own.items() if digest != now.get(name)}
    superseded = {name for name, digest in differing.items() if releases.is_released(name, digest)}
    if not superseded:
        return None
    # Its own release is the one that it has most in common with.
    ranked = sorted(releases.RELEASES.values(), key=lambda each: -len(each.items() & own.items()))
    then = ChainMap(*ranked)
    changed = superseded | {name for name, digest in then.items() if digest != now.get(name)}
    lines = [
        f"{place}: the edited macro “{name}”"
        for name, place in _edited_macros(book.project)
        if name in changed and name in differing
    ]
    lines += [
        path.relative_to(book.project.root).as_posix()
        for path, name, origin in _origins(book, own, then)
        if origin in changed and own[name] != now.get(origin)
    ]
    return "\n  ".join([PREDATES, *dict.fromkeys(lines)]) + f"\n{REMEDY}" if lines else None


def _edited_macros(project: Project) -> Iterator[tuple[str, str]]:
    """The name and the place of each."""
    for path in project.text_files():
        file = sources.read(project, path)
        unedited = releases.unedited_macros(file.file, file.text)
        for macro, place in sources.macros_of(file).items():
            if macro not in unedited:
                yield f"say.{path.stem}.{macro}", place


def _origins(
    book: Book, own: Mapping[str, str], released: Mapping[str, str]
) -> Iterator[tuple[Path, str, str]]:
    """Each chapter and file of notes that began as a released one, with its name and that one's.

    A species' file may be a copy of another species', or of the shared chapter that it replaces.
    """
    project = book.project
    by_digest = {digest: name for name, digest in released.items() if "/outline/" not in name}
    for chapter in book.chapters:
        folders = project.chapter_folders(chapter.species) if chapter.species else []
        for path in filter(None, (chapter.source, book.notes_of(chapter))):
            if path.is_relative_to(project.book) and (name := name_of(project, path)) in own:
                shared = [name_of(project, folder / path.name) for folder in folders]
                likely = (name, by_digest.get(own[name]), *shared)
                if origin := next((each for each in likely if each in released), None):
                    yield path, name, origin


def name_of(project: Project, path: Path) -> str:
    """A chapter's is without the suffix, since it may change from Markdown to Python."""
    place = path.relative_to(project.root)
    return (place.with_suffix("") if path.suffix in SOURCE_SUFFIXES else place).as_posix()
