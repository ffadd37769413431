"""The blank pages that the Word document is written on: an author's template, or our own."""

import io
from copy import deepcopy
from functools import cached_property
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.oxml.simpletypes import ST_SignedTwipsMeasure
from docx.shared import Inches, Length

from fishrpa.publish.word.styles import VAL, Styles, house_styles
from fishrpa.publish.word.template import CONTENT_TYPES, DOCX, DOTX

# The parts that pandoc takes from a reference document.
LOOKS = ("styles", "numbering", "settings", "theme", "fontTable", "font")
# These would prompt the reader, lock the text, or point to parts that are left behind.
UNWANTED_SETTINGS = (
    "updateFields trackRevisions documentProtection writeProtection attachedTemplate mailMerge "
    "footnotePr endnotePr docVars removePersonalInformation linkStyles"
)
CUSTOM_PROPERTIES = RELATIONSHIP_TYPE.CUSTOM_PROPERTIES
RUNNING = "w:headerReference | w:footerReference"


class Stationery:
    """Styles, a page, and its headers and footers. Of several sections, the last is used."""

    def __init__(self, template: Path | None, title: str) -> None:
        self._document = _open(template) if template else _house(title)
        self.styles = Styles(self._document)
        self.styles.add_missing()
        self._section = _last_section(self._document.element.body)
        part = self._document.part
        self._running = [(tag, part.rels[tag.rId]) for tag in self._section.xpath(RUNNING)]
        self._properties = _custom_properties(self._document)

    @cached_property
    def text_width(self) -> Length:
        margins = sum(self._length(f"w:pgMar/@w:{side}", 1) for side in ("left", "right"))
        width = self._length("w:pgSz/@w:w", 8.5) - margins - self._length("w:pgMar/@w:gutter", 0)
        columns = max(1, int(next(iter(self._section.xpath("w:cols/@w:num")), 1)))
        return Length((width - (columns - 1) * self._length("w:cols/@w:space", 0.5)) // columns)

    @cached_property
    def text_height(self) -> Length:
        margins = sum(self._length(f"w:pgMar/@w:{side}", 1) for side in ("top", "bottom"))
        return Length(self._length("w:pgSz/@w:h", 11) - margins)

    def save_reference(self, path: Path) -> None:
        """Save the styles for pandoc, with none of the template's text or properties."""
        document, part = self._document, self._document.part
        document.element.body.clear()
        document.element.body.get_or_add_sectPr()
        page = document.sections[0]  # pandoc makes no picture wider than this
        page.page_width, page.left_margin, page.right_margin = self.text_width, 0, 0
        part.partname = PackURI("/word/document.xml")
        for links, wanted in ((part.rels, LOOKS), (part.package.rels, ("officeDocument",))):
            for key, link in list(links.items()):
                if link.reltype.rpartition("/")[2] not in wanted:
                    del links[key]
        settings = document.settings.element
        for name in UNWANTED_SETTINGS.split():
            settings.remove_all(f"w:{name}")
        document.save(str(path))

    def set_pages(self, document: Any) -> None:
        """Give `document` the page, headers and footers. Their logos come with them."""
        for tag, link in self._running:
            tag.rId = document.part.relate_to(link.target_part, link.reltype)
        body = document.element.body
        body.replace(body.get_or_add_sectPr(), self._section)
        # A header may show one of the template's own properties, such as a report number.
        codes = "".join(
            code
            for _, link in self._running
            for code in link.target_part.element.xpath("//w:instrText/text() | //@w:instr")
        )
        if "DOCPROPERTY" in codes.upper() and self._properties:
            shown = parse_xml(self._properties.blob)
            shown[:] = [each for each in shown if each.get("name", "").lower() in codes.lower()]
            _custom_properties(document)._blob = serialize_part_xml(shown)

    def _length(self, path: str, inches: float) -> int:
        found = self._section.xpath(path)
        return abs(ST_SignedTwipsMeasure.convert_from_xml(found[0])) if found else Inches(inches)


def _open(template: Path) -> Any:
    """python-docx refuses a .dotx, which differs from a .docx only in its declared type."""
    copy = io.BytesIO()
    with ZipFile(template) as source, ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == CONTENT_TYPES:
                content = content.replace(DOTX.encode("ascii"), DOCX.encode("ascii"))
            target.writestr(name, content)
    return docx.Document(copy)


def _house(title: str) -> Any:
    document: Any = docx.Document()
    document.styles.element[:] = house_styles()
    document.part.numbering_part.element.clear()
    settings = document.settings.element
    settings.remove_all("w:themeFontLang")  # python-docx's are for Japanese
    for old in settings.xpath("w:compat/w:useFELayout"):
        old.getparent().remove(old)
    for mode in settings.xpath("w:compat/*[@w:name='compatibilityMode']"):
        mode.set(VAL, "15")  # or Word would open it in Compatibility Mode
    page = document.sections[0]
    page.page_width, page.page_height = Inches(8.5), Inches(11)
    page.left_margin = page.right_margin = Inches(1.1)
    page.top_margin = page.bottom_margin = Inches(1)
    page.header_distance = page.footer_distance = Inches(0.5)
    page.different_first_page_header_footer = True
    page.header.paragraphs[0].add_run(title)
    number = OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"})
    footer = page.footer.paragraphs[0]
    number.append(footer.add_run("1")._r)
    footer._p.append(number)
    return document


def _custom_properties(document: Any) -> Any:
    links = document.part.package.rels.values()
    return next((each.target_part for each in links if each.reltype == CUSTOM_PROPERTIES), None)


def _last_section(body: Any) -> Any:
    """A copy, with the headers and footers that it inherits from earlier sections."""
    section = deepcopy(body.get_or_add_sectPr())
    running = {
        (tag.tag, tag.get(qn("w:type"))): deepcopy(tag)
        for each in body.xpath("w:p/w:pPr/w:sectPr | w:sdt//w:sectPr | w:sectPr")
        for tag in each.xpath(RUNNING)
    }
    section.remove_all(
        "w:headerReference", "w:footerReference", "w:printerSettings", "w:sectPrChange"
    )
    section[:0] = running.values()
    return section
