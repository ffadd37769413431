"""Readies a web page's images and cell outputs for print, and names those that cannot be."""

import hashlib
import mimetypes
from copy import copy
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import urlopen

from bs4 import BeautifulSoup, Tag

from fishrpa.publish.output import report

IMAGES = "images"
PRINTED_IMAGES = (".gif", ".jpeg", ".jpg", ".png", ".svg")
# Images that `gather_images` could not take, and what needs a browser.
WEB_ONLY = f"img:not([src^='{IMAGES}/']), audio, canvas, embed, iframe, object, script, svg, video"


def gather_images(page: Tag, folder: Path, work: Path) -> None:
    """Copy the page's images from its `folder` to `work`, and point it at the copies."""
    (work / IMAGES).mkdir(exist_ok=True)
    for image in page.select("img[src]"):
        source = str(image["src"])
        url = urlsplit(source)
        if url.scheme == "data":
            with urlopen(source) as inline:  # decodes it, and fetches nothing
                suffix = mimetypes.guess_extension(inline.headers.get_content_type()) or ""
                content = inline.read()
        elif not url.scheme and not url.netloc and (file := folder / unquote(url.path)).is_file():
            suffix, content = file.suffix.lower(), file.read_bytes()
        else:
            continue
        if suffix in PRINTED_IMAGES:
            image["src"] = f"{IMAGES}/{hashlib.sha256(content).hexdigest()[:20]}{suffix}"
            (work / str(image["src"])).write_bytes(content)


def print_outputs(page: Tag, chapter: str) -> None:
    for element in page.select(WEB_ONLY):
        if page in element.parents:  # and not inside one that is already replaced
            _leave_out(element, chapter)
    for table in page.select("table"):
        table["data-place"] = _place(table, chapter)
        if table.select_one("[rowspan], [colspan]"):
            _fill_spans(table)


def _place(element: Tag, chapter: str) -> str:
    cell = element.find_parent(class_="cell")
    tags = cell.get_attribute_list("class") if cell else []
    numbers = [tag.removeprefix("tag_cell-") for tag in tags if tag.startswith("tag_cell-")]
    return f"the output of cell {numbers[0]} of {chapter}" if numbers else chapter


def _leave_out(element: Tag, chapter: str) -> None:
    report(f"Only the web book can show the <{element.name}> in {_place(element, chapter)}.")
    note = BeautifulSoup("<em>[Shown in the web version only.]</em>", "lxml").em
    assert note is not None
    element.replace_with(note)


def _fill_spans(table: Tag) -> None:
    """Follow each merged cell by empty ones, as in a data frame with several levels of labels."""
    rows = table.select("tr")
    waiting: list[dict[int, Tag]] = [{} for _ in rows]
    for index, row in enumerate(rows):
        placed = waiting[index]
        for cell in row.find_all(["th", "td"], recursive=False):
            column = next(n for n in range(len(placed) + 1) if n not in placed)
            across, down = (int(str(cell.attrs.pop(name, 1))) for name in ("colspan", "rowspan"))
            for below in waiting[index : index + down]:
                for each in range(column, column + across):
                    below[each] = copy(cell)
                    below[each].clear()
            placed[column] = cell.extract()
        row.extend([placed[column] for column in sorted(placed)])
