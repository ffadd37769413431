"""Each species is rebuilt with parameters that turn its conclusions. No old sentence may stay."""

import nbformat
import pytest
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.report.text import plain
from report.chapters import myst_of
from small_fish import ROOT

DECLINING = {
    "modelled population holds steady": "modelled population declines",
    "A viable population of {name} holds": "dies out whatever its numbers",
    "half of the runs arrive within": "most runs end before they reach it",
    "years goes from": "years stays under 1%",
}
CROWDED_OUT = {
    "habitat is sufficient": "habitat is not sufficient",
    "less than is available": "more than is available",
    "would still fit": "none can be spared",
    "above the target of": "below the target of",
}
REVERSALS = {
    "pygmy_whitefish": (
        "Pygmy Whitefish",
        [
            "habitat.available=100",
            "habitat.interval=null",
            "fishing.mortality=0.6",
            "population={abundance: 200}",
            "maturity.adult_from_age=2",
        ],
        {**DECLINING, **CROWDED_OUT, "sensitive to juvenile": "sensitive to adult"},
    ),
    "lake_whitefish": (
        "Lake Whitefish (large-bodied)",
        [
            "habitat={available: 2}",
            "fishing.mortality=0.4",
            "population={abundance: 200}",
            "morphs.large.maturity.adult_from_age=12",
        ],
        {
            **DECLINING,
            **CROWDED_OUT,
            "sensitive to adult": "sensitive to juvenile",
            "the lake can supply": "the lake cannot supply",
            "dividing one survey": "no survey of this lake",
        },
    ),
    "warmouth": (
        "Warmouth (no correlation)",
        [
            "habitat.available=1",
            "mortality.at_unit_length=135",
            "population.abundance=200",
            "maturity.adult_from_age=5",
        ],
        {
            "A viable population of {name} holds": "dies out whatever its numbers",
            "sensitive to adult": "sensitive to juvenile",
            "simulated population grows": "simulated population declines",
            "sufficiency cannot be judged": "habitat is not sufficient",
            "is unknown. Starting from": "below the target of",
        },
    ),
    "cisco": (
        "Cisco",
        ["first_year.stages.egg={mean: 0.25, cv: 0.2}"],
        {
            "does not establish": "stocking establishes",
            "would not establish": "would establish",
            "fewer than the one": "more than the one",
            "no share of eggs on improved habitat is enough": "habitat is already enough",
            "no scope for harm": "could bear a fishing mortality",
            "No single option reaches the target": "sustains itself as planned",
        },
    ),
}


def published_text(slug):
    """The prose of the baselines, which are the book at the file's own values."""
    baselines = ROOT / "tests" / "baselines"
    text = " ".join(
        plain(output.data.get("text/markdown", "").replace("\n> ", " "))
        for path in (*baselines.glob(f"{slug}.*.ipynb"), baselines / "index.ipynb")
        for cell in nbformat.read(path, 4).cells
        for output in cell.outputs
    )
    return " ".join(text.split())


def rebuilt_text(slug, changes):
    book = plan_book(Project(ROOT), [slug])
    file = str(book.species[0].path)
    pages = [myst_of(each.source, file, changes) for each in book.chapters if each.species]
    pages.append(myst_of(book.front_page.source, [file], changes))
    return " ".join(plain(" ".join(pages)).split())


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.parametrize("slug", REVERSALS)
def test_no_sentence_stays_behind(slug):
    name, changes, turns = REVERSALS[slug]
    before, after = published_text(slug), rebuilt_text(slug, changes)
    for old, new in turns.items():
        assert old.format(name=name) in before
        assert old.format(name=name) not in after
        assert new in after
