"""The options of a fit, which come from Python, a parameter file or the command line."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal

import pandas as pd
from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    InstanceOf,
    ValidationError,
    ValidationInfo,
    field_validator,
)

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.surveys.names import SEXES, unit_named
from fishrpa.surveys.sources import Source

OLDEST_AGE = 500
MOST_REPLICATES = 20_000
NO_COLUMN = "none"  # as the name for a role that no column plays

_OF_ANY_TABLE = ("columns", "where", "sheet", "decimal", "missing")
_OF_FISH = (*_OF_ANY_TABLE, "sex", "length_unit", "weight_unit", "age_unit")
_OF_AGE_KEY = ("sex_key", "length_class", "replicates", "seed")
_OF_CATCHES = (*_OF_FISH, "age_key", *_OF_AGE_KEY)
_OF_GRID = ("grid", "grid_columns", "grid_sheet", "cell_area", "viable_area")
_UNITS_OF_TOWS = ("density_unit", "position_unit", "depth_unit", "area_unit", "weight_unit")
OPTIONS_BY_KIND = {
    "growth": (*_OF_FISH, "by_sex", "length_at_hatch"),
    "weight": _OF_FISH,
    "fecundity": _OF_FISH,
    "maturity": (*_OF_FISH, "by", "mature"),
    "mortality": (*_OF_CATCHES, "method", "ages", "by_year"),
    "recruitment": (*_OF_CATCHES, "method", "stable_stock", "lag", "eggs_at_age", "survival"),
    "trend": _OF_ANY_TABLE,
    "biomass": (*_OF_ANY_TABLE, *_OF_GRID, *_UNITS_OF_TOWS, "seed"),
}
FEWEST_YEARS = 5  # for a trend
FILE_OPTIONS = {
    "age_key": "it should be true, or the name of a file of aged fish",
    "sex_key": "it should be true, or the name of a file of sexed fish",
    "grid": "it should be the name of a file of cells, or a DataFrame",
}
METHODS_BY_KIND = {
    "mortality": ("catch_curve", "weighted_catch_curve", "chapman_robson"),
    "recruitment": ("ricker", "beverton_holt"),
}

HECTARES = {"ha": 1.0, "km2": 100.0, "m2": 1e-4, "acres": 0.40468564224}
HECTARES |= {"100m2": 0.01, "1000m2": 0.1, "nm2": 342.9904}  # of streams, and at sea
KILOGRAMS = {"kg": 1.0, "g": 1e-3, "tonnes": 1e3, "lb": 0.45359237}
DENSITIES = {
    f"{amount}/{area}": size / hectares
    for amount, size in (KILOGRAMS | {"fish": 1.0}).items()
    for area, hectares in HECTARES.items()
}
A_DENSITY = "a mass for each area or a number of fish for each, such as kg/km2 or fish/ha"

Role = Literal[
    "age", "length", "weight", "eggs", "maturity", "immature", "sex", "count", "id",
    "stock", "recruits", "year", "abundance", "index", "biomass", "effort",
    "x", "y", "latitude", "longitude", "depth", "density", "catch", "swept", "area",
]  # fmt: skip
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
    age_unit: Literal["years", "months", "weeks", "days"] | None = None
    density_unit: str | None = None
    position_unit: Literal["km", "m", "degrees"] | None = None
    depth_unit: Literal["m", "ft", "fathoms"] | None = None
    area_unit: Literal["ha", "km2", "m2", "acres"] | None = None
    by_sex: bool = False
    length_at_hatch: Positive | None = None
    by: Literal["length", "age"] | None = None
    mature: tuple[str, ...] = ()
    method: str | None = None
    ages: tuple[Age, Age] | None = None
    age_key: bool | Path = False
    sex_key: bool | Path = False
    by_year: bool = False
    length_class: Annotated[float, Field(ge=0.1, allow_inf_nan=False)] | None = None
    replicates: Annotated[int, Field(ge=20, le=MOST_REPLICATES)] = 1000
    seed: Annotated[int, Field(ge=0)] = 1
    stable_stock: Positive | None = None
    lag: Age | None = None
    eggs_at_age: tuple[Annotated[float, Field(ge=0, allow_inf_nan=False)], ...] = ()
    survival: Annotated[float, Field(gt=0, le=1)] | None = None
    grid: Path | InstanceOf[pd.DataFrame] | None = None
    grid_columns: dict[Role, str] = {}
    grid_sheet: str | None = None
    cell_area: Positive | None = None
    viable_area: Positive | None = None

    @property
    def missing_everywhere(self) -> tuple[str, ...]:
        """The codes for no value that name no column."""
        return tuple(entry for entry in self.missing if "=" not in entry)

    @field_validator("missing", "mature", mode="before")
    @classmethod
    def _one_code_or_several(cls, codes: Any) -> list[str]:
        if isinstance(codes, Mapping):
            return [f"{name}={code}" for name in codes for code in _listed(codes[name])]
        return [str(code) for code in _listed(codes)]

    @field_validator("where", mode="before")
    @classmethod
    def _values_as_text(cls, where: Any) -> Any:
        return {k: str(v) for k, v in where.items()} if isinstance(where, Mapping) else where

    @field_validator("sex", "method", "by", mode="before")
    @classmethod
    def _any_spelling(cls, word: Any, info: ValidationInfo) -> Any:
        if not isinstance(word, str):
            return word
        word = word.strip().lower().replace("-", "_")
        short = SEXES if info.field_name == "sex" else {"weighted": "weighted_catch_curve"}
        return short.get(word, word)

    @field_validator("*", mode="before")
    @classmethod
    def _any_spelling_of_a_unit(cls, unit: Any, info: ValidationInfo) -> Any:
        is_unit = isinstance(unit, str) and str(info.field_name).endswith("_unit")
        return (unit_named(unit) or unit) if is_unit else unit

    @field_validator("density_unit")
    @classmethod
    def _amount_for_an_area(cls, unit: str) -> str:
        if unit not in DENSITIES:
            raise ValueError(f"it should be {A_DENSITY}")
        return unit

    @field_validator("cell_area", "viable_area", mode="before")
    @classmethod
    def _in_hectares(cls, area: Any) -> Any:
        found = (
            re.fullmatch(r"([\d.]+) *([^\d.].*)", area.strip()) if isinstance(area, str) else None
        )
        if found and (unit := unit_named(found[2])) in HECTARES:
            return float(found[1]) * HECTARES[unit]
        return area

    @field_validator("ages", mode="before")
    @classmethod
    def _two_ages(cls, ages: Any) -> Any:
        if not isinstance(ages, list | tuple) or len(ages) != 2:
            raise ValueError("give the first and the last age, as in [2, 6]")
        return ages


def _listed(codes: Any) -> list[Any]:
    return list(codes) if isinstance(codes, list | tuple) else [codes]


def hint(option: str, value: object) -> str:
    """How to give an option, both as a flag and in a parameter file."""
    return f"--{option.replace('_', '-')} {value} (option {option}: {value})"


def missing_hint(column: str, code: str) -> str:
    """How to mark a code as missing in one column."""
    entry = f"{column}={code}"
    return hint("missing", entry if re.fullmatch(r"[\w.=+-]+", entry) else f'"{entry}"')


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
            cause = FILE_OPTIONS.get(str(name), cause)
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
        if name in options.model_fields_set and not options.age_key and kind != "biomass"
    ]
    if kind == "biomass" and options.grid is None:
        problems.append(f"Biomass needs the cells to sum over. Add {hint('grid', 'FILE')}.")
    if kind == "recruitment":
        problems += _recruitment_conflicts(options)
    return problems


def _recruitment_conflicts(options: Options) -> list[str]:
    if options.eggs_at_age and not (options.lag and options.survival):
        return [
            f"Recruits from a catch need their age, as {hint('lag', 'YEARS')}, and the survival "
            f"from age 1 to that age, as {hint('survival', 'SHARE')}."
        ]
    of_fish = [name for name in (*_OF_CATCHES, "survival") if name not in _OF_ANY_TABLE]
    return [
        f"Option {name} only applies to a file of fish, whose eggs are the stock. Add "
        "--eggs-at-age EGGS,EGGS (option eggs_at_age: [EGGS, EGGS])."
        for name in of_fish
        if name in options.model_fields_set and not options.eggs_at_age
    ][:1]


def beside(source: Source, name: Path) -> Path:
    """A relative name is first looked for beside the survey, so a book builds from any folder."""
    near = name if isinstance(source, pd.DataFrame) else Path(source).parent / name
    return near if held.is_file(near) else name
