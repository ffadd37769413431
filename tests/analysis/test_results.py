import os
import shutil
import subprocess
import sys
import time
from collections import OrderedDict
from pathlib import Path

import fishrpa
import numpy as np
import pytest
import xarray as xr
from fishrpa import cache
from fishrpa.analysis import results
from small_fish import minnow, minnow_file


@pytest.fixture
def counted(monkeypatch, tmp_path):
    """A cached function, and the list of the calls that really ran."""
    monkeypatch.setenv("FISHRPA_CACHE", str(tmp_path))
    monkeypatch.setattr(results, "_memory", OrderedDict())
    calls = []

    @results.cached
    def scaled_mortality(model, factors=(1.0,)):
        calls.append(factors)
        return model.parameters.mortality.adult * np.array(factors)

    return scaled_mortality, calls


def test_the_same_question_is_answered_once_in_memory_and_on_disk(counted):
    compute, calls = counted
    compute(minnow())[:] = 99  # the caller's own copy
    assert compute(minnow(), factors=[1.0]) == [0.6]
    results._memory.clear()
    assert compute(minnow(), np.ones(1)) == [0.6]
    assert len(calls) == 1


def test_any_change_of_values_or_arguments_is_computed_afresh(counted):
    compute, calls = counted
    assert compute(minnow()) == [0.6]
    assert compute(minnow({"mortality.adult": 0.6 + 1e-15})) == [0.6 + 1e-15]
    assert compute(minnow(), [2]) == [1.2]
    compute(minnow({"simulation.seed": 2}))
    assert len(calls) == 4


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: bytes(len(content)),
        lambda content: content.replace(np.float64(0.6).tobytes(), bytes(8)),
    ],
    ids=["empty", "torn", "zeroed", "zeroed_within"],
)
def test_a_damaged_file_is_computed_afresh_and_mended(counted, tmp_path, damage):
    compute, calls = counted
    compute(minnow())
    (file,) = (path for path in tmp_path.iterdir() if not path.suffix)
    file.write_bytes(damage(file.read_bytes()))
    for _ in range(2):
        results._memory.clear()
        assert compute(minnow()) == [0.6]
    assert len(calls) == 2


def test_pruning_keeps_the_latest_results_and_whatever_is_not_a_result(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 25)
    days_unused = {"a" * 64: 1, "b" * 64: 2, "c" * 64: 3, "d" * 64 + ".lock": 0, "notes.txt": 400}
    for name, days in days_unused.items():
        (tmp_path / name).write_bytes(b"" if "lock" in name else bytes(10))
        os.utime(tmp_path / name, (time.time() - days * 86400,) * 2)
    cache.prune(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a" * 64, "b" * 64, "notes.txt"]
    os.utime(tmp_path / ("b" * 64), (0, 0))
    cache.prune(tmp_path)
    assert not (tmp_path / ("b" * 64)).exists()


def test_an_edited_formula_is_never_served_an_old_result(tmp_path):
    """The hard case: the edit is made after the old code is imported, but before it runs."""
    shutil.copytree(Path(fishrpa.__file__).parent, tmp_path / "fishrpa")
    minnow_file(tmp_path)
    script = """
import pathlib, fishrpa.analysis
source = pathlib.Path("fishrpa/analysis/target/critical_sizes.py")
text = source.read_text(encoding="utf-8")
source.write_text(text.replace("divide(threshold", "divide(2 * threshold"), encoding="utf-8")
print(float(fishrpa.analysis.recovery_target(fishrpa.load("minnow.yml")).adults))
"""
    environment = os.environ | {"FISHRPA_CACHE": "cache", "PYTHONPATH": str(tmp_path)}
    old, new = (
        float(
            subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
        )
        for _ in range(2)
    )
    assert new == pytest.approx(2 * old)


def test_a_result_carries_its_provenance_through_netcdf(tmp_path):
    found = fishrpa.summary(minnow({"simulation.seed": 2**62}))
    found.to_netcdf(tmp_path / "summary.nc", engine="h5netcdf")  # as a build does
    opened = xr.load_dataset(tmp_path / "summary.nc")
    xr.testing.assert_identical(opened, found)
    assert (opened.species, opened.seed) == ("Minnow", 2**62)


def test_crossing_interpolates_the_first_fall_below_the_limit():
    assert results.crossing([0, 1, 2, 3], [1, 0.8, 0.4, 0.9], 0.7) == pytest.approx(1.25)
    assert np.isnan(results.crossing([0, 1], [1, 0.8], 0.7))
