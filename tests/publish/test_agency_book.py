"""An agency's own title, notice and maps, in a book of Markdown pages that needs no kernel."""

import re
import shutil

import docx
import pytest
import yaml
from publish.tiny_book import fishrpa, make_project, pdf_pages, web_page, write
from pypdf import PdfReader

TITLE = (
    "Recovery Potential Modelling of Northern Brook Lamprey (Ichthyomyzon fossor) in the "
    "Great Lakes and Upper St. Lawrence River Watersheds of Canada"
)
NOTICE = (
    "An independent analysis. It is not advice from Fisheries and Oceans Canada or from any other "
    "agency, and it has not been peer reviewed."
)
WORDS = "The fish of this lake grow slowly, and mature late. "
PARAGRAPH = f"{WORDS * 9}\n\n"
# The paragraphs before a chapter's map, its height in inches, and the sentences of the finding.
CHAPTERS = [(0, 1, 2), (0, 1, 2), (3, 6, 2), (1, 2, 30), (5, 5, 40), (0, 3, 30), (7, 1, 2)]


def chapter(n, paragraphs, sentences):
    return (
        f"# Chapter{n}\n\n:::{{admonition}} Finding\n:class: finding\n\n"
        f"Opens{n} {WORDS * sentences} Closes{n}\n:::\n\n{PARAGRAPH * paragraphs}"
        f"Here it is.\n\n:::{{figure}} map{n}.svg\n:name: map{n}\n\nMap{n}\n:::\n\nThat is all.\n"
    )


def small_book(folder, chapters):
    project = make_project(folder)
    for unused in ("elements", "perch"):
        shutil.rmtree(project.book / unused)
    bundled = (project.bundled().book / "index.md").read_text(encoding="utf-8")
    heading = re.search(r"(?m)^# .*", bundled)[0]
    files = {"book/index.md": f"{heading}\n\n## Abstract\n\n{PARAGRAPH}"}
    for n, (paragraphs, inches, sentences) in enumerate(chapters):
        files[f"book/perch/element_{n + 12}.md"] = chapter(n, paragraphs, sentences)
        files[f"book/perch/map{n}.svg"] = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="{inches}in">'
            '<rect width="100%" height="100%" fill="teal"/></svg>'
        )
    entries = [{"file": f"book/perch/element_{n + 12}"} for n in range(len(chapters))]
    parts = [{"caption": "Perch", "chapters": entries}]
    toc = {"format": "jb-book", "root": "book/index", "parts": parts}
    write(project.root, files | {"_toc.yml": yaml.safe_dump(toc)})
    return project.root


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    root = small_book(tmp_path_factory.mktemp("agency") / "book", CHAPTERS)
    config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    config |= {"title": TITLE, "author": "Ministry of Lakes"}
    del config["html"]["extra_footer"]
    write(root, {"_config.yml": yaml.safe_dump(config)})
    fishrpa(root, "build")
    return root / "_build"


def words_of(out):
    """Of the site's front page, the PDF and the Word document."""
    word = " ".join(p.text for p in docx.Document(out / "report.docx").paragraphs)
    site = " ".join(web_page(out, "index").get_text().split())
    return site, " ".join(pdf_pages(out)), word


def from_the_top(page):
    """Each piece of text, after its height above the foot of the page."""
    found = []
    page.extract_text(visitor_text=lambda words, at, *_: found.append((at[5], words.strip())))
    return sorted(((y, words) for y, words in found if words), key=lambda each: -each[0])


def test_even_an_excerpt_gives_the_bundled_notice_once(tmp_path):
    root = small_book(tmp_path / "book", CHAPTERS[:1])
    fishrpa(root, "build", "--element", "12")
    (pdf,) = (root / "_build").glob("report.pdf")
    for words in words_of(pdf.parent):
        assert words.count(NOTICE) == words.count("not advice") == 1


def test_deleting_the_notice_removes_it_everywhere(out, project):
    for words in words_of(out):
        assert not re.search("independent analysis|not advice|peer review|None", words)
    for path in project.bundled().book.rglob("*.*"):
        if path.suffix in (".md", ".py"):
            text = " ".join(path.read_text(encoding="utf-8").replace("#", "").split())
            assert not re.search("not advice from|been peer reviewed", text), path


def test_a_new_title_replaces_the_bundled_one_everywhere(out):
    assert web_page(out, "index").article.h1.get_text().startswith(TITLE)
    for words in words_of(out):
        assert TITLE in words
        assert "fishes at risk" not in words.lower()


def test_a_long_title_leaves_the_running_head_on_one_line(out):
    page = PdfReader(out / "report.pdf").pages[1]
    head = [(round(y), words) for y, words in from_the_top(page) if y > 792 - 72]
    assert len({y for y, _ in head}) == 1
    assert re.fullmatch("Recovery Potential .*… ?Abstract", " ".join(w for _, w in head), re.I)


def test_a_map_stays_in_its_chapter_and_splits_no_finding(out):
    pages = PdfReader(out / "report.pdf").pages[2:]
    body = " ".join(words for page in pages for y, words in from_the_top(page) if y < 792 - 72)
    marks = ("Chapter", "Opens", "Closes", "Map")
    assert re.findall(rf"(?:{'|'.join(marks)})\d", body) == [
        f"{mark}{n}" for n in range(len(CHAPTERS)) for mark in marks
    ]
