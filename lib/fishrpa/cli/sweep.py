"""Print the headline results over a grid of parameters. An interrupted sweep resumes."""

import argparse
import sys

from fishrpa.cli import options
from fishrpa.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    parser.add_argument(
        "--vary",
        action="append",
        required=True,
        metavar="KEY=V1,V2,...",
        help="values of one parameter; repeat it for a grid",
    )
    options.add_set(parser)
    options.add_population(parser)
    options.add_best_estimates(parser)
    options.add_csv(parser)
    options.add_workers(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import sweep
    from fishrpa.parameters.document import parse_value
    from fishrpa.report.page.markup import plain

    vary = {}
    for text in arguments.vary:
        key, _, values = (part.strip() for part in text.partition("="))
        if not values or key in vary:
            raise InputError(f"Cannot use --vary {text}. Name each key once, as KEY=V1,V2.")
        vary[key] = parse_value(f"[{values.replace(',', ', ')}]", text)
    model = options.chosen_population(options.load_and_warn(arguments), arguments.population)
    model = options.at_chosen_estimates(model, arguments)
    results = sweep(model, vary, **options.where_to_run(arguments))
    table = results.problem.to_dataframe().reset_index()
    for row in table[table.problem != ""].to_dict("records"):
        point = ", ".join(f"{key}={row[key]}" for key in results.problem.dims)
        print(f"No answer at {point}: {row['problem']}", file=sys.stderr)
    table[results.result.values] = results.value.values.reshape(len(table), -1)
    # The scope as a number of fish reads as an allowance, which it is not.
    hidden = ["problem"] if arguments.csv else ["problem", "scope_for_harm_fish"]
    options.print_table(table.drop(columns=hidden, errors="ignore"), arguments.csv)
    if results.recalibrated:
        print(plain(options.say().summary.recalibrated()), file=sys.stderr)
    return 0
