"""Has Sphinx turn the staged pages into HTML, as `jupyter-book build` would."""

import io
from copy import deepcopy

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import strip_colors
from sphinx.util.docutils import docutils_namespace, patch_docutils

from fishrpa.errors import BuildError, FishrpaError
from fishrpa.publish.staging import Staged


class StagedSphinx(Sphinx):
    """The extension finds its book already staged."""

    def __init__(self, staged: Staged, warnings: io.StringIO) -> None:
        self.staged = staged
        root, draft = staged.settings.root, staged.draft
        config = deepcopy(staged.settings.sphinx)  # Sphinx changes it
        super().__init__(root, None, draft.site, draft.doctrees, "html", config, None, warnings)


def write_website(staged: Staged) -> None:
    """Any warning is an error."""
    warnings = io.StringIO()
    try:
        with patch_docutils(None), docutils_namespace():
            StagedSphinx(staged, warnings).build()
    except SphinxError as error:
        if isinstance(cause := error.__cause__, FishrpaError | OSError):
            raise cause from None
        warnings.write(str(error))
    if faults := strip_colors(warnings.getvalue()).strip():
        raise BuildError(f"The pages have faults:\n{faults}")
    staged.draft.seal()
