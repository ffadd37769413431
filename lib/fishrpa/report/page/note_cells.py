"""Code cells in a species' notes, which compute what its sentences then quote."""

import re
import traceback
from textwrap import dedent
from typing import Any

from fishrpa.errors import FishrpaError
from fishrpa.report.page.faults import ProseError
from fishrpa.report.page.sources import Source

CODE = "fishrpa_code"  # in an output's metadata: the code behind its words, for a reader to unfold
_COMMENT_OR_CELL = re.compile(
    r"<!--.*?-->|^[ \t]*```\{code-cell\}[^\n]*\n(.*?)^[ \t]*```[ \t]*$", re.DOTALL | re.MULTILINE
)


def split(notes: Source) -> tuple[Source, list[Source]]:
    """The prose, whose lines keep their numbers, and the cells."""
    cells = []

    def take(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        first_line = notes.text.count("\n", 0, found.start(1)) + 1
        cells.append(Source(dedent(found[1]), notes.file, first_line))
        return "\n" * found[0].count("\n")

    return notes._replace(text=_COMMENT_OR_CELL.sub(take, notes.text)), cells


def run(cell: Source, variables: dict[str, Any]) -> None:
    """Any failure is told by its line in the notes."""
    try:
        exec(compile("\n" * (cell.first_line - 1) + cell.text, cell.file, "exec"), variables)
    except FishrpaError:
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == cell.file]
        line = lines[-1] if lines else getattr(error, "lineno", cell.first_line)
        problem = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
        raise ProseError(f"{cell.file}, line {line}", problem) from None
