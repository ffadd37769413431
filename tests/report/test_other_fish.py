"""The shared chapters on life tables and on named populations."""

import re

import pytest
from fishrpa.analysis import inputs
from fishrpa.cli import main
from fishrpa.report.page.markup import plain
from other_fish import FOLDER, UNCROWDED, other
from report.chapters import FINDING, myst_of
from small_fish import ROOT, STOCKING

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
ELEMENTS = ROOT / "book" / "elements"
SHORT = {"simulation.years": 30}
AGES = re.compile(r"\bage[sd]?\b", re.IGNORECASE)
SIZES = re.compile(r"\b(mm|kg|lengths?|weighs?|Weight|Biomass|Fish per ha)\b")


def pages(model, folder):
    """Each chapter's text, with the words in its figures."""
    file, drawn = folder / "fish.yml", []
    file.write_text(inputs.values_as_yaml(model), encoding="utf-8")

    def words_of(figure):
        drawn.extend(text.get_text() for text in figure.findobj(lambda a: hasattr(a, "get_text")))
        return ""

    found = {}
    chapters = ELEMENTS / "stocked" if model.parameters.stocking else ELEMENTS
    for notebook in [*sorted(chapters.glob("*.py")), ROOT / "book" / "index.md"]:
        drawn.clear()
        found[notebook.stem] = myst_of(notebook, str(file), draw=words_of) + " ".join(drawn)
    return found


SIZELESS = {
    "stages": ("sturgeon", {"maximum_growth_rate": 1.1, "population.abundance": 5000}),
    "stages with no maximum": ("sturgeon", UNCROWDED),
    "spawns once": ("chinook", {"catastrophes.yearly_chance": 0.03, "viability.counts": "fish"}),
    "fertility": ("cutthroat", {}),
}


@pytest.mark.parametrize("kind", SIZELESS)
def test_no_page_speaks_of_ages_in_stages_or_of_unknown_sizes(kind, tmp_path):
    model = other(*SIZELESS[kind], SHORT)
    found = pages(model, tmp_path)
    for name, text in found.items():
        assert not SIZES.search(text), name
        assert not (model.cycle.stages and AGES.search(text)), name
    assert "cannot be given" in found["element_14"].partition("~~~~\n")[0]
    assert ("hold the share that moves on" in plain(found["element_22"])) == ("stages" in kind)
    assert ("Recruitment does not vary" in found["element_12"]) == (kind == "fertility")
    assert ("per generation" in found["element_12"]) == (kind != "spawns once")


def test_a_stocked_fish_may_have_stages(tmp_path):
    early = {"first_year": {"stages": {"egg": {"mean": 0.03, "cv": 0.3}}}}
    found = pages(other("trout", STOCKING, early, SHORT), tmp_path)
    assert "Circles are stages" in found["element_03"]


def test_every_finding_table_and_figure_covers_each_population(tmp_path):
    uncrowded = {"populations.east.set": {"mortality.adult": 0.7, "density.form": "none"}}
    found = pages(other("three_rivers", uncrowded, SHORT), tmp_path)
    labels = ("North Fork", "South Creek", "East Brook")
    assert all(label in found["index"] for label in labels)
    for name, text in found.items():
        if name in ("background", "discussion"):
            assert not text, "these hold only a species' notes"
        elif name != "index":
            finding = text.removeprefix(FINDING).partition("~~~~")[0]
            named = [label for label in labels if label in finding]
            assert len(named) in (0, len(labels)), f"{name} covers some populations and not all"
        for table in re.findall(r"~~~~\{table\}.*?~~~~", text, re.DOTALL):
            assert any(label in table for label in labels), table
    assert "no scope for allowable harm to River Dace in South Creek" in " ".join(
        plain(found["element_22"]).split()
    )


def test_a_book_that_lacks_a_maximum_is_refused_before_it_runs(tmp_path, capsys):
    assert main(["build", str(FOLDER / "sturgeon.yml"), "--out", str(tmp_path)]) == 2
    assert "Give maximum_growth_rate" in capsys.readouterr().err
