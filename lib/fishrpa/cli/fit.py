"""Fit a part of the life history, a trend or a biomass to a survey file."""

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

_KINDS = (
    "growth",
    "weight",
    "fecundity",
    "maturity",
    "mortality",
    "recruitment",
    "trend",
    "biomass",
)
_PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_NOT_OPTIONS = ("kind", "file", "csv", "plot", "cells", "run")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Each flag but those of output is an option of `fishrpa.fitting.fit`, which checks it."""
    add = parser.add_argument
    add("kind", choices=_KINDS, metavar="KIND", help=", ".join(_KINDS))
    add("file", type=Path, metavar="FILE", help="a CSV, TSV or xlsx table")
    add("--csv", action="store_true", help="print only parameter,estimate,lower,upper")
    add("--plot", type=Path, metavar="FILE", help="save the fit, with any map: png, svg or pdf")

    add = parser.add_argument_group("reading the file").add_argument
    add(
        "--column",
        dest="columns",
        action="append",
        type=_pair,
        metavar="ROLE=NAME",
        help="the column for a role, such as age, length, count, year or abundance; or none",
    )
    add("--length-unit", metavar="UNIT", help="the file's unit of length: mm, cm, m or in")
    add("--weight-unit", metavar="UNIT", help="the file's unit of weight: mg, g, kg, oz or lb")
    add("--age-unit", metavar="UNIT", help="the file's unit of age: years, months, weeks or days")
    add("--sex", help="use only female or only male fish")
    add("--where", action="append", type=_pair, metavar="NAME=VALUE", help="use only such rows")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--decimal", metavar="MARK", help="point or comma, where 1,234 could be read two ways")
    add(
        "--missing",
        action="extend",
        type=_codes,
        metavar="[COLUMN=]CODES",
        help="more codes for no value, in every column or in one",
    )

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
    add("--by-year", action="store_const", const=True, help="fit a mortality to each year")
    for key, fish in (("age", "aged"), ("sex", "sexed")):
        add(
            f"--{key}-key",
            nargs="?",
            const=True,
            type=_absolute,
            metavar="FILE",
            help=f"assign {key} by length, from the survey's own {fish} fish or those in FILE",
        )
    add("--length-class", metavar="MM", help="the width of the key's length classes")
    add("--replicates", metavar="N", help="how often to assign ages (default 1000)")
    add("--seed", metavar="N", help="the seed of any random draws (default 1)")
    add("--stable-stock", metavar="K", help="the stock of a stable population (default: the mean)")
    add("--lag", metavar="YEARS", help="pair each stock with the recruits this many years later")
    add(
        "--eggs-at-age",
        type=_codes,
        metavar="EGGS",
        help="mean eggs of a female at ages 1, 2 and so on, to get stock and recruits from a catch",
    )
    add("--survival", metavar="SHARE", help="with --eggs-at-age, from age 1 to the recruits' age")

    add = parser.add_argument_group("biomass").add_argument
    add("--grid", type=_absolute, metavar="FILE", help="the cells to sum over: position and depth")
    add("--density-unit", metavar="UNIT", help="of the tows, such as kg/km2, g/m2 or fish/ha")
    add("--position-unit", metavar="UNIT", help="of x and y: km, m or degrees")
    add("--depth-unit", metavar="UNIT", help="m, ft or fathoms")
    add("--area-unit", metavar="UNIT", help="of a column of areas: ha, km2, m2 or acres")
    add("--cell-area", metavar="HA", help="such as 400 or 4km2 (default: from a column or spacing)")
    add("--viable-area", metavar="HA", help="count the patches that are at least this large")
    add("--cells", type=Path, metavar="FILE", help="save the last year's cells as CSV")
    add(
        "--grid-column",
        dest="grid_columns",
        action="append",
        type=_pair,
        metavar="ROLE=NAME",
        help="as --column, for the grid",
    )
    add("--grid-sheet", metavar="NAME", help="as --sheet, for the grid")


def run(arguments: argparse.Namespace) -> int:
    """Print the estimates, the account of the file, and YAML to paste."""
    from fishrpa.fitting import fit

    if arguments.plot and arguments.plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(f"--plot {arguments.plot}: end the name in {', '.join(_PLOT_SUFFIXES)}.")
    if arguments.cells:
        _check_cells_file(arguments)
    options = {name: value for name, value in vars(arguments).items() if name not in _NOT_OPTIONS}
    for name in ("columns", "grid_columns", "where"):
        pairs = options[name] or []
        options[name] = dict(pairs) or None
        if len(dict(pairs)) < len(set(pairs)):
            flag = name.removesuffix("s").replace("_", "-")
            raise InputError(f"--{flag} gives two values for the same name. Give one.")
    result = fit(arguments.kind, arguments.file, **options)
    if arguments.csv:
        print(result.description, *result.notes, *result.hints, sep="\n", file=sys.stderr)
        print(result.table.to_csv(index=False, float_format="%.8g", lineterminator="\n"), end="")
    else:
        print(f"{result}\n\n# For the parameter file:\n{result.snippet}", end="")
    if arguments.plot:
        _save_plot(result, arguments.plot)
    if arguments.cells and result.cells is not None:
        table = result.cells.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        write_atomically(arguments.cells, table.encode("utf-8"))
        print(f"Saved the cells as {arguments.cells}.", file=sys.stderr)
    return 0


def _check_cells_file(arguments: argparse.Namespace) -> None:
    path = arguments.cells
    if arguments.kind != "biomass":
        raise InputError("Only a biomass fit has cells to save. Remove --cells.")
    if path.suffix.lower() != ".csv":
        raise InputError(f"--cells {path}: end the name in .csv.")
    inputs = [each for each in (arguments.file, arguments.grid) if each and each.exists()]
    if path.exists() and (not arguments.grid or any(map(path.samefile, inputs))):
        raise InputError(
            f"--cells {path} would be overwritten with the results. Name the grid with --grid, "
            "and a new file with --cells."
        )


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
    """In COLUMN=9,99, each code is that column's."""
    column, equals, codes = text.partition("=")
    if equals and "=" not in codes:
        return [f"{column.strip()}={code.strip()}" for code in codes.split(",")]
    return [code.strip() for code in text.split(",")]


def _absolute(name: str) -> Path:
    return Path(name).absolute()


def _age_range(text: str) -> list[int]:
    ages = re.fullmatch(r"(\d+)\s*(?:[-–:,]|\.\.)\s*(\d+)", text.strip())
    if not ages:
        raise argparse.ArgumentTypeError(f"'{text}' is not a range of ages such as 2-6")
    return [int(ages[1]), int(ages[2])]
