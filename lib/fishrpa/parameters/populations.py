"""What a named population changes in its file, and what it does not inherit."""

from typing import Any

from fishrpa.parameters.assessment import Population
from fishrpa.parameters.schema import Parameters

# These describe one count of one population, so only the default population inherits them.
COUNT = ("abundance", "interval", "year", "earlier", "carrying_capacity")
# These are the species' own, unless the top level of the file describes a default population.
TREND = ("trend", "trend_interval")


def changes_for(parameters: Parameters, name: str) -> tuple[dict[str, Any], dict[str, str]]:
    """Its values by dotted key, and where each part of its section goes in the file."""
    named, written = parameters.populations[name], parameters._document.values["populations"][name]
    inherited = parameters.population.model_fields_set
    not_shared = COUNT + TREND if parameters.default_population else COUNT
    changes: dict[str, Any] = {
        f"population.{key}": None for key in not_shared if key in inherited and not named.default
    }
    if any(survey.is_of_abundance for survey in parameters.surveys):
        owners = (name, None) if named.default else (name,)
        changes["surveys"] = [
            survey.model_dump(exclude={"population"})
            for survey in parameters.surveys
            if survey.population in owners or not survey.is_of_abundance
        ]
    own = {f"population.{key}": written[key] for key in Population.model_fields if key in written}
    own |= {f"habitat.{key}": value for key, value in named.habitat.items()}
    own |= {f"activities.{key}": value for key, value in named.activities.items()}
    own |= named.set
    intervals = {
        "population.abundance": "population.interval",
        "population.trend": "population.trend_interval",
        "habitat.available": "habitat.interval",
    }
    # An interval belongs to its estimate.
    changes |= {interval: None for estimate, interval in intervals.items() if estimate in own}
    prefix = f"populations.{name}"
    places = {f"{prefix}.set": ""} | {f"{prefix}.{key}": key for key in ("habitat", "activities")}
    return changes | own, places | {prefix: "population"}


def scenarios_for(parameters: Parameters, name: str) -> dict[str, Any]:
    """The file's scenarios, with their changes to this population made to the top level."""

    def own_changes(changes: dict[str, Any]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in changes.items():
            rest = key.removeprefix(f"populations.{name}.")
            if rest == "set":
                found |= value
            elif rest.partition(".")[0] in Population.model_fields and rest != key:
                found[f"population.{rest}"] = value
            elif rest.partition(".")[0] not in ("populations", "label", "default"):
                found[rest.removeprefix("set.")] = value
        return found

    written = parameters._document.values.get("scenarios", {})
    return {
        scenario: written[scenario] | {"set": own_changes(each.set)}
        for scenario, each in parameters.scenarios.items()
    }
