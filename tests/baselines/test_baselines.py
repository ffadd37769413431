"""The baselines are complete, and they fail when an output changes, and only then."""

import os
import shutil
import subprocess
import sys
from functools import partial
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest
from baselines.figures import digest
from baselines.refresh import CHECKOUT, FOLDER, REFRESH, current_chapters
from matplotlib.figure import Figure
from publish.tiny_book import append, edit, make_project, only_pages, write

DIFFER = "The outputs of book/"
BROKEN = "\n# %%\n1 / 0\n"
# Another worker may be writing bytecode, under a name that is gone by the time it is copied.
copy_folder = partial(shutil.copytree, ignore=shutil.ignore_patterns("__pycache__"))


def copy_checkout(root, *names):
    for name in ("lib", "tests/baselines", "tests/conftest.py", "pyproject.toml", *names):
        copy = copy_folder if (CHECKOUT / name).is_dir() else shutil.copyfile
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


def check(root, selection="ipynb", *options):
    """What each baseline that failed said, and "" for each that passed."""
    arguments = ("--ignore=tests/baselines/test_baselines.py", "-k", selection, *options)
    python(root, "-m", "pytest", "--junitxml=ran.xml", *arguments, status=1)
    return {
        case.get("classname").split(".", 2)[2].removesuffix(".ipynb"): "".join(case.itertext())
        for case in ElementTree.parse(root / "ran.xml").iter("testcase")
    }


def committed():
    return {path.name: nbformat.read(path, 4) for path in FOLDER.glob("*.ipynb")}


def test_each_chapter_has_one_baseline():
    assert committed().keys() == current_chapters().keys(), REFRESH


def test_the_baselines_hold_only_text():
    cells = [cell for notebook in committed().values() for cell in notebook.cells]
    kinds = {kind for cell in cells for output in cell.outputs for kind in output.get("data", ())}
    assert {kind.partition("/")[0] for kind in kinds} == {"text"}


DRAWINGS = {
    "line": lambda axes, y: axes.plot([0, y, 9]),
    "bars": lambda axes, y: axes.bar(range(3), [0, y, 9]),
    "points": lambda axes, y: axes.scatter(range(3), [0, y, 9]),
    "band": lambda axes, y: axes.fill_between(range(3), [0, y, 9]),
    "intervals": lambda axes, y: axes.vlines(range(3), 0, [1, y, 9]),
    "image": lambda axes, y: axes.imshow([[0, y], [np.nan, 9]]),
    "mesh": lambda axes, y: axes.pcolormesh([[0, y], [np.nan, 9]]),
    "contours": lambda axes, y: axes.contourf([[0, y], [1, 9]]),
    "label": lambda axes, y: axes.set_xlabel(f"{y:.3f}"),
}


@pytest.mark.parametrize("kind", DRAWINGS)
def test_a_figures_digest_notices_one_value_but_not_the_noise_of_arithmetic(kind):
    def drawn(value):
        figure = Figure()
        DRAWINGS[kind](figure.subplots(), value)
        return digest(figure)

    assert drawn(2.5 - 1e-12) == drawn(2.5 + 1e-12) != drawn(2.501)


@pytest.mark.slow
def test_a_changed_parameter_or_a_broken_chapter_fails_for_its_species_alone(tmp_path):
    root = copy_checkout(tmp_path, "book", "params", "_toc.yml")
    edit(root / "params" / "pygmy_whitefish.yml", "value: 166.5", "value: 170")
    append(root / current_chapters("cisco.element_03.ipynb").popitem()[1].metadata.source, BROKEN)
    said = check(root, "ipynb and element_03 and not lake")
    assert DIFFER in said["pygmy_whitefish.element_03"]
    assert "ZeroDivisionError" in said["cisco.element_03"]
    assert said["warmouth.element_03"] == ""


@pytest.mark.slow
def test_a_changed_formula_fails(tmp_path):
    root = copy_checkout(tmp_path, "book", "params", "_toc.yml")
    growth = root / "lib" / "fishrpa" / "model" / "life_history.py"
    edit(growth, "growth.rate * elapsed", "growth.rate * elapsed**1.02")
    assert DIFFER in check(root, "ipynb and pygmy and element_03")["pygmy_whitefish.element_03"]


CHAPTER = """import time

import pandas as pd
from fishrpa.report.page import Page
from fishrpa.report.page.style import new_figure

page, count = Page("fish"), 7
page.text(f"There are {count} fish.")
page.text("They are small.")

# %%
page.table("ages", pd.DataFrame({"Age": [1, 2]}), "Ages.")
figure, axes = new_figure()
axes.plot([0, 3, 9])
page.figure("growth", figure, "Growth.")

# %% tags=["nbval-ignore-output"]
print(time.time_ns())

# %%
print("At", time.time_ns())

# %% tags=["raises-exception"]
1 / 0
"""
SAME = {
    "untouched": ("count", "count"),
    "renamed": ("count", "number"),
    "split": ("figure, axes =", "\n# %%\nfigure, axes ="),
    "merged": ("\n# %%\npage.table", "page.table"),
    "joined": ('")\npage.text("They', "\\n\\nThey"),
}
CHANGED = {
    "number": (", 7", ", 8"),
    "sentence": ("small", "large"),
    "table": ("[1, 2]", "[1, 3]"),
    "inner_point": ("[0, 3, 9]", "[0, 3.01, 9]"),
    "removed": ('page.text("They are small.")', ""),
    "added": ("1 / 0", '1 / 0\n\n# %%\npage.text("More.")'),
}


@pytest.mark.slow
def test_refreshed_baselines_pass_and_notice_a_changed_figure(tmp_path):
    project = make_project(tmp_path / "book")
    only_pages(project, **dict.fromkeys(SAME | CHANGED, CHAPTER))
    root = copy_checkout(project.root)
    write(root, {"sanitize.cfg": "[clock]\nregex: At [0-9]+\nreplace: TIME\n"})
    folder = root / "tests" / "baselines"
    (folder / "removed_chapter.ipynb").touch()

    python(root, "tests/baselines/refresh.py", status=0)
    assert {path.stem for path in folder.glob("*.ipynb")} == {*SAME, *CHANGED}

    for name, change in (SAME | CHANGED).items():
        edit(project.book / f"{name}.py", *change)
    shutil.copy(folder / "untouched.ipynb", folder / "orphan.ipynb")
    said = check(root, "ipynb", "--nbval-sanitize-with=sanitize.cfg")
    assert {name: said[name] for name in SAME} == dict.fromkeys(SAME, "")
    assert [name for name in CHANGED if DIFFER not in said[name]] == []
    assert "mismatch 'text/plain'" in said["inner_point"]
    assert "the baseline of no chapter" in said["orphan"]
