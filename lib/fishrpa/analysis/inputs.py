"""The values in force, with the source of each and how far it can be trusted."""

import io
from collections.abc import Mapping

from ruamel.yaml import YAML

from fishrpa.errors import MissingError
from fishrpa.model import Model, life_history
from fishrpa.model.schedules import oldest_age
from fishrpa.parameters import Entry, entries
from fishrpa.parameters.notes import Note
from fishrpa.parameters.reference import note_for, replaced_by

LIFE_HISTORY = (
    *("life_table", "longevity", "plus_group", "growth", "weight", "fecundity", "maturity"),
    *("mortality", "spawning", "first_year", "maximum_growth_rate", "morphs", "males"),
)
DYNAMICS = (
    *("calibration", "growth_states", "density", "variation", "catastrophes", "fishing"),
    *("stocking", "patches", "small_population", "viability", "population", "habitat", "harm"),
    "activities",
)
# Defaults that shape the answers of an established population. The others switch a feature off.
TELLING_DEFAULTS = (
    *("growth.age_at_zero_length", "spawning.female_share", "spawning.interval", "density.form"),
    *("calibration.growth_rate", "variation.mortality_cv", "variation.mortality_correlation"),
    *("catastrophes.rate", "catastrophes.least_loss", "catastrophes.greatest_loss"),
    *("viability.threshold", "viability.risk", "population.start_share"),
    *("habitat.density_intercept", "habitat.density_exponent", "harm.acceptable_decline"),
)
NOT_INPUTS = ("label", "other_rates", "improved_scenario", "fit", "scenario", "boom_intervals")
DOUBTFUL = ("reconstructed", "assumed", "illustrative", "overridden")
IN_STAGES = {
    "plus_group": "The last stage keeps its survivors",
    "variation.mortality_cv": "CV of yearly mortality after the first year",
    "variation.mortality_correlation": "Correlation of mortality between neighbouring stages",
    "variation.first_year_correlated": "Young-of-year mortality is correlated with later stages",
}
NAMED_SECTIONS = ("first_year.stages", "stocking.releases")
NAMED_VALUES = ("growth_states.unit_mortality", "habitat.density_factors")


def in_force(model: Model, sections: tuple[str, ...] = LIFE_HISTORY + DYNAMICS) -> list[Entry]:
    """The values that the file gives, the defaults that matter, and what the allometries supply.

    Each is described by `name_of`.
    """
    parameters = model.parameters
    telling: tuple[str, ...] = () if parameters.stocking else TELLING_DEFAULTS
    if not _density_may_act(model):
        telling = tuple(key for key in telling if not key.startswith("harm"))
    if parameters.gives_recruits:
        telling = tuple(key for key in telling if not key.startswith("calibration"))
    table = parameters.life_table
    if table.spawning or table.fertility or not parameters.spawning.survival:
        telling = tuple(key for key in telling if key != "spawning.interval")
    habitat = parameters.habitat
    if habitat.biomass_density or habitat.surveyed_fish or not model.cycle.has_weights:
        telling = tuple(key for key in telling if not key.startswith("habitat"))
    given = [
        entry
        for entry in entries(parameters)
        if (entry.key in telling or not entry.is_default)
        and entry.key.rpartition(".")[2] not in NOT_INPUTS
        and not replaced_by(parameters, entry.key)
        and not entry.key.startswith("population.earlier")
    ]
    chosen = [each for each in given + _supplied(model) if each.key.split(".")[0] in sections]

    def place(entry: Entry) -> tuple[int, int]:
        section, *rest = entry.key.split(".")
        morph = list(parameters.morphs).index(rest[0]) if section == "morphs" else 0
        return sections.index(section), morph

    is_of_females = parameters.viability.counts == "adults" and parameters.counts == "females"
    units = {
        "viability.threshold": "adult females" if is_of_females else parameters.viability.counts
    }
    return [
        each._replace(description=name_of(model, each), unit=units.get(each.key, each.unit))
        for each in sorted(chosen, key=place)
    ]


def _density_may_act(model: Model) -> bool:
    try:
        return model.density.acts
    except MissingError:
        return True


def side_by_side(by_label: Mapping[str, list[Entry]]) -> list[Entry]:
    """The values that all share, once, and then each of the others under its label."""
    first, *others = by_label.values()
    shared = [entry for entry in first if all(entry in other for other in others)]
    own = [
        entry._replace(description=f"{label}: {entry.description}")
        for label, values in by_label.items()
        for entry in values
        if entry not in shared
    ]
    return shared + own


def life_history_values(model: Model) -> list[Entry]:
    return in_force(model, LIFE_HISTORY)


def dynamics_values(model: Model) -> list[Entry]:
    return in_force(model, DYNAMICS)


def changed(before: list[Entry], after: list[Entry]) -> list[Entry]:
    """The entries of `after` that `before` lacks, or has at another value."""
    values = {entry.key: entry.value for entry in before}
    return [entry for entry in after if entry.value != values.get(entry.key)]


def doubts(values: list[Entry]) -> dict[str, int]:
    """How many of these values are not measurements, by their status."""
    statuses = [each.note.status for each in values]
    return {status: statuses.count(status) for status in DOUBTFUL if status in statuses}


def measures_are_illustrative(model: Model) -> bool:
    """True unless the file gives a source for its measures, and does not call them illustrative."""
    notes = [note for key, note in model.parameters.notes.items() if key.startswith("measures")]
    return not any(n.source for n in notes) or any(n.status == "illustrative" for n in notes)


def is_assumed(model: Model, key: str) -> bool:
    """Whether the file marks this value as assumed or illustrative, and so not as measured."""
    return note_for(key, model.parameters.notes).is_assumed


def placeholders(model: Model) -> list[str]:
    """The keys, measures aside, whose values are still illustrative."""
    return [
        each.key
        for each in entries(model.parameters)
        if each.note.status == "illustrative" and not each.key.startswith("measures")
    ]


def replaced(model: Model) -> list[str]:
    """The keys that are written in the file, and have no effect."""
    parameters = model.parameters
    written = [each.key for each in entries(parameters) if each.key in parameters._document.lines]
    return [key for key in written if replaced_by(parameters, key)]


def name_of(model: Model, entry: Entry) -> str:
    """What a value is, and whose: "Longevity, small-bodied"."""
    parts = entry.key.split(".")
    owner = ""
    if parts[0] == "morphs":
        owner = model.parameters.morphs[parts[1]].label or parts[1]
        if parts[2] == "share":
            return f"Proportion of age-1 fish that become {owner}"
    elif parts[0] == "activities":
        owner = model.parameters.activities[parts[1]].label or parts[1].replace("_", " ")
    elif parts[0] == "males" and len(parts) > 2:
        owner = "males"
    elif entry.key.startswith(NAMED_SECTIONS + NAMED_VALUES):
        owner = parts[2].replace("_", " ")
    elif parts[0] == "life_table" and len(parts) > 2:
        stages, row = model.cycle.stages, int(parts[2])
        if printed := model.parameters._printed_table:
            unnamed = f"stage {row + 1}" if stages else f"age {row}"
            owner = printed.stage[row] if printed.stage else unnamed
        else:
            owner = stages[row] if stages else f"age {row + 1}"
    description = entry.description
    if model.cycle.stages:
        description = IN_STAGES.get(entry.key, description)
    return f"{description}, {owner}" if owner else description


def values_as_yaml(model: Model) -> str:
    """A parameter file that gives this very model, overrides included."""
    values = model.parameters.model_dump(mode="json", exclude_unset=True, exclude={"surveys"})
    yaml, text = YAML(typ="safe", pure=True), io.StringIO()
    yaml.default_flow_style = None
    yaml.representer.sort_base_mapping_type_on_output = False
    yaml.dump(values, text)
    return text.getvalue()


def _supplied(model: Model) -> list[Entry]:
    """Values that the file leaves to an allometry or a rule."""
    parameters, table, supplied = model.parameters, model.parameters.life_table, []

    def supply(key: str, description: str, value: float, unit: str, source: str) -> None:
        note = Note(source=source, status="assumed")
        supplied.append(Entry(key, description, float(f"{value:.3g}"), unit, note, True))

    everyone = with_all_morphs(model)
    morphs = zip(
        everyone.cycle.lineages, everyone.cycle.spans, everyone.allometric_rates, strict=True
    )
    for lineage, span, allometric in morphs:
        prefix = f"morphs.{lineage.name}." if lineage.name else ""
        is_default = lineage.mortality.form == "adult_rate" and lineage.mortality.adult is None
        if is_default and not table.survival:
            oldest = oldest_age(parameters, everyone.cycle.duration[span])
            rate = life_history.mortality_from_longevity(oldest)
            supply(
                f"{prefix}mortality.adult",
                "Adult natural mortality",
                rate,
                "per year",
                "From longevity",
            )
        own = getattr(parameters.morphs.get(lineage.name), "maximum_growth_rate", None)
        known = own or parameters.maximum_growth_rate or parameters.density.strength
        key = f"{prefix}maximum_growth_rate"
        if model.grows_at_its_maximum:
            supply(
                key, "Maximum λ", model.maximum_growth_rate, "per year", "That of the given rates"
            )
        elif model.cycle.has_weights and not (known or parameters.stocking):
            source = "From weight at maturity"
            if not parameters.morphs and model.maximum_growth_rate < allometric:
                allometric, source = model.maximum_growth_rate, "If every egg survived"
            supply(key, "Maximum λ", allometric, "per year", source)
    if table.rows and not (table.mature or parameters.maturity):
        note = Note(source="From the rows that breed", status="assumed")
        mature = tuple(model.cycle.maturity.round(3).tolist())
        supplied.append(Entry("life_table.mature", "Proportion mature", mature, "", note, True))
    variation = parameters.variation
    cv = variation.first_year_mortality_cv * model.cycle.has_eggs
    if variation.first_year_cv is None and cv:
        supply("variation.first_year_cv", "CV of young-of-year mortality", cv, "", "Default")
    return supplied


def with_all_morphs(model: Model) -> Model:
    """The model itself or, if it leaves out a morph, one whose morphs have equal shares."""
    morphs = model.parameters.morphs
    if len(model.cycle.lineages) >= len(morphs):
        return model
    return model.with_values({f"morphs.{name}.share": 1 / len(morphs) for name in morphs})
