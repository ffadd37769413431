"""The options of a fit, which come from Python, a parameter file or the command line."""

from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator

from fishrpa.errors import InputError
from fishrpa.fitting.names import SEXES

OLDEST_AGE = 500
MOST_REPLICATES = 20_000

_OF_ANY_TABLE = ("columns", "where", "sheet", "decimal", "missing")
_OF_FISH = (*_OF_ANY_TABLE, "sex", "length_unit", "weight_unit")
_OF_AGE_KEY = ("length_class", "replicates", "seed")
OPTIONS_BY_KIND = {
    "growth": (*_OF_FISH, "by_sex", "length_at_hatch"),
    "weight": _OF_FISH,
    "fecundity": _OF_FISH,
    "maturity": (*_OF_FISH, "by", "mature"),
    "mortality": (*_OF_FISH, "method", "ages", "age_key", *_OF_AGE_KEY),
    "recruitment": (*_OF_ANY_TABLE, "method", "stable_stock"),
}
METHODS_BY_KIND = {
    "mortality": ("catch_curve", "weighted_catch_curve", "chapman_robson"),
    "recruitment": ("ricker", "beverton_holt"),
}

Role = Literal["age", "length", "weight", "eggs", "maturity", "sex", "count", "stock", "recruits"]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Age = Annotated[int, Field(ge=0, le=OLDEST_AGE)]


class Options(BaseModel):
    """Checked options. docs/fitting.md says what each does."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)

    columns: dict[Role, str] = {}
    where: dict[str, str] = {}
    sheet: str | None = None
    decimal: Literal["point", "comma"] | None = None
    missing: tuple[str, ...] = ()
    sex: Literal["female", "male"] | None = None
    length_unit: Literal["mm", "cm", "m", "in"] | None = None
    weight_unit: Literal["mg", "g", "kg", "oz", "lb"] | None = None
    by_sex: bool = False
    length_at_hatch: Positive | None = None
    by: Literal["length", "age"] | None = None
    mature: tuple[str, ...] = ()
    method: str | None = None
    ages: tuple[Age, Age] | None = None
    age_key: bool | Path = False
    length_class: Annotated[float, Field(ge=0.1, allow_inf_nan=False)] | None = None
    replicates: Annotated[int, Field(ge=20, le=MOST_REPLICATES)] = 1000
    seed: Annotated[int, Field(ge=0)] = 1
    stable_stock: Positive | None = None

    @field_validator("missing", "mature", mode="before")
    @classmethod
    def _one_code_or_several(cls, codes: Any) -> list[str]:
        return [str(code) for code in (codes if isinstance(codes, list | tuple) else [codes])]

    @field_validator("where", mode="before")
    @classmethod
    def _values_as_text(cls, where: Any) -> Any:
        return {k: str(v) for k, v in where.items()} if isinstance(where, Mapping) else where

    @field_validator("sex", "method", "by", "length_unit", "weight_unit", mode="before")
    @classmethod
    def _any_spelling(cls, word: Any, info: ValidationInfo) -> Any:
        if not isinstance(word, str):
            return word
        word = word.strip().lower().replace("-", "_")
        short = SEXES if info.field_name == "sex" else {"weighted": "weighted_catch_curve"}
        return short.get(word, word)

    @field_validator("ages", mode="before")
    @classmethod
    def _two_ages(cls, ages: Any) -> Any:
        if not isinstance(ages, list | tuple) or len(ages) != 2:
            raise ValueError("give the first and the last age, as in [2, 6]")
        return ages


def hint(option: str, value: object) -> str:
    """How to give an option, both as a flag and in a parameter file."""
    return f"--{option.replace('_', '-')} {value} (option {option}: {value})"


def column_hint(role: str, name: str) -> str:
    """How to name a column, both as a flag and in a parameter file."""
    plain = name.replace("_", "").isalnum()
    flag, value = (f"{role}={name}", name) if plain else (f'"{role}={name}"', f'"{name}"')
    return f"--column {flag} (option columns: {{{role}: {value}}})"


def read_options(kind: str, given: Mapping[str, Any]) -> Options:
    """Check `given` for this kind of fit, and report every problem at once."""
    if not isinstance(kind, str) or kind not in OPTIONS_BY_KIND:
        raise InputError(f"{kind!r} is not a kind of fit. Use {', '.join(OPTIONS_BY_KIND)}.")
    allowed = OPTIONS_BY_KIND[kind]
    given = {name: value for name, value in given.items() if value is not None}
    problems = [_unknown_option(name, kind) for name in given if name not in allowed]
    try:
        options = Options(**{name: given[name] for name in given if name in allowed})
    except ValidationError as error:
        causes = {detail["loc"][0]: detail for detail in error.errors()}
        for name, detail in causes.items():
            cause = detail["msg"].removeprefix("Value error, ").replace("Input should", "it should")
            if name == "age_key":
                cause = "it should be true, or the name of a file of aged fish"
            problems.append(f"Option {name} cannot be {detail['input']!r}: {cause}.")
    else:
        problems += _conflicts(kind, options)
    if problems:
        raise InputError("\n".join(problems))
    return options


def _unknown_option(name: str, kind: str) -> str:
    allowed = OPTIONS_BY_KIND[kind]
    close = [] if name in Options.model_fields else get_close_matches(name, allowed, n=1)
    fix = f"Did you mean {close[0]}?" if close else f"It takes {', '.join(allowed)}."
    return f"A {kind} fit has no option {name}. {fix}"


def _conflicts(kind: str, options: Options) -> list[str]:
    problems = []
    if options.method is not None and options.method not in METHODS_BY_KIND[kind]:
        methods = ", ".join(METHODS_BY_KIND[kind])
        problems.append(f"{options.method!r} is not a method for {kind}. Use {methods}.")
    if options.ages and options.ages[0] >= options.ages[1]:
        problems.append("Option ages must give the younger age first, then an older one.")
    if options.sex and options.by_sex:
        problems.append("Options sex and by_sex contradict each other. Give one of them.")
    problems += [
        f"Option {name} only applies to an age-length key. Add --age-key (option age_key: true)."
        for name in _OF_AGE_KEY
        if name in options.model_fields_set and not options.age_key
    ]
    return problems
