"""Shows the fits to the surveys that a parameter file lists."""

from collections.abc import Sequence

from fishrpa.analysis.abundance import surveys
from fishrpa.assessment import Populations
from fishrpa.fitting.result import Listed
from fishrpa.report.exhibits import abundance, fits, maps
from fishrpa.report.page import Page
from fishrpa.report.page.markup import escape
from fishrpa.report.page.tables import csv_table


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


def show_life_history(page: Page) -> None:
    listed = surveys.fitted(page.model, of_abundance=False)
    page.text(page.say.life_history.surveys(page.model, listed))
    show(page, listed)


def show_abundance(page: Page, populations: Populations) -> None:
    say = page.say.abundance
    listed = [
        (each.model, survey)
        for each in populations
        for survey in surveys.fitted(each.model, of_abundance=True, patches=True)
    ]
    page.text("## Surveys" if listed else "")
    for number, (model, (kind, fit, reason)) in enumerate(listed, start=1):
        if fit is None:
            page.text(page.say.life_history.survey_unfitted(kind, reason))
            continue
        name = f"survey_{number}"
        page.text(say.survey(model, name, fit))
        page.figure(name, fits.data_figure(fit.diagnostic), say.series_caption(fit))
        page.table(
            f"{name}_fit", abundance.survey_table(fit), "Estimates from the survey.", fit.table
        )
        if fit.map:
            page.figure(f"{name}_map", maps.map_figure(fit.map), say.map_caption(fit))
            page.download(f"{name}_cells.csv", csv_table(fit.cells), "the cells of the map.")
