"""The manual's examples run as written, and its lists are whole."""

import re
import shlex
from operator import attrgetter

import fishrpa
import numpy as np
import pandas as pd
import pytest
from fishrpa.cli import COMMANDS, main
from fishrpa.parameters import Project
from fishrpa.report.page import note_cells
from fishrpa.report.page.prose import Wording
from fishrpa.report.page.sources import Source
from fitting.trawls import series, trawl
from small_fish import ROOT, STOCKING, minnow

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(name, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", text_of(name), re.MULTILINE | re.DOTALL)
    assert found
    return found


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_survey(tmp_path, monkeypatch):
    """A simulated survey, under each name that the examples use."""
    monkeypatch.chdir(tmp_path)
    generator = np.random.default_rng(1)
    age = generator.geometric(0.35, 400).clip(max=9)
    length = 200 * -np.expm1(-0.4 * (age + 0.2)) * generator.lognormal(0, 0.06, age.size)
    survey = pd.DataFrame(
        {
            "Age": age,
            "Length (mm)": length,
            "Weight (g)": 1e-5 * length**3 * generator.lognormal(0, 0.1, age.size),
            "Sex": "F",
            "Mature": (length + generator.logistic(0, 10, age.size) > 120) * 1,
        }
    )
    (tmp_path / "My book").mkdir()
    survey.to_csv("My book/survey.csv", index=False)
    survey.to_csv("catch.csv", index=False)
    survey.assign(Length=length / 10).drop(columns="Length (mm)").to_excel(
        "survey.xlsx", index=False
    )


def save_yearly_surveys():
    generator, years = np.random.default_rng(1), np.arange(2000, 2012)
    stock = generator.integers(100, 900, len(years))
    recruits = generator.integers(300, 400, len(years))
    pd.DataFrame({"year": years, "stock": stock, "recruits": recruits}).to_csv("series.csv")
    fish = pd.DataFrame({"year": years.repeat(stock), "age": generator.geometric(0.4, stock.sum())})
    fish["length_mm"] = generator.normal(200 * -np.expm1(-0.4 * fish["age"]), 5)
    fish["sex"] = generator.choice(["F", "M", ""], len(fish))
    fish.assign(age=fish["age"].where(fish.index % 2 == 0)).to_csv("fish.csv", index=False)
    series(1, 12, 0.1, 0.1).to_csv("counts.csv", index=False)
    for name, table in zip(("tows.csv", "cells.csv"), trawl(), strict=False):
        table.to_csv(name, index=False)


@pytest.mark.parametrize(
    "name", ["docs/commands.md", "docs/new-species.md", "docs/fitting.md", "docs/abundance.md"]
)
def test_the_commands_run(name, monkeypatch):
    save_yearly_surveys()
    for line in "".join(blocks(name, "sh")).splitlines():
        program, *arguments = shlex.split(line)
        if program == "cd":
            monkeypatch.chdir(*arguments)
        elif arguments[0] != "build":  # the wheel test builds a new species
            assert main(arguments) == 0, line


@pytest.mark.parametrize(
    ("name", "made"),
    [("docs/python.md", "grid"), ("docs/fitting.md", "growth"), ("docs/chapters.md", "page")],
)
def test_the_python_runs(name, made):
    variables = {}
    exec("".join(blocks(name, "python")), variables)
    assert made in variables


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """The manual's example of a present state."""
    file = tmp_path_factory.mktemp("example") / "dace.yml"
    text = blocks("docs/parameters.md", "yaml")[0] + blocks("docs/advice.md", "yaml")[0]
    file.write_text(text, encoding="utf-8")
    return fishrpa.load(file, {"simulation.replicates": 1000, "simulation.grid_replicates": 200})


def table_rows(name, header):
    """The cells of every table on a page whose header starts so."""
    tables = re.findall(rf"^\| {header} \|.*\n.*\n((?:\|.*\n)+)", text_of(name), re.MULTILINE)
    return [row.split("|")[1:-1] for row in "".join(tables).splitlines()]


def names_in(cell):
    return re.findall(r"`([\w.]+)`", cell)


def test_the_example_of_a_present_state_answers_every_question(example):
    values = fishrpa.summary(example).value[0].to_series()
    assert set(values.index[values.isna()]) == {"mvp_if_stable", "scope_if_stable"}
    assert values["scope_for_harm"] > 0


def test_every_headline_result_is_listed(example):
    measured = {"first_year.stages": {"eggs": {"mean": 0.01, "cv": 0.2}}}
    models = example, minnow(STOCKING | measured)
    results = {name for model in models for name in fishrpa.summary(model).result.values}
    rows = [row for row in table_rows("docs/commands.md", "`result`") if len(row) == 3]
    assert {name for row in rows for name in names_in(row[0])} == results


def test_the_parts_of_an_assessment_have_the_verdicts_that_are_listed(example):
    rows = table_rows("docs/python.md", "Part")
    assert rows
    for part, _, verdicts in rows:
        name = names_in(part)[0]
        record = fishrpa.assess(minnow(STOCKING) if name == "stocking" else example)
        kind = type(attrgetter(name)(record).verdict)
        assert set(names_in(verdicts)) == set(map(str, kind))


def test_notes_can_quote_every_headline_value_by_its_listed_name(example):
    measured = {"first_year.stages": {"eggs": {"mean": 0.01, "cv": 0.2}}}
    models = {False: example, True: minnow(STOCKING | measured)}
    values = {kind: fishrpa.summary(model).value[0].to_series() for kind, model in models.items()}
    wording, quoted = Wording(Project.bundled()), set()
    for name, _, form, row in (r for r in table_rows("docs/values.md", "Name") if len(r) == 4):
        name, form = name.strip(" `"), form.strip(" `")
        is_stocked = name.startswith("stocking")
        record = fishrpa.assess(models[is_stocked])
        note = Source(f"{{{{ assessment.{name} | {form} }}}}", "notes")
        assert wording.render(note, {"assessment": record}), name
        for result in names_in(row):
            quoted.add(result)
            expected = pytest.approx(values[is_stocked][result], nan_ok=True)
            assert float(attrgetter(name)(record)) == expected, name
    # The first is a verdict, and the second is no allowance.
    left_out = {"activities_within_scope", "scope_for_harm_fish"}
    assert quoted == {*values[False].index, *values[True].index} - left_out


def test_the_example_of_a_code_cell_in_notes_runs(example):
    text = re.search(r"````markdown\n(```\{code-cell\}.*?)````", text_of("docs/writing.md"), re.S)[
        1
    ]
    words, (cell,) = note_cells.split(Source(text, "notes"))
    variables = {"model": example, "assessment": fishrpa.assess(example)}
    note_cells.run(cell, variables)
    assert "would lower the target" in Wording(Project.bundled()).render(words, variables)


def test_the_examples_of_a_life_table_and_of_populations_run(tmp_path):
    named = blocks("docs/parameters.md", "yaml")[0] + blocks("docs/populations.md", "yaml")[0]
    for text, count in ((blocks("docs/life-tables.md", "yaml")[0], 1), (named, 2)):
        (tmp_path / "fish.yml").write_text(text, encoding="utf-8")
        model = fishrpa.load(tmp_path / "fish.yml", {"simulation.replicates": 1000})
        assert fishrpa.summary(model).value.sel(result="mvp").count() == count


def test_every_command_and_analysis_is_listed():
    listed = re.findall(r"^\| `(\w+) .*\|$", text_of("docs/commands.md"), re.MULTILINE)
    assert listed == list(COMMANDS)
    table = text_of("docs/python.md").partition("| Topic |")[2].partition("\n\n")[0]
    assert set(re.findall(r"`(\w+)`", table)) == set(fishrpa.analysis.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections_lead_to_a_heading(page):
    for name, anchor in re.findall(r"\]\(([\w/-]+\.md)?#([^)]+)\)", text_of(page)):
        headings = re.findall(r"^#+ (.*)", text_of(page.parent / (name or page)), re.MULTILINE)
        assert anchor in [
            re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings
        ]
