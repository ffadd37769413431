"""Keeps a build to one state of its inputs, and tells of those that are saved while it runs.

What fishrpa reads is held as it was at the start. What a chapter's own code reads cannot be, since
that code may also write it, so a chapter whose data changed under it is run again.
"""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from fishrpa import held
from fishrpa.errors import BuildError
from fishrpa.publish.contents import Book
from fishrpa.publish.output import report
from fishrpa.publish.runs import Run, Seen
from fishrpa.report.page import sources


def hold_inputs(book: Book) -> None:
    """Read now all that the chapters will ask fishrpa for, beyond what the plan has read."""
    project = book.project
    paths = [*sources.chapter_files(project), *project.text_files()]
    paths += [
        *project.bundled().text_files(),
        *(c.source for c in (*book.chapters, *book.left_out)),
    ]
    paths += filter(None, map(book.notes_of, book.chapters))
    for species in book.species:
        paths += filter(None, [project.published_file(species.path)])
        for survey in species.surveys:
            species.digest_of(survey)
    for path in filter(held.is_file, paths):
        held.read_bytes(path)


def run_until_agreed(
    root: Path,
    runs: Mapping[str, Run],
    stale: Iterable[str],
    run_chapters: Callable[[dict[str, Run]], dict[str, Seen]],
) -> None:
    """Run the `stale` chapters, and once more any whose data have meanwhile changed."""
    seen: dict[str, Seen] = {}
    for is_last in (False, True):
        seen |= run_chapters({name: runs[name] for name in stale})
        written = {Path(path) for each in seen.values() for path in each.written}
        held.release(written)
        outdated = {name: run.outdated() - written for name, run in runs.items()}
        is_last = is_last or bool(held.changed() - written)  # or new data would meet old values
        if is_last:  # a program that a chapter starts may write that chapter's data every time
            for name in (name for name, each in seen.items() if each.starts_programs):
                del outdated[name]
        stale = [name for name, paths in outdated.items() if paths]
        if not stale:
            break
        names = _names(root, set().union(*outdated.values()))
        if is_last:
            raise BuildError(
                f"{names} changed while the chapters were running, so they may disagree, and "
                "nothing was published. Build again; the chapters that are unaffected are kept."
            )
        report(f"{names} changed while the chapters were running, so {len(stale)} will run again.")
    _settle_doubts(root, runs, seen, written)


def tell_of_changes(root: Path, runs: Mapping[str, Run]) -> None:
    if paths := held.changed().union(*(run.outdated() for run in runs.values())):
        report(f"{_names(root, paths)} changed during this build. Build again to bring that in.")


def _settle_doubts(
    root: Path, runs: Mapping[str, Run], seen: Mapping[str, Seen], written: set[Path]
) -> None:
    """A file that one chapter wrote casts no doubt on the others."""
    for name, each in seen.items():
        if each.doubts and each.doubts <= written:
            runs[name].seal(each.inputs)
    if doubts := {path for each in seen.values() for path in each.doubts} - written:
        report(
            f"{_names(root, doubts)} changed while the chapters were running. Those that may have "
            "used either version will run again in the next build."
        )


def _names(root: Path, paths: Iterable[Path]) -> str:
    shown = (path.relative_to(root) if root in path.parents else path for path in paths)
    *others, last = sorted(path.as_posix() for path in shown)
    return f"{', '.join(others)} and {last}" if others else last
