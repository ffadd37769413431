"""Add a species: a commented parameter file, and its chapters in _toc.yml."""

import argparse

from fishrpa.errors import InputError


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
    from fishrpa.parameters import find_project
    from fishrpa.publish.scaffold import add_species, is_users_own

    project = find_project()
    if not is_users_own(project):
        raise InputError("This folder holds no book. Run `fishrpa init DIR`, then work in DIR.")
    path = add_species(project, arguments.name, arguments.like, arguments.kind)
    print(f"Wrote {path}. Put in your values, then run `fishrpa build {path.stem}`.")
    return 0
