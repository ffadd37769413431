"""Sets of labelled models, and one analysis run on each, to be shown side by side."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import xarray as xr

from fishrpa import held
from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.life_history.own_trend import stated_trend
from fishrpa.analysis.questions import Question, model_for
from fishrpa.errors import FishrpaError
from fishrpa.model import Model, load
from fishrpa.parameters import Overrides, capital, find_project
from fishrpa.parameters.ranges import distributions
from fishrpa.parameters.reading import labelled

AS_WRITTEN = "default"
Models = dict[str, Model]
Label = TypeVar("Label")
Result = TypeVar("Result")
# Sections that leave a life history as it is.
LOCAL = ("population", "habitat", "activities", "surveys")
VITAL_RATES = {"life_table", "longevity", "growth", "weight", "fecundity", "maturity", "mortality"}
VITAL_RATES |= {"spawning", "morphs", "alternatives"}


def populations(model: Model) -> Models:
    """The model of each named population by its label, or else the model under its own name."""
    return by_label([model.population(name) for name in model.parameters.populations] or [model])


def variants(model: Model) -> dict[str, Model]:
    """Each population, then its headline scenarios, by the name that `Model.scenario` takes.

    A file that names no population is one, and a scenario that changes nothing stands for it.
    """
    parameters = model.parameters
    if not parameters.populations:
        named = _headline_scenarios(model)
        same = [name for name, each in named.items() if is_same(each, model)]
        return {(same or [AS_WRITTEN])[0]: model} | {
            n: m for n, m in named.items() if n not in same
        }
    found = {name: model.population(name) for name in parameters.populations}
    for name, population in list(found.items()):
        scenarios = _headline_scenarios(population).items()
        found |= {f"{name}/{n}": each for n, each in scenarios if not is_same(each, population)}
    # An override that the default population undoes must still show.
    default = parameters.default_population
    return {AS_WRITTEN: model} | found if default and not is_same(found[default], model) else found


def _headline_scenarios(model: Model) -> dict[str, Model]:
    scenarios = model.parameters.scenarios.items()
    return {name: model.scenario(name) for name, each in scenarios if each.headline}


def is_same(model: Model, other: Model) -> bool:
    """Whether they have the same values and the same ranges."""
    ignored = {"populations", "scenarios"}
    first, second = (
        (each.parameters.model_dump(exclude=ignored), distributions(each.parameters))
        for each in (model, other)
    )
    return first == second


def is_recalibrated(before: Model, after: Model) -> bool:
    """Whether calibration makes up for worse vital rates, by raising young-of-year survival."""
    first, second = before.parameters, after.parameters
    is_solved = not any(
        each.first_year.ordinary_survival or each.gives_recruits for each in (first, second)
    )
    shares = [[morph.share for morph in each.morphs.values()] for each in (first, second)]
    aims = [each.calibration.model_dump() for each in (first, second)]
    if not is_solved or aims[0] != aims[1] or shares[0] != shares[1]:
        return False
    if first.model_dump(include=VITAL_RATES) == second.model_dump(include=VITAL_RATES):
        return False
    try:
        return after.cycle.egg_survival > before.cycle.egg_survival * (1 + 1e-3)
    except FishrpaError:
        return False


def recalibrated(model: Model) -> tuple[str, ...]:
    """The labels of the headline scenarios that are so."""
    return tuple(
        dict.fromkeys(
            model.parameters.label_of(name)
            for population in populations(model).values()
            for name, scenario in _headline_scenarios(population).items()
            if is_recalibrated(population, scenario)
        )
    )


def has_recalibrated_overrides(model: Model) -> bool:
    """Whether the values that were changed after its file was read are so."""
    parameters = model.parameters
    sections = {part for key in parameters.overrides for part in key.split(".")}
    if not (sections & VITAL_RATES and held.is_file(parameters.path)):
        return False
    with suppress(FishrpaError):  # the file may be valid only with its overrides
        pairs = zip(
            populations(load(parameters.path)).values(), populations(model).values(), strict=False
        )
        return any(is_recalibrated(*pair) for pair in pairs)
    return False


def lacks_maximum(model: Model) -> bool:
    """Whether density dependence is asked for, with nothing to set its strength."""
    parameters = model.parameters
    is_needed = parameters.density.form != "none" and not parameters.first_year.stages
    return is_needed and "booming" not in model.growth_states


def life_histories(model: Model) -> Models:
    """One model for all populations that differ only in numbers, habitat and activities."""
    return alike(populations(model), LOCAL)


def by_target(model: Model) -> Models:
    """The same, with those apart whose life history has other ranges, and so another target."""

    def ranges(case: Model) -> str:
        return repr(distributions(case.without_ranges(*LOCAL).parameters))

    return alike(populations(model), LOCAL, ranges)


def by_ranges(model: Model) -> Models:
    """The same, with those apart whose density, trend or ranges give them other uncertainties."""

    def traits(case: Model) -> str:
        habitat = case.parameters.habitat
        area = habitat.model_dump(
            exclude=None if habitat.surveyed_fish else {"available", "interval"}
        )
        trend = None if case.parameters.density.form != "none" else stated_trend(as_known(case))
        return repr((area, trend, distributions(case.parameters)))

    return alike(populations(model), LOCAL, traits)


def with_headlines(models: Models) -> Models:
    """Each model, followed by its own headline scenarios."""
    if len(models) == 1 and not (only := next(iter(models.values()))).parameters.population_label:
        return headline(only)
    found: Models = {}
    for label, model in models.items():
        _, *others = headline(model).items()
        found |= {label: model} | {f"{label}, {name}": each for name, each in others}
    return found


def alike(
    models: Models, apart_from: Sequence[str], traits: Callable[[Model], object] = lambda _: None
) -> Models:
    """One for all populations with the same traits and values, these sections aside."""
    groups: dict[tuple, list[Model]] = {}
    for model in models.values():
        values = model.parameters.model_dump_json(exclude={*apart_from})
        groups.setdefault((values, traits(model)), []).append(model)
    return by_label([standing_for(group) for group in groups.values()])


def standing_for(models: Sequence[Model]) -> Model:
    """The first model, under the labels of them all."""
    labels = [label for each in models for label in each.parameters.population_labels]
    return Model(labelled(models[0].parameters, labels)) if models[1:] else models[0]


def by_label(models: list[Model]) -> Models:
    return {capital(m.parameters.population_label) or m.parameters.name: m for m in models}


def named(model: Model, scenarios: Iterable[str] | None = None) -> Models:
    """The model under each of these scenarios, by default all, keyed by their labels."""
    names = model.parameters.scenarios if scenarios is None else scenarios
    return _labelled(model, {name: model.scenario(name) for name in names})


def headline(model: Model) -> Models:
    """Each population or the model as written, then the headline scenarios, by their labels."""
    return _labelled(model, variants(model))


def _labelled(model: Model, models: Models) -> Models:
    labels = [capital(model.parameters.label_of(name)) for name in models]
    return {
        label if labels.count(label) == 1 else f"{label} ({name})": case
        for label, (name, case) in zip(labels, models.items(), strict=True)
    }


def own_label(model: Model) -> str | None:
    """The label of the population, or the headline scenario, that the model stands for, if any."""
    parameters = model.parameters
    if parameters.population_label:
        return parameters.population_label
    if parameters.populations and not parameters.default_population:
        return None
    names = list(variants(model))
    scenario = AS_WRITTEN if AS_WRITTEN in names else parameters.default_population or names[0]
    return None if scenario == AS_WRITTEN else model.parameters.label_of(scenario)


def distinct(model: Model) -> Models:
    """The populations and scenarios whose growth states differ, or else the model alone."""
    own = life_histories(model) if model.parameters.populations else {"As written": model}
    by_states = {tuple(m.growth_states.values()): (label, m) for label, m in named(model).items()}
    cases = dict(by_states.values())
    cases = {
        k: m for k, m in own.items() if tuple(m.growth_states.values()) not in by_states
    } | cases
    return cases if len(cases) > 1 else {"": next(iter(own.values()))}


def viable(models: Models) -> Models:
    """Each model as the reports' MVP takes it: unfished, and halted if it would always die out."""
    return each(models, model_for, Question.MVP)


def at_target(models: Models) -> Models:
    """Each model as its recovery target takes it: unfished, and with any decline halted."""
    return each(models, model_for, Question.TARGET)


def assessed(models: Models) -> Models:
    """Each model as harm is assessed in it: under `harm.scenario`, with any decline halted."""
    return each(models, model_for, Question.ELASTICITY)


def each(
    models: Mapping[Label, Model], analysis: Callable[..., Result], *arguments: Any
) -> dict[Label, Result]:
    """One analysis of every model, under the same labels."""
    return {label: analysis(model, *arguments) for label, model in models.items()}


def across(models: Models, analysis: Callable[[Model], xr.Dataset]) -> xr.Dataset:
    """One analysis of every model, joined along `scenario`."""
    return joined(each(models, analysis), "scenario")


def joined(results: Mapping[str, xr.Dataset], dimension: str) -> xr.Dataset:
    parts = list(results.values())
    whole = xr.concat(parts, dimension, join="outer", data_vars="all", coords="minimal")
    return whole.assign_coords({dimension: list(results)})


def all_species(species: str | Iterable[str] | None, overrides: Overrides = ()) -> list[Model]:
    """The models of a page that spans the book; by default, of every file under `params/`."""
    names = [species] if isinstance(species, str) else species or find_project().species_names()
    return [load(name, overrides) for name in names]
