"""The book as a Jupyter Book user would try it: outputs, tags, settings and both commands."""

import re
import shutil
from zipfile import ZipFile

import docx
import pytest
from bs4 import BeautifulSoup
from matplotlib.figure import Figure
from publish.tiny_book import (
    append,
    edit,
    fishrpa,
    jupyter_book,
    make_project,
    pdf_pages,
    snapshot,
    start,
    web_page,
)

TOC = """format: jb-book
root: book/glossary
parts:
  - numbered: true
    chapters:
      - file: book/methods/model
        title: A short name
      - file: book/north/outputs
      - file: book/south/counts
      - file: book/references
"""
OPENING = '# %% [markdown]\n# # {}\n\n# %% tags=["parameters"]\nspecies = None\noverrides = []\n'
OUTPUTS = r"""
# %%
import matplotlib.pyplot as plt
import pandas as pd
import survey
from fishrpa.report.page import Page
from fishrpa.report.page.style import new_figure
from IPython.display import HTML, Math, display

page = Page("outputs")
page.text(f"## Counted\n\nThe north has {survey.FISH} fish, by {{eq}}`eq-survival`.")

# %%
display(HTML("<p>Rich <b>" + "text</b></p>"), Math(r"\sqrt{\omega}"))

# %%
rows = pd.MultiIndex.from_product([["Upper" + "lake"], ["shallow", "deep"]])
pd.DataFrame({"Catch": [4000 + 321, 8000 + 765]}, rows)

# %%
plt.plot([1, 2]);

# %%
display(HTML("<canvas></canvas>"))

# %% tags=["remove-input"]
print("Only", "output")  # unseen code

# %% tags=["remove-output"]
print("Unseen", "output")
page.text("Unseen" + " prose")

# %% tags=["remove-cell"]
print("Unseen cell")

# %% tags=["hide-output"]
print("Behind", "a fold")

# %% tags=["show-input"]
shown_code = 1

# %% tags=["raises-exception"]
1 / 0

# %% language="prose"
# It costs $40,000 to $90,000, and $\lambda$ falls; see {{ "https://example.org/a--b'c" }}.
#
# ![A map from outside the book](../../maps/lake.png)

# %%
figure, axes = new_figure()
axes.set(xlabel="イワナ")
page.figure("char", figure, "The char, or イワナ.")
"""
COUNTS = """
# %%
from pathlib import Path

import survey

print("The south has", survey.FISH, "fish and", Path("../../nets.txt").read_text(), "nets")
"""

pytestmark = pytest.mark.slow


def text_of(out, name):
    return " ".join(web_page(out, name).article.get_text().split())


def articles(out):
    """What each page shows, with its links and its sidebar."""
    pages = (out / "html").rglob("*.html")
    soups = {p.relative_to(out): BeautifulSoup(p.read_bytes(), "lxml") for p in pages}
    return {name: str(soup.select("article, nav")) for name, soup in soups.items()}


def plain_build(root, *options, **expected):
    return jupyter_book(root, "build", ".", *options, **expected)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    """The root of the book, and what its first build printed."""
    root = make_project(tmp_path_factory.mktemp("plain") / "étude").root
    (root / "params" / "odd.yml").unlink()
    for unused in ("elements", "perch"):
        shutil.rmtree(root / "book" / unused)
    files = {
        "_toc.yml": TOC,
        "book/north/outputs.py": OPENING.format("Outputs") + OUTPUTS,
        "book/north/survey.py": "FISH = 11",
        "book/south/counts.py": OPENING.format("Counts") + COUNTS,
        "book/south/survey.py": "FISH = 22",
        "nets.txt": "three",
        ".venv/stray.ipynb": "not a notebook",
        "tests/stray.ipynb": "not a notebook",
    }
    for name, text in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    (root / "maps").mkdir()
    for name, side in (("maps/lake.png", 1), ("logo.png", 0.5)):
        Figure((side, side)).savefig(root / name)
    template = docx.Document()
    template.sections[0].header.paragraphs[0].text = "Agency letterhead"
    template.save(root / "agency.docx")
    append(root / "_config.yml", "\nlogo: logo.png\nword: {template: agency.docx}\n")
    return root, plain_build(root, "-W") + fishrpa(root, "build")


@pytest.fixture
def root(first):
    """The book, built in full. Each test goes on from where the last left it, as an author does."""
    return first[0]


@pytest.fixture
def out(root):
    return root / "_build"


def test_the_two_commands_share_their_chapters_and_pages(first):
    _, printed = first
    assert printed.count("chapters need to run") == 1
    assert "Writing the web pages" not in printed
    assert "stray" not in printed


def test_rich_outputs_reach_the_web_the_pdf_and_word(out):
    page = web_page(out, "north/outputs").article
    assert page.select_one(".cell_output b").text == "text"
    assert "omega" in page.select_one(".cell_output .math").text
    assert page.select(".cell_output table.dataframe")
    assert page.select(".cell_output img")
    assert "Counted" in page.select_one("section > h2").text
    word = docx.Document(out / "report.docx")
    for text in (page.get_text(), " ".join(pdf_pages(out)), word.element.body.xpath("string()")):
        for words in ("Rich text", "Upperlake", "4321", "Only output", "Behind a fold"):
            assert words in text
        assert "shown_code" in text
        assert "ZeroDivisionError" in text
        assert not re.search("Unseen (output|prose|cell)|object>|vertical-align", text)
    assert re.search("Upperlake shallow 4321 deep 8765", " ".join(pdf_pages(out)))
    assert any("ω" in each.xpath("string()") for each in word.element.xpath("//m:oMath"))
    assert len(word.inline_shapes) == 3


def test_code_is_folded_removed_or_shown_by_its_tag(out):
    page = BeautifulSoup((out / "html/book/north/outputs.html").read_bytes(), "lxml")
    folded = " ".join(each.get_text() for each in page.select("details"))
    assert "plt.plot" in folded
    assert "Behind a fold" in folded
    assert "shown_code" not in folded
    assert "unseen code" not in page.get_text()
    assert "plt.plot" not in " ".join(pdf_pages(out))


def test_an_output_that_cannot_be_printed_is_named(first, out):
    assert "<canvas> in the output of cell 7 of book/north/outputs" in first[1]
    assert first[1].count("Only the web book") == 1
    assert "Shown in the web version only" in " ".join(pdf_pages(out))


def test_money_addresses_and_other_scripts_stay_as_typed(out):
    word = docx.Document(out / "report.docx").element.body.xpath("string()")
    for text in (text_of(out, "north/outputs"), " ".join(pdf_pages(out)), word):
        assert "It costs $40,000 to $90,000, and" in text
        assert "https://example.org/a--b'c" in text
    assert "The char, or イワナ" in word
    (figure,) = (out / "html" / "_images").glob("*char.svg")
    assert ">イワナ<" in figure.read_text(encoding="utf-8")


def test_the_title_logo_and_template_are_used(out):
    page = web_page(out, "south/counts")
    assert "1. A short name" in [link.get_text() for link in page.select("nav a")]
    logo = page.select_one("img.logo__image")["src"]
    assert (out / "html/book/south" / logo).read_bytes() == (out.parent / "logo.png").read_bytes()
    with ZipFile(out / "report.docx") as word:
        assert any(b"Agency letterhead" in word.read(name) for name in word.namelist())


def test_only_the_mathjax_that_is_used_ships(out):
    assert [path.name for path in out.glob("html/_static/mathjax/*.js")] == ["tex-chtml.js"]


def test_the_plain_command_after_a_build_changes_nothing(root, out):
    before = snapshot(out)
    assert "Nothing has changed" in plain_build(root, "-W")
    assert snapshot(out) == before


def test_each_chapter_has_its_own_module_and_reruns_when_what_it_read_changes(root, out):
    assert "The north has 11 fish" in text_of(out, "north/outputs")
    assert "The south has 22 fish and three nets" in text_of(out, "south/counts")
    edit(root / "book/north/survey.py", "11", "33")
    edit(root / "nets.txt", "three", "four")
    printed = fishrpa(root, "build", "--html-only")
    assert "The north has 33 fish" in text_of(out, "north/outputs")
    assert "The south has 22 fish and four nets" in text_of(out, "south/counts")

    assert "report.docx is out of date" in printed
    assert (out / "report.docx").exists()
    assert not list(out.glob("html/report.*"))
    assert not web_page(out, "south/counts").select("a[href*='report.']")


def test_pages_that_cite_an_edited_one_follow_it_as_in_a_fresh_build(root, out):
    model = root / "book/methods/model.md"
    edit(model, "## Survival", "$$\nx = 1\n$$ (eq-new)\n\n## Survival")
    edit(model, " {cite:p}`ng2020again`", "")
    assert "chapters need to run" not in fishrpa(root, "build", "--html-only")
    assert "by (1.3)" in text_of(out, "north/outputs")
    assert "Ng and van der Berg (2020) also" in text_of(out, "methods/model")
    quick = articles(out)
    shutil.rmtree(out / ".cache" / "fishrpa-book")
    fishrpa(root, "build", "--html-only")
    assert articles(out) == quick


def test_a_label_that_another_page_cites_cannot_be_removed_unnoticed(root, out):
    before = snapshot(out)
    edit(root / "book/methods/model.md", "(eq-survival)", "(eq-renamed)")
    printed = plain_build(root, "-W", status=1)
    assert re.search("book/north/outputs: .*eq-survival", printed)
    assert "near: The north has" in printed
    assert snapshot(out) == before
    edit(root / "book/methods/model.md", "(eq-renamed)", "(eq-survival)")


def test_a_build_killed_while_writing_loses_nothing(root, out):
    append(root / "book/glossary.md", "\nA last word.\n")
    (out / "report.docx").write_bytes(b"my edits")
    (out / "html" / "CNAME").write_bytes(b"my address")
    before = snapshot(out)
    for stage in ("Writing the web pages", "Writing the PDF"):
        with start(root, "build") as build:
            assert any(stage in line for line in build.stdout)
            build.kill()
        assert snapshot(out) == before
    printed = fishrpa(root, "build")
    (kept,) = out.glob("report-kept-*.docx")
    assert (kept.read_bytes(), (out / "html" / "CNAME").read_bytes()) == (
        b"my edits",
        b"my address",
    )
    assert str(kept) in printed
    assert "A last word." in " ".join(pdf_pages(out))


def test_the_plain_command_tells_bad_input_in_one_message(project):
    edit(project.params / "perch.yml", "longevity", "longevty")
    printed = plain_build(project.root, status=2)
    assert "longevty" in printed
    assert "Traceback" not in printed
