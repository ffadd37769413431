"""Finds an author's prose, and its place in their files: cells, `book/text/` and notes."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from fishrpa import held
from fishrpa.files import decode_text
from fishrpa.parameters import Parameters, Project
from fishrpa.report.page import faults, releases

CARRIED = "BOOK_FILES"  # a downloaded notebook holds here, by path, the files that it needs
# Audited for a build, with a name such as "say.scope.verdict" and whether it is called or sought.
MACRO_EVENT = "fishrpa.macro"
AFTER_FINDING, AT_END = "after the finding", "at the end"
_COMMENT_LINE = re.compile(r"\s*<!--(.*)-->\s*")
_COMMENT_OR_MACRO = re.compile(r"<!--.*?-->|\{%-?\s*macro\s+(\w+)", re.DOTALL)
_PROMPT = re.compile(r"<!--\s*to write:.*?-->", re.DOTALL | re.IGNORECASE)
_SECTION = re.compile(r"^(?=## |<!--\s*(?i:at the end))", re.MULTILINE)
_ONLY_A_HEADING = re.compile(r"(?:## (?P<heading>.*)|(?P<marker><!--.*-->))?\s*")


class Source(NamedTuple):
    text: str
    file: str  # from the project's root
    first_line: int = 1

    def place(self, line: int) -> str:
        """Where a line of the text, counted from 1, stands in the file."""
        return f"{self.file}, line {self.first_line + line - 1}"


def read(project: Project, path: Path) -> Source:
    text = decode_text(held.read_bytes(path))[0]
    return Source(re.sub("\r\n?", "\n", text), path.relative_to(project.root).as_posix())


def macros_of(file: Source) -> dict[str, str]:
    """The place of each macro by its name, found without the cost of parsing the file."""
    found = [each for each in _COMMENT_OR_MACRO.finditer(file.text) if each[1]]
    return {each[1]: file.place(file.text.count("\n", 0, each.start()) + 1) for each in found}


def shared_text(project: Project, carried: Mapping[str, str]) -> dict[Source, list[str]]:
    """The files of `book/text/` and the macros to take from each. A later file's macro wins.

    The bundled files come first. The project's, and then the carried, give no macro that is still
    as it was released, so that a correction reaches every book.
    """
    bundled = Project.bundled()
    installed = [read(bundled, path) for path in bundled.text_files()]
    own = [read(project, path) for path in project.text_files()]
    own += [Source(text, file) for file, text in carried.items() if file.startswith("book/text/")]
    files = {file: list(macros_of(file)) for file in installed}
    for file in own:
        if file not in files and not releases.is_unedited(file.file, file.text):
            unedited = releases.unedited_macros(file.file, file.text)
            files[file] = [macro for macro in macros_of(file) if macro not in unedited]
    return files


def written(file: Source) -> tuple[Source, list[str]]:
    """Notes without an outline's prompts, and the headings that have nothing else under them.

    Those headings are taken out too, and a part without a heading is "". Lines keep their numbers.
    """
    kept, unwritten = [], []
    for section in _SECTION.split(file.text):
        text = _PROMPT.sub(lambda prompt: "\n" * prompt[0].count("\n"), section)
        if text != section and (bare := _ONLY_A_HEADING.fullmatch(text)):
            unwritten.append((bare["heading"] or "").strip())
            text = (bare["marker"] or "") + "\n" * text.count("\n")
        kept.append(text)
    return file._replace(text="".join(kept)), unwritten


def notes(
    project: Project, species: Parameters, chapter: str, carried: Mapping[str, str]
) -> dict[str, Source]:
    """A species' notes on a chapter, by part. What precedes any marker follows the finding."""
    file = f"book/{species.slug}/{chapter}.notes.md"
    if file in carried:
        whole = Source(carried[file], file)
    elif path := project.notes_file(species.path, species.slug, chapter):
        whole, _ = written(read(project, path))
    else:
        return {}
    lines = whole.text.split("\n")
    # Each part keeps the whole file's length, so that its lines keep their numbers.
    parts = {name: [""] * len(lines) for name in (AFTER_FINDING, AT_END)}
    part = AFTER_FINDING
    for index, line in enumerate(lines):
        comment = _COMMENT_LINE.fullmatch(line)
        marker = comment[1].strip().lower() if comment else ""
        if marker in parts:
            part = marker
        elif faults.nearest(marker, parts, cutoff=0.7):
            raise faults.ProseError(whole.place(index + 1), faults.unknown("part", marker, parts))
        else:
            parts[part][index] = line
    return {name: Source("\n".join(own), file) for name, own in parts.items() if any(own)}


def chapter_files(project: Project) -> list[Path]:
    return [*held.glob(project.book, "**/*.py"), *held.glob(project.book, "**/*.md")]


def of_cell(project: Project, chapter: str, cell: str) -> Source:
    """A kernel does not know its notebook's file, so the cell is sought by its text."""
    wanted = "\n".join(line.strip() for line in cell.rstrip().split("\n"))
    paths = chapter_files(project)
    for path in sorted(paths, key=lambda path: (path.stem != chapter, path.parent != Path.cwd())):
        lines = read(project, path).text.split("\n")
        if path.suffix == ".py":
            lines = [line.removeprefix("#") for line in lines]
        before, found, _ = "\n".join(line.strip() for line in lines).partition(f"\n{wanted}")
        if found:
            file = path.relative_to(project.root).as_posix()
            return Source(cell, file, before.count("\n") + 2)
    return Source(cell, "this cell")
