"""Stops a chapter from answering for a species that it was not written for."""

from fishrpa.errors import InputError
from fishrpa.parameters import Parameters, Project, slug_of
from fishrpa.parameters.project import source_file


def require_suitable(project: Project, species: Parameters, chapter: str, written_for: str) -> None:
    kind = "stocked" if species.stocking else "established"
    if written_for in (kind, species.slug, slug_of(species.name)):
        return
    right = source_file(*(folder / chapter for folder in project.chapter_folders(species)))
    if written_for in ("stocked", "established"):
        problem = f"{written_for} fish, and {species.path.name} describes {kind} ones"
    else:
        problem = f"{written_for}.yml, and would say of {species.path.name} what is true of that"
    advice = f" Run {right.relative_to(project.root).as_posix()} instead." if right else ""
    raise InputError(
        f"This notebook is written for {problem}.{advice} If this is your own copy, and you have "
        "adapted it, change `written_for` in its Page()."
    )
