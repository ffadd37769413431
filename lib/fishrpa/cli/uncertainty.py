"""Carry the ranges in a parameter file through to the answers, and rank the parameters."""

import argparse

from fishrpa.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_csv(parser)
    options.add_workers(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import parameter_uncertainty
    from fishrpa.model import load

    found = parameter_uncertainty(
        load(arguments.species, arguments.set), **options.where_to_run(arguments)
    )
    table = found.interval.to_pandas().T
    table.loc["estimate"] = found.estimate
    table = table.loc[["estimate", "lower", "upper"]]
    table.loc["samples with an answer"] = found.samples.notnull().sum("sample")
    for key in found.parameter.sortby(-found.share[0]).values:
        table.loc[f"share of {key}"] = found.share.sel(parameter=key)
    options.print_table(
        table.rename_axis(index="quantity", columns=None).reset_index(), arguments.csv
    )
    return 0
