"""Add a species: a commented parameter file, an outline of its notes, and its chapters."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the new species, such as lake_sturgeon")
    start = parser.add_mutually_exclusive_group()
    start.add_argument(
        "--from",
        dest="kind",
        choices=("curves", "ages", "stages", "spawns-once"),
        default="curves",
        help="curves (the default), a table by age or by stage, or a fish that spawns once",
    )
    start.add_argument("--like", metavar="SPECIES", help="start from this species' values")


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.publish.scaffold import add_species, users_own_book

    project = users_own_book()
    path = add_species(project, arguments.name, arguments.like, arguments.kind)
    print(f"Wrote {path}. Put in your values, then run `fishrpa build {path.stem}`.")
    return 0
