"""Opens a survey, which is a file or a DataFrame."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeAlias

import pandas as pd

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.surveys.cells import HEADER_WITHIN_ROWS, Sheet, check_size, filled_rows
from fishrpa.surveys.text_files import read_text

MOST_MEGABYTES = 50

Source: TypeAlias = str | PathLike[str] | pd.DataFrame


class Opened(NamedTuple):
    """What messages call a survey, and its sheets. Only a workbook has more than one."""

    name: str
    sheets: list[Sheet]

    def top(self) -> "Opened":
        """Only as many rows as it takes to find the header."""
        most = 2 * HEADER_WITHIN_ROWS
        return Opened(self.name, [replace(each, rows=each.rows[:most]) for each in self.sheets])


def open_source(source: Source) -> Opened:
    if isinstance(source, pd.DataFrame):
        return _open_frame("the survey table", source)
    if not isinstance(source, str | PathLike):
        raise InputError(f"A survey is a file name or a DataFrame, not a {type(source).__name__}.")
    name, content = Path(source).name, _read_bytes(Path(source))
    if content.startswith(b"PK\x03\x04"):
        from fishrpa.surveys.workbooks import read_workbook  # openpyxl is slow to load

        return Opened(name, read_workbook(name, content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or locked Excel file. Save it as plain xlsx or CSV.")
    return Opened(name, [read_text(name, content)])


def _open_frame(name: str, frame: pd.DataFrame) -> Opened:
    check_size(name, *frame.shape)
    if any(level and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    header = [str(label) for label in frame.columns]
    cells = frame.astype(object).where(frame.notna(), "NA").itertuples(index=False, name=None)
    return Opened(name, [Sheet(filled_rows(name, enumerate([header, *cells])))])


def _read_bytes(path: Path) -> bytes:
    try:
        if not held.is_file(path):
            cause = "is a folder, not a file" if path.is_dir() else "does not exist"
            raise InputError(f"The survey {path} {cause}. Give the path of a CSV or xlsx file.")
        if held.size(path) > MOST_MEGABYTES * 1e6:
            raise InputError(
                f"{path.name} is over the limit of {MOST_MEGABYTES} MB. "
                "Save only the species and columns that the fit needs."
            )
        return held.read_bytes(path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. If another program has it open, close it."
        ) from error
