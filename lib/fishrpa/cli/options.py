"""Options and output that several commands share."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

    from fishrpa.model import Model

SPECIES_HELP = "a name under params/, or the path of a parameter file"
RANGES_IGNORED = (
    "These results are at the best estimates, and ignore any ranges of the parameters. The target "
    "and the risk may be too low, and the scope for harm too high, so they are not advice."
)


def add_set(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="override a parameter, as in mortality.adult=0.6; may be repeated",
    )


def add_csv(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--csv", action="store_true", help="print only the table, as CSV")


def add_best_estimates(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--best-estimates",
        action="store_true",
        help="ignore the ranges of the parameters; quicker, but not advice",
    )


def at_chosen_estimates(model: "Model", arguments: argparse.Namespace) -> "Model":
    """With `--best-estimates`, the model without its ranges, and a line that says so."""
    if not arguments.best_estimates:
        return model
    remark(RANGES_IGNORED, arguments)
    return model.without_ranges()


def remark(sentence: str, arguments: argparse.Namespace) -> None:
    """Print a paragraph where it cannot get into a CSV file."""
    stream = sys.stderr if getattr(arguments, "csv", False) else sys.stdout
    print(sentence, end="\n\n", file=stream, flush=True)


def say() -> Any:
    """The macros of the book in this folder."""
    from fishrpa.parameters import find_project
    from fishrpa.report.page.prose import Wording

    return Wording(find_project()).say


def add_population(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--population",
        metavar="NAME",
        help="only this named population; default: the file's default one, else all",
    )


def chosen_population(model: "Model", name: str | None) -> "Model":
    parameters = model.parameters
    if (default := parameters.default_population) and not name:
        others = ", ".join(each for each in parameters.populations if each != default)
        note = f"This is for {parameters.label_of(default)}. Add --population NAME for: {others}."
        print(note, file=sys.stderr)
    return model.population(name) if name else model


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--workers", type=int, metavar="N", help="local processes; default: all cores"
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler instead")


def where_to_run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The flags of `add_workers` as arguments of an analysis, which is then able to resume."""
    from fishrpa.cache import cache_folder
    from fishrpa.publish.output import DEFAULT_FOLDER, Output

    return {
        "workers": arguments.workers,
        "scheduler": arguments.scheduler,
        "resume_from": cache_folder() or Output.at(Path(DEFAULT_FOLDER)).slow_results,
        "progress": True,
    }


def load_and_warn(arguments: argparse.Namespace) -> "Model":
    """The species' model. Doubts come first, since one may be why it cannot be solved."""
    from fishrpa.model import load

    model = load(arguments.species, arguments.set)
    from fishrpa.assessment.doubts import doubts  # slow to load, so a faulty file is refused first

    if doubts(model):
        from fishrpa.parameters import find_project
        from fishrpa.report.page.prose import Wording

        remark("\n".join(Wording(find_project()).warnings(model)), arguments)
    return model


def print_table(table: "pd.DataFrame", as_csv: bool) -> None:
    from fishrpa.report.page.formats import number
    from fishrpa.report.page.tables import csv_table

    if as_csv:
        sys.stdout.write(csv_table(table))
    else:
        print(table.to_string(index=False, na_rep="", float_format=lambda value: number(value, 4)))
