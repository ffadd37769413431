"""Run the chapters and publish the book as HTML, PDF and Word."""

import argparse
from pathlib import Path

from fishrpa.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "species",
        nargs="*",
        metavar="SPECIES",
        help=f"{options.SPECIES_HELP}; default: every species in _toc.yml",
    )
    parser.add_argument("--element", type=int, metavar="N", help="build only this RPA element")
    options.add_set(parser)
    parser.add_argument("--out", type=Path, metavar="DIR", help="output folder (default: _build)")
    parser.add_argument("--no-pdf", action="store_true", help="skip the PDF")
    parser.add_argument(
        "--html-only",
        action="store_true",
        help="skip the PDF and Word, for a quick look",
    )


def run(arguments: argparse.Namespace) -> int:
    from fishrpa import held
    from fishrpa.parameters import find_project
    from fishrpa.publish.book import build
    from fishrpa.publish.contents import plan_book
    from fishrpa.publish.output import DEFAULT_FOLDER
    from fishrpa.publish.scaffold import is_users_own

    project = find_project()
    out = arguments.out or (project.root if is_users_own(project) else Path()) / DEFAULT_FOLDER
    with held.holding():
        book = plan_book(project, arguments.species, arguments.set, arguments.element)
        print(*build(book, out, not arguments.no_pdf, arguments.html_only), sep="\n")
    return 0
