"""Figures and tables of harm where density sets the number of adults, and of elasticities."""

from collections.abc import Sequence
from itertools import product

import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.harm import INTERVALS
from fishrpa.analysis.headlines import collapses, harm_limits, harmed_model
from fishrpa.model import Model
from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.report import plots, words
from fishrpa.report.scenarios import Models, label_of
from fishrpa.report.text import escape, escape_label, fixed, listing
from fishrpa.report.viability import without_repeats

SHORT = {"first_year": "First year", "juvenile": "Juvenile", "adult": "Adult"}
GRID_CAPTION = """Simulated adults in the last 15 years, relative to carrying capacity, under harm
    at four intervals. Bands hold 95% of runs, and the level line is the reference line."""


def assessed(models: Models) -> Models:
    """Each model as harm is assessed in it: under `harm.scenario`, with any decline halted."""
    return {label: harmed_model(model) for label, model in models.items()}


def most_sensitive(model: Model, state: str = "stable") -> str:
    """The life stage whose survival moves λ most."""
    elasticity = analysis.growth_elasticity(model).elasticity
    return elasticity.sel(state=state, stage=list(LIFE_STAGES)).idxmax().item()


def elasticity_figure(models: Models) -> Figure:
    """Elasticity of λ by stage and growth state, with a panel for each model."""
    figure, panels = plots.panels(list(models), height=2.5, sharey=True)
    rates = {"fecundity": "Fecundity", **SHORT}
    for axes, model in zip(panels, models.values(), strict=True):
        table = analysis.growth_elasticity(model).elasticity.sel(stage=list(rates)).T.to_pandas()
        plots.bars(axes, table.rename(index=rates, columns=words.capital))
        axes.set_xlabel("Fecundity, and survival by stage")
    panels[0].set_ylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def morph_elasticity_figure(models: dict[float, Model], morph: str) -> Figure:
    """Elasticities of λ by morph against the share of recruits that `morph` takes."""
    results = [analysis.growth_elasticity(model) for model in models.values()]
    found = xr.concat(results, pd.Index(list(models), name="share"))
    lineages = next(iter(models.values())).cycle.lineages
    parts = {"fecundity": "fecundity", "juvenile": "juveniles", "adult": "adults"}
    curves = {
        words.capital(f"{each.label} {what}"): found.by_morph.sel(morph=each.name, part=part)
        for each in lineages
        for part, what in parts.items()
    }
    curves["First-year survival"] = found.elasticity.sel(stage="first_year")
    curves["The share p"] = found.to_share.sel(morph=morph)
    figure, panels = plots.panels(list(curves), 3, height=4.9, sharex=True)
    for axes, curve in zip(panels, curves.values(), strict=True):
        for state in curve.transpose("state", ...):
            label = words.capital(state.state.item())
            axes.plot(state.share, state, marker="o", markersize=2.5, label=label)
        axes.set_xlabel("p")
        axes.tick_params(labelbottom=True)
    for axes in panels[:-1]:
        axes.set_ylim(0, 1.05 * float(found.by_morph.max()))
    plots.rule(panels[-1], y=0)
    figure.supylabel("Elasticity of λ")
    plots.legend_above(figure)
    return figure


def number_figure(models: Models) -> Figure:
    """Elasticity of the adults and juveniles at equilibrium."""
    figure, panels = plots.panels(list(models), height=2.7, sharex=True, sharey=True)
    rates = ["fecundity", *LIFE_STAGES, "habitat", "density_strength"]
    for axes, model in zip(panels, models.values(), strict=True):
        table = analysis.number_elasticity(model).elasticity.sel(stage=rates).to_pandas()
        table = table.rename(index=lambda rate: words.capital(words.RATES[rate]))
        plots.bars(axes, table.rename(columns=words.capital), horizontal=True)
        axes.set_xlabel("Elasticity of numbers")
    plots.legend_above(figure)
    return figure


def group_of(model: Model, stage: str) -> str:
    """The fish that a stage names, such as "small-bodied, ages 1 and up"."""
    morph, _, name = stage.rpartition(":")
    owner = f"{model.parameters.morphs[morph].label or morph}, " if morph else ""
    return words.capital(owner + words.GROUPS[name])


def grid_figure(
    models: Models, stages: Sequence[str] = LIFE_STAGES, morph: str | None = None
) -> Figure:
    """Adults, or one morph's share of them, against harm: a panel for each model and stage."""
    cases = {}
    for (label, model), stage in product(models.items(), stages):
        if len(models) > 1:
            title = f"{label}, {words.GROUPS[stage].removesuffix(' fish')}"
        else:
            title = group_of(model, stage)
        cases[title] = model, stage
    columns = 3 if len(stages) == 3 else 2
    height = 0.9 + 1.55 * len(cases) / columns
    figure, panels = plots.panels(list(cases), columns, height, sharex=True, sharey=True)
    for axes, (model, stage) in zip(panels, cases.values(), strict=True):
        grid = analysis.harm_grid(model, stages).sel(stage=stage)
        curves = grid.morph_share.sel(morph=morph) if morph else grid.adults
        for index, every in enumerate(grid.every.values):
            label = "Every year" if every == 1 else f"Every {every} years"
            plots.band(axes, curves.sel(every=every), index, label)
        if not morph:
            plots.rule(axes, y=1 - model.parameters.harm.acceptable_decline)
        plots.as_percent(axes.xaxis)
        plots.as_percent(axes.yaxis)
    panels[0].set(xlim=(0, 1), ylim=(0, None))
    figure.supxlabel("Share of the stage killed")
    whose = escape_label(model.parameters.morphs[morph].label or morph) if morph else ""
    figure.supylabel(words.capital(f"{whose} share of adults") if morph else "Adults ÷ capacity")
    plots.legend_above(figure)
    return figure


def limits_table(models: Models) -> pd.DataFrame:
    """The harm that reaches the reference line: yearly, periodic and once only."""
    stages, rows = (*LIFE_STAGES, "older", "all"), []
    for label, model in models.items():
        limits = {every: analysis.allowable_harm(model, every=every) for every in INTERVALS}
        once = analysis.single_loss(model, stages).limit.to_series()
        for stage in (*stages, "fecundity", "habitat"):
            linear = float(limits[1].linear.sel(stage=stage))
            row = {"Scenario": label, "Loss of": group_of(model, stage)}
            row["Linear rule"] = words.limit(linear) if linear < 1 else "over 100%"
            for every, found in limits.items():
                heading = "Every year" if every == 1 else f"Every {every} years"
                is_lasting = stage == "habitat" and every > 1
                row[heading] = "" if is_lasting else words.limit(found.exact.sel(stage=stage))
            rows.append(row | {"Once": words.limit(once[stage]) if stage in once else ""})
    return without_repeats(pd.DataFrame(rows), len(models))


def proviso(model: Model) -> str:
    """How the model in which harm is assessed differs from the model itself, in MyST."""
    notes, scenario = [], model.parameters.harm.scenario
    if scenario:
        notes.append(f"Harm is assessed in the scenario “{escape(label_of(model, scenario))}”.")
    if collapses(model.scenario(scenario)):
        notes.append("The response is for the population with its decline halted.")
    return " ".join(notes)


def sensitivity(model: Model) -> str:
    """The elasticities of a stable population, and how they shift in a boom, in MyST."""
    stable = analysis.growth_elasticity(model).elasticity.sel(state="stable").to_series()
    first, *others = stable[list(LIFE_STAGES)].sort_values(ascending=False).index
    rest = listing(f"{fixed(stable[stage], 2)} for {words.RATES[stage]}" for stage in others)
    booming = most_sensitive(model, "booming")
    return (
        f"In a stable population the elasticity of λ to {words.RATES[first]} is "
        f"{fixed(stable[first], 2)}, against {rest}. At a fixed density, a 10% fall in "
        f"{words.RATES[first]} would turn stability into a decline of about "
        f"{words.share(stable[first] / 10)} a year. In a booming population the most telling "
        f"rate is {'still ' * (booming == first)}{words.RATES[booming]}."
    )


def allowance(model: Model) -> str:
    """The yearly responses by stage, and the effect of spacing the harm out, in MyST."""
    yearly, spaced = (analysis.allowable_harm(model, every=n).exact.to_series() for n in (1, 5))
    limits = yearly[list(LIFE_STAGES)].dropna().sort_values()
    parts = [f"{words.share(limit)} of {words.GROUPS[stage]}" for stage, limit in limits.items()]
    answer = f"A yearly loss of {listing(parts, 'or')} reaches the line." * bool(parts)
    if pd.notna(spaced["older"]):
        answer += (
            f" So does the loss of {words.limit(spaced['older'])} of ages 1 and up every fifth "
            "year, at the trough of that cycle."
        )
    return answer


def limits_caption(model: Model) -> str:
    decline = words.share(model.parameters.harm.acceptable_decline)
    when = "before" if model.cycle.kills_precede_spawning else "after"
    return (
        f"Harm {when} spawning that costs {decline} of adults, which is a reference line and not "
        "an allowance. The linear rule of the reports, equation {eq}`eq-harm`, is for comparison. "
        "The next columns are exact, at the trough of each cycle. A single loss is judged by the "
        "deepest dip that follows it, in simulations. Where the line is not reached, the whole "
        "loss of that stage costs less. A loss of habitat is permanent."
    )


def caution(model: Model, stages: Sequence[str] = LIFE_STAGES) -> str:
    """Simulated limits for the stage that bears least, in the median run and a poor one."""
    limits = analysis.harm_grid(model, stages).limit.sel(every=1)
    weakest = limits.isel(stage=int(limits.sel(bound="median").fillna(1).argmin("stage")))
    lower, median, _ = weakest.values
    opening = f"For yearly harm to {group_of(model, weakest.stage.item()).lower()}, the median run "
    if median == 0:
        opening += "is past the line even unharmed"
    elif pd.isna(median):
        opening += "stays within the line at every level tried"
    else:
        opening += f"reaches the line at {words.limit(median)}"
    if lower == 0:
        return f"{opening}. One run in forty falls that far with no harm at all."
    if pd.isna(lower):
        return f"{opening}."
    return f"{opening}, but one run in forty reaches it at {words.limit(lower)}."


def habitat_loss(model: Model) -> str:
    """What a loss of habitat does, in MyST."""
    sentences = []
    if model.density.acts:
        decline = words.share(model.parameters.harm.acceptable_decline)
        sentences.append(
            f"Adults fall in proportion to carrying capacity, so losing {decline} of the habitat "
            "reaches the reference line by itself."
        )
    if not model.parameters.habitat.available:
        sentences.append("The habitat available is unknown, and so is the risk of losing any.")
    elif analysis.area_needed(model).area < model.parameters.habitat.available:
        sentences.append(
            "Area beyond what the target needs is not spare: the fish that it holds lower the risk."
        )
    else:
        sentences.append("The habitat is already too small for the target, so none can be spared.")
    return " ".join(sentences)


def yearly_limit(model: Model) -> float:
    """The yearly harm to ages 1 and up that reaches the reference line."""
    return float(harm_limits(model).sel(stage="older"))
