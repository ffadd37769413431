"""Shows the fits to the surveys that a parameter file lists."""

from collections.abc import Sequence

from fishrpa.fitting.result import Listed
from fishrpa.report.exhibits import fits
from fishrpa.report.page import Page
from fishrpa.report.page.markup import escape


def show(page: Page, listed: Sequence[Listed]) -> None:
    """Each survey's account, plot and estimates."""
    say = page.say.life_history
    for number, (kind, fit, reason) in enumerate(listed, start=1):
        if fit is None:
            page.text(say.survey_unfitted(kind, reason))
            continue
        name = f"survey_{number}"
        page.text(say.survey_fitted(name, kind, fit))
        page.figure(name, fits.fit_figure(fit), escape(fit.description))
        page.table(f"{name}_fit", fits.fit_table(fit), say.survey_caption(kind))
