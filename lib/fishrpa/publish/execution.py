"""Runs chapters under papermill, on one long-lived kernel per core.

A new kernel spends longer importing the scientific libraries than most chapters spend working.
"""

import json
import logging
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue
from threading import Lock
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from papermill.engines import NBClientEngine
from papermill.execute import raise_for_execution_errors
from papermill.iorw import load_notebook_node
from papermill.parameterize import parameterize_notebook
from tqdm import tqdm

from fishrpa.cache import cache_folder
from fishrpa.errors import BuildError
from fishrpa.publish.cells import page_notebook
from fishrpa.publish.contents import Book, Chapter
from fishrpa.publish.notebooks import (
    downloadable_notebook,
    has_tag,
    papermill_parameters,
    shareable_notebook,
)
from fishrpa.publish.output import Output
from fishrpa.publish.runs import DOWNLOAD, EXECUTED, FILES, Run

MOST_KERNELS = 8  # each holds a few hundred megabytes
CLOSING_CODE = "from fishrpa.publish import fresh_start\nfresh_start.end_chapter()"
THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class Kernel(KernelManager):
    """A kernel of this interpreter that outlives the notebooks it runs."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        super().__init__(
            # With no folders to search, "python3" can only mean the running interpreter.
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=str(folder / "connection.json"),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
        )
        self._clients: list[Any] = []

    def client(self, **kwargs: Any) -> Any:
        self._clients.append(super().client(**kwargs))
        return self._clients[-1]

    def run(
        self, notebook: NotebookNode, parameters: dict[str, object], allow_errors: bool = False
    ) -> NotebookNode:
        """The steps of `papermill.execute_notebook`, which would raise even an expected error."""
        notebook = load_notebook_node(notebook)
        if parameters:
            notebook = parameterize_notebook(notebook, parameters)
        try:
            executed = NBClientEngine.execute_notebook(
                notebook, "python3", progress_bar=False, km=self, allow_errors=allow_errors
            )
        finally:
            while self._clients:  # papermill leaves them open on a kernel that it did not start
                self._clients.pop().stop_channels()
        cells = [
            nbformat.v4.new_raw_cell()
            if allow_errors or has_tag(cell, "raises-exception")
            else cell
            for cell in executed.cells
        ]
        raise_for_execution_errors(nbformat.v4.new_notebook(cells=cells), None)
        return executed


class Agenda:
    """Hands out chapters so that kernels work on different species, and book-level pages last.

    Of two chapters of one species that ran at once, one would wait for the results they share.
    """

    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self._waiting, self._lock = list(chapters), Lock()
        self._running: Counter[Path | None] = Counter()

    @contextmanager
    def take(self) -> Iterator[Chapter]:
        with self._lock:
            files = [each.species.path if each.species else None for each in self._waiting]
            file = min(files, key=lambda each: (each is None, self._running[each]))
            chapter = self._waiting.pop(files.index(file))
            self._running[file] += 1
        try:
            yield chapter
        finally:
            with self._lock:
                self._running[file] -= 1


def run_chapters(book: Book, runs: Mapping[str, Run], output: Output, allow_errors: bool) -> None:
    """Run each chapter named in `runs`, and keep its notebook and files there."""
    chapters = [chapter for chapter in _in_running_order(book) if chapter.name in runs]
    notebooks = {chapter.name: shareable_notebook(book, chapter) for chapter in chapters}
    count = min(len(chapters), _cores(), MOST_KERNELS)
    kernels = [Kernel(output.work / f"kernel-{number}") for number in range(count)]
    idle: SimpleQueue[Kernel] = SimpleQueue()
    agenda = Agenda(chapters)

    def run_next() -> None:
        kernel = idle.get()
        try:
            with agenda.take() as chapter:
                notebook, run = notebooks[chapter.name], runs[chapter.name]
                _run_chapter(kernel, book, chapter, notebook, run, allow_errors)
        finally:
            if kernel.is_alive():
                idle.put(kernel)
            else:  # the chapters that wait for it must not wait for ever
                pool.shutdown(wait=False, cancel_futures=True)

    # After one chapter fails, papermill would report as dead each kernel that is then stopped.
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    pool = ThreadPoolExecutor(count)
    try:
        for kernel in kernels:
            kernel.start_kernel(
                env=_environment(book, output),
                extra_arguments=["--HistoryManager.enabled=False", "--log-level=ERROR"],
            )
            idle.put(kernel)
        finished = as_completed([pool.submit(run_next) for _ in chapters])
        for future in tqdm(finished, "Running chapters", len(chapters), unit="chapter"):
            future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for kernel in kernels:
            if kernel.has_kernel:
                kernel.shutdown_kernel(now=True)
        pool.shutdown()


def opening_code(
    source_folder: Path, files_folder: Path | None = None, overrides: Sequence[str] = ()
) -> str:
    """Readies a used kernel for a chapter. Without `files_folder`, it shows what Jupyter would."""
    return (
        "from fishrpa.publish.fresh_start import begin_chapter\n"
        f"begin_chapter({str(source_folder)!r}, {str(files_folder or '')!r}, {list(overrides)!r})"
    )


def _run_chapter(
    kernel: Kernel,
    book: Book,
    chapter: Chapter,
    notebook: NotebookNode,
    run: Run,
    allow_errors: bool,
) -> None:
    run.clear()
    download = nbformat.writes(downloadable_notebook(book, chapter))
    opening = opening_code(chapter.source.parent, run.folder / FILES, book.overrides)
    closing = [CLOSING_CODE, "fresh_start.print_inputs()"]
    notebook.cells.insert(0, nbformat.v4.new_code_cell(opening))
    notebook.cells += map(nbformat.v4.new_code_cell, closing)
    source = chapter.source.relative_to(book.project.root).as_posix()
    try:
        executed = kernel.run(notebook, papermill_parameters(book, chapter), allow_errors)
    except papermill.PapermillExecutionError as error:
        if error.ename == "ProseError":  # it names the author's own file and line
            raise BuildError(f"{chapter.name} failed in {error.evalue}") from None
        raise BuildError(f"{chapter.name} failed in {_failure(error, notebook, source)}") from None
    except DeadKernelError:
        raise BuildError(
            f"{chapter.name} failed: Python stopped while running {source}, perhaps for lack of "
            "memory. Try fewer replicates."
        ) from None
    printed = executed.cells.pop().outputs
    inputs = json.loads("".join(each.text for each in printed if each.get("name") == "stdout"))
    executed.cells = [c for c in executed.cells[1:] if not has_tag(c, "injected-parameters")]
    executed.cells[-1].source, executed.cells[-1].id = "page.end()", "cell-last"
    (run.folder / EXECUTED).write_bytes(nbformat.writes(page_notebook(executed)).encode())
    (run.folder / DOWNLOAD).write_bytes(download.encode())
    # The fingerprint has the values of these, so an edit to a comment reruns nothing.
    own = {str(each.path) for each in book.species_of(chapter)}
    run.seal({path: then for path, then in inputs.items() if path not in own})


def _failure(error: papermill.PapermillExecutionError, notebook: NotebookNode, source: str) -> str:
    """The cell, counted from 1 as in the source, the cause, and the lines that led to it."""
    marked = next(i for i, cell in enumerate(notebook.cells) if has_tag(cell, "parameters"))
    cell = error.cell_index - (error.cell_index > marked)  # papermill adds a cell after that one
    frames = [re.sub(r"\x1b\[[\d;]*m", "", frame) for frame in error.traceback]
    steps = [
        f"  {frame.strip().splitlines()[0]}\n      {line[1].strip()}"
        for frame in frames
        if (line := re.search(r"^-*> *\d+ (.*)", frame, re.MULTILINE))
    ]
    steps = [re.sub(r"^  Cell In\[\d+\]", f"  Cell {cell}", step) for step in steps]
    return "\n".join([f"cell {cell} of {source}: {error.ename}: {error.evalue}", *steps])


def _in_running_order(book: Book) -> list[Chapter]:
    """The species take turns, from their last chapters back; book-level pages come last.

    Later chapters are the slow ones, and the book-level pages reuse what the others compute.
    """
    turns = {c.name: n for part in book.parts for n, c in enumerate(reversed(part.chapters))}
    return sorted(book.chapters, key=lambda c: turns[c.name] if c.species else len(turns))


def _environment(book: Book, output: Output) -> dict[str, str]:
    return {
        **os.environ,
        "FISHRPA_CACHE": str(cache_folder() or output.slow_results),
        **dict.fromkeys(THREAD_LIMITS, "1"),
        "FISHRPA_PROJECT": str(book.project.root),
        "IPYTHONDIR": str(output.work / "ipython"),
        "PYDEVD_DISABLE_FILE_VALIDATION": "1",
    }


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
