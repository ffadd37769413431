"""What a build makes, what it reuses, and what it leaves when it cannot finish."""

import csv
import os
import re
import shutil
import signal
import socket
from pathlib import Path

import docx
import pytest
import xarray as xr
from matplotlib.figure import Figure
from publish.tiny_book import (
    ODD_NAME,
    append,
    edit,
    fishrpa,
    papermill,
    pdf_pages,
    snapshot,
    start,
    web_page,
)

SIMULATE = "import fishrpa\n\ncube = fishrpa.simulate(page.model, replicates=10)\n"


def article(out, name):
    return " ".join(web_page(out, name).article.get_text().split())


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def word_paragraphs(out, style=None):
    paragraphs = docx.Document(str(out / "report.docx")).paragraphs
    return [p.text.replace("\u00a0", " ") for p in paragraphs if style in (None, p.style.name)]


def test_a_species_gets_its_own_notebook_or_else_the_shared_one(built):
    assert "Perch have prose of their own" in article(built, "perch/summary")
    assert "See the targets for" in article(built, "odd/summary")
    assert "Perch lives for 10 years" in article(built, "perch/element_12")


def test_results_are_saved_for_each_species(built):
    results = built / "results" / "perch"
    assert csv_rows(results / "element_12_targets.csv")[1] == ["Perch", "1.23456"]
    with xr.open_dataset(results / "element_12_cube.nc") as cube:
        assert cube.fish.values.tolist() == list(range(11))


def test_all_three_documents_agree_on_numbers(built):
    sentence = "Figure P12.1 and Table P12.1 follow from (1.1) (Reed et al. 2003)"
    assert sentence in article(built, "perch/element_12")
    assert sentence in " ".join(pdf_pages(built))
    assert sentence in " ".join(word_paragraphs(built))


def test_the_pdf_has_the_parts_of_a_paper_and_no_code(built):
    title, abstract, methods, perch, *rest = pdf_pages(built)
    assert "Recovery potential of fishes at risk" in title
    assert "not advice from Fisheries and Oceans Canada" in title
    assert re.search(r"Abstract This book assesses .* Contents .* Methods 3 .* Perch 4", abstract)
    assert methods.startswith("Methods 1 The model")
    assert "A footnote" in methods
    assert "Figure P12.1. Survival of Perch" in perch
    assert "MVP Minimum viable population" in rest[-1]
    assert "page.finding" not in " ".join([perch, *rest])


def test_a_long_table_breaks_under_its_header_and_a_running_head(built):
    pages = [page for page in pdf_pages(built) if re.search(r"row \d", page)]
    assert len(pages) > 1
    assert all("Row Description Share" in page for page in pages)
    assert all("recovery potential of fishes at risk" in page.lower() for page in pages)
    assert re.findall(r"row (\d+)", " ".join(pages)) == [str(n) for n in range(90)]


def test_references_are_in_a_fisheries_journals_style(built):
    entries = [entry.get_text() for entry in web_page(built, "references").select(".citation p")]
    assert entries == [
        "Caswell, H. 2001. Matrix population models. 2nd ed. Sinauer, Sunderland, Mass.",
        "DFO. 2020. A made-up report on Lake Superior. Sci. Advis. Rep. 2020/002. "
        "Made-up Secretariat.",
        "Made-up Act. 2002. An act that has no author. S.C. 2002, c. 1. "
        "Available from https://example.org/act.",
        "Ng, R.-L., and van der Berg, A. 2020a. On Perca. Res. Doc. 2020/001. Made-up Institute.",
        "Ng, R.-L., and van der Berg, A. 2020b. Again.",
        "Perch Society. 1999. Cited only for perch.",
        "Reed, D.H., O’Grady, J.J., and Ballou, J.D. 2003. A made-up title. "
        "Anim. Conserv. 6(2): 109–114. doi:10.1000/made_up.",
        "Zed, A., Young, B., and Xu, C. n.d. A draft. Unpublished manuscript.",
    ]
    methods = article(built, "methods/model")
    assert "(Caswell 2001; Reed et al. 2003), as Ng and van der Berg (2020a)" in methods
    assert "DFO (2020) and Made-up Act (2002)" in methods


def test_word_has_real_equations_tables_and_captions(built):
    document = docx.Document(str(built / "report.docx"))
    assert len(document.element.xpath("//m:oMathPara")) == 2
    assert document.element.xpath("//m:oMathPara//m:rad")
    assert len(document.inline_shapes) == 2
    assert [len(table.rows) for table in document.tables] == [2, 5, 5, 91, 3]
    assert all(len(table._tbl.xpath(".//w:tblHeader")) == 1 for table in document.tables)
    assert word_paragraphs(built, "Table Caption")[0] == "Table P-S.1. Stripes."
    caption = word_paragraphs(built, "Image Caption")[0]
    assert caption == "Figure P12.1. Survival of Perch, by (1.2)."


def test_an_odd_name_stays_text(built):
    page = web_page(built, "odd/element_12")
    assert ODD_NAME in [caption.get_text() for caption in page.select("nav .caption-text")]
    assert not page.select("b")
    for words in (f"{ODD_NAME} lives for", f"Survival of {ODD_NAME}", "=SUM(A1)"):
        assert words in article(built, "odd/element_12")
        assert words in " ".join(pdf_pages(built))
    assert ODD_NAME in word_paragraphs(built, "Heading 1")
    rows = csv_rows(built / "results" / "odd" / "element_12_targets.csv")
    assert [row[0] for row in rows[1:3]] == [ODD_NAME, "'=SUM(A1)"]


@pytest.mark.slow
def test_a_downloaded_notebook_runs_under_plain_papermill(built, tmp_path):
    shutil.copytree(built / "html" / "notebooks" / "odd", tmp_path, dirs_exist_ok=True)
    finding, *_ = papermill(tmp_path / "element_12.ipynb", ["longevity=14"])
    assert "lives for 14 years" in finding.data["text/markdown"]
    assert "Run with changed parameters:** longevity = 14" in finding.data["text/markdown"]


def test_nothing_is_redone_when_nothing_changed_but_for_strays(root, out):
    strays = [root / "book" / name for name in ("~$survey.xlsx", "Thumbs.db", "text/~$target.md")]
    strays += [root / "params" / "._perch.yml", out / ".cache/chapters/book.index/.DS_Store"]
    for stray in strays:
        stray.parent.mkdir(exist_ok=True)
        stray.write_bytes(b"\0\xff{%")
    assert fishrpa(root, "build", "--out", out).startswith("Nothing has changed")
    for stray in strays:
        stray.unlink()


def test_damage_to_the_cache_or_the_output_is_mended(root, out):
    before = snapshot(out / "html")
    (run,) = out.glob(".cache/chapters/book.odd.summary/*/executed.ipynb")
    run.write_bytes(run.read_bytes()[:100])
    (out / "html" / "index.html").unlink()
    assert "1 of 6 chapters" in fishrpa(root, "build", "--out", out)
    assert snapshot(out / "html") == before


def test_only_the_changed_species_reruns(root, out):
    edit(root / "params" / "perch.yml", 'name: "Perch"', 'name: "=SUM(A1)"')
    printed = fishrpa(root, "build", "--out", out)
    assert "4 of 6 chapters" in printed  # its own two, and the two that cover all species
    assert len(list((out / ".cache" / "chapters").glob("book.odd.*/*"))) == 2
    assert "=SUM(A1) lives for" in article(out, "perch/element_12")
    assert "=SUM(A1) lives for" in " ".join(pdf_pages(out))
    assert csv_rows(out / "results" / "perch" / "element_12_targets.csv")[1][0] == "'=SUM(A1)"


def test_a_mistake_in_prose_names_its_file_and_line(root, out):
    chapter = root / "book" / "perch" / "summary.py"
    append(chapter, '\n# %% language="prose"\n# Sound.\n# {{ pgae.name }}\n')
    line = len(chapter.read_text(encoding="utf-8").splitlines())
    printed = fishrpa(root, "build", "--out", out, status=1)
    assert f"book/perch/summary.py, line {line}: there is no name “pgae”. The nearest is" in printed
    assert "Traceback" not in printed
    edit(chapter, 'language="prose"', 'language="prsoe"')
    assert 'write language="prose"' in fishrpa(root, "build", "--out", out, status=2)


def test_prose_is_not_offered_as_code(built):
    html = (built / "html" / "book" / "odd" / "summary.html").read_text(encoding="utf-8")
    assert 'class="admonition hide code"' in html
    assert "prose" not in html


def test_an_override_is_plain_to_see_in_a_book_of_one_species(root, tmp_path):
    before = snapshot(root)
    printed = fishrpa(root, "build", "odd", "--set", "longevity=12", "--out", tmp_path)
    assert "overrides" not in printed  # papermill's complaints
    assert snapshot(root) == before
    notice = "Built with changed parameters: longevity=12"
    assert notice in web_page(tmp_path, "odd/summary").get_text()
    assert notice in pdf_pages(tmp_path)[0]
    assert all("Changed parameters" in page for page in pdf_pages(tmp_path)[1:])
    assert notice in word_paragraphs(tmp_path)
    assert "lives for 12 years" in article(tmp_path, "odd/element_12")
    assert "Run with changed" not in article(tmp_path, "odd/element_12")  # the banner says it
    assert "Perch" not in " ".join(pdf_pages(tmp_path))


def test_one_element_without_a_pdf_goes_beside_the_whole_book(root, out):
    before = snapshot(out)
    fishrpa(root, "build", "perch", "--element", 12, "--no-pdf", "--out", out)
    excerpt = out / "element_12"
    assert before.items() <= snapshot(out).items()
    assert [path.name for path in (excerpt / "html/book/perch").iterdir()] == ["element_12.html"]
    assert "the summary is shorter" in article(excerpt, "perch/element_12")
    assert not list(excerpt.rglob("*.pdf"))
    assert not web_page(excerpt, "perch/element_12").select("a[href$='.pdf']")


@pytest.mark.parametrize(
    ("code", "messages"),
    [
        ("1 / 0", ["book/perch/summary failed in cell 4 of", "ZeroDivisionError", "1 / 0"]),
        ("import os; os._exit(1)", ["book/perch/summary failed: Python stopped"]),
        ("page.text(page.ref('absent'))", ["book/perch/summary", "perch.summary.absent"]),
        (
            "page.table('wide', pd.DataFrame([[123456] * 23]), 'All ages.')",
            ["too wide for the page", "book/perch/summary", "All ages."],
        ),
    ],
    ids=["error", "crash", "broken reference", "wide table"],
)
def test_a_fault_is_named_and_leaves_the_last_good_output(root, out, code, messages):
    before = snapshot(out)
    append(root / "book" / "perch" / "summary.py", f"\n# %%\n{code}\n")
    printed = fishrpa(root, "build", "--out", out, status=1)
    assert all(message in printed for message in messages), printed
    assert "Traceback" not in printed
    assert snapshot(out) == before


@pytest.fixture
def gate(root):
    """A chapter calls here when it starts, and then waits until the test hangs up."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(300)
        append(
            root / "book" / "perch" / "summary.py",
            "\n# %%\nimport socket\n\n"
            f"with socket.create_connection({server.getsockname()}) as call:\n"
            "    call.recv(1)\n"
            "page.text('Past the gate.')\n",
        )
        yield server


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.slow
def test_ctrl_c_leaves_the_last_good_output(root, out, gate):
    before = snapshot(out)
    # A background job ignores Ctrl-C, and its children would inherit that.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    build = start(root, "build", "--out", out)
    signal.signal(signal.SIGINT, usual)
    with gate.accept()[0]:
        build.send_signal(signal.SIGINT)
        printed, _ = build.communicate()
    assert build.returncode == 130, printed
    assert "Traceback" not in printed
    assert "Kernel died" not in printed
    assert snapshot(out) == before


@pytest.mark.slow
def test_after_a_killed_build_two_at_once_take_turns(root, out, gate):
    before = snapshot(out)
    with start(root, "build", "--out", out) as killed, gate.accept()[0]:
        killed.kill()
        killed.wait()
    assert snapshot(out) == before

    first = start(root, "build", "--out", out)
    with gate.accept()[0]:
        second = start(root, "build", "--out", out)
        assert "Waiting for another build" in second.stdout.readline()
    assert "1 of 6 chapters" in first.communicate()[0]
    assert "Nothing has changed" in second.communicate()[0]
    assert first.returncode == second.returncode == 0
    assert "Past the gate." in " ".join(pdf_pages(out))


def test_the_documented_chapter_and_figure_build(project):
    def example(page, pattern):
        manual = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
        return re.search(rf"```\w+\n({pattern}.*?)```", manual, re.DOTALL)[1].encode()

    source = example("chapters.md", "# ---").replace(b'Page("growth"', b'Page("element_12"')
    (project.book / "elements" / "element_12.py").write_bytes(source)
    (project.book / "perch" / "element_12.notes.md").write_bytes(example("writing.md", "The fish"))
    Figure((1, 1)).savefig(project.book / "perch" / "range.png")
    append(project.book / "elements" / "element_12.py", "\n# %%\n" + SIMULATE)
    before, out = snapshot(project.book), project.book / "out"
    arguments = ("build", "perch", "--element", 12, "--no-pdf", "--out", "book/out")
    fishrpa(project.root, *arguments, FISHRPA_CACHE="slow")
    chapter = article(out, "perch/element_12")
    assert re.search(r"Perch reach \d+ mm \(Figure P12\.2\)", chapter)
    assert "three rivers (Figure P12.1)" in chapter

    # Neither an output folder in the book nor a relative cache is taken for its data.
    assert fishrpa(project.root, *arguments, FISHRPA_CACHE="slow").startswith("Nothing has changed")
    assert {name.partition("/")[0] for name in snapshot(project.book).keys() - before} == {"out"}
    assert [path.suffix for path in (project.root / "slow").iterdir()] == [""]  # and no lock
