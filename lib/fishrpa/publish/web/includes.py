"""Lets an included file name others from its own folder, and refuses a circle of includes."""

import os
import re
import traceback
from pathlib import Path
from urllib.parse import quote, unquote

from docutils import nodes
from myst_parser.mocking import MockIncludeDirective
from sphinx.application import Sphinx

from fishrpa.errors import BuildError
from fishrpa.publish.includes import DIRECTIVE

_RUN = MockIncludeDirective.run.__code__
_IMAGE = re.compile(r"!\[[^\]]*\]\((?P<name>[^\s()<>]+)")


def configure(app: Sphinx) -> None:
    app.connect("include-read", _on_include)
    app.connect("doctree-read", _unquote_images, priority=400)  # before Sphinx seeks them


def _on_include(app: Sphinx, file: Path, page: str, content: list[str]) -> None:
    # Sphinx does not say what led to an include, so the directives are taken from the stack.
    frames = [f for f, _ in traceback.walk_stack(None) if f.f_code is _RUN]
    chain = [(f.f_locals["path"], f.f_locals["self"].options) for f in reversed(frames)]
    if chain and chain[-1] in chain[:-1]:  # other options may take another part of the same file
        circle = chain[chain.index(chain[-1]) :]
        first, *others = (_name(app, path) for path, _ in circle)
        raise BuildError(
            f"{first} includes {', which includes '.join(others)}, and so on without end. "
            "Remove one of these includes."
        )
    if not (chain and chain[-1][1].keys() & {"literal", "code"}):
        for pattern in (DIRECTIVE, _IMAGE):
            content[0] = pattern.sub(lambda found: _from_the_root(app, file, found), content[0])


def _from_the_root(app: Sphinx, file: Path, found: re.Match[str]) -> str:
    """MyST would seek it beside the page, which still serves if it is not beside `file`."""
    is_url = found.re is _IMAGE
    path = app.srcdir / file.parent / (unquote(found["name"]) if is_url else found["name"])
    if found["name"].startswith("/") or not os.path.isfile(path):  # noqa: PTH113
        return found[0]
    name = f"/{_name(app, path)}"
    return found[0].removesuffix(found["name"]) + (quote(name) if is_url else name)


def _unquote_images(app: Sphinx, doctree: nodes.document) -> None:
    """Markdown writes a space or an accent as in an address, and Sphinx takes it as written."""
    for image in doctree.findall(nodes.image):
        if os.path.isfile(app.env.relfn2path(name := unquote(image["uri"]))[1]):  # noqa: PTH113
            image["uri"] = name


def _name(app: Sphinx, path: Path) -> str:
    return Path(os.path.relpath(path, app.srcdir)).as_posix()
