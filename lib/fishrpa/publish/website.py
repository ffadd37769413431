"""Jupyter Book turns the staged pages into HTML, and so gives everything its number."""

import html
import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from jsonschema import ValidationError
from jupyter_book.config import get_final_config
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import strip_colors
from sphinx.util.docutils import docutils_namespace, patch_docutils
from yaml import YAMLError

from fishrpa.errors import BuildError, InputError
from fishrpa.publish.citations import STYLE_NAME
from fishrpa.publish.contents import Book
from fishrpa.publish.notebooks import downloadable_notebook, standalone_file
from fishrpa.publish.output import PDF, WORD

# These fetch from the network or serve LaTeX. Each has a setting, which goes with it.
UNUSED_EXTENSIONS = {
    "sphinx_thebe": "thebe_config",
    "sphinx_comments": "comments_config",
    "sphinx_jupyterbook_latex": "use_jupyterbook_latex",
}
_LABEL = re.compile(r"\(([\w.-]+)\)=|:(?:label|name): *([\w.-]+)|\$\$ *\(([\w.-]+)\)")


@dataclass(frozen=True)
class Settings:
    """`_config.yml`, as Jupyter Book passes it to Sphinx."""

    sphinx: dict[str, Any]

    @classmethod
    def read(cls, book: Book) -> "Settings":
        path = book.project.root / "_config.yml"
        try:
            config, _ = get_final_config(
                user_yaml=path,
                cli_config={"latex_individualpages": False},
                sourcedir=book.project.root,
                raise_on_invalid=True,
            )
        except (YAMLError, ValidationError, UnicodeError) as error:
            raise InputError(f"{path} is not a Jupyter Book configuration: {error}") from None
        return cls(config)

    @property
    def title(self) -> str:
        return self.sphinx["html_title"]

    @property
    def author(self) -> str:
        return self.sphinx["author"]


def write_website(book: Book, settings: Settings, source: Path, site: Path, pdf: bool) -> None:
    """Build `site` from the pages in `source`. Any warning is an error."""
    config = _sphinx_config(book, settings)
    documents = [("Book as PDF", PDF, "file-pdf")] if pdf else []
    config["fishrpa_downloads"] = {
        "": [*documents, ("Book for Word", WORD, "file-word")],
        **_write_downloads(book, site),
    }
    warnings = io.StringIO()
    try:
        with patch_docutils(None), docutils_namespace():
            doctrees = source.with_name("doctrees")
            Sphinx(source, None, site, doctrees, "html", config, None, warnings).build()
    except SphinxError as error:
        warnings.write(str(error))
    if faults := strip_colors(warnings.getvalue()).strip():
        raise BuildError("The pages have faults:\n" + _with_their_lines(faults, source))


def _sphinx_config(book: Book, settings: Settings) -> dict[str, Any]:
    config = {k: v for k, v in settings.sphinx.items() if k not in UNUSED_EXTENSIONS.values()}
    extensions = [name for name in config["extensions"] if name not in UNUSED_EXTENSIONS]
    ours = ["sphinxcontrib.bibtex", "sphinx-mathjax-offline", "fishrpa.publish.extension"]
    theme = {
        **config["html_theme_options"],
        "use_download_button": False,  # it would offer the staged page rather than the notebook
        "use_fullscreen_button": False,
        "navbar_persistent": [],  # a second search box
        "footer_content_items": ["extra-footer.html"],
    }
    if book.overrides:
        changes = ", ".join(f"<code>{html.escape(each)}</code>" for each in book.overrides)
        theme["announcement"] = f"Built with changed parameters: {changes}"
    return {
        "bibtex_reference_style": STYLE_NAME,
        "bibtex_default_style": STYLE_NAME,
        "bibtex_bibfiles": [],
        "math_number_all": True,
        "numfig_format": {"figure": "Figure %s", "table": "Table %s", "section": "Chapter %s"},
        "html_copy_source": False,
        "html_show_search_summary": False,  # a page opened from disk may not fetch others
        "html_use_index": False,
        "html_context": {"default_mode": "auto"},  # light or dark, as the reader's system is
        "project": settings.title,
        **config,
        "extensions": list(dict.fromkeys([*extensions, *ours])),
        "html_theme_options": theme,
        "nb_execution_mode": "off",
        "fishrpa_left_out": {
            chapter.name: _labels_in(chapter.source.read_text(encoding="utf-8"))
            for chapter in book.left_out
            if chapter.name != book.root
        },
    }


def _labels_in(text: str) -> list[str]:
    return ["".join(groups) for groups in _LABEL.findall(text)]


def _write_downloads(book: Book, site: Path) -> dict[str, list[tuple[str, str, str]]]:
    """Save each chapter's notebook with its parameter files; list them as (text, path, icon)."""
    downloads = {}
    for chapter in book.chapters:
        if chapter.is_notebook:
            notebook = site / "notebooks" / f"{chapter.name.removeprefix('book/')}.ipynb"
            notebook.parent.mkdir(parents=True, exist_ok=True)
            text = nbformat.writes(downloadable_notebook(book, chapter))
            notebook.write_text(text, encoding="utf-8")
            files = [("Chapter as notebook", notebook, "code")]
            for species in [chapter.species] if chapter.species else book.species:
                copy = notebook.with_name(species.path.name)
                copy.write_bytes(standalone_file(species))
                files.append((html.escape(copy.name), copy, "file"))
            downloads[chapter.name] = [
                (words, quote(path.relative_to(site).as_posix()), icon)
                for words, path, icon in files
            ]
    return downloads


def _with_their_lines(faults: str, source: Path) -> str:
    """Line numbers refer to staged pages, which the author never sees; quote the lines instead."""

    def quoted(fault: re.Match[str]) -> str:
        page = source / fault["page"]
        lines = page.read_text(encoding="utf-8").splitlines()
        line = "".join(lines[int(fault["line"]) - 1 :][:1])
        name = page.relative_to(source).with_suffix("").as_posix()
        return f"{name}: {fault['what']}\n    near: {line[:100]}"

    prefix = re.escape(str(source)) + r"[/\\]"
    pattern = prefix + r"(?P<page>.+?\.md):(?P<line>\d+): (?:WARNING|ERROR): (?P<what>.*)"
    return re.sub(prefix, "", re.sub(pattern, quoted, faults))
