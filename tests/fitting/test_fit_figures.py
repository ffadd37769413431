import numpy as np
import pandas as pd
import pytest
from fishrpa import fit
from fishrpa.report.exhibits.fits import fit_figure
from fishrpa.report.page.style import as_svg
from fitting.surveys import simulated_fish, von_bertalanffy


def lines(axes):
    return {line.get_label(): line.get_xydata().T for line in axes.lines}


def test_the_panels_hold_the_data_the_curve_and_the_residuals():
    fish = simulated_fish()
    found = fit("growth", fish)
    left, right = fit_figure(found).axes
    values = found.table["estimate"]
    np.testing.assert_allclose(lines(left)["Fish"], fish[["age", "length_mm"]].T)
    ages, lengths = lines(left)["Fit"]
    np.testing.assert_allclose(lengths, von_bertalanffy(ages, *values))
    residuals = fish["length_mm"] - von_bertalanffy(fish["age"], *values)
    np.testing.assert_allclose(right.lines[0].get_ydata(), residuals)


def test_ages_before_the_peak_are_shown_apart():
    catch = pd.DataFrame({"age": range(5), "catch": [9, 64, 30, 17, 8]})
    left, _ = fit_figure(fit("mortality", catch)).axes
    assert lines(left)["Not fitted"].tolist() == [[0], [9]]
    assert left.get_yscale() == "log"


@pytest.mark.filterwarnings("error")
def test_a_large_survey_makes_a_small_file():
    assert len(as_svg(fit_figure(fit("weight", simulated_fish(count=10_000))))) < 500_000
