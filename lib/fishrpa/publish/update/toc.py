"""Gives `_toc.yml` the chapters that are new since the book began, and drops those that went."""

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES, source_file
from fishrpa.publish.contents import place_for_species, read_toc, species_of, standard_entries
from fishrpa.publish.scaffold import as_yaml, outline_notes
from fishrpa.publish.update.draft import Draft
from fishrpa.publish.update.record import TOC


def update_toc(draft: Draft) -> None:
    project, history, bundled = draft.project, draft.history, Project.bundled()
    toc, today = read_toc(project), read_toc(bundled)
    before, general = as_yaml(toc), [p for p in today["parts"] if not species_of(p, bundled)]
    species = [(slug, part) for part in toc["parts"] if (slug := species_of(part, project))]
    kept = {name.rpartition(".")[0] for name in draft.originals if name not in draft.changes}
    dropped = {*listed(toc)} - {*listed(today)} - {e for _, part in species for e in _of(part)}
    if history.is_unedited(TOC) and not history.is_current(TOC) and not dropped & kept:
        place = place_for_species(today, bundled) - (len(today["parts"]) - len(general))
        today["parts"][:] = [*general[:place], *(part for _, part in species), *general[place:]]
        toc = today
    else:
        _add_general(toc, general, history.is_new)
    for slug, part in species:
        standard, present = standard_entries(project, slug), listed(toc)
        new = [e for e in standard if history.is_new(_shared(e)) and _shared(e) in history.today]
        _insert([part], standard, [entry for entry in new if entry not in present])
        _start_notes(draft, slug, _of(part))
    _drop_removed(draft, toc)
    present = listed(toc)
    for name in draft.changes.keys() - draft.originals.keys():
        chapter = name.removesuffix(".notes.md")
        if chapter != name and "/outline/" not in name and chapter not in present:
            draft.write(name, None)  # new notes on a chapter that the author took out
    if (after := as_yaml(toc)) != before:
        draft.write_text(TOC, after.decode())


def listed(toc: Any) -> list[str]:
    return [_entry(toc["root"]), *(entry for part in toc["parts"] for entry in _of(part))]


def general_entries(project: Project) -> list[str]:
    parts = [part for part in read_toc(project)["parts"] if not species_of(part, project)]
    return [entry for part in parts for entry in _of(part)]


def _add_general(toc: Any, parts: list[Any], is_new: Callable[[str], bool]) -> None:
    """Each goes beside its neighbours of today, wherever the author has put those."""
    for part in parts:
        order, present = _of(part), listed(toc)
        new = [entry for entry in order if is_new(entry) and entry not in present]
        if new and not {*order} & {*present[1:]}:
            toc["parts"].append({**part, "chapters": [{"file": entry} for entry in new]})
        else:
            _insert(toc["parts"], order, new)


def _insert(parts: list[Any], order: list[str], new: list[str]) -> None:
    """After the nearest entry that precedes it in `order`, else before the nearest that follows."""
    for entry in new:
        places = {e: (part["chapters"], n) for part in parts for n, e in enumerate(_of(part))}
        index = order.index(entry)
        beside = [(each, 1) for each in order[:index][::-1]] + [(each, 0) for each in order[index:]]
        neighbour, step = next((pair for pair in beside if pair[0] in places), (max(places), 1))
        chapters, place = places[neighbour]
        chapters.insert(place + step, {"file": entry})


def _start_notes(draft: Draft, slug: str, entries: list[str]) -> None:
    """Only from an outline that is new, and not for a chapter that the species has of its own."""
    outlines = {e: f"book/text/outline/{PurePosixPath(e).name}.notes" for e in entries}
    new = [entry for entry, outline in outlines.items() if draft.history.is_new(outline)]
    wanted = [entry for entry in new if not source_file(draft.project.root / entry)]
    for name, content in outline_notes(draft.project, slug, wanted).items():
        draft.write(name, content)


def _drop_removed(draft: Draft, toc: Any) -> None:
    root = draft.project.root
    removed = {_entry(name) for name, content in draft.changes.items() if content is None}
    for part in list(toc["parts"]):
        is_species = species_of(part, draft.project)
        for place, entry in list(enumerate(_of(part)))[::-1]:
            names = [entry, _shared(entry)] if is_species else [entry]
            if removed & {*names} and not source_file(*(root / name for name in names)):
                del part["chapters"][place]
                if not part["chapters"]:
                    toc["parts"].remove(part)


def _of(part: Any) -> list[str]:
    return [_entry(chapter["file"]) for chapter in part["chapters"]]


def _entry(file: str) -> str:
    return file.rpartition(".")[0] if file.endswith(SOURCE_SUFFIXES) else file


def _shared(entry: str) -> str:
    return f"book/elements/{PurePosixPath(entry).name}"
