"""Print a species' headline results, without running a notebook."""

import argparse
import sys

from fishrpa.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_csv(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import summary
    from fishrpa.model import load
    from fishrpa.report.headline import summary_text

    model = load(arguments.species, arguments.set)
    if not arguments.csv:
        print(summary_text(model))
        return 0
    results = summary(model)
    if results.unanswered:
        print(results.unanswered, file=sys.stderr)
    table = results.to_dataframe(["scenario", "result"]).reset_index()
    options.print_table(table[["scenario", "result", "value", "lower", "upper", "unit"]], True)
    if table.query("result == 'dies_out'").value.any():
        print(
            "At its present rates the population dies out; its MVP is for λ = 1.", file=sys.stderr
        )
    return 0
