"""What the book's first page says about each species."""

from collections.abc import Sequence

import xarray as xr

from fishrpa import analysis
from fishrpa.analysis.habitat import lowest_density
from fishrpa.analysis.odds import is_sampled
from fishrpa.model import Model
from fishrpa.report import inputs, present, scenarios, stocked_findings, words
from fishrpa.report.page import Page
from fishrpa.report.scenarios import subject
from fishrpa.report.text import escape, listing, plain


def answer(model: Model) -> str:
    """The species' result in brief, with a warning if it rests on made-up values."""
    return f"{_result(model)} {inputs.draft_warning(model)}".rstrip()


def _result(model: Model) -> str:
    if model.parameters.stocking:
        return stocked_findings.abstract(model)
    parts = (_target(model), _odds(model), _scope(model))
    return " ".join(filter(None, parts))


def _target(model: Model) -> str:
    target, adults = analysis.recovery_target(model), words.adults(model)
    if analysis.stable_target(model).adults.notnull():
        return _target_if_stable(model)
    needs = "needs"
    if target.decline_halted:
        needs = "is declining, and if that were halted would need"
    answer = (
        f"{subject(model)} {needs} about {words.rough(target.adults)} {adults} and "
        f"{words.rough(analysis.area_needed(model).area)} ha of habitat"
    )
    if is_sampled(model):
        allowing = analysis.predictive_mvp(model, workers=1).adults
        if allowing > target.adults:
            answer += f", or {words.rough(allowing)} {adults} allowing for uncertain parameters"
    return f"{answer}."


def _target_if_stable(model: Model) -> str:
    """Over all headline scenarios, so that the least cautious one does not stand alone."""
    cases = scenarios.headline(model)
    growing = scenarios.across(cases, analysis.recovery_target).adults
    stable = scenarios.across(cases, analysis.stable_target).adults.fillna(growing)
    density = lowest_density(model)
    areas = scenarios.across(cases, analysis.area_needed).area / density

    def spanning(sizes: xr.DataArray) -> str:
        return " to ".join(dict.fromkeys(map(words.rough, (sizes.min(), sizes.max()))))

    return (
        f"If it is truly stable, {escape(model.parameters.name)} needs about {spanning(stable)} "
        f"{words.adults(model)} and {spanning(areas * stable / growing)} ha"
        f"{' at the lowest density considered' * (density < 1)}. Only if it grows between "
        f"catastrophes would {spanning(growing)} {words.adults(model)} and {spanning(areas)} ha do."
    )


def _odds(model: Model) -> str:
    parameters = model.parameters
    asked = {
        ("above_target", "it is above its target"): parameters.population.abundance,
        ("enough_habitat", "there is enough habitat"): parameters.habitat.available,
    }
    return " ".join(plain(present.odds(model, *each)) for each, given in asked.items() if given)


def _scope(model: Model) -> str:
    found = analysis.scope_for_harm(model)
    if found.verdict == "unknown":
        return "Its abundance is unknown, so no harm has been shown to be safe."
    if found.verdict == "none":
        return "It has no scope for harm."
    return (
        f"{words.capital(present.condition(model))}, its scope for harm is at most "
        f"{words.limit(found.share)} of ages 1 and up a year."
    )


def links(page: Page, models: Sequence[Model]) -> str:
    species = (model.parameters for model in models)
    return listing(page.link("summary", escape(each.name), each.slug) for each in species)
