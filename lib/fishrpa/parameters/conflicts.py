"""Keys that are valid alone but not together, each with its remedy."""

from collections.abc import Iterator

from fishrpa.held import is_file
from fishrpa.parameters import dynamics
from fishrpa.parameters.life_table import FILE_KEYS
from fishrpa.parameters.schema import Parameters

Conflicts = Iterator[tuple[str, str]]


def conflicts(parameters: Parameters) -> Conflicts:
    yield from _in_table(parameters) if parameters.life_table.rows else _in_curves(parameters)
    kinds = (_in_morphs, _in_advice, _in_stocking, _in_first_year, _in_populations, _in_surveys)
    for kind in kinds:
        yield from kind(parameters)
    for name in ("growth", "weight", "fecundity"):
        if getattr(parameters, name) and getattr(parameters.alternatives, name):
            yield name, f"is also given as alternatives.{name}; keep one of them"
    for name in FILE_KEYS:
        if getattr(parameters.life_table, name):
            yield f"life_table.{name}", "describes a file; give life_table.file, or remove it"


def _in_surveys(parameters: Parameters) -> Conflicts:
    names = ", ".join(parameters.populations)
    for index, survey in enumerate(parameters.surveys):
        if not is_file(parameters.path.parent / survey.file):
            yield f"surveys.{index}.file", f"no file {survey.file} beside this one; correct it"
        owner = survey.population or parameters.default_population
        if survey.is_of_abundance and names and owner not in parameters.populations:
            yield f"surveys.{index}.population", f"say which was surveyed, of {names}"
        if survey.population and not (survey.is_of_abundance and names):
            fix = "is for a trend or a biomass, in a file with populations; remove it"
            yield f"surveys.{index}.population", fix


def _has(parameters: Parameters, name: str) -> bool:
    """Whether a part of the life history is given, in any of its places."""
    morphs = parameters.morphs.values()
    in_all_morphs = morphs and all(getattr(morph, name) for morph in morphs)
    return bool(
        getattr(parameters, name) or getattr(parameters.alternatives, name, ()) or in_all_morphs
    )


def _in_curves(parameters: Parameters) -> Conflicts:
    for name in ("longevity", "growth", "weight", "fecundity", "maturity"):
        if not _has(parameters, name):
            yield name, "is missing; add it, or give the rates as a life_table"


def _in_table(parameters: Parameters) -> Conflicts:
    table, spawning = parameters.life_table, parameters.spawning
    faults = list(table.faults())
    spawners_die = spawning.survival == 0 and spawning.interval == 1
    faults = faults or list(table.dead_ends(spawners_die, parameters.plus_group))
    yield from ((f"life_table.{key}", fault) for key, fault in faults)
    if parameters.morphs:
        yield "morphs", "cannot share one life_table; describe each as one of populations"
    if parameters.longevity not in (None, table.rows) and not table.has_stages:
        yield "longevity", f"differs from the {table.rows} rows of life_table; remove it"
    if table.spawning and spawning.interval != 1:
        yield "spawning.interval", "is already part of life_table.spawning; remove one of them"
    yield from _without_curves(parameters)
    if table.fertility:
        held = {
            "first_year.survival": parameters.first_year.survival,
            "first_year.stages": parameters.first_year.stages,
            "spawning.clutches": spawning.clutches != 1,
            "spawning.interval": spawning.interval != 1,
            "spawning.parent_must_survive": spawning.parent_must_survive,
        }
        for name in filter(held.get, held):
            yield name, "is already part of life_table.fertility; remove it, or give eggs instead"
        needs_eggs = "needs eggs, which life_table.fertility does not give"
        if parameters.variation.first_year_cv:
            yield "variation.first_year_cv", f"{needs_eggs}; use variation.recruitment_sd"
        counting_eggs = {
            "stocking": parameters.stocking,
            "habitat.method": parameters.habitat.method == "daily",
        }
        for name in filter(counting_eggs.get, counting_eggs):
            yield name, f"{needs_eggs}; give life_table.eggs and first_year instead"


def _without_curves(parameters: Parameters) -> Conflicts:
    """What rests on a curve or a size that the table has let the file leave out."""
    table, mortality, maturity = parameters.life_table, parameters.mortality, parameters.maturity
    has_growth, has_weight_curve = _has(parameters, "growth"), _has(parameters, "weight")
    lengths = has_growth or bool(table.length)
    weights = bool(table.weight) or (lengths and has_weight_curve)
    no_lengths = None if lengths else "needs lengths; add growth or life_table.length"
    no_weights = None if weights else "needs weights; add life_table.weight, or growth and weight"
    follows_curves = has_growth and has_weight_curve and not (table.length or table.has_stages)
    no_curves = None if follows_curves else "needs the curves growth and weight, and rows of ages"
    counts_eggs = bool(table.eggs or table.fertility)
    if not (counts_eggs or _has(parameters, "fecundity")):
        yield "life_table", "no row breeds; add a column of eggs or fertility, or add fecundity"
    if not (counts_eggs or maturity or table.mature or table.spawning):
        yield "life_table", "does not say which rows are adult; add a column mature, or maturity"
    equations = [] if counts_eggs else [parameters.fecundity, *parameters.alternatives.fecundity]
    forms = {equation.form for equation in equations if equation}
    by_form = None if table.survival else mortality.form
    young_follow_growth = by_form == "adult_rate" and mortality.constant_from_age != 1
    needs = [
        ("weight", has_weight_curve and not table.weight and no_lengths),
        ("fecundity", bool(forms - {"linear_in_weight"}) and no_lengths),
        ("fecundity", "linear_in_weight" in forms and no_weights),
        ("maturity", maturity and maturity.length_at_half and not table.mature and no_lengths),
        ("mortality.form", by_form == "weight" and no_weights),
        ("population.counted_as", parameters.population.counted_as == "kilograms" and no_weights),
        ("habitat.method", parameters.habitat.method == "daily" and no_curves),
        ("males", parameters.males and no_curves),
        ("variation.growth_sd", parameters.variation.growth_sd and no_curves),
    ]
    yield from ((name, need) for name, need in needs if isinstance(need, str))
    if young_follow_growth and not has_growth:
        unused = ", ".join(parameters.unused_columns)
        others = f" (its file's other columns are {unused})" if unused else ""
        yield (
            "life_table",
            f"has no survival{others}; add it, or growth, or mortality.constant_from_age: 1",
        )
    if mortality.form == "length" and (table.survival or table.fertility or not follows_curves):
        yield "mortality.form", "length sets survival from hatching on; remove it, or use curves"
    for name in ("growth_sd", "fecundity_intercept_cv"):
        if getattr(parameters.variation, name) and counts_eggs:
            yield f"variation.{name}", "acts through the fecundity curve; use fecundity_sd"


def _in_morphs(parameters: Parameters) -> Conflicts:
    morphs = parameters.morphs
    shares = [morph.share for morph in morphs.values() if morph.share is not None]
    open_shares = len(morphs) - len(shares)
    must_total_one = morphs and not open_shares
    if open_shares > 1 or sum(shares) > 1 + 1e-9 or (must_total_one and sum(shares) < 1 - 1e-9):
        yield "morphs", "shares must add up to 1; one morph may omit its share, to take the rest"
    if parameters.habitat.surveyed_morph not in (None, *morphs):
        yield "habitat.surveyed_morph", "names no morph; use a name under morphs"
    if morphs and parameters.males:
        yield "males", "cannot be combined with morphs; remove one of them"
    for name, morph in morphs.items():
        if (morph.mortality or parameters.mortality).form == "length":
            yield f"morphs.{name}", "mortality form length needs one morph; use adult_rate"


def _in_advice(parameters: Parameters) -> Conflicts:
    harm, available = parameters.harm, parameters.habitat.available
    is_a_trend = parameters.calibration.growth_rate != 1 and parameters.density.form != "none"
    if parameters.population.trend and is_a_trend:
        yield "population.trend", "calibration.growth_rate is a trend too; keep one of them"
    if harm.timing == "after_spawning" and parameters.spawning.parent_must_survive:
        yield "harm.timing", "with spawning.parent_must_survive, deaths come first; remove one"
    if harm.scenario and harm.scenario not in parameters.scenarios:
        yield "harm.scenario", f"there is no scenario {harm.scenario}; add it under scenarios"
    lost = 0.0
    for name, activity in parameters.activities.items():
        lost += activity.habitat_lost or 0
        if available and lost > available:
            yield (
                f"activities.{name}.habitat_lost",
                f"brings the habitat lost to {lost:g} ha, more than habitat.available; "
                "check that both are in hectares",
            )
            return


def _in_stocking(parameters: Parameters) -> Conflicts:
    if not (stocking := parameters.stocking):
        return
    given = {
        "population.trend": parameters.population.trend,
        "activities": parameters.activities,
        "populations": parameters.populations or parameters.population_label,
    }
    for name in filter(given.get, given):
        yield name, "is for an established population, not one under stocking; remove it"
    if (scenario := stocking.improved_scenario) and scenario not in parameters.scenarios:
        fix = "add it under scenarios"
        yield "stocking.improved_scenario", f"there is no scenario {scenario}; {fix}"
    if stocking.years >= parameters.simulation.years:
        yield "stocking.years", "stocking must end before simulation.years; lengthen the run"
    if parameters.density.form != "none" and not parameters.population.carrying_capacity:
        yield "stocking", "give population.carrying_capacity, or set density.form to none"


def _in_first_year(parameters: Parameters) -> Conflicts:
    first_year, calibration = parameters.first_year, parameters.calibration
    if first_year.stages and calibration != dynamics.Calibration():
        yield "calibration", "nothing is left to solve beside first_year.stages; remove one"
    if first_year.survival and calibration.model_fields_set:
        fix = "set that to null to have it solved"
        yield "calibration", f"nothing is left to solve beside first_year.survival; {fix}"
    if parameters.mortality.at_unit_length and calibration.growth_rate != 1:
        yield (
            "calibration.growth_rate",
            "has no effect beside mortality.at_unit_length; set that to null to have it solved",
        )
    if parameters.spawning.parent_must_survive:
        if parameters.census == "post_breeding":
            yield "spawning.parent_must_survive", "a post-breeding census implies it; remove it"
        if parameters.spawning.survival < 1:
            yield (
                "spawning.survival",
                "would cost a parent its own eggs; remove parent_must_survive",
            )


def _in_populations(parameters: Parameters) -> Conflicts:
    defaults = [name for name, each in parameters.populations.items() if each.default]
    for name in defaults[1:]:
        yield f"populations.{name}.default", f"{defaults[0]} is the default already; keep one"
    labels = [parameters.label_of(name).lower() for name in parameters.populations]
    for place, (name, named) in enumerate(parameters.populations.items()):
        if labels[place] in labels[:place]:
            yield f"populations.{name}.label", "is another population's too; give each its own"
        has_own_area = "available" in named.habitat or "habitat.available" in named.set
        has_own_count = "surveyed_fish" in named.habitat or "habitat.surveyed_fish" in named.set
        if parameters.habitat.surveyed_fish and has_own_area and not has_own_count:
            yield (
                f"populations.{name}.habitat",
                "has its own area, so it needs its own surveyed_fish too; give that, or null",
            )
