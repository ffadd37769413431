"""Runs inside a kernel, which serves many chapters: each must find it as if it were new."""

import os
import warnings

from IPython import get_ipython

from fishrpa.report.page import FILES_VARIABLE
from fishrpa.report.style import use_house_style

# These speak to a library's developers, and say nothing about the chapter's results.
HARMLESS = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)


def begin_chapter(source_folder: str, files_folder: str) -> None:
    if shell := get_ipython():
        shell.reset(new_session=False)
    os.chdir(source_folder)  # as in JupyterLab
    os.environ[FILES_VARIABLE] = files_folder
    use_house_style()
    warnings.simplefilter("error")
    for category in HARMLESS:
        warnings.simplefilter("ignore", category)
