from unittest import mock

from fishrpa.analysis import mvp
from fishrpa.analysis.target import critical_sizes
from small_fish import species


def test_models_that_differ_only_in_their_measures_share_the_runs_behind_a_target():
    model = species("pygmy_whitefish").with_values({"simulation.replicates": 2000})
    first = mvp(model)
    with mock.patch.object(critical_sizes, "_lowest", side_effect=AssertionError("run again")):
        assert mvp(model.with_values({"measures": {"ladder": {"fecundity": 0.1}}})).equals(first)
