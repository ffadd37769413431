"""Reads a table saved as text, whatever its encoding and separator."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from fishrpa.errors import InputError
from fishrpa.files import decode_text
from fishrpa.surveys import cells
from fishrpa.surveys.cells import HEADER_WITHIN_ROWS, Sheet, check_size, filled_rows

_SAMPLED = 100_000  # characters of a line that help to find the separator


def read_text(name: str, content: bytes) -> Sheet:
    text, guessed = _decode(name, content)
    lines = dict(_filled_lines(name, text))
    separator = _separator(list(islice(lines.values(), 3 * HEADER_WITHIN_ROWS)))
    # A spreadsheet writes a separator for every cell that was ever formatted.
    lines = {number: line.rstrip(f"{separator} \n") + "\n" for number, line in lines.items()}
    _check_width(name, list(lines.values()), separator)
    rows = filled_rows(name, _records(name, lines, separator))
    return Sheet(rows, separator=separator, code_page_guessed=guessed)


def _decode(name: str, content: bytes) -> tuple[str, bool]:
    """The text, and whether its code page was a guess."""
    text, encoding = decode_text(content)
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", text[:2000])) > len(text[:2000]) / 20:
        raise InputError(f"{name} is not a table of text. Save it as CSV (UTF-8) or xlsx.")
    # The last is a UTF-8 mark on a file that was then edited as Windows-1252.
    text = text.replace("\0", "").replace("\ufeff", "").removeprefix("ï»¿")
    return text, encoding == "Windows-1252"


def _filled_lines(name: str, text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, one at a time, so that a file with too many is refused as they are met."""
    with io.TextIOWrapper(io.BytesIO(text.encode("utf-8")), "utf-8") as lines:
        filled = ((n, line) for n, line in enumerate(lines, start=1) if line.strip(",;\t \n"))
        for count, numbered in enumerate(filled):
            check_size(name, rows=count)
            yield numbered


def _separator(lines: list[str]) -> str:
    """The separator found on most lines.

    csv.Sniffer is misled by titles and decimal commas. Here the comma loses ties, since a
    file with decimal commas has one on every line but its header.
    """
    sample = [re.sub(r'"[^"]*"', "", line[:_SAMPLED]) for line in lines]
    found = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    most = max(found.values())
    return next(mark for mark in found if found[mark] >= 0.8 * most) if most else ","


def _check_width(name: str, lines: list[str], separator: str) -> None:
    """Before a line is split, since millions of cells would fill the memory."""
    mark, most = re.escape(separator), cells.MOST_COLUMNS
    too_wide = re.compile(rf'(?:(?:"[^"]*+"|[^{mark}"]++|")*+{mark}){{{most}}}')
    if any(line.count(separator) >= most and too_wide.match(line) for line in lines):
        check_size(name, columns=most + 1)


def _records(name: str, lines: dict[int, str], separator: str) -> Iterator[tuple[int, list[str]]]:
    numbers, done = list(lines), 0
    reader = csv.reader(lines.values(), delimiter=separator, skipinitialspace=True)
    try:
        for values in reader:
            number = numbers[done]
            # A cell may span lines, but not lines that look like whole rows.
            if reader.line_num > done + 1 and any(
                line.count(separator) >= max(lines[number].count(separator), 1)
                for value in values
                for line in value.split("\n")[1:]
            ):
                raise csv.Error
            done = reader.line_num
            yield number, values
    except csv.Error as error:
        raise InputError(
            f'{name}, line {numbers[done]}: a quotation mark (") is never closed, or a cell is '
            f"over the limit of {csv.field_size_limit():,} characters. Remove the mark, or save "
            "the file again from a spreadsheet."
        ) from error
