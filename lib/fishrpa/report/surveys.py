"""The surveys that a parameter file points at, each shown with its fit."""

from fishrpa.errors import UnattainableError
from fishrpa.fitting import Fit, fit
from fishrpa.model import Model
from fishrpa.parameters.assessment import Survey
from fishrpa.report.fit_figures import fit_figure
from fishrpa.report.page import Page
from fishrpa.report.text import escape


def fitted(model: Model, survey: Survey) -> Fit | str:
    """The fit or, in words, why the data cannot support one."""
    try:
        return fit(survey.kind, model.parameters.path.parent / survey.file, **survey.options)
    except UnattainableError as error:
        return str(error)


def show(page: Page) -> None:
    surveys = page.model.parameters.surveys
    if surveys:
        page.text("""
            ## Survey data

            These fits are shown for comparison. The model uses the values in the parameter file.
        """)
    for number, survey in enumerate(surveys, start=1):
        result, name = fitted(page.model, survey), f"survey_{number}"
        if isinstance(result, str):
            page.text(f"The {survey.kind} survey could not be fitted. {escape(result)}")
            continue
        notes = " ".join(map(escape, result.notes))
        page.text(
            f"{page.ref(name)} and {page.ref(f'{name}_fit')} give the {survey.kind} fit. {notes}"
        )
        page.figure(name, fit_figure(result), escape(result.description))
        table = result.table.assign(parameter=result.table.parameter.str.replace("_", " "))
        caption = f"Fitted {survey.kind} parameters, in mm, g and years, with 95% limits."
        page.table(f"{name}_fit", table.rename(columns=str.capitalize), caption)
