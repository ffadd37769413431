"""Questions put to a file as loaded, when its surveys belong to named populations."""

import re

import pytest
from fishrpa import FishrpaError, analysis, assess, load
from fishrpa.analysis.results import key_for
from fishrpa.parameters import Project
from fishrpa.report.page.formats import rough
from fishrpa.report.page.prose import Wording
from fishrpa.report.page.sources import Source
from small_fish import ROOT, minnow_file

POPULATIONS = """\
populations:
  north: {abundance: 6000}
  south: {abundance: 900, set: {longevity: 3}}
surveys:
  - {kind: trend, file: counts.csv, population: north}
  - {kind: trend, file: counts.csv, population: south}
catastrophes:"""
# These repeat other analyses over many sets, or need more than a model.
LEFT_OUT = {"parameter_uncertainty", "structural_uncertainty", "predictive_mvp", "verdicts"}
LEFT_OUT |= {"summary", "sweep", "area_needed", "persistence_grid"}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    counts = (f"{2000 + n},{5000 * 0.95**n * (1 + 0.1 * (-1) ** n):.0f}\n" for n in range(12))
    (folder / "counts.csv").write_text("year,abundance\n" + "".join(counts), encoding="utf-8")
    file = minnow_file(folder, ("catastrophes:", POPULATIONS), (", range: [110, 130]", ""))
    return load(file, {"simulation.years": 12, "simulation.grid_replicates": 20})


def test_the_target_is_that_of_the_top_level(whole):
    alone = whole.with_values({"populations": {}, "surveys": []})
    assert analysis.recovery_target(whole).adults == analysis.recovery_target(alone).adults


def test_no_analysis_finds_fault_with_the_surveys(whole):
    refusals = {}
    for name in sorted(set(analysis.__all__) - LEFT_OUT):
        try:
            getattr(analysis, name)(whole)
        except FishrpaError as error:
            refusals[name] = str(error)
    assert "recovery_target" not in refusals
    assert [text for text in refusals.values() if "survey" in text or "\n" in text] == []


def test_the_default_population_decides_whose_surveys_a_cached_result_used(whole):
    assert key_for(whole) != key_for(whole.with_values({"populations.north.default": True}))


def test_the_outline_of_notes_suggests_the_target_of_each_population(whole):
    outline = (ROOT / "book/text/outline/discussion.notes.md").read_text(encoding="utf-8")
    example = outline[outline.index("{%") : outline.rindex("%}") + 2]
    variables = {"populations": assess(whole).all_populations}
    said = " ".join(
        Wording(Project.bundled()).render(Source(example, "notes.md"), variables).split()
    )
    for name in ("north", "south"):
        target = rough(float(analysis.recovery_target(whole.population(name)).adults))
        assert re.search(rf"{name}[^.]*, the recovery target is {target} adult females", said, re.I)
