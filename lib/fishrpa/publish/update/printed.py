"""The words that a book can print: its chapters and notes, and the macros that those reach."""

import re
from pathlib import Path, PurePosixPath

from fishrpa.parameters import Project
from fishrpa.publish.contents import Book, Chapter
from fishrpa.publish.fingerprints import PACKAGE
from fishrpa.publish.includes import DIRECTIVE
from fishrpa.publish.output import files_in
from fishrpa.report.page import releases, sources

_SAY = re.compile(r"\bsay\.(\w+)(?:\.(\w+)|(\[))?")


def printed(book: Book) -> str:
    return "\n".join([*page_texts(book).values(), *reached_macros(book).values()])


def words_of(project: Project, path: Path) -> str:
    """A file's Markdown, without comments and as if it were not in a script."""
    text = sources.read(project, path).text
    text = re.sub(r"(?m)^#(?: |$)", "", text) if path.suffix == ".py" else text
    return releases.COMMENT.sub("", text.replace("\\n", "\n") if path.suffix == ".ipynb" else text)


def link_to(entry: str) -> str:
    """A pattern for a link to the chapter, in Markdown or by `link`."""
    stem = re.escape(PurePosixPath(entry).name)
    return rf"link\(\s*[\"'](?:\w+/)?{stem}[\"']|/{stem}\.(?:md|py|ipynb)[)#]"


def files_of_page(book: Book, chapter: Chapter) -> list[Path]:
    return [chapter.source, *filter(None, [book.notes_of(chapter)])]


def page_texts(book: Book) -> dict[Path, str]:
    """Of each chapter, its notes, and the files that they include."""
    project = book.project
    paths = [path for chapter in book.chapters for path in files_of_page(book, chapter)]
    texts = {path: words_of(project, path) for path in paths}
    included = {Path(each["name"]).name for each in DIRECTIVE.finditer("\n".join(texts.values()))}
    others = [path for path in files_in(project.book) if path.name in included]
    return texts | {path: words_of(project, path) for path in others if path.suffix == ".md"}


def reached_macros(book: Book) -> dict[str, str]:
    """The text of each that the book or the library calls, at any remove, by its name."""
    # A chapter that is kept may reach an edited macro through a retired one.
    retired = [sources.read(Project(PACKAGE), path) for path in files_in(PACKAGE / "compat/text")]
    files = {file: list(sources.macros_of(file)) for file in retired}
    macros = {}
    for file, supplied in (files | sources.shared_text(book.project, {})).items():
        for _, name, text in releases.split_macros(file.text):
            if name in supplied:
                macros[PurePosixPath(file.file).stem, name] = releases.COMMENT.sub("", text)
    library = [path for name in ("cli", "publish", "report") for path in files_in(PACKAGE / name)]
    modules = [path for path in (*library, *files_in(book.project.book)) if path.suffix == ".py"]
    code = [path.read_text(encoding="utf-8", errors="replace") for path in modules]
    waiting = [("", text) for text in code if "say." in text and not re.search(r"(?m)^# %%", text)]
    waiting += [("", text) for text in page_texts(book).values()]
    reached = {}
    while waiting:
        for key in _called(*waiting.pop(), list(macros)):
            reached[f"say.{key[0]}.{key[1]}"] = text = macros.pop(key)
            waiting.append((key[0], text))
    return reached


def _called(own_file: str, text: str, macros: list[tuple[str, str]]) -> list[tuple[str, str]]:
    said = _SAY.findall(text)
    named = {(file, name) for file, name, _ in said}
    # A file may be given a name of its own, as in `say = page.say.scope`, or be indexed.
    whole = {file for file, name, _ in said if not name}
    named |= {(file, name) for file in whole for name in re.findall(r"\.(\w+)\(", text)}
    named |= {(own_file, name) for name in re.findall(r"(?<![\w.])(\w+)\(", text)}
    indexed = {file for file, _, bracket in said if bracket}
    return [key for key in macros if key in named or key[0] in indexed]
