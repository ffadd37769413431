"""Sets of labelled models, and one analysis run on each, to be shown side by side."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import xarray as xr

from fishrpa.analysis.headlines import AS_WRITTEN, variants
from fishrpa.analysis.response import harmed_model
from fishrpa.analysis.viability import viable_model
from fishrpa.model import Model, load
from fishrpa.parameters import Overrides, capital, find_project

Models = dict[str, Model]
Label = TypeVar("Label")
Result = TypeVar("Result")


def named(model: Model, scenarios: Iterable[str] | None = None) -> Models:
    """The model under each of these scenarios, by default all, keyed by their labels."""
    names = model.parameters.scenarios if scenarios is None else scenarios
    return _labelled(model, {name: model.scenario(name) for name in names})


def headline(model: Model) -> Models:
    """The model as written, then its headline scenarios, keyed by their labels."""
    return _labelled(model, variants(model))


def _labelled(model: Model, models: Models) -> Models:
    labels = [capital(model.parameters.label_of(name)) for name in models]
    return {
        label if labels.count(label) == 1 else f"{label} ({name})": case
        for label, (name, case) in zip(labels, models.items(), strict=True)
    }


def own_label(model: Model) -> str | None:
    """The label of the headline scenario that the file itself stands for, if there is one."""
    scenario = next(iter(variants(model)))
    return None if scenario == AS_WRITTEN else model.parameters.label_of(scenario)


def distinct(model: Model) -> Models:
    """The scenarios whose growth states differ, or else the model alone."""
    by_states = {tuple(m.growth_states.values()): (label, m) for label, m in named(model).items()}
    cases = dict(by_states.values())
    if tuple(model.growth_states.values()) not in by_states:
        cases = {"As written": model} | cases
    return cases if len(cases) > 1 else {"": model}


def viable(models: Models) -> Models:
    """Each model, with its decline halted if it would otherwise always die out."""
    return each(models, viable_model)


def assessed(models: Models) -> Models:
    """Each model as harm is assessed in it: under `harm.scenario`, with any decline halted."""
    return each(models, harmed_model)


def each(
    models: Mapping[Label, Model], analysis: Callable[..., Result], *arguments: Any
) -> dict[Label, Result]:
    """One analysis of every model, under the same labels."""
    return {label: analysis(model, *arguments) for label, model in models.items()}


def across(models: Models, analysis: Callable[[Model], xr.Dataset]) -> xr.Dataset:
    """One analysis of every model, joined along `scenario`."""
    results = [analysis(model) for model in models.values()]
    joined = xr.concat(results, "scenario", join="outer", data_vars="all", coords="minimal")
    return joined.assign_coords(scenario=list(models))


def all_species(species: str | Iterable[str] | None, overrides: Overrides = ()) -> list[Model]:
    """The models of a page that spans the book; by default, of every file under `params/`."""
    names = [species] if isinstance(species, str) else species or find_project().species_names()
    return [load(name, overrides) for name in names]
