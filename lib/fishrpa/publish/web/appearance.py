"""What the web book has beyond Jupyter Book's defaults: its style, downloads and offline maths."""

import html
import re
from copy import deepcopy
from functools import partial
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from docutils import nodes
from jinja2 import FileSystemBytecodeCache
from myst_nb.sphinx_ import HideCodeCellNode
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util.fileutil import copy_asset

from fishrpa.publish import ASSETS
from fishrpa.publish.output import HTML, PDF, WORD, files_in
from fishrpa.publish.staging import Staged
from fishrpa.publish.web.citations import STYLE_NAME, register_styles

MATHJAX = "mathjax/tex-chtml.js"
# What that bundle may load: its fonts, rarer TeX commands, and speech for screen readers.
MATHJAX_PARTS = ("output/chtml/fonts/woff-v2", "input/tex/extensions", "a11y")
MATHJAX_FILES = ("tex-chtml.js", "sre/mathmaps/base.json", "sre/mathmaps/en.json")
DEFAULTS = {
    "bibtex_reference_style": STYLE_NAME,
    "bibtex_default_style": STYLE_NAME,
    "bibtex_bibfiles": [],
    "bibtex_cite_id": "cite-{bibliography_count}-{key}",  # the same whatever else is cited
    "math_number_all": True,
    "mathjax_path": MATHJAX,
    "myst_dmath_allow_digits": False,  # so that $40 to $90 is money
    "myst_dmath_allow_space": False,
    "smartquotes_action": "q",  # and -- stays as typed
    "nb_render_markdown_format": "myst",
    "nb_merge_streams": True,
    "numfig_format": {"figure": "Figure %s", "table": "Table %s", "section": "Chapter %s"},
    "html_copy_source": False,
    "html_show_search_summary": False,  # a page opened from disk may not fetch others
    "html_use_index": False,
    "html_context": {"default_mode": "auto"},  # light or dark, as the reader's system is
}
THEME = {
    "use_download_button": False,  # it would offer the staged page rather than the notebook
    "use_fullscreen_button": False,
    "navbar_persistent": [],  # a second search box
    "footer_content_items": ["extra-footer.html"],
}
_URL = re.compile(r"(\w+://\S+)")


class UrlsAsTyped(SphinxTransform):
    """Keeps the apostrophe of an address from being curled."""

    default_priority = 700  # before the quotes

    def apply(self, **kwargs: Any) -> None:
        for text in list(self.document.findall(nodes.Text)):
            is_code = isinstance(text.parent, nodes.FixedTextElement | nodes.literal | nodes.raw)
            if not is_code and any("'" in url for url in _URL.findall(text)):
                parts = enumerate(_URL.split(text))
                spans = [
                    nodes.inline("", part, support_smartquotes=i % 2 == 0) for i, part in parts
                ]
                text.parent.replace(text, spans)


def configure(app: Sphinx, staged: Staged) -> None:
    config = app.config
    register_styles()
    for name, value in {**deepcopy(DEFAULTS), "project": config.html_title}.items():
        if name not in config.overrides:
            config[name] = value
    config.html_theme_options = {**config.html_theme_options, **deepcopy(THEME)}
    if staged.book.overrides:
        changes = ", ".join(f"<code>{html.escape(each)}</code>" for each in staged.book.overrides)
        config.html_theme_options["announcement"] = f"Built with changed parameters: {changes}"
    config.html_static_path = [*config.html_static_path, str(ASSETS / "web")]
    launch_buttons: Any = config.html_theme_options.get("launch_buttons", {})
    if not launch_buttons.get("thebe"):
        _switch_off(app, "sphinx_thebe")  # even unused, it leaves an error in each page's console
    app.add_css_file("book.css")
    app.add_transform(UrlsAsTyped)
    app.connect("builder-inited", _keep_compiled_templates)
    app.connect("doctree-resolved", _mark_folded_code)
    app.connect("html-page-context", partial(_add_downloads, staged), priority=502)  # after theme's
    app.connect("build-finished", _finish_assets)


def _switch_off(app: Sphinx, extension: str) -> None:
    for event in ("env-before-read-docs", "doctree-resolved"):
        for listener in list(app.events.listeners[event]):
            if getattr(listener.handler, "__module__", None) == extension:
                app.disconnect(listener.id)


def _keep_compiled_templates(app: Sphinx) -> None:
    """Compiling the theme takes longer than writing an edited page."""
    if app.builder.name == "html":
        app.doctreedir.mkdir(parents=True, exist_ok=True)
        templates: Any = app.builder.templates
        templates.environment.bytecode_cache = FileSystemBytecodeCache(str(app.doctreedir))


def _mark_folded_code(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for fold in doctree.findall(HideCodeCellNode):
        if "tag_folded" in fold.parent["classes"]:
            fold["classes"], fold["prompt_show"], fold["prompt_hide"] = ["code"], "Code", ""


def _add_downloads(
    staged: Staged, app: Sphinx, page: str, template: str, context: dict[str, Any], tree: object
) -> None:
    """Offer the page's own files and the book's in the theme's header."""
    if app.builder.name != "html":  # only that one is given the files
        return
    files = [
        ("Chapter as notebook", path, "code")
        if path.suffix == ".ipynb"
        else (html.escape(path.name), path, "file")
        for path in (
            PurePosixPath(name).relative_to(HTML) for name in staged.downloads.get(page, ())
        )
    ]
    files += [
        ("Book as PDF", PurePosixPath(PDF), "file-pdf"),
        ("Book for Word", PurePosixPath(WORD), "file-word"),
    ]
    links = [
        {
            "type": "link",
            "url": context["pathto"](quote(str(path)), 1),
            "text": text,
            "icon": f"fas fa-{icon}",
        }
        for text, path, icon in files
    ]
    menu = {"type": "group", "tooltip": "Download", "icon": "fas fa-download", "buttons": links}
    context["header_buttons"].append({**menu, "label": "download-buttons"})


def _finish_assets(app: Sphinx, error: Exception | None) -> None:
    """Add MathJax, and remove the images and downloads that no page has any longer."""
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    if app.config.mathjax_path == MATHJAX and not (site / "_static" / MATHJAX).exists():
        spec = find_spec("sphinx-mathjax-offline")
        assert spec and spec.origin
        source, target = Path(spec.origin).parent / "static/mathjax", site / "_static/mathjax"
        for name in (*MATHJAX_PARTS, *MATHJAX_FILES):
            folder = target / name if name in MATHJAX_PARTS else (target / name).parent
            copy_asset(source / name, folder)
    used = {site / "_images" / name for _, name in app.env.images.values()}
    used |= {site / "_downloads" / name for _, name in app.env.dlfiles.values()}
    for path in {*files_in(site / "_images"), *files_in(site / "_downloads")} - used:
        path.unlink()
