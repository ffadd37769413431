"""A trend, abundance or habitat that is implausible, or at odds with the surveys."""

import math

from fishrpa.analysis.abundance.estimates import (
    ROUNDING,
    abundance_estimates,
    as_known,
    evidence,
    two_estimates,
)
from fishrpa.analysis.life_history.own_trend import stated_trend
from fishrpa.analysis.life_history.stochastic_growth import process_variance
from fishrpa.analysis.questions import Question, model_for
from fishrpa.analysis.target.habitat import area_needed
from fishrpa.assessment.doubts.doubt import Doubt, Doubts, Kind
from fishrpa.assessment.doubts.life_tables import LIKELY_RATES
from fishrpa.model import Model
from fishrpa.parameters.reference import note_for
from fishrpa.surveys.options import FEWEST_YEARS

MOST_VARIANCE = 4  # of a survey's yearly changes, as a multiple of the model's
MOST_CROWDING = 30  # of the area that today's fish need, over the area that they have


def of_dynamics(model: Model) -> Doubts:
    trend, chance = model.parameters.population.trend, model.parameters.catastrophes.yearly_chance
    if isinstance(trend, float) and not LIKELY_RATES[0] < trend < 1 / LIKELY_RATES[0]:
        yield Doubt(Kind.TREND, "population.trend", {"rate": trend})
    if model.parameters.fishing.mortality and not model.cycle.fishing.any():
        yield Doubt(Kind.UNFISHED, "fishing.from_age", {})
    if chance and (count := chance * model.generation_time) > 1:
        yield Doubt(Kind.CATASTROPHES, "catastrophes.yearly_chance", {"count": count})


def of_area(model: Model) -> Doubts:
    population, habitat = model.parameters.population, model.parameters.habitat
    if population.abundance and habitat.available:
        area = float(area_needed(model, population.abundance, population.counted_as).area)
        if area > MOST_CROWDING * habitat.available:
            yield Doubt(
                Kind.AREA, "habitat.available", {"needed": area, "given": habitat.available}
            )


def of_trend(model: Model) -> Doubts:
    """The advice takes the lower trend, and the lower of the lower limits."""
    given, used = model.parameters.population, as_known(model).parameters.population
    stated = stated_trend(model)
    is_compared = evidence(model).fitted and given.trend != "declining"
    if not (stated and is_compared and isinstance(used.trend, float)):
        return
    limits = [(each.trend_interval or [None])[0] for each in (given, used)]
    is_lower = used.trend < stated - ROUNDING or used.trend < 1 <= stated
    if is_lower:
        yield Doubt(Kind.SURVEYED_DECLINE, "population.trend", {"rate": used.trend})
    elif limits[1] and limits[1] < (limits[0] or stated) - ROUNDING:
        yield Doubt(Kind.SURVEYED_LIMIT, "population.trend_interval", {"lower": limits[1]})


def of_counts(model: Model) -> Doubts:
    """Counts that say more than the rules take from them."""
    known, estimates = evidence(model), abundance_estimates(model)
    if known.mature_fish and not known.year and any(each.trend.value < 1 for each in known.fitted):
        yield Doubt(Kind.UNDATED_COUNT, "population.year", {})
    if known.trend and known.trend.value >= 1 and 1 < estimates.year.size < FEWEST_YEARS:
        first, last = estimates.abundance.sel(bound="median").values[[0, -1]]
        ratio = two_estimates(estimates)
        if (ratio.upper if ratio else last / first) < 1 - model.parameters.harm.acceptable_decline:
            yield Doubt(Kind.FALLING_COUNTS, "population.trend", {"fall": 1 - last / first})


def of_variation(model: Model) -> Doubts:
    """Swings that the model cannot make, even with its catastrophes, call for a larger target."""
    fitted = [each.process_variance for each in evidence(model).fitted]
    if not fitted or model.parameters.stocking:
        return
    simulated = model_for(model, Question.TARGET)
    ordinary, in_all = (process_variance(simulated, each) for each in (False, True))
    least = max(MOST_VARIANCE * ordinary, in_all)
    if far := [each.value for each in fitted if each.value > least and each.lower > ordinary]:
        facts = {"surveyed": max(far), "ordinary": ordinary, "in_all": in_all}
        yield Doubt(Kind.SURVEYED_VARIATION, "variation", facts)


def of_density(model: Model) -> Doubts:
    """A density over a survey's whole grid does not go with the occupied part as the habitat."""
    parameters = model.parameters
    population, habitat = parameters.population, parameters.habitat
    keys = ("population.abundance", "habitat.available", "habitat.biomass_density")
    notes = [note_for(key, parameters.notes) for key in keys]
    is_one_fit = {(note.status, note.source) for note in notes} == {("fitted", notes[0].source)}
    if is_one_fit and population.counted_as == "kilograms" and population.abundance:
        density = population.abundance / (habitat.available or math.inf)
        if density > 1.05 * (habitat.biomass_density or math.inf):
            yield Doubt(Kind.FITTED_DENSITY, keys[-1], {"density": density})
