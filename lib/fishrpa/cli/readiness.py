"""Which elements a parameter file can answer, and what is missing for the rest."""

import math

from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.abundance.estimates import evidence
from fishrpa.analysis.target.critical_sizes import require_replicates
from fishrpa.analysis.target.habitat import area_if_known
from fishrpa.analysis.uncertainty.variance import uncertain_parameters
from fishrpa.assessment import assess
from fishrpa.model import Model

QUESTIONS = {
    "2": "Abundance and trend",
    "3": "Life history",
    "12": "Recovery target",
    "13": "Outlook",
    "14": "Habitat",
    "15": "Chance of recovery",
    "19": "Measures",
    "20": "Time to recovery",
    "21": "Values for later models",
    "22": "Allowable harm",
    "": "Uncertainty",
}


def gaps(model: Model) -> dict[str, str]:
    """What each element lacks, by its number."""
    parameters, found = model.parameters, {}
    if parameters.stocking:
        if not parameters.stocking.improved_scenario:
            found["14"] = "needs stocking.improved_scenario"
        if not parameters.first_year.stages:
            found["12"] = found["14"] = "needs first_year.stages"
    else:
        record = assess(model)
        if record.abundance.verdict == "unknown":
            start = "starts from a share of the target; add population.abundance"
            found |= dict.fromkeys(("13", "15", "20"), start)
        if record.abundance.verdict != "estimated":
            found["22"] = "gives no scope for harm; add population.abundance"
        elif not (record.trend.is_estimated or record.trend.is_below_one):
            found["13"] = "has no estimate of the trend; add population.trend"
            found["22"] = "gives no scope for harm; add population.trend"
        if math.isnan(area_if_known(model, 1)):
            found["14"] = "gives no area; add life_table.weight, or habitat.surveyed_fish"
        elif parameters.habitat.available is None:
            found["14"] = "gives only the area needed; add habitat.available"
        if inputs.measures_are_illustrative(model):
            found["19"] = "uses illustrative measures; add measures, with a source"
        found |= _table_gaps(model)
    known = evidence(model)
    if not known.mature_fish:
        found["2"] = "has no measured abundance; add population.abundance, or a biomass survey"
    elif not known.trend:
        found["2"] = "has no measured trend; add population.trend, or a trend survey"
    if not uncertain_parameters(model):
        found[""] = "covers only the model's structure; give parameters a range"
    return found


def _table_gaps(model: Model) -> dict[str, str]:
    found = {}
    if "booming" not in model.growth_states:
        found["3"] = "has no growing or booming state; add maximum_growth_rate"
    elif model.grows_at_its_maximum:
        found["3"] = "takes the λ of the given rates for the highest; add maximum_growth_rate"
    if not (model.cycle.has_eggs or model.parameters.variation.recruitment_sd):
        found["12"] = "leaves out good and bad first years; add variation.recruitment_sd"
    elif not model.cycle.has_weights:
        found["12"] = "gives no biomass; add life_table.weight"
    return found


def _elements(model: Model) -> list[str]:
    heading = ", ".join(filter(None, (model.parameters.population_label, repr(model))))
    if scenarios.lacks_maximum(model):
        lacking = "A book needs maximum_growth_rate, since its default needs life_table.weight."
        return [heading, "", lacking]
    lines, lacking_by_element = [heading, ""], gaps(model)
    for element, question in QUESTIONS.items():
        gap = lacking_by_element.get(element)
        lines.append(f"{element:>2} {question:<24} {f'in part: {gap}' if gap else 'yes'}")
    return lines


def readiness_text(model: Model) -> str:
    """A report for a terminal. Raises if the model cannot be solved, as a build would."""
    parameters = model.parameters
    populations = scenarios.populations(model).values()
    for case in (*populations, *map(model.scenario, parameters.scenarios)):
        analysis.demography(case)
        if not case.parameters.stocking:
            require_replicates(case)
            analysis.growth_elasticity(case)  # solves each growth state
    lines = [f"{parameters.path.name} is valid."]
    lines.append("\n\n".join("\n".join(_elements(case)) for case in populations))
    failed = [each for each in surveys.fitted(model) if not each.fit]
    lines += [f"A survey cannot be fitted. {each.reason}" for each in failed]
    values = [each for case in populations for each in inputs.in_force(case)]
    lists = {
        "Still illustrative": inputs.placeholders(model),
        "Assumed": [each.key for each in values if each.note.status == "assumed"],
        "Replaced by other keys": inputs.replaced(model),
        "Columns not used": list(parameters.unused_columns),
    }
    for heading, keys in lists.items():
        if keys:
            lines += ["", f"{heading}: {', '.join(dict.fromkeys(keys))}."]
    return "\n".join(lines)
