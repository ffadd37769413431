import math

import numpy as np
import pandas as pd
import pytest
from fishrpa import UnattainableError, fit
from fitting.surveys import estimates, limits, notes, simulated_fish

KEY = pd.DataFrame({"age": [1, 2, 3, 4], "length_mm": [105, 155, 205, 255]})
MEASURED = pd.DataFrame({"length_mm": np.repeat(KEY["length_mm"], [80, 40, 20, 10])})


def test_a_key_file_is_found_beside_the_survey_and_named_without_its_path(tmp_path):
    KEY.to_csv(tmp_path / "key.csv", index=False)
    MEASURED.to_csv(tmp_path / "survey.csv", index=False)
    found = fit("mortality", tmp_path / "survey.csv", age_key="key.csv", replicates=20)
    assert estimates(found)["total_mortality"] == pytest.approx(math.log(2))
    assert "key.csv" in notes(found)
    assert tmp_path.name not in notes(found) + found.snippet + found.description


def test_the_oldest_fish_may_lack_a_length():
    survey = pd.concat([KEY, MEASURED, pd.DataFrame({"age": [6]})])
    found = fit("mortality", survey, age_key=True, replicates=20)
    slope = np.polyfit([1, 2, 3, 4, 6], np.log([81, 41, 21, 11, 1]), 1)[0]
    assert estimates(found)["total_mortality"] == pytest.approx(-slope)


def test_a_key_widens_the_interval_and_its_seed_fixes_the_result():
    fish = simulated_fish(count=3000)
    partly_aged = fish.assign(age=fish["age"].where(fish.index < 150))
    options = {"method": "chapman_robson", "age_key": True, "replicates": 100}
    keyed = fit("mortality", partly_aged, **options)
    known = fit("mortality", fish, method="chapman_robson")
    assert np.ptp(limits(keyed, "total_mortality")) > np.ptp(limits(known, "total_mortality"))
    assert estimates(fit("mortality", partly_aged, **options)) == estimates(keyed)
    assert estimates(fit("mortality", partly_aged, **options, seed=2)) != estimates(keyed)


def test_a_key_for_other_lengths_is_refused():
    with pytest.raises(UnattainableError, match="does not cover"):
        fit("mortality", pd.concat([KEY, MEASURED * 10]), age_key=True)
