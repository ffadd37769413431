"""Tells a copy of a released macro or chapter from one that its author has edited."""

import hashlib
import json
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

# For each release, oldest first, what `publish.corrections.digests` gave for its book.
RELEASES: dict[str, dict[str, str]] = json.loads(
    Path(__file__).with_name("releases.json").read_text(encoding="utf-8")
)
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_MACRO = re.compile(r"\{%-?\s*macro\s+(\w+).*?\{%-?\s*endmacro\s*-?%\}", re.DOTALL)
_SPECIES = re.compile(r'^species = ".*', re.MULTILINE)  # `init` and `new` rewrite this line


def is_released(name: str, digest: str) -> bool:
    return any(release.get(name) == digest for release in RELEASES.values())


def chapter_digest(text: str) -> str:
    """Of a chapter or of notes. Their comments count, since they hold prose and markers."""
    return _digest(_SPECIES.sub("", text))


def macro_digests(file: str, text: str) -> dict[str, str]:
    """By the name that calls each, such as "say.scope.verdict"."""
    return {name: _digest(macro[0]) for name, macro in _macros(file, text)}


def unedited_macros(file: str, text: str) -> set[str]:
    digests = macro_digests(file, text).items()
    return {name.rpartition(".")[2] for name, digest in digests if is_released(name, digest)}


def is_unedited(file: str, text: str) -> bool:
    """Whether a file holds nothing but comments and released macros."""
    return not _MACRO.sub("", _uncommented(text)).strip() and all(
        is_released(name, _digest(macro[0])) for name, macro in _macros(file, text)
    )


def _macros(file: str, text: str) -> Iterator[tuple[str, re.Match[str]]]:
    for macro in _MACRO.finditer(_uncommented(text)):
        yield f"say.{PurePosixPath(file).stem}.{macro[1]}", macro


def _uncommented(text: str) -> str:
    """A line that holds only a comment goes with it, as it does when the text is filled in."""
    lines = _COMMENT.sub("\0", text).split("\n")
    return "\n".join(line.replace("\0", "") for line in lines if set(line.strip()) != {"\0"})


def _digest(text: str) -> str:
    lines = [line.rstrip() for line in text.strip().splitlines()]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]
