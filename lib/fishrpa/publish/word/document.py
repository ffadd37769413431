"""The Word document: editable equations and tables, and named styles that an author can change."""

import hashlib
import json
import re
from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import docx
import typst
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph

from fishrpa.publish import ASSETS
from fishrpa.publish.fonts import FONTS
from fishrpa.publish.manuscript import Manuscript, run_pandoc
from fishrpa.publish.word.conformance import conform
from fishrpa.publish.word.equations import place_equation_numbers
from fishrpa.publish.word.stationery import Stationery
from fishrpa.publish.word.styles import Styles
from fishrpa.publish.word.tables import set_table

PIXELS_PER_INCH = 220  # Word compresses finer pictures to this
TALLEST_PICTURE = 0.85  # of the text's height, which leaves room for a caption


def rasterize(source: Path, bitmaps: Path, system_fonts: bool = False) -> None:
    """Save each SVG below `source` as a PNG named by its hash: older Word cannot show SVG."""
    bitmaps.mkdir()
    figures = sorted(source.rglob("*.svg"))
    if not figures:
        return
    paths = [
        json.dumps(f"/{f.relative_to(source).as_posix()}", ensure_ascii=False) for f in figures
    ]
    pages = "\n".join(f"#page(width: auto, height: auto, margin: 0pt, image({p}))" for p in paths)
    document: Any = pages.encode()  # typst's annotations would have the root be bytes too
    pictures: Any = typst.compile(
        document,
        root=source,
        format="png",
        ppi=PIXELS_PER_INCH,
        font_paths=[FONTS],
        ignore_system_fonts=not system_fonts,
    )
    for figure, png in zip(figures, pictures if len(figures) > 1 else [pictures], strict=True):
        (bitmaps / f"{hashlib.sha1(figure.read_bytes()).hexdigest()}.png").write_bytes(png)


def write_word(
    manuscript: Manuscript,
    bitmaps: Path,
    target: Path,
    template: Path | None = None,
) -> None:
    """`bitmaps` is a folder beside the manuscript, and `template` has passed `check_template`."""
    stationery = Stationery(template, _line(manuscript.title))
    styles = stationery.styles
    styles.set_language(manuscript.language)
    with TemporaryDirectory() as folder:
        reference = Path(folder) / "reference.docx"
        stationery.save_reference(reference)
        run_pandoc(
            manuscript.path,
            target,
            f"--reference-doc={reference}",
            f"--lua-filter={ASSETS / 'word.lua'}",
            f"--lua-filter={ASSETS / 'word_fields.lua'}",
            f"--metadata=bitmaps:{bitmaps.name}",
            f"--metadata=ppi:{PIXELS_PER_INCH}",
            "--syntax-highlighting=none",
        )
    document: Any = docx.Document(str(target))
    body = document.element.body
    stationery.set_pages(document)
    _add_title_page(document, manuscript, styles)
    _set_properties(document, manuscript)
    _drop_empty_paragraphs(body)
    _stop_automatic_numbers(body, styles)
    for table in body.xpath(".//w:tbl[w:tr and w:tblGrid/w:gridCol]"):
        set_table(table, styles, stationery.text_width.pt)
    place_equation_numbers(body, styles, stationery.text_width)
    _fit_pictures(body, stationery)
    if template is None:
        _head_pages_by_part(document, styles, _line(manuscript.title))
    conform(document)
    document.save(str(target))


def _line(text: str) -> str:
    """On one line, and without the control characters that XML cannot hold."""
    return re.sub(r"[\x00-\x20\ufffe\uffff]+", " ", text).strip()


def _add_title_page(document: Any, manuscript: Manuscript, styles: Styles) -> None:
    """Not through pandoc's command line, which garbles dashes and accents in some locales."""
    changes = manuscript.changes and f"Built with changed parameters: {manuscript.changes}"
    page_break = Paragraph(document.element.body[0], document)
    for style, text, scientific_name in (
        ("Title", manuscript.title, ""),
        *(("Subtitle", *names) for names in manuscript.species),
        ("Author", manuscript.author, ""),
        ("Title Note", manuscript.notice, ""),
        ("Title Note", changes, ""),
    ):
        if text:
            paragraph = page_break.insert_paragraph_before()
            paragraph._p.style = styles.id(style)
            paragraph.add_run(_line(text)).bold = text == changes or None
            if scientific_name:
                paragraph.add_run(" (")
                paragraph.add_run(_line(scientific_name)).italic = True
                paragraph.add_run(")")


def _set_properties(document: Any, manuscript: Manuscript) -> None:
    core = document.core_properties
    core.language = manuscript.language
    # Set in the XML, since python-docx refuses more than 255 characters: a long list of authors.
    core._element.get_or_add_title().text = _line(manuscript.title)
    core._element.get_or_add_creator().text = _line(manuscript.author)


def _drop_empty_paragraphs(body: Any) -> None:
    """Those that hold only bookmarks or a page break would show as blank lines, or blank pages."""
    content = "*[not(self::w:pPr or self::w:bookmarkStart or self::w:bookmarkEnd)]"
    page_break = "w:br[@w:type='page']"
    for paragraph in body.xpath(f"w:p[not({content}[not({page_break})])]"):
        following = next(paragraph.itersiblings(qn("w:p"), qn("w:tbl")), None)
        if following is None or following.tag != qn("w:p"):
            continue  # it keeps two tables apart, or ends the document
        if paragraph.xpath(f"w:r/{page_break} | w:pPr/w:pageBreakBefore"):
            following.get_or_add_pPr().pageBreakBefore_val = True
        for bookmark in paragraph.xpath("w:bookmarkStart | w:bookmarkEnd"):
            paragraph.addprevious(bookmark)
        body.remove(paragraph)


def _stop_automatic_numbers(body: Any, styles: Styles) -> None:
    """A template's numbering would double the book's own, which the web pages and PDF share."""
    headings = [f"Heading {level}" for level in range(1, 7)]
    names = [*headings, "TOC Heading", "Table Caption", "Image Caption"]
    numbered = {
        s for s in map(styles.id, names) if styles.number(s, "w:pPr/w:numPr/w:numId/@w:val")
    }
    for paragraph in body.iterchildren(qn("w:p")):
        if paragraph.style in numbered:
            paragraph.pPr.get_or_add_numPr().get_or_add_numId().val = 0


def _head_pages_by_part(document: Any, styles: Styles, title: str) -> None:
    """Make each part a section, with its name in the header. LibreOffice has no field for that."""
    body, heading = document.element.body, styles.id("Heading 1")
    openings = body.xpath(f"w:p[w:pPr/w:pStyle/@w:val='{heading}' or w:pPr/w:pageBreakBefore]")
    for opening in openings:
        # In a paragraph of its own, or LibreOffice cuts short a bookmark in the one before.
        opening.addprevious(ending := OxmlElement("w:p"))
        ending.set_sectPr(deepcopy(body.sectPr))
    for section, opening in zip(document.sections[1:], openings, strict=True):
        section.different_first_page_header_footer = False
        section._sectPr.remove_all("w:headerReference", "w:footerReference")
        section.header.is_linked_to_previous = False
        line = section.header.paragraphs[0]
        line._p.style = styles.id("Header")
        line.text = opening.text if opening.style == heading else title


def _fit_pictures(body: Any, stationery: Stationery) -> None:
    tallest = TALLEST_PICTURE * stationery.text_height
    for picture in body.xpath(".//wp:inline"):
        picture.attrib.update({"distL": "0", "distR": "0"})  # or LibreOffice adds a margin
        cells = picture.xpath("ancestor::w:tc/w:tcPr/w:tcW")
        widest = cells[-1].width if cells else stationery.text_width
        width, height = picture.extent.cx, picture.extent.cy
        if width > widest or height > tallest:
            scale = min(widest / width, tallest / height)
            for size in picture.xpath("wp:extent | .//a:xfrm/a:ext"):
                size.cx, size.cy = int(scale * width), int(scale * height)
