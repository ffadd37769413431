"""Figures and tables of the area that a population needs (element 14)."""

from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from fishrpa.parameters import capital
from fishrpa.report.exhibits import (
    Results,
    labelled_table,
    parameters_of,
    pens,
    plots,
    shown_labels,
)
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, rough, share
from fishrpa.report.page.markup import escape_label
from fishrpa.report.page.style import GREY, new_figure


def _habitats(results: Results) -> dict[tuple, list[str]]:
    """The labels that share each available area and its interval."""
    found: dict[tuple, list[str]] = {}
    for label, result in results.items():
        habitat = parameters_of(result).habitat
        found.setdefault((habitat.available, habitat.interval), []).append(label)
    return found


def area_figure(targets: Results, needed: Results) -> Figure:
    """The area for each target of `mvp`, at the density of `area_needed`, against the habitat."""
    adults = pd.DataFrame({label: found.adults.to_series() for label, found in targets.items()})
    per_adult = [float(found.area / found.adults) for found in needed.values()]
    areas = adults.sort_index(ascending=[True, False]) * per_adult
    figure, axes = new_figure(height=min(0.75 + (0.17 + 0.03 * len(targets)) * len(areas), 8))
    series, shown = pens.cases(targets), shown_labels(targets)
    for index, (label, values) in enumerate(areas.items()):
        marker, colour = plots.marker(index), series[str(label)]["color"]
        name = escape_label(shown[str(label)]) if len(targets) > 1 else "MAPV"
        places = np.arange(len(areas)) + 0.55 * ((index + 0.5) / len(targets) - 0.5)
        axes.plot(values, places, marker, color=colour, markersize=5, label=name)
    habitats = _habitats(targets)
    for (available, interval), labels in habitats.items():
        pen = series[labels[0]]
        if available and len(habitats) > 1:
            prefixes = tuple(f"{label}, " for label in labels)  # of each one's own scenarios
            owners = [shown[label] for label in labels if not label.startswith(prefixes)]
            whose = escape_label(f"Habitat available, {formats.listing(owners)}")
            axes.axvline(available, linewidth=1, label=whose, **pen)
        elif available:
            plots.rule(axes, x=available, label="Habitat available")
        if interval:
            colour = pen["color"] if len(habitats) > 1 else GREY
            axes.axvspan(
                *interval,
                color=colour,
                alpha=0.15,
                linewidth=0,
                label="Interval of habitat available",
            )
    names = [f"{share(rate)} catastrophes, {share(risk)} risk" for rate, risk in areas.index]
    axes.set_yticks(range(len(areas)), names)
    axes.set(xlabel="Area (ha)", ylim=(len(areas) - 0.5, -0.5))
    axes.grid(axis="y")
    plots.logarithmic(axes, "x")
    plots.legend_above(figure)
    return figure


def area_table(targets: Results, needed: Results) -> pd.DataFrame:
    """Each scenario's `recovery_target`, and its density and area from `area_needed`."""
    rows, habitats_differ = [], len(_habitats(targets)) > 1
    for label, target in targets.items():
        parameters, area = parameters_of(target), needed[label]
        row = {
            "Scenario": label,
            capital(formats.adults(parameters)): rough(target.adults),
            formats.all_fish(parameters): rough(target.fish),
            "Fish per ha": rough(area.fish_per_hectare),
            "Area needed (ha)": rough(area.area),
        }
        if parameters.habitat.available and habitats_differ:
            row["Available (ha)"] = formats.value(parameters.habitat.available)
        if parameters.habitat.available:
            row["Proportion of available habitat"] = share(area.area / parameters.habitat.available)
        rows.append(row)
    return labelled_table(rows, targets)


def daily_figure(daily: xr.Dataset) -> Figure:
    """From `daily_area`: one cohort through its life, and each stage through a year."""
    figure, (cohort, stages) = plots.panels(["One cohort", "Each stage"], height=2.2)
    area = daily.by_age.values.ravel()
    cohort.plot(np.arange(area.size) / daily.day.size, area, **pens.population(daily))
    cohort.set(xlabel="Age (years)", ylabel="Area in use (ha)", ylim=(0, None))
    for stage in daily.by_stage:
        name = stage.stage.item()
        stages.plot(stage.day, stage, label=capital(formats.GROUPS[name]), **pens.stage(name))
    stages.set(xlabel="Days since spawning", ylabel="Area in use (ha)", ylim=(0, None))
    plots.legend_above(figure, columns=5)
    return figure


def per_fish_table(daily: xr.Dataset) -> pd.DataFrame:
    """From `daily_area`: square metres per fish on each stage's busiest day, at each density."""
    stages = [capital(formats.GROUPS[stage]) for stage in daily.stage.values]
    table = pd.DataFrame({"Stage": stages, "Day of peak use": daily.peak_day})
    densities = {"Allometry": 1.0, **parameters_of(daily).habitat.density_factors}
    for name, factor in densities.items():
        table[f"{name} (m²)"] = [fixed(area / factor, 2) for area in daily.area_per_fish]
    return table


def stage_area_table(targets: Results, daily: Results) -> pd.DataFrame:
    """Peak hectares of each stage for every target of `mvp`, from `daily_area` of one adult."""
    rows = []
    for label, found in targets.items():
        densities = parameters_of(found).habitat.density_factors
        for rate, risk in product(found.catastrophe_rate.values, found.risk.values):
            areas = daily[label].peak * found.adults.sel(catastrophe_rate=rate, risk=risk)
            row = {"Scenario": label, "Catastrophe rate": share(rate), "Risk": share(risk)}
            for area in areas:
                row[capital(formats.GROUPS[area.stage.item()])] = rough(area)
            for name, factor in densities.items():
                row[name] = rough(areas.sel(stage="all") / factor)
            rows.append(row)
    return labelled_table(rows, targets)
