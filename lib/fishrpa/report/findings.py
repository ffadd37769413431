"""Each element's answer for an established population, in a sentence or two of MyST.

A chapter opens with its answer, and the species' summary page gathers them all. Every conclusion
that a parameter could turn is decided here, from the results. `who` replaces the species' name
where a page has already given it.
"""

from fishrpa import analysis
from fishrpa.analysis.headlines import harm_limits, harmed_model
from fishrpa.analysis.projections import NO_MEASURE, planning_horizon
from fishrpa.analysis.viability import dies_out
from fishrpa.model import Model
from fishrpa.report import words
from fishrpa.report.harm import most_sensitive
from fishrpa.report.inputs import measures_are_illustrative
from fishrpa.report.outlook import measure_labels
from fishrpa.report.scenarios import headline, subject
from fishrpa.report.text import escape, fixed, listing
from fishrpa.report.words import chance, rough, share


def life_history(model: Model) -> str:
    longevity = words.years(model.cycle.age.max(), model) + " or more" * model.cycle.plus_group
    unfished, varying = " and no fishing" * bool(model.parameters.fishing.mortality), ""
    if not model.density.acts:  # nothing then hides the difference between the two rates
        rate = analysis.yearly_growth(model).stochastic
        varying = f" Through good years and bad, catastrophes aside, it {words.trend(rate)}."
    return (
        f"{subject(model)} lives up to {longevity}, and a generation lasts "
        f"{fixed(model.generation_time, 1)} years. In a run of average years the modelled "
        f"population {words.trend(model.growth_rate)} (λ = {fixed(model.growth_rate, 3)}).{varying}"
        f" With room to spare{unfished} it could reach λ = {fixed(model.maximum_growth_rate, 2)}."
    )


def target(model: Model) -> str:
    needed, parameters = analysis.recovery_target(model), model.parameters
    opening = f"A viable population of {subject(model)} holds"
    if needed.decline_halted:
        opening = (
            f"At its present rates {subject(model)} **dies out whatever its numbers**. Were the "
            "decline halted, a viable population would hold"
        )
    return (
        f"{opening} about **{rough(needed.adults)} {words.adults(model)}**, or "
        f"{rough(needed.fish)} fish of age 1 and older. That keeps the risk of extinction in "
        f"{parameters.simulation.years} years to {share(parameters.viability.risk)}, with "
        f"{words.catastrophes(model)}."
    )


def outlook(model: Model, who: str = "") -> str:
    now, years = analysis.status(model), model.parameters.simulation.years
    last, who = analysis.projection(model).sel(capacity=1).isel(year=-1), who or subject(model)
    if now.adults.isnull():
        today = f"The abundance of {who} is **unknown**. Starting from {recovery_start(model)}, the"
    else:
        side = "above" if now.adults >= now.target else "below"
        today = (
            f"Today {who} numbers about {rough(now.adults)} {words.adults(model)}, **{side} "
            f"the target** of {rough(now.target)}. From there the"
        )
    return (
        f"{today} risk of extinction in {years} years is {chance(last.extinct)}, and the chance of "
        f"ending that time above the target is {chance(last.above_target)}."
    )


def habitat(model: Model, who: str = "") -> str:
    needed, given = float(analysis.area_needed(model).area), model.parameters.habitat
    demand = f"To be viable, {who or subject(model)} needs about **{rough(needed)} ha**."
    if not given.available:
        return f"{demand} The habitat available is unknown, so its sufficiency cannot be judged."
    enough = given.available >= needed
    doubt = ""
    if given.interval and given.interval[0] < needed < given.interval[1]:
        doubt = ", though the interval of that estimate allows the opposite"
    ratio = needed / given.available
    part = f"{share(ratio)} of" if enough else words.compared_with(ratio, 1)
    return (
        f"{demand} That is {part} the {words.value(given.available)} ha available, so **habitat "
        f"is {'sufficient' if enough else 'not sufficient'}**{doubt}."
    )


def recovery_start(model: Model) -> str:
    """Where a recovery starts, to follow the word "from"."""
    now = analysis.status(model)
    if now.adults < now.target:
        return "today's abundance"
    return f"{share(model.parameters.population.start_share)} of the target"


def probability(model: Model, who: str = "") -> str:
    now, grid = analysis.status(model), analysis.target_probability(model)
    unchanged = grid.sel(mortality=0, productivity=0)
    today = ""
    if now.adults.notnull():
        today = (
            f" The chance that it is above the target today is {chance(now.chance_above_target)}."
        )
    return (
        f"From {recovery_start(model)}, and at present rates, the chance that "
        f"{who or subject(model)} reaches the target is **{chance(unchanged.within_horizon)} "
        f"within {planning_horizon(model)} years** and {chance(unchanged.within_run)} within "
        f"{model.parameters.simulation.years}.{today}"
    )


def _measure(model: Model, name: str) -> str:
    return f"“{escape(measure_labels(model)[name])}”"


def _kind_of_measures(model: Model) -> str:
    return "illustrative measures" if measures_are_illustrative(model) else "measures"


def measures(model: Model) -> str:
    effects = analysis.measure_effects(model)
    rates = effects.growth_rate.drop_sel(measure=NO_MEASURE)
    before, best = effects.growth_rate.sel(measure=NO_MEASURE), rates.idxmax().item()
    if rates.max() <= before + 1e-9:
        return f"None of the {_kind_of_measures(model)} raises λ for {subject(model)}."
    return (
        f"Of the {_kind_of_measures(model)} for {subject(model)}, {_measure(model, best)} raises "
        f"λ most, from {fixed(before, 3)} to **{fixed(rates.max(), 3)}**."
    )


def recovery(model: Model, who: str = "") -> str:
    climbs = analysis.recovery(model)
    unaided, aided = climbs.median_years[0], climbs.median_years[1:]
    opening = (
        f"From {recovery_start(model)}, and without help, {who or subject(model)} needs a median "
        f"of **{words.years(unaided, model)}** to reach the target."
    )
    if aided.isnull().all() or aided.min() >= unaided:
        return f"{opening} None of the {_kind_of_measures(model)} shortens that."
    quickest = [_measure(model, name) for name in aided.measure[aided == aided.min()].values]
    return (
        f"{opening} Among the {_kind_of_measures(model)}, {listing(quickest, 'or')} shortens that "
        f"most, to {words.years(aided.min(), model)}."
    )


def harm(model: Model, who: str = "") -> str:
    assessed, limits = harmed_model(model), harm_limits(model)
    older = words.limit(limits.sel(stage="older"))
    answer = (
        f"When stable, {who or subject(assessed)} is most sensitive to "
        f"**{words.RATES[most_sensitive(assessed)]}**. "
    )
    if assessed.density.acts:
        decline = share(model.parameters.harm.acceptable_decline)
        answer += (
            f"Killing **{older}** of ages 1 and up each year would cost it {decline} of its adults."
        )
    else:
        answer += (
            f"It then has no surplus to lose. Growing at λ = "
            f"{fixed(assessed.growth_states['growing'], 2)}, it would be halted if **{older}** of "
            "ages 1 and up were killed each year."
        )
    now = analysis.status(model)
    if dies_out(model):
        answer += (
            " At its present rates the population dies out, so there is **no scope for harm**."
        )
    elif now.adults < now.target:
        answer += " The population is below its target, so any harm delays its recovery."
    return answer


def other_targets(model: Model) -> str:
    """The targets of the headline scenarios that differ from the model as written."""
    _, *others = headline(model).items()
    parts = [
        f"{rough(analysis.recovery_target(each).adults)} in the {escape(label.lower())} case"
        for label, each in others
    ]
    return f"The target is {listing(parts)}." if parts else ""
