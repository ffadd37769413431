"""Keeps users' text as text in MyST and in figures, and turns MyST back into text."""

import re
from dataclasses import dataclass

# Punctuation that means something anywhere, then what means something at the start of a line.
_MYST_SYNTAX = re.compile(r"[\\`*_{}\[\]<>#$|&~]|^[-+=%:(]|(?:(?<=^\d)|(?<=^\d\d))[.)](?= |$)")
_BREAKING_SPACE = re.compile(r"[^\S\u00a0]+")
_ROLE = re.compile(r"(?<!\\)\{([\w:]+)\}`([^`]*)`")
# As MyST is set to read them, a $ is money unless it pairs with one that no digit follows.
_DOLLARS = re.compile(
    r"\\.|```.*?```|`[^`\n]*`|\$\$.*?\$\$"
    r"|(?<!\d)\$(?!\s)(?:\\.|[^$\\])+(?<!\s)\$(?!\d)|(\$)",
    re.DOTALL,
)
_LINK = re.compile(r"(?<!\\)\[((?:\\.|[^\]\\])*)\]\((?!https?:)[^)]*\)")


@dataclass(frozen=True, order=True)
class Markup:
    """MyST for a table cell or header, which would otherwise be escaped.

    Not a subclass of `str`, because pandas may store those as plain strings.
    """

    source: str

    def __str__(self) -> str:
        return self.source


class Rendered(str):
    """MyST that prose takes as it stands, such as a macro's sentences or a cross-reference."""

    def lower(self) -> "Rendered":
        return Rendered(super().lower())

    def upper(self) -> "Rendered":
        return Rendered(super().upper())


def escape(words: object) -> Rendered:
    """Make any text stay text in MyST, on one line. What is already MyST passes through."""
    if isinstance(words, Markup | Rendered):
        return Rendered(words)
    one_line = _BREAKING_SPACE.sub(" ", str(words)).strip()
    return Rendered(_MYST_SYNTAX.sub(r"\\\g<0>", one_line))


def one_line(myst: str) -> str:
    return " ".join(line.strip() for line in myst.strip().splitlines())


def escape_label(words: object) -> str:
    """Make any text stay text in a matplotlib label, title or legend."""
    label = str(words).replace("$", r"\$")
    # A legend drops labels that start with an underscore.
    return f" {label}" if label.startswith("_") else label


def for_jupyter(myst: str) -> str:
    """Markdown that reads well without Sphinx: references become words, and money stays money."""

    def in_words(role: re.Match[str]) -> str:
        kind, target = role.groups()
        if "<" in target:
            return target.partition("<")[0].strip()
        if kind == "numref":
            return f"“{target.rpartition('.')[2]}”"
        return f"({target})" if kind in ("cite:p", "eq") else target

    words = _LINK.sub(r"\1", _ROLE.sub(in_words, myst))
    return _DOLLARS.sub(lambda found: r"\$" if found[1] else found[0], words)


def plain(myst: str) -> str:
    """MyST as bare text on one line, for alt text and CSV files."""
    bare = re.sub(r"\\([^\w\s])|[*`$\\]", lambda mark: mark[1] or "", for_jupyter(myst))
    return " ".join(bare.split())
