"""The headline results as tables: of one species by scenario, and of all species together."""

import math
from collections.abc import Sequence

import pandas as pd
import xarray as xr

from fishrpa import analysis
from fishrpa.analysis.headlines import AS_WRITTEN
from fishrpa.model import Model
from fishrpa.report import words
from fishrpa.report.scenarios import label_of
from fishrpa.report.text import MISSING, fixed, number

NAMES = {
    "growth_rate": "λ of the mean matrix",
    "generation_time": "Generation time (years)",
    "egg_survival": "Survival from egg to age 1",
    "mvp": "Target ({adults})",
    "mvp_fish": "Target (fish, age 1+)",
    "mvp_biomass": "Target (kg)",
    "area_needed": "Area needed (ha)",
    "harm_first_year": "Yearly harm limit, first-year fish",
    "harm_juvenile": "Yearly harm limit, juveniles",
    "harm_adult": "Yearly harm limit, adults",
    "harm_older": "Yearly harm limit, ages 1 and up",
    "dies_out": "Dies out at present rates",
    "post_stocking_growth_rate": "Median λ after stocking",
    "chance_of_growth": "Chance that λ ≥ 1",
    "chance_of_extinction": "Chance of extinction",
    "break_even_egg_survival": "Break-even egg survival",
}


def _shown(result: xr.Dataset) -> str:
    name, value = result.result.item(), float(result.value)
    if name.startswith("harm"):
        return words.limit(value)
    if math.isnan(value):
        return MISSING
    if name == "dies_out":
        return words.value(bool(value))
    if name.startswith("chance"):
        return words.chance(value, brief=True)
    if name == "mvp":
        return f"{words.rough(value)} ({words.rough(result.lower)}–{words.rough(result.upper)})"
    if name == "post_stocking_growth_rate":
        return f"{fixed(value, 3)} ({fixed(result.lower, 2)}–{fixed(result.upper, 2)})"
    if name == "growth_rate":
        return fixed(value, 3)
    return words.rough(value) if name.startswith(("mvp", "area")) else number(value)


def summary_table(model: Model) -> pd.DataFrame:
    """A row for each headline result, and a column for each headline scenario."""
    results = analysis.summary(model)
    if "dies_out" in results.result and not results.value.sel(result="dies_out").any():
        results = results.drop_sel(result="dies_out")
    table = {"Result": [NAMES[r].format(adults=words.adults(model)) for r in results.result.values]}
    for name in results.scenario.values:
        heading = words.capital(label_of(model, name)) if results.scenario.size > 1 else "Value"
        own = results.sel(scenario=name)
        column = [_shown(own.sel(result=result)) for result in own.result.values]
        table[heading if heading not in table else f"{heading} ({name})"] = column
    return pd.DataFrame(table)


def summary_note(model: Model) -> str:
    """What the table's intervals and limits mean."""
    parameters = model.parameters
    if parameters.stocking:
        return (
            f"Stocking lasts {parameters.stocking.years} years of {parameters.simulation.years}. "
            "Brackets hold 95% of runs. Egg survival breaks even at the scenario's own CV."
        )
    harm = "halts the growing state"
    if model.density.acts:
        harm = f"costs {words.share(parameters.harm.acceptable_decline)} of adults"
    halted = ""
    if analysis.summary(model).value.sel(result="dies_out").any():
        halted = " Where the population dies out, they are for its decline halted."
    return (
        f"Targets are for a {words.share(parameters.viability.risk)} risk in "
        f"{parameters.simulation.years} years, with {words.catastrophes(model)}.{halted} Brackets "
        f"give 95% limits of simulation error. A harm limit is the yearly loss that {harm}."
    )


def summary_text(model: Model) -> str:
    """The table for a terminal."""
    parameters, table = model.parameters, summary_table(model)
    title = ", ".join(filter(None, (parameters.name, parameters.place)))
    changes = [f"{key} set to {value}" for key, value in parameters.overrides.items()]
    rows = table.set_index("Result").rename_axis(None).to_string()
    return "\n".join([title, *changes, "", rows, "", summary_note(model)])


def species_table(models: Sequence[Model]) -> pd.DataFrame:
    """One row for each headline scenario of each species."""
    rows = []
    for model in models:
        results = analysis.summary(model)
        for index, name in enumerate(results.scenario.values):
            case = model if name == AS_WRITTEN and not index else model.scenario(name)
            own = results.value.sel(scenario=name).to_series()
            rows.append(
                {
                    "Species": "" if index else model.parameters.name,
                    "Scenario": ""
                    if results.scenario.size == 1
                    else words.capital(label_of(model, name)),
                    **(_stocked_cells(own) if case.parameters.stocking else _cells(case, own)),
                }
            )
    table = pd.DataFrame(rows).fillna(MISSING)
    return table if table.Scenario.any() else table.drop(columns="Scenario")


def _cells(model: Model, results: pd.Series) -> dict[str, str]:
    available = model.parameters.habitat.available
    halted = ", once its decline is halted" if results.dies_out else ""
    return {
        "Target": f"{words.rough(results.mvp)} {words.adults(model)}{halted}",
        "Area needed (ha)": words.rough(results.area_needed),
        "Area available (ha)": words.value(available) if available else MISSING,
        "Yearly harm limit": "none" if results.dies_out else words.limit(results.harm_older),
    }


def _stocked_cells(results: pd.Series) -> dict[str, str]:
    return {"Target": "λ ≥ 1", "λ after stocking": fixed(results.post_stocking_growth_rate, 2)}
