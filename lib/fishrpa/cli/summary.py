"""Print a species' headline results, without running a notebook."""

import argparse
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

from fishrpa.cli import options
from fishrpa.errors import MissingError

if TYPE_CHECKING:
    from fishrpa.model import Model

RANGES_LEFT_OUT = (
    "These results take the parameters as known. fishrpa uncertainty gives the target and the "
    "verdicts over their ranges."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_csv(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import summary

    model = options.load_and_warn(arguments)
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


def summary_text(model: "Model") -> str:
    """The table, then the book's own sentences on what needs no sample of parameters."""
    from fishrpa.analysis import conclusions, scenarios, summary
    from fishrpa.analysis.odds import is_sampled
    from fishrpa.parameters import find_project
    from fishrpa.report.exhibits.headline import summary_table
    from fishrpa.report.page.markup import plain
    from fishrpa.report.page.prose import Wording

    parameters, results, say = model.parameters, summary(model), Wording(find_project()).say
    title = ", ".join(filter(None, (parameters.name, parameters.place)))
    changes = [f"{key} set to {value}" for key, value in parameters.overrides.items()]
    rows = summary_table(results).set_index("Result").rename_axis(None).to_string()
    notes = [results.unanswered]
    with suppress(MissingError):  # as the results say
        notes.insert(0, say.summary.table_note(model))
    if not parameters.stocking:
        populations = scenarios.populations(model)
        answered = {k: each for k, each in populations.items() if conclusions.has_target(each)}
        notes += say.summary.all_advice(answered).split("\n\n")
        notes.append(RANGES_LEFT_OUT if any(map(is_sampled, answered.values())) else "")
    paragraphs = [plain(note) for note in notes if note.strip()]
    return "\n\n".join(["\n".join([title, *changes]), rows, *paragraphs])
