"""Brings a book up to date with the bundled one, and lists what its author should check."""

import tempfile
from pathlib import Path

from fishrpa.errors import FishrpaError, InputError
from fishrpa.parameters import Project
from fishrpa.parameters.project import SOURCE_SUFFIXES
from fishrpa.publish.bibliography import as_bibtex
from fishrpa.publish.contents import Book, plan_book
from fishrpa.publish.corrections import name_of
from fishrpa.publish.output import files_in
from fishrpa.publish.update.draft import Draft
from fishrpa.publish.update.files import bundled_species, update_files, whole_files
from fishrpa.publish.update.labels import check_links, mend_labels
from fishrpa.publish.update.merges import update_bibliography, update_config, update_macros
from fishrpa.publish.update.printed import printed, reached_macros
from fishrpa.publish.update.record import CONFIG, SCHEMA, TOC, Record, read_config
from fishrpa.publish.update.toc import update_toc
from fishrpa.publish.update.trial import hold_back_misfits
from fishrpa.publish.wording import check_wording
from fishrpa.report.page import releases, sources

REPLACED, ADDED, REMOVED = "Replaced:", "Added:", "Removed:"
MERGED = "Merged with your edits:"
EDITED = "Edited, so kept. These may lack corrections; compare each with fishrpa's own:"
UNPRINTED = "Edited and kept, but no longer printed:"
HELD_BACK = "Held back, since the book would not build with the new version:"
PARAMETERS = (
    "Never touched, but not as fishrpa has them now, so their results may differ. To follow "
    "fishrpa's own, copy it over yours and update again:"
)


def update_book(project: Project, dry_run: bool = False) -> str:
    """Change all that is to change, or nothing. Returns the account of it."""
    _refuse_other_folders(project)
    with tempfile.TemporaryDirectory(prefix="fishrpa-", ignore_cleanup_errors=True) as name:
        folder = Path(name).resolve()
        try:
            draft = Draft(project, folder)
            before = _plan(project)
            after = _work_out(draft, before)
        except FishrpaError as error:
            cause = str(error).replace(str(folder), str(project.root))
            raise InputError(
                f"{cause}\nNothing was changed. Mend that, and update again."
            ) from None
        draft.check_writable()
        lists = _changes(draft) | _left_to_check(draft, before, after)
        lines = ["\n  ".join([heading, *items]) for heading, items in lists.items() if items]
        if lists[EDITED] or lists[PARAMETERS]:
            lines.append(f"fishrpa's own files are in {Project.bundled().root}")
        kept = None if dry_run else draft.commit(_origin(draft))
    if kept:
        lines.append(f"Updated. The files as they were are in {kept}. Now run `fishrpa build`.")
    else:
        lines.append("A dry run: nothing was written." if draft.changes else "Nothing to change.")
    return "\n\n".join(lines)


def _refuse_other_folders(project: Project) -> None:
    if project == Project.bundled() or (project.root / "lib" / "fishrpa").is_dir():
        raise InputError(
            f"{project.root} is fishrpa's own book, from which others are updated. Run `fishrpa "
            "update` in a folder that `fishrpa init` made."
        )
    for name in (TOC, CONFIG, "book"):
        if not (project.root / name).exists():
            raise InputError(f"{project.root} holds no book to update, since it has no {name}.")


def _plan(project: Project) -> Book:
    """A chapter that was deleted, so that the update would bring today's, is no fault."""
    try:
        return plan_book(project)
    except InputError:  # any other is told when the updated book is planned
        return Book(project, None, (), (), ())


def _work_out(draft: Draft, before: Book) -> Book:
    for step in (update_files, update_macros, update_config, update_toc):
        step(draft)
    if not draft.book.species_names():  # such a book has no plan yet
        chapters = sources.chapter_files(draft.project)
        update_bibliography(draft, "\n".join(map(draft.text, map(draft.name, chapters))))
        return _plan(draft.project)
    check_wording(planned := plan_book(draft.project))  # first, or every trial would fail
    check_links(before, planned)
    after = hold_back_misfits(draft, before)
    mend_labels(draft, before, after)
    update_bibliography(draft, printed(after))
    check_wording(after)
    config = read_config(draft.project)
    roots = {True: draft.project.root, False: draft.book.root}
    files = [roots[name in draft.changes] / name for name in config.get("bibtex_bibfiles") or ()]
    as_bibtex(files, config.get("bibtex_encoding"))
    return after


def _changes(draft: Draft) -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {REPLACED: [], ADDED: [], REMOVED: [], MERGED: []}
    for file, content in sorted(draft.changes.items()):
        name = name_of(draft.book, draft.book.root / file)
        if file not in draft.originals:
            lists[ADDED].append(file)
        elif content is None:
            lists[REMOVED].append(file)
        else:
            is_ours = draft.history.is_unedited(name) or file == SCHEMA
            lists[REPLACED if is_ours else MERGED].append(file)
    return lists


def _left_to_check(draft: Draft, before: Book, after: Book) -> dict[str, list[str]]:
    history, files = draft.history, whole_files(draft.book)
    edited = {file for name, file in files.items() if history.is_edited(name)}
    now, unprinted = {each.name: draft.name(each.source) for each in after.chapters}, []
    for chapter in before.chapters:
        file = chapter.source.relative_to(draft.book.root).as_posix()
        if file in edited and now.get(chapter.name) != file:
            unprinted.append(f"{file}, as {chapter.name}")
    edited |= {  # a species' own version of a shared chapter
        file
        for chapter in after.chapters
        if chapter.species
        and (file := now[chapter.name]).startswith(f"{chapter.name}.")
        and f"book/elements/{chapter.source.stem}" in history.today
        and not (draft.is_todays(chapter.source) or file in draft.held_back)
    }
    macros, reached = [], reached_macros(after)
    for path in draft.project.text_files():
        text = sources.read(draft.project, path)
        for macro, place in sources.macros_of(text).items():
            name = f"say.{path.stem}.{macro}"
            if name in history.own and not history.is_unedited(name):
                if name not in reached and after.chapters:
                    unprinted.append(f"{place}: the macro “{name}”")
                elif history.is_edited(name):
                    macros.append(f"{place}: the macro “{name}”")
    parameters = [f"params/{slug}.yml" for slug in sorted(bundled_species(draft))]
    return {
        EDITED: [*sorted(edited), *macros],
        UNPRINTED: unprinted,
        HELD_BACK: [f"{file}: {reason}" for file, reason in sorted(draft.held_back.items())],
        PARAMETERS: [f for f in parameters if f in history.today and not history.is_current(f)],
    }


def _origin(draft: Draft) -> Record:
    """Today's record, but with each file of ours as the book will have it.

    So the next update neither takes this one's work for an edit, nor a file that was held back for
    one that the author deleted.
    """
    history, origin = draft.history, dict(draft.history.today)
    for file in draft.held_back:
        origin.pop(name_of(draft.book, draft.book.root / file), None)
    for path in files_in(draft.project.book):
        name, file = name_of(draft.project, path), draft.name(path)
        is_ours = history.is_unedited(name) or (name not in history.own and ".notes" not in name)
        is_bundled = name in history.today or name in history.start
        if is_ours and is_bundled and path.suffix in SOURCE_SUFFIXES and "/text/" not in file:
            origin[name] = releases.chapter_digest(draft.text(file))
    return dict(sorted(origin.items()))
