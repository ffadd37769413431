"""Each element's answer for a reintroduction by stocking, in a sentence or two of MyST."""

import math
from collections.abc import Sequence

from fishrpa import analysis
from fishrpa.model import Model
from fishrpa.report import stocking, words
from fishrpa.report.scenarios import named, subject
from fishrpa.report.text import escape, fixed, listing, number, plain
from fishrpa.report.words import chance, rough, share


def median_growth(model: Model) -> float:
    return float(analysis.reintroduction(model).median_growth_rate)


def life_history(model: Model) -> str:
    offspring = model.matrix.net_reproductive_rate
    return (
        f"At mean rates, {number(model.egg_survival, 2)} of {escape(model.parameters.name)} eggs "
        f"survive to age 1. Each female of that age then leaves **{number(offspring, 2)} "
        f"daughters** of the same age, {'more' if offspring > 1 else 'fewer'} than the one that "
        "would replace her."
    )


def outlook(model: Model) -> str:
    outcome, name = analysis.reintroduction(model), escape(model.parameters.name)
    verdict = "establishes" if median_growth(model) >= 1 else "does not establish"
    return (
        f"In the median run, stocking **{verdict} a self-sustaining population** of {name}. Once "
        f"it ends, the wild population {words.trend(median_growth(model))} "
        f"(λ = {fixed(median_growth(model), 3)}). The chance that λ ≥ 1 is "
        f"{chance(outcome.share_growing)}, and the chance of extinction within "
        f"{model.parameters.simulation.years} years is {chance(outcome.extinction)}."
    )


def abstract(model: Model) -> str:
    """The result in brief, with what improved habitat would do if the file describes it."""
    rate = median_growth(model)
    answer = (
        f"Stocking {'would' if rate >= 1 else 'would not'} establish {subject(model)}: the median "
        f"growth rate after it ends is {fixed(rate, 2)}."
    )
    return f"{answer} {plain(both_fertilities(model))}".rstrip()


def both_fertilities(model: Model) -> str:
    """The break-even egg survival under each form of fertility, if the file takes the stricter."""
    if not (model.parameters.spawning.parent_must_survive and can_improve(model)):
        return ""
    with_it, without = (
        stocking.egg_survival_needed(analysis.break_even_egg_survival(m, stocking.STEADY_CV).value)
        for m in stocking.timings(model).values()
    )
    better = stocking.egg_survival(stocking.improved(model) or model)[0]
    return (
        f"If well known, egg survival breaks even at **{with_it}** if parents must survive a "
        f"further year to spawn, and at **{without}** if not; on improved habitat it measures "
        f"{number(better)}."
    )


def target(model: Model) -> str:
    opening = "The target is a wild population that sustains itself."
    if not model.parameters.first_year.stages:
        return f"{opening} The egg survival that this takes needs `first_year.stages`."
    steady, measured = (
        float(analysis.break_even_egg_survival(model, cv).value)
        for cv in stocking.spreads(model).values()
    )
    if math.isnan(steady):
        return f"{opening} **No egg survival is enough** for that."
    today = stocking.egg_survival(model)[0]
    return (
        f"{opening} That needs a mean **egg survival of {number(steady)}** if it is well known, "
        f"which is {words.compared_with(steady, today)} the {number(today)} given for "
        f"existing habitat. With its measured spread, the figure is "
        f"{stocking.egg_survival_needed(measured)}."
    )


def can_improve(model: Model) -> bool:
    """Whether the file describes improved habitat, by the egg survival on it."""
    return bool(model.parameters.first_year.stages and stocking.improved(model))


def habitat(model: Model) -> str:
    if not can_improve(model):
        return (
            "The habitat needed cannot be judged. It takes `first_year.stages`, and a scenario of "
            "improved habitat named in `stocking.improved_scenario`."
        )
    cases = stocking.boom_cases(model)
    shares = {label: float(analysis.break_even_share(case).value) for label, case in cases.items()}

    def need(part: float) -> str:
        if math.isnan(part):
            return "no share of eggs on improved habitat is enough"
        if part == 0:
            return "today's habitat is already enough"
        return f"{share(part)} of eggs must land on improved habitat"

    plain = shares.pop("None")
    answer = f"Without boom years, **{need(plain)}**."
    if shares:
        label, part = list(shares.items())[-1]
        answer += f" When {label} years is a boom, {need(part)}."
    return answer


def probability(model: Model) -> str:
    cases = named(model, stocking.unfished(model))
    own = (
        "As planned, the chance that λ ≥ 1 is "
        f"{chance(analysis.reintroduction(model).share_growing)}."
    )
    if not cases:
        return own
    chances = {label: float(analysis.reintroduction(m).share_growing) for label, m in cases.items()}
    best = max(chances, key=chances.__getitem__)
    return (
        f"{own} It is above one half in **{sum(p > 0.5 for p in chances.values())} of the "
        f"{len(cases)} scenarios** without fishing, and highest, at {chance(chances[best])}, in "
        f"“{escape(best)}”."
    )


def measures(model: Model) -> str:
    options = {label: median_growth(each) for label, each in stocking.levers(model).items()}
    planned = options.pop("As planned")
    best = max(options, key=options.__getitem__)
    more_fish = options["Ten times the fish"]
    effect = (
        "leaves the median λ at" if abs(more_fish - planned) < 5e-4 else "moves the median λ to"
    )
    if options[best] - planned < words.STEADY:
        return f"**No option raises the median λ** above {fixed(planned, 2)}."
    return (
        f"Releasing ten times the fish {effect} {fixed(more_fish, 3)}. The option that raises it "
        f"most is **{best.lower()}**, to {fixed(options[best], 3)}."
    )


def recovery(model: Model) -> str:
    options = stocking.levers(model)
    lasting = [label.lower() for label, each in options.items() if median_growth(each) >= 1]
    if len(lasting) == len(options):
        return "In the median run, the wild population **sustains itself under every option**."
    if median_growth(model) >= 1:
        failing = [label.lower() for label in options if label.lower() not in lasting]
        return (
            "In the median run, the wild population **sustains itself as planned**, though not "
            f"with {listing(failing, 'or')}."
        )
    if lasting:
        return (
            "In the median run, the wild population sustains itself only with "
            f"**{listing(lasting, 'or')}**."
        )
    last = words.years(stocking.years_with_wild_adults(model), model)
    return (
        "**No single option reaches the target** in the median run: each at best delays the "
        f"decline. As planned, wild adults last {last} from the first release."
    )


def harm(model: Model) -> str:
    limits = stocking.fishing_limits(model)
    own = "The population as planned already declines, so it has **no scope for harm**."
    if median_growth(model) >= 1:
        rate = fixed(analysis.highest_fishing(model).value, 2)
        own = (
            f"As planned, a **fishing mortality of {rate}** a year would end the growth of the "
            "median run. That is a ceiling, and not an allowance."
        )
    if not limits:
        return own
    best = max(limits, key=limits.__getitem__)
    return (
        f"{own} Even in the best hypothetical scenario, “{escape(best)}”, half of the runs decline "
        f"at a fishing mortality of {rough(limits[best])} a year."
    )


def by_group(model: Model, names: Sequence[str]) -> str:
    """The range of the median λ within each group of these scenarios."""
    groups: dict[str, list[float]] = {}
    for name in names:
        group = model.parameters.scenarios[name].group or "the scenarios"
        groups.setdefault(group, []).append(median_growth(model.scenario(name)))
    parts = [
        f"{' to '.join(dict.fromkeys([fixed(min(rates), 2), fixed(max(rates), 2)]))} for "
        f"“{escape(group)}”"
        for group, rates in groups.items()
    ]
    return f"The median λ is {listing(parts)}."


def timing(model: Model) -> str:
    """How many scenarios succeed under each form of fertility."""
    if model.parameters.census != "pre_breeding":
        return ""
    cases = [
        named(m, stocking.unfished(m)).values() or [m] for m in stocking.timings(model).values()
    ]
    survivors, everyone = (sum(median_growth(each) >= 1 for each in case) for case in cases)
    return (
        f"Of {len(cases[0])} scenarios without fishing, **{survivors}** reach a median λ of 1 if "
        f"parents must survive the year to spawn, and **{everyone}** if they need not."
    )
