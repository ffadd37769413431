"""The baselines are complete and current, and they fail when a result changes."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from baselines.refresh import CHECKOUT, FOLDER, unrun_baselines
from publish.tiny_book import append, edit, make_project

REFRESH = "Run `make baselines`, and review what changes."
LIFE_HISTORY = "ipynb and pygmy and element_03"


def copy_checkout(root, *names):
    for name in ("lib", "tests/baselines", "tests/conftest.py", "pyproject.toml", *names):
        copy = shutil.copytree if (CHECKOUT / name).is_dir() else shutil.copyfile
        copy(CHECKOUT / name, root / name)
    return root


def python(root, *arguments, status):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=root,
        env=inherited | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def check(root, selection, status):
    arguments = ("--ignore=tests/baselines/test_baselines.py", "-k", selection)
    return python(root, "-m", "pytest", *arguments, status=status)


def committed():
    return {path.name: nbformat.read(path, 4) for path in FOLDER.glob("*.ipynb")}


def code_of(notebook):
    return notebook.metadata.source, [(c.source, c.metadata.get("tags")) for c in notebook.cells]


@pytest.fixture
def checkout(tmp_path):
    return copy_checkout(tmp_path, "book", "params", "_toc.yml")


def test_each_chapter_has_one_baseline_with_its_current_code():
    stored, current = committed(), unrun_baselines()
    assert stored.keys() == current.keys(), REFRESH
    assert not [name for name in current if code_of(stored[name]) != code_of(current[name])], (
        REFRESH
    )


def test_every_cell_was_run_and_holds_only_text():
    cells = [cell for notebook in committed().values() for cell in notebook.cells]
    assert all(cell.execution_count for cell in cells), REFRESH
    kinds = {kind for cell in cells for output in cell.outputs for kind in output.get("data", ())}
    assert {kind.partition("/")[0] for kind in kinds} == {"text"}


def test_a_copy_passes_until_a_parameter_changes(checkout):
    check(checkout, LIFE_HISTORY, status=0)
    edit(checkout / "params" / "pygmy_whitefish.yml", "value: 166.5", "value: 170")
    assert "Cell outputs differ" in check(checkout, LIFE_HISTORY, status=1)


def test_a_changed_formula_fails(checkout):
    growth = checkout / "lib" / "fishrpa" / "model" / "life_history.py"
    edit(growth, "growth.rate * elapsed", "growth.rate * elapsed**1.02")
    assert "Cell outputs differ" in check(checkout, LIFE_HISTORY, status=1)


def test_refreshed_baselines_pass_and_notice_a_changed_figure(tmp_path):
    root = copy_checkout(make_project(tmp_path / "book").root)
    clock = '\n# %% tags=["nbval-ignore-output"]\nimport time\n\nprint(time.time_ns())\n'
    append(root / "book" / "perch" / "summary.py", clock)
    folder = root / "tests" / "baselines"
    (folder / "removed_chapter.ipynb").touch()

    python(root, "tests/baselines/refresh.py", status=0)
    assert {path.stem for path in folder.glob("*.ipynb")} == {
        *("index", "reproduction"),
        *(
            f"{fish}.{chapter}"
            for fish in ("perch", "odd")
            for chapter in ("summary", "element_12")
        ),
    }
    check(root, "ipynb", status=0)

    edit(folder / "perch.element_12.ipynb", "axes[1].bar(ages, ages)", "axes[1].bar(ages, ages**2)")
    assert "mismatch 'text/plain'" in check(root, "ipynb and perch", status=1)
