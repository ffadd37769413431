"""Sizes and rates that no fish is likely to have."""

import numpy as np

from fishrpa.assessment.doubts.doubt import Doubt, Doubts, Kind
from fishrpa.model import Model, life_history
from fishrpa.model.schedules import Lineage, lineages, schedule
from fishrpa.parameters import Parameters
from fishrpa.surveys.units import CONDITION_OF_A_FISH

SHORTEST_ADULT = 20  # mm
LEAST_MM_PER_YEAR = 4  # of a fish's final length, over its longevity
LEAST_SHARE_GROWN = 0.3  # of the asymptotic length, in a lifetime
EARLIEST_MATURITY = 0.2  # as a share of the final length
MOST_EGGS_PER_GRAM = 10_000
KILOGRAMS_AS_GRAMS = (20, 1500)  # a column of weights under the first, and more eggs per gram
MOST_LIFETIME_MORTALITY = 20  # adult mortality × longevity, which is usually about 4


def key_of(parameters: Parameters, lineage: Lineage, key: str) -> str:
    """Where this morph's value stands in the file."""
    section = key.partition(".")[0]
    if getattr(parameters.morphs.get(lineage.name), section, None):
        return f"morphs.{lineage.name}.{key}"
    if getattr(parameters.alternatives, section, None):
        return f"alternatives.{section}"
    column = {"growth": "length", "weight": "weight", "fecundity": "eggs"}.get(section)
    return f"life_table.{column}" if column in parameters.life_table.given else key


def of_lineages(model: Model) -> Doubts:
    parameters = model.parameters
    for lineage in lineages(parameters):
        if lineage.share > 0:
            for doubt in _life_history(parameters, lineage):
                yield doubt._replace(key=key_of(parameters, lineage, doubt.key))


def _life_history(parameters: Parameters, lineage: Lineage) -> Doubts:
    """The oldest row against what any fish is like. Comparisons with an unknown size are false."""
    rows, table = schedule(parameters, lineage), parameters.life_table
    length, grams = rows["length"][-1], rows["weight"][-1]
    years, longest = float(rows["duration"].sum()), float(rows["length"].max())
    condition = 1e5 * grams / length**3
    odd = condition[(condition < CONDITION_OF_A_FISH[0]) | (condition > CONDITION_OF_A_FISH[1])]
    if odd.size:
        facts = {"length": float(length[0]), "grams": float(grams[0]), "condition": float(odd[0])}
        yield Doubt(
            Kind.WEIGHT,
            "weight.coefficient",
            facts | {"is_curve": not table.weight},
            is_high=bool(odd[0] > 1),
        )
    is_open_ended = parameters.plus_group or rows["advance"][-1] == 0
    grown = [life_history.length_at(years, g) / g.asymptotic_length for g in lineage.growth]
    if grown and min(grown) < LEAST_SHARE_GROWN and not (is_open_ended or table.length):
        yield Doubt(Kind.GROWTH_RATE, "growth.rate", {"grown": float(min(grown)), "years": years})
    elif longest < max(SHORTEST_ADULT, LEAST_MM_PER_YEAR * years):
        yield Doubt(Kind.LENGTH, "growth.asymptotic_length", {"length": longest, "years": years})
    elif not (table.fertility or odd.size):
        per_gram = float(np.nan_to_num(rows["fecundity"][-1] / grams).max())
        is_light = table.weight and max(table.weight) < KILOGRAMS_AS_GRAMS[0]
        if per_gram > (KILOGRAMS_AS_GRAMS[1] if is_light else MOST_EGGS_PER_GRAM):
            key = "weight.coefficient" if table.weight else "fecundity.intercept"
            yield Doubt(Kind.FECUNDITY, key, {"per_gram": per_gram, "is_curve": not table.eggs})
    half = lineage.maturity and not table.mature and lineage.maturity.length_at_half
    if half and not EARLIEST_MATURITY * longest <= half <= longest:
        facts = {"half": half, "shortest": float(rows["length"].min()), "longest": longest}
        yield Doubt(Kind.MATURITY, "maturity.length_at_half", facts, is_high=half > longest)
    adult = not table.survival and lineage.mortality.adult
    if adult and adult * years > MOST_LIFETIME_MORTALITY:
        yield Doubt(Kind.MORTALITY, "mortality.adult", {"rate": adult, "years": years})
