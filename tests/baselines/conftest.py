"""Has nbval run each chapter as it is now, and compare what it shows with its baseline here.

This needs no flag, and takes one kernel for each pytest process.
"""

import os
import tempfile
from collections import defaultdict
from unittest import mock

import nbformat
import pytest
from baselines.refresh import (
    PICTURES,
    REFRESH,
    current_chapters,
    is_stderr,
    kernel_variables,
    opening_for,
    text_outputs,
)
from fishrpa.publish.notebooks import has_tag
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel
from nbval.plugin import IPyNbCell, IPyNbFile, coalesce_streams

KERNEL = pytest.StashKey[RunningKernel]()
MARKDOWN = "text/markdown"


class Baseline(IPyNbFile):
    def collect(self):
        yield Outputs.from_parent(self, name="outputs", cell_num=0, cell=None, options={})

    def setup(self):
        self.skip_compare += PICTURES
        self.setup_sanitize_files()
        self.kernel = _shared_kernel(self.config)

    def get_kernel_message(self, timeout=None, stream="iopub"):
        while is_stderr((message := super().get_kernel_message(timeout, stream))["content"]):
            pass
        return message

    def teardown(self):
        """The kernel stays: a new one spends longer on imports than most chapters take."""


class Outputs(IPyNbCell):
    """A whole chapter, so that it does not matter which cell shows what."""

    def runtest(self):
        name = self.path.name
        chapter = current_chapters(name).get(name)
        if chapter is None:
            pytest.fail(f"{name} is the baseline of no chapter. {REFRESH}", pytrace=False)
        self.output_timeout = 120  # nbval's 5 seconds can pass on a busy machine
        self.run(nbformat.v4.new_code_cell(opening_for(chapter)))
        shown = []
        for number, cell in enumerate(chapter.cells):
            self.cell_num = number
            shown += text_outputs(cell, self.run(cell))
        stored = [each for cell in nbformat.read(self.path, 4).cells for each in cell.outputs]
        if not self.compare_outputs(joined(shown), joined(stored)):
            differences = "\n".join(self.comparison_traceback)
            message = f"The outputs of {chapter.metadata.source} differ.\n{differences}"
            pytest.fail(f"{message}\nIf that is meant: {REFRESH}", pytrace=False)

    def run(self, cell):
        self.cell = cell
        self.options = defaultdict(bool, check_exception=has_tag(cell, "raises-exception"))
        super().runtest()
        return self.test_outputs

    def repr_failure(self, excinfo):
        is_ours = excinfo.errisinstance(pytest.fail.Exception)
        return str(excinfo.value) if is_ours else super().repr_failure(excinfo)

    def reportinfo(self):
        return self.path, 0, self.path.name


def joined(outputs):
    """Paragraphs are the same whether they are shown together or one by one."""
    streams, others = [], []
    for output in outputs:
        if output.output_type == "stream":
            streams.append(output)
        elif others and all(
            set(each.get("data", ())) == {MARKDOWN} for each in (others[-1], output)
        ):
            others[-1].data[MARKDOWN] += f"\n\n{output.data[MARKDOWN]}"
        else:
            others.append(output)
    return [*others, *coalesce_streams(streams)]


def _shared_kernel(config):
    if KERNEL not in config.stash or not config.stash[KERNEL].is_alive():
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        config.add_cleanup(scratch.cleanup)
        with mock.patch.dict(os.environ, kernel_variables(scratch.name)):
            kernel = config.stash[KERNEL] = RunningKernel(CURRENT_ENV_KERNEL_NAME)
        config.add_cleanup(lambda: kernel.is_alive() and kernel.stop())
    return config.stash[KERNEL]


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    """A wrapper, so that `pytest --nbval` does not collect each notebook twice."""
    found = yield
    return [Baseline.from_parent(parent, path=file_path)] if file_path.suffix == ".ipynb" else found
