"""The Word document: editable equations and tables, and named styles that an author can change."""

import hashlib
import json
from pathlib import Path
from typing import Any

import docx
import typst
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Pt, RGBColor

from fishrpa.publish import ASSETS
from fishrpa.publish.manuscript import Manuscript, run_pandoc
from fishrpa.publish.pdf import FONTS
from fishrpa.report.page.formats import listing

PIXELS_PER_INCH = 220  # Word compresses finer pictures to this
MANY_COLUMNS = 8
FONT = "Times New Roman"
NAVY, BLACK = RGBColor(0x12, 0x3A, 0x63), RGBColor(0, 0, 0)
CENTRED = {"alignment": WD_ALIGN_PARAGRAPH.CENTER}
# Size, space before and space after, in points; then any other paragraph settings.
STYLES: dict[str, tuple[float, float, float, dict[str, Any]]] = {
    "Normal": (11, 0, 0, {}),
    "Body Text": (11, 4, 6, {"line_spacing": 1.1}),
    "Title": (26, 120, 14, CENTRED),
    "Subtitle": (14, 0, 30, CENTRED),
    "Author": (12, 0, 30, CENTRED),
    "Title Note": (10, 6, 6, CENTRED),
    "Heading 1": (22, 0, 12, {"page_break_before": True}),
    "Heading 2": (15, 22, 8, {}),
    "Heading 3": (12, 14, 4, {}),
    "Heading 4": (11, 10, 2, {}),
    "Contents Heading": (15, 0, 8, {"page_break_before": True}),
    "toc 1": (11, 8, 2, {}),
    "toc 2": (10, 0, 1, {"left_indent": Pt(12)}),
    "Captioned Figure": (11, 10, 0, {**CENTRED, "keep_with_next": True}),
    "Image Caption": (9.5, 4, 12, {}),
    "Table Caption": (9.5, 12, 4, {"keep_with_next": True}),
    "Table Text": (9, 1.5, 1.5, {}),
    "Wide Table Text": (7.5, 1.5, 1.5, {}),
    "Definition Term": (11, 6, 0, {"keep_with_next": True}),
    "Definition": (11, 0, 2, {"left_indent": Pt(18)}),
    "Finding": (11, 6, 8, {"left_indent": Pt(8), "keep_together": True}),
    "Bibliography": (10, 0, 4, {"left_indent": Pt(18), "first_line_indent": Pt(-18)}),
}


def rasterize(source: Path, bitmaps: Path) -> None:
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
        ignore_system_fonts=True,
    )
    for figure, png in zip(figures, pictures if len(figures) > 1 else [pictures], strict=True):
        (bitmaps / f"{hashlib.sha1(figure.read_bytes()).hexdigest()}.png").write_bytes(png)


def write_word(manuscript: Manuscript, bitmaps: Path, target: Path) -> None:
    metadata = {
        "title": manuscript.title,
        "subtitle": listing(name for name, _ in manuscript.species),
        "author": manuscript.author,
        "lang": "en-CA",
    }
    for_filter = {
        "notice": manuscript.notice,
        "changes": manuscript.changes,
        "bitmaps": bitmaps.name,
    }
    run_pandoc(
        manuscript.path,
        target,
        f"--lua-filter={ASSETS / 'word.lua'}",
        *(f"--metadata={key}:{value}" for key, value in (metadata | for_filter).items() if value),
    )
    document = docx.Document(str(target))
    _set_styles(document)
    _set_page(document, manuscript.title)
    _set_tables(document)
    document.save(str(target))


def _set_styles(document: Any) -> None:
    styles = {style.name.lower(): style for style in document.styles}
    for fonts in document.styles.element.xpath("//w:rFonts[@w:asciiTheme]"):
        fonts.attrib.clear()  # a theme's font would win over a named one
        for script in ("ascii", "hAnsi", "cs"):
            fonts.set(qn(f"w:{script}"), FONT)
    for name, (size, before, after, layout) in STYLES.items():
        if name.lower() not in styles:
            styles[name.lower()] = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style = styles[name.lower()]
        is_heading = name == "Title" or "Heading" in name
        style.font.size, style.font.italic = Pt(size), False
        style.font.bold = is_heading or name in ("toc 1", "Definition Term")
        style.font.color.rgb = NAVY if is_heading else BLACK
        spacing = {"space_before": Pt(before), "space_after": Pt(after)}
        for setting, value in (spacing | layout).items():
            setattr(style.paragraph_format, setting, value)
    styles["hyperlink"].font.color.rgb = NAVY
    styles["finding"].element.pPr.find(qn("w:spacing")).addprevious(
        _xml("pBdr", '<w:left w:val="single" w:sz="18" w:space="6" w:color="123A63"/>')
    )
    styles["finding"].element.pPr.find(qn("w:spacing")).addprevious(
        _xml("shd", attributes='w:val="clear" w:color="auto" w:fill="EEF3F8"')
    )
    rules = "".join(f'<w:{side} w:val="single" w:sz="8"/>' for side in ("top", "bottom"))
    styles["table"].element.xpath("w:tblPr/w:tblCellMar")[0].addprevious(_xml("tblBorders", rules))


def _set_page(document: Any, title: str) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = Inches(8.5), Inches(11)
    section.left_margin = section.right_margin = Inches(1.1)
    section.top_margin = section.bottom_margin = Inches(1)
    section.header_distance = section.footer_distance = Inches(0.5)
    section.different_first_page_header_footer = True
    head, foot = section.header.paragraphs[0], section.footer.paragraphs[0]
    head.style = foot.style = document.styles["Title Note"]
    head.add_run(title).italic = True
    foot._p.append(_xml("fldSimple", "<w:r><w:t>1</w:t></w:r>", 'w:instr="PAGE"'))


def _set_tables(document: Any) -> None:
    for margin in document.styles["Table"].element.xpath(".//w:tblCellMar/*[@w:w > 0]"):
        margin.set(qn("w:w"), "50")  # twentieths of a point
    for table in document.tables:
        table.autofit = True
        name = "Wide Table Text" if len(table.columns) >= MANY_COLUMNS else "Table Text"
        style_id = document.styles[name].style_id
        for style in table._tbl.xpath(".//w:pStyle"):
            style.val = style_id
        for row in table.rows:
            row._tr.get_or_add_trPr().insert(0, _xml("cantSplit"))


def _xml(name: str, content: str = "", attributes: str = "") -> Any:
    return parse_xml(f"<w:{name} {nsdecls('w')} {attributes}>{content}</w:{name}>")
