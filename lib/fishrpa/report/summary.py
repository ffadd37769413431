"""The body of a species' summary page: each element's answer, and the headline results."""

from fishrpa import analysis
from fishrpa.model import Model
from fishrpa.report import findings, headline, inputs, scope, stocked_findings, uncertainty
from fishrpa.report.page import Page


def _established(model: Model) -> dict[int, str]:
    who = "the population"
    return {
        13: f"*Where is it heading?* {findings.outlook(model, who)}",
        14: f"*Is there enough habitat?* {findings.habitat(model, who)}",
        15: f"*Will it meet the target?* {findings.probability(model, who)}",
        20: f"*What would recovery take?* {findings.recovery(model, who)}",
        22: f"*Is there scope for harm?* {findings.harm(model, who)} {scope.NOT_A_FLOOR}",
    }


def _stocked(model: Model) -> dict[int, str]:
    return {
        12: f"*What would success take?* {stocked_findings.target(model)}",
        14: f"*How much habitat must be improved?* {stocked_findings.habitat(model)}",
        15: f"*How likely is success?* {stocked_findings.probability(model)}",
        19: f"*What helps?* {stocked_findings.measures(model)}",
        22: f"*Could it be fished?* {stocked_findings.harm(model)}",
    }


def answers(page: Page) -> None:
    model = page.model
    by_element = _stocked(model) if model.parameters.stocking else _established(model)
    paragraphs = [
        f"{answer} ({page.link(f'element_{element}', f'Element&nbsp;{element}')})"
        for element, answer in by_element.items()
    ]
    closing = (
        f"{uncertainty.bracket(model)} {page.ref('results')} gathers the numbers at the best "
        f"estimates, and the page on {page.link('uncertainty', 'uncertainty')} says how sure they "
        "are."
    )
    page.text("\n\n".join([inputs.draft_warning(model), *paragraphs, closing.strip()]))
    caption = f"Headline results for {page.name}. {headline.summary_note(model)}"
    page.table("results", headline.summary_table(model), caption, analysis.summary(model))
