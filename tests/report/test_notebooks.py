"""The shared chapters serve species that have chapters of their own, and run without a build."""

import jupytext
import nbformat
import pytest
from fishrpa import analysis
from fishrpa.analysis import inputs
from fishrpa.report.page import formats
from publish.tiny_book import papermill
from report.chapters import FINDING, myst_of
from small_fish import MORPHS, ROOT, STOCKING, minnow, species

ELEMENTS = ROOT / "book" / "elements"


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("name", ["lake_whitefish", "warmouth"])
@pytest.mark.parametrize("chapter", ["element_12", "element_14", "element_22"])
def test_a_shared_chapter_runs_on_a_species_that_replaces_it(name, chapter):
    prose = myst_of(ELEMENTS / f"{chapter}.py", str(ROOT / "params" / f"{name}.yml"))
    assert prose.startswith(FINDING)
    assert species(name).parameters.name in prose


UNUSUAL = {
    "annual": [{"longevity": 1, "maturity": {"age": 1}}],
    "plus group": [{"plus_group": True, "census": "post_breeding", "density": {"form": "none"}}],
    "morphs in patches": [MORPHS, {"patches.count": 2, "catastrophes.rate": 0}],
    "stocked": [STOCKING],
}


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("kind", UNUSUAL)
def test_every_shared_chapter_runs_on_an_unusual_fish(kind, tmp_path):
    model = minnow(*UNUSUAL[kind])
    file = tmp_path / "minnow.yml"
    file.write_text(inputs.values_as_yaml(model), encoding="utf-8")
    folder = ELEMENTS / "stocked" if model.parameters.stocking else ELEMENTS
    for notebook in sorted(folder.glob("*.py")):
        assert myst_of(notebook, str(file)).startswith(FINDING)


def test_plain_papermill_runs_a_chapter_with_an_override(tmp_path):
    source = jupytext.read(ROOT / "book" / "pygmy_whitefish" / "element_12.py")
    nbformat.write(source, tmp_path / "in.ipynb")
    changes = ["mortality.adult=0.6", "simulation.replicates=2000", "simulation.samples=16"]
    outputs = papermill(tmp_path / "in.ipynb", changes)
    target = analysis.recovery_target(species("pygmy_whitefish", changes)).adults
    assert f"**{formats.rough(target)} adult females**" in outputs[0].data["text/markdown"]
    assert sum("image/svg+xml" in output.data for output in outputs) == 2
