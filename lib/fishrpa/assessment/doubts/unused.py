"""Values that are written down, and do not have the effect that was meant."""

from itertools import chain

from fishrpa.analysis import scenarios
from fishrpa.assessment.doubts.doubt import Doubt, Doubts, Kind
from fishrpa.model import Model
from fishrpa.parameters import Parameters
from fishrpa.parameters.reference import replaced_by


def of_overrides(model: Model) -> Doubts:
    if scenarios.has_recalibrated_overrides(model):
        keys = [k for k in model.parameters.overrides if scenarios.VITAL_RATES & {*k.split(".")}]
        yield Doubt(Kind.RECALIBRATED, ", ".join(keys), {})


def of_file(parameters: Parameters) -> Doubts:
    """Values that are written down and then not used, or used where they may not belong."""
    sets = [each.set for each in parameters.scenarios.values()]
    sets += [each.set for each in parameters.populations.values()]
    # A variant that changes the life table may bring a curve back into use.
    changes = [each for each in sets if not any("life_table" in key for key in each)]
    for key in dict.fromkeys(chain(parameters.overrides, *changes)):
        if by := replaced_by(parameters, key):
            yield Doubt(Kind.REPLACED, key, {"by": by})
    for header, column in parameters.unused_columns.items():
        if column:
            yield Doubt(Kind.UNUSED_COLUMN, "life_table.file", {"header": header, "column": column})
    named = parameters.populations
    if named and parameters.population.abundance and not parameters.default_population:
        yield Doubt(Kind.UNCLAIMED_COUNT, "population.abundance", {})
    sharing = [
        parameters.label_of(name)
        for name, each in named.items()
        if not each.default and "available" not in each.habitat
        if not {"habitat", "habitat.available"} & each.set.keys()
    ]
    has_own = len(sharing) + bool(parameters.default_population) < len(named)
    if parameters.habitat.available and sharing and has_own:
        yield Doubt(Kind.SHARED_HABITAT, "habitat.available", {"labels": sharing})
