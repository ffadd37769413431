"""Shows the fits to the surveys that a parameter file lists. `book/text/surveys.md` words them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fishrpa.analysis.abundance import surveys
from fishrpa.assessment import Populations, assess
from fishrpa.assessment.survey_use import use_of
from fishrpa.fitting.result import Diagnostic, Fit, Listed
from fishrpa.report.exhibits import fits, maps
from fishrpa.report.page import Page
from fishrpa.report.page.tables import csv_table


def show(page: Page, listed: Sequence[Listed]) -> None:
    """Each survey's description, plot and estimates."""
    say, populations = page.say.surveys, assess(page.model).all_populations
    for number, (kind, fit, reason) in enumerate(listed, start=1):
        if fit is None:
            page.text(say.unfitted(kind, cause_of(reason)))
            continue
        name, use = f"survey_{number}", use_of(fit, populations)
        page.text(say.life_history(name, fit, use))
        figure = fits.fit_figure(replace(fit, diagnostic=_for_the_book(fit)))
        page.figure(name, figure, say.figure_caption(populations, fit))
        caption = say.table_caption(populations, fit)
        page.table(f"{name}_fit", fits.fit_table(fit), caption, fit.table)


def show_life_history(page: Page) -> None:
    listed = surveys.fitted(page.model, of_abundance=False)
    page.text(page.say.surveys.heading() if listed else "")
    show(page, listed)


def show_abundance(page: Page, populations: Populations) -> None:
    say = page.say.surveys
    listed = [
        (Populations.of(each.model), survey)
        for each in populations
        for survey in surveys.fitted(each.model, of_abundance=True, patches=True)
    ]
    page.text(say.heading() if listed else "")
    for number, (own, (kind, fit, reason)) in enumerate(listed, start=1):
        if fit is None:
            page.text(page.say.phrases.within(own, say.unfitted(kind, cause_of(reason))))
            continue
        name = f"survey_{number}"
        page.text(say.abundance(own, name, fit))
        page.figure(name, fits.data_figure(_for_the_book(fit)), say.series_caption(own, fit))
        page.table(f"{name}_fit", fits.fit_table(fit), say.table_caption(own, fit), fit.table)
        if fit.map:
            page.figure(f"{name}_map", maps.map_figure(fit.map), say.map_caption(own, fit))
            page.download(f"{name}_cells.csv", csv_table(fit.cells), "the cells of the map.")


def cause_of(refusal: str) -> str:
    """Why there is no fit, without the advice that follows; nothing if it names a flag or file."""
    first = re.split(r"(?<=\.)\s", refusal, maxsplit=1)[0]
    return "" if "--" in first or first.startswith("No row") else first


def _for_the_book(fit: Fit) -> Diagnostic:
    """The command labels a series with the name of its column."""
    if fit.kind != "trend":
        return fit.diagnostic
    label = "Catch per unit effort" if fit.method == "per_effort" else "Abundance index"
    return replace(fit.diagnostic, y_label=label)
