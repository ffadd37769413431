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
    from fishrpa.publish.scaffold import users_own_book

    project = users_own_book()
    if find_spec("jupyterlab") is None:
        raise InputError('JupyterLab needs the lab extra. In the checkout: pip install ".[lab]"')

    from fishrpa.publish.lab.server import serve

    serve(project, arguments.options)
    return 0
