"""The exhibits of a reintroduction name what they show, and colour it by habitat."""

from fishrpa import analysis
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from small_fish import species

QUICK = {"simulation.replicates": 100, "simulation.grid_replicates": 100, "simulation.samples": 64}


def test_violins_are_named_and_coloured_by_habitat():
    outcomes = analysis.scenario_outcomes(species("cisco", QUICK), ["model7", "model10", "model3"])
    (axes,) = stocking.violin_figure(outcomes).axes
    labels = [label.get_text() for label in axes.get_yticklabels()]
    assert labels == ["Existing, booms 1 in 2", "Improved, booms 1 in 2", "Egg survival 0.10"]
    medians = [line for line in axes.lines if line.get_marker() == "o"]
    assert [line.get_color() for line in medians] == list(stocking.HABITATS.values())


def test_options_keep_the_colours_of_their_habitats():
    options = programmes.levers(species("cisco", QUICK))
    (axes,) = stocking.median_figure(scenarios.each(options, analysis.stocked_trajectories)).axes
    colours = [line.get_color().upper() for line in axes.lines]
    assert len(set(colours)) == len(options)
    assert colours[0] == stocking.HABITATS[stocking.EXISTING]
    assert colours[-1] == stocking.HABITATS[stocking.IMPROVED]


def test_a_range_that_differs_between_habitats_has_a_row_for_each():
    model = species("cisco", QUICK)
    cases = {stocking.EXISTING: model, stocking.IMPROVED: programmes.improved(model)}
    found = scenarios.each(cases, lambda case: analysis.parameter_uncertainty(case, workers=1))
    blanks = stocking.range_table(found)[list(cases)] == "–"
    assert blanks.sum().tolist() == [1, 1]
    assert not blanks.all(axis=1).any()
