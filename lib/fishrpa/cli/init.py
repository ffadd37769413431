"""Start an editable copy of the book in a new folder."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where to start the book")
    parser.add_argument("--empty", action="store_true", help="leave out the four example species")


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.publish.scaffold import start_book

    start_book(arguments.folder, arguments.empty)
    print(f"Started a book in {arguments.folder}. In that folder, run `fishrpa new NAME`.")
    return 0
