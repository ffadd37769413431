"""The shared chapters serve species that have chapters of their own, and run without a build."""

import jupytext
import nbformat
import pytest
from fishrpa import InputError, analysis, load
from fishrpa.analysis import inputs, results
from fishrpa.model import calibration
from fishrpa.model.environment import Environment
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.publish.notebooks import beside_the_notebook, has_tag, shareable_notebook
from fishrpa.report.page import formats
from fishrpa.report.page.markup import for_jupyter
from publish.tiny_book import papermill
from report.chapters import FINDING, myst_of
from small_fish import MORPHS, ROOT, STOCKING, minnow, species

ELEMENTS = ROOT / "book" / "elements"
NOTES_ONLY = ("background", "discussion")


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("name", ["lake_whitefish", "warmouth"])
@pytest.mark.parametrize("chapter", ["element_12", "element_14", "element_22"])
def test_a_shared_chapter_runs_on_a_species_that_replaces_it(name, chapter, few_sets):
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
        myst = myst_of(notebook, str(file))
        assert myst == "" if notebook.stem in NOTES_ONLY else myst.startswith(FINDING), notebook


@pytest.mark.slow
def test_plain_papermill_runs_a_chapter_with_an_override(tmp_path):
    source = jupytext.read(ROOT / "book" / "pygmy_whitefish" / "element_12.py")
    nbformat.write(source, tmp_path / "in.ipynb")
    changes = ["mortality.adult=0.6", "simulation.replicates=2000", "simulation.samples=16"]
    outputs = papermill(tmp_path / "in.ipynb", changes)
    target = analysis.recovery_target(species("pygmy_whitefish", changes)).adults
    assert f"**{formats.rough(target)} adult females**" in outputs[0].data["text/markdown"]
    assert sum("image/svg+xml" in output.data for output in outputs) == 2


def test_a_downloaded_notebook_runs_with_the_file_beside_it_or_else_the_bundled_one(
    tmp_path, monkeypatch
):
    book = plan_book(Project(ROOT), ["pygmy_whitefish"])
    cells = shareable_notebook(book, book.parts[1].chapters[0], beside_the_notebook).cells
    cell = next(cell for cell in cells if has_tag(cell, "parameters"))

    def longevity():
        variables = {}
        exec(cell.source, variables)
        return load(variables["species"]).parameters.longevity

    monkeypatch.chdir(tmp_path)
    assert longevity() == book.species[0].longevity != 12
    edited = inputs.values_as_yaml(species("pygmy_whitefish", {"longevity": 12}))
    (tmp_path / "pygmy_whitefish.yml").write_text(edited, encoding="utf-8")
    assert longevity() == 12


@pytest.mark.parametrize(
    ("notebook", "name", "right"),
    [
        ("elements/element_12", "cisco", "book/elements/stocked/element_12.py"),
        ("elements/stocked/element_13", "warmouth", "book/elements/element_13.py"),
        ("pygmy_whitefish/element_22", "warmouth", "book/warmouth/element_22.py"),
    ],
)
def test_a_chapter_stops_for_a_species_that_it_was_not_written_for(notebook, name, right):
    with pytest.raises(InputError, match=f"Run {right} instead"):
        myst_of(ROOT / "book" / f"{notebook}.py", name)


@pytest.mark.parametrize("name", ["pygmy_whitefish", "warmouth", "cisco"])
def test_a_chapter_that_is_run_again_repeats_no_simulation(name, monkeypatch, few_sets):
    """So an edit to its words is quick to see. Only the cache on disk outlives a build."""
    chapters = [each for each in plan_book(Project(ROOT), [name]).chapters if each.species]
    chapters = [each for each in chapters if each.name.endswith(("_03", "_13"))]
    first = [myst_of(each.source, name) for each in chapters]
    results._memory.clear()
    calibration._solutions.clear()
    monkeypatch.delattr(Environment, "years")
    assert [myst_of(each.source, name) for each in chapters] == first


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("$40,000 to $90,000", r"\$40,000 to \$90,000"),
        (r"$5 if $\lambda$ < 1", r"\$5 if $\lambda$ < 1"),
        ("40 000 $ à 90 000 $", r"40 000 \$ à 90 000 \$"),
        ("$$\nx = 1\n$$ and `$a`", "$$\nx = 1\n$$ and `$a`"),
    ],
)
def test_jupyter_does_not_set_money_as_maths(written, shown):
    assert for_jupyter(written) == shown
