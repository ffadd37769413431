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
from sphinxcontrib.bibtex.style.referencing import BracketStyle, PersonStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

STYLE_NAME = "fisheries"
OTHERS = "others"  # BibTeX's word for a list of names cut short
_ISSUERS = ("publisher", "institution", "school", "organization", "howpublished")
_ITALICS = re.compile(r"\\(?:textit|emph)\{([^{}]*)\}")


def _round_brackets() -> BracketStyle:
    return BracketStyle(left="(", right=")", sep="; ")


@dataclass
class CitationStyle(AuthorYearReferenceStyle):
    bracket_textual: BracketStyle = field(default_factory=_round_brackets)
    bracket_parenthetical: BracketStyle = field(default_factory=_round_brackets)
    bracket_year: BracketStyle = field(default_factory=_round_brackets)
    person: PersonStyle = field(default_factory=lambda: PersonStyle(other=" et al."))
    author_year_sep: str = " "


class ReferenceListStyle(BaseStyle):
    def __init__(self) -> None:
        # Classes, since pybtex is slow to find them by name. Labels are unique, and never shown.
        super().__init__(LabelStyle, NameStyle, SortingStyle)
        self.sort = _in_order  # pybtex sets this on the instance, which would hide a method

    def format_entry(self, label: str, entry: Entry, bib_data: object = None) -> FormattedEntry:
        fields = entry.fields
        sentences = [
            Text(_authors(entry)),
            Text(fields.get("year", "n.d.")),
            _rich(fields.get("title", "")),
            *(_journal(entry) if "journal" in fields else _issuer(entry)),
            _rich(fields.get("note", "")),
        ]
        if doi := fields.get("doi"):
            sentences.append(Text("doi:", HRef(f"https://doi.org/{doi}", doi)))
        elif url := fields.get("url"):
            sentences.append(Text("Available from ", HRef(url, url)))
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
        if list(map(_surname, _people(entry)))[1:] == [OTHERS]:  # it takes three to be "et al."
            _people(entry).append(Person(OTHERS))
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
    fields = entry.fields
    issue = f"({fields['number']})" if "number" in fields else ""
    volume = Text(Tag("strong", fields["volume"]), issue) if "volume" in fields else Text(issue)
    place = _joined(": ", volume, _pages(entry))
    journal = _rich(fields["journal"])
    return [_joined(" " if journal.endswith(".") else ", ", journal, place)]


def _issuer(entry: Entry) -> list[Text]:
    def value(name: str) -> Text:
        return _rich(entry.fields.get(name, ""))

    editors = _names(entry.persons.get("editor", [])) if "author" in entry.persons else ""
    series = _joined(" ", value("series") or value("type"), value("number") or value("volume"))
    pages = _pages(entry)
    return [
        value("booktitle") and Text(Tag("em", "In"), " ", value("booktitle")),
        Text(editors and f"Edited by {editors}"),
        value("edition") and Text(value("edition"), " ed"),
        series,
        _joined(", ", *map(value, _ISSUERS), value("address")),
        Text("pp. ", pages) if "–" in pages else pages,
    ]


def _pages(entry: Entry) -> Text:
    return Text(re.sub("-+", "–", entry.fields.get("pages", "")))


def _people(entry: Entry) -> list[Person]:
    return entry.persons.get("author") or entry.persons.get("editor", [])


def _cited_as(entry: Entry) -> tuple[str, int, str]:
    """One author sorts before two, and two before "et al."."""
    surnames = [_surname(person).casefold() for person in _people(entry)] or [""]
    return surnames[0], min(len(surnames), 3), surnames[1] if len(surnames) == 2 else ""


def _authors(entry: Entry) -> str:
    return _names(_people(entry))


def _names(people: list[Person]) -> str:
    names = [", ".join(filter(None, (_surname(each), _initials(each)))) for each in people]
    if OTHERS in names:
        return f"{', '.join(names[: names.index(OTHERS)])} et al."
    return ", and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def _surname(person: Person) -> str:
    return str(_rich(" ".join(person.prelast_names + person.last_names)))


def _initials(person: Person) -> str:
    given = str(_rich(" ".join(person.first_names + person.middle_names)))
    return "".join(f"{hyphen}{name[0]}." for hyphen, name in re.findall(r"(-?)(\w+)", given))


def _rich(latex: str) -> Text:
    """pybtex reads accents but not italics, which the names of species need."""
    latex = re.sub(r"(?<=\w)'(?=\w)", "’", latex)
    pieces = _ITALICS.split(re.sub(r"\{(\\(?:textit|emph)\{[^{}]*\})\}", r"\1", latex))
    # It would also drop the space that follows the italics.
    texts = [Text(" " if each[:1].isspace() else "", Text.from_latex(each)) for each in pieces]
    return Text(*(Tag("em", text) if i % 2 else text for i, text in enumerate(texts)))


def _joined(separator: str, *texts: Text) -> Text:
    return Text(separator).join(text for text in texts if text)
