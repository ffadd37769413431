"""Runs one function on many models: on local cores, or on a Dask cluster. Finished work is kept."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError
from pathlib import Path
from typing import Any

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.results import key_for
from fishrpa.cache import code_fingerprint, store, stored
from fishrpa.errors import FishrpaError, InputError
from fishrpa.model import Model
from fishrpa.parameters.reading import from_values, portable

Task = Callable[[Model], Any]
CONNECTION_SECONDS = 10


def evaluate(
    task: Task,
    models: Sequence[Model],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    resume_from: Path | None = None,
    progress: bool = False,
) -> list[Any]:
    """`task(model)` for each model. Each draws from its own seed, so where it runs is no matter."""
    from tqdm import tqdm

    if workers is not None and workers < 1:
        raise InputError("workers must be 1 or more.")
    keys = [key_for(model, task.__module__, task.__qualname__) for model in models]
    results = [stored(resume_from, key) for key in keys]
    jobs = [
        (task, index, portable(as_known(models[index]).parameters), code_fingerprint())
        for index, result in enumerate(results)
        if result is None
    ]
    finished = _on_cluster(jobs, scheduler) if scheduler else _on_cores(jobs, workers)
    done = len(models) - len(jobs)
    for index, result in tqdm(finished, total=len(models), initial=done, disable=not progress):
        store(resume_from, keys[index], result)
        results[index] = result
    return results


def _run(task: Task, index: int, file: tuple, fingerprint: str) -> tuple[int, Any]:
    if fingerprint != code_fingerprint():
        raise InputError(
            "A worker has other versions of fishrpa or its libraries, and could give other "
            "numbers. Install the same versions on every machine."
        )
    return index, task(Model(from_values(*file)))


def _on_cores(jobs: list[tuple], workers: int | None) -> Iterator[tuple[int, Any]]:
    from joblib import Parallel, cpu_count, delayed

    count = max(min(workers or cpu_count(), len(jobs)), 1)
    pool = Parallel(count, return_as="generator_unordered")
    try:
        yield from pool(delayed(_run)(*job) for job in jobs)
    except BrokenExecutor:
        raise FishrpaError(
            "A worker was stopped, perhaps for lack of memory. Run it again with fewer workers."
        ) from None


def _on_cluster(jobs: list[tuple], scheduler: str) -> Iterator[tuple[int, Any]]:
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError(
            'A scheduler needs the cluster extra. In the checkout: pip install ".[cluster]"'
        ) from None
    try:
        client = Client(scheduler, timeout=CONNECTION_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {scheduler} ({error}). "
            "Check the address, or leave it out to use this machine's cores."
        ) from None
    with client:
        futures = [client.submit(_run, *job, pure=False) for job in jobs]
        try:
            for future in as_completed(futures, loop=client.loop):
                yield future.result()  # waits again if the worker that held it has since been lost
        except (CancelledError, KilledWorker):
            raise FishrpaError(
                f"The cluster at {scheduler} lost its scheduler, or one worker after another. "
                "Check its logs, and run it again."
            ) from None
