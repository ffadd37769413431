"""Runs chapters under papermill, on one long-lived kernel per core.

A new kernel spends longer importing the scientific libraries than most chapters spend working.
"""

import json
import logging
import os
import pickle
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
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

from fishrpa import held
from fishrpa.cache import cache_folder
from fishrpa.errors import BuildError
from fishrpa.publish.cells import page_notebook
from fishrpa.publish.contents import Book, Chapter
from fishrpa.publish.failures import failure
from fishrpa.publish.fingerprints import ALL_TEXT, file_hash, stamp, text_files
from fishrpa.publish.full_disk import refuse_if_full
from fishrpa.publish.notebooks import (
    beside_the_notebook,
    has_tag,
    papermill_parameters,
    shareable_notebook,
)
from fishrpa.publish.output import PRODUCTS, Output
from fishrpa.publish.runs import DOWNLOAD, EXECUTED, FILES, Run, Seen

MOST_KERNELS = 8  # each holds a few hundred megabytes
CLOSING_CODE = "from fishrpa.publish import fresh_start\nfresh_start.end_chapter()"
KERNEL_OPTIONS = (
    "--HistoryManager.enabled=False",
    "--log-level=ERROR",
    "--IPKernelApp.exec_lines=import fishrpa.publish.fresh_start",
)
THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
HELD = "held.pickle"
_READS_DATA = re.compile(
    r"\b(read_\w+|open\w*|r?glob|listdir|scandir|walk|loadtxt|genfromtxt|Path|fit\w*)\([^)]"
    r"|\.(csv|xlsx?|txt|nc|json|parquet)[\"']"
)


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
    Those that seem to read data go before all others, so that a wrong path is soon found.
    """

    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self._waiting, self._lock = list(chapters), Lock()
        self._running: Counter[Path | None] = Counter()
        self._first = {each.name for each in chapters if _READS_DATA.search(each.text)}

    @contextmanager
    def take(self) -> Iterator[Chapter]:
        with self._lock:
            chapters = [each for each in self._waiting if each.name in self._first] or self._waiting
            files = [each.species.path if each.species else None for each in chapters]
            file = min(files, key=lambda each: (each is None, self._running[each]))
            self._waiting.remove(chapter := chapters[files.index(file)])
            self._running[file] += 1
        try:
            yield chapter
        finally:
            with self._lock:
                self._running[file] -= 1


def run_chapters(
    book: Book,
    output: Output,
    allow_errors: bool,
    stamps: Mapping[Path, object],
    named: Mapping[str, str],
    meanwhile: Callable[[], None],
    runs: Mapping[str, Run],
) -> dict[str, Seen]:
    """Run each chapter named in `runs`, and keep its notebook and files there.

    `stamps` are those of the files in every fingerprint, from before it was taken. `named` is
    as for a `Run`. `meanwhile` is called while the kernels load their libraries.
    """
    chapters = [chapter for chapter in _in_running_order(book) if chapter.name in runs]
    notebooks = {chapter.name: shareable_notebook(book, chapter) for chapter in chapters}
    count = min(len(chapters), _cores(), MOST_KERNELS)
    kernels = [Kernel(output.work / f"kernel-{number}") for number in range(count)]
    idle: SimpleQueue[Kernel] = SimpleQueue()
    agenda, seen = Agenda(chapters), {}
    (output.work / HELD).write_bytes(pickle.dumps((held.held(), text_files(book.project), named)))

    def run_next() -> None:
        kernel = idle.get()
        try:
            with agenda.take() as chapter:
                notebook, run = notebooks[chapter.name], runs[chapter.name]
                noted = _run_chapter(kernel, book, chapter, notebook, run, output, allow_errors)
                doubts = {path for path, then in stamps.items() if stamp(path) != then}
                seen[chapter.name] = Seen(**noted, doubts=doubts)
                run.seal(noted["inputs"], is_doubtful=bool(doubts))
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
            kernel.start_kernel(env=_environment(book, output), extra_arguments=[*KERNEL_OPTIONS])
            idle.put(kernel)
        meanwhile()
        finished = as_completed([pool.submit(run_next) for _ in chapters])
        for future in tqdm(finished, "Running chapters", len(chapters), unit="chapter"):
            future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for kernel in kernels:
            if kernel.has_kernel:
                kernel.shutdown_kernel(now=True)
        pool.shutdown()
    return seen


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
    output: Output,
    allow_errors: bool,
) -> dict[str, Any]:
    """Returns what the kernel saw it do with its author's files and macros."""
    run.clear()
    root = book.project.root
    download = nbformat.writes(shareable_notebook(book, chapter, beside_the_notebook))
    caches = [str(output.cache), str(cache_folder() or output.slow_results)]
    products = [str(output.folder / name) for name in PRODUCTS]
    watched = str(output.work / HELD), str(root), caches, products
    opening = opening_code(chapter.source.parent, run.folder / FILES, book.overrides)
    opening += f"\nimport fishrpa.publish.fresh_start as _start\n_start.watch_inputs{watched!r}"
    closing = [CLOSING_CODE, "fresh_start.print_inputs()"]
    notebook.cells.insert(0, nbformat.v4.new_code_cell(opening))
    notebook.cells += map(nbformat.v4.new_code_cell, closing)
    try:
        executed = kernel.run(notebook, papermill_parameters(book, chapter), allow_errors)
    except papermill.PapermillExecutionError as error:
        cause = failure(error, notebook, chapter.source, root)
        raise BuildError(f"{chapter.name} failed in {cause}") from None
    except DeadKernelError:
        raise BuildError(
            f"{chapter.name} failed: Python stopped while running "
            f"{chapter.source.relative_to(root).as_posix()}, perhaps for lack of memory. "
            "Try fewer replicates."
        ) from None
    outputs = [each for cell in executed.cells for each in cell.get("outputs", ())]
    for each in outputs:
        refuse_if_full(each.text if each.get("name") == "stderr" else each.get("evalue", ""))
    printed = executed.cells.pop().outputs
    seen = json.loads("".join(each.text for each in printed if each.get("name") == "stdout"))
    if any(each.output_type == "error" for each in outputs):  # it may name a macro's line
        seen["inputs"][ALL_TEXT] = run.named[ALL_TEXT]
    executed.cells = [c for c in executed.cells[1:] if not has_tag(c, "injected-parameters")]
    executed.cells[-1].source, executed.cells[-1].id = "page.end()", "cell-last"
    (run.folder / EXECUTED).write_bytes(nbformat.writes(page_notebook(executed)).encode())
    (run.folder / DOWNLOAD).write_bytes(download.encode())
    # The fingerprint has the values of these, so an edit to a comment reruns nothing.
    for path in (each.path for each in book.species_of(chapter)):
        if held.held_bytes(path) and seen["inputs"].get(str(path)) == file_hash(path):
            del seen["inputs"][str(path)]
    return seen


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
