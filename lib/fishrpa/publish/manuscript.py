"""Joins the web pages into one pandoc document, the source of both the PDF and the Word file.

Starting from the HTML means that all three agree on every number, and that Sphinx runs once.
"""

import os
import posixpath
import re
import subprocess
from copy import copy
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pypandoc
from bs4 import BeautifulSoup, Tag

from fishrpa.errors import BuildError
from fishrpa.publish.contents import Book
from fishrpa.publish.fonts import needs_system_fonts
from fishrpa.publish.printable import IMAGES, gather_images, print_outputs
from fishrpa.publish.settings import Settings

SCREEN_ONLY = (
    ".headerlink, details.code, .table-download, .file-download, .toctree-wrapper, .only-dark, "
    ".citation > .label, details.hide .cell_input, details.hide > summary, style, "
    ".species-name, article > script, section > script, "
    "aside.footnote > .label, aside.footnote .backrefs"
)
# Not from pypandoc's own search, which prefers any newer pandoc, whose output may differ.
PANDOC = Path(pypandoc.__file__).parent / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"]
_factory = BeautifulSoup("", "lxml")


@dataclass(frozen=True)
class Manuscript:
    """The text as pandoc's JSON, and the plain words of the title page."""

    path: Path
    title: str
    species: list[tuple[str, str]]  # common and scientific names
    author: str
    notice: str
    changes: str
    language: str = "en-CA"
    needs_system_fonts: bool = False


def write_manuscript(book: Book, settings: Settings, site: Path, path: Path) -> Manuscript:
    names = dict.fromkeys([book.root, *(chapter.name for chapter in book.chapters)])
    pages = {name: _article(site, name) for name in names}
    for name, page in pages.items():
        gather_images(page, (site / name).parent, path.parent)
        print_outputs(page, name)
        _inline_footnotes(page)
    _join_links(pages)
    for page in pages.values():
        _simplify(page)

    front = pages[book.root]
    if book.front_page and (title := front.h1):
        title.clear()  # the title page stands for it, but links may still lead here
        title.name, title["class"] = "span", "anchor"
    else:
        _demote_headings(front)
    blocks = [front, _tag("div", class_="contents")]
    for part in book.parts:
        if part.caption:
            kind = "appendices" if part.is_appendices else "part"
            blocks.append(heading := _tag("h1", part.caption, class_=kind))
            if species := part.chapters[0].species:
                heading["data-species"] = species.scientific_name or ""
        else:
            blocks.append(_tag("div", class_="untitled-part"))
        blocks += [_demote_headings(pages[chapter.name]) for chapter in part.chapters]
    html = "".join(
        block.decode_contents() if block.name == "article" else str(block) for block in blocks
    )
    source = path.with_suffix(".html")
    source.write_text(html, encoding="utf-8")
    run_pandoc(source, path)

    svgs = (path.parent / IMAGES).glob("*.svg")
    figures = [svg.read_text(encoding="utf-8", errors="ignore") for svg in svgs]
    notice = settings.sphinx["html_theme_options"].get("extra_footer", "")
    return Manuscript(
        path,
        settings.title,
        [(each.name, each.scientific_name or "") for each in book.species],
        settings.author,
        f"{BeautifulSoup(f'<p>{notice}</p>', 'lxml').get_text()} "
        f"Made with fishrpa {version('fishrpa')}.".strip(),
        "; ".join(book.overrides),
        settings.language,
        needs_system_fonts([settings.title, settings.author, html, *figures]),
    )


def run_pandoc(source: Path, target: Path, *options: str) -> None:
    """Convert by suffix, in the source's folder. A warning, such as for bad maths, is an error."""
    done = subprocess.run(
        [PANDOC, source.name, "--output", os.fspath(target), *options],
        cwd=source.parent,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
        restore_signals=False,  # or a limit on the size of files would kill it without a word
    )
    if done.returncode or done.stderr.strip():
        raise BuildError(f"pandoc could not write {target.name}:\n{done.stderr.strip()}")


def _article(site: Path, name: str) -> Tag:
    page = (site / f"{name}.html").read_text(encoding="utf-8")
    # Cut out before parsing, since the navigation around it is most of a page.
    html = page[page.index("<article") : page.rindex("</article>")]
    article = BeautifulSoup(html, "lxml").article
    assert article is not None
    for element in article.select(SCREEN_ONLY):
        element.extract()
    return article


def _inline_footnotes(page: Tag) -> None:
    for mark in page.select("a.footnote-reference"):
        note = page.find(id=str(mark["href"])[1:])
        mark.replace_with(
            _tag("span", *map(copy, note.select("p") if note else []), class_="footnote")
        )
    for leftover in page.select("aside.footnote-list, aside.footnote, hr.footnotes"):
        leftover.extract()


def _join_links(pages: dict[str, Tag]) -> None:
    """Give each link's target an id that is unique in the book, and drop all other ids."""
    places = {
        (name, str(tag["id"])): tag for name, page in pages.items() for tag in page.select("[id]")
    }
    for tag in places.values():
        del tag["id"]
    count = 0
    for name, page in pages.items():
        for link in page.select("a[href]"):
            url = urlsplit(str(link["href"]))
            link.attrs = {"href": link["href"]}
            if url.scheme:
                continue
            path = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(url.path)))
            other = path.removesuffix(".html") if url.path else name
            place = places.get((other, url.fragment), pages.get(other))
            if place is None:  # a download, or an image's link to itself
                link.unwrap()
                continue
            anchor = _anchor_for(place)
            if not anchor.get("id"):
                count += 1
                anchor["id"] = f"ref{count}"
            link["href"] = f"#{anchor['id']}"


def _anchor_for(place: Tag) -> Tag:
    """The nearest element whose id survives pandoc: a heading, an exhibit, or a span of our own."""
    if place.name == "span" and not place.contents and place.parent:  # a second label
        place = place.parent
    if place.name in ("section", "article"):
        return place.find(HEADINGS) or place
    if place.name in (*HEADINGS, "figure", "table") or "math" in place.get_attribute_list("class"):
        return place
    holder = place.find("p") or place
    if not (anchor := holder.find("span", class_="anchor")):
        holder.insert(0, anchor := _tag("span", class_="anchor"))
    return anchor


def _simplify(page: Tag) -> None:
    """Replace Sphinx's markup by what pandoc reads, and the filters in assets/ look for."""
    for math in page.select(".math"):
        number = math.find(class_="eqno")
        if number:
            math["data-number"] = number.extract().get_text()
        tex = _without_wrappers(math.get_text().strip()[2:-2])
        tex = re.sub(r"(?<!\\)\\!", "", tex)  # pandoc makes this thin backspace a whole letter wide
        math.clear()
        if math.name == "div":
            math.append(_tag("script", tex.replace("</", "< /"), type="math/tex; mode=display"))
            math["class"] = "equation"
        else:  # pandoc would end a footnote or italics at a script
            math.replace_with(_tag("math", _tag("annotation", tex, encoding="application/x-tex")))
    for number in page.select(".caption-number"):
        number.name = "strong"
        number.string = number.get_text().strip().replace(" ", "\u00a0") + "."
        number.insert_after(" ")
    for number in page.select(".section-number"):
        number.string = number.get_text().strip(". ")
        number.insert_after(" ")
    for reference in page.select(".std-numref"):
        reference.string = reference.get_text().replace(" ", "\u00a0")
    for cell in page.select("th, td"):
        for side in ("right", "center"):
            if f"text-{side}" in cell.get_attribute_list("class"):
                cell["align"] = side
    for listing in page.select("div.highlight"):
        listing.replace_with(_tag("pre", listing.get_text().rstrip()))
    for title in page.select("p.admonition-title"):
        title.name = "strong"
        title.string = title.get_text() + "."
    for wrapper in page.select(
        "section, details, colgroup, col, td > p, th > p, .footnote > p, code span"
    ):
        wrapper.unwrap()


def _without_wrappers(tex: str) -> str:
    """Sphinx wraps any equation that holds a line break, even one inside a matrix."""
    wrapped = re.fullmatch(r"\s*\\begin\{split\}(.*)\\end\{split\}\s*", tex, re.DOTALL)
    if not wrapped:
        return tex
    outside = re.sub(r"\\begin\{(\w+)\}.*?\\end\{\1\}", "", wrapped[1], flags=re.DOTALL)
    return rf"\begin{{aligned}}{wrapped[1]}\end{{aligned}}" if r"\\" in outside else wrapped[1]


def _demote_headings(page: Tag) -> Tag:
    for heading in page.find_all(HEADINGS[:-1]):
        heading.name = f"h{int(heading.name[1]) + 1}"
    return page


def _tag(name: str, *contents: str | Tag, **attributes: str) -> Tag:
    """A new element. Write `class_` for its class."""
    tag = _factory.new_tag(name, attrs={k.rstrip("_"): v for k, v in attributes.items()})
    tag.extend(contents)
    return tag
