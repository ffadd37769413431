"""Knows a full disk, in whatever words a kernel, Sphinx, pandoc or Typst tells of it."""

import errno
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fishrpa.errors import FishrpaError, InputError

LEAST_FREE_BYTES = 1_000_000
_NUMBERS = (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC))
# The last are Windows' numbers, as Python and Typst print them in any language.
_WORDS = re.compile(
    "|".join([*(re.escape(os.strerror(number)) for number in _NUMBERS), "resource exhausted"])
    + (r"|(?:WinError|os error) (?:39|112)\b" if os.name == "nt" else "")
)


class FullDiskError(FishrpaError):
    def __init__(self) -> None:
        super().__init__(
            "The disk is full, so the build stopped and left the earlier output as it was; "
            "free some space and build again."
        )


def refuse_if_full(message: str) -> None:
    """For a failure that would otherwise pass as a warning, or as a cell's expected error."""
    if _WORDS.search(message):
        raise FullDiskError


@contextmanager
def told_plainly(folder: Path) -> Iterator[None]:
    """Turn any failure for want of space, in `folder` or in the temporary one, into one error."""
    try:
        yield
    except Exception as error:
        if is_full(error, folder):
            raise FullDiskError from None
        raise


def is_full(error: Exception, folder: Path) -> bool:
    return _tells_of_it(error) or (not isinstance(error, InputError) and _has_no_room(folder))


def _tells_of_it(error: BaseException | None) -> bool:
    if error is None:
        return False
    is_told = isinstance(error, FullDiskError) or getattr(error, "errno", None) in _NUMBERS
    return is_told or bool(_WORDS.search(str(error))) or _tells_of_it(error.__context__)


def _has_no_room(folder: Path) -> bool:
    """A kernel or a library may die without saying why."""
    with suppress(OSError):
        folders = (folder, tempfile.gettempdir())
        return any(shutil.disk_usage(each).free < LEAST_FREE_BYTES for each in folders)
    return False
