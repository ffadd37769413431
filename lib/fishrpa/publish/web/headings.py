"""Gives each page the book's own chapter number, and the name of its species or of the book."""

import html
from functools import partial
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.environment.collectors.toctree import TocTreeCollector

from fishrpa.parameters import Parameters
from fishrpa.publish.contents import Book
from fishrpa.publish.numbering import chapter_numbers

BUNDLED_TITLE = "Recovery potential of fishes at risk"


def configure(app: Sphinx, book: Book) -> None:
    species = {chapter.name: chapter.species for chapter in book.chapters if chapter.species}
    # Sphinx numbers chapters and exhibits in one step, so ours must take its place.
    for listener in list(app.events.listeners["env-get-updated"]):
        if isinstance(getattr(listener.handler, "__self__", None), TocTreeCollector):
            app.disconnect(listener.id)
    app.connect("doctree-read", _title_on_front_page, priority=100)  # before titles are collected
    app.connect("env-get-updated", partial(_number, chapter_numbers(book)))
    app.connect("env-get-updated", partial(_name_in_titles, species))
    app.connect("html-page-context", partial(_name_above_heading, species))


def _title_on_front_page(app: Sphinx, tree: nodes.document) -> None:
    """A heading that the author has left as it came follows the title in `_config.yml`."""
    heading = tree.next_node(nodes.title)
    if app.env.docname == app.config.root_doc and heading and heading.astext() == BUNDLED_TITLE:
        heading[:] = [nodes.Text(app.config.html_title or BUNDLED_TITLE)]


def _number(numbers: dict[str, str], app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Returns the pages whose exhibits have new numbers."""
    assigned: dict[str, Any] = {}  # Sphinx expects integers, but only ever prints them
    for name, number in numbers.items():
        entries = {each["anchorname"]: each for each in env.tocs[name].findall(nodes.reference)}
        assigned[name] = dict.fromkeys(entries, ()) | {"": (number,)}  # sections have none
        if "" in entries:  # the page has a heading
            entries[""]["secnumber"] = env.titles[name]["secnumber"] = (number,)
    env.toc_secnumbers = assigned
    return TocTreeCollector().assign_figure_numbers(env)


def _name_in_titles(
    species: dict[str, Parameters], app: Sphinx, env: BuildEnvironment
) -> list[str]:
    """The long title is that of the browser's tab and of a search result."""
    for name, each in species.items():
        title = env.longtitles[name] = env.titles[name].deepcopy()
        if each.name.casefold() not in title.astext().casefold():
            title.insert(0, nodes.Text(f"{each.name}: "))
    return []


def _name_above_heading(
    species: dict[str, Parameters],
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    tree: object,
) -> None:
    if each := species.get(page):
        names = f"{html.escape(each.name)} <i>{html.escape(each.scientific_name or '')}</i>"
        context["body"] = f'<p class="species-name">{names}</p>\n{context["body"]}'
