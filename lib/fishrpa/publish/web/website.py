"""Has Sphinx turn the staged pages into HTML, as `jupyter-book build` would."""

import io
from copy import deepcopy

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import strip_colors
from sphinx.util.docutils import docutils_namespace, patch_docutils

from fishrpa.errors import BuildError
from fishrpa.publish.book import Staged
from fishrpa.publish.settings import Settings


class StagedSphinx(Sphinx):
    """The extension finds its book already staged."""

    def __init__(self, staged: Staged, settings: Settings, warnings: io.StringIO) -> None:
        self.staged = staged
        root, draft = settings.root, staged.draft
        config = deepcopy(settings.sphinx)  # Sphinx changes it
        super().__init__(root, None, draft.site, draft.doctrees, "html", config, None, warnings)


def write_website(staged: Staged, settings: Settings) -> None:
    """Any warning is an error."""
    warnings = io.StringIO()
    try:
        with patch_docutils(None), docutils_namespace():
            StagedSphinx(staged, settings, warnings).build()
    except SphinxError as error:
        warnings.write(str(error))
    if faults := strip_colors(warnings.getvalue()).strip():
        raise BuildError(f"The pages have faults:\n{faults}")
    staged.draft.seal()
