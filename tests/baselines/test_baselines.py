"""The baselines are complete and current, and they fail when a result changes."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from baselines.refresh import CHECKOUT, FOLDER, REFRESH, unrun_baselines
from publish.tiny_book import append, edit, make_project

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


def check(root, selection, *options, status):
    arguments = ("--ignore=tests/baselines/test_baselines.py", "-k", selection, *options)
    return python(root, "-m", "pytest", *arguments, status=status)


def committed():
    return {path.name: nbformat.read(path, 4) for path in FOLDER.glob("*.ipynb")}


@pytest.fixture
def checkout(tmp_path):
    return copy_checkout(tmp_path, "book", "params", "_toc.yml")


def test_each_chapter_has_one_baseline():
    assert committed().keys() == unrun_baselines().keys(), REFRESH


def test_every_cell_was_run_and_holds_only_text():
    cells = [cell for notebook in committed().values() for cell in notebook.cells]
    assert all(cell.execution_count for cell in cells), REFRESH
    kinds = {kind for cell in cells for output in cell.outputs for kind in output.get("data", ())}
    assert {kind.partition("/")[0] for kind in kinds} == {"text"}


def test_a_copy_passes_until_a_parameter_changes(checkout):
    check(checkout, LIFE_HISTORY, status=0)
    edit(checkout / "params" / "pygmy_whitefish.yml", "value: 166.5", "value: 170")
    assert "Cell outputs differ" in check(checkout, LIFE_HISTORY, status=1)


def test_a_broken_chapter_fails_among_its_species_baselines(checkout):
    append(checkout / "book" / "elements" / "element_03.py", "\n# %%\n1 / 0\n")
    assert "is not its chapter's code" in check(checkout, LIFE_HISTORY, status=1)


def test_a_changed_formula_fails(checkout):
    growth = checkout / "lib" / "fishrpa" / "model" / "life_history.py"
    edit(growth, "growth.rate * elapsed", "growth.rate * elapsed**1.02")
    assert "Cell outputs differ" in check(checkout, LIFE_HISTORY, status=1)


def test_refreshed_baselines_pass_and_notice_a_changed_figure(tmp_path):
    root = copy_checkout(make_project(tmp_path / "book").root)
    clock = '\n# %% tags=["nbval-ignore-output"]\nimport time\n\nprint(time.time_ns())\n'
    clock += '\n# %%\nprint("At", time.time_ns())\n\n# %% tags=["raises-exception"]\n1 / 0\n'
    (root / "sanitize.cfg").write_text(
        "[clock]\nregex: At [0-9]+\nreplace: TIME\n", encoding="utf-8"
    )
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
    check(root, "ipynb", "--nbval-sanitize-with=sanitize.cfg", status=0)

    for file in (folder / "perch.element_12.ipynb", root / "book" / "elements" / "element_12.py"):
        edit(file, "axes[1].bar(ages, ages)", "axes[1].bar(ages, ages**2)")
    assert "mismatch 'text/plain'" in check(root, "ipynb and perch and element_12", status=1)
