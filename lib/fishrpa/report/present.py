"""The present state, and the risk that follows from it, in words and tables (element 13)."""

import pandas as pd

from fishrpa import analysis
from fishrpa.analysis.present import AS_IT_IS, cases, course, course_in
from fishrpa.model import Model
from fishrpa.report import words
from fishrpa.report.text import listing

CASES = {
    AS_IT_IS: "as things are",
    "decline_ends_later": "if the decline stops after three generations",
    "decline_ends_now": "if the decline stops today",
}


def condition(model: Model) -> str:
    """The trend behind a projection, and how it is known, to follow a statement of risk."""
    now = course(model)
    pace = f"{words.share(abs(now.rate - 1))} a year"
    if now.basis == "declining":
        return f"if it goes on declining at an assumed {pace}"
    movement = f"declines by {pace}" if now.declines else "is stable"
    if now.rate > 1:
        is_bounded = model.parameters.population.carrying_capacity
        until = "up to its carrying capacity" if is_bounded else "for three generations"
        movement = f"grows by {pace} {until}"
    grounds = {"given": "as given", "modelled": "as its vital rates imply"}
    return f"if it {movement}, {grounds.get(now.basis, 'which is assumed')}"


def _case(model: Model, name: str) -> str:
    pace = words.share(1 - course_in(model, name).rate)
    return CASES.get(name, f"if it declines by an assumed {pace} a year")


def risk_today(model: Model) -> str:
    """The risk from today's abundance, on each course that the population may take."""
    found, viability = analysis.extinction_risk(model), model.parameters.viability
    if analysis.status(model).below_threshold:
        return (
            f"It **starts below the threshold** of {words.value(viability.threshold)} "
            f"{words.adults(model)}, at which the model counts a population as lost. Its risk of "
            f"{words.risk(found.risk[0])} says no more than that."
        )
    side = "within" if found.risk[0] <= viability.risk else "above"
    others = [
        f"{words.risk(found.risk.sel(case=name))} {_case(model, name)}" for name in cases(model)[1:]
    ]
    answer = (
        f"{words.capital(condition(model))}, its risk of extinction in "
        f"{model.parameters.simulation.years} years is **{words.risk(found.risk[0])}**, {side} the "
        f"accepted {words.share(viability.risk)}."
    )
    if len(set(map(words.risk, found.risk))) == 1:
        return answer
    return f"{answer} It is {listing(others)}."


def risk_if_uncounted(model: Model) -> str:
    """The risk at the target and at a tenth of it, for a population that nobody has counted."""
    target = float(analysis.recovery_target(model).adults)
    few, many = analysis.risk_by_abundance(model, [target / 10, target]).risk[0]
    return (
        f"{words.capital(condition(model))}, the risk of extinction in "
        f"{model.parameters.simulation.years} years is {words.risk(many)} from "
        f"{words.rough(target)} {words.adults(model)}, and {words.risk(few)} from a tenth of that."
    )


def risk_table(model: Model) -> pd.DataFrame:
    """The risk on each course: from today's abundance or, if that is unknown, from several."""
    labels = [words.capital(_case(model, name)) for name in cases(model)]
    if model.parameters.population.abundance is None:
        risks = analysis.risk_by_abundance(model).risk
        columns = [[words.risk(each, brief=True) for each in row] for row in risks]
        start = {
            f"{words.capital(words.adults(model))} at the start": map(words.rough, risks.adults)
        }
        return pd.DataFrame(start | dict(zip(labels, columns, strict=True)))
    found = analysis.extinction_risk(model)
    return pd.DataFrame(
        {
            "Course": labels,
            "Risk of extinction": [words.risk(each, brief=True) for each in found.risk],
            "Above target at end": [words.chance(each, brief=True) for each in found.above_target],
        }
    )


def odds(model: Model, question: str, claim: str) -> str:
    """A verdict of `analysis.verdicts` on a claim, such as "there is enough habitat"."""
    found = analysis.verdicts(model, workers=1).sel(question=question)  # chapters share the cores
    if found.probability.isnull():
        return f"It cannot be determined whether {claim}."
    if not found.is_quantified:
        truth = "do" if found.probability else "do not"
        return (
            f"The best estimates **{truth} show that {claim}**. No interval or range stands behind "
            "that, so the chance that it is wrong is unknown."
        )
    verdict = found.verdict.item()
    link = "whether" if verdict == "uncertain" else "that"
    return (
        f"It is **{verdict} {link} {claim}**: the probability is {words.chance(found.probability)}."
    )


def target_size(model: Model) -> str:
    """The target as a number, marked if it supposes growth."""
    size = f"{words.rough(analysis.recovery_target(model).adults)} {words.adults(model)}"
    supposes_growth = bool(analysis.stable_target(model).adults.notnull())
    return size + " (a target that supposes growth)" * supposes_growth


def supposed_growth(model: Model) -> str:
    """A warning to stand beside a target that supposes growth; otherwise nothing."""
    stable = analysis.stable_target(model)
    if stable.adults.isnull():
        return ""
    return (
        f"The target of {words.rough(analysis.recovery_target(model).adults)} supposes growth of "
        f"{words.share(stable.growth_rate - 1)} a year between catastrophes. A truly stable "
        f"population of that size has a risk of {words.risk(stable.risk)}, and needs about "
        f"{words.rough(stable.adults)}."
    )
