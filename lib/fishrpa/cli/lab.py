"""Open the book in JupyterLab, with its chapters as notebooks."""

import argparse
from importlib.util import find_spec

from fishrpa.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "options",
        nargs="*",
        metavar="OPTION",
        help="passed to JupyterLab; put -- first, as in: fishrpa lab -- --no-browser --port 8899",
    )


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.parameters import find_project
    from fishrpa.publish.scaffold import is_users_own

    project = find_project()
    if not is_users_own(project):
        raise InputError("This folder holds no book. Run `fishrpa init DIR`, then work in DIR.")
    if find_spec("jupyterlab") is None:
        raise InputError('JupyterLab needs the lab extra. In the checkout: pip install ".[lab]"')

    from fishrpa.publish.lab import serve

    serve(project, arguments.options)
    return 0
