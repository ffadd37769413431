"""The scope for harm, and the risk of named activities, in words and tables (element 22)."""

from typing import TYPE_CHECKING

import pandas as pd
import xarray as xr

from fishrpa import analysis
from fishrpa.analysis.present import course
from fishrpa.analysis.risk import NO_ACTIVITY, TOGETHER, takes_spawners
from fishrpa.model import Model
from fishrpa.report import present, words
from fishrpa.report.text import escape, listing

if TYPE_CHECKING:  # the command line has no use for a page's imports
    from fishrpa.report.page import Page

NOT_A_FLOOR = "A target is not a level down to which fish may be taken."
VERDICTS = {
    "within": "within the accepted risk",
    "above": "above the accepted risk",
    "no_abundance": "cannot be determined: abundance is unknown",
    "no_habitat": "cannot be determined: the habitat available is unknown",
}


def _start(model: Model, scope: xr.Dataset) -> str:
    adults = f"{words.rough(scope.lower_limit)} {words.adults(model)}"
    if model.parameters.population.interval:
        return f"the lower limit of abundance, {adults}"
    return f"the estimate of {adults}, which has no interval"


def _amount(model: Model, scope: xr.Dataset) -> str:
    return (
        f"{words.limit(scope.share)} of ages 1 and up a year, or {words.rough(scope.fish)} fish at "
        f"{_start(model, scope)}"
    )


def _why_none(model: Model, scope: xr.Dataset) -> str:
    if scope.set_by == "decline":
        return "the population is declining"
    if scope.set_by == "no_surplus":
        return "the model has no density dependence, and no growth to make up for a loss"
    return (
        f"at {_start(model, scope)}, the risk of extinction is already "
        f"{words.risk(scope.risk_at_lower_limit)}, against the accepted "
        f"{words.share(model.parameters.viability.risk)}"
    )


def verdict(model: Model) -> str:
    """The scope for harm, and what decides it, in MyST."""
    scope = analysis.scope_for_harm(model)
    if scope.verdict == "unknown":
        return (
            "The **scope for harm cannot be determined**, because abundance is unknown. No harm "
            "has been shown to be safe."
        )
    if scope.verdict == "limited":
        bound = "the accepted risk of extinction" if scope.set_by == "risk" else line(model)
        return (
            f"{words.capital(present.condition(model))}, the **scope for harm** from all causes "
            f"together is at most {_amount(model, scope)}. It is set by {bound}. The share is the "
            "limit, not the number: a fixed kill is riskier, since it goes on when fish are few."
        )
    answer = f"There is **no scope for harm**: {_why_none(model, scope)}."
    if scope.lower_limit_needed.notnull():
        answer += (
            f" Some scope would need a lower limit above {words.rough(scope.lower_limit_needed)} "
            f"{words.adults(model)}, {present.condition(model)}."
        )
    return answer


def line(model: Model) -> str:
    if not model.density.acts:
        return "the end of growth"
    decline = words.share(model.parameters.harm.acceptable_decline)
    return f"the reference line, a loss of {decline} of adults"


def method(model: Model) -> str:
    """How the scope is judged and, for a declining population, what it might become."""
    timing = "before" if takes_spawners(model) else "after"
    answer = (
        "The scope is the largest yearly share of ages 1 and up that can be killed without passing "
        f"either the accepted risk of extinction or {line(model)}. It is judged from the present "
        f"state at the lower limit of abundance, with fish taken {timing} they spawn, and in a "
        f"catastrophe's year too. {NOT_A_FLOOR}"
    )
    if not course(model).declines:
        return answer
    later = analysis.scope_for_harm(model, decline_ended=True)
    outcomes = {
        "limited": f"at most {_amount(model, later)}",
        "none": "still none",
        "unknown": "unknown",
    }
    return (
        f"{answer}\n\n*A hypothetical, which allows nothing today:* if surveys showed that the "
        f"decline had ended at the present abundance, the scope would be "
        f"{outcomes[later.verdict.item()]}."
    )


def activities(model: Model) -> str:
    """The risk with all named activities together; nothing if there are none."""
    if not model.parameters.activities:
        return ""
    found = analysis.activity_risk(model)
    together, alone = found.sel(activity=TOGETHER), found.sel(activity=NO_ACTIVITY)
    named = model.parameters.activities.items()
    names = listing(f"“{escape(activity.label or name)}”" for name, activity in named)
    if together.risk.isnull():
        return f"The risk with {names} {VERDICTS[together.verdict.item()]}."
    answer = (
        f"With {names}, the risk of extinction is **{words.risk(together.risk)}**, "
        f"{VERDICTS[together.verdict.item()]}; without, it is {words.risk(alone.risk)}. Both hold "
        f"only {present.condition(model)}."
    )
    if together.verdict == "within":
        answer += " That allows nothing by itself: every kill counts against the scope for harm."
    return answer


def show(page: "Page") -> None:
    """The sections of element 22 on the scope for harm and on activities."""
    model = page.model
    page.text(f"## Scope for harm\n\n{method(model)}")
    if not model.parameters.activities:
        return
    page.text(f"""
        ## Named activities

        {page.ref("activities")} gives the risk with each activity, and with all together. Each
        kills a fixed number of fish, so it weighs most when the population is low.
    """)
    interval = "over the interval of abundance, " if model.parameters.population.interval else ""
    page.table(
        "activities",
        activity_table(model),
        f"Risk of extinction in {model.parameters.simulation.years} years, {interval}"
        f"{present.condition(model)}.",
        analysis.activity_risk(model),
    )


def activity_table(model: Model) -> pd.DataFrame:
    found, rows = analysis.activity_risk(model), []
    for name in found.activity.values:
        own, activity, parts = found.sel(activity=name), model.parameters.activities.get(name), []
        if activity and activity.fish_killed:
            pace = "a year" if activity.every == 1 else f"every {activity.every} years"
            span = f", for {words.years(activity.years, model)}" if activity.years else ""
            killed = f"{words.value(activity.fish_killed)} fish ({words.GROUPS[activity.stage]})"
            parts.append(f"{killed} {pace}{span}")
        if activity and activity.habitat_lost:
            parts.append(f"{words.value(activity.habitat_lost)} ha")
        rows.append(
            {
                "Activity": activity.label or name if activity else words.capital(name),
                "Takes": "; ".join(parts),
                "Risk of extinction": words.risk(own.risk, brief=True),
                "Verdict": VERDICTS[own.verdict.item()],
            }
        )
    return pd.DataFrame(rows)
