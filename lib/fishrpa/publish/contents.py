"""Which chapters a build holds, in which parts, and from which source files."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any

from ruamel.yaml import YAML, YAMLError

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters import Parameters, Project, read_parameters, slug_of
from fishrpa.parameters.project import SOURCE_SUFFIXES, files_of, source_file

RESERVED_FOLDERS = ("elements", "methods", "text")
REPRODUCTION = "book/reproduction"
APPENDICES = ("appendices", "appendix", "annexes", "annexe")  # as a part's caption
CITED_NOTEBOOKS = ("book/methods/model", "book/methods/analyses", "book/glossary")


@dataclass(frozen=True)
class Chapter:
    """One page. `name` is its entry in `_toc.yml`; a book-level page has no species."""

    name: str
    source: Path
    species: Parameters | None = None
    title: str | None = None  # in the web book's sidebar, if not its heading

    @property
    def text(self) -> str:
        try:
            return held.read_text(self.source)
        except UnicodeError:
            raise InputError(f"{self.source} is not in UTF-8; save it again as that.") from None

    @property
    def is_notebook(self) -> bool:
        if self.source.suffix != ".md":
            return True
        return self.text.startswith("---") and "{code-cell}" in self.text


@dataclass(frozen=True)
class Part:
    caption: str | None
    chapters: tuple[Chapter, ...]
    numbered: bool = True

    @property
    def is_appendices(self) -> bool:
        return str(self.caption).casefold() in APPENDICES


@dataclass(frozen=True)
class Book:
    """All that one build publishes."""

    project: Project
    front_page: Chapter | None  # None in an excerpt, which gets a front page of links
    parts: tuple[Part, ...]
    species: tuple[Parameters, ...]
    overrides: tuple[str, ...]
    left_out: tuple[Chapter, ...] = ()  # references to these become plain words
    element: int | None = None

    @property
    def chapters(self) -> list[Chapter]:
        front = [self.front_page] if self.front_page else []
        return front + [chapter for part in self.parts for chapter in part.chapters]

    def species_of(self, chapter: Chapter) -> tuple[Parameters, ...]:
        return (chapter.species,) if chapter.species else self.species

    def notes_of(self, chapter: Chapter) -> Path | None:
        """The species' own words for this chapter, if it has any."""
        if chapter.species is None:
            return None
        species = chapter.species
        return self.project.notes_file(species.path, species.slug, _stem(chapter.name))

    @property
    def root(self) -> str:
        return self.front_page.name if self.front_page else "book/index"


def plan_book(
    project: Project,
    species: Sequence[str] = (),
    overrides: Sequence[str] = (),
    element: int | None = None,
) -> Book:
    """The book for `species` (default: all in `_toc.yml`), each parameter file validated."""
    toc = read_toc(project)
    known = {slug_of(name): name for name in project.species_names()}
    listed = {slug: part for part in toc["parts"] if (slug := species_of(part, project))}
    chosen = _read_species(
        project, species or [known[slug] for slug in listed] or list(known.values()), overrides
    )
    general = [part for part in toc["parts"] if not species_of(part, project)]
    parts = [_general_part(project, part) for part in general]
    place = place_for_species(toc, project) - len(listed)
    parts[place:place] = [_species_part(project, each, listed.get(each.slug)) for each in chosen]
    others = [
        Chapter(entry, source)
        for slug in listed.keys() - {each.slug for each in chosen}
        for entry in _entries(listed[slug])
        if (source := source_file(project.root / entry, project.book / "elements" / _stem(entry)))
    ]
    # A chapter that was taken out of _toc.yml may still be linked to.
    planned = {c.name for part in parts for c in part.chapters} | {c.name for c in others}
    usual = [e for part in read_toc(Project.bundled())["parts"] for e in _entries(part)]
    usual = [e for e in usual if PurePosixPath(e).parent.name in ("book", "methods")]
    usual += [e for each in chosen for e in standard_entries(project, each.slug)]
    others += [
        Chapter(entry, source)
        for entry in usual
        if entry not in planned and entry != toc["root"]
        if (source := source_file(project.root / entry, project.book / "elements" / _stem(entry)))
    ]
    front_page = _general_chapter(project, toc["root"])
    parts = [part for part in parts if part.chapters]
    book = Book(project, front_page, tuple(parts), chosen, tuple(overrides), tuple(others))
    if not any(project.published_file(each.path) for each in chosen):
        book = without(book, [c for c in book.chapters if c.name == REPRODUCTION])
    return book if element is None else _excerpt(book, element)


def read_toc(project: Project) -> Any:
    """`_toc.yml`, with its comments, checked for the shape that a build relies on."""
    path = project.root / "_toc.yml"
    try:
        toc = YAML().load(held.read_text(path))
    except (YAMLError, UnicodeError) as error:
        raise InputError(f"{path} is not valid YAML in UTF-8: {error}") from None
    try:
        names = [toc["root"], *(entry for part in toc["parts"] for entry in _entries(part))]
    except (KeyError, TypeError, AttributeError):
        raise InputError(
            f"{path} needs a `root` and `parts`, each part with `chapters` that are "
            "written as `- file: book/NAME`, without `sections`."
        ) from None
    if repeated := {str(name) for name in names if names.count(name) > 1}:
        raise InputError(f"{path} lists {', '.join(sorted(repeated))} twice; keep one.")
    return toc


def species_of(part: Any, project: Project) -> str | None:
    """The slug of the species whose part of `_toc.yml` this is, if it is one."""
    folders = {PurePosixPath(entry).parent.name for entry in _entries(part)}
    slugs = set(map(slug_of, project.species_names()))
    return folders.pop() if len(folders) == 1 and folders <= slugs else None


def place_for_species(toc: Any, project: Project) -> int:
    """Where in `parts` one more species goes: after the others, or else after the first part."""
    places = [i for i, part in enumerate(toc["parts"]) if species_of(part, project)]
    return places[-1] + 1 if places else int(len(toc["parts"]) > 1)


def standard_entries(project: Project, slug: str) -> list[str]:
    """The summary, the other shared notebooks in order of name, and then the discussion."""
    shared = files_of(project.book / "elements", *SOURCE_SUFFIXES)
    stems = {path.stem for path in shared if not _is_module(path)}
    ordered = sorted(stems, key=lambda stem: (stem != "summary", stem == "discussion", stem))
    return [f"book/{slug}/{stem}" for stem in ordered]


def _is_module(path: Path) -> bool:
    """Python that chapters import, which has no cells."""
    return path.suffix == ".py" and not re.search(rb"(?m)^# ?%%", held.read_bytes(path))


def _read_species(
    project: Project, names: Sequence[str], overrides: Sequence[str]
) -> tuple[Parameters, ...]:
    if not names:
        raise InputError(f"{project.params} holds no species. Start one with `fishrpa new NAME`.")
    found: dict[str, Parameters] = {}
    faults = []
    for name in names:
        try:
            species = read_parameters(project.species_file(name), list(overrides))
        except InputError as error:
            faults.append(str(error))
            continue
        if species.slug in RESERVED_FOLDERS:
            faults.append(f"The book keeps the name {species.slug} for itself; rename {name}.")
        if species.life_table.rows and _lacks_maximum(species):
            faults.append(
                f"{species.path.name}: density dependence needs a maximum λ, whose default needs a "
                "weight at maturity. Give maximum_growth_rate, or add life_table.weight."
            )
        if (first := found.setdefault(species.slug, species)).path != species.path:
            faults.append(f"{first.path} and {species.path} share a name; rename one.")
    if faults:
        raise InputError("\n".join(dict.fromkeys(faults)))
    return tuple(found.values())


def _lacks_maximum(species: Parameters) -> bool:
    """Nearly every chapter would stop at it, so it is said before any runs."""
    from fishrpa.analysis import scenarios  # slow to load
    from fishrpa.model import Model

    return any(map(scenarios.lacks_maximum, scenarios.populations(Model(species)).values()))


def _species_part(project: Project, species: Parameters, listed: Any) -> Part:
    standard = dict.fromkeys(standard_entries(project, species.slug))
    titles = _titles(listed) if listed and project.holds(species.path) else standard
    folders = project.chapter_folders(species)
    chapters = [
        Chapter(entry, _source(entry, *(each / _stem(entry) for each in folders)), species, title)
        for entry, title in titles.items()
    ]
    return Part(species.name, tuple(chapters))


def _general_part(project: Project, part: Any) -> Part:
    chapters = tuple(_general_chapter(project, *each) for each in _titles(part).items())
    return Part(part.get("caption"), chapters, bool(part.get("numbered", True)))


def _general_chapter(project: Project, entry: str, title: str | None = None) -> Chapter:
    name = _without_suffix(entry)
    return Chapter(name, _source(entry, project.root / name), title=title)


def _excerpt(book: Book, element: int) -> Book:
    """One element, with only the methods and the static pages, which it cites."""
    stems = sorted({_stem(chapter.name) for chapter in book.chapters if chapter.species})
    wanted = f"element_{element:02d}"
    if wanted not in stems:
        numbers = [s.removeprefix("element_").lstrip("0") for s in stems if "element_" in s]
        raise InputError(f"The book has no element {element}. Choose from {', '.join(numbers)}.")
    unwanted = [
        chapter
        for chapter in book.chapters
        if chapter.name not in CITED_NOTEBOOKS
        and (
            chapter is book.front_page
            or (_stem(chapter.name) != wanted if chapter.species else chapter.is_notebook)
        )
    ]
    return replace(without(book, unwanted), front_page=None, element=element)


def without(book: Book, unwanted: list[Chapter]) -> Book:
    names = {chapter.name for chapter in unwanted}
    parts = [
        replace(part, chapters=kept)
        for part in book.parts
        if (kept := tuple(chapter for chapter in part.chapters if chapter.name not in names))
    ]
    return replace(book, parts=tuple(parts), left_out=(*book.left_out, *unwanted))


def _entries(part: Any) -> list[str]:
    if any("sections" in chapter for chapter in part["chapters"]):
        raise KeyError("sections")
    return [_without_suffix(chapter["file"]) for chapter in part["chapters"]]


def _titles(part: Any) -> dict[str, str | None]:
    titles = [str(each["title"]) if each.get("title") else None for each in part["chapters"]]
    return dict(zip(_entries(part), titles, strict=True))


def _without_suffix(entry: str) -> str:
    return entry.rpartition(".")[0] if entry.endswith(SOURCE_SUFFIXES) else entry


def _stem(entry: str) -> str:
    return PurePosixPath(entry).name


def _source(entry: str, *stems: Path) -> Path:
    if source := source_file(*stems):
        return source
    raise InputError(
        f"_toc.yml lists {entry}, but there is no {stems[-1]}.py or .md. Add that file (or its "
        "species' parameter file), or remove the entry."
    )
