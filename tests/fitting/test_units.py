import numpy as np
import pandas as pd
import pytest
from fishrpa import InputError, fit
from fitting.surveys import CLEAN_ANSWER, LENGTHS, WEIGHTS, estimates, notes, simulated_fish

MM, GRAMS = np.array(LENGTHS), np.array(WEIGHTS)


@pytest.mark.parametrize(
    ("columns", "options", "said"),
    [
        ({"length_cm": MM / 10, "weight_kg": GRAMS / 1000}, {}, "from cm to mm"),
        ({"length_in": MM / 25.4, "weight_lb": GRAMS / 453.59237}, {}, "from lb to g"),
        ({"length": MM / 10, "weight": GRAMS}, {}, "It was read as cm"),
        ({"length": MM / 10, "weight": GRAMS / 1000}, {"length_unit": "cm"}, "read as kg"),
        ({"length": MM / 1000, "weight": GRAMS}, {"length_unit": "m"}, "from m to mm"),
    ],
)
def test_results_are_in_millimetres_and_grams(columns, options, said):
    found = fit("weight", pd.DataFrame(columns), **options)
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)
    assert said in notes(found)


def test_weights_settle_the_unit_of_a_growth_fit():
    fish = simulated_fish()
    in_cm = fish.assign(length=fish["length_mm"] / 10).drop(columns="length_mm")
    assert estimates(fit("growth", in_cm)) == pytest.approx(estimates(fit("growth", fish)))


@pytest.mark.parametrize("weighed", [False, True])
def test_lengths_that_could_be_centimetres_warn_even_in_the_snippet(weighed):
    fish = simulated_fish()
    survey = pd.DataFrame({"age": fish["age"], "length": fish["length_mm"] / 10})
    if weighed:
        survey["weight"] = fish["weight_g"] / 1000
    assert fit("growth", survey).snippet.startswith("# Warning: column 'length' states no unit")


def test_a_stated_unit_that_the_weights_contradict_warns():
    found = fit("weight", pd.DataFrame({"length_mm": MM / 10, "weight_g": GRAMS}))
    assert "not believable" in notes(found)


def test_unstated_inches_and_pounds_are_refused():
    with pytest.raises(InputError, match="Give the unit"):
        fit("weight", pd.DataFrame({"length": MM / 25.4, "weight": 1.5 * GRAMS / 453.6}))


def test_an_option_overrides_the_header_with_a_warning_but_not_the_cells():
    found = fit("weight", pd.DataFrame({"length_cm": MM, "weight": GRAMS}), length_unit="mm")
    assert estimates(found) == pytest.approx(CLEAN_ANSWER)
    assert "says cm, but it was read as mm" in found.warnings[0]
    typed = pd.DataFrame({"length": [f"{each} cm" for each in MM], "weight": GRAMS})
    with pytest.raises(InputError, match="both in cm and in mm"):
        fit("weight", typed, length_unit="mm")
