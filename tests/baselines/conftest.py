"""Has nbval check the notebooks here, with no flag, on one kernel for each pytest process."""

import os
from unittest import mock

import pytest
from baselines.refresh import (
    PICTURES,
    REFRESH,
    code_of,
    is_stderr,
    kernel_variables,
    opening_for,
    unrun_baselines,
)
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel
from nbval.plugin import IPyNbFile

KERNEL = pytest.StashKey[RunningKernel]()


class Baseline(IPyNbFile):
    def setup(self):
        current = unrun_baselines(self.path.name).get(self.path.name)
        if current is None or code_of(current) != code_of(self.nb):
            pytest.fail(f"{self.path.name} is not its chapter's code. {REFRESH}", pytrace=False)
        self.skip_compare += PICTURES
        self.setup_sanitize_files()
        self.kernel = _shared_kernel(self.config)
        reply = self.kernel.kc.execute(opening_for(self.nb), reply=True)["content"]
        assert reply["status"] == "ok", reply

    def get_kernel_message(self, timeout=None, stream="iopub"):
        while is_stderr((message := super().get_kernel_message(timeout, stream))["content"]):
            pass
        return message

    def teardown(self):
        """The kernel stays: a new one spends longer on imports than most chapters take."""


def _shared_kernel(config):
    if KERNEL not in config.stash or not config.stash[KERNEL].is_alive():
        with mock.patch.dict(os.environ, kernel_variables()):
            kernel = config.stash[KERNEL] = RunningKernel(CURRENT_ENV_KERNEL_NAME)
        config.add_cleanup(lambda: kernel.is_alive() and kernel.stop())
    return config.stash[KERNEL]


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    """A wrapper, so that `pytest --nbval` does not collect each notebook twice."""
    found = yield
    return [Baseline.from_parent(parent, path=file_path)] if file_path.suffix == ".ipynb" else found
