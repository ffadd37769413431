"""The Sphinx extension that `_config.yml` names, so that `jupyter-book build .` makes the book.

It points Sphinx at the staged pages. So entries of `_toc.yml` need no file of their own, and no
other notebook in the folder is ever seen.
"""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from fishrpa import held
from fishrpa.errors import BuildError, FishrpaError, InputError
from fishrpa.parameters import Project
from fishrpa.publish.book import publish, stage
from fishrpa.publish.changes import hold_inputs
from fishrpa.publish.contents import plan_book
from fishrpa.publish.full_disk import FullDiskError, is_full, told_plainly
from fishrpa.publish.output import claimed
from fishrpa.publish.settings import Settings
from fishrpa.publish.staging import Staged
from fishrpa.publish.web import appearance, faults, headings, includes, references


def use_staged_pages(app: Sphinx, config: Config) -> None:
    staged = getattr(app, "staged", None) or _stage_for_jupyter_book(app, config)
    draft = staged.draft
    draft.unseal()
    app.srcdir, app.doctreedir = type(app.srcdir)(draft.source), type(app.srcdir)(draft.doctrees)
    config.external_toc_path = "_toc.yml"
    config.external_toc_exclude_missing = True  # such as a file that a page includes
    config.nb_execution_mode = "off"
    staged.settings.use_copies(config, draft.source)
    faults.name_by_chapter(app)
    includes.configure(app)
    appearance.configure(app, staged)
    headings.configure(app, staged.book)
    references.configure(app, staged.book)


def _stage_for_jupyter_book(app: Sphinx, config: Config) -> Staged:
    """Stage the book now, and publish its pages when Sphinx has written them all."""
    project, outdir = Project(Path(app.srcdir)), app.outdir
    with _plain_errors(), ExitStack() as opening:
        opening.enter_context(held.holding())
        toc = project.root / config.overrides.get("external_toc_path", "")
        if toc.resolve() != project.root / "_toc.yml":
            raise InputError("Build the whole book, by the _toc.yml in its folder.")
        book, settings = plan_book(project), Settings.read(project)
        hold_inputs(book)
        output = opening.enter_context(claimed(Path(outdir).parent, None))
        staged = stage(book, settings, output, config.overrides)
        lock = opening.pop_all()

    def write_in_the_draft(app: Sphinx) -> None:
        if app.builder.name == "html":
            app.outdir = app.builder.outdir = type(outdir)(staged.draft.site)
            with _plain_errors(), told_plainly(staged.draft.folder):
                app.outdir.mkdir(exist_ok=True)

    def finish(app: Sphinx, error: Exception | None) -> None:
        with _plain_errors(), lock:
            if error and is_full(error, staged.draft.folder):
                raise FullDiskError
            if error and isinstance(error.__cause__, FishrpaError):  # Sphinx wraps what we raise
                raise error.__cause__
            if app.outdir != outdir and not error and not (app.keep_going and app._warncount):
                if not app._warncount:  # or a page that is not read again would keep quiet
                    staged.draft.seal()
                publish(staged)
        app.outdir = outdir

    app.connect("builder-inited", write_in_the_draft, priority=1)
    app.connect("build-finished", finish, priority=999)
    return staged


@contextmanager
def _plain_errors() -> Iterator[None]:
    """Jupyter Book would bury the message under two tracebacks."""
    try:
        yield
    except (FishrpaError, OSError) as error:
        print(f"fishrpa: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, BuildError) else 2)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("sphinxcontrib.bibtex")
    app.connect("config-inited", use_staged_pages, priority=1)
    return {"parallel_read_safe": False, "parallel_write_safe": True}
