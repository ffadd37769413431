"""What the book's first page says about each species."""

from collections.abc import Sequence

from fishrpa import analysis
from fishrpa.model import Model
from fishrpa.report import inputs, stocked_findings, words
from fishrpa.report.page import Page
from fishrpa.report.scenarios import subject
from fishrpa.report.text import escape, fixed, listing


def answer(model: Model) -> str:
    """The species' result in one sentence, with a warning if it rests on made-up values."""
    return f"{_result(model)} {inputs.draft_warning(model)}".rstrip()


def _result(model: Model) -> str:
    if model.parameters.stocking:
        rate = stocked_findings.median_growth(model)
        return (
            f"Stocking {'would' if rate >= 1 else 'would not'} establish {subject(model)}: the "
            f"median growth rate after it ends is {fixed(rate, 2)}."
        )
    target, area = analysis.recovery_target(model), analysis.area_needed(model).area
    needs = (
        "dies out at present rates, and if stabilised would need"
        if target.decline_halted
        else "needs"
    )
    supply = ""
    if available := model.parameters.habitat.available:
        supply = f", {'less' if area <= available else 'more'} than is available"
    return (
        f"{subject(model)} {needs} about {words.rough(target.adults)} {words.adults(model)} and "
        f"{words.rough(area)} ha of habitat{supply}."
    )


def links(page: Page, models: Sequence[Model]) -> str:
    species = (model.parameters for model in models)
    return listing(page.link("summary", escape(each.name), each.slug) for each in species)
