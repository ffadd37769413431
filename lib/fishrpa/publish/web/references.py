"""References between pages, in a build that leaves some out or rewrites only a few."""

import re
from typing import Any
from urllib.parse import unquote

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import docname_join, logging
from sphinx.util.docutils import new_document

from fishrpa.parameters.project import SOURCE_SUFFIXES
from fishrpa.publish import bibliography
from fishrpa.publish.contents import Book
from fishrpa.publish.fingerprints import digest

_LABEL = re.compile(r"\(([\w.-]+)\)=|:(?:label|name): *([\w.-]+)|\$\$ *\(([\w.-]+)\)")


class LinksToChapters(SphinxTransform):
    """A link may name a chapter as .md, .py or .ipynb, whichever its source or staged page is."""

    default_priority = 500

    def apply(self, **kwargs: Any) -> None:
        for link in self.document.findall(addnodes.pending_xref):
            path, _, anchor = link["reftarget"].partition("#")
            if link["reftype"] == "myst" and path.endswith(SOURCE_SUFFIXES):
                page = docname_join(self.env.docname, unquote(path).rpartition(".")[0])
                if page in self.env.found_docs:
                    link.attributes.update(refdomain="doc", reftarget=page, reftargetid=anchor)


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


def configure(app: Sphinx, book: Book) -> None:
    left_out = {
        chapter.name: ["".join(groups) for groups in _LABEL.findall(chapter.text)]
        for chapter in book.left_out
        if chapter.name != book.root
    }
    app.add_config_value("fishrpa_left_out", left_out, "env")
    app.config.bibtex_bibfiles = [str(app.srcdir / bibliography.STAGED_NAME)]
    app.config.bibtex_encoding = "utf-8"
    app.add_transform(LinksToChapters)
    app.add_post_transform(ReferencesLeftOut)
    app.connect("doctree-read", _note_references, priority=900)
    app.connect("env-get-updated", _pages_that_would_change, priority=900)  # once all is numbered


def _note_references(app: Sphinx, doctree: nodes.document) -> None:
    """Those to its own exhibits aside, which Sphinx keeps right."""
    own, found = doctree.nameids, doctree.findall(addnodes.pending_xref)
    references = [
        each.deepcopy()
        for each in found
        if each["reftype"] != "numref" or each["reftarget"] not in own
    ]
    for node in (node for each in references for node in each.findall()):
        node.document = None  # or the whole page would be pickled with it
    vars(app.env).setdefault("fishrpa_references", {})[app.env.docname] = references


def _pages_that_would_change(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Sphinx would leave as it is a page whose sidebar, or a number that it cites, has changed."""
    titles = [(name, env.titles[name].astext()) for name in sorted(env.found_docs)]
    sidebar = digest(titles, sorted((k, v.get("")) for k, v in env.toc_secnumbers.items()))
    shown = {name: [sidebar, _resolved(app, env, name)] for name in env.found_docs}
    for each in env.domaindata["cite"]["citations"]:
        shown[each.bibliography_key.docname].append(str(each.formatted_entry.text))
    before = vars(env).get("fishrpa_shown", {})
    now = vars(env)["fishrpa_shown"] = {name: digest(parts) for name, parts in shown.items()}
    return [name for name in now if now[name] != before.get(name)]


def _resolved(app: Sphinx, env: BuildEnvironment, page: str) -> str:
    document = new_document(env.doc2path(page))
    document.settings.env = env
    references = vars(env)["fishrpa_references"][page]
    document += nodes.paragraph("", "", *(each.deepcopy() for each in references))
    with logging.suppress_logging():  # a broken one is told of when its page is written
        env.apply_post_transforms(document, page)
    return document.pformat()
