"""Runs inside a kernel, which serves many chapters: each must find it as if it were new."""

import os
import warnings

from IPython import get_ipython

from fishrpa.report.page.chapter import FILES_VARIABLE, Page
from fishrpa.report.page.style import use_house_style

# These speak to a library's developers, and say nothing about the chapter's results.
HARMLESS = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)


def begin_chapter(source_folder: str, files_folder: str) -> None:
    if shell := get_ipython():
        shell.reset(new_session=False)
        shell.magics_manager.magics["cell"].pop("prose", None)  # it is the last chapter's page's
    os.chdir(source_folder)  # as in JupyterLab
    os.environ[FILES_VARIABLE] = files_folder
    use_house_style()
    warnings.simplefilter("error")
    for category in HARMLESS:
        warnings.simplefilter("ignore", category)


def end_chapter() -> None:
    """End any page that its chapter left open, so that no notes go unshown."""
    shell = get_ipython()
    for value in list(shell.user_ns.values()) if shell else ():
        if isinstance(value, Page):
            value.end()
