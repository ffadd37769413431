"""A thing keeps its colour, and a panel has something to show."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.uncertainty.variance import structure_settings
from fishrpa.model import load
from fishrpa.report.exhibits import (
    harm,
    headline,
    life_history,
    outlook,
    pens,
    uncertainty,
    viability,
)
from matplotlib.colors import to_rgb

QUICK = {"simulation.replicates": 1000, "simulation.grid_replicates": 50}


def colours(axes):
    return {line.get_label(): line.get_color() for line in axes.lines}


def titles(figure):
    return [axes.get_title("left") for axes in figure.axes]


def lightness(pen):
    return np.dot(to_rgb(pen["color"]), (0.3, 0.59, 0.11))


@pytest.fixture(scope="module")
def lake():
    return load("lake_whitefish", QUICK)


def test_a_population_keeps_its_colour_alone_and_in_any_order(lake):
    forms = scenarios.populations(lake)
    tables = scenarios.each(forms, analysis.life_table)
    alone = {label: pens.population(table)["color"] for label, table in tables.items()}
    assert len(set(alone.values())) == 2
    for order in (forms, dict(reversed(forms.items()))):
        assert colours(life_history.rates_figure(order, tables).axes[0]) == alone
    assert alone == {label: pens.case(label, lake.parameters)["color"] for label in forms}


def test_populations_without_morphs_differ_in_colour():
    model = load("lake_whitefish", {"populations": {"north": {}, "south": {}, "east": {}}})
    tables = scenarios.each(scenarios.populations(model), analysis.life_table)
    assert len({pens.population(table)["color"] for table in tables.values()}) == 3


def test_ordered_things_stay_in_order_without_colour(lake):
    mixtures = [pens.case(label, m.parameters) for label, m in scenarios.named(lake).items()]
    for series in (
        mixtures,
        map(pens.state, pens.STATES),
        map(pens.stage, pens.STAGES),
        (pens.catastrophes(rate, lake.parameters) for rate in (0.05, 0.1, 0.15)),
        (pens.interval(every, (1, 2, 5, 10)) for every in (10, 5, 2, 1)),
    ):
        assert (np.diff([lightness(pen) for pen in series]) < 0).all()


def test_the_marked_size_is_the_target_at_the_best_estimates(lake):
    curves, targets = {"": analysis.extinction_curve(lake)}, {"": analysis.mvp(lake)}
    (axes,) = viability.risk_figure(curves, targets=targets).axes
    (mark,) = (line for line in axes.lines if line.get_label() == "MVP")
    target = float(analysis.recovery_target(lake.without_ranges()).adults)
    assert mark.get_xydata().tolist() == [[target, lake.parameters.viability.risk]]


def test_a_harm_grid_has_one_band_and_no_flat_panel(lake):
    grid = analysis.harm_grid(lake.scenario("p50"), ("first_year", "small:older", "large:older"))
    figure = harm.grid_figure({"Mixed": grid}, morph="large")
    assert [len(axes.collections) for axes in figure.axes] == [1, 1]
    assert not any("Young" in title for title in titles(figure))


def test_chances_that_never_move_have_no_panel(lake):
    projected, now = analysis.projection(lake), analysis.status(lake)
    assert len(outlook.projection_figure(projected, now).axes) == 2
    flat = projected.assign(extinct=0 * projected.extinct, above_target=0 * projected.extinct + 1)
    assert len(outlook.projection_figure(flat, now).axes) == 1


def test_the_last_age_has_no_survival_of_zero(lake):
    *younger, last = life_history.matrix_table(lake).Survival
    assert last == "last age"
    assert min(map(float, younger)) > 0


def test_every_change_of_structure_has_words_of_its_own(lake):
    keys = {entry.key for entries in structure_settings(lake).values() for entry in entries}
    assert keys == set(uncertainty.SETTINGS)


@pytest.fixture(scope="module")
def creeks():
    return assess(load(Path(__file__).parents[1] / "other_models" / "three_creeks.yml", QUICK))


def test_no_label_lists_all_the_populations(creeks):
    viable = creeks.by_life_history.with_scenarios.at_target
    sizes, curves = viable.ask(analysis.mvp), viable.ask(analysis.extinction_curve)
    for table in (
        viability.target_table(sizes, viable.ask(analysis.per_adult)),
        life_history.states_table(scenarios.distinct(creeks.model)),
    ):
        assert [*filter(None, table.Scenario)] == ["Base case", "Warmer water"]
    assert titles(viability.risk_figure(curves)) == ["(a) Base case", "(b) Warmer water"]
    harmed = creeks.by_life_history.ask(analysis.harm_by_interval)
    assert harm.limits_table(harmed).columns[0] == "Harm to"


def test_a_measure_has_no_row_for_a_time_that_does_not_exist(creeks):
    falling, *_, stable = creeks.all_populations.ask(analysis.recovery).values()
    assert outlook.recovery_table(falling, None).Scenario.tolist() == ["Status quo"]
    assert len(outlook.recovery_table(stable, None)) == stable.measure.size


@pytest.mark.parametrize(("rate", "is_shown"), [(1.0, False), (0.98, True)])
def test_a_calibrated_growth_rate_is_no_result(lake, rate, is_shown):
    results = xr.Dataset(
        {"value": (("scenario", "result"), [[rate, 4.0]])},
        {"scenario": ["large"], "result": ["growth_rate", "generation_time"]},
        analysis.life_table(lake).attrs,
    )
    assert ("λ at mean rates" in headline.summary_table(results).Result.tolist()) == is_shown


def test_no_words_in_an_exhibit_are_private_terms():
    private = re.compile(r"\b(runs?|the line|response|course|screen|judgements?|as given)\b", re.I)
    for path in Path(harm.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        unseen = {node.value for node in nodes if isinstance(node, ast.Expr)}  # docstrings
        for node in nodes:
            if isinstance(node, ast.Constant) and node not in unseen:
                words = str(node.value)
                assert words in uncertainty.TERMS or not private.search(words), path.name
