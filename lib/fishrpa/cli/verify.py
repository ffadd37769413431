"""Compare published values with computed ones. Exits 1 if a verdict is not the expected one."""

import argparse
import sys

from fishrpa.cli import options
from fishrpa.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help_text = f"{options.SPECIES_HELP}; default: all that have published values"
    parser.add_argument("species", nargs="*", metavar="SPECIES", help=help_text)
    options.add_set(parser)
    options.add_csv(parser)


def run(arguments: argparse.Namespace) -> int:
    import pandas as pd

    from fishrpa.analysis import verify
    from fishrpa.analysis.verification import independent
    from fishrpa.model import load
    from fishrpa.parameters import find_project

    published = find_project().params / "published"
    names = arguments.species or sorted(path.stem for path in published.glob("*.csv"))
    if not names:
        raise InputError("This book has no published values. Add params/published/SPECIES.csv.")
    models = [load(name, arguments.set) for name in names]
    tables = [(model, verify(model)) for model in models]
    table = pd.concat([own.assign(independent=independent(model, own)) for model, own in tables])
    options.print_table(
        table[["id", "published", "computed", "tolerance", "verdict"]], arguments.csv
    )
    surprises = table[table.verdict != table.expect]
    for row in surprises.itertuples():
        print(f"Unexpected: {row.id} {row.verdict} ({row.computed:.4g}).", file=sys.stderr)
    agreeing = table[table.verdict == "agrees"]
    print(
        f"{len(agreeing)} of {len(table)} values agree; "
        f"{len(table) - len(surprises)} verdicts are as expected. "
        f"Independent matches: {agreeing.independent.sum()}.",
        file=sys.stderr,
    )
    return int(not surprises.empty)
