"""The body of a species' summary page: each element's answer, and the headline results."""

from fishrpa import analysis
from fishrpa.report import findings, headline, stocked_findings
from fishrpa.report.page import Page

ESTABLISHED = (
    (13, "Where is it heading?", findings.outlook),
    (14, "Is there enough habitat?", findings.habitat),
    (15, "How likely is recovery?", findings.probability),
    (20, "How soon?", findings.recovery),
    (22, "How much harm can it bear?", findings.harm),
)
STOCKED = (
    (12, "What would success take?", stocked_findings.target),
    (14, "How much habitat must be improved?", stocked_findings.habitat),
    (15, "How likely is success?", stocked_findings.probability),
    (19, "What helps?", stocked_findings.measures),
    (22, "Could it be fished?", stocked_findings.harm),
)


def answers(page: Page) -> None:
    model = page.model
    paragraphs = [
        f"*{question}* {answer(model)} ({page.link(f'element_{element}', f'Element {element}')})"
        for element, question, answer in (STOCKED if model.parameters.stocking else ESTABLISHED)
    ]
    closing = (
        f"{page.ref('results')} gathers the numbers. They are only as sure as the parameters, as "
        f"the page on {page.link('uncertainty', 'uncertainty')} sets out."
    )
    page.text("\n\n".join([*paragraphs, closing]))
    caption = f"Headline results for {page.name}. {headline.summary_note(model)}"
    page.table("results", headline.summary_table(model), caption, analysis.summary(model))
