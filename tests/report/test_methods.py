"""A book describes the methods that its species use, and holds every one that it cites."""

import re
import shutil

import jupytext
import pytest
from fishrpa import load
from fishrpa.analysis import inputs, verification
from fishrpa.assessment.methods import methods_in_use, used_for
from fishrpa.model import calibration
from fishrpa.model.environment import Environment
from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.report.exhibits import comparison, sources
from fishrpa.report.page.markup import plain
from other_fish import FOLDER, other
from report.chapters import myst_of
from small_fish import MORPHS, ROOT, STOCKING, minnow, species

BOOK = ROOT / "book"
PAGES = ("methods/model", "methods/analyses", "glossary", "settings")
BUNDLED = sorted((ROOT / "params").glob("*.yml"))
FILES = [*BUNDLED, *sorted(FOLDER.glob("*.yml"))]
EARLIER = [{"year": year, "abundance": 900} for year in range(2010, 2014)]
# What a plain fish's book must not mention, and a change that brings it in.
OPTIONAL = {
    "stocking|stocked": STOCKING,
    "morph": MORPHS,
    "Ricker": {"density.form": "ricker"},
    "spawns only once": {"spawning.survival": 0.5},
    "we quote the value before spawning": {"longevity": 3, "maturity": {"age": 3}},
    "random walk": {"population": {"abundance": 900, "year": 2014, "earlier": EARLIER}},
    "day by day": {"habitat.method": "daily"},
    "Without compensation there": {"density.form": "none"},
    "linear in weight": {"fecundity": {"form": "linear_in_weight", "intercept": 1, "slope": 30}},
    r"\*fitted\* curve": {"viability.fit": "power"},
    r"the \*activities": {"activities.dam": {"fish_killed": 10}},
    "ceiling": {"density.form": "none"},
    "fully shared": {"patches.count": 2},
    "existing fishing": {"fishing.mortality": 0.1},
}


def methods_of(*files):
    names = [str(file) for file in files]
    return "\n\n".join(myst_of(BOOK / f"{page}.py", names) for page in PAGES)


def written(model, folder):
    file = folder / "fish.yml"
    file.write_text(inputs.values_as_yaml(model), encoding="utf-8")
    return file


def targets(myst):
    """The sections, equations and terms that a page can cite."""
    labels = re.findall(r"^\(([\w-]+)\)=$|^\$\$ \(([\w-]+)\)$", myst, re.MULTILINE)
    (glossary,) = re.findall(r"```\{glossary\}\n(.*?)```", myst, re.DOTALL)
    terms = re.findall(r"^\S.*", glossary, re.MULTILINE)
    return [*map("".join, labels), *terms]


def cited(myst):
    roles = re.findall(r"\{(?:eq|ref|term)\}`([^`]*)`", myst)
    return {role.rpartition("<")[2].removesuffix(">") for role in roles}


@pytest.mark.parametrize("files", [BUNDLED, *([file] for file in FILES)])
def test_the_methods_hold_once_all_that_they_cite(files):
    myst = methods_of(*files)
    held = targets(myst)
    assert len(held) == len(set(held))
    assert cited(myst) <= set(held)


DECLINING = {"first_year.survival": 0.001, "maximum_growth_rate": 1.2}
CITERS = {
    "curves": lambda: minnow(OPTIONAL["random walk"]),
    "mortality by weight": lambda: minnow({"mortality": {"form": "weight"}}),
    "no density dependence": lambda: minnow({"density.form": "none"}),
    "stocked": lambda: minnow(STOCKING),
    "stages that decline": lambda: other("trout", DECLINING),
    "spawns once": lambda: other("chinook"),
}


@pytest.mark.parametrize("kind", CITERS)
def test_no_shared_chapter_cites_a_method_that_its_book_lacks(kind, tmp_path):
    model = CITERS[kind]().with_values({"simulation.years": 30})
    file = written(model, tmp_path)
    book = plan_book(Project(ROOT), [str(file)])
    chapters = [myst_of(each.source, str(file)) for each in book.chapters if each.species]
    assert cited(" ".join(chapters)) <= set(targets(methods_of(file)))


@pytest.mark.parametrize("file", BUNDLED, ids=lambda file: file.stem)
def test_a_bundled_species_alone_has_the_methods_that_its_own_words_cite(file):
    own = [path for path in (BOOK / file.stem).iterdir() if path.suffix in (".md", ".py")]
    text = " ".join(path.read_text(encoding="utf-8").replace("\n# ", " ") for path in own)
    assert cited(text) <= set(targets(methods_of(file)))


def test_a_plain_fish_has_none_of_the_optional_methods(tmp_path):
    text = " ".join(methods_of(written(minnow(), tmp_path)).split())
    for words in (*OPTIONAL, "hurdle", "life table", "advance", "boom year"):
        assert not re.search(words, text, re.IGNORECASE), words


@pytest.mark.parametrize("words", OPTIONAL)
def test_a_method_is_described_if_only_a_scenario_uses_it(words, tmp_path):
    changes = OPTIONAL[words]
    model = minnow(changes if changes in (STOCKING, MORPHS) else {"scenarios.x": {"set": changes}})
    assert re.search(words, " ".join(methods_of(written(model, tmp_path)).split()))


def test_a_scenario_for_harm_is_described_only_where_there_is_one(tmp_path):
    warm = minnow({"scenarios.warm": {"set": {"catastrophes.rate": 0.2}}})
    texts = [
        " ".join(methods_of(written(model, tmp_path)).split())
        for model in (warm, warm.with_values({"harm.scenario": "warm"}))
    ]
    assert ["both tests in that scenario" in text for text in texts] == [False, True]


@pytest.mark.parametrize("page", ["model", "analyses"])
def test_the_methods_keep_every_released_label(page):
    def labels(book):
        text = (book / "methods" / f"{page}.py").read_text(encoding="utf-8")
        return set(re.findall(r"\(((?:methods|eq)-[\w-]+)\)", text))

    released = labels(ROOT / "tests" / "formats" / "book_2" / "book")
    assert released
    assert released <= labels(BOOK)


def test_the_methods_use_the_terms_of_the_findings():
    text = " ".join(methods_of(*BUNDLED).split())
    retired = (
        r"as things are|limits lifted|reference line|truly stable|predictive target|holds its own"
        r"|\b(runs?|judgements?|screens?|as given)\b"
    )
    assert re.findall(retired, text, re.IGNORECASE) == []
    assert text.count("not a harvest reference point") == 1


def test_the_methods_name_the_species_that_each_was_used_for():
    uses = used_for([load(file) for file in BUNDLED])
    assert uses["no_compensation"].throughout == ("Warmouth",)
    assert (uses["ricker"].throughout, uses["ricker"].in_part) == ((), ("Pygmy Whitefish",))
    assert uses["growth_curve"].is_general
    assert not uses["life_table"]
    text = " ".join(methods_of(*BUNDLED).split())
    assert "For Warmouth, the model had no compensation" in text
    assert "| Quasi-extinction threshold | – | 25 adult females |" in text


def test_the_methods_of_one_species_state_its_own_settings(tmp_path):
    model = minnow({"viability.risk": 0.05, "simulation.years": 40})
    text = " ".join(methods_of(written(model, tmp_path)).split())
    assert "We accepted a risk of 5% over 40 years." in text
    assert f"For {model.parameters.name}," not in text


def test_a_simulated_survey_is_shown_only_in_place_of_a_real_one(tmp_path):
    surveys = [{"kind": kind, "file": "survey.csv"} for kind in ("growth", "biomass")]
    shutil.copy(ROOT / "tests" / "formats" / "survey.csv", tmp_path)
    file = written(minnow(), tmp_path)
    file.write_text(f"{file.read_text(encoding='utf-8')}\nsurveys: {surveys}\n", encoding="utf-8")
    appendix = BOOK / "methods" / "survey_example.py"
    assert myst_of(appendix, [str(file)]) == ""
    assert myst_of(appendix, [str(file), "pygmy_whitefish"]) == ""
    assert "The growth curve was fitted by least squares" in myst_of(
        BOOK / "methods" / "model.py", [str(file)]
    )


def test_a_stocked_fish_alone_has_no_target_in_adults():
    text = plain(methods_of(ROOT / "params" / "cisco.yml"))
    assert "post-stocking growth rate" in text
    assert "Long-term growth rate" in text
    assert not re.search("MVP|MAPV|growth state|Beverton|depletion", text)


def test_choosing_the_methods_simulates_nothing(monkeypatch):
    monkeypatch.delenv("FISHRPA_CACHE", raising=False)
    monkeypatch.setattr(calibration, "_solutions", {})
    monkeypatch.delattr(Environment, "years")
    unsolved = load("warmouth", {"mortality.at_unit_length": None})
    assert methods_in_use([unsolved, *map(load, FILES)])["no_compensation"]


@pytest.mark.parametrize("page", ["methods/survey_example", "comparisons"])
def test_an_appendix_shows_nothing_in_a_book_that_has_no_use_for_it(page, tmp_path):
    notebook = BOOK / f"{page}.py"
    assert myst_of(notebook, [str(written(minnow(), tmp_path))]) == ""
    assert [cell.cell_type for cell in jupytext.read(notebook).cells].count("markdown") == 1


def test_an_excerpt_keeps_the_methods_that_it_cites():
    names = {each.name for each in plan_book(Project(ROOT), ["cisco"], element=12).chapters}
    assert {"book/methods/model", "book/methods/analyses", "book/glossary"} <= names


def test_a_published_value_keeps_its_printed_digits(tmp_path, monkeypatch):
    file = tmp_path / "published.csv"
    file.write_text(
        "id;published;tolerance;expect;result\nrate;1,00;0,01;agrees;demography.growth_rate\n",
        encoding="utf-8",
    )
    monkeypatch.setattr(verification, "published_file", lambda model: file)
    table = comparison.value_table(verification.compared([minnow()]))
    assert table.Published.tolist() == ["1.00"]


def test_settings_are_given_in_words_with_their_units():
    model = species("pygmy_whitefish")
    table = sources.settings_table(sources.settings_of(model, inputs.dynamics_values(model)))
    values = table.set_index("Setting").Value
    assert values.index.is_unique
    assert values["Abundance in 2018"] == "68,707 kg (2,465 to 1,357,612)"
    assert values["Proportion killed by a catastrophe"] == "50% to 100%"
    assert values["Population trend"] == "λ = 0.96"
