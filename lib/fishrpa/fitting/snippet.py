"""Assembles a Fit, with the YAML that carries its values into a parameter file."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap
from ruamel.yaml.scalarstring import DoubleQuotedScalarString

from fishrpa.fitting.inference import is_barely_identified
from fishrpa.fitting.result import Diagnostic, Estimate, Fit
from fishrpa.fitting.survey import Survey


def entry(estimate: Estimate, *, uncertain: bool = True) -> CommentedMap:
    """A value as a parameter file holds it.

    Uncertain values are drawn independently, so `uncertain` is False for one that is strongly
    correlated with another. A barely identified value has no normal interval to give.
    """
    fields = CommentedMap(value=_rounded(estimate.value))
    if estimate.unit:
        fields["unit"] = estimate.unit
    lower, upper = _rounded(estimate.lower), _rounded(estimate.upper)
    is_weak = estimate.value > 0 and is_barely_identified(estimate)
    if uncertain and not is_weak and lower < fields["value"] < upper:
        limits = CommentedMap(distribution="normal", lower=lower, upper=upper, status="fitted")
        limits.fa.set_flow_style()
        fields["uncertainty"] = limits
    else:
        fields.fa.set_flow_style()
    return fields


def assemble(
    kind: str,
    description: str,
    *,
    survey: Survey,
    notes: Sequence[str],
    estimates: Sequence[Estimate],
    sections: dict[str, dict[str, Any]],
    diagnostic: Diagnostic,
    n_in_snippet: int | None = None,
) -> Fit:
    """The Fit. Each entry in `sections` is credited to the survey."""
    credit = f"Fitted to {survey.name} (n = {n_in_snippet or survey.rows_used})"
    for section in sections.values():
        entries = [fields for fields in section.values() if isinstance(fields, CommentedMap)]
        # A lone value shares its section with others that the user may add, so it keeps the credit.
        credited = section if len(entries) > 1 else entries[0]
        credited.update(source=DoubleQuotedScalarString(credit), status="fitted")
    yaml, text = YAML(), io.StringIO()
    yaml.width = 10_000
    yaml.dump(sections, text)
    # Warnings travel with the numbers, which are pasted without the notes.
    warnings = [note for note in notes if note.startswith("Warning")]
    comments = "".join(f"# {line}\n" for note in warnings for line in _printable_lines(note))
    return Fit(
        kind=kind,
        description=description,
        n=survey.rows_used,
        notes=tuple(notes),
        hints=tuple(survey.hints),
        snippet=comments + text.getvalue(),
        estimates=tuple(estimates),
        diagnostic=diagnostic,
    )


def _printable_lines(note: str) -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in note)
    return textwrap.wrap(printable, 96, break_on_hyphens=False)


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")
