"""Each species is rebuilt with parameters that turn its conclusions. No old sentence may stay."""

import re

import nbformat
import pytest
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.report.page.markup import plain
from report.chapters import myst_of
from small_fish import ROOT

BY_FISHING = "existing fishing already takes the population beyond the depletion limit"
TOO_SMALL = "very unlikely to be enough"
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
            **CROWDED_OUT,
            "would only buy time": "the modelled population declines",
            "because the population is declining": BY_FISHING,
            "cannot meet its recovery target": "it would settle below its target",
            "within the accepted 1%": "above the accepted 1%",
            "is very likely enough": TOO_SMALL,
            "almost certainly exceeds the target": "adult females) is below the target",
            "Threatened (criterion A2": "Threatened (criterion D1",
            "elasticity of λ to juvenile": "elasticity of λ to adult",
            "lies in its trend and not in its numbers": "fewer adults than its recovery target",
            "We agree for the lake as a whole": "does not support that conclusion",
            "Neither disturbs the report": "do not bear out both parts",
        },
    ),
    "lake_whitefish": (
        "Lake Whitefish",
        [
            "habitat={available: 2}",
            "fishing.mortality=0.4",
            "population={abundance: 200}",
            "morphs.large.maturity.adult_from_age=12",
            "morphs.small.maturity.adult_from_age=6",
        ],
        {
            **CROWDED_OUT,
            "Being above a target once": "the modelled population declines",
            "about at the accepted 1%": "over 99%, above the accepted 1%",
            "limit of abundance is already": "existing fishing already takes each",
            "may or may not be enough": "very unlikely to be enough",
            "is very likely enough": "very unlikely to be enough",
            "elasticity of λ to adult": "elasticity of λ to juvenile",
            "We find otherwise because": "Our results give that reading no support",
            "we can establish neither": "our results go against both conclusions",
            "whether the large-bodied form is above or below": "probably short of its target",
            "too low to rest a decision on": "contradicts that advice",
            "vulnerable in opposite ways": "halting that decline comes before",
            "too imprecise to show a trend": "The trend is unknown",
            "dividing one survey": "no survey of this lake",
        },
    ),
    "warmouth": (
        "Warmouth in Canada",
        [
            "habitat.available=1",
            "mortality.at_unit_length=135",
            "population.abundance=200",
            "maturity.adult_from_age=5",
            # Each distinct scenario has its own slow target, and no conclusion turns on this one.
            "scenarios.medium.set={variation.mortality_correlation: 0.9,"
            " variation.growth_correlation: 0.5}",
        ],
        {
            "can rebound by": "dies out whatever its numbers",
            "elasticity of λ to adult": "elasticity of λ to juvenile",
            "modelled population grows": "no catastrophes, the modelled population declines",
            "Their lowest figure": "the rates used here give",
            "cannot say whether it is enough": TOO_SMALL,
            "Neither the abundance nor the trend": "meet COSEWIC's threshold for Endangered",
            "allowable harm to {name} cannot be": "There is no scope for allowable harm",
            "to make good the loss of half": "no number of fish is a safe number",
            "no ground for calling any added mortality": "has nothing to spare",
        },
    ),
    "cisco": (
        "Cisco",
        ["first_year.stages.egg={mean: 0.25, cv: 0.2}"],
        {
            "does not establish": "stocking establishes",
            "fewer than the one": "more than the one",
            "habitat improvement alone would not": "habitat is already good enough",
            "no scope for allowable harm to {name}": "would halt its growth",
            "No single option makes": "self-sustaining under the planned programme",
            "Hatcheries alone are unlikely": "hatcheries need only start",
            "is the firmest of our results": "opposite of the report's conclusion",
        },
    ),
}


def published_text(*patterns, without="^$"):
    """The prose of these baselines, which are the book at the files' own values."""
    baselines = ROOT / "tests" / "baselines"
    text = " ".join(
        plain(re.sub(without, "", output.data.get("text/markdown", "")).replace("\n> ", " "))
        for pattern in patterns
        for path in baselines.glob(f"{pattern}.ipynb")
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
@pytest.mark.slow
def test_no_sentence_stays_behind(slug, few_sets):
    name, changes, turns = REVERSALS[slug]
    before, after = published_text(f"{slug}.*", "index"), rebuilt_text(slug, changes)
    for old, new in turns.items():
        assert old.format(name=name) in before
        assert old.format(name=name) not in after
        assert new in after


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.slow
def test_the_general_discussion_follows_the_species(few_sets):
    """With plenty of fish, a steady trend and no doubt about catastrophes."""
    changes = [
        "population={abundance: 10000000, trend: 1}",
        "catastrophes.rate=0.15",
        "catastrophes.greatest_loss=1",
    ]
    page = ROOT / "book" / "discussion.py"
    after = " ".join(plain(myst_of(page, ["pygmy_whitefish", "lake_whitefish"], changes)).split())
    for old, new in {
        "None of the four established populations": "to have some scope for allowable harm",
        "because the population is declining": "from all new causes together, is at most",
        "as much about its assumptions as about its fish": "What sets a target",
        "is modelled without compensation": "Among the populations with compensation",
    }.items():
        assert old in published_text("discussion")
        assert old not in after
        assert new in after
    assert myst_of(page, ["pygmy_whitefish"]) == "", "one species has its own discussion"


def masked_sentences(slug):
    """Of a species' prose and captions, with names and numbers masked."""
    text = published_text(f"{slug}.*", without=r"(?m)^(\||#|\*A build saves).*")
    text = re.sub(r"Finding\. |(Large|Small)-bodied\. |(Table|Figure) “\w+”\. ", "", text)
    text = re.sub(r"(Lake|Pygmy) (Whitefish|Opeongo|Superior)( \(\w+-bodied\))?", "X", text)
    text = re.sub(r"[−+]?\d([\d,.]*\d)?%?|“\w+”", "0", text)
    return [each for each in re.split(r"(?<=[.?]) ", text) if each.count(" ") > 2]


def test_each_whitefish_is_mostly_in_words_of_its_own():
    lake, pygmy = masked_sentences("lake_whitefish"), set(masked_sentences("pygmy_whitefish"))
    shared = [each for each in lake if each in pygmy]
    assert "Mean rates alone will not repeat our results." in shared
    assert len(shared) < 0.3 * len(lake)
