"""What every section of a parameter file shares: strictness, units and look-up by key."""

import re
import types
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator
from pydantic.fields import FieldInfo

PROPORTION = "proportion"
MOST_AGES = 200

Share = Annotated[float, Field(ge=0, le=1)]
Positive = Annotated[float, Field(gt=0)]
Name = Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]+$")]


def key(description: str, default: Any = ..., unit: str = "", **limits: Any) -> Any:
    """Declare a key. Its description and unit reach the schema, the manual and the book."""
    return Field(default, description=description, json_schema_extra={"unit": unit}, **limits)


def share(description: str, default: Any = ..., **limits: Any) -> Any:
    """Declare a proportion, which a file may also write as a percentage."""
    return key(description, default, PROPORTION, **(limits or {"ge": 0, "le": 1}))


def unit_of(field: FieldInfo) -> str:
    extra = field.json_schema_extra
    return str(extra["unit"]) if isinstance(extra, dict) else ""


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @field_validator("*", mode="before")
    @classmethod
    def _read_as_meant(cls, value: Any, info: ValidationInfo) -> Any:
        takes_bool, choices, is_text, takes_percent = _traits(cls, str(info.field_name))
        if isinstance(value, bool) and not takes_bool:
            raise ValueError("true or false is not a value that this key takes")
        if choices:  # Beverton–Holt can only mean beverton_holt
            word = re.sub(r"[\s–-]", "_", str(value).strip().lower())
            return next((choice for choice in choices if str(choice) == word), value)
        return value if is_text else _as_number(value, takes_percent)


@cache
def _traits(section: type[Section], name: str) -> tuple[bool, tuple, bool, bool]:
    """Worked out once, since every variant of a model validates every key again."""
    field = section.model_fields[name]
    kind = _without_none(field.annotation)
    choices = get_args(kind) if get_origin(kind) is Literal else ()
    is_text = getattr(kind, "__origin__", kind) in (str, bool) or name == "stage"
    return field.annotation is bool, choices, is_text, unit_of(field) == PROPORTION


def _as_number(value: Any, takes_percent: bool) -> Any:
    """Reads percentages, and the minus signs of typeset reports."""
    if isinstance(value, list):
        return [_as_number(item, takes_percent) for item in value]
    if not isinstance(value, str):
        return value
    text = re.sub("[−–]", "-", value)
    if takes_percent and text.endswith("%"):
        with suppress(ValueError):
            return float(text[:-1]) / 100
    return text


def _without_none(annotation: Any) -> Any:
    if get_origin(annotation) in (Union, types.UnionType):
        return next(option for option in get_args(annotation) if option is not type(None))
    return annotation


def is_section(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Section)


def look_up(root: type[Section], path: Sequence[str]) -> tuple[FieldInfo | None, Any]:
    """The field that `path` names and the type of its value; (None, None) if there is none."""
    return _look_up(root, tuple(path))


@lru_cache(maxsize=4096)
def _look_up(root: type[Section], path: tuple[str, ...]) -> tuple[FieldInfo | None, Any]:
    field, annotation = None, root
    for part in path:
        if is_section(annotation) and part in annotation.model_fields:
            field = annotation.model_fields[part]
            annotation = _without_none(field.annotation)
        elif get_origin(annotation) is dict:
            annotation = get_args(annotation)[1]
        elif get_origin(annotation) is tuple:
            annotation = get_args(annotation)[0]
        else:
            return None, None
    return field, annotation


def declared_keys(section: type[Section], prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    """Every key of a section and of those inside it. NAME and N stand for the user's own."""
    for name, field in section.model_fields.items():
        path, annotation = prefix + name, _without_none(field.annotation)
        yield path, field
        if get_origin(annotation) is dict:
            path, annotation = f"{path}.NAME", get_args(annotation)[1]
        elif get_origin(annotation) is tuple:
            path, annotation = f"{path}.N", get_args(annotation)[0]
        if is_section(annotation):
            yield from declared_keys(annotation, f"{path}.")
