import gc
import os
import sys
import tempfile

import pytest

# Workers take whole files in turn, and one of these that came last would run on alone.
LONGEST = ("test_reversals.py", "test_wheel.py", "test_browser.py", "test_build.py")


def pytest_configure(config):
    """One cache of slow results for the whole run, which its workers and kernels inherit."""
    if not os.environ.get("FISHRPA_CACHE"):
        folder = tempfile.TemporaryDirectory(prefix="fishrpa-cache-", ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["FISHRPA_CACHE"] = folder.name
    # The workers fill the cores already, and a thread that waits for work spins.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # As in the command: jsonschema would load this for nothing, at a cost of seconds.
    sys.modules.setdefault("rfc3987_syntax", None)
    gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.name not in LONGEST)
    gc.freeze()  # or each collection of garbage would search every library again


@pytest.fixture
def few_sets(monkeypatch):
    """Pools as many runs over 4 sets of parameters, for a test that is not of the pooling.

    A set takes time of its own, and no key of a species' file can ask for so few.
    """
    from fishrpa import cache
    from fishrpa.analysis.uncertainty import ranges

    fingerprint = f"{cache.code_fingerprint()} with few sets"  # no other test gets these results
    monkeypatch.setattr(cache, "code_fingerprint", lambda: fingerprint)
    monkeypatch.setattr(ranges, "POOLED_SETS", (4, 4))
    ranges._parameter_sets.cache_clear()
    yield
    ranges._parameter_sets.cache_clear()
