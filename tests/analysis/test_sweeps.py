import numpy as np
import pytest
import xarray as xr
from fishrpa import InputError, UnattainableError, summary, sweep
from fishrpa.assessment import sweeps
from numpy.testing import assert_array_equal
from small_fish import minnow

GRID = {"mortality.adult": [0.5, 0.7, 0.9], "density.form": ["beverton_holt", "none"]}


@pytest.fixture(autouse=True)
def _no_shared_cache(monkeypatch):
    monkeypatch.delenv("FISHRPA_CACHE", raising=False)


def test_each_labelled_point_is_the_summary_at_those_values(tmp_path):
    found = sweep(minnow(), GRID, workers=1)
    assert found.value.dims == (*GRID, "result")
    for at in (
        {"mortality.adult": 0.5, "density.form": "none"},
        {k: v[0] for k, v in GRID.items()},
    ):
        expected = summary(minnow(at)).isel(scenario=0)
        for name in ("result", "unit", "value", "lower", "upper"):
            assert_array_equal(found.sel(at)[name], expected[name])
    found.to_netcdf(tmp_path / "sweep.nc")
    xr.testing.assert_identical(xr.load_dataset(tmp_path / "sweep.nc"), found)


def test_the_number_of_workers_changes_nothing():
    xr.testing.assert_identical(*(sweep(minnow(), GRID, workers=count) for count in (1, 2)))


def test_a_point_with_no_answer_says_why_and_spares_the_rest():
    found = sweep(minnow(), {"fecundity.slope": np.array([0.1, 3, 30])}, workers=1)
    assert list(found.value.sel(result="mvp").notnull()) == [False, True, False]
    too_few, none, too_many = found.problem.values
    assert "out of reach" in too_few and not none and "eggs per female" in too_many
    with pytest.raises(UnattainableError, match="out of reach"):
        sweep(minnow(), {"fecundity.slope": [0.1]}, workers=1)


def test_an_interrupted_sweep_resumes_where_it_stopped(tmp_path, monkeypatch):
    expected, headline, started = sweep(minnow(), GRID, workers=1), sweeps.headline, []

    def interrupted_once(model):
        started.append(model)
        if len(started) == 5:
            raise KeyboardInterrupt
        return headline(model)

    monkeypatch.setattr(sweeps, "headline", interrupted_once)
    with pytest.raises(KeyboardInterrupt):
        sweep(minnow(), GRID, workers=1, resume_from=tmp_path)
    xr.testing.assert_identical(sweep(minnow(), GRID, workers=1, resume_from=tmp_path), expected)
    assert len(started) == 6 + 1
    sweep(minnow({"simulation.seed": 2}), GRID, workers=1, resume_from=tmp_path)
    assert len(started) == 6 + 1 + 6


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "1 to 10,000 points"),
        ({"mortality.adult": []}, "1 to 10,000 points"),
        ({"simulation.seed": range(10**12)}, "1 to 10,000 points"),
        ({"mortality.adult": 0.5}, r"as a list, such as \[0.5\]"),
        ({"density.form": "ricker"}, "as a list"),
        ({"mortality.adult": [0.5, 0.5]}, "given twice"),
        ({"mortality.adult": [0.5, -1]}, r"mortality\.adult: must be greater"),
        ({"mortality.adlut": [0.5]}, "did you mean adult"),
    ],
)
def test_a_bad_grid_is_refused_before_any_work(tmp_path, vary, message):
    with pytest.raises(InputError, match=message):
        sweep(minnow(), vary, resume_from=tmp_path)
    assert not list(tmp_path.iterdir())
