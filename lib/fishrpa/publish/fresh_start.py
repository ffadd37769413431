"""Runs inside a kernel, which serves many chapters: each must find it as if it were new."""

import gc
import importlib
import json
import os
import pickle
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from IPython import get_ipython

from fishrpa import held
from fishrpa.publish.reading import Reading, is_authors
from fishrpa.report.page.chapter import FILES_VARIABLE, SET_VARIABLE, Page
from fishrpa.report.page.style import use_house_style

# These speak to a library's developers, and say nothing about the chapter's results.
HARMLESS = (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning)

_first_modules, _first_path = set(sys.modules), list(sys.path)
_reading = Reading()

# Figures make many objects, and each collection would search those of every library again.
gc.freeze()
gc.set_threshold(50_000)


def begin_chapter(source_folder: str, files_folder: str, overrides: Sequence[str] = ()) -> None:
    if shell := get_ipython():
        shell.reset(new_session=False)
        shell.magics_manager.magics["cell"].pop("prose", None)  # it is the last chapter's page's
    _forget_authors_modules()
    os.chdir(source_folder)  # as in JupyterLab
    os.environ[FILES_VARIABLE], os.environ[SET_VARIABLE] = files_folder, json.dumps(overrides)
    use_house_style()
    warnings.simplefilter("error")
    for category in HARMLESS:
        warnings.simplefilter("ignore", category)


def watch_inputs(held_file: str, root: str, caches: list[str], products: list[str]) -> None:
    """Take the files that the build holds, and note what else the chapter reads."""
    answers, text_files, named = pickle.loads(Path(held_file).read_bytes())
    held.adopt(answers)
    _reading.begin(Path(root), [*map(Path, caches)], [*map(Path, products)], text_files, named)


def end_chapter() -> None:
    """End any page that its chapter left open, so that no notes go unshown."""
    shell = get_ipython()
    for value in list(shell.user_ns.values()) if shell else ():
        if isinstance(value, Page):
            value.end()


def print_inputs() -> None:
    print(json.dumps(_reading.end()))


def _forget_authors_modules() -> None:
    for name in sys.modules.keys() - _first_modules:
        spec = getattr(sys.modules[name], "__dict__", {}).get("__spec__")
        places = [spec.origin] if spec and spec.has_location else []
        if spec and not places and not spec.origin:  # a folder without __init__.py
            places = getattr(spec.submodule_search_locations, "_path", [])
        if any(is_authors(Path(place)) for place in places):
            del sys.modules[name]
    sys.path[:] = _first_path
    importlib.invalidate_caches()
