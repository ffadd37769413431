"""The text of a bibliography's field, which may be LaTeX, HTML, or words that are neither."""

import html
import re
from functools import cache
from html.entities import html5

from pybtex.richtext import Tag, Text
from pylatexenc import latex2text, latexwalker
from pylatexenc.latex2text import MacroTextSpec
from pylatexenc.macrospec import MacroSpec

# Commands with one argument, and then symbols that pylatexenc lacks.
STYLES = {
    **dict.fromkeys(("textit", "emph", "textsl", "mathit", "mkbibemph"), "<i>%s</i>"),
    **dict.fromkeys(("textbf", "mathbf", "mkbibbold"), "<b>%s</b>"),
    **dict.fromkeys(("enquote", "mkbibquote"), "“%s”"),
    **dict.fromkeys(("mbox", "texttt", "textsf", "textup", "textnormal"), "%s"),
    "textsuperscript": "<sup>%s</sup>",
    "textsubscript": "<sub>%s</sub>",
}
SYMBOLS = {
    **dict.fromkeys(("relax", "protect", "rm", "sc", "upshape", "scshape"), ""),
    **{"textless": "<", "textgreater": ">", "lt": "<", "gt": ">", "textbar": "|", "S": "§"},
    **{"textunderscore": "_", "textquotedbl": '"', "textminus": "−", "slash": "/", "pounds": "£"},
    **{"textbraceleft": "{", "textbraceright": "}", "nobreakspace": "\u00a0", "LaTeX": "LaTeX"},
    **{"textasciitilde": "~", "textasciicircum": "^"},
}
TAGS = {"i": "em", "em": "em", "italic": "em", "b": "strong", "strong": "strong"}
TAGS |= {"sup": "sup", "sub": "sub", "inf": "sub", "scp": "", "span": ""}
_TAG = re.compile(rf"<(/?)({'|'.join(TAGS)})(?: \w+=[^<>]*)?>", re.IGNORECASE)
# A $ is money unless it pairs with another, as in $\delta$13C but not in $5-$10.
_PIECE = re.compile(
    r"\\[a-zA-Z]+|\\.|\$(?![\s$])(?:(?!\d)|(?=[^$]*\$(?!\d)))(?P<maths>[^$]+)(?<![\s\\])\$"
    r"|(?P<literal>[%&#$]|(?<![^\s(\[{])~|\\$)"
)
_SCRIPT = re.compile(r"(?<!\\)([_^])\s*(\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+|.)")
_ADDRESS = re.compile(r"\\url\{([^{}]*)\}|((?:https?|ftp)://[^\s{}]*[^\s{}.,;:)])")

_SYNTAX = latexwalker.get_default_latex_context_db()
_SYNTAX.add_context_category("styles", [MacroSpec(name, "{") for name in STYLES], prepend=True)
_MEANINGS = latex2text.get_default_latex_context_db()
_MEANINGS.add_context_category(
    "bibliographies", [MacroTextSpec(*each) for each in (STYLES | SYMBOLS).items()], prepend=True
)
_CONVERTER = latex2text.LatexNodes2Text(_MEANINGS, strict_latex_spaces=True)


def rich(field: str) -> Text:
    """With its italics, which the names of species need, and its raised and lowered letters."""
    stack: list[tuple[str, list[str | Text]]] = [("", [])]

    def close() -> None:
        tag, parts = stack.pop()
        stack[-1][1].append(Tag(tag, *parts) if tag else Text(*parts))

    first, *rest = _TAG.split(_as_html(field))
    stack[0][1].append(first)
    for is_end, tag, words in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        if not is_end:
            stack.append((TAGS[tag.lower()], []))
        elif len(stack) > 1:
            close()
        stack[-1][1].append(words)
    while len(stack) > 1:
        close()
    return Text(*stack[0][1])


def verbatim(field: str) -> str:
    """A web address or a DOI, without the escapes that were added for LaTeX."""
    text = re.sub(r"\\url(?=\{)", "", field)
    text = re.sub(r"\\~(?:\{\})?|\$?\\sim\b\$?", "~", text)
    text = re.sub(r"\\([a-zA-Z]+)(?:\{\}| )?", lambda name: _as_html(name[0]).strip(), text)
    text = re.sub(r"\\+([^\w\\]|_)", r"\1", text)
    text = re.sub(r"\{(\W?|_)\}|\$([<>])\$", r"\1\2", text)  # other braces may be part of it
    return _without_entities(re.sub(r"^\{(.*)\}$", r"\1", text))


def split_addresses(field: str) -> list[tuple[str, str]]:
    """The words of a note, each run of them with the web address that follows it, if any."""
    parts = _ADDRESS.split(re.sub(r"\\href\{([^{}]*)\}(\{[^{}]*\})", r"\2 (\\url{\1})", field))
    addresses = [verbatim(a or b or "") for a, b in zip(parts[1::3], parts[2::3], strict=True)]
    return list(zip(parts[::3], [*addresses, ""], strict=True))


@cache
def _as_html(field: str) -> str:
    latex = re.sub(r"\{\\(?:it|em|sl|itshape)\b\s*", r"\\textit{", field)
    latex = re.sub(r"\{\\(?:bf|bfseries)\b\s*", r"\\textbf{", latex)
    latex = re.sub(r"\\~\{\}", r"\\textasciitilde{}", latex)
    latex = re.sub(r"(?<=\w)'(?=\w)", "’", _PIECE.sub(_in_latex, latex))
    try:
        text = _CONVERTER.latex_to_text(latex, latex_context=_SYNTAX)
    except (AttributeError, LookupError, TypeError, ValueError):  # a command lacks its argument
        return field
    return _without_entities(text)


def _in_latex(piece: re.Match[str]) -> str:
    """Keeps what LaTeX would lose: a bare %, money, the ~ of ~50, and an unknown command."""
    if maths := piece["maths"]:
        maths = re.sub(r"\^\{?\\circ\b(?:(?<=\{\\circ)\})?", "°", maths)
        scripts = {"^": "textsuperscript", "_": "textsubscript"}
        maths = _SCRIPT.sub(lambda found: f"\\{scripts[found[1]]}{{{found[2]}}}", maths)
        return f"{{{_PIECE.sub(_in_latex, maths)}}}"
    if sign := piece["literal"]:
        return {"~": r"\textasciitilde{}", "\\": r"\textbackslash{}"}.get(sign, f"\\{sign}")
    name = piece[0][1:]
    for known in (name, name.removeprefix("text"), name.removeprefix("up")):  # as in \textalpha
        if not name.isalpha() or _MEANINGS.get_macro_spec(known):
            return f"\\{known}"
    return "" if piece.string.startswith("{", piece.end()) else rf"\textbackslash{{}}{name}"


def _without_entities(text: str) -> str:
    """Only those that end in a semicolon, since an address may hold &copy=1."""
    return re.sub(r"&(#\w+;|\w+;)", lambda name: html5.get(name[1]) or _numbered(name[0]), text)


def _numbered(entity: str) -> str:
    return html.unescape(entity) if entity.startswith("&#") else entity
