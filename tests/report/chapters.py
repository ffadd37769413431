"""Runs chapters in this process, as a build would but with the figures left undrawn."""

import os
import re
import runpy
import tempfile
from pathlib import Path
from unittest import mock

import jupytext
from fishrpa.report import page

SMALL = {"replicates": 1000, "grid_replicates": 100, "matrices": 200, "samples": 16}
QUICK = [f"simulation.{key}={value}" for key, value in SMALL.items()]
FINDING = "~~~~{admonition} Finding"


def myst_of(notebook, species, overrides=()):
    """What the chapter shows, once checked for faults that no wording could excuse."""
    code = [cell.source for cell in jupytext.read(notebook).cells if cell.cell_type == "code"]
    code.insert(1, f"species, overrides = {species!r}, {[*overrides, *QUICK]!r}")
    with (
        tempfile.TemporaryDirectory() as folder,
        mock.patch.dict(os.environ, {page.FILES_VARIABLE: folder}),
        mock.patch.object(page, "as_svg", return_value=""),
        mock.patch.object(page, "display") as display,
    ):
        script = Path(folder) / "chapter.py"
        script.write_text("\n".join(code), encoding="utf-8")
        runpy.run_path(script)
    myst = "\n\n".join(call.args[0]["text/markdown"] for call in display.call_args_list)

    own = set(re.findall(rf"{{numref}}`((?:\w+\.)?{notebook.stem}\.[\w-]+)`", myst))
    assert own <= set(re.findall(r':name: "(.*)"', myst)), "it cites an exhibit that it lacks"
    assert not re.search(r"\b(nan|inf)\b", myst)
    assert "\n\n    " not in myst, "indented prose would print as code"
    return myst
