"""One build, from the plan of a book to its products. Both commands take the same steps."""

import functools
import re
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path
from typing import Any

from fishrpa import cache, held
from fishrpa.publish import bibliography, changes, staging
from fishrpa.publish.contents import Book, without
from fishrpa.publish.corrections import predates_correction
from fishrpa.publish.draft import Draft
from fishrpa.publish.fingerprints import (
    PUBLISHING,
    chapter_fingerprints,
    contents,
    digest,
    group_states,
    installed,
    shared_stamps,
    wording_fingerprint,
)
from fishrpa.publish.macros import macro_states
from fishrpa.publish.numbering import chapter_numbers
from fishrpa.publish.output import (
    HTML,
    PDF,
    RESULTS,
    WORD,
    Output,
    claimed,
    files_in,
    read_files,
    report,
    write_files,
)
from fishrpa.publish.runs import Run, prune_runs
from fishrpa.publish.settings import Settings
from fishrpa.publish.staging import Staged
from fishrpa.publish.wording import check_names_of_notes, check_wording, unwritten_parts

WORDING_CHECKED = "wording-checked"  # in the cache: the fingerprint of the last that was sound


def build(book: Book, folder: Path, pdf: bool = True, html_only: bool = False) -> list[Path]:
    """Publish `book` under `folder`, redoing only what changed. Returns the products.

    Plan the book and call this within `held.holding`, so that both see the same files.
    """
    settings = Settings.read(book.project)
    changes.hold_inputs(book)  # before any wait for another build
    wanted = [] if html_only else [PDF, WORD] if pdf else [WORD]
    with claimed(folder.resolve(), book.element) as output:
        staged = stage(book, settings, output, settings.sphinx)
        if staged.has_changed:
            from fishrpa.publish.web.website import write_website  # slow to load

            report("Writing the web pages.")
            write_website(staged)
        if missing := [name for name in wanted if name not in staged.draft.documents]:
            _write_documents(staged, missing)
        return publish(staged, None if html_only else wanted)


def stage(book: Book, settings: Settings, output: Output, config: Mapping[str, Any]) -> Staged:
    """Run the chapters that need it. `config` is what Sphinx will be given."""
    if warning := predates_correction(book):  # first, since an old chapter may be what fails
        report(warning)
    bibliographies = [book.project.root / name for name in config.get("bibtex_bibfiles") or ()]
    references = bibliography.as_bibtex(bibliographies, config.get("bibtex_encoding"))
    stamps = shared_stamps(book)
    named = macro_states(book.project) | group_states(book.project)
    runs = {
        name: Run.of(output, name, digest(fingerprint, settings.allows_errors), named)
        for name, fingerprint in chapter_fingerprints(book).items()
    }
    _run_stale_chapters(book, settings, output, runs, stamps, named)
    ran = [c for part in book.parts for c in part.chapters if c.name in runs]
    empty = [chapter for chapter in ran if runs[chapter.name].shows_nothing()]
    if unwritten := unwritten_parts(book, empty):
        report("\n  ".join(["Still to be written, and left out until then:", *unwritten]))
    book = without(book, empty)
    pages, downloads = staging.staged_pages(book, runs), staging.downloads(book, runs)
    # Jupyter Book's command adds the first, and Sphinx takes away the second.
    options = {k: v for k, v in config.items() if k not in ("external_toc_path", "extensions")}
    setup = digest(
        (sorted(options.items()), settings.sphinx["extensions"], installed()),
        contents([*filter(None, [settings.template]), *files_in(PUBLISHING)]),
        [(name, sha256(content).digest()) for name, content in settings.copies.items()],
        (pages["_toc.yml"], book.overrides, [list(each) for each in downloads.values()]),
        [(each.name, each.scientific_name) for each in book.species],
        chapter_numbers(book),
        contents(chapter.source for chapter in book.left_out),
    )
    draft = Draft(output.cache / f"fishrpa-{'excerpt' if book.element else 'book'}", setup)
    pages[bibliography.STAGED_NAME] = references
    return Staged(
        book, settings, output, draft, runs, downloads, draft.stage(pages | settings.copies)
    )


def publish(staged: Staged, documents: list[str] | None = None) -> list[Path]:
    """With no `documents`, those of an earlier build stay, and the site offers them if current."""
    book, draft, output = staged.book, staged.draft, staged.output
    current = draft.documents if documents is None else documents
    absent = [name for name in (PDF, WORD) if name not in current]
    files = read_files(draft.site, f"{HTML}/") | staging.results(book, staged.runs)
    for name, content in files.items():
        if absent and name.endswith(".html"):
            files[name] = _without_links_to(absent, content)
    for each in staged.downloads.values():
        files |= each
    for name in current:  # in the site too, so that it can be shared on its own
        files[name] = files[f"{HTML}/{name}"] = (draft.folder / name).read_bytes()
    spared = [PDF, WORD] if documents is None else []
    files = {name: content for name, content in files.items() if name not in spared}
    if not output.publish(files, book.element, spared):
        report("Nothing has changed since the last build.")
    for name in spared:
        if output.is_older(name, files.get(f"{HTML}/{name}")):
            report(f"{name} is out of date. To make it again, run `fishrpa build`.")
    changes.tell_of_changes(book.project.root, staged.runs)
    products = [f"{HTML}/index.html", *(documents or ()), RESULTS]
    return [output.folder / name for name in products]


def _without_links_to(documents: list[str], page: bytes) -> bytes:
    """Sphinx always offers both, or to skip one would have it write every page again."""
    names = "|".join(map(re.escape, documents))
    item = rf'<li><a href="(?:\.\./)*(?:{names})" target="_blank".*?</li>'
    return re.sub(item.encode(), b"", page, flags=re.DOTALL)


def _run_stale_chapters(
    book: Book,
    settings: Settings,
    output: Output,
    runs: Mapping[str, Run],
    stamps: Mapping[Path, object],
    named: Mapping[str, str],
) -> None:
    stale = [name for name, run in runs.items() if not run.is_current()]
    checked, wording = output.cache / WORDING_CHECKED, wording_fingerprint(book.project).encode()

    @functools.cache
    def check() -> None:
        check_wording(book)
        if stale:
            report(f"{len(stale)} of {len(runs)} chapters need to run.")
        _warn_of_doubts(book)  # now, since a doubtful value may be why a chapter fails
        checked.write_bytes(wording)

    if not stale:  # as when notes are misnamed, or a macro that no chapter uses is broken
        if checked.is_file() and checked.read_bytes() == wording:
            check_names_of_notes(book)
        else:
            check()
        return
    from fishrpa.publish.execution import run_chapters  # slow to load

    allows_errors = settings.allows_errors
    run = functools.partial(run_chapters, book, output, allows_errors, stamps, named, check)
    changes.run_until_agreed(book.project.root, runs, stale, run)
    prune_runs(output, list(runs.values()))
    cache.prune(output.slow_results)


def _warn_of_doubts(book: Book) -> None:
    # These take seconds to import, which a build of unchanged chapters and words should not spend.
    from fishrpa.model import Model
    from fishrpa.report.page.prose import Wording

    wording = Wording(book.project)
    for species in book.species:
        for warning in wording.warnings(Model(species)):
            report(f"{warning} ({species.path.name})")


def _write_documents(staged: Staged, names: list[str]) -> None:
    # Slow to load, and not needed for the web pages alone.
    from fishrpa.publish.manuscript import write_manuscript
    from fishrpa.publish.pdf import write_pdf
    from fishrpa.publish.printable import IMAGES
    from fishrpa.publish.word.document import rasterize, write_word

    words = {PDF: "the PDF", WORD: "the Word document"}
    report(f"Writing {' and '.join(words[name] for name in names)}.")
    work, draft, settings = staged.output.work, staged.draft, staged.settings
    manuscript = write_manuscript(staged.book, settings, draft.site, work / "manuscript.json")

    def word() -> None:
        rasterize(work / IMAGES, work / "bitmaps", manuscript.needs_system_fonts)
        if template := settings.template:
            write_files(work / "template", {template.name: held.read_bytes(template)})
            template = work / "template" / template.name
        write_word(manuscript, work / "bitmaps", work / WORD, template)

    writers = {PDF: lambda: write_pdf(manuscript, work / PDF), WORD: word}
    with ThreadPoolExecutor() as pool:  # Typst and pandoc work outside Python's lock
        list(pool.map(lambda name: writers[name](), names))
    for name in names:
        (work / name).replace(draft.folder / name)
    draft.seal()
