"""Runs each page on which new words meet the author's, and holds back those that would fail.

Notes use their chapter's variables, and a bundled species' notes expect its parameter file. No
reading of the text can tell whether they still fit.
"""

import logging
import os
import re
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path, PurePosixPath

from fishrpa.errors import InputError
from fishrpa.files import is_stray
from fishrpa.publish.contents import Book, Chapter, plan_book
from fishrpa.publish.full_disk import refuse_if_full
from fishrpa.publish.output import DEFAULT_FOLDER, STAMP, report
from fishrpa.publish.scaffold import DEFAULT_SPECIES
from fishrpa.publish.update.draft import BEFORE, Draft
from fishrpa.publish.update.labels import lost_exhibits
from fishrpa.publish.update.printed import files_of_page, words_of

FEW = {"replicates": 1000, "grid_replicates": 100, "matrices": 200, "samples": 16}
QUICK = tuple(f"simulation.{key}={value}" for key, value in FEW.items())
_CODE = re.compile(r"\{[{%]|\{code-cell\}")


def hold_back_misfits(draft: Draft, before: Book) -> Book:
    """Returns the plan of the book that is left."""
    earlier, lost_before = {each.name: each for each in before.chapters}, lost_exhibits(before)
    tried: set[str] = set()
    while True:
        book = plan_book(draft.project)
        changed = [c.name for c in book.chapters if c.species and _changes(draft, book, c)]
        pages = [
            c for c in book.chapters if c.name in {*changed} - tried and _is_mixed(draft, book, c)
        ]
        tried |= {each.name for each in pages}
        faults = failures(draft, book, pages) if pages else {}
        for page, other, name in [] if faults else sorted(lost_exhibits(book) - lost_before):
            faults[page if page in changed else other] = f"{page} cites “{name}” in {other}"
        if not faults:
            return book
        for page, fault in faults.items():
            if _fall_back(draft, page, earlier.get(page), fault):
                tried.discard(page)


def _changes(draft: Draft, book: Book, chapter: Chapter) -> list[str]:
    """The page's files that the update has changed, and has not yet taken back."""
    own = [file for file in draft.changes if file.startswith(f"{chapter.name}.")]
    shared = [file for file in [draft.name(chapter.source)] if file in draft.changes]
    return [file for file in (*own, *shared) if file not in draft.held_back]


def _is_mixed(draft: Draft, book: Book, chapter: Chapter) -> bool:
    assert chapter.species
    paths, stem = files_of_page(book, chapter), chapter.species.path.stem
    own = [path for path in paths if draft.name(path).startswith(f"{chapter.name}.")]
    if not any(path.suffix == ".py" or _CODE.search(words_of(book.project, path)) for path in own):
        return False
    has_our_values = draft.history.is_current(f"params/{chapter.species.path.name}")
    has_our_values &= not draft.history.is_edited(f"params/published/{stem}.csv")
    return not (has_our_values and all(map(draft.is_todays, paths)))


def _fall_back(draft: Draft, page: str, earlier: Chapter | None, fault: str) -> bool:
    """First the species' own files stay as they were, and then it keeps the old shared chapter.

    Returns whether the page must be tried again.
    """
    own = [f for f in draft.changes if f.startswith(f"{page}.") and f not in draft.held_back]
    for file in own:
        draft.hold_back(file, fault)
    if own:
        return True
    file = f"{page}{earlier.source.suffix}" if earlier else ""
    if not earlier or file in draft.held_back or file in draft.originals:
        raise InputError(f"{page} would not build: {fault}")
    slug = PurePosixPath(page).parent.name.encode()
    content = draft.originals[earlier.source.relative_to(draft.book.root).as_posix()]
    draft.write(file, DEFAULT_SPECIES.sub(b'species = "%s"' % slug, content))
    draft.held_back[file] = fault
    return False


def failures(draft: Draft, book: Book, pages: list[Chapter]) -> dict[str, str]:
    """Why each page that fails does so."""
    # Slow to load, and most updates try nothing.
    from nbclient.exceptions import DeadKernelError
    from nbformat.v4 import new_code_cell
    from papermill import PapermillExecutionError

    from fishrpa.publish.execution import (
        CLOSING_CODE,
        KERNEL_OPTIONS,
        THREAD_LIMITS,
        Kernel,
        opening_code,
    )
    from fishrpa.publish.notebooks import shareable_notebook

    root, found = draft.project.root, {}
    _copy_data(draft)
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    kernel = Kernel(root / ".kernel")
    own = {
        "FISHRPA_PROJECT": root,
        "FISHRPA_CACHE": root / ".cache",
        "IPYTHONDIR": root / ".ipython",
    }
    try:
        kernel.start_kernel(
            env={
                **os.environ,
                **dict.fromkeys(THREAD_LIMITS, "1"),
                **{k: str(v) for k, v in own.items()},
            },
            extra_arguments=[*KERNEL_OPTIONS],
        )
        for chapter in pages:
            report(f"Trying {chapter.name}, with few simulations.")
            notebook = shareable_notebook(replace(book, overrides=QUICK), chapter)
            files = Path(tempfile.mkdtemp(dir=root / ".kernel"))
            notebook.cells.insert(
                0, new_code_cell(opening_code(chapter.source.parent, files, QUICK))
            )
            notebook.cells.append(new_code_cell(CLOSING_CODE))
            try:
                kernel.run(notebook, {})
            except PapermillExecutionError as error:
                refuse_if_full(error.evalue)
                cause = (
                    error.evalue
                    if error.ename == "ProseError"
                    else f"{error.ename}: {error.evalue}"
                )
                found[chapter.name] = cause.partition("\n")[0].replace(
                    str(root), str(draft.book.root)
                )
    except DeadKernelError:
        raise InputError(
            "Python stopped while a chapter was tried, perhaps for lack of memory."
        ) from None
    finally:
        if kernel.has_kernel:
            kernel.shutdown_kernel(now=True)
    return found


def _copy_data(draft: Draft) -> None:
    """A chapter may read any of the book's files."""
    for path in draft.book.root.iterdir():
        copy = draft.project.root / path.name
        is_made = any((path / mark).exists() for mark in (STAMP, "pyvenv.cfg", "conda-meta"))
        if not (
            copy.exists() or is_made or is_stray(path.name) or path.name in (DEFAULT_FOLDER, BEFORE)
        ):
            shutil.copytree(path, copy) if path.is_dir() else shutil.copyfile(path, copy)
