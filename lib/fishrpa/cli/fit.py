"""Fit growth, weight, fecundity, maturity, mortality or recruitment to a survey file."""

import argparse
import io
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from fishrpa.errors import InputError
from fishrpa.files import write_atomically

if TYPE_CHECKING:
    from fishrpa.fitting import Fit

_KINDS = ("growth", "weight", "fecundity", "maturity", "mortality", "recruitment")
_PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_NOT_OPTIONS = ("kind", "file", "csv", "plot", "run")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Each flag but --csv and --plot is an option of `fishrpa.fitting.fit`, which checks it."""
    add = parser.add_argument
    add("kind", choices=_KINDS, metavar="KIND", help=", ".join(_KINDS))
    add("file", type=Path, metavar="FILE", help="a CSV, TSV or xlsx table")
    add("--csv", action="store_true", help="print only parameter,estimate,lower,upper")
    add("--plot", type=Path, metavar="FILE", help="save the fit and its residuals: png, svg or pdf")

    add = parser.add_argument_group("reading the file").add_argument
    add(
        "--column",
        dest="columns",
        action="append",
        type=_pair,
        metavar="ROLE=NAME",
        help="the column for age, length, weight, eggs, maturity, sex, count, stock or recruits",
    )
    add("--length-unit", metavar="UNIT", help="the file's unit of length: mm, cm, m or in")
    add("--weight-unit", metavar="UNIT", help="the file's unit of weight: mg, g, kg, oz or lb")
    add("--sex", help="use only female or only male fish")
    add("--where", action="append", type=_pair, metavar="NAME=VALUE", help="use only such rows")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--decimal", metavar="MARK", help="point or comma, where 1,234 could be read two ways")
    add("--missing", action="extend", type=_codes, metavar="CODES", help="more codes for no value")

    add = parser.add_argument_group("growth").add_argument
    add("--by-sex", action="store_const", const=True, help="fit a curve to each sex")
    add("--length-at-hatch", metavar="MM", help="force the curve through this length at age 0")

    add = parser.add_argument_group("maturity").add_argument
    add("--by", help="length (the default) or age")
    add("--mature", action="extend", type=_codes, metavar="CODES", help="codes that mean mature")

    add = parser.add_argument_group("mortality and recruitment").add_argument
    add(
        "--method",
        help="mortality: catch_curve (the default), weighted_catch_curve or chapman_robson; "
        "recruitment: ricker (the default) or beverton_holt",
    )
    add("--ages", type=_age_range, metavar="FIRST-LAST", help="default: from the peak catch on")
    add(
        "--age-key",
        nargs="?",
        const=True,
        type=lambda name: Path(name).absolute(),
        metavar="FILE",
        help="assign ages by length, from the survey's own aged fish or from those in FILE",
    )
    add("--length-class", metavar="MM", help="the width of the key's length classes")
    add("--replicates", metavar="N", help="how often to assign ages (default 1000)")
    add("--seed", metavar="N", help="the seed for assigning ages (default 1)")
    add("--stable-stock", metavar="K", help="the stock of a stable population (default: the mean)")


def run(arguments: argparse.Namespace) -> int:
    """Print the estimates, the account of the file, and YAML to paste."""
    from fishrpa.fitting import fit

    if arguments.plot and arguments.plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(f"--plot {arguments.plot}: end the name in {', '.join(_PLOT_SUFFIXES)}.")
    options = {name: value for name, value in vars(arguments).items() if name not in _NOT_OPTIONS}
    for name in ("columns", "where"):
        pairs = options[name] or []
        options[name] = dict(pairs)
        if len(options[name]) < len(set(pairs)):
            flag = name.removesuffix("s")
            raise InputError(f"--{flag} gives two values for the same name. Give one.")
    result = fit(arguments.kind, arguments.file, **options)
    if arguments.csv:
        print(result.description, *result.notes, *result.hints, sep="\n", file=sys.stderr)
        print(result.table.to_csv(index=False, float_format="%.8g", lineterminator="\n"), end="")
    else:
        print(f"{result}\n\n# For the parameter file:\n{result.snippet}", end="")
    if arguments.plot:
        _save_plot(result, arguments.plot)
    return 0


def _save_plot(result: "Fit", path: Path) -> None:
    from fishrpa.report.exhibits.fits import fit_figure

    image = io.BytesIO()
    fit_figure(result).savefig(image, format=path.suffix[1:].lower(), dpi=200)
    write_atomically(path, image.getvalue())
    print(f"Saved the plot as {path}.", file=sys.stderr)


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals and value):
        raise argparse.ArgumentTypeError(f"'{text}' needs an equals sign between two names")
    return name.strip(), value.strip()


def _codes(text: str) -> list[str]:
    return [code.strip() for code in text.split(",")]


def _age_range(text: str) -> list[int]:
    ages = re.fullmatch(r"(\d+)\s*(?:[-–:,]|\.\.)\s*(\d+)", text.strip())
    if not ages:
        raise argparse.ArgumentTypeError(f"'{text}' is not a range of ages such as 2-6")
    return [int(ages[1]), int(ages[2])]
