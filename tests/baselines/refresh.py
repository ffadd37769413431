"""Rerun the chapters and store their text output as the baselines beside this file."""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

import nbformat
from fishrpa.cache import cache_folder
from fishrpa.errors import FishrpaError
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.publish.execution import MOST_KERNELS, THREAD_LIMITS, Kernel, opening_code
from fishrpa.publish.notebooks import KERNELSPEC, has_tag, shareable_notebook
from papermill import PapermillExecutionError

FOLDER = Path(__file__).resolve().parent
CHECKOUT = FOLDER.parents[1]
REFRESH = "Run `make baselines`, and review what changes."
PICTURES = ("image/svg+xml", "image/png", "image/jpeg")


@cache
def planned_book():
    return plan_book(Project(CHECKOUT))


def current_chapters(only=None):
    """The code of each notebook chapter, under a name such as cisco.element_12.ipynb."""
    book, notebooks = planned_book(), {}
    for chapter in book.chapters:
        name = f"{chapter.name.removeprefix('book/').replace('/', '.')}.ipynb"
        if only in (name, None) and chapter.is_notebook:
            notebook = notebooks[name] = shareable_notebook(book, chapter)
            notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
            notebook.metadata.source = chapter.source.relative_to(CHECKOUT).as_posix()
    return notebooks


def kernel_variables(scratch):
    """A kernel uses the parameters and library of this checkout, whichever one is installed."""
    return {
        "FISHRPA_PROJECT": str(CHECKOUT),
        "FISHRPA_CACHE": str(cache_folder() or scratch),
        "PYTHONPATH": os.pathsep.join([str(CHECKOUT / "lib"), str(FOLDER.parent)]),
        # Kernels that share a history print their troubles with it among a chapter's outputs.
        "IPYTHONDIR": tempfile.mkdtemp(dir=scratch),
        **dict.fromkeys(THREAD_LIMITS, "1"),
    }


def opening_for(notebook):
    opening = opening_code((CHECKOUT / notebook.metadata.source).parent)
    return f"import baselines.figures\nbaselines.figures.show_digests()\n{opening}"


def is_stderr(output):
    """Progress bars and notices go there, and differ from run to run."""
    return output.get("name") == "stderr"


def text_outputs(cell, outputs):
    if has_tag(cell, "nbval-ignore-output"):
        return []
    outputs = [output for output in outputs if not is_stderr(output)]
    for output in outputs:
        if "data" in output:
            output.data = {kind: data for kind, data in output.data.items() if kind not in PICTURES}
        if "traceback" in output:  # nbval does not compare it, and it holds paths
            output.traceback = []
        if "execution_count" in output:
            output.execution_count = None
    return outputs


def run_baseline(kernel, notebook):
    """All that the chapter shows and none of its code, so that a refactoring leaves no trace."""
    opening = nbformat.v4.new_code_cell(opening_for(notebook))
    copy = nbformat.from_dict({**notebook, "cells": [opening, *notebook.cells]})
    cells = kernel.run(copy, {}).cells[1:]
    whole = nbformat.v4.new_code_cell(
        f"# The outputs of {notebook.metadata.source}",
        id="outputs",
        outputs=[each for cell in cells for each in text_outputs(cell, cell.outputs)],
    )
    return nbformat.v4.new_notebook(cells=[whole], metadata={"kernelspec": KERNELSPEC})


@contextmanager
def started_kernel(scratch):
    kernel = Kernel(Path(tempfile.mkdtemp(dir=scratch)))
    kernel.start_kernel(
        env=os.environ | kernel_variables(scratch),
        extra_arguments=["--HistoryManager.enabled=False", "--log-level=ERROR"],
    )
    try:
        yield kernel
    finally:
        kernel.shutdown_kernel(now=True)


def refresh(kernel, notebooks):
    """Write each baseline that runs, and return what went wrong with the others."""
    faults = []
    for name, notebook in notebooks:
        try:
            text = nbformat.writes(run_baseline(kernel, notebook))
        except PapermillExecutionError as error:
            faults.append(f"{name} was not refreshed: {error.ename}: {error.evalue}")
            continue
        (FOLDER / name).write_text(f"{text}\n", encoding="utf-8", newline="\n")
        print(f"{name}\n", end="", flush=True)
    return faults


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only names with this, such as cisco")
    word = parser.parse_args().word
    try:
        notebooks = current_chapters()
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
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as running:
        # From one thread, since Jupyter takes no lock on its list of the ports that it has given.
        kernels = [running.enter_context(started_kernel(scratch)) for _ in shares]
        with ThreadPoolExecutor(count) as pool:
            faults = [fault for each in pool.map(refresh, kernels, shares) for fault in each]
    for path in FOLDER.glob("*.ipynb"):
        if path.name not in notebooks:
            path.unlink()
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
