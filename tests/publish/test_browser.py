"""The web pages in headless Chromium, with no network.

FISHRPA_BUILT_BOOK names the output folder of a build to check; without it, this is the tiny book.
"""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

import pytest
from bs4 import BeautifulSoup
from docutils.nodes import make_id
from fishrpa.parameters import Project
from playwright.sync_api import expect, sync_playwright

BUILT_BOOK = os.environ.get("FISHRPA_BUILT_BOOK")
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
PHONE = {"width": 360, "height": 740}

pytestmark = pytest.mark.slow
needs_browser = pytest.mark.skipif(BROWSER is None, reason="no Chromium on PATH")

MEASURES = """async () => {
    await window.MathJax?.startup?.promise;
    const all = selector => [...document.querySelectorAll(selector)];
    return {
        maths: all("article .math").length,
        unrendered: all("article .math")
            .filter(each => !each.querySelector("mjx-container")
                || each.querySelector("mjx-merror, [mathcolor=red]"))
            .map(each => each.textContent),
        unloaded: all("article img").filter(each => !each.naturalWidth).map(each => each.src),
        overflow: Math.max(
            document.documentElement.scrollWidth,
            all("article")[0].getBoundingClientRect().right,
        ) - document.documentElement.clientWidth,
    };
}"""


@pytest.fixture(scope="module")
def site(request):
    return (Path(BUILT_BOOK).resolve() if BUILT_BOOK else request.getfixturevalue("built")) / "html"


@pytest.fixture(scope="module")
def chapters(site):
    paths = sorted((site / "book").rglob("*.html"))
    assert paths, f"{site} holds no book"
    return {path: BeautifulSoup(path.read_text(encoding="utf-8"), "lxml") for path in paths}


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=["--disable-quic"])


def open_tab(browser, **options):
    """A tab that can reach only files, and the list that collects its complaints."""
    tab, faults = browser.new_page(offline=True, **options), []

    def note(fault):
        faults.append(f"{tab.url}: {fault}")

    tab.on("console", lambda message: message.type in ("error", "warning") and note(message.text))
    tab.on("pageerror", note)
    tab.on("request", lambda request: request.url.startswith("http") and note(request.url))
    return tab, faults


@pytest.fixture(scope="module")
def visits(browser, chapters):
    """What each chapter measures on a phone, and the complaints of all."""
    tab, faults = open_tab(browser, viewport=PHONE)
    measures = {}
    for path in chapters:
        tab.goto(path.as_uri())
        measures[path] = tab.evaluate(MEASURES)
    tab.close()
    return measures, faults


def file_of(url):
    return Path(url2pathname(urlsplit(url).path))


@needs_browser
def test_the_console_is_clean_and_nothing_is_fetched(visits):
    measures, faults = visits
    assert faults == []
    assert [image for page in measures.values() for image in page["unloaded"]] == []


@needs_browser
def test_maths_renders(visits):
    measures, _ = visits
    assert any(page["maths"] for page in measures.values())
    assert {path: page["unrendered"] for path, page in measures.items() if page["unrendered"]} == {}


@needs_browser
def test_no_page_overflows_a_phone(visits):
    measures, _ = visits
    assert {path: page["overflow"] for path, page in measures.items() if page["overflow"] > 0} == {}


@needs_browser
def test_search_finds_a_term(browser, site):
    term = "elasticity" if BUILT_BOOK else "stochasticity"
    tab, faults = open_tab(browser)
    tab.goto((site / "index.html").as_uri())
    tab.wait_for_url("**/book/index.html")
    tab.locator(".bd-sidebar-primary .search-button-field").click()
    tab.keyboard.type(f"{term}\n")
    tab.wait_for_url("**/search.html*")
    tab.locator("#search-results li a").first.click()
    expect(tab.locator("article")).to_contain_text(term, ignore_case=True)
    assert "search.html" not in tab.url
    assert faults == []


@needs_browser
def test_code_is_folded_until_asked_for(browser, chapters):
    tab, _ = open_tab(browser)
    tab.goto(next(path for path, page in chapters.items() if page.select("details.code")).as_uri())
    fold = tab.locator("details.code").first
    expect(fold.locator("pre")).to_be_hidden()
    fold.locator("summary").click()
    expect(fold.locator("pre")).to_be_visible()


def test_no_link_is_broken(chapters):
    ids = {path: {tag["id"] for tag in page.select("[id]")} for path, page in chapters.items()}
    broken = set()
    for path, page in chapters.items():
        for target in {tag.get("href", tag.get("src")) for tag in page.select("[href], [src]")}:
            url = urljoin(path.as_uri(), target)
            if url.startswith("file:"):
                file, anchor = file_of(url), unquote(urlsplit(url).fragment)
                if not file.is_file() or (anchor and anchor not in ids.get(file, ())):
                    broken.add(f"{path}: {target}")
    assert broken == set()


def test_figures_have_alt_text(chapters):
    images = [image for page in chapters.values() for image in page.select("article img")]
    assert images
    # Given none, Sphinx puts the file's name there.
    assert [image for image in images if " " not in image.get("alt", "")] == []


def test_every_computed_table_has_a_csv(chapters):
    notes = "".join(p.read_text(encoding="utf-8") for p in Project.bundled().book.rglob("*.md"))
    typed = set(map(make_id, re.findall(r":name: *(.+)", notes)))
    tables = [
        (path, table)
        for path, page in chapters.items()
        for table in page.select("table:has(caption)")
        if table["id"] not in typed
    ]
    assert tables
    for path, table in tables:
        link = table.find_next(["a", "table"], class_=["download", "table"])
        assert link and link.get("href", "").endswith(".csv"), f"{path}: {table.caption.get_text()}"
        csv = file_of(urljoin(path.as_uri(), link["href"])).read_text(encoding="utf-8-sig")
        assert len(csv.splitlines()) > 1


def test_every_page_offers_the_pdf_and_each_computed_one_its_notebook(chapters):
    for path, page in chapters.items():
        offered = {Path(link["href"]).suffix for link in page.select(".dropdown-menu a[href]")}
        assert {".pdf", ".docx"} <= offered, path
        assert (".ipynb" in offered) == bool(page.select("details.code")), path
