"""Start an editable copy of the book in a new folder."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where to start the book")


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.publish.scaffold import start_book

    start_book(arguments.folder)
    print(f"Started a book in {arguments.folder}. In that folder, run `fishrpa new NAME`.")
    return 0
