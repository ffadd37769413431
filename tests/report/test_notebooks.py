"""The shared chapters serve species that have chapters of their own, and run without a build."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest
from fishrpa import analysis
from fishrpa.report import inputs, page, words
from small_fish import MORPHS, ROOT, STOCKING, minnow, species

ELEMENTS = ROOT / "book" / "elements"
SMALL = {"replicates": 1000, "grid_replicates": 100, "matrices": 200, "samples": 16}
OVERRIDES = {f"simulation.{key}": value for key, value in SMALL.items()}


def prose_of(notebook, file, tmp_path, monkeypatch):
    """Run a chapter in this process, with warnings as errors and its figures left undrawn."""
    shown = []
    monkeypatch.setattr(page, "display", lambda data, raw: shown.append(data.get("text/markdown")))
    monkeypatch.setattr(page, "as_svg", lambda figure: "")
    cells = jupytext.read(notebook).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    code.insert(1, f"species, overrides = {str(file)!r}, {OVERRIDES!r}")
    (tmp_path / "chapter.py").write_text("\n".join(code), encoding="utf-8")
    runpy.run_path(tmp_path / "chapter.py")
    return " ".join(filter(None, shown))


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("name", ["lake_whitefish", "warmouth"])
@pytest.mark.parametrize("chapter", ["summary", "element_12", "element_14", "element_22"])
def test_a_shared_chapter_runs_on_a_species_that_replaces_it(name, chapter, tmp_path, monkeypatch):
    prose = prose_of(
        ELEMENTS / f"{chapter}.py", ROOT / "params" / f"{name}.yml", tmp_path, monkeypatch
    )
    assert prose.startswith("> **Finding.**")
    assert species(name).parameters.name in prose


UNUSUAL = {
    "annual": [{"longevity": 1, "maturity": {"age": 1}}],
    "plus group": [{"plus_group": True, "census": "post_breeding", "density": {"form": "none"}}],
    "morphs in patches": [MORPHS, {"patches.count": 2, "catastrophes.rate": 0}],
    "stocked": [STOCKING],
}


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("kind", UNUSUAL)
def test_every_shared_chapter_runs_on_an_unusual_fish(kind, tmp_path, monkeypatch):
    model = minnow(*UNUSUAL[kind])
    file = tmp_path / "minnow.yml"
    file.write_text(inputs.values_as_yaml(model), encoding="utf-8")
    folder = ELEMENTS / "stocked" if model.parameters.stocking else ELEMENTS
    for notebook in sorted(folder.glob("*.py")):
        prose = prose_of(notebook, file, tmp_path, monkeypatch)
        assert prose.startswith("> **Finding.**")
        assert " nan" not in prose


def test_plain_papermill_runs_a_chapter_with_an_override(tmp_path):
    source = jupytext.read(ROOT / "book" / "pygmy_whitefish" / "element_12.py")
    nbformat.write(source, tmp_path / "in.ipynb")
    changes = ["mortality.adult=0.6", "simulation.replicates=2000"]
    command = [
        sys.executable,
        "-m",
        "papermill",
        "in.ipynb",
        "out.ipynb",
        "-y",
        f"overrides: {changes}",
    ]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PATH": path}, check=True)

    target = analysis.recovery_target(species("pygmy_whitefish", changes)).adults
    outputs = [
        o
        for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells
        for o in cell.get("outputs", ())
    ]
    assert f"**{words.rough(target)} adult females**" in outputs[0].data["text/markdown"]
    assert sum("image/svg+xml" in output.data for output in outputs) == 2
