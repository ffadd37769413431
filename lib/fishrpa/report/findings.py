"""Each element's answer for an established population, in a sentence or two of MyST.

A chapter opens with its answer, and the species' summary page gathers them all. Every conclusion
that a parameter could turn is decided here, from the results. `who` replaces the species' name
where a page has already given it.
"""

from fishrpa import analysis
from fishrpa.analysis.habitat import lowest_density
from fishrpa.analysis.odds import is_sampled
from fishrpa.analysis.projections import NO_MEASURE, planning_horizon
from fishrpa.analysis.viability import dies_out
from fishrpa.model import Model
from fishrpa.report import present, response, scope, words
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
    stable, adults = analysis.stable_target(model), words.adults(model)
    opening = f"A viable population of {subject(model)} holds"
    if needed.decline_halted:
        state = "is declining"
        if dies_out(model):
            state = "**dies out whatever its numbers** at its present rates"
        opening = (
            f"{subject(model)} {state}. Were the decline halted, a viable population would hold"
        )
    size = f"**{rough(needed.adults)} {adults}**, or {rough(needed.fish)} fish of age 1 and older"
    if stable.adults.notnull():
        size = (
            f"**{rough(stable.adults)} {adults} if it is truly stable**, or {rough(needed.adults)} "
            f"if it grows by {share(stable.growth_rate - 1)} a year between catastrophes"
        )
    answer = (
        f"{opening} about {size}. That keeps the risk of extinction in "
        f"{parameters.simulation.years} years to {share(parameters.viability.risk)}, with "
        f"{words.catastrophes(model)}."
    )
    if stable.adults.notnull():
        answer += f" A stable {rough(needed.adults)} has a risk of {words.risk(stable.risk)}."
    return f"{answer} {predictive_target(model)}".rstrip()


def predictive_target(model: Model) -> str:
    """The target that allows for uncertain parameters; nothing if none has a range."""
    if not is_sampled(model) or (found := analysis.predictive_mvp(model, workers=1)).sets == 0:
        return ""
    accepted = share(model.parameters.viability.risk)
    opening = (
        f"Averaged over the ranges of the parameters, the risk at {present.target_size(model)} is "
        f"{words.risk(found.risk_at_target)}"
    )
    if found.adults.isnull():
        return f"{opening}, and **no size brings it down to {accepted}**."
    if found.adults > found.target:
        return f"{opening}, and it takes **{rough(found.adults)}** to bring that to {accepted}."
    return (
        f"{opening}. On that average {rough(found.adults)} would meet {accepted}, but the larger "
        "number is the safer target."
    )


def outlook(model: Model, who: str = "") -> str:
    now, who = analysis.status(model), who or subject(model)
    if now.adults.isnull():
        return f"The abundance of {who} is **unknown**. {present.risk_if_uncounted(model)}"
    year = model.parameters.population.year
    return (
        f"{f'The {year}' if year else 'The'} estimate for {who} is about {rough(now.adults)} "
        f"{words.adults(model)}, against a target of {rough(now.target)}. "
        f"{present.odds(model, 'above_target', 'it is above its target')} "
        f"{present.risk_today(model)} {present.supposed_growth(model)}"
    ).rstrip()


def habitat(model: Model, who: str = "") -> str:
    needed, available = float(analysis.area_needed(model).area), model.parameters.habitat.available
    demand = f"To be viable, {who or subject(model)} needs about **{rough(needed)} ha**"
    greatest = needed
    if (stable := analysis.stable_target(model)).adults.notnull():
        greatest = needed * stable.adults / analysis.recovery_target(model).adults
        demand = (
            f"To be viable, {who or subject(model)} needs about **{rough(greatest)} ha if it is "
            f"truly stable**, or {rough(needed)} ha if it grows by "
            f"{share(stable.growth_rate - 1)} a year"
        )
    elif analysis.recovery_target(model).decline_halted:
        demand += ", once its decline is halted"
    if (density := lowest_density(model)) < 1:
        demand += (
            f", but could need **{rough(greatest / density)} ha** at the lowest density considered"
        )
    if not available:
        return f"{demand}. The habitat available is unknown, so its sufficiency cannot be judged."
    claim = "there is enough habitat" + " for that growth" * bool(stable.adults.notnull())
    if density < 1:
        claim += " at the allometric density"
    return (
        f"{demand}, and {words.value(available)} ha are available. "
        f"{present.odds(model, 'enough_habitat', claim)}"
    )


def recovery_start(model: Model) -> str:
    """Where a recovery starts, to follow the word "from"."""
    now = analysis.status(model)
    if now.adults < now.target:
        return "today's abundance"
    return f"a hypothetical {share(model.parameters.population.start_share)} of the target"


def probability(model: Model, who: str = "") -> str:
    now, years = analysis.status(model), model.parameters.simulation.years
    who, condition = who or subject(model), words.capital(present.condition(model))
    unchanged = analysis.target_probability(model).sel(mortality=0, productivity=0)
    if now.adults >= now.target:
        holding = analysis.extinction_risk(model, beside=False).above_target[0]
        return (
            f"{condition}, the chance that {who} is above its target after {years} years is "
            f"**{chance(holding)}**. From {recovery_start(model)}, at today's carrying capacity, "
            f"the chance of returning to the target in that time is {chance(unchanged.within_run)}."
        )
    soon = ""
    if planning_horizon(model) < years:
        soon = f"{chance(unchanged.within_horizon)} within {planning_horizon(model)} years and "
    return (
        f"{condition}, the chance that {who} climbs from {recovery_start(model)} to "
        f"{present.target_size(model)} is {soon}{chance(unchanged.within_run)} within {years} "
        f"years. The chance of being there in the last year is **{chance(unchanged.at_end)}**."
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
    """Three cases kept apart: as things are, with a measure, and with every limit lifted."""
    climbs, who = analysis.recovery(model), who or subject(model)
    unaided, aided = climbs.median_years[0], climbs.median_years[1:]
    lifted = analysis.recovery(model, "lifted").median_years[0]
    outcome = f"needs a median of **{words.years(unaided, model)}** to reach the target"
    if unaided.isnull():
        outcome = (
            f"**does not recover**: the chance of ever reaching the target in "
            f"{model.parameters.simulation.years} years is {chance(climbs.reached[0, -1])}"
        )
    helped = f"None of the {_kind_of_measures(model)} gives an earlier median time."
    if aided.notnull().any() and not aided.min() >= unaided:
        best = f"the best of the {_kind_of_measures(model)}"
        # Among measures that are nearly as quick, simulation error would pick the name.
        if (aided <= 1.25 * aided.min()).sum() == 1:
            best = f"{_measure(model, aided.idxmin().item())}, {best}"
        helped = f"With {best}, the median is {words.years(aided.min(), model)}."
    now = analysis.status(model)
    room = ", at today's carrying capacity" * bool(now.adults >= now.target and model.density.acts)
    return (
        f"As things are ({present.condition(model)}), and from {recovery_start(model)}{room}, "
        f"{who} {outcome}. {helped} With no measure, but with whatever holds it down lifted, the "
        f"median would at best be {words.years(lifted, model)}."
    )


def needed_gain(model: Model) -> str:
    """What an even chance of holding the target would take."""
    gain, now = analysis.least_gain(model), analysis.status(model)
    start = "today's abundance" if now.adults.notnull() else recovery_start(model)
    opening = (
        f"From {start}, an even chance of being above the target after "
        f"{model.parameters.simulation.years} years takes"
    )
    # Too near an even chance for the smaller runs to tell.
    if abs(analysis.extinction_risk(model, beside=False).above_target[0] - 0.5) < 0.06:
        return f"{opening} little or no gain in habitat or survival."
    if gain.survival == 0:
        return f"{opening} no gain in habitat or survival."
    kinds = {"habitat": gain.habitat, "survival at all ages": gain.survival}
    enough = [f"{share(x)} in {kind}" for kind, x in kinds.items() if x.notnull()]
    answer = f"{opening} a lasting gain of at least {listing(enough, 'or')}."
    if not enough:
        answer = f"{opening} more than a single kind of gain could give."
    if not model.density.acts:
        return f"{answer} The model has no density dependence, so it cannot value habitat."
    useless = [kind for kind, x in kinds.items() if x.isnull()]
    return answer + f" No gain in {listing(useless, 'or')} alone is enough." * bool(useless)


def harm(model: Model, who: str = "") -> str:
    """The scope for harm, which is the headline, then any activities, then the response."""
    who = who or subject(model)
    parts = (scope.verdict(model), scope.activities(model), response.finding(model, who))
    return " ".join(filter(None, parts))


def other_targets(model: Model) -> str:
    """The targets of the headline scenarios that differ from the model as written."""
    _, *others = headline(model).items()
    parts = []
    for label, each in others:
        size, stable = rough(analysis.recovery_target(each).adults), analysis.stable_target(each)
        if stable.adults.notnull():
            size = (
                f"{rough(stable.adults)} if stable ({size} at growth of "
                f"{share(stable.growth_rate - 1)} a year)"
            )
        parts.append(f"{size} in the {escape(label.lower())} case")
    return f"The target is {listing(parts)}." if parts else ""
