"""Rerun the chapters and store their code and text output as the baselines beside this file."""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import nbformat
from fishrpa.cache import cache_folder
from fishrpa.errors import FishrpaError
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.publish.execution import MOST_KERNELS, THREAD_LIMITS, Kernel, opening_code
from fishrpa.publish.notebooks import has_tag, shareable_notebook
from papermill import PapermillExecutionError

FOLDER = Path(__file__).resolve().parent
CHECKOUT = FOLDER.parents[1]
REFRESH = "Run `make baselines`, and review what changes."
PICTURES = ("image/svg+xml", "image/png", "image/jpeg")


@cache
def planned_book():
    return plan_book(Project(CHECKOUT))


def unrun_baselines(only=None):
    """The code of each notebook chapter, under a name such as cisco.element_12.ipynb."""
    book, notebooks = planned_book(), {}
    for chapter in book.chapters:
        name = f"{chapter.name.removeprefix('book/').replace('/', '.')}.ipynb"
        if only in (name, None) and chapter.is_notebook:
            notebook = notebooks[name] = shareable_notebook(book, chapter)
            notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
            notebook.metadata.source = chapter.source.relative_to(CHECKOUT).as_posix()
    return notebooks


def code_of(notebook):
    return notebook.metadata.source, [(c.source, c.metadata.get("tags")) for c in notebook.cells]


def kernel_variables():
    """A kernel uses the parameters and library of this checkout, whichever one is installed."""
    return {
        "FISHRPA_PROJECT": str(CHECKOUT),
        "PYTHONPATH": str(CHECKOUT / "lib"),
        **({"FISHRPA_CACHE": str(cache_folder())} if cache_folder() else {}),
        **dict.fromkeys(THREAD_LIMITS, "1"),
    }


def opening_for(notebook):
    return opening_code((CHECKOUT / notebook.metadata.source).parent)


def is_stderr(output):
    """Progress bars and notices go there, and differ from run to run."""
    return output.get("name") == "stderr"


def text_outputs(cell):
    if has_tag(cell, "nbval-ignore-output"):
        return []
    outputs = [output for output in cell.outputs if not is_stderr(output)]
    for output in outputs:
        if "data" in output:
            output.data = {kind: data for kind, data in output.data.items() if kind not in PICTURES}
        if "traceback" in output:  # nbval does not compare it, and it holds paths
            output.traceback = []
        if "execution_count" in output:
            output.execution_count = None
    return outputs


def run_baseline(kernel, notebook):
    opening = nbformat.v4.new_code_cell(opening_for(notebook))
    copy = nbformat.from_dict({**notebook, "cells": [opening, *notebook.cells]})
    executed = kernel.run(copy, {}).cells[1:]
    for count, (cell, ran) in enumerate(zip(notebook.cells, executed, strict=True), start=1):
        # nbval does not compare the output of a cell that has no count.
        cell.id, cell.execution_count, cell.outputs = f"code-{count}", count, text_outputs(ran)


def refresh(notebooks, scratch):
    """Write each baseline that runs, and return what went wrong with the others."""
    kernel, faults = Kernel(Path(tempfile.mkdtemp(dir=scratch))), []
    kernel.start_kernel(
        env={"FISHRPA_CACHE": scratch, **os.environ, **kernel_variables()},
        extra_arguments=["--HistoryManager.enabled=False", "--log-level=ERROR"],
    )
    try:
        for name, notebook in notebooks:
            try:
                run_baseline(kernel, notebook)
            except PapermillExecutionError as error:
                faults.append(f"{name} was not refreshed: {error.ename}: {error.evalue}")
                continue
            text = nbformat.writes(notebook)
            (FOLDER / name).write_text(f"{text}\n", encoding="utf-8", newline="\n")
            print(f"{name}\n", end="", flush=True)
    finally:
        kernel.shutdown_kernel(now=True)
    return faults


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only names with this, such as cisco")
    word = parser.parse_args().word
    try:
        notebooks = unrun_baselines()
    except FishrpaError as error:
        parser.error(str(error))
    chosen = [(name, notebook) for name, notebook in notebooks.items() if word in name]
    if not chosen:
        parser.error(f"no baseline has {word} in its name; try a species or a chapter")
    count = min(os.cpu_count() or 1, MOST_KERNELS, len(chosen))
    # Neighbours share results, so they run one after another.
    shares = [
        chosen[len(chosen) * i // count : len(chosen) * (i + 1) // count] for i in range(count)
    ]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(count) as pool:
        faults = [fault for each in pool.map(refresh, shares, [scratch] * count) for fault in each]
    for path in FOLDER.glob("*.ipynb"):
        if path.name not in notebooks:
            path.unlink()
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
