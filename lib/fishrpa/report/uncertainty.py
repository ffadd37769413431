"""The figure, tables and advice of a species' page on its uncertainties."""

from textwrap import fill

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.uncertainty import structures, uncertain_parameters
from fishrpa.errors import UnattainableError
from fishrpa.model import Model
from fishrpa.parameters import entries
from fishrpa.report import inputs, plots, present, words
from fishrpa.report.scenarios import subject
from fishrpa.report.style import COLOURS
from fishrpa.report.text import escape, fixed, listing

WORTH_MEASURING = 0.1  # a share of the variance
MEASURABLE, JUDGEMENTS = "What can be measured", "What is a judgement"


def propagated(model: Model) -> xr.Dataset | str:
    """The result of `parameter_uncertainty` or, in words, why there is none."""
    try:
        return analysis.parameter_uncertainty(model, workers=1)  # chapters already share the cores
    except UnattainableError as error:
        return escape(error)


def _names(model: Model) -> dict[str, str]:
    return {entry.key: inputs.name_of(model, entry) for entry in entries(model.parameters)}


def interval_name(model: Model) -> str:
    """An interval over ranges that were assumed has no stated coverage."""
    statuses = [each.status for each in uncertain_parameters(model).values()]
    return "95% interval" if set(statuses) == {"published"} else "plausible range"


def bracket(model: Model) -> str:
    """The spread of the target and the area over the parameters, for a summary page."""
    if model.parameters.stocking or isinstance(found := propagated(model), str):
        return ""
    target, area = (found.interval.sel(outcome=name)[[0, -1]] for name in ("mvp", "area"))
    return (
        f"Over the ranges of the parameters, the figure of {present.target_size(model)} has a "
        f"{interval_name(model)} of {words.span(*target)}, and its area one of "
        f"{words.span(*area)} ha."
    )


def ranking(model: Model, found: xr.Dataset, outcome: str | None = None) -> pd.Series:
    """Shares of an outcome's variance, largest first, by the names of the parameters."""
    shares = found.share.sel(outcome=outcome) if outcome else found.share[0]
    return shares.to_series().rename(_names(model)).sort_values(ascending=False)


def _by_kind(model: Model, found: xr.Dataset, outcome: str | None = None) -> dict[str, pd.Series]:
    return {
        MEASURABLE: ranking(model, found.sel(parameter=~found.is_judgement), outcome),
        JUDGEMENTS: ranking(model, found.sel(parameter=found.is_judgement), outcome),
    }


def ranking_figure(model: Model, found: xr.Dataset | str) -> Figure:
    """Parameters by their share of the variance, above changes of structure by their effect."""
    what = "λ" if model.parameters.stocking else "the target"
    ratios = analysis.structural_uncertainty(model).ratio.to_series().dropna()
    ratios = ratios.iloc[np.argsort(-np.abs(np.log(ratios.clip(1e-9))), kind="stable")]
    kinds = {} if isinstance(found, str) else _by_kind(model, found)
    kinds = {title: shares for title, shares in kinds.items() if len(shares)}
    counts, titles = [*map(len, kinds.values()), len(ratios)], [*kinds, "Structure of the model"]
    height = 0.23 * sum(counts) + 0.75 * len(counts)
    figure, panels = plots.panels(titles, 1, height, height_ratios=[max(n, 1) for n in counts])
    for axes, shares in zip(panels, kinds.values(), strict=False):
        plots.bars(axes, shares.rename(lambda name: fill(name, 50)).to_frame(), horizontal=True)
        axes.set(xlabel=f"Share of the variance in {what}", xlim=(0, 1))
        plots.as_percent(axes.xaxis)
        for label in axes.get_yticklabels():
            label.set_linespacing(0.85)
    axes, places = panels[-1], np.arange(len(ratios))
    axes.hlines(places, 1, ratios, color=COLOURS[2], linestyle="-")
    axes.plot(ratios, places, "o", color=COLOURS[2])
    axes.set_yticks(places, ratios.index)
    axes.set(xlabel=f"Factor on {what}", ylim=(max(len(ratios), 1) - 0.5, -0.5))
    plots.rule(axes, x=1)
    if not model.parameters.stocking:
        plots.logarithmic(axes, "x")
    return figure


def range_table(model: Model, found: xr.Dataset) -> pd.DataFrame:
    """Each uncertain parameter, its distribution, and its share of each answer's variance."""
    names, rows = _names(model), []
    headings = {"mvp": "Target", "area": "Area", "harm": "Harm", "growth_rate": "λ"}
    for key, spread in uncertain_parameters(model).items():
        limits = f"{words.value(spread.lower)} to {words.value(spread.upper)}"
        shares = found.share.sel(parameter=key).to_series().rename(headings)
        rows.append(
            {
                "Parameter": names[key],
                "Range": f"{limits}, {spread.distribution}",
                "Status": spread.status,
                **shares.map(lambda part: words.share(round(part, 2))),
            }
        )
    return pd.DataFrame(rows)


def interval_table(model: Model, found: xr.Dataset) -> pd.DataFrame:
    """Each answer, with simulation error and parameter uncertainty kept apart."""
    target = analysis.recovery_target(model)
    error = np.array([target.lower, target.upper]) / float(target.adults)
    rows = []
    for outcome, name, shown in (
        ("mvp", f"Target ({words.adults(model)})", words.rough),
        ("area", "Area needed (ha)", words.rough),
        ("harm", "Response, ages 1 and up", words.limit),
    ):
        estimate = float(found.estimate.sel(outcome=outcome))
        lower, median, upper = found.interval.sel(outcome=outcome).values
        rows.append(
            {
                "Answer": name,
                "Estimate": shown(estimate),
                "Simulation error": "" if outcome == "harm" else words.span(*(estimate * error)),
                "Median over parameters": shown(median),
                words.capital(interval_name(model)): f"{shown(lower)} to {shown(upper)}",
            }
        )
    return pd.DataFrame(rows)


def structure_table(model: Model) -> pd.DataFrame:
    ratios = analysis.structural_uncertainty(model).ratio.to_series()
    before = {entry.key: entry.value for entry in entries(model.parameters)}
    rows = []
    for name, changes in structures(model).items():
        changed = entries(model.with_values(changes).parameters)
        settings = [
            f"{each.description}: {words.value(each.value)}."
            for each in changed
            if each.value != before.get(each.key)
        ]
        factor = "not viable" if np.isnan(ratios[name]) else words.rough(ratios[name])
        rows.append((name, " ".join(settings), factor))
    return pd.DataFrame(rows, columns=["Change", "Assumed setting", "Factor"])


def finding(model: Model, found: xr.Dataset | str) -> str:
    if isinstance(found, str):
        return f"The uncertainty of the parameters has not been carried through. {found}"
    lower, _, upper = found.interval[0].values
    if model.parameters.stocking:
        answer = (
            f"the median λ of {subject(model)} lies between **{fixed(lower, 2)} and "
            f"{fixed(upper, 2)}**"
        )
    else:
        answer = (
            f"the target for {subject(model)} lies between **{words.rough(lower)} and "
            f"{words.rough(upper)} {words.adults(model)}**"
        )
    shares = ranking(model, found)
    return (
        f"Over the stated ranges of its parameters, {answer} (a {interval_name(model)}). The "
        f"largest part of that spread, {words.share(round(shares.iloc[0], 2))}, comes from "
        f"“{escape(shares.index[0])}”."
    )


def _leading(shares: pd.Series) -> str:
    """Those that each explain a tenth of the variance or more, or else the first."""
    leading = shares[: max((shares >= WORTH_MEASURING).sum(), 1)]
    return listing(f"“{escape(name)}” ({words.share(round(x, 2))})" for name, x in leading.items())


def worth_measuring(model: Model, found: xr.Dataset, outcome: str | None = None) -> str:
    """The leading parameters that a study could measure."""
    shares = _by_kind(model, found, outcome)[MEASURABLE]
    return _leading(shares[shares > 0]) or "none of the parameters with a range"


def judgements(model: Model, found: xr.Dataset) -> str:
    """The part of the target's variance that no study of this population would remove."""
    shares = _by_kind(model, found)[JUDGEMENTS]
    if shares.empty:
        return ""
    return (
        f"Judgements account for {words.share(round(shares.sum(), 2))} of the variance of the "
        f"target, led by {_leading(shares)}. No survey will settle them."
    )


def state_advice(model: Model) -> str:
    """Whether abundance and trend, which the target does not depend on, need measuring."""
    population, sentences = model.parameters.population, []
    if population.abundance is None:
        sentences.append("Abundance comes first: without it, neither risk nor scope can be judged.")
    elif (part := analysis.verdicts(model, workers=1).abundance_share).notnull():
        sentences.append(
            f"The estimate of abundance accounts for {words.share(round(float(part), 2))} of the "
            "variance in how the population stands against its target."
        )
    if analysis.status(model).trend_basis != "given":
        sentences.append("The rate of the trend has not been measured, and every risk rests on it.")
    return " ".join(sentences)


def structure_advice(model: Model) -> str:
    """The changes of structure that move the answer most, each way."""
    ratios = analysis.structural_uncertainty(model).ratio.to_series()
    what = "λ" if model.parameters.stocking else "the target"
    sentences = [f"With “{name}” no population is viable." for name in ratios[ratios.isna()].index]
    for moved, verb in ((ratios[ratios > 1.1], "raises"), (ratios[ratios < 0.9], "lowers")):
        if len(moved):
            name = (moved - 1).abs().idxmax()
            effect = f"to {words.rough(moved[name])} times its value" if moved[name] else "to zero"
            sentences.append(f"The change that {verb} {what} most is “{name}”, {effect}.")
    return " ".join(sentences) or f"No change of structure moves {what} by more than a tenth."


def samples(found: xr.Dataset) -> str:
    """How many parameter sets are behind the intervals."""
    usable, count = int(found.samples[:, 0].count()), found.sizes["sample"]
    return (
        f"{count} parameter sets"
        if usable == count
        else f"the {usable} of {count} parameter sets that have an answer"
    )


def habitat_odds(model: Model, found: xr.Dataset) -> str:
    """The verdict on habitat, if its area is known. `found` adds nothing to the model."""
    if not model.parameters.habitat.available:
        return ""
    return present.odds(model, "enough_habitat", "there is enough habitat")
