"""Finds an author's words that are broken, would never be shown, or are still to be written."""

from pathlib import PurePosixPath

from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES, files_of
from fishrpa.publish.contents import Book, Chapter, standard_entries
from fishrpa.publish.output import files_in
from fishrpa.report.page import faults, sources


def check_wording(book: Book) -> None:
    from fishrpa.report.page.prose import Wording  # slow to load

    Wording(book.project).check()
    _check_names_of_macros(book.project)
    check_names_of_notes(book)


def _macros(project: Project) -> dict[str, str]:
    """The place of each macro, by its name after `say`."""
    return {
        f"{path.stem}.{name}": place
        for path in project.text_files()
        for name, place in sources.macros_of(sources.read(project, path)).items()
    }


def _check_names_of_macros(project: Project) -> None:
    """If a reworded macro is misnamed, the bundled one would take its place without a word."""
    from fishrpa.report.page.prose import released

    own, bundled = _macros(project), _macros(Project.bundled())
    for name in sorted(own.keys() - bundled.keys()):
        meant = faults.nearest(name, sorted(bundled.keys() - own.keys()), cutoff=0.85)
        if meant and name not in released().MACROS and not _is_called(project, name):
            problem = f"nothing uses the macro “{name}”. The nearest name in use is “{meant}”."
            raise faults.ProseError(own[name], problem)


def _is_called(project: Project, macro: str) -> bool:
    paths = [path for path in files_in(project.book) if path.suffix in SOURCE_SUFFIXES]
    return any(f"{macro}(" in sources.read(project, path).text for path in paths)


def check_names_of_notes(book: Book) -> None:
    project = book.project
    listed = [chapter.name for chapter in (*book.chapters, *book.left_out)]
    for species in book.species:
        if not project.holds(species.path):
            continue
        entries = map(PurePosixPath, [*listed, *standard_entries(project, species.slug)])
        expected = [f"{e.name}.notes.md" for e in entries if e.parent.name == species.slug]
        for path in files_of(project.book / species.slug, ".md", ".txt", ".notes"):
            if ".note" in path.name and path.name not in expected:
                nearest = faults.nearest(path.name, expected)
                problem = f"these notes belong to no chapter. The nearest name is “{nearest}”."
                raise faults.ProseError(path.relative_to(project.root).as_posix(), problem)


def unwritten_parts(book: Book, empty: list[Chapter]) -> list[str]:
    """A line for each file of notes that keeps part of its outline, or whose chapter is `empty`."""
    lines = []
    for chapter in book.chapters:
        if path := book.notes_of(chapter):
            file, headings = sources.written(sources.read(book.project, path))
            if headings:
                lines.append(
                    f"{file.file}: {'; '.join(each or 'its opening' for each in headings)}"
                )
        elif chapter in empty and chapter.species and book.project.holds(chapter.species.path):
            lines.append(f"{chapter.name}.notes.md: there is no such file yet")
    return lines
