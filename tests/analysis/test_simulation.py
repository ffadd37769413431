import json
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
import xarray as xr
from fishrpa import InputError, simulate
from fishrpa.analysis import mvp
from numpy.testing import assert_allclose
from small_fish import MORPHS, SPECIES, STEADY, STOCKING, UNCROWDED, minnow, species


@pytest.mark.parametrize("census", ["pre_breeding", "post_breeding"])
@pytest.mark.parametrize("changes", [{}, MORPHS, {"plus_group": True}])
def test_a_steady_cube_follows_the_matrix(census, changes):
    model = minnow(STEADY, UNCROWDED, changes, {"census": census, "calibration.growth_rate": 1.1})
    cube = simulate(model, 250, replicates=1)[0]
    assert float(cube[0] @ cube.maturity) == pytest.approx(250)
    assert_allclose(cube[1:], cube[:-1].to_numpy() @ model.matrix.projection.T)


def test_stocked_fish_are_kept_apart_and_their_offspring_are_wild():
    cube = simulate(minnow(STEADY, STOCKING), replicates=1)[0]
    wild, stocked = (cube.sel(stage=cube.origin == origin) for origin in ("wild", "stocked"))
    assert list(np.flatnonzero(stocked.sum("stage"))) == list(range(1, 9))
    assert list(np.flatnonzero(wild.sum("stage"))) == list(range(2, 31))


def test_the_seed_decides_the_numbers():
    first, again, other = (simulate(minnow({"simulation.seed": seed})) for seed in (7, 7, 8))
    xr.testing.assert_identical(first, again)
    assert (first[:, -1] != other[:, -1]).all()


@pytest.mark.parametrize("name", SPECIES)
def test_a_cube_survives_netcdf(tmp_path, name):
    cube = simulate(species(name, {"patches.count": 2}), replicates=3, years=4)
    cube.to_netcdf(tmp_path / "cube.nc")
    opened = xr.load_dataarray(tmp_path / "cube.nc")
    xr.testing.assert_identical(opened, cube)
    assert opened.dims == ("replicate", "year", "stage")
    assert {"age", "maturity", "morph", "origin", "patch"} <= set(opened.coords)
    assert {"units", "seed", "fishrpa_version"} <= set(opened.attrs)
    assert json.loads(opened.parameters)["patches"]["count"] == 2


def test_a_cube_opens_without_the_package(tmp_path):
    cube = simulate(minnow(), replicates=2)
    cube.to_netcdf(tmp_path / "cube.nc")
    script = (
        "import sys, xarray; sys.modules['fishrpa'] = None; "
        "print(float(xarray.load_dataarray('cube.nc').sum()))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)
    assert float(printed) == pytest.approx(float(cube.sum()))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"adults": -1}, "adults"),
        ({"adults": np.nan}, "adults"),
        ({"capacity": 0}, "capacity"),
        ({"replicates": 2.5}, "whole number"),
        ({"years": 0}, "from 1 to 1,000"),
        ({"years": 10**7, "replicates": 1}, "from 1 to 1,000"),
        ({"replicates": 1e6, "years": 1000}, "over 2 GB"),
    ],
)
def test_bad_sizes_are_refused_at_once(arguments, message):
    with pytest.raises(InputError, match=message):
        simulate(minnow(), **arguments)


def test_a_summary_keeps_no_cube():
    model = minnow({"simulation.replicates": 100_000})
    tracemalloc.start()
    try:
        mvp(model)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < (100_000 * 31 * 4 * 8) / 10
