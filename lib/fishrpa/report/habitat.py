"""Figures and tables of the area that a population needs (element 14)."""

from itertools import product

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishrpa import analysis
from fishrpa.analysis.habitat import DAILY_STAGES, DAYS, daily_area_with
from fishrpa.model import Model
from fishrpa.report import plots, words
from fishrpa.report.scenarios import Models
from fishrpa.report.style import COLOURS, GREY, MARKERS, new_figure
from fishrpa.report.text import escape_label, fixed
from fishrpa.report.viability import without_repeats


def _areas(model: Model) -> pd.Series:
    """Hectares by catastrophe rate and risk."""
    adults = analysis.mvp(model).adults.to_series().sort_index(ascending=[True, False])
    return adults * float(analysis.area_needed(model, 1).area)


def area_figure(models: Models) -> Figure:
    """The area for each target, against the habitat available."""
    areas = pd.DataFrame({label: _areas(model) for label, model in models.items()})
    figure, axes = new_figure(height=1.1 + 0.26 * len(areas))
    for index, (label, values) in enumerate(areas.items()):
        marker, colour = MARKERS[index % len(MARKERS)], COLOURS[index % len(COLOURS)]
        name = escape_label(label) if len(models) > 1 else "Area needed"
        axes.plot(values, range(len(areas)), marker, color=colour, markersize=5, label=name)
    habitat = next(iter(models.values())).parameters.habitat
    if habitat.available:
        plots.rule(axes, x=habitat.available, label="Habitat available")
    if habitat.interval:
        axes.axvspan(*habitat.interval, color=GREY, alpha=0.15, linewidth=0, label="Its interval")
    names = [
        f"{words.share(rate)} catastrophes, {words.share(risk)} risk" for rate, risk in areas.index
    ]
    axes.set_yticks(range(len(areas)), names)
    axes.set(xlabel="Area (ha)", ylim=(len(areas) - 0.5, -0.5))
    axes.grid(axis="y")
    plots.logarithmic(axes, "x")
    plots.legend_above(figure)
    return figure


def area_table(models: Models) -> pd.DataFrame:
    """The target of each model, its density and its area."""
    rows = []
    for label, model in models.items():
        target, needed = analysis.recovery_target(model), analysis.area_needed(model)
        row = {
            "Scenario": label,
            words.capital(words.adults(model)): words.rough(target.adults),
            "All fish, age 1+": words.rough(target.fish),
            "Fish per ha": words.rough(needed.fish_per_hectare),
            "Area needed (ha)": words.rough(needed.area),
        }
        if available := model.parameters.habitat.available:
            row["Share of habitat"] = words.share(needed.area / available)
        rows.append(row)
    return without_repeats(pd.DataFrame(rows), len(models))


def daily_figure(model: Model, adults: float) -> Figure:
    """The area that one cohort uses through its life, and each stage through a year."""
    daily = analysis.daily_area(model, adults)
    figure, (cohort, stages) = plots.panels(["One cohort", "Each stage"], height=2.8)
    area = daily.by_age.values.ravel()
    cohort.plot(np.arange(area.size) / DAYS, area)
    cohort.set(xlabel="Age (years)", ylabel="Area in use (ha)", ylim=(0, None))
    for stage in daily.by_stage:
        stages.plot(stage.day, stage, label=words.capital(words.GROUPS[stage.stage.item()]))
    stages.set(xlabel="Days since spawning", ylabel="Area in use (ha)", ylim=(0, None))
    plots.legend_above(figure, columns=5)
    return figure


def _densities(model: Model) -> dict[str, float]:
    return {"Allometry": 1.0, **model.parameters.habitat.density_factors}


def per_fish_table(
    model: Model, growth_rate: float | None = None, whole_ages: bool = False
) -> pd.DataFrame:
    """Square metres per fish on each stage's busiest day, under each density."""
    daily = daily_area_with(model, growth_rate=growth_rate, whole_ages=whole_ages)
    return pd.DataFrame(
        {
            "Stage": [words.capital(words.GROUPS[stage]) for stage in DAILY_STAGES],
            "Busiest day": daily.peak_day,
            **{
                f"{name} (m²)": [fixed(area / factor, 2) for area in daily.area_per_fish]
                for name, factor in _densities(model).items()
            },
        }
    )


def stage_area_table(models: Models) -> pd.DataFrame:
    """Peak hectares of each stage at the allometric density, for every target."""
    rows = []
    for label, model in models.items():
        targets, peak = analysis.mvp(model).adults, analysis.daily_area(model).peak
        for rate, risk in product(targets.catastrophe_rate.values, targets.risk.values):
            areas = peak * targets.sel(catastrophe_rate=rate, risk=risk)
            row = {"Scenario": label, "Rate": words.share(rate), "Risk": words.share(risk)}
            row |= {words.capital(words.GROUPS[a.stage.item()]): words.rough(a) for a in areas}
            others = model.parameters.habitat.density_factors.items()
            row |= {name: words.rough(areas.sel(stage="all") / factor) for name, factor in others}
            rows.append(row)
    return without_repeats(pd.DataFrame(rows), len(models))


def method(model: Model) -> str:
    """Where this model's density comes from, in MyST."""
    habitat, needed = model.parameters.habitat, analysis.area_needed(model, 1)
    weight = words.rough(analysis.per_adult(model).mean_weight)
    if habitat.biomass_density:
        basis = f"the given biomass of {words.value(habitat.biomass_density)} kg per ha"
    elif habitat.method == "daily":
        basis = "equation {eq}`eq-area`, applied to every cohort on its busiest day"
    else:
        basis = "equation {eq}`eq-area`"
    if habitat.surveyed_fish and not habitat.biomass_density:
        basis += (
            f", with an intercept of {fixed(needed.density_intercept, 2)} set by a local survey"
        )
    return (
        f"Numbers become area through density ({{ref}}`methods <methods-habitat>`). Fish of age 1 "
        f"and older weigh {weight} g on average, and a hectare holds "
        f"{words.rough(needed.fish_per_hectare)} of them by {basis}."
    )


def present_demand(model: Model) -> str:
    """The area that today's population takes up, in MyST."""
    population, habitat = model.parameters.population, model.parameters.habitat
    if population.abundance is None:
        return "Today's demand for habitat cannot be given without an estimate of abundance."
    area = float(analysis.area_needed(model, population.abundance, population.counted_as).area)
    answer = f"At the same density, today's population takes up {words.rough(area)} ha"
    if not habitat.available:
        return f"{answer}."
    answer += f", which is {words.compared_with(area, habitat.available)} the habitat available."
    if habitat.surveyed_fish:
        return f"{answer} That is no independent check, because a survey set the density."
    if area > 1.03 * habitat.available:
        answer += " Some fish therefore live outside that habitat, or more densely than supposed."
    return answer
