"""Print a species' headline results, without running a notebook."""

import argparse
import shutil
import sys
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from fishrpa.cli import options
from fishrpa.errors import MissingError

if TYPE_CHECKING:
    import pandas as pd

    from fishrpa.model import Model

WIDTH = 100  # of the text, in columns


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
            width = min(shutil.get_terminal_size().columns, WIDTH) if sys.stdout.isatty() else None
            print(summary_text(model, width))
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
        yield "The population dies out at its present rates. Its target assumes no decline."
    if assess(model).recalibrated:
        yield plain(options.say().summary.recalibration(assess(model)))
    if table.query("result == 'scope_for_harm'").value.any():
        yield plain(options.say().scope.without_intervals(assess(model)))


def summary_text(model: "Model", width: int | None = None) -> str:
    """The table, then the book's own sentences on the target, the risk and harm.

    The sentences are wrapped if a `width` is given.
    """
    from fishrpa import assess, summary
    from fishrpa.parameters.reference import described
    from fishrpa.report.exhibits.headline import summary_table
    from fishrpa.report.page.markup import plain

    parameters, model = model.parameters, _at_own_rate(model)
    results, assessment, say = summary(model), assess(model), options.say()
    title = ", ".join(filter(None, (parameters.name, parameters.place)))
    changes = [f"{described(key)} set to {value}" for key, value in parameters.overrides.items()]
    tables = _in_blocks(summary_table(results).set_index("Result").rename_axis(None))
    notes = [results.unanswered]
    with suppress(MissingError):  # as the results say
        notes.insert(0, say.summary.table_note(assessment))
    if parameters.stocking:
        notes.append(say.stocking.outlook(assessment))
    elif answered := assessment.all_populations.where("has_target"):
        notes += say.summary.advice(answered).split("\n\n")
    paragraphs = [plain(note) for note in notes if note.strip()]
    if width:
        paragraphs = [textwrap.fill(each, width, break_on_hyphens=False) for each in paragraphs]
    return "\n\n".join(["\n".join([title, *changes]), *tables, *paragraphs])


def _in_blocks(table: "pd.DataFrame") -> list[str]:
    """A table that is too wide for a terminal continues below."""
    blocks: list[list[str]] = [[]]
    for column in table.columns:
        if blocks[-1] and table[[*blocks[-1], column]].to_string().index("\n") > WIDTH:
            blocks.append([])
        blocks[-1].append(column)
    return [table[columns].to_string() for columns in blocks]
