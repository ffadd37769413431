import os
import tempfile


def pytest_configure(config):
    """One cache of slow results for the whole run, which its workers and kernels inherit."""
    if not os.environ.get("FISHRPA_CACHE"):
        folder = tempfile.TemporaryDirectory(prefix="fishrpa-cache-", ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["FISHRPA_CACHE"] = folder.name
