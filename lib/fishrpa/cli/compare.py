"""List the verdicts, numbers and inputs that differ between two built books."""

import argparse
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from fishrpa.cli import options

if TYPE_CHECKING:
    from fishrpa.publish.comparison.records import Record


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
        from fishrpa.publish.comparison.wording import sections  # loads the plotting library

        title = f"Changes from build A ({arguments.a}) to build B ({arguments.b})."
        parts = list(sections(found, a, b)) or ["Nothing that could be compared differs."]
        print("\n".join([title, *notes]), *parts, sep="\n\n")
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
