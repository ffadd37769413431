"""Sets of labelled models, which figures and tables show side by side."""

from collections.abc import Callable, Iterable

import xarray as xr

from fishrpa.analysis.headlines import AS_WRITTEN, variants
from fishrpa.model import Model, load
from fishrpa.parameters import Overrides, find_project
from fishrpa.report.text import escape
from fishrpa.report.words import capital

Models = dict[str, Model]


def label_of(model: Model, scenario: str) -> str:
    if scenario not in model.parameters.scenarios and scenario == AS_WRITTEN:
        return "as written"
    return model.parameters.scenarios[scenario].label or scenario


def named(model: Model, scenarios: Iterable[str] | None = None) -> Models:
    """The model under each of these scenarios, by default all, keyed by their labels."""
    names = model.parameters.scenarios if scenarios is None else scenarios
    return _labelled(model, {name: model.scenario(name) for name in names})


def headline(model: Model) -> Models:
    """The model as written, then its headline scenarios, keyed by their labels."""
    return _labelled(model, variants(model))


def _labelled(model: Model, models: Models) -> Models:
    labels = [capital(label_of(model, name)) for name in models]
    return {
        label if labels.count(label) == 1 else f"{label} ({name})": each
        for label, (name, each) in zip(labels, models.items(), strict=True)
    }


def subject(model: Model) -> str:
    """The species in MyST, with the scenario that its file stands for, if it stands for one."""
    scenario, name = next(iter(variants(model))), escape(model.parameters.name)
    if scenario == AS_WRITTEN:
        return name
    label = label_of(model, scenario)
    is_proper = not label[1:].islower()
    return f"{name} ({escape(label if is_proper else label.lower())})"


def across(models: Models, analysis: Callable[[Model], xr.Dataset]) -> xr.Dataset:
    """One analysis of every model, joined along `scenario`."""
    results = [analysis(model) for model in models.values()]
    joined = xr.concat(results, "scenario", join="outer", data_vars="all", coords="minimal")
    return joined.assign_coords(scenario=list(models))


def all_species(species: str | Iterable[str] | None, overrides: Overrides = ()) -> list[Model]:
    """The models of a page that spans the book; by default, of every file under `params/`."""
    names = [species] if isinstance(species, str) else species or find_project().species_names()
    return [load(name, overrides) for name in names]
