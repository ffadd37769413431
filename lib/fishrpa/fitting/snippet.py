"""Assembles a Fit, with the YAML that carries its values into a parameter file."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap
from ruamel.yaml.scalarstring import DoubleQuotedScalarString

from fishrpa.fitting.inference import is_barely_identified
from fishrpa.fitting.result import Ages, Diagnostic, Estimate, Fit, Map, Sample
from fishrpa.surveys.survey import Survey

STRONG_CORRELATION = 0.7
SHRINKAGE = 1e-6  # keeps a matrix of correlations valid once it is rounded


def entry(estimate: Estimate, distribution: str = "normal") -> CommentedMap:
    """A value as a parameter file holds it. One that is barely identified has no interval."""
    fields = CommentedMap(value=_rounded(estimate.value))
    if estimate.unit:
        fields["unit"] = estimate.unit
    lower, upper = _rounded(estimate.lower), _rounded(estimate.upper)
    is_weak = distribution == "normal" and estimate.value > 0 and is_barely_identified(estimate)
    if not is_weak and lower < fields["value"] < upper:
        limits = CommentedMap(distribution=distribution, lower=lower, upper=upper, status="fitted")
        limits.fa.set_flow_style()
        fields["uncertainty"] = limits
    else:
        fields.fa.set_flow_style()
    return fields


def with_interval(estimate: Estimate, key: str, interval_key: str) -> dict[str, CommentedMap]:
    """A value whose 95% interval has a key of its own, as in `population`."""
    limits = [_rounded(estimate.lower), _rounded(estimate.upper)]
    values = {key: _rounded(estimate.value), interval_key: limits}
    entries = {name: CommentedMap(value=value) for name, value in values.items()}
    for fields in entries.values():
        fields.fa.set_flow_style()
    return entries


def correlated(entries: dict[str, CommentedMap], covariance: np.ndarray) -> dict[str, CommentedMap]:
    """The entries of one fit, each with its correlations to those before it.

    If one has no interval, nor do those that follow it closely: they cannot vary without it.
    """
    errors = np.sqrt(np.diag(covariance))
    scale = np.outer(errors, errors)
    matrix = np.divide(covariance, scale, out=np.zeros_like(scale), where=scale > 0)
    names = list(entries)
    is_fixed = np.array(["uncertainty" not in entries[name] for name in names])
    is_fixed |= (np.abs(matrix[:, is_fixed]) > STRONG_CORRELATION).any(axis=1)
    free = np.flatnonzero(~is_fixed)
    matrix = np.round(matrix * (1 - SHRINKAGE), 7)
    for index, name in enumerate(names):
        if is_fixed[index]:
            entries[name].pop("uncertainty", None)
            entries[name].fa.set_flow_style()
        elif partners := {names[n]: float(matrix[index, n]) for n in free if n < index}:
            entries[name]["correlated_with"] = CommentedMap(partners)
            entries[name]["correlated_with"].fa.set_flow_style()
    return entries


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
    method: str = "",
    sex: str | None = None,
    ages: Ages | None = None,
    grid: Map | None = None,
    last_found: int | None = None,
) -> Fit:
    """The Fit. Each entry in `sections` is credited to the survey."""
    size, records = n_in_snippet or survey.rows_used, len(survey.rows)
    sample = Sample(size, records, records - survey.rows_used, sex or survey.options.sex, ages)
    values = {
        f"{name}.{key}": np.ravel(fields["value"]).tolist()
        for name, section in sections.items()
        for key, fields in section.items()
        if isinstance(fields, CommentedMap)
    }
    credit = f"Fitted to {survey.name} (n = {size})"
    for name, section in sections.items():
        entries = [fields for fields in section.values() if isinstance(fields, CommentedMap)]
        # These values share their section with others that the user may add, so keep the credit.
        is_shared = len(entries) == 1 or name in ("population", "habitat")
        for credited in entries if is_shared else [section]:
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
        map=grid,
        last_found=last_found,
        method=method,
        sample=sample,
        values=values,
    )


def _printable_lines(note: str) -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in note)
    return textwrap.wrap(printable, 96, break_on_hyphens=False)


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")
