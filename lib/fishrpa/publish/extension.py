"""The Sphinx extension that gives the book its style, its downloads and its fallbacks."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import docname_join

from fishrpa.publish import ASSETS
from fishrpa.publish.citations import register_styles


class ReferencesLeftOut(SphinxPostTransform):
    """Turns a reference to a chapter that this build leaves out into plain words."""

    default_priority = 5  # before the resolvers, which would warn

    def run(self, **kwargs: Any) -> None:
        for reference in list(self.document.findall(addnodes.pending_xref)):
            words = self._words_for(reference)
            if words is None:
                continue
            is_myst_link = reference["reftype"] == "myst"
            has_own_words = reference.astext() if is_myst_link else reference.get("refexplicit")
            own_words = [child.deepcopy() for child in reference[0].children]
            reference.replace_self(own_words if has_own_words else [nodes.Text(words)])

    def _words_for(self, reference: addnodes.pending_xref) -> str | None:
        if reference.get("refdomain") == "cite":
            return None
        target = reference["reftarget"].removesuffix(".md")
        page = target[1:] if target[:1] == "/" else docname_join(self.env.docname, target)
        for name, labels in self.config.fishrpa_left_out.items():
            # Page gives the exhibits of book/fish/summary labels such as fish.summary.curves.
            is_exhibit = target.startswith(name.partition("/")[2].replace("/", ".") + ".")
            if name in (target, page) or is_exhibit or target in labels:
                kind = {"numref": "an exhibit in ", "eq": "in "}.get(reference["reftype"], "")
                return f"{kind}the full report"
        return None


def add_download_menu(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Offer the page's own files and the book's in the theme's header."""
    downloads = app.config.fishrpa_downloads
    links = [
        {"type": "link", "url": context["pathto"](path, 1), "text": text, "icon": f"fas fa-{icon}"}
        for text, path, icon in (*downloads.get(page, ()), *downloads.get("", ()))
    ]
    menu = {"type": "group", "tooltip": "Download", "icon": "fas fa-download", "buttons": links}
    context["header_buttons"].append({**menu, "label": "download-buttons"})


def setup(app: Sphinx) -> dict[str, Any]:
    register_styles()
    app.add_config_value("fishrpa_left_out", {}, "env")
    app.add_config_value("fishrpa_downloads", {}, "html")
    app.add_post_transform(ReferencesLeftOut)
    app.connect("config-inited", lambda _, c: c.html_static_path.append(str(ASSETS / "web")))
    app.connect("html-page-context", add_download_menu, priority=502)  # after the theme's own
    app.add_css_file("book.css")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
