"""The files that a page shows or includes, and those that they name in turn."""

import os
import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from fishrpa import held
from fishrpa.files import decode_text
from fishrpa.publish.contents import Book, Chapter

# What may name a file, as an image or a download does.
_PATH = re.compile(r"""(?<=[\s(<"])[^\s()<>"`]*\.[A-Za-z]\w{0,4}(?=[\s)>"]|$)""")
# A directive of MyST or reStructuredText, whose file may have spaces in its name, or no suffix.
DIRECTIVE = re.compile(
    r"(?:[`~:]{3}\{|\.\. )(?P<kind>include|literalinclude|figure|image)(?:\}|::)[ \t]+"
    r"(?P<name>.*\S)"
)


def named_files(book: Book, chapter: Chapter, text: str) -> dict[Path, bytes]:
    """A name starts from the page's folder, from an included file's, or after a / from the root."""
    root, page_folder = book.project.root, (book.project.root / chapter.name).parent
    pages = {each.source for each in book.chapters if each.source.suffix != ".py"}
    sources = {each.source for each in (*book.chapters, *book.left_out)}
    found: dict[Path, bytes] = {}
    waiting, followed = [(page_folder, text)], set()
    while waiting:
        folder, text = waiting.pop()
        directives = DIRECTIVE.findall(text)
        for kind, name in [*directives, *(("", unquote(name)) for name in _PATH.findall(text))]:
            starts = [root] if name.startswith("/") else [folder, page_folder]
            for path in {Path(os.path.normpath(start / name.lstrip("/"))) for start in starts}:
                is_a_link = path in sources and "include" not in kind
                if is_a_link or not path.is_relative_to(root) or not _is_file(path):
                    continue
                content = held.read_bytes(path)
                if path not in pages:  # which are staged as such
                    found[path] = content
                if kind == "include" and path not in followed:
                    followed.add(path)
                    waiting.append((path.parent, decode_text(content)[0]))
    return found


def _is_file(path: Path) -> bool:
    with suppress(OSError):  # a word may be too long for a name
        return held.is_file(path)
    return False
