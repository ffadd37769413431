"""Citations and references in the manner of the Canadian Journal of Fisheries and Aquatic Sciences.

In the text: (Reed et al. 2003; Smith and Jones 2010a). In the list:
Reed, D.H., and Frankham, R. 2003. Title. Journal, 113(1): 23–34. doi:10.1000/xyz.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from string import ascii_lowercase
from typing import Any
from urllib.parse import quote, unquote

import pybtex.plugin
import sphinxcontrib.bibtex.plugin
from pybtex.backends import plaintext
from pybtex.database import Entry, Person
from pybtex.richtext import HRef, Tag, Text
from pybtex.style import FormattedEntry
from pybtex.style.formatting import BaseStyle
from pybtex.style.labels.number import LabelStyle
from pybtex.style.names.plain import NameStyle
from pybtex.style.sorting.none import SortingStyle
from pybtex.style.template import Node
from sphinxcontrib.bibtex.style.referencing import BracketStyle, PersonStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

from fishrpa.publish.web.latex import rich, split_addresses, verbatim

STYLE_NAME = "fisheries"
OTHERS = "others"  # BibTeX's word for a list of names cut short
_ISSUERS = ("publisher", "institution", "school", "organization", "howpublished")
# BibLaTeX's codes in the field `type`, of which the first two are types of entry too.
_TYPES = {
    "phdthesis": "Ph.D. thesis",
    "mastersthesis": "Master’s thesis",
    "mathesis": "Master’s thesis",
    "techreport": "Technical report",
    "resreport": "Research report",
}
_SAYS_NOTHING = ("book", "book section", "edited book", "conference proceedings", "generic")
_DOI = re.compile(r"10\.\d{4,}(?:\.\d+)*(?:/|%2F).+", re.IGNORECASE)


def _round_brackets() -> BracketStyle:
    return BracketStyle(left="(", right=")", sep="; ")


class _Names(PersonStyle):
    """pybtex would read the names and the title as strict LaTeX, and lose what follows a %."""

    def author_or_editor_or_title(self, full: bool) -> Node:
        def cited(children: object, data: dict[str, Any]) -> Text:
            entry = data["entry"]
            surnames = [_surname(person) for person in _people(entry)]
            if not surnames:
                return Text(Tag("em", _rich(entry.fields.get("title", entry.key))))
            if OTHERS in surnames or (len(surnames) > 2 and not full):
                return Text(f"{', '.join(surnames[:-1] if full else surnames[:1])} et al.")
            last = ", and " if len(surnames) > 2 else " and "
            return Text(last.join(filter(None, (", ".join(surnames[:-1]), surnames[-1]))))

        return Node("cited", cited)


@dataclass
class CitationStyle(AuthorYearReferenceStyle):
    bracket_textual: BracketStyle = field(default_factory=_round_brackets)
    bracket_parenthetical: BracketStyle = field(default_factory=_round_brackets)
    bracket_year: BracketStyle = field(default_factory=_round_brackets)
    person: PersonStyle = field(default_factory=_Names)
    author_year_sep: str = " "


class ReferenceListStyle(BaseStyle):
    def __init__(self) -> None:
        # Classes, since pybtex is slow to find them by name. Labels are unique, and never shown.
        super().__init__(LabelStyle, NameStyle, SortingStyle)
        self.sort = _in_order  # pybtex sets this on the instance, which would hide a method

    def format_entry(self, label: str, entry: Entry, bib_data: object = None) -> FormattedEntry:
        fields = entry.fields
        authors, year = Text(_authors(entry)), _rich(fields.get("year", "n.d."))
        title = _field(entry, "title")
        sentences = [
            *((authors, year, title) if authors else (title, year)),
            *(_journal(entry) if "journal" in fields else _issuer(entry)),
            _field(entry, "note"),
            _address(entry),
        ]
        text = Text(" ").join(sentence.add_period() for sentence in sentences if sentence)
        return FormattedEntry(entry.key, text, label)


def register_styles() -> None:
    register = partial(pybtex.plugin.register_plugin, force=True)
    register("pybtex.style.formatting", STYLE_NAME, ReferenceListStyle)
    # Or each citation searches all installed packages for it.
    register("pybtex.backends", "plaintext", plaintext.Backend)
    sphinxcontrib.bibtex.plugin.register_plugin(
        "sphinxcontrib.bibtex.style.referencing", STYLE_NAME, CitationStyle
    )


def _in_order(unordered: Iterable[Entry]) -> list[Entry]:
    """By author and year, with a letter after the year where citations would read alike."""
    entries = list(unordered)
    for entry in entries:
        if "written_year" in entry.fields:  # Sphinx keeps entries from one build to the next
            entry.fields["year"] = entry.fields["written_year"]
        if not _people(entry) and "key" in entry.fields:  # BibTeX's stand-in for an author
            entry.add_person(Person(last=f"{{{entry.fields['key']}}}"), "author")
    entries.sort(key=lambda e: (_cited_as(e), e.fields.get("year", ""), _authors(e), e.key))
    alike = defaultdict(list)
    for entry in entries:
        alike[_cited_as(entry), entry.fields.get("year", "")].append(entry)
    for (_, year), group in alike.items():
        if year and len(group) > 1:
            for entry, letter in zip(group, ascii_lowercase, strict=False):
                entry.fields["written_year"], entry.fields["year"] = year, year + letter
    return entries


def _journal(entry: Entry) -> list[Text]:
    journal, volume, number = (_field(entry, name) for name in ("journal", "volume", "number"))
    issue = Text(volume and Tag("strong", volume), number and Text("(", number, ")"))
    place = _joined(": ", issue, _pages(entry))
    return [_joined(" " if journal.endswith(".") else ", ", journal, place)]


def _issuer(entry: Entry) -> list[Text]:
    value = partial(_field, entry)
    editors = _names(entry.persons.get("editor", [])) if "author" in entry.persons else ""
    series, kind, volume, number = value("series"), _kind(entry), value("volume"), value("number")
    number = Text(volume, "(", number, ")") if volume and number else number or volume
    issuers = {str(each): each for each in map(value, _ISSUERS)}.values()
    edition, pages = value("edition"), _pages(entry)
    has_word = re.search(r"\b[eé]d(\b|ition|n)", str(edition), re.IGNORECASE)
    return [
        value("booktitle") and Text(Tag("em", "In"), " ", value("booktitle")),
        Text(editors and f"Edited by {editors}"),
        edition and Text(edition, "" if has_word else " ed"),
        kind if series else Text(),
        _joined(" ", series or kind, number),
        _joined(", ", *issuers, value("address")),
        Text("pp. ", pages) if "–" in pages else pages,
    ]


def _kind(entry: Entry) -> Text:
    is_thesis = entry.type in ("phdthesis", "mastersthesis")
    kind = entry.fields.get("type", entry.type if is_thesis else "")
    return _rich("" if kind.lower() in _SAYS_NOTHING else _TYPES.get(kind, kind))


def _address(entry: Entry) -> Text:
    """The DOI, however it was written, or else the web addresses."""
    written = verbatim(entry.fields.get("doi", ""))
    if found := _DOI.search(written):
        doi = unquote(found[0]) if "/" in written[: found.start()] else found[0]
        return Text("doi:", HRef(f"https://doi.org/{quote(doi, safe='/:;()')}", doi))
    urls = re.split(r"[;,]?\s+(?=\w+://|www\.)", verbatim(entry.fields.get("url", written)))
    if not (links := _joined(" and ", *map(_link, urls))):
        return links
    day = _field(entry, "urldate")
    return Text("Available from ", links, day and Text(" [accessed ", day, "]"))


def _link(url: str) -> Text:
    """What is no web address, such as a file on the author's computer, is only printed."""
    target = f"https://{url}" if re.match(r"[\w-]+(\.[\w-]+)+/|www\.", url) else url
    if not re.match(r"(https?|ftp)://[^/\[\]]+(/|$)", target, re.IGNORECASE):
        return Text(url)
    return Text(HRef(quote(target, safe="%/:?#@!$&'()*+,;="), url))


def _field(entry: Entry, name: str) -> Text:
    return _rich(entry.fields.get(name, ""))


def _pages(entry: Entry) -> Text:
    return _rich(re.sub(r"\s*[-–]+\s*", "–", entry.fields.get("pages", "")))


def _people(entry: Entry) -> list[Person]:
    return entry.persons.get("author") or entry.persons.get("editor", [])


def _cited_as(entry: Entry) -> tuple[str, int, str]:
    """One author sorts before two, and two before "et al."."""
    surnames = [_surname(person).casefold() for person in _people(entry)]
    surnames = surnames or [str(_field(entry, "title")).casefold()]
    return surnames[0], min(len(surnames), 3), surnames[1] if len(surnames) == 2 else ""


def _authors(entry: Entry) -> str:
    return _names(_people(entry))


def _names(people: list[Person]) -> str:
    names = [
        ", ".join(filter(None, (_surname(each), _initials(each), _plain(each.lineage_names))))
        for each in people
    ]
    if OTHERS in names:
        return f"{', '.join(names[: names.index(OTHERS)])} et al."
    return ", and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def _surname(person: Person) -> str:
    return _plain(person.prelast_names + person.last_names)


def _initials(person: Person) -> str:
    given = _plain(person.first_names + person.middle_names)
    given = re.sub(r"\b[A-Z]{2,3}\b", lambda initials: " ".join(initials[0]), given)
    return "".join(f"{dash}{name[0]}." for dash, name in re.findall(r"(-?)(\w[\w’]*)", given))


def _plain(words: list[str]) -> str:
    return str(rich(" ".join(words)))


def _rich(field: str) -> Text:
    return Text(*(Text(rich(words), _link(url)) for words, url in split_addresses(field)))


def _joined(separator: str, *texts: Text) -> Text:
    return Text(separator).join(text for text in texts if text)
