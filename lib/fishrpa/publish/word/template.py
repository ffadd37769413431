"""Finds what is wrong with an author's Word template, quickly, before any chapter runs."""

import io
import posixpath
import zlib
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from fishrpa.errors import InputError

CONTENT_TYPES = "[Content_Types].xml"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
DOTX = "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # begins a .doc, and also a .docx that has a password

_NAME_A_FILE = "Name a .docx file under `word: template:` in _config.yml, or remove that setting."
_SAVE_AS = "Open it in Word or LibreOffice, and save it as a Word Document (.docx)."
_RESTORE = "Replace it with a good copy, or let Word repair it and save it again."
_LOCKED = "is protected by a password. Save a copy without one."


class _Fault(Exception):
    """The end of a sentence about the template, and then the fix."""


def check_template(path: Path) -> None:
    """Raise an `InputError` unless `path` is a sound .docx or .dotx file."""
    try:
        parts = _unzip(_read(path))
        if CONTENT_TYPES not in parts:
            if b"opendocument" in parts.get("mimetype", b""):
                raise _Fault(f"is an OpenDocument file, such as an .odt. {_SAVE_AS}")
            raise _Fault(f"is a zip archive but not a Word document. {_NAME_A_FILE}")
        trees = {n: _parse(n, xml) for n, xml in parts.items() if n.endswith((".xml", ".rels"))}
        _check_package(set(parts), trees)
    except _Fault as fault:
        raise InputError(f"The Word template {path} {fault}") from None


def _damaged(cause: str) -> _Fault:
    return _Fault(f"is damaged: {cause}. {_RESTORE}")


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise _Fault(f"is a folder. {_NAME_A_FILE}")
        return path.read_bytes()
    except FileNotFoundError:
        raise _Fault(f"does not exist. {_NAME_A_FILE}") from None
    except OSError as error:
        fix = "Check its path and permissions, and close it in other programs."
        raise _Fault(f"cannot be read: {error.strerror}. {fix}") from None


def _unzip(content: bytes) -> dict[str, bytes]:
    if not content:
        raise _damaged("it is empty")
    if content.startswith(_OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise _Fault(_LOCKED)
        raise _Fault(f"is in an old format, such as .doc. {_SAVE_AS}")
    if not content.startswith(b"PK"):
        raise _Fault(f"is not a .docx file, whatever its name. {_SAVE_AS}")
    cause = "it is cut short, or its list of parts is unreadable"
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            parts = {}
            for entry in archive.infolist():
                if entry.flag_bits & 1:
                    raise _Fault(_LOCKED)
                cause = f"its part {entry.filename} is corrupt"
                parts[entry.filename] = archive.read(entry)
            return parts
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError):
        raise _damaged(cause) from None


def _parse(name: str, xml: bytes) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(xml)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise _damaged(f"its part {name} is not valid XML ({error})") from None


def _check_package(names: set[str], trees: dict[str, ElementTree.Element]) -> None:
    """Every part that is linked to is there, and the main one is a Word document."""
    types = {
        (entry.get("PartName") or entry.get("Extension", "")).lower(): entry.get("ContentType", "")
        for entry in trees[CONTENT_TYPES]
    }
    main = None
    for role, name in _links(trees):
        kind = types.get(f"/{name.lower()}") or types.get(name.lower().rpartition(".")[2])
        if name not in names or not kind:
            raise _damaged(f"its part {name} is missing")
        if role == "officeDocument" and "macroEnabled" in kind:
            raise _Fault(f"may hold macros. {_SAVE_AS}")
        if role == "officeDocument" and kind not in (DOCX, DOTX):
            raise _Fault(f"is not a Word document, but perhaps a spreadsheet. {_NAME_A_FILE}")
        if role == "officeDocument":
            main = trees.get(name)
        if role == "styles" and name in trees and not trees[name].tag.endswith("}styles"):
            raise _damaged(f"its part {name} holds no styles")
    if main is not None and "purl.oclc.org" in main.tag:
        raise _Fault(f"is in the Strict Open XML format. {_SAVE_AS}")
    if main is None or main.find(f"{_W}body") is None:
        raise _damaged("it holds no document")


def _links(trees: dict[str, ElementTree.Element]) -> list[tuple[str, str]]:
    """The role and name of each part that another needs, the package's own links first."""
    links = []
    for name in sorted((name for name in trees if name.endswith(".rels")), key=len):
        folder = posixpath.dirname(posixpath.dirname(name))
        for link in trees[name]:
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
                links.append((posixpath.basename(link.get("Type", "")), target.lstrip("/")))
    return links
