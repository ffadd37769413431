"""Carry the ranges in a parameter file through to the answers, and rank the parameters."""

import argparse
import sys

from fishrpa.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_csv(parser)
    options.add_workers(parser)


def run(arguments: argparse.Namespace) -> int:
    from fishrpa.analysis import parameter_uncertainty, predictive_mvp, verdicts
    from fishrpa.model import load

    model, where = load(arguments.species, arguments.set), options.where_to_run(arguments)
    found = parameter_uncertainty(model, **where)
    table = found.interval.to_pandas().T
    table.loc["estimate"] = found.estimate
    table = table.loc[["estimate", "lower", "upper"]]
    table.loc["samples with an answer"] = found.samples.notnull().sum("sample")
    for key in found.parameter.sortby(-found.share[0]).values:
        table.loc[f"share of {key}"] = found.share.sel(parameter=key)
    if not model.parameters.stocking:
        where["progress"] = False  # the sets have been run
        target, odds = predictive_mvp(model, **where), verdicts(model, **where)
        table.loc["predictive target", "mvp"] = float(target.adults)
        table.loc["averaged risk at the estimate", "mvp"] = float(target.risk_at_target)
        for question, column in (("above_target", "mvp"), ("enough_habitat", "area")):
            answer, claim = odds.sel(question=question), question.replace("_", " ")
            table.loc[f"probability: {claim}", column] = float(answer.probability)
            print(f"{claim.capitalize()}: {answer.verdict.item()}.", file=sys.stderr)
    options.print_table(
        table.rename_axis(index="quantity", columns=None).reset_index(), arguments.csv
    )
    if judgements := found.parameter[found.is_judgement].values.tolist():
        print(f"Judgements, which no survey will settle: {', '.join(judgements)}.", file=sys.stderr)
    return 0
