"""Numbers and names as they should read in prose, tables and figure labels."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import SupportsFloat

MISSING = "–"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_EXPONENTS = range(-4, 9)
# Punctuation that means something anywhere, then what means something at the start of a line.
_MYST_SYNTAX = re.compile(r"[\\`*_{}\[\]<>#$|&~]|^[-+=%:(]|(?:(?<=^\d)|(?<=^\d\d))[.)](?= |$)")
_ROLE = re.compile(r"(?<!\\)\{([\w:]+)\}`([^`]*)`")
_LINK = re.compile(r"(?<!\\)\[((?:\\.|[^\]\\])*)\]\((?!https?:)[^)]*\)")


@dataclass(frozen=True, order=True)
class Markup:
    """MyST for a table cell or header, which would otherwise be escaped.

    Not a subclass of `str`, because pandas may store those as plain strings.
    """

    source: str

    def __str__(self) -> str:
        return self.source


def escape(words: object) -> str:
    """Make any text stay text in MyST, on one line. `Markup` passes through."""
    if isinstance(words, Markup):
        return words.source
    return _MYST_SYNTAX.sub(r"\\\g<0>", " ".join(str(words).split()))


def escape_label(words: object) -> str:
    """Make any text stay text in a matplotlib label, title or legend."""
    label = str(words).replace("$", r"\$")
    # A legend drops labels that start with an underscore.
    return f" {label}" if label.startswith("_") else label


def without_roles(myst: str) -> str:
    """Markdown that reads well without Sphinx: citations and cross-references become words."""

    def in_words(role: re.Match[str]) -> str:
        kind, target = role.groups()
        if "<" in target:
            return target.partition("<")[0].strip()
        if kind == "numref":
            return f"“{target.rpartition('.')[2]}”"
        return f"({target})" if kind in ("cite:p", "eq") else target

    return _LINK.sub(r"\1", _ROLE.sub(in_words, myst))


def plain(myst: str) -> str:
    """MyST as bare text on one line, for alt text and CSV files."""
    bare = re.sub(r"\\([^\w\s])|[*`$\\]", lambda mark: mark[1] or "", without_roles(myst))
    return " ".join(bare.split())


def number(value: SupportsFloat, digits: int = 3) -> str:
    """Round to significant digits: 12,300, 0.0450, −1.20, and 1.23 × 10⁻⁷ for extremes."""
    value = float(value)
    if value == 0 or not math.isfinite(value):
        return fixed(value, 0)
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if exponent in _PLAIN_EXPONENTS:
        return fixed(float(f"{mantissa}e{power}"), max(digits - 1 - exponent, 0))
    return f"{mantissa.replace('-', '−')}\u00a0×\u00a010{str(exponent).translate(_SUPERSCRIPTS)}"


def fixed(value: SupportsFloat, decimals: int) -> str:
    """Round to decimal places, with thousands separators and a true minus sign."""
    value = float(value)
    if math.isnan(value):
        return MISSING
    return f"{value:z,.{decimals}f}".replace("-", "−").replace("inf", "∞")


def percent(share: SupportsFloat, decimals: int = 0) -> str:
    """A share as a percentage: 0.153 is 15%."""
    digits = fixed(100 * float(share), decimals)
    return digits if digits == MISSING else f"{digits}%"


def listing(items: Iterable[object], conjunction: str = "and") -> str:
    """Join as in a sentence: "a, b and c"."""
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"
