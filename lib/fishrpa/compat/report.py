"""The modules that chapters of an earlier `fishrpa init` import, such as `report.findings`.

Their exhibits take a model, so the analyses are run here. Their sentences are today's macros.
"""

from collections.abc import Callable
from functools import partial
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from fishrpa import analysis as a
from fishrpa.analysis import inputs, scenarios, verification
from fishrpa.analysis.abundance import surveys
from fishrpa.analysis.harm.adult_loss import harm_by_interval
from fishrpa.analysis.life_history.stochastic_growth import unit_mortalities
from fishrpa.analysis.outlook import recovery as projections
from fishrpa.analysis.scenarios import each
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.stocking.outcomes import egg_cv
from fishrpa.analysis.target.viability import fitted_target
from fishrpa.analysis.uncertainty.variance import structure_settings
from fishrpa.compat import conclusions
from fishrpa.errors import UnattainableError
from fishrpa.model import Model
from fishrpa.model.life_cycle import LIFE_STAGES
from fishrpa.parameters import capital, find_project
from fishrpa.report import survey_fits
from fishrpa.report.exhibits import (
    comparison,
    fits,
    growth_harm,
    habitat,
    harm,
    headline,
    life_cycle,
    life_history,
    outlook,
    plots,
    sources,
    stocking,
    uncertainty,
    viability,
)
from fishrpa.report.page import Page, formats, markup, style, tables
from fishrpa.report.page.prose import Wording

Function = Callable[..., Any]


def _of(exhibit: Function, *analyses: Function) -> Function:
    """The exhibit as a function of a model."""
    return lambda model: exhibit(*(analyse(model) for analyse in analyses))


def _of_each(exhibit: Function, *analyses: Function) -> Function:
    """The exhibit as a function of labelled models."""
    return lambda models: exhibit(*(each(models, analyse) for analyse in analyses))


def _by_state(analyse: Function, *states: str) -> Function:
    return lambda model: {state: analyse(model, state) for state in states or model.growth_states}


def _by_booms(analyse: Function) -> Function:
    return lambda model: each(programmes.boom_cases(model), analyse)


def _say(macro: str, /, *arguments: Any, **options: Any) -> str:
    """On one line, since old chapters set sentences inside indented strings."""
    file, name = macro.split(".")
    say = getattr(getattr(Wording(find_project()).say, file), name)
    return markup.one_line(say(*arguments, **options))


def _macros(file: str, *unchanged: str, **renamed: str) -> dict[str, Function]:
    names = {name: name for name in unchanged} | renamed
    return {old: partial(_say, f"{file}.{new}") for old, new in names.items()}


def _propagated(model: Model) -> Any:
    try:
        return a.parameter_uncertainty(model, workers=1)
    except UnattainableError as error:
        return markup.escape(error)


def _result(found: Any) -> Any:
    return None if isinstance(found, str) else found


def _answers(page: Page) -> None:
    say, results = page.say.summary, a.summary(page.model)
    page.text(say.answers(page.model))
    page.table("results", headline.summary_table(results), say.table_caption(page.model), results)


def _surveys(page: Page) -> None:
    listed = surveys.fitted(page.model)  # such a book has no element 2 to show some of them
    page.text(page.say.life_history.surveys(page.model, listed))
    survey_fits.show(page, listed)


def _itself(model: Model) -> Model:
    return model


def _growth_states(model: Model) -> dict[str, float]:
    return model.growth_states


_ELASTICITIES = _by_state(a.stochastic_elasticity)
_CHANGES = _by_state(a.change_to_stability, "declining", "growing", "booming")
_RUNS = (a.stocked_trajectories, a.reintroduction)
_BREAK_EVEN = _by_booms(programmes.break_even_by_spread)
_GROWTH_BY_SHARE = _by_booms(programmes.growth_by_share)

# Each old module: the modules whose names it still offers, then the names that it must adapt.
# fmt: off
MODULES: dict[str, tuple[list[ModuleType], dict[str, Function]]] = {
    "cells": ([tables], {}),
    "fit_figures": ([fits], {}),
    "life_cycle": ([life_cycle], {}),
    "plots": ([plots], {}),
    "provenance": ([sources], {}),
    "style": ([style], {}),
    "text": ([markup, formats], {}),
    "summary": ([], {"answers": _answers}),
    "surveys": ([], {"show": _surveys}),
    "scenarios": ([scenarios], _macros("phrases", "subject")),
    "findings": ([], {
        **_macros("life_history", life_history="finding"), **_macros("outlook", outlook="finding"),
        **_macros("target", target="finding", other_targets="other_scenarios"),
        **_macros("habitat", habitat="finding"),
        "harm": lambda model, who="": _say("scope.finding", model, a.scope_for_harm(model), who),
        **_macros("recovery", "probability", "measures", recovery="time"),
        **_macros("phrases", recovery_start="start"),
    }),
    "stocked_findings": ([programmes], _macros(
        "stocking", "life_history", "outlook", "target", "habitat", "probability", "harm",
        "measures", "recovery", "by_group", "timing",
    )),
    "words": ([formats], {
        **_macros("phrases", "trend", "shift", "compared_with", "catastrophes"),
        "capital": capital,
        "adults": lambda model: formats.adults(model.parameters),
        "years": lambda value, model, brief=False: formats.years(value, model.parameters, brief),
    }),
    "front_page": ([], {
        **_macros("summary", answer="abstract"),
        "links": lambda page, models: markup.one_line(page.say.summary.links(models)),
    }),
    "headline": ([], {
        **_macros("summary", summary_note="table_note"),
        "summary_table": _of(headline.summary_table, a.summary),
        "species_table": lambda models: headline.species_table(
            [conclusions.overview(model) for model in models]),
    }),
    "comparison": ([comparison, verification], {
        **_macros("summary", "tally"),
        "convention_table": lambda models: comparison.convention_table(
            [(model.parameters.name, inputs.in_force(model)) for model in models]),
    }),
    "inputs": ([inputs], {
        **_macros("life_history", "caveat"), **_macros("summary", "draft_warning"),
        "features": lambda model: (
            Wording(find_project()).say.life_history.features(model).splitlines()),
        "life_history_table": _of(sources.value_table, inputs.life_history_values),
        "dynamics_table": _of(sources.value_table, inputs.dynamics_values),
    }),
    "life_history": ([life_history], {
        "distinct_scenarios": scenarios.distinct,
        "rates_figure": _of(life_history.rates_figure, _itself, a.life_table),
        "rates_table": _of(life_history.rates_table, a.life_table),
        "unit_mortality_table": _of(life_history.unit_mortality_table, unit_mortalities),
        "variation_figure": _of(life_history.variation_figure, _itself, a.rate_distributions),
    }),
    "viability": ([viability], {
        **_macros("target", "method", "choices"),
        "viable": scenarios.viable,
        "fitted_target": fitted_target,
        "simulated_risk": lambda risk: formats.rare(risk),
        "risk_figure": lambda models, fitted=False, by_rate=False: viability.risk_figure(
            each(models, a.fitted_mvp if fitted else a.extinction_curve), by_rate),
        "target_table": lambda models, extras=("fish", "biomass"), fitted=False: (
            viability.target_table(each(models, a.mvp), each(models, a.per_adult), extras,
                                   each(models, a.fitted_mvp) if fitted else None)),
        "fit_table": _of_each(viability.fit_table, a.fitted_mvp),
        "joint_risk_table": _of(viability.joint_risk_table, a.joint_risk),
    }),
    "habitat": ([], {
        **_macros("habitat", "method", "present_demand"),
        "area_figure": _of_each(habitat.area_figure, a.mvp, a.area_needed),
        "area_table": _of_each(habitat.area_table, a.recovery_target, a.area_needed),
        "daily_figure": lambda model, adults: habitat.daily_figure(a.daily_area(model, adults)),
        "per_fish_table": _of(habitat.per_fish_table, a.daily_area),
        "stage_area_table": _of_each(habitat.stage_area_table, a.mvp, a.daily_area),
    }),
    "outlook": ([projections, plots], {
        **_macros("outlook", "survey"),
        "horizon": projections.planning_horizon,
        "projection_figure": _of(outlook.projection_figure, a.projection, a.status),
        "projection_table": _of_each(outlook.projection_table, a.projection, a.status),
        "probability_figure": _of(outlook.probability_figure, a.target_probability),
        "measure_table": _of(outlook.measure_table, a.measure_effects),
        "measure_figure": _of(
            outlook.measure_figure, a.measure_effects, projections.planning_horizon),
        "recovery_figure": _of(outlook.recovery_figure, a.recovery, a.status),
        "recovery_table": _of(
            outlook.recovery_table, a.recovery, partial(a.recovery, capacity="lifted")),
        "unaided_figure": _of_each(outlook.unaided_figure, projections.unaided_recovery),
        "unaided_table": _of_each(outlook.unaided_table, projections.unaided_recovery),
    }),
    "harm": ([], {
        **_macros("response", "proviso", "sensitivity", "limits_caption", "habitat_loss",
                  allowance="by_stage", GRID_CAPTION="grid_caption"),
        "assessed": scenarios.assessed,
        "caution": lambda model, stages=LIFE_STAGES: _say(
            "response.caution", model, a.harm_grid(model, stages)),
        "most_sensitive": lambda model, state="stable": (
            conclusions.telling_stages(model, state).index[0]),
        "yearly_limit": lambda model: float(a.harm_response(model).limit.sel(stage="older")),
        "elasticity_figure": _of_each(harm.elasticity_figure, a.growth_elasticity),
        "morph_elasticity_figure": lambda models, morph: harm.morph_elasticity_figure(
            each(models, a.growth_elasticity), morph),
        "number_figure": _of_each(harm.number_figure, a.number_elasticity),
        "grid_figure": lambda models, stages=LIFE_STAGES, morph=None: harm.grid_figure(
            each(models, a.harm_grid, stages), morph),
        "limits_table": _of_each(harm.limits_table, harm_by_interval),
    }),
    "growth_harm": ([], {
        **_macros("response", allowance="to_stability", CHANGE_CAPTION="change_caption"),
        "age_figure": _of(growth_harm.age_figure, _ELASTICITIES),
        "stage_table": _of(growth_harm.stage_table, _ELASTICITIES, _growth_states),
        "change_table": _of(growth_harm.change_table, _CHANGES, _growth_states),
        "decline_figure": _of(growth_harm.decline_figure, a.decline_probability),
        "transient_figure": _of(growth_harm.transient_figure, a.transient_harm),
        "transient_table": lambda model, adults: growth_harm.transient_table(
            a.transient_harm(model), adults),
    }),
    "stocking": ([programmes], {
        "egg_survival": lambda model: (programmes.egg_survival(model), egg_cv(model)),
        "egg_survival_needed": formats.reachable,
        "fishing_table": stocking.fishing_table,
        "base_figure": _of(stocking.base_figure, *_RUNS),
        "median_figure": _of_each(stocking.median_figure, a.stocked_trajectories),
        "lever_table": _of_each(stocking.lever_table, *_RUNS),
        "persistence_table": _of_each(stocking.persistence_table, *_RUNS),
        "violin_figure": lambda model, names: stocking.violin_figure(
            a.scenario_outcomes(model, names)),
        "outcome_table": lambda model, names: stocking.outcome_table(
            a.scenario_outcomes(model, names)),
        "break_even_table": _of(stocking.break_even_table, _BREAK_EVEN, programmes.egg_survival),
        "share_figure": _of(stocking.share_figure, _GROWTH_BY_SHARE),
        "share_table": _of(stocking.share_table, _by_booms(a.break_even_share), _GROWTH_BY_SHARE),
        "persistence_figure": _of(stocking.persistence_figure, programmes.persistence_grids),
        "timing_table": lambda model: stocking.timing_table(
            each(programmes.timings(model), programmes.unfished_outcomes)),
    }),
    "uncertainty": ([], {
        **_macros("uncertainty", "samples", structure_advice="structures"),
        "propagated": _propagated,
        "finding": lambda model, found: _say("uncertainty.finding", model, _result(found)),
        "worth_measuring": lambda model, found, outcome=None: _say(
            "uncertainty.worth_measuring", found, outcome),
        "habitat_odds": lambda model, found: _say("habitat.odds", model),
        "ranking_figure": lambda model, found: uncertainty.ranking_figure(
            _result(found), a.structural_uncertainty(model)),
        "range_table": lambda model, found: uncertainty.range_table(found),
        "interval_table": lambda model, found: uncertainty.interval_table(
            found, a.recovery_target(model)),
        "structure_table": _of(uncertainty.structure_table, a.structural_uncertainty,
                               structure_settings),
    }),
}
# fmt: on


class _Loader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        homes, adapted = MODULES[module.__name__.rpartition(".")[2]]
        for home in homes:
            vars(module).update({k: v for k, v in vars(home).items() if not k.startswith("_")})
        for name, function in adapted.items():
            setattr(module, name, function() if name.endswith("_CAPTION") else function)


def spec_of(name: str) -> ModuleSpec | None:
    return ModuleSpec(name, _Loader()) if name.rpartition(".")[2] in MODULES else None
