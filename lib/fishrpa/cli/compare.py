"""List the verdicts, numbers and inputs that differ between two built books."""

import argparse
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from fishrpa.cli import options

if TYPE_CHECKING:
    from fishrpa.publish.comparison.differences import Difference
    from fishrpa.publish.comparison.records import Record

HEADINGS = {
    "verdict": "Verdicts",
    "number": "Numbers, largest change first",
    "input": "Inputs, largest change first",
    "simulation_error": "Numbers that differ within simulation error",
    "unmatched": "Numbers that only one build gives",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("a", type=Path, metavar="A", help="the output folder of the earlier build")
    parser.add_argument("b", type=Path, metavar="B", help="that of the later one")
    options.add_csv(parser)


def run(arguments: argparse.Namespace) -> int:
    import pandas as pd

    from fishrpa.publish.comparison.differences import Difference, differences
    from fishrpa.publish.comparison.records import read_build

    a, b = read_build(arguments.a), read_build(arguments.b)
    found, notes = differences(a, b), list(dict.fromkeys(_notes(a, b)))
    if arguments.csv:
        rows = [(*each, each.change) for each in found]
        options.print_table(pd.DataFrame(rows, None, [*Difference._fields, "change"], object), True)
        sys.stderr.writelines(f"{note}\n" for note in notes)
    else:
        title = f"A is {arguments.a}, and B is {arguments.b}."
        sections = list(_sections(found)) or ["Nothing that could be compared differs."]
        print("\n".join([title, *notes]), *sections, sep="\n\n")
    return 0


def _notes(a: Mapping[str, "Record"], b: Mapping[str, "Record"]) -> Iterator[str]:
    """What could not be compared, or is hidden, so that silence is never taken for agreement."""
    from fishrpa.analysis.scenarios import is_recalibrated
    from fishrpa.assessment import assess
    from fishrpa.parameters import capital
    from fishrpa.report.page.markup import plain

    both = [name for name in a if name in b]
    for letter, build in (("A", a), ("B", b)):
        if alone := [name for name in build if name not in both]:
            yield f"Only {letter} has {', '.join(alone)}."
        for part in ("verdicts", "numbers", "inputs"):
            if lacking := ", ".join(name for name in both if getattr(build[name], part) is None):
                yield f"{letter} holds no {part} for {lacking}, so those are not compared."
        if any(build[name].inputs and not build[name].code for name in both):
            yield f"{letter} is from an earlier release, which recorded no ranges or surveys."
    for name in both:
        for worse, better, letter in ((b[name], a[name], "B"), (a[name], b[name], "A")):
            if better.model and worse.model and is_recalibrated(better.model, worse.model):
                change = f"the changes to {name} in {letter}"
                yield capital(plain(options.say().summary.recalibrated(change)))
        for model in filter(None, (a[name].model, b[name].model)):
            if assess(model).recalibrated:
                yield plain(options.say().summary.recalibration(assess(model)))
    if any(len({a[name].code, b[name].code} - {None}) == 2 for name in both):
        yield "A and B were computed by different versions of fishrpa or its libraries."


def _sections(found: list["Difference"]) -> Iterator[str]:
    import pandas as pd

    for kind, heading in HEADINGS.items():
        rows = [
            (*each[1:4], *_shown(each.a, each.b), f"{each.change:+.1%}" if each.change else "")
            for each in found
            if each.kind == kind
        ]
        if rows:
            table = pd.DataFrame(rows, columns=["species", "scenario", "name", "A", "B", "change"])
            yield f"{heading}\n{table.loc[:, table.ne('').any()].to_string(index=False)}"
    tables = [each for each in found if each.kind == "table"]
    for species in dict.fromkeys(each.species for each in tables):
        names = ", ".join(each.name for each in tables if each.species == species)
        yield f"Other tables that differ, in results/{species}: {names}."


def _shown(*values: object) -> list[str]:
    """With enough digits to tell the two apart."""
    from fishrpa.report.page.formats import MISSING, number

    for digits in range(3, 16):
        words = [
            number(v, digits) if isinstance(v, float) else MISSING if v is None else str(v)
            for v in values
        ]
        if len(set(words)) > 1:
            break
    return words
