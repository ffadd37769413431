"""Validate a parameter file, and say which elements it can answer."""

import argparse

from fishrpa.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)


def run(arguments: argparse.Namespace) -> int:
    model = options.load_and_warn(arguments)
    from fishrpa.cli.readiness import readiness_text

    print(readiness_text(model))
    return 0
