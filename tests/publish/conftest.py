import shutil

import pytest
from publish.tiny_book import fishrpa, make_project, snapshot
from publish.warm_kernels import warm_kernels


@pytest.fixture(scope="module", autouse=True)
def quick_kernels():
    with warm_kernels():
        yield


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The output folder of the tiny book. Tests only read it."""
    root = make_project(tmp_path_factory.mktemp("tiny") / "mon étude").root
    fishrpa(root, "build")
    return root / "_build"


@pytest.fixture
def root(built):
    """The tiny book, to be edited. It stays where it is, so that its cached chapters hold."""
    sources = snapshot(built.parent)
    yield built.parent
    for name, content in sources.items():
        if not name.startswith(built.name):
            (built.parent / name).write_bytes(content)


@pytest.fixture
def out(built, tmp_path):
    """A copy of the output, with its cache, to build over."""
    return shutil.copytree(built, tmp_path / "out")


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A tiny book that has not been built, as the current folder."""
    made = make_project(tmp_path / "book")
    monkeypatch.delenv("FISHRPA_PROJECT", raising=False)
    monkeypatch.chdir(made.root)
    return made
