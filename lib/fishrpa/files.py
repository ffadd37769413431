"""Reading text however it was saved, and writing so that nobody meets half a file."""

import codecs
import re
import uuid
from pathlib import Path

_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # as surrogateescape leaves one that is not UTF-8
_STRAYS = ("__pycache__", "desktop.ini", "thumbs.db")


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` with `content` in one step."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # Not from `tempfile`, whose files stay private to their owner wherever they are moved.
    draft = path.with_name(f".writing-{uuid.uuid4().hex[:12]}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def is_stray(name: str) -> bool:
    """Whether a file or folder is hidden, or was left by a system, an editor or Python."""
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _STRAYS


def decode_text(content: bytes) -> tuple[str, str]:
    """The text of a file saved as UTF-8, UTF-16 or Windows-1252, and which of them it was."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace"), "UTF-16"
    if b"\0" in content[:2]:
        order = "be" if content[0] == 0 else "le"
        return content.decode(f"utf-16-{order}", errors="replace"), "UTF-16"
    text = content.decode("utf-8-sig", errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    # One pasted byte must not garble every accent of a file that is otherwise UTF-8.
    if not strays or len(text) - len(text.encode("ascii", "ignore")) > 2 * strays:
        return _STRAY_BYTE.sub(lambda stray: _as_windows(stray[0]), text), "UTF-8"
    return _as_windows(text), "Windows-1252"


def _as_windows(text: str) -> str:
    return text.encode("utf-8", "surrogateescape").decode("cp1252", errors="replace")
