"""JupyterLab, set up for one book. Importing this needs the lab extra."""

import os
import shutil
import signal
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.contents.filecheckpoints import AsyncFileCheckpoints
from jupyterlab.commands import get_user_settings_dir
from jupyterlab.labapp import LabApp
from jupytext.async_contentsmanager import AsyncTextFileContentsManager
from jupytext.config import JupytextConfiguration
from tornado.web import HTTPError
from yaml import YAMLError

from fishrpa.cache import cache_folder
from fishrpa.parameters import Project
from fishrpa.publish import ASSETS
from fishrpa.publish.lab.round_trip import as_notebook, with_cells
from fishrpa.publish.notebooks import KERNELSPEC, PROSE_CELLS
from fishrpa.publish.output import CACHE, DEFAULT_FOLDER, Output

TEXT_SUFFIXES = (".py", ".md")

Entry = dict[str, Any]  # a file as Jupyter's server describes it


def serve(project: Project, options: Sequence[str] = ()) -> None:
    """Run JupyterLab until it is stopped. `options` are those of `jupyter lab`."""
    output = Output.at(project.root / DEFAULT_FOLDER)
    # Kernels inherit these, and run in their chapter's folder.
    os.environ["FISHRPA_PROJECT"] = str(project.root)
    os.environ["FISHRPA_CACHE"] = str(cache_folder() or output.slow_results)
    settings = {
        "ServerApp.root_dir": project.root,
        "ServerApp.answer_yes": True,  # one Ctrl-C stops it
        "ServerApp.contents_manager_class": f"{__name__}.Sources",
        "ServerApp.kernel_spec_manager_class": f"{__name__}.ThisInterpreter",
        "Sources.checkpoints_class": f"{__name__}.CachedCheckpoints",
        "LabApp.app_settings_dir": ASSETS / "lab",
        "LabApp.user_settings_dir": _copied_settings(output.cache / "lab" / "settings"),
        "LabApp.workspaces_dir": output.cache / "lab" / "workspaces",
        "LabApp.extension_manager": "readonly",  # the usual one asks PyPI
    }
    # On Windows, or with no terminal, Jupyter leaves at Ctrl-C without stopping its kernels.
    signal.signal(signal.SIGINT, lambda *_: signal.raise_signal(signal.SIGTERM))
    LabApp.launch_instance([*(f"--{key}={value}" for key, value in settings.items()), *options])


def _copied_settings(folder: Path) -> Path:
    """The user's theme, keys and so on. Any choice of viewers would displace all of ours."""
    usual = Path(get_user_settings_dir())
    if usual.is_dir() and not folder.exists():
        shutil.copytree(usual, folder, ignore=shutil.ignore_patterns("docmanager-extension"))
    return folder


class Sources(AsyncTextFileContentsManager):
    """Opens a chapter as the build reads it, and saves only what the author changed."""

    async def get(
        self,
        path: str,
        content: bool = True,
        type: str | None = None,
        format: str | None = None,
        **options: Any,
    ) -> Entry:
        if not (content and type == "notebook" and self._is_text(path)):
            return await super().get(path, content, type, format, **options)
        entry = await super().get(path, content, "file", "text", **options)
        try:
            notebook = as_notebook(entry["content"], Path(path).suffix)
        except (ValueError, YAMLError) as error:
            advice = f"Right-click {path} and choose Open With > Editor to mend it: {error}"
            raise HTTPError(400, "%s", advice) from None
        notebook.metadata.kernelspec = KERNELSPEC  # whatever the header says, as in a build
        return entry | {"type": "notebook", "format": "json", "mimetype": None, "content": notebook}

    async def save(self, model: Entry, path: str = "") -> Entry:
        if model.get("type") == "notebook" and self._is_text(path) and await self.file_exists(path):
            source = (await self.get(path, type="file", format="text"))["content"]
            text = with_cells(source, Path(path).suffix, nbformat.from_dict(model["content"]).cells)
            model = {"type": "file", "format": "text", "content": text}
        return await super().save(model, path)

    async def get_config(self, path: str, use_cache: bool = False) -> JupytextConfiguration:
        """In place of the user's own, which might pair each chapter with an .ipynb file."""
        return JupytextConfiguration(notebook_extensions=[".ipynb", ".py"], **PROSE_CELLS)

    def _is_text(self, path: str) -> bool:
        return Path(path).suffix in TEXT_SUFFIXES


class CachedCheckpoints(AsyncFileCheckpoints):
    """Keeps the copies for "Revert to Checkpoint" out of `book/`."""

    def checkpoint_path(self, checkpoint_id: str, path: str) -> str:
        copy = Path(self.root_dir, DEFAULT_FOLDER, CACHE, "lab", checkpoint_id, path.strip("/"))
        copy.parent.mkdir(parents=True, exist_ok=True)
        return str(copy)


class ThisInterpreter(KernelSpecManager):
    """With no folders to search, "python3" can only mean the running interpreter."""

    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_dirs=[], **options)
