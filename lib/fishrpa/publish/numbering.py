"""The number of each chapter, which its figures, tables and equations carry too.

A species' chapters are named for it and their element, as PW12, or else by a letter, as PW-S. So
they keep their numbers whatever is added to the book. Others count 1, 2, 3, and appendices A, B, C.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, count, product
from pathlib import PurePosixPath
from string import ascii_lowercase

from fishrpa.publish.contents import Book, Part

REFERENCES = "book/references"
MOST_INITIALS = 3
# These get their initials first, so that a user's own chapter never takes one.
USUAL_CHAPTERS = ("summary", "background", "uncertainty", "discussion")
_ELEMENT = re.compile(r"element_(\d\d)")


def chapter_numbers(book: Book) -> dict[str, str]:
    """By the chapter's name. The front page, the references and unnumbered parts have none."""
    codes = abbreviations(each.name for each in book.species)
    species_codes = dict(zip((each.slug for each in book.species), codes, strict=True))
    digits, letters = map(str, count(1)), map(str.upper, _letters())
    numbers: dict[str, str] = {}
    for part in book.parts:
        if species := part.chapters[0].species:
            numbers |= _of_species(part, species_codes[species.slug])
        elif part.numbered:
            series = letters if part.is_appendices else digits
            numbers |= {c.name: next(series) for c in part.chapters if c.name != REFERENCES}
    return numbers


def abbreviations(names: Iterable[str]) -> list[str]:
    """Each name's initials, and a further letter if they are taken: W, then Wa for Walleye."""
    found: list[str] = []
    for name in names:
        pieces = re.split(r"[\s_-]+", unicodedata.normalize("NFC", name))
        words = [word for each in pieces if (word := "".join(filter(str.isalpha, each)))]
        words = words[:MOST_INITIALS] or ["X"]
        initials = "".join(word[0] for word in words).upper()
        endings = chain([""], words[-1][1:].lower(), _letters())
        found.append(next(initials + end for end in endings if initials + end not in found))
    return found


def _of_species(part: Part, code: str) -> dict[str, str]:
    stems = {chapter.name: PurePosixPath(chapter.name).name for chapter in part.chapters}
    matches = filter(None, map(_ELEMENT.fullmatch, stems.values()))
    elements = {each[0]: str(int(each[1])) for each in matches}
    others = [stem for stem in stems.values() if stem not in elements]
    others = list(dict.fromkeys([*USUAL_CHAPTERS, *others]))
    lettered = zip(others, abbreviations(others), strict=True)
    endings = elements | {stem: f"-{letters}" for stem, letters in lettered}
    return {name: code + endings[stem] for name, stem in stems.items()}


def _letters() -> Iterator[str]:
    """a to z, then aa, ab and so on."""
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))
