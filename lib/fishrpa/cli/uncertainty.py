"""Carry the ranges in a parameter file through to the answers, and rank the parameters."""

import argparse
import sys
from typing import TYPE_CHECKING

from fishrpa.cli import options
from fishrpa.errors import UnattainableError

if TYPE_CHECKING:
    import pandas as pd

    from fishrpa.model import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("species", metavar="SPECIES", help=options.SPECIES_HELP)
    options.add_set(parser)
    options.add_population(parser)
    options.add_csv(parser)
    options.add_workers(parser)


def run(arguments: argparse.Namespace) -> int:
    import pandas as pd

    from fishrpa.assessment.sweeps import populations_to_cover

    model = options.chosen_population(options.load_and_warn(arguments), arguments.population)
    if names := populations_to_cover(model):
        tables = {}
        for name in names:
            try:
                tables[name] = _table(model.population(name), arguments)
            except UnattainableError as error:
                print(f"{model.parameters.label_of(name)}: {error}", file=sys.stderr)
        if not tables:
            raise UnattainableError("No population has an answer, for the reasons above.")
        table = pd.concat(tables, names=["population"]).reset_index(0)
    else:
        table = _table(model, arguments)
    options.print_table(table, arguments.csv)
    return 0


def _table(model: "Model", arguments: argparse.Namespace) -> "pd.DataFrame":
    """Verdicts, and what is missing, go to standard error."""
    from fishrpa.analysis import parameter_uncertainty
    from fishrpa.analysis.uncertainty.ranges import showing_progress
    from fishrpa.assessment import assess

    def remark(sentence: str) -> None:
        label = model.parameters.population_label
        print(f"{label}: {sentence}" if label else sentence, file=sys.stderr)

    where = options.where_to_run(arguments)
    found = parameter_uncertainty(model, **where)
    table = found.interval.to_pandas().T
    table.loc["estimate"] = found.estimate
    table = table.loc[["estimate", "lower", "upper"]]
    table.loc["samples with an answer"] = found.samples.notnull().sum("sample")
    for key in found.parameter.sortby(-found.share[0]).values:
        table.loc[f"share of {key}"] = found.share.sel(parameter=key)
    if not model.parameters.stocking:
        record = assess(model)
        with showing_progress():
            target, status, habitat = record.target, record.status, record.habitat
        table.loc["predictive target", "mvp"] = target.over_ranges
        table.loc["averaged risk at the estimate", "mvp"] = target.averaged_risk
        questions = ("above target", "mvp", status.odds), ("enough habitat", "area", habitat.odds)
        for claim, column, odds in questions:
            table.loc[f"probability: {claim}", column] = odds.probability
            remark(f"{claim.capitalize()}: {odds.verdict}.")
        table.loc["recovery target", ["mvp", "area"]] = target.adults, target.area
        if status.reason == "decline":
            remark("Whatever its numbers, the target is not met while the trend is below 1.")
        if found.estimate.sel(outcome="area").isnull():
            table["area"] = float("nan")
            remark("The area needs life_table.weight, or habitat.surveyed_fish.")
    if judgements := found.parameter[found.is_judgement].values.tolist():
        remark(f"Assumptions that no survey will settle: {', '.join(judgements)}.")
    return table.rename_axis(index="quantity", columns=None).reset_index()
