"""Which elements a parameter file can answer, and what is missing for the rest."""

from fishrpa import analysis
from fishrpa.analysis import inputs
from fishrpa.analysis.uncertainty import uncertain_parameters
from fishrpa.analysis.viability import require_replicates, stated_trend
from fishrpa.errors import UnattainableError
from fishrpa.fitting import fit_listed
from fishrpa.model import Model

QUESTIONS = {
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
        if parameters.population.abundance is None:
            start = "starts from a share of the target; add population.abundance"
            found |= dict.fromkeys(("13", "15", "20"), start)
            found["22"] = "gives no scope for harm; add population.abundance"
        elif stated_trend(model) is None:
            found["13"] = "has no estimate of the trend; add population.trend"
        if parameters.habitat.available is None:
            found["14"] = "gives only the area needed; add habitat.available"
        if inputs.measures_are_illustrative(model):
            found["19"] = "uses illustrative measures; add measures, with a source"
    if not uncertain_parameters(model):
        found[""] = "covers only the model's structure; give parameters a range"
    return found


def readiness_text(model: Model) -> str:
    """A report for a terminal. Raises if the model cannot be solved, as a build would."""
    parameters = model.parameters
    for case in (model, *map(model.scenario, parameters.scenarios)):
        analysis.demography(case)
        if not case.parameters.stocking:
            require_replicates(case)
            analysis.growth_elasticity(case)  # solves each growth state
    lacking = gaps(model)
    lines = [f"{parameters.path.name} is valid.", repr(model), ""]
    for element, question in QUESTIONS.items():
        answer = f"in part: {lacking[element]}" if element in lacking else "yes"
        lines.append(f"{element:>2} {question:<24} {answer}")
    for survey in parameters.surveys:
        try:
            fit_listed(parameters, survey)
        except UnattainableError as error:
            lines.append(f"A survey cannot be fitted. {error}")
    made_up = inputs.placeholders(model)
    assumed = [each.key for each in inputs.in_force(model) if each.note.status == "assumed"]
    for heading, keys in (("Still illustrative", made_up), ("Assumed", assumed)):
        if keys:
            lines += ["", f"{heading}: {', '.join(keys)}."]
    return "\n".join(lines)
