"""The text of a new parameter file."""

import io
import json
from importlib.resources import files
from pathlib import Path

from ruamel.yaml import YAML

from fishrpa.parameters.reading import read_parameters

SCHEMA_LINE = "# yaml-language-server: $schema=schema.json\n"
# These describe one population rather than its life history, so a copy leaves them behind.
NOT_BORROWED = (
    "format",
    "name",
    "scientific_name",
    "place",
    "population",
    "populations",
    "surveys",
)


def _heading(name: str) -> str:
    common_name = name.replace("_", " ").title() if name.islower() else name
    return f"{SCHEMA_LINE}format: 1\nname: {json.dumps(common_name, ensure_ascii=False)}\n"


def starter_text(name: str, kind: str = "curves") -> str:
    """A commented file with the few values that an assessment needs, marked illustrative."""
    folder = files(__package__) / "starters"
    common, own = (
        (folder / f"{part}.yml").read_text(encoding="utf-8") for part in ("common", kind)
    )
    return _heading(name) + common.replace("<life history>", own)


def text_like(name: str, source_path: Path) -> str:
    """Another species' values under a new name, all marked as assumed."""
    source = read_parameters(source_path)
    values = {k: v for k, v in source._document.values.items() if k not in NOT_BORROWED}
    if source.stocking and source.population.carrying_capacity:
        values["population"] = {"carrying_capacity": source.population.carrying_capacity}
    local = ("available", "interval", "surveyed_fish", "surveyed_morph")
    values["habitat"] = {k: v for k, v in values.get("habitat", {}).items() if k not in local}
    yaml = YAML(typ="safe", pure=True)
    yaml.default_flow_style = None
    yaml.representer.sort_base_mapping_type_on_output = False
    text = io.StringIO()
    text.write(_heading(name))
    text.write("\n# Every value below is borrowed. Replace it, and give its source and status.\n")
    for key, value in values.items():
        if key == "scenarios":
            value = {n: _without_local_keys(scenario, local) for n, scenario in value.items()}
        elif key == "measures":  # nobody has measured their effect on the new species
            value = {**value, "status": "illustrative"}
        elif isinstance(value, dict):
            value = {**value, "source": "Borrowed", "status": "assumed"}
        else:
            value = {"value": value, "source": "Borrowed", "status": "assumed"}
        text.write(f"\n# {type(source).model_fields[key].description}\n")
        yaml.dump({key: value}, text)
    return text.getvalue()


def _without_local_keys(scenario: dict, local: tuple[str, ...]) -> dict:
    left_out = (*NOT_BORROWED, *(f"habitat.{key}" for key in local))
    changes = {k: v for k, v in scenario.get("set", {}).items() if not k.startswith(left_out)}
    return {**scenario, "set": changes}
