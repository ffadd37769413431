"""Reads `.bib` files as reference managers export them, and joins them as plain BibTeX."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pybtex.bibtex.utils import split_name_list, split_tex_string
from pybtex.database.input.bibtex import LowLevelParser, SkipEntry
from pybtex.scanner import Pattern, PybtexSyntaxError
from pybtex.utils import CaseInsensitiveDict

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.files import decode_text

Fields = dict[str, str]
STAGED_NAME = "bibliography.bib"

# BibTeX's name for a field, and what BibLaTeX, EndNote and publishers write in its place.
OTHER_NAMES = {
    "journal": ("journaltitle", "shortjournal"),
    "address": ("location",),
    "booktitle": ("maintitle", "eventtitle"),
    "number": ("issue",),
    "pages": ("eid", "article-number"),
    "school": ("university",),
}
_NO_KEY = re.compile(r"(@(?!string)\w+\s*\{)(?=\s*(?:,|\w+\s*=))(\s*,)?", re.IGNORECASE)
_YEARS = re.compile(r"(\d{4})(?:[^/]*/(\d{4}))?")
_NAME_PART = re.compile(r"(\w+)\s*=\s*((?:\{.*?\}|[^,])*)")


class _Parser(LowLevelParser):
    """Allows the % comments of BibLaTeX, and a word such as Sept that nothing defines."""

    WHITESPACE = Pattern(r"(?:\s|%.*)+", "whitespace")
    AT = Pattern(r"(?m:^[ \t]*%.*)|@(?=\s*\w+\s*[{(])", "'@'")

    def skip_to(self, patterns: list[Pattern]) -> Any:
        self.last = super().skip_to(patterns)
        if patterns == [self.AT]:
            self.first_line = self.lineno
        return self.last

    def parse_command(self) -> Any:
        if self.last.value.rpartition("\n")[2].lstrip().startswith("%"):
            raise SkipEntry
        return super().parse_command()

    def substitute_macro(self, name: str) -> str:
        return self.macros.get(name, name)


def as_bibtex(paths: list[Path], encoding: str | None = None) -> bytes:
    """Every entry of these files, in UTF-8 and with BibTeX's names for its fields."""
    entries: dict[str, tuple[str, str, Fields]] = {}
    places: dict[str, str] = {}
    macros = CaseInsensitiveDict()
    for path in paths:
        for place, kind, key, fields in _entries(path, encoding, macros):
            if entries.setdefault(key.lower(), (kind, key, fields))[2] != fields:
                raise InputError(
                    f"{place}: the key {key} is already that of another entry, in "
                    f"{places[key.lower()]}. Change one of the keys, or delete one entry."
                )
            places.setdefault(key.lower(), place)
    lines = []
    for kind, key, own in entries.values():
        parent = entries.get(own.get("crossref", "").lower())
        fields = _in_bibtex(own, parent[2] if parent else {})
        lines += [f"@{kind}{{{key},", *(f"  {k} = {{{v}}}," for k, v in fields.items()), "}"]
    return "\n".join(lines).encode()


def _entries(
    path: Path, encoding: str | None, macros: CaseInsensitiveDict
) -> Iterator[tuple[str, str, str, Fields]]:
    """The place, type, key and fields of each entry."""
    text = re.sub(r"\r\n?", "\n", unicodedata.normalize("NFC", _read(path, encoding)))
    # An entry that was exported with no key cannot be cited, but must not stop the others.
    stem = re.sub(r"\W", "", path.stem)
    text = _NO_KEY.sub(lambda at: f"{at[1]}{stem}-{at.start()}{at[2] or ','}", text)
    parser = _Parser(text, macros=macros)
    try:
        for kind, (key, *content) in parser:
            if kind.lower() not in ("string", "preamble"):
                fields: Fields = {}
                for name, parts in content[0]:
                    if value := re.sub(r"[\x00-\x20]+", " ", "".join(parts)).strip():
                        fields.setdefault(name.lower(), value)
                yield f"{path}, line {parser.first_line}", kind.lower(), key, fields
    except PybtexSyntaxError as error:
        raise InputError(
            f"{path}, line {parser.first_line}: this entry cannot be read ({error}). Check that "
            "its key has no spaces, its braces are paired, and a comma follows each field."
        ) from None


def _read(path: Path, encoding: str | None) -> str:
    try:
        content = held.read_bytes(path)
        return content.decode(encoding) if encoding else decode_text(content)[0]
    except OSError as error:
        fix = "Correct `bibtex_bibfiles` in _config.yml."
        raise InputError(f"The references {path} cannot be read: {error.strerror}. {fix}") from None
    except (LookupError, UnicodeError):
        fix = "Remove `bibtex_encoding` from _config.yml."
        raise InputError(f"The references {path} are not in {encoding}. {fix}") from None


def _in_bibtex(own: Fields, parent: Fields) -> Fields:
    """`parent` is the entry that `crossref` names, such as the book of a chapter."""
    fields, whole = _renamed(own), _renamed(parent)
    fields.pop("crossref", None)
    if "title" in whole:
        whole.setdefault("booktitle", whole.pop("title"))
    return {
        name: value for name, value in whole.items() if name not in ("doi", "crossref")
    } | fields


def _renamed(written: Fields) -> Fields:
    fields = dict(written)
    for name, others in OTHER_NAMES.items():
        if found := [fields[each] for each in (name, *others) if each in fields]:
            fields[name] = found[0]
    for title, subtitle in (("title", "subtitle"), ("booktitle", "booksubtitle")):
        if title in fields and subtitle in fields:
            separator = " " if fields[title].rstrip("}").endswith(tuple("?!:.")) else ": "
            fields[title] += separator + fields.pop(subtitle)
    if date := fields.get("date"):
        years = _YEARS.search(date)
        year = "–".join(dict.fromkeys(filter(None, years.groups()))) if years else date
        fields.setdefault("year", year)
    for role in ("author", "editor"):
        if names := " ".join(fields.get(role, "").split()):  # no-break spaces too
            # EndNote ends the name of an organization with a comma, though it may hold an "and".
            is_one = names.endswith(",") and names.count(",") == 1
            fields[role] = " and ".join(map(_name, [names] if is_one else split_name_list(names)))
    return fields


def _name(written: str) -> str:
    if "family" in (named := dict(_NAME_PART.findall(written))):  # BibLaTeX's long form
        surname = f"{named.get('prefix', '')} {{{named['family']}}}"
        return ", ".join([surname.strip(), named.get("suffix", ""), named.get("given", "")])
    if written.endswith(",") or len(split_tex_string(written, ",")) > 3:
        return f"{{{written.rstrip(',')}}}"  # not a person's name, so it is printed whole
    return written
