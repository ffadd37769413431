"""Turns pydantic's errors into sentences that name the likely fix."""

import difflib
import math
import re
from collections.abc import Sequence, Sized
from typing import NamedTuple

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fishrpa.parameters.fields import PROPORTION, Section, declared_keys, look_up, unit_of
from fishrpa.parameters.limits import MOST_FAULTS, shortened


class Problem(NamedTuple):
    key: str
    message: str


def problems_in(
    error: ValidationError, root: type[Section], prefix: Sequence[str] = ()
) -> list[Problem]:
    problems: list[Problem] = []
    for detail in error.errors(include_url=False):
        if len(problems) > MOST_FAULTS:
            break
        path = [str(part) for part in detail["loc"] if part != "[key]"]
        if detail["type"] != "too_short" or not detail["input"]:  # else only its items are wrong
            problems.append(Problem(".".join([*prefix, *path]), _explain(detail, root, path)))
    return problems


def _explain(detail: ErrorDetails, root: type[Section], path: list[str]) -> str:
    kind, given = detail["type"], detail["input"]
    shown = _shown(given)
    if kind == "extra_forbidden":
        return _unknown_key(root, path)
    if kind == "missing" and isinstance(detail["loc"][-1], int):
        return "is missing; give two numbers, as in [0.1, 0.5]"
    if kind == "missing":
        return "is missing; add it"
    if kind == "value_error":
        return shortened(detail["msg"].removeprefix("Value error, "), 300)
    if path == ["format"]:
        return f"this release reads format 1, not {shown}; a later format needs a later fishrpa"
    if kind == "string_pattern_mismatch":
        return "a name here may hold only letters, digits, _ and -; put the rest in its label"
    if kind == "model_type":
        return f"needs keys under it, such as {', '.join(_keys_at(root, path)[:4])}"
    if kind == "too_long" and detail["ctx"]["max_length"] == 2:
        return "takes two numbers; write decimals with a point, and thousands with no separator"
    if kind in ("too_long", "string_too_long"):
        count = len(given if isinstance(given, Sized) else str(given))
        what = " characters" if kind == "string_too_long" else ""
        return f"has {count:,}{what}; the most is {detail['ctx']['max_length']:,}"
    if kind in ("too_short", "string_too_short"):
        return "is empty; fill it in"
    if kind == "tuple_type":
        return "must be a list in square brackets, such as [0.1, 0.5]"
    if given is None:
        return "has no value; give one, or remove the key"
    if kind == "dict_type":
        return f"needs names under it, each followed by a colon, not {shown}"
    if fix := _mortality_fix(".".join(path), given):
        return fix
    if kind.endswith("_parsing") and isinstance(given, str) and (fix := _number_fix(given)):
        return f"{shown} is not a number as YAML writes them; {shortened(fix, 100)}"
    message = f"{detail['msg'].replace('Input should', 'must')}, not {shown}"
    field, _ = look_up(root, path)
    is_percentage = isinstance(given, int | float) and 1 < given <= 100
    if kind.startswith("less_than") and field and unit_of(field) == PROPORTION and is_percentage:
        return f"{message}; for a percentage write {given:g}%"
    return message


def _shown(given: object) -> str:
    """A value as a message repeats it. A long list or section is only named."""
    text = repr(given)
    if len(text) > 80 and isinstance(given, dict | list):
        return "a list" if isinstance(given, list) else "a section"
    return shortened(text)


def _mortality_fix(key: str, given: object) -> str | None:
    """For a yearly share of deaths where an instantaneous rate belongs."""
    percent = re.fullmatch(r"(\d\d?(?:\.\d+)?) ?%?", str(given))
    if not (percent and key.endswith(("mortality.adult", "fishing.mortality"))):
        return None
    rate = -math.log1p(-float(percent[1]) / 100)
    return f"is an instantaneous rate, not a percentage; {percent[1]}% a year is {rate:.3g}"


def _number_fix(text: str) -> str | None:
    if re.fullmatch(r"-?\d+,\d{3}", text):
        return f"write {text.replace(',', '')} or {text.replace(',', '.')}, whichever you mean"
    if re.fullmatch(r"-?\d+,\d+(e-?\d+)?", text, re.IGNORECASE):
        return f"write {text.replace(',', '.')}"
    if re.fullmatch(r"-?[\d.]+ ?%", text):
        return (
            "% is only for the value of a proportion; here, write a plain number, as 0.15 for 15%"
        )
    return "write digits only, with a point for decimals and no unit" if text else None


def _keys_at(root: type[Section], path: list[str]) -> list[str]:
    _, section = look_up(root, path)
    return [name for name in getattr(section, "model_fields", ()) if name != "label"]


def _unknown_key(root: type[Section], path: list[str]) -> str:
    name, siblings = shortened(path[-1]), _keys_at(root, path[:-1])
    if name[:1].isdigit():
        fix = "write decimals with a point, and thousands with no separator"
        return f"looks like the end of a number with a comma in it; {fix}"
    if "." in name:
        return "dotted keys are for --set and scenarios; here, indent each key under its section"
    if close := difflib.get_close_matches(name.lower(), siblings, n=1):
        return f"is not a key; did you mean {close[0]}?"
    elsewhere = [key for key, _ in declared_keys(root) if key.endswith(f".{name}")]
    if elsewhere:
        return f"is not a key here; did you mean {elsewhere[0]}? Check the indentation"
    return f"is not a key; the keys here are {', '.join(siblings)}"
