"""A document's named styles: finding them, reading them, and adding those that it lacks."""

from typing import Any

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn

from fishrpa.publish import ASSETS

# Our navy and its tint would clash with an agency's colours.
NEUTRAL = {"123A63": "auto", "EEF3F8": "F2F2F2"}
VAL = qn("w:val")


def house_styles(neutral: bool = False) -> Any:
    xml = (ASSETS / "word_styles.xml").read_text(encoding="utf-8")
    for colour, plain in NEUTRAL.items() if neutral else ():
        xml = xml.replace(colour, plain)
    styles = parse_xml(xml.encode("utf-8"))
    for comment in styles.xpath("comment()"):
        styles.remove(comment)
    return styles


class Styles:
    """Styles go by name, since ids are in the language of the Word that saved them."""

    def __init__(self, document: Any) -> None:
        self._root = document.styles.element
        self._by_id = {style.styleId: style for style in self._root.xpath("w:style")}
        self._ids = {_key(style): style_id for style_id, style in self._by_id.items()}

    def id(self, name: str, kind: str = "paragraph") -> str:
        return self._ids[kind, name.lower()]

    def setting(self, style_id: str | None, path: str) -> str | None:
        """The attribute at the XPath `path` in a style, else its parents, else the defaults."""
        for _ in self._by_id:  # not for ever, should a style be its own ancestor
            if (style := self._by_id.get(style_id)) is None:
                break
            if found := style.xpath(path):
                return found[0]
            style_id = style.basedOn_val
        return next(iter(self._root.xpath(f"w:docDefaults/*/{path}")), None)

    def number(self, style_id: str | None, path: str, default: float = 0) -> float:
        try:
            return float(self.setting(style_id, path) or default)
        except ValueError:  # such as "6pt", which is allowed but which Word never writes
            return default

    def add_missing(self) -> None:
        """Add the house styles that the document lacks, as children of its own."""
        house = house_styles(neutral=True).xpath("w:style")
        keys = {style.styleId: _key(style) for style in house}
        added = [style for style in house if _key(style) not in self._ids]
        names = {name for _, name in self._ids}
        for style in added:
            while style.styleId.lower() in {str(taken).lower() for taken in self._by_id}:
                style.styleId += "X"
            self._ids[_key(style)], self._by_id[style.styleId] = style.styleId, style
            if style.name_val.lower() in names:  # LibreOffice has a paragraph style named Table
                style.name_val += " Style"
            self._root.append(style)
        for style in added:
            for link in style.xpath("w:basedOn | w:next"):
                link.set(VAL, self._ids[keys[link.get(VAL)]])
        # A template that spaces its Normal paragraphs means that for the body text.
        body = self._by_id[self.id("Body Text")]
        if body in added:
            normal, ours = self.id("Normal"), body.pPr.spacing
            for side in ("before", "after", "line"):
                if self.number(normal, f"w:pPr/w:spacing/@w:{side}"):
                    for name in ("line", "lineRule") if side == "line" else ("before", "after"):
                        ours.attrib.pop(qn(f"w:{name}"), None)

    def set_language(self, language: str) -> None:
        """The language for proofing, which any of a template's styles may have set."""
        holder = self._root
        for name in ("w:docDefaults", "w:rPrDefault", "w:rPr"):
            if holder.find(qn(name)) is None:
                holder.insert(0, OxmlElement(name))
            holder = holder.find(qn(name))
        if holder.find(qn("w:lang")) is None:
            later = ("w:eastAsianLayout", "w:specVanish", "w:oMath", "w14:ligatures")
            holder.insert_element_before(OxmlElement("w:lang"), *later)
        holder.find(qn("w:lang")).set(VAL, language)
        for setting in self._root.xpath(".//w:lang[@w:val]"):
            setting.set(VAL, language)


def _key(style: Any) -> tuple[str, str]:
    return style.get(qn("w:type"), "paragraph"), (style.name_val or "").lower()
