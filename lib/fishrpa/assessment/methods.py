"""Which methods a book's species use, so that it describes those and no others."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from fishrpa.analysis import scenarios
from fishrpa.errors import MissingError
from fishrpa.model import Model
from fishrpa.model.life_cycle import uncalibrated_cycle
from fishrpa.parameters import Parameters
from fishrpa.parameters.life_history import Fecundity, Morph, Mortality
from fishrpa.parameters.ranges import distributions
from fishrpa.surveys.options import FEWEST_YEARS


@dataclass(frozen=True)
class Use:
    """The names of the species that use one method. It is true if there are any."""

    throughout: tuple[str, ...]  # in every population
    in_part: tuple[str, ...]  # only in some populations or scenarios
    is_general: bool  # every species uses it throughout

    def __bool__(self) -> bool:
        return bool(self.throughout or self.in_part)


def used_for(models: Sequence[Model]) -> dict[str, Use]:
    """For each method, the species that use it."""
    names = [model.parameters.name for model in models]
    anywhere = [methods_in_use([model]) for model in models]
    by_population = [list(map(_used_by, scenarios.populations(m).values())) for m in models]

    def use(method: str) -> Use:
        always = [all(each[method] for each in own) for own in by_population]
        species = list(zip(names, always, anywhere, strict=True))
        return Use(
            tuple(name for name, is_always, _ in species if is_always),
            tuple(name for name, is_always, uses in species if uses[method] and not is_always),
            all(always),
        )

    return {method: use(method) for method in anywhere[0]}


def values_of(setting: str, models: Iterable[Model]) -> list[float]:
    """The distinct values of a setting, such as "viability.risk", among the populations."""
    populations = (each for model in models for each in scenarios.populations(model).values())
    return sorted({attrgetter(setting)(each.parameters) for each in populations})


def methods_in_use(models: Iterable[Model]) -> dict[str, bool]:
    """For each method, whether any population or scenario of these species uses it.

    Nothing is simulated. Every name is present, so prose that mistypes one is refused.
    """
    found = [_used_by(case) for model in models for case in _cases(model)]
    return {name: any(each[name] for each in found) for name in found[0]}


def _cases(model: Model) -> Iterator[Model]:
    """The model, its populations, and every scenario of each."""
    yield model
    for population in scenarios.populations(model).values():
        yield population
        yield from scenarios.named(population).values()


def _used_by(model: Model) -> dict[str, object]:
    parameters = model.parameters
    return _life_history(parameters) | _dynamics(model) | _assessment(parameters)


def _life_history(parameters: Parameters) -> dict[str, object]:
    table, drawn, spawning = parameters.life_table, parameters.alternatives, parameters.spawning
    morphs = list(parameters.morphs.values()) or [Morph()]
    fecundity: list[Fecundity] = []
    mortality: list[Mortality] = []
    for morph in morphs:
        if not (table.eggs or table.fertility):
            fecundity += filter(None, drawn.fecundity or [morph.fecundity or parameters.fecundity])
        if not table.survival:
            mortality.append(morph.mortality or parameters.mortality)
    adult = [each for each in mortality if each.form == "adult_rate"]
    maturity = [morph.maturity or parameters.maturity for morph in morphs]
    has_growth = drawn.growth or parameters.growth or parameters.morphs
    has_weight = drawn.weight or parameters.weight or parameters.morphs
    return {
        "growth_curve": has_growth and not (table.length and table.survival),
        "weight_curve": has_weight and not table.weight,
        **{
            f"fecundity_{form}": any(each.form == form for each in fecundity)
            for form in ("power", "log_log", "log_linear", "linear_in_weight")
        },
        "fecundity_curve": fecundity,
        "maturity_by_length": any(each and each.length_at_half for each in maturity),
        "adult_mortality": adult,
        "mortality_from_longevity": any(each.adult is None for each in adult),
        "mortality_by_length": any(each.form == "length" for each in mortality),
        "mortality_by_weight": any(each.form == "weight" for each in mortality),
        "life_table": table.rows,
        "survival_given": table.survival,
        "stages": table.has_stages,
        "stage_durations": table.has_stages and table.years,
        "fertility_given": table.fertility,
        "plus_group": parameters.plus_group or (table.advance or (1,))[-1] == 0,
        "spawning_deaths": spawning.survival < 1,
        "spawns_once": not parameters.stocking and uncalibrated_cycle(parameters).spawns_once,
        "parent_must_survive": spawning.parent_must_survive,
        "post_breeding": parameters.census == "post_breeding",
        "morphs": parameters.morphs,
        "males": parameters.males,
        "alternative_curves": drawn.growth or drawn.weight or drawn.fecundity,
        "early_stages": parameters.first_year.stages,
        "booms": parameters.first_year.boom_interval,
    }


def _dynamics(model: Model) -> dict[str, object]:
    parameters = model.parameters
    variation, form, stocking = parameters.variation, parameters.density.form, parameters.stocking
    is_given = parameters.gives_recruits or parameters.first_year.stages
    catastrophes = parameters.catastrophes
    has_catastrophes = catastrophes.rate if stocking else any(catastrophes.rates)
    first_year_varies = variation.first_year_mortality_cv and not parameters.life_table.fertility
    return {
        "stocking": stocking,
        "established": not stocking,
        "calibration": not is_given,
        "recruits_given": is_given,
        "compensation": form != "none",
        "beverton_holt": form == "beverton_holt",
        "ricker": form == "ricker",
        "compensation_of_given_rates": form != "none" and is_given,
        "no_compensation": not stocking and (form == "none" or (is_given and _may_not_act(model))),
        "growing_at_half_capacity": parameters.growth_states.growing == "half_capacity",
        "growing_at_mean": not stocking and parameters.growth_states.growing != "half_capacity",
        "mortality_varies": variation.mortality_cv,
        "first_year_varies": first_year_varies,
        "recruitment_varies": variation.recruitment_sd,
        "fecundity_varies": variation.fecundity_sd or variation.fecundity_intercept_cv,
        "growth_varies": variation.growth_sd,
        "survival_factor": variation.survival_range,
        "first_year_rescaled": first_year_varies and variation.first_year_keeps_mean,
        "first_year_unscaled": first_year_varies and not variation.first_year_keeps_mean,
        "autocorrelation": variation.autocorrelation,
        "demographic_stochasticity": parameters.small_population.demographic_noise,
        "allee_effect": parameters.small_population.allee_adults,
        "catastrophes": has_catastrophes,
        "catastrophes_per_generation": has_catastrophes and catastrophes.period == "generation",
        "catastrophes_replace_year": has_catastrophes and catastrophes.timing == "replaces_year",
        "catastrophes_follow_year": has_catastrophes and catastrophes.timing != "replaces_year",
        "existing_fishing": parameters.fishing.mortality and not stocking,
        "fishing": parameters.fishing.mortality or stocking,
    }


def _may_not_act(model: Model) -> bool:
    """Whether given rates leave nothing to compensation, as they stand or once a decline ends."""
    try:
        return not model.density.acts or model.parameters.mortality.form == "length"
    except MissingError:
        return False


def _assessment(parameters: Parameters) -> dict[str, object]:
    population, habitat = parameters.population, parameters.habitat
    kinds = {survey.kind for survey in parameters.surveys}
    estimates = len(population.earlier or ()) + bool(population.abundance)
    is_fitted = {"fit", "fit_sizes"} & parameters.viability.model_fields_set
    has_area = not parameters.stocking
    weights = parameters.weight, parameters.alternatives.weight, parameters.life_table.weight
    has_weights = any(weights) or parameters.morphs
    return {
        "populations": parameters.populations,
        "status_screen": estimates or population.trend or kinds & {"trend", "biomass"},
        "trend_fit": estimates >= FEWEST_YEARS or kinds & {"trend", "biomass"},
        "biomass_fit": "biomass" in kinds,
        "life_history_fit": kinds - {"trend", "biomass"},
        **{
            f"{kind}_fit": kind in kinds
            for kind in ("growth", "weight", "fecundity", "maturity", "mortality", "recruitment")
        },
        "known_capacity": population.carrying_capacity,
        "logistic_fit": is_fitted and parameters.viability.fit == "logistic",
        "power_fit": is_fitted and parameters.viability.fit == "power",
        "threshold_on_all_fish": parameters.viability.counts == "fish",
        "joint_risk": parameters.viability.populations > 1,
        "weights": has_weights,
        "biomass_density": has_area and habitat.biomass_density,
        "density_allometry": has_area and has_weights and not habitat.biomass_density,
        "surveyed_density": has_area and habitat.surveyed_fish,
        "area_at_mean_weight": has_area and has_weights and habitat.method == "mean_weight",
        "daily_area": has_area and habitat.method == "daily",
        "ranges": distributions(parameters),
        "activities": parameters.activities,
        "patches": parameters.patches.count > 1,
        "harm_scenario": parameters.harm.scenario,
        "harm_after_spawning": parameters.harm.timing == "after_spawning",
    }
