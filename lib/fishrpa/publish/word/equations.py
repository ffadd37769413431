"""Sets each equation's number at the right margin, in a table of one row with no borders.

No other place suits both programs. LibreOffice loses a field that is inside the maths, and renames
a bookmark that is in a frame. Word shrinks maths that shares its paragraph to the inline form.
"""

from typing import Any

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Length

from fishrpa.publish.word.styles import Styles

NUMBER_WIDTH = 1100  # twentieths of a point
# The content control tells it from the tables of data, and lets an editor select it as a whole.
LAYOUT = """
<w:sdt {namespace}><w:sdtPr><w:alias w:val="Equation"/></w:sdtPr><w:sdtContent><w:tbl>
  <w:tblPr>
    <w:tblW w:w="{whole}" w:type="dxa"/><w:tblLayout w:type="fixed"/>
    <w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
  <w:tblGrid><w:gridCol w:w="{maths}"/><w:gridCol w:w="{number}"/></w:tblGrid>
  <w:tr>
    <w:trPr><w:cantSplit/></w:trPr>
    <w:tc><w:tcPr><w:tcW w:w="{maths}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr></w:tc>
    <w:tc><w:tcPr><w:tcW w:w="{number}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr></w:tc>
  </w:tr>
</w:tbl></w:sdtContent></w:sdt>
"""


def place_equation_numbers(body: Any, styles: Styles, text_width: Length) -> None:
    """word_fields.lua leaves each number in the paragraph after its equation."""
    whole, style = text_width.twips, styles.id("Equation Number")
    xml = LAYOUT.format(
        namespace=nsdecls("w"), whole=whole, maths=whole - NUMBER_WIDTH, number=NUMBER_WIDTH
    )
    for number in [p for p in body.iterchildren(qn("w:p")) if p.style == style]:
        equation = next(number.itersiblings(qn("w:p"), preceding=True))
        equation.addprevious(block := parse_xml(xml))
        for cell, paragraph in zip(
            block.findall(f".//{qn('w:tc')}"), (equation, number), strict=True
        ):
            cell.append(paragraph)
        # Word would join it to a table of data that it touched.
        if _touches_table(block, preceding=True):
            block.addprevious(OxmlElement("w:p"))
        if _touches_table(block, preceding=False):
            block.addnext(OxmlElement("w:p"))


def _touches_table(block: Any, preceding: bool) -> bool:
    others = block.itersiblings(qn("w:p"), qn("w:tbl"), qn("w:sdt"), preceding=preceding)
    return next(others, block).tag == qn("w:tbl")
