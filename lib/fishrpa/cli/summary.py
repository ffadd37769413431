"""Print a species' headline results, without running a notebook."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from fishrpa.cli import options
from fishrpa.errors import MissingError

if TYPE_CHECKING:
    import pandas as pd

    from fishrpa.model import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_best_estimates(parser)
    options.add_csv(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import summary
    from fishrpa.analysis.uncertainty.ranges import showing_progress

    model = options.at_chosen_estimates(options.load_and_warn(arguments), arguments)
    with showing_progress():
        if not arguments.csv:
            print(summary_text(model))
            return 0
        model = _at_own_rate(model)
        results = summary(model)
    table = results.to_dataframe(["scenario", "result"]).reset_index()
    options.print_table(table[["scenario", "result", "value", "lower", "upper", "unit"]], True)
    notes = [results.unanswered, *_cautions(model, table)]
    sys.stderr.writelines(f"{note}\n" for note in dict.fromkeys(notes) if note)
    return 0


def _at_own_rate(model: "Model") -> "Model":
    """No result here is at another catastrophe rate, so none need be simulated."""
    return model.with_values({"catastrophes.other_rates": []})


def _cautions(model: "Model", table: "pd.DataFrame") -> Iterator[str]:
    """What the sentences would have said, for a table that is printed without them."""
    from fishrpa import assess
    from fishrpa.report.page.markup import plain

    if table.query("result == 'dies_out'").value.any():
        yield "At its present rates the population dies out; its target assumes no decline."
    if assess(model).recalibrated:
        yield plain(options.say().summary.recalibration(assess(model)))
    if table.query("result == 'scope_for_harm'").value.any():
        yield plain(options.say().scope.without_intervals(assess(model)))


def summary_text(model: "Model") -> str:
    """The table, then the book's own sentences on the target, the risk and harm."""
    from fishrpa import assess, summary
    from fishrpa.report.exhibits.headline import summary_table
    from fishrpa.report.page.markup import plain

    parameters, model = model.parameters, _at_own_rate(model)
    results, assessment, say = summary(model), assess(model), options.say()
    title = ", ".join(filter(None, (parameters.name, parameters.place)))
    changes = [f"{key} set to {value}" for key, value in parameters.overrides.items()]
    rows = summary_table(results).set_index("Result").rename_axis(None).to_string()
    notes = [results.unanswered]
    with suppress(MissingError):  # as the results say
        notes.insert(0, say.summary.table_note(assessment))
    if parameters.stocking:
        notes.append(say.stocking.outlook(assessment))
    elif answered := assessment.all_populations.where("has_target"):
        notes += say.summary.advice(answered).split("\n\n")
    paragraphs = [plain(note) for note in notes if note.strip()]
    return "\n\n".join(["\n".join([title, *changes]), rows, *paragraphs])
