"""The headline results as tables: of one species by scenario, and of all species together."""

import math
from collections.abc import Sequence

import pandas as pd
import xarray as xr

from fishrpa import analysis
from fishrpa.analysis.habitat import lowest_density
from fishrpa.analysis.headlines import AS_WRITTEN, HARMED_STAGES
from fishrpa.analysis.odds import is_sampled
from fishrpa.model import Model
from fishrpa.report import present, response, scope, words
from fishrpa.report.scenarios import label_of
from fishrpa.report.text import MISSING, fixed, number, plain

NAMES = {
    "growth_rate": "λ of the mean matrix",
    "generation_time": "Generation time (years)",
    "egg_survival": "Survival from egg to age 1",
    "mvp": "Target ({adults})",
    "mvp_fish": "Target (fish, age 1+)",
    "mvp_biomass": "Target (kg)",
    "area_needed": "Area needed (ha)",
    "harm_first_year": "Response, first-year fish",
    "harm_juvenile": "Response, juveniles",
    "harm_adult": "Response, adults",
    "harm_older": "Response, ages 1 and up",
    "dies_out": "Dies out at present rates",
    "mvp_if_stable": "Target if truly stable ({adults})",
    "extinction_risk": "Risk of extinction",
    "chance_above_target": "Chance of ending above the target",
    "scope_for_harm": "Scope for harm, ages 1 and up",
    "scope_for_harm_fish": "Scope for harm (fish a year)",
    "extinction_risk_with_activities": "Risk with all activities",
    "post_stocking_growth_rate": "Median λ after stocking",
    "chance_of_growth": "Chance that λ ≥ 1",
    "chance_of_extinction": "Chance of extinction",
    "break_even_egg_survival": "Break-even egg survival",
}


def _scope(share: float) -> str:
    return "unknown" if math.isnan(share) else words.limit(share) if share else "none"


def _shown(result: xr.Dataset) -> str:
    name, value = result.result.item(), float(result.value)
    if name.startswith("harm"):
        return words.limit(value)
    if name == "scope_for_harm":
        return _scope(value)
    if math.isnan(value):
        return MISSING
    if name == "dies_out":
        return words.value(bool(value))
    if name.startswith("chance"):
        return words.chance(value, brief=True)
    if name.startswith("extinction_risk"):
        return words.risk(value, brief=True)
    if name == "post_stocking_growth_rate":
        return f"{fixed(value, 3)} ({fixed(result.lower, 2)}–{fixed(result.upper, 2)})"
    if name == "growth_rate":
        return fixed(value, 3)
    return words.rough(value) if name.startswith(("mvp", "area", "scope")) else number(value)


def _supposes_growth(model: Model) -> bool:
    values = analysis.summary(model).value
    return "mvp_if_stable" in values.result and bool(values.sel(result="mvp_if_stable").count())


def summary_table(model: Model) -> pd.DataFrame:
    """A row for each headline result, and a column for each headline scenario."""
    results = analysis.summary(model)
    applies = {
        "dies_out": "dies_out" in results.result and results.value.sel(result="dies_out").any(),
        "mvp_if_stable": _supposes_growth(model),
        "extinction_risk_with_activities": model.parameters.activities,
    }
    results = results.drop_sel(result=[n for n in applies if not applies[n]], errors="ignore")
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
    effect = f"costs {words.share(parameters.harm.acceptable_decline)} of adults"
    if not model.density.acts:
        is_hypothetical = analysis.harm_response(model).is_hypothetical
        effect = "brings λ to 1" + ", from a hypothetical growing state" * bool(is_hypothetical)
    sentences = [
        f"Targets are for a {words.share(parameters.viability.risk)} risk in "
        f"{parameters.simulation.years} years, with {words.catastrophes(model)}, and suppose that "
        "any decline is halted.",
        "The plain target and its area also suppose growth." * _supposes_growth(model),
        f"The risk and the scope are those of the population {present.condition(model)}.",
        f"A response is the yearly loss that {effect}; it is not an allowance.",
    ]
    if analysis.harm_response(model).limit.sel(stage=list(HARMED_STAGES)).isnull().any():
        sentences.append("Where that is not reached, the whole loss of the stage costs less.")
    return " ".join(filter(None, sentences))


def _advice(model: Model) -> list[str]:
    """The verdicts of the book's summary page that need no sample of parameters."""
    results = analysis.summary(model)
    if model.parameters.stocking or results.unanswered:
        return [results.unanswered]
    is_counted = model.parameters.population.abundance is not None
    return [
        present.supposed_growth(model),
        present.risk_today(model) if is_counted else "",
        f"{scope.verdict(model)} {scope.NOT_A_FLOOR}",
        scope.activities(model),
        response.finding(model),
        "These results take the parameters as known. `fishrpa uncertainty` gives the target and "
        "the verdicts over their ranges." * is_sampled(model),
    ]


def summary_text(model: Model) -> str:
    """The table and the verdicts, for a terminal."""
    parameters, table = model.parameters, summary_table(model)
    title = ", ".join(filter(None, (parameters.name, parameters.place)))
    changes = [f"{key} set to {value}" for key, value in parameters.overrides.items()]
    rows = table.set_index("Result").rename_axis(None).to_string()
    notes = [plain(each) for each in (summary_note(model), *_advice(model)) if each]
    return "\n\n".join(["\n".join([title, *changes]), rows, *notes])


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
    target = f"{words.rough(results.mvp)} {words.adults(model)}"
    area = results.area_needed / lowest_density(model)
    if not math.isnan(results.mvp_if_stable):
        target = (
            f"{words.rough(results.mvp_if_stable)} {words.adults(model)} if stable, "
            f"{words.rough(results.mvp)} if growing"
        )
        area *= results.mvp_if_stable / results.mvp
    elif not math.isnan(results.mvp) and analysis.recovery_target(model).decline_halted:
        target += ", once its decline is halted"
    return {
        "Target": target,
        "Area needed (ha)": words.rough(area),
        "Risk of extinction": words.risk(results.extinction_risk, brief=True),
        "Scope for harm": _scope(results.scope_for_harm),
    }


def _stocked_cells(results: pd.Series) -> dict[str, str]:
    return {"Target": "λ ≥ 1", "λ after stocking": fixed(results.post_stocking_growth_rate, 2)}
