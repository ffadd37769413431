"""Corrects what pandoc and python-docx write against the schemas of ISO 29500.

An archive or a publisher that validates the file would refuse it.
"""

from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn

# The order of the children of each element that pandoc writes in another order.
ORDERS = {
    "m:rPr": "m:lit m:nor m:scr m:sty m:brk m:aln",
    "m:mcPr": "m:count m:mcJc",
}


def conform(document: Any) -> None:
    for zoom in document.settings.element.xpath("w:zoom[not(@w:percent)]"):
        zoom.set(qn("w:percent"), "100")
    _conform_maths(document.element)
    part = document.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
    notes = parse_xml(part.blob)  # python-docx holds them only as bytes
    _conform_maths(notes)
    for picture in notes.iter(qn("a:blip")):
        if (key := picture.embed) not in part.rels:  # as when the text shows it too
            part.load_rel(RELATIONSHIP_TYPE.IMAGE, document.part.related_parts[key], key)
    part._blob = serialize_part_xml(notes)


def _conform_maths(root: Any) -> None:
    for text in root.iter(qn("m:nor")):
        _style_as_text(text.getparent())
    for name, children in ORDERS.items():
        order = list(map(qn, children.split()))
        for element in list(root.iter(qn(name))):
            element[:] = sorted(element, key=lambda child: order.index(child.tag))


def _style_as_text(properties: Any) -> None:
    """Ordinary text in an equation may have no mathematical style, so it takes a run's instead."""
    styles = "".join(each.get(qn("m:val")) for each in properties.findall(qn("m:sty")))
    properties[:] = [each for each in properties if each.tag not in (qn("m:scr"), qn("m:sty"))]
    if marks := [OxmlElement(f"w:{mark}") for mark in "bi" if mark in styles]:
        properties.addnext(run := OxmlElement("w:rPr"))
        run.extend(marks)
