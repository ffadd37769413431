"""One build, from the plan of a book to its products."""

import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fishrpa.publish.contents import Book
from fishrpa.publish.fingerprints import book_fingerprint, chapter_fingerprints
from fishrpa.publish.output import HTML, PDF, PRODUCTS, RESULTS, WORD, Output, Stamp, claimed


def build(book: Book, folder: Path, pdf: bool = True) -> Path:
    """Publish `book` under `folder`, redoing only what changed. Returns the products' folder."""
    with claimed(folder.resolve(), book.element) as output:
        chapters = chapter_fingerprints(book)
        stamp = Stamp(book_fingerprint(book, chapters, pdf), book.element)
        expected = [output.folder / name for name in PRODUCTS if pdf or name != PDF]
        if stamp == output.stamp and output.products() == expected:
            _report("Nothing has changed since the last build.")
        else:
            runs = {name: output.run_folder(name, key) for name, key in chapters.items()}
            _make_products(book, runs, output, pdf)
            output.publish(stamp)
        return output.folder


def _make_products(book: Book, runs: dict[str, Path], output: Output, pdf: bool) -> None:
    # These take seconds to import, which a build with nothing to do should not spend.
    from fishrpa.model import Model
    from fishrpa.publish.execution import run_chapters
    from fishrpa.publish.manuscript import write_manuscript
    from fishrpa.publish.pdf import write_pdf
    from fishrpa.publish.staging import stage
    from fishrpa.publish.website import Settings, write_website
    from fishrpa.publish.word import rasterize, write_word
    from fishrpa.publish.wording import check_wording
    from fishrpa.report.page.prose import Wording

    settings = Settings.read(book)
    check_wording(book)
    stale = {name: folder for name, folder in runs.items() if not folder.is_dir()}
    _report(f"{len(stale)} of {len(runs)} chapters need to run.")
    if stale:
        wording = Wording(book.project)
        for species in book.species:  # now, since a doubtful value may be why a chapter fails
            for warning in wording.warnings(Model(species)):
                _report(f"{warning} ({species.path.name})")
        run_chapters(book, stale, output)

    work = output.work
    source, site, bitmaps = work / "source", work / HTML, work / "bitmaps"
    stage(book, runs, source, work / RESULTS)
    with ThreadPoolExecutor() as pool:  # Typst and pandoc work outside Python's lock
        _report("Writing the web pages.")
        rasterizing = pool.submit(rasterize, source, bitmaps)
        write_website(book, settings, source, site, pdf)
        _report("Writing the PDF and the Word document." if pdf else "Writing the Word document.")
        manuscript = write_manuscript(book, settings, site, work / "manuscript.json")
        rasterizing.result()
        writing = pool.submit(write_word, manuscript, bitmaps, work / WORD)
        if pdf:
            write_pdf(manuscript, work / PDF)
            shutil.copyfile(work / PDF, site / PDF)
        writing.result()
        shutil.copyfile(work / WORD, site / WORD)  # so that the site can be shared on its own


def _report(progress: str) -> None:
    print(progress, file=sys.stderr, flush=True)
