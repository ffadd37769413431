"""Each species is rebuilt with parameters that turn its conclusions. No old sentence may stay."""

import nbformat
import pytest
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.report.page.markup import plain
from report.chapters import myst_of
from small_fish import ROOT

DECLINING = {
    "modelled population holds steady": "modelled population declines",
    "half of the runs arrive within": "most runs end before they reach it",
    "needs a median of": "does not recover",
}
CROWDED_OUT = {"is not spare": "none can be spared"}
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
        {
            **DECLINING,
            **CROWDED_OUT,
            "{name} is declining. Were": "dies out whatever its numbers",
            "declining at an assumed": "as its vital rates imply",
            "within the accepted 1%": "above the accepted 1%",
            "very likely that there is enough": "do not show that there is enough",
            "very likely that it is above": "do not show that it is above",
            "a threshold for Threatened is under 1%": "meet the threshold for Threatened",
            "elasticity of λ to juvenile": "elasticity of λ to adult",
        },
    ),
    "lake_whitefish": (
        "Lake Whitefish (large-bodied)",
        [
            "habitat={available: 2}",
            "fishing.mortality=0.4",
            "population={abundance: 200}",
            "morphs.large.maturity.adult_from_age=12",
            "morphs.small.maturity.adult_from_age=6",
        ],
        {
            **DECLINING,
            **CROWDED_OUT,
            "A viable population of {name} holds": "dies out whatever its numbers",
            "at the lower limit of abundance, 1,600": "bodied): the population is declining",
            "uncertain whether there is enough": "do not show that there is enough",
            "elasticity of λ to adult": "elasticity of λ to juvenile",
            "likely that there is enough": "do not show that there is enough",
            "make no trend": "Its trend is unknown",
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
            "elasticity of λ to adult": "elasticity of λ to juvenile",
            "simulated population grows": "catastrophes aside, it declines",
            "supposes growth": "as its vital rates imply",
            "sufficiency cannot be judged": "do not show that there is enough",
            "no measured abundance or trend for Warmouth": "meet the threshold for Endangered",
            "scope for harm cannot be determined": "There is no scope for harm",
        },
    ),
    "cisco": (
        "Cisco",
        ["first_year.stages.egg={mean: 0.25, cv: 0.2}"],
        {
            "does not establish": "stocking establishes",
            "fewer than the one": "more than the one",
            "no share of eggs on improved habitat is enough": "habitat is already enough",
            "no scope for harm": "would end the growth",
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
