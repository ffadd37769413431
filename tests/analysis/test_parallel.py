"""A real Dask scheduler and worker processes, all on loopback."""

import os
import pickle
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
import xarray as xr
from fishrpa import FishrpaError, InputError, load, sweep
from fishrpa.analysis import parameter_uncertainty
from fishrpa.analysis.uncertainty import parallel
from small_fish import minnow, minnow_file

LOOPBACK = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
WORKER = """
import asyncio, sys, distributed, fishrpa.analysis

async def work():
    async with distributed.Worker(
        sys.argv[1], host="127.0.0.1", dashboard_address="127.0.0.1:0", nthreads=1
    ) as worker:
        await worker.finished()

asyncio.run(work())
"""


@pytest.fixture(autouse=True)
def _no_shared_cache(monkeypatch):
    monkeypatch.delenv("FISHRPA_CACHE", raising=False)


@pytest.fixture
def cluster():
    """A scheduler's address and its two worker processes."""
    distributed = pytest.importorskip("distributed")
    local = distributed.LocalCluster(**LOOPBACK)
    with local, ExitStack() as running:
        workers = []
        for _ in range(2):
            command = [sys.executable, "-c", WORKER, local.scheduler_address]
            workers.append(running.enter_context(subprocess.Popen(command)))
            running.callback(workers[-1].kill)
        with distributed.Client(local, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield local.scheduler_address, workers


RUNS = {
    "sweep": lambda model, **where: sweep(model, {"simulation.seed": range(16)}, **where),
    "uncertainty": parameter_uncertainty,
}


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_same_numbers(name, cluster, tmp_path, monkeypatch):
    address, workers = cluster
    model = load(minnow_file(tmp_path))
    expected, finished = RUNS[name](model, workers=1), []

    def kill_part_way(*result):
        finished.append(result)
        if len(finished) == 3:
            workers[0].kill()
            workers[0].wait()

    monkeypatch.setattr(parallel, "store", kill_part_way)
    xr.testing.assert_identical(RUNS[name](model, scheduler=address), expected)
    assert [worker.poll() is None for worker in workers] == [False, True]


def test_a_lost_scheduler_is_a_plain_error(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(parallel, "CONNECTION_SECONDS", 1)
    with distributed.LocalCluster(**LOOPBACK) as local:
        submitted = distributed.as_completed

        def close_then_wait(*arguments, **options):
            local.close()
            return submitted(*arguments, **options)

        monkeypatch.setattr(distributed, "as_completed", close_then_wait)
        with pytest.raises(FishrpaError, match="lost its scheduler"):
            parallel.evaluate(repr, [minnow()], scheduler=local.scheduler_address)


def test_a_lost_local_worker_is_a_plain_error():
    with pytest.raises(FishrpaError, match="fewer workers"):
        parallel.evaluate(lambda model: os._exit(1), [minnow(), minnow()], workers=2)


def test_a_job_holds_no_path_of_this_machine(tmp_path, monkeypatch):
    """A Windows path cannot be rebuilt on a Linux worker, which has no survey file either."""
    (tmp_path / "survey.csv").write_text("age,length\n", encoding="utf-8")
    model = load(minnow_file(tmp_path), {"surveys": [{"kind": "growth", "file": "survey.csv"}]})

    def elsewhere(jobs, scheduler):
        sent = pickle.dumps(jobs)
        assert b"pathlib" not in sent
        (tmp_path / "survey.csv").unlink()
        return [parallel._run(*job) for job in pickle.loads(sent)]

    monkeypatch.setattr(parallel, "_on_cluster", elsewhere)
    assert parallel.evaluate(repr, [model], scheduler="mock") == [repr(model)]


def test_a_worker_with_other_code_refuses():
    with pytest.raises(InputError, match="same versions"):
        parallel._run(repr, 0, {}, "another fingerprint")


def test_an_absent_scheduler_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(parallel, "CONNECTION_SECONDS", 0.3)
    with socket.socket() as reserved:  # bound but not listening, so the port is no one else's
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match=f"Cannot reach a Dask scheduler at {address}"):
            parallel.evaluate(repr, [minnow()], scheduler=address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="cluster extra"):
        parallel.evaluate(repr, [minnow()], scheduler="mock")
