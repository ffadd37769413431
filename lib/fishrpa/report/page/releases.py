"""Tells a copy of a released macro or chapter from one that its author has edited."""

import hashlib
import json
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

FILE = Path(__file__).with_name("releases.json")
# For each release, oldest first, what `publish.update.record.record` gave for its book.
RELEASES: dict[str, dict[str, str]] = json.loads(FILE.read_text(encoding="utf-8"))
COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_MACRO = re.compile(r"\{%-?\s*macro\s+(\w+).*?\{%-?\s*endmacro\s*-?%\}", re.DOTALL)
_SPECIES = re.compile(r'^species = ".*', re.MULTILINE)  # `init` and `new` rewrite this line
# What Jupytext and JupyterLab write in their own style, unless a header holds settings for MyST.
_HEADER = re.compile(r"\A(?:# )?---\n(?:(?!.*\bmyst(?:nb)?:).*\n)*?(?:# )?---\n")
_CELL = re.compile(r"\s*^(# %%|```\{code-cell\})(.*(?:\n:\w.*)*)\s*", re.MULTILINE)
_OPTION = re.compile(r'[\w-]+=(?:"[^"]*"|\[.*?\]|\{.*?\}+|\S+)|\S+')
_VIEW_STATE = re.compile(
    r"(?:editable|deletable|execution|jp-\w+|jupyter|slideshow|collapsed|scrolled|id)=.*"
    r"|tags=\[\]|ipython3"
)


def is_released(name: str, found: str) -> bool:
    return any(release.get(name) == found for release in RELEASES.values())


def chapter_digest(text: str) -> str:
    """Of a chapter or of notes. Their comments count, since they hold prose and markers."""
    return digest(_CELL.sub(_plain_cell, _SPECIES.sub("", _HEADER.sub("", text))))


def _plain_cell(start: re.Match[str]) -> str:
    options = [each for each in _OPTION.findall(start[2]) if not _VIEW_STATE.fullmatch(each)]
    return f"\n{start[1]} {' '.join(sorted(options))}\n"


def macro_digests(file: str, text: str) -> dict[str, str]:
    """By the name that calls each, as in say.FILE.MACRO."""
    return {name: digest(macro[0]) for name, macro in _macros(file, text)}


def unedited_macros(file: str, text: str) -> set[str]:
    digests = macro_digests(file, text).items()
    return {name.rpartition(".")[2] for name, found in digests if is_released(name, found)}


def is_unedited(file: str, text: str) -> bool:
    """Whether a file holds nothing but comments and released macros."""
    return not _MACRO.sub("", _uncommented(text)).strip() and all(
        is_released(name, digest(macro[0])) for name, macro in _macros(file, text)
    )


def split_macros(text: str) -> list[tuple[str, str, str]]:
    """Each macro as written: what precedes it, its name and its text. Last comes what follows."""
    pieces, end = [], 0
    for macro in _MACRO.finditer(COMMENT.sub(lambda comment: " " * len(comment[0]), text)):
        pieces.append((text[end : macro.start()], macro[1], text[macro.start() : macro.end()]))
        end = macro.end()
    return [*pieces, (text[end:], "", "")]


def _macros(file: str, text: str) -> Iterator[tuple[str, re.Match[str]]]:
    for macro in _MACRO.finditer(_uncommented(text)):
        yield f"say.{PurePosixPath(file).stem}.{macro[1]}", macro


def _uncommented(text: str) -> str:
    """A line that holds only a comment goes with it, as it does when the text is filled in."""
    lines = COMMENT.sub("\0", text).split("\n")
    return "\n".join(line.replace("\0", "") for line in lines if set(line.strip()) != {"\0"})


def digest(text: str) -> str:
    lines = [line.rstrip() for line in text.strip().splitlines()]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]
