"""Read, validate and override a species' parameter file."""

from fishrpa.parameters.project import Project, find_project
from fishrpa.parameters.reading import (
    Overrides,
    parse_overrides,
    read_parameters,
    with_overrides,
    with_population,
    with_scenario,
)
from fishrpa.parameters.reference import Entry, entries, json_schema, reference_tables
from fishrpa.parameters.schema import Parameters, capital, slug_of
from fishrpa.parameters.starter import starter_text, text_like

__all__ = [
    "Entry",
    "Overrides",
    "Parameters",
    "Project",
    "capital",
    "entries",
    "find_project",
    "json_schema",
    "parse_overrides",
    "read_parameters",
    "reference_tables",
    "slug_of",
    "starter_text",
    "text_like",
    "with_overrides",
    "with_population",
    "with_scenario",
]
