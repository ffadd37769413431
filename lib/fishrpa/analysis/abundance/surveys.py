"""The fits to the surveys that a parameter file lists, completed from its own life history."""

import math
from typing import Any

from fishrpa.analysis.results import recalled
from fishrpa.cache import key_of
from fishrpa.errors import InputError, UnattainableError
from fishrpa.fitting import fit_listed
from fishrpa.fitting.result import Listed
from fishrpa.model import Model
from fishrpa.parameters.assessment import Survey


def fitted(model: Model, of_abundance: bool | None = None, patches: bool = False) -> list[Listed]:
    """All surveys, or those that are or are not `of_abundance`.

    With `patches`, a biomass counts those that are as large as the species' target needs. Those
    `of_abundance` are only this population's, which at the top level of a file is its default one.
    """
    owners = None, model.parameters.default_population
    return [
        _fitted(model, survey, _defaults(model, survey, patches))
        for survey in model.parameters.surveys
        if of_abundance in (None, survey.is_of_abundance)
        if not of_abundance or survey.population in owners
    ]


def _fitted(model: Model, survey: Survey, defaults: dict[str, Any]) -> Listed:
    def fit() -> Listed:
        try:
            return Listed(survey.kind, fit_listed(model.parameters, survey, **defaults))
        except UnattainableError as error:
            return Listed(survey.kind, None, str(error))

    inputs = survey.model_dump_json(exclude={"population"}), model.parameters.digest_of(survey)
    return recalled(key_of(repr((inputs, defaults))), fit)


def _defaults(model: Model, survey: Survey, patches: bool) -> dict[str, Any]:
    options = survey.options
    if survey.kind == "biomass" and patches and "viable_area" not in options:
        return {} if math.isnan(area := viable_area(model)) else {"viable_area": area}
    if survey.kind == "recruitment" and options.get("age_key") and "eggs_at_age" not in options:
        return _eggs_and_survival(model, options.get("lag"))
    return {}


def viable_area(model: Model) -> float:
    """Hectares for the recovery target; NaN if there is none."""
    from fishrpa.analysis.target.habitat import area_if_known  # the target itself reads surveys

    try:
        return math.nan if model.parameters.stocking else area_if_known(model)
    except UnattainableError:
        return math.nan


def _eggs_and_survival(model: Model, lag: Any) -> dict[str, Any]:
    cycle = model.cycle
    if cycle.stages or len(cycle.spans) > 1 or not cycle.has_eggs:
        raise InputError(
            "A recruitment survey of fish takes its eggs from one life history by age, which this "
            "file lacks. Give the options eggs_at_age and survival."
        )
    eggs = cycle.fecundity.mean(axis=1) * cycle.spawning
    younger = lag - 1 if isinstance(lag, int) else 0
    return {"eggs_at_age": eggs.tolist(), "survival": float(cycle.rates.survival[:younger].prod())}
