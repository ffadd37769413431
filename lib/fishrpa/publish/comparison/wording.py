"""The differences between two builds as text, with labels in place of the stored codes."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from fishrpa.analysis.scenarios import AS_WRITTEN
from fishrpa.parameters import Parameters, capital
from fishrpa.parameters.reference import described
from fishrpa.publish.comparison.differences import Difference
from fishrpa.publish.comparison.records import Record
from fishrpa.report.exhibits.headline import ACTIVITIES, NAMES, NAMES_OF_STAGES
from fishrpa.report.page import formats

HEADINGS = {
    "verdict": "Conclusions that changed",
    "number": "Results that changed, largest change first",
    "input": "Inputs that changed, largest change first",
    "simulation_error": "Results that differ by no more than simulation error",
    "unmatched": "Results that only one build gives",
}
QUESTIONS = {
    "trend": "Trend",
    "recovery_target": "Recovery target",
    "risk": "Risk of extinction",
    "state_at_best_estimates": "Population at the best estimates",
    "abundance_at_best_estimates": "Abundance at the best estimates",
    "risk_at_best_estimates": "Risk of extinction at the best estimates",
    "habitat_at_best_estimates": "Habitat at the best estimates",
    "scope_for_harm": "Scope for harm",
    "scope_set_by": "Reason for the scope for harm",
    "activities": "Harm from all activities",
    "recovery": "Recovery",
    "above_target": "Abundance above the target",
    "enough_habitat": "Enough habitat for the target",
    "predictive_mvp": "MVP allowing for parameter uncertainty",
    "median_run_establishes": "Stocking establishes a self-sustaining population",
    "options_that_establish": "Stocking options that succeed",
}
_RISK = {
    "within": "within the accepted level",
    "above": "above the accepted level",
    "below_threshold": "already below the quasi-extinction threshold",
}
# By question. A verdict that is not here reads well without its underscores.
VERDICTS = {
    "recovery_target": {"number_met": "met in abundance with an unknown trend"},
    "risk": _RISK,
    "risk_at_best_estimates": _RISK,
    "state_at_best_estimates": {"holds": "self-sustaining", "dies_out": "dying out"},
    "abundance_at_best_estimates": {"above": "above the target", "below": "below the target"},
    "scope_set_by": {
        "line": "the depletion limit",
        "risk": "the risk of extinction",
        "decline": "a decline",
        "possible_decline": "a possible decline",
        "fishing": "existing fishing",
        "allee_effect": "an Allee effect",
        "no_surplus": "a lack of surplus growth",
        "no_abundance": "unknown abundance",
        "no_trend": "an unknown trend",
    },
    "activities": {"within": "within the scope", "exceeds": "beyond the scope"},
    "recovery": {"recovers": "expected", "does_not_recover": "not expected"},
    "predictive_mvp": {
        "larger": "larger than at the best estimates",
        "smaller": "no larger than at the best estimates",
    },
    "options_that_establish": {
        "as_planned": "the planned one but not all others",
        "some": "some but not the planned one",
    },
}
RESULTS = NAMES | {
    "scope_for_harm_fish": "Scope for harm as a number of fish (not an allowance)",
    "above_target": "Probability that abundance is above the target",
    "enough_habitat": "Probability of enough habitat",
    "predictive_mvp": "MVP allowing for parameter uncertainty ({adults})",
}
FLAGS = {"activities_within_scope": ACTIVITIES, "dies_out": {1.0: "yes", 0.0: "no"}}
PERCENTAGES = (
    *("chance_", "extinction_risk", "harm_", "criterion_", "adults_lost", "above_target"),
    *("enough_habitat", "scope_if_stable"),
)


def sections(
    found: Sequence[Difference], a: Mapping[str, Record], b: Mapping[str, Record]
) -> Iterator[str]:
    """One for each kind of difference, with its lines under their species and population."""
    for kind, heading in HEADINGS.items():
        groups: dict[str, list[str]] = {}
        for each in found:
            if each.kind == kind:
                models = filter(None, (b[each.species].model, a[each.species].model))
                files = [model.parameters for model in models]
                line = _line(each, next(iter(files), None))
                groups.setdefault(_subject(each, files), []).append(line)
        if groups:
            parts = ["\n    ".join([f"  {subject}", *lines]) for subject, lines in groups.items()]
            yield "\n".join([heading, *parts])
    tables = [each for each in found if each.kind == "table"]
    for species in dict.fromkeys(each.species for each in tables):
        names = formats.listing(each.name for each in tables if each.species == species)
        yield f"These tables in results/{species} also differ: {names}."


def _subject(difference: Difference, files: list[Parameters]) -> str:
    """A scenario may be in only one build's file."""
    species, scenario = files[0].name if files else difference.species, difference.scenario
    if scenario in ("", AS_WRITTEN):
        return species
    named = [f for f in files if {*scenario.split("/")} <= {*f.scenarios, *f.populations}]
    return f"{species}, {named[0].label_of(scenario) if named else scenario.replace('_', ' ')}"


def _line(difference: Difference, parameters: Parameters | None) -> str:
    name, values = difference.name, (difference.a, difference.b)
    is_share = False
    if difference.kind == "verdict":
        label, words = _label(name, QUESTIONS), VERDICTS.get(name, {})
        a, b = (words.get(v, v.replace("_", " ")) if v else "not assessed" for v in values)
    elif difference.kind == "input":
        label, (a, b) = _input(name), _apart(values, _given, "not set")
    elif name in FLAGS:
        label, (a, b) = RESULTS[name], (FLAGS[name].get(v, "not determined") for v in values)
    else:
        is_share = name == "scope_for_harm" or name.startswith(PERCENTAGES)
        label = _result(name, parameters)
        a, b = _apart(values, _percentage if is_share else formats.number, "not given")
    # A percentage of a percentage would be misread, and a seed has no size.
    change = 0 if is_share or name in (*FLAGS, "simulation.seed") else difference.change
    size = f" ({'up' if change > 0 else 'down'} {_size(abs(change))})" if change else ""
    return f"{label}: was {a}, now {b}{size}"


def _size(change: float) -> str:
    return formats.share(change) if change >= 0.001 else "less than 0.1%"


def _label(name: str, labels: Mapping[str, str]) -> str:
    if name.startswith("criterion_"):
        criterion, _, category = name.removeprefix("criterion_").partition("_")
        return f"Meeting COSEWIC criterion {criterion} for {capital(category)}"
    return labels.get(name) or capital(name.replace("_", " "))


def _result(name: str, parameters: Parameters | None) -> str:
    labels = RESULTS | NAMES_OF_STAGES if parameters and parameters.has_stages else RESULTS
    adults = formats.adults(parameters) if parameters else "adults"
    label = _label(name, labels).replace("{adults}", adults)
    label = label.replace("Meeting COSEWIC", "Probability of meeting COSEWIC")
    return label.replace("{older}", formats.group("older", parameters))


def _input(key: str) -> str:
    part, _, rest = key.partition(".")
    if part == "ranges":
        rest = rest.replace(".range.0", ", lower limit").replace(".range.1", ", upper limit")
        return f"Uncertainty in {rest.replace('.uncertainty.', ', ')}"
    return f"Checksum of the survey {rest}" if part == "checksums" else described(key)


def _given(value: float, digits: int) -> str:
    return formats.value(value) if digits <= 10 else repr(value)


def _percentage(share: float, digits: int) -> str:
    return f"{formats.number(100 * share, digits)}%"


def _apart(values: Sequence[object], form: Callable[[float, int], str], absent: str) -> list[str]:
    """With enough digits to tell the two apart."""
    for digits in range(3, 16):
        words = [
            form(v, digits) if isinstance(v, float) else absent if v is None else _plain(v)
            for v in values
        ]
        if len(set(words)) > 1:
            break
    return words


def _plain(value: object) -> str:
    return value if isinstance(value, str) else formats.value(value)
