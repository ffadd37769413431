"""The response to yearly harm, and its timing, in words and a table (element 22)."""

from typing import TYPE_CHECKING

import pandas as pd
import xarray as xr

from fishrpa import analysis
from fishrpa.analysis.response import TIMINGS, harmed_model
from fishrpa.model import Model
from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.report import words
from fishrpa.report.text import fixed

if TYPE_CHECKING:  # the command line has no use for a page's imports
    from fishrpa.report.page import Page


def timing_table(model: Model) -> pd.DataFrame:
    """The yearly response of each stage, with fish killed after spawning and before it."""
    after, before = (analysis.harm_response(model, timing=timing) for timing in TIMINGS)
    rows = []
    for stage in (*LIFE_STAGES, "older"):
        row = {
            "Loss of": words.capital(words.GROUPS[stage]),
            "Killed after spawning": _limit_or_loss(model, after.sel(stage=stage)),
            "Killed before spawning": _limit_or_loss(model, before.sel(stage=stage)),
        }
        if model.density.acts:
            row["Spawners then lost"] = words.share(before.spawner_loss.sel(stage=stage))
        rows.append(row)
    return pd.DataFrame(rows)


def show_timing(page: "Page") -> None:
    """The section of element 22 that gives the response at both timings."""
    page.text(f"""
        ## Before or after spawning

        A fish that is killed before it spawns takes that year's eggs with it.
        {page.ref("timing")} gives the response both ways.
    """)
    model = page.model
    if has_no_surplus := bool(analysis.harm_response(model).limit.sel(stage="older") == 0):
        alone: dict[str, object] = {"population": {}, "activities": {}, "harm.scenario": None}
        model = harmed_model(model).with_values(alone).in_state("growing")
    page.table("timing", timing_table(model), _timing_caption(model, has_no_surplus))


def _timing_caption(model: Model, is_hypothetical: bool) -> str:
    found = analysis.harm_response(model)
    if model.density.acts:
        return (
            f"The yearly share killed that costs "
            f"{words.share(model.parameters.harm.acceptable_decline)} of adults at the census, "
            "which precedes that year's kill. A kill before spawning costs more spawners than "
            "adults. These are responses, not allowances."
        )
    state = "the mean matrix"
    if is_hypothetical or found.is_hypothetical:
        state += " of a hypothetical growing population"
    return (
        f"The yearly share killed that brings {state}, at λ = {fixed(found.growth_rate, 2)}, down "
        "to λ = 1. These are responses, not allowances."
    )


def _whole_loss(model: Model, found: xr.Dataset) -> str:
    return f"{words.share(found.whole_loss)} of {'adults' if model.density.acts else 'λ'}"


def _limit_or_loss(model: Model, found: xr.Dataset) -> str:
    if found.limit.isnull():
        return f"losing all costs {_whole_loss(model, found)}"
    return words.limit(found.limit)


def finding(model: Model, who: str = "the population") -> str:
    """The response to yearly harm to ages 1 and up, with its timing, in MyST."""
    found = analysis.harm_response(model).sel(stage="older")
    if found.limit == 0:
        return f"With neither growth nor density dependence, {who} has no surplus to lose."
    when = "before" if found.before_spawning else "after"
    opening = "As a response, and not an allowance:"
    if found.is_hypothetical:
        opening += f" in a hypothetical state of growth, at λ = {fixed(found.growth_rate, 2)},"
    if found.limit.isnull():
        early = analysis.harm_response(model, timing="before_spawning").sel(stage="older")
        answer = (
            f"{opening} even the loss of every fish of age 1 and up, each year {when} spawning, "
            f"would cost {who} {_whole_loss(model, found)}."
        )
        if early.limit.notnull():
            answer += f" Before spawning, killing {words.limit(early.limit)} reaches the line."
        return answer
    effect = f"halt the growth of {who}"
    if model.density.acts:
        decline = words.share(model.parameters.harm.acceptable_decline)
        effect = f"cost {who}, if otherwise stable, {decline} of its adults"
        if found.before_spawning:
            effect += f" and {words.share(found.spawner_loss)} of its spawners"
    return (
        f"{opening} killing {words.limit(found.limit)} of ages 1 and up each year, {when} "
        f"spawning, would {effect}."
    )
