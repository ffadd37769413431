"""Values that are valid, but more likely a slip than the truth. `book/text/warnings.md` words them.

The limits here are judgements, set wide enough that a real fish seldom passes one.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from fishrpa.analysis import scenarios
from fishrpa.analysis.abundance.estimates import (
    ROUNDING,
    abundance_estimates,
    as_known,
    evidence,
    two_estimates,
)
from fishrpa.analysis.life_history.own_trend import cause_of_decline, own_growth, stated_trend
from fishrpa.analysis.life_history.stochastic_growth import process_variance
from fishrpa.analysis.questions import Question, model_for, own_decline
from fishrpa.analysis.stocking.outcomes import judged_from
from fishrpa.analysis.target.habitat import area_needed
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.uncertainty.ranges import has_ranges, number_of_sets
from fishrpa.errors import FishrpaError
from fishrpa.model import Model, life_history
from fishrpa.model.life_cycle import uncalibrated_cycle
from fishrpa.model.schedules import Lineage, lineages, schedule
from fishrpa.parameters import Parameters
from fishrpa.parameters.life_table import FIRST_YEAR
from fishrpa.parameters.reference import note_for, replaced_by
from fishrpa.surveys.options import FEWEST_YEARS
from fishrpa.surveys.units import CONDITION_OF_A_FISH

SHORTEST_ADULT = 20  # mm
LEAST_MM_PER_YEAR = 4  # of a fish's final length, over its longevity
LEAST_SHARE_GROWN = 0.3  # of the asymptotic length, in a lifetime
EARLIEST_MATURITY = 0.2  # as a share of the final length
MOST_EGGS_PER_GRAM = 10_000
KILOGRAMS_AS_GRAMS = (20, 1500)  # a column of weights under the first, and more eggs per gram
MOST_LIFETIME_MORTALITY = 20  # adult mortality × longevity, which is usually about 4
HIGHEST_DEFAULT_RATE = 3.0  # the allometry's maximum λ at about 12 g
MODEST_RATE = 1.5  # a maximum λ to compare with
LIKELY_RATES = (0.5, 3.0)  # of a λ that is given, or that given rates imply
# A first row is taken for eggs if its survival is under the first, and under the second as a share
# of the best later survival. Beside a column of eggs, a first year of its own is likelier.
EGGS_BESIDE_FERTILITY, EGGS_BESIDE_EGGS = (0.11, 0.25), (0.02, 0.1)
MOST_RECRUITS = 300  # for each fish; a higher fertility at a likely λ counts eggs
MOST_VARIANCE = 4  # of a survey's yearly changes, as a multiple of the model's
MOST_CROWDING = 30  # of the area that today's fish need, over the area that they have


class Doubt(NamedTuple):
    kind: str  # the name of its macro
    key: str
    facts: dict[str, Any]
    populations: tuple[str, ...] = ()  # their labels, unless it holds for all


Doubts = Iterator[Doubt]


def doubts(model: Model) -> list[Doubt]:
    """Those of every population, each once. A model that cannot be solved still has some."""
    populations = scenarios.populations(model)
    found: dict[str, Doubt] = {}
    for label, case in populations.items():
        for doubt in _of_one_population(case):
            earlier = found.get(repr(doubt), doubt)
            found[repr(doubt)] = doubt._replace(populations=(*earlier.populations, label))
    return [
        *_of_the_file(model.parameters),
        *_recalibration(model),
        *(
            d._replace(populations=()) if d.populations == (*populations,) else d
            for d in found.values()
        ),
    ]


def _of_one_population(model: Model) -> list[Doubt]:
    checks: tuple[Callable[[Model], Doubts], ...]
    checks = (_life_histories, _table, _mortality_defaults, _maximum_default, _dynamics, _area)
    checks += (_overruled_trend, _counts, _assumptions, _surveyed_variation, _fitted_density)
    found = []
    for check in checks:
        with suppress(FishrpaError), np.errstate(all="ignore"):
            for doubt in check(model):
                found.append(doubt)
    return found


def _key(parameters: Parameters, lineage: Lineage, key: str) -> str:
    """Where this morph's value stands in the file."""
    section = key.partition(".")[0]
    if getattr(parameters.morphs.get(lineage.name), section, None):
        return f"morphs.{lineage.name}.{key}"
    if getattr(parameters.alternatives, section, None):
        return f"alternatives.{section}"
    column = {"growth": "length", "weight": "weight", "fecundity": "eggs"}.get(section)
    return f"life_table.{column}" if column in parameters.life_table.given else key


def _life_histories(model: Model) -> Doubts:
    parameters = model.parameters
    for lineage in lineages(parameters):
        if lineage.share > 0:
            for kind, key, facts in _life_history(parameters, lineage):
                yield Doubt(kind, _key(parameters, lineage, key), facts)


def _life_history(parameters: Parameters, lineage: Lineage) -> Iterator[tuple[str, str, dict]]:
    """The oldest row against what any fish is like. Comparisons with an unknown size are false."""
    rows, table = schedule(parameters, lineage), parameters.life_table
    length, grams = rows["length"][-1], rows["weight"][-1]
    years, longest = float(rows["duration"].sum()), float(rows["length"].max())
    condition = 1e5 * grams / length**3
    odd = condition[(condition < CONDITION_OF_A_FISH[0]) | (condition > CONDITION_OF_A_FISH[1])]
    if odd.size:
        facts = {"length": float(length[0]), "grams": float(grams[0]), "condition": float(odd[0])}
        yield "weight", "weight.coefficient", facts | {"is_curve": not table.weight}
    is_open_ended = parameters.plus_group or rows["advance"][-1] == 0
    grown = [life_history.length_at(years, g) / g.asymptotic_length for g in lineage.growth]
    if grown and min(grown) < LEAST_SHARE_GROWN and not (is_open_ended or table.length):
        yield "growth_rate", "growth.rate", {"grown": float(min(grown)), "years": years}
    elif longest < max(SHORTEST_ADULT, LEAST_MM_PER_YEAR * years):
        yield "length", "growth.asymptotic_length", {"length": longest, "years": years}
    elif not (table.fertility or odd.size):
        per_gram = float(np.nan_to_num(rows["fecundity"][-1] / grams).max())
        is_light = table.weight and max(table.weight) < KILOGRAMS_AS_GRAMS[0]
        if per_gram > (KILOGRAMS_AS_GRAMS[1] if is_light else MOST_EGGS_PER_GRAM):
            key = "weight.coefficient" if table.weight else "fecundity.intercept"
            yield "fecundity", key, {"per_gram": per_gram, "is_curve": not table.eggs}
    half = lineage.maturity and not table.mature and lineage.maturity.length_at_half
    if half and not EARLIEST_MATURITY * longest <= half <= longest:
        facts = {"half": half, "shortest": float(rows["length"].min()), "longest": longest}
        yield "maturity", "maturity.length_at_half", facts
    adult = not table.survival and lineage.mortality.adult
    if adult and adult * years > MOST_LIFETIME_MORTALITY:
        yield "mortality", "mortality.adult", {"rate": adult, "years": years}


def _table(model: Model) -> Doubts:
    parameters, table = model.parameters, model.parameters.life_table
    printed, survival = parameters._printed_table, np.array(table.survival or ())
    written = np.array((printed or table).survival or ())
    if len(written) > 2 and written[0] == 1 and (np.diff(written) < 0).all():
        yield Doubt("survivorship", "life_table.survival", {})
    if printed and printed.fertility and printed.fertility[-1] and not written[-1]:
        yield Doubt("last_survival", "life_table.survival", {"assumed": float(written[-2])})
    if not printed and _starts_with_eggs(model):
        yield Doubt("egg_row", "life_table", {"is_matrix": bool(table.fertility)})
    if table.years == tuple(range(1, max(table.rows, 3) + 1)) and not table.stage:
        yield Doubt("ages_as_years", "life_table.years", {})
    lingers = table.years or table.advance or parameters.plus_group
    if table.stage and not lingers and survival[-1:].any() and parameters.spawning.survival:
        yield Doubt("brief_stages", "life_table.years", {"stage": table.stage[-1]})
    if parameters.gives_recruits:
        rate = model.with_values({"fishing": {}}).growth_rate
        if not LIKELY_RATES[0] < rate < LIKELY_RATES[1]:
            key = "life_table.fertility" if table.fertility or printed else "first_year.survival"
            yield Doubt("implied_rate", key, {"rate": rate})


def _starts_with_eggs(model: Model) -> bool:
    """By the name of the first row, or by rates that only eggs would have."""
    parameters, table = model.parameters, model.parameters.life_table
    if table.stage and FIRST_YEAR.match(table.stage[0].strip()):
        return True
    if not table.survival or parameters.first_year.ordinary_survival:
        return False
    first, *later = table.survival
    most, share = EGGS_BESIDE_FERTILITY if table.fertility else EGGS_BESIDE_EGGS
    if first < most and (first < share * max(later, default=0) or first < EGGS_BESIDE_EGGS[0]):
        return True
    is_fecund = max(table.fertility or [0]) > MOST_RECRUITS and parameters.gives_recruits
    return is_fecund and model.growth_rate < LIKELY_RATES[1]


def _mortality_defaults(model: Model) -> Doubts:
    """Longevity measures mortality only if fish die off gradually until that age."""
    parameters, cycle = model.parameters, uncalibrated_cycle(model.parameters)
    for lineage in () if parameters.life_table.survival else cycle.lineages:
        if lineage.mortality.form == "adult_rate" and lineage.mortality.adult is None:
            key = _key(parameters, lineage, "mortality.adult")
            if cycle.plus_group and not (parameters.has_stages and parameters.longevity):
                yield Doubt("plus_group", key, {})
            elif cycle.spawns_once and lineage.longevity > 1:
                yield Doubt("spawns_once", key, {})


def _maximum_default(model: Model) -> Doubts:
    parameters = model.parameters
    has_strength = parameters.density.strength and parameters.density.form != "none"
    if parameters.maximum_growth_rate or has_strength or parameters.stocking:
        return
    if model.grows_at_its_maximum:
        return
    for lineage, rate in zip(model.cycle.lineages, model.allometric_rates, strict=True):
        morph = parameters.morphs.get(lineage.name)
        if rate > HIGHEST_DEFAULT_RATE and not (morph and morph.maximum_growth_rate):
            key = f"morphs.{lineage.name}.maximum_growth_rate" if morph else "maximum_growth_rate"
            facts = {"rate": rate, "highest": HIGHEST_DEFAULT_RATE}
            yield Doubt(
                "maximum", key, facts | _targets(model, model.with_values({key: MODEST_RATE}))
            )


def _targets(model: Model, modest: Model) -> dict[str, Any]:
    """What a modest maximum λ would do to the MVP, where it bears on that."""
    adults: list[float] = []
    if model.density.acts and not model.parameters.first_year.stages:
        with suppress(FishrpaError):
            adults = [float(recovery_target(m.without_ranges()).adults) for m in (model, modest)]
    return {"modest": MODEST_RATE, "targets": adults}


def _dynamics(model: Model) -> Doubts:
    trend, chance = model.parameters.population.trend, model.parameters.catastrophes.yearly_chance
    if isinstance(trend, float) and not LIKELY_RATES[0] < trend < 1 / LIKELY_RATES[0]:
        yield Doubt("trend", "population.trend", {"rate": trend})
    if model.parameters.fishing.mortality and not model.cycle.fishing.any():
        yield Doubt("unfished", "fishing.from_age", {})
    if chance and (count := chance * model.generation_time) > 1:
        yield Doubt("catastrophes", "catastrophes.yearly_chance", {"count": count})


def _area(model: Model) -> Doubts:
    population, habitat = model.parameters.population, model.parameters.habitat
    if population.abundance and habitat.available:
        area = float(area_needed(model, population.abundance, population.counted_as).area)
        if area > MOST_CROWDING * habitat.available:
            yield Doubt("area", "habitat.available", {"needed": area, "given": habitat.available})


def _overruled_trend(model: Model) -> Doubts:
    """The advice takes the lower trend, and the lower of the lower limits."""
    given, used = model.parameters.population, as_known(model).parameters.population
    stated = stated_trend(model)
    is_compared = evidence(model).fitted and given.trend != "declining"
    if not (stated and is_compared and isinstance(used.trend, float)):
        return
    limits = [(each.trend_interval or [None])[0] for each in (given, used)]
    is_lower = used.trend < stated - ROUNDING or used.trend < 1 <= stated
    if is_lower:
        yield Doubt("surveyed_decline", "population.trend", {"rate": used.trend})
    elif limits[1] and limits[1] < (limits[0] or stated) - ROUNDING:
        yield Doubt("surveyed_limit", "population.trend_interval", {"lower": limits[1]})


def _counts(model: Model) -> Doubts:
    """Counts that say more than the rules take from them."""
    known, estimates = evidence(model), abundance_estimates(model)
    if known.mature_fish and not known.year and any(each.trend.value < 1 for each in known.fitted):
        yield Doubt("undated_count", "population.year", {})
    if known.trend and known.trend.value >= 1 and 1 < estimates.year.size < FEWEST_YEARS:
        first, last = estimates.abundance.sel(bound="median").values[[0, -1]]
        ratio = two_estimates(estimates)
        if (ratio.upper if ratio else last / first) < 1 - model.parameters.harm.acceptable_decline:
            yield Doubt("falling_counts", "population.trend", {"fall": 1 - last / first})


def _surveyed_variation(model: Model) -> Doubts:
    """Swings that the model cannot make, even with its catastrophes, call for a larger target."""
    fitted = [each.process_variance for each in evidence(model).fitted]
    if not fitted or model.parameters.stocking:
        return
    simulated = model_for(model, Question.TARGET)
    ordinary, in_all = (process_variance(simulated, each) for each in (False, True))
    least = max(MOST_VARIANCE * ordinary, in_all)
    if far := [each.value for each in fitted if each.value > least and each.lower > ordinary]:
        facts = {"surveyed": max(far), "ordinary": ordinary, "in_all": in_all}
        yield Doubt("surveyed_variation", "variation", facts)


def _fitted_density(model: Model) -> Doubts:
    """A density over a survey's whole grid does not go with the occupied part as the habitat."""
    parameters = model.parameters
    population, habitat = parameters.population, parameters.habitat
    keys = ("population.abundance", "habitat.available", "habitat.biomass_density")
    notes = [note_for(key, parameters.notes) for key in keys]
    is_one_fit = {(note.status, note.source) for note in notes} == {("fitted", notes[0].source)}
    if is_one_fit and population.counted_as == "kilograms" and population.abundance:
        density = population.abundance / (habitat.available or math.inf)
        if density > 1.05 * (habitat.biomass_density or math.inf):
            yield Doubt("fitted_density", keys[-1], {"density": density})


def _assumptions(model: Model) -> Doubts:
    """What the advice has had to supply, or cannot rely on."""
    parameters = model.parameters
    if number_of_sets(model) > parameters.simulation.samples and has_ranges(model):
        sets = {"given": parameters.simulation.samples, "used": number_of_sets(model)}
        yield Doubt("few_sets", "simulation.samples", sets)
    if parameters.stocking:
        wait = judged_from(model) - parameters.stocking.years
        if wait < (needed := 2 * model.generation_time):
            years = parameters.stocking.years + 2 * math.ceil(needed)
            yield Doubt("short_run", "simulation.years", {"wait": wait, "years": years})
        return
    if unstated := parameters.patches.unstated:
        yield Doubt("patches", "patches", {"keys": [f"patches.{name}" for name in unstated]})
    if own_decline(model) < 1 and cause_of_decline(model) == "first_year_variation":
        facts = {"cv": parameters.variation.first_year_mortality_cv}
        yield Doubt("assumed_variation", "variation.first_year_cv", facts)
    if not model_for(model, Question.TARGET).density.acts and own_growth(model) <= 1:
        yield Doubt("cannot_grow", "density.form", {})


def _recalibration(model: Model) -> Doubts:
    if scenarios.has_recalibrated_overrides(model):
        keys = [k for k in model.parameters.overrides if scenarios.VITAL_RATES & {*k.split(".")}]
        yield Doubt("recalibrated", ", ".join(keys), {})


def _of_the_file(parameters: Parameters) -> Doubts:
    """Values that are written down and then not used, or used where they may not belong."""
    sets = [each.set for each in parameters.scenarios.values()]
    sets += [each.set for each in parameters.populations.values()]
    # A variant that changes the life table may bring a curve back into use.
    changes = [each for each in sets if not any("life_table" in key for key in each)]
    for key in dict.fromkeys(chain(parameters.overrides, *changes)):
        if by := replaced_by(parameters, key):
            yield Doubt("replaced", key, {"by": by})
    for header, column in parameters.unused_columns.items():
        if column:
            yield Doubt("unused_column", "life_table.file", {"header": header, "column": column})
    named = parameters.populations
    if named and parameters.population.abundance and not parameters.default_population:
        yield Doubt("unclaimed_count", "population.abundance", {})
    sharing = [
        parameters.label_of(name)
        for name, each in named.items()
        if not each.default and "available" not in each.habitat
        if not {"habitat", "habitat.available"} & each.set.keys()
    ]
    has_own = len(sharing) + bool(parameters.default_population) < len(named)
    if parameters.habitat.available and sharing and has_own:
        yield Doubt("shared_habitat", "habitat.available", {"labels": sharing})
