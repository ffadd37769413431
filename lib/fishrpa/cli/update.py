"""Bring a book up to date with this fishrpa's chapters and wording, keeping your edits."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--dry-run", action="store_true", help="list what would change, and write nothing"
    )


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.publish.scaffold import users_own_book
    from fishrpa.publish.update.steps import update_book

    print(update_book(users_own_book(), arguments.dry_run))
    return 0
