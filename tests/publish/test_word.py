"""The Word document, made from a small manuscript, with and without an author's template."""

import io
import re
import shutil
import subprocess
from copy import deepcopy
from dataclasses import replace
from zipfile import ZipFile

import docx
import openpyxl
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Mm, Pt
from fishrpa.errors import InputError
from fishrpa.publish.manuscript import Manuscript, run_pandoc
from fishrpa.publish.word.document import rasterize, write_word
from fishrpa.publish.word.template import check_template
from matplotlib import get_data_path
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from PIL import Image
from pypdf import PdfReader

TITLE = 'No: <b>*Fish*</b> & "ménés", 2010–2020'
AUTHORS = ", ".join(f"Author Numéro {n}" for n in range(20))
RANGE = "1,200,000–3,400,000"
SENTENCE = "See Table 1, Table 1.2, Tab. 2.1, Table 2, Figure 2.1, (1.1), Table É-S.2 and the last."
TEX = r"\text{if}\textbf{bold}\mathbb{R}\begin{pmatrix}a&b\end{pmatrix}"
MATHS = f'<math><annotation encoding="application/x-tex">{TEX}</annotation></math>'


def table(number, name):
    return f"""<table id="{name}">
    <caption><strong>Table&nbsp;{number}.</strong> {name}.</caption>
    <thead><tr><th>N</th><th>Remark</th><th>Interval</th></tr></thead>
    <tr><td>1</td><td>{"Many words. " * 12}</td><td>{RANGE}</td></tr></table>"""


HTML = f"""
<h2>Abstract</h2>{table("1", "Front")}
<p>See <a href="#Front">Table&nbsp;1</a>, <a href="#Second">Table&nbsp;1.2</a>,
<a href="#Third">Tab. 2.1</a>, <a href="#Back">Table&nbsp;2</a>, <a href="#map">Figure&nbsp;2.1</a>,
<a href="#growth">(1.1)</a>, <a href="#Fifth">Table&nbsp;É-S.2</a> and
<a href="#Back">the last</a>.</p>
<div class="contents"></div><h1 data-species="Perca una">Part</h1>
<h2><span class="section-number">1</span> One</h2>{table("1.1", "First")}{table("1.2", "Second")}
<p>Ages 2–5<span class="footnote">A note. {MATHS}<img src="small.svg"></span></p><p>So {MATHS}</p>
<div class="equation" data-number="(1.1)" id="growth">
<script type="math/tex; mode=display">x_{{2–5}} = 1</script></div>
<h2><span class="section-number">2</span> Two</h2>{table("2.1", "Third")}
<figure id="map"><img src="wide.svg">
<figcaption><p><strong>Figure&nbsp;2.1.</strong> Map.</p></figcaption></figure>
<img src="small.svg"><pre>code</pre><ul><li>An item</li></ul>
<h2><span class="section-number">É-S</span> Éperlan</h2>
{table("É-S.1", "Fourth")}{table("É-S.2", "Fifth")}
<div class="untitled-part"></div><h2>Appendix</h2>{table("2", "Back")}
"""


@pytest.fixture(scope="module")
def write(tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    for name, inches in (("wide", 9), ("small", 2)):
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{inches}in" height="1in"/>'
        (folder / f"{name}.svg").write_text(svg, encoding="utf-8")
    rasterize(folder, folder / "bitmaps")
    (folder / "book.html").write_text(HTML, encoding="utf-8")
    run_pandoc(folder / "book.html", folder / "book.json")
    manuscript = Manuscript(folder / "book.json", TITLE, [("Perch", "")], AUTHORS, "Notice.", "")

    def write(name, template=None, **changes):
        write_word(replace(manuscript, **changes), folder / "bitmaps", folder / name, template)
        return folder / name

    return write


@pytest.fixture(scope="module")
def house(write):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LC_ALL", "C")  # in which pandoc garbles a dash in its arguments
        return write("house.docx")


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    """A French agency's .dotx: numbered headings, a logo, and no style for tables."""
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.left_margin, page.right_margin = Mm(210), Mm(50), Mm(40)
    page.different_first_page_header_footer = True
    document.settings.odd_and_even_pages_header_footer = True
    Image.new("RGB", (30, 10), "red").save(logo := io.BytesIO(), "png")
    page.first_page_header.paragraphs[0].add_run().add_picture(logo)
    page.even_page_header.paragraphs[0].text = "Even"
    footer = page.footer.paragraphs[0]
    footer.text = "Research Document"
    document.add_paragraph("Private words")
    document.add_section()  # which inherits the headers
    document.core_properties.subject = "Private subject"
    document.styles["Normal"].font.name = "Arial"
    document.styles["Heading 2"].element.pPr.get_or_add_numPr().get_or_add_numId().val = 5
    for style in list(document.styles):
        if style.type == WD_STYLE_TYPE.TABLE:
            style.delete()
    document.styles.add_style("Table", WD_STYLE_TYPE.PARAGRAPH)  # as LibreOffice has
    document.settings.element.append(parse_xml(f"<w:updateFields {nsdecls('w')}/>"))
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="DOCPROPERTY Series"/>'))
    package = document.part.package
    custom = b'<Properties><property name="Series"/><property name="Private"/></Properties>'
    package.relate_to(
        Part(PackURI("/docProps/custom.xml"), CONTENT_TYPE.OFC_CUSTOM_PROPERTIES, custom, package),
        RELATIONSHIP_TYPE.CUSTOM_PROPERTIES,
    )
    document.save(saved := io.BytesIO())
    french = {
        name: content.replace(b'"Heading', b'"Titre')
        .replace(b'"BodyText', b'"Corpsdetexte')
        .replace(b'"Caption', b'"Lgende')
        .replace(b"document.main", b"template.main")
        for name, content in parts(saved).items()
    }
    path = tmp_path_factory.mktemp("agency") / "modèle.dotx"
    path.write_bytes(zipped(french))
    return path


@pytest.fixture(scope="module")
def agency(write, template):
    check_template(template)
    before = template.read_bytes()
    written = write("agency.docx", template, language="fr-CA")
    assert template.read_bytes() == before
    return written


def parts(file):
    with ZipFile(file) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    with ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return file.getvalue()


def lines(document):
    return [p.text.replace("\u00a0", " ") for p in document.paragraphs]


def test_numbers_are_fields_that_read_right_before_any_update(house):
    document = docx.Document(house)
    assert {SENTENCE, "Table 1.2. Second.", "Figure 2.1. Map.", "2 Two"} <= set(lines(document))
    marked = []
    for code in document.element.xpath("//w:instrText[starts-with(., ' REF')]/text()"):
        (start,) = document.element.xpath(f"//w:bookmarkStart[@w:name='{code.split()[1]}']")
        runs = document.element.xpath(
            f"//w:bookmarkEnd[@w:id={start.get(qn('w:id'))}]/preceding::w:r"
        )
        inside = [run for run in start.itersiblings() if run in runs]
        assert any(run.xpath("w:instrText[contains(., 'SEQ')]") for run in inside)
        marked.append("".join(run.text for run in inside))
    assert marked == ["1", "1.2", "2.1", "2", "2.1", "1.1", "É-S.2"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_renumbers_after_an_edit(house, tmp_path):
    document = docx.Document(house)
    captions = {p.text.split()[-1]: p._p for p in document.paragraphs if p.text.startswith("Table")}
    added = deepcopy(captions["First."])
    added.remove_all("w:bookmarkStart", "w:bookmarkEnd")
    captions["Third."].addprevious(added)  # moved to the head of the next chapter
    document.element.body.remove(captions["First."])
    document.element.body.remove(captions["Fourth."])
    document.save(tmp_path / "edited.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "edited.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    pages = PdfReader(tmp_path / "edited.pdf").pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    edited = SENTENCE.replace("1.2", "1.1").replace("Tab. 2.1", "Tab. 2.2").replace("S.2", "S.1")
    assert "TableÉ-S.1.Fifth" in text
    for words in (edited, "Table 1.1. Second", "2 Two Table 2.1. First", "Table 2.2. Third"):
        assert words.replace(" ", "") in text


@pytest.mark.parametrize(("name", "language"), [("house", "en-CA"), ("agency", "fr-CA")])
def test_properties_name_the_title_authors_and_language(request, name, language):
    document = docx.Document(request.getfixturevalue(name))
    core = document.core_properties
    assert (core.title, core.author, core.language, core.subject) == (TITLE, AUTHORS, language, "")
    assert set(document.styles.element.xpath("//w:lang/@w:val")) == {language}
    assert lines(document)[:3] == [TITLE, "Perch", AUTHORS]


def test_scientific_names_are_on_the_title_page_and_below_a_parts_heading(write):
    document = docx.Document(write("names.docx", species=[("Perch", "Perca una"), ("Pike", "")]))
    assert lines(document)[1:3] == ["Perch (Perca una)", "Pike"]
    assert [run.text for run in document.paragraphs[1].runs if run.italic] == ["Perca una"]
    place = lines(document).index("Perca una")
    heading, name = document.paragraphs[place - 1 : place + 1]
    assert (heading.text, heading.style.name) == ("Part", "Heading 1")
    assert name.style.font.italic


@pytest.mark.parametrize("name", ["house", "agency"])
def test_what_pandoc_writes_against_iso_29500_is_corrected(request, name):
    written = parts(request.getfixturevalue(name))
    for part in ("document", "footnotes"):
        root = parse_xml(written[f"word/{part}.xml"])
        children = {
            " ".join(child.tag.partition("}")[2] for child in element)
            for element in root.iter(qn("m:rPr"), qn("m:mcPr"))
        }
        assert children - {"sty"} == {"nor", "scr sty", "count mcJc"}
        (bold,) = (text for text in root.iter(qn("m:t")) if text.text == "bold")
        assert [each.tag for each in bold.getparent()] == [qn("m:rPr"), qn("w:rPr"), qn("m:t")]
        assert bold.getprevious().b is not None
        for picture in root.iter(qn("a:blip")):
            assert f'Id="{picture.embed}"'.encode() in written[f"word/_rels/{part}.xml.rels"]
    assert parse_xml(written["word/settings.xml"]).xpath("w:zoom/@w:percent") == ["100"]


def test_ranges_keep_their_dashes(house):
    document = docx.Document(house)
    assert "Ages 2–5" in lines(document)
    assert document.tables[0].cell(1, 2).text == RANGE
    assert "2–5" in "".join(document.element.xpath("//m:t/text()"))


@pytest.mark.parametrize(("name", "room"), [("house", Inches(6.3)), ("agency", Mm(120))])
def test_tables_and_pictures_fit_their_content_and_the_page(request, name, room):
    document = docx.Document(request.getfixturevalue(name))
    first = document.tables[0]
    count, remark, interval = widths = [column.width for column in first.columns]
    assert widths == [cell.width for cell in first.rows[1].cells]
    assert 2 * count < interval < remark
    assert 0.98 * room < sum(widths) <= room + Pt(0.1)
    broad = FontProperties(fname=f"{get_data_path()}/fonts/ttf/DejaVuSerif.ttf")
    assert interval.pt - 9 > TextPath((0, 0), RANGE, size=9, prop=broad).get_extents().width
    sizes = [shape.width for shape in document.inline_shapes]
    assert sizes == pytest.approx([room, Inches(2)], rel=0.005)


def test_space_below_a_table_takes_no_empty_paragraph(house):
    document = docx.Document(house)
    below = document.paragraphs[lines(document).index(SENTENCE)]
    assert below.paragraph_format.space_before >= Pt(10)
    assert all(p.text or p._p.xpath(".//w:drawing | .//w:sectPr") for p in document.paragraphs[:-1])


def test_a_template_gives_its_pages_but_not_its_text(agency):
    document = docx.Document(agency)
    (page,) = document.sections
    assert (round(page.page_width.mm), round(page.left_margin.mm)) == (210, 50)
    assert page.footer.paragraphs[0].text == "Research Document"
    assert page.even_page_header.paragraphs[0].text == "Even"
    assert document.settings.odd_and_even_pages_header_footer
    assert page.different_first_page_header_footer
    (logo,) = page.first_page_header.part.related_parts.values()
    assert Image.open(io.BytesIO(logo.blob)).size == (30, 10)
    assert b"Series" in parts(agency)["docProps/custom.xml"]  # which the footer shows
    assert not re.search(b"Private|updateFields", b"".join(parts(agency).values()))


def test_a_templates_styles_win_and_ours_build_on_them(agency, template):
    theirs, ours = (
        {s.styleId: s for s in parse_xml(parts(file)["word/styles.xml"]).xpath("w:style")}
        for file in (template, agency)
    )
    for name, style in theirs.items():
        assert [(e.tag, dict(e.attrib)) for e in style.iter()] == [
            (e.tag, dict(e.attrib)) for e in ours[name].iter()
        ]
    assert ours["TableCaption"].basedOn_val == "Lgende"
    added = ours.keys() - theirs.keys()
    assert [name for name in added if ours[name].xpath(".//w:rFonts")] == ["VerbatimChar"]
    for part in ("word/document.xml", "word/footnotes.xml"):
        used = re.findall(rb'<w:(?:p|r|tbl)Style w:val="(.*?)"', parts(agency)[part])
        assert {name.decode() for name in used} <= ours.keys()
    assert docx.Document(agency).tables[0].style.element.xpath(".//w:tblBorders")


def test_a_templates_heading_numbers_do_not_double_the_books(agency):
    chapters = docx.Document(agency).element.xpath("//w:pPr[w:pStyle/@w:val='Titre2']")
    assert [chapter.numPr.numId.val for chapter in chapters] == [0] * 5


def without(name):
    return lambda good: zipped({n: c for n, c in good.items() if n != name})


def spreadsheet(_):
    openpyxl.Workbook().save(file := io.BytesIO())
    return file.getvalue()


OLD_OFFICE = bytes.fromhex("d0cf11e0a1b11ae1")
FAULTS = {
    "is empty": lambda _: b"",
    "not a .docx file": lambda _: b"Some text",
    "cut short": lambda good: zipped(good)[:9000],
    "header1.xml is corrupt": lambda good: zipped(good).replace(b"<w:hdr", b"<w:HDR", 1),
    "footer1.xml is not valid XML": lambda good: zipped(good | {"word/footer1.xml": b"<a><b>"}),
    "image1.png is missing": without("word/media/image1.png"),
    "holds no document": without("_rels/.rels"),
    "old format": lambda _: OLD_OFFICE,
    "password": lambda _: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"),
    "OpenDocument": lambda _: zipped({"mimetype": "application/vnd.oasis.opendocument.text"}),
    "zip archive but not": lambda _: zipped({"notes.txt": ""}),
    "spreadsheet": spreadsheet,
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_damaged_template_is_named_with_its_fault(template, tmp_path, cause):
    path = tmp_path / "agency.docx"
    path.write_bytes(FAULTS[cause](parts(template)))
    with pytest.raises(InputError, match=rf"agency\.docx .*{cause}"):
        check_template(path)


def test_a_missing_template_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.docx does not exist.*_config\.yml"):
        check_template(tmp_path / "absent.docx")
    with pytest.raises(InputError, match="is a folder"):
        check_template(tmp_path)
