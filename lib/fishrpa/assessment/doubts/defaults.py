"""Defaults that do not suit the fish, and what the advice has had to assume."""

import math
from contextlib import suppress
from typing import Any

from fishrpa.analysis.life_history.own_trend import cause_of_decline, own_growth
from fishrpa.analysis.questions import Question, model_for, own_decline
from fishrpa.analysis.stocking.outcomes import judged_from
from fishrpa.analysis.target.recovery_target import recovery_target
from fishrpa.analysis.uncertainty.ranges import has_ranges, number_of_sets
from fishrpa.assessment.doubts.doubt import Doubt, Doubts, Kind
from fishrpa.assessment.doubts.sizes import key_of
from fishrpa.errors import FishrpaError
from fishrpa.model import Model
from fishrpa.model.life_cycle import uncalibrated_cycle

HIGHEST_DEFAULT_RATE = 3.0  # the allometry's maximum λ at about 12 g
MODEST_RATE = 1.5  # a maximum λ to compare with


def of_mortality(model: Model) -> Doubts:
    """Longevity measures mortality only if fish die off gradually until that age."""
    parameters, cycle = model.parameters, uncalibrated_cycle(model.parameters)
    for lineage in () if parameters.life_table.survival else cycle.lineages:
        if lineage.mortality.form == "adult_rate" and lineage.mortality.adult is None:
            key = key_of(parameters, lineage, "mortality.adult")
            if cycle.plus_group and not (parameters.has_stages and parameters.longevity):
                yield Doubt(Kind.PLUS_GROUP, key, {})
            elif cycle.spawns_once and lineage.longevity > 1:
                yield Doubt(Kind.SPAWNS_ONCE, key, {})


def of_maximum(model: Model) -> Doubts:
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
                Kind.MAXIMUM, key, facts | _targets(model, model.with_values({key: MODEST_RATE}))
            )


def _targets(model: Model, modest: Model) -> dict[str, Any]:
    """What a modest maximum λ would do to the MVP, where it bears on that."""
    adults: list[float] = []
    if model.density.acts and not model.parameters.first_year.stages:
        with suppress(FishrpaError):
            adults = [float(recovery_target(m.without_ranges()).adults) for m in (model, modest)]
    return {"modest": MODEST_RATE, "targets": adults}


def of_assumptions(model: Model) -> Doubts:
    """What the advice has had to supply, or cannot rely on."""
    parameters = model.parameters
    if number_of_sets(model) > parameters.simulation.samples and has_ranges(model):
        sets = {"given": parameters.simulation.samples, "used": number_of_sets(model)}
        yield Doubt(Kind.FEW_SETS, "simulation.samples", sets)
    if parameters.stocking:
        wait = judged_from(model) - parameters.stocking.years
        if wait < (needed := 2 * model.generation_time):
            years = parameters.stocking.years + 2 * math.ceil(needed)
            yield Doubt(Kind.SHORT_RUN, "simulation.years", {"wait": wait, "years": years})
        return
    if unstated := parameters.patches.unstated:
        yield Doubt(Kind.PATCHES, "patches", {"keys": [f"patches.{name}" for name in unstated]})
    if own_decline(model) < 1 and cause_of_decline(model) == "first_year_variation":
        facts = {"cv": parameters.variation.first_year_mortality_cv}
        yield Doubt(Kind.ASSUMED_VARIATION, "variation.first_year_cv", facts)
    if not model_for(model, Question.TARGET).density.acts and own_growth(model) <= 1:
        yield Doubt(Kind.CANNOT_GROW, "density.form", {})
