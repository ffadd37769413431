"""Numbers, running heads, floats and tables, in a book of Markdown pages that needs no kernel."""

import re
import shutil
from itertools import pairwise

import docx
import pytest
from fishrpa.publish.contents import plan_book
from fishrpa.publish.numbering import abbreviations, chapter_numbers
from publish.tiny_book import append, edit, fishrpa, make_project, pdf_pages, web_page
from pypdf import PdfReader

TOC = """format: jb-book
root: book/index
parts:
  - caption: Methods
    chapters: [{file: book/methods/model}]
  - caption: Perch
    chapters:
      - file: book/perch/summary
      - file: book/perch/element_03
      - file: book/perch/element_12
  - caption: Synthesis
    chapters: [{file: book/references}, {file: book/discussion}]
  - caption: Appendices
    chapters: [{file: book/settings}, {file: book/glossary}]
"""
WORDS = "The fish of this lake grow slowly, and mature late. "
PARAGRAPH = f"{WORDS * 9}\n\n"
GROUPS = {"Alder": 4, "Birch": 70, "Cedar": 5, "Elm": 5, "Fir": 6, "Hazel": 5, "Larch": 40}


def figure(name):
    return f"See {{numref}}`{name}`.\n\n:::{{figure}} tall.svg\n:name: {name}\n\n{name}\n:::\n\n"


def table(name, head, rows):
    lines = "\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *rows])
    return f"See {{numref}}`{name}`.\n\n:::{{table}} {name}\n:name: {name}\n\n{lines}\n:::\n\n"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    project = make_project(tmp_path_factory.mktemp("layout") / "book")
    for unused in ("elements", "perch"):
        shutil.rmtree(project.book / unused)
    sources = [[f"Input number {n}", "A survey of one bay", WORDS * 4] for n in range(6)]
    grouped = [
        ["" if n else group, f"{group.lower()}{n}"]
        for group, size in GROUPS.items()
        for n in range(size)
    ]
    files = {
        "index.md": "# A book\n\n## Abstract\n\nWords.\n",
        "perch/tall.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="4in"/>',
        "perch/summary.md": f"# Summary\n\n{figure('Early')}{PARAGRAPH * 6}{figure('Late')}"
        + f"{figure('Later')}{PARAGRAPH * 8}",
        "perch/element_03.md": f"# Life history\n\n$$\nx = 1\n$$ (own)\n\n{PARAGRAPH * 5}"
        + table("Sources", ["Input", "Source", "Weakness"], sources)
        + f"By {{eq}}`own`. {PARAGRAPH * 8}",
        "perch/element_12.md": f"# Target\n\n{PARAGRAPH * 6}{figure('Last')}",
        "discussion.md": "# Discussion\n\nWords {cite:p}`mee`.\n",
        "settings.md": "# Settings\n\n" + table("Groups", ["Group", "Member"], grouped),
    }
    (project.book / "perch").mkdir()
    for name, text in files.items():
        (project.book / name).write_text(text, encoding="utf-8")
    append(
        project.book / "references.bib",
        r"@misc{mee, author = {Mee, J. and others}, year = 2015, title = {On \textit{Perca} here}}",
    )
    (project.root / "_toc.yml").write_text(TOC, encoding="utf-8")
    fishrpa(project.root, "build")
    return project.root / "_build"


@pytest.fixture(scope="module")
def pages(out):
    return pdf_pages(out)


def page_of(words, pages):
    return max(number for number, page in enumerate(pages) if words in page)


@pytest.mark.parametrize(
    ("names", "codes"),
    [
        (["Pygmy Whitefish", "Warmouth", "Walleye", "Wa", "W"], ["PW", "W", "Wa", "Wb", "Wc"]),
        (["Lake Sturgeon (DU 1)", "Lake Sturgeon (DU 2)"], ["LSD", "LSDu"]),
        (
            ["e\u0301perlan arc-en-ciel", "Белый амур", "イワナ", "イトウ"],
            ["ÉAE", "БА", "イ", "イト"],
        ),
        (["2020", "#1", "=SUM(A1)"], ["X", "Xa", "S"]),
    ],
)
def test_any_names_get_codes_of_their_own(names, codes):
    assert abbreviations(names) == codes


def test_a_users_chapter_takes_no_letter_from_the_usual_ones(project):
    stems = ("stocking", "element_12b", "site_map")
    for stem in stems:
        (project.book / "perch" / f"{stem}.md").write_text("# Mine", encoding="utf-8")
    entries = "".join(f"book/perch/{stem}\n      - file: " for stem in stems)
    edit(project.root / "_toc.yml", "book/perch/summary", f"{entries}book/perch/summary")
    numbers = list(chapter_numbers(plan_book(project)).values())
    assert numbers == ["1", "P-St", "P-EB", "P-SM", "P-S", "P12", "BX-S", "BX12"]


def test_the_three_documents_list_the_same_chapters(out, pages):
    chapters = ["1 The model", "P-S Summary", "P3 Life history", "P12 Target", "References"]
    chapters += ["2 Discussion", "A Settings", "B Glossary"]
    sidebar = web_page(out, "settings").select(".bd-sidenav a")[1:]
    assert [link.get_text().strip().replace(". ", " ") for link in sidebar] == chapters
    assert re.search(".*".join(chapters), pages[1])
    paragraphs = docx.Document(out / "report.docx").paragraphs
    assert [p.text for p in paragraphs if p.style.name == "Heading 2"][1:] == chapters


def test_exhibits_and_equations_carry_their_chapters_number(out, pages):
    web = " ".join(web_page(out, name).get_text() for name in ("perch/element_03", "settings"))
    word = " ".join(p.text for p in docx.Document(out / "report.docx").paragraphs)
    for text in (web, " ".join(pages), word.replace("\u00a0", " ")):
        for words in ("See Table P3.1.", "By (P3.1).", "See Table A.1."):
            assert words in text


def test_a_web_page_names_its_species(out, pages):
    page = web_page(out, "perch/element_12")
    assert page.title.text.startswith("P12. Perch: Target")
    assert page.article.get_text().split()[:3] == ["Perch", "P12.", "Target#"]
    assert "Perch: Target" in (out / "html" / "searchindex.js").read_text(encoding="utf-8")
    assert not web_page(out, "settings").select(".species-name")


def test_a_running_head_names_the_chapter_that_the_page_begins_in(out, pages):
    first, last = page_of("Perch P-S Summary See", pages), page_of("Figure P12.1. Last", pages)
    chapters = re.compile("P-S Summary|P3 Life history|P12 Target")
    for before, page in pairwise(pages[first : last + 1]):
        head, *opened = chapters.findall(page)
        opens_page = opened and page.lower().startswith(f"perch {head} {head}".lower())
        assert page.lower().startswith("perch")
        assert head == chapters.findall(before)[-1] or opens_page
    headers = [
        each.header.paragraphs[0].text for each in docx.Document(out / "report.docx").sections
    ]
    assert headers[-4:] == ["Methods", "Perch", "Synthesis", "Appendices"]


def test_floats_fill_pages_in_order_and_stay_in_their_part(out, pages):
    labels = ["Figure P-S.1", "Figure P-S.2", "Figure P-S.3", "Table P3.1", "Figure P12.1"]
    names = ["Early", "Late", "Later", "Sources", "Last"]
    places = [page_of(f"{a}. {b}", pages) for a, b in zip(labels, names, strict=True)]
    assert places == sorted(places)
    for label, place in zip(labels, places, strict=True):
        assert 0 <= place - page_of(f"See {label}.", pages) <= 2
    end = page_of("Synthesis References", pages)
    assert places[-1] < end
    for page in PdfReader(out / "report.pdf").pages[places[0] : end - 1]:
        assert min(y for y, words in lines_of(page) if not words.isdigit()) < 68 + 648 / 4
    heights = {words: y for y, words in lines_of(PdfReader(out / "report.pdf").pages[places[0]])}
    assert next(y for words, y in heights.items() if "Early" in words) < heights["Summary"]


def lines_of(page):
    """Each piece of text, after its height above the foot of the page."""
    found = []
    page.extract_text(visitor_text=lambda words, at, *_: found.append((at[5], words.strip())))
    return [(y, words) for y, words in found if words]


def test_a_table_of_sentences_is_whole_and_leaves_room_for_its_phrases(out, pages):
    assert all(f"Input number {n}" in pages[page_of("P3.1. Sources", pages)] for n in range(6))
    phrase, _, sentences = widths = [
        column.width.pt for column in docx.Document(out / "report.docx").tables[0].columns
    ]
    assert 65 < phrase < sentences
    assert sum(widths) <= 6.3 * 72 + 0.1


def test_a_reference_may_cut_its_authors_short_and_go_on_after_italics(pages):
    assert "Words (Mee et al. 2015)." in " ".join(pages)
    assert "Mee, J. et al. 2015. On Perca here." in " ".join(pages)


def test_no_row_is_parted_from_its_label(out, pages):
    broken = [page for page in pages if "Group Member" in page]
    assert len(broken) > 2
    assert all("Table A.1. Continued" in page for page in broken[1:])
    for group, size in GROUPS.items():
        holding = [page for page in broken if re.search(rf"{group.lower()}\d", page)]
        assert [page.count(group) for page in holding] == [1] * len(holding)
        assert size > 6 or len(holding) == 1
    rows = docx.Document(out / "report.docx").tables[1].rows
    for above, row in pairwise(rows):
        assert row.cells[0].text or above._tr.xpath(".//w:keepNext")
