"""The cell by which a downloaded notebook carries its notes and any reworded sentences.

It is added to the notebook of a finished run, since it holds macros that the run may not have used.
"""

from typing import Any

from fishrpa.parameters import Project
from fishrpa.publish.contents import Book, Chapter
from fishrpa.report.page import sources


def reworded_files(project: Project) -> list[sources.Source]:
    standard = sources.shared_text(Project.bundled(), {})
    return [file for file in sources.shared_text(project, {}) if file not in standard]


def add_carried_cell(
    cells: list[Any], book: Book, chapter: Chapter, reworded: list[sources.Source]
) -> None:
    """Put it after the parameters, among `cells` as a notebook's file has them."""
    files = list(reworded)
    if notes := book.notes_of(chapter):
        files.append(sources.written(sources.read(book.project, notes))[0])
    lines = []
    for file in files:
        if file.text.strip():
            text = [f"        {line!r}" for line in file.text.splitlines(keepends=True)]
            lines += [f"    {file.file!r}: (", *text, "    ),"]
    if not lines:
        return
    comment = "# The book's own words for this chapter, from these files."
    code = "\n".join([comment, f"{sources.CARRIED} = {{", *lines, "}"])
    cell = {
        "cell_type": "code",
        "execution_count": None,
        "id": "book-files",
        "metadata": {"jupyter": {"source_hidden": True}},
        "outputs": [],
        "source": code.splitlines(keepends=True),
    }
    tags = [each["metadata"].get("tags", ()) for each in cells]
    cells.insert(next(i for i, own in enumerate(tags) if "parameters" in own) + 1, cell)
