"""The names and macros that earlier books use in their prose.

A released macro takes a model, where today's takes the assessment. `text/` has each released macro
that has changed or gone, under its released name and arguments.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from fishrpa import analysis
from fishrpa.analysis import inputs, scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.assessment import Assessment, Populations, assess
from fishrpa.assessment.sensitivity import simulated_limit
from fishrpa.compat import conclusions
from fishrpa.errors import UnattainableError
from fishrpa.model import Model
from fishrpa.report.page.sources import Source, macros_of
from fishrpa.report.survey_fits import cause_of


def attempt(analyse: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """The result, or None if the question has no answer."""
    try:
        return analyse(*arguments, **options)
    except UnattainableError:
        return None


def alone(model: Model) -> Populations:
    """The top level of a file stands for its default population, which must then be named."""
    default = model.parameters.default_population
    is_default = default and scenarios.own_label(model)
    return Populations.of(model.population(default) if default and is_default else model)


NAMES = {
    "alone": alone,
    "analysis": analysis,
    "assess": assess,
    "attempt": attempt,
    "cause_of": cause_of,
    "conclusions": conclusions,
    "inputs": inputs,
    "programmes": programmes,
    "scenarios": scenarios,
    "simulated_limit": simulated_limit,
}
# What a released macro needs besides the model, and today's callers no longer pass.
_ALSO_NEEDS: dict[str, Callable[[Model], object]] = {
    **dict.fromkeys(("scope.finding", "scope.verdict", "scope.remark"), analysis.scope_for_harm),
    "abundance.numbers": lambda model: model.parameters.name,
    "uncertainty.finding": lambda model: attempt(analysis.parameter_uncertainty, model, workers=1),
}


def _files() -> dict[str, Source]:
    found: dict[str, Source] = {}
    for path in sorted(Path(__file__).with_name("text").glob("*.md")):
        file = Source(path.read_text(encoding="utf-8"), f"fishrpa/compat/text/{path.name}")
        found |= {f"{path.stem}.{macro}": file for macro in macros_of(file)}
    return found


MACROS = _files()  # the file of each, by a name such as "scope.finding"


def released_calls(name: str, record: Assessment | Populations) -> Sequence[tuple[object, ...]]:
    """The arguments for an author's copy of a released macro, which speaks of one population."""
    models = record.models.values() if isinstance(record, Populations) else [record.model]
    more = [_ALSO_NEEDS[name]] if name in _ALSO_NEEDS else []
    return [(model, *(find(model) for find in more)) for model in models]
