"""Runs chapters in this process, as a build would but with the figures left undrawn."""

import json
import os
import re
import tempfile
from pathlib import Path
from unittest import mock

import jupytext
from fishrpa import Model
from fishrpa.assessment import assess
from fishrpa.parameters import Project
from fishrpa.report.page import chapter
from fishrpa.report.page.prose import Wording

SMALL = {"replicates": 1000, "grid_replicates": 100, "matrices": 200, "samples": 16}
QUICK = [f"simulation.{key}={value}" for key, value in SMALL.items()]
AS_IN_A_QUICK_BUILD = {chapter.SET_VARIABLE: json.dumps(QUICK)}
FINDING = "~~~~{admonition} Finding"


def said(macro, *arguments):
    """The sentences of a bundled macro, such as "target.finding", on one line.

    A model is passed as a chapter would pass it: as the assessment of its populations.
    """
    file, name = macro.split(".")
    arguments = [assess(each) if isinstance(each, Model) else each for each in arguments]
    say = getattr(Wording(Project.bundled()).say, file)
    return " ".join(getattr(say, name)(*arguments).split())


def shown_by(cells, draw=lambda figure: ""):
    """What these cells display, in a stand-in for the little of IPython that a page uses."""
    shell = mock.Mock(user_ns={})
    with (
        tempfile.TemporaryDirectory() as folder,
        mock.patch.dict(os.environ, {chapter.FILES_VARIABLE: folder, **AS_IN_A_QUICK_BUILD}),
        mock.patch.object(chapter, "as_svg", side_effect=draw),
        mock.patch.object(chapter, "get_ipython", return_value=shell),
        mock.patch.object(chapter, "display") as display,
    ):
        for cell in cells:
            if cell.startswith("%%prose"):
                line, _, text = cell.removeprefix("%%prose").partition("\n")
                shell.register_magic_function.call_args.args[0](line, text)
            else:
                exec(cell, shell.user_ns)
                if listener := shell.events.register.call_args:
                    listener.args[1](mock.Mock(info=mock.Mock(raw_cell=cell)))
    return "\n\n".join(call.args[0]["text/markdown"] for call in display.call_args_list)


def myst_of(notebook, species, overrides=(), **options):
    """What the chapter shows, once checked for faults that no wording could excuse."""
    code = [cell.source for cell in jupytext.read(notebook).cells if cell.cell_type == "code"]
    code.insert(1, f"species, overrides = {species!r}, {[*overrides, *QUICK]!r}")
    myst = shown_by(code, **options)

    own = set(re.findall(rf"{{numref}}`((?:\w+\.)?{Path(notebook).stem}\.[\w-]+)`", myst))
    shown = set(re.findall(r':name: "?([^"\n]*)', myst))  # notes write their labels unquoted
    assert own <= shown, "it cites an exhibit that it lacks"
    assert not re.search(r"\b(nan|inf)\b", myst)
    assert "\n\n    " not in myst, "indented prose would print as code"
    assert not re.search(r"\w\s+[.,;](\s|$)", myst), "a sentence has come apart"
    return myst
