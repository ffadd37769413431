"""The fonts of the PDF and of Word's figures: ours, and this machine's for a script they lack."""

import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import matplotlib as mpl
from matplotlib.font_manager import findSystemFonts
from matplotlib.ft2font import FT2Font

from fishrpa.publish.output import report

FONTS = Path(mpl.get_data_path()) / "fonts" / "ttf"  # for signs that Typst's own fonts lack


def needs_system_fonts(texts: Iterable[str]) -> bool:
    """Also names any characters that no font has, since Typst would draw boxes without a word."""
    used = {each for text in texts for each in set(text)}
    visible = {each for each in used if unicodedata.category(each)[0] not in "CZ"}
    beyond_ours = _lacking(visible, [FONTS / "DejaVuSans.ttf", FONTS / "STIXGeneral.ttf"])
    if beyond_ours and (absent := _lacking(beyond_ours, findSystemFonts())):
        report(
            f"Warning: no font on this computer has {' '.join(sorted(absent)[:20])}, which the PDF "
            "and Word's figures will show as boxes. Install one, such as Noto, and build again."
        )
    return bool(beyond_ours)


def _lacking(characters: set[str], fonts: Iterable[str | Path]) -> set[str]:
    for path in fonts:
        if characters:
            with suppress(OSError, RuntimeError):  # a font that FreeType cannot read
                font = FT2Font(str(path))
                characters = {each for each in characters if not font.get_char_index(ord(each))}
    return characters
